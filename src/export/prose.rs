//! The Markdown of comments, reduced to a tree that holds nothing active.

use crate::render::typeset::{Math, formula};
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

/// LaTeX nests lists and quotations only so deep. Anything deeper loses its markup.
const MAX_DEPTH: usize = 8;

pub enum Node {
    Text(String),
    Code(String),
    CodeBlock(String),
    Formula { math: Math, is_display: bool },
    Break,
    Rule,
    Element(Element, Vec<Node>),
}

#[derive(Clone, PartialEq, Eq)]
pub enum Element {
    Paragraph,
    Heading,
    Quotation,
    List {
        /// `None` for bullets.
        first_number: Option<u64>,
    },
    Item,
    Emphasis,
    Strong,
    /// To the web or to an e-mail address, and never fetched.
    Link(String),
    Table {
        columns: usize,
    },
    TableRow,
    TableCell,
}

pub fn parse(markdown: &str) -> Vec<Node> {
    // An entry without an element passes its children on to its parent.
    let mut open: Vec<(Option<Element>, Vec<Node>)> = vec![(None, Vec::new())];
    let (mut code_block, mut endings): (Option<String>, Vec<String>) = Default::default();
    let mut is_math_fence = false;
    for (event, span) in Parser::new_ext(markdown, Options::ENABLE_MATH | Options::ENABLE_TABLES).into_offset_iter() {
        let nodes = match event {
            Event::Start(tag @ (Tag::CodeBlock(_) | Tag::HtmlBlock)) => {
                is_math_fence = matches!(tag, Tag::CodeBlock(CodeBlockKind::Fenced(language)) if &*language == "math");
                code_block = Some(String::new());
                continue;
            }
            Event::Text(text) | Event::Html(text) if let Some(code) = &mut code_block => {
                *code += &text;
                continue;
            }
            Event::End(_) if let Some(code) = code_block.take() => {
                match is_math_fence.then(|| formula(&code)).flatten() {
                    Some(math) => {
                        vec![Node::Element(Element::Paragraph, vec![Node::Formula { math, is_display: true }])]
                    }
                    None => vec![Node::CodeBlock(code.trim_end().to_owned())],
                }
            }
            // The stars of `2*x*y` and `x**2 + y**2` are no emphasis.
            Event::Start(tag @ (Tag::Emphasis | Tag::Strong))
                if markdown[..span.start].ends_with(|c: char| c.is_alphanumeric() || c == ')')
                    && markdown[span.clone()].starts_with('*') =>
            {
                let stars = if tag == Tag::Strong { "**" } else { "*" };
                endings.push(stars.to_owned());
                open.push((None, vec![Node::Text(stars.to_owned())]));
                continue;
            }
            Event::Start(tag) => {
                // What a link that is not kept pointed to, and the end of a block that is not kept, stay visible.
                endings.push(match &tag {
                    Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } => format!(" ({dest_url})"),
                    Tag::Emphasis | Tag::Strong => String::new(),
                    _ => " ".to_owned(),
                });
                let element = element(tag, open.len(), open.last().and_then(|parent| parent.0.as_ref()));
                open.push((element, Vec::new()));
                continue;
            }
            Event::End(_) => match (open.pop(), endings.pop().map(Node::Text)) {
                (Some((Some(element), children)), _) => vec![Node::Element(element, children)],
                (other, ending) => other.into_iter().flat_map(|entry| entry.1).chain(ending).collect(),
            },
            Event::InlineMath(tex) => vec![math(&tex, false)],
            Event::DisplayMath(tex) => vec![math(&tex, true)],
            Event::Code(code) => vec![Node::Code(code.to_string())],
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) | Event::FootnoteReference(text) => {
                vec![Node::Text(text.to_string())]
            }
            Event::SoftBreak | Event::TaskListMarker(_) => vec![Node::Text(" ".to_owned())],
            Event::HardBreak => vec![Node::Break],
            Event::Rule => vec![Node::Rule],
        };
        if let Some((_, siblings)) = open.last_mut() {
            for node in nodes {
                // An escape splits a text, and a writer must see all of `1986\.` to keep it from starting a list.
                match (siblings.last_mut(), node) {
                    (Some(Node::Text(text)), Node::Text(more)) => *text += &more,
                    (_, node) => siblings.push(node),
                }
            }
        }
    }
    open.into_iter().flat_map(|entry| entry.1).collect()
}

fn math(tex: &str, is_display: bool) -> Node {
    // GitHub's own form has backticks inside the dollars.
    let tex = tex.strip_prefix('`').and_then(|tex| tex.strip_suffix('`')).unwrap_or(tex);
    formula(tex).map_or_else(|| Node::Code(tex.replace('\n', " ")), |math| Node::Formula { math, is_display })
}

fn element(tag: Tag, depth: usize, parent: Option<&Element>) -> Option<Element> {
    let is_plain_address =
        |address: &str| address.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._:/?#@=+,%&".contains(&byte));
    Some(match (tag, parent) {
        // The parts of a list or table stand and fall with it.
        (Tag::Item, Some(Element::List { .. })) => Element::Item,
        (Tag::TableHead | Tag::TableRow, Some(Element::Table { .. })) => Element::TableRow,
        (Tag::TableCell, Some(Element::TableRow)) => Element::TableCell,
        _ if depth > MAX_DEPTH => return None,
        (Tag::Paragraph, _) => Element::Paragraph,
        (Tag::Heading { .. }, _) => Element::Heading,
        (Tag::BlockQuote(_), _) if depth <= 2 => Element::Quotation,
        (Tag::List(start), _) => Element::List { first_number: start },
        (Tag::Emphasis, _) => Element::Emphasis,
        (Tag::Strong, _) => Element::Strong,
        (Tag::Table(columns), _) => Element::Table { columns: columns.len() },
        (Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }, _)
            if ["https://", "http://", "mailto:"].iter().any(|scheme| dest_url.starts_with(scheme))
                && is_plain_address(&dest_url) =>
        {
            Element::Link(dest_url.to_string())
        }
        _ => return None,
    })
}
