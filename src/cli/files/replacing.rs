//! Giving a file a new text, without losing the old one halfway and without changing who may use the file.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::Path;
use tempfile::NamedTempFile;

enum Prepared {
    /// Holds the new text and all of the file's rights, and can take its name.
    Successor(NamedTempFile),
    /// Holds the old text, while the file itself is overwritten.
    Backup(NamedTempFile),
}

pub fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    // Renaming over a symbolic link would replace the link and not its file.
    let path = fs::canonicalize(path).map_err(untouched)?;
    let mut file = open_for_writing(&path).map_err(untouched)?;
    let prepared = prepare(&file, path.parent().unwrap_or(&path), old, new).map_err(untouched)?;
    if fs::read(&path).map_err(untouched)? != old {
        return Err(untouched(io::Error::other("it was changed while prsheet worked on it")));
    }
    match prepared {
        Prepared::Successor(successor) => {
            successor.persist(&path).map(drop).map_err(|failure| untouched(failure.error))
        }
        Prepared::Backup(backup) => {
            let Err(error) = overwrite(&mut file, new) else { return Ok(()) };
            if overwrite(&mut file, old).is_ok() {
                return Err(untouched(error));
            }
            let (_, kept) = backup.keep()?;
            Err(io::Error::other(format!("half written: {error}; its old text is in {}", kept.display())))
        }
    }
}

fn untouched(error: io::Error) -> io::Error {
    io::Error::other(format!("left as it was: {error}"))
}

/// A rename needs only the right to the folder, so the system is asked about the file first.
fn open_for_writing(path: &Path) -> io::Result<File> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() || metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only, or no regular file"));
    }
    File::options().write(true).open(path).map_err(|error| io::Error::other(format!("it cannot be written: {error}")))
}

fn prepare(file: &File, folder: &Path, old: &[u8], new: &[u8]) -> io::Result<Prepared> {
    let temporary = || tempfile::Builder::new().prefix(".prsheet-").tempfile_in(folder);
    let mut successor = temporary()?;
    successor.as_file_mut().write_all(new)?;
    if copy_rights(file, successor.as_file()).is_ok() {
        successor.as_file().sync_all()?;
        return Ok(Prepared::Successor(successor));
    }
    drop(successor);
    let mut backup = temporary()?;
    overwrite(backup.as_file_mut(), old)?;
    Ok(Prepared::Backup(backup))
}

fn overwrite(file: &mut File, text: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(text)?;
    file.set_len(text.len() as u64)?;
    file.sync_all()
}

/// Copies the owner, the mode and the extended attributes, among which are the ACL and security labels.
#[cfg(target_os = "linux")]
fn copy_rights(from: &File, to: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    use xattr::FileExt;

    let names = |file: &File| match file.list_xattr() {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(Vec::new()),
        // The kernel derives these two from a file's content.
        names => Ok::<_, io::Error>(names?.filter(|name| name != "security.ima" && name != "security.evm").collect()),
    };
    let metadata = from.metadata()?;
    fchown(to, Some(metadata.uid()), Some(metadata.gid()))?;
    // A new file inherits its folder's default ACL, which the old one may lack.
    for name in [names(to)?, names(from)?].concat() {
        match from.get_xattr(&name)? {
            value if value == to.get_xattr(&name)? => {}
            Some(value) => to.set_xattr(&name, &value)?,
            None => to.remove_xattr(&name)?,
        }
    }
    to.set_permissions(metadata.permissions())
}

/// Other systems keep an ACL where it cannot be copied as an attribute.
#[cfg(not(target_os = "linux"))]
fn copy_rights(_: &File, _: &File) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
