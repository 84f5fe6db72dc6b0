//! The hand-written parser against Earley's on the grammar files, so that neither can drift from the other.

use fastrand::Rng;
use pl0c_diagnostic::Diagnostics;
use pl0c_grammar::{Grammar, PL0_EBNF, Parse, Parser, Symbol, Token, WIRTH_EBNF};
use pl0c_lexer::{HashMeaning, Lexicon, Word};
use pl0c_parser::{Options, check_program};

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

fn hold(ebnf: &str, strict: bool) {
    let read = |text| Grammar::read(text, true, &mut Diagnostics::keeping(0)).unwrap();
    let (grammar, full) = (read(ebnf), read(PL0_EBNF));
    let (earley, lexicon, mut rng) = (Parser::new(&grammar), Lexicon::pl0(), Rng::with_seed(1));
    let mut options = Options::default();
    (options.strict, options.hash) = (strict, Some(HashMeaning::NotEqual));
    let mut verdicts = [0; 2];
    for round in 0..40_000 {
        let mut names: Vec<&str> =
            sentence(&grammar, &mut rng).into_iter().map(|terminal| grammar.terminals[terminal].as_str()).collect();
        for _ in 0..round % 3 {
            let (at, other) = (rng.usize(..=names.len()), rng.choice(&full.terminals).unwrap());
            names.splice(at..(at + rng.usize(..2)).min(names.len()), rng.bool().then_some(other.as_str()));
        }
        let is_contextual = |name: &str| Word::ALL.iter().any(|word| word.name().eq_ignore_ascii_case(name));
        let token = |name: &&str| Token {
            terminals: grammar
                .terminal(name)
                .into_iter()
                .chain(grammar.terminal("IDENT").filter(|_| is_contextual(name)))
                .collect(),
            ..Token::default()
        };
        let by_earley = matches!(earley.parse(&Vec::from_iter(names.iter().map(token))).unwrap(), Parse::Accepted(_));

        let text = names.join(" ").replace("IDENT", "x").replace("NUMBER", "1").replace("STRING", "'s'");
        let mut diagnostics = check_program(&text, &lexicon, options).diagnostics;
        let complaint = diagnostics.sorted().iter().find(|found| !found.code.starts_with("E03"));
        assert_eq!(complaint.is_none(), by_earley, "{text}\n{complaint:?}");
        verdicts[usize::from(by_earley)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 10_000), "{verdicts:?}");
}

#[test]
fn the_parser_accepts_what_pl0_ebnf_does() {
    hold(PL0_EBNF, false);
}

#[test]
fn the_strict_parser_accepts_what_wirth_ebnf_does() {
    hold(WIRTH_EBNF, true);
}

#[test]
fn the_docs_show_that_file() {
    assert!(include_str!("../../../docs/language.md").contains(PL0_EBNF));
}
