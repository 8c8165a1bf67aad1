//! Matrices x·I - A, up to a factor in each row. Krylov's sequences v, A·v, A²·v, … reduce one to a
//! triangular matrix of low order, in as many steps as a determinant of numbers takes.

use crate::algebra::dense::{self, Dense, integers};
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::numbers::remainders::Moduli;
use crate::algebra::numbers::{Field, WordField, primes};
use crate::algebra::random::Random;
use crate::algebra::{Int, Poly, Result, Ring, budget, limits, parallel};

/// Row i is c_i·x·e_i + b_i, for integers or elements of GF(p).
pub struct Pencil<'a> {
    pub variable: usize,
    /// Each c_i, none of which is zero.
    pub leading: Vec<&'a Int>,
    pub constants: Vec<Vec<&'a Int>>,
}

impl<'a> Pencil<'a> {
    /// The numerators of a square matrix, if they have this form.
    pub fn of(rows: &'a [Vec<Poly>]) -> Option<Pencil<'a>> {
        let [variable] = rows.first()?[0].variables()[..] else { return None };
        let mut pencil = Pencil { variable, leading: Vec::new(), constants: Vec::new() };
        for (index, row) in rows.iter().enumerate() {
            let diagonal = Some(&row[index]).filter(|entry| entry.total_degree() == 1 && entry.is_only_in(variable))?;
            let constant = |(column, entry): (usize, &'a Poly)| match column == index {
                true => Some(diagonal.coefficients().get(1).unwrap_or(&Int::ZERO)),
                false => entry.as_numerator(),
            };
            pencil.constants.push(row.iter().enumerate().map(constant).collect::<Option<_>>()?);
            pencil.leading.push(&diagonal.coefficients()[0]);
        }
        Some(pencil)
    }

    /// The primes that divide no c_i.
    pub fn fields(&self) -> impl Iterator<Item = WordField> {
        primes::smooth().filter(|field| self.leading.iter().all(|leading| field.reduce(leading) != 0))
    }

    /// A lower triangular matrix with the same invariant factors, apart from ones. Its diagonal is monic.
    ///
    /// Row k is the relation that ends the sequence of the k-th vector, with a polynomial for each vector so far.
    pub fn relations<F: Field>(&self, field: &F) -> Vec<Vec<Dense<F>>> {
        let (order, mut random) = (self.leading.len(), Random::new(1));
        let inverses = field.inverses(&self.leading.iter().map(|leading| field.reduce(leading)).collect::<Vec<_>>());
        let row = |(row, inverse): (&Vec<&Int>, F::Element)| {
            dense::scaled(field, row.iter().map(|entry| field.reduce(entry)).collect(), field.neg(inverse))
        };
        let matrix: Vec<Dense<F>> = self.constants.iter().zip(inverses).map(row).collect();
        // An echelon form of the vectors so far. Each row is followed by its coordinates in them.
        let mut echelon: Vec<(usize, Dense<F>)> = Vec::new();
        let (mut starts, mut relations) = (Vec::new(), Vec::new());
        while echelon.len() < order {
            let (start, mut vector) = (echelon.len(), Vec::from_iter((0..order).map(|_| field.random(&mut random))));
            let coordinates = loop {
                dense::charge(field, 3 * order * order);
                let mut rest = vector.clone();
                rest.resize(order + echelon.len(), F::ZERO);
                rest.push(field.one());
                for (pivot, row) in &echelon {
                    let factor = rest[*pivot];
                    field.subtract_multiple(&mut rest[*pivot..], factor, &row[*pivot..]);
                }
                let Some(pivot) = rest[..order].iter().position(|&entry| entry != F::ZERO) else {
                    break rest.split_off(order);
                };
                let inverse = field.inverse(rest[pivot]);
                echelon.push((pivot, dense::scaled(field, rest, inverse)));
                vector = matrix.iter().map(|row| field.dot(row, &vector)).collect();
            };
            if echelon.len() > start {
                starts.push(start);
                let ends = starts[1..].iter().copied().chain([coordinates.len()]);
                let part = |(&start, end): (&usize, usize)| dense::trimmed::<F>(coordinates[start..end].to_vec());
                relations.push(starts.iter().zip(ends).map(part).collect::<Vec<_>>());
            }
        }
        relations.iter_mut().for_each(|relation| relation.resize(starts.len(), Vec::new()));
        relations
    }

    fn determinant_in<F: Field>(&self, field: &F) -> Dense<F> {
        let leading =
            self.leading.iter().fold(field.one(), |product, leading| field.mul(product, field.reduce(leading)));
        let relations = self.relations(field);
        (0..relations.len())
            .fold(vec![leading], |product, index| dense::product(field, &product, &relations[index][index]))
    }

    /// Over ZZ its coefficients have at most so many bits.
    pub fn determinant(&self, ring: &Ring, bits: f64) -> Result<Poly> {
        let order = self.leading.len();
        if let Some(p) = ring.modulus() {
            return with_prime_field!(p, |field| {
                budget::reserve((3 * order * order * size_of_val(&field.one())) as f64)?;
                Ok(Poly::from_image(ring, field, self.variable, &self.determinant_in(field)))
            });
        }
        limits::check_bits(bits)?;
        let fields: Vec<WordField> = self.fields().take(primes::smooth_count_for(bits)).collect();
        let images = parallel::map_small(fields.len(), |index| {
            budget::report("modular images", index, fields.len());
            Ok(self.determinant_in(&fields[index]))
        })?;
        let moduli = Moduli::new(fields);
        let mut coefficients =
            parallel::map_small(order + 1, |power| Ok(moduli.integer(|prime| images[prime][power])))?;
        integers::trim(&mut coefficients);
        Ok(Poly::from_dense(ring, self.variable, coefficients, &Int::ONE))
    }
}

#[test]
fn the_determinant_of_a_pencil_is_that_of_its_matrix() {
    use crate::algebra::testing::{division_free_determinant, for_each_case};
    for_each_case(200, |case| {
        let (order, ring, zeros) = (case.below(7) + 1, case.ring.without_fractions(), case.below(4));
        let mut rows: super::Rows = (0..order).map(|_| vec![Poly::zero(&ring); order]).collect();
        for (i, j) in (0..order * order).map(|index| (index / order, index % order)) {
            if case.below(3) >= zeros {
                rows[i][j] = case
                    .unlucky_poly(0, 1)
                    .numerator()
                    .coefficients()
                    .first()
                    .map_or(Poly::zero(&ring), |c| Poly::integer(&ring, c.clone()));
            }
            if i == j {
                let leading = case.nonzero(0, 1).coefficients()[0].clone();
                rows[i][j] = &rows[i][j] + &Poly::variable_power(&ring, 0, 1).scaled(&leading)?;
            }
        }
        let bits = super::modular::grid(&ring, &rows)?.bits;
        assert_eq!(Pencil::of(&rows).unwrap().determinant(&ring, bits)?, division_free_determinant(&ring, &rows)?);
        Ok(())
    });
}
