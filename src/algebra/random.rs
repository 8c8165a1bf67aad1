//! Seeded random numbers. `random_poly` promises the same values in every release, so the generator
//! is defined here and not taken from a crate.

use super::{Int, Poly, Result, Ring, budget, limits};
use crate::digest::Digester;
use std::hash::Hasher;

/// Steele, Lea and Flood's SplitMix64.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(seed)
    }

    /// Numbers that are the same in every run, and that no input can be written to suit: they
    /// follow from its SHA-256 hash.
    pub fn for_input(polys: &[Poly]) -> Random {
        let mut digester = Digester::default();
        for poly in polys {
            digester.add(poly.term_count());
            poly.terms().for_each(|term| digester.add(term));
        }
        Random(digester.finish())
    }

    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        self.word() % bound
    }

    /// An integer of either sign whose absolute value is below 2^bits.
    pub fn integer(&mut self, bits: u64) -> Int {
        let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| self.word()).collect();
        let magnitude = &Int::from_words(&words) >> (words.len() as u64 * 64 - bits);
        if self.below(2) == 0 { magnitude } else { -&magnitude }
    }
}

/// Every monomial of total degree up to `degree`, each with a nonzero coefficient. `bits` is positive.
pub fn random_poly(ring: &Ring, degree: u64, bits: u64, seed: u64) -> Result<Poly> {
    let variables = ring.variable_count();
    limits::check_degree(degree as f64)?;
    let terms = (1..=variables).map(|k| (degree as f64 + k as f64) / k as f64).product();
    limits::check_polynomial(terms, bits as f64, variables)?;
    // The degree is part of the seed. Otherwise the polynomial of the next degree would be x times this one, plus little.
    let mut random = Random::new(Random::new(seed).word() ^ degree);
    let mut builder = Poly::builder(ring);
    // The last entry is the slack that makes the exponents add up to the degree.
    let mut exponents = vec![0; variables + 1];
    exponents[0] = degree as u32;
    loop {
        budget::spend(bits as usize / 16 + variables + 8)?;
        let coefficient = loop {
            let candidate = Poly::integer(ring, random.integer(bits));
            if let Some(nonzero) = candidate.coefficients().first() {
                break nonzero.clone();
            }
        };
        builder.push(&exponents[..variables], coefficient);
        let Some(position) = exponents[..variables].iter().rposition(|&exponent| exponent > 0) else { break };
        let slack = std::mem::take(&mut exponents[variables]);
        exponents[position] -= 1;
        exponents[position + 1] = slack + 1;
    }
    Ok(builder.finish())
}
