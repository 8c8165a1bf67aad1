//! Polynomials laid out for evaluation at many points that share their first coordinates.

use super::Monomial;
use crate::algebra::{Int, Poly, Result, budget};
use std::ops::Range;

/// The coefficients of some polynomials as one list, and the stages that reduce it to their values.
pub struct Table<'a> {
    pub coefficients: Vec<&'a Int>,
    /// One for each variable that gets a value.
    pub stages: Vec<Stage>,
}

/// One variable's substitution: each dense run of coefficients gives one entry of the next list.
pub struct Stage {
    pub runs: Vec<(Range<usize>, usize)>,
    pub longest: usize,
    pub next_size: usize,
}

impl<'a> Table<'a> {
    /// What is left at the end is, for each input in turn, its coefficients by rising power of the
    /// `main` variable, or else its one value. The inputs involve no other variables than these.
    pub fn new(inputs: &[&'a Poly], main: Option<usize>, variables: &[usize]) -> Result<Table<'a>> {
        // A key is a place in the final list, and then the exponents with the first variable last.
        let (mut terms, mut size): (Vec<(Monomial, &Int)>, usize) = (Vec::new(), 0);
        for poly in inputs {
            budget::spend(32 * (poly.term_count() + 1))?;
            let key = |exponents: &[u32]| {
                let place = size as u32 + main.map_or(0, |main| exponents[main]);
                [place].into_iter().chain(variables.iter().rev().map(|&variable| exponents[variable])).collect()
            };
            terms.extend(poly.terms().rev().map(|(exponents, coefficient)| (key(exponents), coefficient)));
            size += main.map_or(1, |main| poly.degree(main).max(0) as usize + 1);
        }
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        // From the final list backwards, `slots` is the entry that each term's prefix falls in.
        let mut slots: Vec<usize> = terms.iter().map(|term| term.0[0] as usize).collect();
        let mut stages = Vec::new();
        for depth in 1..=variables.len() {
            budget::spend(8 * terms.len())?;
            let mut stage = Stage { runs: Vec::new(), longest: 0, next_size: std::mem::take(&mut size) };
            let mut first = 0;
            while first < terms.len() {
                let slot = slots[first];
                let run = &terms[first..first + slots[first..].iter().take_while(|&&other| other == slot).count()];
                let length = run[run.len() - 1].0[depth] as usize + 1;
                stage.runs.push((size..size + length, slot));
                run.iter().zip(&mut slots[first..]).for_each(|(term, slot)| *slot = size + term.0[depth] as usize);
                (first, size, stage.longest) = (first + run.len(), size + length, stage.longest.max(length));
            }
            stages.insert(0, stage);
        }
        budget::reserve(64.0 * size as f64)?;
        let mut coefficients = vec![&Int::ZERO; size];
        terms.iter().zip(slots).for_each(|(term, slot)| coefficients[slot] = term.1);
        Ok(Table { coefficients, stages })
    }
}
