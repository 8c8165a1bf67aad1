//! Polynomial ideals: their bases, and the elimination of variables.

pub mod elimination;
pub mod groebner;
