//! Monomial orders, and a table that gives each monomial a number.

use crate::algebra::{Poly, Result, limits};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;
use std::ops::Range;
use std::rc::Rc;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Order {
    Lex,
    Grevlex,
    /// Grevlex on this many first variables, and on a tie lex on the others.
    Eliminating(usize),
    /// The same with grevlex on the others.
    Blocks(usize),
    /// The same where nothing is eliminated, and the others are parameters.
    Parametric(usize),
}

/// Compares as the order does and adds as monomials multiply. It ends with the exponents.
pub type Key = Rc<[i32]>;

/// The start of a key, a byte for each entry, which settles most comparisons without a look at the keys.
pub fn prefix(key: &[i32]) -> u128 {
    let mut bytes = [0; 16];
    for (byte, &entry) in bytes.iter_mut().zip(key) {
        *byte = entry.saturating_add(128).clamp(0, 255) as u8;
        if matches!(*byte, 0 | 255) {
            break;
        }
    }
    u128::from_be_bytes(bytes)
}

impl Order {
    /// The variables that are compared in turn, each range with whether that is by grevlex or else by lex.
    pub fn blocks(self, variables: usize) -> impl Iterator<Item = (Range<usize>, bool)> {
        let (first, is_rest_graded) = match self {
            Order::Lex => (0, false),
            Order::Grevlex => (0, true),
            Order::Eliminating(count) => (count, false),
            Order::Blocks(count) | Order::Parametric(count) => (count, true),
        };
        [(0..first, true), (first..variables, is_rest_graded)].into_iter().filter(|block| !block.0.is_empty())
    }

    pub fn key(self, exponents: &[u32]) -> Vec<i32> {
        let mut key = Vec::with_capacity(2 * exponents.len());
        for graded in self.blocks(exponents.len()).filter(|block| block.1).map(|block| &exponents[block.0]) {
            key.push(graded.iter().fold(0_i32, |sum, &exponent| sum.saturating_add(exponent as i32)));
            key.extend(graded.iter().skip(1).rev().map(|&exponent| -(exponent as i32)));
        }
        key.extend(exponents.iter().map(|&exponent| exponent as i32));
        key
    }

    fn compare(self, a: &[u32], b: &[u32]) -> Ordering {
        self.blocks(a.len()).fold(Ordering::Equal, |earlier, (block, is_graded)| {
            let (a, b) = (&a[block.clone()], &b[block]);
            let graded = || degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()));
            earlier.then_with(|| if is_graded { graded() } else { a.cmp(b) })
        })
    }

    /// The position of a nonzero polynomial's leading term.
    pub fn leading_term(self, poly: &Poly) -> usize {
        if self == Order::Lex {
            0
        } else {
            (0..poly.term_count()).max_by(|&a, &b| self.compare(poly.exponents(a), poly.exponents(b))).unwrap_or(0)
        }
    }

    pub fn leading_monomial(self, poly: &Poly) -> &[u32] {
        poly.exponents(self.leading_term(poly))
    }

    /// Whether a monomial is free of the variables that are being eliminated.
    pub fn keeps(self, exponents: &[u32]) -> bool {
        !matches!(self, Order::Eliminating(count) | Order::Blocks(count) if exponents[..count].iter().any(|&exponent| exponent > 0))
    }
}

pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub fn lcm(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| *a.max(b)).collect()
}

pub fn degree(exponents: &[u32]) -> u64 {
    exponents.iter().map(|&exponent| u64::from(exponent)).sum()
}

pub struct Table {
    pub order: Order,
    variables: usize,
    keys: Vec<Key>,
    numbers: FxHashMap<Key, u32>,
}

impl Table {
    pub fn new(order: Order, variables: usize) -> Table {
        Table { order, variables, keys: Vec::new(), numbers: FxHashMap::default() }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn key(&self, monomial: u32) -> &Key {
        &self.keys[monomial as usize]
    }

    pub fn exponents(&self, monomial: u32) -> Vec<u32> {
        let key = self.key(monomial);
        key[key.len() - self.variables..].iter().map(|&exponent| exponent as u32).collect()
    }

    pub fn number(&mut self, exponents: &[u32]) -> Result<u32> {
        self.number_of_key(&self.order.key(exponents))
    }

    fn number_of_key(&mut self, key: &[i32]) -> Result<u32> {
        if let Some(&number) = self.numbers.get(key) {
            return Ok(number);
        }
        limits::check_degree(key.iter().max().map_or(0.0, |&highest| highest.into()))?;
        self.keys.push(key.into());
        self.numbers.insert(self.keys[self.keys.len() - 1].clone(), self.keys.len() as u32 - 1);
        Ok(self.keys.len() as u32 - 1)
    }

    /// The monomials times whatever takes the first of them to `target`.
    pub fn shifted(&mut self, monomials: &[u32], target: u32) -> Result<Rc<[u32]>> {
        let shift: Vec<i32> = self.key(target).iter().zip(self.key(monomials[0]).iter()).map(|(a, b)| a - b).collect();
        let mut key = shift.clone();
        let mut product = |&monomial: &u32| {
            key.iter_mut().zip(self.key(monomial).iter().zip(&shift)).for_each(|(key, (a, b))| *key = a + b);
            self.number_of_key(&key)
        };
        monomials.iter().map(&mut product).collect()
    }
}
