use crate::lsp::view::View;
use lsp_types::{InlayHint, InlayHintLabel, Range};

pub fn hints(view: &View, range: Range) -> Vec<InlayHint> {
    let hint = |index: usize| {
        let end = view.snapshot.plan.item(index).span().end;
        Some(InlayHint {
            position: view.position(end + usize::from(view.text()[end..].starts_with(';'))),
            label: InlayHintLabel::String(view.snapshot.hint(index, view.settings.hint_width)?),
            padding_left: Some(true),
            padding_right: None,
            kind: None,
            text_edits: None,
            tooltip: None,
            data: None,
        })
    };
    view.statements_ending_in(range).filter_map(hint).collect()
}
