//! Integers of any size. This is the only module that knows which crate provides the short ones.
//! Long products, quotients and gcds are built on our own transforms.

mod decimal;
mod division;
pub mod half_gcd;
mod operators;
mod product_sum;
mod stored;
#[cfg(test)]
mod tests;

use crate::algebra::budget;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{ExtendedGcd, Gcd, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, Sign};
pub use division::Divisor;
pub use product_sum::{ProductSum, add_product};
use std::borrow::Cow;
use std::ops::Deref;

/// From this size on, making an integer counts towards the next look at the budget.
const POLLED_FROM_WORDS: usize = 28;

/// A power modulo a longer integer takes too long to go without a look at the budget.
const UNWATCHED_POWERS_UP_TO_WORDS: usize = 64;

#[derive(PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// A value that fits a word is always `Small`, so that equal values have equal representations.
#[derive(PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(IBig),
}

use Repr::{Big, Small};

/// The 64-bit digits of an absolute value, the lowest first. There is at least one.
pub enum Magnitude<'a> {
    Word([u64; 1]),
    Words(&'a [u64]),
}

impl Deref for Magnitude<'_> {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        match self {
            Magnitude::Word(word) => word,
            Magnitude::Words(words) => words,
        }
    }
}

/// Every long integer that is made passes here, so no arithmetic escapes the budget.
#[inline]
fn polled(value: IBig) -> Int {
    let words = value.as_sign_words().1.len();
    if words >= POLLED_FROM_WORDS {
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

    #[inline]
    fn from_big(value: IBig) -> Int {
        match value.as_sign_words() {
            (_, []) => Int::ZERO,
            (Sign::Positive, &[word]) if word < 1 << 63 => Int(Small(word as i64)),
            (Sign::Negative, &[word]) if word <= 1 << 63 => Int(Small(word.wrapping_neg() as i64)),
            _ => polled(value),
        }
    }

    #[inline]
    fn big(&self) -> Cow<'_, IBig> {
        match &self.0 {
            Small(value) => Cow::Owned(IBig::from(*value)),
            Big(value) => Cow::Borrowed(value),
        }
    }

    /// The non-negative integer with these 64-bit digits, the lowest first.
    pub fn from_words(words: &[u64]) -> Int {
        Int::from_magnitude(false, words)
    }

    #[inline]
    pub fn from_magnitude(is_negative: bool, words: &[u64]) -> Int {
        let words = &words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)];
        match *words {
            [word] if word < 1 << 63 => Int(Small(if is_negative { -(word as i64) } else { word as i64 })),
            _ => Int::from_big(IBig::from_sign_words(if is_negative { Sign::Negative } else { Sign::Positive }, words)),
        }
    }

    /// The highest bit is the sign. The words are used up.
    #[inline]
    pub fn from_twos_complement(words: &mut [u64]) -> Int {
        let is_negative = words.last().is_some_and(|top| top >> 63 == 1);
        if is_negative {
            let mut carry = true;
            for word in words.iter_mut() {
                (*word, carry) = (!*word).overflowing_add(carry.into());
            }
        }
        Int::from_magnitude(is_negative, words)
    }

    #[inline]
    pub fn magnitude_words(&self) -> Magnitude<'_> {
        match &self.0 {
            Small(value) => Magnitude::Word([value.unsigned_abs()]),
            Big(value) => Magnitude::Words(value.as_sign_words().1),
        }
    }

    /// A product that counts its work.
    pub fn checked_mul(&self, other: &Int) -> crate::algebra::Result<Int> {
        budget::spend(Int::product_cost(self.words(), other.words()))?;
        Ok(self * other)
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

    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(value) => *value < 0,
            Big(value) => value.sign() == Sign::Negative,
        }
    }

    pub fn is_odd(&self) -> bool {
        self.bit(0)
    }

    pub fn abs(&self) -> Int {
        self.clone().negated_if(self.is_negative())
    }

    pub fn negated_if(self, negate: bool) -> Int {
        match self.0 {
            Big(value) if negate => Int::from_big(-value),
            _ if negate => -&self,
            _ => self,
        }
    }

    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            Big(value) => {
                let words = value.as_sign_words().1;
                64 * words.len() as u64 - words.last().map_or(0, |top| top.leading_zeros().into())
            }
        }
    }

    /// The size in machine words, at least 1: the unit in which work is counted.
    #[inline]
    pub fn words(&self) -> usize {
        match &self.0 {
            Small(_) => 1,
            Big(value) => value.as_sign_words().1.len(),
        }
    }

    /// log₂ of the absolute value, to floating-point accuracy.
    pub fn log2(&self) -> f64 {
        let words = self.magnitude_words();
        let dropped = words.len().saturating_sub(2);
        let top = words[dropped..].iter().rev().fold(0.0, |top, &word| top * 64_f64.exp2() + word as f64);
        top.log2() + 64.0 * dropped as f64
    }

    pub fn bit(&self, position: u64) -> bool {
        self.magnitude_words().get(position as usize / 64).is_some_and(|word| word >> (position % 64) & 1 == 1)
    }

    pub fn trailing_zeros(&self) -> u64 {
        self.big().trailing_zeros().unwrap_or(0) as u64
    }

    pub fn inverse_modulo(&self, modulus: &Int) -> Option<Int> {
        let (gcd, inverse) = if modulus.bits() < half_gcd::FROM_BITS && !self.is_zero() {
            budget::poll(modulus.words().pow(2));
            let (gcd, inverse, _) = (&*self.big()).gcd_ext(&*modulus.big());
            (Int::from_big(gcd.into()), Int::from_big(inverse))
        } else {
            let (gcd, inverse, _) = self.extended_gcd(modulus);
            (gcd, inverse)
        };
        gcd.is_one().then(|| inverse.modulo(modulus))
    }

    /// The exponent is not negative, and the modulus is above 1.
    pub fn pow_modulo(&self, exponent: &Int, modulus: &Int) -> Int {
        if modulus.words() > UNWATCHED_POWERS_UP_TO_WORDS {
            return (0..exponent.bits()).rev().fold(Int::ONE, |power, bit| {
                let square = (&power * &power).modulo(modulus);
                if exponent.bit(bit) { (&square * self).modulo(modulus) } else { square }
            });
        }
        let ring = ConstDivisor::new(modulus.big().into_owned().unsigned_abs());
        let power = ring.reduce(self.big().into_owned()).pow(&exponent.big().into_owned().unsigned_abs());
        Int::from_big(power.residue().into())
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
        Int::from_big(self.big().sqrt().into())
    }

    /// Non-negative.
    pub fn gcd(&self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => i128::from(num_integer::gcd(a.unsigned_abs(), b.unsigned_abs())).into(),
            (Small(0), _) => other.abs(),
            (_, Small(0)) => self.abs(),
            (Small(1), _) | (_, Small(1)) => Int::ONE,
            // Dyadic fractions are common, and Euclid's steps would take them bit by bit.
            _ if [self, other].iter().any(|integer| integer.trailing_zeros() + 1 == integer.bits()) => {
                &Int::ONE << self.trailing_zeros().min(other.trailing_zeros())
            }
            _ if self.bits().min(other.bits()) >= half_gcd::FROM_BITS => {
                let (a, b) = half_gcd::shortened(self.abs(), other.abs());
                a.gcd(&b)
            }
            _ if self.words() > other.words() + 1 => other.gcd(&self.div_rem(other).1),
            _ if other.words() > self.words() + 1 => self.gcd(&other.div_rem(self).1),
            _ => {
                budget::poll(self.words() * other.words());
                Int::from_big((&*self.big()).gcd(&*other.big()).into())
            }
        }
    }

    /// The positive least common multiple of two nonzero integers.
    pub fn lcm(&self, other: &Int) -> Int {
        (&self.over(&self.gcd(other)) * other).abs()
    }

    /// (g, a, b) with a·self + b·other = g, the non-negative gcd.
    pub fn extended_gcd(&self, other: &Int) -> (Int, Int, Int) {
        if let (Small(a), Small(b)) = (&self.0, &other.0) {
            let result = num_integer::Integer::extended_gcd(&i128::from(*a), &i128::from(*b));
            return (result.gcd.into(), result.x.into(), result.y.into());
        }
        let (gcd, a, b) = half_gcd::extended(self.abs(), other.abs());
        (gcd, a.negated_if(self.is_negative()), b.negated_if(other.is_negative()))
    }
}
