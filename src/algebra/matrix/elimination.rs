//! Gaussian elimination on numbers in a finite field.

use crate::algebra::dense::{self, Dense};
use crate::algebra::numbers::Field;

/// Columns are brought up to date this many at a time, so that each row is fetched once for all of them.
const COLUMNS_IN_PANEL: usize = 16;

/// The determinant of a square matrix, given row by row.
///
/// This is the LU decomposition column by column, in which every entry is one inner product and so
/// takes one reduction. The matrix is overwritten by L.
pub fn determinant<F: Field>(field: &F, mut entries: Dense<F>, order: usize) -> F::Element {
    let mut rows: Vec<&mut [F::Element]> = entries.chunks_exact_mut(order.max(1)).collect();
    let (mut determinant, mut upper) =
        (field.one(), vec![Dense::<F>::with_capacity(order); COLUMNS_IN_PANEL.min(order)]);
    for first in (0..order).step_by(COLUMNS_IN_PANEL) {
        let panel = first..(first + COLUMNS_IN_PANEL).min(order);
        upper.iter_mut().for_each(Vec::clear);
        for (index, row) in rows.iter_mut().enumerate().take_while(|_| first > 0) {
            dense::charge(field, first * panel.len());
            for (column, upper) in panel.clone().zip(&mut upper) {
                row[column] = field.sub(row[column], field.dot(row, upper));
                upper.extend((index < first).then_some(row[column]));
            }
        }
        for column in panel.clone() {
            let Some(found) = (column..order).find(|&row| rows[row][column] != F::ZERO) else { return F::ZERO };
            rows.swap(column, found);
            determinant = field.negated_if(found != column, field.mul(determinant, rows[column][column]));
            let (done, lower) = rows.split_at_mut(column + 1);
            let inverse = if lower.is_empty() { F::ZERO } else { field.inverse(done[column][column]) };
            for row in lower {
                dense::charge(field, panel.len());
                let factor = field.mul(row[column], inverse);
                row[column] = factor;
                field.subtract_multiple(&mut row[column + 1..panel.end], factor, &done[column][column + 1..]);
            }
        }
    }
    determinant
}
