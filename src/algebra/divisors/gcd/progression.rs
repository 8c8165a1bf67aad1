//! Images of a gcd's inputs at the points start·ratio^j, for rising j. Each term then only has to be
//! multiplied by its own ratio.

use super::degrees::SHARED_FROM_TERMS;
use super::images::{Part, Problem};
use crate::algebra::dense::{self, Dense};
use crate::algebra::interpolation::Powers;
use crate::algebra::numbers::Field;
use crate::algebra::{Poly, budget, parallel};

/// So many terms stay in the cache while they go through all the images that are asked for.
const TERMS_IN_BLOCK: usize = 1024;

/// The terms of f, g and Γ, in blocks that each belong to one coefficient in the main variable.
pub struct Blocks<'a> {
    problem: &'a Problem<'a>,
    blocks: Vec<Block<'a>>,
    degrees: Vec<u32>,
}

struct Block<'a> {
    poly: &'a Poly,
    terms: Vec<u32>,
    /// Among the coefficients of all three inputs.
    place: usize,
}

/// A number for each term, block by block.
pub type ByTerm<F> = Vec<Dense<F>>;

impl<'a> Blocks<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Blocks<'a> {
        let (mut blocks, mut first) = (Vec::new(), 0);
        for (poly, length) in problem.inputs().into_iter().zip(problem.lengths) {
            budget::charge(length + 4 * poly.term_count());
            let mut by_power = vec![Vec::new(); length];
            (0..)
                .zip(poly.terms())
                .for_each(|(term, (exponents, _))| by_power[exponents[problem.main] as usize].push(term));
            for (place, terms) in (first..).zip(&by_power) {
                blocks.extend(terms.chunks(TERMS_IN_BLOCK).map(|terms| Block { poly, terms: terms.to_vec(), place }));
            }
            first += length;
        }
        let degrees =
            problem.polys[0].degrees().into_iter().zip(problem.polys[1].degrees()).map(|(a, b)| a.max(b)).collect();
        Blocks { problem, blocks, degrees }
    }

    fn is_shared(&self) -> bool {
        self.problem.polys[0].term_count() > SHARED_FROM_TERMS
    }

    pub fn powers<'f, F: Field>(&self, field: &'f F, point: &[F::Element]) -> Powers<'f, F> {
        Powers::new(field, point, &self.degrees, self.problem.polys[0].term_count())
    }

    /// Each monomial's value, times the number that `factor` gives for its block, its place there and its coefficient.
    pub fn values<F: Field>(
        &self,
        powers: &Powers<F>,
        factor: impl Fn(usize, usize, &crate::algebra::Int) -> F::Element + Sync,
    ) -> ByTerm<F> {
        parallel::each(self.is_shared(), self.blocks.len(), |index| {
            let Block { poly, terms, .. } = &self.blocks[index];
            budget::charge(4 * terms.len() * self.degrees.len());
            let value = |(place, &term): (usize, &u32)| {
                powers.times(factor(index, place, &poly.coefficients()[term as usize]), poly.exponents(term as usize))
            };
            terms.iter().enumerate().map(value).collect()
        })
    }
}

/// The power sums of some parts' coefficients.
pub struct Progression<'a, F: Field> {
    field: &'a F,
    blocks: &'a Blocks<'a>,
    values: ByTerm<F>,
    ratios: &'a ByTerm<F>,
    parts: &'a [Part],
    /// By part, then by power of the main variable, then by j.
    pub sums: Vec<Vec<Dense<F>>>,
    pub count: usize,
}

impl<'a, F: Field> Progression<'a, F> {
    pub fn new(
        field: &'a F,
        blocks: &'a Blocks<'a>,
        values: ByTerm<F>,
        ratios: &'a ByTerm<F>,
        parts: &'a [Part],
    ) -> Self {
        let sums = parts.iter().map(|&part| vec![Vec::new(); blocks.problem.length(part)]).collect();
        Progression { field, blocks, values, ratios, parts, sums, count: 0 }
    }

    /// Goes on to so many images. False at a bad point.
    pub fn extend_to(&mut self, count: usize) -> bool {
        let (field, problem, steps) = (self.field, self.blocks.problem, count.saturating_sub(self.count));
        let is_shared = self.blocks.is_shared() && steps > 8;
        let advanced = parallel::each(is_shared, self.values.len(), |block| {
            let (mut values, mut sums) = (self.values[block].clone(), Vec::with_capacity(steps));
            for _ in 0..steps {
                dense::charge(field, values.len());
                sums.push(field.sum(&values));
                field.multiply_add(&mut values, &self.ratios[block], F::ZERO);
            }
            (values, sums)
        });
        let images = parallel::each(steps as f64 * problem.image_cost(field) > 200_000.0, steps, |step| {
            let mut inputs = vec![F::ZERO; problem.lengths.iter().sum()];
            for (block, (_, sums)) in self.blocks.blocks.iter().zip(&advanced) {
                inputs[block.place] = field.add(inputs[block.place], sums[step]);
            }
            let monic = problem.monic_gcd(field, &inputs)?;
            Some(self.parts.iter().map(|&part| problem.part(field, part, &inputs, &monic)).collect::<Vec<_>>())
        });
        (self.values, self.count) = (advanced.into_iter().map(|block| block.0).collect(), self.count + steps);
        for image in images {
            let Some(parts) = image else { return false };
            self.sums.iter_mut().flatten().zip(parts.into_iter().flatten()).for_each(|(sums, value)| sums.push(value));
        }
        true
    }
}
