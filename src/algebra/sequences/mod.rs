//! Remainder sequences, and what is read off them or solved by them.

pub mod diophantine;
pub mod multi_prs;
pub mod prs;
pub mod resultant;
