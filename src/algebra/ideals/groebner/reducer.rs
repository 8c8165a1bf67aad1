//! Division by a list of polynomials.
//!
//! As in F4, the multiple that cancels a monomial is worked out once and kept as a row of column
//! numbers. Each step of a later division is then one pass over that row, with no monomial arithmetic.

use super::coefficients::Coefficients;
use super::monomials::{self, Key, Order, Table};
use crate::algebra::{Poly, Result, Ring, budget, limits};
use std::collections::BinaryHeap;
use std::rc::Rc;

/// The kept rows are dropped when they have this many entries in all.
const MAX_KEPT_ENTRIES: usize = 30_000_000;

/// Terms in descending order.
#[derive(Clone)]
pub struct Sparse<E> {
    pub monomials: Rc<[u32]>,
    pub coefficients: Rc<[E]>,
}

pub struct Divisor<E> {
    pub poly: Sparse<E>,
    pub leading: Vec<u32>,
    /// How far its sugar lies above the degree of its leading monomial.
    pub excess: u64,
    pub is_active: bool,
}

#[derive(Clone, Default)]
struct Column {
    /// No divisor before this one divides the monomial.
    divisor: usize,
    row: Option<Rc<[u32]>>,
    is_queued: bool,
}

/// Ordered as its monomial.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Queued {
    prefix: u128,
    key: Key,
    monomial: u32,
}

/// The polynomial was scaled, and then lost the multiple of a divisor that has this factor and leading monomial.
struct Step<E> {
    divisor: usize,
    monomial: u32,
    factor: E,
    scale: Option<E>,
}

/// The product of two scales, of which a missing one is 1.
fn times<K: Coefficients>(arithmetic: &K, a: Option<K::Element>, b: Option<K::Element>) -> Option<K::Element> {
    a.into_iter().chain(b).reduce(|a, b| arithmetic.mul(&a, &b))
}

pub struct Reducer<K: Coefficients> {
    pub arithmetic: K,
    pub ring: Ring,
    pub table: Table,
    pub divisors: Vec<Divisor<K::Element>>,
    /// The highest sugar among the multiples used since this was last set.
    pub sugar: u64,
    columns: Vec<Column>,
    kept_entries: usize,
    /// The polynomial being reduced: a value for each column, and the columns that are in use.
    values: Vec<K::Element>,
    queue: BinaryHeap<Queued>,
}

impl<K: Coefficients> Reducer<K> {
    pub fn with(arithmetic: K, ring: &Ring, divisors: &[Poly], order: Order) -> Result<Self> {
        let (table, (columns, values, queue)) = (Table::new(order, ring.variable_count()), Default::default());
        let mut reducer = Reducer {
            arithmetic,
            ring: ring.clone(),
            table,
            divisors: Vec::new(),
            sugar: 0,
            columns,
            kept_entries: 0,
            values,
            queue,
        };
        for divisor in divisors {
            let divisor = reducer.import(divisor)?;
            reducer.add_divisor(divisor);
        }
        Ok(reducer)
    }

    pub fn import(&mut self, poly: &Poly) -> Result<Sparse<K::Element>> {
        let mut terms = Vec::with_capacity(poly.term_count());
        for term in 0..poly.term_count() {
            let coefficient = self.arithmetic.import(poly, term);
            budget::spend(K::words(&coefficient) + 150)?;
            terms.push((self.table.number(poly.exponents(term))?, coefficient));
        }
        terms.retain(|term| !K::is_zero(&term.1));
        terms.sort_unstable_by(|a, b| self.table.key(b.0).cmp(self.table.key(a.0)));
        let (monomials, coefficients): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        Ok(Sparse { monomials: monomials.into(), coefficients: coefficients.into() })
    }

    pub fn export(&self, poly: &Sparse<K::Element>) -> Poly {
        let terms = poly.monomials.iter().zip(poly.coefficients.iter());
        self.arithmetic
            .export(&self.ring, terms.map(|(&monomial, c)| (self.table.exponents(monomial), c.clone())).collect())
    }

    pub fn normalised(&self, mut poly: Sparse<K::Element>) -> Sparse<K::Element> {
        self.arithmetic.normalise(Rc::make_mut(&mut poly.coefficients));
        poly
    }

