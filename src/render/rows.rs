//! The hovers of a comprehension, and of a subexpression that was evaluated many times.

use super::{Align, Document, Table, WIDTH};
use crate::diagnostic::counted;
use crate::eval::Rows;
use crate::print::{self, Style};

const MAX_ROWS: usize = 24;

/// One row for each index. An entry that is still being computed is a gap.
pub fn describe_rows(subject: &str, rows: &Rows) -> Document {
    let mut document = Document::about(subject);
    document.heading(match rows.done == rows.count {
        true => format!("list of {}", counted(rows.count, "entry")),
        false => format!("{} of {} done", rows.done, counted(rows.count, "row")),
    });
    let width = WIDTH.saturating_sub(12 * rows.names.len()).max(30);
    let columns = rows.names.iter().map(|name| (name.as_str(), Align::Right)).chain([("entry", Align::Left)]);
    let (kept, mut is_whole) = (Vec::from_iter(rows.kept.values()), rows.count <= MAX_ROWS);
    document.table(Table::new(columns).with_rows(kept.len(), MAX_ROWS, |row| {
        let (indices, entry) = kept[row];
        let whole = entry
            .as_ref()
            .and_then(|entry| entry.within(Style::Pretty, width).filter(|_| super::presentation(entry).is_none()));
        is_whole &= whole.is_some() || entry.is_none();
        let shown = whole.or_else(|| {
            super::hint(entry.as_ref()?, false, width).map(|hint| hint.trim_start_matches("= ").to_owned())
        });
        indices
            .iter()
            .map(|index| index.brief(Style::Pretty, 24))
            .chain([shown.unwrap_or_else(|| "…".to_owned())])
            .collect()
    }));
    if !is_whole && rows.done == rows.count {
        document.shortened();
    }
    document
}

/// "1, 4, 9, … · 3 of 10", for rows that are being computed.
pub fn rows_so_far(rows: &Rows, width: usize) -> String {
    let count = format!("{} of {}", rows.done, rows.count);
    let mut room = width.saturating_sub(count.len() + 8);
    let first = rows.kept.values().map_while(|row| {
        let text = row.1.as_ref()?.within(Style::Pretty, room)?;
        room = room.saturating_sub(text.chars().count() + 2);
        Some(text)
    });
    format!("[{}] · {count}", print::joined(first.chain(["…".to_owned()]), ", "))
}

/// Each value with the call or row in which it arose.
pub fn describe_samples(subject: &str, samples: &[(String, String)]) -> Document {
    let mut document = Document::about(subject);
    document.heading(if samples.is_empty() {
        "not evaluated in any of the first calls or rows"
    } else {
        "values in the first calls or rows"
    });
    let row = |row: usize| vec![samples[row].0.clone(), samples[row].1.clone()];
    document.table(Table::new([("in", Align::Left), ("value", Align::Left)]).with_rows(samples.len(), MAX_ROWS, row));
    document
}
