//! Sparse multivariate polynomials over ZZ, QQ and GF(p), and over the coefficients that are built from those.

mod add;
mod blocks;
mod builder;
mod built;
mod content;
mod divide;
mod kronecker;
mod multiply;
mod order;
mod packing;
mod power;
mod random;
mod remainder;
mod restriction;
mod ring;
mod slabs;
mod sparse_quotient;
mod substitute;
mod sums;
#[cfg(test)]
mod tests;
mod univariate;

use crate::algebra::{Int, budget};
pub use builder::Builder;
pub use random::random_poly;
pub use restriction::Restriction;
pub use ring::{Built, Domain, Ring};
use serde::{Deserialize, Serialize};
use smallvec::{SmallVec, smallvec};
pub use univariate::Univariate;

/// Integer terms over one denominator. The operands of an operation belong to the same ring.
///
/// The form is canonical, so `==` is equality of values: terms descend in lexicographic order and
/// none is zero; the denominator is positive, coprime to the coefficients, and 1 except over QQ;
/// over GF(p) coefficients lie in (-p/2, p/2].
#[derive(Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Poly {
    ring: Ring,
    /// One row a term, one column a variable.
    exponents: SmallVec<[u32; 4]>,
    coefficients: SmallVec<[Int; 1]>,
    denominator: Int,
    /// With built coefficients, the value. The coefficients above then only count its terms.
    parts: Option<std::sync::Arc<[Poly; 2]>>,
}

/// Copying a dense list of millions of coefficients is long work too.
impl Clone for Poly {
    #[inline]
    fn clone(&self) -> Poly {
        let Poly { ring, exponents, coefficients, denominator, parts } = self;
        budget::poll(size_of::<Poly>() / 8 + exponents.len());
        Poly {
            ring: ring.clone(),
            exponents: SmallVec::from_slice(exponents),
            coefficients: coefficients.clone(),
            denominator: denominator.clone(),
            parts: parts.clone(),
        }
    }
}

impl Poly {
    pub fn zero(ring: &Ring) -> Poly {
        Poly {
            ring: ring.clone(),
            exponents: SmallVec::new(),
            coefficients: SmallVec::new(),
            denominator: Int::ONE,
            parts: None,
        }
    }

    pub fn one(ring: &Ring) -> Poly {
        Poly::integer(ring, 1)
    }

    pub fn integer(ring: &Ring, value: impl Into<Int>) -> Poly {
        Poly::fraction(ring, value.into(), &Int::ONE)
    }

    /// The denominator is positive, and 1 unless the ring is over QQ.
    pub fn fraction(ring: &Ring, numerator: Int, denominator: &Int) -> Poly {
        let numerator = ring.reduced(numerator);
        if numerator.is_zero() {
            return Poly::zero(ring);
        }
        let (exponents, coefficients) = (smallvec![0; ring.variable_count()], SmallVec::from_buf([numerator]));
        let integer = Poly { ring: ring.clone(), exponents, coefficients, denominator: Int::ONE, parts: None };
        if denominator.is_one() && ring.flat().is_none() {
            integer
        } else {
            Builder::from(integer).finish_over(denominator)
        }
    }

    pub fn monomial(ring: &Ring, exponents: &[u32]) -> Poly {
        let mut builder = Poly::builder(ring);
        builder.push(exponents, Int::ONE);
        builder.finish()
    }

    pub fn variable_power(ring: &Ring, variable: usize, exponent: u32) -> Poly {
        if let Some(flat) = ring.flat() {
            return Poly::from_flat(ring, Poly::variable_power(flat, variable, exponent));
        }
        let mut power = Poly::one(ring);
        power.exponents[variable] = exponent;
        power
    }

