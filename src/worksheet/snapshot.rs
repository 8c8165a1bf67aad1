//! The state of a worksheet at one moment.

use super::plan::{Binding, Plan};
use super::task::{Outcome, Task};
use crate::algebra::budget::Budget;
use crate::digest::{Digest, digest};
use crate::eval::{Input, Journal, Scope, Value};
use crate::syntax::Parsed;
use std::sync::Arc;

#[derive(Debug, Clone, Default)]
pub enum State {
    /// For its inputs, or for a thread.
    #[default]
    Waiting,
    Running(Arc<Budget>, Arc<Journal>),
    Done(Arc<Outcome>),
    /// It has an error that is known without evaluating it.
    Rejected,
    /// `cause` is the failed statement that it depends on, directly or not.
    Skipped {
        cause: usize,
    },
}

#[derive(Debug, Clone, Default)]
pub struct Slot {
    pub state: State,
    pub key: Option<Digest>,
    /// The statement's outcome before the edit, until it has a new one.
    pub stale: Option<Arc<Outcome>>,
}

impl Slot {
    pub fn outcome(&self) -> Option<&Arc<Outcome>> {
        if let State::Done(outcome) = &self.state { Some(outcome) } else { None }
    }

    pub fn is_pending(&self) -> bool {
        matches!(self.state, State::Waiting | State::Running(..))
    }
}

#[derive(Debug, Clone)]
pub struct Snapshot {
    pub plan: Arc<Plan>,
    /// One for each statement and pin.
    pub(super) slots: Vec<Slot>,
}

impl Snapshot {
    pub fn parsed(&self) -> &Parsed {
        &self.plan.parsed
    }

    pub fn outcome(&self, index: usize) -> Option<&Outcome> {
        self.slots[index].outcome().map(Arc::as_ref)
    }

    pub fn value(&self, index: usize) -> Option<&Value> {
        self.outcome(index)?.value.as_ref()
    }

    pub fn bound_value(&self, binding: Binding) -> Option<&Value> {
        self.outcome(binding.item)?.parts.get(binding.target).map(|part| &part.0)
    }

    /// Whether a statement's outcome is a value without a proof, or was computed from one.
    pub fn is_probable(&self, index: usize) -> bool {
        self.outcome(index).is_some_and(|outcome| outcome.is_probable)
    }

    pub(super) fn reads_probable(&self, index: usize) -> bool {
        self.plan.links[index].dependencies().any(|source| self.is_probable(source))
    }

    pub fn is_settled(&self) -> bool {
        !self.slots.iter().any(Slot::is_pending)
    }

    /// The budget of a statement that is being computed.
    pub fn budget(&self, index: usize) -> Option<&Budget> {
        if let State::Running(budget, _) = &self.slots[index].state { Some(budget) } else { None }
    }

    /// The rows and calls of a statement, so far as it has come.
    pub(super) fn journal(&self, index: usize) -> Option<&Journal> {
        if let State::Running(_, journal) = &self.slots[index].state {
            Some(journal)
        } else {
            Some(&self.outcome(index)?.journal)
        }
    }

    pub fn running(&self) -> impl Iterator<Item = (usize, &Budget)> {
        (0..self.slots.len()).filter_map(|index| Some((index, self.budget(index)?)))
    }

    /// The statement with whichever of its inputs are known; `None` until its ring is.
    pub(super) fn task(&self, index: usize) -> Option<Task> {
        let (statement, links) = (self.plan.item(index).statement.clone(), &self.plan.links[index]);
        let scope = match links.ring {
            Some(ring) => self.outcome(ring).filter(|outcome| outcome.error.is_none())?.scope.clone(),
            None => Scope::default(),
        };
        let mut inputs = vec![None; statement.names.len()];
        for &(name, binding) in &links.inputs {
            let source = self.plan.statement(binding.item);
            let names = |labels: &Vec<u32>| labels.iter().map(|&label| source.name_at(label).to_owned()).collect();
            let parameters: Option<Vec<String>> = source.parameters.as_ref().map(names);
            inputs[name as usize] = self.outcome(binding.item).and_then(|outcome| {
                let (value, fingerprint) = outcome.parts.get(binding.target)?;
                let digest = digest((fingerprint, outcome.scope_fingerprint, &parameters));
                Some(Input { value: value.clone(), scope: outcome.scope.clone(), parameters, digest })
            });
        }
        let pinned = links.pinned.and_then(|pinned| self.value(pinned).cloned());
        let (function, journal) = (self.slots[index].key.filter(|_| links.is_function), Arc::default());
        Some(Task { statement, scope, inputs, pinned, reads_probable: self.reads_probable(index), function, journal })
    }
}
