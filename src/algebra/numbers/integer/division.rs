//! Quotients and remainders. Long ones come from a reciprocal by Newton's iteration, in a few products.

use super::Int;
use super::Repr::{Big, Small};
use crate::algebra::budget;
use dashu_int::ops::DivRem;

/// A reciprocal repays its cost once the divisor and the quotient have this many words.
const RECIPROCAL_FROM_WORDS: usize = 450;

/// One that is kept repays it sooner.
const KEPT_RECIPROCAL_FROM_WORDS: usize = 110;

/// Carried beyond the precision that is needed, so that an estimate is off by a unit or two at most.
const GUARD_BITS: u64 = 32;

impl Int {
    /// The quotient rounded towards zero, and the remainder. The divisor is not zero.
    pub fn div_rem(&self, divisor: &Int) -> (Int, Int) {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div(*b)
        {
            return (quotient.into(), (a % b).into());
        }
        let quotient_words = self.words().saturating_sub(divisor.words());
        if divisor.words().min(quotient_words) < RECIPROCAL_FROM_WORDS {
            budget::poll(divisor.words() * quotient_words);
            let (quotient, remainder) = (&*self.big()).div_rem(&*divisor.big());
            return (Int::from_big(quotient), Int::from_big(remainder));
        }
        // Two rounds with a reciprocal of half the length cost less than one with the whole.
        let precision = ((self.bits() - divisor.bits()) / 2 + 1).min(divisor.bits());
        let (quotient, remainder) = Divisor::with_precision(divisor.abs(), precision).div_rem(&self.abs());
        (quotient.negated_if(self.is_negative() != divisor.is_negative()), remainder.negated_if(self.is_negative()))
    }

    /// The quotient by a known divisor.
    pub fn over(&self, divisor: &Int) -> Int {
        if divisor.is_one() { self.clone() } else { self.div_rem(divisor).0 }
    }

    pub fn div_exact(&self, divisor: &Int) -> Option<Int> {
        let (quotient, remainder) = self.div_rem(divisor);
        remainder.is_zero().then_some(quotient)
    }

    /// The residue in [0, modulus).
    pub fn modulo(&self, modulus: &Int) -> Int {
        let remainder = self.div_rem(modulus).1;
        if remainder.is_negative() { &remainder + modulus } else { remainder }
    }

    /// The residue in (-modulus/2, modulus/2].
    pub fn symmetric_modulo(self, modulus: &Int) -> Int {
        if let (Small(_), Big(_)) | (Big(_), Big(_)) = (&self.0, &modulus.0)
            && self.bits() + 1 < modulus.bits()
        {
            return self;
        }
        let residue = self.modulo(modulus);
        let below = &residue - modulus;
        if (&residue + &below) > Int::ZERO { below } else { residue }
    }
}

/// A positive integer that is to divide many others.
pub struct Divisor {
    value: Int,
    /// About 2^(bits + precision)/value, unless the value is too short to need it.
    reciprocal: Option<Int>,
    precision: u64,
}

impl Divisor {
    /// Best for quotients of about its own length.
    pub fn new(value: Int) -> Divisor {
        let precision = value.bits();
        Divisor::with_precision(value, precision)
    }

    pub fn with_precision(value: Int, precision: u64) -> Divisor {
        let precision = precision + GUARD_BITS;
        let reciprocal = (value.words() >= KEPT_RECIPROCAL_FROM_WORDS).then(|| reciprocal(&value, precision));
        Divisor { value, reciprocal, precision }
    }

    pub fn value(&self) -> &Int {
        &self.value
    }

    /// For a dividend that is not negative. Each round finds as many bits of the quotient as the reciprocal has.
    pub fn div_rem(&self, dividend: &Int) -> (Int, Int) {
        let length = dividend.bits().saturating_sub(self.value.bits());
        let Some(reciprocal) = self.reciprocal.as_ref().filter(|_| length > 64 * KEPT_RECIPROCAL_FROM_WORDS as u64 / 2)
        else {
            return dividend.div_rem(&self.value);
        };
        if length > self.precision {
            let shift = length / 2;
            let high = dividend >> shift;
            let (upper, rest) = self.div_rem(&high);
            let (lower, remainder) = self.div_rem(&(dividend - &(&(&high - &rest) << shift)));
            return (&(&upper << shift) + &lower, remainder);
        }
        let (dropped, unneeded) = (self.value.bits() - GUARD_BITS, self.precision.saturating_sub(length + GUARD_BITS));
        let estimate =
            &(&(dividend >> dropped) * &(reciprocal >> unneeded)) >> (self.precision - unneeded + GUARD_BITS);
        let (correction, remainder) = (dividend - &(&estimate * &self.value)).div_rem(&self.value);
        let quotient = &estimate + &correction;
        if remainder.is_negative() { (&quotient - &Int::ONE, &remainder + &self.value) } else { (quotient, remainder) }
    }
}

/// 2^(bits + precision)/divisor, to within a few units.
fn reciprocal(divisor: &Int, precision: u64) -> Int {
    let leading = divisor >> divisor.bits().saturating_sub(precision + GUARD_BITS);
    if precision < 64 * KEPT_RECIPROCAL_FROM_WORDS as u64 {
        return (&Int::ONE << (leading.bits() + precision)).over(&leading);
    }
    let half = precision / 2 + GUARD_BITS;
    let rough = reciprocal(&leading, half);
    let error = &(&Int::ONE << (leading.bits() + half)) - &(&leading * &rough);
    let dropped = (leading.bits() + half).saturating_sub(precision + GUARD_BITS);
    let correction = &(&rough * &(&error >> dropped)) >> (leading.bits() + 2 * half - precision - dropped);
    &(&rough << (precision - half)) + &correction
}
