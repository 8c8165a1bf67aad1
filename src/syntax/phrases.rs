//! From a row of words and operands to conditions, comprehensions and local names.

use super::lower::Lowering;
use super::tree::kind;
use super::words::{Phrase, Word};
use super::{Clause, Expression, Span, mistakes};
use crate::diagnostic::{Code, Diagnostic, NodeId, Place};
use std::ops::Range;
use tree_sitter::Node;

/// Each construct looks through its scope for the names that it binds, so their number is bounded.
const MAX_WORDS: usize = 5_000;

struct Reader<'a, 't> {
    lowering: &'a mut Lowering<'t>,
    rest: &'a [Node<'t>],
}

impl<'t> Lowering<'t> {
    pub(super) fn phrase(&mut self, children: &[Node<'t>], is_bracketed: bool) -> Expression {
        let words: Vec<(Word, usize)> =
            children.iter().filter_map(|&child| Some((self.word(child)?, self.span(child).start))).collect();
        self.word_count += words.len();
        self.phrases.push(Phrase { words, is_target: false });
        if self.word_count > MAX_WORDS {
            self.fail(Diagnostic::new(
                Code::Limit,
                Place::Value,
                format!("a statement has at most {MAX_WORDS} words such as `if` and `for`"),
            ));
            return Expression::Missing;
        }
        let mut reader = Reader { lowering: self, rest: children };
        reader.whole(is_bracketed);
        // A stray word ends the phrase after one name, which must not take the span of all of it.
        match self.nodes.last() {
            Some(Expression::Name(_)) => Expression::Group(self.nodes.len() as NodeId - 1),
            _ => self.pop(),
        }
    }

    fn word(&self, node: Node) -> Option<Word> {
        (kind(node) == "word").then(|| Word::named(self.source(node)).unwrap_or(Word::Equals))
    }

    /// Makes labels of the names in a pattern, and points their uses within some nodes to them.
    fn bind(&mut self, pattern: NodeId, scopes: &[Range<usize>]) {
        let (mut pending, mut seen) = (vec![pattern], Vec::new());
        while let Some(binder) = pending.pop() {
            match self.nodes[binder as usize] {
                Expression::List(ref parts) => pending.extend(parts.iter()),
                Expression::Name(name) if !seen.contains(&name) || self.names[name as usize] == "_" => {
                    seen.push(name);
                    self.nodes[binder as usize] = Expression::Label(name);
                    for scope in scopes {
                        let uses = self.nodes[scope.clone()].iter_mut().filter(|node| **node == Expression::Name(name));
                        uses.for_each(|node| *node = Expression::Local { name, binder });
                    }
                }
                _ => self.fail(Diagnostic::new(
                    Code::Syntax,
                    Place::Node(binder),
                    "expected a new name here, or a list of distinct ones",
                )),
            }
        }
    }
}

impl Reader<'_, '_> {
    fn peek(&self) -> Option<Word> {
        self.lowering.word(*self.rest.first()?)
    }

    /// Passes a word if it comes next, and gives its span.
    fn take(&mut self, word: Word) -> Option<Span> {
        let (first, rest) = self.rest.split_first().filter(|_| self.peek() == Some(word))?;
        self.rest = rest;
        Some(self.lowering.span(*first))
    }

    fn expect(&mut self, word: Word, opener: &Span, form: &str) {
        if self.take(word).is_none() {
            self.lowering.fail(mistakes::syntax(opener.clone(), format!("this is incomplete; write `{form}`")));
        }
    }

    /// Adds a node that ends with the last one.
    fn push(&mut self, expression: Expression, start: usize) -> NodeId {
        let end = self.lowering.spans.last().map_or(start, |span| span.end as usize);
        self.lowering.push(expression, start..end.max(start))
    }

    fn start_of(&self, node: NodeId) -> usize {
        self.lowering.spans[node as usize].start as usize
    }

    fn whole(&mut self, is_bracketed: bool) {
        let first = self.lowering.nodes.len();
        let body = self.either();
        let (mut clauses, mut binders) = (Vec::new(), Vec::new());
        loop {
            if let Some(opener) = self.take(Word::For) {
                if !is_bracketed {
                    self.lowering
                        .fail(mistakes::syntax(opener.clone(), "a comprehension stands in brackets: `[e for n in L]`"));
                }
                let pattern = self.operand();
                self.expect(Word::In, &opener, "for n in L`, or `for [i, j] in L");
                clauses.push(Clause::For { pattern, source: self.either() });
                binders.push((pattern, self.lowering.nodes.len()));
            } else if !clauses.is_empty() && self.take(Word::If).is_some() {
                clauses.push(Clause::If(self.either()));
            } else {
                break;
            }
        }
        for (pattern, start) in binders.into_iter().rev() {
            self.lowering.bind(pattern, &[first..body as usize + 1, start..self.lowering.nodes.len()]);
        }
        if !clauses.is_empty() {
            self.push(Expression::Comprehension { body, clauses: clauses.into() }, self.start_of(body));
        }
        if let Some(&stray) = self.rest.first() {
            self.lowering.fail(mistakes::stray_word(self.lowering.source(stray), self.lowering.span(stray)));
        }
    }

    fn either(&mut self) -> NodeId {
        self.joined(Word::Or, |reader| reader.joined(Word::And, Self::prefixed))
    }

    fn joined(&mut self, word: Word, part: fn(&mut Self) -> NodeId) -> NodeId {
        let mut left = part(self);
        while self.take(word).is_some() {
            let right = part(self);
            left = self.push(Expression::Connective { left, is_and: word == Word::And, right }, self.start_of(left));
        }
        left
    }

    fn prefixed(&mut self) -> NodeId {
        stacker::maybe_grow(64 << 10, 4 << 20, || {
            if let Some(opener) = self.take(Word::Not) {
                let operand = self.prefixed();
                self.push(Expression::Not(operand), opener.start)
            } else if let Some(opener) = self.take(Word::If) {
                let test = self.either();
                let [then, otherwise] = [Word::Then, Word::Else].map(|word| {
                    self.expect(word, &opener, "if c then a else b");
                    self.either()
                });
                self.push(Expression::Condition { test, then, otherwise }, opener.start)
            } else if let Some(opener) = self.take(Word::Let) {
                let pattern = self.operand();
                let [value, body] = [Word::Equals, Word::In].map(|word| {
                    self.expect(word, &opener, "let r = e in body");
                    self.either()
                });
                self.lowering.bind(pattern, std::slice::from_ref(&(value as usize + 1..body as usize + 1)));
                self.push(Expression::Let { pattern, value, body }, opener.start)
            } else {
                self.operand()
            }
        })
    }

    fn operand(&mut self) -> NodeId {
        match self.rest.split_first() {
            Some((&first, rest)) if self.peek().is_none() => {
                self.rest = rest;
                self.lowering.expression(first)
            }
            next => {
                let end = self.lowering.spans.last().map_or(0, |span| span.end as usize);
                let (word, span) =
                    next.map_or(("", end..end), |(&word, _)| (self.lowering.source(word), self.lowering.span(word)));
                self.lowering.fail(mistakes::stray_word(word, span.clone()));
                self.lowering.push(Expression::Missing, span.start..span.start)
            }
        }
    }
}
