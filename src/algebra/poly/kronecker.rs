//! Products and exact quotients as dense ones in a single variable, whose exponent is a monomial's key.
//!
//! The lowest key is taken out, and so is the gcd of the differences. That makes a polynomial in x^k
//! dense, and takes a whole variable off a homogeneous one.

use super::multiply::Shape;
use super::packing::{Key, Layout};
use super::slabs::check_terms;
use super::{Builder, Poly, Ring};
use crate::algebra::dense::{self, integers};
use crate::algebra::numbers::Field;
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::{Int, Result, budget};

/// Transforms with more words than this take hundreds of megabytes, and are used only where they save much.
const ROOMY_WORDS: f64 = (1 << 23) as f64;

/// Longer ones than this wait for memory, which products term by term never do.
const CACHED_WORDS: f64 = (1 << 18) as f64;

/// A nonzero polynomial whose keys are lowest + stride·i.
pub struct Span<'a> {
    poly: &'a Poly,
    layout: &'a Layout,
    keys: Vec<u64>,
    stride: u64,
}

impl<'a> Span<'a> {
    /// With one stride for both. The layout's keys fit a word.
    pub fn of_pair(polys: [&'a Poly; 2], layout: &'a Layout) -> [Span<'a>; 2] {
        let mut spans = polys.map(|poly| Span { poly, layout, keys: layout.keys(poly), stride: 1 });
        let stride = common_stride(spans.iter().map(|span| &span.keys[..]));
        spans.iter_mut().for_each(|span| span.stride = stride);
        spans
    }

    fn lowest(&self) -> u64 {
        self.keys[self.keys.len() - 1]
    }

    pub fn length(&self) -> u64 {
        (self.keys[0] - self.lowest()) / self.stride + 1
    }

    fn dense<T: Clone>(&self, zero: T, convert: impl Fn(&Int) -> T) -> Result<Vec<T>> {
        budget::reserve(self.length() as f64 * size_of::<T>() as f64)?;
        budget::spend(self.length() as usize)?;
        let (mut dense, lowest) = (vec![zero; self.length() as usize], self.lowest());
        for (key, coefficient) in self.keys.iter().zip(&self.poly.coefficients) {
            let offset = key - lowest;
            dense[(if self.stride == 1 { offset } else { offset / self.stride }) as usize] = convert(coefficient);
        }
        Ok(dense)
    }

    fn image<F: Field>(&self, field: &F) -> Result<Vec<F::Element>> {
        self.dense(F::ZERO, |coefficient| field.reduce(coefficient))
    }

    /// The terms of a dense polynomial with this stride and another lowest key.
    fn terms<T: PartialEq>(&self, dense: Vec<T>, zero: T, lowest: u64, convert: impl Fn(T) -> Int) -> Result<Builder> {
        let count = dense.iter().filter(|coefficient| **coefficient != zero).count();
        check_terms(count)?;
        let ring = &self.poly.ring;
        let (mut builder, mut exponents) = (Poly::builder(ring).with_room(count), vec![0; ring.variable_count()]);
        for (index, coefficient) in dense.into_iter().enumerate().rev().filter(|entry| entry.1 != zero) {
            budget::spend(16)?;
            (lowest + index as u64 * self.stride).unpack(self.layout, &mut exponents);
            builder.push_reduced(&exponents, convert(coefficient));
        }
        Ok(builder)
    }

    fn terms_of_image<F: Field>(&self, field: &F, image: Vec<F::Element>, lowest: u64) -> Result<Builder> {
        self.terms(image, F::ZERO, lowest, |element| field.lift(element).unwrap_or(Int::ZERO))
    }
}

/// The gcd of the differences within each of some descending lists; 1 if there are none.
pub fn common_stride<'a>(lists: impl IntoIterator<Item = &'a [u64]>) -> u64 {
    let mut stride = 0;
    for neighbours in lists.into_iter().flat_map(|keys| keys.windows(2)) {
        stride = num_integer::gcd(stride, neighbours[0] - neighbours[1]);
        if stride == 1 {
            break;
        }
    }
    stride.max(1)
}

/// The time of a dense product with so many coefficients, in about a nanosecond.
pub fn product_cost(ring: &Ring, length: f64, bits: [u64; 2]) -> f64 {
    let cost = match ring.word_field() {
        Some(field) => field.convolution_cost(length) + 3.0 * length,
        None => integers::transform_cost(length, bits),
    };
    let words = length * (1 + (bits[0] + bits[1]) / 64) as f64;
    [(ROOMY_WORDS, 4.0), (CACHED_WORDS, 1.7)].iter().find(|step| words > step.0).map_or(cost, |step| step.1 * cost)
}

