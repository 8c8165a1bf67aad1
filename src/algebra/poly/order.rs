//! The order in which factors and roots are listed.

use super::Poly;
use std::cmp::Ordering;

impl Poly {
    /// By total degree, and then by the first term at which the two differ: a missing term comes first,
    /// then the lower monomial, and then the smaller coefficient.
    pub fn compare(&self, other: &Poly) -> Ordering {
        let by_term = |term: usize| {
            let by_coefficient = || self.coefficient(term).compare_numbers(&other.coefficient(term));
            self.exponents(term).cmp(other.exponents(term)).then_with(by_coefficient)
        };
        let by_terms = || (0..self.term_count().min(other.term_count())).map(by_term).find(|order| order.is_ne());
        let by_length = self.term_count().cmp(&other.term_count());
        self.total_degree().cmp(&other.total_degree()).then_with(|| by_terms().unwrap_or(by_length))
    }

    /// Two numbers, as they are printed.
    pub fn compare_numbers(&self, other: &Poly) -> Ordering {
        if self.ring.flat().is_some() {
            let ([a, b], [c, d]) = (&*self.flat(), &*other.flat());
            let by_parts = || if a.is_number() && c.is_number() { a.compare_numbers(c) } else { a.compare(c) };
            return b.compare(d).then_with(by_parts);
        }
        let scaled = |own: &Poly, other: &Poly| own.as_numerator().map(|numerator| numerator * &other.denominator);
        scaled(self, other).cmp(&scaled(other, self))
    }
}
