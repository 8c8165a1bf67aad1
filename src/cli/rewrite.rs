//! `prsheet fmt` and `prsheet export`.

use super::arguments::Target;
use super::evaluation::{Evaluation, Means};
use super::{Verdict, excerpt, files, output};
use crate::algebra::budget::Allowance;
use crate::diagnostic::Severity;
use crate::export;
use crate::syntax::Parser;
use std::io::{self, Write};
use std::path::Path;

pub fn format(path: &Path, only_checks: bool, allowance: Allowance) -> io::Result<Verdict> {
    let source = files::read(path)?;
    let parsed = Parser::new(&source.text).parse_within(allowance.memory_bytes);
    if let Some(refusal) = parsed.refusal() {
        return Err(files::about(path, refusal));
    }
    files::require_worksheet(path, &parsed)?;
    let edits = parsed.format();
    match edits.first() {
        Some(first) if only_checks => {
            writeln!(output::stdout(), "{}:{}: not formatted", path.display(), parsed.line_of(first.span.start) + 1)?;
            Ok(Verdict::Failed)
        }
        None if only_checks => Ok(Verdict::Passed),
        _ => files::replace(path, &source.bytes, &source.edited(&edits)).map(|()| Verdict::Passed),
    }
}

pub fn export(path: &Path, target: Target, destination: Option<&Path>, means: &Means) -> io::Result<Verdict> {
    let destination = destination.filter(|destination| !files::is_standard_input(destination));
    if let Some(existing) = destination.and_then(|destination| destination.canonicalize().ok())
        && (files::has_worksheet_name(&existing) || path.canonicalize().is_ok_and(|path| path == existing))
    {
        return Err(files::about(&existing, "the export would overwrite this worksheet"));
    }
    let evaluation = Evaluation::new(path.display(), &files::read(path)?.text, means);
    let snapshot = &evaluation.snapshot;
    let page = match target {
        Target::Html => export::html(snapshot, &path.file_stem().unwrap_or_default().to_string_lossy()),
        Target::Markdown => export::markdown(snapshot),
        Target::Latex => export::latex(snapshot),
        Target::Ipynb => export::ipynb(snapshot),
    };
    match destination {
        Some(file) => {
            std::fs::write(file, page).map_err(|error| files::about(file, format!("cannot be written: {error}")))?
        }
        None => output::stdout().write_all(page.as_bytes())?,
    }
    excerpt::write_findings(&mut output::stderr(), &evaluation, Severity::Error)?;
    Ok(evaluation.verdict())
}
