//! Euclid's algorithm in the time of log n products (Knuth; Schönhage; Moenck).
//!
//! The steps that lower the degree by k depend only on the 2k + 1 leading coefficients. So half of
//! them are found from a quarter of the input, and applied as one matrix. The remainders are Euclid's
//! own, r_(i+1) = r_(i-1) - q_i·r_i, with nothing rescaled.

use super::product::sums_of_products;
use super::{Dense, charge, reduce, trim};
use crate::algebra::numbers::Field;

/// The degree and the leading coefficient of a remainder.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Head<E> {
    pub degree: usize,
    pub leading: E,
}

/// Some first steps of Euclid's algorithm on a pair, of which the first is not the shorter.
pub struct Steps<F: Field> {
    /// The cofactors of the last divisor, and those of the last remainder.
    pub rows: [[Dense<F>; 2]; 2],
}

/// Up to this fall in degree, steps are taken one by one.
fn plain_fall<F: Field>(field: &F) -> usize {
    if field.convolution_cost(256.0) > 20_000.0 * field.cost() { 100 } else { 40 }
}

impl<F: Field> Steps<F> {
    /// Every step whose divisor has at least the given degree.
    pub fn down_to(field: &F, a: &[F::Element], b: &[F::Element], degree: usize) -> Steps<F> {
        Steps::falling(field, a, b, a.len() - 1 - degree, 0, &mut Vec::new())
    }

    /// Every step whose divisor is at most `fall` degrees below a. The heads of the divisors are
    /// recorded, as they would be if the pair had `dropped` more coefficients below.
    pub(super) fn falling(
        field: &F,
        a: &[F::Element],
        b: &[F::Element],
        fall: usize,
        dropped: usize,
        heads: &mut Vec<Head<F::Element>>,
    ) -> Steps<F> {
        let mut steps = Steps { rows: [[vec![field.one()], Vec::new()], [Vec::new(), vec![field.one()]]] };
        let is_beyond = |divisor: &[F::Element], length: usize| divisor.is_empty() || length - divisor.len() > fall;
        if is_beyond(b, a.len()) {
            return steps;
        }
        let unused = a.len().saturating_sub(2 * fall + 1);
        let (a, b, dropped) = (&a[unused..], &b[unused..], dropped + unused);
        let is_plain = fall <= plain_fall(field);
        let mut pair = [a.to_vec(), b.to_vec()];
        if !is_plain {
            steps = Steps::falling(field, a, b, fall / 2, dropped, heads);
            pair = steps.apply(field, a, b);
        }
        while !is_beyond(&pair[1], a.len()) {
            heads.push(Head { degree: pair[1].len() - 1 + dropped, leading: pair[1][pair[1].len() - 1] });
            steps.take(field, &mut pair);
            if !is_plain {
                let rest = Steps::falling(field, &pair[0], &pair[1], fall - (a.len() - pair[0].len()), dropped, heads);
                return steps.followed_by(field, &rest);
            }
        }
        steps
    }

    /// The last divisor and the last remainder.
    pub fn apply(&self, field: &F, a: &[F::Element], b: &[F::Element]) -> [Dense<F>; 2] {
        let [[_, t], [_, v]] = &self.rows;
        if t.is_empty() {
            return [a.to_vec(), b.to_vec()];
        }
        self.combine(field, a, b, Some((a.len() + 1 - v.len()).next_power_of_two()))
    }

    /// The same combinations of any other pair, modulo x^cycle - 1 if that is given.
    pub fn combine(&self, field: &F, a: &[F::Element], b: &[F::Element], cycle: Option<usize>) -> [Dense<F>; 2] {
        let [[s, t], [u, v]] = &self.rows;
        let mut pair = sums_of_products(field, &[s, t, u, v, a, b], &[&[(0, 4), (1, 5)], &[(2, 4), (3, 5)]], cycle);
        [pair.swap_remove(0), pair.swap_remove(0)]
    }

    /// One more step, on the pair that these have led to.
    fn take(&mut self, field: &F, pair: &mut [Dense<F>; 2]) {
        let [dividend, divisor] = pair;
        let quotient = reduce(field, dividend, divisor);
        let [earlier, later] = &mut self.rows;
        for (own, other) in earlier.iter_mut().zip(later.iter()).filter(|(_, other)| !other.is_empty()) {
            if quotient.len() > 4 {
                super::subtract(field, own, &super::product(field, &quotient, other));
                continue;
            }
            charge(field, quotient.len() * other.len());
            own.resize(own.len().max(quotient.len() + other.len() - 1), F::ZERO);
            for (shift, &factor) in quotient.iter().enumerate() {
                field.subtract_multiple(&mut own[shift..], factor, other);
            }
            trim::<F>(own);
        }
        self.rows.swap(0, 1);
        pair.swap(0, 1);
    }

    fn followed_by(self, field: &F, later: &Steps<F>) -> Steps<F> {
        if later.rows[0][1].is_empty() {
            return self;
        }
        let factors: Vec<&[F::Element]> = later.rows.iter().chain(&self.rows).flatten().map(Vec::as_slice).collect();
        let sums: [&[_]; 4] = [&[(0, 4), (1, 6)], &[(0, 5), (1, 7)], &[(2, 4), (3, 6)], &[(2, 5), (3, 7)]];
        let mut entries = sums_of_products(field, &factors, &sums, None).into_iter();
        Steps { rows: [0; 2].map(|_| [0; 2].map(|_| entries.next().unwrap_or_default())) }
    }
}

/// Takes steps on a pair until the second is no longer than `length`, and returns the heads of the divisors.
pub(super) fn shorten<F: Field>(field: &F, pair: &mut [Dense<F>; 2], length: usize) -> Vec<Head<F::Element>> {
    let mut heads = Vec::new();
    while pair[1].len() > length {
        let [a, b] = &*pair;
        if b.len() > 4 * plain_fall(field) {
            *pair = Steps::falling(field, a, b, (a.len() - 1) / 2, 0, &mut heads).apply(field, a, b);
        }
        let [a, b] = pair;
        if let Some(&leading) = b.last() {
            heads.push(Head { degree: b.len() - 1, leading });
            reduce(field, a, b);
            pair.swap(0, 1);
        }
    }
    heads
}

/// The last nonzero remainder, not rescaled. a is not the shorter.
pub fn last_remainder<F: Field>(field: &F, a: Dense<F>, b: Dense<F>) -> Dense<F> {
    let mut pair = [a, b];
    shorten(field, &mut pair, 0);
    let [last, _] = pair;
    last
}

/// The heads of b and of every nonzero remainder after it. a is not the shorter.
pub fn heads<F: Field>(field: &F, a: Dense<F>, b: Dense<F>) -> Vec<Head<F::Element>> {
    shorten(field, &mut [a, b], 0)
}
