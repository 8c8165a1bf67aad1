//! Which outcomes go into the store, and how they come back. Trouble with the store only ever costs time.

use super::schedule::Started;
use super::task::Outcome;
use crate::algebra::Error;
use crate::store::Store;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// It reads under the statement's budget, so that an edit or a stop ends that too.
pub fn find(store: &Store, started: &Started) -> Option<Outcome> {
    let read = || started.budget.run(|| Ok::<_, Error>(store.read(started.key)));
    catch_unwind(AssertUnwindSafe(read)).ok()?.ok()?
}

/// A slow outcome is written before anyone sees it, so whatever was shown survives an exit, and an export finds it.
pub fn compute(store: Option<&Store>, started: &Started) -> Outcome {
    let outcome = started.task.run(&started.budget);
    // A long table that has gained one row was quick this time, and would not be in the next process.
    let cost = outcome.elapsed + outcome.journal.spared_time();
    if let Some(store) = store.filter(|store| outcome.is_final() && cost >= store.least_time) {
        let _ = catch_unwind(AssertUnwindSafe(|| store.write(started.key, &outcome)));
    }
    outcome
}
