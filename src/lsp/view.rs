//! A snapshot of a worksheet as the client sees it: in documents, lines and columns.

use super::capabilities::ClientFeatures;
use super::settings::Settings;
use super::sheet::Part;
use crate::syntax::{Edit, Span};
use crate::worksheet::Snapshot;
use lsp_types::{Location, MarkupContent, MarkupKind, Position, Range, TextEdit, WorkspaceEdit};
use ropey::Rope;
use std::sync::Arc;

/// The unit of a column.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

impl Encoding {
    /// The byte at a position in a part of the text. A position past the end of its line or of the
    /// part goes to that end, and one inside a character to the character's start.
    pub fn offset(self, rope: &Rope, part: &Span, position: Position) -> usize {
        let line = rope.byte_to_line(part.start).saturating_add(position.line as usize);
        if line >= rope.len_lines() {
            return part.end;
        }
        let (start, text) = (rope.line_to_byte(line), rope.line(line));
        let line_break = text.chars_at(text.len_chars()).reversed().take_while(|c| matches!(c, '\r' | '\n')).count();
        let (text, column) = (text.slice(..text.len_chars() - line_break), position.character as usize);
        let characters = match self {
            Encoding::Utf8 => text.byte_to_char(column.min(text.len_bytes())),
            Encoding::Utf16 => text.utf16_cu_to_char(column.min(text.len_utf16_cu())),
        };
        (start + text.char_to_byte(characters)).min(part.end)
    }

    pub fn length(self, text: &str) -> u32 {
        (if self == Encoding::Utf8 || text.is_ascii() { text.len() } else { text.encode_utf16().count() }) as u32
    }
}

pub struct View {
    pub snapshot: Snapshot,
    pub parts: Arc<Vec<Part>>,
    /// The part that the request is about.
    pub part: usize,
    pub client: ClientFeatures,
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

    #[expect(clippy::mutable_key_type, reason = "the protocol's type has URIs for keys")]
    pub fn workspace_edit(&self, edits: impl IntoIterator<Item = Edit>) -> WorkspaceEdit {
        let mut changes = std::collections::HashMap::<_, Vec<_>>::new();
        for edit in edits {
            let Location { uri, range } = self.location(&edit.span);
            changes.entry(uri).or_default().push(TextEdit::new(range, edit.text));
        }
        WorkspaceEdit::new(changes)
    }

    pub fn markup(&self, markdown: &str) -> MarkupContent {
        MarkupContent {
            kind: if self.client.plain_hovers { MarkupKind::PlainText } else { MarkupKind::Markdown },
            value: markdown.to_owned(),
        }
    }

    /// The statement at a position, or else the one on its line. A pin counts as its statement.
    pub fn statement_at(&self, position: Position) -> Option<usize> {
        let (offset, parsed) = (self.offset(position), self.snapshot.parsed());
        self.statements_in(&(offset..offset))
            .last()
            .or_else(|| self.statements_in(&parsed.line_span(parsed.line_of(offset))).last())
    }

    /// The statements that touch a span, without their pins, or whose pins do.
    pub fn statements_in(&self, span: &Span) -> impl Iterator<Item = usize> {
        let plan = &self.snapshot.plan;
        let first = plan.parsed.items.partition_point(|item| item.span().end < span.start);
        let end = plan.item_before(span.end).map_or(0, |last| last + 1);
        let first = plan.links.get(first).filter(|_| first < end).and_then(|links| links.pinned).unwrap_or(first);
        (first..end).filter(|&index| plan.links[index].pinned.is_none())
    }
}
