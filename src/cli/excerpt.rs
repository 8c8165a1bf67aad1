//! Diagnostics with the source lines that they point at.

use super::evaluation::Evaluation;
use crate::diagnostic::Severity;
use crate::syntax::{Parsed, Span};
use crate::worksheet::Finding;
use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};
use std::io::{self, Write};

/// An excerpt stops this many bytes after the start of what it marks, since a line can be megabytes long.
const LONGEST_MARK: usize = 2000;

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
    let mut group = level.primary_title(&finding.message).id(finding.code.name()).element(snippet(
        name,
        parsed,
        &finding.span,
        None,
    ));
    if let Some(related) = &finding.related {
        group = group.element(snippet(name, parsed, related, Some("the entry at fault")));
    }
    for (title, _) in &finding.fixes {
        group = group.element(Level::HELP.message(title));
    }
    Renderer::styled().term_width(120).render(&[group])
}

fn snippet<'a>(name: &'a str, parsed: &Parsed, span: &Span, label: Option<&'a str>) -> Snippet<'a, Annotation<'a>> {
    let cut = |limit: usize, end: usize| {
        (0..=end.min(limit)).rev().find(|&at| parsed.text.is_char_boundary(at)).unwrap_or(end)
    };
    let end = cut(span.start + LONGEST_MARK, span.end);
    let first_line = parsed.line_of(span.start);
    let (start, line_end) = (parsed.line_span(first_line).start, parsed.line_span(parsed.line_of(end)).end);
    let source = &parsed.text[start..cut(end + LONGEST_MARK, line_end.max(end))];
    // The renderer knows no lone CR. Both replacements keep every offset.
    let source = source.replace("\r\n", " \n").replace('\r', "\n");
    let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
    Snippet::source(source)
        .path(name)
        .line_start(first_line + 1)
        .annotation(kind.span(span.start - start..end - start).label(label))
}
