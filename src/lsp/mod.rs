//! The language server. Only this module knows the protocol.
//!
//! Handlers run concurrently, so a notification changes the state before its first `await`, which
//! keeps edits in order. A request takes a [`view::View`] and works on it off the runtime's thread.

mod capabilities;
mod commands;
mod framing;
mod progress;
mod publish;
mod requests;
mod server;
mod settings;
mod sheet;
mod view;
mod workspace;

use crate::algebra::budget::Allowance;
use server::Server;
use std::io;
use std::sync::Arc;
use tower_lsp_server::{LspService, jsonrpc};
use workspace::Workspace;

/// Requests that wait must never keep an edit from being read.
const CONCURRENT_REQUESTS: usize = 256;

/// Serves standard input and output until `exit` or the end of the input, and returns whether
/// `shutdown` came first. `allowance` holds the limits given on the command line.
pub fn serve(allowance: Allowance) -> io::Result<bool> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().thread_stack_size(32 << 20).build()?;
    let workspace = Arc::new(Workspace::new(allowance));
    runtime.block_on(async {
        let build = LspService::build(|client| Server::new(client, workspace.clone()));
        let (service, socket) = build
            .custom_method("prsheet/statistics", Server::statistics)
            .custom_method("prsheet/outputs", Server::outputs)
            .custom_method("window/workDoneProgress/cancel", Server::cancel_progress)
            .custom_method(framing::MALFORMED, Server::malformed)
            .finish();
        let transport = tower_lsp_server::Server::new(framing::sound_input(), tokio::io::stdout(), socket);
        transport.concurrency_level(CONCURRENT_REQUESTS).serve(service).await;
    });
    // A thread may still be blocked on standard input.
    runtime.shutdown_background();
    Ok(workspace.close_all())
}

/// Runs work where it blocks no other message, and where a panic costs one request.
async fn off_thread<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> jsonrpc::Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(|_| jsonrpc::Error::internal_error())
}

/// The error for a sound request that cannot be met. Clients show its message.
fn refusal(message: impl Into<String>) -> jsonrpc::Error {
    jsonrpc::Error { code: lsp_types::error_codes::REQUEST_FAILED.into(), message: message.into().into(), data: None }
}
