//! The wording of syntax errors. Offsets count from the start of the statement.

use super::Span;
use crate::diagnostic::{Code, Diagnostic, Place};

pub fn syntax(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, Place::Bytes(span), message)
}

/// `before` is the statement up to the gap.
pub fn missing_operand(before: &str) -> Diagnostic {
    let line_start = before.rfind(['\n', '\r']).map_or(0, |at| at + 1);
    let code_end =
        before[line_start..].match_indices('#').find(|(at, _)| !before[line_start + at..].starts_with("#=>"));
    let code = before[..code_end.map_or(before.len(), |(at, _)| line_start + at)].trim_end();
    let Some(last) = code.chars().next_back() else { return syntax(0..1, "expected an expression here") };
    let tokens = ["#=>", "assert", "ring", ":=", "==", "!=", "<=", ">=", "**", "\\cdot", "\\times"];
    let start = code.len() - tokens.iter().find(|token| code.ends_with(*token)).map_or(last.len_utf8(), |t| t.len());
    let message = match &code[start..] {
        "#=>" => "this pin is empty; `prsheet pin` fills it in".to_owned(),
        "ring" => "expected a ring after `ring`, such as `ZZ[x]`".to_owned(),
        token => format!("expected an expression after `{token}`"),
    };
    syntax(start..code.len(), message)
}

pub fn unclosed(bracket: &str, span: Span, content_end: usize) -> Diagnostic {
    let closer = match bracket {
        "(" => ")",
        "[" => "]",
        _ => "}",
    };
    let error = syntax(span, format!("this `{bracket}` is never closed; expected `{closer}`"));
    error.with_fix(format!("Close it with `{closer}`"), Place::Bytes(content_end..content_end), closer)
}

/// A factor written without a sign cannot start with a digit: `x 2` and `1 000` have two readings.
pub fn juxtaposition(statement: &str, before: Span, after: Span) -> Option<Diagnostic> {
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
    let (left, right) = (&statement[before.clone()], &statement[after.clone()]);
    if !right.starts_with(is_numeric) {
        return None;
    }
    let number = &right[..right.find(|c| !is_numeric(c)).unwrap_or(right.len())];
    let (gap, span) = (Place::Bytes(before.end..after.start), after.start..after.start + number.len());
    let error = if number.starts_with('.') {
        syntax(span, "a number has one decimal point at most, and no separator between thousands")
    } else if left.ends_with(|c: char| c.is_ascii_digit()) && left.trim_start_matches('-').chars().all(is_numeric) {
        let message = "two numbers stand side by side; a number has no spaces in it, and a product needs `*`";
        syntax(before.start..span.end, message).with_fix("Join the digits", gap.clone(), "")
    } else {
        let message = "a number follows a factor with no operator; write `^` for a power, or `*` for a product";
        syntax(span, message).with_fix("Make it a power", gap.clone(), "^")
    };
    Some(error.with_fix("Make it a product", gap, "*"))
}

pub fn equals_for_colon(name: &str, gap: Span) -> Diagnostic {
    let message = format!("a named argument takes `:` and not `=`, as in `{name}: …`");
    syntax(gap.clone(), message).with_fix("Write `:`", Place::Bytes(gap), ": ")
}

pub fn stray_word(word: &str, span: Span) -> Diagnostic {
    let advice = match word {
        "if" | "then" | "else" => "a condition is written `if c then a else b`, in brackets if it is an operand",
        "for" | "in" | "=" => "write `[e for n in L]` or `let r = e in body`, in brackets if it is an operand",
        _ => "it joins or negates truth values, as in `a > 0 and not b == 0`",
    };
    syntax(span, format!("`{word}` cannot stand here; {advice}"))
}

pub fn indexed_target(span: Span) -> Diagnostic {
    syntax(
        span,
        "an entry cannot be bound; write the whole list as `[a, b]`, without labels such as Singular's `_[1]=`",
    )
}

