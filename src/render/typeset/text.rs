//! Plain text for pdfLaTeX.

use super::symbols::command_for;

/// Text that pdfLaTeX prints as it stands. A character that its fonts lack appears as its code point.
pub fn escape_latex(text: &str) -> String {
    let script = |digits: &str, c: char| digits.chars().position(|digit| digit == c);
    let escape = |(at, c): (usize, char)| match c {
        // Only an apostrophe is curled: TeX would make a quotation mark of the primes in `f''`.
        '\'' if text[..at].ends_with(char::is_alphabetic) && text[at + 1..].starts_with(char::is_alphabetic) => {
            c.to_string()
        }
        '\'' => "\\textquotesingle{}".to_owned(),
        // Each of these would join a second one in a ligature.
        '-' | '−' | ',' if text[at + c.len_utf8()..].starts_with(if c == ',' { &[','][..] } else { &['-', '−'] }) =>
        {
            format!("{}{{}}", if c == ',' { c } else { '-' })
        }
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '`' => "\\textasciigrave{}".to_owned(),
        '[' | ']' => format!("{{{c}}}"),
        '−' => "-".to_owned(),
        '⁻' => "\\textsuperscript{-}".to_owned(),
        '′' => "\\ensuremath{{}'}".to_owned(),
        '″' => "\\ensuremath{{}''}".to_owned(),
        '✗' => "\\ensuremath{\\times}".to_owned(),
        _ if c.is_whitespace() || c.is_control() => " ".to_owned(),
        _ if let Some(digit) = script("⁰¹²³⁴⁵⁶⁷⁸⁹", c) => format!("\\textsuperscript{{{digit}}}"),
        _ if let Some(digit) = script("₀₁₂₃₄₅₆₇₈₉", c) => format!("\\textsubscript{{{digit}}}"),
        _ if c.is_ascii() => c.to_string(),
        _ if let Some(command) = command_for(c) => format!("\\ensuremath{{\\{command}}}"),
        'À'..='ÿ' | 'Ă'..='ć' | 'Č'..='ď' | 'Ę'..='ě' | 'Ł'..='ń' | 'Ő'..='ś' | 'Š' | 'š' | 'Ű' | 'ű' | 'Ź'..='ž' => {
            c.to_string()
        }
        '–' | '—' | '‘' | '’' | '“' | '”' | '‹' | '›' | '«' | '»' | '§' | '°' => c.to_string(),
        _ => format!("{{[}}U+{:04X}{{]}}", c as u32),
    };
    text.char_indices().map(escape).collect()
}
