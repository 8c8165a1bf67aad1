//! Cancellation, deadline, memory and progress for one computation.
//!
//! A budget is installed for a thread by [`Budget::run`]. Long loops call [`spend`] with the work
//! that they did, and it fails once the computation has to stop. Being ambient, the budget also
//! covers values that are built on demand, long after the call that defined them.
//!
//! Copies, long integers and dense polynomials are too pervasive to return a `Result`, yet one sum of
//! fractions can take minutes or gigabytes. They call [`poll`] or [`charge`], which unwind to the nearest [`catch`].

use super::race;
use crate::algebra::limits::Limit;
use crate::algebra::{Error, Result};
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// Units of work, roughly word operations, between two looks at the budget.
const WORK_BETWEEN_CHECKS: usize = 20_000;
const MEMORY_CHECK_INTERVAL: Duration = Duration::from_millis(5);

/// What one statement may use.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Allowance {
    pub time: Option<Duration>,
    pub memory_bytes: Option<u64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    /// The total is 0 if it is not known.
    Count { task: &'static str, done: usize, total: usize },
    /// The matrix that F4 is reducing.
    Matrix { degree: u64, rows: usize, columns: usize },
}

#[derive(Debug)]
pub struct Budget {
    allowance: Allowance,
    started: Instant,
    cancelled: AtomicBool,
    memory: Mutex<MemoryWatch>,
    progress: Mutex<Option<Progress>>,
}

#[derive(Debug, Default)]
struct MemoryWatch {
    checked_after: Duration,
    lowest_bytes: Option<u64>,
}

thread_local! {
    static CURRENT: RefCell<Option<Arc<Budget>>> = const { RefCell::new(None) };
    /// The work that the innermost `attempt` has left.
    static WORK_LEFT: Cell<usize> = const { Cell::new(usize::MAX) };
    static UNCHECKED_WORK: Cell<usize> = const { Cell::new(0) };
    static UNPOLLED_WORDS: Cell<usize> = const { Cell::new(0) };
}

impl Budget {
    /// A budget whose clock starts now.
    pub fn new(allowance: Allowance) -> Arc<Self> {
        Arc::new(Budget {
            allowance,
            started: Instant::now(),
            cancelled: AtomicBool::new(false),
            memory: Mutex::default(),
            progress: Mutex::default(),
        })
    }

    pub fn run<T, E: From<Error>>(
        self: &Arc<Self>,
        work: impl FnOnce() -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        /// A thread outlives a panic, and must not take that statement's state on to the next.
        struct Restore(Option<Arc<Budget>>, usize);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
                WORK_LEFT.set(self.1);
            }
        }
        let _restore = Restore(CURRENT.replace(Some(self.clone())), WORK_LEFT.get());
        catch(work)
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn progress(&self) -> Option<Progress> {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn check(&self) -> Result<()> {
        if self.is_cancelled() {
            return Err(Error::Cancelled);
        }
        let elapsed = self.elapsed();
        match self.allowance.time {
            Some(time) if elapsed > time => Err(Limit::Time(time).into()),
            _ => self.check_memory(elapsed),
        }
    }

    /// Memory is the growth of the process while the computation runs, which needs no allocator hook.
    fn check_memory(&self, elapsed: Duration) -> Result<()> {
        let (Some(allowed_bytes), Ok(mut watch)) = (self.allowance.memory_bytes, self.memory.try_lock()) else {
            return Ok(());
        };
        // The first look is not put off, or a large first allocation would pass for the starting level.
        if watch.lowest_bytes.is_some() && elapsed < watch.checked_after + MEMORY_CHECK_INTERVAL {
            return Ok(());
        }
        watch.checked_after = elapsed;
        let used = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64);
        let lowest = watch.lowest_bytes.map_or(used, |lowest| lowest.min(used));
        watch.lowest_bytes = Some(lowest);
        if used - lowest > allowed_bytes { Err(Limit::Memory { allowed_bytes }.into()) } else { Ok(()) }
    }
}

