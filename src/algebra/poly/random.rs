//! The polynomials of `random_poly`, which are the same in every release.

use crate::algebra::random::Random;
use crate::algebra::{Poly, Result, Ring, budget, limits};

/// Every monomial of total degree up to `degree`, each with a nonzero coefficient. `bits` is positive.
pub fn random_poly(ring: &Ring, degree: u64, bits: u64, seed: u64) -> Result<Poly> {
    let variables = ring.variable_count();
    limits::check_degree(degree as f64)?;
    let terms = (1..=variables).map(|k| (degree as f64 + k as f64) / k as f64).product();
    limits::check_polynomial(terms, bits as f64, variables)?;
    // The degree is part of the seed. Otherwise the polynomial of the next degree would be x times this one, plus little.
    let mut random = Random::new(Random::new(seed).word() ^ degree);
    let mut builder = Poly::builder(ring);
    // The last entry is the slack that makes the exponents add up to the degree.
    let mut exponents = vec![0; variables + 1];
    exponents[0] = degree as u32;
    loop {
        budget::spend(bits as usize / 16 + variables + 8)?;
        let coefficient = loop {
            let candidate = Poly::integer(ring, random.integer(bits));
            if let Some(nonzero) = candidate.as_numerator().filter(|integer| !integer.is_zero()) {
                break nonzero.clone();
            }
        };
        builder.push(&exponents[..variables], coefficient);
        let Some(position) = exponents[..variables].iter().rposition(|&exponent| exponent > 0) else { break };
        let slack = std::mem::take(&mut exponents[variables]);
        exponents[position] -= 1;
        exponents[position + 1] = slack + 1;
    }
    Ok(builder.finish())
}
