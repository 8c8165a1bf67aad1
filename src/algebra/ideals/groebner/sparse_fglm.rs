//! The change to lex for solutions that differ in a linear form x (Faugère and Mou).
//!
//! Multiplying by the last variable mostly takes one standard monomial to another, so its matrix is quick to apply. A
//! linear form on 1, x, x², … gives a sequence whose recurrence divides the minimal polynomial of x. If its
//! degree is the quotient's dimension, every other variable v is a polynomial in x: the ratio of the
//! numerators of the series for v, v·x, v·x², … and for the powers alone.

use super::Order;
use super::f4::{Division, RowField, Sparse};
use super::monomials::divides;
use crate::algebra::dense::{self, Dense};
use crate::algebra::interpolation::sparse::recurrence;
use crate::algebra::numbers::Field;
use crate::algebra::random::Random;
use crate::algebra::{Poly, Result, budget};
use rustc_hash::FxHashMap;

/// A monomial in the quotient.
enum Element {
    Standard(usize),
    /// The remainder of this row of the division.
    Row(usize),
}

pub struct Multiplication {
    pub division: Division,
    /// The coordinate of each column that is a standard monomial.
    coordinates: Vec<usize>,
    /// x times each standard monomial, of which the first is 1.
    products: Vec<Element>,
    /// The variables that are wanted.
    variables: Vec<Element>,
}

impl Multiplication {
    /// By a linear form whose first coefficient is 1, for the reduced grevlex basis of a quotient with this
    /// positive dimension. Some variables are wanted in terms of the form.
    pub fn by(
        form: &Poly,
        basis: &[Poly],
        dimension: usize,
        wanted: impl Iterator<Item = usize>,
    ) -> Result<Multiplication> {
        let (ring, count) = (form.ring(), form.ring().variable_count());
        budget::reserve(dimension as f64 * (8 * count + 100) as f64)?;
        let leading: Vec<&[u32]> = basis.iter().map(|element| Order::Grevlex.leading_monomial(element)).collect();
        let times = |monomial: &[u32], variable: usize| {
            Vec::from_iter((0..count).map(|v| monomial[v] + u32::from(v == variable)))
        };
        let mut standard = vec![vec![0; count]];
        for index in 0..dimension {
            // Raising only from the last variable that occurs on meets each monomial once.
            for variable in standard[index].iter().rposition(|&exponent| exponent > 0).unwrap_or(0)..count {
                budget::spend(3 * leading.len() + 50)?;
                let higher = times(&standard[index], variable);
                standard.extend((!leading.iter().any(|lower| divides(lower, &higher))).then_some(higher));
            }
        }
        let (places, mut rows): (FxHashMap<&[u32], usize>, _) =
            (standard.iter().map(Vec::as_slice).zip(0..).collect(), Vec::new());
        let mut element = |poly: Poly| match places.get(poly.exponents(0)).filter(|_| poly.term_count() == 1) {
            Some(&place) => Element::Standard(place),
            None => Element::Row((rows.len(), rows.push(poly)).0),
        };
        let products = standard.iter().map(|monomial| form.mul(&Poly::monomial(ring, monomial)).map(&mut element));
        let products = products.collect::<Result<_>>()?;
        let variables = wanted.map(|variable| element(Poly::variable_power(ring, variable, 1))).collect();
        let division = Division::new(ring, basis, &rows, Order::Grevlex)?;
        let coordinates =
            division.monomials().map(|monomial| places.get(&monomial[..]).copied().unwrap_or(0)).collect();
        Ok(Multiplication { division, coordinates, products, variables })
    }

    /// The elements, from the remainders of the division. Each is 1 and then its tail by rising power of x.
    /// `None` unless the sequence proves them.
    pub fn elements<F: RowField>(&self, field: &F, remainders: Vec<Sparse<F>>) -> Result<Option<Vec<Dense<F>>>> {
        let dimension = self.products.len();
        budget::reserve(((remainders.len() + self.variables.len()) * dimension * size_of::<F::Element>()) as f64)?;
        let rows: Vec<Dense<F>> = remainders.into_iter().map(|row| self.in_coordinates(row)).collect();
        let (mut random, work) = (Random::new(1), rows.iter().map(Vec::len).sum::<usize>() + 6 * dimension);
        let mut form: Dense<F> = (0..dimension).map(|_| field.random(&mut random)).collect();
        let (mut powers, mut multiples) = (Vec::new(), vec![Vec::new(); self.variables.len()]);
        for power in 0..2 * dimension + 2 {
            budget::report("powers", power, 2 * dimension);
            dense::charge(field, work);
            let value = |element: &Element| match *element {
                Element::Standard(place) => form[place],
                Element::Row(row) => field.dot(&rows[row], &form),
            };
            powers.push(form[0]);
            for (sequence, variable) in multiples.iter_mut().zip(&self.variables).filter(|_| power < dimension) {
                sequence.push(value(variable));
            }
            form = self.products.iter().map(value).collect();
        }
        let Some(minimal) = recurrence(field, &powers) else { return Ok(None) };
        let degree = minimal.len() - 1;
        if degree < dimension && !(self.variables.is_empty() && self.is_zero(field, &rows, &minimal)) {
            return Ok(None);
        }
        let numerator = |sequence: &[F::Element]| {
            let product = dense::product(field, &Vec::from_iter(sequence[..degree].iter().rev().copied()), &minimal);
            dense::trimmed::<F>(product.into_iter().skip(degree).collect())
        };
        let led = |tail: &[F::Element]| [&[field.one()], tail].concat();
        let mut elements = vec![led(&minimal[..degree])];
        if !multiples.is_empty() {
            let (common, modulus) = (numerator(&powers), dense::Modulus::new(field, &minimal));
            let Some(inverse) = dense::inverse_modulo(field, &common, &minimal) else { return Ok(None) };
            let negated_inverse = dense::scaled(field, inverse, field.neg(field.one()));
            for sequence in &multiples {
                let mut tail = modulus.product(&numerator(sequence), &negated_inverse);
                tail.resize(degree, F::ZERO);
                elements.push(led(&tail));
            }
        }
        Ok(Some(elements))
    }

    /// Standard monomials are numbered by degree, so a row ends early.
    fn in_coordinates<F: Field>(&self, row: Sparse<F>) -> Dense<F> {
        let places = row.columns.iter().map(|&column| self.coordinates[column as usize]);
        let mut dense = vec![F::ZERO; places.clone().max().map_or(0, |last| last + 1)];
        budget::charge(dense.len() + 2 * row.columns.len());
        places.zip(row.values).for_each(|(place, value)| dense[place] = value);
        dense
    }

    /// Whether a polynomial in x is zero in the quotient, by Horner's rule.
    fn is_zero<F: Field>(&self, field: &F, rows: &[Dense<F>], poly: &[F::Element]) -> bool {
        let mut sum = vec![F::ZERO; self.products.len()];
        for &coefficient in poly.iter().rev() {
            let mut next = vec![F::ZERO; sum.len()];
            next[0] = coefficient;
            for (product, &value) in self.products.iter().zip(&sum) {
                match *product {
                    Element::Standard(place) => next[place] = field.add(next[place], value),
                    Element::Row(row) => {
                        dense::charge(field, rows[row].len());
                        field.subtract_multiple(&mut next, field.neg(value), &rows[row]);
                    }
                }
            }
            dense::charge(field, 6 * sum.len());
            sum = next;
        }
        sum.iter().all(|&value| value == F::ZERO)
    }
}
