//! Matrices of polynomials, as lists of rows of equal length.

mod determinant;
mod elimination;
mod inverse;
mod minors;
mod modular;
pub mod numbers;
mod pencil;
mod sylvester;
#[cfg(test)]
mod tests;
mod triangular;

use crate::algebra::{Poly, Result, Ring, parallel};
pub use determinant::determinant;
pub use inverse::{inverse, rank};
pub use minors::{MAX_ORDER as MAX_ORDER_FOR_MINORS, determinant as by_minors};
pub(super) use pencil::Pencil;
pub use sylvester::{Form, bezout, sylvester};
pub use triangular::Triangular;

pub type Rows = Vec<Vec<Poly>>;

pub fn transpose<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    let width = rows.first().map_or(0, Vec::len);
    (0..width).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

/// The matrix times a column.
pub fn apply(ring: &Ring, rows: &[Vec<Poly>], column: &[Poly]) -> Result<Vec<Poly>> {
    rows.iter().map(|row| Poly::dot(ring, row.iter().zip(column))).collect()
}

pub fn multiply(ring: &Ring, left: &[Vec<Poly>], right: &[Vec<Poly>]) -> Result<Rows> {
    let columns = transpose(right);
    parallel::map_small(left.len(), |row| apply(ring, &columns, &left[row]))
}
