//! A run for generators over ZZ, replayed at other primes without its useless rows (Traverso), and lifted.

use super::blocks::Workspace;
use super::by_primes::Replay;
use super::echelon::{Elimination, Sparse};
use super::matrix::Row;
use super::vanishing::{Claim, Integers};
use super::{Run, Step};
use crate::algebra::numbers::WordField;
use crate::algebra::numbers::digits::Digits;
use crate::algebra::numbers::primes::Drawn;
use crate::algebra::numbers::proportions::{self, Image};
use crate::algebra::numbers::vectors::floats::WIDTH;
use crate::algebra::{Int, Poly, Result, Ring, parallel};
use std::ops::Range;

impl Run<WordField> {
    fn steps(&self) -> &[Step] {
        self.steps.as_deref().unwrap_or_default()
    }

    /// About the work of a replay for each prime, one at a time and with a prime in each lane.
    fn replay_costs(&self) -> [f64; 2] {
        // With a prime in each lane, more terms than this no longer fit the cache.
        const CACHED_TERMS: usize = 50_000;
        let (mut alone, mut together) = (0, 0);
        for Step { matrix, .. } in self.steps() {
            let entries: usize = matrix.pivots.iter().map(|pivot| 3 * pivot.columns.len() / 2 + 20).sum();
            alone += entries * matrix.rows.len().div_ceil(WIDTH) + 10 * matrix.column_count + 1000;
            together += ((entries + matrix.column_count) * matrix.rows.len() + 10 * matrix.column_count) / WIDTH + 300;
        }
        let terms: usize = self.coefficients.iter().map(Vec::len).sum();
        [alone as f64, together as f64 * if terms > CACHED_TERMS { 2.5 } else { 1.0 }]
    }

    pub fn replay_cost(&self) -> f64 {
        self.replay_costs().into_iter().fold(f64::MAX, f64::min)
    }

    /// The coefficients of all elements. `None` if the prime gives other leading monomials, or more terms.
    fn replay(&self, field: &WordField, inputs: &[Digits], workspace: &Workspace<WordField>) -> Result<Option<Image>> {
        let powers = Digits::powers(field, inputs);
        let mut coefficients: Image = inputs.iter().map(|input| input.residues(field, &powers)).collect();
        for Step { matrix, results } in self.steps() {
            let elimination = Elimination::new(field, workspace, &coefficients, matrix.column_count, &matrix.pivots);
            let rows = match coefficients.len() == self.basis.start {
                true => elimination.with_reduced_tails(&matrix.rows)?,
                false => elimination.echelon(&matrix.rows, None)?.rows,
            };
            let aligned: Option<Image> =
                rows.into_iter().zip(results).map(|(row, expected)| aligned(row, expected)).collect();
            let Some(aligned) = aligned.filter(|aligned| aligned.len() == results.len()) else { return Ok(None) };
            coefficients.extend(aligned);
        }
        Ok(Some(coefficients))
    }

    /// Primitive coefficients for some elements, which agree with this run modulo its prime. `None` if that prime was unlucky.
    fn lift(&self, elements: &[usize], fields: Drawn) -> Result<Option<Vec<Vec<Int>>>> {
        let (inputs, workspace) =
            (Vec::from_iter(self.inputs.iter().map(|input| Digits::new(input))), Workspace::new());
        let known = elements.iter().map(|&element| self.coefficients[element].clone()).collect();
        let [alone, together] = self.replay_costs();
        proportions::lift_in_groups((&self.field, &known), fields, if together < alone { WIDTH } else { 1 }, |group| {
            let Ok(fields) = group.try_into() else {
                let wanted =
                    |mut all: Image| elements.iter().map(|&element| std::mem::take(&mut all[element])).collect();
                return Ok(self.replay(&group[0], &inputs, &workspace)?.map(|all| vec![wanted(all)]));
            };
            let mut replay = Replay::new(fields, &inputs);
            for step in self.steps() {
                if !replay.take(step, step.results[0].element == self.basis.start)? {
                    return Ok(None);
                }
            }
            Ok(Some(replay.images(elements)))
        })
    }

    fn polys(
        &self,
        ring: &Ring,
        elements: impl IntoIterator<Item = usize>,
        coefficients: Vec<Vec<Int>>,
    ) -> Result<Vec<Poly>> {
        let numbered = elements.into_iter().zip(coefficients).collect();
        parallel::consume_small(numbered, |(element, coefficients)| self.supports.poly(ring, element, coefficients))
    }

    /// The lifts of some elements, without a proof of anything.
    pub fn candidates(&self, ring: &Ring, elements: Range<usize>, fields: Drawn) -> Result<Option<Vec<Poly>>> {
        let lifted = self.lift(&Vec::from_iter(elements.clone()), fields)?;
        lifted.map(|coefficients| self.polys(ring, elements, coefficients)).transpose()
    }

    /// The lifted basis, if its elements are proved to be members of the ideal.
    ///
    /// Every element of the run is lifted. The rows of a step are members, and are independent of its pivots
    /// since they are so modulo the prime. If they lie in the span of those and of equally many new elements,
    /// the new elements lie in theirs.
    pub fn members(&self, ring: &Ring, fields: Drawn) -> Result<Option<Vec<Poly>>> {
        let Some(lifted) = self.lift(&Vec::from_iter(self.inputs.len()..self.basis.end), fields)? else {
            return Ok(None);
        };
        let integers = Integers::new(self.inputs.iter().cloned().chain(lifted).collect());
        let claims = self.steps().iter().map(|Step { matrix, results }| {
            let (mut pivots, is_last) = (Vec::from_iter(&matrix.pivots), results[0].element == self.basis.start);
            pivots.extend(results.iter().filter(|_| !is_last));
            Claim::new(matrix.column_count, pivots, if is_last { results } else { &matrix.rows })
        });
        if !integers.all_vanish(&Vec::from_iter(claims))? {
            return Ok(None);
        }
        self.polys(ring, self.basis.clone(), { integers.lists }.split_off(self.basis.start)).map(Some)
    }
}

/// A row's values in the columns of another, if it starts in the same one and has no others.
fn aligned(row: Sparse<WordField>, expected: &Row) -> Option<Vec<u64>> {
    if row.columns == expected.columns {
        return Some(row.values);
    }
    let mut entries = row.columns.iter().zip(row.values).peekable();
    let values: Vec<u64> = expected
        .columns
        .iter()
        .map(|column| entries.next_if(|entry| entry.0 == column).map_or(0, |entry| entry.1))
        .collect();
    (values[0] != 0 && entries.next().is_none()).then_some(values)
}
