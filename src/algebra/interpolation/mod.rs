//! Polynomials in several variables from their values, which is how the dense layer serves them.

pub mod grid;
pub mod integers;
mod lower_set;
pub mod sparse;
mod table;
#[cfg(test)]
mod tests;

use super::numbers::Field;
use super::{Int, Poly, budget};
pub use lower_set::Bounds;

/// A polynomial over a field, as terms in any order with distinct monomials.
pub type Terms<F> = Vec<(Monomial, <F as Field>::Element)>;

pub type Monomial = smallvec::SmallVec<[u32; 8]>;

/// The values of monomials at a point.
pub struct Powers<'a, F: Field> {
    field: &'a F,
    /// Each variable whose value is not 1, with its first powers.
    tables: Vec<(usize, Vec<F::Element>)>,
}

impl<'a, F: Field> Powers<'a, F> {
    /// Powers above the `degrees` are found when they are asked for.
    pub fn new(field: &'a F, point: &[F::Element], degrees: &[u32]) -> Self {
        const LONGEST_TABLE: usize = 1 << 16;
        let table = |variable: usize| {
            let length = (degrees[variable] as usize + 1).clamp(2, LONGEST_TABLE);
            budget::charge(4 * length);
            (variable, field.powers(point[variable]).take(length).collect())
        };
        Powers {
            field,
            tables: (0..point.len()).filter(|&variable| point[variable] != field.one()).map(table).collect(),
        }
    }

    /// start·monomial.
    #[inline]
    pub fn times(&self, start: F::Element, exponents: &[u32]) -> F::Element {
        self.tables.iter().fold(start, |product, (variable, table)| {
            let exponent = exponents[*variable];
            let power =
                table.get(exponent as usize).copied().unwrap_or_else(|| self.field.pow(table[1], exponent.into()));
            self.field.mul(product, power)
        })
    }

    /// The value of each term of the numerator.
    pub fn of_terms(&self, poly: &Poly) -> Vec<F::Element> {
        let value = |(exponents, coefficient): (&[u32], &Int)| {
            budget::charge(3 * (self.tables.len() + coefficient.words()));
            self.times(self.field.reduce(coefficient), exponents)
        };
        poly.terms().map(value).collect()
    }
}
