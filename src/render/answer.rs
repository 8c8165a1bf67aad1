//! The two parts of a document on a page: what the result means, and how it was found.

use super::document::{Block, Document};
use super::{Align, Table};

/// A block of an answer, for a format that has no writer of documents.
pub enum Part<'a> {
    Text(&'a str),
    /// Its lines may break.
    Notation(&'a str),
    /// The titles are the first row.
    Rows(Vec<Align>, Vec<Vec<&'a str>>),
    Drawing(Vec<&'a str>),
}

impl Document {
    /// What has been added so far takes the place of the value's entries on a page.
    pub(super) fn end_answer(&mut self) {
        self.answer_end = Some(self.blocks.len());
    }

    /// Takes out the answer, and leaves the work.
    pub fn take_answer(&mut self) -> Option<Document> {
        let mut answer = Document::default();
        answer.blocks = self.blocks.drain(..self.answer_end.take()?).collect();
        Some(answer)
    }

    /// Whether anything in it stands for what was left out.
    pub fn is_abridged(&self) -> bool {
        self.terminal().contains(['‹', '⋮', '…', '▀'])
    }

    pub fn has_content(&self) -> bool {
        self.blocks.iter().any(|block| !matches!(block, Block::Shortened))
    }

    /// Leaves out how to see the rest in an editor.
    pub fn without_advice(mut self) -> Document {
        self.blocks.retain(|block| !matches!(block, Block::Shortened));
        self
    }

    pub fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        self.blocks.iter().filter_map(|block| match block {
            Block::Heading { text, .. } | Block::Text(text) => Some(Part::Text(text)),
            Block::Code(code) => Some(Part::Notation(code)),
            Block::Drawing(lines) => Some(Part::Drawing(lines.iter().map(|line| line.text.as_str()).collect())),
            Block::Table(table) => Some(rows(table)),
            _ => None,
        })
    }
}

fn rows(table: &Table) -> Part<'_> {
    let shown: Vec<usize> = table.filled_columns().collect();
    let titles = shown.iter().map(|&column| table.columns[column].0.as_str()).collect();
    let body =
        table.rows.iter().map(|row| shown.iter().map(|&column| row.get(column).map_or("", String::as_str)).collect());
    Part::Rows(
        shown.iter().map(|&column| table.columns[column].1).collect(),
        [titles].into_iter().chain(body).collect(),
    )
}
