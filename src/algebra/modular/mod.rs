//! Arithmetic modulo word-size primes, and the way back to the integers.
//!
//! There are two kinds. A [`Batch`] works modulo sixteen primes at once, one in each lane of a
//! vector, and serves results with a known bound: resultants, subresultants and determinants. A
//! [`Field`] works modulo one prime, and serves results that are guessed and then proved.

mod batch;
mod field;
pub mod grid;
mod kernels;
pub mod lifting;
pub mod primes;
mod reconstruction;
pub mod sparse;
#[cfg(test)]
mod tests;

pub use batch::{Batch, Digits, Mask, Ratio};
pub use field::Field;
pub use kernels::{LANES, Lanes};
pub use reconstruction::reconstruct;
