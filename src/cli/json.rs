//! The output of `prsheet run --format json`.

use super::evaluation::Evaluation;
use crate::syntax::Form;
use crate::worksheet::Status;
use serde::Serialize;
use std::io::{self, Write};

#[derive(Serialize)]
struct File<'a> {
    version: u32,
    file: &'a str,
    statements: Vec<Statement<'a>>,
}

#[derive(Serialize)]
struct Statement<'a> {
    line: usize,
    name: Option<&'a str>,
    status: &'static str,
    value: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    probable: bool,
    seconds: f64,
    diagnostics: Vec<Diagnostic<'a>>,
}

#[derive(Serialize)]
struct Diagnostic<'a> {
    code: &'static str,
    severity: &'static str,
    message: &'a str,
    line: usize,
    column: usize,
}

pub fn write(out: &mut impl Write, evaluation: &mut Evaluation, only_expressions: bool) -> io::Result<()> {
    let plan = evaluation.snapshot.plan.clone();
    let is_shown = |index: usize| !only_expressions || plan.statement(index).form != Form::Binding;
    let values: Vec<_> =
        plan.statements().map(|index| is_shown(index).then(|| evaluation.printed(index)).flatten()).collect();
    let statements = plan.statements().zip(values).map(|(index, value)| {
        let (statement, snapshot) = (plan.statement(index), &evaluation.snapshot);
        let diagnostics = evaluation.findings_of(index).map(|finding| {
            let (line, column) = plan.parsed.line_and_column(finding.span.start);
            Diagnostic {
                code: finding.code.name(),
                severity: finding.severity.name(),
                message: &finding.message,
                line,
                column,
            }
        });
        Statement {
            line: plan.line(index),
            name: statement.bound_name(),
            status: match snapshot.status(index) {
                Status::Ok if !evaluation.has_failed(index) => "ok",
                Status::Skipped | Status::Pending => "skipped",
                Status::Ok | Status::Error => "error",
            },
            value,
            probable: snapshot.is_probable(index),
            seconds: snapshot.outcome(index).map_or(0.0, |outcome| outcome.elapsed.as_micros() as f64 / 1e6),
            diagnostics: diagnostics.collect(),
        }
    });
    serde_json::to_writer(&mut *out, &File { version: 1, file: &evaluation.name, statements: statements.collect() })?;
    writeln!(out)
}
