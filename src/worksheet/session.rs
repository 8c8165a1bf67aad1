//! The threads that evaluate one worksheet.
//!
//! One worker takes statements from the top. Only when every worker is busy with a slow statement
//! does another start, so cheap worksheets run in order and a slow statement holds up only those
//! that depend on it. No thread exists while nothing is to be done.

use super::cache::Finished;
use super::kept;
use super::plan::Plan;
use super::schedule::Schedule;
use super::snapshot::Snapshot;
use crate::algebra::budget::Allowance;
use crate::store::Store;
use crate::syntax::Parsed;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// A statement that takes longer than this is slow.
const PATIENCE: Duration = Duration::from_millis(3);
const WORKER_STACK_BYTES: usize = 32 << 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Options {
    pub allowance: Allowance,
    /// How many statements may run at once.
    pub concurrency: usize,
    /// The memory for all results together.
    pub results_bytes: Option<u64>,
}

impl Options {
    /// One statement at a time, which keeps times comparable and the memory limit exact.
    pub fn in_order(allowance: Allowance) -> Options {
        Options { allowance, concurrency: 1, results_bytes: None }
    }
}

pub struct Session(Arc<Shared>);

struct Shared {
    state: Mutex<State>,
    idle: Condvar,
    store: Option<Store>,
    on_change: Box<dyn Fn() + Send + Sync>,
}

struct State {
    schedule: Schedule,
    options: Options,
    paused: bool,
    workers: usize,
    last_start: Instant,
    is_supervised: bool,
}

impl Session {
    /// `on_change` is called, from any thread, whenever a statement has started or finished.
    /// It looks in `store` before it computes anything, and puts slow results there.
    pub fn new(options: Options, store: Option<Store>, on_change: impl Fn() + Send + Sync + 'static) -> Session {
        let state = State {
            schedule: Schedule::new(),
            options,
            paused: false,
            workers: 0,
            last_start: Instant::now(),
            is_supervised: false,
        };
        Session(Arc::new(Shared {
            state: Mutex::new(state),
            idle: Condvar::new(),
            store,
            on_change: Box::new(on_change),
        }))
    }

    fn change(&self, change: impl FnOnce(&mut State)) {
        let mut state = self.0.lock();
        change(&mut state);
        self.0.staff(&mut state);
        drop(state);
        (self.0.on_change)();
    }

    /// Takes a new version of the text. While paused, only results from the cache appear.
    pub fn update(&self, parsed: Parsed, paused: bool) {
        let plan = Arc::new(Plan::new(parsed));
        self.change(|state| {
            state.paused = paused;
            state.schedule.update(plan);
        });
    }

    pub fn finished(&self) -> Finished {
        self.0.lock().schedule.cache.finished()
    }

    /// Takes over the results of another session, for the texts that are to come.
    pub fn adopt(&self, finished: Finished) {
        self.0.lock().schedule.cache.adopt(finished);
    }

    pub fn resume(&self) {
        self.change(|state| state.paused = false);
    }

    /// Statements that ran out of time or memory get another try under the new options.
    pub fn configure(&self, options: Options) {
        self.change(|state| {
            if std::mem::replace(&mut state.options, options) != options {
                state.schedule.retry(None);
            }
        });
    }

    /// Stops one statement, or all that are running or about to.
    pub fn stop(&self, index: Option<usize>) {
        self.change(|state| state.schedule.stop(index));
    }

    /// Runs interrupted statements again: all of them, or one without its time limit.
    pub fn retry(&self, index: Option<usize>) {
        self.change(|state| {
            state.paused = false;
            state.schedule.retry(index);
        });
    }

    pub fn snapshot(&self) -> Snapshot {
        self.0.lock().schedule.now.clone()
    }

    /// The final snapshot, or `None` if statements are still running after `timeout`.
    pub fn wait(&self, timeout: Duration) -> Option<Snapshot> {
        let waited = self.0.idle.wait_timeout_while(self.0.lock(), timeout, |state| state.schedule.has_jobs());
        let (state, _) = waited.unwrap_or_else(PoisonError::into_inner);
        (!state.schedule.has_jobs()).then(|| state.schedule.now.clone())
    }

    /// Whether no result is about to arrive: nothing is queued, and whatever runs is slow.
    pub fn is_quiet(&self) -> bool {
        let state = self.0.lock();
        state.paused
            || !state.schedule.has_jobs()
            || (!state.schedule.has_queue() && state.last_start.elapsed() > PATIENCE)
    }

    /// How many statements and pins have been evaluated, and not read from the store.
    pub fn evaluations(&self) -> u64 {
        self.0.lock().schedule.evaluations
    }

    /// How many rows of comprehensions were not in their cache.
    pub fn rows_computed(&self) -> u64 {
        self.0.lock().schedule.rows.computed()
    }

    /// The threads at work, those that are winding down a cancelled statement included.
    pub fn workers(&self) -> usize {
        self.0.lock().workers
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let mut state = self.0.lock();
        state.paused = true;
        state.schedule.stop(None);
        state.schedule.rows.clear();
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts a worker if one is needed now, and a supervisor if one may be needed soon.
    fn staff(self: &Arc<Self>, state: &mut State) {
        let needs_workers =
            |state: &State| !state.paused && state.schedule.has_queue() && state.workers < state.options.concurrency;
        if needs_workers(state)
            && (state.workers == 0 || state.last_start.elapsed() > PATIENCE)
            && self.spawn(Shared::work)
        {
            state.workers += 1;
            state.last_start = Instant::now();
        }
        if !state.is_supervised && (needs_workers(state) || state.schedule.has_orphans()) {
            state.is_supervised = self.spawn(Shared::supervise);
        }
    }

    fn spawn(self: &Arc<Self>, role: fn(Arc<Shared>)) -> bool {
        let shared = self.clone();
        thread::Builder::new().stack_size(WORKER_STACK_BYTES).spawn(move || role(shared)).is_ok()
    }

    fn work(self: Arc<Self>) {
        let mut state = self.lock();
        loop {
            let allowance = state.options.allowance;
            let Some(started) = (!state.paused).then(|| state.schedule.start_next(allowance)).flatten() else { break };
            state.last_start = Instant::now();
            self.staff(&mut state);
            drop(state);
            (self.on_change)();
            let found = self.store.as_ref().and_then(|store| kept::find(store, &started));
            let was_kept = found.is_some();
            let outcome = found.unwrap_or_else(|| kept::compute(self.store.as_ref(), &started));
            state = self.lock();
            state.schedule.evaluations -= u64::from(was_kept);
            let room = state.options.results_bytes;
            state.schedule.finish(&started, outcome, room);
        }
        state.workers -= 1;
        drop(state);
        self.idle.notify_all();
        (self.on_change)();
    }

    fn supervise(self: Arc<Self>) {
        thread::sleep(PATIENCE);
        let mut state = self.lock();
        state.schedule.cancel_orphans();
        state.is_supervised = false;
        self.staff(&mut state);
    }
}
