//! Exact division term by term, a slab of the dividend at a time.
//!
//! What is left of the slab lies in a hash table, and a heap holds its monomials. So a product of terms
//! costs one look-up, and only a new monomial costs a place in the heap.

use super::Poly;
use super::divide::Leading;
use super::multiply::Shape;
use super::packing::{Key, Layout};
use super::slabs::check_terms;
use super::sums::{Sum, Table};
use crate::algebra::{Int, ProductSum, Result, budget, limits};
use std::collections::BinaryHeap;

const TERMS_IN_SLAB: usize = 512;

/// The time that a term of the quotient takes apart from its products, in about a nanosecond.
pub const TERM_COST: f64 = 100.0;

pub enum Outcome {
    Quotient(Poly),
    Inexact,
    /// It took more products than it was allowed.
    TooLong,
}

/// The time of one product of terms, in about a nanosecond.
pub fn pair_cost(dividend: &Poly, divisor: &Poly) -> f64 {
    let (own, all) = (divisor.numerator_bits(), dividend.numerator_bits());
    let bits = [own, if divisor.ring.modulus().is_some() { own } else { all.saturating_sub(own) }];
    Shape { products: 1.0, rows: 1.0, cells: 1.0, bits }.pair_cost() + 2.5
}

/// A term of the quotient, with the number of the divisor's terms that it has met.
struct Row<K> {
    key: K,
    negated: Int,
    met: usize,
}

struct Rest<'a, K> {
    table: Table<K, ProductSum>,
    heap: BinaryHeap<(K, u32)>,
    divisor_keys: Vec<K>,
    divisor: &'a Poly,
    divisor_words: usize,
}

impl<K: Key> Rest<'_, K> {
    #[inline]
    fn sum(&mut self, key: K) -> &mut ProductSum {
        let count = self.table.keys.len();
        let entry = self.table.entry(key);
        if entry == count {
            self.heap.push((self.table.keys[entry].clone(), entry as u32));
        }
        &mut self.table.sums[entry]
    }

    /// Takes away a row's products from a key upwards. Returns whether it has more.
    fn subtract(&mut self, row: &mut Row<K>, lowest: &K) -> bool {
        let (first, coefficients) = (row.met, &self.divisor.coefficients[..]);
        while let Some(key) = self.divisor_keys.get(row.met).map(|key| key.times(&row.key)).filter(|key| key >= lowest)
        {
            self.sum(key).add(&row.negated, &coefficients[row.met]);
            row.met += 1;
        }
        budget::charge((row.met - first) * (Int::product_cost(row.negated.words(), self.divisor_words) + 3) + 1);
        row.met < coefficients.len()
    }

    /// Drops the entries that are done with, of which a short dividend with a long quotient has many.
    fn compact(&mut self) {
        let live = self.heap.drain().map(|(key, entry)| (key, std::mem::take(&mut self.table.sums[entry as usize])));
        let live: Vec<(K, ProductSum)> = live.collect();
        self.table.clear();
        live.into_iter().for_each(|(key, sum)| *self.sum(key) = sum);
    }
}

/// Of the numerators. `room` bounds the quotient's exponents, which also keeps every product inside the layout.
pub fn divide<K: Key>(
    dividend: &Poly,
    divisor: &Poly,
    room: &[u32],
    layout: &Layout,
    most_pairs: usize,
) -> Result<Outcome> {
    let (ring, leading) = (&dividend.ring, Leading::of(divisor)?);
    // With slabs of this length, visiting the rows costs no more than their products.
    let length = TERMS_IN_SLAB.max(4 * dividend.term_count() / divisor.term_count());
    let mut rest = Rest {
        table: Table::with_room(length.min(dividend.term_count())),
        heap: BinaryHeap::new(),
        divisor_keys: layout.keys(divisor),
        divisor,
        divisor_words: divisor.numerator_bits() as usize / 64 + 1,
    };
    let (mut quotient, mut rows, mut exponents) = (Poly::builder(ring), Vec::new(), vec![0; room.len()]);
    for start in (0..dividend.term_count()).step_by(length) {
        let end = (start + length).min(dividend.term_count());
        let lowest =
            if end < dividend.term_count() { K::pack(layout, dividend.exponents(end - 1)) } else { K::default() };
        for term in start..end {
            rest.sum(K::pack(layout, dividend.exponents(term))).add(&dividend.coefficients[term], &Int::ONE);
        }
        rows.retain_mut(|row| rest.subtract(row, &lowest));
        while let Some((key, entry)) = rest.heap.pop() {
            budget::spend(20)?;
            let value = rest.table.sums[entry as usize].take_in(ring);
            if value.is_zero() {
                continue;
            }
            let Some(coefficient) = leading.divide(&value) else { return Ok(Outcome::Inexact) };
            key.unpack(layout, &mut exponents);
            for ((exponent, &removed), &room) in exponents.iter_mut().zip(divisor.exponents(0)).zip(room) {
                let Some(left) = exponent.checked_sub(removed).filter(|&left| left <= room) else {
                    return Ok(Outcome::Inexact);
                };
                *exponent = left;
            }
            limits::check_bits(coefficient.bits() as f64)?;
            check_terms(quotient.term_count())?;
            if quotient.term_count() * divisor.term_count() > most_pairs {
                return Ok(Outcome::TooLong);
            }
            let mut row = Row { key: K::pack(layout, &exponents), negated: -&coefficient, met: 1 };
            quotient.push_reduced(&exponents, coefficient);
            if rest.subtract(&mut row, &lowest) {
                rows.push(row);
            }
            if rest.table.keys.len() > 8 * (length + rest.heap.len()) {
                rest.compact();
            }
        }
        rest.table.clear();
    }
    Ok(Outcome::Quotient(quotient.finish()))
}
