//! Exact mathematics. Nothing here reads or writes text, touches a file or knows of a worksheet.
//!
//! Every algorithm is written once, over [`Poly`]: a number is a constant polynomial, and the
//! coefficients of a [`Univariate`] are polynomials in the other variables.

pub mod budget;
pub mod diophantine;
pub mod elimination;
mod error;
pub mod gcd;
pub mod groebner;
mod integer;
pub mod limits;
pub mod matrix;
mod modular;
pub mod multi_prs;
pub mod parallel;
mod poly;
mod primality;
pub mod prs;
pub mod random;
pub mod resultant;
mod ring;
pub mod roots;
pub mod squarefree;
#[cfg(test)]
pub mod testing;
mod univariate;
pub mod xgcd;

pub use error::{Error, Inexact, Obstacle, Result, Step};
pub use integer::{Int, ProductSum};
pub use poly::Poly;
pub use primality::small_factor;
pub use ring::{Domain, Ring};
pub use univariate::Univariate;
