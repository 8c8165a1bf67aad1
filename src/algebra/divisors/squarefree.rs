//! Squarefree decomposition, in any characteristic and any number of variables.

use super::gcd::{Split, with_cofactors};
use crate::algebra::{Int, Poly, Result};
use std::collections::BTreeMap;

/// Coprime squarefree polynomials by their exponents.
type Factors = BTreeMap<u64, Poly>;

/// (c, [(f_i, e_i)]) with f = c·Π f_i^e_i: c a number, the f_i squarefree, coprime, normalised and
/// primitive, the e_i rising.
pub fn squarefree(f: &Poly) -> Result<(Poly, Vec<(Poly, u64)>)> {
    if f.is_number() {
        return Ok((f.clone(), Vec::new()));
    }
    let factors = if f.ring().has_parameters() {
        let flat = decompose(f.flat()[0].over(&f.flat_content()?)?)?.into_iter();
        flat.map(|(exponent, factor)| (exponent, Poly::from_flat(f.ring(), factor))).collect()
    } else {
        decompose(f.numerator().numeric_primitive()?)?
    };
    let factors = factors.into_iter();
    let factors = factors.map(|(exponent, factor)| Ok((factor.lifted_to(f.ring()).normalised_primitive()?, exponent)));
    let factors: Vec<(Poly, u64)> = factors.collect::<Result<_>>()?;
    let divide = |number: Poly, (factor, exponent): &(Poly, u64)| number.over(&factor.coefficient(0).pow(*exponent)?);
    Ok((factors.iter().try_fold(f.coefficient(0), divide)?, factors))
}

/// Up to units, for a primitive polynomial over ZZ or GF(p).
fn decompose(f: Poly) -> Result<Factors> {
    let mut derivatives = f.variables().into_iter().map(|variable| (variable, f.derivative(variable)));
    let Some((variable, derivative)) = derivatives.find(|entry| !entry.1.is_zero()) else {
        let Some(p) = f.ring().spelling().word_field().filter(|_| !f.is_number()).map(|field| field.p) else {
            return Ok(Factors::new());
        };
        // It is a p-th power, and every element of GF(p) is its own p-th root.
        let root =
            f.map_exponents(f.ring(), |old, new| new.iter_mut().zip(old).for_each(|(new, old)| *new = old / p as u32));
        // In an extension of degree k, a coefficient's root is its power p^(k - 1).
        let root = match f.ring().relation().map(|relation| Int::from(p).pow(relation.total_degree() as u64 - 1)) {
            Some(exponent) => {
                let term = |term: usize| {
                    root.coefficient(term).pow(exponent.clone())?.mul(&Poly::monomial(f.ring(), root.exponents(term)))
                };
                Poly::sum(f.ring(), &(0..root.term_count()).map(term).collect::<Result<Vec<_>>>()?)
            }
            None => root,
        };
        return Ok(decompose(root)?.into_iter().map(|(exponent, factor)| (exponent * p, factor)).collect());
    };
    let Split { gcd: repeated, cofactors } = with_cofactors(&f, &derivative)?;
    let found = by_yun(cofactors, variable)?;
    let degree: i64 = found.iter().map(|(&exponent, factor)| exponent as i64 * factor.total_degree()).sum();
    if degree == f.total_degree() {
        return Ok(found);
    }
    let known = found
        .iter()
        .try_fold(Poly::one(f.ring()), |product, (exponent, factor)| product.mul(&factor.pow(exponent - 1)?))?;
    merged(found, decompose(repeated.over(&known)?)?)
}

/// Yun's algorithm, from f and its derivative over their gcd. It finds the factors whose derivative in
/// the variable is not zero, each with its exponent modulo the characteristic, unless that is 0.
fn by_yun([mut distinct, mut weighted]: [Poly; 2], variable: usize) -> Result<Factors> {
    let (mut factors, mut exponent) = (Factors::new(), 1);
    while !distinct.is_number() {
        let Split { gcd, cofactors } = with_cofactors(&distinct, &(&weighted - &distinct.derivative(variable)))?;
        factors.extend((!gcd.is_number()).then_some((exponent, gcd)));
        ([distinct, weighted], exponent) = (cofactors, exponent + 1);
    }
    Ok(factors)
}

/// The factors of a product. One that the two sides share has the sum of its exponents (Bernardin).
fn merged(first: Factors, mut second: Factors) -> Result<Factors> {
    let mut parts = Vec::new();
    for (exponent, mut factor) in first {
        for (other_exponent, other) in &mut second {
            let Split { gcd, cofactors } = with_cofactors(&factor, other)?;
            [factor, *other] = cofactors;
            parts.push((exponent + other_exponent, gcd));
        }
        parts.push((exponent, factor));
    }
    let mut factors = Factors::new();
    for (exponent, part) in parts.into_iter().chain(second).filter(|part| !part.1.is_number()) {
        let product = factors.get(&exponent).map_or(Ok(part.clone()), |earlier| earlier.mul(&part))?;
        factors.insert(exponent, product);
    }
    Ok(factors)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::gcd::gcd_of_all;
    use crate::algebra::testing::for_each_case;

    #[test]
    fn factors_are_squarefree_and_coprime_and_multiply_back() {
        for_each_case(300, |case| {
            let mut f = case.nonzero(0, 1);
            // Above a small characteristic too.
            for exponent in [1, case.below(3) + 1, case.below(9) + 1] {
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
