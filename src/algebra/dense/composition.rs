//! Composition modulo a polynomial, by Brent and Kung's baby steps and giant steps.

use super::{Dense, Modulus, add, charge, trimmed};
use crate::algebra::budget;
use crate::algebra::numbers::Field;

/// A larger table would fall out of every cache.
const MOST_TABLE_BYTES: usize = 48 << 20;

/// An inner polynomial h, prepared for a(h) modulo a polynomial.
pub struct Composer<'a, F: Field> {
    modulus: &'a Modulus<'a, F>,
    /// For each coefficient of a residue, that coefficient of 1, h, …, h^(width - 1).
    table: Dense<F>,
    width: usize,
    giant_step: Dense<F>,
}

impl<'a, F: Field> Composer<'a, F> {
    /// The more `uses` there are to be, the larger a table repays its cost.
    pub fn new(modulus: &'a Modulus<'a, F>, inner: &[F::Element], uses: usize) -> Self {
        let degree = modulus.poly.len() - 1;
        let width = (degree * uses).isqrt().min(MOST_TABLE_BYTES / size_of::<F::Element>() / degree).clamp(1, degree);
        budget::or_unwind(budget::reserve((width * degree * size_of::<F::Element>()) as f64));
        let (mut table, mut power) = (vec![F::ZERO; width * degree], vec![modulus.field.one()]);
        for column in 0..width {
            table.iter_mut().skip(column).step_by(width).zip(&power).for_each(|(entry, &value)| *entry = value);
            power = modulus.product(&power, inner);
        }
        Composer { modulus, table, width, giant_step: power }
    }

    pub fn of(&self, outer: &[F::Element]) -> Dense<F> {
        let field = self.modulus.field;
        let mut parts = vec![Vec::with_capacity(self.modulus.poly.len()); outer.len().div_ceil(self.width)];
        for row in self.table.chunks(self.width) {
            charge(field, outer.len());
            parts.iter_mut().zip(outer.chunks(self.width)).for_each(|(part, block)| part.push(field.dot(row, block)));
        }
        let join = |high: Dense<F>, mut low: Dense<F>| {
            add(field, &mut low, &self.modulus.product(&high, &self.giant_step));
            low
        };
        parts.into_iter().rev().map(trimmed::<F>).reduce(join).unwrap_or_default()
    }
}
