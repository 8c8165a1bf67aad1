//! Evaluation and interpolation: an integer polynomial that is a function of the values of others.
//!
//! The points are the exponent vectors that the result can have, so there are exactly as many as
//! unknown coefficients. On such a lower set Newton's interpolation goes one axis at a time. The
//! function is exact at every point and prime, so none of them can be unlucky.

use super::{Batch, Digits, Lanes, Ratio, primes, reconstruct};
use crate::algebra::{Int, Poly, Result, Ring, budget, parallel};

const MAX_BYTES: f64 = 300e6;

/// Bounds on the result.
pub struct Grid {
    /// The variables that it involves, each with its degree.
    pub axes: Vec<(usize, u32)>,
    pub total_degree: u32,
    pub bits: f64,
}

/// One variable's substitution: each dense run of coefficients gives one entry of the next table.
struct Stage {
    runs: Vec<(std::ops::Range<usize>, usize)>,
    longest: usize,
    next_size: usize,
}

impl Grid {
    /// The work that `interpolate` would take, given that of the function; `None` if the grid is too large.
    pub fn cost(&self, function_cost: f64) -> Option<f64> {
        let in_box: f64 = self.axes.iter().map(|axis| f64::from(axis.1) + 1.0).product();
        let in_simplex: f64 =
            (1..=self.axes.len()).map(|k| (f64::from(self.total_degree) + k as f64) / k as f64).product();
        let (points, batches) = (in_box.min(in_simplex), primes::batches_for(self.bits) as f64);
        let per_point =
            function_cost + self.axes.iter().map(|axis| 2.0 * f64::from(axis.1)).sum::<f64>() + 60.0 + 10.0 * batches;
        (points * (batches * 128.0 + 16.0 * self.axes.len() as f64 + 64.0) < MAX_BYTES)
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
        let batches = Batch::enough_for(self.bits)?;
        let (coefficients, stages) = self.tables(inputs)?;
        let mut points = Vec::new();
        self.list_points(&mut Vec::new(), &mut points);
        // A task takes one batch and one value of the first variable.
        let slices: Vec<&[Vec<u32>]> = points.chunk_by(|a, b| a.first() == b.first()).collect();
        let tables = if slices.len() > 1 {
            parallel::map_small(batches.len(), |index| batches[index].reduce(&coefficients))?
        } else {
            Vec::new()
        };
        let tasks = batches.len() * slices.len();
        let values = parallel::map_small(tasks, |task| {
            budget::report("modular images", task, tasks);
            let (batch, slice) = (&batches[task / slices.len()], slices[task % slices.len()]);
            let own_table = if tables.is_empty() { batch.reduce(&coefficients)? } else { Vec::new() };
            let mut ratios = Vec::with_capacity(slice.len());
            evaluate(
                batch,
                tables.get(task / slices.len()).unwrap_or(&own_table),
                &stages,
                slice,
                &function,
                &mut ratios,
            )?;
            Ok(ratios)
        })?;
        let lines = lines(&points);
        let images = parallel::map_small(batches.len(), |index| {
            let batch = &batches[index];
            newton(batch, batch.quotients(&values[index * slices.len()..][..slices.len()].concat()), &lines)
        })?;
        drop(values);
        let integers = reconstruct(&batches, points.len(), |batch, point| images[batch][point])?;
        let (mut builder, mut exponents) = (Poly::builder(ring), vec![0; ring.variable_count()]);
        for (point, integer) in points.iter().zip(integers).rev() {
            self.axes.iter().zip(point).for_each(|(axis, &exponent)| exponents[axis.0] = exponent);
            builder.push(&exponents, integer);
        }
        Ok(builder.finish())
    }

    /// In rising lexicographic order.
    fn list_points(&self, prefix: &mut Vec<u32>, points: &mut Vec<Vec<u32>>) {
        let Some(&(_, degree)) = self.axes.get(prefix.len()) else { return points.push(prefix.clone()) };
        for exponent in 0..=degree.min(self.total_degree - prefix.iter().sum::<u32>()) {
            prefix.push(exponent);
            self.list_points(prefix, points);
            prefix.pop();
        }
    }

