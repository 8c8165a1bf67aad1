//! The linear algebra of one matrix over a prime field. Its results are unique, and so do not depend on
//! how the rows are shared among lanes and threads.

use super::blocks::{Block, Entries, RowField, Workspace};
use super::matrix::Row;
use crate::algebra::dense::{self, Dense};
use crate::algebra::numbers::Field;
use crate::algebra::{Arrange, Result, budget, parallel};

/// From this many entries of the pivots on, a block is worth a thread.
const SHARED_FROM: usize = 30_000;

/// Blocks are reduced side by side in rounds. A longer round would hold more rows that are not yet zero.
const BLOCKS_IN_ROUND: [usize; 2] = [4, 32];

/// A row without zeros.
pub struct Sparse<F: Field> {
    pub columns: Vec<u32>,
    pub values: Dense<F>,
}

impl<F: Field> Sparse<F> {
    fn new(columns: &[u32], values: &[F::Element]) -> Sparse<F> {
        budget::charge(2 * columns.len() + 30);
        let (columns, values) = columns.iter().zip(values).filter(|entry| *entry.1 != F::ZERO).unzip();
        Sparse { columns, values }
    }

    fn tail(&self) -> Entries<'_, F> {
        (&self.columns[1..], &self.values[1..])
    }

    /// The same after a first entry of 1.
    fn led_by(mut self, field: &F, column: u32) -> Sparse<F> {
        self.columns.insert(0, column);
        self.values.insert(0, field.one());
        self
    }
}

/// What the rows of a matrix add to the span of its pivots.
pub struct Echelon<F: Field> {
    /// Monic and fully reduced, from the left.
    pub rows: Vec<Sparse<F>>,
    /// The rows of the matrix that did not follow from earlier ones, ascending.
    pub useful: Vec<usize>,
}

pub struct Elimination<'a, F: RowField> {
    field: &'a F,
    workspace: &'a Workspace<F>,
    coefficients: &'a [Dense<F>],
    /// For each column, the tail of its pivot; or else the number of a row that has been found.
    pivots: Vec<Pivot<'a, F>>,
    found: Vec<Sparse<F>>,
    is_worth_threads: bool,
}

enum Pivot<'a, F: Field> {
    Missing,
    Known(Entries<'a, F>),
    Found(usize),
}

impl<'a, F: RowField> Elimination<'a, F> {
    /// The elements of the pivots are monic.
    pub fn new(
        field: &'a F,
        workspace: &'a Workspace<F>,
        coefficients: &'a [Dense<F>],
        column_count: usize,
        rows: impl IntoIterator<Item = &'a Row>,
    ) -> Self {
        budget::charge(8 * column_count + 300);
        let (mut pivots, mut entries) = (Vec::from_iter((0..column_count).map(|_| Pivot::Missing)), 0);
        for Row { element, columns } in rows {
            pivots[columns[0] as usize] = Pivot::Known((&columns[1..], &coefficients[*element][1..]));
            entries += columns.len();
        }
        Elimination {
            field,
            workspace,
            coefficients,
            pivots,
            found: Vec::new(),
            is_worth_threads: entries >= SHARED_FROM,
        }
    }

