//! Polynomials in several variables from their values, which is how the dense layer serves them.

pub mod grid;
pub mod integers;
mod lower_set;
pub mod sparse;
mod table;
#[cfg(test)]
mod tests;

use super::numbers::Field;
use super::{Int, Poly, budget};
pub use lower_set::Bounds;

/// A polynomial over a field, as terms in any order with distinct monomials.
pub type Terms<F> = Vec<(Monomial, <F as Field>::Element)>;

pub type Monomial = smallvec::SmallVec<[u32; 8]>;

/// The values of monomials at a point.
pub struct Powers<'a, F: Field> {
    field: &'a F,
    point: Vec<F::Element>,
    /// For the variables whose values are not 1.
    tables: Vec<PowerTable<F>>,
}

/// The values of the monomials in one or two variables, up to some degrees.
struct PowerTable<F: Field> {
    /// Each variable, and the number of its powers.
    axes: smallvec::SmallVec<[(usize, usize); 2]>,
    values: Vec<F::Element>,
}

impl<'a, F: Field> Powers<'a, F> {
    /// Powers above the `degrees` are found when they are asked for. With many `terms` to evaluate, two
    /// variables share a table, which spares a product for each term.
    pub fn new(field: &'a F, point: &[F::Element], degrees: &[u32], terms: usize) -> Self {
        const LONGEST_TABLE: usize = 1 << 16;
        const LONGEST_SHARED_TABLE: usize = 1 << 13;
        let mut tables: Vec<PowerTable<F>> = Vec::new();
        for variable in (0..point.len()).filter(|&variable| point[variable] != field.one()) {
            let length = (degrees[variable] as usize + 1).min(LONGEST_TABLE);
            let powers: Vec<F::Element> = field.powers(point[variable]).take(length).collect();
            let has_room = |table: &mut PowerTable<F>| {
                table.axes.len() == 1 && table.values.len() * length <= LONGEST_SHARED_TABLE.min(terms / 4)
            };
            let PowerTable { mut axes, values } =
                tables.pop_if(has_room).unwrap_or(PowerTable { axes: Default::default(), values: vec![field.one()] });
            budget::charge(4 * length * values.len());
            axes.push((variable, length));
            let values = values.iter().flat_map(|&value| powers.iter().map(move |&power| field.mul(value, power)));
            tables.push(PowerTable { axes, values: values.collect() });
        }
        Powers { field, point: point.to_vec(), tables }
    }

    /// start·monomial.
    #[inline]
    pub fn times(&self, start: F::Element, exponents: &[u32]) -> F::Element {
        let mut product = start;
        for table in &self.tables {
            let place = table.axes.iter().try_fold(0, |place, &(variable, length)| {
                Some(exponents[variable] as usize)
                    .filter(|&exponent| exponent < length)
                    .map(|exponent| place * length + exponent)
            });
            product = self
                .field
                .mul(product, place.map_or_else(|| self.beyond(table, exponents), |place| table.values[place]));
        }
        product
    }

    #[cold]
    fn beyond(&self, table: &PowerTable<F>, exponents: &[u32]) -> F::Element {
        let power = |&(variable, _): &(usize, usize)| self.field.pow(self.point[variable], exponents[variable].into());
        table.axes.iter().map(power).fold(self.field.one(), |product, power| self.field.mul(product, power))
    }

    /// The value of each term of the numerator.
    pub fn of_terms(&self, poly: &Poly) -> Vec<F::Element> {
        let value = |(exponents, coefficient): (&[u32], &Int)| {
            budget::charge(3 * (self.tables.len() + coefficient.words()));
            self.times(self.field.reduce(coefficient), exponents)
        };
        poly.terms().map(value).collect()
    }
}
