//! Bases by F4. Over QQ a run at one prime is replayed at others and lifted, and the lift is then proved.
//!
//! That the lift meets Buchberger's criterion and reduces the input to zero shows only that its ideal
//! holds the input's. It could be larger, since solutions may have gone to infinity modulo the prime.
//! Each proof below closes that gap in its own way.

use super::buchberger::interreduce;
use super::f4::{self, Problem, Run};
use super::homogeneous::{dehomogenised, homogenised, is_homogeneous};
use super::{Order, Proof, Task, grevlex, hilbert};
use crate::algebra::numbers::primes::Drawn;
use crate::algebra::numbers::{Field, WordField};
use crate::algebra::race::{Lead, Race};
use crate::algebra::random::Random;
use crate::algebra::{Error, Poly, Result, budget};

/// A drawn prime is unlucky about once in a billion, so this many in a row would be a bug.
pub const MOST_FIRST_PRIMES: usize = 20;

/// What the proof by members may take before the others start, which first have to make a run of their own.
const LEAD_IN_REPLAYS: f64 = 25.0;

/// After a short run it has this much work, without the threads of a race.
const LEAD_OF_SHORT_RUN: f64 = 1e7;

type Proved = Option<(Vec<Poly>, Proof)>;

impl Task<'_> {
    fn problem(&self) -> Problem<'_> {
        Problem { ring: self.ring, generators: self.generators, order: self.order, series: None }
    }

    fn kept(&self, mut basis: Vec<Poly>) -> Vec<Poly> {
        basis.retain(|element| self.order.keeps(element.exponents(0)));
        basis
    }
}

/// The elements of the reduced basis that the order keeps.
pub fn basis(task: Task) -> Result<(Vec<Poly>, Proof)> {
    match task.ring.modulus() {
        Some(p) => Ok((task.kept(f4::over_field(task.problem(), p, task.ring)?), Proof::Buchberger)),
        None => from_primes(task, Drawn::new(Random::for_input(task.generators))),
    }
}

pub(super) fn from_primes(task: Task, mut fields: Drawn) -> Result<(Vec<Poly>, Proof)> {
    for _ in 0..MOST_FIRST_PRIMES {
        let run = Run::new(&fields.draw(), task.problem(), true)?;
        if let Some(found) = (Lift { task, run: &run, fields: &fields }).finish()? {
            return Ok(found);
        }
    }
    Err(Error::Broken("no prime gave a basis that could be proved"))
}

/// A run at a first prime. Every method gives `None` if that prime was unlucky.
#[derive(Clone, Copy)]
pub(super) struct Lift<'a> {
    pub task: Task<'a>,
    pub run: &'a Run<WordField>,
    pub fields: &'a Drawn,
}

impl Lift<'_> {
    fn finish(self) -> Result<Proved> {
        let Lift { task, run, .. } = self;
        if !task.needs_proof {
            return Ok(self.kept_candidates()?.map(|basis| (basis, Proof::Probable)));
        }
        // Without a fall in degree, the run is the one that the homogenised input would have had.
        let is_graded = task.order == Order::Grevlex && !run.has_fallen || task.generators.iter().all(is_homogeneous);
        match (is_graded, self.is_regular()?) {
            (true, true) => return self.by_members(),
            (true, false) => return self.by_dimensions(),
            _ => {}
        }
        // The members are the cheapest proof, unless the elements on the way are far longer than the basis.
        let lead = LEAD_IN_REPLAYS * run.replay_cost();
        if lead < LEAD_OF_SHORT_RUN
            && let Some(found) = budget::attempt(LEAD_OF_SHORT_RUN, || self.by_members())?
        {
            return Ok(found);
        }
        let mut race = Race::new();
        race.enter_ahead(2.0, Lead::of(lead), || self.by_members());
        match task.order {
            Order::Grevlex => race.enter(1.0, || self.by_homogenising()),
            _ => race.enter(2.0, || self.by_normal_forms()),
        }
        race.run()
    }

    fn kept_candidates(&self) -> Result<Option<Vec<Poly>>> {
        let (run, order) = (self.run, self.task.order);
        let kept = run.leading_monomials().iter().take_while(|monomial| order.keeps(monomial)).count();
        run.candidates(self.task.ring, run.basis.start..run.basis.start + kept, self.fields.clone())
    }

    /// Whether the generators are a regular sequence modulo the prime.
    fn is_regular(&self) -> Result<bool> {
        let count = self.task.generators.len();
        Ok(count <= self.task.ring.variable_count()
            && hilbert::codimension(&self.run.leading_monomials())? == Some(count))
    }

    /// Members that meet the criterion and reduce the input to zero are a basis. For a regular sequence
    /// that needs no check: the quotient is flat over Z_(p), so the monomials that are independent modulo
    /// p are independent over QQ.
    pub fn by_members(&self) -> Result<Proved> {
        let Task { ring, generators, order, .. } = self.task;
        let Some(basis) = self.run.members(ring, self.fields.clone())? else { return Ok(None) };
        let proof = match self.is_regular()? {
            true => Some(Proof::Trace),
            false => f4::is_basis(ring, &basis, generators, order)?.then_some(Proof::Members),
        };
        Ok(proof.map(|proof| (self.task.kept(basis), proof)))
    }

    /// For homogeneous input, no degree of the ideal has a lower dimension over QQ than modulo p. A basis
    /// with the leading monomials from there, whose ideal holds the input, is then no larger (Arnold).
    fn by_dimensions(&self) -> Result<Proved> {
        let Task { ring, generators, order, .. } = self.task;
        let Some(basis) = self.run.candidates(ring, self.run.basis.clone(), self.fields.clone())? else {
            return Ok(None);
        };
        Ok(f4::is_basis(ring, &basis, generators, order)?.then(|| (self.task.kept(basis), Proof::Homogeneous)))
    }

    pub fn by_homogenising(&self) -> Result<Proved> {
        let (Task { ring, order, .. }, (wide, generators)) =
            (self.task, homogenised(self.task.ring, self.task.generators));
        let task = Task { ring: &wide, generators: &generators, ..self.task };
        let run = Run::new(&self.run.field, task.problem(), true)?;
        let Some((basis, proof)) = (Lift { task, run: &run, fields: self.fields }).by_dimensions()? else {
            return Ok(None);
        };
        Ok(Some((interreduce(ring, dehomogenised(ring, &basis, order), order)?, proof)))
    }

    /// The proved grevlex basis shows which polynomials are members. If the prime has its leading
    /// monomials too, then monomials that are independent modulo the prime are independent over QQ.
    pub fn by_normal_forms(&self) -> Result<Proved> {
        let (Task { ring, generators, .. }, field) = (self.task, self.run.field);
        let Some(candidates) = self.kept_candidates()? else { return Ok(None) };
        let exact = grevlex(ring, generators)?;
        let image = Run::new(&field, Task { order: Order::Grevlex, ..self.task }.problem(), false)?;
        let agrees = |(element, monomial): (&Poly, Vec<u32>)| {
            let term = Order::Grevlex.leading_term(element);
            field.reduce(&element.coefficients()[term]) != 0 && element.exponents(term) == monomial
        };
        let is_lucky = exact.len() == image.basis.len() && exact.iter().zip(image.leading_monomials()).all(agrees);
        Ok((is_lucky && f4::contains_all(ring, &exact, &candidates, Order::Grevlex)?)
            .then_some((candidates, Proof::Lifted)))
    }
}
