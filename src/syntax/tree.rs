//! The incremental tree-sitter parse, and the statements that are read from it.

use super::{Span, Statement, plain, statement, words};
use crate::diagnostic::{Code, Diagnostic, Place};
use ropey::Rope;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};
use tree_sitter::{InputEdit, Language, Node, ParseOptions, ParseState, Point, Tree};
use tree_sitter_language::LanguageFn;

// SAFETY: `build.rs` links this function from the generated parser, where it has this signature.
#[allow(unsafe_code)]
unsafe extern "C" {
    fn tree_sitter_prsheet() -> *const ();
}

// SAFETY: the function is one that the tree-sitter CLI generated, as `from_raw` requires.
#[allow(unsafe_code)]
static LANGUAGE: LazyLock<Language> = LazyLock::new(|| unsafe { LanguageFn::from_raw(tree_sitter_prsheet) }.into());

pub const MAX_TEXT_BYTES: usize = 64 << 20;

/// About what the tree takes for each character that is no letter or digit, with the operand after it.
const TREE_BYTES_PER_MARK: u64 = 400;

/// A low memory limit is meant for computations, so a tree may always take this much.
const LEAST_TREE_BYTES: u64 = 2048 << 20;

pub fn too_long() -> String {
    format!("size limit: a worksheet has at most {} MiB", MAX_TEXT_BYTES >> 20)
}

/// A node's kind. `Node::kind` measures and validates a C string on every call.
pub(super) fn kind(node: Node) -> &'static str {
    static KINDS: LazyLock<Vec<&str>> = LazyLock::new(|| {
        (0..LANGUAGE.node_kind_count() as u16).map(|id| LANGUAGE.node_kind_for_id(id).unwrap_or("")).collect()
    });
    KINDS.get(usize::from(node.kind_id())).unwrap_or(&"ERROR")
}

/// A statement or pin at its place in the text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Placed {
    pub start: usize,
    pub statement: Arc<Statement>,
}

impl Placed {
    pub fn span(&self) -> Span {
        self.start..self.start + self.statement.length
    }

    pub fn absolute(&self, span: Span) -> Span {
        self.start + span.start..self.start + span.end
    }
}

/// One version of a worksheet's text and syntax.
#[derive(Debug)]
pub struct Parsed {
    pub text: String,
    pub rope: Rope,
    pub items: Vec<Placed>,
    /// Where each code cell starts, if the text was joined from those of a notebook.
    pub notebook_cells: Vec<usize>,
    pub(super) tree: Tree,
}

impl Parsed {
    /// Why the text was not read at all, if it is too large.
    pub fn refusal(&self) -> Option<&str> {
        let only = self.items.first().filter(|_| self.tree.root_node().end_byte() == 0)?;
        only.statement.error.as_ref().map(|error| error.message.as_str())
    }

    /// The line of an offset, from 0.
    pub fn line_of(&self, offset: usize) -> usize {
        self.rope.byte_to_line(offset)
    }

    /// The line and the column in characters, both from 1.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let line = self.line_of(offset);
        (line + 1, self.rope.byte_to_char(offset) - self.rope.line_to_char(line) + 1)
    }

    /// How a message refers to the line of an offset: by the number that the reader sees beside it.
    pub fn line_name(&self, offset: usize) -> String {
        let (line, cell) = (self.line_of(offset) + 1, self.notebook_cells.partition_point(|&start| start <= offset));
        match self.notebook_cells[..cell].last() {
            Some(&start) => format!("line {} of code cell {cell}", line - self.line_of(start)),
            None => format!("line {line}"),
        }
    }

    /// A line without its break.
    pub fn line_span(&self, line: usize) -> Span {
        let start = self.rope.line_to_byte(line);
        start..start + self.text[start..self.rope.line_to_byte(line + 1)].trim_end_matches(['\r', '\n']).len()
    }

    /// The line break that the text uses.
    pub fn line_break(&self) -> &str {
        Some(&self.text[self.line_span(0).end..self.rope.line_to_byte(1)]).filter(|end| !end.is_empty()).unwrap_or("\n")
    }
}

