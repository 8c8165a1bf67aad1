//! `prsheet/panel`: a statement or subexpression with all its work, as HTML or as lines of text.

use crate::algebra::Result;
use crate::algebra::budget::{Allowance, Budget};
use crate::eval::Failure;
use crate::lsp::view::View;
use crate::render::{Document, Medium, Room, panel};
use crate::worksheet::Status;
use lsp_types::{Range, TextDocumentIdentifier};
use serde::Deserialize;
use serde_json::{Value, json};
use std::time::Duration;

/// For each section, since a step or a page may have to build members of a sequence.
const ALLOWANCE: Allowance = Allowance { time: Some(Duration::from_secs(2)), memory_bytes: Some(1 << 30) };

const ROWS: usize = 100;
const MAX_ROWS: usize = 6400;
const MAX_PAGES: usize = 200;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Params {
    pub text_document: TextDocumentIdentifier,
    range: Range,
    /// With a width the answer is text, and without one HTML.
    width: Option<usize>,
    /// The subject that `reading` belongs to. Another one is shown from its start.
    key: Option<String>,
    #[serde(default)]
    reading: Reading,
    /// Asks for the page of the value that starts here, and for nothing else.
    from: Option<Vec<usize>>,
}

/// How far the reader has gone into a subject.
#[derive(Deserialize, Default, Clone, Copy)]
#[serde(default, rename_all = "camelCase")]
struct Reading {
    step: usize,
    pages: usize,
    /// How often the rows of the tables have been doubled.
    more_rows: u32,
    zoom_out: usize,
}

pub fn panel(view: &View, params: &Params) -> Option<Value> {
    let selection = view.span(params.range);
    let room = |reading: Reading| Room {
        rows: ROWS.saturating_mul(2_usize.saturating_pow(reading.more_rows)).min(MAX_ROWS),
        medium: params
            .width
            .map_or(Medium::Html, |width| Medium::Text { width: width.clamp(20, 500), zoom_out: reading.zoom_out }),
    };
    let find = |reading: Reading| room(reading).run(|| view.snapshot.subject(&selection));
    let mut subject = find(params.reading).filter(|subject| view.part_at(subject.span.start) == view.part)?;
    let reading = if params.key.as_ref() == Some(&subject.key) { params.reading } else { Reading::default() };
    if room(reading) != room(params.reading) {
        subject = find(reading)?;
    }
    room(reading).run(|| {
        let sections = match &params.from {
            Some(from) => Vec::from_iter(value_section(params, &subject.document, from, 1)),
            None => sections(params, &subject.document, reading),
        };
        Some(json!({
            "key": subject.key,
            "range": view.range(&subject.span),
            "settled": view.snapshot.status(subject.statement) != Status::Pending,
            "sections": sections,
        }))
    })
}

fn sections(params: &Params, document: &Document, reading: Reading) -> Vec<Value> {
    let mut work = section(params, "work", document);
    work["hasMoreRows"] = (document.has_gaps() && reading.more_rows < (MAX_ROWS / ROWS).ilog2()).into();
    let steps = document.value.as_ref().and_then(|value| {
        let count = panel::step_count(value);
        let index = reading.step.min(count.checked_sub(1)?);
        let mut steps = section(params, "steps", &bounded(|| panel::step(value, index)).unwrap_or_else(|why| why));
        (steps["step"], steps["steps"]) = (index.into(), count.into());
        Some(steps)
    });
    let chart = document.value.as_ref().filter(|_| params.width.is_none());
    let chart = chart.and_then(|value| bounded(|| Ok(panel::chart(value))).ok()?);
    let value = value_section(params, document, &[], reading.pages.min(MAX_PAGES));
    [Some(work), steps, chart.map(|chart| section(params, "chart", &chart)), value].into_iter().flatten().collect()
}

fn value_section(params: &Params, document: &Document, from: &[usize], pages: usize) -> Option<Value> {
    let value = panel::left_out(document)?;
    let (page, next) = bounded(|| panel::page(value, from, pages)).unwrap_or_else(|why| (why, None));
    let mut section = section(params, "value", &page);
    if let Some(next) = next {
        section["next"] = next.into();
    }
    Some(section)
}

fn section(params: &Params, id: &str, document: &Document) -> Value {
    match params.width {
        Some(_) => json!({"id": id, "lines": document.lines()}),
        None => json!({"id": id, "html": document.html()}),
    }
}

/// The result, or a document that says why there is none.
fn bounded<T>(work: impl FnOnce() -> Result<T>) -> std::result::Result<T, Document> {
    Budget::new(ALLOWANCE).run(|| Ok::<_, Failure>(work()?)).map_err(|failure| {
        let mut document = Document::default();
        document.text(format!("This cannot be shown here: {}.", failure.into_diagnostic().message));
        document
    })
}
