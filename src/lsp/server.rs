//! The protocol's methods, each handed on to the workspace or to its file in `requests`.

use super::capabilities::{self, ClientFeatures};
use super::view::View;
use super::workspace::Workspace;
use super::{publish, requests};
use lsp_types::*;
use serde_json::{Value, json};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Duration;
use tokio::time::{Instant, timeout_at};
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::{Client, LanguageServer};

/// How long a request for results waits for statements that are about to finish. It spares the
/// client a stale hint that would be replaced at once.
const GRACE_FOR_RESULTS: Duration = Duration::from_millis(25);
const RECHECK: Duration = Duration::from_millis(2);

pub struct Server {
    client: Client,
    workspace: Arc<Workspace>,
}

impl Server {
    pub fn new(client: Client, workspace: Arc<Workspace>) -> Server {
        Server { client, workspace }
    }

    /// A panic in a handler would end the process.
    fn notify(&self, change: impl FnOnce(&Workspace)) {
        let _ = catch_unwind(AssertUnwindSafe(|| change(&self.workspace)));
    }

    /// Answers from the document as it now stands. A document that is not open gets no answer.
    async fn answer<T: Send + 'static>(
        &self,
        uri: &Uri,
        request: impl FnOnce(&View) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let view = {
            let state = self.workspace.lock();
            state.find(uri).map(|(sheet, part)| state.view(sheet, part))
        };
        tokio::task::spawn_blocking(move || request(&view?)).await.map_err(|_| Error::internal_error())
    }

    async fn await_quick_results(&self, uri: &Uri) {
        let (deadline, mut news) = (Instant::now() + GRACE_FOR_RESULTS, self.workspace.subscribe());
        let is_busy = || self.workspace.lock().find(uri).is_some_and(|(sheet, _)| !sheet.session.is_quiet());
        while is_busy() && Instant::now() < deadline {
            let _ = timeout_at(deadline.min(Instant::now() + RECHECK), news.changed()).await;
        }
    }

    /// `prsheet/statistics`: counts that tests and benchmarks cannot get at otherwise.
    pub async fn statistics(&self, _: Value) -> Result<Value> {
        let state = self.workspace.lock();
        let sessions = || state.sheets.values().map(|sheet| &sheet.session);
        let evaluations: u64 = sessions().map(|session| session.evaluations()).sum();
        Ok(json!({ "evaluations": evaluations, "workers": sessions().map(|session| session.workers()).sum::<usize>() }))
    }
}

impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let client = ClientFeatures::new(&params.capabilities);
        self.workspace.lock().client = client;
        self.workspace.configure(&params.initialization_options.unwrap_or_default());
        tokio::spawn(publish::keep_client_informed(
            self.client.clone(),
            self.workspace.clone(),
            self.workspace.subscribe(),
        ));
        let server_info =
            ServerInfo { name: "prsheet".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
        Ok(InitializeResult { capabilities: capabilities::offered(client), server_info: Some(server_info) })
    }

    async fn shutdown(&self) -> Result<()> {
        let mut state = self.workspace.lock();
        state.was_shut_down = true;
        state.sheets.clear();
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        if params.settings.is_object() {
            self.notify(|workspace| workspace.configure(&params.settings));
        }
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.notify(|workspace| workspace.open(params.text_document));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.notify(|workspace| workspace.change(params));
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        self.notify(|workspace| {
            workspace.lock().find(&params.text_document.uri).iter().for_each(|found| found.0.session.resume())
        });
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.notify(|workspace| workspace.close(&params.text_document.uri));
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.await_quick_results(&params.text_document.uri).await;
        self.answer(&params.text_document.uri, move |view| Some(requests::hints::hints(view, params.range))).await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        self.await_quick_results(&text_document.uri).await;
        self.answer(&text_document.uri, move |view| requests::hover::hover(view, position)).await
    }
}
