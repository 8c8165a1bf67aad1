//! Syntax from other systems. It is an error here, and what the parser trips over is rarely the cause.

use super::mistakes::syntax;
use crate::diagnostic::{Diagnostic, Place};

const SINGULAR_TYPES: [&str; 9] = ["poly", "ideal", "int", "bigint", "number", "matrix", "vector", "list", "def"];

const DECLARE: &str = "variables are declared by a line such as `ring QQ[x, y]`, and nothing is imported";

const UNWRAP: &str =
    "this looks like a SymPy wrapper; keep only its first argument, and set the coefficients with a `ring` line";

/// Text that gives a habit away, and what to write instead.
const MARKS: [(&str, &str); 10] = [
    ("domain=", UNWRAP),
    ("modulus=", UNWRAP),
    ("symbols(", DECLARE),
    ("Symbol(", DECLARE),
    ("import ", DECLARE),
    (".subs(", "there are no methods; write `subs(f, x: 2)`"),
    ("/*", "a comment starts with `#`, and ends with its line"),
    ("//", "a comment starts with `#`, and a quotient is `quo(f, g)`"),
    ("\\\\", "a comment starts with `#`"),
    (" \\ ", "a quotient is `quo(f, g)`"),
];

/// A better message for a statement that has a syntax error, if its first line shows a habit.
pub fn explain(statement: &str) -> Option<Diagnostic> {
    let line = statement.split(['#', '\n', '\r']).next()?;
    let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
    if SINGULAR_TYPES.contains(&word) && rest.contains('=') {
        let advice = if word == "ideal" { ", and an ideal is a list: `I = [f, g]`" } else { "" };
        let error = syntax(0..word.len(), format!("a binding has no type{advice}"));
        return Some(error.with_fix(format!("Remove `{word}`"), Place::Bytes(0..word.len() + 1), ""));
    }
    if word == "ring" && (rest.contains('=') || rest.contains("..")) {
        return Some(syntax(
            0..line.trim_end().len(),
            "a ring has no name, and lists each variable: `ring QQ[x1, x2, x3]`",
        ));
    }
    if let Some((before, inside)) = line.split_once('{')
        && inside.split('}').next()?.contains(':')
    {
        return Some(syntax(before.len()..before.len() + 1, "named arguments need no braces, as in `subs(f, x: 2)`"));
    }
    let (start, (mark, advice)) = MARKS.iter().find_map(|habit| Some((line.find(habit.0)?, habit)))?;
    let error = syntax(start..start + mark.len(), *advice);
    Some(if start == 0 && matches!(*mark, "//" | "\\\\") { error.with_replacement("#") } else { error })
}
