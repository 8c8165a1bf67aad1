//! Resultants, discriminants and subresultants, equal to their determinants in sign too.

mod chain;
mod modular;
#[cfg(test)]
mod tests;

use super::prs::SubresultantWalk;
use crate::algebra::dense::{self, integers};
use crate::algebra::numbers::Field;
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::{Domain, Int, Poly, Result, Univariate, budget, extensions, gcd, limits, matrix};
pub use chain::{principal_coefficients, sturm_habicht, subresultant, subresultants};
pub(in crate::algebra) use modular::grid;

/// From this degree on, the modular resultant of dense integer polynomials is always the faster.
const MODULAR_FROM_DEGREE: i64 = 12;

/// From this degree on, a half-gcd for each prime beats Euclid's steps on sixteen primes at once.
const HALVING_FROM_DEGREE: i64 = 3500;

/// Up to this degree, a sequence with one parameter is a few dense products, which often beat a grid.
const SHORT_UP_TO_DEGREE: i64 = 4;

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
    if n < m {
        return Ok(resultant(g, f, variable)?.negated_if(n * m % 2 == 1));
    }
    if ring.flat().is_some() {
        return extensions::divisors::resultant(f, g, variable);
    }
    let contents = [f, g].map(Poly::numeric_content);
    if *ring.domain() == Domain::Rationals || contents.iter().any(|content| !content.is_one()) {
        let (f, g) = (f.over(&contents[0])?.numerator(), g.over(&contents[1])?.numerator());
        return resultant(&f, &g, variable)?.lifted_to(ring).mul(&contents[0].pow(m)?.mul(&contents[1].pow(n)?)?);
    }
    if let Some(p) = ring.modulus().filter(|_| f.is_only_in(variable) && g.is_only_in(variable)) {
        let value = with_prime_field!(p, |field| field.lift(dense::resultant(
            field,
            f.image(field, variable)?,
            g.image(field, variable)?
        )));
        return Ok(Poly::integer(ring, value.unwrap_or(Int::ZERO)));
    }
    let pair = [Univariate::new(f, variable)?, Univariate::new(g, variable)?];
    let grid = modular::grid(&pair[0], &pair[1]);
    let (is_numeric, steps) = (grid.bounds.axes.is_empty(), ((n - m + 1) * m + m * m / 2 + 40 * m) as f64);
    let evaluation = grid.bounds.evaluation_products(pair.iter().flat_map(Univariate::coefficients));
    let in_batches = grid.cost(steps + evaluation);
    let in_field = ring.modulus().and_then(|p| modular::cost_in_field(p, &grid.bounds, [n, m], evaluation));
    // Few parameters with dense coefficients suit a grid, and many with sparse ones the minors.
    let has_minors = grid.bounds.axes.len() >= 3 && n as usize <= matrix::MAX_ORDER_FOR_MINORS && m >= 3 && n - m <= 2;
    let direct =
        || if has_minors { by_minors(&pair[0], &pair[1]) } else { classical(pair[0].clone(), pair[1].clone()) };
    let Some(cost) = in_batches.into_iter().chain(in_field).reduce(f64::min) else { return direct() };
    // The first steps are the cheapest, so with dense numbers an attempt would only waste its share.
    let is_dense = is_numeric && m >= MODULAR_FROM_DEGREE && 2 * g.term_count() as i64 > m;
    let is_short = grid.bounds.axes.len() == 1 && m <= SHORT_UP_TO_DEGREE;
    let patience = if is_short { cost } else { cost / 8.0 };
    if !is_dense && let Some(found) = budget::attempt(patience + SET_UP_COST, direct)? {
        return Ok(found);
    }
    // A common factor is far quicker to find than a zero is to prove.
    if cost > 100.0 * SET_UP_COST && gcd::gcd(f, g)?.degree(variable) > 0 {
        return Ok(Poly::zero(ring));
    }
    match in_field {
        Some(in_field) if in_field <= cost => modular::in_field(f, g, variable, grid.bounds),
        _ if is_numeric && m >= HALVING_FROM_DEGREE => {
            limits::check_bits(grid.bits)?;
            Ok(Poly::integer(ring, integers::resultant(&f.to_dense(variable)?, &g.to_dense(variable)?, grid.bits)?))
        }
        _ => modular::resultant(&pair[0], &pair[1], &grid),
    }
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
