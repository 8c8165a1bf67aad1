//! Outcomes by meaning. Those that the text no longer uses are kept for a while, so that undo is instant.

use super::task::Outcome;
use crate::digest::Digest;
use rustc_hash::FxHashMap;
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

impl Cache {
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
        unused.sort_unstable_by_key(|entry| std::cmp::Reverse(entry.0));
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
