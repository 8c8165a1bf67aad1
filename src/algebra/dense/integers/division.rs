//! Division by halves: the upper half of a quotient is found first, and its multiple of the divisor is
//! taken away by one product. That takes the time of log n products.

use super::{bits, image, product, trim};
use crate::algebra::numbers::lifting::{Lifted, MARGIN_BITS};
use crate::algebra::numbers::{Int, ProductSum, primes};
use crate::algebra::{budget, dense, limits};

/// A shorter quotient or divisor is left to long division.
const PLAIN_BELOW: usize = 24;

/// The highest coefficient, of what was left of the dividend, that the divisor's leading one does not divide.
#[derive(Debug, PartialEq, Eq)]
pub struct Indivisible {
    pub power: usize,
    pub value: Int,
}

/// (q, r) with a = q·divisor + r and deg r < deg divisor, if q has integer coefficients. The divisor is not zero.
pub fn div_rem(a: Vec<Int>, divisor: &[Int]) -> Result<(Vec<Int>, Vec<Int>), Indivisible> {
    divided(a, divisor, None)
}

/// The same modulo any n, for a monic divisor. The remainder is left unreduced.
pub fn div_rem_modulo(a: Vec<Int>, divisor: &[Int], n: &Int) -> (Vec<Int>, Vec<Int>) {
    divided(a, divisor, Some(n)).unwrap_or_default()
}

fn divided(mut a: Vec<Int>, divisor: &[Int], modulus: Option<&Int>) -> Result<(Vec<Int>, Vec<Int>), Indivisible> {
    let degree = divisor.len() - 1;
    if a.len() <= degree {
        trim(&mut a);
        return Ok((Vec::new(), a));
    }
    // The quotient may be by far the longest list, so it keeps the dividend's memory.
    let (mut remainder, mut quotient) = (Vec::from_iter(a.drain(..degree)), a);
    to_quotient(&mut quotient, divisor, degree, modulus)?;
    let multiple = product(&quotient[..degree.min(quotient.len())], &divisor[..degree]);
    remainder.iter_mut().zip(multiple).for_each(|(rest, taken)| *rest -= &taken);
    trim(&mut remainder);
    Ok((quotient, remainder))
}

/// Replaces the coefficients of a dividend from `lowest` on by those of the quotient.
fn to_quotient(top: &mut [Int], divisor: &[Int], lowest: usize, modulus: Option<&Int>) -> Result<(), Indivisible> {
    let divisor = &divisor[divisor.len().saturating_sub(top.len())..];
    let (degree, leading) = (divisor.len() - 1, &divisor[divisor.len() - 1]);
    if degree < PLAIN_BELOW {
        let (negated, mut sum): (Vec<Int>, _) =
            (divisor.iter().rev().skip(1).map(|c| -c).collect(), ProductSum::default());
        for power in (0..top.len()).rev() {
            budget::charge(degree * top.get(power + 1).map_or(1, Int::words) + 10);
            sum.add(&top[power], &Int::ONE);
            top[power + 1..].iter().zip(&negated).for_each(|(found, coefficient)| sum.add(found, coefficient));
            let value = match modulus {
                Some(n) => sum.take().symmetric_modulo(n),
                None => sum.take(),
            };
            budget::or_unwind(limits::check_bits(value.bits() as f64));
            top[power] = match leading.is_one() {
                true => value,
                false => value.div_exact(leading).ok_or(Indivisible { power: lowest + power, value })?,
            };
        }
        return Ok(());
    }
    let (lower, upper) = top.split_at_mut(top.len() / 2);
    to_quotient(upper, divisor, lowest + lower.len(), modulus)?;
    // The product's coefficient of index `degree` would belong to the lowest of `upper`.
    let multiple = product(&upper[..degree.min(upper.len())], &divisor[..degree]);
    lower.iter_mut().rev().zip(multiple[..degree].iter().rev()).for_each(|(rest, taken)| *rest -= taken);
    to_quotient(lower, divisor, lowest, modulus)
}

/// (q, r) with lc(divisor)^(deg a - deg divisor + 1)·a = q·divisor + r, where deg a ≥ deg divisor.
pub fn pseudo_divide(a: &[Int], divisor: &[Int]) -> (Vec<Int>, Vec<Int>) {
    let (length, leading) = (a.len() + 1 - divisor.len(), &divisor[divisor.len() - 1]);
    budget::or_unwind(limits::check_polynomial(a.len() as f64, leading.log2() * length as f64, 0));
    let multiplier = leading.pow(length as u64);
    div_rem(a.iter().map(|coefficient| coefficient * &multiplier).collect(), divisor).unwrap_or_default()
}

/// The remainder of [`div_rem`] or of [`pseudo_divide`] alone. The dividend is taken a block at a
/// time, since a long quotient may be far larger than the remainder.
pub fn remainder(a: &[Int], divisor: &[Int], is_pseudo: bool) -> Result<Vec<Int>, Indivisible> {
    let degree = divisor.len() - 1;
    let (leading, block) = (if is_pseudo { &divisor[degree] } else { &Int::ONE }, (2 * degree).max(PLAIN_BELOW));
    let (mut start, mut multiplier) = (a.len().saturating_sub(degree), Int::ONE);
    budget::or_unwind(limits::check_polynomial(degree as f64, leading.log2() * start as f64, 0));
    let mut rest = a[start..].to_vec();
    while start > 0 {
        let (next, factor) = (start.saturating_sub(block), leading.pow(block.min(start) as u64));
        multiplier = &multiplier * &factor;
        let lower = a[next..start].iter().map(|coefficient| coefficient * &multiplier);
        let dividend = lower.chain(rest.iter().map(|coefficient| coefficient * &factor)).collect();
        rest = div_rem(dividend, divisor).map_err(|error| Indivisible { power: error.power + next, ..error })?.1;
        start = next;
    }
    Ok(rest)
}

/// The quotient, if there is no remainder. Neither polynomial is zero.
///
/// An inexact division may have a quotient with huge coefficients, so one prime is asked first. A
/// quotient with short coefficients is then lifted from a few more, and proved by a product.
pub fn div_exact(a: &[Int], divisor: &[Int]) -> Option<Vec<Int>> {
    const MOST_PRIMES: u64 = 6;
    let length = a.len().checked_sub(divisor.len())? + 1;
    let expected_bits = bits(a).saturating_sub(bits(divisor)) + MARGIN_BITS;
    let is_short = expected_bits < 49 * MOST_PRIMES && length.min(divisor.len()) >= 4 * PLAIN_BELOW;
    let mut lifted = Lifted::new(length);
    for field in primes::smooth().take(if is_short { MOST_PRIMES as usize } else { 1 }) {
        let (mut rest, divisor_image) = (image(&field, a), image(&field, divisor));
        if divisor_image.len() < divisor.len() {
            continue;
        }
        let mut quotient = dense::reduce(&field, &mut rest, &divisor_image);
        if !rest.is_empty() {
            return None;
        }
        if is_short {
            quotient.resize(length, 0);
            budget::or_unwind(lifted.add(&field, &quotient));
            if lifted.looks_complete() && product(&lifted.values, divisor) == a {
                return Some(lifted.values);
            }
        }
    }
    div_rem(a.to_vec(), divisor).ok().filter(|(_, rest)| rest.is_empty()).map(|(quotient, _)| quotient)
}
