//! Dense interpolation over ZZ, modulo sixteen primes at once: an integer polynomial that is a function
//! of the values of others. The function is exact at every point and prime, so none can be unlucky.

use super::lower_set::{Bounds, LowerSet};
use super::table::{Stage, Table};
use crate::algebra::numbers::batches::{Batch, Digits, Lanes, Ratio, reconstruct};
use crate::algebra::numbers::primes;
use crate::algebra::{Int, Poly, Result, Ring, budget, parallel};
use std::ops::Range;

/// A grid that needs more memory than this is not worth trying before a direct method.
const ROOMY_BYTES: f64 = 300e6;

/// Bounds on the result.
pub struct IntegerGrid {
    pub bounds: Bounds,
    pub bits: f64,
}

impl IntegerGrid {
    /// The work that `interpolate` would take, given that of the function; `None` if the grid is too large.
    pub fn cost(&self, function_cost: f64) -> Option<f64> {
        let (axes, points, batches) =
            (&self.bounds.axes, self.bounds.point_count(), primes::batches_for(self.bits) as f64);
        let per_point =
            function_cost + axes.iter().map(|axis| 2.0 * f64::from(axis.1)).sum::<f64>() + 60.0 + 10.0 * batches;
        (points * (batches * 128.0 + 16.0 * axes.len() as f64 + 64.0) < ROOMY_BYTES)
            .then_some(points * batches * per_point)
    }

    /// The polynomial whose value at each point is the function of the values that the numerators
    /// of the inputs take there. The inputs involve only the grid's variables.
    pub fn interpolate(
        &self,
        ring: &Ring,
        inputs: &[&Poly],
        function: impl Fn(&Batch, &[Lanes]) -> Result<Ratio> + Sync,
    ) -> Result<Poly> {
        let (batches, points) = (Batch::enough_for(self.bits)?, LowerSet::new(&self.bounds));
        let variables: Vec<usize> = self.bounds.axes.iter().map(|axis| axis.0).collect();
        let Table { coefficients, stages } = Table::new(inputs, None, &variables)?;
        let coefficients: Vec<Digits> = coefficients.into_iter().map(Digits::new).collect();
        // A task takes one batch and one value of the first variable.
        let slices = groups(&points, 0..points.len(), 0);
        let shared_tables = if slices.len() > 1 { batches.len() } else { 0 };
        let tables = parallel::map_small(shared_tables, |index| batches[index].reduce(&coefficients))?;
        let tasks = batches.len() * slices.len();
        let values = parallel::map_small(tasks, |task| {
            budget::report("modular images", task, tasks);
            let (batch, slice) = (&batches[task / slices.len()], slices[task % slices.len()].clone());
            let own_table = if tables.is_empty() { batch.reduce(&coefficients)? } else { Vec::new() };
            let (table, mut ratios) =
                (tables.get(task / slices.len()).unwrap_or(&own_table), Vec::with_capacity(slice.len()));
            evaluate(batch, table, &stages, (&points, slice), &function, &mut ratios)?;
            Ok(ratios)
        })?;
        let lines: Vec<Vec<u32>> = (0..variables.len()).flat_map(|axis| points.lines(axis)).collect();
        let images = parallel::map_small(batches.len(), |index| {
            let batch = &batches[index];
            newton(batch, batch.quotients(&values[index * slices.len()..][..slices.len()].concat()), &lines)
        })?;
        drop(values);
        let integers = reconstruct(&batches, points.len(), |batch, point| images[batch][point])?;
        let (mut builder, mut exponents) = (Poly::builder(ring), vec![0; ring.variable_count()]);
        for (index, integer) in integers.into_iter().enumerate().rev() {
            variables.iter().zip(points.point(index)).for_each(|(&variable, &exponent)| exponents[variable] = exponent);
            builder.push(&exponents, integer);
        }
        Ok(builder.finish())
    }
}

