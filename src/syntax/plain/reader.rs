//! Reads plain terms into the nodes that their tree would give, or only finds out where they end.

use crate::diagnostic::NodeId;
use crate::syntax::lower::Lowering;
use crate::syntax::{Expression, Operator, Span};
use smallvec::SmallVec;
use std::iter::Peekable;

/// A longer bracket is left to the parser, so that the sum inside it can be a run of its own.
const LONGEST_GROUP_BYTES: usize = 64;
const MAX_DEPTH: usize = 8;

pub struct Reader<'l, 't, T: Iterator> {
    text: &'t str,
    tokens: Peekable<T>,
    /// Where the last token that was taken ends.
    pub end: usize,
    /// Where the nodes go, with the text's offset in its statement.
    output: Option<(&'l mut Lowering<'t>, usize)>,
}

/// Each method gives `None` at text that is not plain, and has then taken some of it.
impl<'l, 't, T: Iterator<Item = (&'static str, Span)>> Reader<'l, 't, T> {
    pub fn new(text: &'t str, tokens: T, output: Option<(&'l mut Lowering<'t>, usize)>) -> Self {
        Reader { text, tokens: tokens.peekable(), end: 0, output }
    }

    /// The next token's kind and start.
    pub fn peek(&mut self) -> Option<(&'static str, usize)> {
        self.tokens.peek().map(|(kind, span)| (*kind, span.start))
    }

    pub fn take_if(&mut self, fits: impl Fn(&str) -> bool) -> Option<&'static str> {
        let (kind, span) = self.tokens.next_if(|token| fits(token.0))?;
        self.end = span.end;
        Some(kind)
    }

    pub fn sign(&mut self) -> Option<Operator> {
        self.take_if(|kind| matches!(kind, "+" | "-"))
            .map(|kind| if kind == "+" { Operator::Plus } else { Operator::Minus })
    }

    /// A node for the text from `start` to the last token taken.
    fn node(&mut self, start: usize, make: impl FnOnce(&mut Lowering<'t>, &'t str, &Span) -> Expression) -> NodeId {
        let Some((lowering, offset)) = &mut self.output else { return 0 };
        let span = *offset + start..*offset + self.end;
        let expression = make(lowering, &self.text[start..self.end], &span);
        lowering.push(expression, span)
    }

    /// The terms that start up to an offset, each with its sign. `sign` is the first one's.
    pub fn terms(&mut self, mut sign: Operator, last_start: usize, depth: usize) -> Option<Vec<(Operator, NodeId)>> {
        let mut terms = Vec::new();
        loop {
            terms.push((sign, self.term(depth)?));
            let Some(next) = self.sign() else { return Some(terms) };
            sign = Some(next).filter(|_| self.end <= last_start)?;
        }
    }

    pub fn term(&mut self, depth: usize) -> Option<NodeId> {
        let start = self.peek()?.1;
        let mut factors = SmallVec::<[_; 8]>::new();
        factors.push((Operator::Times, self.signed(depth)?));
        loop {
            let operator = match self.take_if(|kind| matches!(kind, "*" | "/")) {
                Some("/") => Operator::Over,
                None if !matches!(self.peek(), Some(("identifier" | "(" | "{", _))) => break,
                _ => Operator::Times,
            };
            factors.push((operator, self.signed(depth)?));
        }
        Some(match factors[..] {
            [(_, only)] => only,
            _ => self.node(start, |_, _, _| Expression::Product(factors[..].into())),
        })
    }

    fn signed(&mut self, depth: usize) -> Option<NodeId> {
        let start = self.peek().filter(|_| depth < MAX_DEPTH)?.1;
        if let Some(sign) = self.sign() {
            let operand = self.signed(depth + 1)?;
            let wrap = if sign == Operator::Minus { Expression::Negation } else { Expression::Group };
            return Some(self.node(start, |_, _, _| wrap(operand)));
        }
        let base = self.operand(depth)?;
        let exponent_start = self.peek().map_or(0, |next| next.1);
        let exponent = match self.take_if(|kind| matches!(kind, "^" | "superscript")) {
            Some("^") => self.signed(depth + 1)?,
            Some(_) => self.node(exponent_start, Lowering::superscript),
            None => return Some(base),
        };
        Some(self.node(start, |_, _, _| Expression::Power { base, exponent }))
    }

    fn operand(&mut self, depth: usize) -> Option<NodeId> {
        let start = self.peek()?.1;
        match self.take_if(|_| true)? {
            "number" => Some(self.node(start, Lowering::number)),
            "identifier" if !matches!(self.peek(), Some(("(", _))) => Some(self.node(start, Lowering::identifier)),
            open @ ("(" | "{") => {
                let inner_start = self.peek()?.1;
                let inner = match &self.terms(Operator::Plus, start + LONGEST_GROUP_BYTES, depth + 1)?[..] {
                    [(_, only)] => *only,
                    terms => self.node(inner_start, |_, _, _| Expression::Sum(terms.into())),
                };
                self.take_if(|kind| kind == if open == "(" { ")" } else { "}" })?;
                Some(self.node(start, |_, _, _| Expression::Group(inner)))
            }
            _ => None,
        }
    }
}
