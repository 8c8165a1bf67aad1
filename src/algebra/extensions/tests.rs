use crate::algebra::elimination::{self, Method};
use crate::algebra::factoring::{apart, factor};
use crate::algebra::groebner::Order;
use crate::algebra::matrix::{self, Form};
use crate::algebra::testing::{Case, division_free_determinant, for_each_case_in, parse, prime_field};
use crate::algebra::{Domain, Error, Int, Obstacle, Poly, Result, Ring, Univariate, gcd, resultant, xgcd};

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

/// The monic gcd by schoolbook steps on integers, or the factor of n in the first leading coefficient without an inverse.
fn euclid_modulo(n: &Int, mut upper: Vec<Int>, mut lower: Vec<Int>) -> std::result::Result<Vec<Int>, Int> {
    while let Some(leading) = lower.last() {
        let inverse = leading.modulo(n).inverse_modulo(n).ok_or_else(|| leading.gcd(n))?;
        lower = lower.iter().map(|coefficient| (coefficient * &inverse).modulo(n)).collect();
        while upper.len() >= lower.len() {
            let (top, shift) = (upper[upper.len() - 1].clone(), upper.len() - lower.len());
            for (own, other) in upper[shift..].iter_mut().zip(&lower) {
                *own = (&*own - &(&top * other)).modulo(n);
            }
            upper.truncate(upper.iter().rposition(|own| !own.is_zero()).map_or(0, |top| top + 1));
        }
        std::mem::swap(&mut upper, &mut lower);
    }
    Ok(upper)
}

#[test]
fn gcds_of_residues_are_euclids_or_name_his_first_zero_divisor() {
    let mersenne = |bits: u64| &(&Int::ONE << bits) - &Int::ONE;
    // The second is 1 modulo a high power of two, as a prime with a transform of its own would be.
    let moduli = [
        Int::from(101 * 103),
        Int::from(7_340_033_i64 * 786_433),
        &mersenne(31) * &Int::from(4_294_967_291_i64),
        &mersenne(61) * &Int::from(211),
        &mersenne(61) * &mersenne(89),
        Int::from(2 * 1009),
    ];
    for_each_case_in(&moduli.map(|n| Ring::new(Domain::residues(n), ["x"])), 36, |case| {
        let (n, degree) = (case.ring.residues().unwrap().clone(), [3, 20, 260][case.below(3)]);
        let common = &case.poly_with(4, 0, 5, 90) + &Poly::variable_power(&case.ring, 0, 5);
        let mut multiple = || (&case.poly_with(degree, 0, degree, 160) + &common).mul(&common);
        let mut pair = [multiple()?, multiple()?];
        pair.sort_by_key(|poly| -poly.degree(0));
        let [f, g] = &pair;
        let dense = |poly: &Poly| Vec::from_iter(poly.flat()[0].to_dense(0).unwrap().iter().map(|own| own.modulo(&n)));
        let found = gcd::gcd(f, g).map(|gcd| dense(&gcd)).map_err(|error| match error {
            Error::Inexact(ref inexact) if let Obstacle::ZeroDivisor(factor) = &inexact.obstacle => factor.clone(),
            other => panic!("{other:?}"),
        });
        assert_eq!(found, euclid_modulo(&n, dense(f), dense(g)));
        if let Ok(expected) = found {
            let [h, a, b] = xgcd::xgcd(f, g, 0)?;
            assert_eq!((dense(&h), &a.mul(f)? + &b.mul(g)?), (expected, h));
        }
        let (quotient, remainder) = (f + g).div_rem(&common.pow(2)?, 0)?;
        assert!(remainder.degree(0) < 10 && &quotient.mul(&common.pow(2)?)? + &remainder == f + g);
        Ok(())
    });
}

#[test]
fn division_of_residues_finds_the_planted_quotient_and_remainder() {
    let power = |base: i64, exponent: u64| Int::from(base).pow(exponent);
    // 7 has an inverse modulo each. The last is too long for a field's arithmetic.
    let moduli = [Int::from(4), Int::from(1000), power(2, 64), power(6, 70), power(3, 40), power(3, 2600)];
    for_each_case_in(&moduli.map(|n| Ring::new(Domain::residues(n), ["x"])), 60, |case| {
        let (length, degree) = ([0, 3, 30, 110][case.below(4)], [1, 5, 26, 90][case.below(4)]);
        let mut below = |degree: usize| case.poly_with(degree - 1, 0, degree, 200);
        let (quotient, remainder, lower) = (below(length + 1), below(degree), below(degree));
        let divisor = &Poly::variable_power(&case.ring, 0, degree as u32).scaled(&Int::from(7))? + &lower;
        assert_eq!((&quotient.mul(&divisor)? + &remainder).div_rem(&divisor, 0)?, (quotient, remainder));
        Ok(())
    });
}
