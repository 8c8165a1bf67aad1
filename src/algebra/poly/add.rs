//! Sums and differences. They take linear time, or else stop by unwinding.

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
            _ if ring.flat().is_some() => {
                let (left, right) = summands.split_at(summands.len() / 2);
                &Poly::sum(ring, left) + &Poly::sum(ring, right)
            }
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
        if self.ring.flat().is_some() {
            return self.built_sum(other, subtract);
        }
        if self.denominator != other.denominator {
            let denominator = self.denominator.lcm(&other.denominator);
            let expand = |poly: &Poly| {
                let factor = denominator.over(&poly.denominator);
                let coefficients = poly.coefficients.iter().map(|coefficient| coefficient * &factor).collect();
                Poly { coefficients, denominator: denominator.clone(), ..poly.clone() }
            };
            return expand(self).merge(&expand(other), subtract);
        }
        let mut builder = Poly::builder(&self.ring).with_room(self.term_count().max(other.term_count()));
        let (mut i, mut j) = (0, 0);
        loop {
            let order = match (i < self.term_count(), j < other.term_count()) {
                (true, true) => self.exponents(i).cmp(other.exponents(j)),
                (true, false) => Ordering::Greater,
                (false, true) => Ordering::Less,
                (false, false) => return builder.finish_over(&self.denominator),
            };
            let (left, right) = (self.coefficients.get(i), other.coefficients.get(j));
            let (left, right) = (left.unwrap_or(&Int::ZERO), right.unwrap_or(&Int::ZERO));
            match order {
                Ordering::Greater => builder.push_reduced(self.exponents(i), left.clone()),
                Ordering::Less => builder.push(other.exponents(j), right.clone().negated_if(subtract)),
                Ordering::Equal => builder.push(self.exponents(i), if subtract { left - right } else { left + right }),
            }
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
        if let Some([above, below]) = self.flat_parts() {
            return if below.is_one() {
                Poly::from_flat(&self.ring, -above)
            } else {
                Poly { parts: Some([-above, below.clone()].into()), ..self.clone() }
            };
        }
        let mut builder = Poly::builder(&self.ring).with_room(self.term_count());
        self.terms().for_each(|(exponents, coefficient)| builder.push(exponents, -coefficient));
        Poly { denominator: self.denominator.clone(), ..builder.finish() }
    }
}
