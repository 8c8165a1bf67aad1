//! Resultants, discriminants and subresultants, equal to their determinants in sign too.

mod chain;
mod modular;
#[cfg(test)]
mod tests;

use super::prs::SubresultantWalk;
use super::{Domain, Int, Poly, Result, Univariate, budget, matrix};
pub use chain::{principal_coefficients, sturm_habicht, subresultant, subresultants};

/// From this degree on, the modular resultant of dense integer polynomials is always the faster.
const MODULAR_FROM_DEGREE: i64 = 12;

/// The work that finding the first primes and their product takes.
const SET_UP_COST: f64 = 10_000.0;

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
    let (f, g) = (Univariate::new(f, variable)?, Univariate::new(g, variable)?);
    let grid = modular::grid(&f, &g);
    let cost = grid.cost(((n - m + 1) * m + m * m / 2 + 40 * m) as f64);
    // Few parameters with dense coefficients suit the grid, and many with sparse ones the minors.
    let has_minors = grid.axes.len() >= 3 && n as usize <= matrix::MAX_ORDER_FOR_MINORS && m >= 3 && n - m <= 2;
    let direct = || if has_minors { by_minors(&f, &g) } else { classical(f.clone(), g.clone()) };
    let Some(cost) = cost else { return direct() };
    // The first steps are the cheapest, so with dense numbers an attempt would only waste its share.
    let is_dense = grid.axes.is_empty()
        && ring.modulus().is_none()
        && m >= MODULAR_FROM_DEGREE
        && g.coefficients().iter().filter(|c| c.is_zero()).count() as i64 <= m / 2;
    let tried = if is_dense { None } else { budget::attempt(cost / 8.0 + SET_UP_COST, direct)? };
    tried.map_or_else(|| modular::resultant(&f, &g, &grid), Ok)
}

/// From Bézout's matrix, whose determinant is the resultant times ±lc(f)^(n - m).
fn by_minors(f: &Univariate, g: &Univariate) -> Result<Poly> {
    let determinant = matrix::by_minors(f.ring(), &matrix::bezout(f, g)?)?;
    Ok(determinant.over(&f.leading().pow(f.degree() - g.degree())?)?.negated_if(f.degree() % 4 >= 2))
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
