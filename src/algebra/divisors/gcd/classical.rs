//! The gcd by the subresultant sequence, one variable at a time. It is the oracle of the tests, and the last resort
//! over an algebraic extension.

use super::gcd_of_all;
use crate::algebra::prs::SubresultantWalk;
use crate::algebra::{Poly, Result, Univariate};

/// The gcd of nonzero polynomials up to a unit: that of their contents times the
/// primitive part of the last member of their sequence.
pub fn gcd(f: &Poly, g: &Poly) -> Result<Poly> {
    let (f_degrees, g_degrees) = (f.degrees(), g.degrees());
    // The lower degree bounds the length of the sequence.
    let cheapest = (0..f_degrees.len())
        .filter(|&variable| f_degrees[variable] + g_degrees[variable] > 0)
        .min_by_key(|&variable| f_degrees[variable].min(g_degrees[variable]));
    let Some(variable) = cheapest else { return super::gcd(f, g) };
    let (f, g) = (Univariate::new(f, variable)?, Univariate::new(g, variable)?);
    if f.degree() == 0 || g.degree() == 0 {
        return gcd_of_all(f.ring(), f.coefficients().iter().chain(g.coefficients()));
    }
    let (f_content, g_content) = (f.content()?, g.content()?);
    let mut walk = SubresultantWalk::new(f.over(&f_content)?, g.over(&g_content)?);
    while walk.advance()?.is_some() {}
    walk.current().primitive()?.to_poly().mul(&super::gcd(&f_content, &g_content)?)
}
