//! Which p-adic factors belong together, as a lattice problem (van Hoeij; Hart, van Hoeij and Novocin).
//!
//! For a true factor g, the polynomial f·g′/g has short integer coefficients, and it is the sum of those
//! of g's p-adic factors. So the vector of zeros and ones that picks them is short in a lattice whose
//! further columns hold the leading digits of such coefficients. The lattice only ever loses vectors
//! that no true factor needs.

use super::hensel::{product_modulo, series_quotient};
use super::lattice::Lattice;
use crate::algebra::factoring::classes_of;
use crate::algebra::{Int, Result, budget};

/// A column is fed in so many bits at a time, which keeps the entries within a double.
const BITS_AT_A_TIME: f64 = 20.0;

/// Of the 128 bits of a fraction. The others keep its rounding from mattering.
const MOST_BITS: u32 = 116;

pub struct Knapsack {
    lattice: Lattice,
    count: usize,
    /// The scale of the first `count` columns, which is that of the rounding errors in the others.
    weight: f64,
}

/// One coefficient of f·g′/g, for each p-adic factor g.
pub struct Column {
    /// Over the modulus, as multiples of 2⁻¹²⁸.
    fractions: Vec<u128>,
    /// For a true factor, so many leading bits of their sum cancel.
    bits: u32,
}

impl Knapsack {
    pub fn new(count: usize) -> Knapsack {
        let weight = count.div_ceil(2) as f64;
        let row = |i: usize| (0..count).map(|j| if i == j { weight } else { 0.0 }).collect();
        Knapsack { lattice: Lattice { rows: (0..count).map(row).collect() }, count, weight }
    }

    /// The factors that no vector tells apart, if there are few enough classes for each to be a true factor.
    /// A true factor holds all of a class or none of it.
    pub fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let column = |factor: usize| Vec::from_iter(self.lattice.rows.iter().map(|row| row[factor] as i64));
        let classes = classes_of((0..self.count).map(column));
        (classes.len() <= self.lattice.rows.len()).then_some(classes)
    }

    /// No true factor's vector is longer. Each further entry has half a unit of rounding for each p-adic factor.
    fn length_bound(&self, columns: usize) -> f64 {
        (self.weight.powi(2) * self.count as f64 + (columns - self.count) as f64 * (self.weight + 2.0).powi(2)).sqrt()
    }

    /// Takes a column in, unless it would tell nothing. Returns whether it did.
    pub fn feed(&mut self, Column { fractions, bits }: &Column) -> Result<bool> {
        let (weight, columns) = (self.weight, self.lattice.rows[0].len() + 1);
        let combined = |row: &[f64], values: &[u128]| {
            let summands =
                row.iter().zip(values).map(|(entry, value)| ((entry / weight) as i128 as u128).wrapping_mul(*value));
            summands.fold(0, u128::wrapping_add) as i128
        };
        let length = self.length_bound(columns);
        let is_long =
            |row: &Vec<f64>| (combined(row, fractions) as f64).abs() > 16.0 * length * f64::from(128 - bits).exp2();
        if !self.lattice.rows.iter().any(is_long) {
            return Ok(false);
        }
        self.lattice.rows.iter_mut().for_each(|row| row.push(0.0));
        self.lattice.rows.insert(0, (1..=columns).map(|column| f64::from(column == columns)).collect());
        let rounded = |fraction: u128, bits: u32| if bits == 0 { 0 } else { ((fraction >> (127 - bits)) + 1) >> 1 };
        let mut fed = 0;
        while fed < *bits && (fed == 0 || self.lattice.rows.len() > 1) {
            budget::report("lattice", self.count.saturating_sub(self.lattice.rows.len()), self.count);
            let room = 42.0 - self.lattice.largest_entry().log2();
            let step = (room.clamp(2.0, BITS_AT_A_TIME) as u32).min(bits - fed);
            let digit = |&fraction: &u128| rounded(fraction, fed + step).wrapping_sub(rounded(fraction, fed) << step);
            let digits: Vec<u128> = fractions.iter().map(digit).collect();
            for row in &mut self.lattice.rows {
                row[columns - 1] = (((row[columns - 1] as i128) << step) + combined(row, &digits)) as f64;
            }
            if self.lattice.largest_entry() >= 51_f64.exp2() {
                return Err(crate::algebra::Error::Broken("a lattice outgrew its precision"));
            }
            self.lattice.reduce(length)?;
            fed += step;
        }
        Ok(true)
    }
}

/// log₂ of a bound on the coefficient of x^power in f·g′/g, for any factor g.
///
/// That is a sum of quotients f/(x - α) over roots α. The coefficient of one is a sum over the higher terms
/// of f, which grows with |α|, and also one over the lower terms, which falls. So any |α| gives a bound.
pub fn coefficient_bound(sizes: &[f64], power: usize) -> f64 {
    let largest = |terms: std::ops::Range<usize>, radius: f64| {
        terms.map(|term| sizes[term] + (term as f64 - power as f64 - 1.0) * radius).fold(f64::MIN, f64::max)
    };
    let reach = sizes.iter().copied().fold(1.0, f64::max) + 1.0;
    let (mut low, mut high, mut bound) = (-reach, reach, f64::MAX);
    while high - low > 0.2 / sizes.len() as f64 {
        budget::charge(2 * sizes.len());
        let radius = (low + high) / 2.0;
        let (lower, higher) = (largest(0..power + 1, radius), largest(power + 1..sizes.len(), radius));
        bound = bound.min(lower.max(higher));
        (low, high) = if lower > higher { (radius, high) } else { (low, radius) };
    }
    bound + 2.0 * (sizes.len() as f64).log2() + 1.0
}

/// The columns that tell something, for a range of the lowest coefficients. For the highest
/// coefficients, `poly` and the factors are reversed.
pub fn columns(poly: &[Int], factors: &[Vec<Int>], modulus: &Int, powers: std::ops::Range<usize>) -> Vec<Column> {
    let sizes: Vec<f64> = poly.iter().map(Int::log2).collect();
    let spare = |power: usize| (modulus.log2() - coefficient_bound(&sizes, power)).min(MOST_BITS.into());
    let least = 2.0 * (factors.len() as f64).log2() + 4.0;
    let useful: Vec<(usize, f64)> = powers.map(|power| (power, spare(power))).filter(|found| found.1 > least).collect();
    let Some(length) = useful.last().map(|last| last.0 + 1) else { return Vec::new() };
    let start = super::hensel::reduced(poly[..length].to_vec(), modulus);
    let derivative = |factor: &Vec<Int>| {
        let slope = Vec::from_iter((1..factor.len().min(length + 1)).map(|power| &factor[power] * &power.into()));
        series_quotient(&product_modulo(&start, &slope, modulus), factor, length, modulus)
    };
    let derivatives: Vec<Vec<Int>> = factors.iter().map(derivative).collect();
    let fraction = |value: &Int| {
        let quotient = (&value.modulo(modulus) << 128).over(modulus);
        quotient.magnitude_words().iter().rev().fold(0, |high, &word| high << 64 | u128::from(word))
    };
    let column = |(power, bits): (usize, f64)| Column {
        fractions: derivatives.iter().map(|derivative| fraction(&derivative[power])).collect(),
        bits: bits as u32,
    };
    useful.into_iter().map(column).collect()
}
