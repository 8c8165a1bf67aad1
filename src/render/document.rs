//! One model for everything that a hover or the panel says, and two of its forms: Markdown and terminal text.

use super::line::{Line, Paint};
use super::plot::Figure;
use super::room;
use crate::eval::Value;
use unicode_width::UnicodeWidthStr;

const SHORTENED: &str =
    "Shortened. The code action *Open the full value* shows all of it, as does `prsheet run --format json`.";
const EIGHTHS: [char; 8] = ['▏', '▎', '▍', '▌', '▋', '▊', '▉', '█'];

#[derive(Debug, Clone, Default)]
pub struct Document {
    /// The name or expression that the first heading is about.
    subject: Option<String>,
    /// What it describes, if that is a value.
    pub value: Option<Value>,
    pub(super) blocks: Vec<Block>,
    /// Where the answer ends, if it says more than the value's entries do.
    pub(super) answer_end: Option<usize>,
}

#[derive(Debug, Clone)]
pub(super) enum Block {
    Heading {
        subject: Option<String>,
        text: String,
    },
    /// Plain text, which may hold the user's names and so is always escaped.
    Text(String),
    /// Markdown from prsheet's own source.
    Prose(String),
    Code(String),
    /// Aligned Unicode, never highlighted.
    Drawing(Vec<Line>),
    /// HTML that prsheet wrote, which only a document with room for it holds.
    Picture(String),
    Figure(Figure),
    Table(Table),
    Shortened,
    Rule,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

#[derive(Debug, Clone, Default)]
pub struct Table {
    pub(super) columns: Vec<(String, Align)>,
    pub(super) rows: Vec<Vec<String>>,
    /// The row that stands for those left out.
    pub(super) gap: Option<usize>,
}

impl Table {
    pub fn new<S: Into<String>>(columns: impl IntoIterator<Item = (S, Align)>) -> Table {
        Table { columns: columns.into_iter().map(|(title, align)| (title.into(), align)).collect(), ..Table::default() }
    }

    /// Adds up to `most` rows out of `count`, or more if there is room, with one row of ellipses for those in the middle.
    pub fn with_rows(mut self, count: usize, most: usize, mut row: impl FnMut(usize) -> Vec<String>) -> Table {
        for index in shown_indices(count, room::rows(most)) {
            self.gap = self.gap.or(index.is_none().then_some(self.rows.len()));
            self.rows.push(index.map_or_else(|| vec!["⋮".to_owned()], &mut row));
        }
        self
    }

    pub(super) fn filled_columns(&self) -> impl Iterator<Item = usize> {
        let is_filled =
            |&column: &usize| self.rows.iter().any(|row| row.get(column).is_some_and(|cell| !cell.is_empty()));
        (0..self.columns.len()).filter(is_filled)
    }

    /// The header and the rows, padded, without the columns that are empty.
    fn padded(&self, escape: impl Fn(&str) -> String) -> (Vec<Vec<String>>, Vec<Align>) {
        let mut lines = vec![Vec::new(); self.rows.len() + 1];
        let mut aligns = Vec::new();
        for index in self.filled_columns() {
            let (title, align) = &self.columns[index];
            let body = self.rows.iter().map(|row| row.get(index).map_or("", String::as_str));
            let cells: Vec<String> = [title.as_str()].into_iter().chain(body).map(&escape).collect();
            let width = cells.iter().map(|cell| cell.width()).max().unwrap_or(0).max(2);
            lines.iter_mut().zip(&cells).for_each(|(line, cell)| line.push(pad(cell, width, *align)));
            aligns.push(*align);
        }
        (lines, aligns)
    }

    fn markdown(&self) -> String {
        let (mut lines, aligns) = self.padded(markdown_text);
        let rule = |(cell, align): (&String, &Align)| {
            "-".repeat(cell.width() - 1) + if *align == Align::Right { ":" } else { "-" }
        };
        lines.insert(1, lines[0].iter().zip(&aligns).map(rule).collect());
        lines.iter().map(|line| format!("| {} |", line.join(" | "))).collect::<Vec<_>>().join("\n")
    }

