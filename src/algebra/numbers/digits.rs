//! Lists of integers, cut into digits once so that they are quick to reduce modulo many primes: a residue
//! is then the inner product of the digits with the powers of their base.

use super::{Field, Int, WordField};
use crate::algebra::budget;

/// A digit is below every prime that is drawn.
const DIGIT_BITS: u64 = 48;

pub struct Digits {
    /// Those of all the integers, each from its lowest up.
    digits: Vec<u64>,
    /// For each integer, the number of its digits and whether it is negative.
    shapes: Vec<(u32, bool)>,
    longest: usize,
}

impl Digits {
    pub fn new(integers: &[Int]) -> Digits {
        let mut cut = Digits { digits: Vec::new(), shapes: Vec::with_capacity(integers.len()), longest: 0 };
        for integer in integers {
            let (words, length) = (integer.magnitude_words(), integer.bits().div_ceil(DIGIT_BITS));
            budget::charge(3 * length as usize + 3);
            let word = |index: u64| u128::from(words.get(index as usize).copied().unwrap_or(0));
            let digit = |start: u64| {
                ((word(start / 64) | word(start / 64 + 1) << 64) >> (start % 64)) as u64 % (1 << DIGIT_BITS)
            };
            cut.digits.extend((0..length).map(|index| digit(index * DIGIT_BITS)));
            cut.shapes.push((length as u32, integer.is_negative()));
            cut.longest = cut.longest.max(length as usize);
        }
        cut
    }

    /// The work of one call of `residues`.
    pub fn cost(&self) -> usize {
        self.digits.len() / 2 + 6 * self.shapes.len() + 20
    }

    /// The powers of the base that some lists need, modulo a prime above it.
    pub fn powers<'a>(field: &WordField, lists: impl IntoIterator<Item = &'a Digits>) -> Vec<u64> {
        debug_assert!(field.p > 1 << DIGIT_BITS);
        field.powers(1 << DIGIT_BITS).take(lists.into_iter().map(|list| list.longest).max().unwrap_or(0)).collect()
    }

    pub fn residues(&self, field: &WordField, powers: &[u64]) -> Vec<u64> {
        budget::charge(self.cost());
        let mut rest = &self.digits[..];
        let residue = |&(length, is_negative): &(u32, bool)| {
            let own;
            (own, rest) = rest.split_at(length as usize);
            let magnitude = if let [digit] = own { *digit } else { field.dot(own, powers) };
            std::hint::select_unpredictable(is_negative, field.neg(magnitude), magnitude)
        };
        self.shapes.iter().map(residue).collect()
    }
}

#[test]
fn residues_from_digits_are_those_of_the_integers() {
    let mut random = crate::algebra::random::Random::new(1);
    let integers: Vec<Int> = [0, 1, 47, 48, 49, 96, 1000, 1200, 50_000].map(|bits| random.integer(bits)).into();
    let cut = Digits::new(&integers);
    for field in super::primes::Drawn::new(random).take(5) {
        let expected: Vec<u64> = integers.iter().map(|integer| field.reduce(integer)).collect();
        assert_eq!(cut.residues(&field, &Digits::powers(&field, [&cut])), expected);
    }
}
