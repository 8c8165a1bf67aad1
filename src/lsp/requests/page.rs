//! `prsheet/page`: an export from the results that the editor already has.

use crate::export;
use crate::lsp::view::View;
use lsp_types::Uri;
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
pub struct Params {
    pub uri: Uri,
    format: String,
    title: String,
}

/// `None` while a result is missing, which the command line, with its wider limits, may still find.
pub fn page(view: &View, params: &Params) -> Option<Value> {
    let (snapshot, statements) = (&view.snapshot, || view.snapshot.plan.statements());
    if !snapshot.is_settled() || statements().any(|index| snapshot.outcome(index).is_some_and(|it| it.was_interrupted))
    {
        return None;
    }
    let text = match params.format.as_str() {
        "html" => export::html(snapshot, &params.title),
        "markdown" => export::markdown(snapshot),
        "latex" => export::latex(snapshot),
        "ipynb" => export::ipynb(snapshot),
        _ => return None,
    };
    Some(json!({"text": text, "failed": statements().any(|index| snapshot.has_failed(index))}))
}
