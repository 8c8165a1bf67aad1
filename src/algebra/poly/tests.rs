use crate::algebra::testing::{for_each_case, for_each_case_in, ring};
use crate::algebra::{Domain, Error, Int, Obstacle, Poly, Univariate};

/// The product straight from its definition.
fn product_of_terms(f: &Poly, g: &Poly) -> Poly {
    let pairs = f.terms().flat_map(|left| g.terms().map(move |right| (left, right)));
    let terms = pairs.map(|((e, a), (d, b))| (e.iter().zip(d).map(|(e, d)| e + d).collect::<Vec<_>>(), a * b));
    Poly::from_terms(f.ring(), terms.collect(), &(f.denominator() * g.denominator()))
}

#[test]
fn every_ring_obeys_the_ring_axioms() {
    for_each_case(300, |case| {
        let [f, g, h] = [3, 70, 200].map(|bits| case.poly_with(6, 3, 8, bits));
        assert_eq!(&f + &g, &g + &f);
        assert_eq!(&(&f + &g) + &h, Poly::sum(&case.ring, &[f.clone(), g.clone(), h.clone()]));
        assert_eq!(&(&f - &g) + &g, f);
        assert!((&f + &-&f).is_zero());
        assert_eq!(f.mul(&g)?, product_of_terms(&f, &g));
        assert_eq!(f.mul(&g)?.mul(&h)?, f.mul(&h.mul(&g)?)?);
        assert_eq!(f.mul(&(&g + &h))?, &f.mul(&g)? + &f.mul(&h)?);
        Ok(())
    });
}

#[test]
fn products_and_quotients_work_at_every_key_width() {
    let rings = [2, 5, 8].map(|variables| ring(Domain::Integers, variables));
    for_each_case_in(&rings, 30, |case| {
        let [f, g] = [63, 64].map(|bits| case.poly_with(1 << 20, 1 << 20, 12, bits));
        let product = f.mul(&g)?;
        assert_eq!(product, product_of_terms(&f, &g));
        assert_eq!(product.div_exact(&g)?, Some(f));
        Ok(())
    });
}

#[test]
fn a_division_gives_the_quotient_or_its_true_obstacle() {
    for_each_case(400, |case| {
        let (f, g) = (case.poly(5, 6), case.nonzero(2, 3));
        assert_eq!(f.mul(&g)?.divide(&g)?, f);
        match f.divide(&g) {
            Ok(quotient) => assert_eq!(quotient.mul(&g)?, f),
            Err(Error::Inexact(inexact)) => match inexact.obstacle {
                Obstacle::Remainder(remainder) => {
                    assert!(!remainder.is_zero());
                    assert!((&f.over_field() - &remainder).div_exact(&g.over_field())?.is_some());
                }
                Obstacle::Coefficient { value, .. } => assert_eq!(value.div_exact(&inexact.divisor)?, None),
            },
            Err(error) => return Err(error),
        }
        Ok(())
    });
}

#[test]
fn a_power_is_a_repeated_product() {
    for_each_case(300, |case| {
        let terms = case.below(4) + 1;
        let (f, exponent) = (case.poly_with(6, 3, terms, 5), case.below(7));
        let expected = (0..exponent).fold(Poly::one(&case.ring), |power, _| product_of_terms(&power, &f));
        assert_eq!(f.pow(exponent)?, expected);
        Ok(())
    });
}

#[test]
fn substitution_respects_products_and_the_chain_rule() {
    for_each_case(200, |case| {
        let (f, g, value) = (case.poly(4, 4), case.poly(3, 3), case.poly(2, 2));
        let at = |poly: &Poly| poly.substitute(&[(0, value.clone())]);
        assert_eq!(at(&f.mul(&g)?)?, at(&f)?.mul(&at(&g)?)?);
        assert_eq!(at(&Poly::variable_power(&case.ring, 0, 1))?, value);
        assert_eq!(at(&f)?.derivative(0), at(&f.derivative(0))?.mul(&value.derivative(0))?);
        Ok(())
    });
}

#[test]
fn pseudo_division_uses_the_full_multiplier() {
    for_each_case(300, |case| {
        let variable = case.below(case.ring.variable_count());
        let (f, g) = (case.poly(7, 5), case.nonzero(3, 3));
        let (quotient, remainder) = Univariate::new(&f, variable)?.pseudo_divide(&Univariate::new(&g, variable)?)?;
        let multiplier = g.leading_coefficient(variable).pow((f.degree(variable) - g.degree(variable) + 1).max(0))?;
        assert_eq!(f.mul(&multiplier)?, &quotient.to_poly().mul(&g)? + &remainder.to_poly());
        assert!(remainder.degree() < g.degree(variable));
        Ok(())
    });
}

#[test]
fn integer_arithmetic_is_consistent_across_representations() {
    for_each_case(60, |case| {
        let sizes = [1, 62, 63, 64, 65, 128, 7000, 60_000];
        let [a, b] = [0; 2].map(|_| {
            let bits = sizes[case.below(sizes.len())];
            case.random.integer(bits)
        });
        let b = if b.is_zero() { Int::from(i64::MIN) } else { b };
        let (quotient, remainder) = a.div_rem(&b);
        assert_eq!(&(&quotient * &b) + &remainder, a);
        assert!(remainder.abs() < b.abs());
        assert_eq!((&a * &b).div_exact(&b), Some(a.clone()));
        assert_eq!((&a * &b).gcd(&b), b.abs());
        assert_eq!(Int::from_decimal(&b.abs().to_string()), Some(b.abs()));
        Ok(())
    });
}

#[test]
fn long_dense_products_agree_with_the_definition() {
    for_each_case(20, |case| {
        let [f, g] =
            [1, 130].map(|bits| case.poly_with(300, 1, 400, bits + 60 * (case.ring.variable_count() as u64 - 1)));
        assert_eq!(f.mul(&g)?, product_of_terms(&f, &g));
        Ok(())
    });
}
