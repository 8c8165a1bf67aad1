//! How values look: a one-line hint, and a document for a hover. Nothing here knows of a worksheet
//! or of the protocol, and nothing here starts a long computation.

mod document;
mod function;
mod hint;
mod list;
mod polynomial;
mod sequence;

use crate::algebra::prs::Sequence;
use crate::eval::Value;
pub use document::{Align, Document, Table};
pub use function::{describe_function, reference};
pub use hint::{duration, hint};
use std::sync::Arc;

/// The widest line of a hover.
const WIDTH: usize = 84;

/// What a structure shows beyond its entries.
trait Presentation {
    /// The parts of its hint, the most telling first. The first should fit the width.
    fn summary(&self, width: usize) -> Vec<String>;

    fn describe(&self, document: &mut Document);
}

fn presentation(value: &Value) -> Option<Arc<dyn Presentation>> {
    value.downcast::<Sequence>().map(|sequence| sequence as _)
}

/// The hover for a value. `subject` is the name or expression that it belongs to.
pub fn describe(subject: &str, value: &Value) -> Document {
    let mut document = Document::about(subject);
    match (presentation(value), value.shown_poly()) {
        (Some(presentation), _) => presentation.describe(&mut document),
        (_, Some(poly)) => polynomial::describe(&poly, &mut document),
        _ if value.len().is_some() => list::describe(value, &mut document),
        _ => document.code(value.brief(crate::print::Style::Pretty, 8 * WIDTH)),
    }
    document
}
