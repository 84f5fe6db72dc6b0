//! The hand-written parser against Earley's on the grammar files, so that neither can drift from the other.

use fastrand::Rng;
use pl0c_diagnostic::{Diagnostic, Diagnostics};
use pl0c_grammar::{EXTENDED_EBNF, Grammar, PL0_EBNF, Parse, Parser, Symbol, Token, WIRTH_EBNF};
use pl0c_lexer::{HashMeaning, Lexicon, Word};
use pl0c_parser::{Options, Std, check};

fn sentence(grammar: &Grammar, rng: &mut Rng) -> Vec<usize> {
    loop {
        let (mut word, mut pending) = (Vec::new(), vec![Symbol::Nonterminal(0)]);
        while let Some(symbol) = pending.pop_if(|_| word.len() < 60) {
            match symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                Symbol::Nonterminal(inner) => pending.extend(
                    grammar.productions[*rng.choice(&grammar.nonterminals[inner].productions).unwrap()]
                        .right
                        .iter()
                        .rev(),
                ),
            }
        }
        if pending.is_empty() {
            return word;
        }
    }
}

/// Sentences of the grammar, and sentences with a token or two changed, get the same verdict from both parsers.
///
/// A contextual word can also be a name. Below the extended level that leaves no doubt; there, the hand-written parser
/// may ask for the name to be declared, so it is held between the grammar without such names and the one with them.
fn hold(ebnf: &str, std: Std) {
    let read = |text| Grammar::read(text, true, &mut Diagnostics::keeping(0)).unwrap();
    let (grammar, full) = (read(ebnf), read(EXTENDED_EBNF));
    let (earley, lexicon, mut rng) = (Parser::new(&grammar), Lexicon::pl0(), Rng::with_seed(1));
    let mut options = Options::default();
    (options.std, options.hash) = (std, Some(HashMeaning::NotEqual));
    let mut verdicts = [0; 2];
    for round in 0..40_000 {
        let mut names: Vec<&str> =
            sentence(&grammar, &mut rng).into_iter().map(|terminal| grammar.terminals[terminal].as_str()).collect();
        for _ in 0..round % 3 {
            let (at, other) = (rng.usize(..=names.len()), rng.choice(&full.terminals).unwrap());
            names.splice(at..(at + rng.usize(..2)).min(names.len()), rng.bool().then_some(other.as_str()));
        }
        let by_earley = |words_are_names: bool| {
            let is_name =
                |name: &str| words_are_names && Word::ALL.iter().any(|&word| lexicon.word_spelling(word) == name);
            let token = |name: &&str| Token {
                terminals: grammar
                    .terminal(name)
                    .into_iter()
                    .chain(grammar.terminal("IDENT").filter(|_| is_name(name)))
                    .collect(),
                ..Token::default()
            };
            matches!(earley.parse(&Vec::from_iter(names.iter().map(token))).unwrap(), Parse::Accepted(_))
        };
        let spell = |(place, name): (usize, &&str)| match *name {
            "IDENT" => format!("name{place}"),
            _ => name.replace("NUMBER", "1").replace("STRING", "'s'").replace("REAL", "1.5"),
        };
        let text = Vec::from_iter(names.iter().enumerate().map(spell)).join(" ");
        let mut diagnostics = check(&text, &lexicon, options).diagnostics;
        let is_about_names = |found: &Diagnostic| {
            found.code.starts_with("E03") && !found.message.starts_with("no level")
                || found.code == "W0006"
                || found.message.contains("`true` or `false`") && by_earley(true)
        };
        let complaint = diagnostics.sorted().iter().find(|found| !is_about_names(found));
        // The call of an undeclared name may be taken for a declaration that lacks its keyword.
        let is_undeclared_call =
            options.is_extended() && complaint.is_some_and(|found| found.message.ends_with("before this declaration"));
        let is_accepted = complaint.is_none();
        assert!(
            is_undeclared_call || is_accepted == by_earley(is_accepted || !options.is_extended()),
            "{text}\n{complaint:?}"
        );
        verdicts[usize::from(is_accepted)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 10_000), "{verdicts:?}");
}

#[test]
fn the_parser_accepts_what_pl0_ebnf_does() {
    hold(PL0_EBNF, Std::Core);
}

#[test]
fn the_strict_parser_accepts_what_wirth_ebnf_does() {
    hold(WIRTH_EBNF, Std::Wirth);
}

#[test]
fn the_extended_parser_accepts_what_extended_ebnf_does() {
    hold(EXTENDED_EBNF, Std::Extended);
}

#[test]
fn the_docs_show_those_files() {
    assert!(include_str!("../../../docs/language.md").contains(PL0_EBNF));
    assert!(include_str!("../../../docs/extended.md").contains(EXTENDED_EBNF));
}
