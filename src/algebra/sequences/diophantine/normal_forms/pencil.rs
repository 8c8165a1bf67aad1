//! The invariant factors of x·I - A, from Krylov's sequences.
//!
//! Over QQ, the last one is the minimal polynomial m. No prime gives it a higher degree, and m(A) is
//! zero once it vanishes modulo more primes than its entries have room for. Each factor before it divides
//! the next and what is left of the determinant, so the gcds of those bound the degrees from the last
//! factor back. A prime can only lower these sums of degrees: if one attains them, the gcds are the factors.

use super::by_forms;
use crate::algebra::dense::Dense;
use crate::algebra::matrix::{Pencil, Rows, determinant};
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::numbers::lifting::Lifted;
use crate::algebra::numbers::{Field, WordField};
use crate::algebra::{Domain, Int, Poly, Result, Ring, Univariate, budget, gcd, parallel};

/// The factors other than 1, up to numbers, for a square matrix over ZZ or GF(p). `None` if it is no
/// pencil, or its blocks are of too many sizes for the proof.
pub fn factors(ring: &Ring, rows: &Rows) -> Result<Option<Vec<Poly>>> {
    let Some(pencil) = Pencil::of(rows) else { return Ok(None) };
    if let Some(p) = ring.modulus() {
        return with_prime_field!(p, |field| in_field(&pencil, ring, field).map(Some));
    }
    let Some(first) = pencil.fields().next() else { return Ok(None) };
    let (image, mut rest) = (modulo(&pencil, ring, &first)?, determinant(ring, rows.clone())?.numeric_primitive()?);
    if image.len() == 1 {
        return Ok(Some(vec![rest]));
    }
    let (mut bound, mut factors) = (minimal_polynomial(&pencil, ring)?, Vec::new());
    for image in image.iter().rev() {
        let factor = gcd::gcd(&bound, &rest)?;
        if factor.degree(pencil.variable) != image.degree(pencil.variable) {
            return Ok(None);
        }
        (rest, bound) = (rest.over(&factor)?, factor.clone());
        factors.insert(0, factor);
    }
    Ok(Some(factors))
}

fn in_field<F: Field>(pencil: &Pencil, ring: &Ring, field: &F) -> Result<Vec<Poly>> {
    budget::reserve((3 * pencil.leading.len().pow(2) * size_of::<F::Element>()) as f64)?;
    let entry =
        |entry: &Dense<F>| Univariate::new(&Poly::from_image(ring, field, pencil.variable, entry), pencil.variable);
    // Reversing both orders makes the triangle an upper one.
    let rows =
        pencil.relations(field).iter().rev().map(|row| row.iter().rev().map(entry).collect()).collect::<Result<_>>()?;
    Ok(by_forms(rows)?.into_iter().filter(|factor| !factor.is_number()).collect())
}

fn modulo(pencil: &Pencil, ring: &Ring, field: &WordField) -> Result<Vec<Poly>> {
    in_field(pencil, &ring.with_domain(Domain::PrimeField(field.size())), field)
}

/// It is found for d·A, which has integer entries, and so a monic one over ZZ.
fn minimal_polynomial(pencil: &Pencil, ring: &Ring) -> Result<Poly> {
    let scale = pencil.leading.iter().fold(Int::ONE, |lcm, leading| lcm.lcm(leading));
    let row_sum = |(row, leading): (&Vec<&Int>, &&Int)| {
        &row.iter().fold(Int::ONE, |sum, entry| &sum + &entry.abs()) * &scale.over(&leading.abs())
    };
    let norm_bits = pencil.constants.iter().zip(&pencil.leading).map(row_sum).map(|sum| sum.bits()).max().unwrap_or(0);
    let (mut fields, mut lifted) = (pencil.fields(), Lifted::new(0));
    loop {
        let entry_bits = (0..).zip(&lifted.values).map(|(power, value)| value.bits() + power * norm_bits).max();
        let needed = entry_bits.map_or(1, |bits| bits + u64::from(lifted.values.len().ilog2()) + 3);
        let Some(missing) = needed.checked_sub(lifted.modulus.bits()) else { break };
        let round: Vec<WordField> =
            fields.by_ref().take((missing.min(lifted.modulus.bits()) / 49 + 1) as usize).collect();
        let images = parallel::map_small(round.len(), |index| {
            let (field, factors) = (&round[index], modulo(pencil, ring, &round[index])?);
            let mut image = factors[factors.len() - 1].image(field, pencil.variable)?;
            image
                .iter_mut()
                .rev()
                .zip(field.powers(field.reduce(&scale)))
                .for_each(|(c, power)| *c = field.mul(*c, power));
            Ok(image)
        })?;
        for (field, image) in round.iter().zip(images) {
            if image.len() > lifted.values.len() {
                lifted = Lifted::new(image.len());
            }
            if image.len() == lifted.values.len() {
                lifted.add(field, &image)?;
            }
        }
    }
    let stretched = Poly::variable_power(ring, pencil.variable, 1).scaled(&scale)?;
    Poly::from_dense(ring, pencil.variable, lifted.values, &Int::ONE)
        .substitute(&[(pencil.variable, stretched)])?
        .numeric_primitive()
}

#[test]
fn pencils_have_the_invariant_factors_of_their_forms() {
    let mut found = 0;
    crate::algebra::testing::for_each_case(300, |case| {
        // Jordan blocks with few eigenvalues, hidden by a change of basis.
        let (order, ring) = (case.below(7) + 2, case.ring.clone());
        let values = [0; 2].map(|_| case.poly_with(0, 0, 1, 40));
        let mut rows: Rows = vec![vec![Poly::zero(&ring); order]; order];
        for i in 0..order {
            rows[i][i] = &Poly::variable_power(&ring, 0, 1) - &values[case.below(4) / 3];
            if i > 0 && case.below(2) == 0 {
                rows[i - 1][i] = Poly::one(&ring);
            }
        }
        for _ in 0..order {
            let (i, step) = (case.below(order), case.below(order - 1) + 1);
            let j = (i + step) % order;
            rows[i] = rows[i].iter().zip(&rows[j]).map(|(a, b)| a + b).collect();
            rows.iter_mut().for_each(|row| row[j] = &row[j] - &row[i]);
        }
        let vectors: Vec<super::Vector> =
            rows.iter().map(|row| row.iter().map(|entry| Univariate::new(entry, 0).unwrap()).collect()).collect();
        found += usize::from(factors(&ring.without_fractions(), &super::numerators(&vectors)?)?.is_some());
        assert_eq!(super::invariant_factors(vectors.clone())?, by_forms(vectors)?);
        Ok(())
    });
    assert!(found > 200);
}
