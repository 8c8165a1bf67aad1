//! Making a polynomial from terms that arrive in descending order.

use super::{Poly, Ring};
use crate::algebra::numbers::Field;
use crate::algebra::{Int, ProductSum, Result, budget};

pub struct Builder(Poly);

impl Builder {
    pub fn with_room(mut self, terms: usize) -> Builder {
        self.0.exponents.reserve_exact(terms * self.0.ring.variable_count());
        self.0.coefficients.reserve_exact(terms);
        self
    }

    pub fn term_count(&self) -> usize {
        self.0.term_count()
    }

    #[inline]
    pub fn push(&mut self, exponents: &[u32], coefficient: Int) {
        self.push_reduced(exponents, self.0.ring.reduced(coefficient));
    }

    /// Over GF(p), the coefficient lies in (-p/2, p/2] already.
    #[inline]
    pub fn push_reduced(&mut self, exponents: &[u32], coefficient: Int) {
        if !coefficient.is_zero() {
            self.0.exponents.extend(exponents.iter().copied());
            self.0.coefficients.push(coefficient);
        }
    }

    /// Adds terms that all lie below those so far.
    pub fn append(&mut self, mut lower: Builder) {
        self.0.exponents.extend_from_slice(&lower.0.exponents);
        self.0.coefficients.append(&mut lower.0.coefficients);
    }

    pub fn finish(self) -> Poly {
        self.finish_over(&Int::ONE)
    }

    /// The terms over a positive denominator, which is 1 unless the ring is over QQ.
    pub fn finish_over(self, denominator: &Int) -> Poly {
        let mut poly = self.0;
        if poly.ring.flat().is_some() {
            return Poly { denominator: denominator.clone(), ..poly }.promoted();
        }
        if denominator.is_one() {
            return poly;
        }
        let common = poly.gcd_with_coefficients(denominator.clone());
        if !common.is_one() {
            poly.coefficients.iter_mut().for_each(|coefficient| *coefficient = coefficient.over(&common));
        }
        poly.denominator = denominator.over(&common);
        poly
    }
}

impl Ring {
    /// An integer as a coefficient.
    #[inline]
    pub(in crate::algebra) fn reduced(&self, integer: Int) -> Int {
        match (self.word_field(), self.modulus()) {
            (Some(field), _) => field.balanced(field.reduce(&integer)).into(),
            (_, Some(p)) => integer.symmetric_modulo(p),
            _ => integer,
        }
    }

    /// A sum as a coefficient, leaving zero.
    #[inline]
    pub(super) fn take(&self, sum: &mut ProductSum) -> Int {
        match (self.word_field(), self.modulus()) {
            (Some(field), _) => field.balanced(sum.take_modulo(field)).into(),
            (_, Some(p)) => sum.take().symmetric_modulo(p),
            _ => sum.take(),
        }
    }
}

impl Poly {
    pub fn builder(ring: &Ring) -> Builder {
        Builder(Poly::zero(ring))
    }

    /// The numerator's coefficients by rising power of the only variable that occurs.
    pub(in crate::algebra) fn to_dense(&self, variable: usize) -> Result<Vec<Int>> {
        self.spread(variable, Int::ZERO, Int::clone)
    }

    /// The same, taken into a field. Over ZZ that may leave leading zeros.
    pub(in crate::algebra) fn image<F: Field>(&self, field: &F, variable: usize) -> Result<Vec<F::Element>> {
        self.spread(variable, F::ZERO, |coefficient| field.reduce(coefficient))
    }

    fn spread<T: Clone>(&self, variable: usize, zero: T, convert: impl Fn(&Int) -> T) -> Result<Vec<T>> {
        let length = if self.is_zero() { 0 } else { self.exponents(0)[variable] as usize + 1 };
        budget::reserve((length * size_of::<T>()) as f64)?;
        budget::spend(length + 2 * self.term_count())?;
        let mut dense = vec![zero; length];
        self.terms().for_each(|(exponents, coefficient)| dense[exponents[variable] as usize] = convert(coefficient));
        Ok(dense)
    }

    /// From coefficients by rising power, over a positive denominator. Over GF(p) they are reduced already.
    pub fn from_dense(ring: &Ring, variable: usize, dense: Vec<Int>, denominator: &Int) -> Poly {
        let (mut builder, mut exponents) = (Poly::builder(ring).with_room(dense.len()), vec![0; ring.variable_count()]);
        for (power, coefficient) in dense.into_iter().enumerate().rev() {
            budget::poll(exponents.len() + 1);
            exponents[variable] = power as u32;
            builder.push_reduced(&exponents, coefficient);
        }
        builder.finish_over(denominator)
    }

    /// From a dense polynomial over the ring's own field.
    pub(in crate::algebra) fn from_image<F: Field>(
        ring: &Ring,
        field: &F,
        variable: usize,
        image: &[F::Element],
    ) -> Poly {
        Poly::from_dense(ring, variable, crate::algebra::dense::integers::lifted(field, image), &Int::ONE)
    }
}

/// The terms of the numerator.
impl From<Poly> for Builder {
    fn from(poly: Poly) -> Builder {
        Builder(Poly { denominator: Int::ONE, ..poly })
    }
}
