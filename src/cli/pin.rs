//! `prsheet pin`.

use super::encoding::Decoded;
use super::evaluation::{Evaluation, Means};
use super::{Verdict, excerpt, files, output};
use crate::diagnostic::{Severity, counted};

use crate::syntax::Kind;
use std::io::{self, Write};
use std::path::Path;

pub fn pin(path: &Path, all: bool, means: &Means) -> io::Result<Verdict> {
    let source = files::read(path)?;
    let mut evaluation = Evaluation::new(path.display(), &source.text, means);
    let snapshot = &evaluation.snapshot;
    files::require_worksheet(path, snapshot.parsed())?;
    let (mut edits, mut added) = (Vec::new(), 0);
    for index in snapshot.plan.statements() {
        let pin = snapshot.plan.links[index].pin.map(|pin| snapshot.plan.statement(pin));
        // An error never takes the place of a pinned value: that would turn a failure into a pass.
        let pins_a_value = pin.is_some_and(|pin| pin.error.is_none() && !matches!(pin.kind, Kind::PinnedError(_)));
        let is_slip = snapshot.error(index).is_some_and(|error| error.code.is_slip());
        let is_new = all && snapshot.lacks_pin(index);
        if !(is_new || snapshot.has_outdated_pin(index)) || is_slip || (pins_a_value && snapshot.value(index).is_none())
        {
            continue;
        }
        match evaluation.within_limits(|| snapshot.pin_edit(index)) {
            Ok(Some(edit)) => {
                edits.push(edit);
                added += usize::from(is_new);
            }
            Ok(None) => {}
            Err(failure) => {
                writeln!(
                    output::stderr(),
                    "{}: not pinned: {}",
                    evaluation.place_of(index),
                    failure.into_diagnostic().message
                )?;
            }
        }
    }
    let new = source.edited(&edits);
    files::replace(path, &source.bytes, &new)?;
    evaluation.update(&Decoded::new(new).text);
    excerpt::write_findings(&mut output::stderr(), &evaluation, Severity::Error)?;
    if !files::is_standard_input(path) {
        writeln!(
            output::stdout(),
            "{}: {} updated, {added} added",
            path.display(),
            counted(edits.len() - added, "pin")
        )?;
    }
    Ok(evaluation.verdict())
}