    /// The sum of terms in any order, over a denominator.
    pub fn from_terms<E: AsRef<[u32]>>(ring: &Ring, mut terms: Vec<(E, Int)>, denominator: &Int) -> Poly {
        terms.sort_unstable_by(|a, b| b.0.as_ref().cmp(a.0.as_ref()));
        let mut builder = Poly::builder(ring);
        let mut terms = terms.into_iter().peekable();
        while let Some((exponents, mut sum)) = terms.next() {
            while let Some((_, coefficient)) = terms.next_if(|next| next.0.as_ref() == exponents.as_ref()) {
                sum += &coefficient;
            }
            builder.push(exponents.as_ref(), sum);
        }
        builder.finish_over(denominator)
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    #[inline]
    pub fn exponents(&self, term: usize) -> &[u32] {
        let width = self.ring.variable_count();
        &self.exponents[term * width..][..width]
    }

    /// The coefficients of the numerator, in a plain ring.
    #[inline]
    pub fn coefficients(&self) -> &[Int] {
        assert!(self.parts.is_none(), "built coefficients were taken for integers");
        &self.coefficients
    }

    /// The terms of the numerator, the leading one first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u32], &Int)> + ExactSizeIterator {
        self.coefficients().iter().enumerate().map(|(term, coefficient)| (self.exponents(term), coefficient))
    }

    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// The denominator as a number of the ring that `numerator` lies in.
    pub fn denominator_poly(&self) -> Poly {
        match self.flat_parts() {
            Some([_, below]) => Poly::from_flat(&self.ring, below.clone()),
            None => Poly::integer(&self.ring.without_fractions(), self.denominator.clone()),
        }
    }

    /// The polynomial times its denominator, over ZZ if it was over QQ.
    pub fn numerator(&self) -> Poly {
        match self.flat_parts() {
            Some([above, below]) if !below.is_one() => Poly::from_flat(&self.ring, above.clone()),
            _ => Poly { ring: self.ring.without_fractions(), denominator: Int::ONE, ..self.clone() },
        }
    }

    /// The coefficient of a term as a number.
    pub fn coefficient(&self, term: usize) -> Poly {
        match self.parts {
            Some(_) => self.map_numerator(&self.ring, |_| self.flat_coefficient(term)),
            None => Poly::fraction(&self.ring, self.coefficients[term].clone(), &self.denominator),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_number(&self) -> bool {
        self.term_count() <= 1 && self.exponents.iter().all(|&exponent| exponent == 0)
    }

    /// The numerator of a number. Among built coefficients only an integer has one.
    pub fn as_numerator(&self) -> Option<&Int> {
        if let Some([above, below]) = self.flat_parts() {
            return above.as_integer().filter(|_| below.is_one());
        }
        self.is_number().then(|| self.coefficients.first().unwrap_or(&Int::ZERO))
    }

    pub fn as_integer(&self) -> Option<&Int> {
        self.as_numerator().filter(|_| self.denominator.is_one())
    }

    pub fn is_one(&self) -> bool {
        self.as_integer().is_some_and(Int::is_one)
    }

    pub fn is_unit(&self) -> bool {
        match (self.as_numerator(), self.ring.residues()) {
            (Some(integer), Some(n)) => integer.gcd(n).is_one(),
            (Some(integer), _) if !self.ring.is_over_field() => integer.bits() == 1,
            _ => self.is_number() && !self.is_zero(),
        }
    }

    /// Whether the leading coefficient is negative.
    pub fn is_negative(&self) -> bool {
        self.flat_parts().map_or(self, |parts| &parts[0]).coefficients.first().is_some_and(Int::is_negative)
    }

    pub fn as_variable(&self) -> Option<usize> {
        let is_monic_term = self.term_count() == 1
            && self.coefficients[0].is_one()
            && self.denominator.is_one()
            && (self.parts.is_none() || self.coefficient(0).is_one());
        (is_monic_term && self.total_degree() == 1).then(|| self.exponents.iter().position(|&e| e == 1))?
    }

    /// -1 for zero.
    pub fn degree(&self, variable: usize) -> i64 {
        // The first variable's degree is the leading term's.
        let terms = if variable == 0 { 1 } else { self.term_count() };
        (0..terms.min(self.term_count())).map(|term| i64::from(self.exponents(term)[variable])).max().unwrap_or(-1)
    }

    /// -1 for zero.
    pub fn total_degree(&self) -> i64 {
        (0..self.term_count()).map(|term| self.exponents(term).iter().map(|&e| i64::from(e)).sum()).max().unwrap_or(-1)
    }

    /// The degree in each variable; zeros for zero.
    pub fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.ring.variable_count()];
        if let [degree] = &mut degrees[..] {
            *degree = self.exponents.first().copied().unwrap_or(0);
            return degrees;
        }
        for exponents in self.exponents.chunks_exact(degrees.len()) {
            degrees.iter_mut().zip(exponents).for_each(|(degree, &exponent)| *degree = exponent.max(*degree));
        }
        degrees
    }

    /// The variables that occur.
    pub fn variables(&self) -> Vec<usize> {
        self.degrees().iter().enumerate().filter(|(_, degree)| **degree > 0).map(|(variable, _)| variable).collect()
    }

