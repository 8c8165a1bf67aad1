//! Sums of products with a sparse result, whose monomials are cut into slabs that fit the cache. Each term
//! of a short factor runs down its long factor for as long as the products fall in the slab, and adds them
//! into a hash table. Slabs need nothing from one another, so threads share them.

use super::packing::{Key, Layout};
use super::sums::{Sum, Table};
use super::{Builder, Poly, Ring};
use crate::algebra::limits::{Limit, MAX_TERMS};
use crate::algebra::random::Random;
use crate::algebra::{Result, budget, parallel};
use std::borrow::Cow;
use std::ops::Range;

/// A slab has at least this many short products, and this many for each row that it has to visit.
const PRODUCTS_IN_SLAB: usize = 1 << 13;
const PRODUCTS_IN_VISIT: usize = 24;

/// From this much work on, threads repay their start.
const SHARED_FROM: f64 = 200_000.0;

struct Factor<'a, K, S: Sum> {
    keys: Vec<K>,
    coefficients: Cow<'a, [S::Factor]>,
}

/// One term of a short factor, and the terms of the long one that it has yet to meet.
struct Row<'a, K, C> {
    key: &'a K,
    coefficient: &'a C,
    keys: &'a [K],
    coefficients: &'a [C],
}

pub struct Products<'a, K, S: Sum> {
    ring: &'a Ring,
    layout: &'a Layout,
    /// The short factor first.
    pairs: Vec<[Factor<'a, K, S>; 2]>,
    /// The work of one product of coefficients.
    pair_cost: usize,
}

impl<'a, K: Key, S: Sum> Products<'a, K, S> {
    /// There is a pair, and no factor is zero.
    pub fn new(pairs: &[[&'a Poly; 2]], layout: &'a Layout, pair_cost: usize) -> Self {
        let factor = |poly: &'a Poly| Factor { keys: layout.keys(poly), coefficients: S::factors(poly) };
        Products {
            ring: &pairs[0][0].ring,
            layout,
            pairs: pairs.iter().map(|pair| pair.map(factor)).collect(),
            pair_cost,
        }
    }

    fn count(&self) -> usize {
        self.pairs.iter().map(|[short, long]| short.keys.len() * long.keys.len()).sum()
    }

    /// The rows, without the products from a key upwards.
    fn rows(&self, below: Option<&K>) -> Vec<Row<'_, K, S::Factor>> {
        let mut rows = Vec::new();
        for [short, long] in &self.pairs {
            for (key, coefficient) in short.keys.iter().zip(&*short.coefficients) {
                let done = below.map_or(0, |below| long.keys.partition_point(|other| key.times(other) >= *below));
                rows.push(Row { key, coefficient, keys: &long.keys[done..], coefficients: &long.coefficients[done..] });
            }
        }
        rows
    }

    /// Passes on the products from a key upwards, and drops them from their rows.
    #[inline]
    fn run_down(&self, rows: &mut Vec<Row<K, S::Factor>>, lowest: &K, mut add: impl FnMut(K, &S::Factor, &S::Factor)) {
        rows.retain_mut(|row| {
            let mut done = 0;
            for (key, coefficient) in row.keys.iter().zip(row.coefficients) {
                let key = key.times(row.key);
                if key < *lowest {
                    break;
                }
                add(key, row.coefficient, coefficient);
                done += 1;
            }
            budget::charge(done * self.pair_cost + 1);
            (row.keys, row.coefficients) = (&row.keys[done..], &row.coefficients[done..]);
            !row.keys.is_empty()
        });
    }

    /// The slabs are cut at the quantiles of a sample of the products.
    pub fn by_hashing(&self) -> Result<Builder> {
        const SAMPLES_IN_SLAB: usize = 8;
        let rows: usize = self.pairs.iter().map(|[short, _]| short.keys.len()).sum();
        let in_slab = PRODUCTS_IN_SLAB.max(PRODUCTS_IN_VISIT * rows) / (self.pair_cost / 5).clamp(1, 8);
        let (mut random, mut samples) = (Random::new(0), Vec::new());
        for [short, long] in self.pairs.iter().filter(|_| self.count() > in_slab) {
            let count = short.keys.len() * long.keys.len() * SAMPLES_IN_SLAB / in_slab;
            budget::spend(30 * count)?;
            let mut any = |keys: &[K]| keys[random.below(keys.len() as u64) as usize].clone();
            samples.extend((0..count).map(|_| any(&short.keys).times(&any(&long.keys))));
        }
        samples.sort_unstable_by(|a, b| b.cmp(a));
        let quantiles = samples.into_iter().skip(SAMPLES_IN_SLAB).step_by(SAMPLES_IN_SLAB);
        let lowest_keys: Vec<K> = quantiles.chain([K::default()]).collect();
        in_runs(self.ring, lowest_keys.len(), self.count() as f64 * self.pair_cost as f64, |run, builder| {
            let rows = &mut self.rows(run.start.checked_sub(1).map(|above| &lowest_keys[above]));
            let mut table = Table::<K, S>::with_room(self.count().min(PRODUCTS_IN_SLAB / 8));
            let (mut order, mut exponents) = (Vec::new(), vec![0; self.ring.variable_count()]);
            for lowest in &lowest_keys[run] {
                self.run_down(rows, lowest, |key, a, b| {
                    let entry = table.entry(key);
                    table.sums[entry].add(a, b);
                });
                budget::spend(40 * table.keys.len())?;
                order.extend(table.keys.drain(..).zip(0_u32..));
                order.sort_unstable_by(|a: &(K, u32), b| b.0.cmp(&a.0));
                for (key, entry) in order.drain(..) {
                    key.unpack(self.layout, &mut exponents);
                    builder.push_reduced(&exponents, table.sums[entry as usize].take_in(self.ring));
                }
                table.clear();
                check_terms(builder.term_count())?;
            }
            Ok(())
        })
    }
}

/// Joins the terms that `task` finds in runs of so many pieces, which descend. `work` is that of all of them.
pub fn in_runs(
    ring: &Ring,
    pieces: usize,
    work: f64,
    task: impl Fn(Range<usize>, &mut Builder) -> Result<()> + Sync,
) -> Result<Builder> {
    let is_shared = work >= SHARED_FROM && parallel::has_helpers();
    let length = pieces.div_ceil(if is_shared { 6 * parallel::threads() } else { 1 });
    let mut runs = parallel::map_when(is_shared, pieces.div_ceil(length), |run| {
        let mut builder = Poly::builder(ring);
        task(run * length..pieces.min((run + 1) * length), &mut builder)?;
        Ok(builder)
    })?;
    let terms = runs.iter().map(Builder::term_count).sum();
    check_terms(terms)?;
    if runs.len() == 1 {
        return Ok(runs.swap_remove(0));
    }
    let mut builder = Poly::builder(ring).with_room(terms);
    runs.into_iter().for_each(|run| builder.append(run));
    Ok(builder)
}

pub fn check_terms(terms: usize) -> Result<()> {
    if terms as u64 > MAX_TERMS { Err(Limit::Terms(terms as f64).into()) } else { Ok(()) }
}
