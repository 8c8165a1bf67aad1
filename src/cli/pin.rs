//! `prsheet pin`.

use super::encoding::Decoded;
use super::evaluation::Evaluation;
use super::{Verdict, excerpt, files};
use crate::algebra::budget::Allowance;
use crate::diagnostic::{Severity, counted};

use crate::syntax::Kind;
use std::io::{self, Write};
use std::path::Path;

pub fn pin(path: &Path, all: bool, allowance: Allowance) -> io::Result<Verdict> {
    let source = files::read(path)?;
    let mut evaluation = Evaluation::new(path.display(), &source.text, allowance);
    let snapshot = &evaluation.snapshot;
    let (mut edits, mut added) = (Vec::new(), 0);
    for index in snapshot.plan.statements() {
        let pin = snapshot.plan.links[index].pin.map(|pin| snapshot.plan.statement(pin));
        // An error never takes the place of a pinned value: that would turn a failure into a pass.
        let pins_a_value = pin.is_some_and(|pin| pin.error.is_none() && !matches!(pin.kind, Kind::PinnedError(_)));
        let is_new = all && snapshot.lacks_pin(index);
        if !(is_new || snapshot.has_outdated_pin(index)) || (pins_a_value && snapshot.value(index).is_none()) {
            continue;
        }
        match evaluation.within_limits(|| snapshot.pin_edit(index)) {
            Ok(Some(edit)) => {
                edits.push(edit);
                added += usize::from(is_new);
            }
            Ok(None) => {}
            Err(failure) => {
                let line = snapshot.parsed().line_of(snapshot.plan.item(index).start) + 1;
                writeln!(io::stderr(), "{}:{line}: not pinned: {}", path.display(), failure.into_diagnostic().message)?;
            }
        }
    }
    let new = source.edited(&edits);
    files::replace(path, &source.bytes, &new)?;
    evaluation.update(&Decoded::new(new).text);
    excerpt::write_findings(&mut anstream::stderr(), &evaluation, &[Severity::Error])?;
    if !files::is_standard_input(path) {
        writeln!(io::stdout(), "{}: {} updated, {added} added", path.display(), counted(edits.len() - added, "pin"))?;
    }
    Ok(evaluation.verdict())
}
