//! Multiple polynomial remainder sequences, after Sasaki and Furukawa.
//!
//! Level 0 holds m members. Step i takes a divisor P_i(ν_i), with leading coefficient c_i, and
//! replaces every member k of at least its degree by prem(P_i(k), P_i(ν_i)) / β_i(k). The other
//! members are copied. Members, steps and levels count from 0 here.
//!
//! A step with several divisors runs as consecutive *partial steps*, one a divisor. A *stage* is
//! the state between two partial steps, so without such steps stages and levels are the same.

mod counts;
mod history;
mod layout;
mod matrix;
mod product;
mod rules;
#[cfg(test)]
mod tests;

use crate::algebra::prs::{self, Sequence, Trial};
use crate::algebra::{Error, Poly, Result, Ring, Univariate, budget, gcd};
pub use counts::Counts;
pub use history::History;
pub use layout::{Block, Layout, Row};
pub use matrix::PrsMatrix;
pub use product::{Factor, Product};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Method {
    /// Algorithm 1, which generalises the reduced sequence.
    Reduced,
    /// Algorithm 2: every member is the determinant of its PRS-matrix, up to sign.
    Subresultant,
    /// Algorithm 3.
    Trial,
    Euclidean,
    Primitive,
    /// The choice (5.23), the member's multiplier of the step before. Its division can fail.
    Naive,
}

/// The divisors of one step.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Divisors {
    One(usize),
    /// Each member's own divisor. A divisor names itself.
    Several(Vec<usize>),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct MultiPrs {
    method: Method,
    #[serde(with = "crate::sharing")]
    stages: Vec<Vec<Arc<Univariate>>>,
    history: History,
    /// Each member's multiplier at the last partial step, which Algorithm 1 and (5.23) divide by next.
    multipliers: Vec<Product>,
    /// c_i for each partial step.
    leading: Vec<Poly>,
    /// The values of the factors that are no leading coefficients.
    other_factors: Vec<Poly>,
    /// The stage of each level.
    level_stages: Vec<usize>,
    divisors: Vec<Divisors>,
    trials: Vec<Trial>,
}

impl MultiPrs {
    /// Level 0, of at least one member.
    pub fn new(members: Vec<Univariate>, method: Method) -> MultiPrs {
        let (leading, other_factors, divisors, trials) = Default::default();
        let history = History::new(members.iter().map(Univariate::degree).collect());
        let multipliers = vec![Product::one(); members.len()];
        let stages = vec![members.into_iter().map(Arc::new).collect()];
        MultiPrs {
            method,
            stages,
            history,
            multipliers,
            leading,
            other_factors,
            level_stages: vec![0],
            divisors,
            trials,
        }
    }

    /// A sequence of two nonzero polynomials, as two members that take turns.
    pub fn from_sequence(sequence: &Sequence) -> Result<MultiPrs> {
        let mut multi = MultiPrs::new(sequence.inputs().to_vec(), Method::Subresultant);
        let members = sequence.members()?;
        for step in 0..sequence.step_count() {
            let (member, divisor) = (step % 2, (step + 1) % 2);
            multi.begin(divisor, |k| k == member);
            let prs::Factors { alpha, beta } = sequence.factors(step)?;
            let full = members[step].multiplier(members[step + 1])?;
            let (above, below) =
                if alpha == full { (beta, Poly::one(multi.ring())) } else { (beta.mul(&full)?, alpha) };
            // Written over Algorithm 2's β, a subresultant's β is a sign, and λ stays small.
            let known = if *sequence.method() == prs::Method::Subresultant {
                multi.history.excess(member)?
            } else {
                Product::one()
            };
            let (known_above, known_below) = multi.evaluate(&known)?;
            let (above, below) = gcd::lowest_terms(&above.mul(&known_below)?, &below.mul(&known_above)?)?;
            let beta = known.times(&multi.other_factor(above)).over(&multi.other_factor(below));
            multi.record(member, members[step + 2].clone(), beta);
            multi.end_level(Divisors::One(divisor));
        }
        Ok(multi)
    }

    /// Adds a level. The divisors are members; a zero one is an error.
    pub fn step(&mut self, divisors: Divisors) -> Result<()> {
        match &divisors {
            Divisors::One(divisor) => self.partial_step(*divisor, |_| true)?,
            Divisors::Several(own) => {
                for divisor in (0..own.len()).filter(|&d| own.iter().enumerate().any(|(k, &own)| own == d && k != d)) {
                    self.partial_step(divisor, |member| own[member] == divisor)?;
                }
            }
        }
        self.end_level(divisors);
        Ok(())
    }

    /// Goes on in secondary order until one nonzero member, or only constants, remain.
    pub fn finish(&mut self) -> Result<()> {
        let highest = self.last().iter().map(|member| member.degree().max(0) as usize).max().unwrap_or(0);
        while let Some(divisor) = self.history.secondary_divisor() {
            budget::report("remainders", highest - self.last()[divisor].degree() as usize, highest);
            self.step(Divisors::One(divisor))?;
        }
        Ok(())
    }

    fn partial_step(&mut self, divisor: usize, is_assigned: impl Fn(usize) -> bool) -> Result<()> {
        if self.last()[divisor].is_zero() {
            return Err(Error::DivisionByZero);
        }
        let mut multipliers = vec![Product::one(); self.member_count()];
        for member in self.begin(divisor, is_assigned) {
            let (remainder, beta, alpha) = self.reduce(member)?;
            self.record(member, remainder, beta);
            multipliers[member] = alpha;
        }
        self.multipliers = multipliers;
        Ok(())
    }

    /// Opens a partial step, and returns the members that it reduces.
    fn begin(&mut self, divisor: usize, is_assigned: impl Fn(usize) -> bool) -> Vec<usize> {
        self.leading.push(self.last()[divisor].leading().clone());
        self.stages.push(self.last().to_vec());
        self.history.begin(divisor, is_assigned)
    }

    fn record(&mut self, member: usize, remainder: Univariate, beta: Product) {
        self.history.record(member, remainder.degree(), beta);
        self.stages[self.history.steps.len()][member] = Arc::new(remainder);
    }

    fn end_level(&mut self, divisors: Divisors) {
        self.level_stages.push(self.history.steps.len());
        self.divisors.push(divisors);
    }

    pub fn method(&self) -> Method {
        self.method
    }

    pub fn ring(&self) -> &Ring {
        self.stages[0][0].ring()
    }

    pub fn variable(&self) -> usize {
        self.stages[0][0].variable()
    }

    pub fn member_count(&self) -> usize {
        self.stages[0].len()
    }

    /// One entry a step.
    pub fn divisors(&self) -> &[Divisors] {
        &self.divisors
    }

    pub fn level_count(&self) -> usize {
        self.level_stages.len()
    }

    pub fn level(&self, level: usize) -> &[Arc<Univariate>] {
        &self.stages[self.level_stages[level]]
    }

    pub fn last(&self) -> &[Arc<Univariate>] {
        &self.stages[self.stages.len() - 1]
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    /// The level that a stage is, or is on its way from.
    pub fn level_of(&self, stage: usize) -> usize {
        self.level_stages.partition_point(|&start| start <= stage) - 1
    }

    /// c_i for each partial step.
    pub fn leading(&self) -> &[Poly] {
        &self.leading
    }

    pub fn trials(&self) -> &[Trial] {
        &self.trials
    }

    pub fn memory_bytes(&self) -> usize {
        self.stages.iter().flatten().map(|member| member.memory_bytes() / Arc::strong_count(member)).sum()
    }
}
