//! Hermite's form over a finite field. Rows are added one at a time to a form that is kept reduced, which
//! bounds every degree (Kannan and Bachem).

use crate::algebra::dense::{self, Dense, Steps};
use crate::algebra::numbers::Field;

pub type Row<F> = Vec<Dense<F>>;

pub struct Form<F: Field> {
    /// The nonzero rows, each with the column of its monic pivot.
    pub rows: Vec<(usize, Row<F>)>,
    /// The rows of the input that raised the rank.
    pub independent: Vec<usize>,
}

impl<F: Field> Form<F> {
    pub fn of(field: &F, input: Vec<Row<F>>) -> Form<F> {
        let mut form = Form { rows: Vec::new(), independent: Vec::new() };
        for (index, row) in input.into_iter().enumerate() {
            if form.insert(field, row) {
                form.independent.push(index);
            }
            form.reduce(field);
        }
        form
    }

    /// Returns whether the rank rose.
    fn insert(&mut self, field: &F, mut row: Row<F>) -> bool {
        while let Some(column) = row.iter().position(|entry| !entry.is_empty()) {
            let place = self.rows.partition_point(|own| own.0 < column);
            let Some((_, own)) = self.rows.get_mut(place).filter(|own| own.0 == column) else {
                self.rows.insert(place, (column, row));
                return true;
            };
            reduce_at(field, &mut row, own, column);
            if !row[column].is_empty() {
                let steps = Steps::down_to(field, &own[column], &row[column], 0);
                for (upper, lower) in own.iter_mut().zip(&mut row).skip(column) {
                    [*upper, *lower] = steps.combine(field, upper, lower, None);
                }
            }
        }
        false
    }

    /// From the last row up, so that each is reduced by rows that already are.
    fn reduce(&mut self, field: &F) {
        for index in (0..self.rows.len()).rev() {
            let (upper, lower) = self.rows.split_at_mut(index + 1);
            let (column, row) = &mut upper[index];
            lower.iter().for_each(|(column, other)| reduce_at(field, row, other, *column));
            if let Some(&leading) = row[*column].last().filter(|&&leading| leading != field.one()) {
                let inverse = field.inverse(leading);
                row.iter_mut().for_each(|entry| field.scale(entry, inverse));
            }
        }
    }
}

/// Takes the multiple of a row that leaves a remainder in the column of its pivot.
fn reduce_at<F: Field>(field: &F, row: &mut Row<F>, other: &Row<F>, column: usize) {
    if row[column].len() < other[column].len() {
        return;
    }
    let quotient = dense::reduce(field, &mut row[column], &other[column]);
    for (entry, other) in row.iter_mut().zip(other).skip(column + 1).filter(|(_, other)| !other.is_empty()) {
        dense::subtract(field, entry, &dense::product(field, &quotient, other));
    }
}
