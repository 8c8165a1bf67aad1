//! The hint and hover of a plain list or matrix.

use super::grid::Grid;
use super::{Align, Document, Table, WIDTH, hint};
use crate::algebra::Poly;
use crate::diagnostic::counted;
use crate::eval::Value;
use crate::print::Style;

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
    let parts = if polys.iter().any(|poly| poly.ring().has_only_numbers() && poly.as_integer().is_none()) {
        [Some(counted(items.len(), "rational function")), None, bits]
    } else if items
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
        let entry = |row: usize, column: usize| entries(&items[row])[column].clone();
        Grid { rows, columns, entry }.draw(WIDTH - 4, |_| None, document)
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
