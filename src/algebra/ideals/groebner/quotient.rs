//! The quotient by an ideal modulo a prime, as a vector space on its standard monomials.

use super::buchberger;
use super::hilbert::Series;
use super::monomials::{Order, divides};
use super::reducer::Reducer;
use crate::algebra::numbers::{Field, WordField};
use crate::algebra::{Poly, Result, Ring, budget, dense};
use rustc_hash::FxHashMap;

/// Products are found from one another only to this depth, to spare the stack.
const MAX_DEPTH: usize = 200;

/// Coordinates; those past the end are zero.
pub type Vector = Vec<u64>;

/// A vector without its outer zeros.
#[derive(Clone, Default)]
struct Band {
    start: usize,
    values: Vec<u64>,
}

impl Band {
    fn new(vector: &[u64]) -> Band {
        let end = vector.iter().rposition(|&value| value != 0).map_or(0, |last| last + 1);
        let start = vector[..end].iter().position(|&value| value != 0).unwrap_or(0);
        Band { start, values: vector[start..end].to_vec() }
    }

    fn add_to(&self, field: &WordField, target: &mut Vector, factor: u64) -> Result<()> {
        target.resize(target.len().max(self.start + self.values.len()), 0);
        field.subtract_multiple(&mut target[self.start..], field.neg(factor), &self.values);
        budget::spend((self.values.len() as f64 * field.cost()) as usize + 15)
    }
}

pub struct Quotient {
    pub field: WordField,
    reducer: Reducer<WordField>,
    /// The standard monomials met so far, and the coordinate of each.
    monomials: Vec<u32>,
    coordinates: FxHashMap<u32, usize>,
    /// By coordinate and variable: the variable times that standard monomial, once it is known.
    products: Vec<Vec<Option<Band>>>,
}

impl Quotient {
    /// By the ideal of any generators.
    pub fn new(field: WordField, ring: &Ring, generators: &[Poly]) -> Result<Quotient> {
        Ok(Quotient::over(buchberger::complete(field, ring, generators, Order::Grevlex)?.0))
    }

    /// By a grevlex basis whose leading coefficients the prime does not divide.
    pub fn of_basis(field: WordField, ring: &Ring, basis: &[Poly]) -> Result<Quotient> {
        Reducer::with(field, ring, basis, Order::Grevlex).map(Quotient::over)
    }

    fn over(reducer: Reducer<WordField>) -> Quotient {
        Quotient {
            field: reducer.arithmetic,
            reducer,
            monomials: Vec::new(),
            coordinates: FxHashMap::default(),
            products: Vec::new(),
        }
    }

    /// The dimension, if it is finite.
    pub fn dimension(&self) -> Result<Option<usize>> {
        let leading: Vec<Vec<u32>> = self.reducer.divisors.iter().map(|divisor| divisor.leading.clone()).collect();
        let Some((codimension, degree)) = Series::of(&leading)?.codimension_and_degree() else { return Ok(Some(0)) };
        Ok(degree.to_i64().filter(|_| codimension == self.reducer.ring.variable_count()).map(|degree| degree as usize))
    }

    pub fn monomial(&mut self, exponents: &[u32]) -> Result<Vector> {
        let monomial = self.reducer.import(&Poly::monomial(&self.reducer.ring, exponents))?;
        let (remainder, mut vector) = (self.reducer.reduce(&monomial)?, Vector::new());
        // Numbering from the lowest up keeps a vector's last coordinate near its leading monomial.
        for (&monomial, &coefficient) in remainder.monomials.iter().zip(remainder.coefficients.iter()).rev() {
            let coordinate = *self.coordinates.entry(monomial).or_insert_with(|| {
                self.monomials.push(monomial);
                self.products.push(vec![None; exponents.len()]);
                self.monomials.len() - 1
            });
            vector.resize(vector.len().max(coordinate + 1), 0);
            vector[coordinate] = coefficient;
        }
        Ok(vector)
    }

    pub fn one(&mut self) -> Result<Vector> {
        self.monomial(&vec![0; self.reducer.ring.variable_count()])
    }

    pub fn times_variable(&mut self, variable: usize, vector: &[u64]) -> Result<Vector> {
        self.times_variable_within(MAX_DEPTH, variable, vector)
    }

    fn times_variable_within(&mut self, depth: usize, variable: usize, vector: &[u64]) -> Result<Vector> {
        budget::spend(vector.len())?;
        let mut product = Vector::new();
        for (coordinate, &value) in vector.iter().enumerate().filter(|(_, value)| **value != 0) {
            if self.products[coordinate][variable].is_none() {
                self.products[coordinate][variable] = Some(Band::new(&self.product(depth, variable, coordinate)?));
            }
            if let Some(column) = &self.products[coordinate][variable] {
                column.add_to(&self.field, &mut product, value)?;
            }
        }
        Ok(product)
    }

