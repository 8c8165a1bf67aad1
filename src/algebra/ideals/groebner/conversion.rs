//! From the reduced grevlex basis to the basis for another order.
//!
//! Over QQ, one prime gives the new leading monomials, and further primes the coefficients. The lifted
//! elements are proved to be members by their normal forms. They are then a basis, because their standard
//! monomials are independent modulo the first prime, and so over QQ.

use super::f4::{self, Problem, Run};
use super::fglm::Shape;
use super::homogeneous::homogenised;
use super::modular::MOST_FIRST_PRIMES;
use super::quotient::Quotient;
use super::sparse_fglm::Multiplication;
use super::{Order, Proof, Series, Task};
use crate::algebra::dense::integers;
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::numbers::primes::Drawn;
use crate::algebra::numbers::proportions::{Image, lift};
use crate::algebra::numbers::{Field, WordField};
use crate::algebra::random::Random;
use crate::algebra::{Error, Int, Poly, Result, budget};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Change {
    SparseFglm,
    Fglm,
    /// F4 on the homogenised basis, whose Hilbert series is known.
    HilbertSeries,
}

/// The task's generators are the grevlex basis.
struct Conversion<'a> {
    task: Task<'a>,
    leading: Vec<&'a Int>,
    series: Series,
    is_finite: bool,
    /// For a finite quotient, where the result may be in the last variable alone.
    multiplication: Option<Multiplication>,
}

/// The elements that the order keeps, for a task whose generators are the reduced grevlex basis.
pub fn convert(task: Task) -> Result<(Vec<Poly>, Proof, Change)> {
    let Task { ring, generators: basis, order, .. } = task;
    let leading_term = |element| Poly::terms(element).nth(Order::Grevlex.leading_term(element));
    let (monomials, leading): (Vec<&[u32]>, _) = basis.iter().filter_map(leading_term).unzip();
    let series = Series::of(&Vec::from_iter(monomials.into_iter().map(<[u32]>::to_vec)))?;
    let Some((codimension, degree)) = series.codimension_and_degree() else {
        return Ok((basis.to_vec(), Proof::Conversion, Change::Fglm));
    };
    let dimension = degree.to_i64().filter(|_| codimension == ring.variable_count());
    let first_wanted = if let Order::Eliminating(count) = order { count } else { 0 };
    let last = ring.variable_count() - 1;
    let multiplication = |dimension: i64| {
        Multiplication::by(&Poly::variable_power(ring, last, 1), basis, dimension as usize, (first_wanted..last).rev())
    };
    let multiplication = dimension.filter(|_| first_wanted < ring.variable_count()).map(multiplication).transpose()?;
    let conversion = Conversion { task, leading, series, is_finite: dimension.is_some(), multiplication };
    if let Some(p) = ring.modulus() {
        return conversion.over_field(p).map(|(elements, change)| (elements, Proof::Conversion, change));
    }
    let mut fields = Drawn::new(Random::for_input(basis));
    for _ in 0..MOST_FIRST_PRIMES {
        let Some((elements, change)) = conversion.lifted(fields.draw(), &fields)? else { continue };
        if !task.needs_proof {
            return Ok((elements, Proof::Probable, change));
        }
        if f4::contains_all(ring, basis, &elements, Order::Grevlex)? {
            return Ok((elements, Proof::Lifted, change));
        }
    }
    Err(Error::Broken("no prime gave a change of order that could be proved"))
}

impl Conversion<'_> {
    fn shape_of_sparse<T>(&self, elements: &[Vec<T>]) -> Shape {
        Shape::in_last_variable(self.task.ring, elements[0].len() - 1, elements.len() - 1)
    }

    fn on_homogenised<T>(&self, compute: impl FnOnce(Problem) -> Result<T>) -> Result<T> {
        let (ring, generators) = &homogenised(self.task.ring, self.task.generators);
        compute(Problem { ring, generators, order: self.task.order, series: Some(&self.series) })
    }

    fn over_field(&self, p: &Int) -> Result<(Vec<Poly>, Change)> {
        let Task { ring, generators: basis, order, .. } = self.task;
        if let Some(multiplication) = &self.multiplication {
            let found: Option<Vec<Vec<Int>>> = with_prime_field!(p, |field| {
                let elements = multiplication.elements(field, multiplication.division.remainders(field)?)?;
                elements.map(|elements| elements.iter().map(|element| integers::lifted(field, element)).collect())
            });
            if let Some(elements) = found {
                return Ok((self.shape_of_sparse(&elements).polys(ring, elements), Change::SparseFglm));
            }
        }
        let Some(field) = ring.word_field().filter(|_| self.is_finite) else {
            return Ok((self.on_homogenised(|problem| f4::over_field(problem, p, ring))?, Change::HilbertSeries));
        };
        let (shape, elements) = Shape::find(Quotient::of_basis(*field, ring, basis)?, ring, order)?;
        Ok((shape.polys(ring, elements.iter().map(|element| integers::lifted(field, element)).collect()), Change::Fglm))
    }

    /// `None` if the prime divides a leading coefficient of the grevlex basis.
    fn quotient(&self, field: &WordField) -> Result<Option<Quotient>> {
        let keeps_leading = self.leading.iter().all(|coefficient| field.reduce(coefficient) != 0);
        keeps_leading.then(|| Quotient::of_basis(*field, self.task.ring, self.task.generators)).transpose()
    }

    fn sparse_image(&self, field: &WordField) -> Result<Option<Image>> {
        let Some(multiplication) = &self.multiplication else { return Ok(None) };
        multiplication
            .division
            .remainders_modulo(field)?
            .map_or(Ok(None), |remainders| multiplication.elements(field, remainders))
    }

    /// `None` if the first prime turns out to be unlucky.
    fn lifted(&self, first: WordField, fields: &Drawn) -> Result<Option<(Vec<Poly>, Change)>> {
        let Task { ring, order, .. } = self.task;
        if let Some(known) = self.sparse_image(&first)? {
            let image =
                |field: &WordField| Ok(self.sparse_image(field)?.filter(|image| image[0].len() == known[0].len()));
            let elements = lift((&first, &known), fields.clone(), image)?;
            return Ok(
                elements.map(|elements| (self.shape_of_sparse(&known).polys(ring, elements), Change::SparseFglm))
            );
        }
        let Some(quotient) = self.quotient(&first)? else { return Ok(None) };
        let (shape, known, change) = if self.is_finite {
            let (shape, known) = Shape::find(quotient, ring, order)?;
            (shape, known, Change::Fglm)
        } else {
            // Once the monomials are known, linear algebra on them may cost less than a replay.
            let run = self.on_homogenised(|problem| Run::new(&first, problem, true))?;
            let by_shape = || {
                let shape = Shape::of(run.basis.clone().map(|element| run.monomials(element, ring)), order);
                Ok(shape.elements(quotient)?.map(|known| (shape, known)))
            };
            let Some((shape, known)) = budget::attempt(run.replay_cost(), by_shape)?.flatten() else {
                let elements = run.candidates(ring, run.basis.clone(), fields.clone())?;
                return Ok(elements.map(|elements| (elements, Change::HilbertSeries)));
            };
            (shape, known, Change::HilbertSeries)
        };
        let image = |field: &WordField| self.quotient(field)?.map_or(Ok(None), |quotient| shape.elements(quotient));
        Ok(lift((&first, &known), fields.clone(), image)?.map(|elements| (shape.polys(ring, elements), change)))
    }
}
