//! A plot's hint and hover, and its picture in SVG, in characters and in LaTeX.

mod characters;
mod labels;
mod latex;
mod svg;

use super::{Align, Document, Presentation, Table};
use crate::algebra::plane::{Kind, Mark};
use crate::diagnostic::counted;
use crate::eval::Value;
use crate::eval::structures::{Answer, Plotted};
use crate::print;

const MAX_ROWS: usize = 12;

/// One picture in two forms.
#[derive(Debug, Clone)]
pub struct Figure {
    /// An element for a page. It needs no style sheet, and its text takes the page's colour.
    pub svg: String,
    pub characters: String,
}

impl Figure {
    /// `None` for a value that is no plot.
    pub fn of(value: &Value) -> Option<Figure> {
        Some(value.downcast::<Answer<Plotted>>()?.figure())
    }

    /// For a Markdown image. That cannot see the page's colour, and grey suits a light theme and a dark one.
    pub fn address(&self) -> String {
        let file = self.svg.replacen("<svg", "<svg xmlns=\"http://www.w3.org/2000/svg\" color=\"gray\"", 1);
        let encode = |byte: u8| match byte {
            _ if byte.is_ascii_alphanumeric() || b".-=,/:".contains(&byte) => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        };
        format!("data:image/svg+xml,{}", file.bytes().map(encode).collect::<String>())
    }
}

/// A `picture` environment, if the value is a plot.
pub fn latex_picture(value: &Value) -> Option<String> {
    Some(latex::picture(&*value.downcast()?))
}

impl Answer<Plotted> {
    fn figure(&self) -> Figure {
        Figure { svg: svg::element(self), characters: characters::lines(self).join("\n") }
    }

    fn title(&self) -> String {
        let noun = if self.work.plot.kind == Kind::Graphs { "graph" } else { "curve" };
        format!("plot of {}", counted(self.entries.len(), noun))
    }

    /// What the marks are. A single curve has none.
    fn marked(&self) -> Option<String> {
        let plot = &self.work.plot;
        let noun = match (plot.kind, &self.entries[..]) {
            (Kind::Curves, [_]) => return None,
            (Kind::Graphs, [only]) if only.shown_poly().is_some_and(|poly| poly.is_zero()) => return None,
            (Kind::Graphs, [_]) => "real root",
            _ => "real intersection",
        };
        let mut text = counted(plot.marks.len(), noun);
        if !plot.overlaps.is_empty() {
            text += " besides a common factor";
        }
        Some(match plot.marks.iter().filter(|mark| mark.place.is_none()).count() {
            0 => text,
            outside => format!("{text}, {outside} outside the window"),
        })
    }
}

impl Presentation for Answer<Plotted> {
    fn summary(&self, _width: usize) -> Vec<String> {
        [self.title()].into_iter().chain(self.marked()).collect()
    }

    fn describe(&self, document: &mut Document) {
        let Plotted { plot, names } = &self.work;
        let numbers = |curves: &[usize]| print::joined(curves.iter().map(|curve| curve + 1), ", ");
        document.heading(self.summary(0).join(" · "));
        document.figure(self.figure());
        let row = |index: usize| {
            let Mark { point, curves, .. } = &plot.marks[index];
            let through = if self.entries.len() > 2 { numbers(curves) } else { String::new() };
            vec![print::rough(&point[0], 7), print::rough(&point[1], 7), through]
        };
        let columns = [(names[0].as_str(), Align::Right), (names[1].as_str(), Align::Right), ("on", Align::Left)];
        document.table(Table::new(columns).with_rows(plot.marks.len(), MAX_ROWS, row));
        if plot.curves.iter().any(|curve| !curve.dots.is_empty()) {
            document.text("A dot is an isolated point, or a part of a curve that is too small to draw.");
        }
    }
}
