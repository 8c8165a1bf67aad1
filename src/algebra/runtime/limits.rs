//! The largest objects that the algebra builds. Sizes are predicted, so that a limit is met at once.

use crate::algebra::{Result, budget};
use std::time::Duration;

pub const MAX_DEGREE: u64 = 10_000_000;
pub const MAX_INTEGER_BITS: u64 = 1 << 23;
pub const MAX_TERMS: u64 = 20_000_000;
pub const MAX_MATRIX_ORDER: u64 = 2_500;
pub const MAX_MODULUS_BITS: u64 = 4096;

/// A limit that was met. A size is the one that was asked for.
#[derive(Debug, Clone, PartialEq)]
pub enum Limit {
    Time(Duration),
    Memory {
        allowed_bytes: u64,
    },
    Degree(f64),
    IntegerBits(f64),
    Terms(f64),
    MatrixOrder(crate::algebra::Int),
    ModulusBits(u64),
    /// A prime that is too long to be proved one.
    ProvedBits(u64),
    /// The system refused a thread.
    Threads,
}

pub fn check_degree(degree: f64) -> Result<()> {
    if degree > MAX_DEGREE as f64 { Err(Limit::Degree(degree).into()) } else { Ok(()) }
}

pub fn check_bits(bits: f64) -> Result<()> {
    if bits > MAX_INTEGER_BITS as f64 { Err(Limit::IntegerBits(bits).into()) } else { Ok(()) }
}

/// Checks a polynomial of this many terms, with coefficients of this many bits, before it is built.
pub fn check_polynomial(terms: f64, bits: f64, variables: usize) -> Result<()> {
    check_bits(bits)?;
    if terms > MAX_TERMS as f64 {
        return Err(Limit::Terms(terms).into());
    }
    budget::reserve(terms * ((size_of::<crate::algebra::Int>() + 4 * variables) as f64 + bits / 8.0))
}

pub fn check_matrix_order(order: usize) -> Result<()> {
    if order as u64 > MAX_MATRIX_ORDER {
        return Err(Limit::MatrixOrder(order.into()).into());
    }
    budget::reserve((order * order * size_of::<crate::algebra::Poly>()) as f64)
}
