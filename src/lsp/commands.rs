//! `workspace/executeCommand`.

use super::edits::workspace_edit;
use super::lifeline::Lifeline;
use super::replies::{TEXT_HAS_CHANGED, off_thread, refusal};
use super::sheet::Revision;
use super::view::View;
use super::workspace::Workspace;
use crate::algebra::budget::Budget;
use crate::eval::Failure;
use crate::render::{self, Notation};
use lsp_types::{Position, ShowDocumentParams, Uri, WorkspaceEdit};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::{Client, UriExt};

pub const PIN: &str = "prsheet.pin";
pub const STOP: &str = "prsheet.stop";
pub const RUN: &str = "prsheet.run";
pub const OPEN_VALUE: &str = "prsheet.openValue";
pub const COPY: &str = "prsheet.copy";
pub const EDIT: &str = "prsheet.edit";
pub const ALL: [&str; 6] = [PIN, STOP, RUN, OPEN_VALUE, COPY, EDIT];

#[derive(Serialize, Deserialize)]
pub struct Argument {
    pub uri: Uri,
    /// Without one, a command is about the whole worksheet.
    pub position: Option<Position>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub format: Option<String>,
    /// The text for which a lens or an action offered the command. In another, its places would mean something else.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub revision: Option<Revision>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edit: Option<WorkspaceEdit>,
}

enum Copy {}

impl lsp_types::notification::Notification for Copy {
    type Params = Value;
    const METHOD: &str = "prsheet/copy";
}

pub async fn execute(
    client: &Client,
    workspace: &Workspace,
    lifeline: &Lifeline,
    command: &str,
    argument: Argument,
) -> Result<Option<Value>> {
    let meant = argument.revision.or_else(|| workspace.revision(&argument.uri));
    let located = workspace.when_read(&argument.uri, |state, sheet, part| {
        if argument.position.is_some() && Some(sheet.revision) != meant {
            return Err(refusal(TEXT_HAS_CHANGED));
        }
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
        Ok((view, index))
    });
    let (view, index) = located.await.ok_or_else(|| refusal("this worksheet is not open"))??;
    let (features, revision) = (view.client.clone(), view.revision);
    let apply = async |edit: WorkspaceEdit, computed_for: Revision| {
        if workspace.revision(&argument.uri) != Some(computed_for) {
            return Err(refusal(TEXT_HAS_CHANGED));
        }
        let response =
            lifeline.while_connected(client.apply_edit(edit)).await.ok_or_else(Error::request_cancelled)??;
        let reason = response.failure_reason.map_or(String::new(), |reason| format!(": {reason}"));
        response.applied.then_some(None).ok_or_else(|| refusal(format!("the editor did not apply the edit{reason}")))
    };
    match command {
        STOP | RUN => Ok(None),
        PIN | EDIT if !features.applies_edits => {
            Err(refusal("this editor takes no edits from a command; use a code action, or `prsheet pin`"))
        }
        PIN => {
            let edit = within_limits(view, move |view| Ok(workspace_edit(view, pin_edits(view, index)?))).await?;
            apply(edit, revision).await
        }
        EDIT => match argument.edit.zip(argument.revision) {
            Some((edit, computed_for)) => apply(edit, computed_for).await,
            None => Err(Error::invalid_params("expected the argument that came with a code action")),
        },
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
