//! Determinants by expansion in minors. It takes 2ⁿ of them but never divides, and each product has
//! one small factor, which makes it the fastest way for small matrices in many variables.

use crate::algebra::{Arrange, Poly, Result, Ring, budget, parallel};
use std::collections::{BTreeMap, BTreeSet};

pub const MAX_ORDER: usize = 14;

pub fn determinant(ring: &Ring, rows: &[Vec<Poly>]) -> Result<Poly> {
    // The longest rows go last, so that they enter the fewest minors.
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.arrange_by_key(|&row| rows[row].iter().map(Poly::term_count).sum::<usize>());
    let inversions: usize =
        (0..order.len()).map(|i| order[..i].iter().filter(|&&earlier| earlier > order[i]).count()).sum();
    // The nonzero minors of the rows so far, by their set of columns.
    let mut minors = BTreeMap::from([(0_u32, Poly::one(ring))]);
    for (size, row) in order.iter().map(|&row| &rows[row]).enumerate() {
        budget::report("rows", size, rows.len());
        let extensions = minors.keys().flat_map(|set| {
            (0..row.len()).filter(|&column| !row[column].is_zero()).map(move |column| set | 1 << column)
        });
        let sets: Vec<u32> =
            extensions.filter(|set| set.count_ones() as usize > size).collect::<BTreeSet<_>>().into_iter().collect();
        let values = parallel::map_small(sets.len(), |index| {
            let columns = (0..row.len()).filter(|column| sets[index] >> column & 1 == 1).enumerate();
            let terms = columns.filter_map(|(position, column)| {
                Some((
                    row[column].clone().negated_if((size + position) % 2 == 1),
                    minors.get(&(sets[index] ^ 1 << column))?,
                ))
            });
            Poly::dot(ring, terms.collect::<Vec<_>>().iter().map(|(entry, minor)| (entry, *minor)))
        })?;
        minors = sets.into_iter().zip(values).filter(|(_, minor)| !minor.is_zero()).collect();
    }
    Ok(minors.into_values().next().unwrap_or_else(|| Poly::zero(ring)).negated_if(inversions % 2 == 1))
}