    /// Returns false for zero, which divides nothing.
    pub fn add_divisor(&mut self, poly: Sparse<K::Element>) -> bool {
        let Some(&first) = poly.monomials.first() else { return false };
        let leading = self.table.exponents(first);
        let excess = self.sugar.saturating_sub(monomials::degree(&leading));
        self.divisors.push(Divisor { poly: self.normalised(poly), leading, excess, is_active: true });
        true
    }

    /// The remainder over the field of fractions.
    pub fn remainder(&mut self, poly: &Poly) -> Result<Poly> {
        let mut scale = None;
        let remainder =
            self.reduce_with(poly, |arithmetic, step| scale = times(arithmetic, step.scale, scale.take()))?;
        self.export(&remainder).over_field().mul(&self.unscaling(poly, scale)?)
    }

    /// The quotient by each divisor, and the remainder, over the field of fractions.
    pub fn divide(&mut self, poly: &Poly) -> Result<(Vec<Poly>, Poly)> {
        let (mut steps, mut quotients) = (Vec::new(), vec![Vec::new(); self.divisors.len()]);
        let remainder = self.reduce_with(poly, |_, step| steps.push(step))?;
        // Each step scales what the earlier ones found.
        let mut scale = None;
        for step in steps.into_iter().rev() {
            budget::spend(K::words(&step.factor) * scale.as_ref().map_or(1, K::words) + 50)?;
            let exponents = self.table.exponents(step.monomial).into_iter().zip(&self.divisors[step.divisor].leading);
            let factor = scale.as_ref().map(|scale| self.arithmetic.mul(&step.factor, scale)).unwrap_or(step.factor);
            quotients[step.divisor].push((exponents.map(|(own, leading)| own - leading).collect(), factor));
            scale = times(&self.arithmetic, step.scale, scale);
        }
        let number = self.unscaling(poly, scale)?;
        let quotients =
            quotients.into_iter().map(|terms| self.arithmetic.export(&self.ring, terms).over_field().mul(&number));
        Ok((quotients.collect::<Result<_>>()?, self.export(&remainder).over_field().mul(&number)?))
    }

    fn reduce_with(&mut self, poly: &Poly, on_step: impl FnMut(&K, Step<K::Element>)) -> Result<Sparse<K::Element>> {
        let numerator = self.import(&poly.numerator())?;
        self.load(&numerator)?;
        self.finish(on_step)
    }

    /// The number that takes the scaled numerator of a polynomial back to it.
    fn unscaling(&self, poly: &Poly, scale: Option<K::Element>) -> Result<Poly> {
        let scale =
            scale.map(|scale| self.arithmetic.export(&self.ring, vec![(vec![0; self.ring.variable_count()], scale)]));
        let below = poly.denominator_poly().over_field();
        Poly::one(below.ring()).over(&scale.map_or(Ok(below.clone()), |scale| scale.over_field().mul(&below))?)
    }

    pub fn reduce(&mut self, poly: &Sparse<K::Element>) -> Result<Sparse<K::Element>> {
        self.load(poly)?;
        self.finish(|_, _| ())
    }

    /// The remainder of two divisors' S-polynomial.
    pub fn reduce_pair(&mut self, first: usize, second: usize) -> Result<Sparse<K::Element>> {
        let lcm = self.table.number(&monomials::lcm(&self.divisors[first].leading, &self.divisors[second].leading))?;
        let Sparse { monomials, coefficients } = self.divisors[first].poly.clone();
        let multiple = Sparse { monomials: self.table.shifted(&monomials, lcm)?, coefficients };
        let row = self.table.shifted(&self.divisors[second].poly.monomials, lcm)?;
        budget::spend(50 * (multiple.monomials.len() + row.len()) + 500)?;
        self.load(&multiple)?;
        self.cancel(second, &row, &mut [], &mut |_, _| ())?;
        self.finish(|_, _| ())
    }

    fn load(&mut self, poly: &Sparse<K::Element>) -> Result<()> {
        if self.kept_entries > MAX_KEPT_ENTRIES {
            self.columns.iter_mut().for_each(|column| column.row = None);
            self.kept_entries = 0;
        }
        self.enqueue(&poly.monomials);
        poly.monomials
            .iter()
            .zip(poly.coefficients.iter())
            .for_each(|(&monomial, c)| self.values[monomial as usize] = c.clone());
        budget::spend(poly.monomials.len() + 20)
    }

