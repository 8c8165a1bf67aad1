//! GF(p) for a prime that fits a word. Elements are their residues in [0, p).

use super::Field;
use crate::algebra::numbers::Int;
use crate::algebra::numbers::transform::{self, Sum};
use crate::algebra::numbers::vectors::floats::{MAX_PRIME, Modulus};
use crate::algebra::numbers::vectors::words;
use crate::algebra::random::Random;
use std::hash::{Hash, Hasher};

/// A shorter list does not repay the call of a vector loop.
const VECTORS_FROM: usize = 4;

/// Nor does a shorter inner product, whose lanes have to be summed at the end.
const VECTOR_DOT_FROM: usize = 24;

#[derive(Debug, Clone, Copy)]
pub struct WordField {
    pub p: u64,
    /// p shifted left by this much fills a word, and has this reciprocal (Möller and Granlund).
    shift: u32,
    reciprocal: u64,
    /// Only a prime is sure to have the roots of unity that p - 1 suggests.
    is_prime: bool,
    /// 1/p modulo 2⁶⁴, if p is odd.
    inverse: u64,
    pub(in crate::algebra::numbers) floats: Modulus,
}

impl PartialEq for WordField {
    fn eq(&self, other: &WordField) -> bool {
        self.p == other.p
    }
}

impl Eq for WordField {}

impl Hash for WordField {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.p.hash(hasher);
    }
}

/// 1/odd modulo 2⁶⁴. Newton's iteration doubles the correct bits, starting from three.
pub(super) fn inverse_of_odd(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(x))))
}

impl WordField {
    pub fn new(p: u64) -> WordField {
        let shift = p.leading_zeros();
        let reciprocal = (u128::MAX / u128::from(p << shift)) as u64;
        WordField { p, shift, reciprocal, is_prime: true, inverse: inverse_of_odd(p), floats: Modulus::new(p) }
    }

    /// Modulo an odd number that need not be prime.
    pub fn of_residues(n: u64) -> WordField {
        WordField { is_prime: false, ..WordField::new(n) }
    }

    /// Whether its list operations run on the vector unit.
    #[inline]
    pub fn is_vectorised(&self) -> bool {
        self.p <= MAX_PRIME
    }

    /// Whether it has the roots of unity for a transform of its own.
    pub fn has_transform_of(&self, length: usize) -> bool {
        self.is_prime && self.is_vectorised() && (self.p - 1).is_multiple_of(length as u64)
    }

