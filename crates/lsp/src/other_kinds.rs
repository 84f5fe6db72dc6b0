//! The diagnostics of the files that are no programs.

use pl0c_analysis::automata::OperandReader;
use pl0c_analysis::config::Config;
use pl0c_analysis::grammar::{self, Checked};
use pl0c_automata::files::listing;
use pl0c_diagnostic::{Diagnostic, Diagnostics};
use pl0c_scanner_gen::{Definitions, FlexFile, FlexOptions, Limits, generate};
use pl0c_source::{Kind, Source, has_extension};
use std::path::Path;

/// A larger scanner would take too long to build at every key.
const MAX_STATES: usize = 20_000;

pub fn check(path: &Path, text: &str, diagnostics: &mut Diagnostics) {
    let source = Source::new("", text);
    match Kind::of(path, text) {
        None => _ = Config::read(path, text, diagnostics),
        Some(Kind::Definitions) if is_of_antlr(text) => {}
        Some(Kind::Definitions) => check_definitions(&source, path, diagnostics),
        Some(Kind::Grammar) => {
            let checked = grammar::read(&source, path, diagnostics).map(|grammar| Checked::of(&grammar, diagnostics));
            if let Some(Err(limit)) = checked {
                diagnostics.push(Diagnostic::remark(
                    "E0004",
                    Default::default(),
                    format!("not checked: that would take {limit}"),
                ));
            }
        }
        Some(kind) => {
            let starts = if has_extension(path, &["fa", "pda"]) { listing::starts(text) } else { vec![0] };
            for (&start, &end) in starts.iter().zip(starts[1..].iter().chain([&text.len()])) {
                let one = Source::new("", &text[start..end]);
                diagnostics.within(start, |own| match kind {
                    Kind::Pushdown => _ = grammar::read_pushdown(&one, path, None, own),
                    _ => _ = OperandReader::default().file(&one, path, None, own),
                });
            }
        }
    }
}

/// ANTLR also writes `.tokens` files, whose lines are `NAME=1` and `'+'=2`.
fn is_of_antlr(text: &str) -> bool {
    let is_entry = |line: &str| {
        let Some((name, number)) = line.trim_end().rsplit_once('=') else { return false };
        number.parse::<i32>().is_ok() && (name.starts_with('\'') || !name.contains(' '))
    };
    !text.trim().is_empty() && text.lines().filter(|line| !line.trim().is_empty()).all(is_entry)
}

/// A flex file is taken as `pl0c flex` takes it, so its actions may do anything.
fn check_definitions(source: &Source, path: &Path, diagnostics: &mut Diagnostics) {
    let limits = Limits::states(MAX_STATES);
    let built = if source.is_flex(path) {
        let flex = FlexFile::read(&source.text, &FlexOptions::default(), diagnostics);
        flex.filter(FlexFile::wants_warnings).map(|flex| flex.check(limits, diagnostics))
    } else {
        let definitions = Definitions::from_tokens(&source.text, diagnostics);
        definitions.map(|own| generate(&own, limits).map(|generated| generated.warn(&own, diagnostics)))
    };
    if let Some(Err(refusal)) = built {
        let message = format!("not built while typing: {}", refusal.message);
        let remark = Diagnostic::remark(refusal.code, refusal.span, message);
        diagnostics.push(remark.help("`pl0c scanner check` goes further, and finds the rules that can never match"));
    }
}
