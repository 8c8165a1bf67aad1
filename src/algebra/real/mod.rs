//! Real roots of a polynomial in one variable.
//!
//! Everything happens on cells, the intervals between neighbouring multiples of a power of two. Values
//! are held to the precision that is needed, with a bound on their error, so every sign is proved.

mod bernstein;
mod cell;
mod expansion;
mod isolation;
mod refinement;
pub mod roots;
#[cfg(test)]
mod tests;
