//! Faugère's F4 over a prime field: all pairs of the lowest degree are reduced together, as one matrix.

mod blocks;
mod by_primes;
mod division;
mod echelon;
mod matrix;
mod packing;
mod pairs;
mod trace;
mod vanishing;

use super::{Order, Series};
use crate::algebra::dense::{Dense, integers};
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::{Arrange, Int, Poly, Result, Ring, budget};
pub use blocks::RowField;
use blocks::Workspace;
pub use division::{Division, contains_all, is_basis};
use echelon::Elimination;
pub use echelon::Sparse;
use matrix::{Draft, Matrix, Row};
use packing::{Packing, Supports, selected};
use pairs::Pairs;
use std::ops::Range;

/// The nonzero generators of an ideal, over ZZ or GF(p).
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub ring: &'a Ring,
    pub generators: &'a [Poly],
    pub order: Order,
    /// For the homogenised grevlex basis of an ideal, its Hilbert series. That tells how many elements
    /// each degree has (Traverso). The result is then for the ideal itself, and has only what the order keeps.
    pub series: Option<&'a Series>,
}

/// One matrix, with only what led to new elements, and those elements as rows of it.
struct Step {
    matrix: Matrix,
    results: Vec<Row>,
}

/// The generators are its first elements, and the reduced basis, ascending, is its last.
pub struct Run<F: RowField> {
    pub field: F,
    supports: Supports,
    inputs: Vec<Vec<Int>>,
    /// All but the generators are monic.
    coefficients: Vec<Dense<F>>,
    pub basis: Range<usize>,
    /// For a run that is to be replayed. The last step only reduces the tails of a minimal basis.
    steps: Option<Vec<Step>>,
    /// Whether a matrix gave an element of a lower degree than its own.
    pub has_fallen: bool,
}

/// The reduced basis over GF(p). The ring of the result lacks the variable that homogenises, if there is one.
pub fn over_field(problem: Problem, p: &Int, ring: &Ring) -> Result<Vec<Poly>> {
    with_prime_field!(p, |field| {
        let run = Run::new(field, problem, false)?;
        let poly =
            |element: usize| run.supports.poly(ring, element, integers::lifted(field, &run.coefficients[element]));
        run.basis.clone().map(poly).collect()
    })
}

impl<F: RowField + Clone> Run<F> {
    pub fn new(field: &F, problem: Problem, keeps_steps: bool) -> Result<Run<F>> {
        Packing::fitting(problem.ring, problem.generators, problem.order, |packing| {
            let (supports, inputs) = Supports::of(packing, problem.generators);
            let coefficients = inputs.iter().map(|input| input.iter().map(|c| field.reduce(c)).collect()).collect();
            let (field, steps) = (field.clone(), keeps_steps.then(Vec::new));
            let mut run = Run { field, supports, inputs, coefficients, basis: 0..0, steps, has_fallen: false };
            let workspace = Workspace::new();
            let complete = run.complete(&workspace, problem.series)?;
            run.interreduce(&workspace, complete, problem).map(|()| run)
        })
    }

    /// Adds elements until some are a minimal basis, and returns those.
    fn complete(&mut self, workspace: &Workspace<F>, target: Option<&Series>) -> Result<Vec<usize>> {
        let mut waiting: Vec<(u64, usize)> =
            (0..self.inputs.len()).map(|input| (self.supports.total_degree(input), input)).collect();
        let (mut pairs, mut series, mut leading) = (Pairs::default(), Series::of(&[])?, Vec::new());
        while let Some(degree) = waiting.iter().map(|input| input.0).chain(pairs.lowest_degree()).min() {
            let (taken, inputs) =
                (pairs.take(degree), Vec::from_iter(waiting.extract_if(.., |input| input.0 == degree)));
            let rank = match target.map(|target| series.first_difference(target)) {
                Some(None) => break,
                Some(Some((lacking, _))) if degree < lacking => continue,
                difference => difference.flatten().and_then(|(_, count)| count.to_i64()).map(|count| count as usize),
            };
            let mut draft = Draft::new(&self.supports);
            draft.add_pairs(&taken)?;
            inputs.iter().try_for_each(|input| draft.add_element(input.1))?;
            for element in self.reduce(workspace, draft.close(&pairs.active)?, degree, rank)? {
                let monomial = self.supports.leading(element);
                self.has_fallen |= self.supports.packing.degree(monomial) < degree;
                if monomial.iter().all(|&word| word == 0) {
                    return Ok(vec![element]);
                }
                if target.is_some() {
                    let exponents: Vec<u32> = self.supports.packing.exponents(monomial);
                    series.add_generator(&leading, &exponents)?;
                    leading.push(exponents);
                }
                pairs.insert(&self.supports, element)?;
            }
        }
        Ok(pairs.active)
    }

