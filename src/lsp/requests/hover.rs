use crate::lsp::view::View;
use lsp_types::{Hover, HoverContents, Position};

pub fn hover(view: &View, position: Position) -> Option<Hover> {
    let (span, document) = view.snapshot.hover(view.offset(position))?;
    let content = view.markup(&if view.client.plain_hovers { document.terminal() } else { document.markdown() });
    Some(Hover { contents: HoverContents::Markup(content), range: Some(view.range(&span)) })
}
