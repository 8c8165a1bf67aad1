use super::*;
use crate::algebra::Domain;
use crate::algebra::testing::{Case, for_each_case_in, prime_field, ring};

fn rings() -> [Ring; 5] {
    [
        ring(Domain::Integers, 3),
        ring(prime_field(7), 3),
        ring(Domain::Integers, 2),
        ring(prime_field(2), 3),
        ring(Domain::Integers, 4),
    ]
}

fn random_system(case: &mut Case) -> Vec<Poly> {
    let count = case.below(3) + 1;
    generators(
        &(0..count)
            .map(|_| if case.below(6) == 0 { case.unlucky_poly(1, 3) } else { case.poly_with(2, 1, 3, 3) })
            .collect::<Vec<_>>(),
    )
}

/// Division straight from its definition, over the field of fractions.
fn remainder(f: &Poly, divisors: &[Poly], order: Order) -> Result<Poly> {
    let leading = |poly: &Poly| {
        Poly::monomial(poly.ring(), order.leading_monomial(poly)).mul(&poly.coefficient(order.leading_term(poly)))
    };
    let (mut rest, mut remainder) = (f.clone().over_field(), Poly::zero(&f.ring().over_field()));
    'terms: while !rest.is_zero() {
        let term = leading(&rest)?;
        for divisor in divisors.iter().cloned().map(Poly::over_field) {
            if let Some(quotient) = term.div_exact(&leading(&divisor)?)? {
                rest = &rest - &quotient.mul(&divisor)?;
                continue 'terms;
            }
        }
        (rest, remainder) = (&rest - &term, &remainder + &term);
    }
    Ok(remainder)
}

#[test]
fn the_plain_basis_is_a_reduced_groebner_basis_of_the_ideal() {
    for_each_case_in(&rings(), 150, |case| {
        let (system, order) = (random_system(case), [Order::Lex, Order::Grevlex, Order::Eliminating(1)][case.below(3)]);
        let basis = plain(&case.ring, &system, order)?;
        for (index, element) in basis.iter().enumerate() {
            assert_eq!(
                remainder(element, &[&basis[..index], &basis[index + 1..]].concat(), order)?,
                element.clone().over_field()
            );
            for earlier in &basis[..index] {
                assert!(remainder(&s_polynomial(earlier, element, order)?, &basis, order)?.is_zero());
            }
        }
        assert!(system.iter().all(|generator| remainder(generator, &basis, order).unwrap().is_zero()));
        let f = case.poly_with(3, 2, 5, 4);
        assert_eq!(reduce(&f.clone().over_field(), &system, order)?, remainder(&f, &system, order)?);
        Ok(())
    });
}

#[test]
fn the_trace_and_the_change_of_order_agree_with_the_plain_basis() {
    let normal = |basis: Vec<Poly>, order: Order| -> Vec<Poly> {
        basis.iter().filter(|g| order.keeps(g.exponents(0))).map(|g| g.normalised_primitive().unwrap()).collect()
    };
    for_each_case_in(&rings(), 250, |case| {
        let system = random_system(case);
        let basis = grevlex(&case.ring, &system)?.0;
        assert_eq!(basis, plain(&case.ring, &system, Order::Grevlex)?);
        for order in [Order::Lex, Order::Eliminating(case.below(3))] {
            let proves = case.below(4) > 0;
            let converted = conversion::convert(&case.ring, &basis, order, proves)?.0;
            assert_eq!(normal(converted, order), normal(plain(&case.ring, &system, order)?, order));
        }
        Ok(())
    });
}
