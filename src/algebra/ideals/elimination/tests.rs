use super::lifting::{combine, lifts};
use super::rectangle::Remainders;
use super::*;
use crate::algebra::testing::{Case, for_each_case, for_each_case_in, parse, prime_field, ring};
use crate::algebra::{Domain, Univariate, gcd, prs};
use serde_json::Value;

/// Usually the paper's shape, and otherwise with too few or too many polynomials, zeros among them.
fn random_system(case: &mut Case) -> (Vec<Poly>, Vec<usize>) {
    let main_count = case.below(case.ring.variable_count().min(4) - 1) + 1;
    let count = if case.below(4) == 0 { case.below(4) } else { main_count + 1 };
    let degree = if main_count == 1 { 2 } else { 1 };
    let poly =
        |case: &mut Case| if case.below(10) == 0 { case.unlucky_poly(1, 2) } else { case.poly_with(degree, 1, 3, 3) };
    ((0..count).map(|_| poly(case)).collect(), (0..main_count).collect())
}

#[test]
fn all_methods_agree_and_every_helper_is_a_member() {
    let rings = [
        ring(Domain::Integers, 3),
        ring(Domain::Rationals, 3),
        ring(Domain::Integers, 4),
        ring(prime_field(7), 3),
        ring(Domain::Integers, 2),
    ];
    let mut proofs = Vec::new();
    for_each_case_in(&rings, 400, |case| {
        let (system, variables) = random_system(case);
        let basis = groebner(&case.ring, &system, Order::Lex, Method::Buchberger, true)?.elements;
        for method in [Method::Auto, Method::Prs] {
            assert_eq!(groebner(&case.ring, &system, Order::Lex, method, true)?.elements, basis);
        }
        for (helper, _) in helpers(&system, &variables)? {
            assert!(groebner::reduce(&helper, &basis, Order::Lex)?.is_zero());
        }
        let expected: Vec<Poly> = basis
            .into_iter()
            .filter(|element| variables.iter().all(|&variable| element.degree(variable) == 0))
            .collect();
        let reversed: Vec<usize> = variables.iter().rev().copied().collect();
        assert_eq!(eliminate(&case.ring, &system, &reversed, false)?.elements, expected);
        let eliminated = eliminate(&case.ring, &system, &variables, true)?;
        assert_eq!(eliminated.elements, expected);
        proofs.push(eliminated.proof);
        Ok(())
    });
    for proof in [Proof::UnitCofactor, Proof::NormalForm, Proof::Buchberger] {
        assert!(proofs.iter().filter(|found| **found == proof).count() >= 5, "{proof:?}");
    }
}

#[test]
fn leading_term_elimination_reduced_by_its_cofactors_gives_the_last_remainder() {
    for_each_case(150, |case| {
        let (f, g) = case.pair(3)?;
        let sequence = prs::Sequence::new(f.clone(), g.clone(), prs::Method::LeadingTerms)?;
        let (last, found) = (sequence.member(sequence.len() - 1)?, sequence.cofactors(sequence.len() - 1)?);
        let [first, second] = sequence.inputs().each_ref().map(Univariate::to_poly);
        assert_eq!(&found.first.to_poly().mul(&first)? + &found.second.to_poly().mul(&second)?, last.to_poly());
        let content = gcd::content(&case.ring, found.first.coefficients().iter().chain(found.second.coefficients()))?;
        assert_eq!(
            last.over(&content)?.to_poly().normalised_primitive()?,
            last_remainder(&f.to_poly(), &g.to_poly(), 0)?
        );
        Ok(())
    });
}

