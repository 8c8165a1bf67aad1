//! Exponent vectors packed into one key, so that comparing or multiplying monomials is one operation.

use super::Poly;
use smallvec::SmallVec;

/// Where each variable's exponent lies in a key, the first variable highest. A key of one word counts
/// the cells of the box of all monomials, and a key of two words has a field of bits for each variable.
pub struct Layout {
    places: SmallVec<[Place; 8]>,
    cells: Option<u64>,
    bits: u32,
}

#[derive(Clone, Copy, Default)]
struct Place {
    stride: u64,
    /// 2⁶⁴/stride rounded up, if a product with that divides every key exactly; otherwise 0.
    reciprocal: u64,
    shift: u32,
    width: u32,
}

impl Layout {
    /// A layout with room for these degrees.
    pub fn new(degrees: &[u32]) -> Layout {
        let (mut places, mut cells, mut bits): (SmallVec<[Place; 8]>, _, _) = (SmallVec::new(), Some(1_u64), 0);
        for &degree in degrees.iter().rev() {
            let width = u32::BITS - degree.leading_zeros();
            places.push(if degree == 0 {
                Place::default()
            } else {
                Place { stride: cells.unwrap_or(0), reciprocal: 0, shift: bits, width }
            });
            (cells, bits) = (cells.and_then(|cells| cells.checked_mul(u64::from(degree) + 1)), bits + width);
            let place = places.last_mut().filter(|place| place.stride > 1);
            if let Some(place) = place.filter(|place| cells.and_then(|cells| cells.checked_mul(place.stride)).is_some())
            {
                place.reciprocal = u64::MAX / place.stride + 1;
            }
        }
        places.reverse();
        Layout { places, cells, bits }
    }

    /// The number of monomials in the box, if that fits a word.
    pub fn cells(&self) -> Option<u64> {
        self.cells
    }

    /// The number of monomials in the last few variables: as many as fit the cache, unless that is very few.
    pub fn cells_in_block(&self) -> Option<u64> {
        const SIZES: [u64; 3] = [1 << 6, 1 << 13, 1 << 18];
        let sizes = self.places.iter().rev().map(|place| place.stride).chain([self.cells?]);
        let fitting = sizes.clone().filter(|&size| size <= SIZES[1]).max();
        let fitting = fitting.filter(|&size| size >= SIZES[0] || Some(size) == self.cells);
        fitting.or_else(|| sizes.filter(|size| (SIZES[1]..=SIZES[2]).contains(size)).min())
    }

    pub fn fits_two_words(&self) -> bool {
        self.bits <= u128::BITS
    }

    pub fn keys<K: Key>(&self, poly: &Poly) -> Vec<K> {
        poly.terms().map(|(exponents, _)| K::pack(self, exponents)).collect()
    }
}

/// A monomial, ordered lexicographically.
pub trait Key: Ord + Clone + Default + Send + Sync {
    fn pack(layout: &Layout, exponents: &[u32]) -> Self;
    fn unpack(&self, layout: &Layout, exponents: &mut [u32]);
    fn times(&self, other: &Self) -> Self;
    /// A hash whose upper bits are the well-mixed ones.
    fn mixed(&self) -> u64;
}

/// 2⁶⁴ over the golden ratio, whose multiples spread most evenly.
const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;

impl Key for u64 {
    #[inline]
    fn pack(layout: &Layout, exponents: &[u32]) -> u64 {
        exponents.iter().zip(&layout.places).map(|(&exponent, place)| u64::from(exponent) * place.stride).sum()
    }

    #[inline]
    fn unpack(&self, layout: &Layout, exponents: &mut [u32]) {
        let mut rest = *self;
        for (exponent, place) in exponents.iter_mut().zip(&layout.places) {
            (*exponent, rest) = match place.stride {
                0 => (0, rest),
                1 => (rest as u32, 0),
                stride if place.reciprocal == 0 => ((rest / stride) as u32, rest % stride),
                stride => {
                    let quotient = rest.carrying_mul(place.reciprocal, 0).1;
                    (quotient as u32, rest - quotient * stride)
                }
            };
        }
    }

    #[inline]
    fn times(&self, other: &u64) -> u64 {
        self + other
    }

    #[inline]
    fn mixed(&self) -> u64 {
        self.wrapping_mul(MIXER)
    }
}

impl Key for u128 {
    #[inline]
    fn pack(layout: &Layout, exponents: &[u32]) -> u128 {
        exponents.iter().zip(&layout.places).map(|(&exponent, place)| u128::from(exponent) << place.shift).sum()
    }

    #[inline]
    fn unpack(&self, layout: &Layout, exponents: &mut [u32]) {
        for (exponent, place) in exponents.iter_mut().zip(&layout.places) {
            *exponent = (self >> place.shift & ((1 << place.width) - 1)) as u32;
        }
    }

    #[inline]
    fn times(&self, other: &u128) -> u128 {
        self + other
    }

    #[inline]
    fn mixed(&self) -> u64 {
        (((self >> 64) as u64).mixed().rotate_left(29) ^ *self as u64).mixed()
    }
}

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

    fn mixed(&self) -> u64 {
        self.iter().fold(0, |hash: u64, &exponent| (hash.rotate_left(29) ^ u64::from(exponent)).mixed())
    }
}

/// Calls a function that is generic over [`Key`] with the narrowest key that fits the layout.
macro_rules! with_narrowest_key {
    ($layout:expr, $($function:ident)::+($($argument:expr),*)) => {
        match $layout.cells() {
            Some(_) => $($function)::+::<u64>($($argument),*),
            None if $layout.fits_two_words() => $($function)::+::<u128>($($argument),*),
            None => $($function)::+::<Vec<u32>>($($argument),*),
        }
    };
}
pub(super) use with_narrowest_key;
