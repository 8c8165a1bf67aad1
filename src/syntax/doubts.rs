//! Warnings about text that has one meaning here, and another in the system that its author may come from.
//! Offsets count from the start of the statement.

use super::Span;
use crate::diagnostic::{Code, Diagnostic, Place};

/// The innermost bracket around an expression, as far as a missing comma is concerned.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Enclosure {
    /// No comma could stand here.
    Plain,
    Separated,
    /// A list without a comma, as PARI/GP and MATLAB print the row of a matrix.
    Row,
}

fn doubt(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::AmbiguousInput, Place::Bytes(span), message)
}

/// `1.5e-3`, where `e` is the name at `at`.
pub fn scientific_notation(statement: &str, at: usize) -> Option<Diagnostic> {
    let before = statement[..at].trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let (mantissa, after) = (&statement[before.len()..at], &statement[at + 1..]);
    let rest = after.strip_prefix(['+', '-'])?;
    let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
    if mantissa.is_empty() || digits.is_empty() || before.ends_with('^') || before.ends_with("**") {
        return None;
    }
    let (span, name, sign) = (before.len()..at + 2 + digits.len(), &statement[at..=at], &after[..1]);
    let (sum, number) = (
        format!("{mantissa}*{name} {sign} {digits}"),
        format!("({mantissa}{}10^{digits})", if sign == "-" { '/' } else { '*' }),
    );
    let message = format!("this is read as `{sum}`, and not as the number `{number}`");
    Some(doubt(span, message).with_replacement(number).with_replacement(sum))
}

/// Two factors stand side by side, with `gap` between them.
pub fn unwritten_product(statement: &str, gap: Span, enclosure: Enclosure) -> Option<Diagnostic> {
    let is_doubtful = match enclosure {
        Enclosure::Plain => false,
        Enclosure::Separated => statement[gap.clone()].contains(['\n', '\r']),
        Enclosure::Row => statement[gap.clone()].contains(char::is_whitespace),
    };
    let (end, last) = (gap.start, statement[..gap.start].chars().next_back().filter(|_| is_doubtful)?);
    let message = "this is multiplied by what follows it; if that is another entry, a comma is missing";
    Some(with_comma(doubt(end - last.len_utf8()..end, message), end).with_fix(
        "Write `*`",
        Place::Bytes(end..end),
        " *",
    ))
}

/// The sign of `[a -b]`. `before` is the end of the term on its left, and `after` the start of the next.
pub fn signed_entry(before: usize, sign: Span, after: usize, enclosure: Enclosure) -> Option<Diagnostic> {
    (enclosure == Enclosure::Row && before < sign.start && sign.end == after).then(|| {
        let message = "this is a subtraction; if it starts another entry, a comma is missing";
        with_comma(doubt(sign, message), before).with_fix("Space it out", Place::Bytes(after..after), " ")
    })
}

fn with_comma(doubt: Diagnostic, at: usize) -> Diagnostic {
    doubt.with_fix("Insert a comma", Place::Bytes(at..at), ",")
}

/// A number in brackets directly after a call, entry or field: `diff(f)(3)`.
pub fn evaluation(statement: &str, value: Span, brackets: Span) -> Option<Diagnostic> {
    let inner = statement[brackets.clone()].strip_prefix('(')?.strip_suffix(')')?;
    let is_number = inner.chars().all(|c| c.is_ascii_digit() || " ./-".contains(c));
    (value.end == brackets.start && is_number).then(|| {
        let message = format!("this multiplies by {inner}; to evaluate a polynomial at {inner}, use `subs`");
        doubt(brackets, message).with_fix("Make it a plain product", Place::Bytes(value.end..value.end), "*")
    })
}

/// A comment such as `# => 5` directly after a statement, which is `length` long. `after` is the text that follows it.
pub fn misspelt_pin(length: usize, after: &str) -> Option<Diagnostic> {
    let comment = after.trim_start_matches([' ', '\t', ';']);
    let comment = comment.strip_prefix("\r\n").or(comment.strip_prefix(['\n', '\r'])).unwrap_or(comment);
    let start = length + after.len() - comment.len();
    let mark = ["# =>", "#= >", "# = >", "#==>", "#->"].into_iter().find(|mark| comment.starts_with(mark))?;
    Some(
        doubt(start..start + mark.len(), "this is a comment, and tests nothing; a pin starts with `#=>`")
            .with_replacement("#=>"),
    )
}
