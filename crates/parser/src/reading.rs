//! Some mistakes show only at the end of the text. Then it is read again, with what the first reading found.

use crate::Options;
use crate::parser::Parser;
use crate::recovery::{Hints, translations};
use crate::syntax::BlockId;
use pl0c_lexer::Lexicon;

/// The outermost block, and the parser that read it with the fewest errors.
pub(crate) fn best<'a>(text: &'a str, lexicon: &'a Lexicon, options: Options) -> (BlockId, Parser<'a>) {
    let read = |hints| {
        let mut parser = Parser::new(text, lexicon, options, hints);
        (parser.program(), parser)
    };
    let mut best = read(Hints::default());
    let mut retry = |add: &dyn Fn(&Parser, &mut Hints) -> bool| {
        let mut hints = best.1.hints.clone();
        if !best.1.doubts.abandoned && add(&best.1, &mut hints) {
            let other = read(hints);
            // An error that is kept quiet after the main block has ended still counts against a reading.
            let cost = |parser: &Parser| (parser.diagnostics.error_count(), parser.findings.past_main_block);
            if cost(&other.1) <= cost(&best.1) {
                best = other;
            }
        }
    };
    retry(&|earlier, hints| {
        hints.routines = earlier.findings.routines.clone();
        !hints.routines.is_empty()
    });
    retry(&|earlier, hints| {
        hints.translations = if earlier.doubts.has_syntax_error { translations(earlier) } else { Vec::new() };
        !hints.translations.is_empty()
    });
    retry(&|earlier, hints| {
        hints.has_doubled_semicolons = earlier.findings.has_doubled_semicolons;
        hints.has_doubled_semicolons && earlier.doubts.has_syntax_error
    });
    retry(&|earlier, hints| {
        (hints.unclosed, hints.stray_ends) = (earlier.findings.unclosed.clone(), earlier.findings.stray_ends);
        !hints.unclosed.is_empty() || hints.stray_ends > 0
    });
    best
}
