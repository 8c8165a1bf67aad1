//! Diagnostics with the source lines that they point at.

use super::evaluation::Evaluation;
use crate::diagnostic::Severity;
use crate::print;
use crate::syntax::{Parsed, Span};
use crate::worksheet::Finding;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use std::io::{self, Write};

/// The bytes that an excerpt marks, and those that it shows on each side, since a line can be megabytes long.
const LONGEST_MARK: usize = 2000;
const LONGEST_CONTEXT: usize = 200;

/// Writes the findings down to a severity, in colour.
pub fn write_findings(out: &mut impl Write, evaluation: &Evaluation, mildest: Severity) -> io::Result<()> {
    let mut findings = evaluation.findings.iter().map(|entry| &entry.1).filter(|finding| finding.severity <= mildest);
    findings
        .try_for_each(|finding| writeln!(out, "{}\n", render(&evaluation.name, evaluation.snapshot.parsed(), finding)))
}

fn render(name: &str, parsed: &Parsed, finding: &Finding) -> String {
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Information | Severity::Hint => Level::INFO,
    };
    let mut group = with_excerpt(
        Group::with_title(level.primary_title(&finding.message).id(finding.code.name())),
        name,
        parsed,
        &finding.span,
        None,
    );
    if let Some(related) = &finding.related {
        group = with_excerpt(group, name, parsed, related, Some("the entry at fault"));
    }
    for (title, _) in &finding.fixes {
        group = group.element(Level::HELP.message(title));
    }
    let rendered = Renderer::styled().term_width(120).render(&[group]);
    // A snippet whose place is given apart gets an empty line for it.
    let is_empty_place = |line: &&str| anstream::adapter::strip_str(line).to_string().trim() == ":::";
    print::joined(rendered.lines().filter(|line| !is_empty_place(line)), "\n")
}

fn with_excerpt<'a>(
    group: Group<'a>,
    name: &'a str,
    parsed: &Parsed,
    span: &Span,
    label: Option<&'a str>,
) -> Group<'a> {
    let text = &parsed.text;
    let end = text.floor_char_boundary(span.end.min(span.start + LONGEST_MARK));
    let (line, column) = parsed.line_and_column(span.start);
    let (line_start, line_end) = (parsed.line_span(line - 1).start, parsed.line_span(parsed.line_of(end)).end);
    let start = text.floor_char_boundary(line_start.max(span.start.saturating_sub(LONGEST_CONTEXT)));
    let source = &text[start..text.floor_char_boundary(line_end.clamp(end, end + LONGEST_CONTEXT))];
    // The renderer knows no lone CR. Both replacements keep every offset.
    let source = source.replace("\r\n", " \n").replace('\r', "\n");
    let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
    let snippet =
        Snippet::source(source).line_start(line).annotation(kind.span(span.start - start..end - start).label(label));
    match start == line_start {
        true => group.element(snippet.path(name)),
        // The renderer would count the column from the cut.
        false => group.element(Origin::path(name).line(line).char_column(column)).element(snippet),
    }
}
