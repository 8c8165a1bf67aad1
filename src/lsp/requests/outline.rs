//! The outline by cell, and folding.

use crate::lsp::view::View;
use crate::syntax::{Form, Section, Span};
use crate::worksheet::Status;
use lsp_types::*;

#[expect(deprecated, reason = "the type has a deprecated field, which must be given")]
fn symbol(
    name: &str,
    kind: SymbolKind,
    range: Range,
    selection_range: Range,
    detail: Option<String>,
) -> DocumentSymbol {
    DocumentSymbol {
        name: name.to_owned(),
        detail,
        kind,
        tags: None,
        deprecated: None,
        range,
        selection_range,
        children: None,
    }
}

fn own_cells(view: &View) -> impl Iterator<Item = (Span, String)> {
    let own = view.own().span.clone();
    view.snapshot
        .parsed()
        .cells()
        .into_iter()
        .filter(move |cell| own.contains(&cell.0.start))
        .map(|(span, title)| (span.start..span.end.min(view.own().span.end), title))
}

pub fn outline(view: &View) -> DocumentSymbolResponse {
    let (plan, parsed) = (&view.snapshot.plan, view.snapshot.parsed());
    let symbols_of = |index: usize| {
        let (item, range) = (plan.item(index), view.range(&plan.item(index).span()));
        if item.statement.form == Form::Ring {
            return vec![symbol(
                view.text()[item.span()].lines().next().unwrap_or("ring"),
                view.client.ring_symbol_kind(),
                range,
                range,
                None,
            )];
        }
        let kind = if item.statement.parameters.is_some() { SymbolKind::FUNCTION } else { SymbolKind::VARIABLE };
        // Nothing makes a client ask for the outline again, so "running…" would stay there.
        let is_final = view.snapshot.status(index) != Status::Pending;
        let hint = view.snapshot.hint(index, view.settings.hint_width).filter(|_| is_final);
        let target = |&target: &u32| {
            let name_range = view.range(&item.absolute(item.statement.span(target)));
            symbol(item.statement.name_at(target), kind, range, name_range, hint.clone())
        };
        item.statement.targets.iter().map(target).collect()
    };
    let mut statements = view.statements_in(&view.own().span).peekable();
    let mut up_to = |end: usize| {
        std::iter::from_fn(|| statements.next_if(|&index| plan.item(index).start < end))
            .flat_map(symbols_of)
            .collect::<Vec<_>>()
    };
    let mut symbols = Vec::new();
    for (number, (span, title)) in own_cells(view).enumerate() {
        symbols.extend(up_to(span.start));
        let (title, marker) = (
            if title.is_empty() { format!("Cell {}", number + 1) } else { title },
            parsed.line_span(parsed.line_of(span.start)),
        );
        let cell = symbol(&title, SymbolKind::NAMESPACE, view.range(&span), view.range(&marker), None);
        symbols.push(DocumentSymbol { children: Some(up_to(span.end)), ..cell });
    }
    symbols.extend(up_to(usize::MAX));
    if view.client.nests_symbols { symbols.into() } else { flattened(&view.own().uri, symbols, None).into() }
}

#[expect(deprecated, reason = "the type has a deprecated field, which must be given")]
fn flattened(uri: &Uri, symbols: Vec<DocumentSymbol>, container: Option<&str>) -> Vec<SymbolInformation> {
    let mut flat = Vec::new();
    for DocumentSymbol { name, kind, range, children, .. } in symbols {
        let inner = flattened(uri, children.unwrap_or_default(), Some(&name));
        let (location, container_name) = (Location::new(uri.clone(), range), container.map(str::to_owned));
        flat.push(SymbolInformation { name, kind, tags: None, deprecated: None, location, container_name });
        flat.extend(inner);
    }
    flat
}

pub fn folding(view: &View) -> Vec<FoldingRange> {
    let (own, parsed) = (&view.own().span, view.snapshot.parsed());
    let cells = own_cells(view).map(|cell| (cell.0, Some(FoldingRangeKind::Region)));
    let prose = parsed
        .sections()
        .into_iter()
        .filter(|(span, section)| matches!(section, Section::Prose(_)) && own.contains(&span.start));
    let statements = view.statements_in(own).map(|index| (view.snapshot.plan.item(index).span(), None));
    let folds = cells.chain(prose.map(|(span, _)| (span, Some(FoldingRangeKind::Comment)))).chain(statements).map(
        |(span, kind)| {
            let Range { start, end } = view.range(&span);
            FoldingRange { start_line: start.line, end_line: end.line, kind, ..Default::default() }
        },
    );
    folds.filter(|fold| fold.end_line > fold.start_line).take(view.client.most_folds.unwrap_or(usize::MAX)).collect()
}
