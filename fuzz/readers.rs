//! Feeds a text to one of the readers. Each span that it reports must lie in the text, between characters.
#![no_main]

mod choices;

use pl0c_automata::{Limits, files, notation};
use pl0c_diagnostic::Diagnostics;
use pl0c_grammar::{Grammar, pda::Pda};
use pl0c_lexer::Lexicon;
use pl0c_parser::{Lints, Options, Std};
use pl0c_scanner_gen::{Definitions, FlexFile, FlexOptions};
use std::sync::LazyLock;

static LEXICON: LazyLock<Lexicon> = LazyLock::new(Lexicon::pl0);

fn check_program(text: &str, job: usize) -> Diagnostics {
    let mut options = Options::default();
    options.std = [Std::Core, Std::Extended, Std::Wirth, Std::Extended][job % 4];
    (options.lints, options.record_uses) = (Lints::Warn, job & 4 != 0);
    let program = pl0c_parser::check(text, &LEXICON, options);
    if options.record_uses {
        assert_eq!(pl0c_pcode::Code::of(&program).is_some(), program.diagnostics.error_count() == 0);
    }
    program.diagnostics
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((kind, job, content)) = choices::split(data) else { return };
    let text = &*String::from_utf8_lossy(content);
    let mut found = Diagnostics::keeping(50);
    match (kind, job % 4) {
        ("pl0", _) => found = check_program(text, job),
        ("tokens", _) => _ = Definitions::from_tokens(text, &mut found),
        ("l", 0 | 2) => _ = Definitions::from_flex(text, &mut found),
        ("l", _) => _ = FlexFile::read(text, &FlexOptions::default(), &mut found),
        ("fa", 3) => _ = files::read_json(text, &mut found),
        ("fa", _) => _ = files::read_fa(text, None, &mut found),
        ("jff", 1) => _ = Grammar::read_jff(text, &mut found),
        ("jff", 2) => _ = Pda::read_jff(text, &mut found),
        ("jff", _) => _ = files::read_jff(text, Limits::states(300), &mut found),
        ("bnf", _) => _ = Grammar::read(text, job % 2 == 1, &mut found),
        ("pda", _) => _ = Pda::read(text, None, &mut found),
        (_, 1) => _ = found.record(notation::read_glob(text)),
        (_, 2) => _ = pl0c_scanner_gen::read_pattern(text, &mut found),
        _ => _ = found.record(notation::read(text, None)),
    }
    for diagnostic in found.sorted() {
        let spans = diagnostic.related.iter().map(|related| related.0).chain(diagnostic.fix.iter().map(|edit| edit.span));
        assert!(spans.chain([diagnostic.span]).all(|span| text.get(span.range()).is_some()), "{diagnostic:?}");
    }
});