#[test]
fn the_papers_example_has_its_reference_values() -> Result<()> {
    let data: Value =
        serde_json::from_str(include_str!("../../../../tests/conformance/elimination-example.json")).unwrap();
    let ring = Ring::new(Domain::Integers, ["x", "y", "u", "w"]);
    let (y, u, w) = (1, 2, 3);
    let poly = |path: &str| parse(&ring, data.pointer(path).unwrap().as_str().unwrap());
    let polys = |path: &str| {
        (0..data.pointer(path).unwrap().as_array().unwrap().len())
            .map(|i| poly(&format!("{path}/{i}")))
            .collect::<Vec<_>>()
    };
    let normal = |polys: Vec<Poly>| polys.iter().map(|poly| poly.normalised_primitive().unwrap()).collect::<Vec<_>>();
    let counts = |path: &str, polys: &[Poly]| {
        assert_eq!(Value::from_iter(polys.iter().map(Poly::term_count)), *data.pointer(path).unwrap(), "{path}")
    };
    // The reference lists the pairs as (2, 1), (1, 3), (3, 2).
    let as_listed = |lifts: Vec<Poly>| [0, 2, 1].map(|index| lifts[index].clone()).to_vec();
    let (system, basis) = (polys("/system"), polys("/basis"));
    let reduced = |poly: &Poly, by: &[Poly]| groebner::reduce(poly, by, Order::Lex).unwrap().normalised().unwrap();
    assert_eq!(groebner(&ring, &system, Order::Lex, Method::Auto, true)?.elements, basis);

    let rectangle = Rectangle::new(&ring, &system, &[0, y])?;
    let level = |level: usize| rectangle.levels[level].iter().map(|entry| entry.value.clone()).collect::<Vec<_>>();
    assert_eq!([level(1), level(2)], [polys("/rectangle/after_x"), polys("/rectangle/after_y")]);
    assert_eq!(rectangle.gcd, poly("/rectangle/gcd"));
    for (index, expected) in polys("/rectangle/u_cofactor_gcds_at_origin").into_iter().enumerate() {
        let origin = [Poly::zero(&ring), Poly::zero(&ring)];
        let cofactors = rectangle.u_cofactors(index, &origin)?;
        assert_eq!(gcd::gcd_of_all(&ring.over_field(), &cofactors)?, expected.over_field());
        let at_origin: Vec<Poly> =
            system.iter().map(|f| f.coefficient_of(0, 0).coefficient_of(y, 0).over_field()).collect();
        assert_eq!(
            Poly::dot(&ring.over_field(), cofactors.iter().zip(&at_origin))?,
            level(2)[index].clone().over_field()
        );
    }
    let slices = certificates::Slice::all(&ring, &system, 2)?.unwrap();
    assert_eq!(Value::from_iter(slices.iter().map(|slice| slice.degree().1)), data["rectangle"]["slice_degree_bounds"]);
    let of_degree =
        |degree| rectangle.remainders.iter().flatten().filter(|r| r.degree(y) == degree).cloned().collect::<Vec<_>>();
    assert_eq!(of_degree(1), polys("/rectangle/linear_remainders"));
    let linear: Vec<Poly> = of_degree(1).iter().map(|remainder| reduced(remainder, &basis[..1])).collect();
    assert_eq!(linear, polys("/rectangle/linear_remainders_reduced_by_G10"));

    let lifted = as_listed(lifts(&linear, y, u, 0)?);
    assert_eq!(normal(lifted.iter().map(|lift| lift.leading_coefficient(y)).collect()), polys("/second_element/c"));
    counts("/second_element/W_terms", &lifted);
    let whole = lc_to_whole(&linear, y, u)?.unwrap();
    assert_eq!(whole.leading_coefficient(y).normalised_primitive()?, poly("/second_element/cbar"));
    assert_eq!(reduced(&whole, &basis[..1]), poly("/second_element/Wbar_reduced"));
    assert_eq!(poly("/second_element/Wbar_reduced"), basis[1].mul(&Poly::variable_power(&ring, w, 9))?);
    let pair = Remainders::new(&linear[1].leading_coefficient(y), &linear[0].leading_coefficient(y), u)?;
    counts("/second_element/cofactor_terms/0", &pair.of_degree(0)?.unwrap().cofactors);

    let lifted = as_listed(lifts(&linear, y, u, 1)?);
    counts("/G8_double/W_terms", &lifted);
    let combined = combine(&lifted, |member| member.coefficient_of(y, 1).coefficient_of(u, 1))?.unwrap();
    assert_eq!(reduced(&combined, &basis[..2]), poly("/G8_double/after_G9_G10"));
    let quadratic: Vec<Poly> = of_degree(2).iter().map(|remainder| reduced(remainder, &basis[..1])).collect();
    assert_eq!(
        normal(as_listed(lifts(&quadratic, y, u, 0)?).iter().map(|lift| lift.leading_coefficient(y)).collect()),
        polys("/G7_double/c")
    );
    let doubles = [poly("/G8_double/result"), poly("/G7_double/result_reduced_by_G10_G9_and_G8_double")];
    let (found, sources): (Vec<Poly>, Vec<_>) = helpers(&system, &[0, y])?.into_iter().unzip();
    assert_eq!(found, [&basis[..2], &doubles].concat());
    assert_eq!(
        sources,
        [super::Source::Lowest, super::Source::Second, super::Source::Double(1), super::Source::Double(2)]
    );
    Ok(())
}
