//! Hermite's form without parameters: over GF(p) directly, and over QQ from its images modulo primes.
//!
//! A candidate H is proved in two steps. Every row of the input is a combination of its rows, so the
//! product of its pivots divides the gcd of the input's largest minors on their columns. That gcd divides
//! one minor which is computed exactly. A prime that keeps this minor's degree keeps the gcd's, and the
//! image of H shows that it is no higher than the product's. So the two span the same.

use super::image::{Form, Row};
use crate::algebra::dense::integers;
use crate::algebra::matrix::{Rows, determinant};
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::numbers::lifting::Lifted;
use crate::algebra::numbers::{Field, WordField, primes};
use crate::algebra::{Int, Poly, Result, Ring, budget, dense, parallel};
use std::collections::HashMap;

/// Each row's pivot column, and the lengths that its entries are padded to.
type Shape = Vec<(usize, Vec<usize>)>;

/// The nonzero rows, with monic pivots, for a matrix over ZZ or GF(p).
pub fn hermite(ring: &Ring, rows: &Rows, variable: usize) -> Result<Rows> {
    if let Some(p) = ring.modulus() {
        return with_prime_field!(p, |field| {
            let lifted = |(_, row): (usize, Vec<Vec<_>>)| {
                row.iter().map(|entry| Poly::from_image(ring, field, variable, entry)).collect()
            };
            Ok(Form::of(field, images(field, rows, variable)?).rows.into_iter().map(lifted).collect())
        });
    }
    // Unlucky primes give other shapes, and are outvoted.
    let mut votes: HashMap<Shape, (Vec<WordField>, Vec<Lifted>)> = HashMap::new();
    let (mut fields, mut used) = (primes::smooth(), 0);
    loop {
        budget::report("primes", used, 0);
        let round: Vec<WordField> = fields.by_ref().take(used / 4 + 2).collect();
        used += round.len();
        let forms = parallel::map_small(round.len(), |index| {
            Ok(Form::of(&round[index], images(&round[index], rows, variable)?))
        })?;
        let shapes: Vec<Shape> = forms.iter().map(shape_of).collect();
        for indices in Vec::from_iter(0..round.len()).chunk_by(|&a, &b| shapes[a] == shapes[b]) {
            let (shape, new) = (&shapes[indices[0]], &round[indices[0]..][..indices.len()]);
            let (agreeing, lifted) = votes
                .entry(shape.clone())
                .or_insert_with(|| (Vec::new(), shape.iter().map(|row| Lifted::new(row.1.iter().sum())).collect()));
            agreeing.extend(new);
            for (row, lifted) in lifted.iter_mut().enumerate() {
                lifted.add_all(
                    new,
                    &indices.iter().map(|&index| padded(&forms[index].rows[row].1, &shape[row].1)).collect::<Vec<_>>(),
                )?;
            }
        }
        let (shape, last) = (&shapes[round.len() - 1], &forms[round.len() - 1]);
        let (agreeing, lifted) = &votes[shape];
        if 2 * agreeing.len() > used
            && let Some(candidate) = candidate(&ring.over_field(), shape, lifted, variable)?
            && spans(&candidate, shape, rows)?
        {
            let minor =
                last.independent.iter().map(|&row| shape.iter().map(|pivot| rows[row][pivot.0].clone()).collect());
            let minor = determinant(ring, minor.collect())?;
            if agreeing.iter().any(|field| field.reduce(&minor.coefficients()[0]) != 0) {
                return Ok(candidate);
            }
        }
    }
}

fn images<F: Field>(field: &F, rows: &Rows, variable: usize) -> Result<Vec<Row<F>>> {
    rows.iter()
        .map(|row| row.iter().map(|entry| entry.image(field, variable).map(dense::trimmed::<F>)).collect())
        .collect()
}

/// An entry above a pivot has room for any remainder, so that a coefficient that happens to vanish changes no shape.
fn shape_of(form: &Form<WordField>) -> Shape {
    let pivot_length = |column: usize| form.rows.iter().find(|row| row.0 == column).map(|row| row.1[column].len());
    let lengths = |(pivot, row): &(usize, Row<WordField>)| {
        let length = |column: usize| {
            pivot_length(column).filter(|_| column > *pivot).map_or(row[column].len(), |length| length - 1)
        };
        (*pivot, (0..row.len()).map(length).collect())
    };
    form.rows.iter().map(lengths).collect()
}

fn padded(row: &Row<WordField>, lengths: &[usize]) -> Vec<u64> {
    row.iter()
        .zip(lengths)
        .flat_map(|(entry, &length)| entry.iter().copied().chain(std::iter::repeat(0)).take(length))
        .collect()
}

/// The rows that the residues stand for, if they are enough.
fn candidate(ring: &Ring, shape: &Shape, lifted: &[Lifted], variable: usize) -> Result<Option<Rows>> {
    let mut rows = Rows::new();
    for ((_, lengths), lifted) in shape.iter().zip(lifted) {
        let Some((numerators, denominator)) = lifted.fractions()? else { return Ok(None) };
        let mut numerators = numerators.into_iter();
        let entry = |&length: &usize| {
            let mut coefficients: Vec<Int> = numerators.by_ref().take(length).collect();
            integers::trim(&mut coefficients);
            Poly::from_dense(ring, variable, coefficients, &denominator)
        };
        rows.push(lengths.iter().map(entry).collect());
    }
    Ok(Some(rows))
}

/// Whether each of the rows is a combination of those of a form.
fn spans(form: &Rows, shape: &Shape, rows: &Rows) -> Result<bool> {
    let checks = parallel::map_small(rows.len(), |row| {
        let mut multipliers: Vec<Poly> = Vec::new();
        for (column, entry) in rows[row].iter().cloned().map(Poly::over_field).enumerate() {
            let rest = &entry - &Poly::dot(entry.ring(), multipliers.iter().zip(form.iter().map(|row| &row[column])))?;
            if shape.get(multipliers.len()).is_some_and(|pivot| pivot.0 == column) {
                let Some(multiplier) = rest.div_exact(&form[multipliers.len()][column])? else { return Ok(false) };
                multipliers.push(multiplier);
            } else if !rest.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    })?;
    Ok(!checks.contains(&false))
}
