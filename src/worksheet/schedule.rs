//! Which statements are done, which can start, and which computations are no longer wanted.
//! This is a state machine without threads; `session` drives it.

use super::cache::Cache;
use super::plan::Plan;
use super::snapshot::{Slot, Snapshot, State};
use super::task::{Outcome, Task};
use crate::algebra::budget::{Allowance, Budget};
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::digest::{Digest, Digester};
use crate::eval::{Journal, RowCache};
use crate::syntax::{Form, Kind, Parser};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// How long a computation may go on while an edit above it could still turn out to change nothing.
const ORPHAN_GRACE: Duration = Duration::from_millis(40);

const ALWAYS_KEPT_BYTES: u64 = 1 << 14;

/// The work for one cache key, which several statements may share.
struct Job {
    waiters: Vec<usize>,
    meaning: Digest,
    /// Set once the job runs.
    budget: Option<Arc<Budget>>,
    journal: Arc<Journal>,
    orphaned_at: Option<Instant>,
}

pub struct Started {
    pub key: Digest,
    pub task: Task,
    pub budget: Arc<Budget>,
}

pub struct Schedule {
    pub now: Snapshot,
    /// How many dependencies of each item are unresolved.
    unmet: Vec<u32>,
    jobs: FxHashMap<Digest, Job>,
    /// The first waiter of each job that has not started; the topmost goes first.
    queue: BinaryHeap<Reverse<usize>>,
    pub cache: Cache,
    pub rows: Arc<RowCache>,
    without_time_limit: FxHashSet<Digest>,
    /// The memory of the outcomes that are in use.
    held_bytes: u64,
    pub evaluations: u64,
}

impl Schedule {
    pub fn new() -> Schedule {
        let now = Snapshot { plan: Arc::new(Plan::new(Parser::new("").parse())), slots: Vec::new() };
        let (unmet, jobs, queue, cache, rows, without_time_limit) = Default::default();
        Schedule { now, unmet, jobs, queue, cache, rows, without_time_limit, held_bytes: 0, evaluations: 0 }
    }

    pub fn update(&mut self, plan: Arc<Plan>) {
        self.cache.age();
        self.now.slots = carry_over(&self.now, &plan);
        self.now.plan = plan.clone();
        self.queue.clear();
        self.held_bytes = 0;
        self.jobs.retain(|_, job| job.budget.is_some());
        self.jobs.values_mut().for_each(|job| job.waiters.clear());
        self.unmet = plan.links.iter().map(|links| links.dependencies().count() as u32).collect();
        self.resolve((0..plan.links.len()).rev().filter(|&index| self.unmet[index] == 0).collect());
        self.cancel_orphans();
    }

    /// Settles or queues items whose dependencies are all resolved, and those that this frees.
    fn resolve(&mut self, mut ready: Vec<usize>) {
        while let Some(index) = ready.pop() {
            if let Some(state) = self.decide(index) {
                self.settle(index, state, &mut ready);
            }
        }
    }

    fn settle(&mut self, index: usize, state: State, ready: &mut Vec<usize>) {
        let slot = &mut self.now.slots[index];
        (slot.state, slot.stale) = (state, None);
        for &dependent in self.now.plan.links[index].dependents.iter().rev() {
            self.unmet[dependent as usize] -= 1;
            if self.unmet[dependent as usize] == 0 {
                ready.push(dependent as usize);
            }
        }
    }

