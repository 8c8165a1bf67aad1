//! A Jupyter notebook, to read. prsheet has no kernel, so its cells cannot be run there.
//!
//! Jupyter does not trust a notebook that it has not run, and strips MathML, SVG and style sheets from
//! its HTML. It also prefers HTML to LaTeX, so a value has an output of its own, without any HTML.

use super::markdown::{self, Flavour};
use super::{Block, Output, blocks, source};
use crate::diagnostic::Severity;
use crate::render::pictures;
use crate::render::typeset::escape_html;
use crate::worksheet::Snapshot;
use serde_json::{Value as Json, json};

/// An image cannot take its colours from the page, so these suit a light theme and a dark one.
const IMAGE_STYLE: &str = "svg{color:gray}text{fill:gray;font:11px sans-serif}.axis{stroke:gray}.mark{fill:hsl(210,75%,55%)}\
    .curve{fill:none;stroke:hsl(210,75%,55%);stroke-width:2}.root{fill:hsl(20,85%,55%)}";

pub fn ipynb(snapshot: &Snapshot) -> String {
    let cell = |(number, block): (usize, &Block)| match block {
        Block::Code(span, outputs) => json!({
            "id": format!("cell-{number}"),
            "cell_type": "code",
            "metadata": {},
            "execution_count": null,
            "source": source(snapshot, span),
            "outputs": outputs.iter().flat_map(displays).collect::<Vec<_>>(),
        }),
        text => {
            let source = markdown::text_block(text, Flavour::Jupyter);
            json!({"id": format!("cell-{number}"), "cell_type": "markdown", "metadata": {}, "source": source})
        }
    };
    let cells: Vec<Json> = blocks(snapshot).iter().enumerate().map(cell).collect();
    let metadata = json!({"language_info": {"name": "prsheet", "file_extension": ".prs"}});
    format!("{:#}\n", json!({"nbformat": 4, "nbformat_minor": 5, "metadata": metadata, "cells": cells}))
}

fn displays(output: &Output) -> Vec<Json> {
    let mut bundles = Vec::new();
    if let Some(answer) = &output.answer {
        let parts = answer.parts().map(|part| markdown::answer_part(&part, Flavour::Jupyter));
        bundles.push(json!({"text/plain": answer.terminal(), "text/markdown": crate::print::joined(parts, "\n\n")}));
    }
    match output.mathjax() {
        Some((tex, remark)) => {
            bundles.push(json!({"text/plain": output.value_text(), "text/latex": format!("$\\displaystyle {tex}$")}));
            bundles.extend(remark.map(|remark| json!({"text/plain": remark})));
        }
        None => bundles.extend(output.value_text().map(|text| json!({"text/plain": text}))),
    }
    if let Some((value, work)) = output.value.zip(output.work.as_ref()) {
        let work = work.terminal();
        let picture =
            pictures::instead_of(value).or_else(|| pictures::beside(value)).and_then(|html| for_untrusted(&html));
        let details =
            format!("<details><summary>how it was found</summary><pre>{}</pre></details>", escape_html(&work));
        bundles.push(json!({"text/plain": work, "text/html": details + &picture.unwrap_or_default()}));
    }
    let display = |data: Json| json!({"output_type": "display_data", "metadata": {}, "data": data});
    let message = |(severity, message): (Severity, String)| match message.split_once(": ") {
        Some((code, reason)) if severity == Severity::Error => {
            json!({"output_type": "error", "ename": code, "evalue": reason, "traceback": [message]})
        }
        _ => display(json!({"text/plain": message})),
    };
    bundles.into_iter().map(display).chain(output.messages().map(message)).collect()
}

/// A picture in the HTML that Jupyter keeps: a drawing becomes an image, and a table's entries plain HTML.
fn for_untrusted(figure: &str) -> Option<String> {
    let Some((before, rest)) = figure.split_once("<svg") else {
        return Some(without_mathml(&with_rgb_colours(figure)?));
    };
    let (drawing, after) = rest.split_once("</svg>")?;
    let (attributes, shapes) = drawing.split_once('>')?;
    let svg =
        format!("<svg xmlns=\"http://www.w3.org/2000/svg\"{attributes}><style>{IMAGE_STYLE}</style>{shapes}</svg>");
    let encode = |byte: u8| match byte {
        b'.' | b'-' | b'=' | b',' | b'/' | b':' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    let address: String = svg.bytes().map(encode).collect();
    Some(format!("{before}<img width=\"480\" alt=\"A chart\" src=\"data:image/svg+xml,{address}\">{after}"))
}

/// Jupyter keeps no colour that is given by its hue.
fn with_rgb_colours(html: &str) -> Option<String> {
    let convert = |part: &str| {
        let (colour, rest) = part.split_once(')')?;
        let numbers: Vec<f64> = colour.split([' ', '%', '/']).filter_map(|number| number.parse().ok()).collect();
        let [hue, saturation, lightness, alpha] = numbers[..] else { return None };
        let swing = saturation / 100.0 * lightness.min(100.0 - lightness);
        let [red, green, blue] = [0.0, 8.0, 4.0].map(|offset: f64| {
            let sector = (offset + hue / 30.0) % 12.0;
            (lightness - swing * (sector - 3.0).min(9.0 - sector).clamp(-1.0, 1.0)) * 2.55
        });
        Some(format!("background-color:rgba({red:.0},{green:.0},{blue:.0},{alpha}){rest}"))
    };
    let mut parts = html.split("background:hsl(");
    Some(parts.next()?.to_owned() + &parts.map(convert).collect::<Option<String>>()?)
}

/// The entries of a matrix are polynomials, which have only scripts and fractions.
fn without_mathml(html: &str) -> String {
    // For each open MathML element, what stands before, between and after its children.
    let mut open: Vec<std::slice::Iter<&str>> = Vec::new();
    let mut plain = String::new();
    for part in html.split_inclusive('>') {
        let (text, tag) = part.split_at(part.find('<').unwrap_or(part.len()));
        plain += text;
        if tag.starts_with("</m") {
            open.pop();
            plain.extend(open.last_mut().and_then(Iterator::next).copied());
        } else if tag.starts_with("<m") {
            let marks: &[&str] = match tag {
                "<msup>" => &["", "<sup>", "</sup>"],
                "<msub>" => &["", "<sub>", "</sub>"],
                "<msubsup>" => &["", "<sub>", "</sub><sup>", "</sup>"],
                "<mfrac>" => &["(", "/", ")"],
                _ => &[],
            };
            open.push(marks.iter());
            plain.extend(open.last_mut().and_then(Iterator::next).copied());
        } else {
            plain += tag;
        }
    }
    plain
}
