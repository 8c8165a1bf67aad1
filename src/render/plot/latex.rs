//! A plot in LaTeX's own `picture` environment, which needs no package.

use super::labels::{self, MOST_IN_LEGEND};
use crate::algebra::plane::{CANVAS, Place, distance};
use crate::eval::structures::{Answer, Plotted};
use crate::render::typeset::escape_latex;

/// LaTeX sets a line as a row of small squares, and holds those of a whole page in memory.
const MOST_SQUARES: f64 = 12_000.0;

/// In pixels, between two squares.
const FINEST_PITCH: f64 = 0.7;

fn put([x, y]: Place, what: &str) -> String {
    format!("\\put({x:.1},{y:.1}){{{what}}}\n")
}

fn text(place: Place, side: &str, text: &str) -> String {
    put(place, &format!("\\makebox(0,0)[{side}]{{\\footnotesize {}}}", escape_latex(text)))
}

fn frame(plotted: &Plotted) -> String {
    let ([width, height], [horizontal, vertical]) = (CANVAS, &plotted.plot.axes);
    let column = |x: f64, length: f64| put([x, 0.0], &format!("\\line(0,1){{{length}}}"));
    let row = |y: f64, length: f64| put([0.0, y], &format!("\\line(1,0){{{length}}}"));
    let mut tex = String::from("\\linethickness{0.2pt}\n");
    tex.extend([0.0, width].into_iter().chain(labels::zero(horizontal)).map(|x| column(x, height)));
    tex.extend([0.0, height].into_iter().chain(labels::zero(vertical)).map(|y| row(y, width)));
    tex.extend(labels::ticks(horizontal).map(|(x, label)| column(x, 5.0) + &text([x, -6.0], "t", &label)));
    tex.extend(labels::ticks(vertical).map(|(y, label)| row(y, 5.0) + &text([-6.0, y], "r", &label)));
    let [across, up] = labels::axis_titles(plotted);
    tex + &text([width, -24.0], "tr", &across) + &text([0.0, height + 8.0], "bl", &up)
}

pub fn picture(answer: &Answer<Plotted>) -> String {
    let (plot, mut tex) = (&answer.work.plot, frame(&answer.work) + "\\linethickness{0.8pt}\n");
    let segments = || plot.curves.iter().flat_map(|curve| &curve.strokes).flat_map(|stroke| stroke.windows(2));
    let length: f64 = segments().map(|ends| distance(ends[0], ends[1])).sum();
    let (pitch, mut owed) = ((length / MOST_SQUARES).max(FINEST_PITCH), 0.0);
    for ends in segments() {
        owed += distance(ends[0], ends[1]) / pitch;
        if owed >= 1.0 {
            let ([a, b], [c, d], squares) = (ends[0], ends[1], owed.floor());
            tex += &format!(
                "\\qbezier[{squares}]({a:.1},{b:.1})({:.2},{:.2})({c:.1},{d:.1})\n",
                (a + c) / 2.0,
                (b + d) / 2.0
            );
            owed -= squares;
        }
    }
    tex.extend(plot.curves.iter().flat_map(|curve| &curve.dots).map(|&dot| put(dot, "\\circle*{6}")));
    tex.extend(plot.marks.iter().filter_map(|mark| mark.place).map(|place| put(place, "\\circle{11}")));
    let numbers = labels::numbers(&plot.curves);
    tex.extend(numbers.iter().map(|(number, [x, y])| text([x + 4.0, y + 4.0], "bl", &number.to_string())));
    let mut height = -30.0;
    for (index, line) in labels::legend(answer).iter().enumerate() {
        height -= 18.0;
        if answer.entries.len() > 1 && index < MOST_IN_LEGEND {
            tex += &text([4.0, height], "l", &(index + 1).to_string());
        }
        tex += &text([24.0, height], "l", line);
    }
    if let Some(marked) = answer.marked() {
        height -= 18.0;
        tex += &(put([8.0, height], "\\circle{11}") + &text([24.0, height], "l", &marked));
    }
    let (bottom, [width, top]) = (height - 10.0, [CANVAS[0] + 100.0, CANVAS[1] + 26.0]);
    format!(
        "{{\\setlength{{\\unitlength}}{{0.6pt}}\\begin{{picture}}({width},{})(-80,{bottom})\n{tex}\\end{{picture}}}}",
        top - bottom
    )
}
