use super::{factor, factor_powers, roots_in_field};
use crate::algebra::testing::{for_each_case, for_each_case_in, parse, prime_field, ring};
use crate::algebra::{Domain, Int, Poly, Result, resultant};

/// Every planted factor divides as often in the factors found, and those multiply back.
fn check_planted(planted: &[Poly]) -> Result<Vec<(Poly, u64)>> {
    let ring = planted[0].ring();
    let product = planted.iter().try_fold(Poly::one(ring), |product, poly| product.mul(poly))?;
    let (number, found) = factor(&product)?;
    assert_eq!(found.iter().try_fold(number, |product, f| product.mul(&f.poly.pow(f.exponent)?))?, product);
    assert!(found.windows(2).all(|pair| pair[0].poly.compare(&pair[1].poly).is_lt()));
    let mut apart: Vec<(Poly, u64)> = Vec::new();
    for (poly, exponent) in planted.iter().map(factor_powers).collect::<Result<Vec<_>>>()?.concat() {
        match apart.iter_mut().find(|known| known.0 == poly) {
            Some(known) => known.1 += exponent,
            None => apart.push((poly, exponent)),
        }
    }
    apart.sort_by(|a, b| a.0.compare(&b.0));
    assert_eq!(Vec::from_iter(found.into_iter().map(|f| (f.poly, f.exponent))), apart);
    Ok(apart)
}

#[test]
fn planted_factors_are_found_and_multiply_back() {
    for_each_case(300, |case| {
        let degree = if case.ring.variable_count() == 1 { 30 } else { 4 };
        let planted = Vec::from_iter((0..2 + case.below(3)).map(|_| case.nonzero(degree, 5)));
        check_planted(&planted).map(drop)
    });
}

#[test]
fn so_they_are_in_many_variables_and_small_fields() {
    let domains = [Domain::Integers, prime_field(2), prime_field(3), prime_field(32003), prime_field(i128::MAX)];
    let rings = Vec::from_iter([2, 3, 6].iter().flat_map(|&count| domains.clone().map(|domain| ring(domain, count))));
    for_each_case_in(&rings, 150, |case| {
        let bits = [3, 3, 90][case.below(3)];
        let planted = Vec::from_iter((0..3).map(|_| &case.poly_with(3, 3, 5, bits) + &case.unlucky_poly(2, 1)));
        if planted.iter().any(Poly::is_zero) { Ok(()) } else { check_planted(&planted).map(drop) }
    });
}

#[test]
fn no_short_polynomial_divides_a_factor_over_a_small_field() {
    let rings = [ring(prime_field(2), 1), ring(prime_field(2), 2), ring(prime_field(3), 1)];
    for_each_case_in(&rings, 90, |case| {
        let (ring, p) = (case.ring.clone(), case.ring.modulus().unwrap().to_i64().unwrap());
        let monomials: Vec<Vec<u32>> = match ring.variable_count() {
            1 => (0..6).map(|power| vec![power]).collect(),
            _ => (0..3).flat_map(|i| (0..3 - i).map(move |j| vec![i, j])).collect(),
        };
        let f = if ring.variable_count() == 1 {
            case.nonzero(11, 8)
        } else {
            &case.poly_with(3, 2, 7, 2) + &parse(&ring, "a^4")
        };
        let factors = factor_powers(&f)?;
        for code in 1..p.pow(6) {
            let terms = monomials.iter().zip(0..).map(|(monomial, i)| (monomial, Int::from(code / p.pow(i) % p)));
            let trial = Poly::from_terms(&ring, terms.collect(), &Int::ONE);
            for (factor, _) in
                factors.iter().filter(|factor| (1..factor.0.total_degree()).contains(&trial.total_degree()))
            {
                assert_eq!(factor.div_exact(&trial)?, None);
            }
        }
        Ok(())
    });
}

#[test]
fn swinnerton_dyer_polynomials_are_irreducible() -> Result<()> {
    let ring = ring(Domain::Integers, 2);
    let mut polys = vec![parse(&ring, "x")];
    for prime in [2, 3, 5, 7, 11, 13] {
        let shifted = polys[polys.len() - 1].substitute(&[(0, parse(&ring, "x - a"))])?;
        polys.push(resultant::resultant(&shifted, &parse(&ring, &format!("a^2 - {prime}")), 1)?);
    }
    polys[5] = polys[5].substitute(&[(0, parse(&ring, "2x + 1"))])?;
    assert_eq!(check_planted(&polys[3..])?.len(), 4);
    Ok(())
}

#[test]
fn special_shapes_have_their_known_numbers_of_factors() -> Result<()> {
    let cases = [
        (Domain::Integers, "x^360 - 1", 24),
        (Domain::Integers, "x^12 - a^12", 6),
        (Domain::Integers, "x^4 + 4a^8", 2),
        (Domain::Integers, "(x + 1)^105 - 1", 8),
        // Each plane through a point splits these, and they do not split.
        (prime_field(7), "(x^2 + a^2*b - c)^2 - 4x^2*a^2*b", 1),
        (prime_field(32003), "x^2 - a^2*b", 1),
        // These split in an extension.
        (prime_field(2), "((x + a^2)^2 + (x + a^2)*(b + 1) + (b + 1)^2)*(x^2 + a*b + 1)", 2),
        (prime_field(3), "((x + 1)^2 + a^4)*((x + b)^2 + (a + 1)^2)", 2),
        (prime_field(3), "(x^3 + a)*(a^3 + x)*(x^3 + a^3*b + 1)", 3),
        (prime_field(5), "x^25 - x - a^25 + a", 15),
    ];
    for (domain, text, count) in cases {
        assert_eq!(check_planted(&[parse(&ring(domain, 4), text)])?.len(), count, "{text}");
    }
    Ok(())
}

#[test]
fn roots_in_a_field_are_its_elements_that_vanish() {
    for_each_case_in(&[ring(prime_field(2), 1), ring(prime_field(13), 1)], 40, |case| {
        let (f, p) = (case.nonzero(20, 6), case.ring.modulus().unwrap().to_i64().unwrap());
        let elements = (-(p - 1) / 2..=p / 2).map(|element| Poly::integer(&case.ring, element));
        let roots = elements.filter(|element| f.substitute(&[(0, element.clone())]).unwrap().is_zero());
        assert_eq!(roots_in_field(&f, 0)?, Vec::from_iter(roots));
        Ok(())
    });
}
