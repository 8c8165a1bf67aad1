//! Matrices of polynomials, as lists of rows of equal length.

mod determinant;
mod minors;
mod modular;
mod sylvester;
#[cfg(test)]
mod tests;
mod triangular;

use super::{Poly, Result, Ring};
pub use determinant::determinant;
pub use minors::{MAX_ORDER as MAX_ORDER_FOR_MINORS, determinant as by_minors};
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
    left.iter().map(|row| apply(ring, &columns, row)).collect()
}
