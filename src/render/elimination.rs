//! The hint and hover of a Gröbner basis, an elimination and a rectangular PRS.

use super::{Align, Document, Presentation, Table, polynomial};
use crate::algebra::Poly;
use crate::algebra::elimination::{Basis, Origin, Rectangle, Size, Unsuited};
use crate::algebra::groebner::{Change, Counts, Order, Proof, Strategy};
use crate::diagnostic::counted;
use crate::eval::Value;
use crate::print::{self, Style, superscript};

const MAX_ROWS: usize = 20;
const ELEMENT_WIDTH: usize = 44;

impl Basis {
    fn leading_monomial(&self, element: &Poly) -> String {
        print::brief(&Poly::monomial(&self.ring, self.order.leading_monomial(element)), Style::Pretty, 30)
    }

    /// Returns whether all are shown whole.
    fn list_elements(&self, document: &mut Document) -> bool {
        let shown = |element: &Poly| print::within(element, Style::Pretty, super::room::width(ELEMENT_WIDTH));
        if let Some(lowest) = self.elements.first().filter(|lowest| shown(lowest).is_none())
            && let Some(text) = print::within(lowest, Style::Pretty, 2 * super::WIDTH)
        {
            document.code(polynomial::wrapped(&format!("g₁ = {text}")));
        }
        let sizes = ["total deg", "terms", "bits"].map(|title| (title, Align::Right));
        let columns = [("i", Align::Right), ("leading monomial", Align::Left)].into_iter().chain(sizes);
        let table = Table::new(columns.chain([("element", Align::Left)]));
        document.table(table.with_rows(self.elements.len(), MAX_ROWS, |index| {
            let element = &self.elements[index];
            let sizes =
                [element.total_degree().to_string(), element.term_count().to_string(), element.bits().to_string()];
            [(index + 1).to_string(), self.leading_monomial(element)]
                .into_iter()
                .chain(sizes)
                .chain(shown(element))
                .collect()
        }));
        self.elements.len() <= MAX_ROWS && self.elements.iter().all(|element| shown(element).is_some())
    }

    fn found_by(&self, strategy: Strategy) -> String {
        let buchberger = |input: &str, Counts { s_polynomials, zeros, bits }| {
            let longest = format!(" The longest coefficient had {}.", counted(bits, "bit"));
            let reduced = match s_polynomials {
                0 => "no S-polynomial".to_owned(),
                _ => format!("{}, {zeros} of them to zero", counted(s_polynomials, "S-polynomial")),
            };
            let longest = if self.ring.characteristic().is_none() { &longest } else { "" };
            format!("Found by Buchberger's algorithm{input}, which reduced {reduced}.{longest}")
        };
        let converted = |change: &str| format!("Found from the grevlex basis, by a change of order {change}.");
        match strategy {
            Strategy::AlreadyBasis => "The input was a basis already, and only had to be reduced.".to_owned(),
            Strategy::Buchberger(counts) => buchberger("", counts),
            Strategy::Homogenised(counts) => buchberger(" on the homogenised input", counts),
            Strategy::F4 => "Found by F4.".to_owned(),
            Strategy::Blocks => "Found by F4 in a block order.".to_owned(),
            Strategy::Conversion(Change::SparseFglm) => converted("with sparse FGLM"),
            Strategy::Conversion(Change::Fglm) => converted("with FGLM"),
            Strategy::Conversion(Change::HilbertSeries) => converted("that its Hilbert series leads"),
            Strategy::Independent => {
                "Found from the grevlex basis, which has no leading monomial in the kept variables alone.".to_owned()
            }
            Strategy::Fibre => "Found by giving the kept variables values modulo a prime.".to_owned(),
            Strategy::Substitution(count) => {
                format!("Found by substituting for {}, each given by an equation.", counted(count, "variable"))
            }
        }
    }
}

