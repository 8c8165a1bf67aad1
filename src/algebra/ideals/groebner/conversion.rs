//! From the exact grevlex basis to the basis for another order.
//!
//! One prime gives the shape of the new basis: its leading monomials, and the monomials in its tails.
//! Each further prime gives the coefficients by linear algebra in the quotient. The lifted elements
//! are proved to be members by their exact normal forms. They are then a basis, because their
//! standard monomials are independent modulo the first prime, and so over QQ.

use super::buchberger::homogenised;
use super::coefficients::{Coefficients, Exact};
use super::monomials::divides;
use super::quotient::{Quotient, Span, Vector};
use super::{Order, Proof, Series, contains_all};
use crate::algebra::numbers::lifting::Lifted;
use crate::algebra::numbers::{Field, WordField, primes};
use crate::algebra::random::Random;
use crate::algebra::{Int, Poly, Result, Ring, budget, parallel};
use std::collections::BTreeMap;

/// Monomials in ascending order, each with whether it leads an element.
type Shape = Vec<(Vec<u32>, bool)>;

/// For each leading monomial, the coefficients of the other monomials below it.
type Tails = Vec<Vec<u64>>;

pub fn convert(ring: &Ring, basis: &[Poly], order: Order, needs_proof: bool) -> Result<(Vec<Poly>, Proof)> {
    if ring.modulus().is_some() {
        let converted = match ring.word_field().copied() {
            Some(field) if let Some((shape, tails)) = by_linear_algebra(field, ring, basis, order)? => {
                let integers =
                    |tail: &Vec<u64>| (tail.iter().map(|&value| field.balanced(value).into()).collect(), Int::ONE);
                elements(ring, &shape, tails.iter().map(integers))
            }
            Some(field) => by_hilbert_series(|| field, ring, basis, order)?,
            None => by_hilbert_series(|| Exact::of(ring), ring, basis, order)?,
        };
        return Ok((converted, Proof::Conversion));
    }
    let leading: Vec<&Int> =
        basis.iter().map(|element| &element.coefficients()[Order::Grevlex.leading_term(element)]).collect();
    // Agreement with a fixed prime would be no evidence, so without the proof they are drawn.
    let mut random = Random::for_input(basis);
    let fields: Box<dyn Iterator<Item = WordField>> = match needs_proof {
        true => Box::new(primes::large()),
        false => Box::new(std::iter::repeat_with(move || primes::drawn(&mut random))),
    };
    let mut fields = fields.filter(|field| leading.iter().all(|coefficient| field.reduce(coefficient) != 0));
    loop {
        if let Some(converted) = lift(ring, basis, order, needs_proof, &mut fields)? {
            return Ok((converted, if needs_proof { Proof::Lifted } else { Proof::Probable }));
        }
    }
}

/// `None` if the first prime turns out to be unlucky.
fn lift(
    ring: &Ring,
    basis: &[Poly],
    order: Order,
    needs_proof: bool,
    fields: &mut impl Iterator<Item = WordField>,
) -> Result<Option<Vec<Poly>>> {
    let Some(first) = fields.next() else { return Ok(None) };
    let shape = match by_linear_algebra(first, ring, basis, order)? {
        Some((shape, _)) => shape,
        None => shape_of(&by_hilbert_series(|| first, ring, basis, order)?, order),
    };
    let (mut lifted, mut found): (Vec<Lifted>, Vec<(Vec<Int>, Int)>) = Default::default();
    let (count, mut used, mut failed) = (shape.iter().filter(|entry| entry.1).count(), 0, 0);
    loop {
        budget::report("primes", used, 0);
        let round: Vec<WordField> = fields.take((used / 6 + 1).next_multiple_of(2)).collect();
        let images = parallel::map_small(round.len(), |index| {
            tails(&mut Quotient::of_basis(round[index], ring, basis)?, &shape)
        })?;
        for (field, image) in round.iter().zip(images) {
            let Some(tails) = image else {
                failed += 1;
                continue;
            };
            // An element that has been found stays only while every new prime agrees with it.
            let agrees = |((numerators, denominator), tail): (&(Vec<Int>, Int), &Vec<u64>)| {
                let denominator = field.reduce(denominator);
                numerators
                    .iter()
                    .zip(tail)
                    .all(|(numerator, &residue)| field.reduce(numerator) == Field::mul(field, residue, denominator))
            };
            found.truncate(found.iter().zip(&tails).take_while(|&pair| agrees(pair)).count());
            lifted.extend(tails.iter().skip(lifted.len()).map(|tail| Lifted::new(tail.len())));
            lifted.iter_mut().zip(&tails).try_for_each(|(lifted, tail)| lifted.add(field, tail))?;
        }
        used += round.len();
        if 2 * failed > used {
            return Ok(None);
        }
        if found.len() == count {
            let candidate = elements(ring, &shape, found.iter().cloned());
            if !needs_proof || contains_all(basis, &candidate)? {
                return Ok(Some(candidate));
            }
        }
        while let Some(fractions) = lifted.get(found.len()).map(Lifted::fractions).transpose()?.flatten() {
            found.push(fractions);
        }
    }
}

