use crate::lsp::features::Format;
use crate::lsp::view::View;
use lsp_types::{InlayHint, InlayHintLabel, InlayHintTooltip, MarkupContent, MarkupKind, Range};
use serde_json::json;

/// A failure's reason comes with its hint. Any other tooltip is made only when `tooltip` is asked for it.
pub fn hints(view: &View, uri: &str, range: Range) -> Vec<InlayHint> {
    let hint = |index: usize| {
        let end = view.snapshot.plan.item(index).span().end;
        let reason =
            view.snapshot.has_failed(index).then(|| view.snapshot.findings(index).into_iter().next()).flatten();
        Some(InlayHint {
            position: view.position(end + usize::from(view.text()[end..].starts_with(';'))),
            label: InlayHintLabel::String(view.snapshot.hint(index, view.settings.hint_width)?),
            padding_left: Some(true),
            padding_right: None,
            kind: None,
            text_edits: None,
            data: (reason.is_none() && view.client.resolves_hints).then(|| json!(uri)),
            tooltip: reason.map(|finding| InlayHintTooltip::String(finding.message)),
        })
    };
    view.statements_ending_in(range).filter_map(hint).collect()
}

/// The hover of the statement that a hint stands after.
pub fn tooltip(view: &View, hint: &InlayHint) -> Option<InlayHintTooltip> {
    let (offset, line) =
        (view.offset(hint.position), Range::new(lsp_types::Position::new(hint.position.line, 0), hint.position));
    let statements =
        view.statements_ending_in(line).filter(|&index| view.snapshot.plan.item(index).span().end <= offset);
    let document = view.snapshot.explain(statements.last()?);
    Some(match view.client.hover_format {
        Format::Plain => InlayHintTooltip::String(document.terminal()),
        Format::Markdown => {
            InlayHintTooltip::MarkupContent(MarkupContent { kind: MarkupKind::Markdown, value: document.markdown() })
        }
    })
}
