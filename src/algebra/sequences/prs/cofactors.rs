//! The multipliers that express a member through the first two.

use super::{Chain, Factors, Sequence};
use crate::algebra::{Poly, Result, Univariate, budget, gcd};

/// first·P_1 + second·P_2 = denominator·P_i. The denominator is 1 unless the method divided by more
/// than the cofactors allow, as `primitive` and `trial` may.
#[derive(Clone)]
pub struct Cofactors {
    pub first: Univariate,
    pub second: Univariate,
    pub denominator: Poly,
}

impl Sequence {
    pub fn cofactors(&self, index: usize) -> Result<Cofactors> {
        let one = Poly::one(self.inputs[0].ring());
        let (unit, zero) = (self.inputs[0].constant(one.clone()), self.inputs[0].with_coefficients(Vec::new()));
        let mut previous = Cofactors { first: unit.clone(), second: zero.clone(), denominator: one.clone() };
        if index == 0 {
            return Ok(previous);
        }
        if let Some(chain) = self.chain.as_ref().filter(|_| index >= 2) {
            let [first, second] = match chain {
                Chain::Modular(chain) => chain.cofactors(index)?,
                Chain::Field(chain) => chain.cofactors(&self.inputs[0], index)?,
            };
            return Ok(Cofactors { first, second, denominator: one });
        }
        let mut current = Cofactors { first: zero, second: unit, denominator: one };
        for step in 0..index - 1 {
            budget::report("cofactors", step, index - 1);
            let Factors { alpha, beta } = self.factors(step)?;
            let alpha = alpha.mul(&current.denominator)?;
            let quotient = self.quotient(step)?.scaled(&previous.denominator)?;
            let next = Cofactors {
                first: previous.first.combine(&alpha, &quotient, &current.first)?,
                second: previous.second.combine(&alpha, &quotient, &current.second)?,
                denominator: beta.mul(&previous.denominator)?.mul(&current.denominator)?,
            };
            previous = std::mem::replace(&mut current, next.in_lowest_terms()?);
        }
        Ok(current)
    }
}

impl Cofactors {
    fn in_lowest_terms(self) -> Result<Cofactors> {
        let entries = self.first.coefficients().iter().chain(self.second.coefficients()).chain([&self.denominator]);
        let common = gcd::gcd_of_all(self.denominator.ring(), entries)?.mul(&self.denominator.unit())?;
        Ok(Cofactors {
            first: self.first.over(&common)?,
            second: self.second.over(&common)?,
            denominator: self.denominator.over(&common)?,
        })
    }
}
