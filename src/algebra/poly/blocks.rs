//! Sums of products that fill much of their box, term by term into an array.
//!
//! A block holds the monomials that agree in all but the last few variables. The terms of two blocks
//! have all their products in one block, so the innermost loop needs no comparison. The blocks of the
//! result need nothing from one another, and threads share them.

use super::packing::{Key, Layout};
use super::slabs::{check_terms, in_runs};
use super::sums::Sum;
use super::{Builder, Poly};
use crate::algebra::{Result, budget};
use std::ops::Range;

const MOST_MEETINGS: f64 = 4e6;

/// A factor's terms, by block.
struct Factor {
    /// Each term's cell within its block.
    cells: Vec<u32>,
    /// Each block's number and terms.
    blocks: Vec<(u64, Range<usize>)>,
}

/// A block of each factor of a pair, and the block of their products.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Meeting {
    block: u64,
    pair: u32,
    blocks: [u32; 2],
}

pub struct Blocks<'a> {
    pairs: &'a [[&'a Poly; 2]],
    layout: &'a Layout,
    cells_in_block: u64,
    factors: Vec<[Factor; 2]>,
    /// In descending order.
    meetings: Vec<Meeting>,
}

impl Factor {
    fn new(keys: Vec<u64>, cells_in_block: u64) -> Factor {
        let mut factor = Factor { cells: Vec::with_capacity(keys.len()), blocks: Vec::new() };
        while let Some(block) = keys.get(factor.cells.len()).map(|key| key / cells_in_block) {
            let (first, lowest) = (factor.cells.len(), block * cells_in_block);
            factor.cells.extend(keys[first..].iter().map_while(|key| key.checked_sub(lowest)).map(|cell| cell as u32));
            factor.blocks.push((block, first..factor.cells.len()));
        }
        factor
    }
}

impl<'a> Blocks<'a> {
    /// `None` if the blocks of the factors are nearly empty. No factor is zero.
    pub fn new(pairs: &'a [[&'a Poly; 2]], layout: &'a Layout, products: f64) -> Option<Blocks<'a>> {
        let cells_in_block = layout.cells_in_block()?;
        let factors: Vec<[Factor; 2]> =
            pairs.iter().map(|pair| pair.map(|poly| Factor::new(layout.keys(poly), cells_in_block))).collect();
        let count: f64 = factors.iter().map(|[a, b]| a.blocks.len() as f64 * b.blocks.len() as f64).sum();
        if count > MOST_MEETINGS.min(products / 3.0) {
            return None;
        }
        budget::charge(20 * count as usize);
        let mut meetings = Vec::with_capacity(count as usize);
        for (pair, [a, b]) in (0..).zip(&factors) {
            for (i, (first, _)) in (0..).zip(&a.blocks) {
                let meeting =
                    |(j, (second, _)): (u32, &(u64, _))| Meeting { block: first + second, pair, blocks: [i, j] };
                meetings.extend((0..).zip(&b.blocks).map(meeting));
            }
        }
        meetings.sort_unstable_by_key(|meeting| std::cmp::Reverse(meeting.block));
        Some(Blocks { pairs, layout, cells_in_block, factors, meetings })
    }

    fn by_block(&self) -> impl Iterator<Item = &[Meeting]> {
        self.meetings.chunk_by(|a, b| a.block == b.block)
    }

    /// The terms that meet, on each side.
    fn terms(&self, meeting: &Meeting) -> [Range<usize>; 2] {
        [0, 1].map(|side| self.factors[meeting.pair as usize][side].blocks[meeting.blocks[side] as usize].1.clone())
    }

    /// The cells of one block that its meetings can reach.
    fn reach(&self, meetings: &[Meeting]) -> Range<usize> {
        let (mut lowest, mut highest) = (u32::MAX, 0);
        for meeting in meetings {
            let ([a, b], [first, second]) = (&self.factors[meeting.pair as usize], self.terms(meeting));
            lowest = lowest.min(a.cells[first.end - 1] + b.cells[second.end - 1]);
            highest = highest.max(a.cells[first.start] + b.cells[second.start]);
        }
        lowest as usize..highest as usize + 1
    }

    /// The cells that are cleared or read for the result.
    pub fn cells_visited(&self) -> f64 {
        (self.cells_in_block as usize + self.by_block().map(|meetings| self.reach(meetings).len()).sum::<usize>())
            as f64
    }

    /// `work` is that of all the products, and `pair_cost` that of one.
    pub fn sum<S: Sum>(&self, work: f64, pair_cost: usize) -> Result<Builder> {
        let ring = &self.pairs[0][0].ring;
        let coefficients: Vec<_> = self.pairs.iter().map(|pair| pair.map(S::factors)).collect();
        let blocks: Vec<&[Meeting]> = self.by_block().collect();
        in_runs(ring, blocks.len(), work, |run, builder| {
            let (mut sums, mut exponents) =
                (vec![S::default(); self.cells_in_block as usize], vec![0; ring.variable_count()]);
            for &meetings in &blocks[run] {
                for meeting in meetings {
                    let (pair, terms) = (meeting.pair as usize, self.terms(meeting));
                    let mut sides = [0, 1].map(|side| {
                        (
                            &self.factors[pair][side].cells[terms[side].clone()],
                            &coefficients[pair][side][terms[side].clone()],
                        )
                    });
                    sides.rotate_left(usize::from(terms[0].len() > terms[1].len()));
                    add_products(&mut sums, sides, pair_cost)?;
                }
                let (reach, lowest) = (self.reach(meetings), meetings[0].block * self.cells_in_block);
                budget::spend(reach.len())?;
                let mut end = reach.end;
                while let Some(offset) = sums[reach.start..end].iter().rposition(|sum| !sum.is_untouched()) {
                    end = reach.start + offset;
                    (lowest + end as u64).unpack(self.layout, &mut exponents);
                    builder.push_reduced(&exponents, sums[end].take_in(ring));
                }
                check_terms(builder.term_count())?;
            }
            Ok(())
        })
    }
}

/// Adds each product of a short and a long list of terms to its cell.
#[inline]
fn add_products<S: Sum>(sums: &mut [S], [short, long]: [(&[u32], &[S::Factor]); 2], pair_cost: usize) -> Result<()> {
    const ROWS_BETWEEN_CHECKS: usize = 16;
    for (row, (&start, a)) in short.0.iter().zip(short.1).enumerate() {
        if row % ROWS_BETWEEN_CHECKS == 0 {
            budget::spend(ROWS_BETWEEN_CHECKS.min(short.0.len() - row) * long.0.len() * pair_cost)?;
        }
        let sums = &mut sums[start as usize..];
        for (&cell, b) in long.0.iter().zip(long.1) {
            sums[cell as usize].add(a, b);
        }
    }
    Ok(())
}
