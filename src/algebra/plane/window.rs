//! The window of a plot: the ranges that were given, and around all that is of interest where none was.

use super::axis::{floor, log10, power_of_ten};
use super::points::{self, Point};
use super::{Axis, CANVAS, Factor, Kind};
use crate::algebra::algebraic::Real;
use crate::algebra::roots::Fraction;
use crate::algebra::{Error, Int, Result};

/// Both axes get one scale, so that circles are round, unless that would widen one more than this.
const MOST_WIDENING: i64 = 8;

/// The width around a single value.
const LONE_WIDTH: i64 = 4;

/// A closed range between two fractions, which may be one.
#[derive(Clone)]
struct Span {
    low: Real,
    width: Real,
}

fn times(value: &Real, above: i64, below: i64) -> Result<Real> {
    value.mul(&Real::fraction(&above.into(), &below.into()))
}

fn as_fraction(value: Real) -> Result<Fraction> {
    if let Real::Rational(fraction) = value { Ok(fraction) } else { Err(Error::Broken("a window was irrational")) }
}

impl Span {
    /// Values that agree to `most_bits` places count as one, and no values as 0.
    fn around(values: &[Real], most_bits: i64) -> Result<Span> {
        let mut bits = 32;
        loop {
            let bounds: Vec<Int> = values.iter().flat_map(|value| value.bounds(bits)).collect();
            let [low, high] = [bounds.iter().min(), bounds.iter().max()].map(|end| end.unwrap_or(&Int::ZERO));
            let (width, unit) = (high - low, &Int::ONE << bits as u64);
            if width.bits() > 24 || bits > most_bits {
                let width = if width.bits() > 24 { width } else { Int::ZERO };
                return Ok(Span { low: Real::fraction(low, &unit), width: Real::fraction(&width, &unit) });
            }
            bits *= 2;
        }
    }

    fn given(ends: [Real; 2]) -> Result<Span> {
        match &ends {
            [low @ Real::Rational(_), high @ Real::Rational(_)] => Ok(Span { low: low.clone(), width: high.sub(low)? }),
            _ => Span::around(&ends, i64::MAX),
        }
    }

    fn is_point(&self) -> bool {
        self.width.sign().is_eq()
    }

    fn at_quarter(&self, quarters: i64) -> Result<Real> {
        self.low.add(&times(&self.width, quarters, 4)?)
    }

    /// The end that a value lies beyond, if any.
    fn end_before(&self, value: &Real) -> Result<Option<Real>> {
        let high = self.at_quarter(4)?;
        Ok(if value.compare(&self.low)?.is_lt() {
            Some(self.low.clone())
        } else {
            value.compare(&high)?.is_gt().then_some(high)
        })
    }

    fn with_width(&self, width: Real) -> Result<Span> {
        Ok(Span { low: self.low.add(&times(&self.width.sub(&width)?, 1, 2)?)?, width })
    }

    fn widened(&self, percent: i64) -> Result<Span> {
        self.with_width(times(&self.width, percent, 100)?)
    }

    fn or_lone(self) -> Result<Span> {
        if self.is_point() { self.with_width(Real::integer(LONE_WIDTH)) } else { Ok(self) }
    }

    /// With ends that are short decimals, so that a round number near one is labelled.
    fn rounded(self) -> Result<Span> {
        let span = self.or_lone()?;
        let unit = power_of_ten(log10(&as_fraction(span.width.clone())?).floor() as i64 - 3)?;
        let nearest = |value: Real| {
            let (above, below) = as_fraction(value)?;
            let (above, below) = (&above * &unit.1, &below * &unit.0);
            Ok::<_, Error>(Real::fraction(&(&floor(&(&(&above << 1) + &below), &(&below << 1)) * &unit.0), &unit.1))
        };
        Span::given([nearest(span.at_quarter(0)?)?, nearest(span.at_quarter(4)?)?])
    }

    /// At the scale of the other axis, if that suits it.
    fn matched(self, axis: usize, other: &Span) -> Result<Span> {
        let width = times(&other.width, CANVAS[axis] as i64, CANVAS[1 - axis] as i64)?;
        let is_near = self.is_point() || width.compare(&times(&self.width, MOST_WIDENING, 1)?)?.is_le();
        if is_near && width.compare(&self.width)?.is_gt() { self.with_width(width) } else { Ok(self) }
    }
}

/// What a window should hold.
#[derive(Default)]
struct Sights {
    points: Vec<Point>,
    asymptotes: [Vec<Real>; 2],
    /// Differences that are finer than this are not looked for.
    bits: i64,
}

