//! The shape of a multi-PRS: degrees, divisors and each β as a product. The PRS-matrices' counts
//! depend on nothing else, so the Diophantine solver keeps one for its own members too.

use super::{Counts, Product};
use crate::algebra::Result;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct PartialStep {
    pub divisor: usize,
    /// For each member that the step reduces.
    pub betas: Vec<Option<Product>>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct History {
    /// n_s(k), by stage.
    degrees: Vec<Vec<i64>>,
    pub steps: Vec<PartialStep>,
}

impl History {
    pub fn new(degrees: Vec<i64>) -> History {
        History { degrees: vec![degrees], steps: Vec::new() }
    }

    /// Opens a partial step with every β at 1, and returns the members that it reduces.
    pub fn begin(&mut self, divisor: usize, is_assigned: impl Fn(usize) -> bool) -> Vec<usize> {
        let degrees = self.last().to_vec();
        let is_reduced = |&k: &usize| k != divisor && is_assigned(k) && degrees[k] >= degrees[divisor];
        let reduced = (0..degrees.len()).filter(is_reduced).collect();
        self.steps.push(PartialStep {
            divisor,
            betas: (0..degrees.len()).map(|k| is_reduced(&k).then(Product::one)).collect(),
        });
        self.degrees.push(degrees);
        reduced
    }

    /// E for a member of the open step: the λ of its matrix over level 0 if nothing were divided
    /// now, and so exactly what its pseudo-remainder has in excess of that matrix's determinant.
    pub fn excess(&self, member: usize) -> Result<Product> {
        Ok(Counts::new(self, self.steps.len(), member, 0)?.lambda)
    }

    pub fn record(&mut self, member: usize, degree: i64, beta: Product) {
        let step = self.steps.len() - 1;
        (self.degrees[step + 1][member], self.steps[step].betas[member]) = (degree, Some(beta));
    }

    pub fn last(&self) -> &[i64] {
        &self.degrees[self.steps.len()]
    }

    /// n_s(k).
    pub fn degree(&self, stage: usize, member: usize) -> i64 {
        self.degrees[stage][member]
    }

    /// d_s(k).
    pub fn gap(&self, step: usize, member: usize) -> i64 {
        self.degree(step, member) - self.degree(step, self.steps[step].divisor)
    }

    /// The next divisor in secondary order, or `None` once one nonzero member or only constants remain.
    /// Of the first two nonzero members it is the one of lower degree, and the second on a tie. So
    /// those two run their own sequence, and the others are carried along.
    pub fn secondary_divisor(&self) -> Option<usize> {
        let degrees = self.last();
        let mut nonzero = (0..degrees.len()).filter(|&member| degrees[member] >= 0);
        let (first, second) = (nonzero.next()?, nonzero.next()?);
        degrees.iter().any(|&degree| degree > 0).then_some(if degrees[first] < degrees[second] {
            first
        } else {
            second
        })
    }
}
