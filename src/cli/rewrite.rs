//! `prsheet fmt` and `prsheet export`.

use super::arguments::Target;
use super::evaluation::Evaluation;
use super::{Verdict, excerpt, files};
use crate::algebra::budget::Allowance;
use crate::diagnostic::Severity;
use crate::export;
use crate::syntax::Parser;
use std::io::{self, Write};
use std::path::Path;

pub fn format(path: &Path, only_checks: bool) -> io::Result<Verdict> {
    let source = files::read(path)?;
    let parsed = Parser::new(&source.text).parse();
    let edits = parsed.format();
    match edits.first() {
        Some(first) if only_checks => {
            writeln!(io::stdout(), "{}:{}: not formatted", path.display(), parsed.line_of(first.span.start) + 1)?;
            Ok(Verdict::Failed)
        }
        None if only_checks => Ok(Verdict::Passed),
        _ => files::replace(path, &source.bytes, &source.edited(&edits)).map(|()| Verdict::Passed),
    }
}

pub fn export(path: &Path, target: Target, output: Option<&Path>, allowance: Allowance) -> io::Result<Verdict> {
    let output = output.filter(|output| !files::is_standard_input(output));
    if output
        .and_then(|output| output.canonicalize().ok())
        .is_some_and(|output| path.canonicalize().is_ok_and(|path| path == output))
    {
        return Err(files::about(path, "the export would overwrite the worksheet itself"));
    }
    let evaluation = Evaluation::new(path.display(), &files::read(path)?.text, allowance);
    let snapshot = &evaluation.snapshot;
    let page = match target {
        Target::Html => export::html(snapshot, &path.file_stem().unwrap_or_default().to_string_lossy()),
        Target::Markdown => export::markdown(snapshot),
        Target::Latex => export::latex(snapshot),
        Target::Ipynb => export::ipynb(snapshot),
    };
    match output {
        Some(output) => {
            std::fs::write(output, page).map_err(|error| files::about(output, format!("cannot be written: {error}")))?
        }
        None => io::stdout().write_all(page.as_bytes())?,
    }
    excerpt::write_findings(&mut anstream::stderr(), &evaluation, &[Severity::Error])?;
    Ok(evaluation.verdict())
}
