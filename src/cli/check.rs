//! `prsheet check`: failures and a count, for a user's CI.

use super::evaluation::{Evaluation, Means};
use super::output::{self, Output};
use super::{Verdict, excerpt, files, for_each_worksheet};
use crate::diagnostic::{Severity, counted};
use crate::syntax::Form;
use crate::worksheet::Status;
use std::io::{self, Write};
use std::path::PathBuf;

/// `is_strict` makes failures of warnings, and of assertions and pins that were skipped.
pub fn check(paths: &[PathBuf], is_strict: bool, means: &Means) -> io::Result<Verdict> {
    let (mut files, mut passed, mut failed, mut skipped, mut warnings, mut untested) = (0, 0, 0, 0, 0, 0);
    let mut out = Output(anstream::stdout());
    let verdict = for_each_worksheet(paths, |path| {
        let evaluation = Evaluation::new(path.display(), &files::read(path)?.text, means);
        let (snapshot, plan) = (&evaluation.snapshot, &evaluation.snapshot.plan);
        excerpt::write_findings(&mut out, &evaluation, if is_strict { Severity::Warning } else { Severity::Error })?;
        files += 1;
        warnings += evaluation.findings.iter().filter(|entry| entry.1.severity == Severity::Warning).count();
        for index in plan.statements() {
            let is_test = plan.statement(index).form == Form::Assertion || plan.links[index].pin.is_some();
            match snapshot.status(index) {
                _ if evaluation.has_failed(index) => failed += 1,
                Status::Skipped => {
                    (skipped, untested) = (skipped + 1, untested + usize::from(is_test));
                    if is_strict && is_test {
                        writeln!(
                            out,
                            "{}: not tested, since it uses a statement that fails",
                            evaluation.place_of(index)
                        )?;
                    }
                }
                _ => passed += 1,
            }
        }
        Ok(evaluation.verdict())
    });
    let (files, statements) = (counted(files, "file"), counted(passed + failed + skipped, "statement"));
    writeln!(out, "{files}, {statements}: {passed} passed, {failed} failed, {skipped} skipped")?;
    if verdict != Verdict::Passed || warnings + untested == 0 {
        return Ok(verdict);
    }
    if is_strict {
        return Ok(Verdict::Failed);
    }
    let (warnings, untested) = (counted(warnings, "warning"), counted(untested, "skipped test"));
    writeln!(output::stderr(), "prsheet: {warnings} and {untested}; `--strict` shows them, and fails")?;
    Ok(verdict)
}
