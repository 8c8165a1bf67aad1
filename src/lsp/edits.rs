//! Edits as a client takes them.
//!
//! An edit must meet only the text that it was computed for. The server withholds one if it has heard of a change
//! since, and names each document's version so that the client can refuse it after a change that is still on its way.

use super::view::View;
use crate::syntax::Edit;
use lsp_types::*;
use std::collections::BTreeMap;

pub fn workspace_edit(view: &View, edits: impl IntoIterator<Item = Edit>) -> WorkspaceEdit {
    let mut by_part = BTreeMap::<usize, Vec<TextEdit>>::new();
    for Edit { span, text } in edits {
        by_part.entry(view.part_at(span.start)).or_default().push(TextEdit::new(view.range(&span), text));
    }
    let documents = by_part.into_iter().map(|(part, edits)| (&view.parts[part], edits));
    if !view.client.checks_versions {
        return WorkspaceEdit::new(documents.map(|(part, edits)| (part.uri.clone(), edits)).collect());
    }
    let versioned = documents.map(|(part, edits)| TextDocumentEdit {
        text_document: OptionalVersionedTextDocumentIdentifier::new(part.uri.clone(), part.version),
        edits: edits.into_iter().map(OneOf::Left).collect(),
    });
    WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(versioned.collect())), ..Default::default() }
}
