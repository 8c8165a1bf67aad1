use super::*;
use crate::algebra::testing::{for_each_case, subresultant_by_definition};

#[test]
fn subresultants_equal_their_determinants() {
    for_each_case(250, |case| {
        let (f, g) = case.pair(if case.ring.variable_count() == 1 { 6 } else { 3 })?;
        let chain = subresultants(f.clone(), g.clone())?;
        let principal = principal_coefficients(f.clone(), g.clone())?;
        assert_eq!(chain.len() as i64, f.degree().min(g.degree()));
        for (j, found) in chain.iter().enumerate() {
            assert_eq!(*found, subresultant_by_definition(&f, &g, j as i64)?);
            assert_eq!(principal[j], found.coefficient_of(0, j as u32));
        }
        if let Some(first) = chain.first() {
            assert_eq!(resultant(&f.to_poly(), &g.to_poly(), 0)?, *first);
        }
        Ok(())
    });
}

#[test]
fn the_resultant_is_multiplicative() {
    for_each_case(200, |case| {
        let [f, g, h] = [2, 3, 4].map(|degree| case.poly(degree, 3));
        let variable = case.below(case.ring.variable_count());
        let product = resultant(&f, &h, variable)?.mul(&resultant(&g, &h, variable)?)?;
        assert_eq!(resultant(&f.mul(&g)?, &h, variable)?, product);
        Ok(())
    });
}

#[test]
fn the_discriminant_is_the_product_of_squared_root_differences() {
    for_each_case(200, |case| {
        let roots: Vec<Poly> = (0..case.below(4) + 1).map(|_| case.poly(0, 2)).collect();
        let leading = case.nonzero(0, 1);
        let (mut f, mut expected) = (leading.clone(), leading.pow(2 * roots.len() - 2)?);
        for (i, root) in roots.iter().enumerate() {
            f = f.mul(&(&Poly::variable_power(&case.ring, 0, 1) - root))?;
            for earlier in &roots[..i] {
                expected = expected.mul(&(root - earlier).pow(2)?)?;
            }
        }
        assert_eq!(discriminant(&f, 0)?, expected);
        Ok(())
    });
}

#[test]
fn the_fast_resultants_agree_with_the_classical_one() {
    for_each_case(400, |case| {
        let [f, g] = case.unlucky_pair(if case.ring.variable_count() == 1 { 8 } else { 2 })?;
        let expected = classical(f.clone(), g.clone())?;
        assert_eq!(modular::resultant(&f, &g, &modular::grid(&f, &g))?, expected);
        let (first, second, grid) = (f.to_poly(), g.to_poly(), modular::grid(&f, &g));
        if case.ring.modulus().is_some() {
            assert_eq!(modular::in_field(&first, &second, 0, grid.bounds)?, expected);
        } else if case.ring.variable_count() == 1 {
            assert_eq!(
                Some(&integers::resultant(&first.to_dense(0)?, &second.to_dense(0)?, grid.bits)?),
                expected.as_integer()
            );
        }
        assert!(f.degree() > 7 || by_minors(&f, &g)? == expected);
        Ok(())
    });
}
