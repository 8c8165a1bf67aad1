//! Gröbner bases. Over ZZ they are those of the ideal over QQ.
//!
//! Polynomials inside this module lie over ZZ or GF(p), and are not zero.

mod buchberger;
pub(in crate::algebra) mod built;
mod coefficients;
mod cofactors;
mod conversion;
mod f4;
mod fglm;
mod hilbert;
mod homogeneous;
mod modular;
mod monomials;
mod pairs;
mod quotient;
mod reducer;
mod sparse_fglm;
mod strategies;
#[cfg(test)]
mod tests;

use crate::algebra::{Poly, Result, Ring};
pub use buchberger::Counts;
use coefficients::with_coefficients;
pub use cofactors::{divide, lift};
pub use conversion::Change;
pub(super) use hilbert::{Series, codimension};
pub(super) use homogeneous::homogenised;
pub use monomials::Order;
pub(super) use quotient::Quotient;
use reducer::Reducer;
use serde::{Deserialize, Serialize};
pub(super) use sparse_fglm::Multiplication;
pub use strategies::Strategy;
pub(super) use strategies::{Found, auto};

/// Why a basis is right.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Proof {
    /// Every S-polynomial was reduced exactly.
    Buchberger,
    /// Proved members, with the leading monomials that a complete intersection has modulo a prime.
    Trace,
    /// Proved members that meet Buchberger's criterion and reduce the input to zero.
    Members,
    /// A homogeneous basis that meets the criterion, reduces the input to zero and has a prime's leading monomials.
    Homogeneous,
    /// A zero ideal, from a flat fibre.
    Flat,
    /// An exact change of order in a prime field.
    Conversion,
    /// Lifted from primes, and reduced to zero by the exact grevlex basis.
    Lifted,
    /// The rectangle's candidate, whose cofactor in a known member divides no zero.
    UnitCofactor,
    /// The rectangle's candidate, reduced to zero by the exact grevlex basis.
    NormalForm,
    /// Checked modulo primes only.
    Probable,
}

impl Proof {
    fn resting_on(self, other: Proof) -> Proof {
        if other == Proof::Probable { other } else { self }
    }
}

/// A reduced basis that is asked for.
#[derive(Clone, Copy)]
pub(in crate::algebra) struct Task<'a> {
    pub ring: &'a Ring,
    pub generators: &'a [Poly],
    pub order: Order,
    pub needs_proof: bool,
}

/// The nonzero polynomials, without denominators.
pub fn generators(polys: &[Poly]) -> Vec<Poly> {
    polys.iter().filter(|poly| !poly.is_zero()).map(Poly::numerator).collect()
}

/// By Buchberger's algorithm alone. Where the order is not graded, homogenising keeps the swell in check.
pub(super) fn plain(task: Task) -> Result<Found> {
    if task.order == Order::Grevlex || task.ring.flat().is_some() {
        strategies::direct(task)
    } else {
        strategies::homogenised(task)
    }
}

/// The grevlex basis of the members that are free of so many first variables.
pub(super) fn in_blocks(task: Task, count: usize) -> Result<Found> {
    if task.ring.flat().is_some() {
        let lex = auto(Task { order: Order::Eliminating(count), ..task })?;
        return auto(Task { generators: &lex.elements, order: Order::Grevlex, ..task });
    }
    let (elements, proof) = modular::basis(Task { order: Order::Blocks(count), ..task })?;
    Ok(Found { elements, proof, strategy: Strategy::Blocks })
}

/// The proved reduced grevlex basis.
pub fn grevlex(ring: &Ring, generators: &[Poly]) -> Result<Vec<Poly>> {
    Ok(auto(Task { ring, generators, order: Order::Grevlex, needs_proof: true })?.elements)
}

/// The remainder of ordinary division, by the first divisor that fits at each step. Over ZZ it is
/// the primitive positive multiple of the remainder over QQ.
pub fn reduce(f: &Poly, divisors: &[Poly], order: Order) -> Result<Poly> {
    let ring = f.ring().without_fractions();
    let remainder = with_coefficients!(&ring, |arithmetic| {
        Reducer::with(arithmetic, &ring, &generators(divisors), order)?.remainder(f)?
    });
    if f.ring().is_over_field() { Ok(remainder) } else { remainder.numerator().numeric_primitive() }
}

/// Whether a polynomial lies in the ideal of a grevlex basis.
pub fn contains(basis: &[Poly], poly: &Poly) -> Result<bool> {
    if poly.ring().flat().is_some() {
        return Ok(reduce(poly, basis, Order::Grevlex)?.is_zero());
    }
    f4::contains_all(&poly.ring().without_fractions(), basis, &generators(std::slice::from_ref(poly)), Order::Grevlex)
}

/// The combination of two nonzero polynomials that cancels their leading terms. Over a field each
/// is made monic, and over ZZ the result is the least positive multiple of that with integer multipliers.
pub fn s_polynomial(f: &Poly, g: &Poly, order: Order) -> Result<Poly> {
    let (ring, terms) = (f.ring(), [order.leading_term(f), order.leading_term(g)]);
    let leading = [f.coefficient(terms[0]), g.coefficient(terms[1])];
    let common =
        if ring.is_over_field() { Poly::one(ring) } else { crate::algebra::gcd::lcm(&leading[0], &leading[1])? };
    let lcm = Poly::monomial(ring, &monomials::lcm(f.exponents(terms[0]), g.exponents(terms[1]))).mul(&common)?;
    let part = |side: usize, poly: &Poly| {
        lcm.over(&Poly::monomial(ring, poly.exponents(terms[side])).mul(&leading[side])?)?.mul(poly)
    };
    Ok(&part(0, f)? - &part(1, g)?)
}