/// `after` is the text that follows the left side.
pub fn bad_target(span: Span, after: &str) -> Diagnostic {
    let message = "the left of `=` must be a name, `f(x)` or `[a, b]`; to compare two values, write `==`";
    let error = syntax(span.clone(), message);
    let sign = span.end + after.len() - after.trim_start().len();
    if after.trim_start().starts_with('=') {
        error.with_fix("Write `==`", Place::Bytes(sign..sign + 1), "==")
    } else {
        error
    }
}

pub fn foreign_character(character: char, offset: usize) -> Diagnostic {
    let span = offset..offset + character.len_utf8();
    let shown = if character.is_control() { String::new() } else { format!("`{character}` ") };
    let message = format!("the character {shown}(U+{:04X}) has no meaning in a worksheet", character as u32);
    match character {
        '—' | '―' => syntax(span, format!("{message}; a minus sign is `-`")).with_replacement("-"),
        '\u{FFFD}' => syntax(span, "a character was lost here when the file was decoded or saved"),
        '\u{1B}' => syntax(span, "this is a terminal's colour code; copy the output without colours"),
        _ => syntax(span, message),
    }
}

/// `rest` is the part of the statement that the parser could not take. `repair` is what the
/// scanner supplied just before it, if anything.
pub fn unexpected(before: &str, rest: &str, repair: Option<&Diagnostic>) -> Diagnostic {
    let first = rest.chars().next().unwrap_or(' ');
    let span = before.len()..before.len() + first.len_utf8().min(rest.len());
    let open_bracket = repair.and_then(|repair| repair.fixes.first()).map(|fix| fix.text.as_str());
    let digits_around =
        before.ends_with(|c: char| c.is_ascii_digit()) && rest[span.len()..].starts_with(char::is_numeric);
    let message = match (first, open_bracket) {
        (')' | ']' | '}', Some(closer)) if !rest.starts_with(closer) => {
            return syntax(span, format!("expected `{closer}` here, found `{first}`")).with_replacement(closer);
        }
        (')' | ']' | '}', None) if repair.is_none() || before.trim().is_empty() => {
            let error = syntax(span.clone(), format!("this `{first}` closes nothing"));
            return error.with_fix("Remove it", Place::Bytes(span), "");
        }
        (',', None) if digits_around => "a number has no commas in it; its decimal point is `.`".to_owned(),
        (',', Some(")" | "}")) | (',', None) if repair.is_none() || open_bracket.is_some() => {
            "a comma belongs in a call or a list; a list is written `[a, b]`".to_owned()
        }
        (';', _) => "`;` ends a statement; a matrix is a list of rows, as in `[[1, 2], [3, 4]]`".to_owned(),
        ('=', _) if repair.is_none() || open_bracket.is_some() => {
            return syntax(span, "`=` binds a name; to compare two values, write `==`").with_replacement("==");
        }
        (':', _) => "`:` belongs to a named argument, as in `prs(f, g, method: trial)`".to_owned(),
        ('\\', _) => "of LaTeX's commands only `\\cdot` and `\\times` are read; a fraction is `a/b`".to_owned(),
        ('\'' | '"', _) => "a worksheet has no strings; write a name or a choice without quotes".to_owned(),
        ('%', _) if before.trim().is_empty() => "`%` is no name; remove a pasted label such as `%1 =`".to_owned(),
        ('%', _) => "there is no `%` operator; the remainder of polynomials is `rem(f, g)`".to_owned(),
        ('~', _) => "a list is neither a row nor a column; remove the `~`".to_owned(),
        _ if "^.*/<>,)]}=²³·×".contains(first) && (repair.is_some() || "),]}=".contains(first)) => match repair {
            Some(repair) if open_bracket.is_none() => return repair.clone(),
            _ => format!("`{first}` cannot stand here"),
        },
        _ if first.is_alphanumeric() || "+-([{/<>".contains(first) => "expected the end of the line here".to_owned(),
        _ => return foreign_character(first, span.start),
    };
    syntax(span, message)
}
