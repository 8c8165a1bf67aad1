//! The protocol's methods, each handed on to the workspace or to its file in `requests`.

use super::features::ClientFeatures;
use super::lifeline::Lifeline;
use super::replies::{off_thread, overtaken};
use super::requests::{self, actions, navigation, outline};
use super::settings::Settings;
use super::view::View;
use super::workspace::{Key, Workspace};
use super::{capabilities, commands, publish, waiting};
use lsp_types::*;
use serde_json::{Value, json};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::{Client, LanguageServer};

pub struct Server {
    client: Client,
    workspace: Arc<Workspace>,
    lifeline: Lifeline,
}

impl Server {
    pub fn new(client: Client, workspace: Arc<Workspace>, lifeline: Lifeline) -> Server {
        Server { client, workspace, lifeline }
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
        let view = self.workspace.view(uri).await;
        off_thread(move || request(&view?)).await
    }

    /// Withholds an answer that holds edits if the worksheet changes before it is ready.
    async fn unless_overtaken<T>(&self, uri: &Uri, answer: impl Future<Output = Result<T>>) -> Result<T> {
        let asked_at = self.workspace.revision(uri);
        let answer = answer.await;
        if self.workspace.revision(uri) == asked_at { answer } else { Err(overtaken()) }
    }

    async fn answer_at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        request: impl FnOnce(&View, Position) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.answer(&place.text_document.uri, move |view| request(view, place.position)).await
    }

    /// Asks the client for its settings, without holding up the messages that follow.
    fn pull_settings(&self) {
        let (client, workspace) = (self.client.clone(), self.workspace.clone());
        if workspace.lock().client.gives_configuration {
            tokio::spawn(async move {
                let answers = client
                    .configuration(vec![ConfigurationItem { scope_uri: None, section: Some("prsheet".to_owned()) }])
                    .await;
                answers.iter().flatten().filter_map(Settings::section).for_each(|own| workspace.configure(own));
            });
        }
    }

    pub async fn outputs(&self, cell: TextDocumentIdentifier) -> Result<Option<Value>> {
        waiting::for_quick_results(&self.workspace, &cell.uri).await;
        self.answer(&cell.uri, |view| Some(requests::outputs::outputs(view))).await
    }

    pub async fn page(&self, params: requests::page::Params) -> Result<Option<Value>> {
        let uri = params.uri.clone();
        waiting::for_quick_results(&self.workspace, &uri).await;
        self.answer(&uri, move |view| requests::page::page(view, &params)).await
    }

    pub async fn panel(&self, params: requests::panel::Params) -> Result<Option<Value>> {
        let uri = params.text_document.uri.clone();
        waiting::for_quick_results(&self.workspace, &uri).await;
        self.answer(&uri, move |view| requests::panel::panel(view, &params)).await
    }

    /// The one progress that the server shows stands for all that is running.
    pub async fn cancel_progress(&self, _: WorkDoneProgressCancelParams) {
        self.notify(|workspace| workspace.lock().sheets.values().for_each(|sheet| sheet.session.stop(None)));
    }

    pub async fn malformed(&self) -> Result<()> {
        Err(tower_lsp_server::jsonrpc::Error::parse_error())
    }

    /// `prsheet/statistics`: counts that tests and benchmarks cannot get at otherwise.
    pub async fn statistics(&self, _: Value) -> Result<Value> {
        let state = self.workspace.lock();
        let sessions = || state.sheets.values().map(|sheet| &sheet.session);
        let evaluations: u64 = sessions().map(|session| session.evaluations()).sum();
        let rows: u64 = sessions().map(|session| session.rows_computed()).sum();
        let workers: usize = sessions().map(|session| session.workers()).sum();
        Ok(json!({ "evaluations": evaluations, "rows": rows, "workers": workers }))
    }
}

impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let client = Arc::new(ClientFeatures::new(params.capabilities));
        self.workspace.lock().client = client.clone();
        if let Some(section) = params.initialization_options.as_ref().and_then(Settings::section) {
            self.workspace.configure(section);
        }
        if let Some(id) = params.process_id {
            self.lifeline.watch_process(id);
        }
        tokio::spawn(publish::keep_client_informed(
            self.client.clone(),
            self.workspace.clone(),
            self.workspace.subscribe(),
        ));
        let server_info =
            ServerInfo { name: "prsheet".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
        Ok(InitializeResult { capabilities: capabilities::offered(&client), server_info: Some(server_info) })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.pull_settings();
    }

    async fn shutdown(&self) -> Result<()> {
        self.workspace.shut_down();
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        match Settings::section(&params.settings) {
            Some(section) => self.notify(|workspace| workspace.configure(section)),
            None => self.pull_settings(),
        }
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.notify(|workspace| {
            workspace.open(Key::text(&params.text_document.uri), |sheet| sheet.set_document(params.text_document))
        });
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.notify(|workspace| workspace.change(params));
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        self.notify(|workspace| workspace.save(&Key::text(&params.text_document.uri)));
    }

    async fn notebook_did_open(
        &self,
        DidOpenNotebookDocumentParams { notebook_document, cell_text_documents }: DidOpenNotebookDocumentParams,
    ) {
        self.notify(|workspace| {
            workspace.open(Key::notebook(&notebook_document.uri), |sheet| {
                sheet.cells = notebook_document.cells.into_iter().map(|cell| cell.document).collect();
                sheet.join_cells(&cell_text_documents);
            });
        });
    }

    async fn notebook_did_change(&self, params: DidChangeNotebookDocumentParams) {
        self.notify(|workspace| workspace.change_notebook(params));
    }

    async fn notebook_did_save(&self, params: DidSaveNotebookDocumentParams) {
        self.notify(|workspace| workspace.save(&Key::notebook(&params.notebook_document.uri)));
    }

    async fn notebook_did_close(&self, params: DidCloseNotebookDocumentParams) {
        self.notify(|workspace| workspace.close(&Key::notebook(&params.notebook_document.uri)));
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.notify(|workspace| workspace.close(&Key::text(&params.text_document.uri)));
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        let (uri, range) = (&params.text_document.uri, params.range);
        if self.workspace.lock().client.refreshes_hints {
            waiting::for_quick_results(&self.workspace, uri).await;
        } else {
            self.lifeline.while_connected(waiting::for_all_results(&self.workspace, uri, range)).await;
        }
        let name = uri.to_string();
        self.answer(uri, move |view| Some(requests::hints::hints(view, &name, range))).await
    }

    async fn inlay_hint_resolve(&self, hint: InlayHint) -> Result<InlayHint> {
        let Some(uri) = hint.data.as_ref().and_then(|uri| uri.as_str()?.parse().ok()) else { return Ok(hint) };
        let asked = hint.clone();
        Ok(InlayHint { tooltip: self.answer(&uri, move |view| requests::hints::tooltip(view, &asked)).await?, ..hint })
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        waiting::for_quick_results(&self.workspace, &params.text_document_position_params.text_document.uri).await;
        self.answer_at(params.text_document_position_params, requests::hover::hover).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let TextDocumentPositionParams { text_document: TextDocumentIdentifier { uri }, position } =
            params.text_document_position;
        // A client fits a completion to what has been typed since it asked, so only the text that it starts from matters.
        let view = self.unless_overtaken(&uri, async { Ok(self.workspace.view(&uri).await) }).await?;
        off_thread(move || Some(requests::completion::completion(&view?, position))).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.answer_at(params.text_document_position_params, requests::signature::signature).await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        self.answer_at(params.text_document_position_params, navigation::definition).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let with_declarations = params.context.include_declaration;
        self.answer_at(params.text_document_position, move |view, position| {
            navigation::references(view, position, with_declarations)
        })
        .await
    }

    async fn document_highlight(&self, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
        self.answer_at(params.text_document_position_params, navigation::highlights).await
    }

    async fn prepare_rename(&self, params: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
        self.answer_at(params, navigation::prepare_rename).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position;
        let answer = self.answer(&text_document.uri, move |view| navigation::rename(view, position, &params.new_name));
        self.unless_overtaken(&text_document.uri, answer).await?.transpose()
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.answer(&params.text_document.uri, |view| Some(outline::outline(view))).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.answer(&params.text_document.uri, |view| Some(outline::folding(view))).await
    }

    async fn semantic_tokens_full(&self, params: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
        self.answer(&params.text_document.uri, |view| {
            Some(requests::semantic_tokens::semantic_tokens(view, None).into())
        })
        .await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.answer(&params.text_document.uri, move |view| {
            Some(requests::semantic_tokens::semantic_tokens(view, Some(params.range)).into())
        })
        .await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        let uri = &params.text_document.uri;
        self.unless_overtaken(uri, self.answer(uri, |view| Some(requests::formatting::formatting(view)))).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let CodeActionParams { text_document: TextDocumentIdentifier { uri }, range, context, .. } = params;
        let answer = async {
            waiting::for_quick_results(&self.workspace, &uri).await;
            self.answer(&uri, move |view| Some(actions::actions(view, range, context.only.as_deref()))).await
        };
        self.unless_overtaken(&uri, answer).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        waiting::for_quick_results(&self.workspace, &params.text_document.uri).await;
        self.answer(&params.text_document.uri, |view| Some(actions::lenses(view))).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let argument = serde_json::from_value(params.arguments.into_iter().next().unwrap_or_default());
        let argument = argument.map_err(|error| Error::invalid_params(error.to_string()))?;
        commands::execute(&self.client, &self.workspace, &self.lifeline, &params.command, argument).await
    }
}