    fn lines(&self) -> Vec<Line> {
        let (mut lines, _) = self.padded(str::to_owned);
        lines.insert(1, lines[0].iter().map(|cell| "─".repeat(cell.width())).collect());
        let line = |(index, cells): (usize, &Vec<String>)| match index {
            0 | 1 => Line::painted(cells.join("  "), Paint::Faint),
            _ => Line::new(cells.join("  ")),
        };
        lines.iter().enumerate().map(line).collect()
    }
}

/// At most `most` of the indices below `count`: the first and last ones, with `None` between them.
pub fn shown_indices(count: usize, most: usize) -> Vec<Option<usize>> {
    if count <= most {
        return (0..count).map(Some).collect();
    }
    let head = most / 2;
    (0..head).map(Some).chain([None]).chain((count - (most - head - 1)..count).map(Some)).collect()
}

pub fn pad(text: &str, width: usize, align: Align) -> String {
    let spaces = " ".repeat(width.saturating_sub(text.width()));
    if align == Align::Right { spaces + text } else { text.to_owned() + &spaces }
}

/// A bar of up to `cells` characters, to an eighth of a character.
pub fn bar(value: u64, greatest: u64, cells: u64) -> String {
    let eighths = (value * cells * 8).div_ceil(greatest.max(1)) as usize;
    std::iter::repeat_n('█', eighths / 8).chain((eighths % 8).checked_sub(1).map(|part| EIGHTHS[part])).collect()
}

/// The length of a text that is a bar.
pub fn bar_eighths(text: &str) -> Option<usize> {
    let eighths = text.chars().map(|c| Some(EIGHTHS.iter().position(|&part| part == c)? + 1));
    eighths.sum::<Option<usize>>().filter(|&length| length > 0)
}

/// Plain text as Markdown. A word with brackets, such as `ZZ[x, y]`, is set as code, since Neovim would hide them.
fn markdown_text(mut text: &str) -> String {
    let mut markdown = String::new();
    while let Some(open) = text.find('[').filter(|_| !text.contains(['`', '|']) && !text.contains(char::is_control))
        && let Some(length) = text[open..].match_indices(']').map(|close| close.0 + 1).find(|&length| {
            let group = &text[open..open + length];
            group.matches('[').count() <= group.matches(']').count() && !text[open + length..].starts_with('[')
        })
    {
        let start = text[..open].rfind(' ').map_or(0, |space| space + 1);
        markdown += &format!("{}`{}`", escape_markdown(&text[..start]), &text[start..open + length]);
        // Two code spans that touch would run together.
        let rest = &text[open + length..];
        let (tail, rest) = rest.split_at(rest.find(' ').unwrap_or(rest.len()));
        (markdown, text) = (markdown + &escape_markdown(tail), rest);
    }
    markdown + &escape_markdown(text)
}

fn escape_markdown(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut previous = ' ';
    // A link needs a bracket that is followed by its address, or a definition, which has a colon there.
    let may_link = text.contains("](") || text.contains("]:") || text.contains("][");
    for c in text.chars() {
        // An underscore inside a word is no emphasis, and Neovim would show its backslash.
        if "\\`*<>|&~$".contains(c) || (may_link && "[]".contains(c)) || (c == '_' && !previous.is_alphanumeric()) {
            escaped.push('\\');
        }
        escaped.push(if c.is_control() { ' ' } else { c });
        previous = c;
    }
    escaped
}

/// A code block whose fence is longer than any run of backticks in it.
pub fn fenced(language: &str, code: &str) -> String {
    let fence = "`".repeat(code.split(|c| c != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
    format!("{fence}{language}\n{code}\n{fence}")
}

impl Document {
    pub fn about(subject: &str) -> Document {
        let is_showable =
            !subject.is_empty() && subject.chars().count() <= 40 && !subject.contains(['`', '\n', '\r', '#']);
        Document { subject: is_showable.then(|| subject.to_owned()), ..Document::default() }
    }

    pub fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading { subject: self.subject.take(), text: text.into() });
    }

    pub fn text(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Text(text.into()));
    }

    /// Text that must be read first, and so goes directly below the heading.
    pub fn caveat(&mut self, text: impl Into<String>) {
        self.blocks.insert(self.blocks.len().min(1), Block::Text(text.into()));
        self.answer_end = self.answer_end.map(|end| end + 1);
    }

    /// Facts on one line.
    pub fn facts(&mut self, facts: impl IntoIterator<Item = String>) {
        self.text(facts.into_iter().collect::<Vec<_>>().join(" · "));
    }

