//! Arithmetic modulo sixteen primes at once.

mod reconstruction;
#[cfg(test)]
mod tests;

use super::primes;
use super::vectors::lanes::{self, DIGIT_BITS, Kernels, Moduli};
pub use super::vectors::lanes::{LANES, Lanes};
use crate::algebra::{Int, Result, budget};
pub use reconstruction::reconstruct;
use std::array::from_fn;

/// A set of lanes, one bit each.
pub type Mask = u16;

/// Long integers are reduced this many digits at a time, so that the table of weights stays in the cache.
const DIGITS_PER_BLOCK: usize = 256;

/// An integer cut up for reduction.
pub struct Digits {
    is_negative: bool,
    digits: smallvec::SmallVec<[u32; 4]>,
}

impl Digits {
    pub fn new(integer: &Int) -> Digits {
        let words = integer.magnitude_words();
        let digit = |start: u64| {
            let word = |index: u64| u128::from(words.get(index as usize).copied().unwrap_or(0));
            ((word(start / 64) | word(start / 64 + 1) << 64) >> (start % 64)) as u32 & ((1 << DIGIT_BITS) - 1)
        };
        Digits {
            is_negative: integer.is_negative(),
            digits: (0..integer.bits()).step_by(DIGIT_BITS as usize).map(digit).collect(),
        }
    }
}

/// A fraction, which puts off an inversion.
#[derive(Clone, Copy)]
pub struct Ratio(pub Lanes, pub Lanes);

pub struct Batch {
    pub(super) moduli: Moduli,
    pub(super) kernels: &'static Kernels,
    pub one: Lanes,
    pub(super) r_squared: Lanes,
}

