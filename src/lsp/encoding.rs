//! From the columns of a client to bytes.

use crate::syntax::Span;
use lsp_types::Position;
use ropey::Rope;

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
