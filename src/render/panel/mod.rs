//! What the panel shows of a value beyond its document: the steps one at a time, and all of its entries.

mod steps;
mod whole;

use super::{Document, pictures};
use crate::algebra::prs::Sequence;
use crate::eval::Value;
pub use steps::{step, step_count};
pub use whole::page;

/// The value that a document describes, if the document leaves out a part of it.
pub fn left_out(document: &Document) -> Option<&Value> {
    let has_members = |value: &Value| value.downcast::<Sequence>().is_some_and(|sequence| sequence.len() > 0);
    document.value.as_ref().filter(|value| document.is_shortened() || has_members(value))
}

pub fn chart(value: &Value) -> Option<Document> {
    let mut document = Document::default();
    document.picture(pictures::beside(value)?);
    Some(document)
}
