//! Ranks and inverses, by Gauss and Jordan's elimination: in a finite field, from primes, or free of fractions.

use super::{Rows, determinant};
use crate::algebra::dense::{self, Dense};
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::numbers::remainders::Moduli;
use crate::algebra::numbers::{Field, primes};
use crate::algebra::random::Random;
use crate::algebra::{Error, Int, Poly, Result, Ring, budget, limits, parallel};

/// Below this order, primes cost more than fractions do.
const PRIMES_FROM_ORDER: usize = 6;

/// Brings so many first columns to their reduced echelon form, and returns their rank.
fn reduce_in<F: Field>(field: &F, rows: &mut [Dense<F>], columns: usize) -> usize {
    let mut rank = 0;
    for column in 0..columns {
        let Some(pivot) = (rank..rows.len()).find(|&row| rows[row][column] != F::ZERO) else { continue };
        rows.swap(rank, pivot);
        let mut own = std::mem::take(&mut rows[rank]);
        let inverse = field.inverse(own[column]);
        field.scale(&mut own[column..], inverse);
        for row in rows.iter_mut().filter(|row| row.get(column).is_some_and(|&entry| entry != F::ZERO)) {
            dense::charge(field, own.len());
            let factor = row[column];
            field.subtract_multiple(&mut row[column..], factor, &own[column..]);
        }
        (rows[rank], rank) = (own, rank + 1);
    }
    rank
}

/// The same with every entry a minor, so that each division is exact (Bareiss). The rows above a pivot are cleared only if asked.
fn reduce_without_fractions(ring: &Ring, rows: &mut Rows, columns: usize, clears_above: bool) -> Result<usize> {
    let (mut rank, mut previous) = (0, Poly::one(ring));
    for column in 0..columns {
        budget::report("columns", column, columns);
        let Some(pivot) =
            (rank..rows.len()).filter(|&row| !rows[row][column].is_zero()).min_by_key(|&row| rows[row][column].words())
        else {
            continue;
        };
        rows.swap(rank, pivot);
        let own = &rows[rank];
        *rows = parallel::map_small(rows.len(), |index| {
            let (row, negated) = (&rows[index], -&rows[index][column]);
            let entry = |(entry, above): (&Poly, &Poly)| {
                Poly::dot(ring, [(entry, &own[column]), (&negated, above)])?.over(&previous)
            };
            if index == rank || index < rank && !clears_above {
                Ok(row.clone())
            } else {
                row.iter().zip(own).map(entry).collect()
            }
        })?;
        (previous, rank) = (rows[rank][column].clone(), rank + 1);
    }
    Ok(rank)
}

/// Each row times the least common denominator of its entries, and those denominators.
pub(super) fn cleared(ring: &Ring, rows: &[Vec<Poly>]) -> Result<(Rows, Vec<Poly>)> {
    let flat = ring.spelling().without_fractions();
    let parts = |entry: &Poly| match ring.flat() {
        Some(_) if ring.has_parameters() => entry.flat().into_owned(),
        Some(_) => [entry.flat()[0].numerator(), entry.flat()[0].denominator_poly()],
        None => [entry.numerator(), entry.denominator_poly()],
    };
    let clear = |row: &Vec<Poly>| {
        let parts: Vec<[Poly; 2]> = row.iter().map(parts).collect();
        let common = parts
            .iter()
            .filter(|part| !part[1].is_one())
            .try_fold(Poly::one(&flat), |lcm, part| crate::algebra::gcd::lcm(&lcm, &part[1]))?;
        Ok((parts.iter().map(|[above, below]| above.mul(&common.over(below)?)).collect::<Result<Vec<Poly>>>()?, common))
    };
    Ok(rows.iter().map(clear).collect::<Result<Vec<_>>>()?.into_iter().unzip())
}

/// A quotient of two polynomials that [`cleared`] gave, in their original ring.
pub(super) fn restored(ring: &Ring, above: Poly, below: &Poly) -> Result<Poly> {
    let back = |poly: Poly| {
        if ring.flat().is_some() {
            Poly::from_flat(ring, poly.lifted_to(ring.spelling()))
        } else {
            poly.lifted_to(ring)
        }
    };
    back(above).divide(&back(below.clone()))
}

fn image<F: Field>(field: &F, rows: &Rows) -> Vec<Dense<F>> {
    rows.iter()
        .map(|row| row.iter().map(|entry| field.reduce(entry.as_numerator().unwrap_or(&Int::ZERO))).collect())
        .collect()
}

pub fn rank(ring: &Ring, mut rows: Rows) -> Result<usize> {
    let (columns, mut random) = (rows.first().map_or(0, Vec::len), Random::new(1));
    if ring.relation().is_some() {
        return reduce_without_fractions(ring, &mut rows, columns, false);
    }
    let (flat, mut rows) = (&ring.spelling().without_fractions(), cleared(ring, &rows)?.0);
    // The rank at a point modulo a prime is a lower bound, and most often the highest possible.
    let p = flat.modulus().cloned().unwrap_or_else(|| Int::from((1_u64 << 31) - 1));
    let field = flat.with_domain(crate::algebra::Domain::PrimeField(p.clone()));
    let point = Vec::from_iter(
        (0..flat.variable_count()).map(|variable| (variable, Poly::integer(&field, random.integer(40)))),
    );
    let value = |entry: &Poly| entry.clone().into_ring(&field).ok_or(Error::DivisionByZero)?.substitute(&point);
    let at_point = rows.iter().map(|row| row.iter().map(value).collect()).collect::<Result<Rows>>()?;
    let least = with_prime_field!(&p, |field| reduce_in(field, &mut image(field, &at_point), columns));
    let is_exact =
        least == columns.min(rows.len()) || flat.modulus().is_some() && rows.iter().flatten().all(Poly::is_number);
    if is_exact { Ok(least) } else { reduce_without_fractions(flat, &mut rows, columns, false) }
}

