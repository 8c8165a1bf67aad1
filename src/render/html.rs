//! A document as HTML. It has no scripts and no inline styles: its classes are those of `document.css`.

use super::document::{Block, Table, bar_eighths};
use super::line::Line;
use super::typeset::escape_html;
use super::{Align, Document, notation};
use pulldown_cmark::{Event, Parser, Tag, TagEnd};

impl Document {
    /// For an element of the class `prsheet`. All text is escaped, and notation is typeset.
    pub fn html(&self) -> String {
        self.blocks.iter().map(Block::html).collect()
    }
}

impl Block {
    fn html(&self) -> String {
        match self {
            Block::Heading { subject, text } => {
                let subject = subject.iter().map(|subject| format!("<code>{}</code> · ", escape_html(subject)));
                format!("<p class=\"heading\">{}{}</p>", subject.collect::<String>(), escape_html(text))
            }
            Block::Text(text) => format!("<p>{}</p>", escape_html(text)),
            Block::Prose(markdown) => prose(markdown),
            Block::Code(code) => formulas(code),
            Block::Drawing(lines) if lines.first().is_some_and(|line| is_equation(&line.text)) => {
                formulas(&Line::joined(lines))
            }
            Block::Drawing(lines) => {
                let lines: Vec<String> = lines.iter().map(|line| escape_html(&line.text)).collect();
                format!("<pre class=\"drawing\">{}</pre>", lines.join("\n"))
            }
            Block::Picture(html) => html.clone(),
            // Pages and the panel show its SVG as the picture beside the value, where nothing folds it away.
            Block::Figure(_) => String::new(),
            Block::Table(table) => table.html(),
            // Whatever shows a document as HTML has its own way to the whole value.
            Block::Shortened => String::new(),
            Block::Rule => "<hr>".to_owned(),
        }
    }
}

impl Table {
    fn html(&self) -> String {
        let class = |column: usize| if self.columns[column].1 == Align::Right { " class=\"right\"" } else { "" };
        let shown: Vec<usize> = self.filled_columns().collect();
        let title = |&column: &usize| format!("<th{}>{}</th>", class(column), escape_html(&self.columns[column].0));
        let row = |(index, row): (usize, &Vec<String>)| {
            if self.gap == Some(index) {
                return format!("<tr class=\"gap\"><td colspan=\"{}\">⋮</td></tr>", shown.len());
            }
            let cell = |&column: &usize| {
                format!("<td{}>{}</td>", class(column), entry(row.get(column).map_or("", String::as_str)))
            };
            format!("<tr>{}</tr>", shown.iter().map(cell).collect::<String>())
        };
        format!(
            "<div class=\"wide\"><table class=\"work\"><tr>{}</tr>{}</table></div>",
            shown.iter().map(title).collect::<String>(),
            self.rows.iter().enumerate().map(row).collect::<String>()
        )
    }
}

fn is_equation(line: &str) -> bool {
    line.split_once(" = ").is_some_and(|(name, _)| name.starts_with(char::is_alphabetic) && !name.contains(' '))
}

/// A line that is indented continues a formula, and a wide gap sets off a remark on it.
/// Code with a pin or a comment is a worksheet's, and stays as it is.
fn formulas(code: &str) -> String {
    let verbatim = |code: &str| format!("<pre class=\"code\">{}</pre>", escape_html(code));
    if code.contains('#') {
        return verbatim(code);
    }
    let lines: Vec<&str> = code.lines().filter(|line| !line.is_empty()).collect();
    let formula = |lines: &[&str]| {
        let text = lines.join("\n");
        let (formula, remark) = text.split_once("   ").filter(|_| lines.len() == 1).unwrap_or((&text, ""));
        let remark = if remark.is_empty() { String::new() } else { format!("\u{2003}{}", escape_html(remark)) };
        notation::mathml(formula)
            .map_or_else(|| verbatim(&text), |math| format!("<div class=\"formula\">{math}{remark}</div>"))
    };
    lines.chunk_by(|_, next| next.starts_with(' ')).map(formula).collect()
}

/// A cell: a bar, a number, other notation, a range or words.
pub fn entry(text: &str) -> String {
    let digits = text.strip_prefix('-').unwrap_or(text);
    match bar_eighths(text) {
        Some(length) => {
            format!("<svg class=\"bar\" width=\"{length}\" height=\"10\"><rect width=\"100%\" height=\"10\"/></svg>")
        }
        // Most cells are short integers, and a browser lays out text much faster than MathML.
        None if (1..30).contains(&digits.len()) && digits.bytes().all(|b| b.is_ascii_digit()) => {
            format!("<span class=\"integer\">{}</span>", text.replace('-', "−"))
        }
        None => {
            let ends = text.split(" to ").map(notation::mathml).collect::<Option<Vec<_>>>();
            ends.map_or_else(|| escape_html(text), |ends| ends.join(" to "))
        }
    }
}

/// Paragraphs, lists, emphasis and code. Any other markup stays text.
fn prose(markdown: &str) -> String {
    let name = |tag: TagEnd| match tag {
        TagEnd::Paragraph => "p",
        TagEnd::List(_) => "ul",
        TagEnd::Item => "li",
        TagEnd::Emphasis => "em",
        TagEnd::Strong => "strong",
        _ => "span",
    };
    let event = |event: Event| match event {
        Event::Start(tag) => format!("<{}>", name(Tag::to_end(&tag))),
        Event::End(tag) => format!("</{}>", name(tag)),
        Event::Code(code) => format!("<code>{}</code>", escape_html(&code)),
        Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => escape_html(&text),
        _ => " ".to_owned(),
    };
    Parser::new(markdown).map(event).collect()
}

#[cfg(test)]
mod tests {
    use crate::render::{Align, Document, Table};

    #[test]
    fn markup_in_any_block_stays_text() {
        let markup = "<img src=x>";
        let mut document = Document::about(markup);
        document.heading(markup);
        document.text(markup);
        document.prose(markup);
        document.code(markup);
        document.drawing(vec![markup.to_owned()]);
        document.table(Table::new([(markup, Align::Left)]).with_rows(1, 1, |_| vec![markup.to_owned()]));
        assert_eq!(document.html().matches("&#60;img src=x&#62;").count(), 8);
    }
}
