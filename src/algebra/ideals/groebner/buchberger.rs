//! Buchberger's algorithm, with the sugar strategy of Giovini, Mora, Niesi, Robbiano and Traverso.

use super::coefficients::Coefficients;
use super::hilbert::Series;
use super::monomials::{Order, divides};
use super::pairs::{Agenda, Task};
use super::reducer::Reducer;
use crate::algebra::{Poly, Result, Ring, budget};

pub struct Buchberger<K: Coefficients> {
    pub reducer: Reducer<K>,
    /// The task that gave each divisor.
    trace: Vec<Task>,
}

impl<K: Coefficients> Buchberger<K> {
    pub fn run(arithmetic: K, ring: &Ring, generators: &[Poly], order: Order) -> Result<Self> {
        Self::run_until(arithmetic, ring, generators, order, None)
    }

    /// For homogeneous generators, their Hilbert series tells when a degree has all its elements, and
    /// the other pairs of that degree are skipped (Traverso).
    pub fn run_until(
        arithmetic: K,
        ring: &Ring,
        generators: &[Poly],
        order: Order,
        target: Option<&Series>,
    ) -> Result<Self> {
        let mut run = Buchberger { reducer: Reducer::with(arithmetic, ring, &[], order)?, trace: Vec::new() };
        let (mut agenda, mut series) = (Agenda::new(order), Series::of(&[])?);
        for (index, generator) in generators.iter().enumerate() {
            agenda.push(
                Task::Generator(index),
                generator.total_degree() as u64,
                order.leading_monomial(generator).to_vec(),
            );
        }
        let mut done = 0;
        while let Some((task, sugar)) = agenda.pop() {
            done += 1;
            budget::report("pairs", done, done + agenda.len());
            run.reducer.sugar = sugar;
            if target.is_some_and(|target| series.first_difference(target).is_none_or(|degree| sugar < degree))
                || !run.perform(task, generators)?
            {
                continue;
            }
            budget::spend(20 * (agenda.len() + run.trace.len()))?;
            agenda.update(&run.reducer.divisors);
            if target.is_some()
                && let Some((new, old)) = run.leading_monomials().split_last()
            {
                series.add_generator(old, new)?;
            }
            run.retire_redundant();
        }
        Ok(run)
    }

    /// Adds the task's remainder as a divisor, and returns false if it is zero.
    fn perform(&mut self, task: Task, generators: &[Poly]) -> Result<bool> {
        let remainder = match task {
            Task::Generator(index) => {
                self.reducer.import(&generators[index]).and_then(|generator| self.reducer.reduce(&generator))?
            }
            Task::Pair(first, second) => self.reducer.reduce_pair(first, second)?,
        };
        let is_new = self.reducer.add_divisor(remainder);
        self.trace.extend(is_new.then_some(task));
        Ok(is_new)
    }

    fn retire_redundant(&mut self) {
        if let Some((new, old)) = self.reducer.divisors.split_last_mut() {
            old.iter_mut().for_each(|divisor| divisor.is_active &= !divides(&new.leading, &divisor.leading));
        }
    }

    /// The same useful steps on other coefficients; `None` if they give another leading monomial.
    pub fn replay<L: Coefficients>(&self, arithmetic: L, generators: &[Poly]) -> Result<Option<Buchberger<L>>> {
        let mut run = Buchberger {
            reducer: Reducer::with(arithmetic, &self.reducer.ring, &[], self.reducer.table.order)?,
            trace: Vec::new(),
        };
        for (index, &task) in self.trace.iter().enumerate() {
            budget::report("exact elements", index, self.trace.len());
            if !run.perform(task, generators)?
                || run.reducer.divisors[index].leading != self.reducer.divisors[index].leading
            {
                return Ok(None);
            }
            run.retire_redundant();
        }
        Ok(Some(run))
    }

    pub fn leading_monomials(&self) -> Vec<Vec<u32>> {
        self.reducer
            .divisors
            .iter()
            .filter(|divisor| divisor.is_active)
            .map(|divisor| divisor.leading.clone())
            .collect()
    }

    /// The active divisors, as they stand.
    pub fn basis(&self) -> Vec<Poly> {
        self.reducer
            .divisors
            .iter()
            .filter(|divisor| divisor.is_active)
            .map(|divisor| self.reducer.export(&divisor.poly))
            .collect()
    }

    pub fn reduced_basis(self) -> Result<Vec<Poly>> {
        interreduce(
            self.basis(),
            Reducer::with(self.reducer.arithmetic, &self.reducer.ring, &[], self.reducer.table.order)?,
        )
    }
}

/// The reduced basis, ascending, from any basis. The reducer has no divisors yet.
pub fn interreduce<K: Coefficients>(mut basis: Vec<Poly>, mut reducer: Reducer<K>) -> Result<Vec<Poly>> {
    let order = reducer.table.order;
    basis.sort_by_cached_key(|element| order.key(order.leading_monomial(element)));
    for element in &basis {
        let leading = order.leading_monomial(element);
        if !reducer.divisors.iter().any(|lower| divides(&lower.leading, leading)) {
            let reduced = reducer.import(element).and_then(|element| reducer.reduce(&element))?;
            reducer.add_divisor(reduced);
        }
    }
    Ok(reducer.divisors.iter().map(|divisor| reducer.export(&divisor.poly)).collect())
}

/// The wanted elements of the reduced basis, by a run on the homogenised generators. Their degree is
/// then the sugar, and no reduction can raise it, which keeps the swell of a lex basis in check.
pub fn homogenised<K: Coefficients>(
    arithmetic: impl Fn() -> K,
    ring: &Ring,
    generators: &[Poly],
    order: Order,
    series: Option<&Series>,
    is_wanted: impl Fn(&[u32]) -> bool,
) -> Result<Vec<Poly>> {
    let count = ring.variable_count();
    let wide = Ring::new(ring.domain().clone(), ring.names().iter().map(String::as_str).chain([""]));
    let homogenise = |element: &Poly| {
        let degree = element.total_degree() as u32;
        element.map_exponents(&wide, |old, new| {
            new[..count].copy_from_slice(old);
            new[count] = degree - old.iter().sum::<u32>();
        })
    };
    let generators: Vec<Poly> = generators.iter().map(homogenise).collect();
    let run = Buchberger::run_until(arithmetic(), &wide, &generators, order, series)?;
    // Only the elements whose leading monomials stay minimal without the new variable are needed.
    let leading = run.leading_monomials();
    let is_needed = |monomial: &[u32]| {
        is_wanted(monomial)
            && !leading.iter().any(|other| other[..count] != monomial[..count] && divides(&other[..count], monomial))
    };
    let needed = run.reducer.divisors.iter().filter(|divisor| divisor.is_active && is_needed(&divisor.leading));
    let affine = needed.map(|divisor| {
        run.reducer.export(&divisor.poly).map_exponents(ring, |old, new| new.copy_from_slice(&old[..count]))
    });
    interreduce(affine.collect(), Reducer::with(arithmetic(), ring, &[], order)?)
}
