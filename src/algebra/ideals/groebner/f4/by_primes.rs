//! A replay modulo eight primes at once, one in each lane. It takes a row at a time, and so suits the
//! matrices with only a few rows, which would leave most lanes of a block empty.

use super::Step;
use crate::algebra::numbers::digits::Digits;
use crate::algebra::numbers::proportions::Image;
use crate::algebra::numbers::vectors::floats::{Modulus, WIDTH};
use crate::algebra::numbers::vectors::rows::{self, Columns, Sums};
use crate::algebra::numbers::{Field, WordField};
use crate::algebra::{Result, budget};
use std::array::from_fn;

type Entries<'a> = (&'a [u32], &'a [Sums]);

/// A row that is monic at every prime.
struct Found {
    columns: Vec<u32>,
    values: Vec<Sums>,
}

pub struct Replay<'a> {
    fields: &'a [WordField; WIDTH],
    coefficients: Vec<Vec<Sums>>,
    scratch: Scratch,
}

struct Scratch {
    moduli: [Modulus; WIDTH],
    sums: Vec<Sums>,
    is_touched: Vec<bool>,
}

impl<'a> Replay<'a> {
    pub fn new(fields: &'a [WordField; WIDTH], inputs: &[Digits]) -> Replay<'a> {
        let powers = fields.each_ref().map(|field| Digits::powers(field, inputs));
        let in_lanes = |input: &Digits| {
            let residues: [_; WIDTH] = from_fn(|lane| input.residues(&fields[lane], &powers[lane]));
            (0..residues[0].len()).map(|term| Sums(from_fn(|lane| residues[lane][term] as f64))).collect()
        };
        let scratch = Scratch { moduli: fields.map(|field| field.floats()), sums: Vec::new(), is_touched: Vec::new() };
        Replay { fields, coefficients: inputs.iter().map(in_lanes).collect(), scratch }
    }

    /// Returns false unless every prime gives the leading monomials of the first, and no further terms.
    pub fn take(&mut self, Step { matrix, results }: &Step, only_reduces_tails: bool) -> Result<bool> {
        budget::reserve((matrix.column_count * size_of::<Sums>()) as f64)?;
        budget::spend(8 * matrix.column_count + 300)?;
        let mut known: Vec<Option<Entries>> = vec![None; matrix.column_count];
        for pivot in &matrix.pivots {
            known[pivot.columns[0] as usize] = Some((&pivot.columns[1..], &self.coefficients[pivot.element][1..]));
        }
        let rows = matrix.rows.iter().map(|row| (&row.columns[..], &self.coefficients[row.element][..]));
        let (mut found, mut places) = (Vec::<Found>::new(), vec![None; matrix.column_count]);
        for row in rows.clone().filter(|_| !only_reduces_tails) {
            let Some(monic) = monic(self.fields, self.scratch.reduce(row, &known, &found, &places)) else {
                return Ok(false);
            };
            places[monic.columns[0] as usize] = Some(found.len() as u32);
            found.push(monic);
        }
        let mut new = Vec::new();
        for (result, row) in results.iter().zip(rows) {
            let own = places[result.columns[0] as usize].map(|place| &found[place as usize]);
            let own = own.map(|own| (&own.columns[..], &own.values[..]));
            let Some((columns, values)) = own.or(only_reduces_tails.then_some(row)) else { return Ok(false) };
            let tail = self.scratch.reduce((&columns[1..], &values[1..]), &known, &found, &places);
            let mut entries = tail.columns.iter().zip(tail.values).peekable();
            let value = |column| entries.next_if(|entry| entry.0 == column).map_or(Sums::default(), |entry| entry.1);
            new.push([Sums([1.0; WIDTH])].into_iter().chain(result.columns[1..].iter().map(value)).collect());
            if entries.next().is_some() {
                return Ok(false);
            }
        }
        self.coefficients.extend(new);
        Ok(true)
    }

    /// Some elements at each of the primes.
    pub fn images(&self, elements: &[usize]) -> Vec<Image> {
        let list = |lane: usize, element: usize| {
            budget::charge(2 * self.coefficients[element].len());
            self.coefficients[element].iter().map(|values| residue(&self.fields[lane], values.0[lane])).collect()
        };
        (0..WIDTH).map(|lane| elements.iter().map(|&element| list(lane, element)).collect()).collect()
    }
}

impl Scratch {
    /// By the pivots that are `known` for a column, and those that were found and have their `places`.
    fn reduce(
        &mut self,
        (columns, values): Entries,
        known: &[Option<Entries>],
        found: &[Found],
        places: &[Option<u32>],
    ) -> Found {
        budget::charge(known.len() + 4 * columns.len() + 100);
        self.sums.resize(self.sums.len().max(known.len()), Sums::default());
        self.is_touched.resize(self.sums.len(), false);
        for (&column, &value) in columns.iter().zip(values) {
            (self.sums[column as usize], self.is_touched[column as usize]) = (value, true);
        }
        let pivot = |column: usize| {
            let own =
                || places[column].map(|place| &found[place as usize]).map(|row| (&row.columns[1..], &row.values[1..]));
            known[column].or_else(own).inspect(|pivot| budget::charge(2 * pivot.0.len() + 20))
        };
        let (sums, is_touched) = (&mut self.sums[..known.len()], &mut self.is_touched[..known.len()]);
        let columns =
            rows::subtract_pivots_by_primes(&self.moduli, Columns { sums, is_touched, has_room: false }, &pivot);
        Found {
            values: columns.iter().map(|&column| std::mem::take(&mut self.sums[column as usize])).collect(),
            columns,
        }
    }
}

fn residue(field: &WordField, value: f64) -> u64 {
    let value = value as i64;
    (value + (value >> 63 & field.p as i64)) as u64
}

/// `None` if the row is zero, or starts later at one of the primes.
fn monic(fields: &[WordField; WIDTH], mut row: Found) -> Option<Found> {
    let leading = row.values.first().filter(|leading| !leading.0.contains(&0.0))?;
    budget::charge(200 * WIDTH + 2 * row.values.len());
    let inverses = Sums(from_fn(|lane| fields[lane].inverse(residue(&fields[lane], leading.0[lane])) as f64));
    rows::scale_by_primes(&fields.map(|field| field.floats()), &mut row.values, inverses);
    Some(row)
}
