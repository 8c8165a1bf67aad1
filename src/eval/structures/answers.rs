//! Results that end a computation: their entries are plain values, and beside those stands how they were found.

use super::{Field, Structure};
use crate::algebra::algebraic::Real;
use crate::algebra::factoring::Factor;
use crate::algebra::hurwitz::Routh;
use crate::algebra::prime_factors::Primality;
use crate::algebra::signs::Pieces;
use crate::algebra::solving::Solutions;
use crate::algebra::{Error, Int, Poly, Result, Ring};
use crate::digest::{Digest, digest};
use crate::eval::Value;
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;
use std::fmt::Debug;

#[derive(Debug, Serialize, Deserialize)]
pub struct Answer<W> {
    pub ring: Ring,
    pub entries: Vec<Value>,
    pub work: W,
    /// Of the call that gave it.
    pub identity: Digest,
}

pub trait Work: Debug + Send + Sync + 'static {
    const NOUN: &str;
    const FIELDS: &[Field] = &[];

    fn field(&self, _name: &str) -> Result<Option<Value>> {
        Ok(None)
    }

    /// Where it is far more than that of the entries.
    fn memory_bytes(&self) -> usize {
        0
    }
}

impl<W: Work> Structure for Answer<W> {
    fn noun(&self) -> &'static str {
        W::NOUN
    }

    fn ring(&self) -> &Ring {
        &self.ring
    }

    fn identity(&self) -> Digest {
        digest((self.identity, &self.ring))
    }

    fn len(&self) -> usize {
        self.entries.len()
    }

    fn item(&self, index: usize) -> Result<Value> {
        Ok(self.entries[index].clone())
    }

    fn has_fractions(&self) -> bool {
        self.entries.iter().any(Value::has_fractions)
    }

    fn fields(&self) -> &'static [Field] {
        W::FIELDS
    }

    fn field(&self, name: &str) -> Result<Option<Value>> {
        self.work.field(name)
    }

    fn memory_bytes(&self) -> usize {
        2 * self.entries.iter().map(Value::memory_bytes).sum::<usize>() + self.work.memory_bytes()
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Factors(pub Vec<Factor>);

impl Work for Factors {
    const NOUN: &str = "a factorisation";
}

/// Each prime with its exponent, which is negative in a denominator.
#[derive(Debug, Serialize, Deserialize)]
pub struct Primes(pub Vec<(Int, i64, Primality)>);

impl Work for Primes {
    const NOUN: &str = "a factorisation";
}

const MULTIPLICITIES: Field = Field { name: "multiplicities", summary: "The multiplicity of each entry." };

/// The roots of a polynomial, in the form that its entries have.
#[derive(Debug, Serialize, Deserialize)]
pub struct Roots {
    pub are_complex: bool,
    pub degree: i64,
    pub multiplicities: Vec<u64>,
}

impl Work for Roots {
    const NOUN: &str = "a list of roots";
    const FIELDS: &[Field] = &[MULTIPLICITIES];

    fn field(&self, name: &str) -> Result<Option<Value>> {
        Ok((name == MULTIPLICITIES.name).then(|| Value::counts(self.multiplicities.iter().copied())))
    }
}

impl Work for Solutions {
    const NOUN: &str = "a list of solutions";
    const FIELDS: &[Field] = &[
        Field {
            name: "count",
            summary: "The number of distinct complex solutions, or of those in an algebraic closure.",
        },
        MULTIPLICITIES,
        Field {
            name: "parametrization",
            summary: "`[t, f, d, [n1, …]]`: a linear form, and polynomials whose main variable stands for its value. Each \
                      root of `f` gives one solution, `[n1/d, …]`.",
        },
    ];

    fn field(&self, name: &str) -> Result<Option<Value>> {
        Ok(Some(match name {
            "count" => Value::count(self.count),
            "multiplicities" => Value::counts(self.multiplicities.iter().copied()),
            "parametrization" => {
                let found = self.parametrization()?;
                let found = found.ok_or(Error::Unsupported(
                    "no linear form over this field was found that tells the solutions apart",
                ))?;
                Value::list([
                    found.form.into(),
                    found.eliminant.into(),
                    found.denominator.into(),
                    Value::list(found.numerators),
                ])
            }
            _ => return Ok(None),
        }))
    }

    fn memory_bytes(&self) -> usize {
        self.memory_bytes()
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct RootCounts {
    pub main: usize,
    pub parameter: usize,
    pub pieces: Pieces<i64>,
}

impl Work for RootCounts {
    const NOUN: &str = "a count of roots";
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Signs {
    pub polys: Vec<Poly>,
    pub variable: usize,
    #[serde(with = "super::stored::signs")]
    pub pieces: Pieces<Vec<Ordering>>,
}

impl Work for Signs {
    const NOUN: &str = "a sign table";
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Minors {
    pub routh: Routh,
    /// The parameter, and where the polynomial is stable, if it has real coefficients and at most one parameter.
    pub stability: Option<(Option<usize>, Pieces<bool>)>,
}

impl Work for Minors {
    const NOUN: &str = "a list of Hurwitz's minors";
    const FIELDS: &[Field] = &[Field {
        name: "stable",
        summary: "Whether all roots have a negative real part. With one parameter it is `[points, truths]`, as in `count_roots_by`.",
    }];

    fn field(&self, name: &str) -> Result<Option<Value>> {
        if name != "stable" {
            return Ok(None);
        }
        let scope = crate::eval::Scope::declared(self.routh.rows[0][0].ring().clone());
        let points = |points: &[Real]| Value::list(points.iter().map(|point| scope.number(point.clone())));
        match &self.stability {
            Some((None, pieces)) => Ok(Some(pieces.values[0].into())),
            Some((_, pieces)) => {
                Ok(Some(Value::list([points(&pieces.points), Value::list(pieces.values.iter().copied())])))
            }
            None => Err(Error::Unsupported("stability needs real coefficients with at most one parameter")),
        }
    }

    fn memory_bytes(&self) -> usize {
        self.routh.rows.iter().flatten().map(Poly::memory_bytes).sum()
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Helpers(pub Vec<crate::algebra::elimination::Source>);

impl Work for Helpers {
    const NOUN: &str = "a list of helpers";
}
