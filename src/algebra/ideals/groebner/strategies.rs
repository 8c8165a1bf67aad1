//! The ways to a basis, and the race between them. Each is by far the fastest on some systems.

use super::buchberger::{self, Counts, interreduce};
use super::conversion::{Change, convert};
use super::monomials::{degree, divides};
use super::{Order, Proof, Task, f4, generators, hilbert, modular};
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::poly::Restriction;
use crate::algebra::race::{Lead, Race};
use crate::algebra::random::Random;
use crate::algebra::{Arrange, Domain, Poly, Result, budget};
use serde::{Deserialize, Serialize};

/// The work that Buchberger's algorithm gets before the race, which is less than starting that takes.
const WORK_BEFORE_RACE: f64 = 200_000.0;

/// For the strategies that win most short races.
const LEAD: Lead = Lead { factor: 3.0, work: 1.5e8 };

/// Rarely unlucky, and small enough for F4 to put off its reductions.
const SMALL_PRIME: i64 = 65_521;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Strategy {
    /// The input only had to be reduced.
    AlreadyBasis,
    Buchberger(Counts),
    /// Buchberger's algorithm on the homogenised input.
    Homogenised(Counts),
    /// F4 in the order that was asked for.
    F4,
    /// F4 in a block order, and then the lexicographic basis of what that leaves.
    Blocks,
    /// The grevlex basis, and a change of order.
    Conversion(Change),
    /// Nothing is left, as the grevlex basis has no leading monomial in the kept variables alone.
    Independent,
    /// Nothing is left, as the solutions with the kept variables at one point are a complete intersection.
    Fibre,
    /// So many variables were each given by an equation.
    Substitution(usize),
}

/// The elements of a reduced basis that its order keeps, ascending.
pub struct Found {
    pub elements: Vec<Poly>,
    pub proof: Proof,
    pub strategy: Strategy,
}

/// By whichever strategy finishes first. Variables that do not occur would hide that the solutions are finitely many.
pub fn auto(task: Task) -> Result<Found> {
    if task.ring.flat().is_some() {
        return Ok(super::built::basis(task, false)?.0);
    }
    let eliminated = if let Order::Eliminating(count) = task.order { count } else { 0 };
    let restriction = Restriction::new(task.ring, task.generators, &Vec::from_iter(0..eliminated));
    let (ring, generators) = (&restriction.ring, &restriction.inward(task.generators));
    let order = match task.order {
        Order::Eliminating(_) if restriction.first_count > 0 => Order::Eliminating(restriction.first_count),
        Order::Eliminating(_) => Order::Lex,
        order => order,
    };
    let inner = Task { ring, generators, order, ..task };
    let found = match budget::attempt(WORK_BEFORE_RACE, || direct(inner))? {
        Some(found) => found,
        None => race(inner)?,
    };
    Ok(Found { elements: restriction.outward(found.elements), ..found })
}

/// A share is larger where a strategy wins more often.
fn race(task: Task) -> Result<Found> {
    let mut race = Race::new();
    match budget::attempt(WORK_BEFORE_RACE, || already_basis(task))? {
        Some(Some(found)) => return Ok(found),
        Some(None) => {}
        None => race.enter(2.0, || already_basis(task)),
    }
    if task.order == Order::Grevlex || task.ring.variable_count() == 1 {
        race.enter_ahead(8.0, LEAD, || by_f4(task).map(Some));
        race.enter(1.0, || direct(task).map(Some));
        return race.winner();
    }
    if matches!(task.order, Order::Eliminating(count) if task.generators.len() <= count) {
        race.enter_ahead(6.0, LEAD, || by_fibre(task));
    }
    // The other strategies do as much with linear equations.
    let gives_a_variable =
        |equation: &Poly| equation.total_degree() > 1 && given_variable(equation, task.order).is_some();
    if task.generators.iter().any(gives_a_variable) {
        race.enter(3.0, || by_substitution(task).map(Some));
    }
    race.enter_ahead(8.0, LEAD, || by_conversion(task).map(Some));
    race.enter(1.0, || direct(task).map(Some));
    race.enter(1.0, || by_f4(task).map(Some));
    race.enter(2.0, || homogenised(task).map(Some));
    race.winner()
}

pub fn direct(task: Task) -> Result<Found> {
    let (elements, counts) = buchberger::basis(task.ring, task.generators, task.order)?;
    Ok(Found { elements, proof: Proof::Buchberger, strategy: Strategy::Buchberger(counts) })
}

pub fn homogenised(task: Task) -> Result<Found> {
    let (elements, counts) = buchberger::basis_by_homogenising(task.ring, task.generators, task.order)?;
    Ok(Found { elements, proof: Proof::Buchberger, strategy: Strategy::Homogenised(counts) })
}