    /// A variable times a standard monomial. Where that is a multiple of a smaller such product which
    /// is not standard, it follows from it by linear algebra, which is far cheaper than division.
    fn product(&mut self, depth: usize, variable: usize, coordinate: usize) -> Result<Vector> {
        let mut exponents = self.reducer.table.exponents(self.monomials[coordinate]);
        exponents[variable] += 1;
        for other in (0..exponents.len()).rev().filter(|&other| depth > 0 && other != variable) {
            let Some(lower) = exponents[other].checked_sub(1) else { continue };
            exponents[other] = lower;
            if self.reducer.divisors.iter().any(|divisor| divides(&divisor.leading, &exponents)) {
                exponents[variable] -= 1;
                let standard = self.monomial(&exponents)?;
                let smaller = self.times_variable_within(depth - 1, variable, &standard)?;
                return self.times_variable_within(depth - 1, other, &smaller);
            }
            exponents[other] += 1;
        }
        self.monomial(&exponents)
    }

    /// poly·vector, by Horner's rule in all variables but the last, whose powers are tabulated.
    pub fn times(&mut self, poly: &Poly, vector: &[u64]) -> Result<Vector> {
        let Some(&last) = poly.variables().last() else {
            let factor = poly.as_numerator().map_or(0, |number| self.field.reduce(number));
            return Ok(vector.iter().map(|&value| self.field.mul(value, factor)).collect());
        };
        let (mut powers, mut power) = (vec![Band::new(vector)], vector.to_vec());
        for _ in 0..poly.degree(last) {
            power = self.times_variable(last, &power)?;
            powers.push(Band::new(&power));
        }
        self.horner(&poly.terms().collect::<Vec<_>>(), 0, last, &powers)
    }

    fn horner(
        &mut self,
        terms: &[(&[u32], &crate::algebra::Int)],
        variable: usize,
        last: usize,
        powers: &[Band],
    ) -> Result<Vector> {
        let (field, mut sum) = (self.field, Vector::new());
        if variable == last {
            let mut sums = Vector::new();
            for (exponents, coefficient) in terms {
                powers[exponents[last] as usize].add_to(&field, &mut sums, field.reduce(coefficient))?;
            }
            return Ok(sums);
        }
        let mut groups = terms.chunk_by(|a, b| a.0[variable] == b.0[variable]).peekable();
        while let Some(group) = groups.next() {
            let part = self.horner(group, variable + 1, last, powers)?;
            sum.resize(sum.len().max(part.len()), 0);
            sum.iter_mut().zip(part).for_each(|(sum, value)| *sum = field.add(*sum, value));
            for _ in groups.peek().map_or(0, |next| next[0].0[variable])..group[0].0[variable] {
                sum = self.times_variable(variable, &sum)?;
            }
        }
        Ok(sum)
    }

    /// The monic polynomial μ of least degree with μ(element)·start = 0. The dimension is finite.
    pub fn minimal_polynomial(&mut self, element: &Poly, start: Vector) -> Result<Vec<u64>> {
        let (mut span, mut power) = (Span::new(self.field), start);
        loop {
            if let Some(relation) = span.insert(&power)? {
                return Ok(relation);
            }
            power = self.times(element, &power)?;
        }
    }

    /// That of multiplication by an element: the product of its relations on one chain of powers after another.
    pub fn characteristic_polynomial(&mut self, element: &Poly, dimension: usize) -> Result<Vec<u64>> {
        let (mut span, mut product, mut spanning) = (Span::new(self.field), vec![1], Vec::<Vector>::new());
        let (mut power, variables) = (self.one()?, self.reducer.ring.variable_count());
        for next in 0.. {
            let known = span.rank;
            let relation = loop {
                if let Some(relation) = span.insert(&power)? {
                    break relation;
                }
                let higher = self.times(element, &power)?;
                spanning.push(std::mem::replace(&mut power, higher));
            };
            product = dense::product(&self.field, &product, &relation[known..]);
            if span.rank == dimension {
                break;
            }
            power = self.times_variable(next % variables, &spanning[next / variables])?;
        }
        Ok(product)
    }
}

/// The span of independent vectors, in echelon form.
pub struct Span {
    field: WordField,
    /// By last coordinate: a vector that is 1 there, and the combination that gives it.
    rows: Vec<Option<(Band, Band)>>,
    rank: usize,
}

impl Span {
    pub fn new(field: WordField) -> Span {
        Span { field, rows: Vec::new(), rank: 0 }
    }

    /// Adds an independent vector. For a dependent one, returns the coefficients, the last being 1,
    /// with which the vectors added and this one sum to zero.
    pub fn insert(&mut self, vector: &[u64]) -> Result<Option<Vec<u64>>> {
        let (field, mut sums) = (&self.field, vector.to_vec());
        let mut combination = [vec![0; self.rank], vec![1]].concat();
        budget::spend(3 * (sums.len() + self.rank))?;
        self.rows.resize(self.rows.len().max(sums.len()), None);
        for position in (0..sums.len()).rev() {
            match (sums[position], &self.rows[position]) {
                (0, _) => {}
                (factor, Some((row, origin))) => {
                    row.add_to(field, &mut sums, field.neg(factor))?;
                    origin.add_to(field, &mut combination, field.neg(factor))?;
                }
                (leading, None) => {
                    let [mut row, mut origin] = [&sums, &combination].map(|sums| Band::new(sums));
                    let inverse = field.inverse(leading);
                    field.scale(&mut row.values, inverse);
                    field.scale(&mut origin.values, inverse);
                    (self.rows[position], self.rank) = (Some((row, origin)), self.rank + 1);
                    return Ok(None);
                }
            }
        }
        Ok(Some(combination))
    }
}
