//! `prsheet/outputs`: what a notebook shows below a cell.

use crate::export;
use crate::lsp::view::View;
use crate::worksheet::Status;
use serde_json::{Value, json};

pub fn outputs(view: &View) -> Value {
    let (snapshot, statements) = (&view.snapshot, || view.statements_in(&view.own().span));
    let (html, text) = export::cell_outputs(snapshot, statements());
    json!({
        "settled": statements().all(|index| snapshot.status(index) != Status::Pending),
        "failed": statements().any(|index| snapshot.has_failed(index)),
        "html": html,
        "text": text,
    })
}
