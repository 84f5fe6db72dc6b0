//! The panes of a text under any token definitions.

use super::document::{Document, Piece};
use super::{Layout, Panes, Tracer};
use pl0c_analysis::Outcome;
use pl0c_analysis::tokenizer::{AnyScanner, Tokenizer};
use pl0c_diagnostic::Diagnostics;
use pl0c_scanner_gen::runtime::Action;
use pl0c_source::Source;

impl Panes {
    /// `errors` are those of the scan. With `trivia`, what is skipped is listed too.
    pub fn of_scan(
        scanner: &AnyScanner,
        trivia: bool,
        source: &Source,
        errors: &mut Diagnostics,
        tracer: &mut Tracer,
    ) -> Outcome<Panes> {
        let (tables, everything) = (&scanner.tables, Tokenizer::Any { scanner, trivia: true }.of(source));
        let kinds = everything.tokenizer.kinds();
        let pieces = everything.tokens().map(|(tag, span)| {
            let class = match tables.tags().contains(&tag) {
                true if tables.action(tag) == Action::Skip => "comment",
                true if tables.rule_number(tag) != tag => "keyword",
                _ => "",
            };
            Piece { span, kind: kinds[tag as usize].name, class, is_listed: trivia || class != "comment", walk: None }
        });
        let mut document = Document::new(source, pieces)?;
        document.source_and_tokens(errors);
        tracer.add_walks(&mut document, tables, 0)?;
        Ok(document.finish(Layout::Scanner))
    }
}
