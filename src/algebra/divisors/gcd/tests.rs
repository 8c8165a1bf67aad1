use super::*;
use crate::algebra::resultant::resultant;
use crate::algebra::testing::{for_each_case, for_each_case_in, prime_field, ring};
use crate::algebra::xgcd::xgcd;

#[test]
fn the_gcd_divides_both_and_leaves_nothing_in_common() {
    for_each_case(300, |case| {
        let common = case.nonzero(2, 3);
        let (f, g) = (case.nonzero(3, 3).mul(&common)?, case.nonzero(3, 3).mul(&common)?);
        let found = gcd(&f, &g)?;
        assert_eq!(found, found.normalised()?);
        assert!(found.div_exact(&common)?.is_some());
        assert_eq!(found.mul(&lcm(&f, &g)?)?, f.mul(&g)?.normalised()?);
        let (f, g) = (f.divide(&found)?, g.divide(&found)?);
        for variable in 0..case.ring.variable_count() {
            assert!(!resultant(&f, &g, variable)?.is_zero());
        }
        if !case.ring.is_over_field() {
            assert!(f.coefficients().iter().chain(g.coefficients()).fold(Int::ZERO, |a, b| a.gcd(b)).is_one());
        }
        Ok(())
    });
}

#[test]
fn the_extended_gcd_has_least_cofactors() {
    for_each_case(300, |case| {
        let (f, g) = case.pair(4)?;
        let (f, g) = (f.to_poly(), g.to_poly());
        let [h, a, b] = xgcd(&f, &g, 0)?;
        assert_eq!(&a.mul(&f)? + &b.mul(&g)?, h);
        assert_eq!(h, h.normalised()?);
        assert_eq!(h.divide(&gcd(&f, &g)?)?.degree(0), 0);
        assert!(a.degree(0) < (g.degree(0) - h.degree(0)).max(1));
        assert!(b.degree(0) < (f.degree(0) - h.degree(0)).max(1));
        assert!(gcd(&a, &b)?.is_one());
        Ok(())
    });
}

/// One prime of each kind of field, and ZZ.
fn rings(variable_counts: &[usize]) -> Vec<Ring> {
    let primes = [2, 7, 1009, 32003, (1 << 61) - 1, (1 << 64) - 59, i128::MAX];
    let domains: Vec<Domain> =
        primes.into_iter().map(prime_field).chain([Domain::Integers, Domain::Integers]).collect();
    variable_counts.iter().flat_map(|&count| domains.iter().map(move |domain| ring(domain.clone(), count))).collect()
}

fn assert_splits(f: &Poly, g: &Poly, expected: &Poly) -> Result<()> {
    let Split { gcd, cofactors } = with_cofactors(f, g)?;
    assert_eq!([&gcd, &cofactors[0].mul(&gcd)?, &cofactors[1].mul(&gcd)?], [&expected.normalised()?, f, g]);
    Ok(())
}

#[test]
fn the_modular_gcd_agrees_with_the_classical_one() {
    for_each_case_in(&rings(&[1, 2, 3]), 810, |case| {
        let common = case.unlucky_poly(2, 3);
        let (f, g) = (case.unlucky_poly(3, 3).mul(&common)?, case.unlucky_poly(3, 3).mul(&common)?);
        if !f.is_zero() && !g.is_zero() {
            assert_splits(&f, &g, &classical::gcd(&f, &g)?)?;
        }
        Ok(())
    });
}

/// a and a·b + 1 have nothing in common. Any of the three parts may be the shortest.
#[test]
fn a_planted_factor_is_found_in_dense_and_in_sparse_input() {
    for_each_case_in(&rings(&[2, 3, 4, 7]), 144, |case| {
        let is_sparse = case.ring.variable_count() > 4 || case.below(2) == 0;
        let [a, b, common] = [0; 3].map(|_| {
            let (terms, bits) = ([2, 6, 40][case.below(3)], [5, 150][case.below(2)]);
            let degree = if is_sparse { 25 } else { 9 / case.ring.variable_count() };
            &case.poly_with(degree, degree, terms, bits) + &Poly::variable_power(&case.ring, 1, degree as u32 + 1)
        });
        let other = &a.mul(&if is_sparse { case.nonzero(3, 2) } else { b })? + &Poly::one(&case.ring);
        assert_splits(&a.mul(&common)?, &other.mul(&common)?, &common)?;
        assert_splits(&other.mul(&common)?, &a.mul(&common)?, &common)
    });
}

#[test]
fn monomials_that_share_a_value_in_a_small_field_are_told_apart() {
    for_each_case_in(&[2, 3, 32003].map(|p| ring(prime_field(p), 6)), 3, |case| {
        let [a, b, common] = [0; 3].map(|_| &case.poly_with(1, 30, 250, 5) + &Poly::variable_power(&case.ring, 0, 2));
        let (f, g) = (a.mul(&common)?, b.mul(&common)?);
        assert_splits(&f, &g, &common)
    });
}
