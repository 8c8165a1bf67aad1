//! Determinants.

use super::{Rows, minors, modular};
use crate::algebra::{Domain, Int, Poly, Result, Ring, budget};

/// A modular image takes 64 bytes an entry, for each thread.
const MAX_MODULAR_ORDER: usize = 1000;

/// The determinant of a square matrix; 1 for the empty one.
pub fn determinant(ring: &Ring, rows: Rows) -> Result<Poly> {
    if *ring.domain() == Domain::Rationals {
        let mut scale = Int::ONE;
        let mut cleared = Vec::new();
        for row in &rows {
            let denominator = row.iter().fold(Int::ONE, |lcm, entry| lcm.lcm(entry.denominator()));
            cleared.push(row.iter().map(|entry| Ok(entry.scaled(&denominator)?.numerator())).collect::<Result<_>>()?);
            scale = scale.checked_mul(&denominator)?;
        }
        return determinant(&ring.without_fractions(), cleared)?.lifted_to(ring).mul(&Poly::fraction(
            ring,
            Int::ONE,
            &scale,
        ));
    }
    let (grid, order) = (modular::grid(ring, &rows)?, rows.len());
    let direct = |rows: Rows| {
        if grid.axes.len() >= 3 && order <= minors::MAX_ORDER {
            minors::determinant(ring, &rows)
        } else {
            bareiss(ring, rows)
        }
    };
    let Some(cost) =
        grid.cost((order * order * (order + 30)) as f64 / 3.0).filter(|_| (3..=MAX_MODULAR_ORDER).contains(&order))
    else {
        return direct(rows);
    };
    budget::attempt(cost / 8.0 + 10_000.0, || direct(rows.clone()))?
        .map_or_else(|| modular::determinant(ring, &rows, &grid), Ok)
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
    fn the_modular_determinant_agrees_with_bareiss_even_at_its_own_primes() {
        for_each_case(200, |case| {
            let (order, ring) = (case.below(5) + 1, case.ring.without_fractions());
            let rows: Rows =
                (0..order).map(|_| (0..order).map(|_| case.unlucky_poly(1, 2).numerator()).collect()).collect();
            assert_eq!(modular::determinant(&ring, &rows, &modular::grid(&ring, &rows)?)?, bareiss(&ring, rows)?);
            Ok(())
        });
    }

    #[test]
    fn agrees_with_a_division_free_method() {
        for_each_case(120, |case| {
            let order = case.below(6);
            let rows: Rows = (0..order).map(|_| (0..order).map(|_| case.poly(1, 2)).collect()).collect();
            let expected = division_free_determinant(&case.ring, &rows)?;
            assert_eq!(
                [determinant(&case.ring, rows.clone())?, minors::determinant(&case.ring, &rows)?],
                [expected.clone(), expected.clone()]
            );
            assert_eq!(bareiss(&case.ring, rows)?, expected);
            Ok(())
        });
    }
}