impl Batch {
    pub fn new(primes: [u32; LANES]) -> Batch {
        // Newton's iteration doubles the correct bits of 1/p, starting from three.
        let inverse = |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2_u32.wrapping_sub(p.wrapping_mul(x))));
        let one = primes.map(|p| p.wrapping_neg() % p);
        Batch {
            moduli: Moduli { primes: Lanes(primes), inverses: Lanes(primes.map(|p| inverse(p).wrapping_neg())) },
            kernels: lanes::chosen(),
            one: Lanes(one),
            r_squared: Lanes(from_fn(|i| (u64::from(one[i]).pow(2) % u64::from(primes[i])) as u32)),
        }
    }

    /// Whole batches of the primes given.
    pub fn all_of(primes: &[u32]) -> Vec<Batch> {
        primes.as_chunks().0.iter().map(|primes| Batch::new(*primes)).collect()
    }

    /// Enough batches for integers below 2^bits.
    pub fn enough_for(bits: f64) -> Result<Vec<Batch>> {
        crate::algebra::limits::check_bits(bits)?;
        Ok(Batch::all_of(&primes::small(LANES * primes::batches_for(bits))?))
    }

    pub fn primes(&self) -> [u32; LANES] {
        self.moduli.primes.0
    }

    /// A number below every prime.
    pub fn small(&self, value: u32) -> Lanes {
        self.mul(&Lanes([value; LANES]), &self.r_squared)
    }

    pub fn reduce(&self, integers: &[Digits]) -> Result<Vec<Lanes>> {
        let longest = integers.iter().map(|integer| integer.digits.len()).max().unwrap_or(0);
        let base = self.small(1 << DIGIT_BITS);
        // Powers of the base times R², since the kernel divides by R.
        let weights: Vec<Lanes> = std::iter::successors(Some(self.r_squared), |weight| Some(self.mul(weight, &base)))
            .take(longest.min(DIGITS_PER_BLOCK))
            .collect();
        let block_base = if longest > DIGITS_PER_BLOCK { self.pow(base, DIGITS_PER_BLOCK as u64) } else { self.one };
        let reduce = |integer: &Digits| {
            budget::spend(2 * integer.digits.len() + 4)?;
            let blocks = integer
                .digits
                .chunks(DIGITS_PER_BLOCK)
                .rev()
                .map(|block| self.kernels.dot_digits(&self.moduli, &weights, block));
            let magnitude =
                blocks.reduce(|high, low| self.dot(&[high, low], &[block_base, self.one])).unwrap_or_default();
            Ok(self.negated_if(integer.is_negative, magnitude))
        };
        integers.iter().map(reduce).collect()
    }

    #[inline]
    pub fn mul(&self, a: &Lanes, b: &Lanes) -> Lanes {
        self.kernels.mul(&self.moduli, a, b)
    }

    #[inline]
    pub fn neg(&self, a: &Lanes) -> Lanes {
        Lanes(from_fn(|i| if a.0[i] == 0 { 0 } else { self.moduli.primes.0[i] - a.0[i] }))
    }

    #[inline]
    pub fn negated_if(&self, negate: bool, a: Lanes) -> Lanes {
        if negate { self.neg(&a) } else { a }
    }

    pub fn pow(&self, base: Lanes, exponent: u64) -> Lanes {
        let Some(top) = exponent.checked_ilog2() else { return self.one };
        (0..top).rev().fold(base, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, &base) } else { square }
        })
    }

    /// By Fermat's theorem, with each lane's own exponent. Zero stays zero.
    pub fn inverse(&self, a: &Lanes) -> Lanes {
        let (mut power, mut square) = (self.one, *a);
        for bit in 0..30 {
            let factor =
                Lanes(from_fn(
                    |i| if (self.moduli.primes.0[i] - 2) >> bit & 1 == 1 { square.0[i] } else { self.one.0[i] },
                ));
            (power, square) = (self.mul(&power, &factor), self.mul(&square, &square));
        }
        power
    }

    /// The values of fractions, for one inversion in all (Montgomery's trick).
    pub fn quotients(&self, ratios: &[Ratio]) -> Vec<Lanes> {
        let mut product = self.one;
        let mut values = Vec::with_capacity(ratios.len());
        for Ratio(above, below) in ratios {
            values.push(self.mul(above, &product));
            product = self.mul(&product, below);
        }
        let mut inverse = self.inverse(&product);
        for (value, Ratio(_, below)) in values.iter_mut().zip(ratios).rev() {
            (*value, inverse) = (self.mul(value, &inverse), self.mul(&inverse, below));
        }
        values
    }

    pub fn combine(&self, a: &mut [Lanes], b: &[Lanes], s: Lanes, t: Lanes) {
        self.kernels.combine(&self.moduli, a, b, s, t);
    }

    pub fn combine_twice(&self, a: &mut [Lanes], b: &[Lanes], factors: &[Lanes; 3]) {
        self.kernels.combine_twice(&self.moduli, a, b, factors);
    }

    pub fn add_next(&self, a: &mut [Lanes], s: &Lanes) {
        self.kernels.add_next(&self.moduli, a, s);
    }

    pub fn dot(&self, a: &[Lanes], b: &[Lanes]) -> Lanes {
        self.kernels.dot(&self.moduli, a, b)
    }

    /// Runs a computation whose path depends on which values are zero, until every lane has its result.
    /// `run` follows the lanes that it is given, drops those that part ways, and returns the rest.
    pub fn in_every_lane(&self, mut run: impl FnMut(Mask) -> Result<(Mask, Ratio)>) -> Result<Ratio> {
        let (mut pending, mut result) = (Mask::MAX, Ratio(self.one, self.one));
        while pending != 0 {
            let (done, Ratio(above, below)) = run(pending)?;
            let select = |new: Lanes, old: Lanes| {
                if done == Mask::MAX {
                    new
                } else {
                    Lanes(from_fn(|i| if done >> i & 1 == 1 { new.0[i] } else { old.0[i] }))
                }
            };
            (pending, result) = (pending & !done, Ratio(select(above, result.0), select(below, result.1)));
        }
        Ok(result)
    }
}

impl Lanes {
    #[inline]
    pub fn nonzero(&self) -> Mask {
        if !self.0.contains(&0) {
            return Mask::MAX;
        }
        self.0.iter().enumerate().map(|(i, &value)| Mask::from(value != 0) << i).sum()
    }
}
