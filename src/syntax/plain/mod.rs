//! Long expanded polynomials, as algebra systems print them.
//!
//! A tree costs far more than such a text deserves. So the parser is shown one long name in place of
//! each run of plain terms in a long statement, and the terms are read from the text.

mod lexer;
mod reader;

use super::lower::Lowering;
use super::{Operator, Span};
use crate::diagnostic::NodeId;
pub(super) use lexer::tokens;
use reader::Reader;
use std::borrow::Cow;

/// A text with a masked run is parsed afresh after each edit, which a shorter statement would not repay.
const SHORTEST_STATEMENT_BYTES: usize = 40_000;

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
    let mut reader = Reader::new(stretch, lexer::lex(stretch), None);
    while reader.peek().is_some() {
        let (mut terms, mut run) = (0, 0..0);
        while let Some((_, start)) = reader.peek()
            && reader.term(0).is_some()
            && let end = reader.end
            && reader.sign().is_some()
        {
            terms += 1;
            run = if terms == 3 { start..end } else { run.start..end };
        }
        if terms >= 4 {
            fill(run);
        }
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
    name.contains(lexer::SIGNS)
}

impl<'t> Lowering<'t> {
    /// The terms of a run that starts at an offset. `sign` stands before the first.
    pub(super) fn run(&mut self, run: &'t str, start: usize, sign: Operator) -> Vec<(Operator, NodeId)> {
        let mut reader = Reader::new(run, lexer::lex(run), Some((self, start)));
        reader.terms(sign, usize::MAX, 0).expect("a run was masked because it reads as terms")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;
    use crate::syntax::{Parser, format};

    #[rustfmt::skip]
    fn polynomial(random: &mut Random) -> String {
        let terms = [
            "12*x1^3*y**2/5", "x", "7", "y ^ 2", "2^x/z", "3x^2y", "1.50 alpha_1 * z", "ringo", "x^-1", "x^2^3", "-x", "2.",
            "3(x - 1)(-2)", "x¹²y²", "α'·x₁", "x_{1}^{12} \\cdot -y", "x_{1 + y}", "2e",
        ];
        let signs = [" + ", " - ", "+", "-", "\t+ ", " +\n", " -\r\n  ", "\n+ ", "\n  - ", " − "];
        let rare = ["true", "f(x)", "x [1]", "s.bits", "x′", "x⁻¹", "x²^3", ".5", "x ÷ 2", "(x, y)", "1 2", "- - - - - - - - - x"];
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
