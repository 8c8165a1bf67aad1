//! All complex roots, by Aberth's iteration.
//!
//! The real roots are known exactly, so only those above the axis are sought. A disc of radius n·|f/f′|
//! around any point holds a root. Once as many such discs as there are roots are disjoint, each holds one.

use super::algebraic::Real;
use super::cell::shifted;
use super::decimals::Decimal;
use crate::algebra::dense::integers;
use crate::algebra::factoring::factor_powers;
use crate::algebra::random::Random;
use crate::algebra::{Arrange, Int, Poly, Result, budget, limits, parallel};
use num_complex::Complex64;
use std::f64::consts::PI;

/// Beyond the digits that are asked for, so that they are nearly always the correctly rounded ones.
const GUARD_BITS: f64 = 24.0;

/// The real and imaginary parts, as multiples of 2^-bits.
type Point = [Int; 2];

#[derive(Debug, Clone, Hash)]
pub struct ComplexRoot {
    pub parts: [Decimal; 2],
    pub multiplicity: u64,
}

/// The distinct roots of a nonzero polynomial over ZZ or QQ, within 10^-places, ascending as rounded.
/// A root that is not real has as many more places as show it.
pub fn complex_roots(f: &Poly, variable: usize, places: u64) -> Result<Vec<ComplexRoot>> {
    limits::check_bits(places as f64 * 10_f64.log2())?;
    let mut roots = Vec::new();
    for (factor, multiplicity) in factor_powers(&f.numerator())? {
        let poly = factor.to_dense(variable)?;
        let real = Real::conjugates(poly.clone())?;
        let zero = Real::integer(0).to_places(0);
        roots.extend(
            real.iter().map(|root| ComplexRoot { parts: [root.to_places(places), zero.clone()], multiplicity }),
        );
        let (points, bits) = Search::new(&poly, &real, places).run()?;
        for [re, im] in points {
            let rounded =
                |part: &Int, places: u64| Decimal::at_places(&(part.clone(), &Int::ONE << bits as u64), places as i64);
            let needed = ((bits as f64 - im.log2()) * 2_f64.log10()).ceil() as u64;
            for im in [-&im, im] {
                let parts = [rounded(&re, places), rounded(&im, places.max(needed))];
                // Zeros at the end would only hide the short roots, such as i.
                roots.push(ComplexRoot { parts: parts.map(|part| Decimal { is_exact: true, ..part }), multiplicity });
            }
        }
    }
    let key = |root: &ComplexRoot, part: usize| Real::Rational(root.parts[part].fraction());
    let by_part =
        |a: &ComplexRoot, b: &ComplexRoot, part: usize| budget::or_unwind(key(a, part).compare(&key(b, part)));
    roots.arrange_by(|a, b| by_part(a, b, 0).then_with(|| by_part(a, b, 1)));
    Ok(roots)
}

/// integer·2^exponent, as closely as a double can hold it.
fn to_float(integer: &Int, exponent: i64) -> f64 {
    let dropped = integer.bits().saturating_sub(62) as i64;
    shifted(integer, -dropped).to_i64().unwrap_or(0) as f64 * ((exponent + dropped).clamp(-1070, 950) as f64).exp2()
}

/// float·2^exponent.
fn to_integer(float: f64, exponent: i64) -> Int {
    let own = if float.is_normal() { float.abs().log2() as i64 - 58 } else { return Int::ZERO };
    shifted(
        &((float / (own as f64 / 2.0).floor().exp2() / (own as f64 / 2.0).ceil().exp2()) as i64).into(),
        exponent + own,
    )
}

fn size(point: &Point) -> i64 {
    point[0].bits().max(point[1].bits()) as i64
}

fn rough(point: &Point, exponent: i64) -> Complex64 {
    Complex64::new(to_float(&point[0], exponent), to_float(&point[1], exponent))
}

fn product([a, b]: &Point, [c, d]: &Point, bits: i64) -> Point {
    [&(a * c) - &(b * d), &(a * d) + &(b * c)].map(|part| shifted(&part, -bits))
}

/// log₂ of about each root's absolute value: the slopes of the upper hull of the coefficients' sizes.
fn radii(poly: &[Int]) -> Vec<f64> {
    let slope = |from: usize, to: usize| (poly[from].log2() - poly[to].log2()) / (to - from) as f64;
    let mut hull: Vec<usize> = Vec::new();
    for power in (0..poly.len()).filter(|&power| !poly[power].is_zero()) {
        while matches!(hull[..], [.., first, second] if slope(first, second) >= slope(second, power)) {
            hull.pop();
        }
        hull.push(power);
    }
    hull.windows(2).flat_map(|edge| vec![slope(edge[0], edge[1]); edge[1] - edge[0]]).collect()
}

