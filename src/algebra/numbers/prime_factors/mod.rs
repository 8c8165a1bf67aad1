//! The prime factors of an integer: by trial, Pollard's rho and elliptic curves, each with a proof.

mod certificate;
mod curves;
#[cfg(test)]
mod tests;

use super::fields::LongField;
use super::{Int, WordField, primality, primes};
use crate::algebra::{Arrange, Error, Result, budget};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const TRIAL_BELOW: u32 = 1 << 14;

/// Miller and Rabin's test to the first 13 prime bases is a proof below 3.3·10²⁴, and so for this many bits.
const BITS_PROVED_BY_BASES: u64 = 81;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Primality {
    Trial,
    Bases,
    JacobiSums,
}

/// The work so far. It outlives a stop, so that what was found can be told.
#[derive(Debug, Default)]
pub struct PrimeFactors {
    pub primes: BTreeMap<Int, (u64, Primality)>,
    /// The factors that are still to be split or proved, with their exponents.
    pub pending: Vec<(Int, u64)>,
}

impl PrimeFactors {
    /// Takes in the factors of a positive integer.
    pub fn add(&mut self, integer: &Int) -> Result<()> {
        let mut rest = integer.clone();
        for prime in primes::below(TRIAL_BELOW.min(1 << integer.bits().div_ceil(2).min(16))).map(Int::from) {
            let exponent = remove(&mut rest, &prime)?;
            self.primes.extend((exponent > 0).then_some((prime, (exponent, Primality::Trial))));
        }
        self.pending.extend((!rest.is_one()).then_some((rest, 1)));
        while let Some((n, exponent)) = self.pending.last().cloned() {
            let parts = if let Some((root, power)) = as_power(&n)? {
                vec![(root, exponent * power)]
            } else if primality::is_prime(&n)? {
                let proof = proof(&n)?;
                self.primes.entry(n).or_insert((0, proof)).0 += exponent;
                Vec::new()
            } else {
                let (divisor, mut cofactor) = (divisor(&n)?, n);
                let times = remove(&mut cofactor, &divisor)?;
                vec![(cofactor, exponent), (divisor, exponent * times)]
            };
            self.pending.pop();
            self.pending.extend(parts.into_iter().filter(|part| !part.0.is_one()));
            self.pending.arrange_by(|a, b| b.0.cmp(&a.0));
        }
        Ok(())
    }
}

/// Divides as often as it goes, by the squares of the divisor first, and returns how often.
fn remove(n: &mut Int, divisor: &Int) -> Result<u64> {
    budget::spend(n.words() + 10)?;
    let Some(quotient) = n.div_exact(divisor) else { return Ok(0) };
    *n = quotient;
    let pairs = remove(n, &(divisor * divisor))?;
    Ok(1 + 2 * pairs + n.div_exact(divisor).map_or(0, |quotient| (*n = quotient, 1).1))
}

/// The root and a prime exponent of a perfect power that has no small factor.
fn as_power(n: &Int) -> Result<Option<(Int, u64)>> {
    for exponent in primes::below(n.bits() as u32 / TRIAL_BELOW.ilog2() + 2).map(u64::from) {
        budget::spend(Int::product_cost(n.words(), n.words()))?;
        // Newton's iteration descends to the floor of the root from any start above it.
        let bits = n.log2() / exponent as f64;
        let shift = (bits - 40.0).max(0.0) as u64;
        let mut root = &Int::from(((bits - shift as f64).exp2() * (1.0 + 1e-7)) as u64 + 1) << shift;
        loop {
            let next = (&(&root * &(exponent - 1).into()) + &n.over(&root.pow(exponent - 1))).over(&exponent.into());
            if next >= root {
                break;
            }
            root = next;
        }
        if root.pow(exponent) == *n {
            return Ok(Some((root, exponent)));
        }
    }
    Ok(None)
}

fn proof(prime: &Int) -> Result<Primality> {
    match prime.bits() {
        bits if bits <= 2 * u64::from(TRIAL_BELOW.ilog2()) => Ok(Primality::Trial),
        ..=BITS_PROVED_BY_BASES => Ok(Primality::Bases),
        _ if certificate::is_prime(prime)? => Ok(Primality::JacobiSums),
        _ => Err(Error::Broken("a number passed the Baillie-PSW test and failed the proof")),
    }
}

/// A proper divisor of an odd number that is no prime power. The fields' arithmetic holds for any odd modulus.
fn divisor(n: &Int) -> Result<Int> {
    match n.words() {
        1 => curves::divisor(&WordField::of_residues(n.magnitude_words()[0]), n),
        2 => curves::divisor(&LongField::<2>::new(n), n),
        3..=6 => curves::divisor(&LongField::<6>::new(n), n),
        _ => curves::divisor(n, n),
    }
}
