use super::*;
use crate::algebra::Domain;
use crate::algebra::testing::{for_each_case, for_each_case_in, prime_field, ring, subresultant_by_definition};

#[test]
fn every_method_keeps_the_step_identity_and_its_cofactors() {
    for_each_case(120, |case| {
        let univariate = case.ring.variable_count() == 1;
        let (f, g) = case.pair(if univariate { 6 } else { 3 })?;
        let mut methods =
            vec![Method::Euclidean, Method::Primitive, Method::Reduced, Method::Subresultant, Method::Trial];
        methods.extend((univariate && case.ring.is_over_field()).then_some(Method::Ordinary));
        for method in methods {
            let sequence = Sequence::new(f.clone(), g.clone(), method)?;
            let members: Vec<Poly> = sequence.members()?.into_iter().map(Univariate::to_poly).collect();
            for step in 0..sequence.step_count() {
                let Factors { alpha, beta } = sequence.factors(step)?;
                let multiple = sequence.quotient(step)?.to_poly().mul(&members[step + 1])?;
                assert_eq!(alpha.mul(&members[step])?, &multiple + &beta.mul(&members[step + 2])?);
                assert!(sequence.degree(step + 2) < sequence.degree(step + 1));
            }
            let last = sequence.len() - 1;
            assert!(sequence.member(last - 1)?.pseudo_remainder(sequence.member(last)?)?.is_zero());
            let found = sequence.cofactors(last)?;
            let combination = &found.first.to_poly().mul(&members[0])? + &found.second.to_poly().mul(&members[1])?;
            assert_eq!(combination, members[last].mul(&found.denominator)?);
            assert!(found.denominator.is_one() || matches!(sequence.method(), Method::Primitive | Method::Trial));
        }
        Ok(())
    });
}

#[test]
fn subresultant_members_are_determinants() {
    for_each_case(150, |case| {
        let (f, g) = case.pair(if case.ring.variable_count() == 1 { 6 } else { 3 })?;
        let sequence = Sequence::new(f, g, Method::Subresultant)?;
        let [f, g] = sequence.inputs();
        for index in 2..sequence.len() {
            let expected = subresultant_by_definition(f, g, sequence.degree(index - 1) - 1)?;
            assert_eq!(sequence.member(index)?.to_poly(), expected);
        }
        Ok(())
    });
}

#[test]
fn the_fast_sequences_agree_with_the_classical_one() {
    let domains =
        [Domain::Integers, Domain::Rationals, prime_field(2), Domain::Integers, prime_field(7), prime_field(i128::MAX)];
    for_each_case_in(&domains.map(|domain| ring(domain, 1)), 900, |case| {
        let [f, g] = case.unlucky_pair(9)?.map(|input| {
            let denominator = if *case.ring.domain() == Domain::Rationals { case.below(12) + 1 } else { 1 };
            let fraction = Poly::fraction(&case.ring, 1.into(), &denominator.into());
            Univariate::new(&input.to_poly().lifted_to(&case.ring).mul(&fraction).unwrap(), 0).unwrap()
        });
        let methods = [
            Method::Euclidean,
            Method::Primitive,
            Method::Reduced,
            Method::Subresultant,
            Method::Trial,
            Method::Ordinary,
        ];
        let fast = match case.ring.modulus() {
            Some(_) => Sequence::over_field(f.clone(), g.clone(), methods[case.below(6)].clone())?,
            None => Sequence::modular(f.clone(), g.clone())?,
        };
        let plain = Sequence::classical(f, g, fast.method.clone())?;
        assert_eq!(fast.heads, plain.heads);
        let index = case.below(plain.len());
        assert_eq!(fast.member(index)?, plain.member(index)?);
        assert_eq!(fast.members()?, plain.members()?);
        let [found, expected] =
            [fast.cofactors(index)?, plain.cofactors(index)?].map(|cofactors| [cofactors.first, cofactors.second]);
        assert_eq!(found, expected);
        for step in 0..plain.step_count() {
            let [found, expected] =
                [fast.factors(step)?, plain.factors(step)?].map(|factors| [factors.alpha, factors.beta]);
            assert_eq!(found, expected);
        }
        Ok(())
    });
}

#[test]
fn long_members_are_built_in_every_size_class() -> Result<()> {
    let ring = ring(Domain::Integers, 1);
    let [f, g] = [30, 29]
        .map(|degree| Univariate::new(&crate::algebra::random_poly(&ring, degree, 300, 1).unwrap(), 0).unwrap());
    assert_eq!(
        Sequence::modular(f.clone(), g.clone())?.members()?,
        Sequence::classical(f, g, Method::Subresultant)?.members()?
    );
    Ok(())
}
