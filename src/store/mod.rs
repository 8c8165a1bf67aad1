//! Results on disk, one file for each key, in the user's cache folder.
//!
//! No process takes a lock. An entry is written under a temporary name and then renamed, so readers see all of it or
//! none. Nor is it synced: its checksum shows whatever a power cut has left of it.

mod entry;
#[cfg(test)]
mod tests;

use crate::algebra::Arrange;
use crate::digest::{Digest, sha256_hex};
use etcetera::BaseStrategy;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::fs::{self, DirBuilder, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

const FOLDER_VARIABLE: &str = "PRSHEET_CACHE_DIR";
const CAPACITY_BYTES: u64 = 1 << 30;

/// So that no one result pushes out all others.
const ENTRIES_AT_LEAST: u64 = 4;

const WORTH_KEEPING: Duration = Duration::from_millis(500);

/// For tests, which would otherwise depend on the speed of the machine.
const KEEP_ALL_VARIABLE: &str = "PRSHEET_KEEP_ALL";

/// Only files with these endings are ever removed, since the folder may be one that holds others.
const FINISHED: &str = ".prsheet-result";
const UNFINISHED: &str = ".prsheet-partial";

/// An unfinished entry of this age was left by a process that was killed.
const ABANDONED_AFTER: Duration = Duration::from_secs(600);

#[derive(Debug, Clone)]
pub struct Store {
    folder: PathBuf,
    /// Another build may give another result, or lay it out otherwise.
    build: &'static str,
    capacity_bytes: u64,
    /// A result that took less is not worth a file.
    pub least_time: Duration,
}

struct Listed {
    path: PathBuf,
    bytes: u64,
    used: SystemTime,
    is_finished: bool,
}

impl Store {
    pub fn new(folder: PathBuf, least_time: Duration) -> Store {
        Store { folder, build: env!("PRSHEET_BUILD"), capacity_bytes: CAPACITY_BYTES, least_time }
    }

    /// There is none at a relative path, which could lead into a stranger's repository.
    pub fn of_user() -> Option<Store> {
        let usual = || Some(etcetera::base_strategy::choose_native_strategy().ok()?.cache_dir().join("prsheet"));
        let folder = std::env::var_os(FOLDER_VARIABLE).map(PathBuf::from).or_else(usual)?;
        let least_time = if std::env::var_os(KEEP_ALL_VARIABLE).is_some() { Duration::ZERO } else { WORTH_KEEPING };
        folder.is_absolute().then(|| Store::new(folder, least_time))
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    fn name_of(&self, key: Digest) -> String {
        sha256_hex(&format!("{} {key:?}", self.build)) + FINISHED
    }

    fn most_entry_bytes(&self) -> u64 {
        self.capacity_bytes / ENTRIES_AT_LEAST
    }

    /// `None` for an entry that is missing or damaged.
    pub fn read<T: DeserializeOwned>(&self, key: Digest) -> Option<T> {
        let name = self.name_of(key);
        let path = self.folder.join(&name);
        // Opening a pipe would never return.
        fs::symlink_metadata(&path).ok().filter(|found| found.is_file() && found.len() <= self.most_entry_bytes())?;
        let value = entry::decode(&name, &fs::read(&path).ok()?)?;
        // The time of a file is that of its last use. A folder that is only readable serves all the same.
        let _ = File::options().write(true).open(&path).and_then(|file| file.set_modified(SystemTime::now()));
        Some(value)
    }

    /// A failure leaves nothing behind.
    pub fn write(&self, key: Digest, value: &impl Serialize) -> io::Result<()> {
        let mut folder = DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut folder, 0o700);
        folder.recursive(true).create(&self.folder)?;
        let (name, mut file) =
            (self.name_of(key), tempfile::Builder::new().suffix(UNFINISHED).tempfile_in(&self.folder)?);
        entry::encode(&name, value, &mut file, self.most_entry_bytes())?;
        file.persist(self.folder.join(name))?;
        self.trim()
    }

    /// Removes abandoned files, and the entries that were used longest ago until the rest fit.
    fn trim(&self) -> io::Result<()> {
        let (mut files, mut total_bytes) = (self.list()?, 0);
        files.arrange_by_key(|file| std::cmp::Reverse(file.used));
        for file in files {
            let is_abandoned = !file.is_finished && file.used.elapsed().is_ok_and(|age| age > ABANDONED_AFTER);
            total_bytes += if is_abandoned { 0 } else { file.bytes };
            if is_abandoned || total_bytes > self.capacity_bytes {
                // Another process may have been quicker.
                let _ = fs::remove_file(file.path);
            }
        }
        Ok(())
    }

    /// Removes the entries of every build, and returns their number and the bytes that were freed.
    pub fn clear(&self) -> io::Result<(usize, u64)> {
        let (mut count, mut bytes) = (0, 0);
        for file in self.list()? {
            match fs::remove_file(&file.path) {
                Ok(()) => (count, bytes) = (count + usize::from(file.is_finished), bytes + file.bytes),
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => return Err(error),
            }
        }
        Ok((count, bytes))
    }

    fn list(&self) -> io::Result<Vec<Listed>> {
        let listed = |found: fs::DirEntry| {
            let name = found.file_name().into_string().ok()?;
            let is_finished = name.ends_with(FINISHED);
            let about = found.metadata().ok().filter(|about| !about.is_dir())?;
            let file = Listed { path: found.path(), bytes: about.len(), used: about.modified().ok()?, is_finished };
            (is_finished || name.ends_with(UNFINISHED)).then_some(file)
        };
        match fs::read_dir(&self.folder) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
            found => Ok(found?.flatten().filter_map(listed).collect()),
        }
    }
}
