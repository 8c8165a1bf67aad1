//! Everything that the server remembers.

use super::capabilities::ClientFeatures;
use super::settings::Settings;
use super::sheet::Sheet;
use super::view::View;
use crate::algebra::budget::Allowance;
use crate::worksheet::Session;
use lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Uri};
use serde_json::Value;
use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use tokio::sync::watch;

pub struct Workspace {
    state: Mutex<State>,
    /// Fires when any worksheet has news.
    news: watch::Sender<()>,
    flags: Allowance,
}

pub struct State {
    /// By the text of their URI.
    pub sheets: HashMap<String, Sheet>,
    pub client: ClientFeatures,
    pub settings: Settings,
    pub was_shut_down: bool,
}

impl Workspace {
    pub fn new(flags: Allowance) -> Workspace {
        let settings = Settings::new(&Value::Null, flags);
        let state = State { sheets: HashMap::new(), client: ClientFeatures::default(), settings, was_shut_down: false };
        Workspace { state: Mutex::new(state), news: watch::Sender::new(()), flags }
    }

    pub fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn subscribe(&self) -> watch::Receiver<()> {
        self.news.subscribe()
    }

    pub fn configure(&self, json: &Value) {
        let (mut state, settings) = (self.lock(), Settings::new(json, self.flags));
        state.settings = settings;
        for sheet in state.sheets.values() {
            sheet.session.configure(settings.options);
            if !settings.evaluates_on_save {
                sheet.session.resume();
            }
        }
    }

    pub fn open(&self, document: TextDocumentItem) {
        let mut state = self.lock();
        let has_news = Arc::new(AtomicBool::new(false));
        let (flag, news) = (has_news.clone(), self.news.clone());
        let session = Session::new(state.settings.options, move || {
            flag.store(true, Ordering::Release);
            news.send_replace(());
        });
        let key = document.uri.to_string();
        let mut sheet = Sheet::new(document, session, has_news);
        sheet.submit(false);
        state.sheets.insert(key, sheet);
    }

    pub fn change(&self, params: DidChangeTextDocumentParams) {
        let mut state = self.lock();
        let (encoding, paused) = (state.client.encoding, state.settings.evaluates_on_save);
        if let Some(sheet) = state.sheets.get_mut(params.text_document.uri.as_str()) {
            sheet.change(0, params.text_document.version, params.content_changes, encoding);
            sheet.submit(paused);
        }
    }

    pub fn close(&self, uri: &Uri) {
        self.lock().sheets.remove(uri.as_str());
        self.news.send_replace(());
    }
}

impl State {
    /// The worksheet that a document belongs to, and which part of it the document is.
    pub fn find(&self, uri: &Uri) -> Option<(&Sheet, usize)> {
        let whole = self.sheets.get(uri.as_str()).map(|sheet| (sheet, 0));
        whole.or_else(|| self.sheets.values().find_map(|sheet| Some((sheet, sheet.part_of(uri)?))))
    }

    pub fn view(&self, sheet: &Sheet, part: usize) -> View {
        View {
            snapshot: sheet.session.snapshot(),
            parts: sheet.parts.clone(),
            part,
            client: self.client,
            settings: self.settings,
        }
    }
}
