//! GF(p) for a prime of several words. An element a is held as a·R modulo p, for R = 2^(64·words) (Montgomery).

use super::Field;
use super::word::inverse_of_odd;
use crate::algebra::numbers::Int;
use crate::algebra::numbers::integer::add_product;
use crate::algebra::numbers::transform::{self, Sum, Words};
use crate::algebra::random::Random;

/// For a prime of 2 to N words. The words of an element beyond the prime's are zero.
#[derive(Clone)]
pub struct LongField<const N: usize> {
    modulus: Int,
    p: [u64; N],
    words: usize,
    /// -1/p modulo 2⁶⁴.
    negated_inverse: u64,
    one: [u64; N],
    r_squared: [u64; N],
    /// The element 2⁶⁴.
    radix: [u64; N],
}

/// Room for a sum of products, and for what its reduction adds.
type Wide<const N: usize> = [[u64; N]; 3];

fn padded<const N: usize>(integer: &Int) -> [u64; N] {
    let (mut element, words) = ([0; N], integer.magnitude_words());
    element[..words.len()].copy_from_slice(&words);
    element
}

impl<const N: usize> LongField<N> {
    pub fn new(p: &Int) -> Self {
        let words = p.words();
        let power = |words: usize| padded(&(&Int::ONE << (64 * words as u64)).modulo(p));
        LongField {
            modulus: p.clone(),
            p: padded(p),
            words,
            negated_inverse: inverse_of_odd(p.magnitude_words()[0]).wrapping_neg(),
            one: power(words),
            r_squared: power(2 * words),
            radix: power(words + 1),
        }
    }

    /// A constant where it can be, so that loops are unrolled.
    #[inline]
    fn words(&self) -> usize {
        if N == 2 { 2 } else { self.words }
    }

    /// a - b over the prime's words, and whether that borrows.
    #[inline]
    fn difference(&self, mut a: [u64; N], b: &[u64; N]) -> ([u64; N], bool) {
        let mut borrow = false;
        for i in 0..self.words() {
            (a[i], borrow) = a[i].borrowing_sub(b[i], borrow);
        }
        (a, borrow)
    }

    /// The residue of a number below 2p, whose highest bit is apart.
    #[inline]
    fn below_p(&self, value: [u64; N], is_beyond: bool) -> [u64; N] {
        let (lowered, borrows) = self.difference(value, &self.p);
        std::hint::select_unpredictable(borrows && !is_beyond, value, lowered)
    }

    /// The element that a sum of products of elements stands for. One word more than usual is
    /// reduced, to leave room for any number of them.
    #[inline]
    fn shrink(&self, wide: &mut Wide<N>) -> [u64; N] {
        let (n, wide) = (self.words(), wide.as_flattened_mut());
        for shift in 0..=n {
            let factor = wide[shift].wrapping_mul(self.negated_inverse);
            add_product(&mut wide[shift..2 * n + 2], &self.p[..n], &[factor]);
        }
        let mut value = [0; N];
        value[..n].copy_from_slice(&wide[n + 1..2 * n + 1]);
        self.mul(self.below_p(value, wide[2 * n + 1] != 0), self.radix)
    }
}

impl<const N: usize> Field for LongField<N> {
    type Element = [u64; N];
    const ZERO: [u64; N] = [0; N];

    fn one(&self) -> [u64; N] {
        self.one
    }

    #[inline]
    fn add(&self, mut a: [u64; N], b: [u64; N]) -> [u64; N] {
        let mut carry = false;
        for i in 0..self.words() {
            (a[i], carry) = a[i].carrying_add(b[i], carry);
        }
        self.below_p(a, carry)
    }

    #[inline]
    fn sub(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        let ((mut difference, borrows), mut carry) = (self.difference(a, &b), false);
        for (word, p) in difference[..self.words()].iter_mut().zip(&self.p) {
            (*word, carry) = word.carrying_add(p & u64::from(borrows).wrapping_neg(), carry);
        }
        difference
    }

