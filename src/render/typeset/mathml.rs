//! A formula as MathML Core. The classes are those of the export's style sheet.

use super::math::{Layout, Look, Math, Placing, Table};

impl Math {
    /// A complete `<math>` element.
    pub fn mathml(&self) -> String {
        match self {
            // Alone in its element, an operator would not know that it stands between two terms.
            Math::Operator(sign) if !"()[]{},".contains(*sign) => {
                format!("<math><mo form=\"infix\">{}</mo></math>", escape_character(*sign))
            }
            _ => format!("<math>{}</math>", self.element(None)),
        }
    }

    fn element(&self, font: Option<Look>) -> String {
        let all = |parts: &[Math]| parts.iter().map(|part| part.element(font)).collect::<String>();
        match self {
            Math::Row(parts) => tag("mrow", "", all(parts)),
            Math::Identifier(name) => token("mi", name, font),
            Math::Number(digits) => token("mn", digits, font),
            Math::Text(text) => token("mtext", &text.replace(' ', "\u{A0}"), font),
            Math::Function(name) => {
                tag("mo", " lspace=\"0.17em\" rspace=\"0.17em\" movablelimits=\"true\"", escape_html(name))
            }
            Math::Operator(sign) => tag("mo", " stretchy=\"false\"", escape_character(*sign)),
            Math::Negated(sign) => {
                tag("mo", " lspace=\"0.28em\" rspace=\"0.28em\"", escape_character(*sign) + "\u{338}")
            }
            Math::Space(ems) => format!("<mspace width=\"{:.2}em\"></mspace>", ems.max(0.0)),
            Math::Fraction(parts) => tag("mfrac", "", all(&parts[..])),
            Math::Stack(parts) => tag("mfrac", " linethickness=\"0\"", all(&parts[..])),
            Math::Root { radicand, index: None } => tag("msqrt", "", radicand.element(font)),
            Math::Root { radicand, index: Some(index) } => {
                tag("mroot", "", radicand.element(font) + &index.element(font))
            }
            // Few fonts can stretch a line.
            Math::Accented(accent, base) if accent.command.ends_with("line") => {
                tag("mrow", &format!(" class=\"{}\"", accent.command), base.element(font))
            }
            Math::Accented(accent, base) => {
                let mark = tag("mo", &format!(" stretchy=\"{}\"", accent.is_wide), escape_character(accent.shown));
                let (name, kind) = if accent.is_above { ("mover", "accent") } else { ("munder", "accentunder") };
                tag(name, &format!(" {kind}=\"true\""), base.element(font) + &mark)
            }
            // Browsers draw a prime raised already.
            Math::Scripted { base, below, above: Some(above), placing }
                if let Math::Row(primes) = &**above
                    && primes.iter().all(Math::is_prime) =>
            {
                let rest = Math::scripted((**base).clone(), below.as_deref().cloned(), None, *placing);
                tag("mrow", "", rest.element(font) + &all(primes))
            }
            Math::Scripted { base, below, above, placing } => {
                let names = if *placing == Placing::Beside {
                    ["msup", "msub", "msubsup"]
                } else {
                    ["mover", "munder", "munderover"]
                };
                let name = names[usize::from(below.is_some()) + usize::from(below.is_some() && above.is_some())];
                let scripts: String = below.iter().chain(above).map(|script| script.element(font)).collect();
                tag(name, "", base.element(font) + &scripts)
            }
            Math::Fenced(open, inner, close) => tag("mrow", "", fence(*open) + &inner.element(font) + &fence(*close)),
            Math::Styled(Look::DisplaySize, inner) => tag("mrow", " displaystyle=\"true\"", inner.element(font)),
            Math::Styled(Look::TextSize, inner) => tag("mrow", " displaystyle=\"false\"", inner.element(font)),
            Math::Styled(look, inner) => inner.element(Some(*look)),
            // The style sheet draws a value's brackets, so they need no font that can stretch them.
            Math::Matrix(rows) => {
                let row = |row: &Vec<Math>| {
                    tag("mtr", "", row.iter().map(|entry| tag("mtd", "", entry.element(font))).collect())
                };
                tag("mtable", "", rows.iter().map(row).collect())
            }
            Math::Table(table) if table.layout == Layout::Cases => {
                tag("mrow", "", fence(Some('{')) + &table.element(font))
            }
            Math::Table(table) => table.element(font),
        }
    }
}

