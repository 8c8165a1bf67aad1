//! Common and repeated factors.

pub mod gcd;
pub mod squarefree;
pub mod xgcd;
