//! Polynomials and rings as text.

mod numbers;
mod runs;

use crate::algebra::{Built, Domain, Int, Poly, Result, Ring, budget};
use crate::diagnostic::counted;
pub use numbers::{Radicals, decimal, irrational, polynomial_of, radicals, root_within, rough, write_root};
pub use runs::placements;
use std::cell::Cell;
use std::fmt::Write;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// The printed form, which parses back: `3*x^2*y - 1/2`.
    Plain,
    /// For the eye, collected by the main variable: `(3y + 1)x² - 1/2`.
    Pretty,
}

thread_local! {
    static IS_PLAIN_ONLY: Cell<bool> = const { Cell::new(false) };
}

/// A text for the eye, written with the notation of the printed form throughout.
pub fn plainly(write: impl FnOnce() -> Option<String>) -> Option<String> {
    IS_PLAIN_ONLY.set(true);
    let text = write();
    IS_PLAIN_ONLY.set(false);
    text
}

/// The sign between two factors, which the eye does not need.
pub fn times(for_the_eye: &'static str) -> &'static str {
    if IS_PLAIN_ONLY.get() { "*" } else { for_the_eye }
}

pub fn write_poly(out: &mut String, poly: &Poly, style: Style) -> Result<()> {
    write_terms(out, poly, None, style, usize::MAX)
}

/// With so many decimal places in each term, which give its coefficient exactly.
pub fn write_decimals(out: &mut String, poly: &Poly, places: &[u64], style: Style) -> Result<()> {
    write_terms(out, poly, Some(places), style, usize::MAX)
}

/// Gives up after the term that takes the text beyond `most_bytes`.
fn write_terms(out: &mut String, poly: &Poly, places: Option<&[u64]>, style: Style, most_bytes: usize) -> Result<()> {
    let Some([above, below]) = poly.flat_parts() else { return write_plain(out, poly, 0, places, style, most_bytes) };
    let is_factor = below.is_number()
        || below.term_count() == 1 && below.variables().len() == 1 && below.coefficients()[0].is_one();
    for (part, is_bare) in [(above, below.is_one() || above.term_count() == 1), (below, is_factor)] {
        out.push_str(if is_bare { "" } else { "(" });
        write_plain(out, part, poly.ring().variable_count(), None, style, most_bytes)?;
        out.push_str(if is_bare { "" } else { ")" });
        if below.is_one() || std::ptr::eq(part, below) {
            break;
        }
        out.push('/');
    }
    Ok(())
}

/// In each term the variables from `first` on come first, since those belong to the coefficient.
fn write_plain(
    out: &mut String,
    poly: &Poly,
    first: usize,
    places: Option<&[u64]>,
    style: Style,
    most_bytes: usize,
) -> Result<()> {
    let (names, style) = (poly.ring().names(), if IS_PLAIN_ONLY.get() { Style::Plain } else { style });
    // Single letters can stand side by side; longer names cannot.
    let times = match style {
        Style::Plain => "*",
        Style::Pretty if names.iter().all(|name| name.chars().count() <= 1) => "",
        Style::Pretty => "·",
    };
    if poly.is_zero() {
        out.push('0');
    }
    let write_power = |out: &mut String, name: &str, exponent: u32| {
        let _ = match style {
            _ if exponent == 1 => write!(out, "{name}"),
            Style::Plain => write!(out, "{name}^{exponent}"),
            Style::Pretty => write!(out, "{name}{}", superscript(exponent)),
        };
    };
    let terms = poly.terms().zip(placements(poly, first, style == Style::Pretty));
    for (position, ((exponents, coefficient), placement)) in terms.enumerate() {
        if out.len() > most_bytes {
            break;
        }
        budget::spend(coefficient.words().pow(2) + exponents.len())?;
        out.push_str(match (position, placement.is_subtracted) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        });
        out.push_str(if placement.opens { "(" } else { "" });
        let common = coefficient.gcd(poly.denominator());
        let (numerator, denominator) = (coefficient.over(&common).abs(), poly.denominator().over(&common));
        let mut factors = placement.factors(exponents, first).peekable();
        let mut separator = "";
        if let Some(places) = places.map(|places| places[position]).filter(|&places| places > 0) {
            out.push_str(&decimal(&(&numerator * &Int::from(10).pow(places)).over(&denominator), places));
            separator = if style == Style::Plain { "*" } else { "" };
        } else if !denominator.is_one() {
            let _ = write!(out, "{numerator}/{denominator}");
            separator = if style == Style::Plain { "*" } else { "·" };
        } else if !numerator.is_one() || factors.peek().is_none() {
            let _ = write!(out, "{numerator}");
            separator = if style == Style::Plain { "*" } else { "" };
        }
        for (variable, exponent) in factors {
            out.push_str(std::mem::replace(&mut separator, times));
            write_power(out, &names[variable], exponent);
        }
        if let Some(main) = placement.main.filter(|_| placement.closes) {
            out.extend([")", times]);
            write_power(out, &names[main], exponents[main]);
        }
    }
    Ok(())
}

