use crate::lsp::view::View;
use lsp_types::TextEdit;

pub fn formatting(view: &View) -> Vec<TextEdit> {
    let own = &view.own().span;
    let edits = view
        .snapshot
        .parsed()
        .format()
        .into_iter()
        .filter(|edit| own.start <= edit.span.start && edit.span.end <= own.end);
    // A notebook's cell has no final line break.
    let is_cell_end = |end: usize| view.own().is_cell && end == own.end;
    edits
        .filter(|edit| !(is_cell_end(edit.span.end) && edit.text.ends_with('\n')))
        .map(|edit| TextEdit::new(view.range(&edit.span), edit.text))
        .collect()
}