/// Takes the points as far as doubles can.
fn approach(poly: &[Int], real: &[f64], points: &mut [Complex64]) {
    const MOST_SWEEPS: usize = 200;
    let scale = -(integers::bits(poly) as i64);
    let rising: Vec<f64> = poly.iter().map(|coefficient| to_float(coefficient, scale)).collect();
    let falling: Vec<f64> = rising.iter().rev().copied().collect();
    let mut open: Vec<usize> = (0..points.len()).collect();
    for _ in 0..MOST_SWEEPS {
        open.retain(|&index| {
            budget::charge(20 * poly.len());
            // Outside the unit circle, the reversed polynomial at 1/z cannot overflow.
            let (z, is_outside) = (points[index], points[index].norm_sqr() > 1.0);
            let (at, coefficients) = if is_outside { (z.inv(), &rising) } else { (z, &falling) };
            let (mut value, mut slope, mut noise, reach) = (Complex64::ZERO, Complex64::ZERO, 0.0, at.norm());
            for &coefficient in coefficients {
                (slope, value, noise) =
                    (slope * at + value, value * at + coefficient, noise * reach + coefficient.abs());
            }
            let ratio = (slope / noise) / (value / noise);
            let ratio = if is_outside { ((poly.len() - 1) as f64 - at * ratio) * at } else { ratio };
            let others = points.iter().flat_map(|&other| [other, other.conj()]).chain(real.iter().map(Complex64::from));
            let next = z
                - (ratio - others.filter(|&other| other != z).map(|other| (z - other).inv()).sum::<Complex64>()).inv();
            let moves = next.is_finite() && value.norm() > 8.0 * f64::EPSILON * noise;
            points[index] = if moves { Complex64::new(next.re, next.im.abs()) } else { z };
            moves
        });
    }
}

struct Search<'a> {
    poly: &'a [Int],
    real: &'a [Real],
    /// log₂ of the radius that is asked for.
    tolerance: f64,
    bits: i64,
    points: Vec<Point>,
}

enum Verdict {
    Proved,
    /// The value there is lost in rounding.
    Blurred,
    Moved(Point),
}

