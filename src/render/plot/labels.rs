//! The words and numbers of a plot, which all its forms share.

use crate::algebra::Int;
use crate::algebra::plane::{Axis, CANVAS, Curve, Kind, Place, distance};
use crate::eval::structures::{Answer, Plotted};
use crate::print::{self, Style};

/// As many as there are colours.
pub const MOST_IN_LEGEND: usize = 8;

const LONGEST_IN_LEGEND: usize = 68;
const LONGEST_NUMBER: usize = 24;

/// digits·10^exponent, without needless zeros.
fn number(digits: &Int, exponent: i64) -> String {
    let text = digits.abs().to_string();
    let (sign, short) = (if digits.is_negative() { "-" } else { "" }, text.trim_end_matches('0'));
    let (size, exponent) = (exponent + text.len() as i64 - 1, exponent + (text.len() - short.len()) as i64);
    let Some((first, rest)) = short.split_at_checked(1) else { return "0".to_owned() };
    let plain = match (size, exponent) {
        (-4..=5, 0..) => format!("{short}{}", "0".repeat(exponent as usize)),
        (0..=5, _) => format!("{}.{}", &short[..=size as usize], &short[size as usize + 1..]),
        (-4..0, _) => format!("0.{}{short}", "0".repeat((-size - 1) as usize)),
        _ if rest.is_empty() => first.to_owned(),
        _ => format!("{first}.{rest}"),
    };
    let cut = if plain.len() > LONGEST_NUMBER { format!("{}…", &plain[..LONGEST_NUMBER]) } else { plain };
    let power = if (-4..=5).contains(&size) { String::new() } else { format!("·10{}", print::superscript(size)) };
    format!("{sign}{cut}{power}")
}

pub fn ticks(axis: &Axis) -> impl Iterator<Item = (f64, String)> {
    axis.ticks.iter().map(|tick| (tick.place, number(&tick.multiple.into(), axis.exponent)))
}

/// Where the coordinate is 0, if that is in view.
pub fn zero(axis: &Axis) -> Option<f64> {
    axis.ticks.iter().find(|tick| tick.multiple == 0 && axis.origin.is_zero()).map(|tick| tick.place)
}

/// What the ticks of each axis measure: "x", or "x - 1" in a narrow window far from 0.
pub fn axis_titles(Plotted { plot, names }: &Plotted) -> [String; 2] {
    [0, 1].map(|index| match &plot.axes[index] {
        axis if axis.origin.is_zero() => names[index].clone(),
        Axis { origin, exponent, .. } => {
            let sign = if origin.is_negative() { '+' } else { '-' };
            format!("{} {sign} {}", names[index], number(&origin.abs(), *exponent))
        }
    })
}

/// A line for each of the first curves, and one for all the others.
pub fn legend(answer: &Answer<Plotted>) -> Vec<String> {
    let Plotted { plot, names } = &answer.work;
    let line = |(index, curve): (usize, &Curve)| {
        let remark = match plot.overlaps.iter().find(|pair| pair[1] == index) {
            _ if curve.strokes.is_empty() && curve.dots.is_empty() => " (no point in view)".to_owned(),
            Some([other, _]) => format!(" (shares a factor with curve {})", other + 1),
            None => String::new(),
        };
        let formula = answer.entries[index].brief(Style::Pretty, LONGEST_IN_LEGEND - remark.len());
        match plot.kind {
            Kind::Graphs => format!("{} = {formula}{remark}", names[1]),
            Kind::Curves => format!("{formula} = 0{remark}"),
        }
    };
    let others =
        (plot.curves.len() > MOST_IN_LEGEND).then(|| format!("and {} more", plot.curves.len() - MOST_IN_LEGEND));
    plot.curves.iter().enumerate().take(MOST_IN_LEGEND).map(line).chain(others).collect()
}

/// Places along a stroke, at most a pitch apart.
pub fn along(stroke: &[Place], pitch: f64) -> impl Iterator<Item = Place> {
    stroke.windows(2).flat_map(move |ends| {
        let steps = (distance(ends[0], ends[1]) / pitch).ceil().max(1.0);
        (0..=steps as usize)
            .map(move |step| [0, 1].map(|i| ends[0][i] + (ends[1][i] - ends[0][i]) * step as f64 / steps))
    })
}

/// Where there is no colour, each of several curves carries its number, far from the others and from the frame.
pub fn numbers(curves: &[Curve]) -> Vec<(usize, Place)> {
    const MOST_TRIED: usize = 150;
    let sample = |curve: &Curve| {
        let all: Vec<Place> = curve.strokes.iter().flat_map(|stroke| along(stroke, 8.0)).collect();
        all.iter().copied().step_by(all.len() / MOST_TRIED + 1).collect::<Vec<_>>()
    };
    let samples: Vec<Vec<Place>> = curves.iter().take(MOST_IN_LEGEND).map(sample).collect();
    let best = |(index, own): (usize, &Vec<Place>)| {
        let room = |place: Place| {
            let others = samples.iter().enumerate().filter(|other| other.0 != index).flat_map(|other| other.1);
            let to_frame = [0, 1].map(|axis| 3.0 * place[axis].min(CANVAS[axis] - place[axis]));
            others.map(|&other| distance(place, other)).chain(to_frame).fold(f64::INFINITY, f64::min)
        };
        Some((index + 1, own.iter().map(|&place| (room(place), place)).max_by(|a, b| a.0.total_cmp(&b.0))?.1))
    };
    samples.iter().enumerate().filter(|_| curves.len() > 1).filter_map(best).collect()
}
