//! The formatter. It evens out spacing and gives operators their clean spelling. It keeps every line
//! break, comment and alignment of continued lines, and leaves a statement as it is if it has an
//! error, or a warning that its spacing is the clue to.

use super::{Edit, Parsed, Parser, Token};

impl Parsed {
    /// The edits that format the text, in order.
    pub fn format(&self) -> Vec<Edit> {
        let mut edits = Vec::new();
        let mut replace = |span: std::ops::Range<usize>, text: &str| {
            if self.text[span.clone()] != *text {
                edits.push(Edit { span, text: text.to_owned() });
            }
        };
        let mut items = self.items.iter().peekable();
        let mut previous: Option<Token> = None;
        for token in self.tokens(0..self.text.len()) {
            while items.next_if(|item| item.span().end <= token.span.start).is_some() {}
            let item = items.peek().filter(|item| item.start <= token.span.start);
            let is_inside = item.is_some_and(|item| item.start < token.span.start);
            let is_broken = item.is_some_and(|item| item.statement.error.is_some() || item.statement.doubt.is_some());
            let gap = previous
                .as_ref()
                .map_or(self.text.len() - self.text.trim_start_matches('\u{FEFF}').len(), |previous| previous.span.end)
                ..token.span.start;
            let follows_mistake = previous.as_ref().is_some_and(|previous| previous.kind == "unexpected");
            if !(follows_mistake || is_broken && is_inside) && gap.start <= gap.end {
                replace(gap.clone(), &new_gap(&self.text[gap], previous.as_ref(), Some(&token), is_inside));
            }
            if !is_broken && let Some(clean) = clean_spelling(token.kind) {
                replace(token.span.clone(), clean);
            }
            previous = Some(token);
        }
        if let Some(last) = previous {
            let mut ending = new_gap(&self.text[last.span.end..], Some(&last), None, false).trim_end().to_owned();
            ending += self.line_break();
            replace(last.span.end..self.text.len(), &ending);
        }
        if self.keeps_its_meaning(&edits) { edits } else { Vec::new() }
    }

    /// Spacing decides where a broken statement ends, so the result is checked and not trusted.
    fn keeps_its_meaning(&self, edits: &[Edit]) -> bool {
        let meanings = |parsed: &Parsed| -> Vec<_> {
            parsed
                .items
                .iter()
                .map(|item| (item.statement.meaning, item.statement.form, item.statement.error.is_some()))
                .collect()
        };
        edits.is_empty() || meanings(&Parser::new(&apply(&self.text, edits)).parse()) == meanings(self)
    }
}

pub fn apply(text: &str, edits: &[Edit]) -> String {
    let (mut result, mut copied) = (String::with_capacity(text.len()), 0);
    for edit in edits {
        result += &text[copied..edit.span.start];
        result += &edit.text;
        copied = edit.span.end;
    }
    result + &text[copied..]
}

fn clean_spelling(kind: &'static str) -> Option<&'static str> {
    match kind {
        "-" | "*" | "/" | "^" => Some(kind),
        ":=" => Some("="),
        "≠" => Some("!="),
        "≤" => Some("<="),
        "≥" => Some(">="),
        _ => None,
    }
}

/// A gap holds spaces, line breaks and semicolons.
fn new_gap(old: &str, before: Option<&Token>, after: Option<&Token>, is_inside_statement: bool) -> String {
    let mut marks = String::new();
    for (at, mark) in old.match_indices([';', '\r', '\n']) {
        // A CR and an LF that were two line breaks must not become one.
        marks += if mark == "\n" && marks.ends_with('\r') && !old[..at].ends_with('\r') { " \n" } else { mark };
    }
    let trailing = &old[old.rfind([';', '\r', '\n']).map_or(0, |at| at + 1)..];
    let (Some(before), Some(after)) = (before, after) else { return marks };
    let is_remark = matches!(after.kind, "comment" | "cell_marker" | "#=>");
    let spacing = if marks.ends_with(['\r', '\n']) {
        if is_inside_statement { trailing } else { "" }
    } else if is_remark && !trailing.is_empty() && trailing.bytes().all(|byte| byte == b' ') {
        trailing
    } else if is_remark || !marks.is_empty() || wants_space(before, after, !old.is_empty()) {
        " "
    } else {
        ""
    };
    marks + spacing
}

fn wants_space(before: &Token, after: &Token, has_space: bool) -> bool {
    let is_spaced = |token: &Token| {
        matches!(
            (token.parent, token.kind),
            ("sum", "+" | "-") | (_, "word" | "=" | ":=" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "≠" | "≤" | "≥")
        )
    };
    match (before.kind, after.kind) {
        ("(" | "[" | "{", "word") => false,
        _ if is_spaced(before) || is_spaced(after) => true,
        // A number may end in a point of its own.
        (_, "..") if before.kind == "number" => has_space,
        ("..", _) | (_, "..") => false,
        ("(" | "[" | "{", _) | (_, ")" | "]" | "}" | "," | ":") => false,
        ("," | ":" | "ring" | "assert" | "#=>", _) => true,
        ("+" | "-" | "*" | "/" | "^", _) | (_, "*" | "/" | "^") => false,
        // Between factors a space may be what separates them, and is the author's choice otherwise.
        _ => has_space && !matches!((after.parent, after.kind), ("arguments", "(") | ("index", "[")),
    }
}