/// Records work done, and fails if the computation has to stop.
#[inline]
pub fn spend(work: usize) -> Result<()> {
    let unchecked = UNCHECKED_WORK.get().saturating_add(work);
    if unchecked < WORK_BETWEEN_CHECKS {
        UNCHECKED_WORK.set(unchecked);
        return Ok(());
    }
    check_after(unchecked)
}

#[cold]
fn check_after(work: usize) -> Result<()> {
    UNCHECKED_WORK.set(0);
    race::count(work);
    if WORK_LEFT.get() != usize::MAX {
        WORK_LEFT.set(WORK_LEFT.get().checked_sub(work).ok_or(Error::Abandoned)?);
    }
    race::wait_for_turn()?;
    check_current()
}

/// Counts the last work of a thread towards its race.
pub(super) fn settle() -> Result<()> {
    race::count(UNCHECKED_WORK.take() + UNPOLLED_WORDS.take());
    race::wait_for_turn()
}

fn check_current() -> Result<()> {
    CURRENT.with_borrow(|budget| budget.as_ref().map_or(Ok(()), |budget| budget.check()))
}

/// Records words that were read or made, and unwinds if the computation has to stop.
#[inline]
pub(in crate::algebra) fn poll(words: usize) {
    let unpolled = UNPOLLED_WORDS.take() + words;
    if unpolled < WORK_BETWEEN_CHECKS {
        return UNPOLLED_WORDS.set(unpolled);
    }
    race::count(unpolled);
    or_unwind(race::wait_for_turn().and_then(|()| check_current()));
}

/// As [`spend`], but unwinds.
#[inline]
pub(in crate::algebra) fn charge(work: usize) {
    or_unwind(spend(work));
}

/// The value, for code that leaves its errors to the nearest [`catch`].
#[inline]
pub(in crate::algebra) fn or_unwind<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| resume_unwind(Box::new(error)))
}

/// Turns a stop by unwinding into an ordinary error. A panic passes through.
pub fn catch<T, E: From<Error>>(work: impl FnOnce() -> std::result::Result<T, E>) -> std::result::Result<T, E> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| match payload.downcast::<Error>() {
        Ok(error) => Err((*error).into()),
        Err(panic) => resume_unwind(panic),
    })
}

/// Tries a method that is very fast on some inputs, and gives `None` once it has done more work than
/// it is worth. It does better than a rule could at telling sparse input from dense.
pub fn attempt<T>(work: f64, method: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    let (outer, given) = (WORK_LEFT.get(), (work as usize).min(WORK_LEFT.get() - usize::from(WORK_LEFT.get() > 0)));
    WORK_LEFT.set(given.saturating_sub(WORK_BETWEEN_CHECKS));
    // The first check then comes when the work is used up, however little that is.
    race::count(UNCHECKED_WORK.replace(WORK_BETWEEN_CHECKS.saturating_sub(given)));
    let result = catch(method);
    WORK_LEFT.set(if outer == usize::MAX { outer } else { outer - (given - WORK_LEFT.get()) });
    match result {
        Err(Error::Abandoned) => Ok(None),
        other => other.map(Some),
    }
}

/// An attempt counts the work of one thread, and so must not start others.
pub fn is_attempting() -> bool {
    WORK_LEFT.get() != usize::MAX
}

pub fn current() -> Option<Arc<Budget>> {
    CURRENT.with_borrow(Clone::clone)
}

/// Fails if an allocation of this size alone would exceed the memory allowed.
pub fn reserve(bytes: f64) -> Result<()> {
    match CURRENT.with_borrow(|budget| budget.as_ref()?.allowance.memory_bytes) {
        Some(allowed_bytes) if bytes > allowed_bytes as f64 => Err(Limit::Memory { allowed_bytes }.into()),
        _ => Ok(()),
    }
}

pub fn report(task: &'static str, done: usize, total: usize) {
    show(Progress::Count { task, done, total });
}

pub fn report_matrix(degree: u64, rows: usize, columns: usize) {
    show(Progress::Matrix { degree, rows, columns });
}

fn show(progress: Progress) {
    CURRENT.with_borrow(|budget| {
        if let Some(Ok(mut shown)) =
            budget.as_ref().filter(|_| race::is_heard()).map(|budget| budget.progress.try_lock())
        {
            *shown = Some(progress);
        }
    });
}
