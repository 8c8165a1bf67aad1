//! The incremental tree-sitter parse, and the statements that are read from it.

use super::{Span, Statement, plain, statement};
use crate::diagnostic::{Code, Diagnostic, Place};
use ropey::Rope;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::sync::{Arc, LazyLock};
use tree_sitter::{InputEdit, Language, Node, Point, Tree};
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

    pub(super) tree: Tree,
}

impl Parsed {
    /// The line of an offset, from 0.
    pub fn line_of(&self, offset: usize) -> usize {
        self.rope.byte_to_line(offset)
    }

    /// The line and the column in characters, both from 1.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let line = self.line_of(offset);
        (line + 1, self.rope.byte_to_char(offset) - self.rope.line_to_char(line) + 1)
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
        let (start_position, old_end_position) = (self.point(range.start), self.point(range.end));
        let start = self.rope.byte_to_char(range.start);
        self.rope.remove(start..self.rope.byte_to_char(range.end));
        self.rope.insert(start, text);
        let new_end_byte = range.start + text.len();
        let edit = InputEdit {
            start_byte: range.start,
            old_end_byte: range.end,
            new_end_byte,
            start_position,
            old_end_position,
            new_end_position: self.point(new_end_byte),
        };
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

    fn point(&self, offset: usize) -> Point {
        let row = self.rope.byte_to_line(offset);
        Point { row, column: offset - self.rope.line_to_byte(row) }
    }

    pub fn parse(&mut self) -> Parsed {
        self.parse_within(u64::MAX)
    }

    /// Refuses a text whose tree would need more memory than `room`, since a parse cannot be stopped.
    pub fn parse_within(&mut self, room: u64) -> Parsed {
        let text = self.rope.to_string();
        if text.len() > MAX_TEXT_BYTES {
            return self.refuse(text, too_long());
        }
        // tree-sitter ends a row only at LF, so with a lone CR the points given for edits were wrong.
        let has_lone_cr = text.match_indices('\r').any(|(at, _)| text.as_bytes().get(at + 1) != Some(&b'\n'));
        let masked = plain::masked(&text);
        let is_mark = |byte: &&u8| !(byte.is_ascii_alphanumeric() || **byte == b'_' || (0x80..0xC0).contains(*byte));
        let most_marks = (room / TREE_BYTES_PER_MARK) as usize;
        if masked.len() > most_marks && masked.iter().filter(is_mark).count() > most_marks {
            let message = format!(
                "memory limit: reading this worksheet needs more than {} MiB; raise the setting `prsheet.memoryLimit`",
                room >> 20
            );
            return self.refuse(text, message);
        }
        let is_reusable = !has_lone_cr && matches!(masked, Cow::Borrowed(_));
        let old_tree = self.tree.take().filter(|_| is_reusable);
        let tree = self.tree_of(&masked, old_tree.as_ref());
        self.parses += 1;
        let mut items = Vec::with_capacity(self.lowered.len());
        for node in tree.root_node().children(&mut tree.walk()) {
            if !matches!(kind(node), "comment" | "cell_marker") {
                items.push(Placed { start: node.start_byte(), statement: self.lower(node, &text) });
            }
        }
        self.lowered.retain(|_, (_, used)| *used == self.parses);
        self.tree = is_reusable.then(|| tree.clone());
        Parsed { text, rope: self.rope.clone(), items, tree }
    }

    fn tree_of(&mut self, text: &[u8], old_tree: Option<&Tree>) -> Tree {
        self.parser.parse(text, old_tree).expect("the parser has a language and no time limit")
    }

    /// A text that is too large counts as one empty statement, which says so.
    fn refuse(&mut self, text: String, message: String) -> Parsed {
        (self.tree, self.lowered) = Default::default();
        let items = vec![Placed {
            start: 0,
            statement: Arc::new(Statement::rejected(Diagnostic::new(Code::Limit, Place::Value, message))),
        }];
        Parsed { text, rope: self.rope.clone(), items, tree: self.tree_of(b"", None) }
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
