//! Conversions, operators and order.

use super::Repr::{Big, Small};
use super::{HUGE_WORDS, Int};
use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Mul, Neg, Shl, Shr, Sub, SubAssign};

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
            _ if self.words().min(other.words()) >= HUGE_WORDS => Int::from_dashu(
                self.is_negative() != other.is_negative(),
                &(self.dashu_magnitude() * other.dashu_magnitude()),
            ),
            _ => Int::from_big(&*self.big() * &*other.big()),
        }
    }
}

impl Neg for &Int {
    type Output = Int;
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Shl<u64> for &Int {
    type Output = Int;
    fn shl(self, bits: u64) -> Int {
        Int::from_big(&*self.big() << bits)
    }
}

/// Rounds towards minus infinity.
impl Shr<u64> for &Int {
    type Output = Int;
    fn shr(self, bits: u64) -> Int {
        Int::from_big(&*self.big() >> bits)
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