    pub fn prose(&mut self, markdown: impl Into<String>) {
        self.blocks.push(Block::Prose(markdown.into()));
    }

    pub fn code(&mut self, code: impl Into<String>) {
        self.blocks.push(Block::Code(code.into()));
    }

    pub fn drawing(&mut self, lines: Vec<String>) {
        self.painted_drawing(lines.iter().flat_map(|line| line.split('\n')).map(Line::new).collect());
    }

    pub fn painted_drawing(&mut self, lines: Vec<Line>) {
        self.blocks.push(Block::Drawing(lines));
    }

    pub(super) fn picture(&mut self, html: String) {
        self.blocks.push(Block::Picture(html));
    }

    pub fn figure(&mut self, figure: Figure) {
        self.blocks.push(Block::Figure(figure));
    }

    pub fn table(&mut self, table: Table) {
        if !table.rows.is_empty() {
            self.blocks.push(Block::Table(table));
        }
    }

    /// Says how to see what was left out.
    pub fn shortened(&mut self) {
        self.blocks.push(Block::Shortened);
    }

    pub fn is_shortened(&self) -> bool {
        self.blocks.iter().any(|block| matches!(block, Block::Shortened))
    }

    /// Whether a table has left out rows.
    pub fn has_gaps(&self) -> bool {
        self.blocks.iter().any(|block| matches!(block, Block::Table(Table { gap: Some(_), .. })))
    }

    /// Adds another document below a rule.
    pub fn append(&mut self, other: Document) {
        if !self.blocks.is_empty() && !other.blocks.is_empty() {
            self.blocks.push(Block::Rule);
        }
        self.blocks.extend(other.blocks);
    }

    pub fn markdown(&self) -> String {
        let block = |block: &Block| match block {
            Block::Heading { subject: Some(subject), text } => format!("`{subject}` · **{}**", markdown_text(text)),
            Block::Heading { subject: None, text } => format!("**{}**", markdown_text(text)),
            Block::Text(text) => markdown_text(text),
            Block::Prose(markdown) => markdown.clone(),
            Block::Code(code) => fenced("prsheet", code),
            Block::Drawing(lines) => fenced("text", &Line::joined(lines)),
            Block::Picture(_) => String::new(),
            Block::Shortened => SHORTENED.to_owned(),
            Block::Figure(figure) => fenced("text", &figure.characters),
            Block::Table(table) => table.markdown(),
            Block::Rule => "---".to_owned(),
        };
        self.blocks.iter().map(block).collect::<Vec<_>>().join("\n\n")
    }

    pub fn terminal(&self) -> String {
        Line::joined(&self.lines())
    }

    pub fn lines(&self) -> Vec<Line> {
        let wrapped = |text: &str| text.lines().flat_map(wrap).map(Line::new).collect();
        let block = |block: &Block| match block {
            Block::Heading { subject: Some(subject), text } => {
                vec![Line::painted(format!("{subject} · {text}"), Paint::Heading)]
            }
            Block::Heading { subject: None, text } => vec![Line::painted(text, Paint::Heading)],
            Block::Code(code) => code.split('\n').map(Line::new).collect(),
            Block::Drawing(lines) => lines.clone(),
            Block::Text(text) | Block::Prose(text) => wrapped(text),
            Block::Table(table) => table.lines(),
            // The panel goes on to show the whole value.
            Block::Shortened if room::medium().is_none() => wrapped(SHORTENED),
            Block::Shortened | Block::Picture(_) => Vec::new(),
            Block::Rule => vec![Line::painted("─".repeat(room::line_width()), Paint::Faint)],
            Block::Figure(figure) => figure.characters.split('\n').map(Line::new).collect(),
        };
        self.blocks.iter().map(block).filter(|lines| !lines.is_empty()).collect::<Vec<_>>().join(&Line::default())
    }
}

fn wrap(text: &str) -> Vec<String> {
    fill(text.split(' '), "")
}

/// Lines of pieces that are joined by spaces. A line after the first starts with the indent.
pub fn fill<'a>(pieces: impl IntoIterator<Item = &'a str>, indent: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        match lines.last_mut() {
            Some(line) if line.width() + 1 + piece.width() <= room::line_width() => *line += &format!(" {piece}"),
            Some(_) => lines.push(format!("{indent}{piece}")),
            None => lines.push(piece.to_owned()),
        }
    }
    lines
}
