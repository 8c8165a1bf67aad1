//! Two variables x and y over a finite field: Hensel's lifting of the factors at y = 0.
//!
//! Products are taken pointwise at as many values of x as the degree n, so that lifting to y^d costs
//! about n·d·(n + d) operations (Monagan and Paluck).

use crate::algebra::budget;
use crate::algebra::dense::{self, Dense};
use crate::algebra::factoring::classes_of;
use crate::algebra::numbers::Field;
use crate::algebra::random::Random;
use rustc_hash::FxHashSet;

/// By rising power of y, the coefficients of each power of x. All rows have one length.
pub type Rows<F> = Vec<Dense<F>>;

/// The values of x that serve for polynomials of one degree.
pub struct Plane<'a, F: Field> {
    pub field: &'a F,
    /// The powers of each value.
    powers: Rows<F>,
    /// For each coefficient, its weights on the values.
    interpolation: Rows<F>,
}

pub fn transposed<F: Field>(rows: &[Dense<F>]) -> Rows<F> {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    budget::charge(2 * width * rows.len());
    (0..width).map(|column| rows.iter().map(|row| row.get(column).copied().unwrap_or(F::ZERO)).collect()).collect()
}

/// Replaces y by y + offset.
pub fn shift<F: Field>(field: &F, rows: &mut [Dense<F>], offset: F::Element) {
    for first in 1..rows.len() {
        dense::charge(field, (rows.len() - first) * (rows[0].len() + 20));
        for row in (first..rows.len()).rev() {
            let (lower, higher) = rows.split_at_mut(row);
            field.subtract_multiple(&mut lower[row - 1], field.neg(offset), &higher[0]);
        }
    }
}

/// The coefficients of the powers of x, the highest last, without their common factor.
pub fn primitive<F: Field>(field: &F, columns: Rows<F>) -> Rows<F> {
    let columns: Rows<F> = columns.into_iter().map(dense::trimmed::<F>).collect();
    let mut content = columns[columns.len() - 1].clone();
    for column in &columns {
        if content.len() == 1 {
            return columns;
        }
        content = dense::gcd(field, content, column.clone());
    }
    columns.iter().map(|column| dense::quotient(field, column, &content)).collect()
}

fn leading<F: Field>(poly: &[Dense<F>]) -> Dense<F> {
    dense::trimmed::<F>(poly.iter().map(|row| row[row.len() - 1]).collect())
}

fn series_product<F: Field>(field: &F, a: &[F::Element], b: &[F::Element], length: usize) -> Dense<F> {
    let mut product = dense::product(field, a, b);
    product.resize(length, F::ZERO);
    product
}

