//! A value as input for another system, or as a worksheet of its own.

use super::polynomial::wrapped;
use super::typeset;
use crate::algebra::{Error, Poly, Result, Ring};
use crate::eval::{Scope, Value};
use crate::print::{self, Style};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Text,
    Latex,
    Sympy,
    Pari,
    Singular,
}

impl Notation {
    /// Each with its name in a command, and its name for people.
    pub const ALL: [(Notation, &str, &str); 5] = [
        (Notation::Text, "text", "text"),
        (Notation::Latex, "latex", "LaTeX"),
        (Notation::Sympy, "sympy", "SymPy input"),
        (Notation::Pari, "pari", "PARI/GP input"),
        (Notation::Singular, "singular", "Singular input"),
    ];

    /// The value as one expression. The other system must already know the variables.
    pub fn write(self, value: &Value) -> Result<String> {
        if self == Notation::Text {
            return value.printed(Style::Plain);
        }
        if self == Notation::Latex {
            return Ok(typeset::whole(value)?.latex());
        }
        if let Some(poly) = value.shown_poly().as_deref().or(value.as_poly().map(|poly| &**poly)) {
            return self.poly(poly);
        }
        match value {
            _ if let Some(truth) = value.as_truth() => {
                return Ok(
                    if self == Notation::Sympy { ["False", "True"] } else { ["0", "1"] }[usize::from(truth)].to_owned()
                );
            }
            Value::Irrational(irrational) => {
                let root = irrational.number.root()?;
                let poly = self.poly(&print::polynomial_of(root, &irrational.ring))?;
                return match self {
                    Notation::Sympy => Ok(format!("CRootOf({poly}, {})", root.rank)),
                    Notation::Pari => Ok(format!("polrootsreal({poly})[{}]", root.rank + 1)),
                    _ => Err(Error::Unsupported(
                        "Singular has no real algebraic numbers; copy their `minpoly` or `decimal`",
                    )),
                };
            }
            Value::Function(function) => return Ok(function.name().to_owned()),
            Value::Count(count) => return Ok(count.to_string()),
            _ => {}
        }
        let list = Value::List(value.raw_items()?);
        let entries = |list: &Value| {
            Ok(list.raw_items()?.items.iter().map(|item| self.write(item)).collect::<Result<Vec<_>>>()?.join(", "))
        };
        let rows = || list.raw_items()?.items.iter().map(entries).collect::<Result<Vec<String>>>();
        Ok(match (self, list.shape().filter(|(_, columns)| *columns > 0)) {
            (Notation::Sympy, Some(_)) => format!("Matrix([[{}]])", rows()?.join("], [")),
            (Notation::Pari, Some((1, _))) => format!("Mat([{}])", rows()?.join("")),
            (Notation::Pari, Some(_)) => format!("[{}]", rows()?.join("; ")),
            (Notation::Singular, Some((height, width))) => {
                format!("matrix(ideal({}), {height}, {width})", rows()?.join(", "))
            }
            (Notation::Singular, None) => format!("list({})", entries(&list)?),
            _ => format!("[{}]", entries(&list)?),
        })
    }

    fn poly(self, poly: &Poly) -> Result<String> {
        if let Some([above, below]) = poly.flat_parts() {
            let text = if below.is_one() {
                self.poly(above)?
            } else {
                format!("({})/({})", self.poly(above)?, self.poly(below)?)
            };
            return Ok(match (self, poly.ring().relation(), poly.ring().residues()) {
                (Notation::Pari, Some(relation), _) => format!("Mod(1, {})*({text})", self.poly(relation)?),
                (Notation::Pari, _, Some(n)) => format!("Mod(1, {n})*({text})"),
                _ => text,
            });
        }
        let ring = Ring::new(poly.ring().domain().clone(), poly.ring().names().iter().map(|name| ascii_name(name)));
        let mut text = String::new();
        print::write_poly(&mut text, &poly.map_exponents(&ring, |old, new| new.copy_from_slice(old)), Style::Plain)?;
        if self == Notation::Sympy {
            // In Python 1/2 is a float.
            let exact = |factor: &str| {
                factor.split_once('/').map_or(factor.to_owned(), |(above, below)| format!("Rational({above}, {below})"))
            };
            let term = |term: &str| print::joined(term.split('*').map(exact), "*");
            text = print::joined(text.split(' ').map(term), " ").replace('^', "**");
        }
        Ok(match (self, ring.modulus()) {
            (Notation::Sympy, Some(p)) => format!("Poly({text}, {}, modulus={p})", ring.names().join(", ")),
            (Notation::Pari, Some(p)) => format!("Mod(1, {p})*({text})"),
            _ => text,
        })
    }
}

/// `α'` becomes `alpha_p`.
fn ascii_name(name: &str) -> String {
    let spell = |c: char| match c {
        '\'' => "_p".to_owned(),
        _ if c.is_ascii() => c.to_string(),
        // `lambda` is a keyword of Python.
        _ => typeset::command_for(c)
            .map_or_else(|| format!("u{:04x}", c as u32), |command| command.replace("lambda", "lamda")),
    };
    name.chars().map(spell).collect()
}

/// A worksheet whose last statement has this value, with a list's entries or a matrix's rows one to a line.
pub fn as_worksheet(value: &Value, scope: &Scope) -> Result<String> {
    let body = match value.len() {
        Some(_) => {
            let rows = value
                .raw_items()?
                .items
                .iter()
                .map(|item| Ok(format!("  {},\n", item.printed(Style::Plain)?)))
                .collect::<Result<String>>()?;
            format!("[\n{rows}]")
        }
        None => wrapped(&value.printed(Style::Plain)?),
    };
    let ring = if body.contains(['/', '.']) { scope.ring.over_field() } else { scope.ring.clone() };
    Ok(format!("ring {}\n\n{body}\n", print::ring(&ring)))
}
