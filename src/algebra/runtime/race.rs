//! A race between methods, for problems where no rule can tell which is the fast one.
//!
//! The entrants take turns under budgets of work that grow in every round. Each has a thread of its own
//! and waits there between its turns, so no work is done twice. Work is counted and not timed, so the
//! same entrant wins in every run.

use super::limits::Limit;
use super::{Error, Result, budget};
use std::cell::RefCell;
use std::panic::resume_unwind;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ScopedJoinHandle};

/// The work that a share of 1 may do in the first round.
const FIRST_TURN: f64 = 150_000.0;

/// An entrant starts once its budget is several times the work of starting a thread.
const LEAST_BUDGET: f64 = 400_000.0;

/// The budgets double in three rounds. Shorter turns cost nothing, and lose less after the winner's last.
const GROWTH: f64 = 1.26;

/// A method, which gives `None` if it turns out not to suit the problem.
type Method<'a, T> = Box<dyn FnOnce() -> Result<Option<T>> + Send + 'a>;

pub struct Race<'a, T> {
    entrants: Vec<Entrant<'a, T>>,
}

struct Entrant<'a, T> {
    share: f64,
    lead: Lead,
    method: Method<'a, T>,
}

/// A favour for the likely winner, which makes short races cheap and leaves long ones fair.
#[derive(Clone, Copy)]
pub struct Lead {
    /// Its budget is so many times larger,
    pub factor: f64,
    /// but by no more than this work.
    pub work: f64,
}

impl Lead {
    /// All of the work at once.
    pub fn of(work: f64) -> Lead {
        Lead { factor: work, work }
    }
}

impl<'a, T: Send> Race<'a, T> {
    pub fn new() -> Self {
        Race { entrants: Vec::new() }
    }

    /// Its budget in each round is in proportion to its share. Earlier entrants have their turns first.
    pub fn enter(&mut self, share: f64, method: impl FnOnce() -> Result<Option<T>> + Send + 'a) {
        self.enter_ahead(share, Lead::of(0.0), method);
    }

    pub fn enter_ahead(&mut self, share: f64, lead: Lead, method: impl FnOnce() -> Result<Option<T>> + Send + 'a) {
        self.entrants.push(Entrant { share, lead, method: Box::new(method) });
    }

    /// The first result. An entrant that meets a limit on sizes only drops out, unless all others do too.
    pub fn run(mut self) -> Result<Option<T>> {
        if let Some(only) = self.entrants.len().eq(&1).then(|| self.entrants.remove(0)) {
            return (only.method)();
        }
        thread::scope(|scope| {
            let mut lanes: Vec<Lane<T>> = self.entrants.into_iter().map(Lane::new).collect();
            let (mut turn, mut failure) = (FIRST_TURN, None);
            while !lanes.is_empty() {
                let mut index = 0;
                while let Some(lane) = lanes.get_mut(index) {
                    lane.runner.is_heard.store(index == 0 && is_heard(), Relaxed);
                    let outcome = lane.take_turn(scope, turn);
                    budget::spend(lane.new_work())?;
                    match outcome {
                        None => index += 1,
                        Some(Ok(None)) => drop(lanes.remove(index)),
                        Some(Err(Error::Limit(limit))) if !matches!(limit, Limit::Time(_)) => {
                            failure.get_or_insert(limit);
                            lanes.remove(index);
                        }
                        Some(result) => return result,
                    }
                }
                turn *= GROWTH;
            }
            failure.map_or(Ok(None), |limit| Err(limit.into()))
        })
    }

    /// For a race with an entrant that suits every problem.
    pub fn winner(self) -> Result<T> {
        self.run()?.ok_or(Error::Broken("every method dropped out of a race"))
    }
}

/// An entrant, as the thread that holds the race sees it.
struct Lane<'scope, T> {
    share: f64,
    lead: Lead,
    method: Option<Method<'scope, T>>,
    thread: Option<ScopedJoinHandle<'scope, Result<Option<T>>>>,
    runner: Arc<Runner>,
    charged: usize,
}

impl<'scope, T: Send + 'scope> Lane<'scope, T> {
    fn new(Entrant { share, lead, method }: Entrant<'scope, T>) -> Self {
        Lane { share, lead, method: Some(method), thread: None, runner: Arc::default(), charged: 0 }
    }

    /// `None` if it has not finished yet.
    fn take_turn(&mut self, scope: &'scope thread::Scope<'scope, '_>, turn: f64) -> Option<Result<Option<T>>> {
        let own = self.share * turn;
        let allowed = Some(own + (own * (self.lead.factor - 1.0)).clamp(0.0, self.lead.work))
            .filter(|&allowed| allowed >= LEAST_BUDGET)?;
        self.runner.allowed.store(allowed as usize, Relaxed);
        if let Some(method) = self.method.take() {
            let (runner, budget) = (self.runner.clone(), budget::current());
            let run = move || {
                let _finish = Finish(runner.clone());
                RUNNER.set(Some(runner));
                let counted = || method().and_then(|found| budget::settle().map(|()| found));
                match budget {
                    Some(budget) => budget.run(counted),
                    None => budget::catch(counted),
                }
            };
            match thread::Builder::new().stack_size(16 << 20).spawn_scoped(scope, run) {
                Ok(thread) => self.thread = Some(thread),
                Err(_) => return Some(Err(Limit::Threads.into())),
            }
        }
        let thread = self.runner.runs_to_its_end().then(|| self.thread.take())??;
        Some(thread.join().unwrap_or_else(|panic| resume_unwind(panic)))
    }

    /// The work since the last call. How far the threads overshot the budget is left out, since it varies.
    fn new_work(&mut self) -> usize {
        let work = self.runner.work.load(Relaxed).min(self.runner.allowed.load(Relaxed));
        work - std::mem::replace(&mut self.charged, work)
    }
}

