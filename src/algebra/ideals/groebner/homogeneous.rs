//! Homogenising with a new last variable. No reduction can then raise a degree, in any order.

use super::monomials::{Order, degree};
use crate::algebra::{Poly, Ring};

pub fn is_homogeneous(poly: &Poly) -> bool {
    poly.terms().all(|(exponents, _)| degree(exponents) == degree(poly.exponents(0)))
}

/// The wider ring, and the polynomials in it.
pub fn homogenised(ring: &Ring, polys: &[Poly]) -> (Ring, Vec<Poly>) {
    let count = ring.variable_count();
    let wide = ring.with_names(ring.names().iter().map(String::as_str).chain([""]));
    let homogenise = |poly: &Poly| {
        let degree = poly.total_degree() as u32;
        poly.map_exponents(&wide, |old, new| {
            new[..count].copy_from_slice(old);
            new[count] = degree - old.iter().sum::<u32>();
        })
    };
    let polys = polys.iter().map(homogenise).collect();
    (wide, polys)
}

/// From a basis of the homogenised generators, a basis of the generators: as much of it as the order keeps.
pub fn dehomogenised(ring: &Ring, basis: &[Poly], order: Order) -> Vec<Poly> {
    let count = ring.variable_count();
    let kept = basis.iter().filter(|element| order.keeps(element.exponents(0)));
    kept.map(|element| element.map_exponents(ring, |old, new| new.copy_from_slice(&old[..count]))).collect()
}
