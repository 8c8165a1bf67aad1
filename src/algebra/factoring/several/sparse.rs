//! From the factors at a point to the whole factors, one variable at a time (Monagan and Tuncer; Chen and Monagan).
//!
//! A factor that is known in the variables before y shows which monomials its coefficients in y can have.
//! So it is interpolated from as many planes as a coefficient has terms. Each plane gives it up to a
//! number, which the known factor fixes: no leading coefficient has to be guessed.

use super::plane::{Plane, Rows, shift};
use crate::algebra::dense::{self, Dense};
use crate::algebra::interpolation::sparse::Vandermonde;
use crate::algebra::interpolation::{Monomial, Powers, Terms};
use crate::algebra::numbers::Field;
use crate::algebra::random::Random;
use crate::algebra::{Result, budget, parallel};
use rustc_hash::{FxHashMap, FxHashSet};

/// In a small field, monomials often have equal values, and another try is cheap.
const MOST_RATIOS: usize = 300;

/// A polynomial, and the values of all its variables but the first, at which the lifting starts.
pub struct Start<'a, F: Field> {
    pub plane: Plane<'a, F>,
    /// Descending, as all terms here are.
    pub terms: &'a Terms<F>,
    pub degrees: &'a [u32],
    pub point: Dense<F>,
}

/// The values of some terms at the powers of one point, summed in runs.
struct Progression<F: Field> {
    values: Dense<F>,
    ratios: Dense<F>,
    /// The end of each run, and the powers of y and x that its sum belongs to.
    runs: Vec<(usize, [usize; 2])>,
}

impl<F: Field> Progression<F> {
    fn new(terms: &Terms<F>, powers: &Powers<F>, one: F::Element, variable: usize) -> Self {
        let place = |term: usize| [terms[term].0[variable] as usize, terms[term].0[0] as usize];
        let mut order: Vec<usize> = (0..terms.len()).collect();
        budget::charge(40 * terms.len());
        order.sort_by_key(|&term| terms[term].0[variable]);
        let (mut end, runs) = (0, order.chunk_by(|&a, &b| place(a) == place(b)));
        Progression {
            values: order.iter().map(|&term| terms[term].1).collect(),
            ratios: order.iter().map(|&term| powers.times(one, &terms[term].0)).collect(),
            runs: runs.map(|run| ((end += run.len(), end).1, place(run[0]))).collect(),
        }
    }

    fn ranges(&self) -> impl Iterator<Item = (std::ops::Range<usize>, [usize; 2])> {
        self.runs.iter().scan(0, |start, &(end, place)| Some((std::mem::replace(start, end)..end, place)))
    }

    fn has_distinct_ratios(&self) -> bool {
        self.ranges().all(|(range, _)| FxHashSet::from_iter(&self.ratios[range.clone()]).len() == range.len())
    }

    fn next(&mut self, field: &F) -> Rows<F> {
        dense::charge(field, 3 * self.values.len() + 20 * self.runs.len());
        field.multiply_add(&mut self.values, &self.ratios, F::ZERO);
        let [height, width] = [0, 1].map(|axis| self.runs.iter().map(|run| run.1[axis] + 1).max().unwrap_or(0));
        let mut rows = vec![vec![F::ZERO; width]; height];
        self.ranges().for_each(|(range, [y, x])| rows[y][x] = field.sum(&self.values[range]));
        rows
    }
}

/// Without zero rows above, and around a value of y. `None` if the degree in x falls there.
fn centred<F: Field>(field: &F, mut rows: Rows<F>, degree: u32, value: F::Element) -> Option<Rows<F>> {
    while rows.pop_if(|row| row.iter().all(|&entry| entry == F::ZERO)).is_some() {}
    shift(field, &mut rows, value);
    rows.first()?.get(degree as usize).is_some_and(|&leading| leading != F::ZERO).then_some(rows)
}

