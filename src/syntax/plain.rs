//! Long expanded polynomials, as algebra systems print them.
//!
//! A tree costs far more than such a text deserves. So the parser is shown one long name in place of
//! each long run of plain terms, and the terms are read from the text.

use super::lower::Lowering;
use super::{Expression, Operator};
use crate::diagnostic::NodeId;
use std::borrow::Cow;

/// A text with such a run is parsed afresh after each edit, which a shorter run would not repay.
const SHORTEST_RUN: usize = 5000;

/// An operator, and a base and exponent with their offsets in the term.
type Factor<'t> = (Operator, (usize, &'t str), Option<(usize, &'t str)>);

/// The factors of a term such as `12*x1^3*y**2/5`, or `None` in place of the first that is not plain.
fn factors(term: &str) -> impl Iterator<Item = Option<Factor<'_>>> {
    // Digits, or a letter and digits, which no keyword is.
    let atom = move |start: usize| {
        let first = usize::from(term.as_bytes().get(start).filter(|byte| byte.is_ascii_alphanumeric()).is_some());
        let digits = term[start + first..].bytes().take_while(u8::is_ascii_digit).count();
        (first > 0).then(|| (start, &term[start..start + first + digits]))
    };
    let mut next = Some((Operator::Times, 0));
    std::iter::from_fn(move || {
        let (operator, start) = next.take()?;
        let mut read = || {
            let base = atom(start)?;
            let mut end = start + base.1.len();
            let exponent = match ["^", "**"].iter().find(|sign| term[end..].starts_with(**sign)) {
                Some(sign) => Some(atom(end + sign.len())?),
                None => None,
            };
            end = exponent.map_or(end, |(start, text)| start + text.len());
            next = match term.as_bytes().get(end) {
                Some(b'*') => Some((Operator::Times, end + 1)),
                Some(b'/') => Some((Operator::Over, end + 1)),
                Some(_) => return None,
                None => None,
            };
            Some((operator, base, exponent))
        };
        Some(read())
    })
}

/// The text for the parser, of the same length. A run keeps its first and last term, so that the
/// name which stands for the others is always an operand of a sum.
pub(super) fn masked(text: &str) -> Cow<'_, [u8]> {
    let mut bytes = Cow::Borrowed(text.as_bytes());
    if text.lines().all(|line| line.len() < 4 * SHORTEST_RUN) {
        return bytes;
    }
    let (mut terms, mut start, mut wants_sign) = (Vec::<std::ops::Range<usize>>::new(), 0, false);
    for word in text.split(' ').chain([""]) {
        let is_term = factors(word).all(|factor| factor.is_some());
        if if wants_sign { word == "+" || word == "-" } else { is_term } {
            wants_sign = !wants_sign;
        } else {
            if terms.len() >= SHORTEST_RUN {
                bytes.to_mut()[terms[1].start..terms[terms.len() - 2].end].fill(b'_');
            }
            terms.clear();
            wants_sign = is_term;
        }
        terms.extend(is_term.then_some(start..start + word.len()));
        start += word.len() + 1;
    }
    bytes
}

impl<'t> Lowering<'t> {
    /// The terms of a run that was masked. `operator` stands before the first.
    pub(super) fn run(&mut self, run: &'t str, mut start: usize, mut operator: Operator) -> Vec<(Operator, NodeId)> {
        let mut terms = Vec::new();
        for word in run.split(' ') {
            match word {
                "+" => operator = Operator::Plus,
                "-" => operator = Operator::Minus,
                _ => terms.push((operator, self.term(word, start))),
            }
            start += word.len() + 1;
        }
        terms
    }

    fn term(&mut self, term: &'t str, start: usize) -> NodeId {
        let leaf = |this: &mut Self, (offset, text): (usize, &'t str)| {
            let span = start + offset..start + offset + text.len();
            let is_number = text.as_bytes()[0].is_ascii_digit();
            let leaf = if is_number { this.number(text, &span) } else { Expression::Name(this.name(text, span.start)) };
            this.push(leaf, span)
        };
        let operand = |(operator, base, exponent): Factor<'t>| {
            let node = leaf(self, base);
            let Some(exponent) = exponent else { return (operator, node) };
            let power = Expression::Power { base: node, exponent: leaf(self, exponent) };
            (operator, self.push(power, start + base.0..start + exponent.0 + exponent.1.len()))
        };
        let operands: Box<[_]> = factors(term).flatten().map(operand).collect();
        match operands[..] {
            [(_, only)] => only,
            _ => self.push(Expression::Product(operands), start..start + term.len()),
        }
    }
}

#[test]
fn a_masked_run_reads_as_its_tree_does() {
    let run = ["12*x1^3*y**2/5", "x", "7", "y^2", "2^x/z"].repeat(SHORTEST_RUN / 4);
    let run =
        run.iter().zip([" + ", " - ", " + "].iter().cycle()).flat_map(|(a, b)| [*a, *b]).collect::<String>() + "1";
    let contexts =
        ["f = -RUN\n2", "[2^ RUN , 3/ RUN (x)]", "# RUN\n1 #=> RUN", "(RUN + x^2^3 + RUN", ") RUN", "RUN = 1"];
    for context in contexts {
        let text = context.replace("RUN", &run);
        assert!(matches!(masked(&text), Cow::Owned(_)));
        // With tabs for spaces nothing is masked, and every offset is the same.
        let [fast, plain] = [text.clone(), text.replace(' ', "\t")].map(|text| super::Parser::new(&text).parse());
        assert!(fast.items == plain.items, "{context}");
    }
}
