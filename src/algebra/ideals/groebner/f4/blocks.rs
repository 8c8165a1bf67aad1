//! The reduction of a block of rows by pivots, which is where F4 spends its time.

use crate::algebra::budget;
use crate::algebra::dense::{self, Dense};
use crate::algebra::numbers::fields::LongField;
use crate::algebra::numbers::vectors::floats::WIDTH;
use crate::algebra::numbers::vectors::rows::{Columns, Sums, subtract_pivots};
use crate::algebra::numbers::{Field, WordField};
use std::sync::{Mutex, PoisonError};

/// A row's columns and values. A value may be zero.
pub type Entries<'a, F> = (&'a [u32], &'a [<F as Field>::Element]);

/// The monic row that starts in a column, without that first entry.
pub type Pivots<'a, 'b, F> = &'b dyn Fn(usize) -> Option<Entries<'a, F>>;

/// Rows over the columns in which any of them has an entry.
pub struct Block<F: Field> {
    pub columns: Vec<u32>,
    pub rows: Vec<Dense<F>>,
}

/// Room for the rows that are being reduced. It is all zeros between two blocks.
pub struct Scratch<F: Field> {
    sums: Vec<Sums>,
    elements: Dense<F>,
    is_touched: Vec<bool>,
}

/// One [`Scratch`] for each thread, kept from one matrix to the next.
pub struct Workspace<F: Field>(Mutex<Vec<Scratch<F>>>);

impl<F: RowField> Workspace<F> {
    pub fn new() -> Self {
        Workspace(Mutex::default())
    }

    /// The remainders of at most [`RowField::rows_in_block`] rows.
    pub fn reduce<'a>(
        &self,
        field: &F,
        column_count: usize,
        rows: &[Entries<F>],
        pivots: Pivots<'a, '_, F>,
    ) -> Block<F> {
        let pool = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let empty = || Scratch { sums: Vec::new(), elements: Vec::new(), is_touched: Vec::new() };
        let mut scratch = pool().pop().unwrap_or_else(empty);
        budget::charge(column_count / 2 + 100);
        let block = field.reduce_block(&mut scratch, column_count, rows, pivots);
        pool().push(scratch);
        block
    }
}

/// A prime field, with its best way to reduce rows.
pub trait RowField: Field + Sized {
    fn rows_in_block(&self) -> usize {
        1
    }

    fn reduce_block(
        &self,
        scratch: &mut Scratch<Self>,
        column_count: usize,
        rows: &[Entries<Self>],
        pivots: Pivots<Self>,
    ) -> Block<Self> {
        reduce_one(self, first(&mut scratch.elements, column_count, Self::ZERO), rows[0], pivots)
    }
}

impl<const WORDS: usize> RowField for LongField<WORDS> {}

impl RowField for WordField {
    fn rows_in_block(&self) -> usize {
        if self.is_vectorised() { 2 * WIDTH } else { 1 }
    }

    fn reduce_block(
        &self,
        scratch: &mut Scratch<Self>,
        column_count: usize,
        rows: &[Entries<Self>],
        pivots: Pivots<Self>,
    ) -> Block<Self> {
        if !self.is_vectorised() {
            return reduce_one(self, first(&mut scratch.elements, column_count, 0), rows[0], pivots);
        }
        let vectors = rows.len().div_ceil(WIDTH);
        let sums = first(&mut scratch.sums, column_count * vectors, Sums::default());
        let is_touched = first(&mut scratch.is_touched, column_count, false);
        for (lane, (columns, values)) in rows.iter().enumerate() {
            budget::charge(2 * columns.len());
            for (&column, &value) in columns.iter().zip(*values) {
                sums[column as usize * vectors + lane / WIDTH].0[lane % WIDTH] = value as i64 as f64;
                is_touched[column as usize] = true;
            }
        }
        let has_room = (self.p as f64).powi(2) * (column_count + 1) as f64 <= 2_f64.powi(51);
        let cost = if has_room { 2 * vectors } else { 3 * vectors };
        let charged = |column| pivots(column).inspect(|pivot| budget::charge(cost * pivot.0.len() / 2 + 20));
        let columns = subtract_pivots(self.floats(), Columns { sums, is_touched, has_room }, &charged);
        budget::charge(2 * columns.len() * rows.len());
        let mut take = |lane: usize, column: u32| {
            let value = std::mem::take(&mut sums[column as usize * vectors + lane / WIDTH].0[lane % WIDTH]) as i64;
            (value + (value >> 63 & self.p as i64)) as u64
        };
        let rows = (0..rows.len()).map(|lane| columns.iter().map(|&column| take(lane, column)).collect()).collect();
        Block { columns, rows }
    }
}

fn first<T: Clone>(list: &mut Vec<T>, length: usize, zero: T) -> &mut [T] {
    if list.len() < length {
        budget::or_unwind(budget::reserve((length * size_of::<T>()) as f64));
        list.resize(length, zero);
    }
    &mut list[..length]
}

fn reduce_one<F: Field>(
    field: &F,
    sums: &mut [F::Element],
    (columns, values): Entries<F>,
    pivots: Pivots<F>,
) -> Block<F> {
    columns.iter().zip(values).for_each(|(&column, &value)| sums[column as usize] = value);
    let (mut left, mut row) = (Vec::new(), Vec::new());
    for column in columns.first().map_or(sums.len(), |&column| column as usize)..sums.len() {
        if sums[column] == F::ZERO {
            continue;
        }
        let factor = std::mem::replace(&mut sums[column], F::ZERO);
        let Some((targets, values)) = pivots(column) else {
            left.push(column as u32);
            row.push(factor);
            continue;
        };
        dense::charge(field, 3 * targets.len());
        for (&target, &value) in targets.iter().zip(values) {
            sums[target as usize] = field.sub(sums[target as usize], field.mul(factor, value));
        }
    }
    Block { columns: left, rows: vec![row] }
}
