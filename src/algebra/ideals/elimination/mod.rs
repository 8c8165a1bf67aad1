//! Elimination by remainder sequences, after Sasaki, Sanuki, Inaba and Kako.
//!
//! Several of the paper's propositions fail in general, so one rule holds throughout: only a proven
//! member of the ideal is used as one. A combination of members is a member; any gcd or quotient is
//! a candidate until a certificate accepts it.

mod certificates;
mod helpers;
mod lifting;
mod lowest;
mod rectangle;
#[cfg(test)]
mod tests;

use crate::algebra::groebner::{self, Order, Proof};
use crate::algebra::{Poly, Result, Ring};
pub use helpers::helpers;
pub use lifting::lc_to_whole;
pub use lowest::Findings;
pub use rectangle::{Rectangle, Size, last_remainder};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Method {
    Auto,
    Buchberger,
    /// Buchberger's algorithm on the generators and the helpers.
    Prs,
}

/// A reduced basis, ascending, each element normalised and primitive.
#[derive(Debug, Hash)]
pub struct Basis {
    pub ring: Ring,
    pub elements: Vec<Poly>,
    pub order: Order,
    pub proof: Proof,
    pub origin: Origin,
}

#[derive(Debug, Hash)]
pub enum Origin {
    Engine,
    /// The engine, started with this many helpers.
    Seeded(usize),
    Rectangle(Findings),
    /// The engine, after the rectangle was found not to suit the system.
    Fallback(Unsuited),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Unsuited {
    /// It needs integer or rational coefficients, one more polynomial than main variables, and a variable to keep.
    Shape,
    /// Modulo a prime, the solutions have a component that is too large.
    Dimension,
    /// Too many pairs shared a factor.
    Degenerate,
    TooLarge,
    /// No candidate passed the certificates, as when the ideal needs several generators.
    NotPrincipal,
}

impl Basis {
    fn new(ring: &Ring, elements: Vec<Poly>, order: Order, proof: Proof, origin: Origin) -> Result<Basis> {
        let elements = elements
            .into_iter()
            .map(|element| element.lifted_to(ring).normalised_primitive())
            .collect::<Result<_>>()?;
        Ok(Basis { ring: ring.clone(), elements, order, proof, origin })
    }
}

pub fn groebner(ring: &Ring, polys: &[Poly], order: Order, method: Method, needs_proof: bool) -> Result<Basis> {
    let (exact, mut generators) = (ring.without_fractions(), groebner::generators(polys));
    let mut origin = Origin::Engine;
    if method == Method::Prs {
        // The paper's setting: as many main variables as leave one polynomial to spare.
        let mut variables: Vec<usize> = generators.iter().flat_map(Poly::variables).collect();
        variables.sort_unstable();
        variables.dedup();
        variables.truncate(generators.len().min(variables.len()).saturating_sub(1));
        let helpers = if variables.is_empty() { Vec::new() } else { helpers(&generators, &variables)? };
        origin = Origin::Seeded(helpers.len());
        generators.extend(helpers);
    }
    let (elements, proof) = match method {
        Method::Auto => groebner::auto(&exact, &generators, order, needs_proof)?,
        Method::Buchberger => (groebner::plain(&exact, &generators, order)?, Proof::Buchberger),
        Method::Prs => (groebner::affine(&exact, &generators, order)?, Proof::Buchberger),
    };
    Basis::new(ring, elements, order, proof, origin)
}

/// The lexicographic basis of the members that are free of some distinct variables.
pub fn eliminate(ring: &Ring, polys: &[Poly], variables: &[usize], needs_proof: bool) -> Result<Basis> {
    // The work is done in a ring with the main variables first, and without those that do not occur.
    let generators = groebner::generators(polys);
    let occurring: Vec<usize> = generators.iter().flat_map(Poly::variables).collect();
    let mut layout: Vec<usize> = variables.iter().copied().filter(|variable| occurring.contains(variable)).collect();
    let main_count = layout.len();
    layout.extend(
        (0..ring.variable_count()).filter(|variable| !variables.contains(variable) && occurring.contains(variable)),
    );
    layout.extend(layout.is_empty().then_some(0));
    let (outer, inner) = (
        ring.without_fractions(),
        Ring::new(ring.without_fractions().domain().clone(), layout.iter().map(|&variable| &ring.names()[variable])),
    );
    let inward = |poly: &Poly| {
        poly.map_exponents(&inner, |old, new| layout.iter().zip(new).for_each(|(&variable, new)| *new = old[variable]))
    };
    let outward = |poly: &Poly| {
        poly.map_exponents(&outer, |old, new| layout.iter().zip(old).for_each(|(&variable, old)| new[variable] = *old))
    };
    let generators: Vec<Poly> = generators.iter().map(inward).collect();
    let (elements, proof, origin) = match lowest::certified(&inner, &generators, main_count, needs_proof)? {
        Ok((generator, proof, findings)) => (vec![generator], proof, Origin::Rectangle(findings)),
        Err(unsuited) => {
            let (elements, proof) = groebner::auto(&inner, &generators, Order::Eliminating(main_count), needs_proof)?;
            (elements, proof, Origin::Fallback(unsuited))
        }
    };
    Basis::new(ring, elements.iter().map(outward).collect(), Order::Lex, proof, origin)
}

/// (q/g)·P - (p/g)·v^(d - e)·Q, for P the one of higher degree d, p and q the leading coefficients
/// of two nonzero polynomials, and g their gcd.
pub fn eliminate_leading_term(f: &Poly, g: &Poly, variable: usize) -> Result<Poly> {
    let (f, g) = (crate::algebra::Univariate::new(f, variable)?, crate::algebra::Univariate::new(g, variable)?);
    let (higher, lower) = if f.degree() >= g.degree() { (f, g) } else { (g, f) };
    Ok(higher.without_leading_term(&lower)?.0.to_poly())
}
