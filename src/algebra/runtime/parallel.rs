//! Spreads one computation over the cores.
//!
//! Threads are started for each call and not pooled: in a shared pool, one slow statement's tasks
//! would keep a quick statement's from running.

use super::race;
use crate::algebra::{Result, budget};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// Work that is done this soon does not repay starting a thread.
const ALONE_FOR: Duration = Duration::from_micros(150);

static THREADS: LazyLock<AtomicUsize> = LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from).into());

thread_local! {
    static IS_SHARING: Cell<bool> = const { Cell::new(false) };
}

/// While it lives, the thread's tasks start no threads of their own.
struct Sharing;

impl Sharing {
    fn begin() -> Sharing {
        IS_SHARING.set(true);
        Sharing
    }
}

impl Drop for Sharing {
    fn drop(&mut self) {
        IS_SHARING.set(false);
    }
}

pub fn set_threads(count: usize) {
    THREADS.store(count, Ordering::Relaxed);
}

pub fn threads() -> usize {
    THREADS.load(Ordering::Relaxed)
}

/// Whether tasks that are started here could run on other threads.
pub fn has_helpers() -> bool {
    !IS_SHARING.get() && !budget::is_attempting() && threads() > 1
}

/// `task(0)`, …, `task(count - 1)`, in that order whatever the number of threads. Each of the tasks
/// is taken to be worth a thread.
pub fn map<T: Send>(count: usize, task: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
    let helpers = if has_helpers() { threads().min(count).saturating_sub(1) } else { 0 };
    if helpers == 0 {
        return (0..count).map(task).collect();
    }
    let (next, results, budget) = (AtomicUsize::new(0), Mutex::new(Vec::with_capacity(count)), budget::current());
    let work = || {
        let _sharing = Sharing::begin();
        for index in std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&index| index < count)
        {
            let result = budget.as_ref().map_or_else(|| task(index), |budget| budget.run(|| task(index)));
            if result.is_err() {
                next.store(count, Ordering::Relaxed);
            }
            results.lock().unwrap_or_else(PoisonError::into_inner).push((index, result));
        }
    };
    thread::scope(|scope| {
        for _ in 0..helpers {
            // If no thread can be had, the caller does all the work.
            let runner = race::current();
            let _ = thread::Builder::new().stack_size(16 << 20).spawn_scoped(scope, move || {
                race::join(runner);
                work();
                budget::settle()
            });
        }
        work();
    });
    let mut results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
    results.sort_unstable_by_key(|entry| entry.0);
    results.into_iter().map(|entry| entry.1).collect()
}

pub fn map_when<T: Send>(
    is_worth_threads: bool,
    count: usize,
    task: impl Fn(usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    if is_worth_threads { map(count, task) } else { (0..count).map(task).collect() }
}

/// As `map_when`, for tasks that stop by unwinding.
pub(in crate::algebra) fn each<T: Send>(
    is_worth_threads: bool,
    count: usize,
    task: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    budget::or_unwind(map_when(is_worth_threads, count, |index| Ok(task(index))))
}

pub fn both<T: Send>(is_worth_threads: bool, task: impl Fn(usize) -> Result<T> + Sync) -> Result<[T; 2]> {
    map_when(is_worth_threads, 2, task)?
        .try_into()
        .map_err(|_| crate::algebra::Error::Broken("two tasks gave another number of results"))
}

/// As `map`, for tasks that may be tiny: threads start only once the first ones have taken a while.
pub fn map_small<T: Send>(count: usize, task: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
    if count <= 1 || !has_helpers() {
        return (0..count).map(task).collect();
    }
    let (start, mut results) = (Instant::now(), Vec::with_capacity(count));
    while results.len() < count && start.elapsed() < ALONE_FOR {
        results.push(task(results.len())?);
    }
    let (done, chunk) = (results.len(), (count / (16 * threads())).clamp(1, results.len().max(1)));
    let chunks = map((count - done).div_ceil(chunk), |index| {
        (done + index * chunk..count).take(chunk).map(&task).collect::<Result<Vec<T>>>()
    })?;
    results.extend(chunks.into_iter().flatten());
    Ok(results)
}

/// As `map_small`, for tasks that each use up an item.
pub(in crate::algebra) fn consume_small<I: Send, T: Send>(
    items: Vec<I>,
    task: impl Fn(I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let items: Vec<Mutex<Option<I>>> = items.into_iter().map(|item| Some(item).into()).collect();
    let run = |index: usize| {
        let item = items[index].lock().unwrap_or_else(PoisonError::into_inner).take();
        item.map_or(Err(crate::algebra::Error::Broken("an item was used twice")), &task)
    };
    map_small(items.len(), run)
}
