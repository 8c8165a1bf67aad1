//! Findings as the protocol's diagnostics.

use super::sheet::Part;
use super::view::View;
use crate::diagnostic::Severity;
use crate::worksheet::Finding;
use lsp_types::*;

/// More diagnostics than this help nobody, and slow an editor down.
const MAX_DIAGNOSTICS: usize = 1000;

pub fn diagnostics(view: &View) -> Vec<PublishDiagnosticsParams> {
    let empty = |part: &Part| PublishDiagnosticsParams::new(part.uri.clone(), Vec::new(), Some(part.version));
    let mut all: Vec<_> = view.parts.iter().map(empty).collect();
    for (_, finding) in view.snapshot.all_findings().iter().take(MAX_DIAGNOSTICS) {
        all[view.part_at(finding.span.start)].diagnostics.push(diagnostic(view, finding));
    }
    all
}

pub fn diagnostic(view: &View, finding: &Finding) -> Diagnostic {
    let related = |span| {
        vec![DiagnosticRelatedInformation { location: view.location(span), message: "the entry at fault".to_owned() }]
    };
    Diagnostic {
        range: view.range(&finding.span),
        severity: Some(match finding.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Information => DiagnosticSeverity::INFORMATION,
            Severity::Hint => DiagnosticSeverity::HINT,
        }),
        code: Some(NumberOrString::String(finding.code.name().to_owned())),
        source: Some("prsheet".to_owned()),
        message: finding.message.clone(),
        related_information: finding.related.as_ref().filter(|_| view.client.takes_related_places).map(related),
        ..Default::default()
    }
}
