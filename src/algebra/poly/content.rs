//! Numeric content, and the normal representative among a polynomial's associates.

use super::Poly;
use crate::algebra::dense::integers;
use crate::algebra::{Int, Result};

impl Poly {
    /// The gcd of `start` and the coefficients of the numerator.
    pub(super) fn gcd_with_coefficients(&self, start: Int) -> Int {
        integers::content(start, &self.coefficients)
    }

    /// The positive number whose removal leaves coprime integers; 1 over other coefficients, and 0 for zero.
    pub fn numeric_content(&self) -> Poly {
        if !self.ring.is_real() && !self.is_zero() {
            return Poly::one(&self.ring);
        }
        Poly::fraction(&self.ring, self.gcd_with_coefficients(Int::ZERO), &self.denominator)
    }

    /// The polynomial over its numeric content, with its own sign.
    pub fn numeric_primitive(&self) -> Result<Poly> {
        if self.is_zero() { Ok(self.clone()) } else { self.over(&self.numeric_content()) }
    }

    /// The unit that `normalised` divides by: the sign over ZZ, the leading coefficient over a field.
    pub fn unit(&self) -> Poly {
        if self.ring.is_over_field() && !self.is_zero() {
            self.coefficient(0)
        } else {
            Poly::one(&self.ring).negated_if(self.is_negative())
        }
    }

    pub fn normalised(&self) -> Result<Poly> {
        self.over(&self.unit())
    }

    /// The normal one among the multiples by nonzero numbers: primitive and positive, or monic.
    pub fn normalised_primitive(&self) -> Result<Poly> {
        if self.ring.is_over_field() { self.normalised() } else { self.numeric_primitive()?.normalised() }
    }
}
