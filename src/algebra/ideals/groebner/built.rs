//! Bases over built coefficients.
//!
//! A basis of the flat polynomials, in an order that ranks the parameters or the generator below all variables,
//! is a basis over the field too (Gianni, Trager and Zacharias). So F4 and its primes serve here unchanged.

use super::buchberger::{complete, interreduce};
use super::coefficients::Coefficients;
use super::{Found, Order, Proof, Strategy, Task, modular};
use crate::algebra::race::Race;
use crate::algebra::{Arrange, Poly, Result, Ring, budget, gcd};
use std::cell::RefCell;

/// Flat numbers: polynomials in the parameters, without fractions, or reduced ones in the generator. `None` is zero.
pub struct Flat {
    ring: Ring,
    /// The leading coefficients that elements were divided by, or could have been.
    divisors: RefCell<Vec<Poly>>,
}

impl Flat {
    pub fn of(ring: &Ring) -> Flat {
        Flat { ring: ring.clone(), divisors: RefCell::default() }
    }

    fn reduced(&self, flat: Result<Poly>) -> Option<Poly> {
        let flat = budget::or_unwind(flat);
        let flat = if self.ring.has_parameters() { flat } else { Poly::from_flat(&self.ring, flat).flat()[0].clone() };
        (!flat.is_zero()).then_some(flat)
    }
}

impl Coefficients for Flat {
    type Element = Option<Poly>;
    const ZERO: Option<Poly> = None;

    fn import(&self, poly: &Poly, term: usize) -> Option<Poly> {
        Some(poly.flat_coefficient(term))
    }

    fn export(&self, ring: &Ring, terms: Vec<(Vec<u32>, Option<Poly>)>) -> Poly {
        let flat = ring.spelling();
        let term = |(monomial, number): (Vec<u32>, Option<Poly>)| {
            Some(number?.map_exponents(flat, |old, new| {
                (new.copy_from_slice(old), new[..monomial.len()].copy_from_slice(&monomial)).1
            }))
        };
        Poly::from_flat(ring, Poly::sum(flat, &Vec::from_iter(terms.into_iter().filter_map(term))))
    }

    fn is_zero(element: &Option<Poly>) -> bool {
        element.is_none()
    }

    fn words(element: &Option<Poly>) -> usize {
        element.as_ref().map_or(1, |number| number.words().isqrt() + 12)
    }

    fn bits(element: &Option<Poly>) -> u64 {
        element.as_ref().map_or(0, Poly::bits)
    }

    fn mul(&self, a: &Option<Poly>, b: &Option<Poly>) -> Option<Poly> {
        self.reduced(a.as_ref()?.mul(b.as_ref()?))
    }

    fn subtract_product(&self, target: &mut Option<Poly>, a: &Option<Poly>, b: &Option<Poly>) {
        let Some(product) = self.mul(a, b) else { return };
        *target =
            Some(target.as_ref().map_or_else(|| -&product, |known| known - &product)).filter(|rest| !rest.is_zero());
    }

    fn multipliers(&self, value: Option<Poly>, leading: &Option<Poly>) -> (Option<Option<Poly>>, Option<Poly>) {
        let Some((value, leading)) = value.as_ref().zip(leading.as_ref()).filter(|pair| !pair.1.is_one()) else {
            return (None, value);
        };
        let [factor, scale] = budget::or_unwind(gcd::with_cofactors(value, leading)).cofactors;
        ((!scale.is_one()).then_some(Some(scale)), Some(factor))
    }

    fn normalise(&self, coefficients: &mut [Option<Poly>]) {
        let Some(leading) = coefficients[0].clone() else { return };
        if !self.ring.has_parameters() {
            let inverse = budget::or_unwind(Poly::one(&self.ring).over(&Poly::from_flat(&self.ring, leading)));
            let inverse = Some(inverse.flat()[0].clone());
            return coefficients.iter_mut().for_each(|coefficient| *coefficient = self.mul(coefficient, &inverse));
        }
        let content = budget::or_unwind(
            gcd::gcd_of_all(leading.ring(), coefficients.iter().flatten())
                .and_then(|content| content.mul(&leading.unit())),
        );
        coefficients
            .iter_mut()
            .flatten()
            .for_each(|coefficient| *coefficient = budget::or_unwind(coefficient.over(&content)));
        self.divisors.borrow_mut().extend((!leading.is_number()).then_some(leading));
    }
}

/// A basis, and polynomials in the parameters outside whose zeros it stays one.
pub(in crate::algebra) fn basis(task: Task, is_plain: bool) -> Result<(Found, Vec<Poly>)> {
    if is_plain {
        return by_buchberger(task);
    }
    if !task.ring.has_parameters() {
        return by_flat_basis(task);
    }
    // With many parameters the flat basis can be far larger than the one that is wanted.
    let mut race = Race::new();
    race.enter(2.0, || by_flat_basis(task).map(Some));
    race.enter(1.0, || by_buchberger(task).map(Some));
    race.winner()
}

fn by_buchberger(Task { ring, generators, order, .. }: Task) -> Result<(Found, Vec<Poly>)> {
    let (reducer, counts) = complete(Flat::of(ring), ring, generators, order)?;
    let kept = reducer.divisors.iter().filter(|divisor| divisor.is_active && order.keeps(&divisor.leading));
    let elements = interreduce(ring, kept.map(|divisor| reducer.export(&divisor.poly)).collect(), order)?;
    Ok((
        Found { elements, proof: Proof::Buchberger, strategy: Strategy::Buchberger(counts) },
        reducer.arithmetic.divisors.take(),
    ))
}

fn by_flat_basis(task: Task) -> Result<(Found, Vec<Poly>)> {
    let (Task { ring, order, .. }, flat_ring) = (task, &task.ring.spelling().without_fractions());
    let generators = task.generators.iter().map(|generator| generator.flat()[0].numerator());
    let generators = &Vec::from_iter(generators.chain(ring.relation().map(Poly::numerator)));
    let flat = Task { ring: flat_ring, generators, ..task };
    let found = match order {
        Order::Grevlex => {
            let (elements, proof) = modular::basis(Task { order: Order::Parametric(ring.variable_count()), ..flat })?;
            Found { elements, proof, strategy: Strategy::Blocks }
        }
        _ => super::auto(flat)?,
    };
    let elements = found.elements.into_iter().map(|element| Poly::from_flat(ring, element.lifted_to(ring.spelling())));
    let (mut elements, mut divisors) = (Vec::from_iter(elements.filter(|element| !element.is_zero())), Vec::new());
    // It stays a basis wherever the leading coefficients of a minimal one do not vanish (Kalkbrener).
    elements.arrange_by_key(|element| order.key(order.leading_monomial(element)));
    for (index, element) in elements.iter().enumerate().filter(|_| ring.has_parameters()) {
        let is_multiple =
            |lower: &Poly| super::monomials::divides(order.leading_monomial(lower), order.leading_monomial(element));
        divisors.extend(
            (!elements[..index].iter().any(is_multiple)).then(|| element.flat_coefficient(order.leading_term(element))),
        );
    }
    Ok((Found { elements: interreduce(ring, elements, order)?, ..found }, divisors))
}

#[cfg(test)]
pub fn by_flat_polynomials(ring: &Ring, polys: &[Poly], order: Order) -> Result<Vec<Poly>> {
    let (found, _) = by_flat_basis(Task { ring, generators: &super::generators(polys), order, needs_proof: true })?;
    found.elements.iter().map(Poly::normalised).collect()
}
