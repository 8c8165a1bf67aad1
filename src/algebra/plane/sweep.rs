//! The strokes of an irreducible curve.
//!
//! A line sweeps the window. Between two events, where branches meet or leave the window, the k-th root on
//! it stays on one branch. A sweep draws what is not steep for it, and a second one across it draws the rest.

use super::{Axis, PLANE, Place};
use crate::algebra::real::root_floors;
use crate::algebra::resultant::resultant;
use crate::algebra::{Arrange, Int, Poly, Result, budget, gcd};

/// In pixels, between two positions of the line.
const PITCH: f64 = 2.0;

/// In pixels. A stroke goes on across an event if it is so close on the other side.
const SEAM: f64 = 0.25;

pub fn trace(curve: &Poly, axes: &[Axis; 2]) -> Result<Vec<Vec<Place>>> {
    let mut strokes = Vec::new();
    for along in (0..2).filter(|along| curve.degree(1 - along) > 0) {
        let found = sweep(curve, along, [&axes[along], &axes[1 - along]])?;
        let upright = |stroke: Vec<Place>| stroke.iter().map(|place| [place[along], place[1 - along]]).collect();
        strokes.extend(found.into_iter().map(upright));
    }
    Ok(strokes)
}

/// Its axes, and the coordinates of its places, are the one along the sweep and the one across it.
fn sweep(curve: &Poly, along: usize, axes: [&Axis; 2]) -> Result<Vec<Vec<Place>>> {
    let across = 1 - along;
    let on_grid = axes[1].on_grid(&axes[0].on_grid(curve, along)?, across)?;
    let section = |variable: usize, at: &Int| on_grid.substitute(&[(variable, Poly::integer(&PLANE, at.clone()))]);
    if curve.degree(along) == 0 {
        let heights = root_floors(&on_grid.to_dense(across)?, &axes[1].ends)?;
        let line = |height: f64| vec![[0.0, height], [axes[0].pixels, height]];
        return Ok(heights.iter().map(|height| line(axes[1].place_on_grid(height))).collect());
    }
    let meeting = axes[0].on_grid(&resultant(curve, &curve.derivative(across), across)?, along)?;
    let mut events = Vec::new();
    for poly in [meeting, section(across, &axes[1].ends[0])?, section(across, &axes[1].ends[1])?] {
        if !poly.is_number() {
            let [simple, _] = gcd::with_cofactors(&poly, &poly.derivative(along))?.cofactors;
            events.extend(root_floors(&simple.to_dense(along)?, &axes[0].ends)?);
        }
    }
    events.arrange_by(Ord::cmp);
    let (mut finished, mut open, mut previous) = (Vec::new(), Vec::new(), None);
    for stop in stops(axes[0], &events) {
        budget::spend(1000)?;
        let mut roots = root_floors(&section(along, &stop)?.to_dense(across)?, &axes[1].ends)?;
        roots.retain(|root| *root < axes[1].ends[1]);
        let position = axes[0].place_on_grid(&stop);
        let places: Vec<Place> = roots.iter().map(|root| [position, axes[1].place_on_grid(root)]).collect();
        let events_passed = events.partition_point(|event| *event < stop);
        if let Some((_, before)) =
            previous.replace((events_passed, places.clone())).filter(|old| old.0 == events_passed)
        {
            let mut ended = std::mem::take(&mut open);
            let steps = before.into_iter().zip(places).filter(|(from, to)| (from[1] - to[1]).abs() <= 2.0 * PITCH);
            open.extend(steps.map(|(from, to)| continued(&mut ended, from, to)));
            finished.append(&mut ended);
        }
    }
    finished.append(&mut open);
    Ok(finished)
}

/// The positions of the line: evenly spaced, and on both sides of each event, but never at one.
fn stops(axis: &Axis, events: &[Int]) -> Vec<Int> {
    let (count, length, [low, high]) = ((axis.pixels / PITCH) as i64, axis.length(), &axis.ends);
    let even = (0..=count).map(|step| low + &super::axis::floor(&(&length * &step.into()), &count.into()));
    let mut stops: Vec<Int> = even.chain(events.iter().flat_map(|at| [at - &Int::ONE, at + &Int::ONE])).collect();
    stops.retain(|stop| low <= stop && stop <= high && events.binary_search(stop).is_err());
    stops.arrange_by(Ord::cmp);
    stops.dedup();
    stops
}

/// Takes out the stroke that ends where a step starts, or begins one.
fn continued(strokes: &mut Vec<Vec<Place>>, from: Place, to: Place) -> Vec<Place> {
    let ends_there = |stroke: &Vec<Place>| stroke.last().is_some_and(|&end| super::strokes::distance(end, from) < SEAM);
    let mut stroke = strokes.iter().position(ends_there).map_or(vec![from], |position| strokes.remove(position));
    stroke.push(to);
    stroke
}
