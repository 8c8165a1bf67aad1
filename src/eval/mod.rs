//! Values, and the evaluation of one statement. This layer knows nothing of other statements: it is
//! given the ring in force and the values of the names that the statement reads.

mod arithmetic;
pub mod builtins;
mod call;
mod evaluator;
mod failure;
mod foreign_names;
mod foreign_numbers;
mod fractions;
mod names;
mod numbers;
mod printed;
mod programs;
mod rings;
mod scope;
mod statement;
pub mod structures;
mod value;

pub use evaluator::{Evaluator, Input, Record};
pub use failure::{Failure, Fallible};
pub use numbers::{Irrational, Rounded};
pub use programs::{Function, Journal, RowCache, Rows};
pub use scope::Scope;
pub use statement::Produced;
pub use value::Value;
