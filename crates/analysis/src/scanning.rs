//! What is wrong with a text under a user's token definitions.

use pl0c_diagnostic::{Diagnostic, Diagnostics, Severity, Span, quoted};
use pl0c_scanner_gen::runtime::{Action, Batch, Match, Scanner, Tables};

/// Reports each run of unmatched text, each match of an error rule, and a mode left open. `watch` sees every match.
pub fn find_errors(
    mut scanner: Scanner,
    tables: &Tables,
    text: &str,
    errors: &mut Diagnostics,
    mut watch: impl FnMut(Match),
) {
    let is_error: Vec<bool> = tables.tags().map(|tag| tables.action(tag) == Action::Error).collect();
    let mut report = |found: Match| {
        let span = Span::from(found).whole_characters(text);
        errors.push_with(Severity::Error, span.start, || match tables.message(found.tag) {
            Some(message) => Diagnostic::error("E0108", span, message),
            None => Diagnostic::error("E0101", span, format!("no rule matches {}", quoted(&text[span.range()]))),
        });
    };
    let (mut batch, mut pending) = (Batch::default(), None::<Match>);
    while scanner.fill(&mut batch) {
        for found in batch.iter().inspect(|&found| watch(found)).filter(|found| is_error[found.tag as usize]) {
            match &mut pending {
                Some(run) if (run.tag, found.tag, found.start) == (0, 0, run.end) => run.end = found.end,
                _ => pending.replace(found).into_iter().for_each(&mut report),
            }
        }
        batch.clear();
    }
    pending.into_iter().for_each(report);
    if let Some((message, entry)) = scanner.unclosed_mode() {
        errors.push(
            Diagnostic::error("E0108", Span::from(entry).whole_characters(text), message)
                .label("the input ends inside what this opens"),
        );
    }
}
