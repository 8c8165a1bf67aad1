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

use crate::algebra::groebner::{self, Found, Order, Proof, Strategy, Task};
use crate::algebra::poly::Restriction;
use crate::algebra::race::{Lead, Race};
use crate::algebra::{Poly, Result, Ring, budget};
pub use helpers::{Source, helpers};
pub use lifting::lc_to_whole;
pub use lowest::Findings;
pub use rectangle::{Rectangle, Size, last_remainder};
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;

/// The work that the rectangle gets before the engine starts, so that small examples show its certificates.
const WORK_OF_SMALL_RECTANGLE: f64 = 600_000.0;

/// The work that the helpers get before the run without them starts, so that small examples show them.
const LEAD_OF_HELPERS: f64 = 1e7;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Method {
    Auto,
    Buchberger,
    /// Buchberger's algorithm on the generators and the helpers.
    Prs,
}

/// A reduced basis, ascending, each element normalised and primitive.
#[derive(Debug, Hash, Serialize, Deserialize)]
pub struct Basis {
    pub ring: Ring,
    pub elements: Vec<Poly>,
    pub order: Order,
    pub proof: Proof,
    pub origin: Origin,
    /// Over a field of fractions, polynomials in the parameters at whose zeros it may be no basis.
    pub divisors: Vec<Poly>,
}

#[derive(Debug, Hash, Serialize, Deserialize)]
pub enum Origin {
    Engine(Strategy),
    /// Buchberger's algorithm, started with this many helpers; `None` if it finished first without them.
    Seeded(Option<usize>, Strategy),
    Rectangle(Findings),
    /// The engine, which eliminated an inverse of the polynomial.
    Saturation(Strategy),
    /// The engine, where the rectangle did not give the result.
    Fallback(Unsuited, Strategy),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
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
    /// The engine finished first.
    Outrun,
}

impl Basis {
    fn new(ring: &Ring, elements: Vec<Poly>, order: Order, proof: Proof, origin: Origin) -> Result<Basis> {
        let elements = elements
            .into_iter()
            .map(|element| element.lifted_to(ring).normalised_primitive())
            .collect::<Result<_>>()?;
        Ok(Basis { ring: ring.clone(), elements, order, proof, origin, divisors: Vec::new() })
    }
}

pub fn groebner(ring: &Ring, polys: &[Poly], order: Order, method: Method, needs_proof: bool) -> Result<Basis> {
    let task = Task { ring: &ring.without_fractions(), generators: &groebner::generators(polys), order, needs_proof };
    if ring.flat().is_some() && method != Method::Prs {
        let (Found { elements, proof, strategy }, divisors) =
            groebner::built::basis(task, method == Method::Buchberger)?;
        return Ok(Basis { divisors, ..Basis::new(ring, elements, order, proof, Origin::Engine(strategy))? });
    }
    let (found, helper_count) = match method {
        Method::Auto => (groebner::auto(task)?, None),
        Method::Buchberger => (groebner::plain(task)?, None),
        Method::Prs => seeded(task)?,
    };
    let Found { elements, proof, strategy } = found;
    let origin = if method == Method::Prs { Origin::Seeded(helper_count, strategy) } else { Origin::Engine(strategy) };
    Basis::new(ring, elements, order, proof, origin)
}

/// Finding the helpers can cost far more than the whole basis, so the same run without them goes alongside.
fn seeded(task: Task) -> Result<(Found, Option<usize>)> {
    // The paper's setting: as many main variables as leave one polynomial to spare.
    let mut variables = Poly::variables_of(task.generators);
    variables.truncate(task.generators.len().min(variables.len()).saturating_sub(1));
    let mut race = Race::new();
    race.enter_ahead(1.0, Lead::of(LEAD_OF_HELPERS), || {
        let helpers = if variables.is_empty() { Vec::new() } else { helpers(task.generators, &variables)? };
        let helpers: Vec<Poly> = helpers.into_iter().map(|helper| helper.0).collect();
        let found = groebner::plain(Task { generators: &[task.generators, &helpers].concat(), ..task })?;
        Ok(Some((found, Some(helpers.len()))))
    });
    race.enter(1.0, || Ok(Some((groebner::plain(task)?, None))));
    race.winner()
}

