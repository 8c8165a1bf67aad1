//! From text to typed statements. Parsing never fails: a statement that is wrong carries its error.

mod ast;
mod doubts;
mod format;
mod habits;
mod lower;
mod mistakes;
mod names;
mod phrases;
mod plain;
mod rings;
mod sections;
mod statement;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;
mod words;

pub use ast::{
    Argument, Clause, Comparison, Edit, Expression, Form, Kind, NameId, Operator, RingDomain, Span, Statement,
};
pub use doubts::misspelt_pin;
pub use rings::{Declared, MAX_VARIABLES, too_many_variables};
pub use sections::Section;
pub use tokens::Token;
pub use tree::{MAX_TEXT_BYTES, Parsed, Parser, Placed, too_long};
pub use words::WORDS;