    fn entries(&self, rows: &'a [Row], skipped: usize) -> Vec<Entries<'a, F>> {
        rows.iter().map(|row| (&row.columns[skipped..], &self.coefficients[row.element][skipped..])).collect()
    }

    fn reduce(&self, rows: &[Entries<F>]) -> Block<F> {
        let pivot = |column: usize| match &self.pivots[column] {
            Pivot::Missing => None,
            Pivot::Known(tail) => Some(*tail),
            Pivot::Found(number) => Some(self.found[*number].tail()),
        };
        self.workspace.reduce(self.field, self.pivots.len(), rows, &pivot)
    }

    fn reduce_blocks(&self, rows: &[Entries<F>]) -> Result<Vec<Block<F>>> {
        let blocks: Vec<_> = rows.chunks(self.field.rows_in_block()).collect();
        parallel::map_when(self.is_worth_threads, blocks.len(), |index| Ok(self.reduce(blocks[index])))
    }

    fn sparse_remainders(&self, rows: &[Entries<F>]) -> Result<Vec<Sparse<F>>> {
        let sparse =
            |block: Block<F>| Vec::from_iter(block.rows.iter().map(|values| Sparse::new(&block.columns, values)));
        Ok(self.reduce_blocks(rows)?.into_iter().flat_map(sparse).collect())
    }

    pub fn remainders(&self, rows: &'a [Row]) -> Result<Vec<Sparse<F>>> {
        self.sparse_remainders(&self.entries(rows, 0))
    }

    /// Monic rows, with all but their first entries reduced.
    pub fn with_reduced_tails(&self, rows: &'a [Row]) -> Result<Vec<Sparse<F>>> {
        let tails = self.sparse_remainders(&self.entries(rows, 1))?;
        Ok(tails.into_iter().zip(rows).map(|(tail, row)| tail.led_by(self.field, row.columns[0])).collect())
    }

    /// Stops early if the rank is known.
    pub fn echelon(mut self, rows: &'a [Row], rank: Option<usize>) -> Result<Echelon<F>> {
        let (rows, size) = (self.entries(rows, 0), self.field.rows_in_block());
        let (mut useful, mut done, mut blocks) = (Vec::new(), 0, BLOCKS_IN_ROUND[0]);
        while done < rows.len() && rank != Some(useful.len()) {
            let known = useful.len();
            for mut block in self.reduce_blocks(&rows[done..rows.len().min(done + blocks * size)])? {
                if useful.len() > known && !block.columns.is_empty() {
                    block =
                        self.reduce(&Vec::from_iter(block.rows.iter().map(|values| (&block.columns[..], &values[..]))));
                }
                let count = block.rows.len();
                useful.extend(self.add_pivots(block).into_iter().map(|row| done + row));
                done += count;
            }
            blocks = if useful.len() > known { BLOCKS_IN_ROUND[0] } else { (2 * blocks).min(BLOCKS_IN_ROUND[1]) };
        }
        // The rows of one block are reduced by one another already.
        let mut reduced = if useful.first().map(|row| row / size) == useful.last().map(|row| row / size) {
            self.found
        } else {
            self.is_worth_threads = self.found.iter().map(|row| row.columns.len()).sum::<usize>() >= SHARED_FROM;
            let tails = self.sparse_remainders(&Vec::from_iter(self.found.iter().map(Sparse::tail)))?;
            tails.into_iter().zip(&self.found).map(|(tail, row)| tail.led_by(self.field, row.columns[0])).collect()
        };
        reduced.arrange_by_key(|row| row.columns[0]);
        Ok(Echelon { rows: reduced, useful })
    }

    /// Gauss-Jordan elimination within a reduced block. Returns the rows that gave a pivot.
    fn add_pivots(&mut self, Block { columns, mut rows }: Block<F>) -> Vec<usize> {
        let (field, mut useful) = (self.field, Vec::new());
        for index in 0..rows.len() {
            let Some(start) = rows[index].iter().position(|&value| value != F::ZERO) else { continue };
            let mut pivot = std::mem::take(&mut rows[index]);
            let inverse = field.inverse(pivot[start]);
            field.scale(&mut pivot[start..], inverse);
            budget::charge(200);
            for row in rows.iter_mut().filter(|row| row.get(start).is_some_and(|&value| value != F::ZERO)) {
                dense::charge(field, row.len() - start);
                let factor = row[start];
                field.subtract_multiple(&mut row[start..], factor, &pivot[start..]);
            }
            rows[index] = pivot;
            useful.push(index);
        }
        for row in useful.iter().map(|&index| Sparse::new(&columns, &rows[index])) {
            self.pivots[row.columns[0] as usize] = Pivot::Found(self.found.len());
            self.found.push(row);
        }
        useful
    }
}
