//! The pairs that are still to be reduced, thinned by Gebauer and Möller's criteria and taken by degree.

use super::packing::{Monomial, Supports};
use crate::algebra::{Result, budget};

pub struct Pair {
    pub lcm: Monomial,
    pub elements: [usize; 2],
    degree: u64,
}

#[derive(Default)]
pub struct Pairs {
    /// The elements whose leading monomials no later one divides.
    pub active: Vec<usize>,
    pending: Vec<Pair>,
}

impl Pairs {
    /// Adds an element whose leading monomial no active one divides.
    pub fn insert(&mut self, supports: &Supports, new: usize) -> Result<()> {
        let (packing, leading) = (&supports.packing, supports.leading(new));
        budget::spend(3 * self.pending.len() + 40 * self.active.len() * packing.width + 50)?;
        // The chain criterion: the new element's pairs with both members account for an old pair.
        self.pending.retain(|Pair { lcm, elements, .. }| {
            let is_same = |&other: &usize| packing.lcm(supports.leading(other), leading).eq(lcm.iter().copied());
            !packing.divides(leading, lcm) || elements.iter().any(is_same)
        });
        let candidate = |&other: &usize| {
            let lcm: Monomial = packing.lcm(supports.leading(other), leading).collect();
            let shares_a_variable =
                supports.leading(other).iter().zip(leading).zip(&lcm).any(|((a, b), lcm)| a + b != *lcm);
            (lcm, shares_a_variable, other)
        };
        // Among new pairs only the minimal lcms count, and none if a coprime pair has the same one.
        let (mut candidates, mut minimal) = (Vec::from_iter(self.active.iter().map(candidate)), Vec::new());
        candidates.sort_unstable();
        for (lcm, shares_a_variable, other) in candidates {
            budget::spend(minimal.len() / 4)?;
            if packing.first_divisor(&minimal, &lcm).is_none() {
                minimal.extend_from_slice(&lcm);
                self.pending.extend(shares_a_variable.then(|| Pair {
                    degree: packing.degree(&lcm),
                    lcm,
                    elements: [other, new],
                }));
            }
        }
        self.active.retain(|&other| !packing.divides(leading, supports.leading(other)));
        self.active.push(new);
        Ok(())
    }

    pub fn lowest_degree(&self) -> Option<u64> {
        self.pending.iter().map(|pair| pair.degree).min()
    }

    pub fn take(&mut self, degree: u64) -> Vec<Pair> {
        budget::charge(2 * self.pending.len());
        self.pending.extract_if(.., |pair| pair.degree == degree).collect()
    }
}
