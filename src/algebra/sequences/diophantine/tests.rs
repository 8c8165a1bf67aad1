use super::*;
use crate::algebra::Domain;
use crate::algebra::matrix::transpose;
use crate::algebra::testing::{Case, division_free_determinant, for_each_case, for_each_case_in, prime_field, ring};

const METHODS: [Method; 4] = [Method::Auto, Method::Euclidean, Method::Reduced, Method::Factored];

fn random_vector(case: &mut Case, length: usize) -> Result<Vector> {
    let degree = if case.ring.variable_count() == 1 { 3 } else { 1 };
    (0..length).map(|_| Univariate::new(&case.poly(degree, 2), 0)).collect()
}

/// Any shape, with a dependent row or a common factor now and then.
fn random_rows(case: &mut Case) -> Result<Vec<Vector>> {
    let most = if case.ring.variable_count() == 1 { 4 } else { 3 };
    let (equations, unknowns) = (case.below(most - 1) + 1, case.below(most) + 1);
    let mut rows = (0..equations).map(|_| random_vector(case, unknowns)).collect::<Result<Vec<_>>>()?;
    if case.below(3) == 0 {
        let multiple = vector::combine(&rows[0], &case.poly(0, 1), &random_vector(case, 1)?[0], &rows[equations - 1])?;
        rows.insert(case.below(equations + 1), multiple);
    }
    Ok(rows)
}

fn apply(rows: &[Vector], unknowns: &[Univariate]) -> Result<Vector> {
    rows.iter().map(|row| vector::dot(row, unknowns)).collect()
}

/// The gcd of all minors of an order, without its factor that is free of x.
fn determinantal_divisor(rows: &[Vector], order: usize) -> Result<Poly> {
    let ring = rows[0][0].ring();
    let subsets = |size: usize| (0_u32..1 << size).filter(move |mask| mask.count_ones() as usize == order);
    let mut common = Poly::zero(ring);
    for (row_mask, column_mask) in subsets(rows.len()).flat_map(|r| subsets(rows[0].len()).map(move |c| (r, c))) {
        let pick =
            |row: &Vector| (0..row.len()).filter(|j| column_mask >> j & 1 == 1).map(|j| row[j].to_poly()).collect();
        let minor: Vec<Vec<Poly>> =
            (0..rows.len()).filter(|i| row_mask >> i & 1 == 1).map(|i| pick(&rows[i])).collect();
        common = gcd::gcd(&common, &division_free_determinant(ring, &minor)?)?;
    }
    Univariate::new(&common, 0)?.primitive()?.to_poly().normalised()
}

fn rank(rows: &[Vector]) -> Result<usize> {
    (1..)
        .find_map(|order| {
            determinantal_divisor(rows, order).map(|divisor| divisor.is_zero().then_some(order - 1)).transpose()
        })
        .unwrap()
}

#[test]
fn every_method_finds_the_same_canonical_family_and_it_holds_the_planted_solution() {
    for_each_case(300, |case| {
        let rows = random_rows(case)?;
        let planted = random_vector(case, rows[0].len())?;
        let system = System { right: apply(&rows, &planted)?, rows };
        let solutions = METHODS.map(|method| Solution::new(system.clone(), method).unwrap().unwrap());
        for solution in &solutions {
            assert_eq!(solution.family, solutions[0].family);
            for family in [&solution.family, &solution.trace()?.raw] {
                assert_eq!(
                    apply(&system.rows, &family.particular)?,
                    vector::scaled(&system.right, &family.denominator)?
                );
                assert!(
                    family
                        .basis
                        .iter()
                        .all(|vector| apply(&system.rows, vector).unwrap().iter().all(Univariate::is_zero))
                );
            }
        }
        let Family { particular, denominator, basis } = &solutions[0].family;
        assert_eq!(solutions[0].rank(), rank(&system.rows)?);
        let pivots: Vec<usize> = basis.iter().map(|vector| popov::pivot(vector).unwrap()).collect();
        assert!(pivots.is_sorted_by(|a, b| a < b));
        for (own, &position) in basis.iter().zip(&pivots) {
            assert!(
                basis
                    .iter()
                    .chain([particular])
                    .all(|other| other == own || other[position].degree() < own[position].degree())
            );
        }
        // A vector is in the span of independent ones if adding it changes neither rank nor the gcd of the minors.
        let difference =
            vector::combine(&planted, denominator, &planted[0].constant(Poly::one(&case.ring)), particular)?;
        assert_eq!(rank(&[basis.clone(), vec![difference]].concat())?, basis.len());
        assert!(basis.is_empty() || determinantal_divisor(basis, basis.len())?.is_one());
        Ok(())
    });
}

