//! The coefficients that the engine runs on.

use crate::algebra::numbers::{Field, WordField};
use crate::algebra::{Int, Poly, Ring};

pub trait Coefficients {
    type Element: Clone;
    const ZERO: Self::Element;

    /// The coefficient of a term of a polynomial that has no denominator.
    fn import(&self, poly: &Poly, term: usize) -> Self::Element;
    fn export(&self, ring: &Ring, terms: Vec<(Vec<u32>, Self::Element)>) -> Poly;
    fn is_zero(element: &Self::Element) -> bool;
    fn words(element: &Self::Element) -> usize;
    fn bits(element: &Self::Element) -> u64;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// target -= a·b.
    fn subtract_product(&self, target: &mut Self::Element, a: &Self::Element, b: &Self::Element);

    /// (s, t) with s·value = t·leading, for a normalised `leading`. s is positive, and `None` if it is 1.
    fn multipliers(&self, value: Self::Element, leading: &Self::Element) -> (Option<Self::Element>, Self::Element);

    /// Makes a nonzero polynomial monic, or primitive and positive.
    fn normalise(&self, coefficients: &mut [Self::Element]);
}

/// Evaluates an expression with a name bound to the coefficients of a ring without fractions.
macro_rules! with_coefficients {
    ($ring:expr, |$arithmetic:ident| $body:expr) => {{
        let ring: &$crate::algebra::Ring = $ring;
        match ring.word_field() {
            Some(&$arithmetic) => $body,
            None if ring.flat().is_some() => {
                let $arithmetic = $crate::algebra::groebner::built::Flat::of(ring);
                $body
            }
            None => {
                let $arithmetic = $crate::algebra::groebner::coefficients::Exact::of(ring);
                $body
            }
        }
    }};
}
pub(super) use with_coefficients;

impl Coefficients for WordField {
    type Element = u64;
    const ZERO: u64 = 0;

    fn import(&self, poly: &Poly, term: usize) -> u64 {
        self.reduce(&poly.coefficients()[term])
    }

    fn export(&self, ring: &Ring, terms: Vec<(Vec<u32>, u64)>) -> Poly {
        let terms = terms.into_iter().map(|(monomial, element)| (monomial, self.balanced(element).into()));
        Poly::from_terms(ring, terms.collect(), &Int::ONE)
    }

    fn is_zero(element: &u64) -> bool {
        *element == 0
    }

    fn words(_: &u64) -> usize {
        1
    }

    fn bits(element: &u64) -> u64 {
        (u64::BITS - element.leading_zeros()).into()
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        Field::mul(self, *a, *b)
    }

    #[inline]
    fn subtract_product(&self, target: &mut u64, a: &u64, b: &u64) {
        *target = self.sub(*target, Field::mul(self, *a, *b));
    }

    fn multipliers(&self, value: u64, _: &u64) -> (Option<u64>, u64) {
        (None, value)
    }

    fn normalise(&self, coefficients: &mut [u64]) {
        self.scale(coefficients, self.inverse(coefficients[0]));
    }
}

/// The integers, without fractions, or a prime field of any size.
pub struct Exact(Option<Int>);

impl Exact {
    pub fn of(ring: &Ring) -> Exact {
        Exact(ring.modulus().cloned())
    }

    fn reduced(&self, value: Int) -> Int {
        self.0.as_ref().map(|p| value.modulo(p)).unwrap_or(value)
    }
}

impl Coefficients for Exact {
    type Element = Int;
    const ZERO: Int = Int::ZERO;

    fn import(&self, poly: &Poly, term: usize) -> Int {
        poly.coefficients()[term].clone()
    }

    fn export(&self, ring: &Ring, terms: Vec<(Vec<u32>, Int)>) -> Poly {
        Poly::from_terms(ring, terms, &Int::ONE)
    }

    fn is_zero(element: &Int) -> bool {
        element.is_zero()
    }

    fn words(element: &Int) -> usize {
        element.words() + 3
    }

    fn bits(element: &Int) -> u64 {
        element.bits()
    }

    fn mul(&self, a: &Int, b: &Int) -> Int {
        self.reduced(a * b)
    }

    fn subtract_product(&self, target: &mut Int, a: &Int, b: &Int) {
        *target -= &(a * b);
        if let Some(p) = &self.0 {
            *target = target.modulo(p);
        }
    }

    fn multipliers(&self, value: Int, leading: &Int) -> (Option<Int>, Int) {
        let common = value.gcd(leading);
        (Some(leading.over(&common)).filter(|scale| !scale.is_one()), value.over(&common))
    }

    fn normalise(&self, coefficients: &mut [Int]) {
        if let Some(inverse) = self.0.as_ref().and_then(|p| coefficients[0].inverse_modulo(p)) {
            return coefficients.iter_mut().for_each(|coefficient| *coefficient = self.mul(coefficient, &inverse));
        }
        let content = coefficients
            .iter()
            .fold(Int::ZERO, |content, coefficient| if content.is_one() { content } else { content.gcd(coefficient) });
        let content = if coefficients[0].is_negative() { -&content } else { content };
        coefficients.iter_mut().for_each(|coefficient| *coefficient = coefficient.over(&content));
    }
}
