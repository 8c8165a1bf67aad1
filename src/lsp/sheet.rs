//! One open worksheet: a text document, or the cells of a notebook joined into one text.

use super::settings::Settings;
use super::view::Encoding;
use crate::syntax::{Parser, Span};
use crate::worksheet::Session;
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

/// A cell marker ends any statement, so none runs on from one cell into the next. The space keeps
/// a cell's final CR from joining the line feed.
const BETWEEN_CELLS: &str = " \n# %%\n";

/// The stretch of a worksheet that the client knows as one document.
#[derive(Debug, Clone)]
pub struct Part {
    pub uri: Uri,
    pub version: i32,
    pub span: Span,
    pub is_cell: bool,
}

pub struct Sheet {
    parser: Parser,
    pub parts: Arc<Vec<Part>>,
    /// All of a notebook's cells in order, those without code included.
    pub cells: Vec<Uri>,
    pub session: Session,
    pub edited_at: Instant,
    /// Set by the session, and cleared when the client has been told.
    pub has_news: Arc<AtomicBool>,
}

impl Sheet {
    pub fn new(session: Session, has_news: Arc<AtomicBool>) -> Sheet {
        Sheet {
            parser: Parser::new(""),
            parts: Arc::default(),
            cells: Vec::new(),
            session,
            edited_at: Instant::now(),
            has_news,
        }
    }

    pub fn set_document(&mut self, document: TextDocumentItem) {
        self.parser = Parser::new(&document.text);
        self.parts = Arc::new(vec![Part {
            uri: document.uri,
            version: document.version,
            span: 0..document.text.len(),
            is_cell: false,
        }]);
    }

    /// Joins the code among `cells` anew, from the documents just opened and the parts that it has.
    pub fn join_cells(&mut self, opened: &[TextDocumentItem]) {
        let (mut text, mut parts) = (String::new(), Vec::new());
        for uri in &self.cells {
            let (version, content) = match (opened.iter().find(|document| document.uri == *uri), self.part_of(uri)) {
                (Some(document), _) if document.language_id == "prsheet" => (document.version, document.text.clone()),
                (None, Some(part)) => {
                    (self.parts[part].version, self.parser.rope().byte_slice(self.parts[part].span.clone()).to_string())
                }
                _ => continue,
            };
            text += if parts.is_empty() { "" } else { BETWEEN_CELLS };
            parts.push(Part { uri: uri.clone(), version, span: text.len()..text.len() + content.len(), is_cell: true });
            text += &content;
        }
        self.parser.replace(0..self.parser.rope().len_bytes(), &text);
        self.parts = Arc::new(parts);
    }

    pub fn part_of(&self, uri: &Uri) -> Option<usize> {
        self.parts.iter().position(|part| part.uri == *uri)
    }

    pub fn change(
        &mut self,
        uri: &Uri,
        version: i32,
        changes: Vec<TextDocumentContentChangeEvent>,
        encoding: Encoding,
    ) {
        let Some(part) = self.part_of(uri) else { return };
        let parts = Arc::make_mut(&mut self.parts);
        parts[part].version = version;
        for change in changes {
            let whole = parts[part].span.clone();
            let offset = |position| encoding.offset(self.parser.rope(), &whole, position);
            let (start, end) =
                change.range.map_or((whole.start, whole.end), |range| (offset(range.start), offset(range.end)));
            let replaced = start.min(end)..start.max(end);
            let moved = |offset: usize| offset + change.text.len() - replaced.len();
            parts[part].span.end = moved(whole.end);
            parts[part + 1..].iter_mut().for_each(|later| later.span = moved(later.span.start)..moved(later.span.end));
            self.parser.replace(replaced, &change.text);
        }
    }

    /// Hands the text as it now stands to the session.
    pub fn submit(&mut self, paused: bool, settings: &Settings) {
        self.session.update(self.parser.parse_within(settings.syntax_bytes()), paused);
        self.edited_at = Instant::now();
    }
}
