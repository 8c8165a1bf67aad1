//! A formula as TeX, for math mode. Only the commands that are named here and in the tables are ever written.

use super::math::{Layout, Look, Math, Placing, Table};
use super::symbols::{FUNCTIONS, command_for, is_large_operator};
use super::text::escape_latex;
use crate::print::joined;

/// amsmath refuses a `pmatrix` with more.
const MOST_MATRIX_COLUMNS: usize = 10;

const MATRICES: [(char, char, &str); 5] =
    [('(', ')', "pmatrix"), ('[', ']', "bmatrix"), ('{', '}', "Bmatrix"), ('|', '|', "vmatrix"), ('‖', '‖', "Vmatrix")];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// With amsmath and amssymb.
    PdfLatex,
    /// As GitHub and Jupyter use it. It has all of Unicode and no commands in text, GitHub refuses
    /// `\operatorname`, and nothing may look like Markdown or HTML.
    MathJax,
}

impl Math {
    pub fn latex(&self) -> String {
        Dialect::PdfLatex.write(self)
    }
}

impl Dialect {
    pub fn write(self, math: &Math) -> String {
        let command = |name: &str, parts: &[&Math]| {
            format!("\\{name}{}", parts.iter().map(|part| format!("{{{}}}", self.write(part))).collect::<String>())
        };
        match math {
            Math::Row(parts) => joined(parts.iter().map(|part| self.write(part)), " "),
            Math::Identifier(name) if name.chars().count() == 1 => self.letters(name).trim_end().to_owned(),
            Math::Identifier(name) => format!("\\mathit{{{}}}", self.letters(name)),
            Math::Function(name) if FUNCTIONS.contains(&name.as_str()) => format!("\\{}", name.replace(' ', "")),
            Math::Function(name) if self == Dialect::MathJax => {
                format!("\\mathop{{\\mathrm{{{}}}}}\\nolimits", self.letters(name))
            }
            Math::Function(name) => format!("\\operatorname{{{}}}", self.letters(name)),
            Math::Text(text) => self.text(text),
            Math::Number(digits) => self.letters(digits),
            Math::Operator('′') => "{}'".to_owned(),
            Math::Operator(sign) => self.character(*sign).trim_end().to_owned(),
            Math::Negated(sign) => format!("\\not {}", self.character(*sign).trim_end()),
            Math::Space(ems) => space(*ems).to_owned(),
            Math::Fraction(parts) => command("frac", &[&parts[0], &parts[1]]),
            Math::Stack(parts) => command("genfrac{}{}{0pt}{}", &[&parts[0], &parts[1]]),
            Math::Root { radicand, index: None } => command("sqrt", &[radicand]),
            Math::Root { radicand, index: Some(index) } => {
                command(&format!("sqrt[{{{}}}]", self.write(index)), &[radicand])
            }
            Math::Accented(accent, base) => command(accent.command, &[base]),
            Math::Scripted { base, below, above, placing } => {
                self.scripted(base, below.as_deref(), above.as_deref(), *placing)
            }
            Math::Fenced(Some('('), inner, Some(')')) if let Math::Stack(parts) = &**inner => {
                command("binom", &[&parts[0], &parts[1]])
            }
            Math::Fenced(open, inner, close) => self.fenced(*open, inner, *close),
            Math::Styled(look, inner) => match (look, &**inner) {
                (Look::DisplaySize, _) => format!("{{\\displaystyle {}}}", self.write(inner)),
                (Look::TextSize, _) => format!("{{\\textstyle {}}}", self.write(inner)),
                (Look::Bold, Math::Text(_)) => self.write(inner).replace("\\text{", "\\textbf{"),
                (Look::Italic, Math::Text(_)) => self.write(inner).replace("\\text{", "\\textit{"),
                (Look::Upright, _) => command("mathrm", &[inner]),
                (Look::Italic, _) => command("mathit", &[inner]),
                (Look::Bold, _) => command("mathbf", &[inner]),
                (Look::BoldItalic, _) => command("boldsymbol", &[inner]),
                (Look::SansSerif, _) => command("mathsf", &[inner]),
                (Look::Monospace, _) => command("mathtt", &[inner]),
                (Look::Blackboard, _) => command("mathbb", &[inner]),
                (Look::Calligraphic, _) => command("mathcal", &[inner]),
                (Look::Fraktur, _) => command("mathfrak", &[inner]),
            },
            Math::Matrix(rows) => {
                // The braces keep a `[` at the start of a row from being read as an option of `\\`.
                let row = |row: &Vec<Math>| joined(row.iter().map(|entry| format!("{{{}}}", self.write(entry))), " & ");
                let (columns, rows) = ("r".repeat(rows[0].len()), joined(rows.iter().map(row), " \\\\ "));
                format!("\\left[\\begin{{array}}{{{columns}}} {rows} \\end{{array}}\\right]")
            }
            Math::Table(table) => self.table(table),
        }
    }

