//! The pairs that are still to be reduced, thinned by Gebauer and Möller's criteria.

use super::monomials::{Order, degree, divides, lcm};
use super::reducer::Divisor;
use crate::algebra::Arrange;
use std::collections::BTreeMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Task {
    Generator(usize),
    Pair(usize, usize),
}

/// By sugar and then by the order of their monomial, which is the value too.
pub struct Agenda {
    order: Order,
    tasks: BTreeMap<(u64, Vec<i32>, Task), Vec<u32>>,
}

impl Agenda {
    pub fn new(order: Order) -> Agenda {
        Agenda { order, tasks: BTreeMap::new() }
    }

    pub fn len(&self) -> usize {
        self.tasks.len()
    }

    pub fn push(&mut self, task: Task, sugar: u64, monomial: Vec<u32>) {
        self.tasks.insert((sugar, self.order.key(&monomial), task), monomial);
    }

    pub fn pop(&mut self) -> Option<(Task, u64)> {
        self.tasks.pop_first().map(|((sugar, _, task), _)| (task, sugar))
    }

    /// Takes account of the last divisor, before those that it makes redundant are retired.
    pub fn update<E>(&mut self, divisors: &[Divisor<E>]) {
        let Some((new, old)) = divisors.split_last() else { return };
        let with_new = |other: usize| lcm(&old[other].leading, &new.leading);
        // The chain criterion: the new element's pairs with both members account for an old pair.
        self.tasks.retain(|(.., task), monomial| match *task {
            Task::Pair(i, j) => {
                !divides(&new.leading, monomial) || with_new(i) == *monomial || with_new(j) == *monomial
            }
            Task::Generator(_) => true,
        });
        let is_coprime = |other: usize| old[other].leading.iter().zip(&new.leading).all(|(a, b)| *a == 0 || *b == 0);
        let mut candidates: Vec<(Vec<u32>, usize)> =
            (0..old.len()).filter(|&other| old[other].is_active).map(|other| (with_new(other), other)).collect();
        // Among new pairs only the minimal lcms count, and none if a coprime pair has the same one.
        candidates.arrange_by_key(|(monomial, other)| (degree(monomial), !is_coprime(*other)));
        let mut minimal: Vec<(Vec<u32>, usize)> = Vec::new();
        for candidate in candidates {
            if !minimal.iter().any(|kept| divides(&kept.0, &candidate.0)) {
                minimal.push(candidate);
            }
        }
        for (monomial, other) in minimal.into_iter().filter(|(_, other)| !is_coprime(*other)) {
            self.push(Task::Pair(other, old.len()), degree(&monomial) + new.excess.max(old[other].excess), monomial);
        }
    }
}
