//! A line of text, with the colours that an editor may give it.

use serde::Serialize;

#[derive(Debug, Clone, Default, Serialize)]
pub struct Line {
    pub text: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub spans: Vec<Span>,
    /// What to say while the cursor is on it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

/// In bytes.
#[derive(Debug, Clone, Serialize)]
pub struct Span {
    pub start: usize,
    pub end: usize,
    #[serde(flatten)]
    pub paint: Paint,
}

#[derive(Debug, Clone, Copy, Serialize)]
#[serde(tag = "paint", content = "member", rename_all = "lowercase")]
pub enum Paint {
    Heading,
    Faint,
    /// A block of a PRS-matrix, with the member whose coefficients it holds.
    Predecessor(usize),
    Successor(usize),
}

impl Line {
    pub fn new(text: impl AsRef<str>) -> Line {
        Line { text: text.as_ref().trim_end().to_owned(), ..Line::default() }
    }

    pub fn painted(text: impl AsRef<str>, paint: Paint) -> Line {
        let mut line = Line::default();
        line.push(text.as_ref().trim_end(), Some(paint));
        line
    }

    pub fn push(&mut self, text: &str, paint: Option<Paint>) {
        let start = self.text.len();
        self.text += text;
        self.spans.extend(paint.map(|paint| Span { start, end: self.text.len(), paint }));
    }

    pub fn joined(lines: &[Line]) -> String {
        lines.iter().map(|line| line.text.trim_end()).collect::<Vec<_>>().join("\n")
    }
}
