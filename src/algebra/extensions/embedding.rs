//! From polynomials over an algebraic extension to the dense layer's fields, and back.

use crate::algebra::dense::{self, Dense};
use crate::algebra::interpolation::{Monomial, Terms};
use crate::algebra::numbers::fields::{Tabulated, Wide};
use crate::algebra::numbers::{Field, WordField};
use crate::algebra::random::Random;
use crate::algebra::{Int, Poly, Ring, budget};
use std::sync::Arc;

/// The highest degree of an extension that has no tables and still has a `Field`.
pub const WIDEST: usize = 12;

/// A field that holds the coefficients of a ring, or their images modulo a prime.
pub trait Embedding {
    type Field: Field;

    fn field(&self) -> &Self::Field;
    fn base(&self) -> &WordField;

    /// From the coefficients of the generator's powers.
    fn image(&self, coefficients: &[u64]) -> <Self::Field as Field>::Element;

    /// `None` outside the ring's own field.
    fn preimage(&self, element: <Self::Field as Field>::Element) -> Option<Vec<u64>>;

    /// Over QQ, those of a multiple without denominators.
    fn terms(&self, poly: &Poly) -> Terms<Self::Field> {
        let (flat, count) = (&poly.flat()[0], poly.ring().variable_count());
        budget::charge(30 * flat.words());
        let terms: Vec<(&[u32], &Int)> = flat.terms().collect();
        let term = |run: &[(&[u32], &Int)]| {
            let mut coefficients = vec![0; run[0].0[count] as usize + 1];
            run.iter()
                .for_each(|(exponents, integer)| coefficients[exponents[count] as usize] = self.base().reduce(integer));
            (Monomial::from_slice(&run[0].0[..count]), self.image(&coefficients))
        };
        terms.chunk_by(|a, b| a.0[..count] == b.0[..count]).map(term).collect()
    }

    fn dense(&self, poly: &Poly, variable: usize) -> Dense<Self::Field> {
        let length = (poly.degree(variable) + 1) as usize;
        budget::or_unwind(budget::reserve((length * size_of::<<Self::Field as Field>::Element>()) as f64));
        let mut dense = vec![Self::Field::ZERO; length];
        self.terms(poly).into_iter().for_each(|(monomial, element)| dense[monomial[variable] as usize] = element);
        dense::trimmed::<Self::Field>(dense)
    }

    fn poly(&self, ring: &Ring, terms: Terms<Self::Field>) -> Option<Poly> {
        let mut flat = Vec::new();
        for (monomial, element) in terms {
            budget::charge(100);
            for (coefficient, power) in self.preimage(element)?.into_iter().zip(0..).filter(|term| term.0 != 0) {
                flat.push((monomial.iter().copied().chain([power]).collect::<Monomial>(), coefficient.into()));
            }
        }
        Some(Poly::from_flat(ring, Poly::from_terms(ring.spelling(), flat, &Int::ONE)))
    }

    /// For coefficients in the ring's own field.
    fn poly_in(&self, ring: &Ring, variable: usize, dense: &[<Self::Field as Field>::Element]) -> Poly {
        let monomial =
            |power: u32| (0..ring.variable_count()).map(|other| if other == variable { power } else { 0 }).collect();
        self.poly(ring, (0..).map(monomial).zip(dense.iter().copied()).collect()).unwrap_or_else(|| Poly::zero(ring))
    }
}

impl<const N: usize> Embedding for Wide<N> {
    type Field = Self;

    fn field(&self) -> &Self {
        self
    }

    fn base(&self) -> &WordField {
        &self.base
    }

    fn image(&self, coefficients: &[u64]) -> [u64; N] {
        Self::element(coefficients.iter().copied())
    }

    fn preimage(&self, element: [u64; N]) -> Option<Vec<u64>> {
        Some(element[..self.degree()].to_vec())
    }
}

/// A small field inside one with tables, by a root of its polynomial there.
pub struct Subfield {
    field: Arc<Tabulated>,
    base: WordField,
    /// By the number whose digits in base p are its coefficients, and back from 1 on.
    images: Vec<u32>,
    numbers: Vec<u32>,
}

impl Subfield {
    /// In a field of at least so many elements, if one has tables.
    pub fn new(base: WordField, modulus: &[u64], elements: f64) -> Option<Subfield> {
        let degree = modulus.len() - 1;
        let whole = (1..)
            .map(|times| times * degree)
            .find(|&whole| whole > 1 && (base.p as f64).powi(whole as i32) >= elements)?;
        let field = Tabulated::new(base, whole)?;
        let poly = modulus.iter().map(|&coefficient| field.reduce(&coefficient.into())).collect();
        let (root, mut images) = (dense::roots(&*field, poly, &mut Random::new(1))?[0], vec![0]);
        for power in field.powers(root).take(degree) {
            let known = images.len();
            budget::charge(4 * known * base.p as usize);
            (0..known * (base.p as usize - 1)).for_each(|lower| images.push(field.add(images[lower], power)));
        }
        let mut numbers = vec![0; base.p.pow(whole as u32) as usize];
        images.iter().zip(1..).for_each(|(&image, number)| numbers[image as usize] = number);
        Some(Subfield { field, base, images, numbers })
    }
}

impl Embedding for Subfield {
    type Field = Tabulated;

    fn field(&self) -> &Tabulated {
        &self.field
    }

    fn base(&self) -> &WordField {
        &self.base
    }

    fn image(&self, coefficients: &[u64]) -> u32 {
        self.images[coefficients.iter().rev().fold(0, |number, digit| number * self.base.p + digit) as usize]
    }

    fn preimage(&self, element: u32) -> Option<Vec<u64>> {
        let number = u64::from(self.numbers[element as usize].checked_sub(1)?);
        let rests = std::iter::successors(Some(number), |rest| Some(rest / self.base.p).filter(|&rest| rest > 0));
        Some(rests.map(|rest| rest % self.base.p).collect())
    }
}

/// The prime field and the monic polynomial of a finite extension, if the prime fits a word.
pub fn finite_relation(ring: &Ring) -> Option<(WordField, Vec<u64>)> {
    let (relation, base) = (ring.relation()?, *ring.spelling().word_field()?);
    Some((base, relation.image(&base, ring.variable_count()).ok()?))
}

/// Evaluates an expression with a name bound to an [`Embedding`] of a ring's finite extension in a field of at
/// least so many elements. It gives `None` for any other ring, and where there is no such field.
macro_rules! with_embedding {
    ($ring:expr, $elements:expr, |$embedding:ident| $body:expr) => {{
        use $crate::algebra::extensions::embedding::{Subfield, WIDEST, finite_relation};
        match finite_relation($ring) {
            Some((base, modulus)) if let Some($embedding) = &Subfield::new(base, &modulus, $elements) => Some($body),
            Some((base, modulus))
                if modulus.len() <= WIDEST + 1 && (base.p as f64).powi(modulus.len() as i32 - 1) >= $elements =>
            {
                let $embedding = &$crate::algebra::numbers::fields::Wide::<WIDEST>::new(base, modulus);
                Some($body)
            }
            _ => None,
        }
    }};
}
pub(in crate::algebra) use with_embedding;
