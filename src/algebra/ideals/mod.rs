//! Polynomial ideals: their bases, the elimination of variables, and their solutions.

pub mod elimination;
pub mod groebner;
pub mod solving;
