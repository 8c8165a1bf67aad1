//! The change of order by linear algebra in the quotient (Faugère, Gianni, Lazard and Mora).

use super::Order;
use super::monomials::divides;
use super::quotient::{Quotient, Span, Vector};
use crate::algebra::numbers::proportions::Image;
use crate::algebra::{Int, Poly, Result, Ring, budget};
use std::collections::BTreeMap;

/// The monomials of a reduced basis in ascending order, each with whether it leads an element. An element
/// is given as its leading coefficient, and then those of the other monomials below it.
pub struct Shape(Vec<(Vec<u32>, bool)>);

impl Shape {
    /// From the monomials of each element, its leading one first.
    pub fn of(elements: impl Iterator<Item = Vec<Vec<u32>>>, order: Order) -> Shape {
        let entry = |(index, monomial): (usize, Vec<u32>)| {
            budget::charge(200);
            (order.key(&monomial), (monomial, index == 0))
        };
        let monomials: BTreeMap<_, _> =
            elements.flat_map(|monomials| monomials.into_iter().enumerate().map(entry)).collect();
        Shape(monomials.into_values().collect())
    }

    /// A power of the last variable, and so many variables before it.
    pub fn in_last_variable(ring: &Ring, degree: usize, others: usize) -> Shape {
        let last = ring.variable_count() - 1;
        let power = |variable: usize, exponent: usize| {
            Vec::from_iter((0..=last).map(|v| if v == variable { exponent as u32 } else { 0 }))
        };
        let powers = (0..=degree).map(|exponent| (power(last, exponent), exponent == degree));
        Shape(powers.chain((1..=others).map(|back| (power(last - back, 1), true))).collect())
    }

    pub fn polys(&self, ring: &Ring, elements: Vec<Vec<Int>>) -> Vec<Poly> {
        let monomials = |leads: bool| self.0.iter().filter(move |entry| entry.1 == leads).map(|entry| &entry.0);
        let poly = |(leader, coefficients): (_, Vec<Int>)| {
            budget::charge(50 * coefficients.len());
            let terms = [leader].into_iter().chain(monomials(false)).zip(coefficients);
            Poly::from_terms(ring, terms.filter(|term| !term.1.is_zero()).collect(), &Int::ONE)
        };
        monomials(true).zip(elements).map(poly).collect()
    }

    /// The elements in a quotient, which may be infinite. `None` if it has other dependent monomials.
    pub fn elements(&self, quotient: Quotient) -> Result<Option<Image>> {
        let mut search = Search::new(quotient);
        for (monomial, leads) in &self.0 {
            if search.is_dependent(monomial)? != *leads {
                return Ok(None);
            }
        }
        Ok(Some(search.elements))
    }

    /// The shape and the elements that an order keeps, for a finite quotient.
    pub fn find(quotient: Quotient, ring: &Ring, order: Order) -> Result<(Shape, Image)> {
        let (mut search, mut shape, mut leading) = (Search::new(quotient), Vec::new(), Vec::<Vec<u32>>::new());
        let one = vec![0; ring.variable_count()];
        let mut candidates = BTreeMap::from([(order.key(&one), one)]);
        while let Some((_, monomial)) = candidates.pop_first() {
            budget::spend(3 * leading.len() + 200)?;
            if !order.keeps(&monomial) || leading.iter().any(|leader| divides(leader, &monomial)) {
                continue;
            }
            let leads = search.is_dependent(&monomial)?;
            for variable in (0..monomial.len()).filter(|_| !leads) {
                let mut higher = monomial.clone();
                higher[variable] += 1;
                candidates.insert(order.key(&higher), higher);
            }
            leading.extend(leads.then(|| monomial.clone()));
            shape.push((monomial, leads));
        }
        Ok((Shape(shape), search.elements))
    }
}

/// Monomials are taken in ascending order, and each that depends on those before gives an element.
struct Search {
    quotient: Quotient,
    span: Span,
    independent: BTreeMap<Vec<u32>, Vector>,
    elements: Image,
}

impl Search {
    fn new(quotient: Quotient) -> Search {
        Search { span: Span::new(quotient.field), quotient, independent: BTreeMap::new(), elements: Image::new() }
    }

    fn is_dependent(&mut self, monomial: &[u32]) -> Result<bool> {
        let vector = self.vector_of(monomial)?;
        let Some(mut relation) = self.span.insert(&vector)? else {
            self.independent.insert(monomial.to_vec(), vector);
            return Ok(false);
        };
        relation.rotate_right(1);
        self.elements.push(relation);
        Ok(true)
    }

    /// From the vector of its quotient by a variable, if one is known. The last variables are the cheapest.
    fn vector_of(&mut self, monomial: &[u32]) -> Result<Vector> {
        budget::spend(300)?;
        for variable in (0..monomial.len()).rev().filter(|&variable| monomial[variable] > 0) {
            let mut lower = monomial.to_vec();
            lower[variable] -= 1;
            if let Some(vector) = self.independent.get(&lower) {
                return self.quotient.times_variable(variable, vector);
            }
        }
        self.quotient.monomial(monomial)
    }
}