    /// The residue of a number below 2⁶⁴·p.
    #[inline]
    pub fn shrink(&self, wide: u128) -> u64 {
        let (wide, divisor) = (wide << (self.shift & 63), self.p << self.shift);
        let estimate = (u128::from(self.reciprocal) * (wide >> 64)).wrapping_add(wide);
        let rest = (wide as u64).wrapping_sub(((estimate >> 64) as u64).wrapping_add(1).wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        (if rest >= divisor { rest - divisor } else { rest }) >> self.shift
    }

    /// The residue of an integer's magnitude.
    #[inline]
    pub fn reduce_words(&self, words: &[u64]) -> u64 {
        words.iter().rev().fold(0, |high, &word| self.shrink(u128::from(high) << 64 | u128::from(word)))
    }

    #[inline]
    pub fn reduce_wide(&self, wide: i128) -> u64 {
        let magnitude = wide.unsigned_abs();
        let residue = match magnitude >> 64 < u128::from(self.p) {
            true => self.shrink(magnitude),
            false => self.reduce_words(&[magnitude as u64, (magnitude >> 64) as u64]),
        };
        std::hint::select_unpredictable(wide < 0, self.neg(residue), residue)
    }

    /// The integer in (-p/2, p/2] with this residue.
    #[inline]
    pub fn balanced(&self, a: u64) -> i64 {
        std::hint::select_unpredictable(a > self.p / 2, a.wrapping_sub(self.p), a) as i64
    }

    pub fn floats(&self) -> Modulus {
        self.floats
    }

    /// A product by one factor, made cheap by Montgomery's reduction. The prime is odd.
    #[inline]
    fn times(&self, factor: u64) -> impl Fn(u64) -> u64 {
        let (field, factor) = (*self, self.shrink(u128::from(factor) << 64));
        move |other| {
            let (low, high) = factor.carrying_mul(other, 0);
            field.sub(high, low.wrapping_mul(field.inverse).carrying_mul(field.p, 0).1)
        }
    }

    #[inline]
    fn suits_vectors(&self, length: usize) -> bool {
        self.is_vectorised() && (length >= VECTORS_FROM || self.p == 2)
    }
}

impl Field for WordField {
    type Element = u64;
    const ZERO: u64 = 0;

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    #[inline]
    fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrows) = a.overflowing_sub(b);
        std::hint::select_unpredictable(borrows, difference.wrapping_add(self.p), difference)
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.shrink(u128::from(a) * u128::from(b))
    }

    /// By Euclid's algorithm, whose cofactors alternate in sign.
    fn inverse(&self, a: u64) -> u64 {
        let ([mut larger, mut smaller], [mut earlier, mut cofactor], mut is_negative) = ([self.p, a], [0, 1], false);
        while smaller > 1 {
            (earlier, cofactor) = (cofactor, earlier + larger / smaller * cofactor);
            (larger, smaller, is_negative) = (smaller, larger % smaller, !is_negative);
        }
        match smaller {
            1 => self.negated_if(is_negative, cofactor),
            _ if a == 0 => 0,
            _ => super::no_inverse(self.balanced(a).into()),
        }
    }

    #[inline]
    fn reduce(&self, integer: &Int) -> u64 {
        match integer.to_i64() {
            Some(small) if small.unsigned_abs() < self.p => (small as u64).wrapping_add((small >> 63) as u64 & self.p),
            _ => self.negated_if(integer.is_negative(), self.reduce_words(&integer.magnitude_words())),
        }
    }

    #[inline]
    fn lift(&self, a: u64) -> Option<Int> {
        Some(self.balanced(a).into())
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.below(self.p)
    }

    fn size(&self) -> Int {
        self.p.into()
    }

    #[inline]
    fn cost(&self) -> f64 {
        if self.is_vectorised() { 0.3 } else { 1.0 }
    }

    fn convolve(&self, factors: &[&[u64]], sums: &[Sum], cycle: Option<usize>) -> Vec<Vec<u64>> {
        transform::convolve_modulo(self, factors, sums, cycle)
    }

    fn convolution_cost(&self, length: f64) -> f64 {
        let bits = 2 * (self.p.ilog2() + 1) + (length as u64 + 1).ilog2();
        let primes = if self.has_transform_of(1 << 20) { 1 } else { transform::primes_for(bits.into()) };
        primes as f64 * transform::cost(length)
    }

    fn sum(&self, a: &[u64]) -> u64 {
        let halves = a
            .iter()
            .fold([0_u64; 2], |[low, high], &a| [low.wrapping_add(a & 0xffff_ffff), high.wrapping_add(a >> 32)]);
        self.shrink(u128::from(halves[0]) + (u128::from(halves[1]) << 32))
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let length = a.len().min(b.len());
        if length >= VECTOR_DOT_FROM && self.is_vectorised() {
            let fits_a_word = 2 * (64 - self.shift) + length.ilog2() < 64;
            let (a, b) = (&a[..length], &b[..length]);
            return self
                .shrink((if fits_a_word { words::short_dot(a, b) } else { words::dot(self.floats, a, b) }).into());
        }
        let (mut sum, mut carries) = (0_u128, 0_u64);
        for (&a, &b) in a.iter().zip(b) {
            let carry;
            (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            carries = carries.wrapping_add(carry.into());
        }
        if carries == 0 && sum >> 64 < u128::from(self.p) {
            return self.shrink(sum);
        }
        let high = self.shrink(u128::from(carries) << 64 | sum >> 64);
        self.shrink(u128::from(high) << 64 | u128::from(sum as u64))
    }

    #[inline]
    fn scale(&self, a: &mut [u64], factor: u64) {
        if self.suits_vectors(a.len()) {
            return words::scale(self.floats, a, factor);
        }
        let times = self.times(factor);
        a.iter_mut().for_each(|a| *a = times(*a));
    }

    #[inline]
    fn subtract_multiple(&self, a: &mut [u64], factor: u64, b: &[u64]) {
        let length = a.len().min(b.len());
        if self.suits_vectors(length) {
            return words::subtract_multiple(self.floats, &mut a[..length], factor, b);
        }
        let times = self.times(factor);
        for (a, &b) in a.iter_mut().zip(b) {
            *a = self.sub(*a, times(b));
        }
    }

    #[inline]
    fn combine(&self, a: &mut [u64], b: &[u64], c: &[u64], factors: [u64; 3]) {
        if self.is_vectorised() {
            return words::combine(self.floats, a, b, c, factors);
        }
        let [s, t, u] = factors.map(|factor| self.times(factor));
        for ((a, &b), &c) in a.iter_mut().zip(b).zip(c) {
            *a = self.add(self.add(s(*a), t(b)), u(c));
        }
    }

    #[inline]
    fn multiply_add(&self, a: &mut [u64], b: &[u64], summand: u64) {
        let length = a.len().min(b.len());
        if self.suits_vectors(length) {
            return words::multiply_add(self.floats, &mut a[..length], b, summand);
        }
        for (a, &b) in a.iter_mut().zip(b) {
            *a = self.shrink(u128::from(*a) * u128::from(b) + u128::from(summand));
        }
    }
}
