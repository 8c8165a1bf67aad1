//! Lattice reduction (Lenstra, Lenstra and Lovász) for entries that fit a double.
//!
//! The basis is exact, and floating point only chooses its row operations. The one conclusion that is
//! drawn from lengths, that a vector may be dropped, is proved with bounds on the rounding errors.

use crate::algebra::{Error, Result, budget};

/// Lovász's constant. Nearer to 1 it would take more exchanges than its shorter vectors repay.
const QUALITY: f64 = 0.85;

/// Row operations on entries below this are exact.
const EXACT_BELOW: f64 = (1_u64 << 51) as f64;

/// Rounding errors could keep the exchanges going for ever, and any basis will do.
const MOST_ROUNDS: usize = 12;

type Rows = Vec<Vec<f64>>;

pub struct Lattice {
    /// Integers.
    pub rows: Rows,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; 8];
    let ((a_chunks, a_rest), (b_chunks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        (0..8).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

fn subtract_multiple(a: &mut [f64], factor: f64, b: &[f64]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a -= factor * b);
}

fn largest(row: &[f64]) -> f64 {
    row.iter().fold(0.0, |largest, entry| if entry.abs() > largest { entry.abs() } else { largest })
}

impl Lattice {
    pub fn largest_entry(&self) -> f64 {
        self.rows.iter().map(|row| largest(row)).fold(0.0, f64::max)
    }

    /// Each row in an orthonormal basis of the rows up to it, by the modified Gram-Schmidt process.
    fn coordinates(&self) -> Result<Rows> {
        let (mut axes, mut coordinates) = (Rows::new(), Rows::new());
        for row in &self.rows {
            budget::spend(axes.len() * row.len())?;
            let (mut rest, mut own) = (row.clone(), vec![0.0; self.rows.len()]);
            for (axis, coordinate) in axes.iter().zip(&mut own) {
                *coordinate = dot(&rest, axis);
                subtract_multiple(&mut rest, *coordinate, axis);
            }
            let length = dot(&rest, &rest).sqrt().max(f64::EPSILON);
            own[axes.len()] = length;
            axes.push(rest.iter().map(|entry| entry / length).collect());
            coordinates.push(own);
        }
        Ok(coordinates)
    }

    /// Reduces the basis, and drops the last vectors if no vector up to a length can involve them.
    pub fn reduce(&mut self, length: f64) -> Result<()> {
        let mut coordinates = self.coordinates()?;
        for _ in 0..MOST_ROUNDS {
            if !self.exchange(&mut coordinates)? {
                break;
            }
            coordinates = self.coordinates()?;
        }
        let last = self.rows.len() - 1;
        if coordinates[last][last] > length {
            let heights = self.proved_heights(&coordinates)?;
            self.rows.truncate(heights.iter().rposition(|&height| height <= length).unwrap_or(0) + 1);
        }
        Ok(())
    }

    /// One run of the algorithm, in which rotations keep the coordinates triangular. Returns whether it exchanged rows.
    fn exchange(&mut self, coordinates: &mut Rows) -> Result<bool> {
        let (mut row, mut has_exchanged) = (1, false);
        let mut bounds: Vec<f64> = self.rows.iter().map(|row| largest(row)).collect();
        while row < self.rows.len() {
            budget::spend(4 * self.rows.len())?;
            self.shorten(row, coordinates, &mut bounds)?;
            let (a, b) = (coordinates[row][row - 1], coordinates[row][row]);
            if a * a + b * b >= QUALITY * coordinates[row - 1][row - 1].powi(2) {
                row += 1;
                continue;
            }
            self.rows.swap(row - 1, row);
            coordinates.swap(row - 1, row);
            bounds.swap(row - 1, row);
            let length = (a * a + b * b).sqrt();
            let (cosine, sine) = (a / length, b / length);
            for lower in &mut coordinates[row - 1..] {
                let (a, b) = (lower[row - 1], lower[row]);
                (lower[row - 1], lower[row]) = (cosine * a + sine * b, cosine * b - sine * a);
            }
            coordinates[row - 1][row] = 0.0;
            (row, has_exchanged) = ((row - 1).max(1), true);
        }
        Ok(has_exchanged)
    }

    /// Takes the nearest multiples of the earlier rows from a row. `bounds` lie above the rows' entries.
    fn shorten(&mut self, row: usize, coordinates: &mut Rows, bounds: &mut [f64]) -> Result<()> {
        let ((earlier, own), (earlier_rows, own_row)) = (coordinates.split_at_mut(row), self.rows.split_at_mut(row));
        for (other, axis) in earlier.iter().enumerate().rev() {
            if own[0][other].abs() <= 0.51 * axis[other].abs() {
                continue;
            }
            let ratio = own[0][other] / axis[other];
            let factor = (ratio + 0.5_f64.copysign(ratio)) as i64 as f64;
            if bounds[row] + factor.abs() * bounds[other] >= EXACT_BELOW {
                (bounds[row], bounds[other]) = (largest(&own_row[0]), largest(&earlier_rows[other]));
            }
            bounds[row] += factor.abs() * bounds[other];
            if bounds[row] >= EXACT_BELOW {
                return Err(Error::Broken("a lattice outgrew its precision"));
            }
            subtract_multiple(&mut own[0][..=other], factor, axis);
            subtract_multiple(&mut own_row[0], factor, &earlier_rows[other]);
            budget::spend(own_row[0].len())?;
        }
        Ok(())
    }

    /// A lower bound on each row's distance from the span of the earlier ones.
    ///
    /// Adding multiples of earlier rows changes no distance, so the rows are made nearly orthogonal. Scaled to
    /// length 1, their Gram matrix then has no eigenvalue below 1 - δ, where δ bounds the row sums of its
    /// difference from the identity (Gerschgorin). The errors of the inner products are part of δ.
    fn proved_heights(&self, coordinates: &Rows) -> Result<Vec<f64>> {
        let (count, width) = (self.rows.len(), self.rows[0].len());
        let rounding = 2.0 * (count + width + 4) as f64 * f64::EPSILON;
        let lengths: Vec<f64> = self.rows.iter().map(|row| dot(row, row).sqrt()).collect();
        let (mut combinations, mut directions, mut heights, mut errors) = (Rows::new(), Rows::new(), vec![], vec![]);
        for (row, own) in coordinates.iter().enumerate() {
            budget::spend(3 * count * width)?;
            let (mut combination, mut vector, mut weight) = (vec![0.0; row + 1], vec![0.0; width], 0.0);
            for (other, earlier) in combinations.iter().enumerate() {
                subtract_multiple(&mut combination, own[other] / coordinates[other][other], earlier);
            }
            combination[row] = 1.0;
            for ((&factor, other), length) in combination.iter().zip(&self.rows).zip(&lengths) {
                subtract_multiple(&mut vector, -factor, other);
                weight += factor.abs() * length;
            }
            let height = dot(&vector, &vector).sqrt();
            errors.push(rounding * (weight / height + 2.0));
            heights.push(height);
            directions.push(vector.iter().map(|entry| entry / height).collect());
            combinations.push(combination);
        }
        let deviation = |i: usize, j: usize| {
            (dot(&directions[i], &directions[j]) - f64::from(i == j)).abs()
                + errors[i]
                + errors[j]
                + errors[i] * errors[j]
        };
        let is_near_identity = (0..count).all(|i| (0..count).map(|j| deviation(i, j)).sum::<f64>() <= 0.05);
        Ok(heights.iter().map(|height| if is_near_identity { 0.95 * height } else { 0.0 }).collect())
    }
}
