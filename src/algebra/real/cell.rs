//! Dyadic points and intervals.

use crate::algebra::Int;
use crate::algebra::dense::integers;
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;

/// A fraction with a positive denominator.
pub type Fraction = (Int, Int);

/// value·2^exponent, rounded down.
pub fn shifted(value: &Int, exponent: i64) -> Int {
    if exponent >= 0 { value << exponent as u64 } else { value >> exponent.unsigned_abs() }
}

/// The point index·2^scale, and also the cell from there to the next such point.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cell {
    pub index: Int,
    pub scale: i64,
}

impl Cell {
    pub fn next(&self) -> Cell {
        Cell { index: &self.index + &Int::ONE, scale: self.scale }
    }

    /// One of the 2^levels parts, counted from 0.
    pub fn part(&self, levels: u64, number: &Int) -> Cell {
        Cell { index: &(&self.index << levels) + number, scale: self.scale - levels as i64 }
    }

    /// The cell of a scale that holds this point.
    pub fn at_scale(&self, scale: i64) -> Cell {
        Cell { index: shifted(&self.index, self.scale - scale), scale }
    }

    /// Whether the point is a multiple of 2^scale.
    pub fn lies_on(&self, scale: i64) -> bool {
        self.index.is_zero() || self.scale + self.index.trailing_zeros() as i64 >= scale
    }

    pub fn compare(&self, other: &Cell) -> Ordering {
        let scale = self.scale.min(other.scale);
        self.at_scale(scale).index.cmp(&other.at_scale(scale).index)
    }

    /// The point, in lowest terms.
    pub fn fraction(&self) -> Fraction {
        let scale = if self.lies_on(0) { 0 } else { self.scale + self.index.trailing_zeros() as i64 };
        (self.at_scale(scale).index, &Int::ONE << scale.unsigned_abs())
    }

    pub fn compare_with(&self, (above, below): &Fraction) -> Ordering {
        let own = self.fraction();
        (&own.0 * below).cmp(&(above * &own.1))
    }
}

/// A polynomial without the factor of a fraction in lowest terms, if that is a root.
pub fn without_root(poly: &[Int], (above, below): &Fraction) -> Option<Vec<Int>> {
    integers::div_exact(poly, &[-above, below.clone()])
}
