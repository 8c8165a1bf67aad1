//! Live plain-text worksheets for exact polynomial algebra.
//!
//! The interfaces that stay stable are the worksheet language, the command line and the language
//! server. This library exists to be their entry point.

#![deny(unsafe_code)]

mod algebra;
mod cli;
mod diagnostic;
mod digest;
mod eval;
mod export;
#[cfg(any(fuzzing, test))]
pub mod fuzzing;
mod lsp;
mod print;
mod render;
mod sharing;
mod store;
mod syntax;
mod worksheet;

pub use cli::main;
