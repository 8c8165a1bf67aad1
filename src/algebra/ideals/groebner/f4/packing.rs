//! Monomials packed into words, so that a product or a test of divisibility is one operation for each word.
//!
//! Each exponent has a field of bits whose highest, the guard, stays clear.

use crate::algebra::groebner::Order;
use crate::algebra::limits::{self, Limit};
use crate::algebra::{Error, Int, Poly, Result, Ring, budget};
use std::ops::Range;

pub type Monomial = smallvec::SmallVec<[u64; 4]>;

#[derive(Clone)]
pub struct Packing {
    /// The words of one monomial.
    pub width: usize,
    bits: u32,
    guards: u64,
    /// Each variable's word and shift. The variable that an order compares first lies highest.
    places: Vec<(usize, u32)>,
    /// The words of each block of variables, and whether it is graded.
    blocks: Vec<(Range<usize>, bool)>,
}

impl Packing {
    /// Runs a computation on polynomials like these, with wider fields each time that an exponent overflows.
    pub fn fitting<'a, T>(
        ring: &Ring,
        polys: impl IntoIterator<Item = &'a Poly>,
        order: Order,
        mut compute: impl FnMut(Packing) -> Result<T>,
    ) -> Result<T> {
        let degree = polys.into_iter().flat_map(Poly::degrees).max().unwrap_or(0);
        let mut packing = Packing::new(order, ring.variable_count(), (degree.max(16).ilog2() + 3).min(32));
        loop {
            match compute(packing.clone()) {
                Err(Error::Limit(Limit::Degree(_))) if packing.bits < 32 => {
                    packing = Packing::new(order, ring.variable_count(), (2 * packing.bits).min(32));
                }
                result => return result,
            }
        }
    }

    fn new(order: Order, variables: usize, least_bits: u32) -> Packing {
        let width = |bits: u32| order.blocks(variables).map(|block| block.0.len().div_ceil((64 / bits) as usize)).sum();
        let bits = (least_bits..=32).take_while(|&bits| width(bits) == width(least_bits)).last().unwrap_or(32);
        let (fields, mut places, mut blocks) = ((64 / bits) as usize, vec![(0, 0); variables], Vec::new());
        let mut start = 0;
        for (block, is_graded) in order.blocks(variables) {
            for variable in block.clone() {
                let rank = if is_graded { block.end - 1 - variable } else { variable - block.start };
                places[variable] = (start + rank / fields, (fields - 1 - rank % fields) as u32 * bits);
            }
            blocks.push((start..start + block.len().div_ceil(fields), is_graded));
            start += block.len().div_ceil(fields);
        }
        let guards = (1..=fields as u32).map(|field| 1 << (field * bits - 1)).sum();
        Packing { width: width(bits), bits, guards, places, blocks }
    }

    pub fn pack(&self, exponents: &[u32]) -> Monomial {
        let mut monomial = Monomial::from_elem(0, self.width);
        self.places
            .iter()
            .zip(exponents)
            .for_each(|(&(word, shift), &exponent)| monomial[word] |= u64::from(exponent) << shift);
        monomial
    }

    pub fn exponents<T: FromIterator<u32>>(&self, monomial: &[u64]) -> T {
        self.places.iter().map(|&(word, shift)| (monomial[word] >> shift & self.field()) as u32).collect()
    }

    fn field(&self) -> u64 {
        (1 << self.bits) - 1
    }

    /// Fails if a product has overflowed a field.
    pub fn check(&self, monomial: &[u64]) -> Result<()> {
        if monomial.iter().all(|word| word & self.guards == 0) {
            Ok(())
        } else {
            Err(Limit::Degree((1_u64 << (self.bits - 1)) as f64).into())
        }
    }

    pub fn degree(&self, words: &[u64]) -> u64 {
        let fields =
            |&word: &u64| std::iter::successors(Some(word), |rest| Some(rest >> self.bits).filter(|&rest| rest != 0));
        words.iter().flat_map(fields).map(|rest| rest & self.field()).sum()
    }

    #[inline]
    pub fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter().zip(b).all(|(a, b)| (b | self.guards).wrapping_sub(*a) & self.guards == self.guards)
    }

    /// The first of some monomials, given one after another, that divides another.
    #[inline]
    pub fn first_divisor(&self, divisors: &[u64], monomial: &[u64]) -> Option<usize> {
        match *monomial {
            [word] => divisors.iter().position(|&divisor| self.divides(&[divisor], &[word])),
            _ => divisors.chunks_exact(self.width).position(|divisor| self.divides(divisor, monomial)),
        }
    }

    #[inline]
    pub fn lcm<'a>(&'a self, a: &'a [u64], b: &'a [u64]) -> impl Iterator<Item = u64> + 'a {
        a.iter().zip(b).map(|(a, b)| {
            let at_least = (a | self.guards).wrapping_sub(*b) & self.guards;
            let from_a = at_least - (at_least >> (self.bits - 1));
            a & from_a | b & !from_a
        })
    }

    /// The numbers of some monomials, given one after another, from the highest down.
    pub fn descending(&self, monomials: &[u64]) -> Vec<u32> {
        let (count, mut keys) = (monomials.len() / self.width, Vec::new());
        budget::charge(count * (self.places.len() + 6 * (count + 1).ilog2() as usize));
        for monomial in monomials.chunks_exact(self.width) {
            for (words, is_graded) in &self.blocks {
                let words = &monomial[words.clone()];
                keys.extend(is_graded.then(|| self.degree(words)));
                keys.extend(words.iter().map(|&word| if *is_graded { !word } else { word }));
            }
        }
        let mut sorted: Vec<(&[u64], u32)> = keys.chunks_exact((keys.len() / count.max(1)).max(1)).zip(0..).collect();
        sorted.sort_unstable_by(|a, b| b.0.cmp(a.0));
        sorted.into_iter().map(|entry| entry.1).collect()
    }
}

