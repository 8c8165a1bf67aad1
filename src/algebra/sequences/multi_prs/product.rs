//! Products of powers, with exponents of either sign: the form of every β, ρ and λ.

use super::MultiPrs;
use crate::algebra::{Int, Poly, Result, Ring};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Factor {
    /// c_i, for a partial step i.
    Leading(usize),
    /// A content or the like, kept by the sequence.
    Other(usize),
}

/// No exponent is zero. Exponents grow with the order of a PRS-matrix, and so have no bound.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Product(BTreeMap<Factor, Int>);

impl Product {
    pub fn one() -> Product {
        Product(BTreeMap::new())
    }

    /// c_step^exponent.
    pub fn leading(step: usize, exponent: impl Into<Int>) -> Product {
        let mut product = Product::one();
        product.multiply_by(Factor::Leading(step), &exponent.into());
        product
    }

    pub fn factors(&self) -> impl Iterator<Item = (Factor, &Int)> {
        self.0.iter().map(|(factor, exponent)| (*factor, exponent))
    }

    pub fn multiply_by(&mut self, factor: Factor, exponent: &Int) {
        let entry = self.0.entry(factor).or_insert(Int::ZERO);
        *entry += exponent;
        if entry.is_zero() {
            self.0.remove(&factor);
        }
    }

    pub fn multiply_by_power(&mut self, other: &Product, power: &Int) {
        other.factors().for_each(|(factor, exponent)| self.multiply_by(factor, &(exponent * power)));
    }

    pub fn times(mut self, other: &Product) -> Product {
        self.multiply_by_power(other, &Int::ONE);
        self
    }

    pub fn over(mut self, other: &Product) -> Product {
        self.multiply_by_power(other, &Int::from(-1));
        self
    }

    /// The product with the lower exponent for each factor.
    pub fn common(&self, other: &Product) -> Product {
        self.clone().over(&other.clone().over(self).denominator())
    }

    /// The values of E⁺ and E⁻.
    pub fn evaluate<'a>(&self, ring: &Ring, value: impl Fn(Factor) -> &'a Poly) -> Result<(Poly, Poly)> {
        let (mut above, mut below) = (Poly::one(ring), Poly::one(ring));
        for (factor, exponent) in self.factors() {
            let side = if exponent.is_negative() { &mut below } else { &mut above };
            *side = side.mul(&value(factor).pow(exponent.abs())?)?;
        }
        Ok((above, below))
    }

    /// E⁻ in E = E⁺/E⁻.
    pub fn denominator(&self) -> Product {
        Product(
            self.factors()
                .filter(|(_, exponent)| exponent.is_negative())
                .map(|(factor, exponent)| (factor, -exponent))
                .collect(),
        )
    }
}

impl MultiPrs {
    pub(super) fn other_factor(&mut self, value: Poly) -> Product {
        let mut product = Product::one();
        if !value.is_one() {
            product.multiply_by(Factor::Other(self.other_factors.len()), &Int::ONE);
            self.other_factors.push(value);
        }
        product
    }

    pub fn factor_value(&self, factor: Factor) -> &Poly {
        match factor {
            Factor::Leading(step) => &self.leading[step],
            Factor::Other(index) => &self.other_factors[index],
        }
    }

    pub fn evaluate(&self, product: &Product) -> Result<(Poly, Poly)> {
        product.evaluate(self.ring(), |factor| self.factor_value(factor))
    }
}
