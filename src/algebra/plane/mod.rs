//! Real curves in the plane, as strokes and dots on a canvas.
//!
//! Every decision is exact, and floating point holds only places on the canvas. Each bounded component
//! has a leftmost point, which is solved for, so none is missed however small it is.

mod axis;
mod points;
mod strokes;
mod sweep;
#[cfg(test)]
mod tests;
mod window;

use super::algebraic::Real;
use super::factoring::factor_powers;
use super::{Domain, Poly, Result, Ring, budget};
use crate::algebra::Arrange;
pub use axis::Axis;
use points::Point;
use serde::{Deserialize, Serialize};
use std::sync::LazyLock;
pub use strokes::distance;

/// Its variables are the horizontal and the vertical coordinate.
pub static PLANE: LazyLock<Ring> = LazyLock::new(|| Ring::new(Domain::Integers, ["x", "y"]));

/// The width and height, in pixels.
pub const CANVAS: [f64; 2] = [480.0, 360.0];

/// Pixels from the lower left corner.
pub type Place = [f64; 2];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    /// Each polynomial is d(x)·y - n(x), in lowest terms.
    Graphs,
    Curves,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Plot {
    pub kind: Kind,
    pub axes: [Axis; 2],
    pub curves: Vec<Curve>,
    /// The points where two curves meet, or the roots of a single graph, ascending.
    pub marks: Vec<Mark>,
    /// The pairs of curves with a common factor, whose points are not marked.
    pub overlaps: Vec<[usize; 2]>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Curve {
    pub strokes: Vec<Vec<Place>>,
    /// Isolated points, and ovals that are too small for a stroke.
    pub dots: Vec<Place>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Mark {
    pub point: Point,
    /// `None` outside the window.
    pub place: Option<Place>,
    pub curves: Vec<usize>,
}

/// An irreducible factor of some of the curves.
struct Factor {
    poly: Poly,
    curves: Vec<usize>,
    /// Its singular points, and those with a vertical tangent.
    turns: Vec<Point>,
    /// Where it meets other curves.
    meetings: Vec<Point>,
}

/// Draws nonzero polynomials of `PLANE`. A range that is given ascends strictly.
pub fn plot(kind: Kind, polys: &[Poly], ranges: [Option<[Real; 2]>; 2]) -> Result<Plot> {
    let mut factors = distinct_factors(polys)?;
    let mut meetings = meetings(&mut factors)?;
    if let (Kind::Graphs, [_], [graph]) = (kind, polys, &factors[..]) {
        meetings.extend(points::on_line(&graph.poly, 1, &Real::integer(0))?.into_iter().map(|root| (root, vec![0])));
    }
    let axes = window::choose(kind, &factors, ranges)?;
    let place = |point: &Point| Some([axes[0].place(&point[0])?, axes[1].place(&point[1])?]);
    let mut curves = Vec::from_iter(polys.iter().map(|_| Curve::default()));
    let mut overlaps = Vec::new();
    for (done, factor) in factors.iter().enumerate() {
        budget::report("curves", done, factors.len());
        let strokes = sweep::trace(&factor.poly, &axes)?;
        let dots = strokes::dots(factor.turns.iter().filter_map(place), &strokes);
        for (position, &curve) in factor.curves.iter().enumerate() {
            curves[curve].strokes.extend(strokes.iter().map(|stroke| strokes::simplified(stroke)));
            curves[curve].dots.extend(&dots);
            overlaps.extend(factor.curves[..position].iter().map(|&other| [other, curve]));
        }
    }
    overlaps.arrange_by(Ord::cmp);
    overlaps.dedup();
    meetings.arrange_by(|a, b| points::compare(&a.0, &b.0));
    let mark = |same: &[(Point, Vec<usize>)]| {
        let mut curves: Vec<usize> = same.iter().flat_map(|meeting| meeting.1.clone()).collect();
        curves.arrange_by(Ord::cmp);
        curves.dedup();
        Mark { point: same[0].0.clone(), place: place(&same[0].0), curves }
    };
    let marks = meetings.chunk_by(|a, b| points::compare(&a.0, &b.0).is_eq()).map(mark).collect();
    Ok(Plot { kind, axes, curves, marks, overlaps })
}

fn distinct_factors(polys: &[Poly]) -> Result<Vec<Factor>> {
    let mut factors: Vec<Factor> = Vec::new();
    for (curve, poly) in polys.iter().enumerate() {
        for (poly, _) in factor_powers(poly)?.into_iter().filter(|factor| !factor.0.is_number()) {
            match factors.iter_mut().find(|known| known.poly == poly) {
                Some(known) => known.curves.push(curve),
                None => {
                    let turns = points::common(&poly, &poly.derivative(1))?;
                    factors.push(Factor { poly, curves: vec![curve], turns, meetings: Vec::new() });
                }
            }
        }
    }
    Ok(factors)
}

/// Each point with curves through it. Two factors count if each belongs to a curve that the other does not.
fn meetings(factors: &mut [Factor]) -> Result<Vec<(Point, Vec<usize>)>> {
    let mut meetings = Vec::new();
    for count in 1..factors.len() {
        let (earlier, later) = factors.split_at_mut(count);
        let last = &mut later[0];
        for other in earlier {
            budget::spend(16)?;
            let has_own = |a: &Factor, b: &Factor| a.curves.iter().any(|curve| !b.curves.contains(curve));
            if has_own(last, other) && has_own(other, last) {
                for point in points::common(&last.poly, &other.poly)? {
                    last.meetings.push(point.clone());
                    other.meetings.push(point.clone());
                    meetings.push((point, [&other.curves[..], &last.curves].concat()));
                }
            }
        }
    }
    Ok(meetings)
}

impl Plot {
    pub fn memory_bytes(&self) -> usize {
        let places = self.curves.iter().flat_map(|curve| curve.strokes.iter().chain([&curve.dots])).map(Vec::len);
        let numbers = self.marks.iter().flat_map(|mark| &mark.point).map(|real| match real {
            Real::Rational((above, below)) => 8 * (above.words() + below.words()),
            Real::Irrational(number) => number.memory_bytes(),
        });
        size_of::<Place>() * places.sum::<usize>() + numbers.sum::<usize>()
    }
}
