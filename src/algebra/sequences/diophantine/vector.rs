//! Vectors of polynomials in the main variable.

use crate::algebra::{Poly, Result, Univariate, gcd};

/// Never empty.
pub type Vector = Vec<Univariate>;

pub fn dot(a: &[Univariate], b: &[Univariate]) -> Result<Univariate> {
    let pairs = a.iter().zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero());
    let products = pairs.map(|(a, b)| a.to_poly().mul(&b.to_poly())).collect::<Result<Vec<_>>>()?;
    Univariate::new(&Poly::sum(a[0].ring(), &products), a[0].variable())
}

/// factor·vector - other_factor·other.
pub fn combine(
    vector: &[Univariate],
    factor: &Poly,
    other_factor: &Univariate,
    other: &[Univariate],
) -> Result<Vector> {
    vector.iter().zip(other).map(|(a, b)| a.combine(factor, other_factor, b)).collect()
}

pub fn scaled(vector: &[Univariate], factor: &Poly) -> Result<Vector> {
    vector.iter().map(|entry| entry.scaled(factor)).collect()
}

pub fn over(vector: &[Univariate], divisor: &Poly) -> Result<Vector> {
    vector.iter().map(|entry| entry.over(divisor)).collect()
}

/// Without its common factor that is free of the main variable.
pub fn primitive(vector: Vector) -> Result<Vector> {
    let content = gcd::content(vector[0].ring(), vector.iter().flat_map(Univariate::coefficients))?;
    if content.is_zero() || content.is_one() { Ok(vector) } else { over(&vector, &content) }
}

/// A primitive multiple of `vector`, less a multiple of `other`, whose entry at a position has a
/// lower degree than the other's.
pub fn reduce_at(vector: &[Univariate], other: &[Univariate], position: usize) -> Result<Vector> {
    let (quotient, _) = vector[position].pseudo_divide(&other[position])?;
    primitive(combine(vector, &vector[position].multiplier(&other[position])?, &quotient, other)?)
}

/// The vector over the unit that normalises one of its entries.
pub fn normalised_at(vector: &[Univariate], position: usize) -> Result<Vector> {
    over(vector, &vector[position].to_poly().unit())
}
