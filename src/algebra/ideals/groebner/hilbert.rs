//! The Hilbert series of a monomial ideal.

use super::monomials::{degree, divides};
use crate::algebra::{Int, Result, budget};
use std::collections::BTreeMap;

/// The nonzero coefficients of the numerator over (1 - t)ⁿ, for n variables.
pub struct Series(BTreeMap<u64, Int>);

impl Series {
    pub fn of(generators: &[Vec<u32>]) -> Result<Series> {
        let mut series = Series(BTreeMap::from([(0, Int::ONE)]));
        let mut generators: Vec<&Vec<u32>> = generators.iter().collect();
        generators.sort_by_key(|generator| degree(generator));
        let mut minimal: Vec<Vec<u32>> = Vec::new();
        for generator in generators {
            budget::spend(minimal.len() + 20)?;
            if !minimal.iter().any(|lower| divides(lower, generator)) {
                minimal.push(generator.clone());
            }
        }
        // In lexicographic order each quotient below loses a variable soon, which keeps the recursion short.
        minimal.sort_unstable();
        (0..minimal.len()).try_for_each(|index| series.add_generator(&minimal[..index], &minimal[index]))?;
        Ok(series)
    }

    /// N(I + m) = N(I) - t^deg(m)·N(I : m).
    pub fn add_generator(&mut self, old: &[Vec<u32>], new: &[u32]) -> Result<()> {
        budget::spend(old.len() * (40 + new.len()) + 200)?;
        let quotient: Vec<Vec<u32>> =
            old.iter().map(|old| old.iter().zip(new).map(|(a, b)| a.saturating_sub(*b)).collect()).collect();
        let removed = if quotient == old {
            self.0.clone()
        } else {
            stacker::maybe_grow(64 << 10, 1 << 20, || Series::of(&quotient))?.0
        };
        for (power, coefficient) in removed {
            *self.0.entry(power + degree(new)).or_insert(Int::ZERO) -= &coefficient;
        }
        self.0.retain(|_, coefficient| !coefficient.is_zero());
        Ok(())
    }

    /// The lowest degree in which the two quotients have different dimensions, and by how much this one's is larger.
    pub fn first_difference(&self, other: &Series) -> Option<(u64, Int)> {
        let powers = self.0.keys().chain(other.0.keys());
        let power = powers.filter(|power| self.0.get(power) != other.0.get(power)).min()?;
        let [own, others] = [self, other].map(|series| series.0.get(power).unwrap_or(&Int::ZERO));
        Some((*power, own - others))
    }

    /// `None` for the unit ideal. The numerator is (1 - t)^codimension times a polynomial whose value at 1 is the degree.
    pub fn codimension_and_degree(&self) -> Option<(usize, Int)> {
        let mut terms: Vec<(u64, Int)> =
            self.0.iter().map(|(power, coefficient)| (*power, coefficient.clone())).collect();
        (0..).take_while(|_| !self.0.is_empty()).find_map(|order: u64| {
            let derivative = terms.iter().fold(Int::ZERO, |sum, term| &sum + &term.1);
            for (power, coefficient) in &mut terms {
                *coefficient = (&*coefficient * &power.saturating_sub(order).into()).over(&(order + 1).into());
            }
            (!derivative.is_zero()).then(|| (order as usize, derivative.abs()))
        })
    }
}

/// That of a monomial ideal, which its radical has too; `None` for the unit ideal.
pub fn codimension(generators: &[Vec<u32>]) -> Result<Option<usize>> {
    let radical: Vec<Vec<u32>> =
        generators.iter().map(|monomial| monomial.iter().map(|&exponent| exponent.min(1)).collect()).collect();
    Ok(Series::of(&radical)?.codimension_and_degree().map(|found| found.0))
}
