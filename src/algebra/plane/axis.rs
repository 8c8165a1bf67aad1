//! One side of the window: an integer grid along it, and round numbers to label it with.

use crate::algebra::algebraic::Real;
use crate::algebra::roots::Fraction;
use crate::algebra::{Int, Poly, Result, budget, limits};
use serde::{Deserialize, Serialize};

/// The grid has about 2^this steps, so that one step is far below a pixel.
const GRID_BITS: u64 = 20;

/// Labels with more digits than this are given as differences from one of them.
const MOST_LABEL_DIGITS: u64 = 5;

#[derive(Debug, Serialize, Deserialize)]
pub struct Axis {
    /// The ends of the range times 2^shift, rounded outwards.
    pub(super) ends: [Int; 2],
    shift: i64,
    pub(super) pixels: f64,
    pub ticks: Vec<Tick>,
    /// Each tick stands for (origin + its multiple)·10^exponent.
    pub origin: Int,
    pub exponent: i64,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Tick {
    pub place: f64,
    pub multiple: i64,
}

pub(super) fn power_of_ten(exponent: i64) -> Result<Fraction> {
    limits::check_bits(exponent.abs() as f64 * 10_f64.log2())?;
    let power = Int::from(10).pow(exponent.unsigned_abs());
    Ok(if exponent < 0 { (Int::ONE, power) } else { (power, Int::ONE) })
}

pub(super) fn log10((above, below): &Fraction) -> f64 {
    (above.log2() - below.log2()) * 2_f64.log10()
}

/// The divisor is positive.
pub(super) fn floor(above: &Int, below: &Int) -> Int {
    (above - &above.modulo(below)).over(below)
}

/// The fraction times 2^shift.
fn scaled((above, below): &Fraction, shift: i64) -> Fraction {
    (above << shift.max(0) as u64, below << (-shift).max(0) as u64)
}

fn grid_floor(value: &Fraction, shift: i64) -> Int {
    let (above, below) = scaled(value, shift);
    floor(&above, &below)
}

impl Axis {
    /// The ends ascend strictly.
    pub(super) fn new([low, high]: &[Fraction; 2], pixels: f64) -> Result<Axis> {
        let width = (&(&high.0 * &low.1) - &(&low.0 * &high.1), &low.1 * &high.1);
        let shift = GRID_BITS as i64 + width.1.bits() as i64 - width.0.bits() as i64;
        let ends = [grid_floor(low, shift), -&grid_floor(&(-&high.0, high.1.clone()), shift)];
        let mut axis = Axis { ends, shift, pixels, ticks: Vec::new(), origin: Int::ZERO, exponent: 0 };
        axis.add_ticks()?;
        Ok(axis)
    }

    /// Three to eight, at a pitch of 1, 2 or 5 times a power of ten.
    fn add_ticks(&mut self) -> Result<()> {
        let least_pitch = log10(&scaled(&(self.length(), Int::ONE), -self.shift)) - 7.5_f64.log10();
        let leading = 10_f64.powf(least_pitch - least_pitch.floor());
        let pitch = [1, 2, 5].into_iter().find(|&pitch| f64::from(pitch) >= leading);
        self.exponent = least_pitch.floor() as i64 + i64::from(pitch.is_none());
        let (pitch, (unit, below)) = (Int::from(pitch.unwrap_or(1)), scaled(&power_of_ten(self.exponent)?, self.shift));
        let [first, last] =
            [-&self.ends[0], self.ends[1].clone()].map(|end| floor(&(&end * &below), &(&unit * &pitch)));
        let multiples = std::iter::successors(Some(-&first), |count| Some(count + &Int::ONE));
        let multiples: Vec<Int> = multiples.take_while(|count| *count <= last).map(|count| &count * &pitch).collect();
        if multiples.iter().any(|multiple| multiple.abs() >= Int::from(10).pow(MOST_LABEL_DIGITS)) {
            let roundness = |multiple: &&Int| [10, 100].map(|power| multiple.modulo(&power.into()).is_zero());
            self.origin = multiples.iter().max_by_key(roundness).cloned().unwrap_or(Int::ZERO);
        }
        let tick = |multiple: &Int| {
            let place = self.place_on_grid(&floor(&(multiple * &unit), &below));
            Some(Tick { place, multiple: (multiple - &self.origin).to_i64()? })
        };
        self.ticks = multiples.iter().filter_map(tick).collect();
        Ok(())
    }

    pub(super) fn length(&self) -> Int {
        &self.ends[1] - &self.ends[0]
    }

    /// `None` outside the range.
    pub fn place(&self, value: &Real) -> Option<f64> {
        let bits = self.shift.max(0) + 8;
        let ([low, high], finer) = (value.bounds(bits), (bits - self.shift) as u64);
        (high >= &self.ends[0] << finer && low <= &self.ends[1] << finer).then(|| self.place_on_grid(&(&low >> finer)))
    }

    pub(super) fn place_on_grid(&self, point: &Int) -> f64 {
        let share = floor(&(&(point - &self.ends[0]) << GRID_BITS), &self.length()).to_i64().unwrap_or(0);
        (share as f64 / (1 << GRID_BITS) as f64).clamp(0.0, 1.0) * self.pixels
    }

    /// The polynomial whose zeros in one variable are 2^shift times as large.
    pub(super) fn on_grid(&self, poly: &Poly, variable: usize) -> Result<Poly> {
        let degree = poly.degree(variable).max(0);
        let bits = poly.bits() as f64 + degree as f64 * self.shift.abs() as f64;
        limits::check_polynomial(poly.term_count() as f64, bits, 2)?;
        let terms = poly.terms().map(|(exponents, coefficient)| {
            budget::spend(bits as usize / 64 + 1)?;
            Ok((
                exponents,
                coefficient << (degree * self.shift.max(0) - i64::from(exponents[variable]) * self.shift) as u64,
            ))
        });
        Ok(Poly::from_terms(poly.ring(), terms.collect::<Result<_>>()?, &Int::ONE))
    }
}