impl Sights {
    fn of(kind: Kind, factors: &[Factor]) -> Result<Sights> {
        let (mut sights, zero) = (Sights::default(), Real::integer(0));
        for Factor { poly, turns, meetings, .. } in factors {
            sights.bits = sights.bits.max(64 + 4 * poly.bits() as i64);
            let [across, up] = [0, 1].map(|variable| poly.derivative(variable));
            let asymptotes = [points::asymptotes(poly, 0)?, points::asymptotes(poly, 1)?];
            let mut found = [turns.clone(), meetings.clone(), points::common(poly, &across)?].concat();
            if kind == Kind::Graphs {
                found.extend(points::on_line(poly, 1, &zero)?);
            } else if found.is_empty() || asymptotes.iter().any(|values| !values.is_empty()) {
                // A branch between two asymptotes bends where its slope is 1 or -1.
                found.extend(points::common(poly, &(&across + &up))?);
                found.extend(points::common(poly, &(&across - &up))?);
            }
            if found.is_empty() && asymptotes.iter().all(Vec::is_empty) {
                found = [points::on_line(poly, 0, &zero)?, points::on_line(poly, 1, &zero)?].concat();
            }
            sights.points.extend(found);
            sights.asymptotes.iter_mut().zip(asymptotes).for_each(|(all, own)| all.extend(own));
        }
        Ok(sights)
    }

    /// The coordinates along an axis, of those within a span of the other.
    fn along(&self, axis: usize, other: Option<&Span>) -> Result<Vec<Real>> {
        let mut values = self.asymptotes[axis].clone();
        for point in &self.points {
            if other.map_or(Ok(None), |span| span.end_before(&point[1 - axis]))?.is_none() {
                values.push(point[axis].clone());
            }
        }
        Ok(values)
    }
}

/// The coordinates along an axis at which the curves cross a few lines through a span of the other.
fn crossings(factors: &[Factor], axis: usize, other: &Span) -> Result<Vec<Real>> {
    let mut values = Vec::new();
    for quarters in 0..=4 {
        for factor in factors {
            let found = points::on_line(&factor.poly, 1 - axis, &other.at_quarter(quarters)?)?;
            values.extend(found.into_iter().map(|point| point[axis].clone()));
        }
    }
    Ok(values)
}

/// The values of graphs over a span. Unless that was asked for, steep ends may not flatten all between them.
fn heights(factors: &[Factor], sights: &Sights, base: &Span, is_given: bool) -> Result<Span> {
    let mut values = sights.along(1, Some(base))?;
    let reach = Span::around(&values, sights.bits)?.widened(300)?;
    for value in crossings(factors, 1, base)? {
        let limited = if is_given || reach.is_point() { None } else { reach.end_before(&value)? };
        values.push(limited.unwrap_or(value));
    }
    let poles = sights.asymptotes[0].iter().map(|pole| base.end_before(pole)).collect::<Result<Vec<_>>>()?;
    Span::around(&values, sights.bits)?.widened(if poles.iter().any(Option::is_none) { 250 } else { 115 })?.rounded()
}

fn spans(kind: Kind, factors: &[Factor], given: [Option<Span>; 2]) -> Result<[Span; 2]> {
    if let [Some(horizontal), Some(vertical)] = given {
        return Ok([horizontal, vertical]);
    }
    let mut sights = Sights::of(kind, factors)?;
    // Over a narrow range the values differ little, and the less the higher the degree.
    for span in given.iter().flatten() {
        let degree = factors.iter().map(|factor| factor.poly.total_degree()).max().unwrap_or(0);
        sights.bits += degree * as_fraction(span.width.clone())?.1.bits() as i64;
    }
    let whole = |axis: usize| Span::around(&sights.along(axis, None)?, sights.bits)?.widened(150);
    let beside = |axis: usize, other: &Span| {
        let values = [sights.along(axis, Some(other))?, crossings(factors, axis, other)?].concat();
        Span::around(&values, sights.bits)?.widened(120)?.matched(axis, other)?.rounded()
    };
    Ok(match (kind, given) {
        (Kind::Graphs, [base, values]) => {
            let is_given = base.is_some();
            let base = base.map_or_else(|| whole(0)?.rounded(), Ok)?;
            let values = values.map_or_else(|| heights(factors, &sights, &base, is_given), Ok)?;
            [base, values]
        }
        (_, [Some(horizontal), _]) => [horizontal.clone(), beside(1, &horizontal)?],
        (_, [_, Some(vertical)]) => [beside(0, &vertical)?, vertical],
        _ => {
            let vertical = whole(1)?;
            let horizontal = whole(0)?.matched(0, &vertical)?.rounded()?;
            [horizontal.clone(), vertical.matched(1, &horizontal)?.rounded()?]
        }
    })
}

pub fn choose(kind: Kind, factors: &[Factor], ranges: [Option<[Real; 2]>; 2]) -> Result<[Axis; 2]> {
    let [horizontal, vertical] = ranges.map(|range| range.map(Span::given).transpose());
    let spans = spans(kind, factors, [horizontal?, vertical?])?;
    let axis = |axis: usize| {
        let end = |quarters| as_fraction(spans[axis].at_quarter(quarters)?);
        Axis::new(&[end(0)?, end(4)?], CANVAS[axis])
    };
    Ok([axis(0)?, axis(1)?])
}