impl<'a, F: Field> Plane<'a, F> {
    /// The field has more elements than the degree.
    pub fn new(field: &'a F, degree: usize, random: &mut Random) -> Plane<'a, F> {
        budget::or_unwind(budget::reserve(3.0 * (degree as f64).powi(2) * size_of::<F::Element>() as f64));
        let mut seen = FxHashSet::default();
        let points: Dense<F> =
            std::iter::repeat_with(|| field.random(random)).filter(|&point| seen.insert(point)).take(degree).collect();
        let master = dense::with_roots(field, &points);
        let weights = field.inverses(&dense::values(field, &dense::derivative(field, &master), &points));
        // Synthetic division of the master polynomial at all points together.
        let (mut interpolation, mut quotients) = (Rows::<F>::new(), vec![F::ZERO; degree]);
        for &coefficient in master[1..].iter().rev() {
            dense::charge(field, 3 * degree);
            field.multiply_add(&mut quotients, &points, coefficient);
            interpolation.push(quotients.clone());
            interpolation.last_mut().into_iter().for_each(|row| field.multiply_add(row, &weights, F::ZERO));
        }
        interpolation.reverse();
        let powers = |&point: &F::Element| {
            dense::charge(field, 10 * degree);
            field.powers(point).take(degree + 1).collect()
        };
        Plane { field, powers: points.iter().map(powers).collect(), interpolation }
    }

    /// The factors that are monic in x, as series of so many rows, from the monic factors of the first row.
    /// `None` if those are not coprime.
    pub fn lift(&self, poly: &[Dense<F>], factors: &[Dense<F>], precision: usize) -> Option<Vec<Rows<F>>> {
        let (field, count) = (self.field, factors.len());
        let slope = dense::derivative(field, &poly[0]);
        let share = |factor: &Dense<F>| {
            let product = dense::product(
                field,
                &dense::inverse_modulo(field, &slope, factor)?,
                &dense::derivative(field, factor),
            );
            Some(dense::div_rem(field, product, factor).1)
        };
        let shares: Vec<Dense<F>> = factors.iter().map(share).collect::<Option<_>>()?;
        let size = self.powers.len() * (count + 1) * precision;
        budget::or_unwind(budget::reserve((2 * size * size_of::<F::Element>()) as f64));
        // At each point: the series of each factor, reversed, and of the leading coefficient times the factors before it.
        let (mut series, mut products) = (vec![F::ZERO; size], vec![F::ZERO; size]);
        let place = |point: usize, factor: usize| (point * (count + 1) + factor) * precision;
        let mut lifted: Vec<Rows<F>> = factors.iter().map(|factor| vec![factor.clone()]).collect();
        for (point, powers) in self.powers.iter().enumerate() {
            products[place(point, 0)..]
                .iter_mut()
                .zip(poly.iter().take(precision))
                .for_each(|(entry, row)| *entry = row[row.len() - 1]);
            for (index, factor) in factors.iter().enumerate() {
                let (start, value) = (place(point, index), field.dot(factor, powers));
                (series[start + precision - 1], products[start + precision]) =
                    (value, field.mul(products[start], value));
            }
        }
        for power in 1..precision {
            dense::charge(field, self.powers.len() * (count * (power + 100) + 4 * self.powers.len()));
            let error_at = |(point, powers): (usize, &Dense<F>)| {
                for start in (0..count).map(|index| place(point, index)) {
                    products[start + precision + power] =
                        field.dot(&products[start + 1..][..power], &series[start + precision - power..][..power]);
                }
                let value = poly.get(power).map_or(F::ZERO, |row| field.dot(row, powers));
                field.sub(value, products[place(point, count) + power])
            };
            let errors: Dense<F> = self.powers.iter().enumerate().map(error_at).collect();
            let error =
                dense::trimmed::<F>(self.interpolation.iter().map(|weights| field.dot(weights, &errors)).collect());
            for ((rows, factor), share) in lifted.iter_mut().zip(factors).zip(&shares) {
                let mut row = dense::product(field, &dense::div_rem(field, error.clone(), factor).1, share);
                dense::reduce(field, &mut row, factor);
                row.resize(factor.len(), F::ZERO);
                rows.push(row);
            }
            for (point, powers) in self.powers.iter().enumerate().filter(|_| !error.is_empty()) {
                let mut change = F::ZERO;
                for (index, rows) in lifted.iter().enumerate() {
                    let (start, value) = (place(point, index), field.dot(&rows[power], powers));
                    change = field.dot(&[change, value], &[series[start + precision - 1], products[start]]);
                    series[start + precision - 1 - power] = value;
                    products[start + precision + power] = field.add(products[start + precision + power], change);
                }
            }
        }
        Some(lifted)
    }

    /// The polynomials that lifted factors stand for, if their degrees in y add up as those of true factors do.
    pub fn polynomials(&self, poly: &[Dense<F>], lifted: &[Rows<F>]) -> Option<Vec<Rows<F>>> {
        let (field, leading) = (self.field, leading::<F>(poly));
        let polynomial = |series: &Rows<F>| {
            let columns = transposed::<F>(&series[..poly.len()]).into_iter();
            let scaled = columns.map(|column| series_product(field, &column, &leading, poly.len()));
            transposed::<F>(&primitive(field, scaled.collect()))
        };
        let found: Vec<Rows<F>> = lifted.iter().map(polynomial).collect();
        (found.iter().map(|rows| rows.len() - 1).sum::<usize>() == poly.len() - 1).then_some(found)
    }

    /// The factors of the first row multiplied together as they must be in a factor of a primitive polynomial.
    ///
    /// For a true factor g, f·g′/g has no higher degree in y than f. That is a linear condition on which of the
    /// lifted factors it holds (Belabas, van Hoeij, Klüners and Steel), and two that no solution tells apart are joined.
    pub fn joined(&self, poly: &[Dense<F>], mut factors: Vec<Dense<F>>) -> Option<Vec<Dense<F>>> {
        let mut extra = 2;
        while extra <= 4 * self.powers.len() * poly.len() {
            let lifted = self.lift(poly, &factors, poly.len() + extra)?;
            if self.polynomials(poly, &lifted).is_some() {
                return Some(factors);
            }
            let classes = self.classes(poly, &lifted);
            extra = if classes.len() < factors.len() { extra } else { (2 * extra).max(poly.len() / 2) };
            let product = |class: Vec<usize>| {
                class.iter().fold(vec![self.field.one()], |a, &b| dense::product(self.field, &a, &factors[b]))
            };
            factors = classes.into_iter().map(product).collect();
            if factors.len() == 1 {
                return Some(factors);
            }
        }
        None
    }

    fn classes(&self, poly: &[Dense<F>], lifted: &[Rows<F>]) -> Vec<Vec<usize>> {
        let (field, count, precision) = (self.field, lifted.len(), lifted[0].len());
        let slopes: Vec<Rows<F>> =
            lifted.iter().map(|rows| rows.iter().map(|row| dense::derivative(field, row)).collect()).collect();
        // In reduced echelon form, each with its pivot.
        let mut conditions: Vec<(usize, Dense<F>)> = Vec::new();
        for powers in &self.powers {
            dense::charge(field, 2 * precision * (powers.len() + count * count));
            let at_point = |rows: &Rows<F>| -> Dense<F> { rows.iter().map(|row| field.dot(row, powers)).collect() };
            let (mut derivatives, mut before) = (Rows::<F>::new(), vec![leading::<F>(poly)]);
            let values: Rows<F> = lifted.iter().map(at_point).collect();
            (0..count - 1)
                .for_each(|index| before.push(series_product(field, &before[index], &values[index], precision)));
            let mut after = vec![field.one()];
            for index in (0..count).rev() {
                let others = series_product(field, &before[index], &after, precision);
                derivatives.insert(0, series_product(field, &others, &at_point(&slopes[index]), precision));
                after = series_product(field, &after, &values[index], precision);
            }
            transposed::<F>(&derivatives)
                .into_iter()
                .skip(poly.len())
                .for_each(|row| insert(field, &mut conditions, row));
            if conditions.len() + 1 == count {
                break;
            }
        }
        // A factor's entries in the basis of the solutions.
        let is_free = |column: &usize| conditions.iter().all(|condition| condition.0 != *column);
        let free: Vec<usize> = (0..count).filter(is_free).collect();
        let entries = |factor: usize| -> Dense<F> {
            match conditions.iter().find(|condition| condition.0 == factor) {
                Some((_, row)) => free.iter().map(|&column| field.neg(row[column])).collect(),
                None => free.iter().map(|&column| if column == factor { field.one() } else { F::ZERO }).collect(),
            }
        };
        classes_of((0..count).map(entries))
    }
}

fn insert<F: Field>(field: &F, echelon: &mut Vec<(usize, Dense<F>)>, mut row: Dense<F>) {
    for (pivot, known) in &*echelon {
        let factor = row[*pivot];
        field.subtract_multiple(&mut row, factor, known);
    }
    let Some(pivot) = row.iter().position(|&entry| entry != F::ZERO) else { return };
    let inverse = field.inverse(row[pivot]);
    field.scale(&mut row, inverse);
    for (_, known) in echelon.iter_mut() {
        let factor = known[pivot];
        field.subtract_multiple(known, factor, &row);
    }
    echelon.push((pivot, row));
}
