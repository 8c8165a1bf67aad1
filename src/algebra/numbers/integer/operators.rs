//! Conversions, operators and order.

use super::Int;
use super::Repr::{Big, Small};
use crate::algebra::numbers::transform::{self, Words};
use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Mul, Neg, Shl, Shr, Sub, SubAssign};

/// Transforms are faster than Karatsuba's method once both factors have this many words.
const TRANSFORM_FROM_WORDS: usize = 90;

impl Int {
    /// The time of a product of integers with so many words, in about a nanosecond.
    pub fn product_cost(a: usize, b: usize) -> usize {
        a.max(b) * a.min(b).min(TRANSFORM_FROM_WORDS * 2 / 3)
    }

    fn product_by_transform(&self, other: &Int) -> Int {
        let magnitudes = [self.magnitude_words(), other.magnitude_words()];
        let factors = magnitudes.each_ref().map(|words| Words { words, is_signed: false });
        let last = usize::from(!std::ptr::eq(self, other));
        let convolution = transform::convolve(&factors[..=last], &[&[(0, last)]], 128.0, None).remove(0);
        let mut words = vec![0; convolution.len() + 1];
        convolution.carry_into(0..convolution.len(), &mut words);
        Int::from_magnitude(self.is_negative() != other.is_negative(), &words)
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(value: i64) -> Int {
        Int(Small(value))
    }
}

impl From<i128> for Int {
    #[inline]
    fn from(value: i128) -> Int {
        i64::try_from(value).map_or_else(|_| Int(Big(value.into())), Int::from)
    }
}

macro_rules! from_primitives {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(value: $primitive) -> Int {
                (value as i128).into()
            }
        }
    )*};
}
from_primitives!(i32, u32, u64, usize);

impl Add for &Int {
    type Output = Int;
    #[inline]
    fn add(self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => (i128::from(*a) + i128::from(*b)).into(),
            _ => Int::from_big(&*self.big() + &*other.big()),
        }
    }
}

impl AddAssign<&Int> for Int {
    fn add_assign(&mut self, other: &Int) {
        *self = match std::mem::replace(&mut self.0, Small(0)) {
            Big(value) => Int::from_big(value + &*other.big()),
            small => &Int(small) + other,
        };
    }
}

impl SubAssign<&Int> for Int {
    fn sub_assign(&mut self, other: &Int) {
        *self = match std::mem::replace(&mut self.0, Small(0)) {
            Big(value) => Int::from_big(value - &*other.big()),
            small => &Int(small) - other,
        };
    }
}

impl Sub for &Int {
    type Output = Int;
    #[inline]
    fn sub(self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => (i128::from(*a) - i128::from(*b)).into(),
            _ => Int::from_big(&*self.big() - &*other.big()),
        }
    }
}

impl Mul for &Int {
    type Output = Int;
    #[inline]
    fn mul(self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
            _ if self.words().min(other.words()) >= TRANSFORM_FROM_WORDS => self.product_by_transform(other),
            _ => Int::from_big(&*self.big() * &*other.big()),
        }
    }
}

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Shl<u64> for &Int {
    type Output = Int;
    fn shl(self, bits: u64) -> Int {
        Int::from_big(&*self.big() << bits as usize)
    }
}

/// Rounds towards minus infinity.
impl Shr<u64> for &Int {
    type Output = Int;
    fn shr(self, bits: u64) -> Int {
        Int::from_big(&*self.big() >> bits as usize)
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
