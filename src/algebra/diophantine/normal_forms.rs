//! Hermite's and Smith's normal forms over S[x], kept free of fractions.

use super::{Vector, vector};
use crate::algebra::matrix::transpose;
use crate::algebra::{Poly, Result, Univariate, budget, gcd};

/// The row form: in echelon shape, with entries above a pivot of lower degree than it, and zero rows
/// last. Each row is primitive, with its pivot normalised. A column is cleared as a multi-PRS of its
/// entries, always dividing by the one of least degree.
pub fn hermite(mut rows: Vec<Vector>) -> Result<Vec<Vector>> {
    let width = rows.first().map_or(0, Vec::len);
    let mut pivots = Vec::new();
    for column in 0..width {
        budget::report("columns", column, width);
        let rank = pivots.len();
        let candidates =
            |rows: &[Vector]| (rank..rows.len()).filter(|&row| !rows[row][column].is_zero()).collect::<Vec<_>>();
        while let Some(lowest) =
            candidates(&rows).into_iter().min_by_key(|&row| (rows[row][column].degree(), rows[row][column].bits()))
        {
            rows.swap(rank, lowest);
            let is_alone = candidates(&rows).len() == 1;
            for row in if is_alone { 0..rank } else { rank + 1..rows.len() } {
                rows[row] = vector::reduce_at(&rows[row], &rows[rank], column)?;
            }
            if is_alone {
                pivots.push(column);
                break;
            }
        }
    }
    for (row, &column) in rows.iter_mut().zip(&pivots) {
        *row = vector::normalised_at(&vector::primitive(std::mem::take(row))?, column)?;
    }
    Ok(rows)
}

/// The nonzero diagonal of Smith's form, each factor dividing the next, primitive and normalised.
/// Row and column forms in turn reach a diagonal matrix (Kannan and Bachem).
pub fn invariant_factors(mut rows: Vec<Vector>) -> Result<Vec<Poly>> {
    let nonzero = |row: &Vector| row.iter().filter(|entry| !entry.is_zero()).count();
    loop {
        rows = hermite(rows)?;
        if rows.iter().all(|row| nonzero(row) <= 1) {
            break;
        }
        rows = transpose(&rows);
    }
    let mut factors: Vec<Poly> =
        rows.iter().flatten().filter(|entry| !entry.is_zero()).map(Univariate::to_poly).collect();
    for i in 0..factors.len() {
        for j in i + 1..factors.len() {
            (factors[i], factors[j]) = (gcd::gcd(&factors[i], &factors[j])?, gcd::lcm(&factors[i], &factors[j])?);
        }
    }
    Ok(factors)
}