pub fn product(a: &Span, b: &Span) -> Result<Builder> {
    let (lowest, is_square) = (a.lowest() + b.lowest(), std::ptr::eq(a.poly, b.poly));
    // An element of a longer field takes the room of the longest, even if it is zero.
    let modulus = a.poly.ring.modulus();
    let Some(p) = modulus.filter(|p| p.words() <= 2) else {
        let first = a.dense(Int::ZERO, Int::clone)?;
        let second = (!is_square).then(|| b.dense(Int::ZERO, Int::clone)).transpose()?;
        let mut product = integers::product(&first, second.as_ref().unwrap_or(&first));
        drop((first, second));
        if let Some(p) = modulus {
            for coefficient in &mut product {
                *coefficient = std::mem::replace(coefficient, Int::ZERO).symmetric_modulo(p);
            }
        }
        return a.terms(product, Int::ZERO, lowest, |coefficient| coefficient);
    };
    with_prime_field!(p, |field| {
        let (first, second) = (a.image(field)?, (!is_square).then(|| b.image(field)).transpose()?);
        a.terms_of_image(field, dense::product(field, &first, second.as_ref().unwrap_or(&first)), lowest)
    })
}

/// An exact division, in a layout with room for the dividend.
pub struct Division<'a> {
    dividend: Span<'a>,
    divisor: Span<'a>,
}

impl<'a> Division<'a> {
    /// `None` if the keys do not fit a word, or the division is too short to gain.
    pub fn new(dividend: &'a Poly, divisor: &'a Poly, layout: &'a Layout) -> Option<Division<'a>> {
        const FROM_TERMS: usize = 12;
        let is_dense = |cells: u64| (100..4 * dividend.term_count() as u64).contains(&cells);
        layout.cells().filter(|&cells| divisor.term_count() >= FROM_TERMS || is_dense(cells))?;
        let [dividend, divisor] = Span::of_pair([dividend, divisor], layout);
        Some(Division { dividend, divisor })
    }

    pub fn cost(&self) -> f64 {
        let (own, all) = (self.divisor.poly.numerator_bits(), self.dividend.poly.numerator_bits());
        let bits = [own, if self.divisor.poly.ring.modulus().is_some() { own } else { all.saturating_sub(own) }];
        let (length, pair_cost) =
            (self.dividend.length() as f64, Shape { products: 1.0, rows: 1.0, cells: 1.0, bits }.pair_cost());
        let long_division = length * (self.divisor.length() as f64 * pair_cost + 40.0);
        long_division.min(3.0 * product_cost(&self.divisor.poly.ring, length, bits))
    }

    /// The terms of a quotient that is as dense as the dividend, or as the divisor if that is less.
    pub fn likely_terms(&self) -> f64 {
        let density = |span: &Span| span.keys.len() as f64 / span.length() as f64;
        self.dividend.length().saturating_sub(self.divisor.length()) as f64
            * density(&self.dividend).min(density(&self.divisor))
    }

    /// A dense quotient is the true one if its exponents are within `room`, since then none has carried into another.
    pub fn quotient(&self, room: &[u32]) -> Result<Option<Poly>> {
        let Division { dividend, divisor } = self;
        let Some(lowest) = dividend.lowest().checked_sub(divisor.lowest()) else { return Ok(None) };
        let quotient = match divisor.poly.ring.modulus() {
            None => {
                integers::div_exact(&dividend.dense(Int::ZERO, Int::clone)?, &divisor.dense(Int::ZERO, Int::clone)?)
                    .map(|quotient| dividend.terms(quotient, Int::ZERO, lowest, |coefficient| coefficient))
            }
            Some(p) => with_prime_field!(p, |field| {
                let (quotient, rest) = dense::div_rem(field, dividend.image(field)?, &divisor.image(field)?);
                rest.is_empty().then(|| dividend.terms_of_image(field, quotient, lowest))
            }),
        };
        let quotient = quotient.transpose()?.map(Builder::finish);
        Ok(quotient.filter(|quotient| quotient.degrees().iter().zip(room).all(|(degree, room)| degree <= room)))
    }
}
