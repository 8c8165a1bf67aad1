//! Products, and what is made of them alone.

use super::{Dense, charge, trim, trimmed};
use crate::algebra::numbers::Field;
use crate::algebra::numbers::transform::{Sum, length_of};

/// The time that a list operation takes to start, in about a nanosecond.
const CALL_COST: f64 = 8.0;

pub fn product<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
    let last = usize::from(!std::ptr::eq(a, b));
    sums_of_products(field, &[a, b][..=last], &[&[(0, last)]], None).swap_remove(0)
}

/// a·b modulo x^cycle - 1, for a power of two.
pub fn cyclic_product<F: Field>(field: &F, a: &[F::Element], b: &[F::Element], cycle: usize) -> Dense<F> {
    sums_of_products(field, &[a, b], &[&[(0, 1)]], Some(cycle)).swap_remove(0)
}

/// Several sums of products, modulo x^cycle - 1 if that is given. Each factor is transformed once.
pub fn sums_of_products<F: Field>(
    field: &F,
    factors: &[&[F::Element]],
    sums: &[Sum],
    cycle: Option<usize>,
) -> Vec<Dense<F>> {
    let pair_cost = |&(a, b): &(usize, usize)| {
        let (a, b) = (factors[a].len() as f64, factors[b].len() as f64);
        a.min(b) * (a.max(b) * field.cost() + CALL_COST)
    };
    let plain_cost: f64 = sums.iter().copied().flatten().map(pair_cost).sum();
    let length = sums.iter().map(|sum| length_of(sum, |factor| factors[factor].len())).max().unwrap_or(0);
    let transforms = (factors.len() + sums.len()) as f64;
    let is_plain = plain_cost < 500.0
        || plain_cost < field.convolution_cost(length.min(cycle.unwrap_or(length)) as f64) * transforms / 3.0;
    let mut results = match is_plain {
        true => sums.iter().map(|sum| plain_sum(field, factors, sum)).collect(),
        false => field.convolve(factors, sums, cycle),
    };
    results.iter_mut().for_each(|result| wrap_around(field, result, cycle.unwrap_or(usize::MAX)));
    results
}

pub(super) fn plain_sum<F: Field>(field: &F, factors: &[&[F::Element]], sum: Sum) -> Dense<F> {
    let mut result = vec![F::ZERO; length_of(sum, |factor| factors[factor].len())];
    for &(a, b) in sum {
        let (a, b) = (factors[a], factors[b]);
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        // Without vectors, an inner product wins by putting off its reduction.
        if field.cost() >= 1.0 && short.len() >= 8 {
            let reversed: Dense<F> = short.iter().rev().copied().collect();
            for (power, sum) in result.iter_mut().enumerate().take(a.len() + b.len() - 1) {
                charge(field, short.len());
                let (skipped, first) = ((short.len() - 1).saturating_sub(power), power.saturating_sub(short.len() - 1));
                *sum = field.add(*sum, field.dot(&reversed[skipped..], &long[first..]));
            }
            continue;
        }
        for (shift, &factor) in short.iter().enumerate().filter(|(_, factor)| **factor != F::ZERO) {
            charge(field, long.len());
            field.subtract_multiple(&mut result[shift..], field.neg(factor), long);
        }
    }
    result
}

/// Reduces modulo x^cycle - 1.
pub fn wrap_around<F: Field>(field: &F, a: &mut Dense<F>, cycle: usize) {
    for power in (cycle..a.len()).rev() {
        a[power - cycle] = field.add(a[power - cycle], a[power]);
    }
    a.truncate(cycle);
    trim::<F>(a);
}

/// f(g). Neighbouring parts of f are joined by g, then by g², and so on, in log n rounds of products.
pub fn compose<F: Field>(field: &F, f: &[F::Element], g: &[F::Element]) -> Dense<F> {
    const HORNER_LENGTH: usize = 8;
    let join = |low: &[F::Element], high: &[F::Element], power: &[F::Element]| {
        let mut sum = product(field, high, power);
        sum.resize(sum.len().max(low.len()), F::ZERO);
        sum.iter_mut().zip(low).for_each(|(sum, &low)| *sum = field.add(*sum, low));
        trimmed::<F>(sum)
    };
    let by_horner = |part: &[F::Element]| part.iter().rev().fold(Vec::new(), |sum, &next| join(&[next], &sum, g));
    let mut parts: Vec<Dense<F>> = f.chunks(HORNER_LENGTH).map(by_horner).collect();
    let (mut power, mut squarings) = (g.to_vec(), HORNER_LENGTH.ilog2());
    while parts.len() > 1 {
        power = (0..std::mem::replace(&mut squarings, 1)).fold(power, |power, _| product(field, &power, &power));
        parts = parts.chunks(2).map(|pair| join(&pair[0], pair.get(1).map_or(&[], Vec::as_slice), &power)).collect();
    }
    parts.pop().unwrap_or_default()
}
