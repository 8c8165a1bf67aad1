//! Markdown, as GitHub and Jupyter show it.

use super::prose::{Element, Node};
use super::{Block, Output, blocks, source};
use crate::diagnostic::Severity;
use crate::print::joined;
use crate::render::typeset::{Dialect, Math};
use crate::render::{Align, Document, Part, fenced, typeset_notation};
use crate::worksheet::Snapshot;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flavour {
    /// It reads the Markdown first, which eats the backslashes of any formula that is not written as code.
    GitHub,
    /// It takes out what stands between dollars before it reads the Markdown.
    Jupyter,
}

pub fn markdown(snapshot: &Snapshot) -> String {
    let block = |block: &Block| match block {
        Block::Code(span, outputs) => joined(
            [fenced("prsheet", &source(snapshot, span))].into_iter().chain(outputs.iter().flat_map(output)),
            "\n\n",
        ),
        text => text_block(text, Flavour::GitHub),
    };
    joined(blocks(snapshot).iter().map(block), "\n\n") + "\n"
}

pub(super) fn text_block(block: &Block, flavour: Flavour) -> String {
    match block {
        Block::Title(title) => format!("## {}", escape(title)),
        Block::Prose(nodes) => prose(nodes, flavour, true).trim().to_owned(),
        Block::Code(..) => String::new(),
    }
}

/// Escapes all that could start markup anywhere in a line. `\` and `$` become entities, since
/// readers of formulas look for them before Markdown does.
fn escape(text: &str) -> String {
    let escape = |c: char| match c {
        '<' | '>' | '&' | '\\' | '$' => format!("&#{};", c as u32),
        '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '!' => format!("\\{c}"),
        _ if c.is_control() => " ".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

fn output(output: &Output) -> Vec<String> {
    let emphasised = |remark: &str| format!("*{}*", escape(remark));
    let mut parts: Vec<String> = match output.mathjax() {
        Some((tex, remark)) => [fenced("math", &tex)].into_iter().chain(remark.map(emphasised)).collect(),
        None => output
            .remark()
            .map(emphasised)
            .into_iter()
            .chain(output.printed().map(|text| fenced("text", &text)))
            .collect(),
    };
    parts.splice(..0, output.answer.iter().flat_map(Document::parts).map(|part| answer_part(&part, Flavour::GitHub)));
    if let Some(figure) = output.value.and_then(crate::render::plot::Figure::of) {
        // GitHub shows no image that a page holds itself, so the characters follow.
        parts.extend([format!("![A plot]({})", figure.address()), fenced("text", &figure.characters)]);
    }
    let mark = |severity| if severity == Severity::Error { "**✗ Error** " } else { "" };
    parts.extend(output.messages().map(|(severity, message)| format!("> {}{}", mark(severity), escape(&message))));
    parts
}

pub(super) fn answer_part(part: &Part, flavour: Flavour) -> String {
    let inline = |text: &str| {
        typeset_notation(text).map_or_else(|| escape(text), |pieces| formula(&Math::Row(pieces), false, flavour))
    };
    match part {
        Part::Text(text) => escape_line_start(&escape(text)),
        Part::Notation(text) => joined(text.lines().map(inline), "\\\n"),
        Part::Drawing(lines) => fenced("text", &lines.join("\n")),
        Part::Rows(aligns, rows) => {
            let line = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
            let rule = aligns.iter().map(|&align| if align == Align::Right { "---:" } else { "---" }.to_owned());
            let head = [line(rows[0].iter().map(|title| escape(title)).collect()), line(rule.collect())];
            joined(
                head.into_iter().chain(rows[1..].iter().map(|row| line(row.iter().map(|cell| inline(cell)).collect()))),
                "\n",
            )
        }
    }
}

fn formula(math: &Math, is_block: bool, flavour: Flavour) -> String {
    let tex = Dialect::MathJax.write(math);
    match (flavour, is_block, tex.trim()) {
        (.., "") => String::new(),
        (Flavour::GitHub, true, tex) => format!("\n\n{}\n\n", fenced("math", tex)),
        (Flavour::GitHub, false, tex) => format!("$`{tex}`$"),
        (Flavour::Jupyter, true, tex) => format!("$${tex}$$"),
        (Flavour::Jupyter, false, tex) => format!("${tex}$"),
    }
}

/// Text at the start of a line must not begin a list, or underline a heading.
fn escape_line_start(line: &str) -> String {
    let line = line.trim_start();
    let (number, rest) = line.split_at(line.find(|c: char| !c.is_ascii_digit()).unwrap_or(line.len()));
    let marks: &[char] = if number.is_empty() { &['-', '+', '='] } else { &['.', ')'] };
    if rest.starts_with(marks) { format!("{number}\\{rest}") } else { line.to_owned() }
}

fn prefixed(text: &str, first: &str, rest: &str) -> String {
    format!("{first}{}", text.trim().replace('\n', &format!("\n{rest}")))
}

fn list(items: &[Node], first_number: Option<u64>, flavour: Flavour) -> String {
    let item = |(item, position): (&[Node], u64)| {
        let marker = format!("{:3} ", first_number.map_or("-".to_owned(), |first| format!("{}.", first + position)));
        prefixed(&prose(item, flavour, true), &marker, &" ".repeat(marker.len()))
    };
    // Only a list that starts at 1 may interrupt a paragraph.
    let gap = if first_number.is_some_and(|first| first != 1) { "\n\n" } else { "\n" };
    format!("{gap}{}\n\n", joined(items.chunks(1).zip(0..).map(item), "\n"))
}

/// `takes_blocks` is false inside what must stay on one line.
fn prose(nodes: &[Node], flavour: Flavour, takes_blocks: bool) -> String {
    let mut markdown = String::new();
    for node in nodes {
        let starts_line = takes_blocks && markdown.is_empty() || markdown.ends_with('\n');
        markdown += &match node {
            Node::Text(text) if starts_line => escape_line_start(&escape(text)),
            Node::Text(text) => escape(text),
            // Code that a careless reader could take for markup is written as text.
            Node::Code(code)
                if code.contains(['`', '<', '|', '$', '\\']) || code.contains("](") || code.trim().is_empty() =>
            {
                escape(code)
            }
            Node::Code(code) => format!("`{code}`"),
            Node::CodeBlock(code) => format!("\n{}\n\n", fenced("text", code)),
            Node::Formula { math, is_display } => formula(math, *is_display && takes_blocks, flavour),
            Node::Break => "\\\n".to_owned(),
            Node::Rule => "***\n\n".to_owned(),
            Node::Element(Element::List { first_number }, items) => list(items, *first_number, flavour),
            Node::Element(element, children) => {
                let is_container = matches!(element, Element::Paragraph | Element::Quotation | Element::Item);
                wrapped(element, prose(children, flavour, takes_blocks && is_container))
            }
        };
    }
    markdown
}

fn wrapped(element: &Element, inner: String) -> String {
    match element {
        Element::Paragraph => format!("{}\n\n", inner.trim()),
        Element::Heading => format!("### {}\n\n", inner.replace('\n', " ")),
        Element::Quotation => format!("\n{}\n\n", prefixed(&inner, "> ", "> ")),
        Element::Emphasis => format!("*{inner}*"),
        Element::Strong => format!("**{inner}**"),
        Element::Link(address) => format!("[{inner}]({address})"),
        Element::Table { columns } => inner.replacen('\n', &format!("\n|{}\n", " --- |".repeat(*columns)), 1) + "\n",
        Element::TableRow => format!("|{inner}\n"),
        Element::TableCell => format!(" {inner} |"),
        Element::List { .. } | Element::Item => inner,
    }
}
