//! The subresultant sequence modulo a batch of primes.
//!
//! The members are computed without any division, and each has a fraction beside it that turns it
//! into the subresultant. All lanes follow the highest degrees that any of them has; a lane whose
//! leading coefficient vanishes on the way is dropped.

use crate::algebra::numbers::batches::{Batch, Lanes, Mask, Ratio};
use crate::algebra::{Result, budget};

#[derive(Default)]
pub struct Image {
    /// By rising power.
    pub coefficients: Vec<Lanes>,
    /// The cofactors of the first two members, if they are being tracked.
    pub cofactors: [Vec<Lanes>; 2],
}

pub struct ImageWalk<'a> {
    batch: &'a Batch,
    previous: Image,
    pub current: Image,
    pub lanes: Mask,
    /// u with P_(i+1) = u·current.
    pub scale: Ratio,
    /// h_i, as in `Scale`; `None` at the start.
    principal: Option<Ratio>,
}

/// Removes leading coefficients that are zero in all the lanes, and then the lanes where the next one is.
pub fn trim(coefficients: &mut Vec<Lanes>, lanes: &mut Mask) {
    while coefficients.pop_if(|top| top.nonzero() & *lanes == 0).is_some() {}
    *lanes &= coefficients.last().map_or(Mask::MAX, Lanes::nonzero);
}

impl<'a> ImageWalk<'a> {
    /// `f` is at least as long as `g`, and both have nonzero leading coefficients in the lanes given.
    pub fn new(batch: &'a Batch, f: Vec<Lanes>, g: Vec<Lanes>, lanes: Mask, with_cofactors: bool) -> Self {
        let unit = if with_cofactors { vec![batch.one] } else { Vec::new() };
        let previous = Image { coefficients: f, cofactors: [unit.clone(), Vec::new()] };
        let current = Image { coefficients: g, cofactors: [Vec::new(), unit] };
        ImageWalk { batch, previous, current, lanes, scale: Ratio(batch.one, batch.one), principal: None }
    }

    pub fn degree(&self) -> usize {
        self.current.coefficients.len() - 1
    }

    fn gap(&self) -> u64 {
        (self.previous.coefficients.len() - self.current.coefficients.len()) as u64
    }

    /// The current member's leading coefficient.
    pub fn leading(&self) -> Ratio {
        Ratio(self.batch.mul(&self.scale.0, &self.current.coefficients[self.degree()]), self.scale.1)
    }

    /// a^m / b^n.
    fn power_over(&self, a: Ratio, m: u64, b: Option<Ratio>, n: u64) -> Ratio {
        let (batch, raised) = (self.batch, Ratio(self.batch.pow(a.0, m), self.batch.pow(a.1, m)));
        b.filter(|_| n > 0).map_or(raised, |b| {
            Ratio(batch.mul(&raised.0, &batch.pow(b.1, n)), batch.mul(&raised.1, &batch.pow(b.0, n)))
        })
    }

    /// The principal subresultant coefficient whose index is the current degree.
    pub fn principal(&self) -> Ratio {
        self.power_over(self.leading(), self.gap(), self.principal, self.gap().saturating_sub(1))
    }

    /// Moves to the next member, or returns false if there is none.
    pub fn advance(&mut self) -> Result<bool> {
        if self.degree() == 0 {
            return Ok(false);
        }
        let (batch, gap) = (self.batch, self.gap());
        let (mut scale, principal) = (self.power_over(self.scale, gap + 1, self.principal, gap), self.principal());
        if self.principal.is_some() {
            scale.1 = batch.mul(&scale.1, &self.previous.coefficients[self.previous.coefficients.len() - 1]);
        }
        self.pseudo_divide()?;
        trim(&mut self.previous.coefficients, &mut self.lanes);
        if self.previous.coefficients.is_empty() {
            return Ok(false);
        }
        std::mem::swap(&mut self.previous, &mut self.current);
        (self.scale, self.principal) = (Ratio(batch.negated_if(gap % 2 == 0, scale.0), scale.1), Some(principal));
        Ok(true)
    }

    /// Replaces the previous member by its pseudo-remainder, and its cofactors alike.
    fn pseudo_divide(&mut self) -> Result<()> {
        let (batch, degree, gap) = (self.batch, self.degree(), self.gap() as usize);
        let (rest, divisor) = (&mut self.previous.coefficients, &self.current.coefficients);
        let leading = divisor[degree];
        // The negated quotient, by rising power.
        let mut quotient = smallvec::SmallVec::<[Lanes; 2]>::new();
        let mut multiplier = batch.one;
        budget::spend(8 * degree)?;
        if gap == 1 {
            let top = batch.neg(&rest[degree + 1]);
            quotient.extend([
                batch.neg(&batch.dot(&[leading, top], &[rest[degree], divisor[degree - 1]])),
                batch.mul(&top, &leading),
            ]);
            multiplier = batch.mul(&leading, &leading);
            batch.combine_twice(&mut rest[..degree], divisor, &[multiplier, quotient[0], quotient[1]]);
        } else {
            for shift in (0..=gap).rev() {
                budget::spend(8 * degree + 50)?;
                let top = batch.neg(&rest[shift + degree]);
                rest[shift] = batch.mul(&rest[shift], &multiplier);
                batch.combine(&mut rest[shift..shift + degree], divisor, leading, top);
                multiplier = batch.mul(&multiplier, &leading);
                quotient.extend(
                    (!self.current.cofactors[1].is_empty()).then(|| batch.mul(&top, &batch.pow(leading, shift as u64))),
                );
            }
            quotient.reverse();
        }
        rest.truncate(degree);
        for (own, other) in self.previous.cofactors.iter_mut().zip(&self.current.cofactors) {
            own.iter_mut().for_each(|coefficient| *coefficient = batch.mul(coefficient, &multiplier));
            for (shift, factor) in quotient.iter().enumerate().filter(|_| !other.is_empty()) {
                budget::spend(8 * other.len())?;
                own.resize(own.len().max(shift + other.len()), Lanes::default());
                batch.combine(&mut own[shift..], other, batch.one, *factor);
            }
        }
        Ok(())
    }
}
