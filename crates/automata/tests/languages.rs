//! Seeded properties of the constructions, against a direct matcher on all short words.

use pl0c_automata::{Automaton, Combination, Limits, Positions, Regex, Shape, hopcroft, moore, notation, to_regex};
use proptest::prelude::*;
use std::collections::BTreeSet;

const ALPHABET: &[char] = &['a', 'b'];
const LONGEST: usize = 5;
type Language = BTreeSet<String>;

fn expression() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(&["a", "a", "b", "b", "ε", "∅", "[ab]"][..]).prop_map(String::from);
    leaf.prop_recursive(4, 14, 2, |inner| {
        let repeat = prop::sample::select(&["*", "*", "+", "?", "{2}", "{0,2}", "{2,}"][..]);
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(left, right)| format!("({left}|{right})")),
            (inner.clone(), inner.clone()).prop_map(|(left, right)| format!("({left}{right})")),
            (inner, repeat).prop_map(|(body, repeat)| format!("({body}){repeat}")),
        ]
    })
}

fn read(text: &str) -> Regex {
    notation::read(text, Some(notation::Plus::Repeat)).unwrap().regex
}

fn concat(left: &Language, right: &Language) -> Language {
    left.iter()
        .flat_map(|left| right.iter().map(move |right| format!("{left}{right}")))
        .filter(|word| word.len() <= LONGEST)
        .collect()
}

fn repeat(body: &Language, min: u32, max: Option<u32>) -> Language {
    let powers = std::iter::successors(Some(Language::from([String::new()])), |power| Some(concat(power, body)));
    powers.take(max.unwrap_or(min + LONGEST as u32) as usize + 1).skip(min as usize).flatten().collect()
}

/// The short words of an expression, straight from the definitions.
fn meaning(regex: &Regex) -> Language {
    match regex.shape() {
        Shape::Epsilon => [String::new()].into(),
        Shape::Symbols(set) => set.iter().filter_map(char::from_u32).map(String::from).collect(),
        Shape::Concat(parts) => parts.iter().map(meaning).reduce(|left, right| concat(&left, &right)).unwrap(),
        Shape::Union(choices) => choices.iter().flat_map(meaning).collect(),
        Shape::Repeat(body, min, max) => repeat(&meaning(body), *min, *max),
    }
}

fn all_words() -> Language {
    meaning(&read("[ab]*"))
}

fn accepted(automaton: &Automaton) -> Language {
    all_words().into_iter().filter(|word| automaton.accepts(word, |_, _| {})).collect()
}

fn automaton(text: &str) -> Automaton {
    Automaton::fragments(&read(text), ALPHABET, Limits::default()).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_three_constructions_and_both_runs_agree_with_the_definition(text in expression()) {
        let (regex, limits) = (read(&text), Limits::default());
        let glushkov = Positions::of(&regex, limits)?.automaton(ALPHABET, limits)?;
        for built in [&Automaton::thompson(&regex, ALPHABET, limits)?, &automaton(&text), &glushkov] {
            prop_assert_eq!(accepted(built), meaning(&regex));
        }
        let backtracked = all_words().into_iter().filter(|word| glushkov.backtrack(word, false, usize::MAX).unwrap().accepting_run().is_some());
        prop_assert_eq!(Language::from_iter(backtracked), meaning(&regex));
        let mut in_order = Vec::from_iter(meaning(&regex));
        in_order.sort_by_key(String::len);
        prop_assert_eq!(glushkov.words(usize::MAX, LONGEST, limits)?.0, in_order);
    }

    #[test]
    fn moore_equals_hopcroft(text in expression()) {
        let dfa = automaton(&text).subsets(Limits::default(), |_| {})?.dfa;
        prop_assert_eq!(moore(&dfa, Limits::default(), |_| {})?.dfa, hopcroft(&dfa, |_| {}).dfa);
    }

    #[test]
    fn each_method_gives_an_equivalent_and_tidy_expression(left in expression(), right in expression()) {
        let limits = Limits::default();
        let both = automaton(&left).beside(&Automaton::from_dfa(&automaton(&right).minimal_dfa(limits)?, ALPHABET));
        for method in [to_regex::elimination, to_regex::arden, to_regex::transitive_closure] {
            let text = notation::write(&method(&both, None)?);
            prop_assert_eq!(automaton(&text).witness(&both, Combination::SymmetricDifference, limits)?, None);
            prop_assert!(text.chars().count() == 1 || !text.contains(['ε', '∅']), "{}", text);
            prop_assert!(!["(a*)*", "(b*)*"].iter().any(|clumsy| text.contains(clumsy)), "{}", text);
        }
    }

    #[test]
    fn each_operation_agrees_with_sets(left in expression(), right in expression()) {
        let limits = Limits::default();
        let (a, b, x, y) = (automaton(&left), automaton(&right), meaning(&read(&left)), meaning(&read(&right)));
        let cases = [
            (a.beside(&b), &x | &y),
            (a.product(&b, Combination::Union, limits)?, &x | &y),
            (a.product(&b, Combination::Intersection, limits)?, &x & &y),
            (a.product(&b, Combination::Difference, limits)?, &x - &y),
            (a.complement(limits)?, &all_words() - &x),
            (Automaton::concat([&a, &b], limits)?, concat(&x, &y)),
            (a.power(3, limits)?, repeat(&x, 3, Some(3))),
            (a.power(0, limits)?, repeat(&x, 0, Some(0))),
            (a.star(), repeat(&x, 0, None)),
            (a.plus(), repeat(&x, 1, None)),
            (a.reverse(), x.iter().map(|word| word.chars().rev().collect()).collect()),
            (a.erase('b'), meaning(&read(&left.replace("[ab]", "(a|b)").replace('b', "ε")))),
            (a.complete(limits)?, x.clone()),
            (a.trim(), x.clone()),
            (a.without_epsilon(limits, |_, _| {})?, x.clone()),
        ];
        for (number, (built, expected)) in cases.into_iter().enumerate() {
            prop_assert_eq!(accepted(&built), expected, "case {}", number);
        }
        let witness = a.witness(&b, Combination::SymmetricDifference, limits)?.filter(|found| found.word.len() <= LONGEST);
        let first = (&x ^ &y).into_iter().min_by_key(String::len);
        prop_assert_eq!(witness.map(|found| (found.in_left, found.word)), first.map(|word| (x.contains(&word), word)));
    }
}
