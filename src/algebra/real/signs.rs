//! The real line, cut at the roots of some polynomials: signs, root counts and stability on each piece.

use super::algebraic::Real;
use crate::algebra::factoring::factor_powers;
use crate::algebra::resultant::principal_coefficients;
use crate::algebra::{Arrange, Int, Poly, Result, Univariate, budget, gcd, parallel, roots};
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;

/// Ascending points, and a value left of the first, at it, between it and the next, and so on.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Pieces<T> {
    pub points: Vec<Real>,
    pub values: Vec<T>,
}

/// A fraction with a short denominator between two numbers. `None` stands for an end of the line.
fn between(left: Option<&Real>, right: Option<&Real>) -> Real {
    let mut bits = 0;
    loop {
        let (low, high) =
            (left.map(|left| &left.bounds(bits)[1] + &Int::ONE), right.map(|right| &right.bounds(bits)[0] - &Int::ONE));
        if low.as_ref().zip(high.as_ref()).is_none_or(|(low, high)| low <= high) {
            return Real::fraction(&low.or(high).unwrap_or(Int::ZERO), &(&Int::ONE << bits as u64));
        }
        bits += 2 + bits / 2;
    }
}

impl<T: Send> Pieces<T> {
    /// Evaluates a function that is constant between the roots of some polynomials in one variable.
    pub fn cut_by(polys: &[Poly], variable: usize, function: impl Fn(&Real) -> Result<T> + Sync) -> Result<Pieces<T>> {
        let (mut factors, mut points) = (Vec::new(), Vec::new());
        for poly in polys {
            for (factor, _) in factor_powers(&poly.numerator())? {
                if !factors.contains(&factor) {
                    points.extend(Real::conjugates(factor.to_dense(variable)?)?);
                    factors.push(factor);
                }
            }
        }
        points.arrange_by(|a, b| budget::or_unwind(a.compare(b)));
        let values = parallel::map_small(2 * points.len() + 1, |piece| match piece % 2 {
            1 => function(&points[piece / 2]),
            _ => function(&between(points[..piece / 2].last(), points.get(piece / 2))),
        })?;
        Ok(Pieces { points, values })
    }
}

impl<T: PartialEq + Clone> Pieces<T> {
    /// Without the points at which nothing changes.
    pub fn merged(self) -> Pieces<T> {
        let mut merged = Pieces { points: Vec::new(), values: self.values[..1].to_vec() };
        for (point, values) in self.points.into_iter().zip(self.values[1..].chunks(2)) {
            if values.iter().any(|value| Some(value) != merged.values.last()) {
                merged.points.push(point);
                merged.values.extend_from_slice(values);
            }
        }
        merged
    }
}

pub(super) fn sign_at(poly: &Poly, variable: usize, point: &Real) -> Result<Ordering> {
    point.sign_of(&poly.to_dense(variable)?)
}

/// The sign of each of some polynomials in one variable.
pub fn sign_table(polys: &[Poly], variable: usize) -> Result<Pieces<Vec<Ordering>>> {
    Pieces::cut_by(polys, variable, |point| polys.iter().map(|poly| sign_at(poly, variable, point)).collect())
}

/// The principal coefficients of the Sturm-Habicht sequence of a polynomial of positive degree, from the top.
fn sturm_habicht_heads(f: &Univariate) -> Result<Vec<Poly>> {
    let slope = Univariate::new(&f.to_poly().derivative(f.variable()), f.variable())?;
    let mut heads = vec![f.leading().clone(), slope.leading().clone()];
    let lower = if f.degree() > 1 { principal_coefficients(f.clone(), slope)? } else { Vec::new() };
    heads.extend(lower.into_iter().rev().zip(2_usize..).map(|(head, drop)| head.negated_if(drop % 4 >= 2)));
    Ok(heads)
}