/// Of a square matrix. A singular one is a division by zero.
pub fn inverse(ring: &Ring, rows: Rows) -> Result<Rows> {
    limits::check_matrix_order(rows.len())?;
    let (flat, (rows, scales)) = (&ring.spelling().without_fractions(), cleared(ring, &rows)?);
    let (adjugate, determinant) = multiple_of_inverse(flat, rows)?;
    let row = |index: usize| {
        adjugate[index]
            .iter()
            .zip(&scales)
            .map(|(entry, scale)| restored(ring, entry.mul(scale)?, &determinant))
            .collect()
    };
    parallel::map_small(adjugate.len(), row)
}

/// Over ZZ or GF(p), the inverse times a polynomial, and that polynomial.
fn multiple_of_inverse(ring: &Ring, mut rows: Rows) -> Result<(Rows, Poly)> {
    let (order, are_numbers) = (rows.len(), rows.iter().flatten().all(Poly::is_number));
    let whole = (are_numbers && ring.modulus().is_none() && order >= PRIMES_FROM_ORDER)
        .then(|| determinant(ring, rows.clone()))
        .transpose()?;
    rows.iter_mut()
        .enumerate()
        .for_each(|(i, row)| row.extend((0..order).map(|j| Poly::integer(ring, i32::from(i == j)))));
    if let Some(p) = ring.modulus().filter(|_| are_numbers) {
        return with_prime_field!(p, |field| {
            let mut rows = image(field, &rows);
            (reduce_in(field, &mut rows, order) == order).then_some(()).ok_or(Error::DivisionByZero)?;
            let rows = rows.iter().map(|row| dense::integers::lifted(field, &row[order..]));
            Ok((
                rows.map(|row| row.into_iter().map(|entry| Poly::integer(ring, entry)).collect()).collect(),
                Poly::one(ring),
            ))
        });
    }
    let Some(whole) = whole else {
        (reduce_without_fractions(ring, &mut rows, order, true)? == order)
            .then_some(())
            .ok_or(Error::DivisionByZero)?;
        let multiple = rows.first().map_or(Poly::one(ring), |row| row[0].clone());
        return Ok((rows.into_iter().map(|mut row| row.split_off(order)).collect(), multiple));
    };
    let value = whole.as_numerator().filter(|value| !value.is_zero()).ok_or(Error::DivisionByZero)?;
    // Hadamard's bound holds for every minor.
    let bits: f64 =
        rows.iter().map(|row| row.iter().map(Poly::bits).max().unwrap_or(0) as f64 + (order as f64).log2() / 2.0).sum();
    limits::check_polynomial((order * order) as f64, 3.0 * bits, 0)?;
    let fields =
        Vec::from_iter(primes::smooth().filter(|field| field.reduce(value) != 0).take(primes::smooth_count_for(bits)));
    let images = parallel::map_small(fields.len(), |prime| {
        let (field, mut rows) = (&fields[prime], image(&fields[prime], &rows));
        reduce_in(field, &mut rows, order);
        rows.iter_mut().for_each(|row| field.scale(row, field.reduce(value)));
        Ok(rows)
    })?;
    let moduli = Moduli::new(fields);
    let row = |i: usize| {
        Ok((order..2 * order).map(|j| Poly::integer(ring, moduli.integer(|prime| images[prime][i][j]))).collect())
    };
    Ok((parallel::map_small(order, row)?, whole.clone()))
}

#[test]
fn a_product_has_the_rank_of_its_factors_and_an_inverse_inverts() {
    crate::algebra::testing::for_each_case(100, |case| {
        let (ring, degree) = (case.ring.over_field(), case.below(2));
        let order = if degree == 0 { 1 + case.below(8) } else { 1 + case.below(3) };
        let rows: Rows =
            (0..order).map(|_| (0..order).map(|_| case.poly_with(degree, 0, 2, 40).over_field()).collect()).collect();
        let whole = determinant(&ring, rows.clone())?;
        assert_eq!(rank(&ring, rows.clone())? == order, !whole.is_zero());
        let doubled = Vec::from_iter(rows.iter().chain(&rows).map(|row| [&row[..], row].concat()));
        assert_eq!(rank(&ring, doubled)?, rank(&ring, rows.clone())?);
        match inverse(&ring, rows.clone()) {
            Ok(inverse) => {
                let product = super::multiply(&ring, &rows, &inverse)?;
                assert!(
                    (0..order).all(|i| (0..order).all(|j| product[i][j] == Poly::integer(&ring, i32::from(i == j))))
                );
            }
            Err(_) => assert!(!whole.is_unit()),
        }
        Ok(())
    });
}
