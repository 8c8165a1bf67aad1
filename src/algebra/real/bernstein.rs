//! A polynomial on a cell, by its coefficients in Bernstein's basis. Their sign changes bound the number
//! of roots inside the cell, and are exact when 0 or 1 (Descartes).

use super::cell::{Cell, shifted};
use super::expansion::taylor;
use crate::algebra::dense::integers;
use crate::algebra::numbers::pascal;
use crate::algebra::{Int, budget, limits};
use std::ops::RangeInclusive;

/// With no more Taylor coefficients than this, running sums are cheaper than Pascal's whole triangle.
const FEW_COEFFICIENTS: usize = 24;

pub struct Bernstein {
    /// As multiples of 2^unit, each off by at most `error`.
    values: Vec<Int>,
    pub unit: i64,
    error: Int,
    /// Any coefficient that is within the error of zero is zero.
    is_decisive: bool,
    /// The last coefficient, which is the value at the right end, is exactly zero.
    pub ends_at_root: bool,
}

impl Bernstein {
    /// b_i = Σ C(i, j)·c_j/C(n, j), for the Taylor coefficients c_j.
    pub fn on(poly: &[Int], cell: &Cell, unit: i64, ends_at_root: bool) -> Bernstein {
        let degree = poly.len() - 1;
        // A coefficient that is not zero is a multiple of this power of two, over a binomial coefficient.
        let decisive_unit = degree as i64 * (cell.scale.min(0) - 1) - i64::from(poly.len().ilog2()) - 7;
        let (is_mirrored, unit) = (cell.next().index.is_zero(), unit.max(decisive_unit));
        let mut taylor: Vec<Int> = if is_mirrored || cell.index.is_zero() {
            let bits = integers::bits(poly) as f64 + (degree as i64 * cell.scale.max(0) - unit) as f64;
            budget::or_unwind(limits::check_polynomial(poly.len() as f64, bits / 2.0, 0));
            let term = |(c, power): (&Int, i64)| {
                shifted(c, power * cell.scale - unit).negated_if(is_mirrored && power % 2 == 1)
            };
            poly.iter().zip(0..).map(term).collect()
        } else {
            taylor(poly, cell, usize::MAX, unit)
        };
        integers::trim(&mut taylor);
        let mut values = from_taylor(&taylor, degree);
        if is_mirrored {
            values.reverse();
        }
        Bernstein { values, unit, error: (degree + 5).into(), is_decisive: unit == decisive_unit, ends_at_root }
    }

    /// The length of the largest coefficient, as a power of two.
    pub fn magnitude(&self) -> i64 {
        self.unit + integers::bits(&self.values) as i64
    }

    fn is_certain(&self, value: &Int) -> bool {
        value.bits() > self.error.bits()
    }

    fn open_values(&self) -> &[Int] {
        &self.values[..self.values.len() - usize::from(self.ends_at_root)]
    }

    /// The least and the greatest number of sign changes that the errors allow.
    pub fn sign_changes(&self) -> RangeInclusive<usize> {
        let (mut least, mut most, mut last, mut doubtful) = (0, 0, None, 0);
        for value in self.open_values() {
            if !self.is_certain(value) {
                doubtful += usize::from(!self.is_decisive);
                continue;
            }
            let changes = usize::from(last.is_some_and(|is_negative| is_negative != value.is_negative()));
            // Between two known signs, the number of changes has a known parity.
            most += if last.is_some() { doubtful + usize::from(doubtful % 2 != changes) } else { doubtful };
            (least, last, doubtful) = (least + changes, Some(value.is_negative()), 0);
        }
        least..=most + doubtful
    }

    /// The sign just right of the start, when the number of sign changes is known.
    pub fn is_negative_at_start(&self) -> bool {
        self.values.iter().find(|value| self.is_certain(value)).is_some_and(Int::is_negative)
    }

    pub fn may_start_at_root(&self) -> bool {
        !self.is_certain(&self.values[0])
    }

    /// On the two halves of the cell (de Casteljau).
    pub fn halves(&self) -> [Bernstein; 2] {
        let (edges, error) = pascal::edges(&self.values);
        let mut ends_at_root = [false, self.ends_at_root].into_iter();
        edges.map(|values| Bernstein {
            values,
            unit: self.unit,
            error: &self.error + &error.into(),
            is_decisive: false,
            ends_at_root: ends_at_root.next() == Some(true),
        })
    }

    /// Divides by 2^scale·t, for a root at the start.
    pub fn remove_first_root(&mut self, scale: i64) {
        self.unit -= scale;
        let degree = Int::from(self.values.len() - 1);
        self.values =
            self.values.iter().zip(0_usize..).skip(1).map(|(value, i)| (value * &degree).over(&i.into())).collect();
        self.error = &(&self.error * &degree) + &Int::ONE;
    }

    /// Keeps only so many bits of the smaller end, since the values between the roots rarely lie far below it.
    pub fn keep_bits(&mut self, bits: u64) {
        let ends = self.open_values().first().into_iter().chain(self.open_values().last());
        let excess = ends.map(Int::bits).min().unwrap_or(0).saturating_sub(bits);
        if excess >= 30 {
            self.values.iter_mut().for_each(|value| *value = &*value >> excess);
            (self.unit, self.error, self.is_decisive) =
                (self.unit + excess as i64, &(&self.error >> excess) + &2.into(), false);
        }
    }

    /// Which of 2^levels parts a cluster of roots seems to lie in. For k roots at λ, f/f′ is (t - λ)/k,
    /// so its values at the two ends give λ, whatever k is.
    pub fn cluster_part(&self, levels: u64) -> Option<Int> {
        let ([first, second, ..], [.., before, last]) = (&self.values[..], &self.values[..]) else { return None };
        let at_start = first * &(last - before);
        let difference = Some(&at_start - &(last * &(second - first))).filter(|difference| !difference.is_zero())?;
        Some((&at_start << levels).over(&difference).clamp(Int::ZERO, &(&Int::ONE << levels) - &Int::ONE))
    }
}

/// The rounding here adds less than 3 to each coefficient's error.
fn from_taylor(taylor: &[Int], degree: usize) -> Vec<Int> {
    let is_few = taylor.len() <= FEW_COEFFICIENTS;
    // The error of a difference is multiplied by a binomial coefficient, and that of the triangle by a power of two.
    let guard = (if is_few { taylor.len() } else { 1 }) as u64 * u64::from((degree + 2).ilog2() + 1)
        + if is_few { 0 } else { degree as u64 + 2 };
    let mut binomial = Int::ONE;
    let difference = |(j, coefficient): (usize, &Int)| {
        let difference = (coefficient << guard).over(&binomial);
        binomial = (&binomial * &(degree - j).into()).over(&(j + 1).into());
        difference
    };
    let mut differences: Vec<Int> = taylor.iter().enumerate().map(difference).collect();
    if is_few {
        let value = |_| {
            budget::charge(differences.iter().map(Int::words).sum::<usize>() + 10);
            let value = differences.first().map_or(Int::ZERO, |first| first >> guard);
            for j in 1..differences.len() {
                let (lower, upper) = differences.split_at_mut(j);
                lower[j - 1] += &upper[0];
            }
            value
        };
        return (0..=degree).map(value).collect();
    }
    differences.resize(degree + 1, Int::ZERO);
    let ([left, _], _) = pascal::edges(&differences);
    left.iter().zip(0..).map(|(value, row)| value >> (guard - row)).collect()
}
