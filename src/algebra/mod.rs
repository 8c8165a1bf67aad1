//! Exact mathematics. Nothing here reads or writes text, touches a file or knows of a worksheet.
//!
//! The folders are floors, declared here from the lowest up. Each stands on those before it, except
//! that contents, plain sequences and built coefficients call one another from `poly` to `sequences`.

mod runtime;

mod numbers;

mod dense;

mod poly;

mod interpolation;

pub mod matrix;

mod divisors;

mod extensions;

mod sequences;

pub mod factoring;

mod real;

mod ideals;

pub mod plane;

#[cfg(test)]
pub mod testing;

pub use divisors::{gcd, squarefree, xgcd};
pub use ideals::{elimination, groebner, solving};
pub use numbers::primality::small_factor;
pub use numbers::{Int, ProductSum, prime_factors};
pub use poly::{Built, Domain, Poly, Ring, Univariate, random_poly};
pub use real::{algebraic, complex, decimals, hurwitz, roots, signs};
use runtime::race;
pub use runtime::{Arrange, Error, Inexact, Obstacle, Result, Step, budget, limits, parallel, random};
pub use sequences::{diophantine, multi_prs, prs, resultant};
