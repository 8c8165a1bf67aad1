//! Pictures for a page, as HTML and SVG: a PRS-matrix in colour, coefficient growth, and real roots.
//! They take their colours from the page, so they suit a light theme and a dark one.

use super::block_picture;
use super::typeset::escape_html;
use crate::algebra::multi_prs::{MultiPrs, PrsMatrix};
use crate::algebra::prs::Sequence;
use crate::algebra::{Arrange, Int, Poly};
use crate::eval::Value;
use crate::eval::structures::{Labelled, RealRoots, Secondary};
use crate::print;
use std::fmt::Write;

const MAX_RECTANGLES: usize = 4000;
const SIZE: (f64, f64) = (520.0, 170.0);
const MARGIN: (f64, f64) = (52.0, 24.0);

/// A picture that takes the place of the value's entries.
pub fn instead_of(value: &Value) -> Option<String> {
    let matrix = value.downcast::<Labelled<PrsMatrix>>()?;
    let layout = matrix.inner.layout().ok()?;
    let caption = block_picture::LEGEND;
    let picture = block_picture::table(&matrix, layout).or_else(|| block_picture::map(&matrix, layout))?;
    Some(format!("<figure>{picture}<figcaption>{} · {caption}</figcaption></figure>", escape_html(&matrix.title())))
}

/// A picture that goes with the value.
pub fn beside(value: &Value) -> Option<String> {
    if let Some(figure) = super::plot::Figure::of(value) {
        return Some(format!("<figure>{}</figure>", figure.svg));
    }
    let levels =
        |multi: &MultiPrs| (0..multi.level_count()).map(|level| super::multi_prs::bits(multi.level(level))).collect();
    if let Some(sequence) = value.downcast::<Sequence>() {
        return growth_chart(super::sequence::sizes(&sequence), 1, "member");
    }
    if let Some(secondary) = value.downcast::<Secondary>() {
        return growth_chart(secondary.remainders.iter().map(|member| member.bits()).collect(), 1, "remainder");
    }
    match value.downcast::<Labelled<MultiPrs>>() {
        Some(multi) => growth_chart(levels(&multi.inner), 0, "level"),
        None => root_plot(&*value.downcast()?),
    }
}

fn figure(content: &str, caption: &str) -> String {
    let (width, height) = SIZE;
    format!(
        "<figure><svg class=\"chart\" role=\"img\" aria-label=\"{caption}\" viewBox=\"0 0 {width} {height}\">{content}</svg><figcaption>{caption}</figcaption></figure>"
    )
}

fn label(x: f64, y: f64, anchor: &str, text: impl std::fmt::Display) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{text}</text>")
}

fn axis(y: f64, end: f64) -> String {
    format!("<path class=\"axis\" d=\"M{} {y:.1}H{end:.1}\"/>", MARGIN.0)
}

fn growth_chart(sizes: Vec<u64>, first_number: usize, noun: &str) -> Option<String> {
    let peak = sizes.iter().copied().max().filter(|&peak| peak > 0 && (3..=MAX_RECTANGLES).contains(&sizes.len()))?;
    let (bottom, pitch) = (SIZE.1 - MARGIN.1, ((SIZE.0 - MARGIN.0) / sizes.len() as f64).min(56.0));
    let mut svg = axis(bottom, MARGIN.0 + pitch * sizes.len() as f64)
        + &label(MARGIN.0 - 6.0, bottom, "end", 0)
        + &label(MARGIN.0 - 6.0, MARGIN.1, "end", peak);
    for (position, &size) in sizes.iter().enumerate() {
        let (left, height) =
            (MARGIN.0 + pitch * position as f64, (bottom - MARGIN.1 + 4.0) * size as f64 / peak as f64);
        let (x, y, width) = (left + pitch * 0.12, bottom - height, pitch * 0.76);
        let _ =
            write!(svg, "<rect class=\"mark\" x=\"{x:.2}\" y=\"{y:.1}\" width=\"{width:.2}\" height=\"{height:.1}\"/>");
        if position % sizes.len().div_ceil(12) == 0 {
            svg += &label(left + pitch / 2.0, bottom + 15.0, "middle", position + first_number);
        }
        if sizes.len() <= 12 {
            svg += &label(left + pitch / 2.0, y - 4.0, "middle", size);
        }
    }
    Some(figure(&svg, &format!("Coefficient size in bits, by {noun}")))
}

/// The value of a fraction times 2^-scale.
fn float(above: &Int, below: &Int, scale: f64) -> f64 {
    (above.log2() - below.log2() - scale).exp2() * if above.is_negative() { -1.0 } else { 1.0 }
}

/// The curve is drawn in floating point, as an illustration. The marks are the exact roots.
fn root_plot(roots: &RealRoots) -> Option<String> {
    const SAMPLES: usize = 240;
    let number = |poly: &Poly| poly.coefficients().first().map_or(0.0, |above| float(above, poly.denominator(), 0.0));
    let places: Vec<f64> = roots.intervals.iter().map(|[low, high]| (number(low) + number(high)) / 2.0).collect();
    let (first, last) = (places.first().unwrap_or(&-2.0), places.last().unwrap_or(&2.0));
    let padding = if last > first { (last - first) * 0.14 } else { first.abs().max(1.0) };
    let (start, length) = (first - padding, last - first + 2.0 * padding);
    let terms: Vec<(i32, f64)> = roots
        .poly
        .terms()
        .map(|(exponents, coefficient)| {
            (exponents.iter().sum::<u32>() as i32, float(coefficient, &Int::ONE, roots.poly.bits() as f64))
        })
        .collect();
    let value = |x: f64| terms.iter().map(|(power, coefficient)| coefficient * x.powi(*power)).sum::<f64>();
    let values: Vec<f64> = (0..=SAMPLES).map(|sample| value(start + length * sample as f64 / SAMPLES as f64)).collect();
    let mut magnitudes: Vec<f64> = values.iter().map(|value| value.abs()).collect();
    magnitudes.arrange_by(f64::total_cmp);
    // The steep ends would flatten everything between the roots.
    let range = Some(magnitudes[SAMPLES * 4 / 5] * 1.15)
        .filter(|range| range.is_normal() && magnitudes[SAMPLES].is_finite())?;
    let (middle, x) = (SIZE.1 / 2.0, |fraction: f64| MARGIN.0 + (SIZE.0 - MARGIN.0) * fraction);
    let point = |(sample, value): (usize, &f64)| {
        format!("{:.1},{:.1}", x(sample as f64 / SAMPLES as f64), middle * (1.0 - (value / range).clamp(-3.0, 3.0)))
    };
    let mut svg = axis(middle, SIZE.0)
        + &format!(
            "<polyline class=\"curve\" points=\"{}\"/>",
            print::joined(values.iter().enumerate().map(point), " ")
        );
    for (position, place) in places.iter().enumerate() {
        let centre = x((place - start) / length);
        let _ = write!(svg, "<circle class=\"root\" cx=\"{centre:.1}\" cy=\"{middle}\" r=\"4\"/>");
        if places.len() <= 10 {
            // Above or below the axis by turns, on the side that the curve leaves free.
            let (is_above, rises) = (position % 2 == 1, value(place + length / 500.0) > 0.0);
            let (offset, anchor) = if is_above == rises { (-4.0, "end") } else { (4.0, "start") };
            svg += &label(
                centre + offset,
                middle + if is_above { -9.0 } else { 17.0 },
                anchor,
                roots.shown(position, roots.digits.min(3), 9),
            );
        }
    }
    Some(figure(&svg, "The polynomial, with its real roots marked"))
}
