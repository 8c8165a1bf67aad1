//! How values look: a one-line hint, and a document for a hover. Nothing here knows of a worksheet
//! or of the protocol, and nothing here starts a long computation.

mod answer;
mod block_picture;
mod diophantine;
mod document;
mod elimination;
mod factors;
mod foreign;
mod function;
mod grid;
mod helpers;
mod hint;
mod html;
mod line;
mod list;
mod multi_prs;
mod notation;
pub mod panel;
pub mod pictures;
pub mod plot;
mod polynomial;
mod prs_matrix;
mod room;
mod roots;
mod rows;
mod sequence;
mod signs;
mod solutions;
mod triangular;
pub mod typeset;

use crate::algebra::budget::{Allowance, Budget};
use crate::algebra::diophantine::Solution;
use crate::algebra::elimination::{Basis, Rectangle};
use crate::algebra::matrix::Triangular;
use crate::algebra::multi_prs::{MultiPrs, PrsMatrix};
use crate::algebra::prs::Sequence;
use crate::algebra::solving::Solutions;
use crate::eval::Value;
use crate::eval::structures::{
    Answer, Factors, Helpers, Labelled, Minors, Plotted, Primes, RealRoots, RootCounts, Roots, Secondary, Signs,
    Structure,
};
pub use answer::Part;
pub use document::{Align, Document, Table, fenced};
pub use foreign::{Notation, as_worksheet};
pub use function::{describe_function, reference};
pub use hint::{duration, hint};
pub use notation::typeset_notation;
pub use room::{Medium, Room};
pub use rows::{describe_rows, describe_samples, rows_so_far};
use std::sync::Arc;
use std::time::Duration;

/// The widest line of a hover.
const WIDTH: usize = 84;

/// Runs work for a detail that a hover can do without, and gives up after a few milliseconds.
fn quickly<T>(work: impl FnOnce() -> crate::algebra::Result<T>) -> Option<T> {
    Budget::new(Allowance { time: Some(Duration::from_millis(4)), memory_bytes: None }).run(work).ok()
}

/// What a structure shows beyond its entries.
trait Presentation {
    /// The parts of its hint, the most telling first. The first should fit the width.
    fn summary(&self, width: usize) -> Vec<String>;

    fn describe(&self, document: &mut Document);
}

fn presentation(value: &Value) -> Option<Arc<dyn Presentation>> {
    fn of<T: Structure + Presentation>(value: &Value) -> Option<Arc<dyn Presentation>> {
        value.downcast::<T>().map(|structure| structure as _)
    }
    let kinds = [
        of::<Sequence>,
        of::<Labelled<MultiPrs>>,
        of::<Secondary>,
        of::<Labelled<PrsMatrix>>,
        of::<Triangular>,
        of::<RealRoots>,
        of::<Solution>,
        of::<Basis>,
        of::<Rectangle>,
        of::<Answer<Helpers>>,
        of::<Answer<Factors>>,
        of::<Answer<Primes>>,
        of::<Answer<Roots>>,
        of::<Answer<Solutions>>,
        of::<Answer<RootCounts>>,
        of::<Answer<Signs>>,
        of::<Answer<Minors>>,
        of::<Answer<Plotted>>,
    ];
    kinds.iter().find_map(|kind| kind(value))
}

/// The hover for a value. `subject` is the name or expression that it belongs to.
pub fn describe(subject: &str, value: &Value) -> Document {
    let mut document = Document::about(subject);
    document.value = Some(value.clone());
    match (presentation(value), value.shown_poly()) {
        (Some(presentation), _) => presentation.describe(&mut document),
        (_, Some(poly)) => polynomial::describe(&poly, &mut document),
        _ if let Value::Irrational(number) = value => solutions::describe_irrational(value, number, &mut document),
        _ if value.len().is_some() => list::describe(value, &mut document),
        _ => document.code(value.brief(crate::print::Style::Pretty, 8 * WIDTH)),
    }
    document
}
