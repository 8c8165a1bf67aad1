//! The hints and hovers of exact roots, of a system's solutions and of a single irrational number.

use super::{Align, Document, Presentation, Table, WIDTH};
use crate::algebra::algebraic::Real;
use crate::algebra::budget;
use crate::algebra::solving::{Points, Solutions};
use crate::diagnostic::counted;
use crate::eval::structures::{Answer, Roots};
use crate::eval::{Irrational, Value};
use crate::print::{self, Style};

const MAX_ROWS: usize = 16;

/// What a hover may spend on the polynomial of one number.
const WORK_FOR_EXACT_FORM: f64 = 3e7;

/// A short fraction as it is, and any other real number in decimals.
pub fn rough(value: &Value, digits: u64) -> String {
    let short = (!value.is_irrational()).then(|| value.within(Style::Pretty, digits as usize + 3)).flatten();
    short.or_else(|| Some(print::rough(&value.as_real()?, digits))).unwrap_or_else(|| value.brief(Style::Pretty, 30))
}

/// Radicals for a quadratic, and otherwise the printed form. `None` if that is long, or long to find.
fn exact(value: &Value, width: usize) -> Option<String> {
    let Value::Irrational(irrational) = value else { return value.within(Style::Pretty, width) };
    let root = budget::attempt(WORK_FOR_EXACT_FORM, || irrational.number.root()).ok()??;
    print::radicals(root).or_else(|| print::root_within(root, &irrational.ring, Style::Pretty, width))
}

/// As many items as fit a width after a lead, with fewer digits first and then fewer items.
fn listed(lead: &str, count: usize, width: usize, item: impl Fn(usize, u64) -> String) -> String {
    let line = |shown: usize, digits: u64| {
        // Not an ellipsis, with which only the hint of a running statement ends.
        let rest = if shown < count { format!(", {} more", count - shown) } else { String::new() };
        format!("{lead}: {}{rest}", print::joined((0..shown).map(|index| item(index, digits)), ", "))
    };
    let all = (3..=7).rev().filter(|_| (1..width / 2).contains(&count)).map(|digits| line(count, digits));
    let some = (1..count.min(width / 5)).rev().map(|shown| line(shown, 3));
    all.chain(some).find(|line| line.chars().count() <= width).unwrap_or_else(|| lead.to_owned())
}

fn multiplicity(multiplicities: &[u64], index: usize) -> String {
    if multiplicities.iter().all(|&multiplicity| multiplicity == 1) {
        String::new()
    } else {
        multiplicities[index].to_string()
    }
}

fn coordinates(point: &Value) -> &[Value] {
    if let Value::List(list) = point { &list.items } else { &[] }
}

pub fn describe_irrational(value: &Value, Irrational { number, .. }: &Irrational, document: &mut Document) {
    document.heading("real algebraic number");
    document.code(format!("≈ {}", print::rough(&Real::Irrational(number.clone()), 30)));
    let Some(root) = budget::attempt(WORK_FOR_EXACT_FORM, || number.root()).ok().flatten() else {
        return document.text("It is exact. Its polynomial is found when it is printed, or by minpoly.");
    };
    let forms = [print::radicals(root), value.root_text(6 * WIDTH)].into_iter().flatten();
    forms.for_each(|form| document.code(super::polynomial::wrapped(&form)));
    document.text(format!(
        "It is real root {} from the left of an irreducible polynomial of degree {}.",
        root.rank + 1,
        root.degree()
    ));
}

impl Answer<Roots> {
    fn noun(&self) -> &'static str {
        if self.ring.is_real() && !self.work.are_complex { "real root" } else { "root" }
    }

    /// With `digits` 0, as the entry has it.
    fn complex(&self, index: usize, digits: u64, sign: &str) -> String {
        let parts = coordinates(&self.entries[index]).iter();
        let shown = |part: &Value| if digits == 0 { part.brief(Style::Pretty, 34) } else { rough(part, digits) };
        let [re, im] = &parts.map(shown).collect::<Vec<_>>()[..] else { return String::new() };
        let (sign, im) = im.strip_prefix('-').map_or((sign, im.as_str()), |im| ("-", im));
        match (re.as_str(), if im == "1" { "" } else { im }) {
            (_, "0") => re.clone(),
            ("0", im) => format!("{}{im}i", sign.trim_matches('+')),
            (_, im) => format!("{re} {sign} {im}i"),
        }
    }
}

impl Presentation for Answer<Roots> {
    fn summary(&self, width: usize) -> Vec<String> {
        let lead = counted(self.entries.len(), self.noun());
        if self.work.are_complex {
            let is_upper =
                |index: &usize| coordinates(&self.entries[*index])[1].as_poly().is_some_and(|im| !im.is_negative());
            let upper: Vec<usize> = (0..self.entries.len()).filter(is_upper).collect();
            return vec![listed(&lead, upper.len(), width, |index, digits| self.complex(upper[index], digits, "±"))];
        }
        let whole = Value::list(self.entries.clone())
            .within(Style::Pretty, width.saturating_sub(2))
            .filter(|text| !text.contains('≈'));
        vec![match whole {
            Some(text) if !self.entries.is_empty() => format!("= {text}"),
            _ => listed(&lead, self.entries.len(), width, |index, digits| rough(&self.entries[index], digits)),
        }]
    }

