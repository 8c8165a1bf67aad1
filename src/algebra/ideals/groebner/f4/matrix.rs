//! Symbolic preprocessing: the multiples of elements that a reduction can need, as the rows of a matrix.
//! A matrix holds no coefficients, so one serves for every prime.

use super::packing::{Monomial, Supports, selected};
use super::pairs::Pair;
use crate::algebra::{Result, budget};

/// A multiple of an element. Columns count from the highest monomial, and so ascend along a row.
pub struct Row {
    pub element: usize,
    pub columns: Vec<u32>,
}

pub struct Matrix {
    pub column_count: usize,
    /// Rows that start in different columns, from the left.
    pub pivots: Vec<Row>,
    /// The rows to be reduced.
    pub rows: Vec<Row>,
}

impl Matrix {
    /// Keeps only the pivots that the rows lead to, and only their columns. Returns each column's new number.
    pub fn prune(&mut self) -> Vec<u32> {
        let mut is_reached = vec![false; self.column_count];
        let mut reach = |row: &Row, is_pivot: bool| {
            let is_needed = !is_pivot || is_reached[row.columns[0] as usize];
            budget::charge(if is_needed { 2 * row.columns.len() } else { 2 });
            row.columns.iter().take_while(|_| is_needed).for_each(|&column| is_reached[column as usize] = true);
            is_needed
        };
        self.rows.retain(|row| reach(row, false));
        self.pivots.retain(|row| reach(row, true));
        let mut count = 0;
        let numbers: Vec<u32> =
            is_reached.iter().map(|&is_reached| (count, count += u32::from(is_reached)).0).collect();
        self.renumber(&numbers);
        self.column_count = count as usize;
        numbers
    }

    fn renumber(&mut self, numbers: &[u32]) {
        for row in self.pivots.iter_mut().chain(&mut self.rows) {
            budget::charge(row.columns.len());
            row.columns.iter_mut().for_each(|column| *column = numbers[*column as usize]);
        }
    }
}

/// A matrix whose columns are still numbered as their monomials were met.
pub struct Draft<'a> {
    supports: &'a Supports,
    table: Table,
    pivots: Vec<Row>,
    rows: Vec<Row>,
}

impl<'a> Draft<'a> {
    pub fn new(supports: &'a Supports) -> Draft<'a> {
        Draft {
            supports,
            table: Table { slots: Vec::new(), monomials: Vec::new() },
            pivots: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// The multiple of an element with a given leading monomial.
    fn multiple(&mut self, element: usize, leading: &[u64]) -> Result<Row> {
        let shift: Monomial = leading.iter().zip(self.supports.leading(element)).map(|(a, b)| a - b).collect();
        let terms = &self.supports.monomials[element];
        budget::spend(4 * terms.len() + 60)?;
        // With a known width the loops over words vanish.
        let columns = match shift[..] {
            [a] => self.table.products(&[a], terms),
            [a, b] => self.table.products(&[a, b], terms),
            _ => self.table.products(&shift, terms),
        };
        Ok(Row { element, columns })
    }

    pub fn add_element(&mut self, element: usize) -> Result<()> {
        self.multiple(element, self.supports.leading(element)).map(|row| self.rows.push(row))
    }

    /// Of the halves with one leading monomial, the first is the pivot and the others are rows.
    pub fn add_pairs(&mut self, pairs: &[Pair]) -> Result<()> {
        let mut halves: Vec<(&[u64], usize)> =
            pairs.iter().flat_map(|pair| pair.elements.map(|element| (&pair.lcm[..], element))).collect();
        halves.sort_unstable();
        halves.dedup();
        for (index, &(lcm, element)) in halves.iter().enumerate() {
            let row = self.multiple(element, lcm)?;
            if index > 0 && halves[index - 1].0 == lcm { self.rows.push(row) } else { self.pivots.push(row) }
        }
        Ok(())
    }

    /// Adds a pivot for every monomial that one of the `divisors` divides. Also gives the columns' monomials.
    pub fn close(mut self, divisors: &[usize]) -> Result<(Matrix, Vec<u64>)> {
        let (packing, width) = (&self.supports.packing, self.supports.packing.width);
        let leading: Vec<u64> = divisors.iter().flat_map(|&element| self.supports.leading(element)).copied().collect();
        let mut has_pivot = vec![false; self.table.monomials.len() / width];
        self.pivots.iter().for_each(|pivot| has_pivot[pivot.columns[0] as usize] = true);
        let mut count = 0;
        while let Some(monomial) =
            self.table.monomials.get(count * width..(count + 1) * width).map(Monomial::from_slice)
        {
            packing.check(&monomial)?;
            if has_pivot.get(count) != Some(&true) {
                let found = packing.first_divisor(&leading, &monomial);
                budget::spend(found.unwrap_or(divisors.len()) + 10)?;
                if let Some(position) = found {
                    self.multiple(divisors[position], &monomial).map(|pivot| self.pivots.push(pivot))?;
                }
            }
            count += 1;
        }
        let (descending, mut columns) = (packing.descending(&self.table.monomials), vec![0; count]);
        descending.iter().zip(0..).for_each(|(&number, column)| columns[number as usize] = column);
        let mut matrix = Matrix { column_count: count, pivots: self.pivots, rows: self.rows };
        matrix.renumber(&columns);
        matrix.pivots.sort_unstable_by_key(|pivot| pivot.columns[0]);
        Ok((matrix, selected(&self.table.monomials, width, &descending)))
    }
}

/// A hash table with open addressing, which numbers monomials.
struct Table {
    /// One more than a monomial's number, or 0.
    slots: Vec<u32>,
    monomials: Vec<u64>,
}

impl Table {
    /// Slots for each monomial, so that a search rarely meets another.
    const SPREAD: usize = 3;

    #[inline(always)]
    fn first_slot(&self, words: impl Iterator<Item = u64>) -> usize {
        /// 2⁶⁴ over the golden ratio, whose multiples spread most evenly.
        const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;
        let hash = words.fold(0, |hash: u64, word| (hash.rotate_left(29) ^ word ^ word >> 31).wrapping_mul(MIXER));
        (hash >> (self.slots.len().leading_zeros() + 1)) as usize
    }

    /// The numbers of the terms times a monomial.
    #[inline(always)]
    fn products(&mut self, shift: &[u64], terms: &[u64]) -> Vec<u32> {
        let width = shift.len();
        if Self::SPREAD * (self.monomials.len() + terms.len()) > self.slots.len() * width {
            self.grow(width, (self.monomials.len() + terms.len()) / width);
        }
        let mut numbers = Vec::with_capacity(terms.len() / width);
        for term in terms.chunks_exact(width) {
            let product = || term.iter().zip(shift).map(|(a, b)| a + b);
            let mut slot = self.first_slot(product());
            loop {
                let Some(number) = self.slots[slot].checked_sub(1) else {
                    self.monomials.extend(product());
                    self.slots[slot] = (self.monomials.len() / width) as u32;
                    break;
                };
                if self.monomials[number as usize * width..][..width].iter().zip(product()).all(|(a, b)| *a == b) {
                    break;
                }
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            numbers.push(self.slots[slot] - 1);
        }
        numbers
    }

    fn grow(&mut self, width: usize, count: usize) {
        budget::charge(10 * count);
        self.slots = vec![0; (2 * Self::SPREAD * count).next_power_of_two().max(256)];
        for (monomial, number) in self.monomials.chunks_exact(width).zip(1..) {
            let mut slot = self.first_slot(monomial.iter().copied());
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = number;
        }
    }
}
