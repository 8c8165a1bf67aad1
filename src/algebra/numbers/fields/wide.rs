//! GF(p)[a]/(m) for a given m of degree at most N, and a prime that fits a word.

use super::{Field, WordField};
use crate::algebra::dense;
use crate::algebra::numbers::Int;
use crate::algebra::numbers::transform::Sum;
use crate::algebra::random::Random;
use std::sync::atomic::{AtomicBool, Ordering};

/// It is a field if m is irreducible. Otherwise it serves as one until an inverse is missing.
pub struct Wide<const N: usize> {
    pub base: WordField,
    modulus: Vec<u64>,
    /// For each power of a below the degree k, its coefficient in a^k, …, a^(2k - 2).
    folding: [[u64; N]; N],
    met_zero_divisor: AtomicBool,
}

impl<const N: usize> Wide<N> {
    /// For a monic polynomial of positive degree.
    pub fn new(base: WordField, modulus: Vec<u64>) -> Self {
        let (degree, mut folding) = (modulus.len() - 1, [[0; N]; N]);
        for high in 0..degree - 1 {
            let rest = dense::div_rem(&base, [vec![0; degree + high], vec![1]].concat(), &modulus).1;
            folding.iter_mut().zip(rest).for_each(|(row, coefficient)| row[high] = coefficient);
        }
        Wide { base, modulus, folding, met_zero_divisor: AtomicBool::new(false) }
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn met_zero_divisor(&self) -> bool {
        self.met_zero_divisor.load(Ordering::Relaxed)
    }

    pub fn element(coefficients: impl IntoIterator<Item = u64>) -> [u64; N] {
        let mut element = [0; N];
        element.iter_mut().zip(coefficients).for_each(|(place, coefficient)| *place = coefficient);
        element
    }

    /// The element with 2k - 1 coefficients.
    #[inline]
    fn folded(&self, coefficients: &[u64]) -> [u64; N] {
        let (low, high) = coefficients.split_at(self.degree());
        Self::element(low.iter().zip(&self.folding).map(|(&low, row)| self.base.add(low, self.base.dot(high, row))))
    }
}

impl<const N: usize> Field for Wide<N> {
    type Element = [u64; N];
    const ZERO: [u64; N] = [0; N];

    fn one(&self) -> [u64; N] {
        Self::element([1])
    }

    fn add(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        Self::element((0..self.degree()).map(|power| self.base.add(a[power], b[power])))
    }

    fn sub(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        Self::element((0..self.degree()).map(|power| self.base.sub(a[power], b[power])))
    }

    fn mul(&self, a: [u64; N], mut b: [u64; N]) -> [u64; N] {
        let (degree, mut product) = (self.degree(), [[0; N]; 2]);
        b[..degree].reverse();
        for (power, sum) in product.as_flattened_mut()[..2 * degree - 1].iter_mut().enumerate() {
            *sum = self
                .base
                .dot(&a[(power + 1).saturating_sub(degree)..degree], &b[(degree - 1).saturating_sub(power)..degree]);
        }
        self.folded(&product.as_flattened()[..2 * degree - 1])
    }

    fn inverse(&self, a: [u64; N]) -> [u64; N] {
        let inverse = dense::inverse_modulo(&self.base, &dense::trimmed::<WordField>(a.to_vec()), &self.modulus);
        self.met_zero_divisor.fetch_or(inverse.is_none(), Ordering::Relaxed);
        Self::element(inverse.unwrap_or_default())
    }

    fn reduce(&self, integer: &Int) -> [u64; N] {
        Self::element([self.base.reduce(integer)])
    }

    fn lift(&self, a: [u64; N]) -> Option<Int> {
        a[1..].iter().all(|&coefficient| coefficient == 0).then(|| self.base.balanced(a[0]).into())
    }

    fn random(&self, random: &mut Random) -> [u64; N] {
        Self::element((0..self.degree()).map(|_| self.base.random(random)))
    }

    fn size(&self) -> Int {
        self.base.size().pow(self.degree() as u64)
    }

    fn cost(&self) -> f64 {
        (self.degree() * (2 * self.degree() + 10)) as f64
    }

    /// Each coefficient takes a slot that has room for a product of polynomials in a.
    fn convolve(&self, factors: &[&[[u64; N]]], sums: &[Sum], _: Option<usize>) -> Vec<Vec<[u64; N]>> {
        let (degree, slot) = (self.degree(), 2 * self.degree() - 1);
        let spread = |factor: &&[[u64; N]]| {
            let mut spread = vec![0; (factor.len() * slot).saturating_sub(degree - 1)];
            spread
                .chunks_mut(slot)
                .zip(*factor)
                .for_each(|(slot, element)| slot[..degree].copy_from_slice(&element[..degree]));
            spread
        };
        let spread: Vec<Vec<u64>> = factors.iter().map(spread).collect();
        let products = self.base.convolve(&spread.iter().map(Vec::as_slice).collect::<Vec<_>>(), sums, None);
        products.iter().map(|sums| sums.chunks_exact(slot).map(|sums| self.folded(sums)).collect()).collect()
    }

    fn convolution_cost(&self, length: f64) -> f64 {
        self.base.convolution_cost(length * (2 * self.degree()) as f64) + length * self.cost() / 2.0
    }
}
