//! One equation, reduced as a multi-PRS in secondary order.
//!
//! The paper records each step as a change of unknowns, and substitutes back at the end. Here each
//! member carries the vector of unknowns at which the left side takes that member as its value, and
//! the steps act on member and vector alike. That is the same substitution, done as it goes.

use super::{Method, Trace, Vector, vector};
use crate::algebra::multi_prs::{Factor, History, Product};
use crate::algebra::{Poly, Result, Univariate};
use serde::{Deserialize, Serialize};

/// One elimination step, for the hover.
#[derive(Debug, Serialize, Deserialize)]
pub struct Step {
    pub equation: usize,
    pub divisor: usize,
    /// Of the members after the step.
    pub degrees: Vec<i64>,
    pub bits: u64,
    /// The common β of (24), and the factors τ of (26), in Algorithm 2's leading coefficients.
    pub beta: Product,
    pub surplus: Vec<Product>,
}

pub struct Reduced {
    /// The gcd of the coefficients, if one is not zero, and the unknowns that give it.
    pub gcd: Option<(Univariate, Vector)>,
    pub kernel: Vec<Vector>,
}

struct Elimination {
    method: Method,
    /// Each member in the first place, followed by its unknowns.
    members: Vec<Vector>,
    /// The shape and the leading coefficients of Algorithm 2's sequence.
    history: History,
    leading: Vec<Poly>,
    /// τ: a member of (24) is this times Algorithm 2's.
    surplus: Vec<Product>,
}

/// Reduces the left side `row`, restricted to the combinations of `basis`.
pub fn reduce(
    row: &[Univariate],
    basis: Vec<Vector>,
    method: Method,
    equation: usize,
    trace: &mut Trace,
) -> Result<Reduced> {
    let members: Vec<Vector> = basis
        .into_iter()
        .map(|unknowns| Ok([vec![vector::dot(row, &unknowns)?], unknowns].concat()))
        .collect::<Result<_>>()?;
    let history = History::new(members.iter().map(|member| member[0].degree()).collect());
    let mut elimination =
        Elimination { method, surplus: vec![Product::one(); members.len()], members, history, leading: Vec::new() };
    while let Some(divisor) = elimination.history.secondary_divisor() {
        let beta = elimination.step(divisor)?;
        let level = || elimination.members.iter().map(|member| &member[0]);
        trace.levels.extend((equation == 0).then(|| level().cloned().collect()));
        let (degrees, bits) = (elimination.history.last().to_vec(), level().map(Univariate::bits).max().unwrap_or(0));
        trace.steps.push(Step { equation, divisor, degrees, bits, beta, surplus: elimination.surplus.clone() });
    }
    // What is left is one nonzero member, or constants: (22) or (21).
    let mut members = elimination.members;
    let gcd = members.iter().position(|member| !member[0].is_zero()).map(|position| members.remove(position));
    let kernel = members.into_iter().map(|member| match &gcd {
        Some(gcd) if !member[0].is_zero() => vector::combine(&member[1..], gcd[0].leading(), &member[0], &gcd[1..]),
        _ => Ok(member[1..].to_vec()),
    });
    Ok(Reduced { kernel: kernel.collect::<Result<_>>()?, gcd: gcd.map(|gcd| (gcd[0].clone(), gcd[1..].to_vec())) })
}

impl Elimination {
    /// Returns the common β.
    fn step(&mut self, divisor: usize) -> Result<Product> {
        let step = self.history.steps.len();
        let reduced = self.history.begin(divisor, |_| true);
        let others: Vec<usize> =
            (0..self.members.len()).filter(|&k| k != divisor && !self.members[k][0].is_zero()).collect();
        let power = reduced.iter().map(|&k| self.history.gap(step, k) + 1).max().unwrap_or(0);
        let pivot = self.members[divisor].clone();

        let mut excesses = vec![Product::one(); self.members.len()];
        let mut beta = Product::one();
        if self.method != Method::Euclidean {
            reduced.iter().try_for_each(|&k| self.history.excess(k).map(|excess| excesses[k] = excess))?;
            let own_surplus =
                if self.method == Method::Reduced { self.surplus[divisor].clone() } else { Product::one() };
            self.leading.push(pivot[0].leading().over(&self.evaluate(&own_surplus)?.0)?);
            beta = self.update_surplus(&others, &excesses, power);
        }
        for &k in &others {
            let own_power = (self.history.gap(step, k) + 1).max(0);
            let (quotient, _) = self.members[k][0].pseudo_divide(&pivot[0])?;
            let remainder = vector::combine(&self.members[k], &pivot[0].leading().pow(own_power)?, &quotient, &pivot)?;
            let (rest_of_alpha, (above, below)) = match self.method {
                Method::Euclidean | Method::Reduced => {
                    (pivot[0].leading().pow(power - own_power)?, self.evaluate(&beta)?)
                }
                Method::Factored | Method::Auto => (Poly::one(pivot[0].ring()), self.evaluate(&excesses[k])?),
            };
            self.members[k] = vector::over(&vector::scaled(&remainder, &rest_of_alpha.mul(&below)?)?, &above)?;
        }
        reduced.into_iter().for_each(|k| self.history.record(k, self.members[k][0].degree(), excesses[k].clone()));
        Ok(beta)
    }

    /// Takes every τ through a step with the common multiplier lc^power, and returns what they then share.
    fn update_surplus(&mut self, others: &[usize], excesses: &[Product], power: i64) -> Product {
        let step = self.history.steps.len() - 1;
        let mut alpha = Product::leading(step, power);
        alpha.multiply_by_power(&self.surplus[self.history.steps[step].divisor], &power.into());
        for &k in others {
            let own_multiplier = Product::leading(step, (self.history.gap(step, k) + 1).max(0));
            self.surplus[k] = self.surplus[k].clone().times(&alpha).times(&excesses[k]).over(&own_multiplier);
        }
        let beta =
            others.iter().map(|&k| self.surplus[k].clone()).reduce(|a, b| a.common(&b)).unwrap_or_else(Product::one);
        others.iter().for_each(|&k| self.surplus[k] = self.surplus[k].clone().over(&beta));
        beta
    }

    fn evaluate(&self, product: &Product) -> Result<(Poly, Poly)> {
        product.evaluate(self.members[0][0].ring(), |(Factor::Leading(step) | Factor::Other(step))| &self.leading[step])
    }
}
