//! A snapshot of a worksheet as the client sees it: in documents, lines and columns.

use super::encoding::Encoding;
use super::features::ClientFeatures;
use super::settings::Settings;
use super::sheet::{Part, Revision};
use crate::syntax::Span;
use crate::worksheet::Snapshot;
use lsp_types::{Location, Position, Range};
use std::sync::Arc;

pub struct View {
    pub snapshot: Snapshot,
    pub revision: Revision,
    pub parts: Arc<Vec<Part>>,
    /// The part that the request is about.
    pub part: usize,
    pub client: Arc<ClientFeatures>,
    pub settings: Settings,
}

impl View {
    pub fn text(&self) -> &str {
        &self.snapshot.parsed().text
    }

    pub fn own(&self) -> &Part {
        &self.parts[self.part]
    }

    pub fn offset(&self, position: Position) -> usize {
        self.client.encoding.offset(&self.snapshot.parsed().rope, &self.own().span, position)
    }

    pub fn span(&self, range: Range) -> Span {
        let start = self.offset(range.start);
        start..self.offset(range.end).max(start)
    }

    pub fn part_at(&self, offset: usize) -> usize {
        self.parts.partition_point(|part| part.span.start <= offset).saturating_sub(1)
    }

    /// A position in whichever part holds the offset.
    pub fn position(&self, offset: usize) -> Position {
        let (rope, part) = (&self.snapshot.parsed().rope, &self.parts[self.part_at(offset)].span);
        let offset = offset.min(part.end);
        let line = rope.byte_to_line(offset);
        let start = rope.line_to_byte(line);
        let units = |offset: usize| rope.char_to_utf16_cu(rope.byte_to_char(offset));
        let column = if offset - start > 1000 && self.client.encoding == Encoding::Utf16 {
            (units(offset) - units(start)) as u32
        } else {
            self.client.encoding.length(&self.text()[start..offset])
        };
        let first_line = if part.start == 0 { 0 } else { rope.byte_to_line(part.start) };
        Position::new((line - first_line) as u32, column)
    }

    pub fn range(&self, span: &Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn location(&self, span: &Span) -> Location {
        Location::new(self.parts[self.part_at(span.start)].uri.clone(), self.range(span))
    }

    /// The statement at a position, or else the one on its line. A pin counts as its statement.
    pub fn statement_at(&self, position: Position) -> Option<usize> {
        let (offset, parsed) = (self.offset(position), self.snapshot.parsed());
        self.statements_in(&(offset..offset))
            .last()
            .or_else(|| self.statements_in(&parsed.line_span(parsed.line_of(offset))).last())
    }

    /// The statements whose hints lie in a range.
    pub fn statements_ending_in(&self, range: Range) -> impl Iterator<Item = usize> {
        let Span { start, end } = self.span(range);
        let ends_inside = move |&index: &usize| (start..=end).contains(&self.snapshot.plan.item(index).span().end);
        self.statements_in(&(start..end)).filter(ends_inside)
    }

    /// The statements that touch a span, without their pins, or whose pins do.
    pub fn statements_in(&self, span: &Span) -> impl Iterator<Item = usize> + use<'_> {
        let plan = &self.snapshot.plan;
        let first = plan.parsed.items.partition_point(|item| item.span().end < span.start);
        let end = plan.item_before(span.end).map_or(0, |last| last + 1);
        let first = plan.links.get(first).filter(|_| first < end).and_then(|links| links.pinned).unwrap_or(first);
        (first..end).filter(|&index| plan.links[index].pinned.is_none())
    }
}
