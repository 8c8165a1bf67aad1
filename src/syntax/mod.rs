//! From text to typed statements. Parsing never fails: a statement that is wrong carries its error.

mod ast;
mod lower;
mod mistakes;
mod names;
mod statement;
#[cfg(test)]
mod tests;
mod tree;

pub use ast::{Argument, Comparison, Expression, Form, Kind, NameId, Operator, RingDomain, Span, Statement};
pub use tree::{MAX_TEXT_BYTES, Parsed, Parser, Placed};
