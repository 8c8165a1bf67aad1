//! The hint and hover of a PRS-matrix: its entries if they fit, else their pattern, else a map of
//! its blocks, else its counts. With room it is drawn whole.

use super::document::{pad, shown_indices};
use super::line::{Line, Paint};
use super::{Align, Document, Medium, Presentation, Table, WIDTH, block_picture, multi_prs, room};
use crate::algebra::multi_prs::{Layout, PrsMatrix, Row};
use crate::algebra::{Int, Poly};
use crate::diagnostic::counted;
use crate::eval::Value;
use crate::eval::structures::Labelled;
use crate::print::{self, Style, subscript, superscript};
use unicode_width::UnicodeWidthStr;

const MAX_ORDER_WITH_ENTRIES: usize = 28;
const MAX_LINES: usize = 56;
/// As text, where there is room.
const MAX_ORDER_WITH_ENTRIES_IN_PANEL: usize = 150;
const MAX_LINES_IN_PANEL: usize = 500;

const LABELS: &str = "The labels are the first column; one in brackets stands for 0.";

fn count(count: &Int, noun: &str) -> String {
    counted(Value::Count(count.clone()).brief(Style::Pretty, 15), noun)
}

impl Labelled<PrsMatrix> {
    pub(super) fn title(&self) -> String {
        let matrix = &self.inner;
        format!("M{},{}({})", subscript(matrix.level), subscript(matrix.source_level().0), self.labels[matrix.member])
    }

    fn order(&self) -> String {
        format!("order {}", Value::Count(self.inner.counts.order()).brief(Style::Pretty, 15))
    }

    /// Its value if that is quick to find and short, and otherwise its factors.
    fn lambda(&self) -> String {
        let (multi, lambda) = (&self.inner.multi, &self.inner.counts.lambda);
        let size: f64 = lambda
            .factors()
            .map(|(factor, exponent)| exponent.log2().exp2() * multi.factor_value(factor).words() as f64)
            .sum();
        let short = |poly: &Poly| {
            let text = print::within(poly, Style::Pretty, 20)?;
            Some(if poly.term_count() > 1 { format!("({text})") } else { text })
        };
        let value =
            (size < 200.0).then(|| super::quickly(|| self.inner.lambda())).flatten().and_then(|(above, below)| {
                Some(if below.is_one() { short(&above)? } else { format!("{}/{}", short(&above)?, short(&below)?) })
            });
        format!(
            "λ = {}",
            value.unwrap_or_else(|| multi_prs::product(lambda, |factor| super::sequence::cell(
                multi.factor_value(factor)
            )))
        )
    }

    /// `x²F` for a row with an entry in the polynomial column, and `(F)` for one without.
    pub(super) fn row_label(&self, row: Row) -> String {
        let (name, variable) =
            (&self.labels[row.member], &self.inner.multi.ring().names()[self.inner.multi.variable()]);
        match row.shift {
            _ if row.home > 0 || row.shift < 0 => format!("({name})"),
            0 => name.clone(),
            1 => format!("{variable}{name}"),
            shift => format!("{variable}{}{name}", superscript(shift)),
        }
    }

    /// What is said of a row that is pointed at.
    pub(super) fn row_note(&self, layout: &Layout, index: usize) -> String {
        let row = layout.rows[index];
        let shifts = layout.shifts(row).into_iter().enumerate().skip(row.home + 1);
        let successors: Vec<String> =
            shifts.filter_map(|(block, shift)| shift.map(|_| (block + 1).to_string())).collect();
        let facts = [
            format!("row {}: member {}", index + 1, self.labels[row.member]),
            format!("shift {}", row.shift),
            format!("C-block {}", row.home + 1),
        ];
        let block = |index: Option<usize>| index.map_or("…", |index| &successors[index]);
        let listed = print::joined(shown_indices(successors.len(), 12).into_iter().map(block), ", ");
        let successors = (!successors.is_empty()).then(|| format!("successor in {listed}"));
        let abnormal = (row.shift < 0).then(|| "abnormal".to_owned());
        print::joined(facts.into_iter().chain(successors).chain(abnormal), " · ")
    }
}

impl Presentation for Labelled<PrsMatrix> {
    fn summary(&self, _: usize) -> Vec<String> {
        let counts = &self.inner.counts;
        let abnormal = (!counts.abnormal_rows().is_zero()).then(|| count(&counts.abnormal_rows(), "abnormal row"));
        [self.order(), count(&counts.block_count(), "C-block"), self.lambda()].into_iter().chain(abnormal).collect()
    }

