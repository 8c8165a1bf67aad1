//! A plain matrix: its entries if they fit, else the pattern of a sparse one, else its corners.

use super::document::{pad, shown_indices};
use super::typeset::escape_html;
use super::{Align, Document, Medium, html, room};
use crate::eval::Value;
use crate::print::{self, Style};
use unicode_width::UnicodeWidthStr;

const MAX_ROWS: usize = 24;
const MAX_ORDER_WITH_ROOM: usize = 64;
const ENTRY_WIDTH: usize = 12;

/// A matrix with more entries than this is not searched for its zeros.
const MAX_ENTRIES_SURVEYED: usize = 1 << 20;

pub struct Grid<F> {
    pub rows: usize,
    pub columns: usize,
    pub entry: F,
}

/// Each row of cells with its index; `None` for the ellipses.
type Cells = Vec<(Option<usize>, Vec<String>)>;

impl<F: Fn(usize, usize) -> Value> Grid<F> {
    /// Adds the matrix, with a note beside any row, and returns whether all of it is shown. `width` is a hover's.
    pub fn draw(&self, width: usize, note: impl Fn(usize) -> Option<String>, document: &mut Document) -> bool {
        let entry_width = room::width((width / self.columns.max(1)).saturating_sub(2).max(ENTRY_WIDTH));
        let (most_rows, mut most_columns, line_width) = match room::medium() {
            Some(_) => (MAX_ORDER_WITH_ROOM, self.columns.min(MAX_ORDER_WITH_ROOM), usize::MAX),
            None => (MAX_ROWS, self.columns.min(width / 3), width),
        };
        let (cells, has_whole_entries) = loop {
            let (cells, has_whole_entries) = self.cells(most_rows, most_columns, entry_width);
            if most_columns <= 3 || aligned(&cells).first().is_none_or(|line| line.width() <= line_width) {
                break (cells, has_whole_entries);
            }
            most_columns -= most_columns.div_ceil(8);
        };
        let is_cut = self.rows > most_rows || self.columns > most_columns;
        // The corners of a band matrix are mostly zeros, and say nothing of it.
        if is_cut && self.draw_pattern(2 * most_rows, room::width(width), document) {
            return false;
        }
        let notes = cells.iter().map(|(row, _)| row.and_then(&note).map_or(String::new(), |note| format!("◂ {note}")));
        if room::medium() == Some(Medium::Html) {
            document.picture(table(&cells, notes));
        } else {
            let lines = bracketed(aligned(&cells)).zip(notes);
            document.drawing(lines.map(|(line, note)| format!("{line}  {note}")).collect());
        }
        has_whole_entries && !is_cut
    }

    fn cells(&self, most_rows: usize, most_columns: usize, entry_width: usize) -> (Cells, bool) {
        let (columns, mut are_whole) = (shown_indices(self.columns, most_columns), true);
        let mut cell = |row: Option<usize>, column: Option<usize>| match (row, column) {
            (Some(row), Some(column)) => {
                let value = (self.entry)(row, column);
                are_whole &= value.within(Style::Pretty, entry_width).is_some();
                let text = value.brief(Style::Pretty, entry_width);
                // In all but the smallest matrices, dots for zeros let the pattern show.
                if text == "0" && self.columns > 3 { "·".to_owned() } else { text }
            }
            (Some(_), None) => "⋯".to_owned(),
            (None, Some(_)) => "⋮".to_owned(),
            (None, None) => "⋱".to_owned(),
        };
        let rows = shown_indices(self.rows, most_rows).into_iter();
        let cells = rows.map(|row| (row, columns.iter().map(|&column| cell(row, column)).collect())).collect();
        (cells, are_whole)
    }

    /// Where the nonzero entries are, two rows to a line. Does nothing unless a fifth of the picture is empty.
    fn draw_pattern(&self, most_rows: usize, most_columns: usize, document: &mut Document) -> bool {
        if self.rows * self.columns > MAX_ENTRIES_SURVEYED {
            return false;
        }
        let scale = self.rows.div_ceil(most_rows).max(self.columns.div_ceil(most_columns));
        let (height, width) = (self.rows.div_ceil(scale), self.columns.div_ceil(scale));
        let mut is_filled = vec![vec![false; width]; height.next_multiple_of(2)];
        for (row, column) in (0..self.rows).flat_map(|row| (0..self.columns).map(move |column| (row, column))) {
            let spot = &mut is_filled[row / scale][column / scale];
            *spot = *spot || !(self.entry)(row, column).shown_poly().is_some_and(|entry| entry.is_zero());
        }
        if 5 * is_filled.iter().flatten().filter(|&&spot| spot).count() > 4 * height * width {
            return false;
        }
        let mark = |(&upper, &lower): (&bool, &bool)| ['·', '▀', '▄', '█'][usize::from(upper) + 2 * usize::from(lower)];
        let lines = is_filled.chunks(2).map(|pair| pair[0].iter().zip(&pair[1]).map(mark).collect());
        document.drawing(bracketed(lines.collect()).collect());
        document.text(match scale {
            1 => "▀ is a nonzero entry.".to_owned(),
            _ => format!("▀ is a square of {scale}×{scale} entries that are not all zero."),
        });
        true
    }
}

fn aligned(cells: &Cells) -> Vec<String> {
    let widest = |column: usize| cells.iter().map(|(_, row)| row[column].width()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..cells.first().map_or(0, |(_, row)| row.len())).map(widest).collect();
    let padded = |(cell, &width): (&String, &usize)| pad(cell, width, Align::Right);
    cells.iter().map(|(_, row)| print::joined(row.iter().zip(&widths).map(padded), "  ")).collect()
}

fn bracketed(lines: Vec<String>) -> impl Iterator<Item = String> {
    let last = lines.len().saturating_sub(1);
    lines.into_iter().enumerate().map(move |(index, line)| match index {
        _ if last == 0 => format!("[ {line} ]"),
        0 => format!("⎡ {line} ⎤"),
        _ if index == last => format!("⎣ {line} ⎦"),
        _ => format!("⎢ {line} ⎥"),
    })
}

fn table(cells: &Cells, notes: impl Iterator<Item = String>) -> String {
    let cell =
        |text: &String| if text == "·" { "<td>·</td>".to_owned() } else { format!("<td>{}</td>", html::entry(text)) };
    let row = |((_, row), note): (&(_, Vec<String>), String)| {
        format!("<tr>{}<th>{}</th></tr>", row.iter().map(cell).collect::<String>(), escape_html(&note))
    };
    let rows: String = cells.iter().zip(notes).map(row).collect();
    format!("<div class=\"wide zoomable\"><table class=\"matrix\">{rows}</table></div>")
}
