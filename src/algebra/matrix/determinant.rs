//! Determinants.

use super::Rows;
use crate::algebra::{Poly, Result, Ring, budget};

/// The determinant of a square matrix; 1 for the empty one.
pub fn determinant(ring: &Ring, rows: Rows) -> Result<Poly> {
    bareiss(ring, rows)
}

/// Fraction-free elimination: after step k every entry is a minor of order k + 1, so each division
/// is exact. It takes about n³ products.
fn bareiss(ring: &Ring, mut rows: Rows) -> Result<Poly> {
    let order = rows.len();
    let mut previous = Poly::one(ring);
    let mut negate = false;
    for k in 0..order {
        budget::report("columns", k, order);
        let candidates = (k..order).filter(|&row| !rows[row][k].is_zero());
        let Some(shortest) = candidates.min_by_key(|&row| rows[row][k].words()) else { return Ok(Poly::zero(ring)) };
        rows.swap(k, shortest);
        negate ^= shortest != k;
        let (upper, lower) = rows.split_at_mut(k + 1);
        lower.iter_mut().try_for_each(|row| eliminate(row, &upper[k], k, &previous))?;
        previous = upper[k][k].clone();
    }
    Ok(previous.negated_if(negate))
}

/// Replaces a row by its 2×2 determinants with the pivot row, over the previous pivot.
pub(super) fn eliminate(row: &mut [Poly], pivot_row: &[Poly], column: usize, previous: &Poly) -> Result<()> {
    budget::spend(row.len())?;
    let factor = std::mem::replace(&mut row[column], Poly::zero(previous.ring()));
    for (entry, above) in row.iter_mut().zip(pivot_row).skip(column + 1) {
        if !(entry.is_zero() && (factor.is_zero() || above.is_zero())) {
            *entry = (&entry.mul(&pivot_row[column])? - &factor.mul(above)?).over(previous)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{division_free_determinant, for_each_case};

    #[test]
    fn agrees_with_a_division_free_method() {
        for_each_case(120, |case| {
            let order = case.below(6);
            let rows: Rows = (0..order).map(|_| (0..order).map(|_| case.poly(1, 2)).collect()).collect();
            assert_eq!(determinant(&case.ring, rows.clone())?, division_free_determinant(&case.ring, &rows)?);
            Ok(())
        });
    }
}
