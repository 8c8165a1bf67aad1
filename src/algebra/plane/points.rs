//! Exact points of an irreducible curve.

use super::PLANE;
use crate::algebra::algebraic::{Form, Real};
use crate::algebra::resultant::resultant;
use crate::algebra::solving::{self, Points};
use crate::algebra::{Error, Poly, Result, budget};
use std::cmp::Ordering;

pub type Point = [Real; 2];

pub fn compare(a: &Point, b: &Point) -> Ordering {
    let along = |axis: usize| budget::or_unwind(a[axis].compare(&b[axis]));
    along(0).then_with(|| along(1))
}

/// The real points where another polynomial vanishes; none if it does so on the whole curve.
pub fn common(curve: &Poly, other: &Poly) -> Result<Vec<Point>> {
    if other.is_number() {
        return Ok(Vec::new());
    }
    if curve.degree(1) == 1 {
        return on_graph(curve, &resultant(curve, other, 1)?);
    }
    match solving::solve(&PLANE, &[curve.clone(), other.clone()], &[0, 1])?.map(|solutions| solutions.points) {
        Ok(Points::Real(points)) => Ok(points.iter().map(|point| [point[0].clone(), point[1].clone()]).collect()),
        Ok(Points::InField(_)) => Err(Error::Broken("the plane was not real")),
        Err(_) => Ok(Vec::new()),
    }
}

/// The points at which one coordinate is a given fraction.
pub fn on_line(curve: &Poly, axis: usize, value: &Real) -> Result<Vec<Point>> {
    common(curve, &Poly::from_dense(&PLANE, axis, value.minimal_polynomial()?, &1.into()))
}

/// The points of a graph above the roots of a polynomial in x. A graph of high degree would be slow to `solve`.
fn on_graph(graph: &Poly, abscissas: &Poly) -> Result<Vec<Point>> {
    if abscissas.is_number() {
        return Ok(Vec::new());
    }
    let (above, below) =
        (graph.coefficient_of(1, 0).negated_if(true).to_dense(0)?, graph.coefficient_of(1, 1).to_dense(0)?);
    let mut points = Vec::new();
    for x in Real::roots_of(abscissas)? {
        if x.sign_of(&below)?.is_eq() {
            continue;
        }
        let y = match &x {
            Real::Rational(at) => {
                let (a, b) = (Real::value_at(&above, at)?, Real::value_at(&below, at)?);
                Real::fraction(&(&a.0 * &b.1), &(&a.1 * &b.0))
            }
            Real::Irrational(number) => {
                let form = Form::new(above.clone().into(), below.clone().into(), None);
                Real::values_of(form, std::slice::from_ref(number.root()?))?.swap_remove(0)
            }
        };
        points.push([x, y]);
    }
    Ok(points)
}

/// The values of one coordinate at which the curve may run off along the other axis.
pub fn asymptotes(curve: &Poly, axis: usize) -> Result<Vec<Real>> {
    match curve.leading_coefficient(1 - axis) {
        leading if leading.is_number() => Ok(Vec::new()),
        leading => Real::roots_of(&leading),
    }
}