impl<'a> Search<'a> {
    fn new(poly: &'a [Int], real: &'a [Real], places: u64) -> Search<'a> {
        let (count, tolerance) = ((poly.len() - 1 - real.len()) / 2, -(places as f64) * 10_f64.log2() - GUARD_BITS);
        let radii = if count > 0 { radii(poly) } else { vec![0.0] };
        let bits = 100 + (-radii[0]).max(0.0) as i64;
        // Multiples of the golden ratio spread any run of neighbours evenly.
        let angle = |index: usize| PI * (0.02 + 0.96 * (0.3 + index as f64 * 0.618_033_988_749_895).fract());
        let starts = (0..count).map(|index| (radii[(2 * index + 1) * radii.len() / (2 * count)], angle(index)));
        let to_point = |z: Complex64, exponent: i64| [z.re, z.im].map(|part| to_integer(part, exponent));
        let fits = integers::bits(poly) < poly[0].bits().min(poly[poly.len() - 1].bits()) + 450;
        let points = if fits && count > 0 {
            let mut points = Vec::from_iter(starts.map(|(radius, angle)| Complex64::from_polar(radius.exp2(), angle)));
            approach(
                poly,
                &Vec::from_iter(real.iter().map(|root| to_float(&root.bounds(bits)[0], -bits))),
                &mut points,
            );
            points.into_iter().map(|z| to_point(z, bits)).collect()
        } else {
            let start = |(radius, angle): (f64, f64)| {
                to_point(Complex64::from_polar(radius.fract().exp2(), angle), bits + radius as i64)
            };
            starts.map(start).collect()
        };
        Search { poly, real, tolerance, bits, points }
    }

    fn run(mut self) -> Result<(Vec<Point>, i64)> {
        let (mut open, mut random) = (Vec::from_iter(0..self.points.len()), Random::new(1));
        for sweep in 1_usize.. {
            budget::report("roots", self.points.len() - open.len(), self.points.len());
            let real = self
                .real
                .iter()
                .filter(|_| !open.is_empty())
                .map(|root| [root.bounds(self.bits)[0].clone(), Int::ZERO]);
            let conjugates = self.points.iter().map(|[re, im]| [re.clone(), -im]);
            let others: Vec<Point> = self.points.iter().cloned().chain(conjugates).chain(real).collect();
            let verdicts = parallel::map_small(open.len(), |index| Ok(self.examine(open[index], &others)))?;
            let (was_whole, mut has_moved, mut left) = (open.len() == self.points.len(), false, Vec::new());
            for (index, verdict) in open.into_iter().zip(verdicts) {
                left.extend((!matches!(verdict, Verdict::Proved)).then_some(index));
                if let Verdict::Moved([re, im]) = verdict {
                    // The symmetry can trap a point in a cycle, and a nudge frees it.
                    let nudge = if sweep % 50 == 0 { random.integer(im.bits().saturating_sub(1)) } else { Int::ZERO };
                    (self.points[index], has_moved) = ([&re + &nudge, im.abs().max(Int::ONE)], true);
                }
            }
            if left.is_empty() && was_whole {
                break;
            }
            if !left.is_empty() && !has_moved {
                limits::check_bits(self.bits as f64)?;
                self.points.iter_mut().flatten().for_each(|part| *part = shifted(part, self.bits));
                self.bits *= 2;
            }
            open = if left.is_empty() { (0..self.points.len()).collect() } else { left };
        }
        Ok((self.points, self.bits))
    }

    /// `others` holds an approximation to each root, this one among them.
    fn examine(&self, index: usize, others: &[Point]) -> Verdict {
        let (z, bits, degree) = (&self.points[index], self.bits, (self.poly.len() - 1) as f64);
        let (mut value, mut slope) = ([Int::ZERO, Int::ZERO], [Int::ZERO, Int::ZERO]);
        for coefficient in self.poly.iter().rev() {
            budget::charge(8 * Int::product_cost(value[0].words(), z[0].words()) + 400);
            slope = product(&slope, z, bits);
            (0..2).for_each(|part| slope[part] += &value[part]);
            value = product(&value, z, bits);
            value[0] += &shifted(coefficient, bits);
        }
        // In bits of the unit: a bound on the rounding errors of both, and the radius of the disc.
        let reach = (rough(z, -size(z)).norm().log2() + (size(z) - bits) as f64 + 1e-9).max(0.0);
        let noise = degree * reach + 2.0 * degree.log2() + 3.0;
        let radius = degree.log2() + (size(&value) as f64).max(noise) + 4.0 - size(&slope) as f64 + bits as f64;
        let others = others.iter().enumerate().filter(|other| other.0 != index);
        let differences: Vec<Point> = others.map(|(_, other)| [0, 1].map(|part| &z[part] - &other[part])).collect();
        let nearest = differences.iter().map(size).min().unwrap_or(0) as f64;
        let is_sharp = size(&slope) as f64 > noise + 3.0;
        if is_sharp && radius < (nearest - 8.0).min(self.tolerance + bits as f64) {
            return Verdict::Proved;
        }
        if !is_sharp || size(&value) as f64 <= noise + 2.0 || size(&value) + bits < size(&slope) + 4 {
            return Verdict::Blurred;
        }
        let norm = &(&slope[0] * &slope[0]) + &(&slope[1] * &slope[1]);
        let newton = product(&value, &[slope[0].clone(), -&slope[1]], -bits).map(|part| part.over(&norm));
        let ratio = |difference: &Point| {
            let scale = ((size(&newton) - size(difference)).clamp(-300, 300) as f64).exp2();
            rough(&newton, -size(&newton)) / rough(difference, -size(difference)) * scale
        };
        let repulsion: Complex64 = differences.iter().map(ratio).filter(|ratio| ratio.is_finite()).sum();
        // Near a root the step is Newton's, exactly, and a small rough part.
        let is_near = repulsion.norm() < 0.5;
        let factor = if is_near { repulsion } else { Complex64::ONE } / (1.0 - repulsion);
        let step = product(&newton, &[factor.re, factor.im].map(|part| to_integer(part, 400)), 400);
        Verdict::Moved([0, 1].map(|part| &(&z[part] - &step[part]) - if is_near { &newton[part] } else { &Int::ZERO }))
    }
}

#[test]
fn planted_roots_are_found() {
    use crate::algebra::testing::{for_each_case_in, parse, ring};
    for_each_case_in(&[ring(crate::algebra::Domain::Integers, 1)], 30, |case| {
        // Roots a ± b·i, moved by far less than the last place so that the polynomial does not split.
        let mut planted =
            Vec::from_iter((0..1 + case.below(9)).map(|_| (case.below(9) as i64 - 4, 1 + case.below(4) as i64)));
        planted.sort_unstable();
        planted.dedup();
        let product: String = planted.iter().map(|(a, b)| format!("*((x - ({a}))^2 + {b}^2)")).collect();
        let zeros = 40 + case.below(200);
        let roots = complex_roots(&parse(&case.ring, &format!("10^{zeros}{product} + 1")), 0, 25)?;
        let mut expected = Vec::from_iter(planted.iter().flat_map(|&(a, b)| [[a, -b], [a, b]]));
        expected.sort_unstable();
        let scaled = |point: [i64; 2]| point.map(|part| &Int::from(part) * &Int::from(10).pow(25));
        assert_eq!(
            Vec::from_iter(roots.into_iter().map(|root| root.parts.map(|part| part.digits))),
            Vec::from_iter(expected.into_iter().map(scaled))
        );
        Ok(())
    });
}
