//! `prsheet run`: the source, with each result beside its statement, in the notation of the printed form.

use super::arguments::Format;
use super::evaluation::{Evaluation, Means};
use super::output::{self, Output};
use super::{Verdict, excerpt, files, json};
use crate::diagnostic::Severity;
use crate::eval::Value;
use crate::print::{self, Style};
use crate::render::plot::Figure;
use crate::syntax::{Form, Kind};
use crate::worksheet::{DEFAULT_HINT_WIDTH, PROBABLE, Status};
use clap::builder::styling::AnsiColor;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use unicode_width::UnicodeWidthStr;

const RESULT_COLUMN: usize = 44;
const LONGEST_BESIDE: usize = 56;

/// A longer value of a binding is only summarised. An expression is there to be shown, and always is.
const LONGEST_BINDING: usize = 2000;

pub fn run(path: &Path, format: Format, only_expressions: bool, means: &Means) -> io::Result<Verdict> {
    let mut evaluation = Evaluation::new(path.display(), &files::read(path)?.text, means);
    if format == Format::Json {
        let mut out = BufWriter::with_capacity(1 << 16, output::stdout());
        json::write(&mut out, &mut evaluation, only_expressions)?;
        out.flush()?;
    } else {
        let mut out = BufWriter::new(Output(anstream::stdout()));
        write_text(&mut out, &mut evaluation, only_expressions)?;
        out.flush()?;
        excerpt::write_findings(&mut output::stderr(), &evaluation, Severity::Information)?;
    }
    Ok(evaluation.verdict())
}

fn write_text(out: &mut impl Write, evaluation: &mut Evaluation, only_expressions: bool) -> io::Result<()> {
    let plan = evaluation.snapshot.plan.clone();
    let (parsed, colour) = (&plan.parsed, AnsiColor::Cyan.on_default());
    let mut statements = plan.statements().peekable();
    for line in 0..parsed.rope.len_lines() {
        let span = parsed.line_span(line);
        if span.start == parsed.text.len() {
            break;
        }
        let (mut beside, mut below, mut figures) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(index) = statements.next_if(|&index| plan.item(index).span().end <= span.end) {
            let (short, long) = results(evaluation, index, only_expressions);
            beside.extend(short);
            below.extend(long);
            let is_shown = !only_expressions || plan.statement(index).form == Form::Expression;
            figures.extend(evaluation.snapshot.value(index).filter(|_| is_shown).and_then(Figure::of));
        }
        // A control character in a stranger's file must not reach the terminal.
        let source = parsed.text[span].replace('\t', "    ").replace(char::is_control, "\u{FFFD}");
        if beside.is_empty() {
            writeln!(out, "{source}")?;
        } else {
            let padding = RESULT_COLUMN.saturating_sub(source.width()).max(2);
            writeln!(out, "{source}{:padding$}{colour}{}{colour:#}", "", beside.join("; "))?;
        }
        below.iter().try_for_each(|value| writeln!(out, "  {colour}= {value}{colour:#}"))?;
        figures.iter().flat_map(|figure| figure.characters.lines()).try_for_each(|line| writeln!(out, "  {line}"))?;
    }
    Ok(())
}

/// What stands beside a statement, and what below it.
fn results(evaluation: &mut Evaluation, index: usize, only_expressions: bool) -> (Option<String>, Option<String>) {
    let (snapshot, form) = (&evaluation.snapshot, evaluation.snapshot.plan.statement(index).form);
    let hint = print::plainly(|| snapshot.hint(index, DEFAULT_HINT_WIDTH));
    let is_wanted = match form {
        Form::Binding => !only_expressions && !snapshot.outcome(index).is_some_and(|outcome| outcome.is_spelled_out),
        _ => form == Form::Expression,
    };
    let Some(value) = snapshot.value(index).filter(|_| is_wanted) else {
        return (
            hint.filter(|_| !only_expressions || form != Form::Binding || snapshot.status(index) != Status::Ok),
            None,
        );
    };
    let pin = snapshot.plan.links[index].pin.map(|pin| &snapshot.plan.statement(pin).kind);
    if pin == Some(&Kind::PinnedValue) && snapshot.status(index) == Status::Ok {
        return (hint, None);
    }
    match value.within(Style::Plain, LONGEST_BESIDE) {
        Some(text) if !matches!(value, Value::Structure(_)) => {
            (Some(format!("{}= {text}", if snapshot.is_probable(index) { PROBABLE } else { "" })), None)
        }
        Some(text) if hint.as_ref().is_some_and(|hint| hint.contains(&format!("= {text}"))) => (hint, None),
        _ if form == Form::Binding => (hint, value.within(Style::Plain, LONGEST_BINDING)),
        _ => (hint, evaluation.printed(index)),
    }
}
