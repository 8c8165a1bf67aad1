//! The roots of unity that a transform needs.

use super::butterflies::{MIN_LENGTH, Vector};
use crate::algebra::numbers::vectors::floats::{Modulus, WIDTH};
use crate::algebra::numbers::vectors::vectorised;
use crate::algebra::numbers::{Field, WordField};
use std::cell::RefCell;
use std::sync::Arc;

/// A thread keeps the tables of this many primes, for transforms up to this length. Longer ones cost
/// a small part of the transform that they serve.
const KEPT_PRIMES: usize = 6;
const KEPT_LENGTH: usize = 1 << 17;

/// w_k for each vector of a transform, and w_2k and w_4k: roots with w_2k² = w_k = -w_(2k+1)².
pub struct Roots {
    p: u64,
    pub modulus: Modulus,
    pub all: Vec<Vector>,
    pub second: Vec<Vector>,
    pub fourth: Vec<Vector>,
}

impl Roots {
    /// The length is a power of two that divides p - 1.
    pub fn of(field: &WordField, length: usize) -> Arc<Roots> {
        thread_local! {
            static KEPT: RefCell<Vec<Arc<Roots>>> = const { RefCell::new(Vec::new()) };
        }
        KEPT.with_borrow_mut(|kept| {
            if let Some(roots) = kept.iter().find(|roots| roots.p == field.p && roots.all.len() * MIN_LENGTH >= length)
            {
                return roots.clone();
            }
            let roots = Arc::new(Roots::new(field, length));
            if length <= KEPT_LENGTH {
                kept.retain(|other| other.p != field.p);
                kept.insert(0, roots.clone());
                kept.truncate(KEPT_PRIMES);
            }
            roots
        })
    }

    fn new(field: &WordField, length: usize) -> Roots {
        let (p, modulus, levels) = (field.p, Modulus::new(field.p), length.ilog2() as usize);
        // A power of a number that is no square has the full order.
        let candidates = (2..p).map(|base| field.pow(base, (p - 1) >> levels));
        let primitive = candidates.into_iter().find(|&root| field.pow(root, length as u64 / 2) != 1).unwrap_or(1);
        // w_1, w_2, w_4, …, of orders 4, 8, 16, ….
        let mut steps: Vec<u64> =
            std::iter::successors(Some(primitive), |&root| Some(field.mul(root, root))).take(levels - 1).collect();
        steps.reverse();
        let table = |steps: &[u64]| {
            let mut first = [1; WIDTH];
            for index in 1..WIDTH {
                first[index] = field.mul(first[index & (index - 1)], steps[index.trailing_zeros() as usize]);
            }
            let later: Vec<f64> = steps[3..levels - 3].iter().map(|&step| modulus.balanced(step)).collect();
            doubled(modulus, first.map(|root| modulus.balanced(root)), &later)
        };
        Roots { p, modulus, all: table(&steps), second: table(&steps[1..]), fourth: table(&steps[2..]) }
    }
}

vectorised! {
    /// A table that each factor in turn doubles, by its multiple of all that came before.
    fn doubled<V>(modulus: Modulus, first: Vector, factors: &[f64]) -> Vec<Vector> {
        let (modulus, mut table) = (modulus.splat::<V>(), Vec::with_capacity(1 << factors.len()));
        table.push(first);
        for &factor in factors {
            for index in 0..table.len() {
                table.push(modulus.reduce(modulus.mul(V::load(&table[index]), V::splat(factor))).to_array());
            }
        }
        table
    }
}