    /// The variables that occur in any of some polynomials, ascending.
    pub fn variables_of(polys: &[Poly]) -> Vec<usize> {
        polys.iter().flat_map(Poly::variables).collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    /// Whether no other variable occurs.
    pub fn is_only_in(&self, variable: usize) -> bool {
        self.degrees().iter().enumerate().all(|(other, &degree)| other == variable || degree == 0)
    }

    /// The size of the longest coefficient or the denominator; 0 for zero.
    pub fn bits(&self) -> u64 {
        match self.flat_parts() {
            Some([above, below]) => above.bits().max(below.bits()),
            None if self.is_zero() => 0,
            None => self.numerator_bits().max(self.denominator.bits()),
        }
    }

    fn numerator_bits(&self) -> u64 {
        self.coefficients.iter().map(Int::bits).max().unwrap_or(0)
    }

    /// The total size in machine words: the cost of one pass over the polynomial.
    pub fn words(&self) -> usize {
        let parts = self.flat_parts().map_or(0, |[above, below]| above.words() + below.words());
        parts
            + self.coefficients.iter().map(Int::words).sum::<usize>()
            + self.exponents.len() / 2
            + self.denominator.words()
    }

    pub fn memory_bytes(&self) -> usize {
        let parts = self.flat_parts().map_or(0, |[above, below]| above.memory_bytes() + below.memory_bytes());
        parts + size_of::<Poly>() + self.term_count() * size_of::<Int>() + 8 * self.words()
    }

    /// The coefficient of `variable^power`, a polynomial in the other variables.
    pub fn coefficient_of(&self, variable: usize, power: u32) -> Poly {
        if self.parts.is_some() {
            return self.map_numerator(&self.ring, |above| above.coefficient_of(variable, power));
        }
        let mut builder = Poly::builder(&self.ring);
        for (exponents, coefficient) in self.terms().filter(|(exponents, _)| exponents[variable] == power) {
            let mut rest: SmallVec<[u32; 16]> = exponents.into();
            rest[variable] = 0;
            builder.push(&rest, coefficient.clone());
        }
        builder.finish_over(&self.denominator)
    }

    pub fn leading_coefficient(&self, variable: usize) -> Poly {
        self.coefficient_of(variable, self.degree(variable).max(0) as u32)
    }

    /// The image in a ring with the same variables: `None` if the denominator has no inverse there.
    /// An element of GF(p) goes to its symmetric representative.
    pub fn into_ring(self, ring: &Ring) -> Option<Poly> {
        match ring.domain() {
            Domain::Integers if !self.denominator.is_one() => None,
            Domain::PrimeField(p) if self.ring.modulus() != Some(p) => {
                let inverse = self.denominator.inverse_modulo(p)?;
                let mut builder = Poly::builder(ring);
                self.terms().for_each(|(exponents, coefficient)| builder.push(exponents, coefficient * &inverse));
                Some(builder.finish())
            }
            _ => Some(Poly { ring: ring.clone(), ..self }),
        }
    }

    /// The same polynomial over QQ if it was over ZZ.
    pub fn over_field(self) -> Poly {
        Poly { ring: self.ring.over_field(), ..self }
    }

    /// A polynomial with integer coefficients, taken back to the ring whose `numerator` it came from.
    pub fn lifted_to(self, ring: &Ring) -> Poly {
        debug_assert_eq!(self.ring.without_fractions(), ring.without_fractions());
        Poly { ring: ring.clone(), ..self }
    }

    /// Replaces each term's exponents by those that `rewrite` sets, starting from zeros.
    pub fn map_exponents(&self, ring: &Ring, mut rewrite: impl FnMut(&[u32], &mut [u32])) -> Poly {
        if self.parts.is_none() {
            return self.map_plain_exponents(ring, rewrite);
        }
        let (from, to) = (self.ring.variable_count(), ring.variable_count());
        self.map_numerator(ring, |above| {
            above.map_plain_exponents(ring.spelling(), |old, new| {
                rewrite(&old[..from], &mut new[..to]);
                new[to..].copy_from_slice(&old[from..]);
            })
        })
    }

    fn map_plain_exponents(&self, ring: &Ring, mut rewrite: impl FnMut(&[u32], &mut [u32])) -> Poly {
        let rewritten = self.terms().map(|(exponents, coefficient)| {
            let mut image: SmallVec<[u32; 8]> = smallvec![0; ring.variable_count()];
            rewrite(exponents, &mut image);
            (image, coefficient.clone())
        });
        Poly::from_terms(ring, rewritten.collect(), &self.denominator)
    }
}