/// The polynomial's text, if that has at most `width` characters. Cheap however large it is.
pub fn within(poly: &Poly, style: Style, width: usize) -> Option<String> {
    let is_long = |part: &Poly| {
        let bits = || part.coefficients().iter().map(Int::bits).sum::<u64>().max(part.denominator().bits());
        // Over a common denominator, coefficients are longer than they print.
        let bits_per_character = if part.denominator().is_one() { 5 } else { 32 };
        part.term_count() > width || bits() > bits_per_character * width as u64
    };
    if poly.flat_parts().map_or(std::slice::from_ref(poly), |parts| parts).iter().any(is_long) {
        return None;
    }
    let mut text = String::new();
    write_terms(&mut text, poly, None, style, width * char::MAX_LEN_UTF8).ok()?;
    (text.chars().count() <= width).then_some(text)
}

/// The polynomial if it fits, and otherwise its size: never a cut-off string.
pub fn brief(poly: &Poly, style: Style, width: usize) -> String {
    within(poly, style, width).unwrap_or_else(|| match poly.as_numerator() {
        Some(numerator) => approximation(numerator, poly.denominator()),
        None if let Some([above, below]) = poly.flat_parts().filter(|_| poly.is_number()) => match below.is_one() {
            true => format!("‹{}›", counted(above.term_count(), "term")),
            false => format!("‹{} over {}›", counted(above.term_count(), "term"), below.term_count()),
        },
        None => format!("‹{}, deg {}›", counted(poly.term_count(), "term"), poly.total_degree()),
    })
}

/// A value inside a message.
pub fn quoted(poly: &Poly) -> String {
    brief(poly, Style::Plain, 160)
}

/// A nonzero fraction to three digits: `≈1.26·10³⁴`.
pub fn approximation(numerator: &Int, denominator: &Int) -> String {
    let log10 = (numerator.log2() - denominator.log2()) * 2_f64.log10();
    let mut exponent = log10.floor();
    let mut mantissa = (10_f64.powf(log10 - exponent) * 100.0).round() / 100.0;
    if mantissa >= 10.0 {
        (mantissa, exponent) = (1.0, exponent + 1.0);
    }
    let sign = if numerator.is_negative() { "-" } else { "" };
    let power = if exponent == 0.0 { String::new() } else { format!("·10{}", superscript(exponent as i64)) };
    format!("≈{sign}{mantissa:.2}{power}")
}

pub fn domain(domain: &Domain) -> String {
    match domain {
        Domain::Integers => "ZZ".to_owned(),
        Domain::Rationals => "QQ".to_owned(),
        Domain::PrimeField(p) => format!("GF({p})"),
        Domain::Built(built) => match &**built {
            Built::Fractions { base: Domain::Integers, parameters } => format!("QQ({})", parameters.join(", ")),
            Built::Fractions { base, parameters } => format!("{}({})", self::domain(base), parameters.join(", ")),
            Built::Extension(minimal) => {
                let (ring, mut text) = (minimal.ring(), String::new());
                let _ = write_poly(&mut text, minimal, Style::Plain);
                format!("{}({}: {text})", self::domain(ring.domain()), ring.names()[0])
            }
            Built::Residues(n) => format!("Zmod({n})"),
        },
    }
}

pub fn ring(ring: &Ring) -> String {
    if ring.has_only_numbers() {
        return domain(ring.domain());
    }
    format!("{}[{}]", domain(ring.domain()), ring.names().join(", "))
}

impl std::fmt::Display for budget::Progress {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Count { task, done, total: 0 } => write!(out, "{task}: {done}"),
            Self::Count { task, done, total } => write!(out, "{task}: {done} of {total}"),
            Self::Matrix { degree, rows, columns } => write!(out, "degree {degree}: a matrix of {rows} × {columns}"),
        }
    }
}

pub fn superscript(number: impl ToString) -> String {
    if IS_PLAIN_ONLY.get() {
        return format!("^{}", number.to_string());
    }
    in_digits(number, ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'], '⁻')
}

pub fn subscript(number: impl ToString) -> String {
    in_digits(number, ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'], '₋')
}

fn in_digits(number: impl ToString, digits: [char; 10], minus: char) -> String {
    number.to_string().chars().map(|c| c.to_digit(10).map_or(minus, |digit| digits[digit as usize])).collect()
}

pub fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
