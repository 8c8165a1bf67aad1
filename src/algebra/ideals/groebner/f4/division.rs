//! Division by a fixed basis, with the matrices of F4: normal forms, membership and Buchberger's criterion.

use super::blocks::{RowField, Workspace};
use super::echelon::{Elimination, Sparse};
use super::matrix::{Draft, Matrix};
use super::packing::{Packing, Supports};
use super::pairs::Pairs;
use super::vanishing::{Claim, Integers};
use crate::algebra::dense::{self, Dense};
use crate::algebra::groebner::Order;
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::numbers::{Field, WordField};
use crate::algebra::{Poly, Result, Ring};

/// Some nonzero polynomials and their divisors, over ZZ or GF(p), ready to be divided modulo any prime.
pub struct Division {
    packing: Packing,
    integers: Integers,
    matrix: Matrix,
    monomials: Vec<u64>,
}

impl Division {
    pub fn new(ring: &Ring, divisors: &[Poly], polys: &[Poly], order: Order) -> Result<Division> {
        Packing::fitting(ring, divisors.iter().chain(polys), order, |packing| {
            let (supports, lists) = Supports::of(packing, divisors.iter().chain(polys));
            let mut draft = Draft::new(&supports);
            (divisors.len()..lists.len()).try_for_each(|element| draft.add_element(element))?;
            let (matrix, monomials) = draft.close(&Vec::from_iter(0..divisors.len()))?;
            Ok(Division { packing: supports.packing, integers: Integers::new(lists), matrix, monomials })
        })
    }

    /// The monomial of each column.
    pub fn monomials(&self) -> impl Iterator<Item = Vec<u32>> {
        self.monomials.chunks_exact(self.packing.width).map(|monomial| self.packing.exponents(monomial))
    }

    /// For polynomials over the field. Each is made monic first, here and below.
    pub fn remainders<F: RowField>(&self, field: &F) -> Result<Vec<Sparse<F>>> {
        remainders(field, &monic_images(field, &self.integers), &self.matrix)
    }

    /// For polynomials over ZZ; `None` if the prime divides a leading coefficient.
    pub fn remainders_modulo(&self, field: &WordField) -> Result<Option<Vec<Sparse<WordField>>>> {
        let images = self.integers.images(field, 0..self.integers.lists.len());
        images.map(|images| remainders(field, &images, &self.matrix)).transpose()
    }
}

fn monic_images<F: Field>(field: &F, integers: &Integers) -> Vec<Dense<F>> {
    let monic = |list: &Vec<_>| {
        dense::charge(field, 10 * list.len());
        dense::scaled(field, list.iter().map(|c| field.reduce(c)).collect(), field.inverse(field.reduce(&list[0])))
    };
    integers.lists.iter().map(monic).collect()
}

fn remainders<F: RowField>(field: &F, coefficients: &[Dense<F>], matrix: &Matrix) -> Result<Vec<Sparse<F>>> {
    Elimination::new(field, &Workspace::new(), coefficients, matrix.column_count, &matrix.pivots)
        .remainders(&matrix.rows)
}

fn all_vanish(ring: &Ring, integers: &Integers, matrix: &Matrix) -> Result<bool> {
    let Some(p) = ring.modulus() else {
        return integers.all_vanish(&[Claim::new(matrix.column_count, matrix.pivots.iter().collect(), &matrix.rows)]);
    };
    with_prime_field!(p, |field| Ok(remainders(field, &monic_images(field, integers), matrix)?
        .iter()
        .all(|row| row.columns.is_empty())))
}

/// Whether some nonzero polynomials all have the remainder zero.
pub fn contains_all(ring: &Ring, basis: &[Poly], polys: &[Poly], order: Order) -> Result<bool> {
    let division = Division::new(ring, basis, polys, order)?;
    all_vanish(ring, &division.integers, &division.matrix)
}

/// Whether polynomials with minimal leading monomials are a Gröbner basis of an ideal that holds some others.
pub fn is_basis(ring: &Ring, basis: &[Poly], others: &[Poly], order: Order) -> Result<bool> {
    let meets_criterion = Packing::fitting(ring, basis, order, |packing| {
        let ((supports, lists), mut pairs) = (Supports::of(packing, basis), Pairs::default());
        (0..basis.len()).try_for_each(|element| pairs.insert(&supports, element))?;
        let integers = Integers::new(lists);
        while let Some(degree) = pairs.lowest_degree() {
            let mut draft = Draft::new(&supports);
            draft.add_pairs(&pairs.take(degree))?;
            if !all_vanish(ring, &integers, &draft.close(&pairs.active)?.0)? {
                return Ok(false);
            }
        }
        Ok(true)
    })?;
    Ok(meets_criterion && contains_all(ring, basis, others, order)?)
}
