//! The hint and hover of a factorisation.

use super::{Align, Document, Presentation, Table, WIDTH, hint};
use crate::algebra::factoring::{Factor, Reason};
use crate::algebra::prime_factors::Primality;
use crate::diagnostic::counted;
use crate::eval::Value;
use crate::eval::structures::{Answer, Factors, Primes};
use crate::print::{self, Style, subscript, superscript};

const MAX_ROWS: usize = 20;

fn power(base: String, exponent: i64) -> String {
    if exponent == 1 { base } else { base + &superscript(exponent) }
}

impl Answer<Factors> {
    /// The product, if it fits a width.
    fn product(&self, width: usize) -> Option<String> {
        let (factors, number) = (&self.work.0, self.entries[0].within(Style::Pretty, width)?);
        let mut text = match number.as_str() {
            _ if factors.is_empty() => number,
            "1" => String::new(),
            "-1" => "-".to_owned(),
            _ if number.contains([' ', '/']) => format!("({number})"),
            _ => number,
        };
        let stands_alone = text.is_empty() && matches!(factors[..], [Factor { exponent: 1, .. }]);
        for Factor { poly, exponent, .. } in factors {
            let base = print::within(poly, Style::Pretty, width.checked_sub(text.chars().count())?)?;
            let is_bare = stands_alone || poly.term_count() == 1;
            let needs_dot = is_bare && base.chars().count() > 1;
            text += if text.is_empty() || text == "-" { "" } else { print::times(if needs_dot { "·" } else { "" }) };
            text += &power(if is_bare { base } else { format!("({base})") }, *exponent as i64);
        }
        (text.chars().count() <= width).then_some(text)
    }
}

impl Presentation for Answer<Factors> {
    fn summary(&self, width: usize) -> Vec<String> {
        let degrees: Vec<i64> = self.work.0.iter().map(|factor| factor.poly.total_degree()).collect();
        match (self.product(width.saturating_sub(2)), &self.work.0[..]) {
            (_, [Factor { exponent: 1, .. }]) if self.entries[0].as_poly().is_some_and(|number| number.is_one()) => {
                vec!["irreducible".to_owned(), format!("deg {}", degrees[0])]
            }
            (Some(product), _) => vec![format!("= {product}")],
            (_, []) => vec!["a constant".to_owned()],
            (_, factors) => vec![counted(factors.len(), "factor"), hint::degrees(&degrees, width.saturating_sub(14))],
        }
    }

    fn describe(&self, document: &mut Document) {
        let factors = &self.work.0;
        document.heading(format!("{} in {}", counted(factors.len(), "irreducible factor"), print::ring(&self.ring)));
        let product = self.product(4 * WIDTH);
        match &product {
            Some(product) => document.code(
                super::document::fill(product.replace(")(", ")\n(").lines(), "  ").join("\n").replace(") (", ")("),
            ),
            None => {
                document.text(format!("Their product is multiplied by {}.", self.entries[0].brief(Style::Pretty, 40)))
            }
        }
        if product.is_some() {
            document.end_answer();
        }
        let columns = [("factor", Align::Left), ("power", Align::Right), ("irreducible because", Align::Left)];
        document.table(Table::new(columns).with_rows(factors.len(), MAX_ROWS, |index| {
            let factor = &factors[index];
            let reason = factor.plain_reason().unwrap_or_else(|_| factor.reason.clone());
            vec![print::brief(&factor.poly, Style::Pretty, 30), factor.exponent.to_string(), because(factor, &reason)]
        }));
        if product.is_none() {
            document.shortened();
        }
    }
}

fn because(factor: &Factor, reason: &Reason) -> String {
    match reason {
        Reason::Linear => match factor.poly.degrees().iter().position(|&degree| degree == 1) {
            Some(variable) if factor.poly.total_degree() > 1 => {
                format!("it is linear in {}, with coprime coefficients", factor.poly.ring().names()[variable])
            }
            _ => "it is linear".to_owned(),
        },
        Reason::Discriminant => "its discriminant is no square".to_owned(),
        Reason::Eisenstein(prime) => format!("Eisenstein's criterion holds for {prime}"),
        Reason::Cyclotomic(order) => format!("it is the cyclotomic polynomial Φ{}", subscript(order)),
        Reason::Modulo(prime) => format!("it is irreducible modulo {prime}"),
        Reason::Degrees(primes) => format!("no degree of a factor fits modulo {}", print::joined(primes, " and ")),
        Reason::Lattice { prime, count } => format!("a lattice joins all its {count} factors modulo {prime}"),
        Reason::Frobenius => "it is prime to x^(qᵏ) - x for each k below its degree".to_owned(),
        Reason::Image { values } => {
            let values =
                super::sequence::few(values.iter().map(|(name, value)| format!("{name} = {value}")).collect(), ", ");
            format!("it has no content, and stays irreducible at {values}")
        }
        Reason::Planes { variable } => {
            format!("it has no content, and lifting joins all its factors in {variable} at a point")
        }
        Reason::Norm => "its norm is irreducible, after a shift".to_owned(),
        Reason::Homogeneous { variable, reason } => format!("with {variable} = 1, {}", because(factor, reason)),
    }
}

impl Answer<Primes> {
    fn product(&self, width: usize) -> Option<String> {
        let (primes, sign) = (&self.work.0, self.entries[0].quoted());
        let powers = primes.iter().map(|(prime, exponent, _)| {
            Some(power(Value::Count(prime.clone()).within(Style::Pretty, width)?, *exponent))
        });
        let powers = powers.collect::<Option<Vec<_>>>().filter(|_| primes.len() <= width)?.join(print::times("·"));
        Some(if primes.is_empty() { sign } else { sign.replace('1', &powers) })
            .filter(|text| text.chars().count() <= width)
    }
}

impl Presentation for Answer<Primes> {
    fn summary(&self, width: usize) -> Vec<String> {
        match (self.product(width.saturating_sub(2)), &self.work.0[..]) {
            (_, [(_, 1, _)]) if self.entries[0].quoted() == "1" => vec!["prime".to_owned()],
            (Some(product), _) => vec![format!("= {product}")],
            (_, primes) => vec![counted(primes.len(), "prime")],
        }
    }

    fn describe(&self, document: &mut Document) {
        let (primes, product) = (&self.work.0, self.product(2 * WIDTH));
        document.heading(counted(primes.len(), "prime factor"));
        if let Some(product) = &product {
            document.code(product);
            document.end_answer();
        }
        let columns = [("prime", Align::Right), ("power", Align::Right), ("proved by", Align::Left)];
        document.table(Table::new(columns).with_rows(primes.len(), MAX_ROWS, |index| {
            let (prime, exponent, proof) = &primes[index];
            let proof = match proof {
                Primality::Trial => "trial division",
                Primality::Bases => "13 strong tests, enough below 3.3·10²⁴",
                Primality::JacobiSums => "Jacobi sums (APR-CL)",
            };
            vec![Value::Count(prime.clone()).brief(Style::Pretty, 44), exponent.to_string(), proof.to_owned()]
        }));
        if product.is_none() {
            document.shortened();
        }
    }
}
