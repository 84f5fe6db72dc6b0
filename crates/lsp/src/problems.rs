//! Diagnostics as the protocol has them.

use crate::documents::{Checked, Document, Reading, uri_of};
use crate::lines::Lines;
use lsp_types::{Code, DiagnosticRelatedInformation, DiagnosticSeverity, Location};
use pl0c_diagnostic::{Diagnostic, Severity, Span, grouped};
use pl0c_render::diagnostics::{first_that_matters, hidden_count};
use pl0c_render::text::visible;
use std::path::Path;

pub fn all(document: &Document) -> Vec<lsp_types::Diagnostic> {
    let Some(Checked { reading, diagnostics, .. }) = &document.checked else { return Vec::new() };
    if let Reading::Unsettled(faulty) = reading {
        let (source, mut diagnostics) = (&faulty.0, faulty.1.clone());
        let unsettled = |fault: &Diagnostic| {
            let message = format!("this program is not checked, because of `{}`: {}", source.name, fault.message);
            let range = Lines::new(&source.text, 0, document.unit).range(fault.span);
            let location = Location { uri: uri_of(Path::new(&source.name)), range };
            let cause = DiagnosticRelatedInformation { location, message: text_of(fault) };
            let own = one(document, &Diagnostic::error(fault.code, Span::default(), message));
            lsp_types::Diagnostic { related_information: Some(vec![cause]), ..own }
        };
        return first_that_matters(diagnostics.sorted()).map(unsettled).into_iter().collect();
    }
    let mut diagnostics = diagnostics.clone();
    let (hidden, mut shown) = (hidden_count(&mut diagnostics), diagnostics.sorted().to_vec());
    if let Some(last) = shown.last_mut().filter(|_| hidden > 0) {
        last.notes.push(format!("{} more not shown (`pl0c lsp --max-errors 0` shows all)", grouped(hidden)));
    }
    shown.iter().map(|diagnostic| one(document, diagnostic)).collect()
}

pub fn one(document: &Document, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    let related = diagnostic.related.iter().map(|(span, words)| DiagnosticRelatedInformation {
        location: document.location(*span),
        message: visible(words).into(),
    });
    lsp_types::Diagnostic {
        range: document.lines().range(diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::Error,
            Severity::Warning => DiagnosticSeverity::Warning,
            Severity::Note => DiagnosticSeverity::Information,
        }),
        code: Some(Code::String(diagnostic.code.into())),
        source: Some("pl0c".into()),
        message: text_of(diagnostic).into(),
        related_information: (!diagnostic.related.is_empty()).then(|| related.collect()),
        ..Default::default()
    }
}

fn text_of(diagnostic: &Diagnostic) -> String {
    let mut lines = vec![diagnostic.message.clone()];
    lines.extend(Some(diagnostic.label.clone()).filter(|label| !label.is_empty()));
    lines.extend(pl0c_render::diagnostics::advice(diagnostic));
    Vec::from_iter(lines.iter().map(|line| visible(line))).join("\n")
}
