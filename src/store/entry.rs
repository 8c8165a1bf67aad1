//! The bytes of an entry: a value in postcard's format, and then the SHA-256 of the entry's name and that value.
//! With the name in it, the checksum also fails for a sound entry that stands under another key.

use crate::sharing;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};
use std::io::{self, BufWriter, Write};

const CHECKSUM_BYTES: usize = 32;
const BUFFER_BYTES: usize = 1 << 16;

struct Summing<'a> {
    out: &'a mut dyn Write,
    sum: Sha256,
    room_bytes: u64,
}

impl Write for Summing<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.room_bytes = self.room_bytes.checked_sub(bytes.len() as u64).ok_or(io::ErrorKind::FileTooLarge)?;
        self.sum.update(bytes);
        self.out.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// It writes as it goes: a copy in memory would count against the limit of every statement that is running.
pub fn encode(name: &str, value: &impl Serialize, out: &mut dyn Write, most_bytes: u64) -> io::Result<()> {
    let room_bytes = most_bytes.saturating_sub(CHECKSUM_BYTES as u64);
    let buffer =
        BufWriter::with_capacity(BUFFER_BYTES, Summing { out, sum: Sha256::new_with_prefix(name), room_bytes });
    let buffer = sharing::scope(|| postcard::to_io(value, buffer)).map_err(io::Error::other)?;
    let Summing { out, sum, .. } = buffer.into_inner().map_err(io::IntoInnerError::into_error)?;
    out.write_all(&sum.finalize())
}

pub fn decode<T: DeserializeOwned>(name: &str, bytes: &[u8]) -> Option<T> {
    let (body, checksum) = bytes.split_last_chunk::<CHECKSUM_BYTES>()?;
    let is_sound = Sha256::new_with_prefix(name).chain_update(body).finalize()[..] == checksum[..];
    is_sound.then(|| sharing::scope(|| postcard::from_bytes(body).ok()))?
}
