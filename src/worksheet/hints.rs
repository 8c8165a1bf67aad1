//! The hint of a statement in each of its states.

use super::Status;
use super::snapshot::{Snapshot, State};
use super::task::Outcome;
use crate::render;
use crate::syntax::Form;
use std::time::Duration;

pub const DEFAULT_HINT_WIDTH: usize = 40;

/// Stands before a result that has no proof.
pub const PROBABLE: &str = "probable · ";

/// A hint mentions a statement's time from this long on.
const NOTABLE_TIME: Duration = Duration::from_millis(500);

impl Snapshot {
    pub fn hint(&self, index: usize, width: usize) -> Option<String> {
        let (slot, form) = (&self.slots[index], self.plan.statement(index).form);
        let parts = match &slot.state {
            _ if self.fails_as_pinned(index) => [Some("✓ fails as pinned".to_owned()), None],
            State::Rejected => [self.error(index).map(|error| format!("✗ {}", error.code.name())), None],
            State::Skipped { cause } => [Some(format!("skipped: {} failed", self.name_of(*cause))), None],
            State::Done(outcome) => {
                let is_pinned = self.plan.links[index].pin.is_some() && outcome.error.is_none();
                let mark = match self.status(index) {
                    Status::Ok if is_pinned && form != Form::Assertion => " ✓",
                    Status::Error if is_pinned => " ✗ pin",
                    _ => "",
                };
                let time = (outcome.elapsed >= NOTABLE_TIME).then(|| render::duration(outcome.elapsed));
                [outcome_hint(outcome, form, width).map(|hint| hint + mark), time]
            }
            State::Running(budget, journal)
                if let Some(rows) = journal.last_rows().filter(|rows| rows.done < rows.count) =>
            {
                [Some(render::rows_so_far(&rows, width)), Some(format!("running {} s…", budget.elapsed().as_secs()))]
            }
            State::Waiting | State::Running(..) => {
                let stale = slot.stale.as_ref().and_then(|stale| outcome_hint(stale, form, width));
                let activity = match &slot.state {
                    State::Running(budget, _) if budget.elapsed().as_secs() > 0 => {
                        Some(format!("running {} s…", budget.elapsed().as_secs()))
                    }
                    _ if stale.is_some() || form == Form::Ring => None,
                    State::Running(..) => Some("running…".to_owned()),
                    _ => Some("waiting…".to_owned()),
                };
                [stale.map(|stale| format!("{stale} (stale)")), activity]
            }
        };
        parts.into_iter().flatten().reduce(|first, second| format!("{first} · {second}"))
    }

    /// How a message refers to a statement.
    pub fn name_of(&self, index: usize) -> String {
        let statement = self.plan.statement(index);
        match statement.targets[..] {
            _ if statement.form == Form::Ring => "the ring line".to_owned(),
            [target] => statement.name_at(target).to_owned(),
            _ => self.plan.line_name(index),
        }
    }
}

fn outcome_hint(outcome: &Outcome, form: Form, width: usize) -> Option<String> {
    if outcome.is_probable && !outcome.was_interrupted {
        let hint = unmarked_hint(outcome, form, width.saturating_sub(PROBABLE.chars().count()));
        return hint.map(|hint| format!("{PROBABLE}{hint}"));
    }
    unmarked_hint(outcome, form, width)
}

fn unmarked_hint(outcome: &Outcome, form: Form, width: usize) -> Option<String> {
    if let Some(error) = &outcome.error {
        let was_stopped = outcome.was_interrupted && *error == crate::eval::Failure::Cancelled.into_diagnostic();
        return Some(format!("✗ {}", if was_stopped { "stopped" } else { error.code.name() }));
    }
    if form == Form::Assertion {
        return Some("✓".to_owned());
    }
    let render = || render::hint(outcome.value.as_ref()?, outcome.is_spelled_out, width);
    match outcome.hint.get_or_init(|| (width, render())) {
        (cached_width, hint) if *cached_width == width => hint.clone(),
        _ => render(),
    }
}
