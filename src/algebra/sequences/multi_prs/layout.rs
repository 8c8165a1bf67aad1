//! The rows and columns of a PRS-matrix, one by one.
//!
//! The first column holds polynomials. The others come in C-blocks, in each of which a row holds
//! consecutive coefficients of one member. Rows of one type and home form an R-block; its part in
//! the home is its predecessor block, and its parts further right are successor blocks.

use super::{Counts, History};
use crate::algebra::limits::{Limit, MAX_MATRIX_ORDER};
use crate::algebra::{Int, Result};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Block {
    /// The power of x in the block's first column, for a row of shift 0.
    pub base: i64,
    pub width: i64,
    /// The block that this one was cut from, and the shift of the row at which.
    pub cut: Option<(usize, i64)>,
    group: usize,
}

/// Ordered as in the matrix.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Row {
    /// The row's type: the member whose coefficients it holds.
    pub member: usize,
    pub home: usize,
    /// Negative for an abnormal row.
    pub shift: i64,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Layout {
    pub blocks: Vec<Block>,
    pub rows: Vec<Row>,
}

impl Layout {
    /// Follows the descents of `counts`, block by block. Fails if the order is above the limit.
    pub fn new(history: &History, counts: &Counts, member: usize) -> Result<Layout> {
        if counts.order() > Int::from(MAX_MATRIX_ORDER) {
            return Err(Limit::MatrixOrder(counts.order()).into());
        }
        let mut rows = std::collections::BTreeSet::from([Row { member, home: 0, shift: 0 }]);
        let mut blocks = vec![Block { base: 0, width: 0, cut: None, group: 0 }];
        if let Some(step) = counts.start {
            let divisor = history.steps[step].divisor;
            (blocks[0].base, blocks[0].width) = (history.degree(step, divisor), history.gap(step, member) + 1);
            rows.extend((0..blocks[0].width).map(|shift| Row { member: divisor, home: 0, shift }));
        }
        for descent in &counts.descents {
            let member = history.steps[descent.step].divisor;
            let (degree, depth) = (history.degree(descent.step, member), descent.new_block_rows);
            for home in 0..blocks.len() {
                let Block { base, width, group, .. } = blocks[home];
                let change = descent.changes[group];
                for shift in -change.abnormal..change.normal {
                    if rows.insert(Row { member, home, shift }) && degree + shift < base + width {
                        rows.extend((0..depth).map(|shift| Row { member, home: blocks.len(), shift }));
                        blocks.push(Block {
                            base: degree - 1,
                            width: depth + 1,
                            cut: Some((home, shift)),
                            group: descent.changes.len(),
                        });
                    }
                }
                blocks[home].width = change.normal + degree - base;
            }
        }
        Ok(Layout { blocks, rows: rows.into_iter().collect() })
    }

    /// The row's shift in each C-block; `None` where its entries are all zero.
    pub fn shifts(&self, row: Row) -> Vec<Option<i64>> {
        let mut shifts: Vec<Option<i64>> = vec![None; self.blocks.len()];
        shifts[row.home] = Some(row.shift);
        for (position, block) in self.blocks.iter().enumerate().skip(row.home + 1) {
            shifts[position] = block.cut.and_then(|(parent, cut)| {
                let shift = shifts[parent].filter(|&shift| shift <= cut && (cut >= 0 || parent == row.home))?;
                Some(shift - cut - 1)
            });
        }
        shifts
    }
}
