//! Values and Taylor coefficients at a dyadic point, to a given unit.

use super::cell::{Cell, shifted};
use crate::algebra::dense::integers;
use crate::algebra::{Int, budget, limits};

/// The first `most` coefficients of f(point + 2^scale·t), as multiples of 2^unit. Those that are
/// missing count as zeros. Their errors add up to at most one more than their number.
///
/// This is Horner's rule on polynomials. The sum before step i will be multiplied by at most ρ^i, for
/// ρ = |point| + 2^scale, and so is held to a unit that is that much finer. In a narrow cell the higher
/// coefficients round to zero, and cost nothing.
pub fn taylor(poly: &[Int], point: &Cell, most: usize, unit: i64) -> Vec<Int> {
    let reach = if most == 1 { point.index.abs() } else { &point.index.abs() + &Int::ONE };
    let growth = if reach.is_zero() { 0.0 } else { reach.log2() + point.scale as f64 };
    let guard = 2 * i64::from((poly.len() + 1).ilog2()) + 4;
    let unit_at = |power: usize| unit - guard - (power as f64 * growth + 0.01).ceil() as i64;
    let mut sums: Vec<Int> = Vec::new();
    for (power, coefficient) in poly.iter().enumerate().rev() {
        let shift = point.scale + unit_at(power + 1) - unit_at(power);
        sums.extend((!sums.is_empty() && sums.len() < most).then_some(Int::ZERO));
        for j in (0..sums.len()).rev() {
            budget::charge(Int::product_cost(sums[j].words(), point.index.words()) + 20);
            let mut sum = &sums[j] * &point.index;
            if let Some(lower) = j.checked_sub(1) {
                sum += &sums[lower];
            }
            // Rounding towards zero lets a negligible coefficient vanish.
            let is_negative = sum.is_negative();
            sums[j] = shifted(&sum.negated_if(is_negative), shift).negated_if(is_negative);
        }
        if !coefficient.is_zero() {
            budget::or_unwind(limits::check_bits((coefficient.bits() as i64 - unit_at(power)) as f64 / 16.0));
            sums.resize(sums.len().max(1), Int::ZERO);
            sums[0] += &shifted(coefficient, -unit_at(power));
        }
        integers::trim(&mut sums);
    }
    sums.iter().map(|sum| shifted(sum, unit_at(0) - unit)).collect()
}

/// About the length in bits of the largest term at a point, from which a first unit can be guessed.
pub fn magnitude(poly: &[Int], point: &Cell) -> i64 {
    let growth = if point.index.is_zero() { point.scale as f64 } else { point.index.log2() + point.scale as f64 };
    let terms = poly.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero());
    terms.map(|(power, coefficient)| coefficient.bits() as i64 + (power as f64 * growth) as i64).max().unwrap_or(0)
}