/// Cuts a range of points where their coordinate on an axis changes.
fn groups(points: &LowerSet, range: Range<usize>, axis: usize) -> Vec<Range<usize>> {
    let ends = (range.start + 1..range.end)
        .filter(|&index| points.point(index).get(axis) != points.point(index - 1).get(axis));
    ends.chain([range.end]).scan(range.start, |start, end| Some(std::mem::replace(start, end)..end)).collect()
}

/// Appends the function's values at points that agree in the variables already substituted.
fn evaluate(
    batch: &Batch,
    table: &[Lanes],
    stages: &[Stage],
    (points, range): (&LowerSet, Range<usize>),
    function: &impl Fn(&Batch, &[Lanes]) -> Result<Ratio>,
    values: &mut Vec<Ratio>,
) -> Result<()> {
    let Some((stage, later)) = stages.split_first() else {
        return function(batch, table).map(|value| values.push(value));
    };
    let axis = points.point(0).len() - stages.len();
    let (mut powers, mut next) = (vec![batch.one; stage.longest], vec![Lanes::default(); stage.next_size]);
    for group in groups(points, range, axis) {
        budget::spend(4 * table.len())?;
        let node = batch.small(points.point(group.start)[axis]);
        (1..powers.len()).for_each(|power| powers[power] = batch.mul(&powers[power - 1], &node));
        stage.runs.iter().for_each(|(run, target)| next[*target] = batch.dot(&table[run.clone()], &powers));
        evaluate(batch, &next, later, (points, group), function, values)?;
    }
    Ok(())
}

/// From values at the nodes 0, 1, 2, … to divided differences on every axis, and then to coefficients.
fn newton(batch: &Batch, mut values: Vec<Lanes>, lines: &[Vec<u32>]) -> Result<Vec<Lanes>> {
    let longest = lines.iter().map(Vec::len).max().unwrap_or(0) as u32;
    let factorials = (0..longest).scan(batch.one, |factorial, k| {
        *factorial = batch.mul(factorial, &batch.small(k.max(1)));
        Some(Ratio(batch.one, *factorial))
    });
    let (inverse_factorials, minus_one) = (batch.quotients(&factorials.collect::<Vec<_>>()), batch.neg(&batch.one));
    let negated_nodes: Vec<Lanes> = (0..longest).map(|node| batch.neg(&batch.small(node))).collect();
    for line in lines {
        let mut reversed: Vec<Lanes> = line.iter().rev().map(|&point| values[point as usize]).collect();
        for (order, &point) in line.iter().enumerate() {
            budget::spend(4 * reversed.len())?;
            values[point as usize] = batch.mul(&reversed[line.len() - 1 - order], &inverse_factorials[order]);
            batch.add_next(&mut reversed[..line.len() - order], &minus_one);
        }
    }
    for line in lines {
        let mut coefficients: Vec<Lanes> = line.iter().map(|&point| values[point as usize]).collect();
        for node in (1..line.len() - 1).rev() {
            budget::spend(4 * line.len())?;
            batch.add_next(&mut coefficients[node..], &negated_nodes[node]);
        }
        line.iter().zip(coefficients).for_each(|(&point, coefficient)| values[point as usize] = coefficient);
    }
    Ok(values)
}

/// log₂ of the Euclidean length of a row whose entries are measured by the sum of their coefficients.
/// The product of these over a matrix's rows bounds its determinant's coefficients (Goldstein and Graham).
pub fn row_bits<'a>(row: impl IntoIterator<Item = &'a Poly>) -> f64 {
    let norm =
        |entry: &Poly| entry.coefficients().iter().fold(Int::ZERO, |sum, coefficient| &sum + &coefficient.abs()).log2();
    let norms: Vec<f64> = row.into_iter().filter(|entry| !entry.is_zero()).map(norm).collect();
    let largest = norms.iter().copied().fold(0.0, f64::max);
    largest + norms.iter().map(|norm| (2.0 * (norm - largest)).exp2()).sum::<f64>().max(1.0).log2() / 2.0
}