    fn describe(&self, document: &mut Document) {
        let (matrix, counts) = (&self.inner, &self.inner.counts);
        document.heading(format!("PRS-matrix {}", self.title()));
        document.facts(
            self.summary(WIDTH).into_iter().chain([format!("σ = {}", if counts.is_negated { "-1" } else { "+1" })]),
        );
        let source = match matrix.source_level() {
            (level, false) => format!("level {level}"),
            (level, true) => format!(
                "the members part of the way through step {}, whose several divisors allow no earlier matrix",
                level + 1
            ),
        };
        document.text(format!(
            "{} at level {} is σ·λ·det M. The entries come from {source}.",
            self.labels[matrix.member], matrix.level
        ));
        let Ok(layout) = matrix.layout() else {
            counts_table(self, document);
            return document.text("The matrix is too large to build. Its fields work all the same.");
        };
        let zoom_out = match room::medium() {
            Some(Medium::Html) => return picture(self, layout, document),
            Some(Medium::Text { zoom_out, .. }) => zoom_out,
            None => 0,
        };
        let entry = |entry: Option<&Poly>| {
            entry.map_or(Some("·".to_owned()), |entry| print::within(entry, Style::Pretty, room::width(12)))
        };
        let mark =
            |entry: Option<&Poly>| Some(entry.map_or("·", |entry| if entry.is_zero() { "0" } else { "■" }).to_owned());
        let most = if room::medium().is_some() { MAX_ORDER_WITH_ENTRIES_IN_PANEL } else { MAX_ORDER_WITH_ENTRIES };
        if let Some(lines) =
            (zoom_out == 0 && layout.rows.len() <= most).then(|| drawing(self, layout, entry, " ")).flatten()
        {
            document.painted_drawing(lines);
            return document.text(format!("{LABELS} Powers rise to the right."));
        }
        if let Some(lines) = (zoom_out <= 1).then(|| drawing(self, layout, mark, "")).flatten() {
            document.painted_drawing(lines);
            document.text(format!("{LABELS} ■ is a nonzero coefficient."));
        } else if let Some(lines) = block_map(self, layout) {
            document.painted_drawing(lines);
            document.text("A line is an R-block. █ is its predecessor block, and ░ a successor block.");
        } else {
            counts_table(self, document);
        }
        document.shortened();
    }
}

fn picture(matrix: &Labelled<PrsMatrix>, layout: &Layout, document: &mut Document) {
    let table = block_picture::table(matrix, layout);
    if table.is_none() {
        document.shortened();
    }
    let picture = table.or_else(|| block_picture::rows(matrix, layout)).or_else(|| block_picture::map(matrix, layout));
    let Some(picture) = picture else { return counts_table(matrix, document) };
    document.picture(format!("<div class=\"wide zoomable\">{picture}</div>"));
    document.text(format!("{} {LABELS} Powers rise to the right.", block_picture::LEGEND));
}

pub fn r_blocks(layout: &Layout) -> impl Iterator<Item = &[Row]> {
    layout.rows.chunk_by(|a, b| (a.member, a.home) == (b.member, b.home))
}

fn most_lines() -> usize {
    if room::medium().is_some() { MAX_LINES_IN_PANEL } else { MAX_LINES }
}

/// The panel scrolls sideways, and a hover does not.
fn if_it_fits(lines: Vec<Line>) -> Option<Vec<Line>> {
    let is_narrow = |line: &Line| line.text.trim_end().width() <= WIDTH;
    (room::medium().is_some() || lines.len() <= MAX_LINES && lines.iter().all(is_narrow)).then_some(lines)
}

