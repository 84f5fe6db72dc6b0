//! Generated scanners against regex-automata, used as an oracle for the longest match.

mod support;

use pl0c_scanner_gen::runtime::{Match, Scanner};
use proptest::prelude::*;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};
use support::{pattern, seeded, tables};

const ATOMS: &[&str] =
    &["a", "a", "b", "c", "é", "[ab]", "[^a]", "[b-é]", ".", "(?i:a)", "(?i:É)", r"\p{Greek}", r"[\u{D7FF}-\u{E000}]"];
const LETTERS: &[&str] =
    &["a", "a", "b", "c", "A", "é", "λ", "\n", "\u{E000}", "😀", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"];

/// The ends of all matches of one pattern, tried by demanding the whole of each piece.
struct Whole(PikeVM);

impl Whole {
    fn new(pattern: &str) -> Whole {
        Whole(PikeVM::builder().configure(PikeVM::config().match_kind(MatchKind::All)).build(pattern).unwrap())
    }

    fn longest(&self, text: &str, start: usize, end: usize) -> Option<usize> {
        let input = Input::new(text).range(start..end).anchored(Anchored::Yes);
        self.0.find(&mut self.0.create_cache(), input).map(|found| found.end())
    }
}

/// The tokens by the definition: the longest match, then the earliest rule; then the longest head with a tail after it.
fn expected(rules: &[(String, Option<String>)], text: &str) -> Vec<Match> {
    let whole: Vec<_> =
        rules.iter().map(|(head, tail)| Whole::new(&format!("({head})({})", tail.as_deref().unwrap_or("")))).collect();
    let parts: Vec<_> =
        rules.iter().map(|(head, tail)| tail.as_ref().map(|tail| (Whole::new(head), Whole::new(tail)))).collect();
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let matches =
            whole.iter().enumerate().filter_map(|(rule, whole)| Some((rule, whole.longest(text, start, text.len())?)));
        let (tag, end) = match matches.rev().max_by_key(|&(_, end)| end) {
            None => (0, start + first.len_utf8()),
            Some((rule, end)) => match &parts[rule] {
                None => (rule + 1, end),
                Some((head, tail)) => {
                    let splits = |&cut: &usize| {
                        text.is_char_boundary(cut)
                            && head.longest(text, start, cut) == Some(cut)
                            && tail.longest(text, cut, end) == Some(end)
                    };
                    (rule + 1, (start..=end).rev().find(splits).unwrap())
                }
            },
        };
        tokens.push(Match { tag: tag as u32, start: start as u32, end: end as u32 });
        start = end;
    }
    tokens
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn scanners_agree_with_the_oracle(
        rules in prop::collection::vec((pattern(ATOMS), prop::option::weighted(0.15, pattern(ATOMS))), 1..5),
        letters in prop::collection::vec(prop::sample::select(LETTERS), 0..24),
    ) {
        let line = |(head, tail): &(String, Option<String>)| format!("token T = {head}{}\n", tail.as_ref().map_or(String::new(), |tail| format!("/{tail}")));
        let tables = tables(&rules.iter().map(line).collect::<String>());
        let text = letters.concat();
        prop_assert_eq!(Scanner::new(&tables, text.as_bytes()).collect::<Vec<_>>(), expected(&rules, &text));
    }
}
