use crate::lsp::features::Format;
use crate::lsp::view::View;
use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position};

pub fn hover(view: &View, position: Position) -> Option<Hover> {
    let (span, document) = view.snapshot.hover(view.offset(position))?;
    let content = match view.client.hover_format {
        Format::Plain => MarkupContent { kind: MarkupKind::PlainText, value: document.terminal() },
        Format::Markdown => MarkupContent { kind: MarkupKind::Markdown, value: document.markdown() },
    };
    Some(Hover { contents: HoverContents::Markup(content), range: Some(view.range(&span)) })
}
