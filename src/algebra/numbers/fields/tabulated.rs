//! A small GF(p^k) by Zech's logarithms: t^n is held as n + 1, and zero as 0.

use super::{Extension, Field, WordField};
use crate::algebra::budget;
use crate::algebra::numbers::Int;
use crate::algebra::numbers::transform::Sum;
use crate::algebra::random::Random;
use std::sync::{Arc, Mutex, PoisonError};

/// Beyond this, the tables take too long to build, and fit no cache.
const MAX_SIZE: u64 = 1 << 20;

const KEPT_FIELDS: usize = 6;

pub struct Tabulated {
    /// The same field, whose generator t has every nonzero element among its powers.
    plain: Extension,
    /// The number of nonzero elements.
    order: u32,
    minus_one: u32,
    /// By element: that element in `plain`.
    packed: Vec<u64>,
    /// By the number whose digits in base p are its coefficients: the element.
    elements: Vec<u32>,
    /// By n: 1 + t^n.
    successors: Vec<u32>,
}

impl Tabulated {
    /// `None` if the field would be too large.
    pub fn new(base: WordField, degree: usize) -> Option<Arc<Tabulated>> {
        static KEPT: Mutex<Vec<Arc<Tabulated>>> = Mutex::new(Vec::new());
        let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        let size = base.p.checked_pow(degree as u32).filter(|&size| size <= MAX_SIZE)?;
        if let Some(field) = kept().iter().find(|field| u64::from(field.order) + 1 == size) {
            return Some(field.clone());
        }
        let (field, mut kept) = (Arc::new(Tabulated::build(base, degree, size - 1)), kept());
        kept.insert(0, field.clone());
        kept.truncate(KEPT_FIELDS);
        Some(field)
    }

    fn build(base: WordField, degree: usize, order: u64) -> Tabulated {
        let (mut primes, mut rest) = (Vec::new(), order);
        for factor in (2..).take_while(|factor| factor * factor <= order) {
            primes.extend(rest.is_multiple_of(factor).then_some(factor));
            while rest.is_multiple_of(factor) {
                rest /= factor;
            }
        }
        primes.extend((rest > 1).then_some(rest));
        let plain = Extension::first(base, degree, |ring| {
            let is_one = |exponent: u64| ring.pow(ring.generator(), exponent) == 1;
            is_one(order) && !primes.iter().any(|prime| is_one(order / prime))
        });
        let multiples: Vec<Vec<u64>> =
            (0..base.p).map(|top| plain.relation.iter().map(|&factor| base.mul(top, factor)).collect()).collect();
        let (mut packed, mut elements, mut numbers) = (vec![0], vec![0; order as usize + 1], Vec::new());
        let mut power: Vec<u64> = plain.coefficients(1).collect();
        for element in 1..=order as u32 {
            budget::charge(4 * degree);
            let number = power.iter().rev().fold(0, |number, digit| number * base.p + digit);
            elements[number as usize] = element;
            numbers.push(number - power[0] + base.add(power[0], 1));
            packed.push(plain.packed(power.iter().copied()));
            let (overflow, mut lower) = (&multiples[power[degree - 1] as usize], 0);
            for (coefficient, &summand) in power.iter_mut().zip(overflow) {
                (*coefficient, lower) = (base.add(lower, summand), *coefficient);
            }
        }
        let successors = numbers.into_iter().map(|number| elements[number as usize]).collect();
        Tabulated { plain, order: order as u32, minus_one: elements[base.p as usize - 1], packed, elements, successors }
    }

    fn element(&self, packed: u64) -> u32 {
        let digits = self.plain.coefficients(packed).rev();
        self.elements[digits.fold(0, |number, digit| number * self.plain.base.p + digit) as usize]
    }

    /// a·b, for a nonzero b.
    #[inline]
    fn times_nonzero(&self, a: u32, b: u32) -> u32 {
        let sum = a + b - 1;
        let product = std::hint::select_unpredictable(sum > self.order, sum.wrapping_sub(self.order), sum);
        std::hint::select_unpredictable(a == 0, 0, product)
    }
}

impl Field for Tabulated {
    type Element = u32;
    const ZERO: u32 = 0;

    fn one(&self) -> u32 {
        1
    }

    /// a + b = a·(1 + b/a).
    #[inline]
    fn add(&self, a: u32, b: u32) -> u32 {
        let (low, high) = (a.min(b), a.max(b));
        if low == 0 { high } else { self.times_nonzero(self.successors[(high - low) as usize], low) }
    }

    #[inline]
    fn sub(&self, a: u32, b: u32) -> u32 {
        self.add(a, self.times_nonzero(b, self.minus_one))
    }

    #[inline]
    fn mul(&self, a: u32, b: u32) -> u32 {
        if b == 0 { 0 } else { self.times_nonzero(a, b) }
    }

    fn inverse(&self, a: u32) -> u32 {
        if a <= 1 { a } else { self.order + 2 - a }
    }

    fn reduce(&self, integer: &Int) -> u32 {
        self.elements[self.plain.reduce(integer) as usize]
    }

    fn lift(&self, a: u32) -> Option<Int> {
        self.plain.lift(self.packed[a as usize])
    }

    fn random(&self, random: &mut Random) -> u32 {
        random.below(u64::from(self.order) + 1) as u32
    }

    fn size(&self) -> Int {
        (self.order + 1).into()
    }

    fn cost(&self) -> f64 {
        2.0
    }

    fn convolve(&self, factors: &[&[u32]], sums: &[Sum], cycle: Option<usize>) -> Vec<Vec<u32>> {
        let packed: Vec<Vec<u64>> =
            factors.iter().map(|factor| factor.iter().map(|&a| self.packed[a as usize]).collect()).collect();
        let products = self.plain.convolve(&packed.iter().map(Vec::as_slice).collect::<Vec<_>>(), sums, cycle);
        products.iter().map(|product| product.iter().map(|&packed| self.element(packed)).collect()).collect()
    }

    fn convolution_cost(&self, length: f64) -> f64 {
        self.plain.convolution_cost(length)
    }

    /// Several sums are kept, since each addition waits for a table.
    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let mut sums = [0; 4];
        for (a, b) in a.chunks(4).zip(b.chunks(4)) {
            for ((sum, &a), &b) in sums.iter_mut().zip(a).zip(b) {
                *sum = self.add(*sum, self.mul(a, b));
            }
        }
        self.add(self.add(sums[0], sums[1]), self.add(sums[2], sums[3]))
    }

    fn sum(&self, a: &[u32]) -> u32 {
        // In characteristic 2, packed coefficients add without a carry.
        match self.plain.base.p {
            2 => self.elements[a.iter().fold(0, |sum, &a| sum ^ self.packed[a as usize]) as usize],
            _ => a.chunks(64).fold(0, |sum, chunk| self.add(sum, self.dot(chunk, &[1; 64]))),
        }
    }

    fn subtract_multiple(&self, a: &mut [u32], factor: u32, b: &[u32]) {
        let factor = self.neg(factor);
        for (a, &b) in a.iter_mut().zip(b).filter(|_| factor != 0) {
            *a = self.add(*a, self.times_nonzero(b, factor));
        }
    }

    fn combine(&self, a: &mut [u32], b: &[u32], c: &[u32], [s, t, u]: [u32; 3]) {
        for ((a, &b), &c) in a.iter_mut().zip(b).zip(c) {
            *a = self.add(self.add(self.mul(*a, s), self.mul(b, t)), self.mul(c, u));
        }
    }
}