    /// Each word of b adds a multiple of a, and then a multiple of p clears the lowest word.
    #[inline]
    fn mul(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        let (n, mut sum, mut is_beyond) = (self.words(), [0_u64; N], false);
        for &word in &b[..n] {
            let (lowest, mut carry) = a[0].carrying_mul(word, sum[0]);
            let factor = lowest.wrapping_mul(self.negated_inverse);
            let mut reduction_carry = self.p[0].carrying_mul(factor, lowest).1;
            for i in 1..n {
                let partial;
                (partial, carry) = a[i].carrying_mul_add(word, sum[i], carry);
                (sum[i - 1], reduction_carry) = self.p[i].carrying_mul_add(factor, partial, reduction_carry);
            }
            (sum[n - 1], is_beyond) = carry.carrying_add(reduction_carry, is_beyond);
        }
        self.below_p(sum, is_beyond)
    }

    fn inverse(&self, a: [u64; N]) -> [u64; N] {
        let Some(integer) = self.lift(a).filter(|integer| !integer.is_zero()) else { return Self::ZERO };
        self.reduce(&integer.inverse_modulo(&self.modulus).unwrap_or_else(|| super::no_inverse(integer)))
    }

    fn reduce(&self, integer: &Int) -> [u64; N] {
        if integer.words() > self.words() {
            return self.reduce(&integer.modulo(&self.modulus));
        }
        self.negated_if(integer.is_negative(), self.mul(self.r_squared, padded(integer)))
    }

    fn lift(&self, a: [u64; N]) -> Option<Int> {
        let residue = self.mul(a, padded(&Int::ONE));
        let (negated, _) = self.difference(self.p, &residue);
        let is_negative = self.difference(negated, &residue).1;
        Some(Int::from_magnitude(is_negative, &(if is_negative { negated } else { residue })[..self.words()]))
    }

    fn random(&self, random: &mut Random) -> [u64; N] {
        self.reduce(&random.integer(self.modulus.bits() + 32))
    }

    fn size(&self) -> Int {
        self.modulus.clone()
    }

    fn cost(&self) -> f64 {
        (self.words * self.words + N / 2) as f64
    }

    /// Each coefficient takes a slot of words that has room for a product.
    fn convolve(&self, factors: &[&[[u64; N]]], sums: &[Sum], _: Option<usize>) -> Vec<Vec<[u64; N]>> {
        let (n, slot) = (self.words(), 2 * self.words() - 1);
        let spread = |factor: &&[[u64; N]]| {
            let mut words = vec![0; (factor.len() * slot).saturating_sub(n - 1)];
            words.chunks_mut(slot).zip(*factor).for_each(|(slot, element)| slot[..n].copy_from_slice(&element[..n]));
            words
        };
        let spread: Vec<Vec<u64>> = factors.iter().map(spread).collect();
        let spread: Vec<Words> = spread.iter().map(|words| Words { words, is_signed: false }).collect();
        let gather = |convolution: transform::Convolution| {
            let element = |index: usize| {
                let mut wide: Wide<N> = [[0; N]; 3];
                convolution.carry_into(index * slot..(index + 1) * slot, &mut wide.as_flattened_mut()[..slot + 2]);
                self.shrink(&mut wide)
            };
            (0..convolution.len() / slot).map(element).collect()
        };
        transform::convolve(&spread, sums, 128.0, None).into_iter().map(gather).collect()
    }

    fn convolution_cost(&self, length: f64) -> f64 {
        3.0 * transform::cost(length * (2 * self.words - 1) as f64) + 3.0 * length * self.cost()
    }

    #[inline]
    fn dot(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        let (n, mut wide) = (self.words(), [[0; N]; 3]);
        if N == 2 {
            // The four products of words are summed by column, with their carries put off.
            let mut columns = [0_u128; 4];
            for (a, b) in a.iter().zip(b) {
                for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                    let (low, high) = a[i].carrying_mul(b[j], 0);
                    columns[i + j] = columns[i + j].wrapping_add(low.into());
                    columns[i + j + 1] = columns[i + j + 1].wrapping_add(high.into());
                }
            }
            let mut carry = 0;
            for (word, column) in wide.as_flattened_mut().iter_mut().zip(columns.into_iter().chain([0])) {
                (*word, carry) = ((column + carry) as u64, (column + carry) >> 64);
            }
        } else {
            a.iter().zip(b).for_each(|(a, b)| add_product(wide.as_flattened_mut(), &a[..n], &b[..n]));
        }
        self.shrink(&mut wide)
    }
}