    fn scripted(self, base: &Math, below: Option<&Math>, above: Option<&Math>, placing: Placing) -> String {
        let is_operator =
            matches!(base, Math::Function(_)) || matches!(base, Math::Operator(sign) if is_large_operator(*sign));
        if placing == Placing::OverAndUnder && !is_operator {
            let sets = [("overset", above), ("underset", below)].into_iter();
            return sets.fold(self.write(base), |base, (name, script)| match script {
                Some(script) => format!("\\{name}{{{}}}{{{base}}}", self.write(script)),
                None => base,
            });
        }
        let script = |sign: char, part: Option<&Math>| match part {
            Some(Math::Row(parts)) if sign == '^' && !parts.is_empty() && parts.iter().all(Math::is_prime) => {
                "'".repeat(parts.len())
            }
            Some(part) => format!("{sign}{{{}}}", self.write(part)),
            None => String::new(),
        };
        let is_atom = matches!(base, Math::Identifier(_) | Math::Number(_) | Math::Function(_) | Math::Fenced(..))
            || matches!(base, Math::Operator(sign) if *sign != '′');
        format!(
            "{}{}{}{}",
            if is_atom { self.write(base) } else { format!("{{{}}}", self.write(base)) },
            if placing == Placing::OverAndUnder { "\\limits" } else { "" },
            script('_', below),
            script('^', above)
        )
    }

    fn fenced(self, open: Option<char>, inner: &Math, close: Option<char>) -> String {
        let matrix = MATRICES.iter().find(|matrix| (Some(matrix.0), Some(matrix.1)) == (open, close));
        if let (Some((.., name)), Math::Table(table)) = (matrix, inner)
            && table.layout == Layout::Array
            && table.ruled_rows.is_empty()
            && table.ruled_columns.is_empty()
            && table.columns.len() <= MOST_MATRIX_COLUMNS
            && table.columns.iter().all(|&column| column == 'c')
        {
            return format!("\\begin{{{name}}} {} \\end{{{name}}}", self.rows(table));
        }
        let [open, close] =
            [open, close].map(|bracket| bracket.map_or(".".to_owned(), |bracket| self.character(bracket)));
        format!("\\left{open} {} \\right{}", self.write(inner), close.trim_end())
    }

    fn table(self, table: &Table) -> String {
        let rows = self.rows(table);
        let (name, columns) = match table.layout {
            Layout::Substack => return format!("\\substack{{{rows}}}"),
            Layout::Cases => ("cases", String::new()),
            Layout::Aligned => ("aligned", String::new()),
            Layout::Gathered => ("gathered", String::new()),
            Layout::Array => {
                let rule = |column: usize| if table.ruled_columns.contains(&column) { "|" } else { "" };
                let columns =
                    table.columns.iter().enumerate().map(|(column, letter)| format!("{}{letter}", rule(column)));
                ("array", format!("{{{}{}}}", columns.collect::<String>(), rule(table.columns.len())))
            }
        };
        format!("\\begin{{{name}}}{columns} {rows} \\end{{{name}}}")
    }

    fn rows(self, table: &Table) -> String {
        let rule = |row: usize| if table.ruled_rows.contains(&row) { "\\hline " } else { "" };
        let row = |(position, row): (usize, &Vec<Math>)| {
            let cells = joined(row.iter().map(|cell| self.write(cell)), " & ");
            // These would be read as options of the `\\` or `\begin` before them.
            let guard = if cells.trim_start().starts_with(['[', '*']) { "{}" } else { "" };
            format!("{}{guard}{cells}", rule(position))
        };
        let last_rule = if rule(table.rows.len()).is_empty() { "" } else { " \\\\ \\hline" };
        joined(table.rows.iter().enumerate().map(row), " \\\\ ") + last_rule
    }

    fn text(self, text: &str) -> String {
        if self == Dialect::PdfLatex {
            return format!("\\text{{{}}}", escape_latex(text));
        }
        let is_special = |c: char| "\\{}$%&#_^~<>[]|`*".contains(c) || c.is_control();
        let run = |run: &str| {
            let (words, special) = run.split_at(run.find(is_special).unwrap_or(run.len()));
            (if words.is_empty() { String::new() } else { format!("\\text{{{words}}}") })
                + &special.chars().map(|c| format!("{{{}}}", self.character(c))).collect::<String>()
        };
        text.split_inclusive(is_special).map(run).collect()
    }

    fn letters(self, word: &str) -> String {
        word.chars().map(|c| self.character(c)).collect()
    }

    fn character(self, c: char) -> String {
        let is_for_web = self == Dialect::MathJax;
        match (c, command_for(c)) {
            ('−', _) => "-",
            ('<', _) if is_for_web => "\\lt ",
            ('>', _) if is_for_web => "\\gt ",
            // A bar would end a table's cell, and a bracket could end a link's text.
            ('|', _) if is_for_web => "\\vert ",
            ('‖', _) if is_for_web => "\\Vert ",
            (']', _) if is_for_web => "] ",
            ('`', _) if is_for_web => "\\grave{}",
            ('^', _) if is_for_web => "\\hat{}",
            ('~', _) if is_for_web => "\\sim ",
            ('$', _) if is_for_web => "\\text{＄}",
            ('_' | '&', _) if is_for_web => return format!("\\{c}"),
            (_, Some(command)) => return format!("\\{command} "),
            _ if c.is_ascii_alphanumeric() || "+-=<>()[]|/*,.;:!?".contains(c) => return c.to_string(),
            _ if c.is_whitespace() || c.is_control() => "\\,",
            _ if is_for_web => return format!("\\text{{{c}}}"),
            _ => return format!("\\text{{{}}}", escape_latex(&c.to_string())),
        }
        .to_owned()
    }
}

fn space(ems: f32) -> &'static str {
    match ems {
        ..0.0 => "\\!",
        ..0.2 => "\\,",
        ..0.7 => "\\;",
        ..1.5 => "\\quad",
        _ => "\\qquad",
    }
}
