//! Definition, references and rename.

use crate::lsp::edits::workspace_edit;
use crate::lsp::replies::refusal;
use crate::lsp::view::View;
use lsp_types::*;
use tower_lsp_server::jsonrpc;

pub fn definition(view: &View, position: Position) -> Option<GotoDefinitionResponse> {
    Some(view.location(&view.snapshot.plan.definition(view.offset(position))?).into())
}

pub fn references(view: &View, position: Position, with_declarations: bool) -> Option<Vec<Location>> {
    let plan = &view.snapshot.plan;
    let places = plan.occurrences(plan.symbol_at(view.offset(position))?.1);
    Some(
        places
            .iter()
            .filter(|(_, defines)| with_declarations || !defines)
            .map(|(span, _)| view.location(span))
            .collect(),
    )
}

pub fn highlights(view: &View, position: Position) -> Option<Vec<DocumentHighlight>> {
    let own = references(view, position, true).into_iter().flatten().filter(|location| location.uri == view.own().uri);
    Some(own.map(|location| DocumentHighlight { range: location.range, kind: None }).collect())
}

pub fn prepare_rename(view: &View, position: Position) -> Option<PrepareRenameResponse> {
    Some(PrepareRenameResponse::Range(view.range(&view.snapshot.plan.symbol_at(view.offset(position))?.0)))
}

pub fn rename(view: &View, position: Position, new_name: &str) -> Option<jsonrpc::Result<WorkspaceEdit>> {
    let plan = &view.snapshot.plan;
    let edits = plan.rename(plan.symbol_at(view.offset(position))?.1, new_name);
    Some(edits.map(|edits| workspace_edit(view, edits)).map_err(refusal))
}
