//! The tree of a formula, and its two written forms.

use super::symbols::{ACCENTS, command_for};

/// A longer number may break across lines.
const DIGITS_UNBROKEN: usize = 30;

#[derive(Debug, Clone)]
pub enum Math {
    Row(Vec<Math>),
    Identifier(String),
    /// An upright word, such as `deg`.
    Function(String),
    Text(String),
    Number(String),
    Operator(char),
    Fraction(Box<[Math; 2]>),
    Root(Box<Math>),
    Accented(char, Box<Math>),
    Scripted {
        base: Box<Math>,
        below: Option<Box<Math>>,
        above: Option<Box<Math>>,
    },
    Matrix(Vec<Vec<Math>>),
}

impl Math {
    pub fn scripted(base: Math, below: Option<Math>, above: Option<Math>) -> Math {
        match (below, above) {
            (None, None) => base,
            (below, above) => {
                Math::Scripted { base: Box::new(base), below: below.map(Box::new), above: above.map(Box::new) }
            }
        }
    }

    /// A complete `<math>` element.
    pub fn mathml(&self) -> String {
        match self {
            // Alone in its element, an operator would not know that it stands between two terms.
            Math::Operator(sign @ ('+' | '−' | '=')) => format!("<math><mo form=\"infix\">{sign}</mo></math>"),
            _ => format!("<math>{}</math>", self.element()),
        }
    }

    fn element(&self) -> String {
        let tag = |name: &str, content: String| format!("<{name}>{content}</{name}>");
        let all = |parts: &[Math]| parts.iter().map(Math::element).collect::<String>();
        match self {
            Math::Row(parts) => tag("mrow", all(parts)),
            Math::Identifier(name) => tag("mi", escape_html(name)),
            Math::Function(name) => format!("<mo lspace=\"0.1em\" rspace=\"0.17em\">{}</mo>", escape_html(name)),
            Math::Text(text) => tag("mtext", escape_html(text).replace(' ', "\u{A0}")),
            Math::Number(digits) => tag("mn", escape_html(digits)),
            Math::Operator(sign) => format!("<mo stretchy=\"false\">{}</mo>", escape_html(&sign.to_string())),
            Math::Fraction(parts) => tag("mfrac", all(&parts[..])),
            Math::Root(radicand) => tag("msqrt", radicand.element()),
            Math::Accented(mark, base) => format!("<mover accent=\"true\">{}<mo>{mark}</mo></mover>", base.element()),
            Math::Scripted { base, below, above } => {
                let name = if below.is_none() {
                    "msup"
                } else if above.is_none() {
                    "msub"
                } else {
                    "msubsup"
                };
                tag(
                    name,
                    [Some(base), below.as_ref(), above.as_ref()]
                        .into_iter()
                        .flatten()
                        .map(|part| part.element())
                        .collect(),
                )
            }
            // The style sheet draws the brackets, which stretch only with a font that few have.
            Math::Matrix(rows) => tag(
                "mtable",
                rows.iter()
                    .map(|row| tag("mtr", row.iter().map(|entry| tag("mtd", entry.element())).collect()))
                    .collect(),
            ),
        }
    }

    /// For math mode.
    pub fn latex(&self) -> String {
        let letters = |word: &str| word.chars().map(math_character).collect::<String>();
        match self {
            Math::Row(parts) => parts.iter().map(Math::latex).collect::<Vec<_>>().join(" "),
            Math::Identifier(name) if name.chars().count() == 1 => letters(name).trim_end().to_owned(),
            Math::Identifier(name) => format!("\\mathit{{{}}}", letters(name)),
            Math::Function(name) => format!("\\operatorname{{{}}}", letters(name)),
            Math::Text(text) if text.trim().is_empty() => "\\,".to_owned(),
            Math::Text(text) => format!("\\text{{{}}}", escape_latex(text)),
            Math::Number(digits) => digits.clone(),
            Math::Operator(sign) => math_character(*sign).trim_end().to_owned(),
            Math::Fraction(parts) => format!("\\frac{{{}}}{{{}}}", parts[0].latex(), parts[1].latex()),
            Math::Root(radicand) => format!("\\sqrt{{{}}}", radicand.latex()),
            Math::Accented(mark, base) => format!(
                "\\{}{{{}}}",
                ACCENTS.iter().find(|accent| accent.1 == *mark).map_or("bar", |accent| accent.0),
                base.latex()
            ),
            Math::Scripted { base, below, above } => {
                let script = |sign: char, part: &Option<Box<Math>>| {
                    part.as_ref().map_or(String::new(), |part| format!("{sign}{{{}}}", part.latex()))
                };
                let is_atom = matches!(**base, Math::Identifier(_) | Math::Number(_) | Math::Function(_))
                    || matches!(**base, Math::Operator(sign) if sign != '′');
                format!(
                    "{}{}{}",
                    if is_atom { base.latex() } else { format!("{{{}}}", base.latex()) },
                    script('_', below),
                    script('^', above)
                )
            }
            Math::Matrix(rows) => {
                // The braces keep a `[` at the start of a row from being read as an option of `\\`.
                let row = |row: &Vec<Math>| {
                    row.iter().map(|entry| format!("{{{}}}", entry.latex())).collect::<Vec<_>>().join(" & ")
                };
                let (columns, rows) =
                    ("r".repeat(rows[0].len()), rows.iter().map(row).collect::<Vec<_>>().join(" \\\\ "));
                format!("\\left[\\begin{{array}}{{{columns}}} {rows} \\end{{array}}\\right]")
            }
        }
    }

    /// As `latex`, with places to break inside a long number.
    pub fn breakable_latex(&self) -> String {
        match self {
            Math::Row(parts) => parts.iter().map(Math::breakable_latex).collect::<Vec<_>>().join(" "),
            Math::Number(digits) => digits
                .as_bytes()
                .chunks(DIGITS_UNBROKEN)
                .map(String::from_utf8_lossy)
                .collect::<Vec<_>>()
                .join("\\allowbreak "),
            Math::Operator(',') => ",\\allowbreak".to_owned(),
            _ => self.latex(),
        }
    }
}

fn math_character(c: char) -> String {
    match (c, command_for(c)) {
        ('−', _) => "-".to_owned(),
        ('′', _) => "{}'".to_owned(),
        // Plain `<` could start a tag for a Markdown reader that knows no formulas.
        ('<', _) => "< ".to_owned(),
        (_, Some(command)) => format!("\\{command} "),
        _ if c.is_ascii_alphanumeric() || "+-=>()[]|/*,.;:!?".contains(c) => c.to_string(),
        _ => format!("\\text{{{}}}", escape_latex(&c.to_string())),
    }
}

pub fn escape_html(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", c as u32),
        _ if c.is_control() && c != '\n' && c != '\t' => "\u{FFFD}".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// Text that pdfLaTeX prints as it stands. A character that its fonts lack appears as its code point.
pub fn escape_latex(text: &str) -> String {
    let script = |digits: &str, c: char| digits.chars().position(|digit| digit == c);
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '`' => "\\textasciigrave{}".to_owned(),
        '[' | ']' => format!("{{{c}}}"),
        '−' => "-".to_owned(),
        '′' => "'".to_owned(),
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
    text.chars().map(escape).collect()
}
