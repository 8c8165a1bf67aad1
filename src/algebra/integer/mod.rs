//! Integers of any size. This is the only module that knows which crates provide them.

mod decimal;
mod half_gcd;
mod operators;
mod product_sum;
#[cfg(test)]
mod tests;

use super::budget;
use dashu_int::UBig;
use dashu_int::ops::{DivRem, Gcd};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
pub use product_sum::ProductSum;
use std::borrow::Cow;

/// From this size on, dashu's products, quotients and printing repay the conversion.
const HUGE_WORDS: usize = 28;

/// A product of two integers of this size takes a few tens of milliseconds.
const UNINTERRUPTED_WORDS: usize = 1 << 16;
/// So does a quotient of this size.
const UNINTERRUPTED_QUOTIENT_WORDS: usize = 1 << 14;

#[derive(PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// A value that fits a word is always `Small`, so that equal values have equal representations.
#[derive(PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(BigInt),
}

use Repr::{Big, Small};

/// Every long integer that is made passes here, so no arithmetic escapes the budget.
#[inline]
fn polled(value: BigInt) -> Int {
    let words = value.iter_u64_digits().len();
    if words >= HUGE_WORDS {
        budget::poll(words);
    }
    Int(Big(value))
}

impl Clone for Int {
    #[inline]
    fn clone(&self) -> Int {
        match &self.0 {
            Small(value) => Int(Small(*value)),
            Big(value) => polled(value.clone()),
        }
    }
}

impl Int {
    pub const ZERO: Int = Int(Small(0));
    pub const ONE: Int = Int(Small(1));

    fn from_big(value: BigInt) -> Int {
        value.to_i64().map_or_else(|| polled(value), Int::from)
    }

    fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(value) => Cow::Owned(BigInt::from(*value)),
            Big(value) => Cow::Borrowed(value),
        }
    }

    fn dashu_magnitude(&self) -> UBig {
        let words = self.magnitude_words();
        budget::poll(words.len());
        if cfg!(target_pointer_width = "64") {
            UBig::from_words(&words.iter().map(|&word| word as dashu_int::Word).collect::<Vec<_>>())
        } else {
            UBig::from_le_bytes(&self.big().magnitude().to_bytes_le())
        }
    }

    fn from_dashu(negative: bool, magnitude: &UBig) -> Int {
        let halves = size_of::<dashu_int::Word>() / 4;
        let mut digits = vec![0; halves * magnitude.as_words().len()];
        for (digits, word) in digits.chunks_exact_mut(halves).zip(magnitude.as_words()) {
            digits.iter_mut().enumerate().for_each(|(half, digit)| *digit = (word >> (32 * half)) as u32);
        }
        let sign = if negative { Sign::Minus } else { Sign::Plus };
        Int::from_big(BigInt::from_slice(sign, &digits))
    }

    /// Reads decimal digits, without a sign.
    pub fn from_decimal(digits: &str) -> Option<Int> {
        match digits.parse::<i64>() {
            Ok(value) => Some(value.into()),
            Err(_) => Some(Int::from_dashu(false, &digits.parse().ok()?)),
        }
    }

    /// The non-negative integer with these 64-bit digits, the lowest first.
    pub fn from_words(words: &[u64]) -> Int {
        let digits: smallvec::SmallVec<[[u32; 2]; 8]> =
            words.iter().map(|&word| [word as u32, (word >> 32) as u32]).collect();
        Int::from_big(BigUint::from_slice(digits.as_flattened()).into())
    }

    /// The 64-bit digits of the absolute value, the lowest first.
    pub fn magnitude_words(&self) -> Vec<u64> {
        self.big().magnitude().to_u64_digits()
    }

    /// Folds those digits from the highest down, without allocating.
    #[inline]
    pub fn fold_words(&self, start: u64, mut step: impl FnMut(u64, u64) -> u64) -> u64 {
        match &self.0 {
            Small(value) => step(start, value.unsigned_abs()),
            Big(value) => value.iter_u64_digits().rev().fold(start, step),
        }
    }

    /// A product that counts its work, and is cut into pieces if it is too long to interrupt.
    pub fn checked_mul(&self, other: &Int) -> super::Result<Int> {
        let (short, long) = if self.words() <= other.words() { (self, other) } else { (other, self) };
        if long.words() <= UNINTERRUPTED_WORDS || short.words() <= HUGE_WORDS {
            budget::spend(long.words() * short.words().min(HUGE_WORDS))?;
            return Ok(self * other);
        }
        let half = long.bits() / 2;
        let high = long >> half;
        let low = long - &(&high << half);
        Ok(&(&high.checked_mul(short)? << half) + &low.checked_mul(short)?)
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(value) => Some(value),
            Big(_) => None,
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(value) => *value < 0,
            Big(value) => value.is_negative(),
        }
    }

    pub fn is_odd(&self) -> bool {
        self.big().is_odd()
    }

    pub fn abs(&self) -> Int {
        self.clone().negated_if(self.is_negative())
    }

    pub fn negated_if(self, negate: bool) -> Int {
        if negate { -&self } else { self }
    }

    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            Big(value) => value.bits(),
        }
    }

    /// The size in machine words, at least 1: the unit in which work is counted.
    #[inline]
    pub fn words(&self) -> usize {
        match &self.0 {
            Small(_) => 1,
            Big(value) => value.bits() as usize / 64 + 1,
        }
    }

    /// log₂ of the absolute value, to floating-point accuracy.
    pub fn log2(&self) -> f64 {
        let dropped = self.bits().saturating_sub(60);
        let top = (&self.abs() >> dropped).to_i64().unwrap_or(i64::MAX);
        (top as f64).log2() + dropped as f64
    }

    pub fn bit(&self, position: u64) -> bool {
        self.big().magnitude().bit(position)
    }

    pub fn trailing_zeros(&self) -> u64 {
        self.big().trailing_zeros().unwrap_or(0)
    }

    /// The quotient rounded towards zero, and the remainder. The divisor is not zero.
    pub fn div_rem(&self, divisor: &Int) -> (Int, Int) {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div(*b)
        {
            return (quotient.into(), (a % b).into());
        }
        if divisor.words().min(self.words().saturating_sub(divisor.words())) > UNINTERRUPTED_QUOTIENT_WORDS {
            return self.div_rem_in_halves(divisor);
        }
        if divisor.words() >= 8 * HUGE_WORDS {
            let (quotient, remainder) = self.dashu_magnitude().div_rem(divisor.dashu_magnitude());
            let negative = self.is_negative();
            return (
                Int::from_dashu(negative != divisor.is_negative(), &quotient),
                Int::from_dashu(negative, &remainder),
            );
        }
        let (quotient, remainder) = self.big().div_rem(&divisor.big());
        (Int::from_big(quotient), Int::from_big(remainder))
    }

    /// Finds the upper half of a long quotient and then the lower, with a look at the budget between them.
    fn div_rem_in_halves(&self, divisor: &Int) -> (Int, Int) {
        let shift = (self.bits() - divisor.bits()) / 2;
        let high = (&self.abs() >> shift).negated_if(self.is_negative());
        let upper = high.div_rem(divisor);
        let (lower, remainder) = (self - &(&(&high - &upper.1) << shift)).div_rem(divisor);
        (&(&upper.0 << shift) + &lower, remainder)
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
    pub fn symmetric_modulo(&self, modulus: &Int) -> Int {
        let residue = self.modulo(modulus);
        let below = modulus - &residue;
        if below < residue { -&below } else { residue }
    }

    pub fn inverse_modulo(&self, modulus: &Int) -> Option<Int> {
        let (gcd, inverse, _) = self.extended_gcd(modulus);
        gcd.is_one().then(|| inverse.modulo(modulus))
    }

    pub fn pow_modulo(&self, exponent: &Int, modulus: &Int) -> Int {
        Int::from_big(self.big().modpow(&exponent.big(), &modulus.big()))
    }

    pub fn pow(&self, exponent: u64) -> Int {
        let mut power = Int::ONE;
        for position in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = &power * &power;
            if exponent >> position & 1 == 1 {
                power = &power * self;
            }
        }
        power
    }

    /// The floor of the square root of a non-negative integer.
    pub fn sqrt(&self) -> Int {
        Int::from_big(self.big().sqrt())
    }

    /// Non-negative. Long operands go to dashu, whose Lehmer gcd is many times faster.
    pub fn gcd(&self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => i128::from(num_integer::gcd(a.unsigned_abs(), b.unsigned_abs())).into(),
            (Small(0), _) => other.abs(),
            (_, Small(0)) => self.abs(),
            (Small(1), _) | (_, Small(1)) => Int::ONE,
            _ if self.bits().min(other.bits()) >= half_gcd::FROM_BITS => {
                let (a, b) = half_gcd::shortened(self.abs(), other.abs());
                a.gcd(&b)
            }
            _ => Int::from_dashu(false, &self.dashu_magnitude().gcd(other.dashu_magnitude())),
        }
    }

    /// The positive least common multiple of two nonzero integers.
    pub fn lcm(&self, other: &Int) -> Int {
        (&self.over(&self.gcd(other)) * other).abs()
    }

    /// (g, a, b) with a·self + b·other = g, the non-negative gcd.
    pub fn extended_gcd(&self, other: &Int) -> (Int, Int, Int) {
        if let (Small(a), Small(b)) = (&self.0, &other.0) {
            let result = i128::from(*a).extended_gcd(&i128::from(*b));
            return (result.gcd.into(), result.x.into(), result.y.into());
        }
        let (gcd, a, b) = half_gcd::extended(self.abs(), other.abs());
        (gcd, a.negated_if(self.is_negative()), b.negated_if(other.is_negative()))
    }
}
