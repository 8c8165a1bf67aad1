//! Outcomes by meaning. Those that the text no longer uses are kept for a while, so that undo is instant.

use super::task::Outcome;
use crate::algebra::Arrange;
use crate::digest::Digest;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// An unused outcome is dropped after this many edits, or sooner if the unused ones outgrow their cap.
const EDITS_KEPT: u64 = 500;
const UNUSED_BYTES_KEPT: usize = 256 << 20;

#[derive(Default)]
pub struct Cache {
    /// Each outcome with the last edit at which it was in use.
    entries: FxHashMap<Digest, (Arc<Outcome>, u64)>,
    edits: u64,
}

/// The final outcomes of a worksheet, for the next that is opened on its file. The last to be used come first.
#[derive(Default)]
pub struct Finished(Vec<(Digest, Arc<Outcome>)>);

impl Finished {
    pub fn append(&mut self, older: Finished) {
        let known: FxHashSet<Digest> = self.0.iter().map(|entry| entry.0).collect();
        self.0.extend(older.0.into_iter().filter(|entry| !known.contains(&entry.0)));
    }

    /// Keeps those that fit into `room`, and takes their memory off it.
    pub fn fit_into(&mut self, room: &mut usize) {
        self.0.retain(|(_, outcome)| room.checked_sub(outcome.memory_bytes).map(|left| *room = left).is_some());
        self.0.shrink_to_fit();
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Cache {
    pub fn finished(&self) -> Finished {
        let mut entries: Vec<_> = self.entries.iter().filter(|(_, (outcome, _))| outcome.is_final()).collect();
        entries.arrange_by_key(|(_, (_, used))| std::cmp::Reverse(*used));
        Finished(entries.into_iter().map(|(key, (outcome, _))| (*key, outcome.clone())).collect())
    }

    pub fn adopt(&mut self, finished: Finished) {
        finished.0.into_iter().for_each(|(key, outcome)| self.insert(key, outcome));
    }

    pub fn get(&mut self, key: &Digest) -> Option<Arc<Outcome>> {
        let (outcome, used) = self.entries.get_mut(key)?;
        *used = self.edits;
        Some(outcome.clone())
    }

    pub fn insert(&mut self, key: Digest, outcome: Arc<Outcome>) {
        self.entries.insert(key, (outcome, self.edits));
    }

    pub fn forget(&mut self, mut unwanted: impl FnMut(&Digest, &Outcome) -> bool) {
        self.entries.retain(|key, (outcome, _)| !unwanted(key, outcome));
    }

    /// Starts a new edit, and drops what has aged out.
    pub fn age(&mut self) {
        let mut unused = Vec::new();
        self.entries.retain(|key, (outcome, used)| {
            // A statement that waits for its inputs still holds its last outcome, and may get it back.
            if *used == self.edits || Arc::strong_count(outcome) > 1 {
                return true;
            }
            let is_kept = !outcome.was_interrupted && self.edits - *used < EDITS_KEPT;
            unused.extend(is_kept.then_some((*used, outcome.memory_bytes, *key)));
            is_kept
        });
        unused.arrange_by_key(|entry| std::cmp::Reverse(entry.0));
        let mut kept_bytes = 0;
        for (_, bytes, key) in unused {
            kept_bytes += bytes;
            if kept_bytes > UNUSED_BYTES_KEPT {
                self.entries.remove(&key);
            }
        }
        self.edits += 1;
    }
}