    fn enqueue(&mut self, monomials: &[u32]) {
        self.columns.resize(self.table.len(), Column::default());
        self.values.resize(self.table.len(), K::ZERO);
        for &monomial in monomials {
            // A column with a value is in the queue already, and most have one.
            if K::is_zero(&self.values[monomial as usize])
                && !std::mem::replace(&mut self.columns[monomial as usize].is_queued, true)
            {
                let key = self.table.key(monomial).clone();
                budget::charge(60);
                self.queue.push(Queued { prefix: monomials::prefix(&key), key, monomial });
            }
        }
    }

    /// The first divisor of a monomial, and the row of its multiple. Older divisors are the smaller ones.
    fn row_for(&mut self, monomial: u32) -> Result<Option<(usize, Rc<[u32]>)>> {
        let column = &self.columns[monomial as usize];
        if let Some(row) = column.row.clone() {
            return Ok(Some((column.divisor, row)));
        }
        if column.divisor == self.divisors.len() {
            return Ok(None);
        }
        budget::spend(self.divisors.len() - column.divisor + 20)?;
        let exponents = self.table.exponents(monomial);
        let found =
            (column.divisor..self.divisors.len()).find(|&i| monomials::divides(&self.divisors[i].leading, &exponents));
        let row =
            found.map(|divisor| self.table.shifted(&self.divisors[divisor].poly.monomials, monomial)).transpose()?;
        self.kept_entries += row.as_ref().map_or(0, |row| row.len());
        budget::spend(row.as_ref().map_or(0, |row| 50 * row.len()))?;
        self.columns[monomial as usize] =
            Column { divisor: found.unwrap_or(self.divisors.len()), row: row.clone(), is_queued: false };
        Ok(found.zip(row))
    }

    /// Cancels the row's first column. Without fractions, that scales all that is queued or `done`.
    fn cancel(
        &mut self,
        divisor: usize,
        row: &[u32],
        done: &mut [K::Element],
        on_step: &mut impl FnMut(&K, Step<K::Element>),
    ) -> Result<()> {
        self.enqueue(&row[1..]);
        let (arithmetic, coefficients) = (&self.arithmetic, &self.divisors[divisor].poly.coefficients);
        let value = std::mem::replace(&mut self.values[row[0] as usize], K::ZERO);
        let (scale, factor) = arithmetic.multipliers(value, &coefficients[0]);
        limits::check_bits(64.0 * K::words(&factor) as f64)?;
        if let Some(scale) = &scale {
            let scaled = |value: &mut K::Element| {
                budget::spend(K::words(value) * K::words(scale)).map(|()| *value = arithmetic.mul(value, scale))
            };
            self.queue.iter().try_for_each(|entry| scaled(&mut self.values[entry.monomial as usize]))?;
            done.iter_mut().try_for_each(scaled)?;
        }
        let cost = K::words(&factor) * K::words(&coefficients[0]);
        for (monomials, coefficients) in row[1..].chunks(1 + 4096 / cost).zip(coefficients[1..].chunks(1 + 4096 / cost))
        {
            budget::spend(cost * monomials.len())?;
            monomials.iter().zip(coefficients).for_each(|(&monomial, c)| {
                arithmetic.subtract_product(&mut self.values[monomial as usize], &factor, c)
            });
        }
        on_step(arithmetic, Step { divisor, monomial: row[0], factor, scale });
        Ok(())
    }

    fn finish(&mut self, mut on_step: impl FnMut(&K, Step<K::Element>)) -> Result<Sparse<K::Element>> {
        let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
        while let Some(Queued { key, monomial, .. }) = self.queue.pop() {
            self.columns[monomial as usize].is_queued = false;
            if K::is_zero(&self.values[monomial as usize]) {
                continue;
            }
            if let Some((divisor, row)) = self.row_for(monomial)? {
                let degree: i32 = key[key.len() - self.ring.variable_count()..]
                    .iter()
                    .fold(0, |sum, &exponent| sum.saturating_add(exponent));
                self.sugar = self.sugar.max(degree as u64 + self.divisors[divisor].excess);
                self.cancel(divisor, &row, &mut coefficients, &mut on_step)?;
            } else {
                monomials.push(monomial);
                coefficients.push(std::mem::replace(&mut self.values[monomial as usize], K::ZERO));
            }
        }
        Ok(Sparse { monomials: monomials.into(), coefficients: coefficients.into() })
    }
}
