//! Syntax from other systems. It is an error here, and what the parser trips over is rarely the cause.

use super::mistakes::syntax;
use crate::diagnostic::{Diagnostic, Place};

const SINGULAR_TYPES: [&str; 9] = ["poly", "ideal", "int", "bigint", "number", "matrix", "vector", "list", "def"];

const DECLARE: &str = "variables are declared by a line such as `ring QQ[x, y]`, and nothing is imported";

const UNWRAP: &str =
    "this looks like a SymPy wrapper; keep only its first argument, and set the coefficients with a `ring` line";

/// Text that gives a habit away, and what to write instead.
const MARKS: [(&str, &str); 12] = [
    ("lambda ", "a function is defined by a statement such as `f(n) = n^2`"),
    ("&&", "write `and`"),
    ("||", "write `or`"),
    ("domain=", UNWRAP),
    ("modulus=", UNWRAP),
    ("symbols(", DECLARE),
    ("Symbol(", DECLARE),
    ("import ", DECLARE),
    (".subs(", "there are no methods; write `subs(f, x: 2)`"),
    ("/*", "a comment starts with `#`, and ends with its line"),
    ("\\\\", "a comment starts with `#`"),
    (" \\ ", "a quotient is `quo(f, g)`"),
];

/// A better message for a statement that has a syntax error, if it shows a habit.
pub fn explain(statement: &str) -> Option<Diagnostic> {
    let line = statement.split(['#', '\n', '\r']).next()?;
    let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
    if matches!(word, "def" | "proc" | "function") && rest.contains('(') && !rest.contains(" = ") || word == "return" {
        return Some(syntax(
            0..word.len(),
            "a function is one statement, such as `f(n) = if n == 0 then 1 else n*f(n - 1)`",
        ));
    }
    if matches!(word, "for" | "while") && line.trim_end().ends_with(':') {
        return Some(syntax(
            0..word.len(),
            "there are no loops; write `[f(n) for n in 1..9]`, or a recursive function",
        ));
    }
    if SINGULAR_TYPES.contains(&word) && rest.contains('=') {
        let advice = if word == "ideal" { ", and an ideal is a list: `I = [f, g]`" } else { "" };
        let error = syntax(0..word.len(), format!("a binding has no type{advice}"));
        return Some(error.with_fix(format!("Remove `{word}`"), Place::Bytes(0..word.len() + 1), ""));
    }
    if word == "ring" && (rest.contains('=') || rest.contains("(1..") || rest.contains("...") || rest.contains(" ..")) {
        return Some(syntax(
            0..line.trim_end().len(),
            "a ring has no name, and lists its variables: `ring QQ[x, y]`, or `ring QQ[x[1..3]]`",
        ));
    }
    if let Some((before, inside)) = line.split_once('{')
        && inside.split('}').next()?.contains(':')
    {
        return Some(syntax(before.len()..before.len() + 1, "named arguments need no braces, as in `subs(f, x: 2)`"));
    }
    continuation(statement)
        .or_else(|| marked(line))
        .or_else(|| double_slash(statement))
        .or_else(|| braced_list(statement))
}

fn marked(line: &str) -> Option<Diagnostic> {
    let (start, (mark, advice)) = MARKS.iter().find_map(|habit| Some((line.find(habit.0)?, habit)))?;
    let error = syntax(start..start + mark.len(), *advice);
    // What follows the start of a comment is no code.
    let is_code = !line[..start].contains("//");
    is_code.then(|| if start == 0 && *mark == "\\\\" { error.with_replacement("#") } else { error })
}

/// Each line's offset, and its text without a comment or trailing spaces.
fn code_lines(statement: &str) -> impl Iterator<Item = (usize, &str)> {
    statement.split_inclusive(['\n', '\r']).scan(0, |offset, line| {
        let start = std::mem::replace(offset, *offset + line.len());
        let pin = if line.starts_with("#=>") { 3 } else { 0 };
        Some((start, line[..line[pin..].find('#').map_or(line.len(), |at| pin + at)].trim_end()))
    })
}

