//! The canonical form of a family of solutions.
//!
//! The degree of a vector is its highest entry's, and its *pivot* is the last entry of that degree.

use super::{Family, Vector, vector};
use crate::algebra::{Result, Univariate, budget};

/// The basis becomes the Popov basis: pivots in distinct positions, rising, and every other vector
/// of lower degree in a pivot's position. So does the particular solution. Each vector is then free
/// of common factors, with its pivot or denominator normalised.
pub fn canonical(family: Family) -> Result<Family> {
    let unknowns = family.particular.len();
    let mut by_pivot: Vec<Option<Vector>> = vec![None; unknowns];
    // Mulders and Storjohann: of two vectors with one pivot position, the higher is reduced by the lower.
    for vector in family.basis {
        let mut vector = vector::primitive(vector)?;
        while let Some(position) = pivot(&vector) {
            let other = by_pivot[position].get_or_insert_with(|| std::mem::take(&mut vector));
            if vector.is_empty() {
                break;
            }
            if vector[position].degree() < other[position].degree() {
                std::mem::swap(&mut vector, other);
            }
            vector = cancel_leading(&vector, other, position)?;
        }
    }
    for position in 0..unknowns {
        if let Some(vector) = by_pivot[position].take() {
            by_pivot[position] = Some(vector::normalised_at(&reduce(vector, &by_pivot)?, position)?);
        }
    }
    // The denominator rides along as one more entry, which no basis vector touches.
    let mut extended = family.particular;
    extended.push(extended[0].constant(family.denominator));
    let mut particular = vector::normalised_at(&reduce(vector::primitive(extended)?, &by_pivot)?, unknowns)?;
    let denominator = particular.remove(unknowns).to_poly();
    Ok(Family { particular, denominator, basis: by_pivot.into_iter().flatten().collect() })
}

pub fn pivot(vector: &[Univariate]) -> Option<usize> {
    (0..vector.len()).filter(|&position| !vector[position].is_zero()).max_by_key(|&position| vector[position].degree())
}

/// Cancels the highest reducible term until none is left.
fn reduce(mut vector: Vector, by_pivot: &[Option<Vector>]) -> Result<Vector> {
    loop {
        budget::spend(vector.len())?;
        let reducers = by_pivot.iter().enumerate().filter_map(|(position, other)| Some((position, other.as_ref()?)));
        let reducible = reducers.filter(|(position, other)| vector[*position].degree() >= other[*position].degree());
        let Some((position, other)) = reducible.max_by_key(|(position, _)| vector[*position].degree()) else {
            return Ok(vector);
        };
        vector = cancel_leading(&vector, other, position)?;
    }
}

/// The primitive combination without the leading term at a position. `vector` may be the longer.
fn cancel_leading(vector: &[Univariate], other: &[Univariate], position: usize) -> Result<Vector> {
    let (factor, term) = vector[position].cancelling_multipliers(&other[position])?;
    let mut result = vector::combine(vector, &factor, &term, other)?;
    result.extend(vector::scaled(&vector[other.len()..], &factor)?);
    vector::primitive(result)
}