/// The elements from their tails and leading coefficients.
fn elements(ring: &Ring, shape: &Shape, tails: impl Iterator<Item = (Vec<Int>, Int)>) -> Vec<Poly> {
    let monomials = |leads: bool| shape.iter().filter(move |entry| entry.1 == leads).map(|entry| &entry.0);
    let element = |(leader, (tail, leading)): (_, (Vec<Int>, Int))| {
        Poly::from_terms(ring, monomials(false).zip(tail).chain([(leader, leading)]).collect(), &Int::ONE)
    };
    monomials(true).zip(tails).map(element).collect()
}

fn shape_of(basis: &[Poly], order: Order) -> Shape {
    let mut monomials = BTreeMap::new();
    for element in basis.iter().filter(|element| order.keeps(element.exponents(0))) {
        let leading = order.leading_term(element);
        monomials.extend(
            element
                .terms()
                .enumerate()
                .map(|(term, (exponents, _))| (order.key(exponents), (exponents.to_vec(), term == leading))),
        );
    }
    monomials.into_values().collect()
}

/// A monomial's vector, from that of its quotient by its last variable if that is known.
fn vector_of(quotient: &mut Quotient, known: &BTreeMap<Vec<u32>, Vector>, monomial: &[u32]) -> Result<Vector> {
    for variable in (0..monomial.len()).rev().filter(|&variable| monomial[variable] > 0) {
        let mut lower = monomial.to_vec();
        lower[variable] -= 1;
        if let Some(vector) = known.get(&lower) {
            return quotient.times_variable(variable, vector);
        }
    }
    quotient.monomial(monomial)
}

/// `None` if the dependent monomials are not those that the shape says.
fn tails(quotient: &mut Quotient, shape: &Shape) -> Result<Option<Tails>> {
    let (mut span, mut known, mut tails) = (Span::new(quotient.field), BTreeMap::new(), Tails::new());
    for (monomial, leads) in shape {
        let vector = vector_of(quotient, &known, monomial)?;
        match (span.insert(&vector)?, leads) {
            (Some(relation), true) => tails.push(relation[..relation.len() - 1].to_vec()),
            (None, false) => drop(known.insert(monomial.clone(), vector)),
            _ => return Ok(None),
        }
    }
    Ok(Some(tails))
}

/// Faugère, Gianni, Lazard and Mora's change of order; `None` unless the solutions are finitely many.
fn by_linear_algebra(field: WordField, ring: &Ring, basis: &[Poly], order: Order) -> Result<Option<(Shape, Tails)>> {
    let mut quotient = Quotient::of_basis(field, ring, basis)?;
    if quotient.dimension()?.is_none() {
        return Ok(None);
    }
    let (mut span, mut known, mut shape, mut tails) = (Span::new(field), BTreeMap::new(), Shape::new(), Tails::new());
    let one = vec![0; ring.variable_count()];
    let mut candidates = BTreeMap::from([(order.key(&one), one)]);
    while let Some((_, monomial)) = candidates.pop_first() {
        budget::spend(shape.len())?;
        if !order.keeps(&monomial) || shape.iter().any(|(leader, leads)| *leads && divides(leader, &monomial)) {
            continue;
        }
        let vector = vector_of(&mut quotient, &known, &monomial)?;
        let relation = span.insert(&vector)?;
        shape.push((monomial.clone(), relation.is_some()));
        if let Some(relation) = relation {
            tails.push(relation[..relation.len() - 1].to_vec());
            continue;
        }
        for variable in 0..monomial.len() {
            let mut higher = monomial.clone();
            higher[variable] += 1;
            candidates.insert(order.key(&higher), higher);
        }
        known.insert(monomial, vector);
    }
    Ok(Some((shape, tails)))
}

/// Buchberger's algorithm on the homogenised basis, whose Hilbert series is known.
fn by_hilbert_series<K: Coefficients>(
    arithmetic: impl Fn() -> K,
    ring: &Ring,
    basis: &[Poly],
    order: Order,
) -> Result<Vec<Poly>> {
    let leading: Vec<_> = basis.iter().map(|element| Order::Grevlex.leading_monomial(element).to_vec()).collect();
    homogenised(arithmetic, ring, basis, order, Some(&Series::of(&leading)?), |monomial| order.keeps(monomial))
}