/// A mark at the end of a line: `\` in Python, Maple and Mathematica, `...` in MATLAB, `\\` in LaTeX.
fn continuation(statement: &str) -> Option<Diagnostic> {
    let (start, before, mark) = code_lines(statement).find_map(|(start, line)| {
        let (before, mark) = ["\\\\", "\\", "..."].iter().find_map(|mark| Some((line.strip_suffix(mark)?, mark)))?;
        (!before.trim().is_empty() && !before.contains("//")).then_some((start, before, mark))
    })?;
    let (code_end, span) = (start + before.trim_end().len(), start + before.len()..start + before.len() + mark.len());
    let message = format!(
        "`{mark}` does not continue a line; a statement goes on by itself after an operator or inside brackets"
    );
    let error = syntax(span.clone(), message);
    let count = |brackets: [char; 3]| {
        code_lines(&statement[..code_end]).map(|line| line.1.matches(brackets).count()).sum::<usize>()
    };
    let below = code_lines(&statement[span.end..]).map(|line| line.1.trim_start()).find(|line| !line.is_empty());
    let goes_on = before.trim_end().ends_with(['+', '-', '*', '/', '^', ',', '='])
        || count(['(', '[', '{']) > count([')', ']', '}'])
        || below.is_some_and(|line| line.starts_with(['+', '-', '*']));
    // Otherwise its removal would quietly cut the statement in two.
    Some(if goes_on { error.with_fix("Remove it", Place::Bytes(code_end..span.end), "") } else { error })
}

/// A fraction in Julia, a rounded quotient in Python, a function after its argument in Mathematica, or a comment.
fn double_slash(statement: &str) -> Option<Diagnostic> {
    let (start, line, at) = code_lines(statement).find_map(|(start, line)| Some((start, line, line.find("//")?)))?;
    let (before, after) = (&line[..at], line[at + 2..].trim_start());
    let error = |message| syntax(start + at..start + at + 2, message);
    let is_number = after.trim_start_matches(['-', '(']).starts_with(|c: char| c.is_ascii_digit());
    Some(match after.trim_end_matches(';') {
        _ if before.trim().is_empty() => error("a comment starts with `#`").with_replacement("#"),
        _ if is_number || !before.ends_with(char::is_whitespace) && !line[at + 2..].starts_with(' ') => {
            error("a fraction is written `1/2`, and is exact; a quotient of polynomials with remainder is `quo(f, g)`")
                .with_replacement("/")
        }
        "Expand" | "Simplify" | "FullSimplify" | "Together" => {
            error("every value is expanded already, and a function comes before its arguments")
        }
        _ => error("a comment starts with `#`, and a quotient is `quo(f, g)`"),
    })
}

/// Braces with a comma or nothing in them, as Mathematica and Macaulay2 write a list.
fn braced_list(statement: &str) -> Option<Diagnostic> {
    let mut open: Vec<(usize, char, bool)> = Vec::new();
    let mut lists: Vec<(usize, Option<usize>)> = Vec::new();
    let characters =
        code_lines(statement).flat_map(|(start, line)| line.char_indices().map(move |(at, c)| (start + at, c)));
    for (at, character) in characters {
        match character {
            '(' | '[' | '{' => open.push((at, character, false)),
            ',' if let Some(innermost) = open.last_mut() => innermost.2 = true,
            ')' | ']' | '}' if let Some((start, '{', has_comma)) = open.pop() => {
                let is_entry = open.last().is_some_and(|outer| outer.1 == '{')
                    && statement[..start].trim_end().ends_with(['{', ',']);
                let holds_list = lists.last().is_some_and(|inner| inner.0 == start + 1);
                let is_list = has_comma || is_entry || holds_list || statement[start + 1..at].trim().is_empty();
                if is_list && !statement[..start].ends_with(['^', '_']) {
                    lists.push((start, (character == '}').then_some(at)));
                }
            }
            _ => {}
        }
    }
    // `{{x}}` is a valid group, so only a comma or an empty pair shows the habit.
    let first = lists.iter().map(|list| list.0).min()?;
    let last = lists.iter().map(|list| list.1.unwrap_or(list.0)).max()?;
    if !statement[first..=last].contains(',') && lists.len() > 1 {
        return None;
    }
    let mut mended = statement.as_bytes().to_vec();
    for (start, end) in lists {
        mended[start] = b'[';
        end.into_iter().for_each(|end| mended[end] = b']');
    }
    let error = syntax(first..first + 1, "braces only group; a list is written `[a, b]`");
    Some(error.with_fix(
        "Use square brackets",
        Place::Bytes(first..last + 1),
        String::from_utf8_lossy(&mended[first..=last]),
    ))
}
