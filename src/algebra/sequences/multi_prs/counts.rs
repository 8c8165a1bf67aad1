//! The order, blocks, sign and factor λ of a PRS-matrix, without building it.
//!
//! Inverse-reduction starts from the matrix of the last step that reduced the member, and rewrites
//! it over ever earlier stages (Sasaki and Furukawa, §4; `docs/multi-prs.md` lists our corrections).
//! The order can grow exponentially, but C-blocks that arise together stay alike, so they are
//! counted in groups and the cost is quadratic in the number of steps.

use super::{Factor, History, Product};
use crate::algebra::{Int, Result, budget};
use serde::{Deserialize, Serialize};

/// C-blocks with the same rows.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Group {
    pub blocks: Int,
    /// The partial step that gave rise to them.
    pub step: usize,
    pub width: i64,
    /// N[l](k) and A[l](k): the normal and abnormal rows of each type that one of the blocks owns.
    pub normal: Vec<i64>,
    pub abnormal: Vec<i64>,
}

/// What rewriting the matrix over one earlier stage adds: only rows of the divisor's type.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Descent {
    pub step: usize,
    /// D: the rows that each new C-block owns.
    pub new_block_rows: i64,
    /// For each group that existed before.
    pub changes: Vec<Change>,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Change {
    /// N′[l](ν) and A′[l](ν).
    pub normal: i64,
    pub abnormal: i64,
    /// new[l]: the added rows that fill no new column, and so need a C-block each.
    pub cuts: i64,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Counts {
    pub groups: Vec<Group>,
    /// The last step that reduced the member, if any did.
    pub start: Option<usize>,
    pub descents: Vec<Descent>,
    /// The stage whose coefficients are the entries.
    pub floor: usize,
    /// R(k).
    pub rows_by_type: Vec<Int>,
    pub lambda: Product,
    /// σ = -1.
    pub is_negated: bool,
}

impl Counts {
    /// The matrix that expresses a member at a stage through the earlier stage `floor`, or through
    /// the lowest stage above that where steps with several divisors allow one.
    pub fn new(history: &History, stage: usize, member: usize, floor: usize) -> Result<Counts> {
        let types = history.last().len();
        let beta_at = |step: usize| history.steps[step].betas[member].as_ref();
        let start = (floor..stage).rev().find(|&step| beta_at(step).is_some());
        let mut first = Group {
            blocks: Int::ONE,
            step: start.unwrap_or(floor),
            width: 0,
            normal: vec![0; types],
            abnormal: vec![0; types],
        };
        first.normal[member] = 1;
        let (mut lambda, mut is_negated) = (Product::one(), false);
        if let Some((step, beta)) = start.and_then(|step| Some((step, beta_at(step)?))) {
            let divisor = history.steps[step].divisor;
            first.width = history.gap(step, member) + 1;
            first.normal[divisor] = first.width;
            lambda = lambda.over(beta);
            is_negated = divisor < member && first.width % 2 == 1;
        }
        let rows_by_type = first.normal.iter().map(|&rows| rows.into()).collect();
        let mut counts =
            Counts { groups: vec![first], start, descents: Vec::new(), floor, rows_by_type, lambda, is_negated };
        for step in (floor..start.unwrap_or(floor)).rev() {
            budget::spend(counts.groups.len() * (types + 40))?;
            if !counts.descend(history, step) {
                counts.floor = step + 1;
                break;
            }
        }
        Ok(counts)
    }

    pub fn order(&self) -> Int {
        sum(&self.rows_by_type)
    }

    pub fn block_count(&self) -> Int {
        sum(self.groups.iter().map(|group| &group.blocks))
    }

    pub fn abnormal_rows(&self) -> Int {
        self.groups
            .iter()
            .fold(Int::ZERO, |total, group| &total + &(&group.blocks * &group.abnormal.iter().sum::<i64>().into()))
    }

    /// Rewrites the matrix over the stage before `step`. Returns false where that is not valid.
    fn descend(&mut self, history: &History, step: usize) -> bool {
        let (divisor, betas) = (history.steps[step].divisor, &history.steps[step].betas);
        let present: Vec<usize> = (0..betas.len()).filter(|&k| self.groups[0].normal[k] > 0).collect();
        if present.iter().all(|&k| betas[k].is_none()) {
            return true;
        }
        let highest = |value: &dyn Fn(usize) -> i64| present.iter().map(|&k| value(k)).max().unwrap_or(0);
        let change = |group: &Group| {
            let surplus = highest(&|k| group.normal[k] + history.degree(step + 1, k))
                - group.normal[divisor]
                - history.degree(step, divisor);
            let abnormal = highest(&|k| group.abnormal[k]).max(-surplus);
            Change {
                normal: highest(&|k| group.normal[k] + history.gap(step, k)),
                abnormal,
                cuts: surplus + abnormal - group.abnormal[divisor],
            }
        };
        let descent = Descent {
            step,
            new_block_rows: highest(&|k| history.gap(step, k)),
            changes: self.groups.iter().map(change).collect(),
        };
        // A member that this divisor could have reduced, but another did, has no place in a new block.
        let has_bystander = present.iter().any(|&k| k != divisor && history.gap(step, k) >= 0 && betas[k].is_none());
        if has_bystander && descent.changes.iter().any(|change| change.cuts > 0) {
            return false;
        }
        for (&k, beta) in present.iter().filter_map(|k| Some((k, betas[*k].as_ref()?))) {
            let rho = Product::leading(step, history.gap(step, k) + 1).over(beta);
            self.lambda.multiply_by_power(&rho, &self.rows_by_type[k]);
        }
        let added = self.add_rows(&descent, divisor);
        self.lambda.multiply_by(Factor::Leading(step), &-&added);
        self.descents.push(descent);
        true
    }

    /// Adds the rows of a descent, and returns their number.
    ///
    /// σ is the sign of the permutation that takes each row to its pivot column. Inserting a row at
    /// position p with its column at position q multiplies that by (-1)^(p + q), and over the blocks
    /// of a group both positions run in arithmetic progressions, so only sums of those are needed.
    fn add_rows(&mut self, descent: &Descent, divisor: usize) -> Int {
        let parity = |value: &Int| i64::from(value.is_odd());
        let pairs = |count: i64| count * (count - 1) / 2;
        let (types_before, types_after) =
            (parity(&sum(&self.rows_by_type[..divisor])), parity(&sum(&self.rows_by_type[divisor + 1..])));
        let (mut order, mut own_rows_before, mut columns_before) = (parity(&self.order()), 0, 1);
        let (mut added, mut new_blocks, mut exponent) = (Int::ZERO, Int::ZERO, 0);
        let depth = descent.new_block_rows;
        for (group, &Change { normal, abnormal, cuts }) in self.groups.iter_mut().zip(&descent.changes) {
            let (had, has) = (group.normal[divisor] + group.abnormal[divisor], normal + abnormal);
            let (missing, above) = (has - had, normal - group.normal[divisor]);
            let (fills, added_each) = (missing - cuts, missing + cuts * depth);
            let row_positions = missing * (types_before + own_rows_before) + pairs(missing) + had * above;
            let column_positions =
                fills * (columns_before + group.width) + pairs(fills) + cuts * order + (depth + 1) % 2 * pairs(cuts);
            let first_block = row_positions + column_positions + cuts * depth * types_after;
            let stride = missing * has + fills * (group.width + fills) + cuts * (added_each % 2);
            // The number of blocks n is odd by its bit 0, and n(n - 1)/2 by its bit 1.
            let is_odd = parity(&group.blocks);
            exponent += (is_odd * first_block + i64::from(group.blocks.bit(1)) * stride) % 2;

            (group.normal[divisor], group.abnormal[divisor], group.width) = (normal, abnormal, group.width + fills);
            (order, own_rows_before) = ((order + is_odd * added_each) % 2, (own_rows_before + is_odd * has) % 2);
            columns_before = (columns_before + is_odd * group.width) % 2;
            added += &(&group.blocks * &added_each.into());
            new_blocks += &(&group.blocks * &cuts.into());
        }
        self.is_negated ^= exponent % 2 != 0;
        self.rows_by_type[divisor] += &added;
        if !new_blocks.is_zero() {
            let none = vec![0; self.rows_by_type.len()];
            let mut group = Group {
                blocks: new_blocks,
                step: descent.step,
                width: depth + 1,
                normal: none.clone(),
                abnormal: none,
            };
            group.normal[divisor] = depth;
            self.groups.push(group);
        }
        added
    }
}

fn sum<'a>(values: impl IntoIterator<Item = &'a Int>) -> Int {
    values.into_iter().fold(Int::ZERO, |total, value| &total + value)
}
