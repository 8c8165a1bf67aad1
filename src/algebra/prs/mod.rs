//! Remainder sequences of two polynomials.
//!
//! With members P_1, P_2, …, step i satisfies α_i·P_i = Q_i·P_(i+1) + β_i·P_(i+2), where α_i and
//! β_i are free of the main variable. The methods differ in their choice of β_i.

mod cofactors;
mod methods;
#[cfg(test)]
mod tests;
mod trial;
mod walk;

use super::{Poly, Result, Univariate};
pub use trial::{Trial, divide_by_trial};
pub use walk::{Scale, SubresultantWalk};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Method {
    /// β = 1.
    Euclidean,
    /// β is the content of the pseudo-remainder.
    Primitive,
    /// β is the previous step's α.
    Reduced,
    /// Every member is a subresultant.
    Subresultant,
    /// β is what trial division by earlier leading coefficients finds.
    Trial,
    /// α = β = 1: true remainders.
    Ordinary,
    /// Members are rows of the triangularized 1853 matrix, optionally as they were before a pivot passed them.
    Matrix { before_pivot: bool },
    /// Each member is the negated remainder, made primitive.
    Sturm,
    /// The caller's own β for each step.
    ByHand(Vec<Poly>),
}

#[derive(Debug, Clone)]
pub struct Factors {
    pub alpha: Poly,
    pub beta: Poly,
}

/// A sequence with its history. Members and steps count from 0 here.
#[derive(Debug)]
pub struct Sequence {
    method: Method,
    /// The polynomial of higher degree first; either may be zero.
    inputs: [Univariate; 2],
    members: Vec<Univariate>,
    factors: Vec<Factors>,
    trials: Vec<Trial>,
}

impl Sequence {
    pub fn new(f: Univariate, g: Univariate, method: Method) -> Result<Sequence> {
        let inputs = if f.degree() >= g.degree() { [f, g] } else { [g, f] };
        let members = inputs.iter().filter(|input| !input.is_zero()).cloned().collect();
        let mut sequence = Sequence { method, inputs, members, factors: Vec::new(), trials: Vec::new() };
        match sequence.method {
            _ if sequence.len() < 2 => {}
            Method::Matrix { before_pivot } => sequence.extend_by_matrix(before_pivot)?,
            _ => sequence.extend()?,
        }
        Ok(sequence)
    }

    pub fn method(&self) -> &Method {
        &self.method
    }

    /// With the method, these determine the sequence.
    pub fn inputs(&self) -> &[Univariate; 2] {
        &self.inputs
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn step_count(&self) -> usize {
        self.len().saturating_sub(2)
    }

    pub fn member(&self, index: usize) -> Result<&Univariate> {
        Ok(&self.members[index])
    }

    pub fn members(&self) -> Result<Vec<&Univariate>> {
        (0..self.len()).map(|index| self.member(index)).collect()
    }

    pub fn degree(&self, index: usize) -> i64 {
        self.members[index].degree()
    }

    pub fn leading(&self, index: usize) -> &Poly {
        self.members[index].leading()
    }

    pub fn factors(&self, step: usize) -> Result<Factors> {
        Ok(self.factors[step].clone())
    }

    pub fn quotient(&self, step: usize) -> Result<Univariate> {
        let alpha = self.factors(step)?.alpha;
        Ok(self.member(step)?.scaled(&alpha)?.div_rem(self.member(step + 1)?)?.0)
    }

    /// Whether a member lies more than one degree below the one before it, the inputs aside.
    pub fn is_abnormal(&self, index: usize) -> bool {
        index >= 2 && self.degree(index - 1) - self.degree(index) > 1
    }

    pub fn is_normal(&self) -> bool {
        !(0..self.len()).any(|index| self.is_abnormal(index))
    }

    pub fn trials(&self) -> &[Trial] {
        &self.trials
    }

    pub fn memory_bytes(&self) -> usize {
        let factors = self.factors.iter().map(|factors| factors.alpha.memory_bytes() + factors.beta.memory_bytes());
        self.members.iter().map(Univariate::memory_bytes).chain(factors).sum::<usize>() + size_of_val(&*self.trials)
    }
}
