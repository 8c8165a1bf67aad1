//! `prsheet check`: failures and a count, for a user's CI.

use super::evaluation::Evaluation;
use super::{Verdict, complain, excerpt, files, for_each_file};
use crate::algebra::budget::Allowance;
use crate::diagnostic::{Severity, counted};
use crate::worksheet::Status;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

pub fn check(paths: &[PathBuf], allowance: Allowance) -> io::Result<Verdict> {
    let (mut found, mut searched) = (Vec::new(), Verdict::Passed);
    for path in paths {
        match worksheets_in(path) {
            Ok(worksheets) => found.extend(worksheets),
            Err(error) => searched = complain(&error),
        }
    }
    let (mut files, mut passed, mut failed, mut skipped) = (0, 0, 0, 0);
    let verdict = for_each_file(&found, |path| {
        let evaluation = Evaluation::new(path.display(), &files::read(path)?.text, allowance);
        excerpt::write_findings(&mut anstream::stdout(), &evaluation, &[Severity::Error])?;
        files += 1;
        for index in evaluation.snapshot.plan.statements() {
            match evaluation.snapshot.status(index) {
                _ if evaluation.has_failed(index) => failed += 1,
                Status::Skipped => skipped += 1,
                _ => passed += 1,
            }
        }
        Ok(evaluation.verdict())
    })?;
    let (files, statements) = (counted(files, "file"), counted(passed + failed + skipped, "statement"));
    writeln!(io::stdout(), "{files}, {statements}: {passed} passed, {failed} failed, {skipped} skipped")?;
    Ok(verdict.max(searched))
}

/// The file itself, or the `.prs` files below a folder, outside hidden folders.
fn worksheets_in(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let is_visible = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let mut worksheets = Vec::new();
    for entry in WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_visible) {
        let path = entry?.into_path();
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("prs")) && !path.is_dir() {
            worksheets.push(path);
        }
    }
    // A mistyped folder must not pass for a green check.
    if worksheets.is_empty() { Err(files::about(path, "holds no .prs file")) } else { Ok(worksheets) }
}
