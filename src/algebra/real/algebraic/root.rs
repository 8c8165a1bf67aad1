//! A real root of an irreducible polynomial, and enclosures of values at it.

use crate::algebra::dense::integers;
use crate::algebra::real::cell::{Cell, shifted};
use crate::algebra::real::expansion::taylor;
use crate::algebra::real::isolation::isolate;
use crate::algebra::real::refinement::Located;
use crate::algebra::{Int, Result};
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

/// A lower and an upper bound, as multiples of 2^-bits for some number of bits.
pub type Bounds = [Int; 2];

/// A value from `taylor` is within this many units of the one at any point of the cell.
const ERROR_UNITS: i32 = 4;

#[derive(Debug, Serialize, Deserialize)]
pub struct Root {
    /// Primitive, with a positive leading coefficient and a degree of at least 2.
    #[serde(with = "crate::sharing")]
    pub poly: Arc<[Int]>,
    /// The number of its real roots to the left of this one.
    pub rank: usize,
    /// It only ever narrows.
    place: Mutex<Arc<Located>>,
}

impl PartialEq for Root {
    fn eq(&self, other: &Root) -> bool {
        self.rank == other.rank && (Arc::ptr_eq(&self.poly, &other.poly) || self.poly == other.poly)
    }
}

/// A number within `ERROR_UNITS` of mantissa·2^unit.
pub struct Ball {
    mantissa: Int,
    unit: i64,
}

impl Ball {
    /// `None` if it may be zero.
    pub fn sign(&self) -> Option<Ordering> {
        (self.mantissa.abs() > ERROR_UNITS.into()).then(|| self.mantissa.cmp(&Int::ZERO))
    }

    /// `None` if the divisor may be zero.
    pub fn over(&self, divisor: &Ball, bits: i64) -> Option<Bounds> {
        divisor.sign()?;
        let ends = |ball: &Ball| [-ERROR_UNITS, ERROR_UNITS].map(|error| &ball.mantissa + &error.into());
        let shift = self.unit - divisor.unit + bits;
        let quotient = |above: &Int, below: &Int| shifted(above, shift.max(0)).over(&shifted(below, (-shift).max(0)));
        let quotients = ends(self).map(|above| ends(divisor).map(|below| quotient(&above, &below)));
        let quotients = quotients.as_flattened();
        Some([quotients.iter().min()? - &Int::ONE, quotients.iter().max()? + &Int::ONE])
    }
}

impl Root {
    /// Ascending.
    pub fn all(poly: Vec<Int>) -> Result<Vec<Arc<Root>>> {
        let (places, poly) = (isolate(&poly, None)?, Arc::<[Int]>::from(poly));
        let root = |(rank, place)| Arc::new(Root { poly: poly.clone(), rank, place: Mutex::new(Arc::new(place)) });
        Ok(places.into_iter().enumerate().map(root).collect())
    }

    pub fn degree(&self) -> usize {
        self.poly.len() - 1
    }

    /// The cell of width 2^-bits that holds it.
    fn cell(&self, bits: i64) -> Cell {
        let kept = || self.place.lock().unwrap_or_else(PoisonError::into_inner);
        // Narrowing may wait for a turn in a race, and so is done on a copy.
        let mut place = kept().clone();
        if place.cell.scale > -bits {
            Arc::make_mut(&mut place).refine(&self.poly, -bits);
            *kept() = place.clone();
        }
        place.cell.at_scale(-bits)
    }

    pub fn bounds(&self, bits: i64) -> Bounds {
        let cell = self.cell(bits);
        [cell.index.clone(), cell.next().index]
    }

    /// The value of a polynomial, as closely as so many bits of the root tell it.
    pub fn value_of(&self, poly: &[Int], bits: i64) -> Ball {
        if let [constant] = poly {
            return Ball { mantissa: shifted(constant, bits + 8), unit: -bits - 8 };
        }
        let cell = self.cell(bits);
        let reach = (&cell.index.abs() + &Int::ONE).log2() - bits as f64 + 1e-6;
        let terms = poly.iter().enumerate().skip(1).filter(|term| !term.1.is_zero());
        let slope = terms.map(|(power, c)| c.bits() as f64 + (power - 1) as f64 * reach).fold(-(bits as f64), f64::max);
        let unit = (slope + 2.0 * (poly.len() as f64 + 1.0).log2()).ceil() as i64 - bits;
        Ball { mantissa: taylor(poly, &cell, 1, unit).pop().unwrap_or(Int::ZERO), unit }
    }

    pub fn sign_of(&self, poly: &[Int]) -> Ordering {
        let mut bits = 64;
        loop {
            if let Some(sign) = self.value_of(poly, bits).sign() {
                return sign;
            }
            if bits == 64 && (poly.is_empty() || integers::div_exact(poly, &self.poly).is_some()) {
                return Ordering::Equal;
            }
            bits *= 2;
        }
    }
}
