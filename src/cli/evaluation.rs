//! A worksheet evaluated to its end, with progress shown on a terminal.

use super::Verdict;
use crate::algebra::budget::{Allowance, Budget};
use crate::diagnostic::{Place, Severity};
use crate::eval::{Failure, Fallible};
use crate::print::Style;
use crate::store::Store;
use crate::syntax::{Form, Parser};
use crate::worksheet::{Finding, Options, Session, Snapshot};
use indicatif::ProgressBar;
use std::time::Duration;

const QUIET_PERIOD: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

/// What an evaluation may draw on.
pub struct Means {
    pub allowance: Allowance,
    pub store: Option<Store>,
}

pub struct Evaluation {
    pub name: String,
    pub snapshot: Snapshot,
    /// Each with its statement, from the top.
    pub findings: Vec<(usize, Finding)>,
    allowance: Allowance,
    session: Session,
}

impl Evaluation {
    pub fn new(name: impl ToString, text: &str, means: &Means) -> Evaluation {
        let allowance = means.allowance;
        let session = Session::new(Options::in_order(allowance), means.store.clone(), || ());
        let mut evaluation = Evaluation {
            name: name.to_string(),
            snapshot: session.snapshot(),
            findings: Vec::new(),
            allowance,
            session,
        };
        evaluation.update(text);
        evaluation
    }

    pub fn update(&mut self, text: &str) {
        self.session.update(Parser::new(text).parse_within(self.allowance.memory_bytes), false);
        self.snapshot = self.session.wait(QUIET_PERIOD).unwrap_or_else(|| self.wait_with_progress());
        self.findings = self.snapshot.all_findings();
    }

    fn wait_with_progress(&self) -> Snapshot {
        let spinner = ProgressBar::new_spinner();
        loop {
            let snapshot = self.session.snapshot();
            for (index, budget) in snapshot.running() {
                let line = snapshot.plan.line(index);
                let progress = budget.progress().map_or(String::new(), |progress| format!(" · {progress}"));
                spinner.set_message(format!("{}:{line} · {} s{progress}", self.name, budget.elapsed().as_secs()));
            }
            spinner.tick();
            if let Some(snapshot) = self.session.wait(TICK) {
                spinner.finish_and_clear();
                return snapshot;
            }
        }
    }

    /// `FILE:LINE` for a statement.
    pub fn place_of(&self, index: usize) -> String {
        format!("{}:{}", self.name, self.snapshot.plan.line(index))
    }

    /// Runs work that may build parts of a value, under the limits of a statement.
    pub fn within_limits<T>(&self, work: impl FnOnce() -> crate::algebra::Result<T>) -> Fallible<T> {
        Ok(Budget::new(self.allowance).run(work)?)
    }

    /// A statement's printed form. Failing to build it is an error, unless the statement only binds
    /// something that is too large ever to print and is of use all the same.
    pub fn printed(&mut self, index: usize) -> Option<String> {
        let value = self.snapshot.value(index)?;
        match self.within_limits(|| value.printed(Style::Plain)) {
            Ok(text) => return Some(text),
            Err(Failure::Error(_)) if self.snapshot.plan.statement(index).form == Form::Binding => {}
            Err(failure) => self.fail(index, failure),
        }
        None
    }

    pub fn fail(&mut self, index: usize, failure: Failure) {
        let (error, span) = (failure.into_diagnostic(), self.snapshot.span_of(index, &Place::Value));
        let finding = Finding {
            code: error.code,
            severity: Severity::Error,
            message: error.message,
            span,
            related: None,
            fixes: Vec::new(),
        };
        self.findings.insert(self.findings.partition_point(|entry| entry.0 <= index), (index, finding));
    }

    pub fn findings_of(&self, index: usize) -> impl Iterator<Item = &Finding> {
        let first = self.findings.partition_point(|entry| entry.0 < index);
        self.findings[first..].iter().take_while(move |entry| entry.0 == index).map(|entry| &entry.1)
    }

    pub fn has_failed(&self, index: usize) -> bool {
        self.findings_of(index).any(|finding| finding.severity == Severity::Error)
    }

    pub fn verdict(&self) -> Verdict {
        if self.findings.iter().any(|entry| entry.1.severity == Severity::Error) {
            Verdict::Failed
        } else {
            Verdict::Passed
        }
    }
}
