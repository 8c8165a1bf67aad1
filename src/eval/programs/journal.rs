//! What the evaluation of one statement keeps beside its value, and the rows that outlive it.

use crate::diagnostic::{Diagnostic, NodeId};
use crate::digest::Digest;
use crate::eval::Value;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// When the newer rows take this much, the older ones are dropped.
const GENERATION_BYTES: usize = 64 << 20;

pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The values of a body's subexpressions in one call or row, as a hover shows them.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Sample {
    /// The function that was called. A row belongs to the statement itself.
    pub function: Option<Digest>,
    /// `T(3)`, or `n = 3`.
    pub label: String,
    pub values: Vec<(NodeId, String)>,
}

/// The first and last rows of a comprehension.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Rows {
    pub node: NodeId,
    pub names: Vec<String>,
    /// By position: the names' values, and the entry once it is known.
    pub kept: std::collections::BTreeMap<usize, (Vec<Value>, Option<Value>)>,
    pub done: usize,
    /// The rows that have been started, or are about to be.
    pub count: usize,
}

/// Shared by the threads of one statement, and read by hovers while it runs.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Journal {
    #[serde(skip)]
    pub(super) calls: Mutex<FxHashMap<Digest, Value>>,
    pub(super) samples: Mutex<Vec<Sample>>,
    pub(super) tables: Mutex<Vec<Rows>>,
    #[serde(skip)]
    pub(super) cache: Option<Arc<RowCache>>,
    is_probable: AtomicBool,
    pub(super) spared: Mutex<Duration>,
}

impl Journal {
    pub fn with(cache: Arc<RowCache>) -> Journal {
        Journal { cache: Some(cache), ..Journal::default() }
    }

    /// Drops what only a running statement needs.
    pub fn close(&self) {
        let calls = std::mem::take(&mut *locked(&self.calls));
        drop(calls);
    }

    pub fn samples(&self) -> Vec<Sample> {
        locked(&self.samples).clone()
    }

    pub fn rows_of(&self, node: NodeId) -> Option<Rows> {
        locked(&self.tables).iter().find(|rows| rows.node == node).cloned()
    }

    pub fn last_rows(&self) -> Option<Rows> {
        locked(&self.tables).last().cloned()
    }

    /// The time that the rows which came from the cache had once taken.
    pub fn spared_time(&self) -> Duration {
        *locked(&self.spared)
    }

    /// Whether any call gave a value that has no proof.
    pub fn is_probable(&self) -> bool {
        self.is_probable.load(Ordering::Relaxed)
    }

    pub(in crate::eval) fn mark_probable(&self) {
        self.is_probable.store(true, Ordering::Relaxed);
    }
}

/// The places in it count from the first node of the comprehension's body.
#[derive(Debug, Clone)]
pub(super) struct Row {
    pub value: Value,
    pub notes: Vec<Diagnostic>,
    pub samples: Vec<Sample>,
    pub is_probable: bool,
    pub elapsed: Duration,
}

/// The rows of a worksheet's comprehensions, by their meaning.
#[derive(Debug, Default)]
pub struct RowCache {
    generations: Mutex<Generations>,
    computed: AtomicU64,
}

#[derive(Debug, Default)]
struct Generations {
    newer: FxHashMap<Digest, Arc<Row>>,
    older: FxHashMap<Digest, Arc<Row>>,
    newer_bytes: usize,
}

impl RowCache {
    pub(super) fn get(&self, key: &Digest) -> Option<Arc<Row>> {
        let generations = locked(&self.generations);
        generations.newer.get(key).or(generations.older.get(key)).cloned()
    }

    pub(super) fn insert(&self, key: Digest, row: Arc<Row>) {
        self.computed.fetch_add(1, Ordering::Relaxed);
        let (bytes, generations) = (row.value.memory_bytes() + 500, &mut *locked(&self.generations));
        if bytes > GENERATION_BYTES {
            return;
        }
        if generations.newer_bytes + bytes > GENERATION_BYTES {
            (generations.older, generations.newer_bytes) = (std::mem::take(&mut generations.newer), 0);
        }
        generations.newer_bytes += bytes;
        generations.newer.insert(key, row);
    }

    /// Frees the rows, which the journals of outcomes that outlive their worksheet would otherwise hold on to.
    pub fn clear(&self) {
        let generations = std::mem::take(&mut *locked(&self.generations));
        drop(generations);
    }

    /// How many rows were looked for and then computed.
    pub fn computed(&self) -> u64 {
        self.computed.load(Ordering::Relaxed)
    }
}
