//! Convolutions of lists of words, by number-theoretic transforms modulo up to four primes of 50 bits.
//! Every long product, of integers or of polynomials, comes down to one. It takes n·log n steps.

mod butterflies;
mod residues;
mod roots;
#[cfg(test)]
mod tests;

use super::WordField;
use super::vectors::floats::WIDTH;
use crate::algebra::{budget, parallel};
use butterflies::{MIN_LENGTH, Vector};
pub use residues::Convolution;
use roots::Roots;
use std::sync::LazyLock;

/// The largest primes below 2⁵⁰ that are 1 modulo 2³².
static FIELDS: LazyLock<[WordField; 4]> =
    LazyLock::new(|| [0x3_fff3, 0x3_ffed, 0x3_ffeb, 0x3_ffc1].map(|multiple: u64| WordField::new(multiple << 32 | 1)));

/// From this length on, a transform is worth a thread.
const SHARED_FROM: usize = 1 << 15;

/// Up to this length the primes run side by side. Beyond it they take turns, to spare memory.
const SIDE_BY_SIDE_UP_TO: usize = 1 << 19;

/// The coefficients of a polynomial, by rising power.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub words: &'a [u64],
    /// Whether they are read as `i64`.
    pub is_signed: bool,
}

/// A sum of products, each as the positions of its two factors in a list.
pub type Sum<'a> = &'a [(usize, usize)];

/// The length of a sum of products, where an empty factor is zero.
pub fn length_of(sum: Sum, length: impl Fn(usize) -> usize) -> usize {
    let nonzero = sum.iter().filter(|&&(a, b)| length(a) > 0 && length(b) > 0);
    nonzero.map(|&(a, b)| length(a) + length(b) - 1).max().unwrap_or(0)
}

/// How many primes it takes for integers below 2^bits.
pub fn primes_for(bits: f64) -> usize {
    ((bits + 1.1) / 49.999).ceil() as usize
}

/// The time of a product with this many coefficients, for each prime, in about a nanosecond.
pub fn cost(length: f64) -> f64 {
    150.0 + length * (1.0 + 0.45 * length.max(64.0).log2())
}

/// Sums of products over the integers, where no product of two words is above 2^bits. With a `cycle`,
/// which is a power of two, each is only congruent to its sum modulo x^cycle - 1.
pub fn convolve(factors: &[Words], sums: &[Sum], bits: f64, cycle: Option<usize>) -> Vec<Convolution> {
    let job = Job::new(factors, sums, cycle);
    let fields = &FIELDS[..primes_for(bits + (job.most_terms() as f64).log2())];
    budget::or_unwind(budget::reserve(8.0 * (job.length() * (factors.len() + sums.len() * fields.len())) as f64));
    let are_side_by_side = (SHARED_FROM..=SIDE_BY_SIDE_UP_TO).contains(&job.length()) && fields.len() > 1;
    let mut by_prime = parallel::each(are_side_by_side, fields.len(), |prime| job.residues(&fields[prime]));
    let convolution = |index: usize| {
        let residues = by_prime.iter_mut().map(|sums| std::mem::take(&mut sums[index])).collect();
        Convolution::new(residues, job.length_of(sums[index]))
    };
    (0..sums.len()).map(convolution).collect()
}

/// The same for residues modulo a prime.
pub fn convolve_modulo(field: &WordField, factors: &[&[u64]], sums: &[Sum], cycle: Option<usize>) -> Vec<Vec<u64>> {
    let factors: Vec<Words> = factors.iter().map(|words| Words { words, is_signed: false }).collect();
    let job = Job::new(&factors, sums, cycle);
    if !field.has_transform_of(job.length().next_power_of_two().max(MIN_LENGTH)) {
        let convolutions = convolve(&factors, sums, 2.0 * ((field.p - 1) as f64).log2(), cycle);
        return convolutions.iter().map(|convolution| convolution.modulo(field)).collect();
    }
    budget::or_unwind(budget::reserve(8.0 * (job.length() * (factors.len() + sums.len())) as f64));
    let residues = job.residues(field).into_iter().zip(sums);
    residues.map(|(vectors, sum)| residues::least_residues(field.floats, &vectors, job.length_of(sum))).collect()
}

struct Job<'a> {
    factors: &'a [Words<'a>],
    sums: &'a [Sum<'a>],
    /// The results wrap around at this length.
    cycle: usize,
}

impl<'a> Job<'a> {
    fn new(factors: &'a [Words<'a>], sums: &'a [Sum<'a>], cycle: Option<usize>) -> Job<'a> {
        Job { factors, sums, cycle: cycle.map_or(usize::MAX, |cycle| cycle.max(MIN_LENGTH)) }
    }

    fn length_of(&self, sum: Sum) -> usize {
        length_of(sum, |factor| self.factors[factor].words.len()).min(self.cycle)
    }

    fn length(&self) -> usize {
        self.sums.iter().map(|sum| self.length_of(sum)).max().unwrap_or(0)
    }

    /// The most products of words that meet in one coefficient.
    fn most_terms(&self) -> usize {
        let terms = |&(a, b): &(usize, usize)| {
            let (a, b) = (self.factors[a].words.len(), self.factors[b].words.len());
            a.min(b) * a.max(b).div_ceil(self.cycle)
        };
        self.sums.iter().map(|sum| sum.iter().map(terms).sum()).max().unwrap_or(0).max(1)
    }

    /// Each sum modulo a prime, below 2p in absolute value. A length just above a power of two takes
    /// a transform of that power, and a short one for the coefficients that it wraps around onto.
    fn residues(&self, field: &WordField) -> Vec<Vec<Vector>> {
        let size = self.length().next_power_of_two().max(MIN_LENGTH);
        let excess = self.length().saturating_sub(size / 2).next_multiple_of(WIDTH);
        if size < 4 * MIN_LENGTH || excess > size / 8 {
            return self.cyclic(field, size, usize::MAX);
        }
        let mut sums = self.cyclic(field, size / 2, usize::MAX);
        let low = self.cyclic(field, (2 * excess).next_power_of_two().max(MIN_LENGTH), excess);
        sums.iter_mut().zip(low).for_each(|(sum, low)| residues::unwrap_around(sum, &low[..excess / WIDTH]));
        sums
    }

    /// Each sum modulo a prime and x^size - 1, from the first `kept` words of each factor.
    fn cyclic(&self, field: &WordField, size: usize, kept: usize) -> Vec<Vec<Vector>> {
        let (roots, modulus) = (Roots::of(field, size), field.floats);
        let transforms = parallel::each(size >= SHARED_FROM, self.factors.len(), |index| {
            let Words { words, is_signed } = self.factors[index];
            let words = Words { words: &words[..words.len().min(kept)], is_signed };
            let mut vectors = residues::reduced(modulus, modulus.balanced((1 << 32) % field.p), words, size);
            butterflies::forward(&roots, &mut vectors);
            vectors
        });
        let inverse_size = modulus.balanced(field.p - (field.p - 1) / size as u64);
        parallel::each(size >= SHARED_FROM, self.sums.len(), |index| {
            let pairs: Vec<_> =
                self.sums[index].iter().map(|&(a, b)| (&transforms[a][..], &transforms[b][..])).collect();
            let mut vectors = butterflies::sum_of_products(modulus, &pairs, inverse_size);
            butterflies::backward(&roots, &mut vectors);
            vectors
        })
    }
}
