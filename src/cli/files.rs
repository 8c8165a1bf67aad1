//! Reading a worksheet, and replacing it without ever leaving it half written.

use super::encoding::Decoded;
use crate::syntax::MAX_TEXT_BYTES;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn about(path: &Path, problem: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("{}: {problem}", path.display()))
}

pub fn read(path: &Path) -> io::Result<Decoded> {
    let mut bytes = Vec::new();
    let mut read_from = |source: &mut dyn Read| source.take(MAX_TEXT_BYTES as u64 + 1).read_to_end(&mut bytes);
    let result = if is_standard_input(path) {
        read_from(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| read_from(&mut file))
    };
    match result {
        Err(error) => Err(about(path, format!("cannot be read: {error}"))),
        Ok(length) if length > MAX_TEXT_BYTES => {
            Err(about(path, format!("size limit: a worksheet has at most {} MiB", MAX_TEXT_BYTES >> 20)))
        }
        Ok(_) => Ok(Decoded::new(bytes)),
    }
}

/// Replaces the file that `old` was read from. For standard input, writes to standard output.
pub fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    if is_standard_input(path) {
        return io::stdout().write_all(new);
    }
    if old == new {
        return Ok(());
    }
    replace_atomically(path, old, new).map_err(|error| about(path, format!("left as it was: {error}")))
}

fn replace_atomically(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    // Renaming over a symbolic link would replace the link and not its file.
    let path = fs::canonicalize(path)?;
    let metadata = fs::metadata(&path)?;
    if !metadata.is_file() || metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only, or no regular file"));
    }
    let mut temporary = tempfile::Builder::new().prefix(".prsheet-").tempfile_in(path.parent().unwrap_or(&path))?;
    temporary.as_file_mut().write_all(new)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away; for anyone else the group is what can be kept.
        let _ = fchown(temporary.as_file(), Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(temporary.as_file(), None, Some(metadata.gid())));
    }
    temporary.as_file().set_permissions(metadata.permissions())?;
    temporary.as_file().sync_all()?;
    if fs::read(&path)? != old {
        return Err(io::Error::other("it was changed while prsheet worked on it"));
    }
    temporary.persist(&path)?;
    Ok(())
}
