//! A worksheet as a document: cell titles, prose and code.

use super::{Parsed, Span};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Section {
    /// A cell marker, with its title if it has one.
    Cell(String),
    /// Consecutive comment lines, as Markdown.
    Prose(String),
    /// Consecutive lines of statements and pins.
    Code,
}

impl Parsed {
    /// The sections in order, each with its lines. Blank lines separate them.
    pub fn sections(&self) -> Vec<(Span, Section)> {
        let mut sections: Vec<(Span, Section)> = Vec::new();
        let mut items = self.items.iter().peekable();
        let mut follows_directly = false;
        for span in (0..self.rope.len_lines()).map(|line| self.line_span(line)) {
            while items.next_if(|item| item.span().end < span.start).is_some() {}
            let is_code = items.peek().is_some_and(|item| item.start < span.end || item.start < span.start);
            let comment = self.text[span.clone()].split_once('#').map(|parts| parts.1);
            let section = match comment {
                _ if is_code => Section::Code,
                Some(comment) if let Some(title) = comment.trim_start().strip_prefix("%%") => {
                    Section::Cell(title.replace("[markdown]", "").trim().to_owned())
                }
                Some(comment) => Section::Prose(comment.strip_prefix(' ').unwrap_or(comment).to_owned()),
                None => {
                    follows_directly = false;
                    continue;
                }
            };
            match (sections.last_mut().filter(|_| follows_directly), section) {
                (Some((whole, Section::Code)), Section::Code) => whole.end = span.end,
                (Some((whole, Section::Prose(text))), Section::Prose(line)) => {
                    whole.end = span.end;
                    *text += &format!("\n{line}");
                }
                (_, section) => sections.push((span, section)),
            }
            follows_directly = true;
        }
        sections
    }

    /// Each cell's title, and its span from its marker to its last line.
    pub fn cells(&self) -> Vec<(Span, String)> {
        let mut cells: Vec<(Span, String)> = Vec::new();
        for (span, section) in self.sections() {
            match (section, cells.last_mut()) {
                (Section::Cell(title), _) => cells.push((span, title)),
                (_, Some((cell, _))) => cell.end = span.end,
                (_, None) => {}
            }
        }
        cells
    }
}
