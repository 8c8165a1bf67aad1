//! Determinants by evaluation at points and primes.

use crate::algebra::interpolation::Bounds;
use crate::algebra::interpolation::grid::{Grid, Total};
use crate::algebra::interpolation::integers::{IntegerGrid, row_bits};
use crate::algebra::numbers::Field;
use crate::algebra::numbers::batches::{Batch, Lanes, Mask, Ratio};
use crate::algebra::{Poly, Result, Ring, budget};

/// Each bound is the lower of the one from the rows and the one from the columns.
pub fn grid(ring: &Ring, rows: &[Vec<Poly>]) -> Result<IntegerGrid> {
    let bound = |measure: &dyn Fn(&mut dyn Iterator<Item = &Poly>) -> f64| {
        let (mut by_rows, mut by_columns) = (0.0, 0.0);
        for (index, row) in rows.iter().enumerate() {
            budget::spend(8 * row.len())?;
            by_rows += measure(&mut row.iter());
            by_columns += measure(&mut rows.iter().map(|row| &row[index]));
        }
        Ok::<f64, crate::algebra::Error>(f64::min(by_rows, by_columns))
    };
    let degree = |degree: &dyn Fn(&Poly) -> i64| {
        bound(&|line| line.map(degree).max().unwrap_or(0).max(0) as f64).map(|bound| bound as u32)
    };
    let mut occurs = vec![false; ring.variable_count()];
    rows.iter()
        .flatten()
        .filter(|entry| !entry.is_number())
        .flat_map(Poly::variables)
        .for_each(|variable| occurs[variable] = true);
    let axes = (0..occurs.len())
        .filter(|&variable| occurs[variable])
        .map(|variable| Ok((variable, degree(&|entry| entry.degree(variable))?)));
    Ok(IntegerGrid {
        bounds: Bounds { axes: axes.collect::<Result<_>>()?, total_degree: degree(&Poly::total_degree)? },
        bits: bound(&|line| row_bits(line))?,
    })
}

/// For a matrix over GF(p), at points of that field or of an extension.
pub fn in_field(ring: &Ring, rows: &[Vec<Poly>], bounds: Bounds) -> Result<Poly> {
    struct AtPoint(usize);
    impl Total for AtPoint {
        fn value<F: Field>(&self, field: &F, values: &[F::Element]) -> F::Element {
            super::elimination::determinant(field, values.to_vec(), self.0)
        }
    }
    Grid::new(&rows.iter().flatten().collect::<Vec<_>>(), None, bounds)?.polynomial(ring, &AtPoint(rows.len()))
}

/// For a matrix over ZZ, or over GF(p) by way of its integer representatives.
pub fn determinant(ring: &Ring, rows: &[Vec<Poly>], grid: &IntegerGrid) -> Result<Poly> {
    let entries: Vec<&Poly> = rows.iter().flatten().collect();
    budget::reserve((3 * entries.len() * size_of::<Lanes>()) as f64)?;
    grid.interpolate(ring, &entries, |batch, values| {
        batch.in_every_lane(|lanes| image(batch, values, rows.len(), lanes))
    })
}

/// Gaussian elimination without division: a row is scaled by the pivot, which the denominator records.
fn image(batch: &Batch, values: &[Lanes], order: usize, mut lanes: Mask) -> Result<(Mask, Ratio)> {
    let mut rows: Vec<Vec<Lanes>> = values.chunks(order).map(<[Lanes]>::to_vec).collect();
    let Ratio(mut above, mut below) = Ratio(batch.one, batch.one);
    for column in 0..order {
        let candidates = (column..order).rev().map(|row| (row, rows[row][column].nonzero() & lanes));
        let Some((best, usable)) =
            candidates.max_by_key(|candidate| candidate.1.count_ones()).filter(|best| best.1 != 0)
        else {
            return Ok((lanes, Ratio(Lanes::default(), batch.one)));
        };
        lanes = usable;
        rows.swap(column, best);
        let (upper, lower) = rows.split_at_mut(column + 1);
        let (pivot, mut scaled) = (upper[column][column], 0);
        for row in lower.iter_mut().filter(|row| row[column].nonzero() & lanes != 0) {
            budget::spend(4 * (order - column))?;
            let factor = batch.neg(&row[column]);
            batch.combine(&mut row[column + 1..], &upper[column][column + 1..], pivot, factor);
            scaled += 1;
        }
        (above, below) =
            (batch.negated_if(best != column, batch.mul(&above, &pivot)), batch.mul(&below, &batch.pow(pivot, scaled)));
    }
    Ok((lanes, Ratio(above, below)))
}