/// The lexicographic basis of the members that are free of some distinct variables.
pub fn eliminate(ring: &Ring, polys: &[Poly], variables: &[usize], needs_proof: bool) -> Result<Basis> {
    let generators = groebner::generators(polys);
    let restriction = Restriction::new(&ring.without_fractions(), &generators, variables);
    let (generators, main_count) = (&restriction.inward(&generators), restriction.first_count);
    let task = Task { ring: &restriction.ring, generators, order: Order::Eliminating(main_count), needs_proof };
    let (elements, proof, origin) = eliminated(task, main_count)?;
    Basis::new(ring, restriction.outward(elements), Order::Lex, proof, origin)
}

/// The basis of the polynomials that a power of `g` multiplies into an ideal. They are what is left once an
/// inverse of `g` has been added and eliminated (Rabinowitsch).
pub fn saturate(ring: &Ring, polys: &[Poly], g: &Poly, order: Order) -> Result<Basis> {
    let wide = ring.with_names([""].into_iter().chain(ring.names().iter().map(String::as_str)));
    let widened = |poly: &Poly| poly.map_exponents(&wide, |old, new| new[1..].copy_from_slice(old));
    let inverse = &widened(g).mul(&Poly::variable_power(&wide, 0, 1))? - &Poly::one(&wide);
    let generators = groebner::generators(&Vec::from_iter(polys.iter().map(widened).chain([inverse])));
    let task = Task {
        ring: &wide.without_fractions(),
        generators: &generators,
        order: Order::Eliminating(1),
        needs_proof: true,
    };
    let found = if order == Order::Lex { groebner::auto(task)? } else { groebner::in_blocks(task, 1)? };
    let narrowed =
        |poly: &Poly| poly.map_exponents(&ring.without_fractions(), |old, new| new.copy_from_slice(&old[1..]));
    Basis::new(
        ring,
        found.elements.iter().map(narrowed).collect(),
        order,
        found.proof,
        Origin::Saturation(found.strategy),
    )
}

/// By the rectangle or by the engine, whichever finishes first.
fn eliminated(task: Task, main_count: usize) -> Result<(Vec<Poly>, Proof, Origin)> {
    let (Task { ring, generators, needs_proof, .. }, unsuited) = (task, OnceLock::new());
    let by_rectangle = || {
        let found =
            lowest::certified(ring, generators, main_count, needs_proof)?.map_err(|reason| unsuited.set(reason));
        Ok(found.ok().map(|(generator, proof, findings)| (vec![generator], proof, Origin::Rectangle(findings))))
    };
    let mut race = Race::new();
    if !lowest::has_shape(ring, generators, main_count) {
        unsuited.get_or_init(|| Unsuited::Shape);
    } else if let Some(found) = budget::attempt(WORK_OF_SMALL_RECTANGLE, by_rectangle)?.flatten() {
        return Ok(found);
    }
    // Surplus factors multiply in each round of the rectangle, and with one variable left a change of order is cheap.
    let is_favourite = main_count <= 2 && ring.variable_count() >= main_count + 2;
    if unsuited.get().is_none() {
        let (share, factor) = if is_favourite { (6.0, 5.0) } else { (0.6, 1.0) };
        race.enter_ahead(share, Lead { factor, work: 4e7 }, by_rectangle);
    }
    race.enter(3.0, || {
        let found = groebner::auto(task)?;
        let reason = unsuited.get().copied().unwrap_or(Unsuited::Outrun);
        Ok(Some((found.elements, found.proof, Origin::Fallback(reason, found.strategy))))
    });
    race.winner()
}

/// (q/g)·P - (p/g)·v^(d - e)·Q, for P the one of higher degree d, p and q the leading coefficients
/// of two nonzero polynomials, and g their gcd.
pub fn eliminate_leading_term(f: &Poly, g: &Poly, variable: usize) -> Result<Poly> {
    let (f, g) = (crate::algebra::Univariate::new(f, variable)?, crate::algebra::Univariate::new(g, variable)?);
    let (higher, lower) = if f.degree() >= g.degree() { (f, g) } else { (g, f) };
    Ok(higher.without_leading_term(&lower)?.0.to_poly())
}