    /// The item's final state, or `None` if it now waits for a job.
    fn decide(&mut self, index: usize) -> Option<State> {
        let (plan, links) = (&self.now.plan, &self.now.plan.links[index]);
        if plan.rejection(index).is_some() {
            return Some(State::Rejected);
        }
        for dependency in links.dependencies() {
            match &self.now.slots[dependency].state {
                State::Done(outcome) if outcome.error.is_none() => {}
                State::Skipped { cause } => return Some(State::Skipped { cause: *cause }),
                _ => return Some(State::Skipped { cause: dependency }),
            }
        }
        // The report judges a pin that needs no evaluation.
        let expects_error = matches!(plan.statement(index).kind, Kind::PinnedError(_));
        if let Some(cause) = links.pinned.filter(|&pinned| expects_error || self.now.value(pinned).is_none()) {
            return Some(State::Skipped { cause });
        }
        let (key, meaning) = (self.key(index), plan.statement(index).meaning);
        self.now.slots[index].key = Some(key);
        if let Some(outcome) = self.cache.get(&key) {
            self.held_bytes += outcome.memory_bytes as u64;
            return Some(State::Done(outcome));
        }
        let job = self.jobs.entry(key).or_insert_with(|| {
            self.queue.push(Reverse(index));
            Job {
                waiters: Vec::new(),
                meaning,
                budget: None,
                journal: Arc::new(Journal::with(self.rows.clone())),
                orphaned_at: None,
            }
        });
        job.waiters.push(index);
        job.orphaned_at = None;
        self.now.slots[index].state =
            job.budget.clone().map_or(State::Waiting, |budget| State::Running(budget, job.journal.clone()));
        None
    }

    /// The statement's meaning: its syntax, its ring, and the values that it reads.
    fn key(&self, index: usize) -> Digest {
        let (plan, links) = (&self.now.plan, &self.now.plan.links[index]);
        let mut digester = Digester::default();
        digester.add((plan.statement(index).meaning, self.now.reads_probable(index)));
        // A function reads its own name and its parameters, which are no part of a value's meaning.
        digester.add(links.is_function.then(|| (&plan.statement(index).nodes, &plan.statement(index).names)));
        digester.add(links.ring.and_then(|ring| self.now.outcome(ring)).map(|ring| ring.scope_fingerprint));
        digester.add(links.pinned.and_then(|pinned| self.now.outcome(pinned)).map(|pinned| pinned.fingerprint));
        for (name, binding) in &links.inputs {
            let (source, outcome) = (plan.statement(binding.item), self.now.outcome(binding.item));
            let is_foreign = plan.links[binding.item].ring != links.ring;
            digester.add((name, outcome.and_then(|outcome| outcome.parts.get(binding.target)).map(|part| part.1)));
            digester.add(outcome.filter(|_| is_foreign).map(|outcome| outcome.scope_fingerprint));
            digester.add(
                source
                    .parameters
                    .as_ref()
                    .map(|labels| labels.iter().map(|&label| source.name_at(label)).collect::<Vec<_>>()),
            );
        }
        digester.into_digest()
    }

    pub fn start_next(&mut self, mut allowance: Allowance) -> Option<Started> {
        let Reverse(index) = self.queue.pop()?;
        let (key, task) = (self.now.slots[index].key?, self.now.task(index)?);
        if self.without_time_limit.remove(&key) {
            allowance.time = None;
        }
        let (job, budget) = (self.jobs.get_mut(&key)?, Budget::new(allowance));
        job.budget = Some(budget.clone());
        job.waiters
            .iter()
            .for_each(|&waiter| self.now.slots[waiter].state = State::Running(budget.clone(), job.journal.clone()));
        self.evaluations += 1;
        Some(Started { key, task: Task { journal: job.journal.clone(), ..task }, budget })
    }

    /// `room` bounds the memory of all results together. A small one is always kept.
    pub fn finish(&mut self, started: &Started, mut outcome: Outcome, room: Option<u64>) {
        let bytes = outcome.memory_bytes as u64;
        if let Some(room) = room.filter(|&room| bytes > ALWAYS_KEPT_BYTES && self.held_bytes + bytes > room) {
            let message = format!(
                "memory limit: the results of this worksheet together need more than {} MiB; raise the setting `prsheet.memoryLimit`",
                room >> 20
            );
            outcome = Outcome::interrupted(Diagnostic::new(Code::Limit, Place::Value, message));
        }
        let is_this = |job: &Job| job.budget.as_ref().is_some_and(|budget| Arc::ptr_eq(budget, &started.budget));
        if self.jobs.get(&started.key).is_some_and(is_this) {
            self.complete(started.key, outcome);
        }
    }