impl<F: Field> Start<'_, F> {
    /// The polynomial in the first variable and one other, around the point.
    pub fn through(&self, variable: usize) -> Option<Rows<F>> {
        let (field, mut point) = (self.plane.field, self.point.clone());
        (point[0], point[variable]) = (field.one(), field.one());
        let powers = Powers::new(field, &point, self.degrees, self.terms.len());
        let [width, height] = [0, variable].map(|variable| self.degrees[variable] as usize + 1);
        budget::or_unwind(budget::reserve((width * height * size_of::<F::Element>()) as f64));
        let mut rows = vec![vec![F::ZERO; width]; height];
        for (monomial, coefficient) in self.terms {
            dense::charge(field, 10 * point.len());
            let sum = &mut rows[monomial[variable] as usize][monomial[0] as usize];
            *sum = field.add(*sum, powers.times(*coefficient, monomial));
        }
        centred(field, rows, self.degrees[0], self.point[variable])
    }

    /// The factors that have these images at the point, and leave a cofactor. `None` if there are none, or luck was bad.
    pub fn lift(&self, images: &[Dense<F>], random: &mut Random) -> Result<Option<Vec<Terms<F>>>> {
        let (field, count) = (self.plane.field, self.degrees.len());
        // The polynomial with values for the last variable, the last two, and so on.
        let mut slices: Vec<Terms<F>> = Vec::new();
        for variable in (2..count).rev() {
            let powers: Dense<F> =
                field.powers(self.point[variable]).take(self.degrees[variable] as usize + 1).collect();
            let runs = slices.last().unwrap_or(self.terms).chunk_by(|a, b| a.0[..variable] == b.0[..variable]);
            let term = |run: &[(Monomial, F::Element)]| {
                dense::charge(field, 20 * run.len());
                let summands = run.iter().map(|term| field.mul(term.1, powers[term.0[variable] as usize]));
                (with_power(&run[0].0, variable, 0), summands.fold(F::ZERO, |a, b| field.add(a, b)))
            };
            slices.push(runs.map(term).collect());
        }
        let terms = |image: &Dense<F>| -> Terms<F> {
            let terms = image.iter().enumerate().rev().filter(|term| *term.1 != F::ZERO);
            terms.map(|(power, &value)| (with_power(&vec![0; count], 0, power), value)).collect()
        };
        let mut factors: Vec<Terms<F>> = images.iter().map(terms).collect();
        for variable in 1..count {
            budget::report("variables", variable, count);
            let slice = slices.pop();
            let Some(wider) = self.widened(slice.as_ref().unwrap_or(self.terms), &factors, variable, random)? else {
                return Ok(None);
            };
            factors = wider;
        }
        Ok(Some(factors))
    }

    /// The factors with one more variable in them.
    fn widened(
        &self,
        slice: &Terms<F>,
        known: &[Terms<F>],
        variable: usize,
        random: &mut Random,
    ) -> Result<Option<Vec<Terms<F>>>> {
        let field = self.plane.field;
        let mut tries = (0..MOST_RATIOS).map(|_| {
            let ratio =
                |other: usize| if (1..variable).contains(&other) { field.random_nonzero(random) } else { field.one() };
            let powers = Powers::new(field, &Vec::from_iter((0..self.degrees.len()).map(ratio)), self.degrees, 0);
            let factors = known.iter().map(|factor| Progression::new(factor, &powers, field.one(), variable));
            (factors.collect::<Vec<_>>(), powers)
        });
        let Some((mut factors, powers)) = tries.find(|found| found.0.iter().all(Progression::has_distinct_ratios))
        else {
            return Ok(None);
        };
        let count = factors.iter().flat_map(Progression::ranges).map(|run| run.0.len()).max().unwrap_or(0);
        let area = (self.degrees[0] as f64 + 1.0) * (self.degrees[variable] as f64 + 1.0);
        budget::reserve(2.0 * count as f64 * area * size_of::<F::Element>() as f64)?;
        let mut whole = Progression::new(slice, &powers, field.one(), variable);
        let mut next =
            || (whole.next(field), factors.iter_mut().map(|factor| factor.next(field).swap_remove(0)).collect());
        let planes: Vec<(Rows<F>, Rows<F>)> = (0..count).map(|_| next()).collect();
        let planes = parallel::consume_small(planes, |(rows, images)| Ok(self.in_plane(rows, &images, variable)))?;
        let Some(planes) = planes.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let interpolated = |index: usize| {
            let (mut terms, height) =
                (Terms::<F>::new(), planes.iter().map(|plane| plane[index].len()).max().unwrap_or(0));
            for (range, [_, x]) in factors[index].ranges() {
                let nodes = &factors[index].ratios[range.clone()];
                let (system, inverses) = (Vandermonde::new(field, nodes), field.inverses(nodes));
                for y in 0..height {
                    let sum = |plane: &Vec<Rows<F>>| plane[index].get(y).map_or(F::ZERO, |row| row[x]);
                    let sums: Dense<F> = planes[..nodes.len()].iter().map(sum).collect();
                    let mut values =
                        if sums.iter().all(|&sum| sum == F::ZERO) { Vec::new() } else { system.solve(&sums) };
                    field.multiply_add(&mut values, &inverses, F::ZERO);
                    let found = known[index][range.clone()].iter().zip(values).filter(|term| term.1 != F::ZERO);
                    terms.extend(found.map(|(term, value)| (with_power(&term.0, variable, y), value)));
                }
            }
            terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
            terms
        };
        Ok(Some((0..known.len()).map(interpolated).collect()))
    }

    /// The factors of one plane that have these images at the point's value of y.
    fn in_plane(&self, rows: Rows<F>, images: &[Dense<F>], variable: usize) -> Option<Vec<Rows<F>>> {
        let (field, value) = (self.plane.field, self.point[variable]);
        let rows = centred(field, rows, self.degrees[0], value)?;
        let (mut factors, mut cofactor) = (Rows::<F>::new(), rows[0].clone());
        for image in images {
            image.last().filter(|&&leading| leading != F::ZERO)?;
            let rest;
            (cofactor, rest) = dense::div_rem(field, cofactor, image);
            factors.push(rest.is_empty().then(|| dense::monic(field, image.clone()))?);
        }
        factors.push(dense::monic(field, cofactor));
        let mut found = self.plane.polynomials(&rows, &self.plane.lift(&rows, &factors, rows.len())?)?;
        found.pop();
        for (factor, image) in found.iter_mut().zip(images) {
            let scale = field.mul(image[image.len() - 1], field.inverse(factor[0][image.len() - 1]));
            factor.iter_mut().for_each(|row| field.scale(row, scale));
            shift(field, factor, field.neg(value));
        }
        Some(found)
    }
}