impl Table {
    fn element(&self, font: Option<Look>) -> String {
        let cell = |row: usize, column: usize| {
            let rules = [
                (self.ruled_rows.contains(&row), " top"),
                (self.ruled_rows.contains(&(row + 1)) && row + 1 == self.rows.len(), " bottom"),
                (self.ruled_columns.contains(&column), " left"),
                (self.ruled_columns.contains(&(column + 1)) && column + 1 == self.columns.len(), " right"),
            ];
            let rules: String = rules.iter().filter(|rule| rule.0).map(|rule| rule.1).collect();
            // As in TeX, an empty term gives the `=` of `a &= b` its spaces.
            let lead = if self.layout == Layout::Aligned && column % 2 == 1 { "<mi></mi>" } else { "" };
            let content = match self.rows[row].get(column) {
                Some(Math::Row(parts)) => parts.iter().map(|part| part.element(font)).collect(),
                entry => entry.map_or(String::new(), |entry| entry.element(font)),
            };
            tag("mtd", &format!(" class=\"{}{rules}\"", self.columns[column]), format!("{lead}{content}"))
        };
        let row = |row| tag("mtr", "", (0..self.columns.len()).map(|column| cell(row, column)).collect());
        let attributes = match self.layout {
            Layout::Array | Layout::Cases => " class=\"array\"",
            Layout::Aligned | Layout::Gathered => " class=\"aligned\" displaystyle=\"true\"",
            Layout::Substack => " class=\"substack\"",
        };
        tag("mtable", attributes, (0..self.rows.len()).map(row).collect())
    }
}

fn tag(name: &str, attributes: &str, content: String) -> String {
    format!("<{name}{attributes}>{content}</{name}>")
}

fn fence(bracket: Option<char>) -> String {
    let attributes = " stretchy=\"true\" symmetric=\"true\" lspace=\"0\" rspace=\"0\"";
    bracket.map_or(String::new(), |bracket| tag("mo", attributes, escape_character(bracket)))
}

fn token(name: &str, text: &str, font: Option<Look>) -> String {
    let Some(font) = font else { return tag(name, "", escape_html(text)) };
    let text: String = text.chars().map(|letter| in_alphabet(letter, font).unwrap_or(letter)).collect();
    tag(name, &format!(" mathvariant=\"normal\" class=\"{}\"", format!("{font:?}").to_lowercase()), escape_html(&text))
}

/// Unicode's form of a Latin letter in an alphabet that no text font has. Some lie outside their alphabet's block.
fn in_alphabet(letter: char, font: Look) -> Option<char> {
    let (capital_a, strays, their_forms) = match font {
        Look::Blackboard => ('𝔸', "CHNPQRZ", "ℂℍℕℙℚℝℤ"),
        Look::Calligraphic => ('𝒜', "BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"),
        Look::Fraktur => ('𝔄', "CHIRZ", "ℭℌℑℜℨ"),
        _ => return None,
    };
    if let Some(position) = strays.find(letter) {
        return their_forms.chars().nth(position);
    }
    let position = ('A'..='Z').chain('a'..='z').position(|other| other == letter)?;
    char::from_u32(capital_a as u32 + position as u32)
}

fn escape_character(c: char) -> String {
    match c {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", c as u32),
        _ if c.is_control() && c != '\n' && c != '\t' => "\u{FFFD}".to_owned(),
        _ => c.to_string(),
    }
}

pub fn escape_html(text: &str) -> String {
    text.chars().map(escape_character).collect()
}
