//! What is being typed at a place, for completion and signature help.

use super::Snapshot;
use crate::eval::Value;
use crate::syntax::{Expression, Span, Token};

pub struct Cursor<'a> {
    /// The part of a name that stands before the cursor.
    pub word: Span,
    /// The statement being typed, or the index that it will have.
    pub index: usize,
    pub ring: Option<usize>,
    pub place: Typing,
    pub call: Option<OpenCall<'a>>,
}

pub enum Typing {
    Comment,
    Statement,
    Domain,
    ErrorCode,
    /// A field, with its owner if that is known.
    Field(Option<Value>),
    /// The start of an argument of the open call.
    Argument,
    /// The value right after `name:`.
    NamedValue,
    Expression,
}

/// The innermost call whose bracket is open at the cursor.
pub struct OpenCall<'a> {
    pub function: &'a str,
    /// How many positional arguments are complete.
    pub position: usize,
    /// The name of the argument being typed, and the names before it.
    pub label: Option<&'a str>,
    pub labels: Vec<&'a str>,
}

impl Snapshot {
    pub fn cursor(&self, offset: usize) -> Cursor<'_> {
        let (plan, text) = (&self.plan, self.parsed().text.as_str());
        let word = text[..offset].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '\'').len();
        let word = offset - text[word..offset].trim_start_matches(|c: char| c.is_numeric() || c == '\'').len()..offset;
        let line_start = self.parsed().line_span(self.parsed().line_of(offset)).start;
        let before = plan.item_before(offset);
        let current = before.filter(|&index| {
            let end = plan.item(index).span().end;
            offset <= end
                || ((end >= line_start || plan.rejection(index).is_some())
                    && text[end..offset].trim().is_empty()
                    && (offset > line_start || end == offset))
        });
        let tokens =
            self.parsed().tokens(current.map_or(line_start, |index| plan.item(index).start.min(line_start))..offset);
        let is_comment = |token: &Token| matches!(token.kind, "comment" | "cell_marker");
        let in_comment = tokens.last().is_some_and(|token| is_comment(token) && token.span.end >= offset);
        let start = current.map_or(offset, |index| plan.item(index).start);
        let tokens: Vec<Token> = tokens
            .into_iter()
            .filter(|token| (start..word.start).contains(&token.span.start) && !is_comment(token))
            .collect();
        let (call, is_directly_in_call) = open_call(text, &tokens);
        let place = match tokens.last().map(|token| (token.kind, &text[token.span.clone()])) {
            _ if in_comment => Typing::Comment,
            None => Typing::Statement,
            Some(("ring", _)) => Typing::Domain,
            Some(("pinned_error", _) | (_, "error")) if tokens[0].kind == "#=>" => Typing::ErrorCode,
            Some(("field_name", _)) => Typing::Field(current.and_then(|index| self.owner_before(index, word.start))),
            Some(("(" | ",", _)) if is_directly_in_call => Typing::Argument,
            Some((":", _)) if is_directly_in_call => Typing::NamedValue,
            _ => Typing::Expression,
        };
        let ring = before.and_then(|index| {
            if plan.statement(index).form == crate::syntax::Form::Ring { Some(index) } else { plan.links[index].ring }
        });
        Cursor { word, index: current.unwrap_or(before.map_or(0, |index| index + 1)), ring, place, call }
    }

    fn owner_before(&self, index: usize, field_start: usize) -> Option<Value> {
        let item = self.plan.item(index);
        let owner = item.statement.nodes.iter().find_map(|node| match node {
            Expression::Field { owner, field } if item.start + item.statement.span(*field).start == field_start => {
                Some(*owner)
            }
            _ => None,
        });
        self.value_of(index, owner?)?.ok()
    }
}

/// Also whether no other bracket is open inside the call.
fn open_call<'a>(text: &'a str, tokens: &[Token]) -> (Option<OpenCall<'a>>, bool) {
    let mut open: Vec<Option<OpenCall>> = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
        let previous = position.checked_sub(1).map_or("", |previous| &text[tokens[previous].span.clone()]);
        match (token.kind, open.last_mut()) {
            ("(" | "[" | "{", _) => {
                open.push((token.parent == "arguments").then(|| OpenCall {
                    function: previous,
                    position: 0,
                    label: None,
                    labels: Vec::new(),
                }));
            }
            (")" | "]" | "}", _) => drop(open.pop()),
            (":", Some(Some(call))) => call.label = Some(previous),
            (",", Some(Some(call))) => match call.label.take() {
                Some(label) => call.labels.push(label),
                None => call.position += 1,
            },
            _ => {}
        }
    }
    let is_innermost = open.last().is_some_and(Option::is_some);
    (open.into_iter().flatten().next_back(), is_innermost)
}
