use crate::algebra::elimination::{self, Method};
use crate::algebra::factoring::{apart, factor};
use crate::algebra::groebner::Order;
use crate::algebra::matrix::{self, Form};
use crate::algebra::testing::{Case, division_free_determinant, for_each_case_in, parse, prime_field};
use crate::algebra::{Domain, Poly, Result, Ring, Univariate, gcd, resultant, xgcd};

fn rings(variables: &[&str]) -> Vec<Ring> {
    let extension = |base: Domain, text: &str| Domain::extension(parse(&Ring::new(base, ["a"]), text));
    let domains = [
        Domain::fractions(&Domain::Rationals, vec!["a".into()]),
        Domain::fractions(&prime_field(3), vec!["a".into(), "b".into()]),
        extension(Domain::Rationals, "a^2 + 1"),
        extension(Domain::Rationals, "a^3 - a/2 - 1/3"),
        extension(prime_field(2), "a^3 + a + 1"),
        extension(prime_field(2_147_483_647), "a^2 + 1"),
        extension(prime_field(i128::MAX), "a^2 + 1"),
    ];
    domains.into_iter().map(|domain| Ring::new(domain, variables.iter().copied())).collect()
}

fn poly(case: &mut Case, degree: usize) -> Result<Poly> {
    let generator = Poly::generator(&case.ring, case.ring.variable_count());
    let poly = &case.nonzero(degree, 3) + &case.poly(degree, 2).mul(&generator)?;
    let shift = case.below(2);
    let divisor = &generator + &Poly::integer(&case.ring, shift);
    if poly.is_zero() {
        Ok(generator)
    } else if case.below(3) == 0 {
        poly.over(&divisor)
    } else {
        Ok(poly)
    }
}

#[test]
fn gcds_resultants_and_factors_meet_their_definitions() {
    for_each_case_in(&[rings(&["x"]), rings(&["x", "y"])].concat(), 84, |case| {
        let degree = if case.ring.variable_count() == 1 { 4 } else { 2 };
        let [f, g, h] = [poly(case, degree)?, poly(case, degree)?, poly(case, degree)?];
        let (first, second) = (f.mul(&h)?, g.mul(&h)?);
        assert_eq!((&first + &second).over(&h)?, &f + &g);
        assert_eq!(gcd::gcd(&first, &second)?, gcd::classical::gcd(&f, &g)?.mul(&h)?.normalised()?);
        let [common, a, b] = xgcd::xgcd(&first, &second, 0)?;
        assert_eq!(
            (&a.mul(&first)? + &b.mul(&second)?, common.degree(0)),
            (common.clone(), gcd::gcd(&first, &second)?.degree(0))
        );
        let sylvester = matrix::sylvester(&Univariate::new(&f, 0)?, &Univariate::new(&g, 0)?, Form::Bruno)?;
        assert_eq!(resultant::resultant(&f, &g, 0)?, division_free_determinant(&case.ring, &sylvester)?);
        assert_eq!(resultant::resultant(&f, &g, 0)?, matrix::determinant(&case.ring, sylvester)?);
        let (number, factors) = factor(&first.mul(&h)?)?;
        assert_eq!(
            factors.iter().try_fold(number, |product, part| product.mul(&part.poly.pow(part.exponent)?))?,
            first.mul(&h)?
        );
        let count = |poly: &Poly| factor(poly).unwrap().1.iter().map(|part| part.exponent).sum::<u64>();
        assert_eq!(factors.iter().map(|part| part.exponent).sum::<u64>(), count(&f) + 2 * count(&h));
        Ok(())
    });
}

#[test]
fn bases_from_flat_polynomials_are_those_of_buchbergers_algorithm() {
    for_each_case_in(&rings(&["x", "y"]), 42, |case| {
        let (system, order) = ([poly(case, 2)?, poly(case, 2)?], [Order::Lex, Order::Grevlex][case.below(2)]);
        let flat = crate::algebra::groebner::built::by_flat_polynomials(&case.ring, &system, order)?;
        assert_eq!(flat, elimination::groebner(&case.ring, &system, order, Method::Buchberger, true)?.elements);
        Ok(())
    });
}

#[test]
fn partial_fractions_add_up_and_inverses_invert() {
    let fields = [(Domain::Rationals, vec!["s".into()]), (prime_field(5), vec!["s".into(), "k".into()])];
    for_each_case_in(&fields.map(|(base, names)| Ring::of_numbers(Domain::fractions(&base, names))), 40, |case| {
        let (ring, flat) = (case.ring.clone(), case.ring.spelling().clone());
        let mut inner = Case { ring: flat.with_names(ring.generators()), random: case.random.clone() };
        let mut next = || {
            Poly::from_flat(&ring, inner.nonzero(3, 3).map_exponents(&flat, |old, new| new[1..].copy_from_slice(old)))
        };
        let f = next().mul(&next())?.over(&next().pow(2)?.mul(&next())?)?;
        assert_eq!(Poly::sum(&ring, &apart(&f)?), f);
        let rows = vec![vec![f, next()], vec![next(), next()]];
        if matrix::rank(&ring, rows.clone())? == 2 {
            let product = matrix::multiply(&ring, &rows, &matrix::inverse(&ring, rows.clone())?)?;
            assert_eq!(product.concat(), [1, 0, 0, 1].map(|entry| Poly::integer(&ring, entry)));
        }
        Ok(())
    });
}
