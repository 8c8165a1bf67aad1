//! A plot in Braille patterns, which have two by four dots to a character.

use super::labels::{self, MOST_IN_LEGEND};
use crate::algebra::plane::{CANVAS, Place};
use crate::eval::structures::{Answer, Plotted};
use crate::render::document::{Align, pad};
use unicode_width::UnicodeWidthStr;

/// A character is about twice as high as wide, so this has the shape of the canvas.
const COLUMNS: usize = 48;
const ROWS: usize = 18;

/// The empty pattern is as wide as the others even where they come from another font, and a space is not.
const BLANK: char = '\u{2800}';
const BITS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

/// The row from the top and the column, of the dots.
fn dot_at([x, y]: Place) -> (usize, usize) {
    let among = |share: f64, count: usize| ((share * count as f64) as usize).min(count - 1);
    (among(1.0 - y / CANVAS[1], 4 * ROWS), among(x / CANVAS[0], 2 * COLUMNS))
}

fn canvas(plotted: &Plotted) -> [[char; COLUMNS]; ROWS] {
    let (plot, mut patterns) = (&plotted.plot, [[0; COLUMNS]; ROWS]);
    for stroke in plot.curves.iter().flat_map(|curve| &curve.strokes) {
        for (row, column) in labels::along(stroke, 3.0).map(dot_at) {
            patterns[row / 4][column / 2] |= BITS[row % 4][column % 2];
        }
    }
    let mut cells = patterns.map(|row| row.map(|bits| char::from_u32(BLANK as u32 + bits).unwrap_or(BLANK)));
    let digit = |(number, place): (usize, Place)| Some((place, char::from_digit(number as u32, 10)?));
    let numbers = labels::numbers(&plot.curves).into_iter().filter_map(digit);
    let dots = plot.curves.iter().flat_map(|curve| &curve.dots).map(|&dot| (dot, '●'));
    let marks = plot.marks.iter().filter_map(|mark| Some((mark.place?, '○')));
    for (place, symbol) in numbers.chain(dots).chain(marks) {
        let (row, column) = dot_at(place);
        cells[row / 4][column / 2] = symbol;
    }
    cells
}

pub fn lines(answer: &Answer<Plotted>) -> Vec<String> {
    let (plotted, [horizontal, vertical]) = (&answer.work, &answer.work.plot.axes);
    let heights = Vec::from_iter(labels::ticks(vertical).map(|(y, label)| (dot_at([0.0, y]).0 / 4, label)));
    let margin = heights.iter().map(|tick| tick.1.width()).max().unwrap_or(0) + 1;
    let ([across, up], indent) = (labels::axis_titles(plotted), " ".repeat(margin));
    let mut lines = vec![format!("{indent}{up}")];
    for (row, cells) in canvas(plotted).iter().enumerate() {
        let side = match heights.iter().find(|tick| tick.0 == row) {
            Some((_, label)) => pad(label, margin - 1, Align::Right) + " ┤",
            None => format!("{indent}│"),
        };
        lines.push(side + String::from_iter(cells).trim_end_matches(BLANK));
    }
    let (mut rule, mut below) = (['─'; COLUMNS], String::new());
    for (x, label) in labels::ticks(horizontal) {
        let column = dot_at([x, 0.0]).1 / 2;
        let start = (margin + 1 + column).saturating_sub(label.width() / 2);
        if below.is_empty() || start > below.width() {
            rule[column] = '┬';
            below = pad(&below, start, Align::Left) + &label;
        }
    }
    lines.extend([format!("{indent}└{} {across}", String::from_iter(rule)), below]);
    let is_numbered = |index: usize| answer.entries.len() > 1 && index < MOST_IN_LEGEND;
    let key = |index: usize| if is_numbered(index) { format!("{}  ", index + 1) } else { String::new() };
    lines
        .extend(labels::legend(answer).iter().enumerate().map(|(index, line)| format!("{indent}{}{line}", key(index))));
    lines.extend(answer.marked().map(|marked| format!("{indent}○  {marked}")));
    lines
}
