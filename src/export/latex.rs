//! A complete LaTeX document that needs only the standard packages.

use super::prose::{Element, Node};
use super::{Block, Output, blocks, source};
use crate::diagnostic::Severity;
use crate::print::joined;
use crate::render::typeset::{Math, Typeset, escape_latex};
use crate::render::{Align, Document, Part, typeset_notation};
use crate::worksheet::Snapshot;

/// A longer line of source is cut short: it would fill pages, and TeX's memory.
const LONGEST_SOURCE_LINE: usize = 4000;
const UNBROKEN_CHARACTERS: usize = 40;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern,amsmath,amssymb,graphicx}
\usepackage[margin=25mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\newenvironment{source}{\par\raggedright\ttfamily\small\frenchspacing\setlength{\parskip}{0pt}\medskip}{\par}
\newenvironment{result}{\par\raggedright\leftskip=1.5em\setlength{\parskip}{0.2em}}{\par}
% Unlike \[ \], this may break across lines, and may stand in a table.
\newcommand{\displayed}[1]{\ifinner$\displaystyle#1$\else\par{\centering$\displaystyle#1$\par}\fi}
% Shrinks a table that is wider than the page.
\newcommand{\fitted}[1]{\sbox0{#1}\ifdim\wd0>0.95\linewidth\resizebox{0.95\linewidth}{!}{\box0}\else\leavevmode\box0\fi}
\setlength{\emergencystretch}{3em}
\begin{document}
";

pub fn latex(snapshot: &Snapshot) -> String {
    let block = |block: &Block| match block {
        Block::Title(title) => format!("\\section*{{{}}}\n", escape_latex(title)),
        Block::Prose(nodes) => prose(nodes),
        Block::Code(span, outputs) => {
            let lines: String =
                source(snapshot, span).lines().map(|line| format!("\\mbox{{}}{}\\par\n", typewriter(line))).collect();
            format!("\\begin{{source}}\n{lines}\\end{{source}}\n{}", outputs.iter().map(output).collect::<String>())
        }
    };
    format!("{PREAMBLE}\\mbox{{}}\n{}\\end{{document}}\n", joined(blocks(snapshot).iter().map(block), "\n"))
}

/// Not `verbatim`, which the text could end.
fn typewriter(line: &str) -> String {
    let characters: Vec<char> = line.chars().take(LONGEST_SOURCE_LINE).collect();
    let piece = |piece: &[char]| {
        escape_latex(&piece.iter().collect::<String>())
            .replace(' ', "\\ ")
            .replace('\'', "\\textquotesingle{}")
            .replace('-', "-{}")
    };
    joined(characters.chunks(UNBROKEN_CHARACTERS).map(piece), "\\penalty500{}%\n")
        + if line.chars().count() > characters.len() { "\\ldots" } else { "" }
}

/// Text, with places to break inside a very long word or number.
fn text(text: &str) -> String {
    let word = |word: &str| {
        let characters: Vec<char> = word.chars().collect();
        let length = if characters.len() > UNBROKEN_CHARACTERS { UNBROKEN_CHARACTERS / 4 } else { UNBROKEN_CHARACTERS };
        let pieces = characters.chunks(length).map(|piece| escape_latex(&piece.iter().collect::<String>()));
        joined(pieces, "\\hspace{0pt plus 1em}%\n")
    };
    text.split_inclusive(' ').map(word).collect()
}

/// TeX breaks a formula by itself only after a sign.
fn breakable(pieces: &[Math]) -> String {
    let piece = |(position, piece): (usize, &Math)| {
        let needs_leave = !matches!(piece, Math::Operator('+' | '−' | '='))
            && pieces.get(position + 1).is_some_and(|next| piece.may_break_before(next));
        piece.latex() + if needs_leave { "\\allowbreak" } else { "" }
    };
    joined(pieces.iter().enumerate().map(piece), " ")
}

fn output(output: &Output) -> String {
    let inline = |pieces: Vec<Math>| format!("${}$", breakable(&pieces));
    let remark = output.remark().map_or(String::new(), |remark| format!("{{\\small\\itshape {}}}", text(remark)));
    let mut lines = match output.typeset() {
        Some(Typeset::Line(pieces)) => vec![inline([output.lead(), pieces].concat())],
        Some(Typeset::Numbered(lines)) => {
            let entry = |(pieces, number)| {
                format!("\\hangindent=2.5em\\makebox[2.5em][l]{{\\small {number}.}}{}", inline(pieces))
            };
            [format!("{} {remark}", inline(output.lead()))]
                .into_iter()
                .chain(lines.into_iter().zip(1..).map(entry))
                .collect()
        }
        None => Vec::from_iter(output.remark().and(Some(remark))),
    };
    lines.splice(..0, output.answer.iter().flat_map(Document::parts).map(|part| answer_part(&part)));
    lines.extend(output.value.and_then(crate::render::plot::latex_picture));
    let mark = |severity| if severity == Severity::Error { "\\fbox{\\bfseries Error} " } else { "" };
    lines.extend(
        output
            .messages()
            .map(|(severity, message)| format!("{{\\small\\sffamily {}{}}}", mark(severity), text(&message))),
    );
    format!("\\begin{{result}}\n{}\n\\end{{result}}\n", lines.join("\\par\n"))
}

fn answer_part(part: &Part) -> String {
    let inline =
        |line: &str| typeset_notation(line).map_or_else(|| text(line), |pieces| format!("${}$", breakable(&pieces)));
    let tabular = |columns: String, rows: Vec<String>| {
        format!("\\fitted{{\\begin{{tabular}}{{{columns}}}\n{}\n\\end{{tabular}}}}", rows.join("\\\\\n"))
    };
    match part {
        Part::Text(words) => text(words),
        Part::Notation(line) => inline(line),
        // The cells of a drawn matrix are two spaces apart, and its brackets are no part of them.
        Part::Drawing(lines) => {
            let cells = |line: &str| {
                let bare = line.replace(['⎡', '⎢', '⎣', '⎤', '⎥', '⎦', '◂'], " ");
                bare.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).map(inline).collect::<Vec<_>>()
            };
            let rows: Vec<Vec<String>> = lines.iter().map(|line| cells(line)).collect();
            let columns = "r".repeat(rows.iter().map(Vec::len).fold(1, usize::max));
            tabular(columns, rows.iter().map(|row| format!("{{}}{}", row.join(" & "))).collect())
        }
        Part::Rows(aligns, rows) => {
            let cells = |(index, row): (usize, &Vec<&str>)| {
                let cells = row.iter().map(|cell| if index == 0 { text(cell) } else { inline(cell) });
                format!("{}{{}}{}", if index == 1 { "\\hline" } else { "" }, joined(cells, " & "))
            };
            let columns = aligns.iter().map(|&align| if align == Align::Right { 'r' } else { 'l' });
            tabular(columns.collect(), rows.iter().enumerate().map(cells).collect())
        }
    }
}

fn prose(nodes: &[Node]) -> String {
    let node = |node: &Node| match node {
        Node::Text(words) => text(words),
        Node::Code(code) => format!("\\texttt{{{}}}", typewriter(code)),
        Node::CodeBlock(code) => format!(
            "\\begin{{source}}\n{}\\end{{source}}\n",
            code.lines().map(|line| format!("\\mbox{{}}{}\\par\n", typewriter(line))).collect::<String>()
        ),
        Node::Formula { math, is_display: false } => format!("\\({}\\)", breakable(&math.clone().into_short_pieces())),
        Node::Formula { math, is_display: true } => {
            format!("\\displayed{{{}}}", breakable(&math.clone().into_short_pieces()))
        }
        Node::Break => "\\mbox{}\\newline\n".to_owned(),
        Node::Rule => "\\par\\hrulefill\\par\n".to_owned(),
        Node::Element(Element::TableRow, cells) => joined(cells.chunks(1).map(prose), " & ") + " \\\\\n",
        Node::Element(Element::List { first_number: Some(first) }, items) => {
            let item = |(item, number): (&Node, u64)| match item {
                Node::Element(Element::Item, children) => format!("\\item[{number}.] {}\n", prose(children)),
                _ => String::new(),
            };
            format!(
                "\\begin{{enumerate}}\n{}\\end{{enumerate}}\n",
                items.iter().zip(*first..).map(item).collect::<String>()
            )
        }
        Node::Element(element, children) => {
            let inner = prose(children);
            let environment =
                |name: &str, options: &str| format!("\\begin{{{name}}}{options}\n{inner}\\end{{{name}}}\n");
            match element {
                Element::Paragraph => format!("{inner}\n\n"),
                Element::Heading => format!("\\par\\textbf{{{inner}}}\\par\n"),
                Element::Quotation => environment("quote", ""),
                Element::List { .. } => environment("itemize", ""),
                Element::Item => format!("\\item {inner}\n"),
                Element::Emphasis => format!("\\emph{{{inner}}}"),
                Element::Strong => format!("\\textbf{{{inner}}}"),
                Element::Link(address) => format!("{inner} (\\texttt{{{}}})", typewriter(address)),
                Element::Table { columns } => environment("tabular", &format!("{{{}}}", "l".repeat(*columns))) + "\n",
                Element::TableRow | Element::TableCell => format!("{{}}{inner}"),
            }
        }
    };
    nodes.iter().map(node).collect()
}
