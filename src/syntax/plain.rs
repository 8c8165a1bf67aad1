//! Long expanded polynomials, as algebra systems print them.
//!
//! A tree costs far more than such a text deserves. So the parser is shown one long name in place of
//! each run of plain terms in a long statement, and the terms are read from the text.

use super::lower::Lowering;
use super::{Expression, Operator, Span, Token};
use crate::diagnostic::NodeId;
use std::borrow::Cow;

/// A text with a masked run is parsed afresh after each edit, which a shorter statement would not repay.
const SHORTEST_STATEMENT_BYTES: usize = 40_000;

/// The kind of a token that is not plain.
const OTHER: &str = "";

/// Each token's kind, as the grammar names it, and its span.
fn lex(text: &str) -> impl Iterator<Item = (&'static str, Span)> {
    let (bytes, mut end) = (text.as_bytes(), 0);
    let past = move |start: usize, fits: fn(&u8) -> bool| start + bytes[start..].iter().take_while(|b| fits(b)).count();
    std::iter::from_fn(move || {
        while let [b' ' | b'\t' | b'\n', ..] | [b'\r', b'\n', ..] = bytes[end..] {
            end += 1;
        }
        let (start, kind);
        (start, (kind, end)) = (
            end,
            match &bytes[end..] {
                [] => return None,
                [b'0'..=b'9', ..] => match past(end, u8::is_ascii_digit) {
                    whole if matches!(bytes[whole..], [b'.', b'0'..=b'9', ..]) => {
                        ("number", past(whole + 1, u8::is_ascii_digit))
                    }
                    whole => ("number", whole),
                },
                [b'a'..=b'z' | b'A'..=b'Z', ..] => {
                    let after = past(end, |byte| byte.is_ascii_alphanumeric() || *byte == b'_');
                    let is_keyword = matches!(&bytes[end..after], b"ring" | b"assert" | b"true" | b"false");
                    (if is_keyword { OTHER } else { "identifier" }, after)
                }
                [b'*', b'*', ..] => ("^", end + 2),
                [sign, ..] => (
                    ["+", "-", "*", "/", "^"].into_iter().find(|kind| kind.as_bytes() == [*sign]).unwrap_or(OTHER),
                    end + 1,
                ),
            },
        );
        Some((kind, start..end))
    })
}

/// Lines, joined wherever a sign is sure to carry a statement over the break.
fn stretches(text: &str) -> impl Iterator<Item = Span> {
    let goes_on = |above: &str, below: &str| {
        let code = below.trim_start_matches([' ', '\t']);
        let has_sign = above.trim_ascii_end().ends_with(['+', '-'])
            || code.starts_with('+')
            || (code.starts_with('-') && code.len() < below.len());
        has_sign && !above.contains('#') && !below.contains('=')
    };
    let (mut lines, mut end) = (text.split_inclusive('\n').peekable(), 0);
    std::iter::from_fn(move || {
        let (start, mut line) = (end, lines.next()?);
        end += line.len();
        while let Some(next) = lines.next_if(|next| goes_on(line, next)) {
            (line, end) = (next, end + next.len());
        }
        Some(start..end)
    })
}

/// Fills the runs of a stretch. The first two terms of a run and its last stay, so that whatever
/// surrounds it, the name which stands for the others is an operand of a sum.
fn mask_runs(stretch: &str, mut fill: impl FnMut(Span)) {
    #[derive(Clone, Copy)]
    enum At {
        Factor,
        Exponent,
        AfterBase,
        AfterPower,
    }
    let (mut at, mut signs, mut run, mut previous) = (At::Factor, 0, 0..0, (OTHER, 0));
    for (kind, span) in lex(stretch).chain([(OTHER, 0..0)]) {
        if signs == 2 && matches!(previous.0, "+" | "-") {
            run.start = span.start;
        }
        at = match (at, kind) {
            (At::Exponent, "identifier" | "number") => At::AfterPower,
            (At::Factor, "number") | (_, "identifier") => At::AfterBase,
            (At::AfterBase, "^") => At::Exponent,
            (At::AfterBase | At::AfterPower, "*" | "/") => At::Factor,
            (At::AfterBase | At::AfterPower, "+" | "-") => {
                (signs, run.end) = (signs + 1, previous.1);
                At::Factor
            }
            _ => {
                if std::mem::take(&mut signs) >= 4 {
                    fill(run.clone());
                }
                At::Factor
            }
        };
        previous = (kind, span.end);
    }
}

