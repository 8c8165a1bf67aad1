//! Powers, whose size is predicted before any work is done.

use super::multiply::Shape;
use super::packing::{Key, Layout};
use super::{Poly, kronecker};
use crate::algebra::{Int, ProductSum, Result, budget, limits};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The time that making a term takes, in about a nanosecond, like the costs below.
const TERM_COST: f64 = 30.0;

impl Poly {
    /// The exponent is not negative. 0⁰ is 1.
    pub fn pow(&self, exponent: impl Into<Int>) -> Result<Poly> {
        let exponent = exponent.into();
        if exponent.is_zero() {
            return Ok(Poly::one(&self.ring));
        }
        if exponent.is_one() || self.is_zero() {
            return Ok(self.clone());
        }
        if self.parts.is_some() {
            return self.built_power(&exponent);
        }
        // Most powers in a long pasted polynomial are these.
        if let (Some(variable), Some(small)) = (self.as_variable(), exponent.to_i64()) {
            return limits::check_degree(small as f64)
                .map(|()| Poly::variable_power(&self.ring, variable, small as u32));
        }
        if let (Some(base), Some(p)) = (self.as_integer(), self.ring.modulus()) {
            return Ok(Poly::integer(&self.ring, base.pow_modulo(&exponent.modulo(&(p - &Int::ONE)), p)));
        }
        if self.as_integer().is_some_and(|base| base.bits() == 1) {
            return Ok(if exponent.is_odd() { self.clone() } else { Poly::one(&self.ring) });
        }
        let exponent = exponent.to_i64().map_or_else(|| exponent.log2().exp2(), |small| small as f64);
        self.check_power(exponent)?;
        let exponent = exponent as u32;
        if self.term_count() == 1 {
            return Ok(Poly { denominator: self.denominator.pow(exponent.into()), ..self.term_power(exponent) });
        }
        let base = Poly { denominator: Int::ONE, ..self.clone() };
        let power = match self.ring.word_field().and_then(|field| u32::try_from(field.p).ok()) {
            Some(p) if p <= exponent => base.power_by_digits(exponent, p)?,
            _ => Growth::of(&base).power(exponent)?,
        };
        Ok(Poly { denominator: self.denominator.pow(exponent.into()), ..power })
    }

    fn check_power(&self, exponent: f64) -> Result<()> {
        let growth = Growth::of(self);
        limits::check_degree(
            growth.degrees.iter().max().map_or(0.0, |&d| if d == 0 { 0.0 } else { f64::from(d) * exponent }),
        )?;
        let bits = growth.bits(exponent).max(self.denominator.log2() * exponent);
        if self.term_count() == 1 {
            return limits::check_bits(bits);
        }
        let mut terms = growth.terms(exponent);
        if let Some(p) = self.ring.word_field().map(|field| field.p as f64) {
            let rests =
                std::iter::successors(Some(exponent), |rest| Some((rest / p).floor()).filter(|&rest| rest > 0.0));
            terms = terms.min(rests.map(|rest| growth.terms(rest % p)).product());
        }
        limits::check_polynomial(terms, bits, growth.degrees.len())
    }

    /// Over GF(p) a p-th power only multiplies the exponents, so the exponent is taken by its digits in base p.
    fn power_by_digits(&self, exponent: u32, p: u32) -> Result<Poly> {
        let mut high = self.pow(exponent / p)?;
        high.exponents.iter_mut().for_each(|exponent| *exponent *= p);
        high.mul(&self.pow(exponent % p)?)
    }

    fn term_power(&self, exponent: u32) -> Poly {
        let coefficient = match self.ring.modulus() {
            Some(p) => self.coefficients[0].pow_modulo(&exponent.into(), p),
            None => self.coefficients[0].pow(exponent.into()),
        };
        let mut builder = Poly::builder(&self.ring);
        builder.push(&self.exponents.iter().map(|e| e * exponent).collect::<Vec<_>>(), coefficient);
        builder.finish()
    }
}

/// How the powers of a polynomial grow, which decides how they are found.
struct Growth<'a> {
    base: &'a Poly,
    degrees: Vec<u32>,
    /// The lowest and the highest degree of a term.
    total_degrees: [f64; 2],
    norm_bits: f64,
}

