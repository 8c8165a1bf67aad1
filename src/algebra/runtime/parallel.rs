//! Spreads one computation over the cores.
//!
//! Threads are started for each call and not pooled: in a shared pool, one slow statement's tasks
//! would keep a quick statement's from running.
//!
//! Tasks are passed on as `dyn Fn`. A copy of the thread machinery for each of them would be a tenth of the whole build.

use super::race;
use crate::algebra::{Error, Result, budget};
use std::cell::Cell;
use std::ops::Range;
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

type Task<'a, T> = &'a (dyn Fn(usize) -> Result<T> + Sync);

/// `task(0)`, …, `task(count - 1)`, in that order whatever the number of threads. Each of the tasks
/// is taken to be worth a thread.
pub fn map<T: Send>(count: usize, task: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
    map_when(true, count, task)
}

pub fn map_when<T: Send>(
    is_worth_threads: bool,
    count: usize,
    task: impl Fn(usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    in_chunks(Vec::with_capacity(count), count, if is_worth_threads { 1 } else { count }, &task)
}

/// Continues the results up to `count`, giving a thread `chunk` tasks at a time.
fn in_chunks<T: Send>(mut results: Vec<T>, count: usize, chunk: usize, task: Task<T>) -> Result<Vec<T>> {
    let done = results.len();
    if count - done <= chunk || !has_helpers() {
        return extend(&mut results, done..count, task).map(|()| results);
    }
    let mut parts = Vec::new();
    parts.resize_with((count - done).div_ceil(chunk), Mutex::default);
    share(parts.len(), &|part| {
        let start = done + part * chunk;
        let mut own = Vec::with_capacity(chunk);
        extend(&mut own, start..count.min(start + chunk), task)?;
        *parts[part].lock().unwrap_or_else(PoisonError::into_inner) = own;
        Ok(())
    })?;
    for part in &mut parts {
        results.append(part.get_mut().unwrap_or_else(PoisonError::into_inner));
    }
    Ok(results)
}

fn extend<T>(results: &mut Vec<T>, indices: Range<usize>, task: Task<T>) -> Result<()> {
    for index in indices {
        results.push(task(index)?);
    }
    Ok(())
}

/// Runs two or more tasks on this thread and others. It fails with the error of the first task that fails.
fn share(count: usize, task: Task<()>) -> Result<()> {
    let (next, errors, budget) = (AtomicUsize::new(0), Mutex::new(Vec::new()), budget::current());
    let work = || {
        let _sharing = Sharing::begin();
        for index in std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&index| index < count)
        {
            if let Err(error) = budget.as_ref().map_or_else(|| task(index), |budget| budget.run(|| task(index))) {
                next.store(count, Ordering::Relaxed);
                errors.lock().unwrap_or_else(PoisonError::into_inner).push((index, error));
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads().min(count) {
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
    let errors = errors.into_inner().unwrap_or_else(PoisonError::into_inner);
    errors.into_iter().min_by_key(|entry| entry.0).map_or(Ok(()), |entry| Err(entry.1))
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
        .map_err(|_| Error::Broken("two tasks gave another number of results"))
}

/// As `map`, for tasks that may be tiny: threads start only once the first ones have taken a while.
pub fn map_small<T: Send>(count: usize, task: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
    alone_at_first(count, &task)
}

fn alone_at_first<T: Send>(count: usize, task: Task<T>) -> Result<Vec<T>> {
    let mut results = Vec::with_capacity(count);
    if count <= 1 || !has_helpers() {
        return in_chunks(results, count, count, task);
    }
    let start = Instant::now();
    while results.len() < count && start.elapsed() < ALONE_FOR {
        results.push(task(results.len())?);
    }
    let chunk = (count / (16 * threads())).clamp(1, results.len().max(1));
    in_chunks(results, count, chunk, task)
}

/// As `map_small`, for tasks that each use up an item.
pub(in crate::algebra) fn consume_small<I: Send, T: Send>(
    items: Vec<I>,
    task: impl Fn(I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let items: Vec<Mutex<Option<I>>> = items.into_iter().map(|item| Some(item).into()).collect();
    let run = |index: usize| {
        let item = items[index].lock().unwrap_or_else(PoisonError::into_inner).take();
        item.map_or(Err(Error::Broken("an item was used twice")), &task)
    };
    map_small(items.len(), run)
}