fn with_power(monomial: &[u32], variable: usize, power: usize) -> Monomial {
    let mut monomial = Monomial::from_slice(monomial);
    monomial[variable] = power as u32;
    monomial
}

/// The product of a polynomial and its distinct images under a ↦ a^q, with a leading coefficient 1.
pub fn norm<F: Field>(field: &F, mut terms: Terms<F>, q: &crate::algebra::Int) -> Terms<F> {
    let inverse = field.inverse(terms[0].1);
    terms.iter_mut().for_each(|term| term.1 = field.mul(term.1, inverse));
    let (mut product, mut conjugate) = (terms.clone(), terms.clone());
    while field.size() != *q {
        conjugate.iter_mut().for_each(|term| term.1 = field.pow_long(term.1, q));
        if conjugate == terms {
            break;
        }
        let mut sums: FxHashMap<Monomial, F::Element> = FxHashMap::default();
        for (first, a) in &product {
            dense::charge(field, 40 * conjugate.len());
            for (second, b) in &conjugate {
                let sum = sums.entry(first.iter().zip(second).map(|(a, b)| a + b).collect()).or_insert(F::ZERO);
                *sum = field.add(*sum, field.mul(*a, *b));
            }
        }
        product = sums.into_iter().filter(|term| term.1 != F::ZERO).collect();
    }
    product
}