impl<'a> Growth<'a> {
    fn of(base: &'a Poly) -> Growth<'a> {
        let norm = base.coefficients.iter().fold(Int::ZERO, |sum, coefficient| &sum + &coefficient.abs());
        let lowest =
            base.terms().map(|(exponents, _)| exponents.iter().map(|&e| f64::from(e)).sum()).fold(f64::MAX, f64::min);
        Growth {
            base,
            degrees: base.degrees(),
            total_degrees: [lowest, base.total_degree() as f64],
            norm_bits: norm.log2(),
        }
    }

    fn bits(&self, exponent: f64) -> f64 {
        self.base.ring.modulus().map_or(self.norm_bits * exponent, |p| p.bits() as f64 - 1.0)
    }

    fn cells(&self, exponent: f64) -> f64 {
        self.degrees.iter().filter(|&&degree| degree > 0).map(|&degree| f64::from(degree) * exponent + 1.0).product()
    }

    /// An upper bound.
    fn terms(&self, exponent: f64) -> f64 {
        let multisets = |kinds: usize, size: f64| (1..kinds).map(|k| (size + k as f64) / k as f64).product::<f64>();
        let ([lowest, highest], variables) =
            (self.total_degrees, self.degrees.iter().filter(|&&degree| degree > 0).count());
        let by_degree = multisets(variables + usize::from(lowest < highest), highest * exponent);
        multisets(self.base.term_count(), exponent).min(by_degree).min(self.cells(exponent))
    }

    /// Of the product of two powers.
    fn product_cost(&self, low: u32, high: u32) -> f64 {
        let [low, high] = [low, high].map(f64::from);
        let (bits, cells) = ([low, high].map(|exponent| self.bits(exponent) as u64 + 1), self.cells(low + high));
        let shape = Shape { products: self.terms(low) * self.terms(high), rows: self.terms(low), cells, bits };
        let term_cost = TERM_COST + (bits[0] + bits[1]) as f64 / 32.0;
        shape.cost().min(kronecker::product_cost(&self.base.ring, cells, bits)) + term_cost * self.terms(low + high)
    }

    /// By the recurrence, by a square, or by a product with the base at a time, whichever is cheapest.
    fn power(&self, exponent: u32) -> Result<Poly> {
        if exponent == 1 {
            return Ok(self.base.clone());
        }
        let (half, rest) = (exponent / 2, exponent - exponent / 2);
        let (by_square, by_steps) =
            (self.product_cost(half, half), f64::from(half) * self.product_cost(1, half + half / 2));
        let layout = Layout::new(&self.degrees.iter().map(|degree| degree * exponent).collect::<Vec<_>>());
        let words = |exponent: u32| self.bits(exponent.into()) as usize / 64 + 1;
        let by_recurrence = self.terms(exponent.into())
            * (self.base.term_count() + 3) as f64
            * (TERM_COST + Int::product_cost(words(exponent), words(1)) as f64);
        let by_products = 1.5 * by_square.min(by_steps) + f64::from(rest - half) * self.product_cost(1, exponent - 1);
        if self.base.ring.modulus().is_none() && layout.cells().is_some() && by_recurrence < by_products {
            return self.by_recurrence(exponent, &layout);
        }
        let root = self.power(half)?;
        let (start, steps) = if by_square < by_steps { (root.mul(&root)?, rest - half) } else { (root, rest) };
        (0..steps).try_fold(start, |power, _| power.mul(self.base))
    }

    /// J. C. P. Miller's recurrence, from f·(fⁿ)′ = n·f′·fⁿ in the one variable whose exponent is the
    /// key. With a_i and b_k the coefficients of f and fⁿ that lie i and k strides below the leading one,
    /// k·a_0·b_k = Σ ((n + 1)·i - k)·a_i·b_(k-i). It takes one product for each term of f and of fⁿ.
    fn by_recurrence(&self, exponent: u32, layout: &Layout) -> Result<Poly> {
        let (ring, coefficients, keys) = (&self.base.ring, &self.base.coefficients, layout.keys::<u64>(self.base));
        let stride = kronecker::common_stride([&keys[..]]);
        let drops: Vec<u64> = keys.iter().map(|key| (keys[0] - key) / stride).collect();
        let last = drops[drops.len() - 1] * u64::from(exponent);
        let mut found = vec![(0, coefficients[0].pow(exponent.into()))];
        // Each lower term of f with the next term of fⁿ, by their k; and those that wait for a next term.
        let mut heap: BinaryHeap<Reverse<(u64, usize, usize)>> =
            (1..keys.len()).map(|i| Reverse((drops[i], i, 0))).collect();
        let (mut waiting, mut sum) = (Vec::new(), ProductSum::default());
        while let Some(&Reverse((k, ..))) = heap.peek().filter(|top| top.0.0 <= last) {
            while let Some(&Reverse((_, i, j))) = heap.peek().filter(|top| top.0.0 == k) {
                budget::spend(Int::product_cost(found[j].1.words(), coefficients[i].words()) + 30)?;
                let weight = Int::from(i128::from(exponent + 1) * i128::from(drops[i]) - i128::from(k));
                sum.add(&(&weight * &coefficients[i]), &found[j].1);
                heap.pop();
                match found.get(j + 1) {
                    Some(next) => heap.push(Reverse((drops[i].saturating_add(next.0), i, j + 1))),
                    None => waiting.push(i),
                }
            }
            let coefficient = sum.take().over(&(&Int::from(k) * &coefficients[0]));
            if !coefficient.is_zero() {
                heap.extend(waiting.drain(..).map(|i| Reverse((drops[i].saturating_add(k), i, found.len()))));
                found.push((k, coefficient));
            }
        }
        let (mut builder, mut exponents) = (Poly::builder(ring).with_room(found.len()), vec![0; ring.variable_count()]);
        for (k, coefficient) in found {
            (keys[0] * u64::from(exponent) - k * stride).unpack(layout, &mut exponents);
            builder.push_reduced(&exponents, coefficient);
        }
        Ok(builder.finish())
    }
}

#[test]
fn the_recurrence_agrees_with_repeated_products() {
    use crate::algebra::testing::{for_each_case_in, ring};
    for_each_case_in(&[1, 2, 4].map(|variables| ring(crate::algebra::Domain::Integers, variables)), 150, |case| {
        let (base, exponent) =
            (&case.poly_with(6, 3, 4, 70) + &Poly::variable_power(&case.ring, 0, 7), case.below(7) as u32 + 2);
        let layout = Layout::new(&base.degrees().iter().map(|degree| degree * exponent).collect::<Vec<_>>());
        let expected = (1..exponent).try_fold(base.clone(), |power, _| power.mul(&base))?;
        assert_eq!(Growth::of(&base).by_recurrence(exponent, &layout)?, expected);
        Ok(())
    });
}
