//! Feeds a text to one of the readers, chosen by the first byte as in `commands.rs`, which is slower.
//! Each span that a reader reports must lie in the text, between characters.
#![no_main]

use pl0c_automata::{Limits, files, notation};
use pl0c_diagnostic::Diagnostics;
use pl0c_grammar::{Grammar, pda::Pda};
use pl0c_parser::Std;
use pl0c_scanner_gen::Definitions;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, content)) = data.split_first() else { return };
    let text = &*String::from_utf8_lossy(content);
    let mut found = Diagnostics::keeping(50);
    match choice % 16 {
        0..=3 => {
            let mut options = pl0c_parser::Options::default();
            options.std = [Std::Core, Std::Extended, Std::Wirth, Std::Extended][usize::from(choice % 16)];
            found = pl0c_parser::check(text, &pl0c_lexer::Lexicon::pl0(), options).diagnostics;
        }
        4 | 5 => _ = Definitions::from_tokens(text, &mut found),
        6 | 7 => _ = Definitions::from_flex(text, &mut found),
        8 | 9 => _ = files::read_fa(text, None, &mut found),
        10 => _ = files::read_json(text, &mut found),
        11 => _ = files::read_jff(text, Limits::default(), &mut found),
        12 | 13 => _ = Grammar::read(text, choice % 2 == 1, &mut found),
        14 => _ = Pda::read(text, None, &mut found),
        _ => _ = (found.record(notation::read(text, None)), found.record(notation::read_glob(text))),
    }
    for diagnostic in found.sorted() {
        let spans = diagnostic.related.iter().map(|related| related.0).chain(diagnostic.fix.iter().map(|edit| edit.span));
        assert!(spans.chain([diagnostic.span]).all(|span| text.get(span.range()).is_some()), "{diagnostic:?}");
    }
});
