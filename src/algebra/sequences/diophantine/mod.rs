//! Linear Diophantine systems A·y = b, after Furukawa and Sasaki.
//!
//! The entries lie in R[x], and the solutions wanted in S[x], for S the field of fractions of R.

mod equation;
mod modular;
mod normal_forms;
mod popov;
#[cfg(test)]
mod tests;
mod vector;

use crate::algebra::{Poly, Result, Univariate, budget, gcd};
pub use equation::Step;
pub use normal_forms::{hermite, invariant_factors};
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;
pub use vector::Vector;

/// The work that `auto` gives elimination before it turns to primes.
const WORK_BEFORE_PRIMES: f64 = 300_000.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Method {
    Auto,
    /// (19′) and (23): all members but the divisor are multiplied by one common α.
    Euclidean,
    /// (24): the same, and then divided by one common β.
    Reduced,
    /// (26)-(28): the members are Algorithm 2's, and the rest of (24) is kept as exponents.
    Factored,
}

/// At least one equation in at least one unknown.
#[derive(Debug, Clone, Hash, Serialize, Deserialize)]
pub struct System {
    pub rows: Vec<Vector>,
    pub right: Vector,
}

/// particular/denominator plus any combination of the basis.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Family {
    pub particular: Vector,
    pub denominator: Poly,
    pub basis: Vec<Vector>,
}

/// How an elimination went.
#[derive(Debug, Serialize, Deserialize)]
pub struct Trace {
    /// The first equation's coefficients, and then those after each of its steps.
    pub levels: Vec<Vector>,
    pub steps: Vec<Step>,
    /// The solution as the last equation's elimination left it.
    pub raw: Family,
}

impl crate::sharing::Unshared for Trace {}

#[derive(Debug, Serialize, Deserialize)]
pub struct Solution {
    pub system: System,
    pub method: Method,
    /// The same for every method: see [`popov::canonical`].
    pub family: Family,
    /// After a modular solution, the elimination is run only if its levels are asked for.
    #[serde(with = "crate::sharing")]
    trace: OnceLock<Trace>,
    is_modular: bool,
}

/// The first equation that cannot be met together with those before it.
#[derive(Debug, PartialEq, Eq)]
pub struct Unsolvable {
    pub equation: usize,
    /// The gcd of its coefficients once the earlier ones are substituted; zero if they all vanish.
    pub gcd: Poly,
    /// What that leaves of its right side, as a fraction in lowest terms.
    pub remainder: (Poly, Poly),
}

impl Solution {
    pub fn new(system: System, method: Method) -> Result<std::result::Result<Solution, Unsolvable>> {
        let is_numeric =
            system.rows.iter().flatten().chain(&system.right).flat_map(Univariate::coefficients).all(Poly::is_number);
        let mut outcome = None;
        if method == Method::Auto && is_numeric && system.right[0].ring().is_real() {
            outcome = budget::attempt(WORK_BEFORE_PRIMES, || eliminate(&system, method))?;
            if outcome.is_none()
                && let Some(family) = modular::solve(&system)?
            {
                return Ok(Ok(Solution { system, method, family, trace: OnceLock::new(), is_modular: true }));
            }
        }
        let outcome = outcome.map_or_else(|| eliminate(&system, method), Ok)?;
        Ok(outcome.map(|(family, trace)| Solution { system, method, family, trace: trace.into(), is_modular: false }))
    }

    pub fn rank(&self) -> usize {
        self.family.particular.len() - self.family.basis.len()
    }

    /// The trace, if the solution was found by elimination.
    pub fn steps_taken(&self) -> Option<&Trace> {
        self.trace.get().filter(|_| !self.is_modular)
    }

    pub fn trace(&self) -> Result<&Trace> {
        if let Some(trace) = self.trace.get() {
            return Ok(trace);
        }
        let (_, trace) = eliminate(&self.system, self.method)?
            .map_err(|_| crate::algebra::Error::Broken("a solved system has no solution"))?;
        Ok(self.trace.get_or_init(|| trace))
    }
}

/// Solves each equation for the free multipliers that the earlier ones left. The solution so far is
/// made canonical first, which keeps the next equation's degrees and coefficients least.
fn eliminate(system: &System, method: Method) -> Result<std::result::Result<(Family, Trace), Unsolvable>> {
    let (model, unknowns) = (&system.right[0], system.rows[0].len());
    let constant = |value: bool| model.constant(Poly::integer(model.ring(), i32::from(value)));
    budget::reserve((unknowns * unknowns * 4 * size_of::<Univariate>()) as f64)?;
    let basis = (0..unknowns).map(|i| (0..unknowns).map(|j| constant(i == j)).collect()).collect();
    let mut family =
        Family { particular: vec![constant(false); unknowns], denominator: Poly::one(model.ring()), basis };
    let mut trace = Trace { levels: vec![system.rows[0].clone()], steps: Vec::new(), raw: family.clone() };
    for (index, (row, right)) in system.rows.iter().zip(&system.right).enumerate() {
        budget::report("equations", index, system.rows.len());
        let rest = right.combine(&family.denominator, &constant(true), &vector::dot(row, &family.particular)?)?;
        let reduced = equation::reduce(row, std::mem::take(&mut family.basis), method, index, &mut trace)?;
        let (quotient, remainder, multiplier) = match &reduced.gcd {
            Some((gcd, _)) => rest.pseudo_divide(gcd).and_then(|(quotient, remainder)| match gcd.degree() {
                0 => Ok((rest.clone(), remainder, gcd.leading().clone())),
                _ => Ok((quotient, remainder, rest.multiplier(gcd)?)),
            })?,
            None => (constant(false), rest, Poly::one(model.ring())),
        };
        family.denominator = family.denominator.mul(&multiplier)?;
        if !remainder.is_zero() {
            let gcd = reduced.gcd.map_or(Ok(constant(false)), |(gcd, _)| gcd.primitive())?.to_poly().normalised()?;
            return Ok(Err(Unsolvable {
                equation: index,
                gcd,
                remainder: gcd::lowest_terms(&remainder.to_poly(), &family.denominator)?,
            }));
        }
        if let Some((_, combination)) = &reduced.gcd {
            let negated = quotient.scaled(&Poly::integer(model.ring(), -1))?;
            family.particular = vector::combine(&family.particular, &multiplier, &negated, combination)?;
        }
        family.basis = reduced.kernel;
        if reduced.gcd.is_some() {
            trace.raw = family.clone();
            family = popov::canonical(family)?;
        }
    }
    Ok(Ok((family, trace)))
}
