//! A PRS-matrix in colour, as HTML: a table of its entries, a drawing of its rows, or a map of its blocks.

use super::html;
use super::prs_matrix::r_blocks;
use super::typeset::escape_html;
use crate::algebra::multi_prs::{Block, Layout, PrsMatrix};
use crate::eval::structures::Labelled;
use crate::print::{self, Style};
use std::fmt::Write;

pub const LEGEND: &str = "One colour a member. Strong: predecessor blocks. Pale: successor blocks.";

const MAX_ORDER_OF_TABLE: usize = 40;
const MAX_RECTANGLES: usize = 4000;
/// In a drawing: the parts of rows, and the entries that are written in them.
const MAX_STRIPS: usize = 40_000;
const MAX_ENTRIES: usize = 12_000;
/// The side of an entry in a drawing, and the characters that it holds without squeezing.
const CELL: i64 = 28;
const CHARACTERS_IN_CELL: usize = 4;
/// The hues of `document.css`.
const HUES: usize = 6;

fn class(member: usize, is_home: bool) -> String {
    format!("hue{} {}", member % HUES, if is_home { "predecessor" } else { "successor" })
}

pub fn table(matrix: &Labelled<PrsMatrix>, layout: &Layout) -> Option<String> {
    if layout.rows.len() > MAX_ORDER_OF_TABLE {
        return None;
    }
    let titles = layout.blocks.iter().zip(1..).filter(|(block, _)| block.width > 0);
    let title =
        |(block, number): (&Block, i32)| format!("<th colspan=\"{}\">C{}</th>", block.width, print::subscript(number));
    let mut html = format!("<table class=\"blocks\"><tr><th></th>{}</tr>", titles.map(title).collect::<String>());
    for (index, &row) in layout.rows.iter().enumerate() {
        let mut entries = matrix.inner.coefficients(row).ok()?.into_iter();
        let [note, label] = [matrix.row_note(layout, index), matrix.row_label(row)].map(|text| escape_html(&text));
        let _ = write!(html, "<tr data-note=\"{note}\"><th>{label}</th>");
        for ((position, block), shift) in layout.blocks.iter().enumerate().zip(layout.shifts(row)) {
            let colour = shift.map_or(String::new(), |_| class(row.member, position == row.home));
            for (offset, entry) in entries.by_ref().take(block.width as usize).enumerate() {
                let text = entry.map_or(Some(String::new()), |entry| print::within(entry, Style::Pretty, 40))?;
                let first = if offset == 0 { " first" } else { "" };
                let _ = write!(html, "<td class=\"{colour}{first}\">{}</td>", html::entry(&text));
            }
        }
        html += if row.shift < 0 { "<th>abnormal</th></tr>" } else { "</tr>" };
    }
    Some(html + "</table>")
}

/// Every row, darker where its coefficients lie, and with those written in unless they are very many.
pub fn rows(matrix: &Labelled<PrsMatrix>, layout: &Layout) -> Option<String> {
    let printed = |source: &std::sync::Arc<crate::algebra::Univariate>| -> Vec<String> {
        source.coefficients().iter().map(|entry| print::brief(entry, Style::Pretty, 12)).collect()
    };
    let sources: Vec<Vec<String>> = matrix.inner.sources().iter().map(printed).collect();
    let (mut drawn, mut written, mut strips, mut entries) = (String::new(), String::new(), 0, 0);
    let side = CELL * layout.rows.len() as i64;
    for (index, &row) in layout.rows.iter().enumerate() {
        let (top, source, mut left) = (CELL * index as i64, &sources[row.member], 1);
        let strip = |class: &str, from: i64, to: i64| {
            format!("<path class=\"{class}\" d=\"M{} {top}H{}v{CELL}H{0}\"/>", CELL * from, CELL * to)
        };
        let _ = write!(drawn, "<g data-note=\"{}\">", escape_html(&matrix.row_note(layout, index)));
        for ((position, block), shift) in layout.blocks.iter().enumerate().zip(layout.shifts(row)) {
            if let Some(shift) = shift {
                // The offset at which the constant term would lie.
                let origin = shift - block.base;
                let (from, to) = (origin.max(0), (origin + source.len() as i64).min(block.width));
                let colour = class(row.member, position == row.home);
                drawn += &strip(&colour, left, left + block.width);
                if from < to {
                    drawn += &strip(&colour, left + from, left + to);
                }
                (strips, entries) = (strips + 1, entries + (from..to).count());
                for offset in (from..to).filter(|_| entries <= MAX_ENTRIES) {
                    written += &entry(&source[(offset - origin) as usize], CELL * (left + offset), top);
                }
            }
            left += block.width;
        }
        written += &entry(&matrix.row_label(row), 0, top);
        let _ = write!(drawn, "<rect class=\"row\" y=\"{top}\" width=\"{side}\" height=\"{CELL}\"/></g>");
        if strips > MAX_STRIPS {
            return None;
        }
    }
    let written = if entries <= MAX_ENTRIES { written.as_str() } else { "" };
    Some(svg(matrix, "rows", side, &format!("{drawn}<g class=\"entries\">{written}</g>")))
}

fn entry(text: &str, left: i64, top: i64) -> String {
    let squeezed = match text.chars().count() {
        ..=CHARACTERS_IN_CELL => String::new(),
        _ => format!(" textLength=\"{}\" lengthAdjust=\"spacingAndGlyphs\"", CELL - 2),
    };
    format!("<text x=\"{}\" y=\"{}\"{squeezed}>{}</text>", left + CELL / 2, top + 2 * CELL / 3, escape_html(text))
}

/// Each block as a rectangle, to scale.
pub fn map(matrix: &Labelled<PrsMatrix>, layout: &Layout) -> Option<String> {
    let (mut shapes, mut top, mut count) = (String::new(), 0, 0);
    for rows in r_blocks(layout) {
        let shifts: Vec<_> = rows.iter().map(|&row| layout.shifts(row)).collect();
        let mut left = 1;
        for (position, block) in layout.blocks.iter().enumerate() {
            let height = shifts.iter().filter(|shifts| shifts[position].is_some()).count();
            if height > 0 {
                let (class, width) = (class(rows[0].member, position == rows[0].home), block.width);
                let _ = write!(
                    shapes,
                    "<rect class=\"{class}\" x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\"/>"
                );
                count += 1;
            }
            left += block.width;
        }
        top += rows.len();
        if count > MAX_RECTANGLES {
            return None;
        }
    }
    Some(svg(matrix, "map", top as i64, &shapes))
}

fn svg(matrix: &Labelled<PrsMatrix>, class: &str, side: i64, shapes: &str) -> String {
    let label = escape_html(&matrix.title());
    format!(
        "<svg class=\"{class}\" role=\"img\" aria-label=\"The blocks of {label}\" viewBox=\"0 0 {side} {side}\">{shapes}</svg>"
    )
}
