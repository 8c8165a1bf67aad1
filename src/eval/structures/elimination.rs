use super::{Field, Structure};
use crate::algebra::elimination::{Basis, Rectangle};
use crate::algebra::groebner::Proof;
use crate::algebra::{Poly, Result, Ring};
use crate::digest::{Digest, digest};
use crate::eval::Value;

pub const NOUN: &str = "a rectangular PRS";

pub const FIELDS: &[Field] = &[
    Field { name: "levels", summary: "The input, and then the polynomials that are left after each main variable." },
    Field {
        name: "remainders",
        summary: "For each pair of the last round, its remainders that still involve the last main variable.",
    },
    Field { name: "gcd", summary: "The gcd of the last level. It need not be a member of the ideal." },
];

impl Structure for Rectangle {
    fn noun(&self) -> &'static str {
        NOUN
    }

    fn ring(&self) -> &Ring {
        &self.ring
    }

    fn identity(&self) -> Digest {
        digest((&self.ring, self.levels[0].iter().map(|entry| &entry.value).collect::<Vec<_>>(), &self.variables))
    }

    fn len(&self) -> usize {
        self.last().len()
    }

    fn item(&self, index: usize) -> Result<Value> {
        Ok(self.last()[index].value.clone().into())
    }

    fn fields(&self) -> &'static [Field] {
        FIELDS
    }

    fn field(&self, name: &str) -> Result<Option<Value>> {
        Ok(match name {
            "levels" => Some(Value::list(
                self.levels.iter().map(|level| Value::list(level.iter().map(|entry| entry.value.clone()))),
            )),
            "remainders" => Some(Value::matrix(self.remainders.iter().cloned())),
            "gcd" => Some(self.gcd.clone().into()),
            _ => None,
        })
    }

    fn memory_bytes(&self) -> usize {
        // The cofactors are about twice the size of the entries.
        self.levels
            .iter()
            .flatten()
            .map(|entry| 3 * entry.value.memory_bytes())
            .chain(self.remainders.iter().flatten().map(Poly::memory_bytes))
            .sum()
    }
}

impl Structure for Basis {
    fn noun(&self) -> &'static str {
        "a Gröbner basis"
    }

    fn ring(&self) -> &Ring {
        &self.ring
    }

    fn identity(&self) -> Digest {
        digest(self)
    }

    fn is_probable(&self) -> bool {
        self.proof == Proof::Probable
    }

    fn len(&self) -> usize {
        self.elements.len()
    }

    fn item(&self, index: usize) -> Result<Value> {
        Ok(self.elements[index].clone().into())
    }

    fn memory_bytes(&self) -> usize {
        self.elements.iter().map(Poly::memory_bytes).sum()
    }
}
