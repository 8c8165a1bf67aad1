//! The hints and hovers of what holds on pieces of the real line: root counts, signs and stability.

use super::{Align, Document, Presentation, Table};
use crate::algebra::algebraic::Real;
use crate::algebra::signs::Pieces;
use crate::algebra::{Poly, gcd};
use crate::diagnostic::counted;
use crate::eval::Value;
use crate::eval::structures::{Answer, Minors, RootCounts, Signs};
use crate::print::{self, Style, superscript};
use std::cmp::Ordering;
use std::ops::RangeInclusive;

const MAX_ROWS: usize = 21;

/// A short fraction or radical as it is, and any other point in decimals.
fn point(real: &Real, digits: u64) -> String {
    let exact = match real {
        Real::Rational((above, below)) if above.bits() + below.bits() < 200 => {
            Some(if below.is_one() { above.to_string() } else { format!("{above}/{below}") })
        }
        Real::Irrational(number) => number.short_root().and_then(|root| print::radicals(root)),
        Real::Rational(_) => None,
    };
    exact.filter(|text| text.chars().count() as u64 <= 2 * digits).unwrap_or_else(|| print::rough(real, digits))
}

impl<T> Pieces<T> {
    /// The condition for a run of pieces.
    fn run(&self, name: &str, pieces: RangeInclusive<usize>, digits: u64) -> String {
        let (first, last) = pieces.into_inner();
        let low = first.checked_sub(1).map(|piece| point(&self.points[piece / 2], digits));
        let high = self.points.get(last / 2).map(|end| point(end, digits));
        let below = |piece: usize| if piece % 2 == 1 { '≤' } else { '<' };
        match (low, high) {
            (None, None) => format!("all {name}"),
            (Some(low), _) if first == last && first % 2 == 1 => format!("{name} = {low}"),
            (Some(low), None) => format!("{name} {} {low}", if first % 2 == 1 { '≥' } else { '>' }),
            (None, Some(high)) => format!("{name} {} {high}", below(last)),
            (Some(low), Some(high)) => format!("{low} {} {name} {} {high}", below(first), below(last)),
        }
    }

    /// The runs of pieces whose values pass a test.
    fn runs(&self, passes: impl Fn(&T) -> bool) -> Vec<RangeInclusive<usize>> {
        let pieces: Vec<usize> = (0..self.values.len()).filter(|&piece| passes(&self.values[piece])).collect();
        pieces.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..=run[run.len() - 1]).collect()
    }

    /// Where a test passes, as closely as fits a width; `None` if nowhere.
    fn condition(&self, name: &str, width: usize, passes: impl Fn(&T) -> bool) -> Option<String> {
        let runs = Some(self.runs(passes)).filter(|runs| !runs.is_empty())?;
        let text = |digits: u64| {
            let text = print::joined(runs.iter().map(|run| self.run(name, run.clone(), digits)), ", ");
            let are_points = runs.iter().all(|run| run.start() == run.end() && run.end() % 2 == 1);
            if are_points { text.replace(&format!(", {name} ="), ",") } else { text }
        };
        let mut texts = (3..=7).rev().filter(|_| runs.len() <= width).map(text);
        Some(
            texts
                .find(|text| text.chars().count() <= width)
                .unwrap_or_else(|| format!("{} of {name}", counted(runs.len(), "range"))),
        )
    }

    /// The exact form of each point that the tables show in decimals.
    fn explain_points(&self, value: &Value, document: &mut Document) {
        let Value::List(points) = value else { return };
        let exact = self
            .points
            .iter()
            .zip(&points.items)
            .filter(|(real, value)| value.is_irrational() && !point(real, 10).contains('√'));
        let lines = exact
            .take(4)
            .filter_map(|(real, value)| Some(format!("{} is {}", point(real, 10), value.root_text(2 * super::WIDTH)?)));
        lines.for_each(|line| document.code(super::polynomial::wrapped(&line)));
    }
}

fn roots(count: i64) -> String {
    if count < 0 { "f = 0".to_owned() } else { counted(count, "root") }
}

impl Presentation for Answer<RootCounts> {
    fn summary(&self, width: usize) -> Vec<String> {
        let (pieces, name) = (&self.work.pieces, &self.ring.names()[self.work.parameter]);
        let counts = std::collections::BTreeSet::from_iter(pieces.values.iter().copied());
        let part = |(position, &count): (usize, &i64)| {
            let lead = if position == 0 || count < 0 { roots(count) } else { count.to_string() };
            let condition = pieces.condition(name, width.saturating_sub(lead.len() + 5), |other| *other == count)?;
            Some(if position > 0 && position + 1 == counts.len() {
                format!("else {lead}")
            } else {
                format!("{lead} for {condition}")
            })
        };
        super::hint::as_far_as_fits(counts.iter().rev().enumerate().filter_map(part), width)
    }

    fn describe(&self, document: &mut Document) {
        let (RootCounts { main, parameter, pieces }, names) = (&self.work, self.ring.names());
        document.heading(format!("distinct real roots in {}, by {}", names[*main], names[*parameter]));
        let all: Vec<usize> = (0..pieces.values.len()).collect();
        let runs: Vec<&[usize]> = all.chunk_by(|a, b| pieces.values[*a] == pieces.values[*b]).collect();
        document.table(Table::new([("where", Align::Left), ("roots", Align::Right)]).with_rows(
            runs.len(),
            MAX_ROWS,
            |row| {
                let (run, count) = (runs[row][0]..=runs[row][runs[row].len() - 1], pieces.values[runs[row][0]]);
                vec![
                    pieces.run(&names[*parameter], run, 10),
                    if count < 0 { "every number".to_owned() } else { count.to_string() },
                ]
            },
        ));
        pieces.explain_points(&self.entries[0], document);
        document.end_answer();
        document.text(
            "The count can change only where the leading coefficient or the discriminant vanishes. At an irrational point it comes \
             from the signs of the Sturm-Habicht sequence.",
        );
    }
}