/// The text for the parser, of the same length.
pub(super) fn masked(text: &str) -> Cow<'_, [u8]> {
    let mut bytes = Cow::Borrowed(text.as_bytes());
    for stretch in stretches(text).filter(|stretch| stretch.len() >= SHORTEST_STATEMENT_BYTES) {
        mask_runs(&text[stretch.clone()], |run| bytes.to_mut()[stretch.start..][run].fill(b'_'));
    }
    bytes
}

/// Whether the text of what the parser took for a name is a run, which has at least two terms.
pub(super) fn is_run(name: &str) -> bool {
    name.contains(['+', '-'])
}

/// The tokens of a run that starts at an offset.
pub(super) fn tokens(run: &str, start: usize) -> impl Iterator<Item = Token> {
    lex(run).map(move |(kind, span)| Token { span: start + span.start..start + span.end, kind, parent: "sum" })
}

impl<'t> Lowering<'t> {
    /// The terms of a run. `sign` stands before the first.
    pub(super) fn run(&mut self, run: &'t str, start: usize, mut sign: Operator) -> Vec<(Operator, NodeId)> {
        let (mut terms, mut factors, mut operator) = (Vec::new(), Vec::<(Operator, NodeId)>::new(), Operator::Times);
        let mut is_exponent = false;
        for (kind, written) in lex(run).chain([("+", 0..0)]) {
            let span = start + written.start..start + written.end;
            match kind {
                "*" => {}
                "/" => operator = Operator::Over,
                "^" => is_exponent = true,
                "+" | "-" => {
                    let term = match factors[..] {
                        [first, .., last] => self.push_over(Expression::Product(factors[..].into()), first.1, last.1),
                        _ => factors[0].1,
                    };
                    factors.clear();
                    terms.push((sign, term));
                    sign = if kind == "+" { Operator::Plus } else { Operator::Minus };
                }
                _ => {
                    let text = &run[written];
                    let leaf =
                        if kind == "number" { self.number(text, &span) } else { self.identifier(text, span.start) };
                    let leaf = self.push(leaf, span);
                    match factors.last_mut().filter(|_| std::mem::take(&mut is_exponent)) {
                        Some((_, base)) => {
                            *base = self.push_over(Expression::Power { base: *base, exponent: leaf }, *base, leaf)
                        }
                        None => factors.push((std::mem::replace(&mut operator, Operator::Times), leaf)),
                    }
                }
            }
        }
        terms
    }

    fn push_over(&mut self, expression: Expression, first: NodeId, last: NodeId) -> NodeId {
        self.push(expression, self.spans[first as usize].start as usize..self.spans[last as usize].end as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;
    use crate::syntax::{Parser, format};

    fn polynomial(random: &mut Random) -> String {
        let terms = ["12*x1^3*y**2/5", "x", "7", "y ^ 2", "2^x/z", "3x^2y", "1.50 alpha_1 * z", "ringo"];
        let signs = [" + ", " - ", "+", "-", "\t+ ", " +\n", " -\r\n  ", "\n+ ", "\n  - "];
        let rare =
            ["x^-1", "x^2^3", "(x - 1)", "true", "x²", "f(x)", "x'", "-x", "s.bits", "x_{1}", "2.", "x\\cdot -y"];
        let mut pick = |choices: &[&'static str]| choices[random.below(choices.len() as u64) as usize];
        let term = |index| [pick(if index % 9 == 8 { &rare } else { &terms }), pick(&signs)].concat();
        (0..40).map(term).collect::<String>() + "1"
    }

    /// Indenting a statement makes it long enough to be masked, and moves no offset in it.
    #[test]
    fn a_masked_run_reads_and_formats_as_its_tree_does() {
        let contexts = [
            "f = -RUN",
            "assert -RUN",
            "[2^ RUN , 3/ RUN (x)]",
            "# RUN",
            "1 #=> RUN",
            "(RUN + x^2^3 + RUN)",
            ") RUN",
            "RUN = 1",
            "RUN 2",
            "RUN +",
        ];
        let (mut random, mut masks) = (Random::new(1), 0);
        for context in contexts.repeat(30) {
            let text = context.replace("RUN", &polynomial(&mut random));
            let padded = " ".repeat(SHORTEST_STATEMENT_BYTES) + &text;
            masks += usize::from(matches!(masked(&padded), Cow::Owned(_)));
            let [fast, plain] = [&padded, &text].map(|text| Parser::new(text).parse());
            let [read, parsed] = [&fast, &plain].map(|parsed| parsed.items.iter().map(|item| &item.statement));
            assert!(read.eq(parsed), "{text}");
            let [fast, plain] = [fast, plain].map(|parsed| format::apply(&parsed.text, &parsed.format()));
            assert_eq!(fast, plain);
        }
        assert!(masks > 200);
    }
}
