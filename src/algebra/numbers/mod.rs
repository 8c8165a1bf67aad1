//! Integers, finite fields, and the ways between them.
//!
//! There are two ways to work modulo primes. A [`batches::Batch`] has sixteen small primes, one in each
//! lane of a vector, and serves short polynomials with long results. A [`Field`] has one prime, and
//! serves everything else.

pub mod batches;
pub mod digits;
pub mod fields;
mod integer;
pub mod lifting;
pub mod pascal;
pub mod primality;
pub mod prime_factors;
pub mod primes;
pub mod proportions;
pub mod remainders;
pub mod transform;
pub mod vectors;

pub use fields::{Field, WordField};
pub use integer::{Int, ProductSum};
