//! Hashes that stand for a value in the cache. They are cryptographic, so that no worksheet can make
//! two different statements share a result.

use sha2::{Digest as _, Sha256};
use std::hash::{Hash, Hasher};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Digest([u64; 3]);

#[derive(Default)]
pub struct Digester(Sha256);

impl Digester {
    pub fn add(&mut self, value: impl Hash) {
        value.hash(self);
    }

    pub fn into_digest(self) -> Digest {
        let bytes = self.0.finalize();
        let (words, _) = bytes.as_chunks::<8>();
        Digest([0, 1, 2].map(|i| u64::from_le_bytes(words[i])))
    }
}

impl Hasher for Digester {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        Digester(self.0.clone()).into_digest().0[0]
    }
}

pub fn digest(value: impl Hash) -> Digest {
    let mut digester = Digester::default();
    digester.add(value);
    digester.into_digest()
}

/// The hash that a `sha256:` pin abbreviates.
pub fn sha256_hex(text: &str) -> String {
    Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect()
}
