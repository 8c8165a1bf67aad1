//! A plot as SVG. All its looks are attributes, so it shows under any content security policy.

use super::labels::{self, MOST_IN_LEGEND};
use crate::algebra::plane::{CANVAS, Place};
use crate::eval::structures::{Answer, Plotted};
use crate::print::joined;
use crate::render::typeset::escape_html;

/// Each has a contrast of at least 3 to white and to a dark theme's background.
const COLOURS: [&str; MOST_IN_LEGEND] =
    ["#2f86dc", "#dd6b20", "#1f9d63", "#d6519b", "#9470e0", "#a88a00", "#1799a8", "#e05252"];

/// The room to the left of the canvas, above it and to its right.
const LEFT: f64 = 66.0;
const TOP: f64 = 24.0;
const RIGHT: f64 = 30.0;
const LINE_HEIGHT: f64 = 17.0;

fn on_page([x, y]: Place) -> Place {
    [LEFT + x, TOP + CANVAS[1] - y]
}

fn path(places: &[Place]) -> String {
    format!("M{}", joined(places.iter().map(|&place| on_page(place)).map(|[x, y]| format!("{x:.1},{y:.1}")), " "))
}

fn circle(place: Place, looks: &str) -> String {
    let [x, y] = on_page(place);
    format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" {looks}/>")
}

fn text(place: Place, anchor: &str, text: &str) -> String {
    let [x, y] = on_page(place);
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>", escape_html(text))
}

fn grey(path: &str, opacity: f64) -> String {
    format!("<path d=\"{path}\" fill=\"none\" stroke=\"gray\" stroke-opacity=\"{opacity}\"/>")
}

fn stroke(path: &str, colour: &str) -> String {
    format!("<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\"/>")
}

fn ring(place: Place) -> String {
    circle(place, "r=\"5\" fill=\"none\" stroke=\"currentColor\" stroke-width=\"1.5\"")
}

fn frame(plotted: &Plotted) -> String {
    let ([width, height], [horizontal, vertical]) = (CANVAS, &plotted.plot.axes);
    let (column, row) = (|x| path(&[[x, 0.0], [x, height]]), |y| path(&[[0.0, y], [width, y]]));
    let (mut grid, mut words) = (String::new(), String::new());
    for (x, label) in labels::ticks(horizontal) {
        grid += &column(x);
        words += &text([x, -15.0], "middle", &label);
    }
    for (y, label) in labels::ticks(vertical) {
        grid += &row(y);
        words += &text([-6.0, y - 4.0], "end", &label);
    }
    let zeros = labels::zero(horizontal).map(column).into_iter().chain(labels::zero(vertical).map(row));
    let lines: String = zeros.chain([column(0.0), column(width), row(0.0), row(height)]).collect();
    let [across, up] = labels::axis_titles(plotted);
    let titles = text([width, -31.0], "end", &across) + &text([0.0, height + 9.0], "start", &up);
    grey(&grid, 0.18) + &grey(&lines, 0.7) + &words + &titles
}

pub fn element(answer: &Answer<Plotted>) -> String {
    let (plot, mut shapes) = (&answer.work.plot, frame(&answer.work));
    let coloured = || plot.curves.iter().zip(COLOURS.iter().cycle());
    for (curve, colour) in coloured().filter(|(curve, _)| !curve.strokes.is_empty()) {
        shapes += &stroke(&curve.strokes.iter().map(|places| path(places)).collect::<String>(), colour);
    }
    for (curve, colour) in coloured() {
        shapes.extend(curve.dots.iter().map(|&dot| circle(dot, &format!("r=\"3\" fill=\"{colour}\""))));
    }
    shapes.extend(plot.marks.iter().filter_map(|mark| mark.place).map(ring));
    let mut baseline = -31.0;
    for (index, line) in labels::legend(answer).iter().enumerate() {
        baseline -= LINE_HEIGHT;
        let sample = path(&[[0.0, baseline + 4.0], [16.0, baseline + 4.0]]);
        shapes.extend(COLOURS.get(index).map(|colour| stroke(&sample, colour)));
        shapes += &text([24.0, baseline], "start", line);
    }
    if let Some(marked) = answer.marked() {
        baseline -= LINE_HEIGHT;
        shapes += &(ring([8.0, baseline + 4.0]) + &text([24.0, baseline], "start", &marked));
    }
    let (width, height) = (LEFT + CANVAS[0] + RIGHT, TOP + CANVAS[1] - baseline + 8.0);
    format!(
        "<svg class=\"plot\" role=\"img\" aria-label=\"{}\" width=\"{width}\" viewBox=\"0 0 {width} {height}\" \
         fill=\"currentColor\" font-family=\"sans-serif\" font-size=\"12\" stroke-linecap=\"round\" \
         stroke-linejoin=\"round\">{shapes}</svg>",
        answer.title()
    )
}