    /// The inputs' coefficients as one table, and the stages that reduce it to one value an input.
    fn tables(&self, inputs: &[&Poly]) -> Result<(Vec<Digits>, Vec<Stage>)> {
        // A key is an input and its exponents, the first variable last. Zero inputs get a zero term.
        let mut terms: Vec<(Vec<u32>, &Int)> = Vec::new();
        for (input, poly) in (0..).zip(inputs) {
            budget::spend(32 * (poly.term_count() + 1))?;
            let key = |exponents: &[u32]| {
                [input].into_iter().chain(self.axes.iter().rev().map(|axis| exponents[axis.0])).collect()
            };
            terms.extend(poly.terms().map(|(exponents, coefficient)| (key(exponents), coefficient)));
            terms.extend(poly.is_zero().then(|| (key(&vec![0; poly.ring().variable_count()]), &Int::ZERO)));
        }
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        // From the final table backwards, `slots` is the entry that each term's prefix falls in.
        let (mut slots, mut size): (Vec<usize>, _) =
            (terms.iter().map(|term| term.0[0] as usize).collect(), inputs.len());
        let mut stages = Vec::new();
        for depth in 1..=self.axes.len() {
            let mut stage = Stage { runs: Vec::new(), longest: 0, next_size: std::mem::take(&mut size) };
            let mut first = 0;
            for run in terms.chunk_by(|a, b| a.0[..depth] == b.0[..depth]) {
                let length = run[run.len() - 1].0[depth] as usize + 1;
                stage.runs.push((size..size + length, slots[first]));
                run.iter().zip(&mut slots[first..]).for_each(|(term, slot)| *slot = size + term.0[depth] as usize);
                (first, size, stage.longest) = (first + run.len(), size + length, stage.longest.max(length));
            }
            stages.insert(0, stage);
        }
        budget::reserve((size * size_of::<Lanes>()) as f64)?;
        let mut table = vec![&Int::ZERO; size];
        terms.iter().zip(slots).for_each(|(term, slot)| table[slot] = term.1);
        Ok((table.into_iter().map(Digits::new).collect(), stages))
    }
}

/// Appends the function's values at points that agree in the variables already substituted.
fn evaluate(
    batch: &Batch,
    table: &[Lanes],
    stages: &[Stage],
    points: &[Vec<u32>],
    function: &impl Fn(&Batch, &[Lanes]) -> Result<Ratio>,
    values: &mut Vec<Ratio>,
) -> Result<()> {
    let Some((stage, later)) = stages.split_first() else {
        return function(batch, table).map(|value| values.push(value));
    };
    let axis = points[0].len() - stages.len();
    let (mut powers, mut next) = (vec![batch.one; stage.longest], vec![Lanes::default(); stage.next_size]);
    for group in points.chunk_by(|a, b| a[axis] == b[axis]) {
        budget::spend(4 * table.len())?;
        let node = batch.small(group[0][axis]);
        (1..powers.len()).for_each(|power| powers[power] = batch.mul(&powers[power - 1], &node));
        stage.runs.iter().for_each(|(run, target)| next[*target] = batch.dot(&table[run.clone()], &powers));
        evaluate(batch, &next, later, group, function, values)?;
    }
    Ok(())
}

/// The points of every line along the first axis, then those along the second, and so on.
fn lines(points: &[Vec<u32>]) -> Vec<Vec<usize>> {
    let along = |axis: usize| {
        let others = |&index: &usize| (&points[index][..axis], &points[index][axis + 1..]);
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by_key(others);
        order
            .chunk_by(|a, b| others(a) == others(b))
            .filter(|line| line.len() > 1)
            .map(<[usize]>::to_vec)
            .collect::<Vec<_>>()
    };
    (0..points[0].len()).flat_map(along).collect()
}

/// From values at the nodes 0, 1, 2, … to divided differences on every axis, and then to coefficients.
fn newton(batch: &Batch, mut values: Vec<Lanes>, lines: &[Vec<usize>]) -> Result<Vec<Lanes>> {
    let longest = lines.iter().map(Vec::len).max().unwrap_or(0) as u32;
    let factorials = (0..longest).scan(batch.one, |factorial, k| {
        *factorial = batch.mul(factorial, &batch.small(k.max(1)));
        Some(Ratio(batch.one, *factorial))
    });
    let (inverse_factorials, minus_one) = (batch.quotients(&factorials.collect::<Vec<_>>()), batch.neg(&batch.one));
    let negated_nodes: Vec<Lanes> = (0..longest).map(|node| batch.neg(&batch.small(node))).collect();
    for line in lines {
        let mut reversed: Vec<Lanes> = line.iter().rev().map(|&point| values[point]).collect();
        for (order, &point) in line.iter().enumerate() {
            budget::spend(4 * reversed.len())?;
            values[point] = batch.mul(&reversed[line.len() - 1 - order], &inverse_factorials[order]);
            batch.add_next(&mut reversed[..line.len() - order], &minus_one);
        }
    }
    for line in lines {
        let mut coefficients: Vec<Lanes> = line.iter().map(|&point| values[point]).collect();
        for node in (1..line.len() - 1).rev() {
            budget::spend(4 * line.len())?;
            batch.add_next(&mut coefficients[node..], &negated_nodes[node]);
        }
        line.iter().zip(coefficients).for_each(|(&point, coefficient)| values[point] = coefficient);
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