/// Every entry, with rules between the blocks. `None` if an entry or the whole does not fit.
fn drawing(
    matrix: &Labelled<PrsMatrix>,
    layout: &Layout,
    show: impl Fn(Option<&Poly>) -> Option<String>,
    gap: &str,
) -> Option<Vec<Line>> {
    if layout.rows.len() > most_lines() {
        return None;
    }
    let cells = layout
        .rows
        .iter()
        .map(|&row| matrix.inner.coefficients(row).ok()?.into_iter().map(&show).collect::<Option<Vec<_>>>());
    let cells: Vec<Vec<String>> = cells.collect::<Option<_>>()?;
    let widths: Vec<usize> = (0..layout.rows.len() - 1)
        .map(|column| cells.iter().map(|row| row[column].width()).max().unwrap_or(0))
        .collect();
    let label_width = layout.rows.iter().map(|&row| matrix.row_label(row).width()).max().unwrap_or(0);
    let by_block = |cells: &[String]| -> Vec<String> {
        let mut padded = cells.iter().zip(&widths).map(|(cell, &width)| pad(cell, width, Align::Right));
        let spacing = gap.repeat(2);
        layout
            .blocks
            .iter()
            .map(|block| format!("{gap}{}{gap}", print::joined(padded.by_ref().take(block.width as usize), &spacing)))
            .collect()
    };
    let block_widths: Vec<usize> = by_block(&cells[0]).iter().map(|text| text.width()).collect();
    let title = |(block, &width): (usize, &usize)| {
        let titles = [format!("{gap}C-block {}", block + 1), format!("{gap}C{}", block + 1), (block + 1).to_string()];
        let is_last = block + 1 == block_widths.len();
        pad(titles.iter().find(|title| is_last || title.len() <= width).map_or("", String::as_str), width, Align::Left)
    };
    let rule = format!(
        "{}┼{}",
        "─".repeat(label_width + 1),
        print::joined(block_widths.iter().map(|&width| "─".repeat(width)), "┼")
    );
    let titles = print::joined(block_widths.iter().enumerate().map(title), " ");
    let mut lines = vec![Line::painted(format!("{:label_width$}  {titles}", ""), Paint::Faint)];
    for (index, (&row, cells)) in layout.rows.iter().zip(&cells).enumerate() {
        // The pattern of a large matrix has room for rules between types only.
        let starts_block = |above: Row| above.member != row.member || (above.home != row.home && !gap.is_empty());
        if index > 0 && starts_block(layout.rows[index - 1]) {
            lines.push(Line::new(&rule));
        }
        let shifts = layout.shifts(row);
        let has_successor = shifts.iter().skip(row.home + 1).any(Option::is_some);
        let notes = [(row.shift < 0).then_some("abnormal"), has_successor.then_some("successor")];
        let mut line = Line { note: Some(matrix.row_note(layout, index)), ..Line::default() };
        line.push(&pad(&matrix.row_label(row), label_width + 1, Align::Left), None);
        for (block, text) in by_block(cells).iter().enumerate() {
            let paint = if block == row.home { Paint::Predecessor(row.member) } else { Paint::Successor(row.member) };
            line.push("│", None);
            line.push(text, shifts[block].map(|_| paint));
        }
        line.push(&format!("  {}", print::joined(notes.into_iter().flatten(), ", ")), None);
        lines.push(line);
    }
    if_it_fits(lines)
}

/// One line an R-block, and one column a C-block.
fn block_map(matrix: &Labelled<PrsMatrix>, layout: &Layout) -> Option<Vec<Line>> {
    if layout.blocks.len() > room::width(WIDTH) / 3 {
        return None;
    }
    let width = layout.blocks.iter().map(|block| block.width.to_string().len()).max().unwrap_or(0).max(2) + 1;
    let line = |label: &str, cells: Vec<String>, note: &str| {
        format!(
            "{}{}  {note}",
            pad(label, 16, Align::Left),
            print::joined(cells.iter().map(|cell| pad(cell, width, Align::Right)), "")
        )
    };
    let mut lines = vec![
        line("C-block", (1..=layout.blocks.len()).map(|block| block.to_string()).collect(), ""),
        line("width", layout.blocks.iter().map(|block| block.width.to_string()).collect(), ""),
        "─".repeat(16 + width * layout.blocks.len()),
    ];
    for rows in r_blocks(layout) {
        // Null rows come last in a block, so the first row reaches every block that any row does.
        let mark = |(block, shift): (usize, &Option<i64>)| {
            if block == rows[0].home { "█" } else { shift.map_or("·", |_| "░") }.to_owned()
        };
        let abnormal = rows.iter().filter(|row| row.shift < 0).count();
        let label = format!("{} {}", pad(&matrix.labels[rows[0].member], 4, Align::Left), counted(rows.len(), "row"));
        let note = if abnormal > 0 { format!("{abnormal} abnormal") } else { String::new() };
        lines.push(line(&label, layout.shifts(rows[0]).iter().enumerate().map(mark).collect(), &note));
    }
    if_it_fits(lines.into_iter().map(Line::new).collect())
}

fn counts_table(matrix: &Labelled<PrsMatrix>, document: &mut Document) {
    let (multi, counts) = (&matrix.inner.multi, &matrix.inner.counts);
    let number = |number: &Int| Value::Count(number.clone()).brief(Style::Pretty, 12);
    let rows = matrix
        .labels
        .iter()
        .zip(&counts.rows_by_type)
        .take(8)
        .map(|(label, rows)| format!("{} of {label}", number(rows)));
    document.text(format!(
        "Rows: {}. C-blocks that arise at one step are alike; each owns these rows:",
        print::joined(rows, ", ")
    ));
    let shown = || 0..matrix.labels.len().min(6);
    let titles = ["from step", "C-blocks", "width"]
        .into_iter()
        .chain(shown().map(|k| matrix.labels[k].as_str()))
        .chain(["abnormal"]);
    document.table(Table::new(titles.map(|title| (title, Align::Right))).with_rows(counts.groups.len(), 16, |index| {
        let group = &counts.groups[index];
        let start = [(multi.level_of(group.step) + 1).to_string(), number(&group.blocks), group.width.to_string()];
        let owned = shown().map(|k| (group.normal[k] + group.abnormal[k]).to_string());
        start.into_iter().chain(owned).chain([group.abnormal.iter().sum::<i64>().to_string()]).collect()
    }));
}
