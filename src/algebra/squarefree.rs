//! Squarefree decomposition, in any characteristic and any number of variables.

use super::gcd::{gcd, gcd_of_all};
use super::{Poly, Result};
use std::collections::BTreeMap;

/// (c, [(f_i, e_i)]) with f = c·Π f_i^e_i: c a number, the f_i squarefree, coprime, normalised and
/// primitive, the e_i rising.
pub fn squarefree(f: &Poly) -> Result<(Poly, Vec<(Poly, u64)>)> {
    if f.is_number() {
        return Ok((f.clone(), Vec::new()));
    }
    let primitive = f.normalised_primitive()?;
    let number = f.coefficient(0).over(&primitive.coefficient(0))?;
    let mut factors = BTreeMap::new();
    let (mut rest, mut multiplier) = (primitive, 1);
    loop {
        rest = split_separable(rest, multiplier, &mut factors)?;
        let p = f.ring().modulus().and_then(|p| u32::try_from(p.to_i64()?).ok());
        let Some(p) = p.filter(|_| !rest.is_number()) else { break };
        // What is left is a p-th power, and every element of GF(p) is its own p-th root.
        rest = rest.map_exponents(f.ring(), |old, new| new.iter_mut().zip(old).for_each(|(new, old)| *new = old / p));
        multiplier *= u64::from(p);
    }
    Ok((number, factors.into_iter().map(|(exponent, factor)| (factor, exponent)).collect()))
}

/// Musser's algorithm. Records the factors whose exponent the characteristic does not divide, and
/// returns the product of the others.
fn split_separable(f: Poly, multiplier: u64, factors: &mut BTreeMap<u64, Poly>) -> Result<Poly> {
    let derivatives: Vec<Poly> = f.variables().into_iter().map(|variable| f.derivative(variable)).collect();
    let mut repeated = gcd_of_all(f.ring(), derivatives.iter().chain([&f]))?;
    let mut distinct = f.over(&repeated)?;
    let mut exponent = multiplier;
    while !distinct.is_number() {
        let remaining = gcd(&distinct, &repeated)?;
        let factor = distinct.over(&remaining)?;
        if !factor.is_number() {
            factors.insert(exponent, factor);
        }
        repeated = repeated.over(&remaining)?;
        (distinct, exponent) = (remaining, exponent + multiplier);
    }
    Ok(repeated)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::for_each_case;

    #[test]
    fn factors_are_squarefree_and_coprime_and_multiply_back() {
        for_each_case(150, |case| {
            let mut f = case.nonzero(0, 1);
            for exponent in 1..=3 {
                f = f.mul(&case.nonzero(1, 2).pow(exponent)?)?;
            }
            let (mut product, factors) = squarefree(&f)?;
            let mut radical = Poly::one(&case.ring);
            for (factor, exponent) in &factors {
                assert_eq!(*factor, factor.normalised_primitive()?);
                product = product.mul(&factor.pow(*exponent)?)?;
                radical = radical.mul(factor)?;
            }
            assert_eq!(product, f);
            let derivatives: Vec<Poly> = radical.variables().into_iter().map(|v| radical.derivative(v)).collect();
            assert!(gcd_of_all(&case.ring, derivatives.iter().chain([&radical]))?.is_one());
            Ok(())
        });
    }
}
