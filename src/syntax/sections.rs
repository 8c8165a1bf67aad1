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

struct Line<'a> {
    span: Span,
    is_code: bool,
    /// The Markdown of a line that is a comment between statements.
    comment: Option<&'a str>,
}

impl Parsed {
    fn lines(&self) -> Vec<Line<'_>> {
        let mut items = self.items.iter().peekable();
        let line = |span: Span| {
            while items.next_if(|item| item.span().end < span.start).is_some() {}
            let is_code = items.peek().is_some_and(|item| item.start < span.end || item.start < span.start);
            let comment = self.text[span.clone()].split_once('#').filter(|_| !is_code).map(|parts| parts.1);
            Line { span, is_code, comment: comment.map(|comment| comment.strip_prefix(' ').unwrap_or(comment)) }
        };
        (0..self.rope.len_lines()).map(|line| self.line_span(line)).map(line).collect()
    }

    /// The sections in order, each with its lines. Blank lines separate them.
    pub fn sections(&self) -> Vec<(Span, Section)> {
        let mut sections: Vec<(Span, Section)> = Vec::new();
        let lines = self.lines();
        let comments: Vec<Option<&str>> = lines.iter().map(|line| line.comment).collect();
        let mut follows_directly = false;
        for (Line { span, is_code, comment }, is_quoted) in lines.into_iter().zip(in_code_blocks(&comments)) {
            let section = match comment {
                _ if is_code => Section::Code,
                Some(comment) if !is_quoted && let Some(title) = comment.trim_start().strip_prefix("%%") => {
                    Section::Cell(title.replace("[markdown]", "").trim().to_owned())
                }
                Some(comment) => Section::Prose(comment.to_owned()),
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

/// Which lines are code within Markdown, where `%%` starts no cell: those between two fences in one block
/// of comments, and indented ones below another comment. The notebook view of VS Code has the same rule.
fn in_code_blocks(comments: &[Option<&str>]) -> Vec<bool> {
    let mut is_quoted = vec![false; comments.len()];
    let mut open: Option<(usize, &str)> = None;
    for (line, comment) in comments.iter().enumerate() {
        let Some(comment) = comment else {
            open = None;
            continue;
        };
        let is_indented = comment.starts_with("    ") || comment.starts_with('\t');
        is_quoted[line] = is_indented && line > 0 && comments[line - 1].is_some();
        match (open, fence(comment)) {
            (None, Some((marks, _))) => open = Some((line, marks)),
            (Some((start, opening)), Some((marks, ""))) if marks.starts_with(opening) => {
                is_quoted[start..line].fill(true);
                open = None;
            }
            _ => {}
        }
    }
    is_quoted
}

/// The marks of a fence and the text after them. It may follow the marker of a list item.
fn fence(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_start_matches(|c: char| c.is_ascii_digit() || " \t-+*.)".contains(c));
    let mark = line.chars().next().filter(|mark| matches!(mark, '`' | '~'))?;
    let (marks, rest) = line.split_at(line.len() - line.trim_start_matches(mark).len());
    (marks.len() >= 3 && !(mark == '`' && rest.contains('`'))).then(|| (marks, rest.trim()))
}
