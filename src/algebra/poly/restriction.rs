//! Working in a ring with only some of the variables, in an order of one's own.

use crate::algebra::{Poly, Ring};
use serde::{Deserialize, Serialize};

#[derive(Debug, Serialize, Deserialize)]
pub struct Restriction {
    pub ring: Ring,
    outer: Ring,
    /// The outer variable for each of its own.
    variables: Vec<usize>,
    /// How many of its variables come from the `first` ones.
    pub first_count: usize,
}

impl Restriction {
    /// To the variables that occur: some distinct ones first, and then the others in their order.
    pub fn new(outer: &Ring, polys: &[Poly], first: &[usize]) -> Restriction {
        let mut occurs = vec![false; outer.variable_count()];
        polys.iter().flat_map(Poly::variables).for_each(|variable| occurs[variable] = true);
        let mut variables: Vec<usize> = first.iter().copied().filter(|&variable| occurs[variable]).collect();
        let first_count = variables.len();
        variables.extend((0..occurs.len()).filter(|variable| occurs[*variable] && !first.contains(variable)));
        variables.extend(variables.is_empty().then_some(0));
        Restriction { first_count, ..Restriction::to(outer, variables) }
    }

    /// To some distinct variables, at least one.
    pub fn to(outer: &Ring, variables: Vec<usize>) -> Restriction {
        let ring = outer.with_names(variables.iter().map(|&variable| &outer.names()[variable]));
        Restriction {
            ring: if ring == *outer { outer.clone() } else { ring },
            outer: outer.clone(),
            variables,
            first_count: 0,
        }
    }

    pub fn inward(&self, polys: &[Poly]) -> Vec<Poly> {
        if self.ring == self.outer {
            return polys.to_vec();
        }
        let rewrite = |old: &[u32], new: &mut [u32]| {
            self.variables.iter().zip(new).for_each(|(&variable, new)| *new = old[variable])
        };
        polys.iter().map(|poly| poly.map_exponents(&self.ring, rewrite)).collect()
    }

    pub fn outward(&self, polys: Vec<Poly>) -> Vec<Poly> {
        if self.ring == self.outer {
            return polys;
        }
        let rewrite = |old: &[u32], new: &mut [u32]| {
            self.variables.iter().zip(old).for_each(|(&variable, old)| new[variable] = *old)
        };
        polys.iter().map(|poly| poly.map_exponents(&self.outer, rewrite)).collect()
    }
}
