//! The change to lex for solutions that differ in the last variable x (Faugère and Mou).
//!
//! Multiplying by x mostly takes one standard monomial to another, so its matrix is quick to apply. A
//! linear form on 1, x, x², … gives a sequence whose recurrence divides the minimal polynomial of x. If its
//! degree is the quotient's dimension, every other variable v is a polynomial in x: the ratio of the
//! numerators of the series for v, v·x, v·x², … and for the powers alone.

use super::Order;
use super::f4::{Division, RowField, Sparse};
use super::monomials::divides;
use crate::algebra::dense::{self, Dense, Steps};
use crate::algebra::interpolation::sparse::recurrence;
use crate::algebra::numbers::Field;
use crate::algebra::random::Random;
use crate::algebra::{Poly, Result, Ring, budget};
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
    /// The other variables that are wanted, from the last up.
    variables: Vec<Element>,
}

impl Multiplication {
    /// For the reduced grevlex basis of a quotient with this positive dimension. The variables from
    /// `first_wanted` on are kept.
    pub fn new(ring: &Ring, basis: &[Poly], dimension: usize, first_wanted: usize) -> Result<Multiplication> {
        let count = ring.variable_count();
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
        let (places, mut rows): (FxHashMap<&Vec<u32>, usize>, _) = (standard.iter().zip(0..).collect(), Vec::new());
        let mut element = |monomial: Vec<u32>| {
            rows.extend((!places.contains_key(&monomial)).then(|| Poly::monomial(ring, &monomial)));
            places.get(&monomial).map_or_else(|| Element::Row(rows.len() - 1), |&place| Element::Standard(place))
        };
        let products = standard.iter().map(|monomial| element(times(monomial, count - 1))).collect();
        let others = (first_wanted..count - 1).rev();
        let variables = others.map(|variable| element(times(&standard[0], variable))).collect();
        let division = Division::new(ring, basis, &rows, Order::Grevlex)?;
        let coordinates = division.monomials().map(|monomial| places.get(&monomial).copied().unwrap_or(0)).collect();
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
            let steps = Steps::down_to(field, &minimal, &common, 0);
            let ([unit, _], [[_, cofactor], _]) = (steps.apply(field, &minimal, &common), steps.rows);
            let negated_inverse = dense::scaled(field, cofactor, field.neg(field.inverse(unit[0])));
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
