//! Sums and differences. They take linear time, and so cannot fail.

use super::Poly;
use crate::algebra::{Int, Ring};
use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

impl Poly {
    /// The sum of many polynomials, in time n·log n in their total size.
    pub fn sum(ring: &Ring, summands: &[Poly]) -> Poly {
        match summands {
            [] => Poly::zero(ring),
            [only] => only.clone(),
            [first, second] => first + second,
            _ => {
                let denominator = summands.iter().fold(Int::ONE, |lcm, summand| lcm.lcm(&summand.denominator));
                let mut terms = Vec::with_capacity(summands.iter().map(Poly::term_count).sum());
                for summand in summands {
                    let factor = denominator.over(&summand.denominator);
                    terms.extend(summand.terms().map(|(exponents, coefficient)| (exponents, coefficient * &factor)));
                }
                Poly::from_terms(ring, terms, &denominator)
            }
        }
    }

    pub fn negated_if(self, negate: bool) -> Poly {
        if negate { -&self } else { self }
    }

    fn merge(&self, other: &Poly, subtract: bool) -> Poly {
        debug_assert_eq!(self.ring, other.ring);
        if self.denominator != other.denominator {
            let denominator = self.denominator.lcm(&other.denominator);
            let expand = |poly: &Poly| {
                let factor = denominator.over(&poly.denominator);
                let coefficients = poly.coefficients.iter().map(|coefficient| coefficient * &factor).collect();
                Poly { coefficients, denominator: denominator.clone(), ..poly.clone() }
            };
            return expand(self).merge(&expand(other), subtract);
        }
        let mut builder = Poly::builder(&self.ring);
        let (mut i, mut j) = (0, 0);
        loop {
            let order = match (i < self.term_count(), j < other.term_count()) {
                (true, true) => self.exponents(i).cmp(other.exponents(j)),
                (true, false) => Ordering::Greater,
                (false, true) => Ordering::Less,
                (false, false) => return builder.finish_over(&self.denominator),
            };
            let left = if order.is_ge() { &self.coefficients[i] } else { &Int::ZERO };
            let right = if order.is_le() { &other.coefficients[j] } else { &Int::ZERO };
            let exponents = if order.is_ge() { self.exponents(i) } else { other.exponents(j) };
            builder.push(exponents, if subtract { left - right } else { left + right });
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        self.merge(other, false)
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: &Poly) -> Poly {
        self.merge(other, true)
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        let mut builder = Poly::builder(&self.ring);
        self.terms().for_each(|(exponents, coefficient)| builder.push(exponents, -coefficient));
        Poly { denominator: self.denominator.clone(), ..builder.finish() }
    }
}
