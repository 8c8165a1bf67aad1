use super::{Field, Structure};
use crate::algebra::multi_prs::{Divisors, MultiPrs};
use crate::algebra::{Result, Ring, Univariate};
use crate::digest::{Digest, digest};
use crate::eval::Value;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub const NOUN: &str = "a multi-PRS";
pub const SECONDARY_NOUN: &str = "a secondary sequence";

pub const FIELDS: &[Field] = &[
    Field { name: "divisors", summary: "The divisor of each step, counted from 1." },
    Field { name: "degrees", summary: "The members' degrees, one row a level, from level 0." },
    Field { name: "leading", summary: "The members' leading coefficients, in the same shape." },
    Field { name: "bits", summary: "The size of each member's longest coefficient, in the same shape." },
];

pub const SECONDARY_FIELDS: &[Field] = &[
    Field { name: "degrees", summary: "The remainders' degrees." },
    Field { name: "leading", summary: "Their leading coefficients." },
    Field { name: "bits", summary: "The size of their longest coefficients." },
];

/// A multi-PRS or one of its matrices, with the names that the worksheet gave its members.
#[derive(Debug, Serialize, Deserialize)]
#[serde(bound = "T: Serialize + serde::de::DeserializeOwned + 'static")]
pub struct Labelled<T> {
    #[serde(with = "crate::sharing")]
    pub inner: Arc<T>,
    pub labels: Vec<String>,
    pub identity: Digest,
}

impl Labelled<MultiPrs> {
    pub fn new(multi: MultiPrs, labels: Vec<String>) -> Self {
        let identity = digest((multi.level(0), multi.divisors(), multi.method(), &labels));
        Labelled { inner: Arc::new(multi), labels, identity }
    }
}

/// One of the fields that are a property of each member.
fn measure(name: &str) -> Option<fn(&Arc<Univariate>) -> Value> {
    Some(match name {
        "degrees" => |member| Value::count(member.degree()),
        "leading" => |member| member.leading().clone().into(),
        "bits" => |member| Value::count(member.bits()),
        _ => return None,
    })
}

impl Structure for Labelled<MultiPrs> {
    fn noun(&self) -> &'static str {
        NOUN
    }

    fn ring(&self) -> &Ring {
        self.inner.ring()
    }

    fn identity(&self) -> Digest {
        self.identity
    }

    fn len(&self) -> usize {
        self.inner.member_count()
    }

    fn item(&self, index: usize) -> Result<Value> {
        Ok(self.inner.last()[index].to_poly().into())
    }

    fn fields(&self) -> &'static [Field] {
        FIELDS
    }

    fn field(&self, name: &str) -> Result<Option<Value>> {
        let multi = &self.inner;
        if name == "divisors" {
            return Ok(Some(Value::list(multi.divisors().iter().map(|divisors| match divisors {
                Divisors::One(divisor) => Value::count(divisor + 1),
                Divisors::Several(own) => Value::counts(own.iter().map(|divisor| divisor + 1)),
            }))));
        }
        Ok(measure(name).map(|measure| {
            Value::list((0..multi.level_count()).map(|level| Value::list(multi.level(level).iter().map(measure))))
        }))
    }

    fn memory_bytes(&self) -> usize {
        self.inner.memory_bytes()
    }
}

/// The values that the last member of a multi-PRS takes, zero aside.
#[derive(Debug, Serialize, Deserialize)]
pub struct Secondary {
    pub multi: Labelled<MultiPrs>,
    #[serde(with = "crate::sharing")]
    pub remainders: Vec<Arc<Univariate>>,
}

impl Secondary {
    pub fn new(multi: Labelled<MultiPrs>) -> Secondary {
        let levels = (0..multi.inner.level_count()).filter_map(|level| multi.inner.level(level).last());
        let mut remainders: Vec<_> = levels.filter(|member| !member.is_zero()).cloned().collect();
        remainders.dedup_by_key(|member| member.degree());
        Secondary { multi, remainders }
    }
}

impl Structure for Secondary {
    fn noun(&self) -> &'static str {
        SECONDARY_NOUN
    }

    fn ring(&self) -> &Ring {
        self.multi.ring()
    }

    fn identity(&self) -> Digest {
        self.multi.identity
    }

    fn len(&self) -> usize {
        self.remainders.len()
    }

    fn item(&self, index: usize) -> Result<Value> {
        Ok(self.remainders[index].to_poly().into())
    }

    fn fields(&self) -> &'static [Field] {
        SECONDARY_FIELDS
    }

    fn field(&self, name: &str) -> Result<Option<Value>> {
        Ok(measure(name).map(|measure| Value::list(self.remainders.iter().map(measure))))
    }

    fn memory_bytes(&self) -> usize {
        self.multi.memory_bytes()
    }
}
