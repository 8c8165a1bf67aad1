//! Everything that the server remembers.

use super::closed::Closed;
use super::encoding::Encoding;
use super::features::ClientFeatures;
use super::settings::Settings;
use super::sheet::{Revision, Sheet};
use super::view::View;
use crate::algebra::budget::Allowance;
use crate::store::Store;
use lsp_types::{DidChangeNotebookDocumentParams, DidChangeTextDocumentParams, Uri};
use serde_json::Value;
use std::collections::HashMap;
use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use tempfile::TempDir;
use tokio::sync::watch;

/// One file can be open as text and as a notebook at once.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub uri: String,
    is_notebook: bool,
}

impl Key {
    pub fn text(uri: &Uri) -> Key {
        Key { uri: uri.to_string(), is_notebook: false }
    }

    pub fn notebook(uri: &Uri) -> Key {
        Key { uri: uri.to_string(), is_notebook: true }
    }
}

pub struct Workspace {
    state: Mutex<State>,
    /// Fires when any worksheet has news.
    news: watch::Sender<()>,
    flags: Allowance,
    store: Option<Store>,
    /// Where values are written to be opened, and how many have been.
    temporary: Mutex<Option<(TempDir, u32)>>,
}

pub struct State {
    pub sheets: HashMap<Key, Sheet>,
    pub client: Arc<ClientFeatures>,
    pub settings: Settings,
    pub was_shut_down: bool,
    closed: Closed,
}

impl Workspace {
    pub fn new(flags: Allowance) -> Workspace {
        let settings = Settings::new(&Value::Null, flags);
        let state = State {
            sheets: HashMap::new(),
            client: Arc::default(),
            settings,
            was_shut_down: false,
            closed: Closed::default(),
        };
        Workspace {
            state: Mutex::new(state),
            news: watch::Sender::new(()),
            flags,
            store: Store::of_user(),
            temporary: Mutex::default(),
        }
    }

    pub fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn subscribe(&self) -> watch::Receiver<()> {
        self.news.subscribe()
    }

    /// The worksheet's text as it now stands, read or not.
    pub fn revision(&self, uri: &Uri) -> Option<Revision> {
        self.lock().find(uri).map(|(sheet, _)| sheet.revision)
    }

    /// A view of a document, once its latest text has been read. There is none if it is not open.
    pub async fn view(&self, uri: &Uri) -> Option<View> {
        self.when_read(uri, |state, sheet, part| state.view(sheet, part)).await
    }

    /// Waits until a document's latest text has been read, and acts before it can change again.
    pub async fn when_read<T>(&self, uri: &Uri, act: impl FnOnce(&State, &Sheet, usize) -> T) -> Option<T> {
        let mut news = self.subscribe();
        loop {
            {
                let state = self.lock();
                let (sheet, part) = state.find(uri)?;
                if sheet.is_read() {
                    return Some(act(&state, sheet, part));
                }
            }
            news.changed().await.ok()?;
        }
    }

    pub fn configure(&self, section: &Value) {
        let (mut state, settings) = (self.lock(), Settings::new(section, self.flags));
        let old = std::mem::replace(&mut state.settings, settings);
        for sheet in state.sheets.values_mut() {
            sheet.session.configure(settings.options);
            if old.options.allowance.memory_bytes != settings.options.allowance.memory_bytes {
                sheet.submit(false, &settings);
            }
            if !settings.evaluates_on_save {
                sheet.resume();
            }
        }
    }

    /// `fill` gives the new worksheet its text.
    pub fn open(&self, key: Key, fill: impl FnOnce(&mut Sheet)) {
        let mut state = self.lock();
        let news = self.news.clone();
        let mut sheet = Sheet::new(&state.settings, self.store.clone(), move || news.send_replace(()));
        sheet.session.adopt(state.closed.take(&key.uri));
        // An editor may open the other view of a file before it closes the first.
        for (_, other) in state.sheets.iter().filter(|(other, _)| other.uri == key.uri) {
            sheet.session.adopt(other.session.finished());
        }
        fill(&mut sheet);
        sheet.submit(false, &state.settings);
        state.sheets.insert(key, sheet);
    }

