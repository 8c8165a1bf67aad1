//! The language server. Only this module knows the protocol.
//!
//! Handlers run concurrently, so a notification changes the state before its first `await`, which
//! keeps edits in order. A request takes a [`view::View`] and works on it off the runtime's thread.

mod capabilities;
mod closed;
mod commands;
mod diagnostics;
mod edits;
mod encoding;
mod features;
mod framing;
mod lifeline;
mod progress;
mod publish;
mod reader;
mod replies;
mod requests;
mod server;
mod settings;
mod sheet;
mod view;
mod waiting;
mod workspace;

use crate::algebra::budget::Allowance;
use lifeline::Lifeline;
use server::Server;
use std::io;
use std::sync::Arc;
use std::time::Duration;
use tower_lsp_server::LspService;
use workspace::Workspace;

/// Requests that wait must never keep an edit from being read, however many they are.
const CONCURRENT_REQUESTS: usize = usize::MAX;

/// The time that is left, after the end of the input, to answer the requests in it.
const LAST_ANSWERS: Duration = Duration::from_secs(3);

/// Serves standard input and output until `exit`, the end of the input or the end of the client's process, and returns
/// whether `shutdown` came first. `allowance` holds the limits given on the command line.
pub fn serve(allowance: Allowance) -> io::Result<bool> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().thread_stack_size(32 << 20).build()?;
    let (workspace, lifeline) = (Arc::new(Workspace::new(allowance)), Lifeline::default());
    runtime.block_on(async {
        let build = LspService::build(|client| Server::new(client, workspace.clone(), lifeline.clone()));
        let (service, socket) = build
            .custom_method("prsheet/statistics", Server::statistics)
            .custom_method("prsheet/outputs", Server::outputs)
            .custom_method("prsheet/page", Server::page)
            .custom_method("prsheet/panel", Server::panel)
            .custom_method("window/workDoneProgress/cancel", Server::cancel_progress)
            .custom_method(framing::MALFORMED, Server::malformed)
            .finish();
        let held_by_input = lifeline.clone();
        let input = framing::sound_input(move || held_by_input.end_input());
        let transport = tower_lsp_server::Server::new(input, tokio::io::stdout(), socket);
        let out_of_time = async {
            lifeline.input_ended().await;
            tokio::time::sleep(LAST_ANSWERS).await;
        };
        tokio::select! {
            () = transport.concurrency_level(CONCURRENT_REQUESTS).serve(service) => {}
            () = out_of_time => {}
            () = lifeline.process_ended() => {}
        }
    });
    // A thread may still be blocked on standard input.
    runtime.shutdown_background();
    Ok(workspace.close_all())
}
