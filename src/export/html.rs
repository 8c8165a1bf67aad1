//! One self-contained page, and the outputs of a notebook's cell.

use super::prose::{Element, Node};
use super::{Block, Output, blocks};
use crate::diagnostic::Severity;
use crate::render::typeset::{Look, Math, Typeset, escape_html};
use crate::render::{Medium, Room, pictures};
use crate::syntax::Span;
use crate::worksheet::Snapshot;

const RESULTS_STYLE: &str = concat!(include_str!("results.css"), include_str!("../render/document.css"));
const PAGE_STYLE: &str = include_str!("page.css");

/// Terms and signs. A longer value is folded away behind its summary.
const MOST_PIECES_UNFOLDED: usize = 90;

/// In digits. A wider formula in prose may break across lines.
const WIDEST_UNBROKEN_FORMULA: usize = 70;

pub fn html(snapshot: &Snapshot, title: &str) -> String {
    let block = |block: &Block| match block {
        Block::Title(title) => format!("<h2>{}</h2>\n", escape_html(title)),
        Block::Prose(nodes) => prose(nodes) + "\n",
        Block::Code(span, outputs) => {
            let outputs: String = outputs.iter().map(|output| output.html(snapshot, false)).collect();
            format!("<pre class=\"source\"><code>{}</code></pre>\n{outputs}", highlighted(snapshot, span))
        }
    };
    let (title, body) = (escape_html(title), blocks(snapshot).iter().map(block).collect::<String>());
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n\
         <style>\n{RESULTS_STYLE}{PAGE_STYLE}</style>\n</head>\n<body class=\"prsheet\">\n{body}</body>\n</html>\n"
    )
}

/// What some statements show, as HTML that brings its own style, and as text.
pub fn cell_outputs(snapshot: &Snapshot, statements: impl Iterator<Item = usize>) -> (String, String) {
    let mut outputs: Vec<Output> = statements.filter_map(|index| Output::new(snapshot, index)).collect();
    // The cell above shows the pin, which the value would only repeat.
    let is_repeated = |output: &Output| {
        let is_plain = output.answer.is_none() && output.work.is_none() && output.messages().next().is_none();
        is_plain && super::is_pinned_in_full(snapshot, output.index)
    };
    outputs.retain(|output| !is_repeated(output));
    let html: String = outputs.iter().map(|output| output.html(snapshot, true)).collect();
    (if html.is_empty() { html } else { styled(&html) }, crate::print::joined(outputs.iter().map(Output::text), "\n"))
}

fn styled(html: &str) -> String {
    format!("<div class=\"prsheet\"><style>{RESULTS_STYLE}</style>{html}</div>")
}

/// Browsers do not break a line inside `<math>`, so each piece is an element of its own.
fn line(pieces: &[Math]) -> String {
    let piece = |(position, piece): (usize, &Math)| {
        piece.mathml()
            + if pieces.get(position + 1).is_some_and(|next| piece.may_break_before(next)) { "<wbr>" } else { "" }
    };
    pieces.iter().enumerate().map(piece).collect()
}

/// The pieces of a long number count as one.
fn terms_and_signs(pieces: &[Math]) -> usize {
    pieces.chunk_by(|left, right| !matches!(left, Math::Operator(_)) && !matches!(right, Math::Operator(_))).count()
}