pub(super) fn already_basis(Task { ring, generators, order, .. }: Task) -> Result<Option<Found>> {
    budget::spend(generators.iter().map(|generator| 100 * generator.term_count()).sum())?;
    let mut ascending: Vec<(&[u32], &Poly)> =
        generators.iter().map(|poly| (order.leading_monomial(poly), poly)).collect();
    ascending.arrange_by_key(|entry| order.key(entry.0));
    let (mut leading, mut minimal, mut others) = (Vec::<&[u32]>::new(), Vec::new(), Vec::new());
    for (monomial, generator) in ascending {
        budget::spend(leading.len())?;
        let is_minimal = !leading.iter().any(|lower| divides(lower, monomial));
        leading.extend(is_minimal.then_some(monomial));
        if is_minimal { &mut minimal } else { &mut others }.push(generator.clone());
    }
    if !f4::is_basis(ring, &minimal, &others, order)? {
        return Ok(None);
    }
    minimal.retain(|element| order.keeps(element.exponents(0)));
    Ok(Some(Found {
        elements: interreduce(ring, minimal, order)?,
        proof: Proof::Buchberger,
        strategy: Strategy::AlreadyBasis,
    }))
}

/// If the generators and equations that fix the kept variables are a regular sequence modulo a prime, the
/// quotient is flat over those variables there. No polynomial in them alone can then be a member.
pub(super) fn by_fibre(Task { ring, generators, order, .. }: Task) -> Result<Option<Found>> {
    let Order::Eliminating(count) = order else { return Ok(None) };
    let mut random = Random::new(1);
    let p = ring.modulus().cloned().unwrap_or_else(|| SMALL_PRIME.into());
    let field = ring.with_domain(Domain::PrimeField(p.clone()));
    let point =
        Vec::from_iter((count..ring.variable_count()).map(|kept| (kept, Poly::integer(&field, random.integer(40)))));
    let images = generators.iter().filter_map(|generator| generator.clone().into_ring(&field));
    let fibre = super::generators(&images.map(|image| image.substitute(&point)).collect::<Result<Vec<_>>>()?);
    let problem = f4::Problem { ring: &field, generators: &fibre, order: Order::Grevlex, series: None };
    let leading = with_prime_field!(&p, |field| f4::Run::new(field, problem, false)?.leading_monomials());
    let is_regular = hilbert::codimension(&leading)? == Some(generators.len());
    Ok(is_regular.then(|| Found { elements: Vec::new(), proof: Proof::Flat, strategy: Strategy::Fibre }))
}

pub(super) fn by_f4(task: Task) -> Result<Found> {
    let Order::Eliminating(count) = task.order else {
        return modular::basis(task).map(|(elements, proof)| Found { elements, proof, strategy: Strategy::F4 });
    };
    let (mut elements, mut proof) = modular::basis(Task { order: Order::Blocks(count), ..task })?;
    if elements.len() > 1 {
        let lex = auto(Task { generators: &elements, order: Order::Lex, ..task })?;
        (elements, proof) = (lex.elements, proof.resting_on(lex.proof));
    }
    Ok(Found { elements, proof, strategy: Strategy::Blocks })
}

pub(super) fn by_conversion(task: Task) -> Result<Found> {
    let graded = by_f4(Task { order: Order::Grevlex, ..task })?;
    let is_kept = |element: &Poly| task.order.keeps(Order::Grevlex.leading_monomial(element));
    if !graded.elements.iter().any(is_kept) {
        return Ok(Found { elements: Vec::new(), proof: graded.proof, strategy: Strategy::Independent });
    }
    let (elements, proof, change) = convert(Task { generators: &graded.elements, ..task })?;
    Ok(Found { elements, proof: proof.resting_on(graded.proof), strategy: Strategy::Conversion(change) })
}

/// The v of an equation c·v + g, with a number c and no v in g. It is to be eliminated, or leads the equation in lex.
fn given_variable(equation: &Poly, order: Order) -> Option<usize> {
    let mut candidates = equation.variables();
    match order {
        Order::Eliminating(count) => candidates.retain(|&variable| variable < count),
        _ => candidates.truncate(1),
    }
    let has_lone_term = |&variable: &usize| {
        let mut terms = equation.terms().filter(|(exponents, _)| exponents[variable] > 0);
        terms.next().is_some_and(|(exponents, _)| degree(exponents) == 1) && terms.next().is_none()
    };
    candidates.into_iter().find(has_lone_term)
}

/// Takes each variable that an equation gives out of the others.
pub(super) fn by_substitution(task: Task) -> Result<Found> {
    let given = |equation: &Poly| given_variable(equation, task.order);
    let (mut rest, mut solved) = (task.generators.to_vec(), Vec::new());
    loop {
        budget::spend(rest.iter().map(|equation| equation.words() * task.ring.variable_count()).sum())?;
        let choices = rest.iter().enumerate().filter_map(|(index, equation)| Some((index, given(equation)?)));
        let Some((index, variable)) =
            choices.min_by_key(|choice| (rest[choice.0].total_degree(), rest[choice.0].term_count()))
        else {
            break;
        };
        let equation = rest.remove(index);
        let monic = equation.clone().over_field().over(&equation.leading_coefficient(variable).over_field())?;
        let value = [(variable, &Poly::variable_power(monic.ring(), variable, 1) - &monic)];
        let substituted = |other: Poly| other.over_field().substitute(&value)?.numerator().numeric_primitive();
        rest = generators(&rest.into_iter().map(substituted).collect::<Result<Vec<_>>>()?);
        solved.push(equation);
    }
    let (mut found, strategy) = (auto(Task { generators: &rest, ..task })?, Strategy::Substitution(solved.len()));
    if task.order == Order::Lex {
        solved.append(&mut found.elements);
        found.elements = interreduce(task.ring, solved, task.order)?;
    }
    Ok(Found { strategy, ..found })
}
