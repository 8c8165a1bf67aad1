//! Products and their sums. Each goes the way that its shape makes cheapest: as a dense product in one
//! variable, or term by term into an array or a hash table.

use super::blocks::Blocks;
use super::kronecker::{self, Span};
use super::packing::{Key, Layout};
use super::slabs::Products;
use super::{Builder, Poly};
use crate::algebra::numbers::Field;
use crate::algebra::{Int, ProductSum, Result, Ring, budget, limits};

/// With fewer products of terms than this, nothing is worth planning.
const PLANNED_FROM: f64 = 200.0;

/// What the ways to multiply term by term depend on.
pub(super) struct Shape {
    pub products: f64,
    pub rows: f64,
    pub cells: f64,
    pub bits: [u64; 2],
}

impl Shape {
    fn sum_bits(&self) -> f64 {
        if self.bits[0].max(self.bits[1]) < 64 {
            (self.bits[0] + self.bits[1]) as f64 + self.rows.log2()
        } else {
            f64::MAX
        }
    }

    /// The words that a sum of products takes: 1, 2, or 3 for any more.
    fn sum_words(&self) -> usize {
        [62.9, 126.9].partition_point(|&most| most <= self.sum_bits()) + 1
    }

    /// The time of one product of coefficients, here and below in about a nanosecond.
    pub fn pair_cost(&self) -> f64 {
        match (self.sum_words(), self.bits.map(|bits| bits as usize / 64 + 1)) {
            (1, _) => 0.6,
            (2, _) => 1.0,
            (_, [1, 1]) => 2.0,
            (_, [a, b]) => (8 + Int::product_cost(a, b)) as f64,
        }
    }

    fn array_cost(&self, cells: f64) -> f64 {
        self.products * self.pair_cost() + cells * 0.4 * self.sum_words() as f64
    }

    /// Sorting takes most of the time when few products meet.
    fn hashing_cost(&self) -> f64 {
        self.products * (self.pair_cost() + 2.0) + 25.0 * self.products.min(self.cells / 8.0)
    }

    pub fn cost(&self) -> f64 {
        self.array_cost(self.cells).min(self.hashing_cost())
    }
}

impl Poly {
    pub fn mul(&self, other: &Poly) -> Result<Poly> {
        debug_assert_eq!(self.ring, other.ring);
        if self.ring.flat().is_some() {
            return self.built_product(other);
        }
        let [short, long] = short_first(self, other);
        if short.is_zero() {
            return Ok(short.clone());
        }
        limits::check_bits((short.denominator.bits() + long.denominator.bits()) as f64)?;
        let product = match short.term_count() {
            1 => by_term(long, short.exponents(0), &short.coefficients[0])?,
            _ => sum_of_products(&[[short, long]])?,
        };
        Ok(product.finish_over(&(&self.denominator * &other.denominator)))
    }

    pub fn scaled(&self, factor: &Int) -> Result<Poly> {
        self.mul(&Poly::integer(&self.ring, factor.clone()))
    }

    /// Σ aᵢ·bᵢ.
    pub fn dot<'a>(ring: &Ring, pairs: impl IntoIterator<Item = (&'a Poly, &'a Poly)>) -> Result<Poly> {
        let pairs = pairs.into_iter().filter(|(a, b)| !a.is_zero() && !b.is_zero());
        let pairs: Vec<[&Poly; 2]> = pairs.map(|(a, b)| short_first(a, b)).collect();
        if ring.flat().is_some() {
            return Poly::built_dot(ring, &pairs);
        }
        if pairs.len() <= 1 || pairs.iter().flatten().any(|poly| !poly.denominator.is_one()) {
            let mut products = pairs.iter().map(|[a, b]| a.mul(b)).collect::<Result<Vec<_>>>()?;
            return Ok(if products.len() == 1 { products.swap_remove(0) } else { Poly::sum(ring, &products) });
        }
        if !pairs.iter().flatten().all(|poly| poly.is_number()) {
            return sum_of_products(&pairs).map(Builder::finish);
        }
        let mut sum = ProductSum::default();
        for [a, b] in pairs.iter().map(|pair| pair.map(|number| &number.coefficients[0])) {
            limits::check_bits((a.bits() + b.bits()) as f64)?;
            budget::spend(Int::product_cost(a.words(), b.words()) + 8)?;
            sum.add(a, b);
        }
        Ok(Poly::integer(ring, ring.take(&mut sum)))
    }
}

