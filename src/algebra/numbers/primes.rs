//! The primes in use. They are the same in every run, so results and times are too.

use super::batches::LANES;
use super::{Field, WordField};
use crate::algebra::random::Random;
use crate::algebra::{Result, budget};
use rustc_hash::FxHashSet;
use std::sync::{Mutex, PoisonError};

/// A batch gives at least this many bits: its primes are above 2^29.9 for the first 2²⁶ bits or so.
const BITS_PER_BATCH: f64 = 29.9 * LANES as f64;
const SEGMENT: u32 = 1 << 14;

/// How many batches it takes to reconstruct an integer below 2^bits, with room for its sign and rounding.
pub fn batches_for(bits: f64) -> usize {
    ((bits.max(0.0) * (1.0 + 1e-9) + 4.0) / BITS_PER_BATCH).ceil() as usize
}

/// The largest primes below 2³⁰, descending.
pub fn small(count: usize) -> Result<Vec<u32>> {
    /// The primes so far, and the odd primes that sieve them.
    static FOUND: Mutex<(Vec<u32>, Vec<u32>)> = Mutex::new((Vec::new(), Vec::new()));
    loop {
        // Spending may wait for a turn in a race, and so comes before the lock.
        budget::spend(count.min(SEGMENT as usize))?;
        let (found, sieving) = &mut *FOUND.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(primes) = found.get(..count) {
            return Ok(primes.to_vec());
        }
        if sieving.is_empty() {
            *sieving = (3..1 << 8).step_by(2).collect();
            *sieving = sieve(0, 1 << 15, sieving).filter(|&prime| prime > 2).collect();
        }
        let end = found.last().copied().unwrap_or(1 << 30);
        found.extend(sieve(end - SEGMENT, end, sieving).rev());
    }
}

/// The primes below a bound, ascending.
pub fn below(bound: u32) -> impl Iterator<Item = u32> {
    let factors: Vec<u32> = (3..=bound.isqrt()).step_by(2).collect();
    let segment = move |start: u32| sieve(start, bound.min(start.saturating_add(16 * SEGMENT)), &factors);
    (2..bound.min(3)).chain((3..bound).step_by(16 * SEGMENT as usize).flat_map(segment))
}

/// The odd numbers in start..end that no odd number of `factors` divides properly.
fn sieve(start: u32, end: u32, factors: &[u32]) -> impl DoubleEndedIterator<Item = u32> + use<> {
    let mut is_composite = vec![false; (end - start) as usize];
    for &factor in factors {
        let first = (start.div_ceil(factor) | 1).max(factor) * factor;
        (first..end).step_by(2 * factor as usize).for_each(|multiple| is_composite[(multiple - start) as usize] = true);
    }
    (start..end).filter(move |number| number % 2 == 1 && !is_composite[(number - start) as usize])
}

/// The fields of the primes below 2⁵⁰ that are 1 modulo 2²⁴, descending. Their arithmetic is
/// vectorised, and a product of polynomials takes one transform.
pub fn smooth() -> impl Iterator<Item = WordField> {
    static FOUND: Mutex<Vec<WordField>> = Mutex::new(Vec::new());
    (0..).map_while(|index| {
        let found = &mut *FOUND.lock().unwrap_or_else(PoisonError::into_inner);
        if index == found.len() {
            let end = found.last().map_or(1 << 26, |field| field.p >> 24);
            found.push(fields_among((1 << 25..end).rev().map(|multiple| multiple << 24 | 1)).next()?);
        }
        Some(found[index])
    })
}

/// How many of [`smooth`] it takes to reconstruct an integer below 2^bits, with room for its sign and rounding.
pub fn smooth_count_for(bits: f64) -> usize {
    ((bits.max(0.0) + 2.0) / 49.0).ceil() as usize
}

/// The fields of distinct primes, drawn from the 10¹³ between 2⁴⁹ and 2⁵⁰. A check that stands in for a
/// proof needs such a prime, since an input could be made for a fixed one.
#[derive(Clone)]
pub struct Drawn {
    random: Random,
    seen: FxHashSet<u64>,
}

impl Drawn {
    pub fn new(random: Random) -> Drawn {
        Drawn { random, seen: FxHashSet::default() }
    }

    pub fn draw(&mut self) -> WordField {
        budget::charge(10_000);
        loop {
            let odd = self.random.word() >> 15 | 1 << 49 | 1;
            if let Some(field) =
                fields_among([odd].into_iter()).find(|field| field.is_vectorised() && self.seen.insert(odd))
            {
                return field;
            }
        }
    }
}

impl Iterator for Drawn {
    type Item = WordField;

    fn next(&mut self) -> Option<WordField> {
        Some(self.draw())
    }
}

fn fields_among(odd_numbers: impl Iterator<Item = u64>) -> impl Iterator<Item = WordField> {
    odd_numbers
        .filter(|n| [3, 5, 7, 11, 13, 17, 19, 23].iter().all(|factor| n % factor != 0))
        .map(WordField::new)
        .filter(is_prime)
}

/// Miller-Rabin to Sinclair's seven bases, which is a proof below 2⁶⁴.
fn is_prime(field: &WordField) -> bool {
    let (twos, minus_one) = ((field.p - 1).trailing_zeros(), field.neg(1));
    [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022].into_iter().all(|base| {
        let start = field.pow(base, (field.p - 1) >> twos);
        start == 1
            || std::iter::successors(Some(start), |&x| Some(field.mul(x, x)))
                .take(twos as usize)
                .any(|x| x == minus_one)
    })
}
