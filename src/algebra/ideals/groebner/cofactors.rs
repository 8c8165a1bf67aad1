//! Division that keeps its quotients, and a member of an ideal in terms of the generators.

use super::coefficients::{Coefficients, with_coefficients};
use super::monomials::{Order, divides, lcm};
use super::pairs::{Agenda, Task};
use super::reducer::Reducer;
use crate::algebra::{Poly, Result, budget};

/// The quotients and the remainder over the field of fractions, by the first divisor that fits at each step.
pub fn divide(f: &Poly, divisors: &[Poly], order: Order) -> Result<(Vec<Poly>, Poly)> {
    let (field, ring) = (f.ring().over_field(), f.ring().without_fractions());
    let (quotients, remainder, used) = with_coefficients!(&ring, |arithmetic| {
        let mut reducer = Reducer::with(arithmetic, &ring, &super::generators(divisors), order)?;
        let (quotients, remainder) = reducer.divide(f)?;
        (quotients, remainder, Vec::from_iter(reducer.divisors.iter().map(|divisor| reducer.export(&divisor.poly))))
    });
    let mut found = quotients.into_iter().zip(used);
    let quotient = |divisor: &Poly| match (!divisor.is_zero()).then(|| found.next()).flatten() {
        Some((quotient, used)) => quotient.mul(&ratio(&used, divisor)?),
        None => Ok(Poly::zero(&field)),
    };
    Ok((divisors.iter().map(quotient).collect::<Result<_>>()?, remainder))
}

/// The number that takes the second of two proportional polynomials to the first.
fn ratio(multiple: &Poly, poly: &Poly) -> Result<Poly> {
    multiple.coefficient(0).over_field().over(&poly.coefficient(0).over_field())
}

/// An element of a basis, as a combination of earlier ones and perhaps a generator.
struct Element {
    poly: Poly,
    earlier: Vec<Poly>,
    generator: Option<(usize, Poly)>,
}

/// Cofactors over the field of fractions that give a member of an ideal from its generators.
///
/// Buchberger's algorithm runs only until the member reduces to zero. Each element remembers how it came
/// from earlier ones, and only those that the member needs are ever written out.
pub fn lift(member: &Poly, generators: &[Poly]) -> Result<Vec<Poly>> {
    let ring = member.ring().without_fractions();
    let (elements, mut factors) = with_coefficients!(&ring, |arithmetic| {
        until_reduced(Reducer::with(arithmetic, &ring, &[], Order::Grevlex)?, member, generators)?
    });
    let mut cofactors = vec![Poly::zero(&ring.over_field()); generators.len()];
    for (index, element) in elements.iter().enumerate().rev() {
        budget::report("elements written out", elements.len() - index, elements.len());
        let pairs =
            elements.iter().zip(&factors).skip(index + 1).map(|(later, factor)| (factor, &later.earlier[index]));
        factors[index] = &factors[index] + &Poly::dot(&ring.over_field(), pairs)?;
        if let Some((generator, number)) = &element.generator {
            cofactors[*generator] = factors[index].mul(number)?;
        }
    }
    Ok(cofactors)
}

/// The elements so far, and the member's quotient by each.
fn until_reduced<K: Coefficients>(
    mut reducer: Reducer<K>,
    member: &Poly,
    generators: &[Poly],
) -> Result<(Vec<Element>, Vec<Poly>)> {
    let (order, field) = (Order::Grevlex, member.ring().over_field());
    let (mut agenda, mut elements) = (Agenda::new(order), Vec::<Element>::new());
    for (index, generator) in generators.iter().enumerate().filter(|entry| !entry.1.is_zero()) {
        agenda.push(
            Task::Generator(index),
            generator.total_degree() as u64,
            order.leading_monomial(generator).to_vec(),
        );
    }
    let (mut rest, mut factors) = (member.clone().over_field(), Vec::<Poly>::new());
    while let Some((task, sugar)) = agenda.pop().filter(|_| !rest.is_zero()) {
        budget::report("elements", elements.len(), 0);
        let mut earlier = vec![Poly::zero(&field); elements.len()];
        let poly = match task {
            Task::Generator(index) => generators[index].clone().over_field(),
            Task::Pair(first, second) => {
                let common =
                    Poly::monomial(&field, &lcm(&reducer.divisors[first].leading, &reducer.divisors[second].leading));
                for (index, other) in [(first, second), (second, first)] {
                    let (own, poly) = (Poly::monomial(&field, &reducer.divisors[index].leading), &elements[other].poly);
                    earlier[index] = common
                        .over(&own)?
                        .mul(&poly.coefficient(order.leading_term(poly)))?
                        .negated_if(index == second);
                }
                Poly::dot(&field, [first, second].map(|index| (&earlier[index], &elements[index].poly)))?
            }
        };
        reducer.sugar = sugar;
        let (quotients, remainder) = reducer.divide(&poly)?;
        let imported = reducer.import(&remainder.numerator())?;
        if !reducer.add_divisor(imported) {
            continue;
        }
        let poly = reducer.export(&reducer.divisors[elements.len()].poly).over_field();
        let scale = ratio(&poly, &remainder)?;
        let earlier = earlier
            .iter()
            .zip(&quotients)
            .map(|(own, quotient)| (own - quotient).mul(&scale))
            .collect::<Result<_>>()?;
        elements.push(Element {
            poly,
            earlier,
            generator: if let Task::Generator(index) = task { Some((index, scale)) } else { None },
        });
        factors.push(Poly::zero(&field));
        agenda.update(&reducer.divisors);
        let Some((new, old)) = reducer.divisors.split_last_mut() else { continue };
        old.iter_mut().for_each(|divisor| divisor.is_active &= !divides(&new.leading, &divisor.leading));
        if divides(&new.leading, order.leading_monomial(&rest)) {
            let quotients;
            (quotients, rest) = reducer.divide(&rest)?;
            factors.iter_mut().zip(&quotients).for_each(|(factor, quotient)| *factor = &*factor + quotient);
        }
    }
    if rest.is_zero() {
        Ok((elements, factors))
    } else {
        Err(crate::algebra::Error::Broken("a member did not reduce to zero"))
    }
}

#[test]
fn quotients_and_cofactors_multiply_back() {
    crate::algebra::testing::for_each_case(150, |case| {
        let field = case.ring.over_field();
        let [generators, multipliers] = [0, 1].map(|_| Vec::from_iter((0..3).map(|_| case.poly(3, 3))));
        let combined = |factors: &[Poly]| {
            Poly::dot(&field, factors.iter().zip(&Vec::from_iter(generators.iter().cloned().map(Poly::over_field))))
        };
        let member = Poly::dot(&case.ring, multipliers.iter().zip(&generators))?;
        assert_eq!(combined(&lift(&member, &generators)?)?, member.over_field());
        let (f, order) = (case.poly(6, 6), [Order::Lex, Order::Grevlex][case.below(2)]);
        let (quotients, remainder) = divide(&f, &generators, order)?;
        assert_eq!(remainder, super::reduce(&f.clone().over_field(), &generators, order)?);
        assert_eq!(&combined(&quotients)? + &remainder, f.over_field());
        Ok(())
    });
}
