//! What the server tells the client unasked: diagnostics, progress, and that hints have changed.

use super::diagnostics::diagnostics;
use super::progress::{self, StatusChanged};
use super::replies::off_thread;
use super::view::View;
use super::workspace::Workspace;
use lsp_types::PublishDiagnosticsParams;
use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;
use tokio::sync::watch;
use tower_lsp_server::Client;

/// Results that come this soon after an edit are published together, so that nothing flickers.
const BATCH: Duration = Duration::from_millis(50);

/// While a statement runs, its hint counts the seconds.
const TICK: Duration = Duration::from_millis(500);

/// Neovim 0.11 can miss new hints if it redraws between a refresh and its answer, so the last refresh is sent twice.
const SECOND_REFRESH: Duration = Duration::from_millis(300);

pub async fn keep_client_informed(client: Client, workspace: Arc<Workspace>, mut news: watch::Receiver<()>) {
    let mut published: HashMap<String, PublishDiagnosticsParams> = HashMap::new();
    let (activity, mut wake_after, mut owes_refresh) = (watch::Sender::new(None), None, false);
    let features = workspace.lock().client.clone();
    if features.shows_progress {
        tokio::spawn(progress::report(client.clone(), activity.subscribe()));
    }
    loop {
        match wake_after {
            Some(delay) => drop(tokio::time::timeout(delay, news.changed()).await),
            None => drop(news.changed().await),
        }
        let (views, next_wake) = take_news(&workspace);
        wake_after = next_wake.or((!views.is_empty()).then_some(SECOND_REFRESH));
        let (has_news, is_busy) = (!views.is_empty(), views.iter().any(|(_, view)| !view.snapshot.is_settled()));
        let now_doing = views.iter().find_map(|(_, view)| progress::activity(view));
        activity.send_if_modified(|doing| std::mem::replace(doing, now_doing.clone()) != now_doing);
        let wants_status = features.wants_status;
        let (fresh, statuses): (Vec<_>, Vec<_>) = off_thread(move || {
            let statuses = views.iter().filter(|_| wants_status).map(|(uri, view)| progress::status(uri, view));
            (views.iter().flat_map(|(_, view)| diagnostics(view)).collect(), statuses.collect())
        })
        .await
        .unwrap_or_default();
        if workspace.lock().was_shut_down {
            return;
        }
        for status in statuses {
            client.send_notification::<StatusChanged>(status).await;
        }
        for params in fresh {
            if published.insert(params.uri.to_string(), params.clone()).as_ref() != Some(&params) {
                client.publish_diagnostics(params.uri, params.diagnostics, params.version).await;
            }
        }
        let closed: Vec<_> = {
            let state = workspace.lock();
            published
                .extract_if(|_, params| {
                    state.find(&params.uri).is_none_or(|(sheet, _)| sheet.part_of(&params.uri).is_none())
                })
                .collect()
        };
        for (_, params) in closed {
            client.publish_diagnostics(params.uri, Vec::new(), None).await;
        }
        if (std::mem::replace(&mut owes_refresh, has_news) || has_news) && features.refreshes_hints {
            // The client may ask for hints before it answers, so its answer is not awaited here.
            let client = client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
        if has_news && features.refreshes_lenses {
            let client = client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
        if is_busy {
            tokio::time::sleep(BATCH).await;
        }
    }
}

/// The worksheets to report on now, and when to look again even without news.
fn take_news(workspace: &Workspace) -> (Vec<(String, View)>, Option<Duration>) {
    let state = workspace.lock();
    let (mut views, mut wake_after) = (Vec::new(), None);
    for (key, sheet) in state.sheets.iter().filter(|(_, sheet)| sheet.is_read()) {
        let is_working = sheet.session.workers() > 0;
        if is_working && sheet.edited_at.elapsed() < BATCH && !sheet.session.is_quiet() {
            wake_after = Some(BATCH / 10);
        } else if sheet.has_news.swap(false, Ordering::Acquire) || is_working {
            views.push((key.uri.clone(), state.view(sheet, 0)));
            wake_after = wake_after.or(is_working.then_some(TICK));
        }
    }
    (views, wake_after)
}
