//! What every computation runs under: its budget and limits, its threads, its random numbers and its errors.

pub mod budget;
mod error;
pub mod limits;
pub mod parallel;
pub mod race;
pub mod random;
mod sorting;

pub use error::{Error, Inexact, Obstacle, Result, Step};
pub use sorting::Arrange;
