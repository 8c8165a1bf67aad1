//! Gröbner bases. Over ZZ they are those of the ideal over QQ.
//!
//! Polynomials inside this module lie over ZZ or GF(p), and are not zero.

mod buchberger;
mod coefficients;
mod conversion;
mod hilbert;
mod monomials;
mod pairs;
mod quotient;
mod reducer;
#[cfg(test)]
mod tests;

use crate::algebra::numbers::primes;
use crate::algebra::{Poly, Result, Ring, budget, parallel};
use buchberger::{Buchberger, homogenised};
use coefficients::Exact;
pub(super) use hilbert::Series;
pub use monomials::Order;
pub(super) use quotient::Quotient;
use reducer::Reducer;

/// The work that `auto` gives the plain method before it turns to primes.
const WORK_BEFORE_PRIMES: f64 = 200_000.0;

/// Why a basis is right.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Proof {
    /// Every S-polynomial was reduced exactly.
    Buchberger,
    /// Exact members, with the leading monomials that a complete intersection has modulo a prime.
    Trace,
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

/// The nonzero polynomials, without denominators.
pub fn generators(polys: &[Poly]) -> Vec<Poly> {
    polys.iter().filter(|poly| !poly.is_zero()).map(Poly::numerator).collect()
}

/// The reduced basis by Buchberger's algorithm alone, ascending.
pub fn plain(ring: &Ring, generators: &[Poly], order: Order) -> Result<Vec<Poly>> {
    match ring.word_field().copied() {
        _ if order == Order::Grevlex => affine(ring, generators, order),
        Some(field) => homogenised(|| field, ring, generators, order, None, |_| true),
        None => homogenised(|| Exact::of(ring), ring, generators, order, None, |_| true),
    }
}

/// The same without homogenising, which would keep a seed from reducing anything of a lower degree.
pub fn affine(ring: &Ring, generators: &[Poly], order: Order) -> Result<Vec<Poly>> {
    match ring.word_field().copied() {
        Some(field) => Buchberger::run(field, ring, generators, order)?.reduced_basis(),
        None => Buchberger::run(Exact::of(ring), ring, generators, order)?.reduced_basis(),
    }
}

/// The reduced grevlex basis, by the fastest exact way.
///
/// A run modulo a prime shows which S-polynomials matter, and only those are reduced over ZZ
/// (Traverso). That proves the basis if the generators are a regular sequence modulo p: the quotient
/// is then flat over Z_(p), so monomials that are independent modulo p are independent over QQ.
pub fn grevlex(ring: &Ring, generators: &[Poly]) -> Result<(Vec<Poly>, Proof)> {
    if ring.modulus().is_none()
        && generators.len() <= ring.variable_count()
        && let Some(field) = primes::large().next()
    {
        let image = Buchberger::run(field, ring, generators, Order::Grevlex)?;
        let is_regular = Series::of(&image.leading_monomials())?
            .codimension_and_degree()
            .is_some_and(|(codimension, _)| codimension == generators.len());
        if is_regular && let Some(exact) = image.replay(Exact::of(ring), generators)? {
            return Ok((exact.reduced_basis()?, Proof::Trace));
        }
    }
    Ok((plain(ring, generators, Order::Grevlex)?, Proof::Buchberger))
}

/// The reduced basis by whatever is fastest. For `Order::Eliminating`, only its elements without
/// the eliminated variables.
pub fn auto(ring: &Ring, generators: &[Poly], order: Order, needs_proof: bool) -> Result<(Vec<Poly>, Proof)> {
    let (mut basis, proof) = match budget::attempt(WORK_BEFORE_PRIMES, || plain(ring, generators, order))? {
        Some(basis) => (basis, Proof::Buchberger),
        None if order == Order::Grevlex => grevlex(ring, generators)?,
        None => conversion::convert(ring, &grevlex(ring, generators)?.0, order, needs_proof)?,
    };
    basis.retain(|element| order.keeps(element.exponents(0)));
    Ok((basis, proof))
}

/// The remainder of ordinary division, by the first divisor that fits at each step. Over ZZ it is
/// the primitive positive multiple of the remainder over QQ.
pub fn reduce(f: &Poly, divisors: &[Poly], order: Order) -> Result<Poly> {
    let ring = f.ring().without_fractions();
    let mut reducer = Reducer::with(Exact::of(&ring), &ring, &generators(divisors), order)?;
    let (remainder, multiplier) = reducer.remainder(&f.numerator())?;
    if !f.ring().is_over_field() {
        return remainder.numeric_primitive();
    }
    remainder.lifted_to(f.ring()).over(&Poly::integer(f.ring(), &multiplier * f.denominator()))
}

/// Whether all the polynomials lie in the ideal of a grevlex basis.
pub fn contains_all(basis: &[Poly], polys: &[Poly]) -> Result<bool> {
    let checks = parallel::map_small(polys.len(), |index| {
        budget::report("proving members", index, polys.len());
        let poly = polys[index].numerator();
        Ok(Reducer::with(Exact::of(poly.ring()), poly.ring(), basis, Order::Grevlex)?.remainder(&poly)?.0.is_zero())
    })?;
    Ok(!checks.contains(&false))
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
