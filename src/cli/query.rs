//! `prsheet eval` and `prsheet explain`, which show one statement.

use super::evaluation::{Evaluation, Means};
use super::{Verdict, excerpt, files, output};
use crate::diagnostic::Severity;
use crate::syntax::{Form, Parser};
use std::io::{self, Write};
use std::path::Path;

/// The error for a file that is given in place of a command or a text.
pub fn meant_run(file: &Path) -> io::Error {
    io::Error::other(format!("to evaluate a worksheet, write `prsheet run {}`", file.display()))
}

pub fn eval(text: &str, means: &Means) -> io::Result<Verdict> {
    if files::has_worksheet_name(Path::new(text)) && Path::new(text).is_file() {
        return Err(meant_run(Path::new(text)));
    }
    let text = if text == "-" { &files::read(Path::new(text))?.text } else { text };
    let mut evaluation = Evaluation::new("<text>", text, means);
    let plan = evaluation.snapshot.plan.clone();
    let last = plan.statements().filter(|&index| plan.statement(index).form != Form::Ring).last();
    if let Some(value) = last.and_then(|index| evaluation.printed(index)) {
        writeln!(output::stdout(), "{value}")?;
        if last.is_some_and(|index| evaluation.snapshot.is_probable(index)) {
            writeln!(output::stderr(), "note: this value is probable, and not proved")?;
        }
    }
    excerpt::write_findings(&mut output::stderr(), &evaluation, Severity::Information)?;
    Ok(evaluation.verdict())
}

pub fn explain<'a>(place: &'a str, means: &Means) -> io::Result<Verdict> {
    let numbered = |place: &'a str| {
        let (path, number) = place.rsplit_once(':')?;
        Some((path, number.parse::<usize>().ok()?.checked_sub(1)?))
    };
    // A diagnostic gives the column too.
    let split = numbered(place).map(|last| numbered(last.0).filter(|_| !Path::new(last.0).exists()).unwrap_or(last));
    let split = split.map(|(path, line)| (Path::new(path), line));
    let (path, line) =
        split.ok_or_else(|| io::Error::other(format!("expected FILE:LINE, with a line from 1, and got `{place}`")))?;
    let parsed = Parser::new(&files::read(path)?.text).parse_within(means.allowance.memory_bytes);
    if let Some(refusal) = parsed.refusal() {
        return Err(files::about(path, refusal));
    }
    let covers_line =
        |span: std::ops::Range<usize>| (parsed.line_of(span.start)..=parsed.line_of(span.end)).contains(&line);
    let index = parsed.items.iter().rposition(|item| covers_line(item.span()));
    let index = index.ok_or_else(|| files::about(path, format!("there is no statement on line {}", line + 1)))?;
    // Nothing below a statement can matter to it.
    let end = parsed.items[index + 1..]
        .iter()
        .find(|item| item.statement.form != Form::Pin)
        .map_or(parsed.text.len(), |item| item.start);
    let mut evaluation = Evaluation::new(path.display(), &parsed.text[..end], means);
    let index = evaluation.snapshot.plan.statements().last().unwrap_or(index);
    writeln!(output::stdout(), "{}", evaluation.snapshot.explain(index).terminal())?;
    if evaluation.snapshot.outcome(index).is_some() {
        evaluation.findings.retain(|entry| entry.0 == index);
    }
    excerpt::write_findings(&mut output::stderr(), &evaluation, Severity::Warning)?;
    Ok(evaluation.verdict())
}