    fn complete(&mut self, key: Digest, outcome: Outcome) {
        self.held_bytes += outcome.memory_bytes as u64;
        let outcome = Arc::new(outcome);
        self.cache.insert(key, outcome.clone());
        let mut ready = Vec::new();
        for waiter in self.jobs.remove(&key).map_or_else(Vec::new, |job| job.waiters) {
            self.settle(waiter, State::Done(outcome.clone()), &mut ready);
        }
        self.resolve(ready);
    }

    /// Cancels the computations that no statement waits for, unless one may yet come to.
    pub fn cancel_orphans(&mut self) {
        let now = &self.now;
        self.jobs.retain(|_, job| {
            let may_be_claimed = |(slot, item): (&Slot, &crate::syntax::Placed)| {
                slot.is_pending() && slot.key.is_none() && item.statement.meaning == job.meaning
            };
            let is_wanted = !job.waiters.is_empty()
                || (now.slots.iter().zip(&now.plan.parsed.items).any(may_be_claimed)
                    && job.orphaned_at.get_or_insert_with(Instant::now).elapsed() < ORPHAN_GRACE);
            job.budget.iter().filter(|_| !is_wanted).for_each(|budget| budget.cancel());
            is_wanted
        });
    }

    /// Stops one running statement, or everything that runs or is about to.
    pub fn stop(&mut self, index: Option<usize>) {
        let only = index.map(|index| self.now.slots.get(index).and_then(|slot| slot.key));
        let chosen = self.jobs.iter().filter(|(key, _)| only.is_none_or(|only| only == Some(**key)));
        for (key, budget) in chosen.map(|(key, job)| (*key, job.budget.clone())).collect::<Vec<_>>() {
            budget.inspect(|budget| budget.cancel());
            self.queue.retain(|Reverse(first)| self.now.slots[*first].key != Some(key));
            self.complete(key, Outcome::interrupted(crate::eval::Failure::Cancelled.into_diagnostic()));
        }
    }

    /// Evaluates interrupted statements again: all of them, or one without its time limit.
    pub fn retry(&mut self, index: Option<usize>) {
        let only = index.map(|index| self.now.slots.get(index).and_then(|slot| slot.key));
        self.without_time_limit.extend(only.flatten());
        self.cache.forget(|key, outcome| outcome.was_interrupted && only.is_none_or(|only| only == Some(*key)));
        self.update(self.now.plan.clone());
    }

    pub fn has_queue(&self) -> bool {
        !self.queue.is_empty()
    }

    pub fn has_jobs(&self) -> bool {
        !self.jobs.is_empty()
    }

    pub fn has_orphans(&self) -> bool {
        self.jobs.values().any(|job| job.waiters.is_empty())
    }
}

/// Empty slots for a new plan, each with the outcome of the statement that it most likely was.
fn carry_over(old: &Snapshot, plan: &Plan) -> Vec<Slot> {
    let (before, after) = (&old.plan.parsed.items, &plan.parsed.items);
    let same =
        |pair: &(&crate::syntax::Placed, &crate::syntax::Placed)| Arc::ptr_eq(&pair.0.statement, &pair.1.statement);
    let prefix = before.iter().zip(after).take_while(same).count();
    let suffix = before[prefix..].iter().rev().zip(after[prefix..].iter().rev()).take_while(same).count();
    let changed = prefix..before.len() - suffix;
    let by_meaning: FxHashMap<Digest, usize> =
        changed.clone().map(|index| (before[index].statement.meaning, index)).collect();
    let predecessor = |index: usize| match &after[index].statement {
        _ if index < prefix => Some(index),
        _ if index >= after.len() - suffix => Some(index + before.len() - after.len()),
        statement => by_meaning.get(&statement.meaning).copied().or_else(|| {
            (changed.contains(&index) && (before[index].statement.form == Form::Pin) == (statement.form == Form::Pin))
                .then_some(index)
        }),
    };
    let stale = |slot: &Slot| slot.outcome().or(slot.stale.as_ref()).cloned();
    (0..after.len())
        .map(|index| Slot { stale: predecessor(index).and_then(|index| stale(&old.slots[index])), ..Slot::default() })
        .collect()
}