/// However the race ends, no entrant is left waiting.
impl<T> Drop for Lane<'_, T> {
    fn drop(&mut self) {
        self.runner.allowed.store(0, Relaxed);
        self.runner.announce(State::Lost);
    }
}

/// What an entrant's threads share with the one that holds the race.
#[derive(Default)]
pub(super) struct Runner {
    work: AtomicUsize,
    allowed: AtomicUsize,
    /// Whether its progress is the one that is shown.
    is_heard: AtomicBool,
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default, Clone, Copy, PartialEq, Eq)]
enum State {
    #[default]
    Running,
    Waiting,
    Finished,
    Lost,
}

/// Tells of an entrant's end, even if that is a panic.
struct Finish(Arc<Runner>);

impl Drop for Finish {
    fn drop(&mut self) {
        self.0.announce(State::Finished);
    }
}

impl Runner {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn announce(&self, state: State) {
        *self.state() = state;
        self.changed.notify_all();
    }

    fn is_over_budget(&self) -> bool {
        self.work.load(Relaxed) > self.allowed.load(Relaxed)
    }

    /// Lets it run until it has finished or used up its budget.
    fn runs_to_its_end(&self) -> bool {
        let mut state = self.state();
        if *state == State::Waiting && !self.is_over_budget() {
            *state = State::Running;
            self.changed.notify_all();
        }
        let stopped = self.changed.wait_while(state, |state| *state == State::Running);
        *stopped.unwrap_or_else(PoisonError::into_inner) == State::Finished
    }

    fn wait_for_turn(&self) -> Result<()> {
        let mut state = self.state();
        while *state != State::Lost && self.is_over_budget() {
            if std::mem::replace(&mut *state, State::Waiting) == State::Running {
                self.changed.notify_all();
            }
            state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
        if *state == State::Lost { Err(Error::Cancelled) } else { Ok(()) }
    }
}

thread_local! {
    static RUNNER: RefCell<Option<Arc<Runner>>> = const { RefCell::new(None) };
}

pub(super) fn current() -> Option<Arc<Runner>> {
    RUNNER.with_borrow(Clone::clone)
}

/// Makes a new thread work for the same entrant as the one that started it.
pub(super) fn join(runner: Option<Arc<Runner>>) {
    RUNNER.set(runner);
}

/// Adds to the work of the entrant that this thread serves, if any.
pub(super) fn count(work: usize) {
    const MOST_AT_ONCE: usize = 1 << 44;
    RUNNER.with_borrow(|runner| {
        runner.iter().for_each(|runner| _ = runner.work.fetch_add(work.min(MOST_AT_ONCE), Relaxed))
    });
}

/// Waits while it is the turn of others, so no lock may be held here. Fails once the race is lost.
pub(super) fn wait_for_turn() -> Result<()> {
    RUNNER.with_borrow(|runner| {
        runner.as_ref().filter(|runner| runner.is_over_budget()).map_or(Ok(()), |runner| runner.wait_for_turn())
    })
}

pub(super) fn is_heard() -> bool {
    RUNNER.with_borrow(|runner| runner.as_ref().is_none_or(|runner| runner.is_heard.load(Relaxed)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::budget::{Allowance, Budget};
    use crate::algebra::parallel;

    fn working(millions: usize, name: &'static str) -> impl FnOnce() -> Result<Option<&'static str>> {
        move || parallel::map(millions, |_| (0..100).try_for_each(|_| budget::spend(10_000))).map(|_| Some(name))
    }

    fn endless() -> Result<Option<&'static str>> {
        loop {
            budget::spend(1000)?;
        }
    }

    #[test]
    fn the_least_work_for_its_share_wins_in_nested_races_too() -> Result<()> {
        for (share, expected) in [(1.0, "short"), (8.0, "long")] {
            let mut race = Race::new();
            race.enter(1.0, endless);
            race.enter(1.0, || Ok(None));
            race.enter(1.0, || Err(Limit::Terms(1e9).into()));
            race.enter(share, working(300, "long"));
            race.enter(1.0, || {
                let mut inner = Race::new();
                inner.enter(1.0, endless);
                inner.enter(1.0, working(50, "short"));
                inner.run()
            });
            assert_eq!(race.winner()?, expected);
        }
        Ok(())
    }

    #[test]
    fn a_stop_and_a_panic_end_every_entrant() {
        let budget = Budget::new(Allowance::default());
        let stopped = budget.run(|| {
            let mut race = Race::new();
            race.enter(1.0, endless);
            race.enter(1.0, || working(20, "")().map(|_| budget.cancel()).and_then(|()| endless()));
            race.run()
        });
        assert!(matches!(stopped, Err(Error::Cancelled)));
        let panicked = std::panic::catch_unwind(|| {
            let mut race = Race::new();
            race.enter(1.0, endless);
            race.enter(1.0, || panic!("on purpose"));
            race.run()
        });
        assert!(panicked.is_err());
    }
}