impl Presentation for Basis {
    fn summary(&self, width: usize) -> Vec<String> {
        let whole = (self.elements.iter().map(Poly::term_count).sum::<usize>() < width)
            .then(|| Value::list(self.elements.iter().cloned()).within(Style::Pretty, width.saturating_sub(2)));
        match (whole.flatten(), &self.elements[..]) {
            (Some(text), _) => vec![format!("= {text}")],
            (_, [only]) => polynomial::summary(only, false),
            (_, elements) => {
                let (lowest, bits) = (
                    elements.first().map(|lowest| format!("lowest {}", self.leading_monomial(lowest))),
                    elements.iter().map(Poly::bits).max(),
                );
                [counted(elements.len(), "element")]
                    .into_iter()
                    .chain(lowest)
                    .chain(bits.map(|bits| counted(bits, "bit")))
                    .collect()
            }
        }
    }

    fn describe(&self, document: &mut Document) {
        let noun = if matches!(self.origin, Origin::Engine(_) | Origin::Seeded(..) | Origin::Saturation(_)) {
            "Gröbner basis"
        } else {
            "elimination ideal"
        };
        document.heading(format!("{noun} in {}", print::ring(&self.ring)));
        let (order, status) = (
            if self.order == Order::Grevlex { "grevlex" } else { "lex" },
            if self.proof == Proof::Probable { "probable" } else { "proved" },
        );
        document.facts([counted(self.elements.len(), "element"), format!("{order} order"), status.to_owned()]);
        let is_whole = match &self.elements[..] {
            [only] => polynomial::display(only, document),
            _ => self.list_elements(document),
        };
        document.text(argument(self.proof));
        match &self.origin {
            Origin::Engine(strategy) => document.text(self.found_by(*strategy)),
            Origin::Saturation(strategy) => {
                document.text(format!(
                    "An inverse of the polynomial was added, and eliminated. {}",
                    self.found_by(*strategy)
                ));
            }
            Origin::Seeded(count, strategy) => {
                document.text(self.found_by(*strategy));
                document.text(match count {
                    Some(count) => format!("It started from the input and {}.", counted(*count, "proven helper")),
                    None => {
                        "It started from the input alone: that run finished before the one with helpers.".to_owned()
                    }
                });
            }
            Origin::Fallback(unsuited, strategy) => {
                document.text(self.found_by(*strategy));
                document.text(format!("The rectangle did not give it, since {}.", reason(*unsuited)));
            }
            Origin::Rectangle(findings) => {
                document.text("Minimality certificate: its degree in each variable is that of a finite slice, which no member is below.");
                document.text(match &findings.names[..findings.remainder_rounds] {
                    [] => "Found as the gcd of the last level of this rectangle of resultants:".to_owned(),
                    first => format!(
                        "Found as the gcd of the last level of this rectangle, which eliminates {} by last_prs, and the others by resultants:",
                        first.join(", ")
                    ),
                });
                levels_table(&findings.names, &findings.names, &findings.levels, document);
                let factor = |(factor, exponent): &(Poly, u64)| {
                    let text = print::brief(factor, Style::Pretty, 40);
                    (if factor.term_count() > 1 { format!("({text})") } else { text })
                        + &if *exponent > 1 { superscript(exponent) } else { String::new() }
                };
                document.text(match &findings.removed[..] {
                    [] => "The gcd had no extraneous factor.".to_owned(),
                    removed => format!(
                        "Extraneous factors removed: {}.",
                        super::sequence::few(removed.iter().map(factor).collect(), " · ")
                    ),
                });
            }
        }
        if !is_whole {
            document.shortened();
        }
    }
}

fn reason(unsuited: Unsuited) -> &'static str {
    match unsuited {
        Unsuited::Shape => {
            "it needs rational coefficients, one polynomial more than it eliminates variables, and a variable to keep"
        }
        Unsuited::Dimension => "its certificates need finite slices, and one modulo a random prime was not",
        Unsuited::Degenerate => "its pairs share factors",
        Unsuited::TooLarge => "its resultants would be too large",
        Unsuited::NotPrincipal => "no divisor of its gcd passed the certificates",
        Unsuited::Outrun => "it had not finished by then",
    }
}