    fn describe(&self, document: &mut Document) {
        let Roots { are_complex, degree, multiplicities } = &self.work;
        let field =
            if self.ring.is_real() { String::new() } else { format!(" in {}", print::domain(self.ring.domain())) };
        document.heading(format!("{}{field}", counted(self.entries.len(), &format!("distinct {}", self.noun()))));
        let columns =
            [("i", Align::Right), ("root", Align::Left), ("exactly", Align::Left), ("multiplicity", Align::Right)];
        document.table(Table::new(columns).with_rows(self.entries.len(), MAX_ROWS, |index| {
            let root = &self.entries[index];
            let shown = if *are_complex { self.complex(index, 0, "+") } else { rough(root, 12) };
            let exactly = (!are_complex)
                .then(|| exact(root, 48).unwrap_or_else(|| "‹long›".to_owned()))
                .filter(|text| *text != shown);
            vec![(index + 1).to_string(), shown, exactly.unwrap_or_default(), multiplicity(multiplicities, index)]
        }));
        document.end_answer();
        let others = *degree as u64 - multiplicities.iter().sum::<u64>();
        if *are_complex {
            document.text(
                "The real roots were isolated exactly, and each other one lies in a disc that holds no second root.",
            );
        } else if others > 0 {
            let (others, advice) = (counted(others, "other root"), "not real, and complex_roots gives them");
            document.text(format!(
                "The {others} {}.",
                if self.ring.is_real() { format!("are {advice}") } else { "lie in extensions".to_owned() }
            ));
        }
    }
}

impl Answer<Solutions> {
    fn is_real(&self) -> bool {
        matches!(self.work.points, Points::Real(_))
    }

    fn count(&self) -> String {
        counted(self.work.count, if self.is_real() { "complex solution" } else { "solution" })
            + if self.is_real() { "" } else { " in the algebraic closure" }
    }
}

impl Presentation for Answer<Solutions> {
    fn summary(&self, width: usize) -> Vec<String> {
        let point = |index: usize, digits: u64| match coordinates(&self.entries[index]) {
            [only] => rough(only, digits),
            all => format!("({})", print::joined(all.iter().take(width / 2).map(|value| rough(value, digits)), ", ")),
        };
        match (self.entries.len(), self.work.count) {
            (_, 0) => vec!["no solution".to_owned()],
            (0, _) if self.is_real() => vec!["no real solution".to_owned(), format!("{} complex", self.work.count)],
            (0, _) => vec!["no solution in the field".to_owned()],
            (count, _) => vec![listed(&counted(count, "point"), count, width, point)],
        }
    }

    fn describe(&self, document: &mut Document) {
        let Solutions { variables, multiplicities, count, degree, .. } = &self.work;
        let names: Vec<&str> = variables.iter().map(|&variable| self.ring.names()[variable].as_str()).collect();
        document.heading(match self.is_real() {
            true => counted(self.entries.len(), "real solution"),
            false => format!("{} over {}", counted(self.entries.len(), "solution"), print::domain(self.ring.domain())),
        });
        document
            .facts([self.count()].into_iter().chain((degree > count).then(|| format!("{degree} with multiplicities"))));
        let (shown, digits) = (names.len().min(10), (WIDTH / names.len()).saturating_sub(8).clamp(3, 10) as u64);
        let titles = ["i"].into_iter().chain(names[..shown].iter().copied()).chain(["multiplicity"]);
        document.table(Table::new(titles.map(|title| (title, Align::Right))).with_rows(
            self.entries.len(),
            MAX_ROWS,
            |index| {
                let values = coordinates(&self.entries[index])[..shown].iter().map(|value| rough(value, digits));
                [(index + 1).to_string()]
                    .into_iter()
                    .chain(values)
                    .chain([multiplicity(multiplicities, index)])
                    .collect()
            },
        ));
        let all = self
            .entries
            .iter()
            .enumerate()
            .flat_map(|(index, point)| coordinates(point).iter().zip(&names).map(move |pair| (index, pair)));
        let inexact: Vec<_> = all
            .filter(|(_, (value, _))| {
                value.is_irrational() || value.within(Style::Pretty, digits as usize + 3).is_none()
            })
            .collect();
        let found = inexact
            .iter()
            .take(MAX_ROWS)
            .map_while(|(index, (value, name))| Some((index + 1, name, exact(value, WIDTH - 16)?)));
        let found: Vec<_> = found.collect();
        let columns = [("i", Align::Right), ("exactly", Align::Left)];
        document.table(Table::new(columns).with_rows(found.len(), MAX_ROWS, |row| {
            let (number, name, text) = &found[row];
            vec![number.to_string(), format!("{name} = {text}")]
        }));
        document.end_answer();
        document.text(match self.work.separation() {
            _ if *count == 0 => "1 lies in the ideal of the equations.".to_owned(),
            Some((form, bits)) => format!(
                "The values of {} are the roots of a polynomial of degree {count}, with coefficients of {}. The coordinates are quotients of \
                 polynomials in that value, and were put into each equation exactly. The Gröbner basis allows no further solution.",
                print::brief(&form, Style::Pretty, 40),
                counted(bits, "bit")
            ),
            None => "Found from the lexicographic basis, one variable after another.".to_owned(),
        });
        if found.len() < inexact.len() || shown < names.len() || self.entries.len() > MAX_ROWS {
            document.shortened();
        }
    }
}