fn sign(sign: Ordering) -> &'static str {
    ["-", "0", "+"][(sign as i32 + 1) as usize]
}

impl Presentation for Answer<Signs> {
    fn summary(&self, width: usize) -> Vec<String> {
        let (Signs { polys, variable, pieces }, names) = (&self.work, self.ring.names());
        let lead = if polys.len() == 1 { "> 0" } else { "all > 0" };
        let room = width.saturating_sub(lead.len() + 5);
        let condition = pieces.condition(&names[*variable], room, |signs| signs.iter().all(|sign| sign.is_gt()));
        vec![
            condition.map_or(format!("never {lead}"), |condition| format!("{lead} for {condition}")),
            counted(pieces.points.len(), "point"),
        ]
    }

    fn describe(&self, document: &mut Document) {
        const MOST_COLUMNS: usize = 8;
        let (Signs { polys, variable, pieces }, names) = (&self.work, self.ring.names());
        document.heading(format!("signs of {} on the real line", counted(polys.len(), "polynomial")));
        let shown = polys.len().min(MOST_COLUMNS);
        let title = |(index, poly): (usize, &Poly)| {
            print::within(poly, Style::Pretty, 50 / shown)
                .unwrap_or_else(|| format!("F{}", print::subscript(index + 1)))
        };
        let titles = polys[..shown].iter().enumerate().map(|entry| (title(entry), Align::Right));
        let table = Table::new([("where".to_owned(), Align::Left)].into_iter().chain(titles));
        document.table(table.with_rows(pieces.values.len(), MAX_ROWS, |piece| {
            let signs = pieces.values[piece][..shown].iter().map(|&own| sign(own).to_owned());
            [pieces.run(&names[*variable], piece..=piece, 10)].into_iter().chain(signs).collect()
        }));
        pieces.explain_points(&self.entries[0], document);
        document.end_answer();
        if shown < polys.len() || pieces.values.len() > MAX_ROWS {
            document.shortened();
        }
    }
}

impl Answer<Minors> {
    fn verdict(&self, width: usize) -> Option<String> {
        let (parameter, pieces) = self.work.stability.as_ref()?;
        let Some(parameter) = parameter else {
            return Some(if pieces.values[0] { "stable" } else { "not stable" }.to_owned());
        };
        let name = &self.ring.names()[*parameter];
        let condition = pieces.condition(name, width.saturating_sub(11), |is_stable| *is_stable);
        Some(format!("stable for {}", condition.unwrap_or_else(|| format!("no {name}"))))
    }
}

impl Presentation for Answer<Minors> {
    fn summary(&self, width: usize) -> Vec<String> {
        let whole = Value::list(self.entries.clone()).within(Style::Pretty, width.saturating_sub(2));
        let count = counted(self.entries.len(), "minor");
        match self.verdict(width) {
            Some(verdict) => vec![verdict, whole.unwrap_or(count)],
            None => vec![whole.map_or(count, |text| format!("= {text}"))],
        }
    }

    fn describe(&self, document: &mut Document) {
        const MOST_COLUMNS: usize = 5;
        let (routh, name) = (&self.work.routh, &self.ring.names()[self.work.routh.variable]);
        document.heading(
            self.verdict(super::WIDTH)
                .map_or("Routh's table".to_owned(), |verdict| format!("Routh's table: {verdict}")),
        );
        let (degree, shown) = (routh.minors.len(), routh.rows[0].len().min(MOST_COLUMNS));
        let width = 66 / (shown + 1);
        let titles = ["row".to_owned()]
            .into_iter()
            .chain((1..=shown).map(|column| column.to_string()))
            .chain(["minor".to_owned()]);
        document.table(Table::new(titles.map(|title| (title, Align::Right))).with_rows(degree + 1, MAX_ROWS, |row| {
            let entry = |column: usize| match routh.rows.get(row).and_then(|own| own.get(column)) {
                Some(entry) if row > 1 => quotient(entry, &routh.minors[row - 2], width + 6),
                entry => entry.map_or(String::new(), |entry| print::brief(entry, Style::Pretty, width)),
            };
            let minor = row.checked_sub(1).map(|minor| print::brief(&routh.minors[minor], Style::Pretty, width + 6));
            [format!("{name}{}", superscript(degree - row))]
                .into_iter()
                .chain((0..shown).map(entry))
                .chain(minor)
                .collect()
        }));
        document.end_answer();
        document.text("The rows are the remainder sequence of the even and odd parts, and each minor is the product of the first column from row 2 to its own.");
        if routh.rows.len() <= degree {
            document.text("The table ends at a zero in its first column. The later minors are determinants.");
        }
    }
}

/// In lowest terms.
fn quotient(above: &Poly, below: &Poly, width: usize) -> String {
    let is_short = above.words() + below.words() < 400;
    let Some((above, below)) = is_short.then(|| gcd::lowest_terms(above, below).ok()).flatten() else {
        return "‹long›".to_owned();
    };
    let part = |poly: &Poly, is_bare: bool| {
        let text = print::brief(poly, Style::Pretty, width);
        if is_bare || text.starts_with('‹') { text } else { format!("({text})") }
    };
    match below.is_one() {
        true => part(&above, true),
        false => format!(
            "{}/{}",
            part(&above, above.term_count() == 1),
            part(&below, below.is_number() || below.as_variable().is_some())
        ),
    }
}