#[test]
fn a_system_is_solvable_exactly_when_its_right_side_changes_no_determinantal_divisor() {
    let mut unsolvable = 0;
    for_each_case(300, |case| {
        let rows = random_rows(case)?;
        let system = System { right: random_vector(case, rows.len())?, rows };
        let is_solvable = |count: usize| {
            let rows = &system.rows[..count];
            let augmented: Vec<Vector> = rows
                .iter()
                .zip(&system.right)
                .map(|(row, right)| [&row[..], std::slice::from_ref(right)].concat())
                .collect();
            let order = rank(&augmented).unwrap();
            determinantal_divisor(rows, order).unwrap() == determinantal_divisor(&augmented, order).unwrap()
        };
        let failures = METHODS.map(|method| Solution::new(system.clone(), method).unwrap().err());
        assert!(failures.iter().all(|failure| *failure == failures[0]));
        assert_eq!(
            failures[0].as_ref().map(|failure| failure.equation),
            (0..system.rows.len()).find(|&last| !is_solvable(last + 1))
        );
        unsolvable += usize::from(failures[0].is_some());
        Ok(())
    });
    assert!((50..250).contains(&unsolvable));
}

#[test]
fn normal_forms_keep_the_determinantal_divisors() {
    for_each_case(200, |case| {
        let rows = random_rows(case)?;
        let (form, factors) = (hermite(rows.clone())?, invariant_factors(rows.clone())?);
        assert_eq!(factors.len(), rank(&rows)?);
        let mut product = Poly::one(&case.ring);
        for (order, factor) in (1..).zip(&factors) {
            product = product.mul(factor)?;
            assert_eq!(
                [determinantal_divisor(&rows, order)?, determinantal_divisor(&form, order)?],
                [product.clone(), product.clone()]
            );
        }
        // The form depends on the rows' span alone, and lies in it.
        let mut mixed: Vec<Vector> = rows.iter().rev().cloned().collect();
        if let [first, .., last] = &mut mixed[..] {
            *first = vector::combine(first, &case.nonzero(0, 1), &random_vector(case, 1)?[0], last)?;
        }
        assert_eq!(hermite(mixed)?, form);
        for (index, row) in form.iter().enumerate() {
            assert!(Solution::new(System { rows: transpose(&rows), right: row.clone() }, Method::Auto)?.is_ok());
            if let Some(column) = row.iter().position(|entry| !entry.is_zero()) {
                assert!(form[..index].iter().all(|above| above[column].degree() < row[column].degree()));
                assert!(form[index + 1..].iter().all(|below| below[..=column].iter().all(Univariate::is_zero)));
            }
        }
        Ok(())
    });
}

#[test]
fn the_modular_solution_agrees_with_elimination_even_at_its_own_primes() {
    let mut solved = 0;
    for_each_case_in(&[ring(Domain::Integers, 1), ring(Domain::Rationals, 1)], 200, |case| {
        let mut rows = random_rows(case)?;
        rows[0][0] = Univariate::new(&case.unlucky_poly(3, 4), 0)?;
        let right = if case.below(2) == 0 {
            random_vector(case, rows.len())?
        } else {
            apply(&rows, &random_vector(case, rows[0].len())?)?
        };
        let system = System { rows, right };
        if let Some(family) = modular::solve(&system)? {
            assert_eq!(family, eliminate(&system, Method::Factored)?.unwrap().0);
            solved += 1;
        }
        Ok(())
    });
    assert!(solved > 100);
}

#[test]
fn the_form_from_images_is_that_of_elimination_even_at_its_own_primes() {
    let domains = [Domain::Integers, Domain::Rationals, prime_field(2), prime_field(32003), prime_field(i128::MAX)];
    for_each_case_in(&domains.map(|domain| ring(domain, 1)), 300, |case| {
        let mut rows = random_rows(case)?;
        rows[0][0] = Univariate::new(&case.unlucky_poly(3, 4), 0)?;
        assert_eq!(normal_forms::by_images(rows.clone())?, normal_forms::by_elimination(rows)?);
        Ok(())
    });
}