impl Output<'_> {
    /// In a notebook the source is not right above each result, so an expression is named too.
    fn html(&self, snapshot: &Snapshot, names_subject: bool) -> String {
        let mut html = String::from("<div class=\"output\">");
        if names_subject && self.answer.is_none() && self.subject.is_none() && !self.subject_text.is_empty() {
            html += &format!("<code class=\"subject\">{}</code>", escape_html(&self.subject_text));
        }
        let remark = self
            .remark()
            .map_or(String::new(), |remark| format!(" <span class=\"remark\">{}</span>", escape_html(remark)));
        let (name, lead) = (line(self.subject.as_slice()), line(&self.lead()));
        let folded_if_long = |pieces: usize, value: String| match pieces {
            ..=MOST_PIECES_UNFOLDED => format!("{lead}{value}"),
            _ => format!(
                "{name}{remark}<details><summary>the whole value</summary>{}</details>",
                value.replacen(&remark, "", 1)
            ),
        };
        if self.answer.is_some() {
            let mut document =
                Room { rows: super::TABLE_ROWS, medium: Medium::Html }.run(|| snapshot.explain(self.index));
            html.extend(document.take_answer().map(|answer| answer.html()));
        }
        html += &match (self.value.and_then(pictures::instead_of), self.typeset()) {
            _ if !self.needs_entries() => String::new(),
            (Some(picture), _) => format!("{name}{remark}{picture}"),
            (_, Some(Typeset::Line(pieces))) => folded_if_long(terms_and_signs(&pieces), line(&pieces)),
            (_, Some(Typeset::Numbered(lines))) => {
                let entries: String = lines.iter().map(|pieces| format!("<li>{}</li>", line(pieces))).collect();
                folded_if_long(
                    lines.iter().map(|pieces| terms_and_signs(pieces)).sum(),
                    format!("{remark}<ol class=\"entries\">{entries}</ol>"),
                )
            }
            _ if self.value.is_none() => remark,
            _ => {
                let folded = |text| {
                    format!(
                        "<details><summary>the whole value</summary><pre class=\"long\">{}</pre></details>",
                        escape_html(text)
                    )
                };
                format!("{name}{remark}{}", self.printed().as_deref().map_or(String::new(), folded))
            }
        };
        if let Some(work) = &self.work {
            html += &format!("<details class=\"found\"><summary>how it was found</summary>{}</details>", work.html());
        }
        html.extend(self.value.and_then(pictures::beside));
        for (severity, message) in self.messages() {
            html += &format!("<div class=\"message {}\">{}</div>", Severity::name(severity), escape_html(&message));
        }
        html + "</div>\n"
    }
}

fn highlighted(snapshot: &Snapshot, span: &Span) -> String {
    let text = |span: Span| escape_html(&super::source(snapshot, &span));
    let (mut html, mut copied) = (String::new(), span.start);
    for (token, role) in snapshot.plan.roles(span.clone()) {
        html += &text(copied..token.start);
        copied = token.end;
        html += &format!("<span class=\"{}\">{}</span>", format!("{role:?}").to_lowercase(), text(token));
    }
    html + &text(copied..span.end.max(copied))
}

fn prose(nodes: &[Node]) -> String {
    let node = |node: &Node| match node {
        Node::Text(text) => escape_html(text),
        Node::Code(code) => format!("<code>{}</code>", escape_html(code)),
        Node::CodeBlock(code) => format!("<pre><code>{}</code></pre>", escape_html(code)),
        Node::Formula { math, is_display } => {
            let look = if *is_display { Look::DisplaySize } else { Look::TextSize };
            let html = match math.width() {
                ..=WIDEST_UNBROKEN_FORMULA => Math::Styled(look, Box::new(math.clone())).mathml(),
                _ => line(&math.clone().into_short_pieces()),
            };
            if *is_display { format!("<span class=\"display\">{html}</span>") } else { html }
        }
        Node::Break => "<br>".to_owned(),
        Node::Rule => "<hr>".to_owned(),
        Node::Element(element, children) => {
            let tag = match element {
                Element::Link(address) => {
                    return format!("<a href=\"{}\">{}</a>", escape_html(address), prose(children));
                }
                Element::Paragraph => "p",
                Element::Heading => "h3",
                Element::Quotation => "blockquote",
                Element::List { first_number: Some(first @ (0 | 2..)) } => {
                    return format!("<ol start=\"{first}\">{}</ol>", prose(children));
                }
                Element::List { first_number: Some(1) } => "ol",
                Element::List { first_number: None } => "ul",
                Element::Item => "li",
                Element::Emphasis => "em",
                Element::Strong => "strong",
                Element::Table { .. } => "table",
                Element::TableRow => "tr",
                Element::TableCell => "td",
            };
            format!("<{tag}>{}</{tag}>", prose(children))
        }
    };
    nodes.iter().map(node).collect()
}
