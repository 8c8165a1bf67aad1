//! Running sums of products of coefficients, and a table of them by monomial.

use super::packing::Key;
use super::{Poly, Ring};
use crate::algebra::numbers::Field;
use crate::algebra::{Int, ProductSum};
use std::borrow::Cow;

pub trait Sum: Clone + Default {
    type Factor: Clone + Sync;

    fn factors(poly: &Poly) -> Cow<'_, [Self::Factor]>;
    fn add(&mut self, a: &Self::Factor, b: &Self::Factor);

    /// True only for zero, and quick to tell.
    fn is_untouched(&self) -> bool;

    /// The sum as a coefficient of the ring, leaving zero.
    fn take_in(&mut self, ring: &Ring) -> Int;
}

/// For sums that fit a word.
impl Sum for i64 {
    type Factor = i64;

    fn factors(poly: &Poly) -> Cow<'_, [i64]> {
        i128::factors(poly)
    }

    #[inline]
    fn add(&mut self, a: &i64, b: &i64) {
        *self = self.wrapping_add(a.wrapping_mul(*b));
    }

    #[inline]
    fn is_untouched(&self) -> bool {
        *self == 0
    }

    #[inline]
    fn take_in(&mut self, ring: &Ring) -> Int {
        i128::from(std::mem::take(self)).take_in(ring)
    }
}

/// For coefficients that fit a word, and sums that fit two.
impl Sum for i128 {
    type Factor = i64;

    fn factors(poly: &Poly) -> Cow<'_, [i64]> {
        poly.coefficients.iter().map(|coefficient| coefficient.to_i64().unwrap_or(0)).collect()
    }

    #[inline]
    fn add(&mut self, a: &i64, b: &i64) {
        *self = self.wrapping_add(i128::from(*a) * i128::from(*b));
    }

    #[inline]
    fn is_untouched(&self) -> bool {
        *self == 0
    }

    #[inline]
    fn take_in(&mut self, ring: &Ring) -> Int {
        match (std::mem::take(self), ring.word_field()) {
            (0, _) => Int::ZERO,
            (sum, Some(field)) => field.lift(field.reduce_wide(sum)).unwrap_or(Int::ZERO),
            (sum, None) => ring.modulus().map_or_else(|| sum.into(), |p| Int::from(sum).symmetric_modulo(p)),
        }
    }
}

impl Sum for ProductSum {
    type Factor = Int;

    fn factors(poly: &Poly) -> Cow<'_, [Int]> {
        Cow::Borrowed(&poly.coefficients)
    }

    #[inline]
    fn add(&mut self, a: &Int, b: &Int) {
        ProductSum::add(self, a, b);
    }

    #[inline]
    fn is_untouched(&self) -> bool {
        ProductSum::is_untouched(self)
    }

    #[inline]
    fn take_in(&mut self, ring: &Ring) -> Int {
        if ProductSum::is_untouched(self) { Int::ZERO } else { ring.take(self) }
    }
}

/// A hash table with open addressing. Its sums keep their room when it is cleared.
pub struct Table<K, S> {
    /// One more than an entry's number, or 0.
    slots: Vec<u32>,
    pub keys: Vec<K>,
    pub sums: Vec<S>,
}

impl<K: Key, S: Sum> Table<K, S> {
    /// Slots for each entry, so that a search rarely meets another.
    const SPREAD: usize = 4;

    pub fn with_room(entries: usize) -> Self {
        let slots = vec![0; (Self::SPREAD * entries).next_power_of_two().max(16)];
        Table { slots, keys: Vec::with_capacity(entries), sums: Vec::with_capacity(entries) }
    }

    /// The number of a key's entry, which is the next one if the key is new.
    #[inline]
    pub fn entry(&mut self, key: K) -> usize {
        let mut slot = self.first_slot(&key);
        while let Some(entry) = self.slots[slot].checked_sub(1) {
            if self.keys[entry as usize] == key {
                return entry as usize;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.insert(slot, key)
    }

    #[inline]
    fn first_slot(&self, key: &K) -> usize {
        (key.mixed() >> (self.slots.len().leading_zeros() + 1)) as usize
    }

    fn insert(&mut self, slot: usize, key: K) -> usize {
        self.keys.push(key);
        self.slots[slot] = self.keys.len() as u32;
        if self.sums.len() < self.keys.len() {
            self.sums.push(S::default());
        }
        if Self::SPREAD * self.keys.len() > self.slots.len() {
            self.slots = vec![0; 2 * self.slots.len()];
            std::mem::take(&mut self.keys).into_iter().for_each(|key| _ = self.entry(key));
        }
        self.keys.len() - 1
    }

    /// Every sum has been taken.
    pub fn clear(&mut self) {
        self.slots.fill(0);
        self.keys.clear();
    }
}
