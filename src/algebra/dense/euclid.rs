//! Gcds and resultants. Short polynomials take steps without an inversion, which would cost more than the step.

use super::half_gcd::shorten;
use super::{Dense, Steps, charge, div_rem, monic, reduce, scaled, trim};
use crate::algebra::numbers::Field;

/// The length from which the half-gcd is the faster.
fn halving_from<F: Field>(field: &F) -> usize {
    (field.convolution_cost(1024.0) / field.cost() / 20.0) as usize
}

/// Monic, or zero.
pub fn gcd<F: Field>(field: &F, a: Dense<F>, b: Dense<F>) -> Dense<F> {
    let mut pair = if a.len() >= b.len() { [a, b] } else { [b, a] };
    shorten(field, &mut pair, halving_from(field));
    let [mut a, mut b] = pair;
    while b.len() > 1 {
        scaled_remainder(field, &mut a, &b);
        std::mem::swap(&mut a, &mut b);
    }
    if b.is_empty() { monic(field, a) } else { vec![field.one()] }
}

/// The inverse modulo a polynomial of positive degree, if there is one.
pub fn inverse_modulo<F: Field>(field: &F, a: &[F::Element], modulus: &[F::Element]) -> Option<Dense<F>> {
    let a = div_rem(field, a.to_vec(), modulus).1;
    let steps = Steps::down_to(field, modulus, &a, 0);
    let ([common, _], [[_, cofactor], _]) = (steps.apply(field, modulus, &a), steps.rows);
    (common.len() == 1).then(|| scaled(field, cofactor, field.inverse(common[0])))
}

/// Sylvester's determinant of two nonzero polynomials, from res(a, b) = ±lc(b)^(deg a - deg r)·res(b, r).
pub fn resultant<F: Field>(field: &F, a: Dense<F>, b: Dense<F>) -> F::Element {
    let is_exchanged = a.len() < b.len();
    let (mut degree, mut pair) = if is_exchanged { (b.len() - 1, [b, a]) } else { (a.len() - 1, [a, b]) };
    let (mut negate, mut above) = (is_exchanged && degree * (pair[1].len() - 1) % 2 == 1, field.one());
    let heads = shorten(field, &mut pair, halving_from(field));
    for (index, head) in heads.iter().enumerate() {
        let next = heads.get(index + 1).map_or(pair[1].len().saturating_sub(1), |next| next.degree);
        above = field.mul(above, field.pow(head.leading, (degree - next) as u64));
        (negate, degree) = (negate ^ (degree * head.degree % 2 == 1), head.degree);
    }
    // A remainder that is scaled by s has s^(deg b) too much in its resultant with b. The product of
    // the scales so far goes into the denominator once for each degree that the divisors fall.
    let ([mut a, mut b], mut scales, mut below) = (pair, field.one(), field.one());
    while let [_, .., leading] = b[..] {
        let (n, m) = (a.len() - 1, b.len() - 1);
        scales = field.mul(scales, scaled_remainder(field, &mut a, &b));
        let next = a.len().saturating_sub(1);
        above = field.mul(above, field.pow(leading, (n - next) as u64));
        below = field.mul(below, field.pow(scales, (m - next) as u64));
        negate ^= n * m % 2 == 1;
        std::mem::swap(&mut a, &mut b);
    }
    let last = field.pow(b.first().copied().unwrap_or(F::ZERO), a.len() as u64 - 1);
    field.negated_if(negate, field.mul(field.mul(above, last), field.inverse(below)))
}

/// Replaces a by a multiple of its remainder, and returns that factor. b has a positive degree, at most a's.
#[inline]
fn scaled_remainder<F: Field>(field: &F, a: &mut Dense<F>, b: &[F::Element]) -> F::Element {
    // Beyond this much work, a step is long enough to repay an inversion.
    const LONGEST_COST: f64 = 400.0;
    let (degree, leading) = (b.len() - 1, b[b.len() - 1]);
    if a.len() > b.len() + 1 || degree as f64 * field.cost() > LONGEST_COST {
        reduce(field, a, b);
        return field.one();
    }
    charge(field, 3 * degree);
    let top = field.neg(a.get(degree + 1).copied().unwrap_or(F::ZERO));
    let (scale, linear) = (field.mul(leading, leading), field.mul(top, leading));
    let constant = field.neg(field.dot(&[leading, top], &[a[degree], b[degree - 1]]));
    a.truncate(degree);
    a[0] = field.dot(&[scale, constant], &[a[0], b[0]]);
    field.combine(&mut a[1..], &b[1..], b, [scale, constant, linear]);
    trim::<F>(a);
    scale
}
