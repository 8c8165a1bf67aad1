//! `workspace/executeCommand`.

use super::view::View;
use super::workspace::Workspace;
use super::{off_thread, refusal};
use crate::algebra::budget::Budget;
use crate::eval::Failure;
use crate::render::{self, Notation};
use lsp_types::{Position, ShowDocumentParams, Uri};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::{Client, UriExt};

pub const PIN: &str = "prsheet.pin";
pub const STOP: &str = "prsheet.stop";
pub const RUN: &str = "prsheet.run";
pub const OPEN_VALUE: &str = "prsheet.openValue";
pub const COPY: &str = "prsheet.copy";
pub const ALL: [&str; 5] = [PIN, STOP, RUN, OPEN_VALUE, COPY];

#[derive(Serialize, Deserialize)]
pub struct Argument {
    pub uri: Uri,
    /// Without one, a command is about the whole worksheet.
    pub position: Option<Position>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub format: Option<String>,
}

enum Copy {}

impl lsp_types::notification::Notification for Copy {
    type Params = Value;
    const METHOD: &str = "prsheet/copy";
}

pub async fn execute(
    client: &Client,
    workspace: &Workspace,
    command: &str,
    argument: Argument,
) -> Result<Option<Value>> {
    let (view, index) = {
        let state = workspace.lock();
        let (sheet, part) = state.find(&argument.uri).ok_or_else(|| refusal("this worksheet is not open"))?;
        let view = state.view(sheet, part);
        let index = argument
            .position
            .map(|position| view.statement_at(position).ok_or_else(|| refusal("there is no statement here")))
            .transpose()?;
        match command {
            STOP => sheet.session.stop(index),
            RUN => sheet.session.retry(index),
            _ => {}
        }
        (view, index)
    };
    let features = view.client;
    match command {
        STOP | RUN => Ok(None),
        PIN => {
            let edit =
                within_limits(view, move |view| pin_edits(view, index).map(|edits| view.workspace_edit(edits))).await?;
            let response = client.apply_edit(edit).await?;
            response.applied.then_some(None).ok_or_else(|| refusal("the editor did not apply the pin"))
        }
        OPEN_VALUE => {
            let text = within_limits(view, move |view| value_at(view, index, render::as_worksheet)).await?;
            show(client, workspace, "value.prs", &text).await.map(|uri| Some(json!({"uri": uri, "text": text})))
        }
        COPY => {
            let format = argument.format.as_deref().unwrap_or("text");
            let (notation, ..) = *Notation::ALL
                .iter()
                .find(|notation| notation.1 == format)
                .ok_or_else(|| Error::invalid_params("unknown format"))?;
            let text = within_limits(view, move |view| value_at(view, index, |value, _| notation.write(value))).await?;
            // The protocol has no clipboard, so other clients get the text as a document.
            if features.has_clipboard {
                client.send_notification::<Copy>(json!({"text": text})).await;
            } else {
                show(client, workspace, "value.txt", &text).await?;
            }
            Ok(Some(text.into()))
        }
        _ => Err(Error::invalid_params(format!("unknown command {command}"))),
    }
}

/// Printing may have to build members of a sequence, so it runs under a statement's limits.
async fn within_limits<T: Send + 'static>(
    view: View,
    work: impl FnOnce(&View) -> std::result::Result<T, Failure> + Send + 'static,
) -> Result<T> {
    off_thread(move || Budget::new(view.settings.options.allowance).run(|| work(&view)))
        .await?
        .map_err(|failure| refusal(failure.into_diagnostic().message))
}

fn pin_edits(view: &View, index: Option<usize>) -> std::result::Result<Vec<crate::syntax::Edit>, Failure> {
    let snapshot = &view.snapshot;
    let is_due = |&statement: &usize| match index {
        Some(index) => statement == index && (snapshot.has_outdated_pin(index) || snapshot.can_add_pin(index)),
        None => snapshot.has_outdated_pin(statement) && snapshot.value(statement).is_some(),
    };
    let edits = snapshot
        .plan
        .statements()
        .filter(is_due)
        .filter_map(|index| snapshot.pin_edit(index).transpose())
        .collect::<crate::algebra::Result<Vec<_>>>()?;
    if edits.is_empty() { Err(Failure::bad_argument("there is no pin to add or update")) } else { Ok(edits) }
}

fn value_at(
    view: &View,
    index: Option<usize>,
    write: impl FnOnce(&crate::eval::Value, &crate::eval::Scope) -> crate::algebra::Result<String>,
) -> std::result::Result<String, Failure> {
    let found = index.and_then(|index| view.snapshot.value(index).zip(view.snapshot.outcome(index)));
    let (value, outcome) = found.ok_or_else(|| Failure::bad_argument("this statement has no value"))?;
    Ok(write(value, &outcome.scope)?)
}

async fn show(client: &Client, workspace: &Workspace, name: &str, text: &str) -> Result<Uri> {
    let path = workspace
        .write_temporary(name, text)
        .map_err(|error| refusal(format!("cannot write a temporary file: {error}")))?;
    let uri = Uri::from_file_path(&path).ok_or_else(Error::internal_error)?;
    if workspace.lock().client.shows_documents {
        let (client, params) = (
            client.clone(),
            ShowDocumentParams { uri: uri.clone(), external: None, take_focus: Some(true), selection: None },
        );
        tokio::spawn(async move { client.show_document(params).await });
    } else {
        client.show_message(lsp_types::MessageType::INFO, format!("The value is in {}", path.display())).await;
    }
    Ok(uri)
}
