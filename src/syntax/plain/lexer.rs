//! The tokens that an expanded polynomial is made of. They are a part of those in `grammar.js`.

use crate::syntax::names::SUPERSCRIPT_DIGITS;
use crate::syntax::words::Word;
use crate::syntax::{Span, Token};

/// The kind of a token that is not plain.
const OTHER: &str = "";

pub const SIGNS: [char; 4] = ['+', '-', '−', '–'];

/// Each token's kind, as the grammar names it, and its span.
pub fn lex(text: &str) -> impl Iterator<Item = (&'static str, Span)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        while let [b' ' | b'\t' | b'\n', ..] | [b'\r', b'\n', ..] = text.as_bytes()[end..] {
            end += 1;
        }
        let (kind, length) = first_token(&text[end..])?;
        end += length;
        Some((kind, end - length..end))
    })
}

fn first_token(text: &str) -> Option<(&'static str, usize)> {
    let first = text.chars().next()?;
    let kind = match first {
        '0'..='9' => return Some(("number", number_length(text))),
        '*' if text.starts_with("**") => return Some(("^", 2)),
        '\\' if text.starts_with("\\cdot") => return Some(("*", "\\cdot".len())),
        '*' | '·' | '×' | '⋅' => "*",
        '+' => "+",
        _ if SIGNS.contains(&first) => "-",
        '/' => "/",
        '^' => "^",
        '(' => "(",
        ')' => ")",
        '{' => "{",
        '}' => "}",
        _ if first.is_alphabetic() => {
            let name = &text[..name_length(text)];
            let is_keyword = matches!(name, "ring" | "assert" | "true" | "false") || Word::named(name).is_some();
            return Some((if is_keyword { OTHER } else { "identifier" }, name.len()));
        }
        _ if is_superscript(first) => return Some(("superscript", leading(text, is_superscript))),
        _ => OTHER,
    };
    Some((kind, first.len_utf8()))
}

fn is_superscript(c: char) -> bool {
    !c.is_ascii() && SUPERSCRIPT_DIGITS.contains(c)
}

fn leading(text: &str, fits: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(fits).len()
}

fn number_length(text: &str) -> usize {
    let digits = |text: &str| leading(text, |c| c.is_ascii_digit());
    let whole = digits(text);
    whole + text[whole..].strip_prefix('.').map_or(0, |fraction| 1 + digits(fraction))
}

fn name_length(text: &str) -> usize {
    let mut length = 0;
    loop {
        length += leading(&text[length..], |c| c.is_alphabetic() || matches!(c, '0'..='9' | '_' | '\'' | '₀'..='₉'));
        let index = text[length..].strip_prefix('{').filter(|_| text[..length].ends_with('_'));
        match index.map(|index| index.split_at(leading(index, |c| c.is_ascii_alphanumeric()))) {
            Some((inside, rest)) if !inside.is_empty() && rest.starts_with('}') => length += inside.len() + 2,
            _ => return length,
        }
    }
}

/// The tokens of a run that starts at an offset, for the formatter.
pub fn tokens(run: &str, start: usize) -> impl Iterator<Item = Token> {
    let mut previous = "+";
    lex(run).map(move |(kind, span)| {
        let follows_operand =
            !matches!(std::mem::replace(&mut previous, kind), "+" | "-" | "*" | "/" | "^" | "(" | "{");
        Token {
            span: start + span.start..start + span.end,
            kind,
            parent: if follows_operand { "sum" } else { "unary" },
        }
    })
}
