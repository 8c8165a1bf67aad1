//! The progress of long computations, and a worksheet's status for the clients that ask for it.

use super::view::View;
use crate::worksheet::Status;
use lsp_types::notification::{Notification, Progress};
use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::*;
use serde_json::{Value, json};
use std::time::Duration;
use tokio::sync::watch;
use tower_lsp_server::Client;

/// A computation is reported from this long on.
const NOTABLE: Duration = Duration::from_millis(400);

pub enum StatusChanged {}

impl Notification for StatusChanged {
    type Params = Value;
    const METHOD: &str = "prsheet/status";
}

pub fn status(uri: &str, view: &View) -> Value {
    let (snapshot, statements) = (&view.snapshot, || view.snapshot.plan.statements());
    json!({
        "uri": uri,
        "statements": statements().count(),
        "pending": statements().filter(|&index| snapshot.status(index) == Status::Pending).count(),
        "errors": statements().filter(|&index| snapshot.has_failed(index)).count(),
    })
}

/// What the longest computation of a worksheet is doing, if it is worth a mention.
pub fn activity(view: &View) -> Option<String> {
    let (index, budget) = view
        .snapshot
        .running()
        .filter(|(_, budget)| budget.elapsed() >= NOTABLE)
        .max_by_key(|(_, budget)| budget.elapsed())?;
    let progress = budget.progress().map_or(String::new(), |progress| format!(" · {progress}"));
    Some(format!("{} · {} s{progress}", view.snapshot.name_of(index), budget.elapsed().as_secs()))
}

/// Shows each activity as one work-done progress, which lasts for as long as there is one.
pub async fn report(client: Client, mut activities: watch::Receiver<Option<String>>) {
    for number in 0.. {
        let Ok(mut message) = activities.wait_for(Option::is_some).await.map(|message| message.clone()) else { return };
        let token = NumberOrString::String(format!("prsheet/{number}"));
        if client
            .send_request::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams { token: token.clone() })
            .await
            .is_err()
        {
            return;
        }
        let send = |value| {
            client.send_notification::<Progress>(ProgressParams {
                token: token.clone(),
                value: ProgressParamsValue::WorkDone(value),
            })
        };
        let begin = WorkDoneProgressBegin {
            title: "Evaluating".to_owned(),
            cancellable: Some(true),
            message: message.clone(),
            percentage: None,
        };
        send(WorkDoneProgress::Begin(begin)).await;
        while activities.changed().await.is_ok() {
            message = activities.borrow_and_update().clone();
            if message.is_none() {
                break;
            }
            send(WorkDoneProgress::Report(WorkDoneProgressReport {
                cancellable: Some(true),
                message,
                percentage: None,
            }))
            .await;
        }
        send(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
    }
}
