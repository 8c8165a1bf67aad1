//! Products. Each coefficient is cut into signed words, and takes a slot that has room for a product
//! (Kronecker), so that one convolution of words gives them all.

use super::bits;
use crate::algebra::numbers::transform::{self, Words};
use crate::algebra::numbers::{Int, ProductSum};
use crate::algebra::{budget, parallel};

/// Coefficients are put together in runs of about this many words, and several runs are worth threads.
const WORDS_IN_RUN: usize = 1 << 15;

/// The signed words that a coefficient of this length takes, with room for the carry between them.
fn digits(bits: u64) -> usize {
    if bits < 64 { 1 } else { (bits as usize + 2).div_ceil(64) }
}

/// The time of a product by transforms with so many coefficients, in about a nanosecond.
pub fn transform_cost(length: f64, bits: [u64; 2]) -> f64 {
    let primes = transform::primes_for((bits[0].min(63) + bits[1].min(63)) as f64 + length.log2());
    primes as f64 * transform::cost(length * (digits(bits[0]) + digits(bits[1]) - 1) as f64) + 15.0 * length
}

/// The factors need not be trimmed, and then neither is the product.
pub fn product(a: &[Int], b: &[Int]) -> Vec<Int> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let (length, bits) = (a.len() + b.len() - 1, [bits(a), bits(b)]);
    let pair_cost =
        if bits[0].max(bits[1]) < 64 { 2 } else { 10 + Int::product_cost(digits(bits[0]), digits(bits[1])) };
    if (a.len() * b.len()) as f64 * pair_cost as f64 <= transform_cost(length as f64, bits) {
        plain_product(a, b, pair_cost)
    } else {
        by_transform(a, b, bits)
    }
}

pub(super) fn plain_product(a: &[Int], b: &[Int], pair_cost: usize) -> Vec<Int> {
    let mut sum = ProductSum::default();
    let coefficient = |power: usize| {
        let (first, last) = (power.saturating_sub(b.len() - 1), power.min(a.len() - 1));
        budget::charge((last + 1 - first) * pair_cost);
        (first..=last).for_each(|i| sum.add(&a[i], &b[power - i]));
        sum.take()
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}

pub(super) fn by_transform(a: &[Int], b: &[Int], bits: [u64; 2]) -> Vec<Int> {
    let (length, slot) = (a.len() + b.len() - 1, digits(bits[0]) + digits(bits[1]) - 1);
    budget::or_unwind(budget::reserve(8.0 * (length * slot) as f64));
    let last = usize::from(!std::ptr::eq(a, b));
    let spread: Vec<Vec<u64>> =
        [a, b][..=last].iter().zip(bits).map(|(a, bits)| spread(a, digits(bits), slot)).collect();
    let factors: Vec<Words> = spread.iter().map(|words| Words { words, is_signed: true }).collect();
    let convolution =
        transform::convolve(&factors, &[&[(0, last)]], (bits[0].min(63) + bits[1].min(63)) as f64, None).remove(0);
    drop(spread);
    let run = WORDS_IN_RUN.div_ceil(slot);
    let runs = parallel::each(length > 2 * run, length.div_ceil(run), |index| {
        budget::charge(WORDS_IN_RUN);
        let mut words = vec![0; (bits[0] + bits[1] + u64::from(length.ilog2()) + 2).div_ceil(64) as usize];
        let coefficient = |power: usize| {
            convolution.carry_into(power * slot..(power + 1) * slot, &mut words);
            Int::from_twos_complement(&mut words)
        };
        (index * run..length).take(run).map(coefficient).collect::<Vec<Int>>()
    });
    let mut product = Vec::with_capacity(length);
    runs.into_iter().for_each(|run| product.extend(run));
    product
}

/// Each coefficient as so many words of either sign, at the start of its slot.
fn spread(a: &[Int], digits: usize, slot: usize) -> Vec<u64> {
    let mut words = vec![0; (a.len() - 1) * slot + digits];
    for (slot, coefficient) in words.chunks_mut(slot).zip(a) {
        if let Some(small) = coefficient.to_i64() {
            slot[0] = small as u64;
            continue;
        }
        budget::charge(digits);
        let (magnitude, is_negative) = (coefficient.magnitude_words(), coefficient.is_negative());
        let mut carry = 0_i128;
        for (index, digit) in slot[..digits].iter_mut().enumerate() {
            let word = i128::from(magnitude.get(index).copied().unwrap_or(0));
            let value = carry + if is_negative { -word } else { word };
            (*digit, carry) = (value as u64, (value - i128::from(value as i64)) >> 64);
        }
    }
    words
}