/// The monomials of some polynomials, which are called elements and are known by their numbers.
pub struct Supports {
    pub packing: Packing,
    /// For each element its monomials, descending and one after another.
    pub monomials: Vec<Vec<u64>>,
}

impl Supports {
    /// Also gives the coefficients of the nonzero polynomials, in the order of their monomials.
    pub fn of<'a>(packing: Packing, polys: impl IntoIterator<Item = &'a Poly>) -> (Supports, Vec<Vec<Int>>) {
        let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
        for poly in polys {
            let packed: Vec<u64> = poly.terms().flat_map(|(exponents, _)| packing.pack(exponents)).collect();
            let terms = packing.descending(&packed);
            monomials.push(selected(&packed, packing.width, &terms));
            coefficients.push(terms.iter().map(|&term| poly.coefficients()[term as usize].clone()).collect());
        }
        (Supports { packing, monomials }, coefficients)
    }

    #[inline]
    pub fn leading(&self, element: usize) -> &[u64] {
        &self.monomials[element][..self.packing.width]
    }

    pub fn total_degree(&self, element: usize) -> u64 {
        self.monomials[element]
            .chunks_exact(self.packing.width)
            .map(|monomial| self.packing.degree(monomial))
            .max()
            .unwrap_or(0)
    }

    /// Sets the last variable to 1 in a homogeneous element, which keeps the order of its terms.
    pub fn dehomogenise(&mut self, element: usize) {
        let (word, shift) = self.packing.places[self.packing.places.len() - 1];
        let kept = !(self.packing.field() << shift);
        self.monomials[element].iter_mut().skip(word).step_by(self.packing.width).for_each(|word| *word &= kept);
    }

    /// An element with these coefficients. The ring may lack a last variable that it does not involve.
    pub fn poly(&self, ring: &Ring, element: usize, coefficients: impl IntoIterator<Item = Int>) -> Result<Poly> {
        let term = |(monomial, coefficient)| {
            let mut exponents: crate::algebra::interpolation::Monomial = self.packing.exponents(monomial);
            exponents.truncate(ring.variable_count());
            (exponents, coefficient)
        };
        let terms: Vec<_> =
            self.monomials[element].chunks_exact(self.packing.width).zip(coefficients).map(term).collect();
        budget::spend(100 * terms.len())?;
        let poly = Poly::from_terms(ring, terms, &Int::ONE);
        limits::check_degree(poly.degrees().into_iter().max().map_or(0.0, f64::from)).map(|()| poly)
    }
}

/// Some monomials of a list, by their numbers.
pub fn selected(monomials: &[u64], width: usize, numbers: &[u32]) -> Vec<u64> {
    let mut selected = Vec::with_capacity(numbers.len() * width);
    numbers.iter().for_each(|&number| selected.extend(monomials[number as usize * width..][..width].iter().copied()));
    selected
}
