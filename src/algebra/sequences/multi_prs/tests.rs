use super::*;
use crate::algebra::testing::{
    Case, determinant_by_fractions, for_each_case, for_each_case_in, parse, prime_field, ring,
};
use crate::algebra::{Domain, Int};
use serde_json::Value;

const METHODS: [Method; 5] =
    [Method::Subresultant, Method::Reduced, Method::Trial, Method::Euclidean, Method::Primitive];

fn run(members: &[Univariate], divisors: &[Divisors], method: Method) -> Result<Arc<MultiPrs>> {
    let mut multi = MultiPrs::new(members.to_vec(), method);
    divisors.iter().try_for_each(|divisors| multi.step(divisors.clone()))?;
    Ok(Arc::new(multi))
}

/// Sparse members, so that most sequences are abnormal, and random divisors that are not zero.
fn random_input(
    case: &mut Case,
    degree: usize,
    steps: usize,
    with_several: bool,
) -> Result<(Vec<Univariate>, Vec<Divisors>)> {
    let members =
        (0..case.below(4) + 2).map(|_| Univariate::new(&case.poly(degree, 4), 0)).collect::<Result<Vec<_>>>()?;
    let mut multi = MultiPrs::new(members.clone(), Method::Primitive);
    for _ in 0..steps {
        let usable: Vec<usize> = (0..members.len()).filter(|&k| multi.last()[k].degree() > 0).collect();
        if usable.is_empty() {
            break;
        }
        let pair = [0; 2].map(|_| usable[case.below(usable.len())]);
        multi.step(match with_several && case.below(2) == 0 {
            true => Divisors::Several(
                (0..members.len()).map(|k| if pair.contains(&k) { k } else { pair[case.below(2)] }).collect(),
            ),
            false => Divisors::One(pair[0]),
        })?;
    }
    Ok((members, multi.divisors))
}

fn assert_is_determinant(matrix: &PrsMatrix) -> Result<()> {
    let rows = (0..matrix.layout()?.rows.len()).map(|index| matrix.row(index)).collect::<Result<Vec<_>>>()?;
    assert!(rows.iter().all(|row| row.len() == rows.len()) && matrix.counts.order() == rows.len().into());
    let (above, below) = matrix.lambda()?;
    let determinant = determinant_by_fractions(matrix.multi.ring(), rows)?.negated_if(matrix.counts.is_negated);
    assert_eq!(matrix.multi.level(matrix.level)[matrix.member].to_poly().mul(&below)?, determinant.mul(&above)?);
    Ok(())
}

/// Properties 1 to 7 of the paper, the last as weakened in `docs/multi-prs.md`.
fn assert_properties(matrix: &PrsMatrix) -> Result<()> {
    let layout = matrix.layout()?;
    assert!(layout.rows.is_sorted_by_key(|row| row.member), "3: rows of one type are adjacent");
    assert_eq!(matrix.counts.block_count(), layout.blocks.len().into());
    assert_eq!(matrix.counts.abnormal_rows(), layout.rows.iter().filter(|row| row.shift < 0).count().into());
    for (index, row) in layout.rows.iter().enumerate() {
        let (source, entries) = (&matrix.sources()[row.member], matrix.row(index)?);
        assert!(
            entries[1..].iter().all(|entry| entry.is_zero() || source.coefficients().contains(entry)),
            "1, 2: one member a row"
        );
        assert!(entries[0].is_zero() || (row.home == 0 && entries[0].div_exact(&source.to_poly())?.is_some()), "4");
    }
    for r_block in layout.rows.chunk_by(|a, b| (a.member, a.home) == (b.member, b.home)) {
        let shifts: Vec<_> = r_block.iter().map(|&row| layout.shifts(row)).collect();
        let (home, degree) = (r_block[0].home, matrix.sources()[r_block[0].member].degree());
        for (position, block) in layout.blocks.iter().enumerate() {
            let indices: Vec<i64> = shifts.iter().map_while(|shifts| Some(block.base - shifts[position]?)).collect();
            assert!(indices.windows(2).all(|pair| pair[1] == pair[0] - 1), "5: indices fall by one");
            assert!(shifts[indices.len()..].iter().all(|shifts| shifts[position].is_none()), "5: null rows come last");
            assert!(
                block.width == 0 || indices.iter().all(|index| degree < index + block.width),
                "5: no leading coefficient is cut off"
            );
            if position == home {
                assert_eq!(indices.len(), r_block.len(), "5: a predecessor block has no null row");
                assert!(r_block.iter().zip(&indices).all(|(row, index)| index + row.shift == block.base), "6");
            } else {
                assert!(indices.iter().all(|&index| position > home && index > block.base), "7");
            }
        }
    }
    Ok(())
}

#[test]
fn every_member_is_its_matrix_determinant_times_sigma_lambda() {
    let rings =
        [ring(Domain::Integers, 1), ring(prime_field(5), 1), ring(Domain::Integers, 1), ring(Domain::Rationals, 1)];
    let (mut abnormal, mut nested) = (0, 0);
    for_each_case_in(&rings, 500, |case| {
        let with_several = case.below(3) == 0;
        let (members, divisors) = random_input(case, 8, 5, with_several)?;
        let multi = run(&members, &divisors, METHODS[case.below(METHODS.len())])?;
        for (level, member) in (0..multi.level_count()).flat_map(|level| (0..members.len()).map(move |k| (level, k))) {
            let over = if case.below(2) == 0 { 0 } else { case.below(level + 1) };
            let matrix = PrsMatrix::new(multi.clone(), level, member, over)?;
            assert_properties(&matrix)?;
            if matrix.counts.order() <= Int::from(45) {
                assert_is_determinant(&matrix)?;
                abnormal += usize::from(!matrix.counts.abnormal_rows().is_zero());
                nested += usize::from(matrix.counts.groups.len() > 2);
            }
        }
        Ok(())
    });
    assert!(abnormal > 100 && nested > 30, "only {abnormal} abnormal and {nested} nested matrices were tried");
}

