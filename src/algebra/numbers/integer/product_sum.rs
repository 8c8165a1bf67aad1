//! Sums of products without an integer for each product.

use super::Int;
use super::Repr::Small;
use crate::algebra::budget;
use crate::algebra::numbers::{Field, WordField};

/// With more words than this in both factors, Karatsuba's method is worth an allocation.
const SCHOOLBOOK_UP_TO_WORDS: usize = 28;

/// Callers look at the budget after a batch of sums, and a batch of longer ones than this can take gigabytes.
const POLLED_FROM_WORDS: usize = 1000;

#[inline]
fn poll_if_long(words: usize) {
    if words >= POLLED_FROM_WORDS {
        budget::poll(words);
    }
}

/// A running sum of products. It keeps its room from one sum to the next.
#[derive(Clone, Default)]
pub struct ProductSum {
    /// The products of words sum to high·2⁶⁴ + low.
    low: u128,
    high: i128,
    /// The words of the sums of the other products: the positive ones, and the negative ones.
    long: Option<Box<[Vec<u64>; 2]>>,
}

/// sum += a·b. The sum has the room.
#[inline]
pub fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    for (shift, &factor) in b.iter().enumerate() {
        let (reached, above) = sum[shift..].split_at_mut(a.len());
        let mut carry = 0;
        for (sum, &word) in reached.iter_mut().zip(a) {
            (*sum, carry) = word.carrying_mul_add(factor, *sum, carry);
        }
        for sum in above {
            let overflowed;
            (*sum, overflowed) = sum.overflowing_add(carry);
            if !overflowed {
                break;
            }
            carry = 1;
        }
    }
}

impl ProductSum {
    #[inline]
    pub fn add(&mut self, a: &Int, b: &Int) {
        if let (Small(a), Small(b)) = (&a.0, &b.0) {
            let product = i128::from(*a) * i128::from(*b);
            self.low = self.low.wrapping_add(u128::from(product as u64));
            self.high = self.high.wrapping_add(product >> 64);
        } else {
            self.add_long(a, b);
        }
    }

    fn add_long(&mut self, a: &Int, b: &Int) {
        let (longer, shorter) = (a.magnitude_words(), b.magnitude_words());
        let (longer, shorter) =
            if longer.len() >= shorter.len() { (&*longer, &*shorter) } else { (&*shorter, &*longer) };
        if shorter.len() > SCHOOLBOOK_UP_TO_WORDS {
            return self.add_long(&(a * b), &Int::ONE);
        }
        poll_if_long(longer.len());
        let sum = &mut self.long.get_or_insert_default()[usize::from(a.is_negative() != b.is_negative())];
        // The spare word holds the carries of any number of products.
        if sum.len() <= longer.len() + shorter.len() {
            sum.resize(longer.len() + shorter.len() + 1, 0);
        }
        add_product(sum, longer, shorter);
    }

    /// True only for zero, and quick to tell.
    #[inline]
    pub fn is_untouched(&self) -> bool {
        self.low == 0 && self.high == 0 && self.long.as_ref().is_none_or(|long| long.iter().all(Vec::is_empty))
    }

    /// The sum of the products of words, as its upper part and its lowest word.
    #[inline]
    fn take_short(&mut self) -> (i128, u64) {
        let (low, high) = (std::mem::take(&mut self.low), std::mem::take(&mut self.high));
        (high + (low >> 64) as i128, low as u64)
    }

    /// The sum so far, leaving zero.
    #[inline]
    pub fn take(&mut self) -> Int {
        let (upper, lowest) = self.take_short();
        let short = match i64::try_from(upper) {
            Ok(_) => Int::from(upper << 64 | i128::from(lowest)),
            Err(_) => Int::from_twos_complement(&mut [lowest, upper as u64, (upper >> 64) as u64]),
        };
        let Some([positive, negative]) = self.long.as_deref_mut() else { return short };
        positive.resize(positive.len().max(negative.len()) + 1, 0);
        negative.resize(positive.len(), 0);
        poll_if_long(positive.len());
        let mut borrow = false;
        for (word, &other) in positive.iter_mut().zip(&*negative) {
            (*word, borrow) = word.borrowing_sub(other, borrow);
        }
        let mut sum = Int::from_twos_complement(positive);
        positive.clear();
        negative.clear();
        if !short.is_zero() {
            sum += &short;
        }
        sum
    }

    /// The same modulo a prime.
    #[inline]
    pub fn take_modulo(&mut self, field: &WordField) -> u64 {
        if self.long.is_some() {
            return field.reduce(&self.take());
        }
        let (upper, lowest) = self.take_short();
        field.shrink(u128::from(field.reduce_wide(upper)) << 64 | u128::from(lowest))
    }
}
