//! Each method's β, for one member of the partial step that is open.

use super::{Factor, Method, MultiPrs, Product};
use crate::algebra::prs::divide_by_trial;
use crate::algebra::{Result, Step, Univariate};

impl MultiPrs {
    /// The member's remainder, its β, and its multiplier α.
    pub(super) fn reduce(&mut self, member: usize) -> Result<(Univariate, Product, Product)> {
        let step = self.history.steps.len() - 1;
        let place = Step { number: self.level_count(), member: member + 1 };
        let stage = &self.stages[step];
        let remainder = stage[member].pseudo_remainder(&stage[self.history.steps[step].divisor])?;
        let mut alpha = Product::leading(step, self.history.gap(step, member) + 1);
        let previous_alpha = self.multipliers[member].clone();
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
                let excess = self.history.excess(member)?;
                (self.divide_by(remainder, &Product::one(), &excess)?, excess)
            }
            Method::Reduced => {
                let excess = self.history.excess(member)?;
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
        Ok((quotient, beta, alpha))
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
