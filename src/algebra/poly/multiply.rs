//! Products: in an array or as one long integer when the result is dense, and through a heap otherwise.

use super::packing::{Key, Layout, with_narrowest_key};
use super::{Builder, Poly, kronecker};
use crate::algebra::limits::{self, Limit, MAX_TERMS};
use crate::algebra::{Int, ProductSum, Result, Ring, budget};
use smallvec::SmallVec;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

const MAX_DENSE_CELLS: f64 = (1 << 21) as f64;

const MAX_PACKED_WORDS: usize = 1 << 20;

impl Poly {
    pub fn mul(&self, other: &Poly) -> Result<Poly> {
        debug_assert_eq!(self.ring, other.ring);
        let (short, long) = if self.term_count() <= other.term_count() { (self, other) } else { (other, self) };
        if short.is_zero() {
            return Ok(short.clone());
        }
        let denominator_bits = short.denominator.bits() + long.denominator.bits();
        limits::check_bits((short.numerator_bits() + long.numerator_bits()).max(denominator_bits) as f64)?;
        let product = if short.term_count() == 1 {
            by_term(long, short.exponents(0), &short.coefficients[0])?
        } else {
            let degrees: Vec<u32> = short.degrees().iter().zip(long.degrees()).map(|(a, b)| a + b).collect();
            limits::check_degree(degrees.iter().max().map_or(0.0, |&degree| degree.into()))?;
            let cells: f64 = degrees.iter().map(|&degree| f64::from(degree + 1)).product();
            if cells <= MAX_DENSE_CELLS.min(2.0 * (short.term_count() * long.term_count()) as f64) {
                by_array(short, long, &degrees)?
            } else {
                let layout = Layout::new(&degrees);
                with_narrowest_key!(layout, by_heap(short, long, &layout))?
            }
        };
        Ok(product.finish_over(&(&self.denominator * &other.denominator)))
    }

    pub fn scaled(&self, factor: &Int) -> Result<Poly> {
        self.mul(&Poly::integer(&self.ring, factor.clone()))
    }

    /// Σ aᵢ·bᵢ.
    pub fn dot<'a>(ring: &Ring, pairs: impl IntoIterator<Item = (&'a Poly, &'a Poly)>) -> Result<Poly> {
        let products: Result<Vec<Poly>> = pairs.into_iter().map(|(a, b)| a.mul(b)).collect();
        Ok(Poly::sum(ring, &products?))
    }
}

fn by_term(poly: &Poly, monomial: &[u32], factor: &Int) -> Result<Builder> {
    let mut builder = Poly::builder(&poly.ring);
    budget::reserve((poly.term_count() * factor.words() * 8) as f64)?;
    for (exponents, coefficient) in poly.terms() {
        budget::spend(20)?;
        let product: SmallVec<[u32; 16]> = exponents.iter().zip(monomial).map(|(a, b)| a + b).collect();
        limits::check_degree(product.iter().max().map_or(0.0, |&degree| degree.into()))?;
        builder.push(&product, coefficient.checked_mul(factor)?);
    }
    Ok(builder)
}

fn by_array(short: &Poly, long: &Poly, degrees: &[u32]) -> Result<Builder> {
    let cell = |exponents: &[u32]| {
        exponents.iter().zip(degrees).fold(0, |cell, (&e, &degree)| cell * (degree as usize + 1) + e as usize)
    };
    let [short_terms, long_terms] = [short, long]
        .map(|poly| poly.terms().map(|(exponents, coefficient)| (cell(exponents), coefficient)).collect::<Vec<_>>());
    let (short_words, long_words) = (short.numerator_bits() as usize / 64 + 1, long.numerator_bits() as usize / 64 + 1);
    let slot_words = (short.numerator_bits() + long.numerator_bits() + u64::from(short.term_count().ilog2()) + 2)
        .div_ceil(64) as usize;
    let (cells, cost) = (short_terms[0].0 + long_terms[0].0 + 1, short_words * long_words);
    // The measured times of the two ways, in about a nanosecond. A long coefficient costs an allocation.
    let term_by_term = short_terms.len() * long_terms.len() * if cost == 1 { 2 } else { 50 + cost };
    let packed_words = cells * slot_words;
    let mut sums = if packed_words <= MAX_PACKED_WORDS
        && 100 * cells + 35 * packed_words * packed_words.ilog2() as usize / 2 < term_by_term
    {
        kronecker::multiply(&short_terms, &long_terms, slot_words)?
    } else {
        let mut sums = vec![ProductSum::default(); cells];
        for (start, factor) in short_terms {
            for chunk in long_terms.chunks((4096 / cost).max(1)) {
                budget::spend(cost * chunk.len())?;
                chunk.iter().for_each(|(cell, coefficient)| sums[start + cell].add(factor, coefficient));
            }
        }
        sums.iter_mut().map(ProductSum::take).collect()
    };
    sums.resize(cell(degrees) + 1, Int::ZERO);
    let mut builder = Poly::builder(&short.ring);
    let mut exponents = degrees.to_vec();
    for sum in sums.into_iter().rev() {
        budget::spend(sum.words())?;
        builder.push(&exponents, sum);
        for (exponent, &degree) in exponents.iter_mut().zip(degrees).rev() {
            let borrows = *exponent == 0;
            *exponent = if borrows { degree } else { *exponent - 1 };
            if !borrows {
                break;
            }
        }
    }
    Ok(builder)
}

/// Johnson's method: a heap holds the next product of each term of `short`.
fn by_heap<K: Key>(short: &Poly, long: &Poly, layout: &Layout) -> Result<Builder> {
    let (short_keys, long_keys) = (layout.keys::<K>(short), layout.keys::<K>(long));
    let cost = (short.numerator_bits() as usize / 64 + 1) * (long.numerator_bits() as usize / 64 + 1) + 8;
    let mut heap = BinaryHeap::from([(short_keys[0].times(&long_keys[0]), 0, 0)]);
    let mut builder = Poly::builder(&short.ring);
    let mut exponents = vec![0; short.ring.variable_count()];
    let mut sum = ProductSum::default();
    while let Some((key, ..)) = heap.peek().cloned() {
        loop {
            let Some(mut top) = heap.peek_mut().filter(|top| top.0 == key) else { break };
            budget::spend(cost)?;
            let (i, j) = (top.1 as usize, top.2 as usize);
            sum.add(&short.coefficients[i], &long.coefficients[j]);
            match long_keys.get(j + 1) {
                Some(next) => {
                    *top = (short_keys[i].times(next), i as u32, j as u32 + 1);
                    drop(top);
                }
                None => drop(PeekMut::pop(top)),
            }
            if j == 0 && i + 1 < short_keys.len() {
                heap.push((short_keys[i + 1].times(&long_keys[0]), i as u32 + 1, 0_u32));
            }
        }
        key.unpack(layout, &mut exponents);
        builder.push(&exponents, sum.take());
        if builder.0.term_count() as u64 > MAX_TERMS {
            return Err(Limit::Terms(builder.0.term_count() as f64).into());
        }
    }
    Ok(builder)
}
