//! Exponent vectors packed into one key, so that comparing or multiplying monomials is one operation.

use super::Poly;

/// The bit fields that hold each variable's exponent, the first variable highest.
pub struct Layout {
    shifts: Vec<u32>,
    widths: Vec<u32>,
    bits: u32,
}

impl Layout {
    /// A layout with room for these degrees.
    pub fn new(degrees: &[u32]) -> Layout {
        let widths: Vec<u32> = degrees.iter().map(|degree| u32::BITS - degree.leading_zeros()).collect();
        let mut shifts = vec![0; widths.len()];
        let mut bits = 0;
        for (shift, &width) in shifts.iter_mut().zip(&widths).rev().filter(|(_, width)| **width > 0) {
            *shift = bits;
            bits += width;
        }
        Layout { shifts, widths, bits }
    }

    pub fn bits(&self) -> u32 {
        self.bits
    }

    pub fn keys<K: Key>(&self, poly: &Poly) -> Vec<K> {
        poly.terms().map(|(exponents, _)| K::pack(self, exponents)).collect()
    }
}

/// A monomial, ordered lexicographically.
pub trait Key: Ord + Clone + Send + Sync {
    fn pack(layout: &Layout, exponents: &[u32]) -> Self;
    fn unpack(&self, layout: &Layout, exponents: &mut [u32]);
    fn times(&self, other: &Self) -> Self;
}

macro_rules! word_key {
    ($word:ty) => {
        impl Key for $word {
            #[inline]
            fn pack(layout: &Layout, exponents: &[u32]) -> Self {
                exponents.iter().zip(&layout.shifts).map(|(&exponent, shift)| <$word>::from(exponent) << shift).sum()
            }

            #[inline]
            fn unpack(&self, layout: &Layout, exponents: &mut [u32]) {
                for ((exponent, shift), width) in exponents.iter_mut().zip(&layout.shifts).zip(&layout.widths) {
                    *exponent = (self >> shift & ((1 << width) - 1)) as u32;
                }
            }

            #[inline]
            fn times(&self, other: &Self) -> Self {
                self + other
            }
        }
    };
}
word_key!(u64);
word_key!(u128);

impl Key for Vec<u32> {
    fn pack(_: &Layout, exponents: &[u32]) -> Self {
        exponents.to_vec()
    }

    fn unpack(&self, _: &Layout, exponents: &mut [u32]) {
        exponents.copy_from_slice(self);
    }

    fn times(&self, other: &Self) -> Self {
        self.iter().zip(other).map(|(a, b)| a + b).collect()
    }
}

/// Calls a function that is generic over [`Key`] with the narrowest key that fits the layout.
macro_rules! with_narrowest_key {
    ($layout:expr, $function:ident($($argument:expr),*)) => {
        match $layout.bits() {
            0..=64 => $function::<u64>($($argument),*),
            65..=128 => $function::<u128>($($argument),*),
            _ => $function::<Vec<u32>>($($argument),*),
        }
    };
}
pub(super) use with_narrowest_key;