/// The number of distinct real roots, from the signs of those heads: permanences minus variations, where a
/// gap of even length counts nothing (González-Vega, Lombardi, Recio and Roy).
fn count_by_signs(signs: &[Ordering]) -> i64 {
    let nonzero: Vec<(usize, i64)> =
        signs.iter().map(|&sign| sign as i64).enumerate().filter(|head| head.1 != 0).collect();
    let count = |pair: &[(usize, i64)]| [0, 1, 0, -1][(pair[1].0 - pair[0].0) % 4] * pair[0].1 * pair[1].1;
    nonzero.windows(2).map(count).sum()
}

/// The number of distinct real roots in one variable for each value of another, or -1 where all numbers are roots.
/// Between the roots of the leading coefficient and the discriminant, no roots meet or escape.
pub fn count_roots_by(f: &Poly, main: usize, parameter: usize) -> Result<Pieces<i64>> {
    let f = f.numerator();
    if f.is_zero() {
        return Ok(Pieces { points: Vec::new(), values: vec![-1] });
    }
    let content = Univariate::new(&f, main)?.content()?;
    let simple = match f.degree(main) {
        0 => Poly::one(f.ring()),
        _ => f.over(&gcd::gcd(&f, &f.derivative(main))?)?,
    };
    let whole = Univariate::new(&simple, main)?;
    let heads = if whole.degree() > 0 { sturm_habicht_heads(&whole)? } else { Vec::new() };
    let critical: Vec<Poly> = heads.first().into_iter().chain(heads.last()).chain([&content]).cloned().collect();
    let sign = |poly: &Poly, point: &Real| sign_at(poly, parameter, point);
    let count = |point: &Real| {
        if sign(&content, point)?.is_eq() {
            return Ok(-1);
        }
        if let Real::Rational((above, below)) = point {
            let over_field = simple.clone().over_field();
            let value = Poly::fraction(over_field.ring(), above.clone(), below);
            return Ok(roots::count_roots(&over_field.substitute(&[(parameter, value)])?, main, None)? as i64);
        }
        let mut kept = whole.coefficients().to_vec();
        while let Some(leading) = kept.last()
            && sign(leading, point)?.is_eq()
        {
            kept.pop();
        }
        let heads = match kept.len() {
            ..=1 => return Ok(0),
            length if length == whole.coefficients().len() => &heads,
            _ => &sturm_habicht_heads(&whole.with_coefficients(kept))?,
        };
        Ok(count_by_signs(&heads.iter().map(|head| sign(head, point)).collect::<Result<Vec<_>>>()?))
    };
    Ok(Pieces::cut_by(&critical, parameter, count)?.merged())
}

#[test]
fn counts_agree_with_those_at_fractions_on_and_between_the_points() {
    use crate::algebra::testing::{for_each_case_in, ring};
    for_each_case_in(&[ring(crate::algebra::Domain::Integers, 2)], 80, |case| {
        let f = case.poly_with(4, 2, 5, 2).mul(&case.nonzero(1, 2))?;
        let pieces = count_roots_by(&f, 0, 1)?;
        for quarters in -12..=12 {
            let point = Real::fraction(&quarters.into(), &4.into());
            let piece: i64 = pieces.points.iter().map(|other| point.compare(other).unwrap() as i64 + 1).sum();
            let value = Poly::fraction(&case.ring.over_field(), quarters.into(), &4.into());
            let at_point = f.clone().over_field().substitute(&[(1, value)])?;
            let count = if at_point.is_zero() { -1 } else { roots::count_roots(&at_point, 0, None)? as i64 };
            assert_eq!(pieces.values[piece as usize], count);
            if at_point.degree(0) > 0 {
                let heads = sturm_habicht_heads(&Univariate::new(&at_point, 0)?)?;
                let signs = heads.iter().map(|head| sign_at(head, 1, &point));
                assert_eq!(count_by_signs(&signs.collect::<Result<Vec<_>>>()?), count);
            }
        }
        Ok(())
    });
}