#[test]
fn algorithms_1_and_2_agree_and_leave_lambda_at_one_in_every_ring() {
    for_each_case(200, |case| {
        let degree = if case.ring.variable_count() == 1 { 7 } else { 3 };
        let (members, divisors) = random_input(case, degree, 4, true)?;
        let (first, second) =
            (run(&members, &divisors, Method::Reduced)?, run(&members, &divisors, Method::Subresultant)?);
        assert_eq!(first.stages, second.stages);
        for member in 0..members.len() {
            let matrix = PrsMatrix::new(second.clone(), divisors.len(), member, 0)?;
            assert_eq!(matrix.counts.lambda, Product::one());
            if matrix.counts.order() <= Int::from(10) {
                assert_is_determinant(&matrix)?;
            }
        }
        Ok(())
    });
}

#[test]
fn the_members_of_an_ordinary_sequence_have_matrices_too() {
    for_each_case(100, |case| {
        let (f, g) = case.pair(if case.ring.variable_count() == 1 { 6 } else { 2 })?;
        let method = [
            prs::Method::Subresultant,
            prs::Method::Primitive,
            prs::Method::Sturm,
            prs::Method::Matrix { before_pivot: true },
        ];
        let sequence = Sequence::new(f, g, method[case.below(4)].clone())?;
        let multi = Arc::new(MultiPrs::from_sequence(&sequence)?);
        (0..sequence.step_count())
            .try_for_each(|step| assert_is_determinant(&PrsMatrix::new(multi.clone(), step + 1, step % 2, 0)?))
    });
}

#[test]
fn counts_work_far_beyond_any_matrix() -> Result<()> {
    let mut case = Case { ring: ring(prime_field(1_073_738_843), 1), random: crate::algebra::random::Random::new(5) };
    let members = (0..5).map(|_| Univariate::new(&case.poly_with(130, 0, 2000, 20), 0)).collect::<Result<Vec<_>>>()?;
    let mut multi = MultiPrs::new(members, Method::Subresultant);
    (0..150).try_for_each(|_| multi.step(Divisors::One(case.below(5))))?;
    let matrix = PrsMatrix::new(Arc::new(multi), 150, 0, 0)?;
    assert!(matrix.counts.order().bits() > 20 && matrix.layout().is_err());
    assert!(matrix.lambda()?.0.is_one());
    Ok(())
}

#[test]
fn the_reference_cases_hold() -> Result<()> {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../../../../tests/conformance/multi-prs-cases.json")).unwrap();
    let ring = ring(Domain::Integers, 1);
    let polys = |texts: &Value| -> Vec<Poly> {
        texts.as_array().unwrap().iter().map(|text| parse(&ring, text.as_str().unwrap())).collect()
    };
    let json = |number: &Int| Value::from(number.to_i64().unwrap());
    for case in &cases {
        let members = polys(&case["polys"]).iter().map(|poly| Univariate::new(poly, 0)).collect::<Result<Vec<_>>>()?;
        let divisors: Vec<_> = case["divisors"]
            .as_array()
            .unwrap()
            .iter()
            .map(|d| Divisors::One(d.as_u64().unwrap() as usize - 1))
            .collect();
        let multi = run(&members, &divisors, Method::Subresultant)?;
        for (step, expected) in case["steps"].as_array().unwrap().iter().enumerate() {
            println!("{}, step {step}", case["name"]);
            for (method, key) in
                [(Method::Subresultant, "algorithm2"), (Method::Reduced, "algorithm2"), (Method::Trial, "algorithm3")]
            {
                let found: Vec<Poly> =
                    run(&members, &divisors, method)?.level(step + 1).iter().map(|member| member.to_poly()).collect();
                assert_eq!(found, polys(&expected[key]));
            }
            for member in 0..members.len() {
                let exponents = multi.history.steps[step].betas[member].as_ref().map(|beta| {
                    let exponent = |j| {
                        beta.factors()
                            .find(|entry| entry.0 == Factor::Leading(j))
                            .map_or(0.into(), |entry| json(entry.1))
                    };
                    assert!(beta.factors().all(|entry| entry.0 < Factor::Leading(step)));
                    (0..step).map(exponent).collect::<Vec<Value>>()
                });
                assert_eq!(Value::from(exponents), expected["beta_exponents"][member]);
                let matrix = PrsMatrix::new(multi.clone(), step + 1, member, 0)?;
                let widths: Vec<i64> = matrix.layout()?.blocks.iter().map(|block| block.width).collect();
                assert_eq!(json(&matrix.counts.order()), expected["orders"][member]);
                assert_eq!(json(&matrix.counts.block_count()), expected["c_blocks"][member]);
                assert_eq!(json(&matrix.counts.abnormal_rows()), expected["abnormal_rows"][member]);
                assert_eq!(Value::from(widths), expected["widths"][member]);
                assert_eq!(if matrix.counts.is_negated { -1 } else { 1 }, expected["sigma"][member]);
                assert_properties(&matrix)?;
            }
        }
    }
    assert_eq!(cases.len(), 32);
    Ok(())
}
