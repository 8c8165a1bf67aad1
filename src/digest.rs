//! Hashes that stand for a value in the cache. They are cryptographic, so that no worksheet can make
//! two different statements share a result.

use serde::{Deserialize, Serialize};
use sha2::{Digest as _, Sha256};
use std::hash::{Hash, Hasher};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default, Serialize, Deserialize)]
pub struct Digest([u64; 3]);

#[derive(Clone)]
pub struct Digester {
    hash: Sha256,
    /// Bytes that the hash has yet to see, since it is slow to take them a few at a time.
    pending: [u8; PENDING_BYTES],
    length: usize,
}

const PENDING_BYTES: usize = 256;

impl Default for Digester {
    fn default() -> Digester {
        Digester { hash: Sha256::new(), pending: [0; PENDING_BYTES], length: 0 }
    }
}

impl Digester {
    #[inline]
    pub fn add(&mut self, value: impl Hash) {
        value.hash(self);
    }

    fn flush(&mut self) {
        self.hash.update(&self.pending[..std::mem::take(&mut self.length)]);
    }

    pub fn into_digest(mut self) -> Digest {
        self.flush();
        let bytes = self.hash.finalize();
        let (words, _) = bytes.as_chunks::<8>();
        Digest([0, 1, 2].map(|i| u64::from_le_bytes(words[i])))
    }
}

/// Most numbers are short, so each is written seven bits at a time, with a mark on all bytes but its last.
impl Hasher for Digester {
    fn write(&mut self, bytes: &[u8]) {
        if self.length + bytes.len() > PENDING_BYTES {
            self.flush();
            return self.hash.update(bytes);
        }
        self.pending[self.length..][..bytes.len()].copy_from_slice(bytes);
        self.length += bytes.len();
    }

    #[inline]
    fn write_u64(&mut self, mut number: u64) {
        if self.length + 10 > PENDING_BYTES {
            self.flush();
        }
        while number >= 0x80 {
            self.pending[self.length] = number as u8 | 0x80;
            (self.length, number) = (self.length + 1, number >> 7);
        }
        self.pending[self.length] = number as u8;
        self.length += 1;
    }

    #[inline]
    fn write_i64(&mut self, number: i64) {
        self.write_u64((number << 1 ^ number >> 63) as u64);
    }

    #[inline]
    fn write_u32(&mut self, number: u32) {
        self.write_u64(number.into());
    }

    #[inline]
    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    fn finish(&self) -> u64 {
        self.clone().into_digest().0[0]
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