    /// Returns the new elements, the highest first.
    fn reduce(
        &mut self,
        workspace: &Workspace<F>,
        (mut matrix, monomials): (Matrix, Vec<u64>),
        degree: u64,
        rank: Option<usize>,
    ) -> Result<Range<usize>> {
        budget::report_matrix(degree, matrix.pivots.len() + matrix.rows.len(), matrix.column_count);
        // Low rows need few pivots, and so are the ones to find useful.
        matrix.rows.arrange_by_key(|row| (std::cmp::Reverse(row.columns[0]), row.columns.len()));
        let elimination =
            Elimination::new(&self.field, workspace, &self.coefficients, matrix.column_count, &matrix.pivots);
        let echelon = elimination.echelon(&matrix.rows, rank)?;
        let numbered = std::mem::take(&mut matrix.rows).into_iter().enumerate();
        matrix.rows = numbered.filter(|row| echelon.useful.binary_search(&row.0).is_ok()).map(|row| row.1).collect();
        Ok(self.adopt(matrix, &monomials, echelon.rows))
    }

    fn interreduce(&mut self, workspace: &Workspace<F>, mut elements: Vec<usize>, problem: Problem) -> Result<()> {
        if problem.series.is_some() {
            elements.retain(|&element| problem.order.keeps(&self.leading_monomial(element)));
            elements.iter().for_each(|&element| self.supports.dehomogenise(element));
        }
        let (supports, mut leading) = (&self.supports, Vec::new());
        let all: Vec<u64> = elements.iter().flat_map(|&element| supports.leading(element)).copied().collect();
        let ascending = supports.packing.descending(&all).into_iter().rev().map(|position| elements[position as usize]);
        let (mut minimal, mut draft) = (Vec::new(), Draft::new(supports));
        for element in ascending {
            if supports.packing.first_divisor(&leading, supports.leading(element)).is_none() {
                leading.extend_from_slice(supports.leading(element));
                minimal.push(element);
                draft.add_element(element)?;
            }
        }
        let (matrix, monomials) = draft.close(&minimal)?;
        let elimination =
            Elimination::new(&self.field, workspace, &self.coefficients, matrix.column_count, &matrix.pivots);
        let rows = elimination.with_reduced_tails(&matrix.rows)?;
        self.basis = self.adopt(matrix, &monomials, rows);
        Ok(())
    }

    /// Makes elements of the rows that a matrix gave.
    fn adopt(&mut self, mut matrix: Matrix, monomials: &[u64], rows: Vec<Sparse<F>>) -> Range<usize> {
        let (first, mut results) = (self.coefficients.len(), Vec::new());
        for Sparse { columns, values } in rows {
            self.supports.monomials.push(selected(monomials, self.supports.packing.width, &columns));
            results.push(Row { element: self.coefficients.len(), columns });
            self.coefficients.push(values);
        }
        if let Some(steps) = self.steps.as_mut().filter(|_| !results.is_empty()) {
            let numbers = matrix.prune();
            results.iter_mut().flat_map(|row| &mut row.columns).for_each(|column| *column = numbers[*column as usize]);
            steps.push(Step { matrix, results });
        }
        first..self.coefficients.len()
    }

    /// Descending, and in the variables of a ring that may lack the last one.
    pub fn monomials(&self, element: usize, ring: &Ring) -> Vec<Vec<u32>> {
        let packed = self.supports.monomials[element].chunks_exact(self.supports.packing.width);
        packed
            .map(|monomial| self.supports.packing.exponents::<Vec<u32>>(monomial)[..ring.variable_count()].to_vec())
            .collect()
    }

    pub fn leading_monomials(&self) -> Vec<Vec<u32>> {
        self.basis.clone().map(|element| self.leading_monomial(element)).collect()
    }

    fn leading_monomial(&self, element: usize) -> Vec<u32> {
        self.supports.packing.exponents(self.supports.leading(element))
    }
}