fn short_first<'a>(a: &'a Poly, b: &'a Poly) -> [&'a Poly; 2] {
    if a.term_count() <= b.term_count() { [a, b] } else { [b, a] }
}

fn by_term(poly: &Poly, monomial: &[u32], factor: &Int) -> Result<Builder> {
    limits::check_bits((poly.numerator_bits() + factor.bits()) as f64)?;
    budget::reserve((poly.term_count() * factor.words() * 8) as f64)?;
    let mut builder = Poly::builder(&poly.ring).with_room(poly.term_count());
    let mut product = smallvec::SmallVec::<[u32; 16]>::from_slice(monomial);
    let in_field = poly.ring.word_field().map(|field| (field, field.reduce(factor)));
    for (exponents, coefficient) in poly.terms() {
        budget::spend(12)?;
        for ((product, a), b) in product.iter_mut().zip(exponents).zip(monomial) {
            *product = a + b;
            limits::check_degree((*product).into())?;
        }
        match in_field {
            Some((field, factor)) => {
                builder.push_reduced(&product, field.balanced(field.mul(field.reduce(coefficient), factor)).into());
            }
            None => builder.push(&product, coefficient.checked_mul(factor)?),
        }
    }
    Ok(builder)
}

/// Of the numerators of nonzero polynomials, each pair with its short factor first.
fn sum_of_products(pairs: &[[&Poly; 2]]) -> Result<Builder> {
    let ring = &pairs[0][0].ring;
    let (mut degrees, mut shape) =
        (vec![0; ring.variable_count()], Shape { products: 0.0, rows: 0.0, cells: 0.0, bits: [0; 2] });
    for [short, long] in pairs {
        let sums = short.degrees().into_iter().zip(long.degrees());
        degrees.iter_mut().zip(sums).for_each(|(degree, (a, b))| *degree = (a + b).max(*degree));
        let bits = [short.numerator_bits(), long.numerator_bits()];
        limits::check_bits((bits[0] + bits[1]) as f64)?;
        shape.bits = [0, 1].map(|side| shape.bits[side].max(bits[side]));
        shape.products += short.term_count() as f64 * long.term_count() as f64;
        shape.rows += short.term_count() as f64;
    }
    limits::check_degree(degrees.iter().max().map_or(0.0, |&degree| degree.into()))?;
    let layout = Layout::new(&degrees);
    shape.cells = layout.cells().map_or(f64::INFINITY, |cells| cells as f64);
    let (mut spans, mut dense_cost) = (Vec::new(), f64::INFINITY);
    if shape.products >= PLANNED_FROM && layout.cells().is_some() {
        spans.extend(pairs.iter().map(|pair| Span::of_pair(*pair, &layout)));
        let cost = |[a, b]: &[Span; 2]| kronecker::product_cost(ring, (a.length() + b.length()) as f64, shape.bits);
        dense_cost = spans.iter().map(cost).sum();
    }
    let (pair_cost, work) = (shape.pair_cost().ceil() as usize, shape.array_cost(0.0));
    let is_array_worth_planning = shape.products >= 20.0 && work < dense_cost;
    let blocks = is_array_worth_planning.then(|| Blocks::new(pairs, &layout, shape.products)).flatten();
    let other_cost = dense_cost.min(shape.hashing_cost());
    match (blocks.filter(|blocks| shape.array_cost(blocks.cells_visited()) < other_cost), shape.sum_words()) {
        (Some(blocks), 1) => blocks.sum::<i64>(work, pair_cost),
        (Some(blocks), 2) => blocks.sum::<i128>(work, pair_cost),
        (Some(blocks), _) => blocks.sum::<ProductSum>(work, pair_cost),
        _ if dense_cost < shape.hashing_cost() => {
            let mut products = spans.iter().map(|[a, b]| kronecker::product(a, b));
            let first = products.next().unwrap_or_else(|| Ok(Poly::builder(ring)))?;
            products.try_fold(first, |sum, product| Ok(Builder::from(&sum.finish() + &product?.finish())))
        }
        (_, 1 | 2) if layout.cells().is_some() => {
            Products::<u64, i128>::new(pairs, &layout, pair_cost + 2).by_hashing()
        }
        _ => super::packing::with_narrowest_key!(layout, by_hashing(pairs, &layout, pair_cost + 2)),
    }
}

fn by_hashing<K: Key>(pairs: &[[&Poly; 2]], layout: &Layout, pair_cost: usize) -> Result<Builder> {
    Products::<K, ProductSum>::new(pairs, layout, pair_cost).by_hashing()
}
