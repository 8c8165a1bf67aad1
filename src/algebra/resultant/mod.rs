//! Resultants, discriminants and subresultants, equal to their determinants in sign too.

mod chain;
#[cfg(test)]
mod tests;

use super::prs::SubresultantWalk;
use super::{Domain, Int, Poly, Result, Univariate};
pub use chain::{principal_coefficients, sturm_habicht, subresultant, subresultants};

/// The determinant of Sylvester's matrix with the rows of `f` first; 0 if either is zero.
pub fn resultant(f: &Poly, g: &Poly, variable: usize) -> Result<Poly> {
    let ring = f.ring();
    let (n, m) = (f.degree(variable), g.degree(variable));
    if f.is_zero() || g.is_zero() {
        return Ok(Poly::zero(ring));
    }
    if n == 0 || m == 0 {
        return f.pow(m)?.mul(&g.pow(n)?);
    }
    if *ring.domain() == Domain::Rationals {
        let inverse = |poly: &Poly| Poly::fraction(ring, Int::ONE, poly.denominator());
        let scale = inverse(f).pow(m)?.mul(&inverse(g).pow(n)?)?;
        return resultant(&f.numerator(), &g.numerator(), variable)?.lifted_to(ring).mul(&scale);
    }
    if n < m {
        return Ok(resultant(g, f, variable)?.negated_if(n * m % 2 == 1));
    }
    classical(Univariate::new(f, variable)?, Univariate::new(g, variable)?)
}

/// The last principal coefficient of the subresultant sequence, for deg f ≥ deg g ≥ 1.
fn classical(f: Univariate, g: Univariate) -> Result<Poly> {
    let mut walk = SubresultantWalk::new(f, g);
    while walk.advance()?.is_some() {}
    if walk.current().degree() == 0 { walk.principal() } else { Ok(Poly::zero(walk.current().ring())) }
}

/// (-1)^(n(n-1)/2) · res(f, f′) / lc(f), with f′ taken at degree n - 1; 0 for a constant.
pub fn discriminant(f: &Poly, variable: usize) -> Result<Poly> {
    let (n, derivative) = (f.degree(variable), f.derivative(variable));
    if derivative.is_zero() {
        return Ok(derivative);
    }
    let leading = f.leading_coefficient(variable);
    // In characteristic p the derivative can lose its leading terms.
    let lost_degrees = n - 1 - derivative.degree(variable);
    let full = resultant(f, &derivative, variable)?.mul(&leading.pow(lost_degrees)?)?;
    Ok(full.over(&leading)?.negated_if(n % 4 >= 2))
}
