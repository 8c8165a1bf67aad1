//! The formulas in comments: the everyday part of TeX's math mode.

use super::Math;
use super::symbols::{ACCENTS, FUNCTIONS, LETTERS, OPERATORS};

const MAX_DEPTH: usize = 12;

/// `None` if the text is malformed, or uses a command outside the known ones.
pub fn formula(tex: &str) -> Option<Math> {
    let mut reader = Reader { rest: tex, depth: 0 };
    reader.row().filter(|_| reader.rest.is_empty())
}

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn accept(&mut self, prefix: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    /// Up to the end of the text, group, cell or matrix.
    fn row(&mut self) -> Option<Math> {
        let mut parts = Vec::new();
        while self.accept("")
            && !self.rest.is_empty()
            && !["}", "&", "\\\\", "\\end"].iter().any(|end| self.rest.starts_with(end))
        {
            let digits = self.rest.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(self.rest.len());
            let base = if digits > 1 { Math::Number(self.take(digits).to_owned()) } else { self.atom()? };
            let (mut below, mut above) = (None, None);
            while let Some(script) =
                if self.accept("_") { Some(&mut below) } else { self.accept("^").then_some(&mut above) }
            {
                script.replace(self.atom()?).is_none().then_some(())?;
            }
            parts.push(Math::scripted(base, below, above));
        }
        Some(Math::Row(parts))
    }

    fn atom(&mut self) -> Option<Math> {
        self.depth += 1;
        self.accept("");
        let first = self.rest.chars().next().filter(|_| self.depth <= MAX_DEPTH)?;
        self.take(first.len_utf8());
        let atom = match first {
            '{' => self.row().filter(|_| self.accept("}")),
            '\\' => self.command(),
            '}' | '^' | '_' | '&' | '#' | '%' | '$' => None,
            '-' => Some(Math::Operator('−')),
            '\'' => Some(Math::Operator('′')),
            '~' => Some(Math::Text(" ".to_owned())),
            '0'..='9' => Some(Math::Number(first.to_string())),
            _ if first.is_alphabetic() => Some(Math::Identifier(first.to_string())),
            _ => Some(Math::Operator(first)),
        };
        self.depth -= 1;
        atom
    }

    /// Plain text in braces.
    fn word(&mut self) -> Option<&'a str> {
        self.accept("{").then_some(())?;
        let word = self.take(self.rest.find(['{', '}', '\\', '$'])?);
        self.accept("}").then_some(word)
    }

    fn command(&mut self) -> Option<Math> {
        let letters = self.rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(self.rest.len());
        let name = self.take(if letters > 0 { letters } else { self.rest.chars().next()?.len_utf8() });
        let find =
            |table: &[(&str, char)], name: &str| table.iter().find(|symbol| symbol.0 == name).map(|symbol| symbol.1);
        Some(match name {
            "frac" | "tfrac" | "dfrac" => Math::Fraction(Box::new([self.atom()?, self.atom()?])),
            "sqrt" if !self.accept("[") => Math::Root(Box::new(self.atom()?)),
            "text" | "textrm" => Math::Text(self.word()?.to_owned()),
            "operatorname" | "mathrm" => Math::Function(self.word()?.to_owned()),
            "mathbb" => Math::Identifier(find(LETTERS, &format!("mathbb{{{}}}", self.word()?))?.to_string()),
            "pmod" => Math::Row(vec![
                Math::Text(" ".to_owned()),
                Math::Operator('('),
                Math::Function("mod".to_owned()),
                self.atom()?,
                Math::Operator(')'),
            ]),
            "left" | "right" if self.accept(".") => Math::Row(Vec::new()),
            "left" | "right" | "mathbf" | "mathit" | "mathcal" => self.atom()?,
            "," | ";" | " " | "quad" | "qquad" => Math::Text(" ".to_owned()),
            "begin" => self.matrix()?,
            _ if FUNCTIONS.contains(&name) => Math::Function(name.replace("bmod", "mod")),
            _ if let Some(mark) = find(ACCENTS, name) => Math::Accented(mark, Box::new(self.atom()?)),
            _ if let Some(letter) = find(LETTERS, name) => Math::Identifier(letter.to_string()),
            _ => Math::Operator(find(OPERATORS, name)?),
        })
    }

    fn matrix(&mut self) -> Option<Math> {
        let environment = self.word().filter(|word| matches!(*word, "pmatrix" | "bmatrix"))?;
        let mut rows = vec![vec![self.row()?]];
        while !self.accept("\\end") {
            if self.accept("\\\\") {
                rows.push(Vec::new());
            } else if !self.accept("&") {
                return None;
            }
            let entry = self.row()?;
            rows.last_mut()?.push(entry);
        }
        (self.word()? == environment && rows.iter().all(|row| row.len() == rows[0].len())).then_some(Math::Matrix(rows))
    }
}
