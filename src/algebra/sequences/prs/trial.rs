//! Trial division by earlier leading coefficients: Sasaki and Furukawa's Algorithm 3.

use crate::algebra::{Error, Obstacle, Poly, Result, Step, Univariate};
use serde::{Deserialize, Serialize};

/// What came of dividing one remainder by one earlier leading coefficient.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Trial {
    pub step: Step,
    /// The j of c_j, the leading coefficient of the divisor at step j + 1.
    pub source: usize,
    /// How many times c_j went.
    pub removed: u64,
    /// The coefficient that stopped it, and its monomial. Kept only for a trial that removed
    /// nothing, and only for the first of those in its step, since there are quadratically many.
    pub obstacle: Option<Box<Obstacle>>,
}

/// Divides by c_j for as long as it goes, from the latest j to the first. Units and a zero
/// remainder are skipped, since either would go on for ever. Returns the quotient and its β.
pub fn divide_by_trial(
    mut remainder: Univariate,
    leading: &[Poly],
    step: Step,
    trials: &mut Vec<Trial>,
) -> Result<(Univariate, Poly)> {
    let mut beta = Poly::one(remainder.ring());
    let mut explained = false;
    for (source, divisor) in leading.iter().enumerate().rev() {
        if divisor.is_unit() || remainder.is_zero() {
            continue;
        }
        let mut removed = 0;
        let obstacle = loop {
            match remainder.divide(divisor) {
                Ok(quotient) => (remainder, removed) = (quotient, removed + 1),
                Err(Error::Inexact(inexact)) => break inexact.obstacle,
                Err(error) => return Err(error),
            }
        };
        beta = beta.mul(&divisor.pow(removed)?)?;
        let obstacle = (removed == 0 && !explained).then(|| Box::new(obstacle));
        explained |= removed == 0;
        trials.push(Trial { step, source, removed, obstacle });
    }
    Ok((remainder, beta))
}
