//! The hint and hover of a polynomial or number.

use super::document::{fill, shown_indices};
use super::{Document, WIDTH};

use crate::algebra::{Poly, gcd};
use crate::diagnostic::counted;
use crate::print::{self, Style};

const WHOLE_UP_TO_CHARACTERS: usize = 8 * WIDTH;
const TERMS_SHOWN_OTHERWISE: usize = 9;

pub fn summary(poly: &Poly, is_spelled_out: bool) -> Vec<String> {
    let variables = poly.variables();
    if let Some([above, below]) =
        poly.flat_parts().filter(|_| poly.ring().has_only_numbers() && poly.as_integer().is_none())
    {
        let degrees = format!("deg {}", above.degree(1))
            + &if below.is_number() { String::new() } else { format!(" over {}", below.degree(1)) };
        return vec![degrees, counted(poly.bits(), "bit")];
    }
    let Some(&first) = variables.first() else {
        return vec![print::brief(poly, Style::Pretty, 12), counted(poly.bits(), "bit")];
    };
    let mut parts = vec![match variables[..] {
        [0] => format!("deg {}", poly.degree(0)),
        _ => format!("deg {} in {}", poly.degree(first), poly.ring().names()[first]),
    }];
    if !is_spelled_out || poly.term_count() > 8 {
        parts.extend([counted(poly.term_count(), "term"), counted(poly.bits(), "bit")]);
    }
    parts
}

pub fn describe(poly: &Poly, document: &mut Document) {
    let ring = poly.ring();
    let variables = poly.variables();
    document.heading(match variables.first() {
        Some(_) => format!("polynomial in {}", print::ring(ring)),
        None if ring.has_only_numbers() => format!("rational function in {}", print::ring(ring)),
        None => format!("number in {}", print::domain(ring.domain())),
    });
    let is_whole = display(poly, document);
    if let Some(&first) = variables.first() {
        let degree = |&variable: &usize| format!("{} in {}", poly.degree(variable), ring.names()[variable]);
        let mut degrees = vec![format!("degree {}", print::joined(variables.iter().take(12).map(degree), ", "))];
        degrees.extend((variables.len() > 1).then(|| format!("total degree {}", poly.total_degree())));
        degrees.extend([
            counted(poly.term_count(), "term"),
            format!("coefficients up to {}", counted(poly.bits(), "bit")),
        ]);
        document.facts(degrees);
        let within = if variables.len() > 1 { format!("in {}: ", ring.names()[first]) } else { String::new() };
        let leading = print::brief(&poly.leading_coefficient(first), Style::Pretty, 48);
        document.facts([format!("{within}leading coefficient {leading}")].into_iter().chain(content(poly, first)));
    } else if !poly.is_zero() && ring.flat().is_none() {
        let is_long = !poly.denominator().is_one() || poly.bits() > 40;
        let approximation = is_long.then(|| print::approximation(&poly.coefficients()[0], poly.denominator()));
        document.facts(approximation.into_iter().chain([counted(poly.bits(), "bit")]));
    }
    if !is_whole {
        document.shortened();
    }
}

fn content(poly: &Poly, variable: usize) -> Option<String> {
    let find = || gcd::content(poly.ring(), poly.split(variable).iter().map(|part| &part.1));
    let content = (poly.term_count() <= 5000).then(|| super::quickly(find))??;
    Some(format!("content {}", print::brief(&content, Style::Pretty, 32)))
}

/// Adds the polynomial, or else its first and last terms, and returns whether it is whole.
pub fn display(poly: &Poly, document: &mut Document) -> bool {
    let whole = print::within(poly, Style::Pretty, WHOLE_UP_TO_CHARACTERS);
    let is_whole = whole.is_some();
    document.code(wrapped(&whole.unwrap_or_else(|| outline(poly))));
    is_whole
}

/// Lines that continue one another, since each is indented and starts with its sign.
pub fn wrapped(polynomial: &str) -> String {
    fill(polynomial.replace(" + ", "\n+ ").replace(" - ", "\n- ").lines(), "  ").join("\n")
}

fn outline(poly: &Poly) -> String {
    if let Some([above, below]) = poly.flat_parts() {
        return if below.is_one() { outline(above) } else { format!("({})/({})", outline(above), outline(below)) };
    }
    let mut text = String::new();
    for term in shown_indices(poly.term_count(), TERMS_SHOWN_OTHERWISE) {
        let Some(term) = term else {
            text += &format!(" + ‹{} more terms›", poly.term_count() + 1 - TERMS_SHOWN_OTHERWISE);
            continue;
        };
        let size = Poly::fraction(poly.ring(), poly.coefficients()[term].abs(), poly.denominator());
        let number = print::brief(&size, Style::Pretty, 24);
        let monomial = print::brief(&Poly::monomial(poly.ring(), poly.exponents(term)), Style::Pretty, WIDTH);
        text += match (term, poly.coefficients()[term].is_negative()) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        };
        text += &match (number.as_str(), monomial.as_str()) {
            (number, "1") => number.to_owned(),
            ("1", monomial) => monomial.to_owned(),
            (number, monomial) if number.contains(['≈', '/']) => format!("{number}·{monomial}"),
            (number, monomial) => format!("{number}{monomial}"),
        };
    }
    text
}
