//! A plot, whose entries are its polynomials.

use super::Work;
use crate::algebra::plane::Plot;
use serde::{Deserialize, Serialize};

#[derive(Debug, Serialize, Deserialize)]
pub struct Plotted {
    pub plot: Plot,
    /// Of the horizontal and the vertical axis.
    pub names: [String; 2],
}

impl Work for Plotted {
    const NOUN: &str = "a plot";

    fn memory_bytes(&self) -> usize {
        self.plot.memory_bytes()
    }
}
