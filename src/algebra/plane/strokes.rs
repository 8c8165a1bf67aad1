//! Finishing a drawing, in pixels: dots for what is too small to see, and no needless corners.

use super::Place;

/// A stroke that comes so near to a point covers it.
const COVERED: f64 = 1.5;

/// A stroke that stays so near to a point would be overlooked.
const SPECK: f64 = 3.0;

/// How far a simplified stroke may stray.
const TOLERANCE: f64 = 0.08;

pub fn distance(a: Place, b: Place) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

pub fn distance_to_segment(point: Place, [from, to]: [Place; 2]) -> f64 {
    let step = [to[0] - from[0], to[1] - from[1]];
    let along = (point[0] - from[0]) * step[0] + (point[1] - from[1]) * step[1];
    let share = (along / distance(from, to).powi(2).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    distance(point, [from[0] + share * step[0], from[1] + share * step[1]])
}

/// Those of some points of a curve that no visible stroke goes through.
pub fn dots(points: impl Iterator<Item = Place>, strokes: &[Vec<Place>]) -> Vec<Place> {
    let mut dots = Vec::new();
    for point in points {
        crate::algebra::budget::charge(strokes.iter().map(Vec::len).sum());
        let covers = |stroke: &Vec<Place>| {
            stroke.iter().any(|&place| distance(place, point) > SPECK)
                && stroke.windows(2).any(|ends| distance_to_segment(point, [ends[0], ends[1]]) < COVERED)
        };
        if !strokes.iter().any(covers) && dots.iter().all(|&dot| distance(dot, point) > SPECK) {
            dots.push(point);
        }
    }
    dots
}

/// Goes straight on for as long as that passes by all the places on the way.
pub fn simplified(stroke: &[Place]) -> Vec<Place> {
    let (mut kept, mut start) = (vec![stroke[0]], 0);
    for end in 2..stroke.len() {
        let chord = [stroke[start], stroke[end]];
        if stroke[start + 1..end].iter().any(|&place| distance_to_segment(place, chord) > TOLERANCE) {
            start = end - 1;
            kept.push(stroke[start]);
        }
    }
    kept.extend(stroke.last());
    kept
}
