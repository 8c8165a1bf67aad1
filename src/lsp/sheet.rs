//! One open worksheet: a text document, or the cells of a notebook joined into one text.

use super::encoding::Encoding;
use super::reader::{Order, Reader};
use super::settings::Settings;
use crate::store::Store;
use crate::syntax::{Edit, Span};
use crate::worksheet::Session;
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use ropey::Rope;
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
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

/// Stands for one text of one worksheet. A client's version cannot: it starts again when a document is reopened, and
/// covers only one cell of a notebook.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Revision(u64);

impl Revision {
    fn next() -> Revision {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        Revision(COUNT.fetch_add(1, Ordering::Relaxed))
    }
}

pub struct Sheet {
    text: Rope,
    pub revision: Revision,
    pub parts: Arc<Vec<Part>>,
    /// A notebook's cells in order, with those that the client sends though they hold no code.
    pub cells: Vec<Uri>,
    pub session: Arc<Session>,
    pub edited_at: Instant,
    /// Set by the session, and cleared when the client has been told.
    pub has_news: Arc<AtomicBool>,
    unsubmitted: Vec<Edit>,
    reader: Reader,
}

impl Sheet {
    /// `on_news` is called, from any thread, when the text has been read or a result has changed.
    pub fn new(settings: &Settings, store: Option<Store>, on_news: impl Fn() + Clone + Send + Sync + 'static) -> Sheet {
        let has_news = Arc::new(AtomicBool::new(false));
        let flag = has_news.clone();
        let announce = move || {
            flag.store(true, Ordering::Release);
            on_news();
        };
        let session = Arc::new(Session::new(settings.options, store, announce.clone()));
        Sheet {
            text: Rope::new(),
            revision: Revision::next(),
            parts: Arc::default(),
            cells: Vec::new(),
            reader: Reader::new(session.clone(), announce),
            session,
            edited_at: Instant::now(),
            has_news,
            unsubmitted: Vec::new(),
        }
    }

    /// Whether the session has the text as it now stands. Until then its snapshots do not fit `parts`.
    pub fn is_read(&self) -> bool {
        self.reader.is_idle()
    }

    pub fn resume(&self) {
        self.reader.resume();
    }

    fn replace(&mut self, span: Span, text: String) {
        let start = self.text.byte_to_char(span.start);
        self.text.remove(start..self.text.byte_to_char(span.end));
        self.text.insert(start, &text);
        self.unsubmitted.push(Edit { span, text });
        self.revision = Revision::next();
    }

    pub fn set_document(&mut self, document: TextDocumentItem) {
        self.parts = Arc::new(vec![Part {
            uri: document.uri,
            version: document.version,
            span: 0..document.text.len(),
            is_cell: false,
        }]);
        self.replace(0..self.text.len_bytes(), document.text);
    }

    /// Joins the code among `cells` anew, from the documents just opened and the parts that it has.
    pub fn join_cells(&mut self, opened: &[TextDocumentItem]) {
        let (mut text, mut parts) = (String::new(), Vec::new());
        for uri in &self.cells {
            let (version, content) = match (opened.iter().find(|document| document.uri == *uri), self.part_of(uri)) {
                (Some(document), _) if document.language_id == "prsheet" => (document.version, document.text.clone()),
                (None, Some(part)) => {
                    (self.parts[part].version, self.text.byte_slice(self.parts[part].span.clone()).to_string())
                }
                _ => continue,
            };
            text += if parts.is_empty() { "" } else { BETWEEN_CELLS };
            parts.push(Part { uri: uri.clone(), version, span: text.len()..text.len() + content.len(), is_cell: true });
            text += &content;
        }
        self.replace(0..self.text.len_bytes(), text);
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
        Arc::make_mut(&mut self.parts)[part].version = version;
        for change in changes {
            let parts = Arc::make_mut(&mut self.parts);
            let whole = parts[part].span.clone();
            let offset = |position| encoding.offset(&self.text, &whole, position);
            let (start, end) =
                change.range.map_or((whole.start, whole.end), |range| (offset(range.start), offset(range.end)));
            let replaced = start.min(end)..start.max(end);
            let moved = |offset: usize| offset + change.text.len() - replaced.len();
            parts[part].span.end = moved(whole.end);
            parts[part + 1..].iter_mut().for_each(|later| later.span = moved(later.span.start)..moved(later.span.end));
            self.replace(replaced, change.text);
        }
    }

    /// Hands the text as it now stands to the session.
    pub fn submit(&mut self, is_paused: bool, settings: &Settings) {
        let notebook_cells = self.parts.iter().filter(|part| part.is_cell).map(|part| part.span.start).collect();
        let order = Order { is_paused, memory_limit: settings.options.allowance.memory_bytes, notebook_cells };
        self.reader.submit(std::mem::take(&mut self.unsubmitted), self.text.len_bytes(), order);
        self.edited_at = Instant::now();
    }
}
