//! How long a request waits for results.

use super::view::View;
use super::workspace::Workspace;
use crate::worksheet::Status;
use lsp_types::{Range, Uri};
use std::time::Duration;
use tokio::time::{Instant, sleep, timeout_at};

/// How long a request for results waits for statements that are about to finish. It spares the
/// client a stale hint that would be replaced at once.
const GRACE_FOR_RESULTS: Duration = Duration::from_millis(25);
const RECHECK: Duration = Duration::from_millis(2);

/// Every statement makes news, and a look takes a snapshot, so a held request looks no more often than this.
const BETWEEN_LOOKS: Duration = Duration::from_millis(20);

pub async fn for_quick_results(workspace: &Workspace, uri: &Uri) {
    workspace.when_read(uri, |_, _, _| ()).await;
    let (deadline, mut news) = (Instant::now() + GRACE_FOR_RESULTS, workspace.subscribe());
    let is_busy = || workspace.lock().find(uri).is_some_and(|(sheet, _)| sheet.is_read() && !sheet.session.is_quiet());
    while is_busy() && Instant::now() < deadline {
        let _ = timeout_at(deadline.min(Instant::now() + RECHECK), news.changed()).await;
    }
}

/// For a client that cannot be told to ask again. Waits until the statements in a range have their results, nothing
/// is being computed, or the document changes, which does make the client ask again.
pub async fn for_all_results(workspace: &Workspace, uri: &Uri, range: Range) {
    let version = || workspace.lock().find(uri).map(|(sheet, part)| sheet.parts[part].version);
    let (asked_at, mut news) = (version(), workspace.subscribe());
    for_quick_results(workspace, uri).await;
    let is_pending =
        |view: View| view.statements_ending_in(range).any(|index| view.snapshot.status(index) == Status::Pending);
    while version() == asked_at {
        let working = workspace
            .when_read(uri, |state, sheet, part| (sheet.session.workers() > 0).then(|| state.view(sheet, part)));
        if !working.await.flatten().is_some_and(is_pending) {
            return;
        }
        sleep(BETWEEN_LOOKS).await;
        let _ = news.changed().await;
    }
}
