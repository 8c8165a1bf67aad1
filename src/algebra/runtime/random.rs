//! Seeded random numbers. `random_poly` promises the same values in every release, so the generator
//! is defined here and not taken from a crate.

use crate::algebra::{Int, Poly};
use crate::digest::Digester;
use std::hash::Hasher;

/// Steele, Lea and Flood's SplitMix64.
#[derive(Clone)]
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
