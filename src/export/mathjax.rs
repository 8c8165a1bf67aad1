//! A result as one formula for MathJax, which breaks no lines by itself.

use super::Output;
use crate::print::joined;
use crate::render::typeset::{Dialect, Math, Typeset};

/// In digits.
const LINE_WIDTH: usize = 80;

impl Output<'_> {
    /// The formula, and the remark that goes with it.
    pub(super) fn mathjax(&self) -> Option<(String, Option<&str>)> {
        let lead = tex(&self.lead());
        let (rows, remark) = match self.typeset()? {
            Typeset::Line(pieces) => match &lines(&pieces)[..] {
                [only] => return Some((format!("{lead} {}", tex(only)), None)),
                several => (rows(&format!("{lead} {{}}"), several), None),
            },
            Typeset::Numbered(entries) => {
                let entry = |(pieces, number): (&Vec<Math>, usize)| rows(&format!("{number}. \\quad"), &lines(pieces));
                let title = self.subject.is_some().then(|| format!("{lead} {{}} &"));
                (joined(title.into_iter().chain(entries.iter().zip(1..).map(entry)), " \\\\ "), self.remark())
            }
        };
        Some((format!("\\begin{{aligned}} {rows} \\end{{aligned}}"), remark))
    }
}

fn tex(pieces: &[Math]) -> String {
    let numbers = pieces.chunk_by(|left, right| matches!((left, right), (Math::Number(_), Math::Number(_))));
    joined(numbers.map(|run| run.iter().map(|piece| Dialect::MathJax.write(piece)).collect::<String>()), " ")
}

fn rows(label: &str, lines: &[&[Math]]) -> String {
    format!("{label} & {}", joined(lines.iter().map(|line| tex(line)), " \\\\ & "))
}

/// A line starts with its sign, and is cut inside a number only if that fills a line by itself.
fn lines(pieces: &[Math]) -> Vec<&[Math]> {
    let width = |pieces: &[Math]| pieces.iter().map(Math::width).sum::<usize>();
    let terms = pieces
        .chunk_by(|left, right| !matches!((left, right), (Math::Operator(','), _) | (_, Math::Operator('+' | '−'))));
    let runs = terms.flat_map(|term| {
        let is_long = width(term) > LINE_WIDTH;
        term.chunk_by(move |left, right| !is_long || matches!(left, Math::Operator(_)) || !left.may_break_before(right))
    });
    let (mut lines, mut start, mut end) = (Vec::new(), 0, 0);
    for run in runs {
        if end > start && width(&pieces[start..end]) + width(run) > LINE_WIDTH {
            lines.push(&pieces[start..end]);
            start = end;
        }
        end += run.len();
    }
    lines.push(&pieces[start..]);
    lines
}
