//! GF(p^k) as polynomials in a generator t, for a small p. The coefficients are packed into one word.

use super::{Field, WordField};
use crate::algebra::numbers::Int;
use crate::algebra::numbers::transform::Sum;
use crate::algebra::random::Random;

const MAX_DEGREE: usize = 32;

#[derive(Debug, Clone)]
pub struct Extension {
    pub(super) base: WordField,
    /// t^k, by rising power.
    pub(super) relation: Vec<u64>,
    /// Of one packed coefficient.
    bits: u32,
}

impl Extension {
    /// Of at least this degree, which is at least 2, and with p^(degree - 1) below 2³¹.
    pub fn new(base: WordField, degree: usize) -> Extension {
        // With a prime degree, a polynomial whose roots lie in GF(p^k) is irreducible or has all of them in GF(p).
        let degree = (degree..).find(|&k| (2..k).all(|factor| k % factor != 0)).unwrap_or(degree);
        Extension::first(base, degree, |field| {
            let frobenius = |element: u64| field.pow(element, base.p);
            let t = field.generator();
            frobenius(t) != t && (0..degree).fold(t, |element, _| frobenius(element)) == t
        })
    }

    /// The first quotient ring, in a fixed random order, that passes a test.
    pub(super) fn first(base: WordField, degree: usize, passes: impl Fn(&Extension) -> bool) -> Extension {
        let (mut random, bits) = (Random::new(base.p), (base.p - 1).ilog2() + 1);
        loop {
            let ring = Extension { base, relation: (0..degree).map(|_| base.random(&mut random)).collect(), bits };
            if passes(&ring) {
                return ring;
            }
        }
    }

    pub(super) fn generator(&self) -> u64 {
        1 << self.bits
    }

    fn degree(&self) -> usize {
        self.relation.len()
    }

    /// By rising power.
    #[inline]
    pub(super) fn coefficients(&self, element: u64) -> impl DoubleEndedIterator<Item = u64> {
        (0..self.degree() as u32).map(move |power| element >> (power * self.bits) & ((1 << self.bits) - 1))
    }

    #[inline]
    pub(super) fn packed(&self, coefficients: impl Iterator<Item = u64>) -> u64 {
        coefficients.zip(0..).map(|(coefficient, power)| coefficient << (power * self.bits)).sum()
    }

    /// The element with 2k - 1 coefficients, each a sum of at most k products. They are used up.
    #[inline]
    fn folded(&self, sums: &mut [u64]) -> u64 {
        let degree = self.degree();
        for power in (degree..2 * degree - 1).rev() {
            let top = self.base.shrink(sums[power].into());
            sums[power - degree..].iter_mut().zip(&self.relation).for_each(|(sum, factor)| *sum += top * factor);
        }
        self.packed(sums[..degree].iter().map(|&sum| self.base.shrink(sum.into())))
    }
}

impl Field for Extension {
    type Element = u64;
    const ZERO: u64 = 0;

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: u64, b: u64) -> u64 {
        self.packed(self.coefficients(a).zip(self.coefficients(b)).map(|(a, b)| self.base.add(a, b)))
    }

    fn sub(&self, a: u64, b: u64) -> u64 {
        self.packed(self.coefficients(a).zip(self.coefficients(b)).map(|(a, b)| self.base.sub(a, b)))
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        let mut sums = [0; 2 * MAX_DEGREE];
        for (shift, a) in self.coefficients(a).enumerate().filter(|(_, a)| *a != 0) {
            sums[shift..].iter_mut().zip(self.coefficients(b)).for_each(|(sum, b)| *sum += a * b);
        }
        self.folded(&mut sums)
    }

    fn reduce(&self, integer: &Int) -> u64 {
        self.base.reduce(integer)
    }

    fn lift(&self, a: u64) -> Option<Int> {
        (a < self.generator()).then(|| self.base.balanced(a).into())
    }

    fn random(&self, random: &mut Random) -> u64 {
        self.packed((0..self.degree()).map(|_| self.base.random(random)))
    }

    fn size(&self) -> Int {
        self.base.size().pow(self.degree() as u64)
    }

    fn cost(&self) -> f64 {
        (self.degree() * (self.degree() + 12)) as f64
    }

    /// Each coefficient takes a slot that has room for a product of polynomials in t.
    fn convolve(&self, factors: &[&[u64]], sums: &[Sum], _: Option<usize>) -> Vec<Vec<u64>> {
        let slot = 2 * self.degree() - 1;
        let spread = |factor: &&[u64]| {
            let mut spread = vec![0; (factor.len() * slot).saturating_sub(self.degree() - 1)];
            for (slot, &element) in spread.chunks_mut(slot).zip(*factor) {
                slot.iter_mut().zip(self.coefficients(element)).for_each(|(place, coefficient)| *place = coefficient);
            }
            spread
        };
        let spread: Vec<Vec<u64>> = factors.iter().map(spread).collect();
        let products = self.base.convolve(&spread.iter().map(Vec::as_slice).collect::<Vec<_>>(), sums, None);
        products.into_iter().map(|mut sums| sums.chunks_mut(slot).map(|sums| self.folded(sums)).collect()).collect()
    }

    fn convolution_cost(&self, length: f64) -> f64 {
        self.base.convolution_cost(length * (2 * self.degree()) as f64) + length * self.cost()
    }
}