    fn edit(&self, key: &Key, edit: impl FnOnce(&mut Sheet, Encoding)) {
        let mut state = self.lock();
        let (encoding, settings) = (state.client.encoding, state.settings);
        if let Some(sheet) = state.sheets.get_mut(key) {
            edit(sheet, encoding);
            sheet.submit(settings.evaluates_on_save, &settings);
        }
    }

    pub fn change(&self, DidChangeTextDocumentParams { text_document, content_changes }: DidChangeTextDocumentParams) {
        self.edit(&Key::text(&text_document.uri), |sheet, encoding| {
            sheet.change(&text_document.uri, text_document.version, content_changes, encoding)
        });
    }

    pub fn change_notebook(&self, params: DidChangeNotebookDocumentParams) {
        let Some(cells) = params.change.cells else { return };
        self.edit(&Key::notebook(&params.notebook_document.uri), |sheet, encoding| {
            if let Some(structure) = cells.structure {
                let start = (structure.array.start as usize).min(sheet.cells.len());
                let end = (start + structure.array.delete_count as usize).min(sheet.cells.len());
                sheet.cells.splice(start..end, structure.array.cells.into_iter().flatten().map(|cell| cell.document));
                sheet.join_cells(&structure.did_open.unwrap_or_default());
            }
            for content in cells.text_content.into_iter().flatten() {
                sheet.change(&content.document.uri, content.document.version, content.changes, encoding);
            }
        });
    }

    pub fn save(&self, key: &Key) {
        self.lock().sheets.get(key).iter().for_each(|sheet| sheet.resume());
    }

    /// Writes a file that lasts until the server ends.
    pub fn write_temporary(&self, name: &str, text: &str) -> io::Result<PathBuf> {
        let mut temporary = self.temporary.lock().unwrap_or_else(PoisonError::into_inner);
        let (folder, count) = match &mut *temporary {
            Some(existing) => existing,
            empty => empty.insert((TempDir::with_prefix("prsheet-")?, 0)),
        };
        *count += 1;
        let path = folder.path().join(format!("{count}-{name}"));
        std::fs::write(&path, text).map(|()| path)
    }

    /// Removes the temporary files, and returns whether the client had asked for a shutdown.
    pub fn close_all(&self) -> bool {
        self.temporary.lock().unwrap_or_else(PoisonError::into_inner).take();
        self.lock().was_shut_down
    }

    pub fn shut_down(&self) {
        let mut state = self.lock();
        state.was_shut_down = true;
        state.sheets.clear();
        self.news.send_replace(());
    }

    pub fn close(&self, key: &Key) {
        let mut state = self.lock();
        if let Some(sheet) = state.sheets.remove(key) {
            state.closed.keep(&key.uri, sheet.session.finished());
        }
        drop(state);
        self.news.send_replace(());
    }
}

impl State {
    /// The worksheet that a document belongs to, and which part of it the document is.
    pub fn find(&self, uri: &Uri) -> Option<(&Sheet, usize)> {
        let whole = self
            .sheets
            .get(&Key::text(uri))
            .or_else(|| self.sheets.get(&Key::notebook(uri)))
            .filter(|sheet| !sheet.parts.is_empty())
            .map(|sheet| (sheet, 0));
        whole.or_else(|| self.sheets.values().find_map(|sheet| Some((sheet, sheet.part_of(uri)?))))
    }

    /// Only for a worksheet that has been read.
    pub fn view(&self, sheet: &Sheet, part: usize) -> View {
        View {
            snapshot: sheet.session.snapshot(),
            revision: sheet.revision,
            parts: sheet.parts.clone(),
            part,
            client: self.client.clone(),
            settings: self.settings,
        }
    }
}
