//! Each method's β, for one member of the partial step that is open.

use super::{Counts, Factor, Method, MultiPrs, Product, Reduction};
use crate::algebra::prs::divide_by_trial;
use crate::algebra::{Result, Step, Univariate};

impl MultiPrs {
    /// E: the λ of the member's matrix over level 0 if nothing were divided at this step, and so
    /// exactly what its pseudo-remainder has in excess of that matrix's determinant.
    pub(super) fn excess(&self, member: usize) -> Result<Product> {
        Ok(Counts::new(self, self.partial_steps.len(), member, 0)?.lambda)
    }

    pub(super) fn reduce(&mut self, member: usize) -> Result<(Univariate, Reduction)> {
        let step = self.partial_steps.len() - 1;
        let place = Step { number: self.level_count(), member: member + 1 };
        let stage = &self.stages[step];
        let remainder = stage[member].pseudo_remainder(&stage[self.partial_steps[step].divisor])?;
        let mut alpha = Product::leading(step, self.gap(step, member) + 1);
        let previous =
            step.checked_sub(1).and_then(|previous| self.partial_steps[previous].reductions[member].as_ref());
        let previous_alpha = previous.map_or_else(Product::one, |previous| previous.alpha.clone());
        let (quotient, beta) = match self.method {
            Method::Euclidean => (remainder, Product::one()),
            Method::Primitive if remainder.is_zero() => (remainder, Product::one()),
            Method::Primitive => {
                let content = remainder.content()?;
                (remainder.over(&content)?, self.other_factor(content))
            }
            Method::Naive => {
                let divisor = self.evaluate(&previous_alpha)?.0;
                (remainder.divide(&divisor).map_err(|error| error.at(place))?, previous_alpha)
            }
            Method::Subresultant => {
                let excess = self.excess(member)?;
                (self.divide_by(remainder, &Product::one(), &excess)?, excess)
            }
            Method::Reduced => {
                let excess = self.excess(member)?;
                let correction = excess.clone().over(&previous_alpha);
                alpha = alpha.times(&correction.denominator());
                (self.divide_by(remainder, &previous_alpha, &correction)?, excess)
            }
            Method::Trial => {
                let earlier_trials = self.trials.len();
                let (quotient, _) = divide_by_trial(remainder, &self.leading[..step], place, &mut self.trials)?;
                let mut beta = Product::one();
                for trial in &self.trials[earlier_trials..] {
                    beta.multiply_by(Factor::Leading(trial.source), &trial.removed.into());
                }
                (quotient, beta)
            }
        };
        Ok((quotient, Reduction { beta, alpha }))
    }

    /// Multiplies by the denominator of `fraction`, then divides by `first` and by its numerator.
    fn divide_by(&self, remainder: Univariate, first: &Product, fraction: &Product) -> Result<Univariate> {
        if remainder.is_zero() {
            return Ok(remainder);
        }
        let (above, below) = self.evaluate(fraction)?;
        remainder.scaled(&below)?.over(&self.evaluate(first)?.0)?.over(&above)
    }
}
