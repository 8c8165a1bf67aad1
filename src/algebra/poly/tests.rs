use crate::algebra::testing::{for_each_case, for_each_case_in, prime_field, ring};
use crate::algebra::{Domain, Error, Int, Obstacle, Poly, Ring, Univariate};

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
                Obstacle::ZeroDivisor(_) => unreachable!("these rings have no zero divisors"),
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

/// ZZ, QQ and one prime of each kind of field.
fn rings(variable_counts: &[usize]) -> Vec<Ring> {
    let fields = [2, 32003, (1 << 64) - 59, i128::MAX].map(prime_field);
    let domains: Vec<Domain> =
        fields.into_iter().chain([Domain::Integers, Domain::Rationals, Domain::Integers]).collect();
    variable_counts.iter().flat_map(|&count| domains.iter().map(move |domain| ring(domain.clone(), count))).collect()
}

#[test]
fn dense_products_over_a_prime_of_many_words_agree_with_the_definition() {
    let field = Domain::PrimeField(&(&Int::ONE << 521) - &Int::ONE);
    for_each_case_in(&[ring(field.clone(), 1), ring(field, 2)], 4, |case| {
        let degree = [200, 12][case.ring.variable_count() - 1];
        let [f, g] = [0; 2].map(|_| case.poly_with(degree, degree, 300, 530));
        assert_eq!([f.mul(&g)?, f.mul(&f)?], [product_of_terms(&f, &g), product_of_terms(&f, &f)]);
        Ok(())
    });
}

/// From dense to sparse, so that each way to multiply and to divide has its turn, in one slab and in many.
#[test]
fn products_quotients_and_sums_of_products_agree_with_the_definition_at_every_density() {
    for_each_case_in(&rings(&[1, 2, 4]), 84, |case| {
        let degree =
            [[300, 900, 40_000], [12, 60, 400], [0; 3], [3, 8, 30]][case.ring.variable_count() - 1][case.below(3)];
        let [f, g, h] = [0; 3].map(|_| {
            let (terms, bits) = ([15, 120, 350][case.below(3)], [4, 63, 200][case.below(3)]);
            &case.poly_with(degree, degree, terms, bits) + &Poly::variable_power(&case.ring, 0, degree as u32 + 1)
        });
        let product = f.mul(&g)?;
        assert_eq!(product, product_of_terms(&f, &g));
        assert_eq!(Poly::dot(&case.ring, [(&f, &g), (&h, &h)])?, &product + &h.mul(&h.clone())?);
        assert_eq!(product.div_exact(&g)?.as_ref(), Some(&f));
        let position = case.below(product.term_count());
        let term = Poly::monomial(&case.ring, product.exponents(position));
        assert!(g.term_count() == 1 || (&product + &term).div_exact(&g)?.is_none());
        Ok(())
    });
}

#[test]
fn a_long_quotient_comes_from_a_short_dividend() {
    for_each_case_in(&rings(&[1]), 14, |case| {
        let (step, count) = (case.below(30) as u32 + 1, 6000);
        let less_one = |power: u32| &Poly::variable_power(&case.ring, 0, power) - &Poly::one(&case.ring);
        let quotient = less_one(step * count).over(&less_one(step))?;
        assert_eq!(quotient.term_count(), count as usize);
        assert_eq!(less_one(step * count).over(&quotient)?, less_one(step));
        Ok(())
    });
}

#[test]
fn high_powers_and_substitutions_agree_with_repeated_products() {
    for_each_case_in(&rings(&[1, 2, 3]), 210, |case| {
        let count = case.ring.variable_count();
        let (base, exponent) = (case.nonzero(3, 4), case.below(40 / count / count + 3));
        assert_eq!(base.pow(exponent)?, (0..exponent).try_fold(Poly::one(&case.ring), |power, _| power.mul(&base))?);
        let f = case.poly_with(60 / count / count, 3, 40, 20);
        let mut values = Vec::new();
        for variable in 0..count {
            let (degree, terms, bits) = (case.below(3), case.below(3), [2, 90][case.below(2)]);
            values.extend((case.below(4) > 0).then(|| (variable, case.poly_with(degree, degree.min(1), terms, bits))));
        }
        let mut images = Vec::new();
        for term in 0..f.term_count() {
            let factor = |variable: usize| {
                let value = values.iter().find(|value| value.0 == variable).map(|value| value.1.clone());
                value.unwrap_or_else(|| Poly::variable_power(&case.ring, variable, 1)).pow(f.exponents(term)[variable])
            };
            images.push((0..count).try_fold(f.coefficient(term), |product, variable| product.mul(&factor(variable)?))?);
        }
        assert_eq!(f.substitute(&values)?, Poly::sum(&case.ring, &images));
        Ok(())
    });
}

#[test]
fn dense_divisions_agree_with_long_division() {
    for_each_case_in(&rings(&[1]), 140, |case| {
        let (degree, lower) = (case.below(130), case.below(60));
        let leading =
            Poly::variable_power(&case.ring, 0, lower as u32 + 1).scaled(&[1, -1, 3][case.below(3)].into())?;
        let (f, g) = (case.poly_with(degree, 0, 200, 40), &case.poly_with(lower, 0, 100, 5) + &leading);
        let [dividend, divisor] = [&f, &g].map(|poly| Univariate::new(poly, 0).unwrap());
        let expected = dividend.long_division(&divisor).map(|(q, r)| (q.to_poly(), r.to_poly()));
        assert_eq!(format!("{:?}", f.div_rem(&g, 0)), format!("{expected:?}"));
        assert_eq!(format!("{:?}", f.remainder(&g, 0)), format!("{:?}", expected.clone().map(|both| both.1)));
        assert_eq!(f.quotient(&g, 0).ok(), expected.ok().map(|both| both.0));
        let ((quotient, remainder), expected) =
            (f.pseudo_divide(&g, 0)?, dividend.pseudo_reduce(&divisor, |_| ())?.to_poly());
        assert_eq!([&remainder, &f.pseudo_remainder(&g, 0)?], [&expected; 2]);
        assert_eq!(&quotient.mul(&g)? + &remainder, f.mul(&dividend.multiplier(&divisor)?)?);
        Ok(())
    });
}
