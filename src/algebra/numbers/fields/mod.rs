//! Finite fields. Dense polynomials, interpolation and elimination are written once over [`Field`].

mod extension;
mod long;
mod tabulated;
#[cfg(test)]
mod tests;
mod wide;
mod word;

use super::Int;
use super::transform::Sum;
use crate::algebra::random::Random;
use crate::algebra::{Error, budget};
pub use extension::Extension;
pub use long::LongField;
use std::fmt::Debug;
use std::hash::Hash;
use std::sync::Arc;
pub use tabulated::Tabulated;
pub use wide::Wide;
pub use word::WordField;

/// Each element has one representation. A list operation goes as far as all its lists reach.
pub trait Field: Sync {
    type Element: Copy + Eq + Hash + Debug + Send + Sync;
    const ZERO: Self::Element;

    fn one(&self) -> Self::Element;
    fn add(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    fn sub(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    fn mul(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    fn reduce(&self, integer: &Int) -> Self::Element;

    /// The integer of least absolute value that reduces to an element, if that lies in the prime field.
    fn lift(&self, a: Self::Element) -> Option<Int>;

    fn random(&self, random: &mut Random) -> Self::Element;

    /// The number of elements.
    fn size(&self) -> Int;

    /// The time of a product in a list operation, in about a nanosecond.
    fn cost(&self) -> f64;

    /// Sums of products of polynomials by transforms. With a `cycle`, which is a power of two, each may
    /// be only congruent to its sum modulo x^cycle - 1.
    fn convolve(&self, factors: &[&[Self::Element]], sums: &[Sum], cycle: Option<usize>) -> Vec<Vec<Self::Element>>;

    /// The time of one such product with this many coefficients.
    fn convolution_cost(&self, length: f64) -> f64;

    /// Zero stays zero.
    fn inverse(&self, a: Self::Element) -> Self::Element {
        if a == Self::ZERO { a } else { self.pow_long(a, &(&self.size() - &Int::from(2))) }
    }

    #[inline]
    fn neg(&self, a: Self::Element) -> Self::Element {
        self.sub(Self::ZERO, a)
    }

    fn negated_if(&self, negate: bool, a: Self::Element) -> Self::Element {
        if negate { self.neg(a) } else { a }
    }

    fn pow(&self, base: Self::Element, exponent: u64) -> Self::Element {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(base, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    fn pow_long(&self, base: Self::Element, exponent: &Int) -> Self::Element {
        (0..exponent.bits()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(power, power);
            if exponent.bit(bit) { self.mul(square, base) } else { square }
        })
    }

    /// 1, base, base², ….
    fn powers(&self, base: Self::Element) -> impl Iterator<Item = Self::Element> {
        std::iter::successors(Some(self.one()), move |&power| Some(self.mul(power, base)))
    }

    fn random_nonzero(&self, random: &mut Random) -> Self::Element {
        loop {
            let element = self.random(random);
            if element != Self::ZERO {
                return element;
            }
        }
    }

    /// The inverses of nonzero elements, for one inversion in all (Montgomery's trick).
    fn inverses(&self, elements: &[Self::Element]) -> Vec<Self::Element> {
        let mut product = self.one();
        let mut inverses: Vec<_> =
            elements.iter().map(|&element| (product, product = self.mul(product, element)).0).collect();
        let mut rest = self.inverse(product);
        for (inverse, &element) in inverses.iter_mut().zip(elements).rev() {
            (*inverse, rest) = (self.mul(*inverse, rest), self.mul(rest, element));
        }
        inverses
    }

    fn sum(&self, a: &[Self::Element]) -> Self::Element {
        a.iter().fold(Self::ZERO, |sum, &a| self.add(sum, a))
    }

    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(Self::ZERO, |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
    }

    fn scale(&self, a: &mut [Self::Element], factor: Self::Element) {
        for a in a {
            *a = self.mul(*a, factor);
        }
    }

    /// a[i] -= factor·b[i].
    fn subtract_multiple(&self, a: &mut [Self::Element], factor: Self::Element, b: &[Self::Element]) {
        for (a, &b) in a.iter_mut().zip(b) {
            *a = self.sub(*a, self.mul(factor, b));
        }
    }

    /// a[i] = s·a[i] + t·b[i] + u·c[i], where `a` is the shortest: a whole step of Euclid's algorithm.
    fn combine(&self, a: &mut [Self::Element], b: &[Self::Element], c: &[Self::Element], factors: [Self::Element; 3]) {
        for ((a, &b), &c) in a.iter_mut().zip(b).zip(c) {
            *a = self.dot(&[*a, b, c], &factors);
        }
    }

    /// a[i] = a[i]·b[i] + summand: a step of Horner's rule at many points.
    fn multiply_add(&self, a: &mut [Self::Element], b: &[Self::Element], summand: Self::Element) {
        for (a, &b) in a.iter_mut().zip(b) {
            *a = self.add(self.mul(*a, b), summand);
        }
    }
}

/// Stops a computation that took the residues of a composite number for a field.
#[cold]
fn no_inverse<T>(residue: Int) -> T {
    budget::or_unwind(Err(Error::NoInverse(residue)))
}

/// A field of a given characteristic that has enough points to evaluate at.
pub enum Roomy {
    /// The prime field has.
    Prime,
    Tabulated(Arc<Tabulated>),
    Extension(Extension),
}

impl Roomy {
    /// With at least so many elements, or 2³¹ if that is less.
    pub fn new(p: &Int, elements: f64) -> Roomy {
        let elements = elements.min(f64::from(1_u32 << 31));
        let Some(base) = p.to_i64().filter(|&p| (p as f64) < elements).map(|p| WordField::new(p as u64)) else {
            return Roomy::Prime;
        };
        let degree = (2..).find(|&degree| (base.p as f64).powi(degree) >= elements).unwrap_or(2) as usize;
        Tabulated::new(base, degree).map_or_else(|| Roomy::Extension(Extension::new(base, degree)), Roomy::Tabulated)
    }
}

/// Evaluates an expression with a name bound to GF(p), as the kind of [`Field`] that suits p.
macro_rules! with_prime_field {
    ($p:expr, |$field:ident| $body:expr) => {{
        use $crate::algebra::numbers::fields::{LongField, WordField};
        let p: &$crate::algebra::Int = $p;
        match p.words() {
            1 => {
                let $field = &WordField::new(p.magnitude_words()[0]);
                $body
            }
            2 => {
                let $field = &LongField::<2>::new(p);
                $body
            }
            _ => {
                let $field = &LongField::<{ $crate::algebra::limits::MAX_MODULUS_BITS as usize / 64 }>::new(p);
                $body
            }
        }
    }};
}
pub(in crate::algebra) use with_prime_field;

/// The same with an extension of GF(p), if that has fewer than so many elements.
macro_rules! with_roomy_field {
    ($p:expr, $elements:expr, |$field:ident| $body:expr) => {{
        use $crate::algebra::numbers::fields::{Roomy, with_prime_field};
        match &Roomy::new($p, $elements) {
            Roomy::Prime => with_prime_field!($p, |$field| $body),
            Roomy::Tabulated(field) => {
                let $field = &**field;
                $body
            }
            Roomy::Extension($field) => $body,
        }
    }};
}
pub(in crate::algebra) use with_roomy_field;
