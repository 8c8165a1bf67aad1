//! One open worksheet.

use super::view::Encoding;
use crate::syntax::{Parser, Span};
use crate::worksheet::Session;
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

/// The stretch of a worksheet that the client knows as one document.
#[derive(Debug, Clone)]
pub struct Part {
    pub uri: Uri,
    pub version: i32,
    pub span: Span,
}

pub struct Sheet {
    parser: Parser,
    pub parts: Arc<Vec<Part>>,
    pub session: Session,
    pub edited_at: Instant,
    /// Set by the session, and cleared when the client has been told.
    pub has_news: Arc<AtomicBool>,
}

impl Sheet {
    pub fn new(document: TextDocumentItem, session: Session, has_news: Arc<AtomicBool>) -> Sheet {
        let parts = Arc::new(vec![Part { uri: document.uri, version: document.version, span: 0..document.text.len() }]);
        Sheet { parser: Parser::new(&document.text), parts, session, edited_at: Instant::now(), has_news }
    }

    pub fn part_of(&self, uri: &Uri) -> Option<usize> {
        self.parts.iter().position(|part| part.uri == *uri)
    }

    pub fn change(
        &mut self,
        part: usize,
        version: i32,
        changes: Vec<TextDocumentContentChangeEvent>,
        encoding: Encoding,
    ) {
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
    pub fn submit(&mut self, paused: bool) {
        self.session.update(self.parser.parse(), paused);
        self.edited_at = Instant::now();
    }
}
