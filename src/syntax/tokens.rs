//! The leaves of the tree, for work that is about the text itself.

use super::tree::kind;
use super::{Parsed, Span, plain};

#[derive(Debug, Clone)]
pub struct Token {
    pub span: Span,
    /// The grammar's name for it, which for an operator is its clean spelling.
    pub kind: &'static str,
    pub parent: &'static str,
}

impl Parsed {
    /// The written tokens that start inside a span, comments included.
    pub fn tokens(&self, span: Span) -> Vec<Token> {
        let (mut cursor, mut parents, mut tokens) = (self.tree.walk(), Vec::new(), Vec::new());
        if cursor.goto_first_child_for_byte(span.start).is_none() {
            return tokens;
        }
        while cursor.node().start_byte() < span.end {
            let node = cursor.node();
            if node.end_byte() > span.start && cursor.goto_first_child() {
                parents.push(kind(node));
                continue;
            }
            let text = &self.text[node.byte_range()];
            if kind(node) == "identifier" && plain::is_run(text) {
                let inside = plain::tokens(text, node.start_byte()).take_while(|token| token.span.start < span.end);
                tokens.extend(inside.filter(|token| token.span.start >= span.start));
            } else if node.start_byte() >= span.start && !text.is_empty() {
                tokens.push(Token { span: node.byte_range(), kind: kind(node), parent: parents.last().unwrap_or(&"") });
            }
            while !cursor.goto_next_sibling() {
                if parents.pop().is_none() || !cursor.goto_parent() {
                    return tokens;
                }
            }
        }
        tokens
    }
}
