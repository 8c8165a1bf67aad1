//! Determinants.

use super::{Pencil, Rows, minors, modular, numbers};
use crate::algebra::interpolation::grid;
use crate::algebra::{Domain, Int, Poly, Result, Ring, budget};

const DENSE_FROM_ORDER: usize = 30;
const PENCIL_FROM_ORDER: usize = 5;

/// The determinant of a square matrix; 1 for the empty one.
pub fn determinant(ring: &Ring, rows: Rows) -> Result<Poly> {
    if ring.flat().is_some() {
        let (flat, (rows, scales)) = (ring.spelling().without_fractions(), super::inverse::cleared(ring, &rows)?);
        let scale = scales.iter().try_fold(Poly::one(&flat), |product, scale| product.mul(scale))?;
        return super::inverse::restored(ring, determinant(&flat, rows)?, &scale);
    }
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
    let order = rows.len();
    if let Some(numbers) = ring.modulus().and_then(|_| numbers::of(&rows)) {
        return numbers::determinant(ring, &numbers);
    }
    let grid = modular::grid(ring, &rows)?;
    if let Some(pencil) = Pencil::of(&rows).filter(|_| order >= PENCIL_FROM_ORDER) {
        return pencil.determinant(ring, grid.bits);
    }
    let direct = |rows: Rows| {
        if grid.bounds.axes.len() >= 3 && order <= minors::MAX_ORDER {
            minors::determinant(ring, &rows)
        } else {
            bareiss(ring, rows)
        }
    };
    let products = (order * order * (order + 30)) as f64 / 3.0 + grid.bounds.evaluation_products(rows.iter().flatten());
    let in_field = ring.modulus().and_then(|p| {
        let product_cost = grid::product_cost(p, &grid.bounds);
        grid::work(&grid.bounds, product_cost, products * product_cost + (order * (order * 8 + 150)) as f64)
    });
    let Some(cost) = grid.cost(products).into_iter().chain(in_field).reduce(f64::min).filter(|_| order >= 3) else {
        return direct(rows);
    };
    // An attempt needs a copy, which is not worth making of a large matrix with few zeros.
    let is_dense =
        order >= DENSE_FROM_ORDER && 4 * rows.iter().flatten().filter(|entry| !entry.is_zero()).count() > order * order;
    if !is_dense && let Some(found) = budget::attempt(cost / 8.0 + 10_000.0, || direct(rows.clone()))? {
        return Ok(found);
    }
    match in_field {
        Some(in_field) if in_field <= cost => modular::in_field(ring, &rows, grid.bounds),
        _ => modular::determinant(ring, &rows, &grid),
    }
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
    let negated = -&factor;
    for (entry, above) in row.iter_mut().zip(pivot_row).skip(column + 1) {
        if !(entry.is_zero() && (factor.is_zero() || above.is_zero())) {
            *entry = Poly::dot(previous.ring(), [(&*entry, &pivot_row[column]), (&negated, above)])?.over(previous)?;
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
            let (grid, expected) = (modular::grid(&ring, &rows)?, bareiss(&ring, rows.clone())?);
            assert_eq!(modular::determinant(&ring, &rows, &grid)?, expected);
            assert!(ring.modulus().is_none() || modular::in_field(&ring, &rows, grid.bounds)? == expected);
            Ok(())
        });
    }

    #[test]
    fn elimination_in_panels_agrees_with_bareiss() {
        for_each_case(30, |case| {
            let (order, ring) = (case.below(30) + 10, case.ring.without_fractions());
            let rows: Rows =
                (0..order).map(|_| (0..order).map(|_| case.poly_with(0, 0, 1, 2).numerator()).collect()).collect();
            assert_eq!(determinant(&ring, rows.clone())?, bareiss(&ring, rows)?);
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
