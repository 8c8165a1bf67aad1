//! Division with remainder. A long quotient is the reversed dividend times the inverse series of the
//! reversed divisor, which Newton's iteration finds in the time of a few products.

use super::product::{cyclic_product, wrap_around};
use super::{Dense, charge, product, subtract, trim};
use crate::algebra::numbers::{Field, Int};

/// The divisor is not zero.
pub fn div_rem<F: Field>(field: &F, mut a: Dense<F>, divisor: &[F::Element]) -> (Dense<F>, Dense<F>) {
    (reduce(field, &mut a, divisor), a)
}

/// Replaces a by its remainder, and returns the quotient.
pub fn reduce<F: Field>(field: &F, a: &mut Dense<F>, divisor: &[F::Element]) -> Dense<F> {
    let length = (a.len() + 1).saturating_sub(divisor.len());
    if is_plain(field, length, divisor.len(), 3.0) {
        return reduce_plainly(field, a, divisor);
    }
    let quotient = by_inverse(field, a, &reversed_inverse(field, divisor, length), length);
    take_multiple(field, a, &quotient, divisor);
    quotient
}

/// The quotient alone, which the lowest coefficients have no part in.
pub fn quotient<F: Field>(field: &F, a: &[F::Element], divisor: &[F::Element]) -> Dense<F> {
    let length = (a.len() + 1).saturating_sub(divisor.len());
    let unused = divisor.len().saturating_sub(length.max(1)).min(a.len());
    if is_plain(field, length, divisor.len() - unused, 2.5) {
        return reduce_plainly(field, &mut a[unused..].to_vec(), &divisor[unused..]);
    }
    by_inverse(field, a, &reversed_inverse(field, divisor, length), length)
}

/// Whether long division is faster than so many products.
fn is_plain<F: Field>(field: &F, quotient_length: usize, divisor_length: usize, products: f64) -> bool {
    let (quotient, divisor) = (quotient_length as f64, divisor_length as f64);
    quotient <= 8.0
        || quotient * (divisor * field.cost() + 12.0)
            < (products - 0.5) * field.convolution_cost(2.0 * quotient) + field.convolution_cost(divisor)
}

fn reduce_plainly<F: Field>(field: &F, a: &mut Dense<F>, divisor: &[F::Element]) -> Dense<F> {
    let degree = divisor.len() - 1;
    let mut quotient = vec![F::ZERO; a.len().saturating_sub(degree)];
    let is_monic = divisor[degree] == field.one() || quotient.is_empty();
    let inverse = (!is_monic).then(|| field.inverse(divisor[degree]));
    for (shift, factor) in quotient.iter_mut().enumerate().rev() {
        if a[shift + degree] != F::ZERO {
            charge(field, degree);
            *factor = inverse.map_or(a[shift + degree], |inverse| field.mul(a[shift + degree], inverse));
            field.subtract_multiple(&mut a[shift..shift + degree], *factor, divisor);
        }
    }
    a.truncate(degree);
    trim::<F>(a);
    quotient
}

/// So many coefficients of the inverse series of the reversed divisor.
fn reversed_inverse<F: Field>(field: &F, divisor: &[F::Element], length: usize) -> Dense<F> {
    const PLAIN_UP_TO: usize = 32;
    let reversed: Dense<F> = divisor.iter().rev().take(length).copied().collect();
    let mut lengths = vec![length];
    while let Some(&longer) = lengths.last().filter(|&&longer| longer > PLAIN_UP_TO) {
        lengths.push(longer.div_ceil(2));
    }
    let (first, top) = (lengths.pop().unwrap_or(0), &divisor[divisor.len().saturating_sub(PLAIN_UP_TO)..]);
    let mut power = vec![F::ZERO; first + top.len() - 2];
    power.push(field.one());
    let mut inverse = reduce_plainly(field, &mut power, top);
    inverse.reverse();
    for &length in lengths.iter().rev() {
        // The product starts 1, 0, 0, …, so whatever wraps around onto that part does no harm.
        let known = inverse.len();
        let error =
            cyclic_product(field, &reversed[..length.min(reversed.len())], &inverse, length.next_power_of_two());
        let error = &error[known.min(error.len())..length.min(error.len())];
        let correction = product(field, error, &inverse[..length - known]);
        inverse.extend(correction.iter().take(length - known).map(|&coefficient| field.neg(coefficient)));
        inverse.resize(length, F::ZERO);
    }
    inverse
}

fn by_inverse<F: Field>(field: &F, a: &[F::Element], inverse: &[F::Element], length: usize) -> Dense<F> {
    let reversed: Dense<F> = a.iter().rev().take(length).copied().collect();
    let mut quotient = product(field, &reversed, &inverse[..length]);
    quotient.resize(length, F::ZERO);
    quotient.reverse();
    quotient
}

/// a -= quotient·divisor. The result is short, and so is found from a short cyclic product.
fn take_multiple<F: Field>(field: &F, a: &mut Dense<F>, quotient: &[F::Element], divisor: &[F::Element]) {
    let cycle = (divisor.len() - 1).next_power_of_two();
    wrap_around(field, a, cycle);
    subtract(field, a, &cyclic_product(field, quotient, divisor, cycle));
}

/// A polynomial of positive degree, prepared for arithmetic modulo it.
pub struct Modulus<'a, F: Field> {
    pub field: &'a F,
    pub poly: &'a [F::Element],
    inverse: Option<Dense<F>>,
}

impl<'a, F: Field> Modulus<'a, F> {
    pub fn new(field: &'a F, poly: &'a [F::Element]) -> Self {
        let inverse =
            (!is_plain(field, poly.len(), poly.len(), 1.5)).then(|| reversed_inverse(field, poly, poly.len()));
        Modulus { field, poly, inverse }
    }

    pub fn product(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
        let mut product = product(self.field, a, b);
        let length = (product.len() + 1).saturating_sub(self.poly.len());
        match self.inverse.as_ref().filter(|inverse| (8..=inverse.len()).contains(&length)) {
            Some(inverse) => {
                let quotient = by_inverse(self.field, &product, inverse, length);
                take_multiple(self.field, &mut product, &quotient, self.poly);
            }
            None => drop(reduce(self.field, &mut product, self.poly)),
        }
        product
    }

    pub fn power(&self, base: &[F::Element], exponent: &Int) -> Dense<F> {
        (0..exponent.bits()).rev().fold(vec![self.field.one()], |power, bit| {
            let square = self.product(&power, &power);
            if exponent.bit(bit) { self.product(&square, base) } else { square }
        })
    }
}
