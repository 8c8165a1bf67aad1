//! Dense interpolation over a finite field: polynomials whose values at each point are a function of
//! the values that some inputs take there.
//!
//! The function may refuse a point. The values there are then read off a random line through it, so a
//! field needs only somewhat more elements than the degree, however many points there are.

use super::Monomial;
use super::lower_set::{Bounds, LowerSet, Nodes};
use super::table::{Stage, Table};
use crate::algebra::dense::{self, Dense};
use crate::algebra::numbers::Field;
use crate::algebra::numbers::fields::with_roomy_field;
use crate::algebra::random::Random;
use crate::algebra::{Error, Int, Poly, Result, Ring, budget, parallel};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

/// The inputs and the bounds, prepared once for any number of fields.
pub struct Grid<'a> {
    bounds: Bounds,
    table: Table<'a>,
    points: LowerSet,
    variable_count: usize,
}

/// The values of the results at a point, given the inputs' there; `None` for a bad point.
pub trait Function<F: Field>: Fn(&[F::Element]) -> Option<Dense<F>> + Sync {}
impl<F: Field, T: Fn(&[F::Element]) -> Option<Dense<F>> + Sync> Function<F> for T {}

/// The time that a grid takes, in about a nanosecond, given that of its function and of a product.
pub fn cost(bounds: &Bounds, results: usize, function_cost: f64, product_cost: f64) -> f64 {
    let along_axes: f64 = bounds.axes.iter().map(|axis| 20.0 + f64::from(axis.1.min(100)) * product_cost).sum();
    bounds.point_count() * (function_cost + 100.0 + results as f64 * along_axes)
}

/// A function with one result and no bad points, over any field.
pub trait Total: Sync {
    fn value<F: Field>(&self, field: &F, values: &[F::Element]) -> F::Element;
}

/// The time of a product in the field that [`Grid::polynomial`] would use, without building that.
pub fn product_cost(p: &Int, bounds: &Bounds) -> f64 {
    match (p.log2(), Grid::elements_needed(bounds).log2()) {
        (bits, _) if bits > 64.0 => (p.words() * p.words() * 2) as f64,
        (bits, _) if bits > 50.0 => 1.3,
        (bits, needed) if bits >= needed => 0.3,
        (bits, needed) if bits * (needed / bits).ceil() <= 20.0 => 2.5,
        _ => 40.0,
    }
}

/// The work of [`Grid::polynomial`], in the units of the budget; `None` if it would take too much memory to be worth trying.
pub fn work(bounds: &Bounds, product_cost: f64, function_cost: f64) -> Option<f64> {
    const MOST_POINTS: f64 = 4e6;
    (bounds.point_count() <= MOST_POINTS).then(|| cost(bounds, 1, function_cost, product_cost) / 2.0)
}