fn argument(proof: Proof) -> &'static str {
    match proof {
        Proof::Buchberger => "Proved by Buchberger's criterion, in exact arithmetic.",
        Proof::Trace => {
            "Lifted from primes, and proved: each element is a member, and modulo a prime the input is a complete intersection with these leading monomials."
        }
        Proof::Members => {
            "Lifted from primes, and proved: the elements are members, meet Buchberger's criterion and reduce the input to zero."
        }
        Proof::Homogeneous => {
            "Lifted from primes, and proved: a basis for the homogenised input meets Buchberger's criterion, reduces that input to zero, and has the leading monomials of a prime."
        }
        Proof::Flat => {
            "Proved: the solutions with those values are a complete intersection, so the kept variables satisfy no equation."
        }
        Proof::Conversion => "Proved by an exact change of order from the grevlex basis.",
        Proof::Lifted => {
            "Lifted from primes, and proved: each element has the normal form 0 by the grevlex basis, and the standard monomials are independent modulo a prime."
        }
        Proof::UnitCofactor => {
            "Membership certificate: a power of it times a cofactor is in the last level, the ideal is radical, and the cofactor vanishes on none of its components."
        }
        Proof::NormalForm => "Membership certificate: its exact normal form by the grevlex basis is 0.",
        Proof::Probable => {
            "Probable and not proved, as proof: false allows. Checks modulo random primes were accepted."
        }
    }
}

/// One row a polynomial. `eliminated` names the variable of each round.
fn levels_table(names: &[String], eliminated: &[String], levels: &[Vec<Size>], document: &mut Document) {
    let rows: Vec<(usize, usize, &Size)> = levels
        .iter()
        .enumerate()
        .flat_map(|(level, sizes)| sizes.iter().enumerate().map(move |(index, size)| (level, index, size)))
        .collect();
    let variables: Vec<usize> =
        (0..names.len()).filter(|&variable| rows.iter().any(|row| row.2.degrees[variable] > 0)).take(7).collect();
    let degrees = variables.iter().map(|&variable| (format!("deg {}", names[variable]), Align::Right));
    let columns = [("level".to_owned(), Align::Left)]
        .into_iter()
        .chain(degrees)
        .chain(["terms", "bits"].map(|title| (title.to_owned(), Align::Right)));
    document.table(Table::new(columns).with_rows(rows.len(), MAX_ROWS, |row| {
        let (level, index, size) = rows[row];
        let title = match (level, index) {
            (_, 1..) => String::new(),
            (0, _) => "input".to_owned(),
            _ => format!("without {}", eliminated[level - 1]),
        };
        let degrees = variables.iter().map(|&variable| {
            if size.degrees[variable] == 0 { "·".to_owned() } else { size.degrees[variable].to_string() }
        });
        [title].into_iter().chain(degrees).chain([size.terms.to_string(), size.bits.to_string()]).collect()
    }));
}

impl Presentation for Rectangle {
    fn summary(&self, _: usize) -> Vec<String> {
        let gcd =
            (!self.gcd.is_zero()).then(|| format!("gcd {}", polynomial::summary(&self.gcd, false).swap_remove(0)));
        [counted(self.last().len(), "member")]
            .into_iter()
            .chain(gcd)
            .chain([counted(self.gcd.term_count(), "term")])
            .collect()
    }

    fn describe(&self, document: &mut Document) {
        document.heading(format!("rectangular PRS in {}", print::ring(&self.ring)));
        let eliminated: Vec<String> =
            self.variables.iter().map(|&variable| self.ring.names()[variable].clone()).collect();
        let sizes: Vec<Vec<Size>> =
            self.levels.iter().map(|level| level.iter().map(|entry| Size::of(&entry.value)).collect()).collect();
        if self.gcd.is_zero() {
            document.text("Nothing reached the last level: the pairs share factors, or are too few.");
        } else {
            document.text("Every entry is a member of the ideal. The gcd of the last level is only a candidate, and may have extraneous factors:");
        }
        let is_whole = self.gcd.is_zero() || polynomial::display(&self.gcd, document);
        levels_table(self.ring.names(), &eliminated, &sizes, document);
        if !is_whole {
            document.shortened();
        }
    }
}
