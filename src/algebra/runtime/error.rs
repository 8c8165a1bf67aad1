//! Why a computation gave no result. An error carries the values involved; `eval` words it.

use crate::algebra::Poly;
use crate::algebra::limits::Limit;
use serde::{Deserialize, Serialize};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, Clone)]
pub enum Error {
    Cancelled,
    /// An attempt used up the work that it was given. Only `budget::attempt` ever sees this.
    Abandoned,
    Limit(Limit),
    DivisionByZero,
    Inexact(Box<Inexact>),
    /// The dense layer met this residue of a composite number. Only `extensions::residues` ever sees it.
    NoInverse(crate::algebra::Int),
    /// A list of divisors given by hand ran out at this step.
    MissingDivisor {
        step: usize,
    },
    /// What was asked for has no meaning with these coefficients, for this reason.
    Unsupported(&'static str),
    /// A division that a theorem promises to be exact was not, or the like: a bug.
    Broken(&'static str),
}

/// A division whose quotient lies outside the ring.
#[derive(Debug, Clone)]
pub struct Inexact {
    pub divisor: Poly,
    pub obstacle: Obstacle,
    pub step: Option<Step>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Obstacle {
    Remainder(Poly),
    /// The factor that the divisor shares with the modulus of its residues.
    ZeroDivisor(crate::algebra::Int),
    /// The first coefficient that the divisor does not divide, and the monomial that it belongs to.
    Coefficient {
        value: Poly,
        monomial: Poly,
    },
}

/// A place in a sequence. Both numbers count from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    pub number: usize,
    pub member: usize,
}

impl Error {
    pub fn inexact(divisor: &Poly, obstacle: Obstacle) -> Self {
        Error::Inexact(Box::new(Inexact { divisor: divisor.clone(), obstacle, step: None }))
    }

    /// Records the step at which an inexact division happened.
    pub fn at(mut self, step: Step) -> Self {
        if let Error::Inexact(inexact) = &mut self {
            inexact.step = Some(step);
        }
        self
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Error::Limit(limit)
    }
}
