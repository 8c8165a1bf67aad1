//! Roots of a polynomial in one variable, and the real numbers that they are.
//!
//! Everything happens on cells, the intervals between neighbouring multiples of a power of two. Values
//! are held to the precision that is needed, with a bound on their error, so every sign is proved.

pub mod algebraic;
mod bernstein;
mod cell;
pub mod complex;
pub mod decimals;
mod expansion;
mod floors;
pub mod hurwitz;
mod isolation;
mod refinement;
pub mod roots;
pub mod signs;
#[cfg(test)]
mod tests;

pub use floors::root_floors;
