//! Dense polynomials over ZZ.

mod division;
mod gcd;
mod product;
#[cfg(test)]
mod tests;

use super::{Dense, trimmed};
use crate::algebra::numbers::{Field, Int};
pub use division::{Indivisible, div_exact, div_rem, div_rem_modulo, pseudo_divide, remainder};
pub use gcd::{gcd, resultant};
pub use product::{product, transform_cost};

pub fn trim(a: &mut Vec<Int>) {
    while a.pop_if(|top| top.is_zero()).is_some() {}
}

/// The length of the longest coefficient.
pub fn bits(a: &[Int]) -> u64 {
    a.iter().map(Int::bits).max().unwrap_or(0)
}

/// The non-negative gcd of `start` and some integers. The outer ones go first, since the content of a
/// quotient tends to fall from one end to the other.
pub fn content(start: Int, a: &[Int]) -> Int {
    let mut content = start;
    for coefficient in a.last().into_iter().chain(a) {
        if content.is_one() {
            break;
        }
        content = content.gcd(coefficient);
    }
    content
}

pub fn image<F: Field>(field: &F, a: &[Int]) -> Dense<F> {
    super::charge(field, a.len());
    trimmed::<F>(a.iter().map(|coefficient| field.reduce(coefficient)).collect())
}

/// The integers of least absolute value, for coefficients that lie in the prime field.
pub fn lifted<F: Field>(field: &F, a: &[F::Element]) -> Vec<Int> {
    super::charge(field, a.len());
    a.iter().map(|&coefficient| field.lift(coefficient).unwrap_or(Int::ZERO)).collect()
}
