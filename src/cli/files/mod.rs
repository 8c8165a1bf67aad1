//! Finding, reading and replacing a worksheet.

mod replacing;

use super::encoding::Decoded;
use super::output;
use crate::syntax::{MAX_TEXT_BYTES, Parsed, too_long};
use glob::MatchOptions;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn about(path: &Path, problem: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("{}: {problem}", path.display()))
}

pub fn has_worksheet_name(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("prs"))
}

/// What `*` and `?` match in a path that does not exist, since Windows' shells leave them to the program.
fn matches_of(path: &Path) -> Option<Vec<PathBuf>> {
    let text = path.to_str().filter(|text| text.contains(['*', '?']) && !path.exists())?;
    let options =
        MatchOptions { case_sensitive: !cfg!(windows), require_literal_leading_dot: true, ..MatchOptions::new() };
    // A bracket is an ordinary part of a name.
    let found = Vec::from_iter(glob::glob_with(&text.replace('[', "[[]"), options).ok()?.flatten());
    (!found.is_empty()).then_some(found)
}

/// The file itself, those that a wildcard names, or the `.prs` files below a folder, outside hidden folders.
pub fn worksheets_in(path: &Path) -> io::Result<Vec<PathBuf>> {
    let Some(matches) = matches_of(path) else { return worksheets_at(path) };
    Ok(matches.iter().map(|path| worksheets_at(path)).collect::<io::Result<Vec<_>>>()?.concat())
}

fn worksheets_at(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let is_visible = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let mut worksheets = Vec::new();
    for entry in WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_visible) {
        let path = entry?.into_path();
        if has_worksheet_name(&path) && !path.is_dir() {
            worksheets.push(path);
        }
    }
    // A mistyped folder must not pass for a green check.
    if worksheets.is_empty() { Err(about(path, "holds no .prs file")) } else { Ok(worksheets) }
}

/// Keeps a careless `prsheet fmt *` from rewriting other files.
pub fn require_worksheet(path: &Path, parsed: &Parsed) -> io::Result<()> {
    if has_worksheet_name(path)
        || is_standard_input(path)
        || parsed.items.iter().all(|item| item.statement.error.is_none())
    {
        return Ok(());
    }
    Err(about(path, "left as it was: it does not parse as a worksheet, and its name does not end in .prs"))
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
        Ok(length) if length > MAX_TEXT_BYTES => Err(about(path, too_long())),
        Ok(_) => Ok(Decoded::new(bytes)),
    }
}

/// Replaces the file that `old` was read from. For standard input, writes to standard output.
pub fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    if is_standard_input(path) {
        return output::stdout().write_all(new);
    }
    if old == new {
        return Ok(());
    }
    replacing::replace(path, old, new).map_err(|error| about(path, error))
}
