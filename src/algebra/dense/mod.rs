//! Polynomials in one variable as plain lists of coefficients, by rising power and without leading zeros.
//!
//! Everything here is written once over a finite [`Field`], except `integers`. Each operation has a
//! plain algorithm for short input, and one that takes a few products for long input. They stop by
//! unwinding, and so return no `Result`.

mod composition;
mod division;
mod euclid;
mod half_gcd;
pub mod integers;
mod product;
mod roots;
#[cfg(test)]
mod tests;

use super::budget;
use super::numbers::Field;
pub use composition::Composer;
pub use division::{Modulus, div_rem, quotient, reduce};
pub use euclid::{gcd, inverse_modulo, resultant};
pub use half_gcd::{Head, Steps, heads, last_remainder};
pub use product::{compose, product};
pub use roots::{roots, with_roots};

pub type Dense<F> = Vec<<F as Field>::Element>;

pub fn trim<F: Field>(a: &mut Dense<F>) {
    a.truncate(a.iter().rposition(|&coefficient| coefficient != F::ZERO).map_or(0, |top| top + 1));
}

pub fn trimmed<F: Field>(mut a: Dense<F>) -> Dense<F> {
    trim::<F>(&mut a);
    a
}

/// Zero stays zero.
pub fn monic<F: Field>(field: &F, mut a: Dense<F>) -> Dense<F> {
    if let Some(&leading) = a.last().filter(|&&leading| leading != field.one()) {
        field.scale(&mut a, field.inverse(leading));
    }
    a
}

pub fn scaled<F: Field>(field: &F, mut a: Dense<F>, factor: F::Element) -> Dense<F> {
    field.scale(&mut a, factor);
    trimmed::<F>(a)
}

/// a += b.
pub fn add<F: Field>(field: &F, a: &mut Dense<F>, b: &[F::Element]) {
    a.resize(a.len().max(b.len()), F::ZERO);
    a.iter_mut().zip(b).for_each(|(a, &b)| *a = field.add(*a, b));
    trim::<F>(a);
}

/// a -= b.
pub fn subtract<F: Field>(field: &F, a: &mut Dense<F>, b: &[F::Element]) {
    a.resize(a.len().max(b.len()), F::ZERO);
    a.iter_mut().zip(b).for_each(|(a, &b)| *a = field.sub(*a, b));
    trim::<F>(a);
}

pub fn derivative<F: Field>(field: &F, a: &[F::Element]) -> Dense<F> {
    let term = |(power, &coefficient): (usize, &F::Element)| field.mul(field.reduce(&power.into()), coefficient);
    trimmed::<F>(a.iter().enumerate().skip(1).map(term).collect())
}

/// The values at many points, by Horner's rule at all of them together.
pub fn values<F: Field>(field: &F, a: &[F::Element], points: &[F::Element]) -> Vec<F::Element> {
    let mut values = vec![F::ZERO; points.len()];
    for &coefficient in a.iter().rev() {
        charge(field, points.len());
        field.multiply_add(&mut values, points, coefficient);
    }
    values
}

/// Counts the work of one list operation.
#[inline]
pub fn charge<F: Field>(field: &F, length: usize) {
    budget::charge((length as f64 * field.cost()) as usize + 8);
}
