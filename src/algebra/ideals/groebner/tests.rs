use super::*;
use crate::algebra::numbers::Field;
use crate::algebra::numbers::primes::Drawn;
use crate::algebra::numbers::vectors::on_every_unit;
use crate::algebra::random::Random;
use crate::algebra::testing::{Case, for_each_case_in, prime_field, ring};
use crate::algebra::{Domain, budget};
use std::collections::HashSet;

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
        let (system, order) = (random_system(case), [Order::Lex, Order::Grevlex][case.below(2)]);
        let basis = plain(Task { ring: &case.ring, generators: &system, order, needs_proof: true })?.elements;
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

fn normal(basis: &[Poly]) -> Vec<Poly> {
    basis.iter().map(|element| element.normalised_primitive().unwrap()).collect()
}

/// The lexicographic basis holds every elimination ideal's.
fn expected(task: Task) -> Result<Vec<Poly>> {
    let order = if task.order == Order::Grevlex { task.order } else { Order::Lex };
    let mut basis = plain(Task { order, ..task })?.elements;
    basis.retain(|element| task.order.keeps(element.exponents(0)));
    Ok(normal(&basis))
}

#[test]
fn every_strategy_agrees_with_the_plain_basis() {
    let fields = [32003, (1 << 31) - 1, (1 << 61) - 1, i128::MAX].map(|p| ring(prime_field(p), 3));
    let (mut seen, mut compared) = (HashSet::new(), 0);
    for_each_case_in(&[&rings()[..], &fields].concat(), 600, |case| {
        let (mut system, count) = (random_system(case), case.ring.variable_count());
        while case.below(3) > 0 && system.len() < count + 1 {
            system.push(case.nonzero(1, 3));
        }
        let order = [Order::Lex, Order::Grevlex, Order::Eliminating(case.below(count) + 1)][case.below(3)];
        let task = Task { ring: &case.ring.clone(), generators: &system, order, needs_proof: case.below(4) > 0 };
        // A strategy may be hopeless on a system, which is why they race.
        let (found, mut all) = (auto(task)?, Vec::new());
        let Some(expected) = budget::attempt(2e7, || expected(task))? else { return Ok(()) };
        let mut ways: Vec<fn(Task) -> Result<Found>> =
            vec![strategies::direct, strategies::homogenised, strategies::by_f4];
        if order != Order::Grevlex {
            ways.extend([strategies::by_conversion as fn(Task) -> _, strategies::by_substitution]);
        }
        for way in ways {
            all.extend(budget::attempt(2e7, || way(task))?);
        }
        compared += all.len();
        all.extend([found].into_iter().chain(strategies::already_basis(task)?).chain(strategies::by_fibre(task)?));
        for Found { elements, proof, strategy } in all {
            assert_eq!(normal(&elements), expected, "{strategy:?}");
            assert!(proof != Proof::Probable || !task.needs_proof);
            seen.extend([format!("{strategy:?}"), format!("{proof:?}")]);
        }
        assert!(strategies::already_basis(Task { generators: &expected, ..task })?.is_some());
        Ok(())
    });
    assert!(compared > 2400, "{compared}");
    for name in [
        "SparseFglm",
        "(Fglm",
        "HilbertSeries",
        "Substitution",
        "Blocks",
        "Fibre",
        "Independent",
        "Trace",
        "Members",
        "Homogeneous",
        "Lifted",
    ] {
        assert!(seen.iter().any(|seen| seen.contains(name)), "{name}");
    }
}

/// The first prime divides some coefficients, or a determinant of them, so that solutions vanish or appear there.
#[test]
fn no_proof_accepts_what_an_unlucky_prime_suggests() {
    let mut refusals = 0;
    for_each_case_in(&[2, 3].map(|count| ring(Domain::Integers, count)), 300, |case| {
        let mut fields = Drawn::new(Random::new(case.random.word()));
        let (all, field, base) = (fields.clone(), fields.draw(), case.nonzero(1, 2));
        let mut system = Vec::new();
        for _ in 0..case.below(3) + 1 {
            let common = if case.below(2) == 0 { base.clone() } else { case.poly_with(1, 1, 2, 2) };
            system.push(&common + &case.poly_with(2, 1, 2, 2).scaled(&field.size())?);
        }
        let order = [Order::Lex, Order::Grevlex][case.below(2)];
        let task = Task { ring: &case.ring, generators: &generators(&system), order, needs_proof: true };
        let problem = f4::Problem { ring: task.ring, generators: task.generators, order, series: None };
        let (run, expected) = (f4::Run::new(&field, problem, true)?, expected(task)?);
        let lift = modular::Lift { task, run: &run, fields: &fields };
        for found in [lift.by_members()?, lift.by_homogenising()?, lift.by_normal_forms()?] {
            refusals += usize::from(found.is_none());
            assert!(found.is_none_or(|found| normal(&found.0) == expected));
        }
        assert_eq!(normal(&modular::from_primes(task, all)?.0), expected);
        Ok(())
    });
    assert!(refusals > 100);
}

/// Dense enough for several blocks, rounds and threads, and for the proof by primes.
#[test]
fn larger_matrices_give_the_same_basis_on_every_vector_unit() {
    let domains = [
        prime_field(3),
        prime_field(32003),
        prime_field((1 << 50) - 27),
        prime_field((1 << 49) - 81),
        Domain::Integers,
    ];
    for_each_case_in(&domains.map(|domain| ring(domain, 6)), 5, |case| {
        let quadric = |case: &mut Case| {
            let mut linear = || {
                Poly::sum(
                    &case.ring.clone(),
                    &[0; 7].map(|_| {
                        let variable = Poly::variable_power(
                            &case.ring,
                            case.random.below(6) as usize,
                            case.random.below(5).min(1) as u32,
                        );
                        variable.scaled(&case.random.integer(3)).unwrap()
                    }),
                )
            };
            &linear().mul(&linear()).unwrap() + &linear().mul(&linear()).unwrap()
        };
        let system = generators(&[0; 6].map(|_| quadric(case)));
        let task = Task { ring: &case.ring, generators: &system, order: Order::Grevlex, needs_proof: true };
        let expected = expected(task)?;
        on_every_unit(|| assert_eq!(normal(&strategies::by_f4(task).unwrap().elements), expected));
        assert!(contains(&expected, &expected[expected.len() - 1].mul(&system[0])?)?);
        assert!(!contains(&expected, &(&expected[expected.len() - 1] + &Poly::one(&case.ring)))?);
        Ok(())
    });
}

#[test]
fn exponents_outgrow_their_fields() {
    for_each_case_in(&[ring(prime_field(32003), 8), ring(Domain::Integers, 8)], 2, |case| {
        let power = |variable: usize, exponent| Poly::variable_power(&case.ring, variable, exponent);
        let system: Vec<Poly> = (0..7).map(|variable| &power(variable, 1) - &power(variable + 1, 4)).collect();
        let task = Task { ring: &case.ring, generators: &system, order: Order::Lex, needs_proof: true };
        assert_eq!(normal(&strategies::by_f4(task)?.elements), expected(task)?);
        Ok(())
    });
}
