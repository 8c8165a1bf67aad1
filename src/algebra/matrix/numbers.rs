//! Matrices of numbers, which need no polynomial for each entry.

use super::{Rows, elimination};
use crate::algebra::numbers::Field;
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::{Int, Poly, ProductSum, Result, Ring, budget, limits, parallel};
use std::borrow::Cow;

/// A numerator and a positive denominator.
pub type Number<'a> = [&'a Int; 2];

/// A row or a column, as integers over one denominator.
struct Line<'a> {
    integers: Vec<Cow<'a, Int>>,
    denominator: Int,
}

impl<'a> Line<'a> {
    fn new(numbers: impl Iterator<Item = Number<'a>> + Clone) -> Result<Line<'a>> {
        let mut denominator = Int::ONE;
        for [_, below] in numbers.clone().filter(|number| !number[1].is_one()) {
            denominator = denominator.lcm(below);
            limits::check_bits(denominator.bits() as f64)?;
        }
        let cleared = |[above, below]: Number<'a>| match *below == denominator {
            true => Cow::Borrowed(above),
            false => Cow::Owned(above * &denominator.over(below)),
        };
        Ok(Line { integers: numbers.map(cleared).collect(), denominator })
    }

    fn bits(&self) -> u64 {
        self.integers.iter().map(|integer| integer.bits()).max().unwrap_or(0)
    }
}

/// The rows of `left` are as long as `right`, which has one.
pub fn product(ring: &Ring, left: &[Vec<Number>], right: &[Vec<Number>]) -> Result<Rows> {
    let rows = left.iter().map(|row| Line::new(row.iter().copied()));
    let columns = (0..right[0].len()).map(|column| Line::new(right.iter().map(move |row| row[column])));
    let lines = [rows.collect::<Result<Vec<_>>>()?, columns.collect::<Result<Vec<_>>>()?];
    budget::reserve((left.len() * right[0].len() * size_of::<Poly>()) as f64)?;
    let [a, b] = lines.each_ref().map(|lines| lines.iter().map(Line::bits).max().unwrap_or(0));
    limits::check_bits((a + b) as f64)?;
    if let Some(field) = ring.word_field() {
        return inner_products(ring, &lines, 1, |integer| field.reduce(integer), |u, v| field.dot(u, v).into());
    }
    if a.max(b) < 64 && a + b + u64::from(right.len().ilog2()) < 126 {
        let dot =
            |u: &[i64], v: &[i64]| u.iter().zip(v).map(|(&u, &v)| i128::from(u) * i128::from(v)).sum::<i128>().into();
        return inner_products(ring, &lines, 1, |integer| integer.to_i64().unwrap_or(0), dot);
    }
    let dot = |u: &[&Int], v: &[&Int]| {
        let mut sum = ProductSum::default();
        u.iter().zip(v).for_each(|(u, v)| sum.add(u, v));
        sum.take()
    };
    inner_products(ring, &lines, Int::product_cost(a as usize / 64 + 1, b as usize / 64 + 1), |integer| integer, dot)
}

fn inner_products<'a, T: Sync>(
    ring: &Ring,
    lines: &'a [Vec<Line>; 2],
    pair_cost: usize,
    convert: impl Fn(&'a Int) -> T,
    dot: impl Fn(&[T], &[T]) -> Int + Sync,
) -> Result<Rows> {
    let converted = |line: &'a Line| line.integers.iter().map(|integer| convert(integer)).collect();
    let [rows, columns] = lines.each_ref().map(|lines| lines.iter().map(converted).collect::<Vec<Vec<T>>>());
    parallel::map_small(rows.len(), |row| {
        let entry = |(column, line): (&Vec<T>, &Line)| {
            budget::spend(column.len() * pair_cost + 20)?;
            Ok(Poly::fraction(ring, dot(&rows[row], column), &(&lines[0][row].denominator * &line.denominator)))
        };
        columns.iter().zip(&lines[1]).map(entry).collect()
    })
}

/// Of a square matrix.
pub fn determinant(ring: &Ring, rows: &[Vec<Number>]) -> Result<Poly> {
    let order = rows.len();
    if let Some(p) = ring.modulus() {
        let value = with_prime_field!(p, |field| {
            budget::reserve((order * order * size_of_val(&field.one())) as f64)?;
            let mut entries = Vec::with_capacity(order * order);
            rows.iter().for_each(|row| entries.extend(row.iter().map(|number| field.reduce(number[0]))));
            field.lift(elimination::determinant(field, entries, order))
        });
        return Ok(Poly::integer(ring, value.unwrap_or(Int::ZERO)));
    }
    budget::reserve((order * order * size_of::<Poly>()) as f64)?;
    let (integers, mut scale, mut cleared) = (ring.without_fractions(), Int::ONE, Rows::new());
    for row in rows {
        budget::spend(8 * order)?;
        let line = Line::new(row.iter().copied())?;
        scale = scale.checked_mul(&line.denominator)?;
        cleared.push(line.integers.into_iter().map(|integer| Poly::integer(&integers, integer.into_owned())).collect());
    }
    super::determinant(&integers, cleared)?.lifted_to(ring).mul(&Poly::fraction(ring, Int::ONE, &scale))
}

/// The entries, if all are numbers.
pub fn of(rows: &[Vec<Poly>]) -> Option<Vec<Vec<Number<'_>>>> {
    rows.iter()
        .map(|row| row.iter().map(|entry| Some([entry.as_numerator()?, entry.denominator()])).collect())
        .collect()
}

#[test]
fn products_of_numbers_agree_with_those_of_polynomials() {
    crate::algebra::testing::for_each_case(120, |case| {
        let (sizes, bits) =
            ([0; 3].map(|_| case.below(40) / 4 * case.below(4) + 1), [3, 62, 63, 64, 200][case.below(5)]);
        let [left, right]: [Rows; 2] = [0, 1].map(|side| {
            (0..sizes[side]).map(|_| (0..sizes[side + 1]).map(|_| case.poly_with(0, 0, 1, bits)).collect()).collect()
        });
        assert_eq!(
            product(&case.ring, &of(&left).unwrap(), &of(&right).unwrap())?,
            super::multiply(&case.ring, &left, &right)?
        );
        Ok(())
    });
}
