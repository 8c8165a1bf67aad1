//! Markdown with `$…$` formulas, as code hosts and Jupyter show it.

use super::prose::{Element, Node};
use super::{Block, Output, blocks, source};
use crate::print::joined;
use crate::render::fenced;
use crate::render::typeset::{Math, Typeset};
use crate::worksheet::Snapshot;

pub fn markdown(snapshot: &Snapshot) -> String {
    let block = |block: &Block| match block {
        Block::Code(span, outputs) => joined(
            [fenced("prsheet", &source(snapshot, span))].into_iter().chain(outputs.iter().flat_map(output)),
            "\n\n",
        ),
        text => text_block(text),
    };
    joined(blocks(snapshot).iter().map(block), "\n\n") + "\n"
}

pub(super) fn text_block(block: &Block) -> String {
    match block {
        Block::Title(title) => format!("## {}", escape(title)),
        Block::Prose(nodes) => prose(nodes).trim_end().to_owned(),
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

fn inline(pieces: Vec<Math>) -> String {
    format!("${}$", Math::Row(pieces).latex().trim())
}

fn output(output: &Output) -> Vec<String> {
    let remark = output.remark().map(|remark| format!("*{}*", escape(remark)));
    let mut parts = match output.typeset() {
        Some(Typeset::Line(pieces)) => {
            [inline([output.lead(), pieces].concat())].into_iter().chain(output.gloss().and(remark)).collect()
        }
        Some(Typeset::Numbered(lines)) => {
            let entries = lines.into_iter().zip(1..).map(|(pieces, number)| format!("{number}. {}", inline(pieces)));
            vec![joined([inline(output.lead())].into_iter().chain(remark), " "), joined(entries, "\n")]
        }
        None => remark.into_iter().chain(output.printed().map(|text| fenced("text", &text))).collect(),
    };
    parts.extend(output.messages().map(|(_, message)| format!("> {}", escape(&message))));
    parts
}

fn prose(nodes: &[Node]) -> String {
    let prefixed =
        |text: &str, first: &str, rest: &str| format!("{first}{}", text.trim_end().replace('\n', &format!("\n{rest}")));
    let node = |node: &Node| match node {
        Node::Text(text) => escape(text),
        // Code that a careless reader could take for markup is written as text.
        Node::Code(code)
            if code.contains(['`', '<', '|', '$', '\\']) || code.contains("](") || code.trim().is_empty() =>
        {
            escape(code)
        }
        Node::Code(code) => format!("`{code}`"),
        Node::CodeBlock(code) => format!("\n{}\n\n", fenced("text", code)),
        Node::Formula { math, is_display } => {
            format!("{0}{1}{0}", if *is_display { "$$" } else { "$" }, math.latex().trim())
        }
        Node::Break => "\\\n".to_owned(),
        Node::Rule => "***\n\n".to_owned(),
        Node::Element(Element::List { is_numbered }, items) => {
            let item = |item: &Node| {
                prefixed(
                    prose(std::slice::from_ref(item)).trim_start_matches('\n'),
                    if *is_numbered { "1.  " } else { "-   " },
                    "    ",
                )
            };
            format!("\n{}\n\n", joined(items.iter().map(item), "\n"))
        }
        Node::Element(element, children) => {
            let inner = prose(children);
            match element {
                Element::Paragraph => format!("{}\n\n", inner.trim_start()),
                Element::Heading => format!("### {}\n\n", inner.replace('\n', " ")),
                Element::Quotation => format!("\n{}\n\n", prefixed(&inner, "> ", "> ")),
                Element::Emphasis => format!("*{inner}*"),
                Element::Strong => format!("**{inner}**"),
                Element::Link(address) => format!("[{inner}]({address})"),
                Element::Table { columns } => {
                    inner.replacen('\n', &format!("\n|{}\n", " --- |".repeat(*columns)), 1) + "\n"
                }
                Element::TableRow => format!("|{inner}\n"),
                Element::TableCell => format!(" {inner} |"),
                Element::List { .. } | Element::Item => inner,
            }
        }
    };
    nodes.iter().map(node).collect()
}
