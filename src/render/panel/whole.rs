//! A value of any length, a page at a time. Only the entries on a page are built and printed.

use crate::algebra::{Poly, Result};
use crate::eval::Value;
use crate::print::{self, Style};
use crate::render::document::fill;
use crate::render::{Document, Medium, room};

/// All in characters.
const PAGE: usize = 4000;
const RUN_OF_TERMS: usize = 1000;
/// A row of a matrix reads better as one list than as a line for each entry.
const LONGEST_ROW: usize = 8000;
const LEAST_COST_OF_A_LINE: usize = 40;
/// What cannot be cut into terms, such as a number, is given by its size beyond this.
const LONGEST_UNCUT: usize = 40_000;

/// `count` pages, and where the next one starts. A place is the indices of an entry, and then of a term.
pub fn page(value: &Value, from: &[usize], count: usize) -> Result<(Document, Option<Vec<usize>>)> {
    let mut page = Page { room: PAGE.saturating_mul(count.max(1)), ..Page::default() };
    page.add(value, from)?;
    let mut document = Document::default();
    document.code(print::joined(page.formulas.iter().map(|formula| wrapped(formula)), "\n"));
    if page.has_omissions {
        document.text("What is too long to show here is given by its size. “Open the full value” has all of it.");
    }
    Ok((document, page.next))
}

#[derive(Default)]
struct Page {
    formulas: Vec<String>,
    room: usize,
    /// The indices of the entry that is being added.
    path: Vec<usize>,
    next: Option<Vec<usize>>,
    has_omissions: bool,
}

impl Page {
    fn add(&mut self, value: &Value, from: &[usize]) -> Result<()> {
        let (start, inner) = from.split_first().map_or((0, from), |(&start, inner)| (start, inner));
        let is_short_entry = from.is_empty() && !self.path.is_empty();
        let longest = if value.len().is_some() { LONGEST_ROW } else { RUN_OF_TERMS };
        if let Some(text) = is_short_entry.then(|| value.within(Style::Pretty, longest)).flatten() {
            self.begin(&text);
        } else if let Some(length) = value.len() {
            value.check_size()?;
            for index in start..length {
                if self.ends_before(index) {
                    break;
                }
                let entry = match value {
                    Value::Structure(structure) => structure.item(index)?,
                    _ => value.raw_items()?.items[index].clone(),
                };
                self.path.push(index);
                self.add(&entry, if index == start { inner } else { &[] })?;
                self.path.pop();
            }
        } else if let Some(poly) = value.as_poly().filter(|poly| poly.term_count() > 1 && poly.flat_parts().is_none()) {
            self.add_terms(poly, start);
        } else {
            let text = self.printed(value);
            self.begin(&text);
        }
        Ok(())
    }

    fn add_terms(&mut self, poly: &Poly, first: usize) {
        let mut start = first;
        while start < poly.term_count() && !self.ends_before(start) {
            let (mut terms, mut length) = (Vec::new(), 0);
            while let Some(coefficient) = poly.coefficients().get(start + terms.len()).filter(|_| length < RUN_OF_TERMS)
            {
                length += 8 + coefficient.bits() as usize / 3;
                terms.push((poly.exponents(start + terms.len()), coefficient.clone()));
            }
            let count = terms.len();
            let text = self.printed(&Poly::from_terms(poly.ring(), terms, poly.denominator()).into());
            let signed = text.strip_prefix('-').map_or_else(|| format!(" + {text}"), |rest| format!(" - {rest}"));
            match self.formulas.last_mut() {
                _ if start == 0 => self.begin(&text),
                Some(formula) if start > first => *formula += &signed,
                _ => self.formulas.push(signed),
            }
            self.room = self.room.saturating_sub(if start == 0 { 0 } else { text.len() });
            start += count;
        }
    }

    fn printed(&mut self, value: &Value) -> String {
        value.within(Style::Pretty, LONGEST_UNCUT).unwrap_or_else(|| {
            self.has_omissions = true;
            value.brief(Style::Pretty, RUN_OF_TERMS)
        })
    }

    fn begin(&mut self, text: &str) {
        self.room = self.room.saturating_sub(text.len().max(LEAST_COST_OF_A_LINE));
        self.formulas.push(match &self.path[..] {
            [] => text.to_owned(),
            path => format!("[{}] = {text}", print::joined(path.iter().map(|index| index + 1), ", ")),
        });
    }

    /// Whether the page is full. The first place that it has no room for is where the next one starts.
    fn ends_before(&mut self, index: usize) -> bool {
        if self.room == 0 && self.next.is_none() {
            self.next = Some([&self.path[..], &[index]].concat());
        }
        self.room == 0
    }
}

/// A browser breaks lines by itself. Text is broken at signs and commas, and within numbers that fill a line.
fn wrapped(formula: &str) -> String {
    let Some(Medium::Text { width, .. }) = room::medium() else { return formula.to_owned() };
    let broken = formula.replace(" + ", "\n+ ").replace(" - ", "\n- ").replace(", ", ",\n");
    let cut = |piece: &str| -> Vec<String> {
        Vec::from_iter(piece.chars()).chunks(width.saturating_sub(2).max(1)).map(String::from_iter).collect()
    };
    let pieces: Vec<String> = broken.lines().flat_map(cut).collect();
    let indent = if formula.starts_with(' ') { "  " } else { "" };
    indent.to_owned() + &fill(pieces.iter().map(String::as_str), "  ").join("\n")
}
