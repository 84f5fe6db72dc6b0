//! Applying the fixes that diagnostics offer.

use crate::{Lints, Options, check};
use pl0c_diagnostic::{Diagnostic, Edit, Span};
use pl0c_lexer::Lexicon;

/// One fix can uncover another mistake, so the text is read again, this many times at most.
const MAX_ROUNDS: usize = 12;
const MAX_FIXES_IN_A_ROUND: usize = 100_000;

/// A program after its fixes.
#[derive(Debug)]
#[non_exhaustive]
pub struct Fixed {
    /// The new text; all that no fix touches is as it was.
    pub text: String,
    /// How many fixes were applied.
    pub applied: usize,
}

/// Applies every sure fix that `text` is offered. The other mistakes stay.
pub fn fix_program(text: &str, lexicon: &Lexicon, mut options: Options) -> Fixed {
    (options.max_errors, options.lints) = (MAX_FIXES_IN_A_ROUND, Lints::Allow);
    let mut fixed = Fixed { text: text.into(), applied: 0 };
    for _ in 0..MAX_ROUNDS {
        let mut diagnostics = check(&fixed.text, lexicon, options).diagnostics;
        let (edits, count) = compatible_edits(diagnostics.sorted());
        if count == 0 {
            break;
        }
        fixed = Fixed { text: apply(&fixed.text, &edits), applied: fixed.applied + count };
    }
    fixed
}

/// The edits of as many fixes as do not touch each other, in text order, and the number of those fixes.
fn compatible_edits(diagnostics: &[Diagnostic]) -> (Vec<&Edit>, usize) {
    let (mut edits, mut count): (Vec<&Edit>, usize) = (Vec::new(), 0);
    let mut taken = std::collections::BTreeSet::<Span>::new();
    for fix in diagnostics.iter().filter(|diagnostic| diagnostic.has_sure_fix()).map(|diagnostic| &diagnostic.fix) {
        let collides = |edit: &Edit| {
            let nearest = taken.range(..=Span { start: edit.span.end, end: u32::MAX }).next_back();
            // Sections that move to one place may share it; any other neighbour waits for the next round.
            nearest.is_some_and(|other| other.end > edit.span.start || (other.end == edit.span.start && fix.len() == 1))
        };
        if !fix.iter().any(collides) {
            taken.extend(fix.iter().map(|edit| edit.span));
            edits.extend(fix);
            count += 1;
        }
    }
    edits.sort_by_key(|edit| edit.span);
    (edits, count)
}

fn apply(text: &str, edits: &[&Edit]) -> String {
    let mut result = String::with_capacity(text.len());
    let mut copied = 0;
    for edit in edits {
        result += &text[copied..(edit.span.start as usize).max(copied)];
        result += &edit.text;
        copied = copied.max(edit.span.end as usize);
    }
    result + &text[copied..]
}
