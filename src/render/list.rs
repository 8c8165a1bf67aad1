//! The hint and hover of a plain list or matrix.

use super::document::{pad, shown_indices};
use super::{Align, Document, Table, WIDTH, hint};
use crate::algebra::Poly;
use crate::diagnostic::counted;
use crate::eval::Value;
use crate::print::{self, Style};
use unicode_width::UnicodeWidthStr;

const MAX_ROWS: usize = 24;

/// A matrix with more entries than this is not searched for its longest one.
const MAX_ENTRIES_SURVEYED: usize = 100_000;

fn entries(value: &Value) -> &[Value] {
    if let Value::List(list) = value { &list.items } else { &[] }
}

fn polys(values: &[Value]) -> impl Iterator<Item = &Poly> {
    values.iter().filter_map(|value| if let Value::Poly(poly) = value { Some(&**poly) } else { None })
}

pub fn summary(value: &Value, width: usize) -> Vec<String> {
    let items = entries(value);
    if let Some((rows, columns)) = value.shape() {
        let mut parts = vec![format!("{rows}×{columns} matrix")];
        if rows * columns <= MAX_ENTRIES_SURVEYED {
            let all = || items.iter().flat_map(|row| polys(entries(row)));
            parts.extend(
                all()
                    .map(Poly::total_degree)
                    .max()
                    .filter(|&degree| degree > 0)
                    .map(|degree| format!("deg ≤ {degree}")),
            );
            parts.extend(all().map(Poly::bits).max().map(|bits| counted(bits, "bit")));
        }
        return parts;
    }
    let polys: Vec<&Poly> = polys(items).collect();
    let bits = polys.iter().map(|poly| poly.bits()).max().map(|bits| format!("≤ {}", counted(bits, "bit")));
    let parts = if items
        .iter()
        .all(|item| item.as_real().is_some() || item.shown_poly().is_some_and(|poly| poly.is_number()))
    {
        let last = items.last().map(|last| format!("last {}", last.brief(Style::Pretty, 12)));
        [Some(counted(items.len(), if items.is_empty() { "entry" } else { "number" })), last, bits]
    } else if polys.len() == items.len() {
        let degrees: Vec<i64> = polys.iter().map(|poly| poly.degree(0)).collect();
        let noun = counted(items.len(), "polynomial");
        let degrees = hint::degrees(&degrees, width.saturating_sub(noun.len() + 3));
        [Some(noun), Some(degrees), bits]
    } else {
        [Some(format!("list of {}", counted(items.len(), "entry"))), None, None]
    };
    parts.into_iter().flatten().collect()
}

pub fn describe(value: &Value, document: &mut Document) {
    let items = entries(value);
    let is_whole = if let Some((rows, columns)) = value.shape() {
        document.heading(format!("{rows}×{columns} matrix"));
        let grid = Grid::new(rows, columns, WIDTH - 4, |row, column| entries(&items[row])[column].clone());
        document.drawing(grid.bracketed());
        grid.is_whole
    } else {
        document.heading(format!("list of {}", counted(items.len(), "entry")));
        match value.within(Style::Pretty, WIDTH) {
            Some(text) if polys(items).all(Poly::is_number) => {
                document.code(text);
                true
            }
            _ => table(items, document),
        }
    };
    if !is_whole {
        document.shortened();
    }
}

/// One row an entry. Returns whether every entry is shown whole.
pub fn table(items: &[Value], document: &mut Document) -> bool {
    const VALUE_WIDTH: usize = 52;
    let columns = [
        ("i", Align::Right),
        ("deg", Align::Right),
        ("terms", Align::Right),
        ("bits", Align::Right),
        ("entry", Align::Left),
    ];
    let mut is_whole = items.len() <= MAX_ROWS;
    document.table(Table::new(columns).with_rows(items.len(), MAX_ROWS, |index| {
        let item = &items[index];
        is_whole &= item.within(Style::Pretty, VALUE_WIDTH).is_some();
        let sizes = item.shown_poly().map(|poly| [poly.degree(0), poly.term_count() as i64, poly.bits() as i64]);
        let sizes = sizes.map_or_else(Default::default, |sizes| sizes.map(|size| size.to_string()));
        [(index + 1).to_string()].into_iter().chain(sizes).chain([item.brief(Style::Pretty, VALUE_WIDTH)]).collect()
    }));
    is_whole
}

/// The entries of a matrix in aligned columns, the middle rows and columns left out if need be.
pub struct Grid {
    /// Each line with the index of its row; `None` for the ellipses.
    pub lines: Vec<(Option<usize>, String)>,
    pub is_whole: bool,
}

impl Grid {
    pub fn new(rows: usize, columns: usize, width: usize, entry: impl Fn(usize, usize) -> Value) -> Grid {
        let shown_rows = shown_indices(rows, MAX_ROWS);
        let entry_width = (width / columns.max(1)).saturating_sub(2).max(12);
        let mut most_columns = columns.min(width / 3);
        loop {
            let mut is_whole = rows <= MAX_ROWS && most_columns == columns;
            let mut lines = vec![Vec::new(); shown_rows.len()];
            for column in shown_indices(columns, most_columns) {
                let cell = |row: &Option<usize>| match (row, column) {
                    (Some(row), Some(column)) => {
                        let value = entry(*row, column);
                        is_whole &= value.within(Style::Pretty, entry_width).is_some();
                        matrix_entry(value.brief(Style::Pretty, entry_width), columns)
                    }
                    (Some(_), None) => "⋯".to_owned(),
                    (None, Some(_)) => "⋮".to_owned(),
                    (None, None) => "⋱".to_owned(),
                };
                let cells: Vec<String> = shown_rows.iter().map(cell).collect();
                let widest = cells.iter().map(|cell| cell.width()).max().unwrap_or(0);
                lines.iter_mut().zip(&cells).for_each(|(line, cell)| line.push(pad(cell, widest, Align::Right)));
            }
            let lines: Vec<String> = lines.into_iter().map(|line| print::joined(line, "  ")).collect();
            if most_columns <= 3 || lines.first().is_none_or(|line| line.width() <= width) {
                return Grid { lines: shown_rows.into_iter().zip(lines).collect(), is_whole };
            }
            most_columns -= most_columns.div_ceil(8);
        }
    }

    pub fn bracketed(&self) -> Vec<String> {
        let last = self.lines.len().saturating_sub(1);
        let line = |(index, (_, line)): (usize, &(_, String))| match index {
            _ if last == 0 => format!("[ {line} ]"),
            0 => format!("⎡ {line} ⎤"),
            _ if index == last => format!("⎣ {line} ⎦"),
            _ => format!("⎢ {line} ⎥"),
        };
        self.lines.iter().enumerate().map(line).collect()
    }
}

/// In all but the smallest matrices, dots for zeros let the pattern show.
fn matrix_entry(text: String, columns: usize) -> String {
    if text == "0" && columns > 3 { "·".to_owned() } else { text }
}