impl<'a> Grid<'a> {
    /// The function gets each input as its coefficients in the `main` variable, up to its degree there,
    /// or else as one value. Every other variable of the inputs is an axis.
    pub fn new(inputs: &[&'a Poly], main: Option<usize>, bounds: Bounds) -> Result<Grid<'a>> {
        budget::reserve(bounds.point_count() * (12 * bounds.axes.len() + 64) as f64)?;
        let variables: Vec<usize> = bounds.axes.iter().map(|axis| axis.0).collect();
        let (table, points) = (Table::new(inputs, main, &variables)?, LowerSet::new(&bounds));
        Ok(Grid { table, points, bounds, variable_count: inputs[0].ring().variable_count() })
    }

    /// The same inputs under other bounds for the same variables.
    pub fn set_bounds(&mut self, bounds: Bounds) {
        (self.points, self.bounds) = (LowerSet::new(&bounds), bounds);
    }

    /// So many elements suffice for a function that refuses no point.
    pub fn elements_needed(bounds: &Bounds) -> f64 {
        f64::from(bounds.highest_degree()) + 2.0
    }

    /// The one result of a function, in a ring over GF(p).
    pub fn polynomial(&self, ring: &Ring, function: &impl Total) -> Result<Poly> {
        let p = ring.modulus().ok_or(Error::Broken("a grid needs a finite field"))?;
        with_roomy_field!(p, Grid::elements_needed(&self.bounds), |field| {
            let found = self.interpolate(
                field,
                1,
                &|values: &[_]| Some(vec![function.value(field, values)]),
                &mut Random::new(1),
            )?;
            self.lifted(ring, field, &found.unwrap_or_default().concat())
        })
    }

    /// The polynomial with one result's coefficients, which lie in the prime field.
    pub fn lifted<F: Field>(&self, ring: &Ring, field: &F, coefficients: &[F::Element]) -> Result<Poly> {
        let integers: Option<Vec<Int>> = coefficients.iter().map(|&value| field.lift(value)).collect();
        Ok(self.with_coefficients(ring, integers.ok_or(Error::Broken("a result left the prime field"))?))
    }

    pub fn with_coefficients(&self, ring: &Ring, coefficients: impl IntoIterator<Item = Int>) -> Poly {
        Poly::from_terms(ring, self.monomials().zip(coefficients).filter(|term| !term.1.is_zero()).collect(), &Int::ONE)
    }

    /// For each of so many results its coefficients, point by point. `None` if too many points were bad.
    pub fn interpolate<F: Field>(
        &self,
        field: &F,
        results: usize,
        function: &impl Function<F>,
        random: &mut Random,
    ) -> Result<Option<Vec<Dense<F>>>> {
        if field.size().log2() < Grid::elements_needed(&self.bounds).log2() - 1e-9 {
            return Ok(None);
        }
        budget::reserve((3 * self.points.len() * results * size_of::<F::Element>()) as f64)?;
        let nodes: Vec<Nodes<F>> =
            self.bounds.axes.iter().map(|axis| Nodes::new(field, axis.1 as usize + 1, random)).collect();
        let coefficients: Dense<F> =
            self.table.coefficients.iter().map(|coefficient| field.reduce(coefficient)).collect();
        // A task takes the points with one value of the first variable.
        let first = |index: usize| self.points.point(index).first();
        let starts: Vec<usize> =
            (0..self.points.len()).filter(|&index| index == 0 || first(index) != first(index - 1)).collect();
        let (seed, has_failed) = (random.word(), AtomicBool::new(false));
        let slices = parallel::map_small(starts.len(), |task| {
            budget::report("points", task, starts.len());
            let mut walk = Walk::new(field, &self.table.stages, &coefficients);
            let (mut values, mut bad) = (Vec::new(), 0);
            for index in starts[task]..starts.get(task + 1).copied().unwrap_or(self.points.len()) {
                let coordinate = |(&node, nodes): (&u32, &Nodes<F>)| nodes.nodes[node as usize];
                let point: smallvec::SmallVec<[_; 8]> =
                    self.points.point(index).iter().zip(&nodes).map(coordinate).collect();
                let found = function(walk.values_at(&point)).or_else(|| {
                    bad += 1;
                    let is_hopeless = bad > 3 + (index - starts[task]) / 8 || has_failed.load(Relaxed);
                    (!is_hopeless).then(|| self.along_a_line(&mut walk, &point, function, seed ^ index as u64))?
                });
                let Some(found) = found else {
                    has_failed.store(true, Relaxed);
                    return Ok(None);
                };
                values.extend(found);
            }
            Ok(Some(values))
        })?;
        let Some(slices) = slices.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let of_result = |result: usize| {
            slices.iter().flat_map(|slice| slice.iter().skip(result).step_by(results)).copied().collect()
        };
        Ok(Some(self.points.interpolate(field, &nodes, &(0..results).map(of_result).collect::<Vec<_>>())))
    }

    /// The values at a point, from those at other points of a random line through it.
    fn along_a_line<F: Field>(
        &self,
        walk: &mut Walk<F>,
        point: &[F::Element],
        function: &impl Function<F>,
        seed: u64,
    ) -> Option<Dense<F>> {
        let (field, mut random) = (walk.field, Random::new(seed));
        let count = self.bounds.total_degree.min(self.bounds.axes.iter().map(|axis| axis.1).sum()) as usize + 1;
        (0..4).filter(|_| field.size() > count.into()).find_map(|_| {
            let (nodes, direction): (_, Dense<F>) = (
                Nodes::new(field, count, &mut random),
                point.iter().map(|_| field.random_nonzero(&mut random)).collect(),
            );
            let moved = |step| -> Dense<F> {
                point.iter().zip(&direction).map(|(&a, &d)| field.add(a, field.mul(d, step))).collect()
            };
            let values: Vec<Dense<F>> =
                nodes.nodes.iter().map(|&step| function(walk.values_at(&moved(step)))).collect::<Option<_>>()?;
            let at_zero =
                |result: usize| nodes.interpolate(field, values.iter().map(|values| values[result]).collect())[0];
            Some((0..values[0].len()).map(at_zero).collect())
        })
    }

    /// The monomial of each point, in the order of the coefficients.
    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = Monomial> + ExactSizeIterator {
        (0..self.points.len()).map(|index| {
            let mut monomial = Monomial::from_elem(0, self.variable_count);
            self.bounds
                .axes
                .iter()
                .zip(self.points.point(index))
                .for_each(|(axis, &exponent)| monomial[axis.0] = exponent);
            monomial
        })
    }
}

/// Evaluates a table at one point after another, keeping the stages that a point shares with the last.
struct Walk<'a, F: Field> {
    field: &'a F,
    stages: &'a [Stage],
    coefficients: &'a [F::Element],
    /// What each stage has left, and the value that it was given.
    lists: Vec<Dense<F>>,
    point: Dense<F>,
    powers: Dense<F>,
}

impl<'a, F: Field> Walk<'a, F> {
    fn new(field: &'a F, stages: &'a [Stage], coefficients: &'a [F::Element]) -> Self {
        let lists = stages.iter().map(|stage| vec![F::ZERO; stage.next_size]).collect();
        Walk { field, stages, coefficients, lists, point: Vec::new(), powers: Vec::new() }
    }

    fn values_at(&mut self, point: &[F::Element]) -> &[F::Element] {
        let shared = self.point.iter().zip(point).take_while(|(old, new)| old == new).count();
        self.point.truncate(shared);
        for (depth, stage) in self.stages.iter().enumerate().skip(shared) {
            let (done, later) = self.lists.split_at_mut(depth);
            let list = done.last().map_or(self.coefficients, Vec::as_slice);
            dense::charge(self.field, list.len() + 8 * stage.runs.len());
            self.powers.clear();
            self.powers.extend(self.field.powers(point[depth]).take(stage.longest));
            for (run, target) in &stage.runs {
                later[0][*target] = self.field.dot(&list[run.clone()], &self.powers);
            }
            self.point.push(point[depth]);
        }
        self.lists.last().map_or(self.coefficients, Vec::as_slice)
    }
}