/// A text that is edited, and reparsed where it changed.
pub struct Parser {
    parser: tree_sitter::Parser,
    rope: Rope,
    tree: Option<Tree>,
    /// Statements by their text, each with the last parse that used it.
    lowered: FxHashMap<Box<str>, (Arc<Statement>, u64)>,
    parses: u64,
}

impl Parser {
    pub fn new(text: &str) -> Parser {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&LANGUAGE).expect("the generated parser has an ABI that the library supports");
        Parser { parser, rope: Rope::from_str(text), tree: None, lowered: FxHashMap::default(), parses: 0 }
    }

    pub fn rope(&self) -> &Rope {
        &self.rope
    }

    /// Replaces a range of bytes, which starts and ends at character boundaries.
    pub(super) fn edit(&mut self, range: Span, text: &str) {
        let (change, start) = (self.change(range.clone()), self.rope.byte_to_char(range.start));
        self.rope.remove(start..self.rope.byte_to_char(range.end));
        self.rope.insert(start, text);
        let new_end_byte = range.start + text.len();
        let edit = InputEdit { new_end_byte, new_end_position: self.point(new_end_byte), ..change };
        if let Some(tree) = &mut self.tree {
            tree.edit(&edit);
        }
    }

    /// As `edit`, narrowed to the part that differs, for a client that sends the whole text.
    pub fn replace(&mut self, range: Span, new: &str) {
        let old = self.rope.byte_slice(range.clone()).to_string();
        let same = |pair: &(char, char)| pair.0 == pair.1;
        let prefix: usize = old.chars().zip(new.chars()).take_while(same).map(|pair| pair.0.len_utf8()).sum();
        let from_the_end = old[prefix..].chars().rev().zip(new[prefix..].chars().rev());
        let suffix: usize = from_the_end.take_while(same).map(|pair| pair.0.len_utf8()).sum();
        self.edit(range.start + prefix..range.end - suffix, &new[prefix..new.len() - suffix]);
    }

    /// An edit that replaces a range by as many bytes.
    fn change(&self, range: Span) -> InputEdit {
        let (start_position, end) = (self.point(range.start), self.point(range.end));
        let (start_byte, old_end_byte, new_end_byte) = (range.start, range.end, range.end);
        InputEdit {
            start_byte,
            old_end_byte,
            new_end_byte,
            start_position,
            old_end_position: end,
            new_end_position: end,
        }
    }

    fn point(&self, offset: usize) -> Point {
        let row = self.rope.byte_to_line(offset);
        Point { row, column: offset - self.rope.line_to_byte(row) }
    }

    pub fn parse(&mut self) -> Parsed {
        self.parse_within(None)
    }

    /// Refuses a text whose tree would need more than the memory limit.
    pub fn parse_within(&mut self, memory_limit: Option<u64>) -> Parsed {
        self.parse_unless(&AtomicBool::new(false), memory_limit).expect("nothing can cancel this parse")
    }

    /// As `parse_within`, but gives up once `cancelled` is set. The next parse then starts afresh.
    pub fn parse_unless(&mut self, cancelled: &AtomicBool, memory_limit: Option<u64>) -> Option<Parsed> {
        let text = self.rope.to_string();
        if text.len() > MAX_TEXT_BYTES {
            return Some(self.refuse(text, too_long()));
        }
        // tree-sitter ends a row only at LF, so with a lone CR the points given for edits were wrong.
        let has_lone_cr = text.match_indices('\r').any(|(at, _)| text.as_bytes().get(at + 1) != Some(&b'\n'));
        let masked = plain::masked(&text);
        let is_mark = |byte: &&u8| !(byte.is_ascii_alphanumeric() || **byte == b'_' || (0x80..0xC0).contains(*byte));
        let room = memory_limit.map_or(u64::MAX, |bytes| bytes.max(LEAST_TREE_BYTES));
        let most_marks = usize::try_from(room / TREE_BYTES_PER_MARK).unwrap_or(usize::MAX);
        if masked.len() > most_marks && masked.iter().filter(is_mark).count() > most_marks {
            let message = format!(
                "memory limit: reading this worksheet needs more than {} MiB; \
                 raise it with `--memory` or the setting `prsheet.memoryLimit`",
                room >> 20
            );
            return Some(self.refuse(text, message));
        }
        let is_reusable = !has_lone_cr && matches!(masked, Cow::Borrowed(_));
        let old_tree = self.tree.take().filter(|_| is_reusable);
        let mut tree = self.tree_of(&masked, old_tree.as_ref(), cancelled)?;
        self.parses += 1;
        let mut items = self.items(&tree, &text, &[], cancelled)?;
        self.tree = is_reusable.then(|| tree.clone());
        let mut names = words::used_as_names(&items);
        names.sort_unstable();
        if !names.is_empty() {
            let mut disguised = masked.into_owned();
            for &offset in &names {
                disguised[offset].make_ascii_uppercase();
                tree.edit(&self.change(offset..offset + 1));
            }
            tree = self.tree_of(&disguised, is_reusable.then_some(&tree), cancelled)?;
            items = self.items(&tree, &text, &names, cancelled)?;
        }
        self.lowered.retain(|_, (_, used)| *used == self.parses);
        Some(Parsed { text, rope: self.rope.clone(), items, notebook_cells: Vec::new(), tree })
    }

    /// `disguised` holds the offsets of the words that the tree has as names.
    fn items(&mut self, tree: &Tree, text: &str, disguised: &[usize], cancelled: &AtomicBool) -> Option<Vec<Placed>> {
        let mut items = Vec::with_capacity(self.lowered.len());
        for node in tree.root_node().children(&mut tree.walk()) {
            if cancelled.load(Ordering::Relaxed) {
                return None;
            }
            let next = disguised.get(disguised.partition_point(|&offset| offset < node.start_byte()));
            let statement = match kind(node) {
                "comment" | "cell_marker" => continue,
                "ring_declaration" | "binding" | "assertion" | "expression_statement" | "pin" => {
                    if next.is_some_and(|&offset| offset < node.end_byte()) {
                        Arc::new(statement::lower(node, text))
                    } else {
                        self.lower(node, text)
                    }
                }
                _ => rejected(Code::Syntax, "this cannot be read as a statement"),
            };
            items.push(Placed { start: node.start_byte(), statement });
        }
        Some(items)
    }

    fn tree_of(&mut self, text: &[u8], old_tree: Option<&Tree>, cancelled: &AtomicBool) -> Option<Tree> {
        let mut go_on = |_: &ParseState| match cancelled.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        let options = ParseOptions::new().progress_callback(&mut go_on);
        let mut rest = |offset: usize, _| text.get(offset..).unwrap_or_default();
        let tree = self.parser.parse_with_options(&mut rest, old_tree, Some(options));
        if tree.is_none() {
            // tree-sitter would resume the cancelled parse, on whatever text it is given next.
            self.parser.reset();
        }
        tree
    }

    /// A text that is too large counts as one empty statement, which says so.
    fn refuse(&mut self, text: String, message: String) -> Parsed {
        (self.tree, self.lowered) = Default::default();
        let items = vec![Placed { start: 0, statement: rejected(Code::Limit, message) }];
        let tree = self.parser.parse("", None).expect("the parser has a language");
        Parsed { text, rope: self.rope.clone(), items, notebook_cells: Vec::new(), tree }
    }

    fn lower(&mut self, node: Node, text: &str) -> Arc<Statement> {
        let source = &text[node.byte_range()];
        if let Some((statement, used)) = self.lowered.get_mut(source) {
            *used = self.parses;
            return statement.clone();
        }
        let statement = Arc::new(statement::lower(node, text));
        // How a broken statement parses depends on the lines below it, so its text is no key.
        if statement.error.is_none() {
            self.lowered.insert(source.into(), (statement.clone(), self.parses));
        }
        statement
    }
}

fn rejected(code: Code, message: impl Into<String>) -> Arc<Statement> {
    Arc::new(Statement::rejected(Diagnostic::new(code, Place::Value, message)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cancelled_parse_leaves_no_trace_in_the_next() {
        let long = "f = [1, (x + 2)^3]\n".repeat(500);
        let mut parser = Parser::new(&long);
        assert!(parser.parse_unless(&AtomicBool::new(true), None).is_none());
        parser.replace(0..long.len(), "assert 1 < 2\ny");
        assert_eq!(parser.parse().items, Parser::new("assert 1 < 2\ny").parse().items);
    }
}
