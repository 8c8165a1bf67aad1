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

#[test]
fn the_modular_gcd_agrees_with_the_classical_one() {
    let rings = [1, 2, 3].map(|variables| {
        [
            ring(Domain::Integers, variables),
            ring(prime_field(1_073_738_843), variables),
            ring(prime_field(5), variables),
        ]
    });
    let mut found_count = 0;
    for_each_case_in(rings.as_flattened(), 450, |case| {
        let common = case.unlucky_poly(2, 3);
        let (f, g) = (case.unlucky_poly(3, 3).mul(&common)?, case.unlucky_poly(3, 3).mul(&common)?);
        if !f.is_zero()
            && !g.is_zero()
            && let Some(found) = modular::gcd(&f, &g)?
        {
            assert_eq!(found.normalised()?, classical::gcd(&f, &g)?.normalised()?);
            found_count += 1;
        }
        Ok(())
    });
    assert!(found_count > 300);
}

#[test]
fn the_modular_gcd_finds_a_planted_sparse_factor() {
    for_each_case_in(&[ring(Domain::Integers, 5), ring(prime_field(1_073_738_843), 8)], 20, |case| {
        let [a, b, common] = [5, 8, 150].map(|bits| &case.poly_with(9, 9, 12, bits) + &Poly::one(&case.ring));
        assert_eq!(modular::gcd(&a.mul(&common)?, &b.mul(&common)?)?.unwrap().normalised()?, common.normalised()?);
        Ok(())
    });
}
