//! The three automata of a scanner: Thompson's NFA, the subset DFA and the minimal DFA.

use crate::definitions::{Definitions, Rule};
use pl0c_automata::{
    Blowup, Determinized, Dfa, LimitPassed, Limits, Nfa, State, Symbol, SymbolSet, Tag, determinize, hopcroft,
};
use pl0c_diagnostic::{Diagnostic, quoted};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// Joins two states by a set of characters: as UTF-8 bytes for scanning, or directly for a picture.
pub(crate) type Connect = fn(&mut Nfa, State, &SymbolSet, State);

/// The entries of each automaton are, for each mode, those inside a line and at its start;
/// then, for each rule with trailing context, those of its head alone and of its tail read backwards.
pub(crate) struct Stages {
    pub nfa: Nfa,
    /// The first byte or character of each class of them.
    pub class_starts: Vec<Symbol>,
    pub subsets: Determinized,
    pub minimal: Dfa,
}

impl Stages {
    /// Builds the automata of `rules`, whose places in that list are their tags.
    pub fn build(
        definitions: &Definitions,
        rules: &[&Rule],
        connect: Connect,
        limits: Limits,
    ) -> Result<Stages, Diagnostic> {
        let (mut nfa, rule_states) = thompson(definitions, rules, connect, limits)?;
        let class_starts = nfa.group_symbols();
        let subsets = determinize(&nfa, class_starts.len(), limits, |_| {})
            .map_err(|blowup| too_large(rules[most_varied(&rule_states, &blowup)], blowup.limit))?;
        let minimal = hopcroft(&subsets.dfa, |_| {}).dfa;
        Ok(Stages { nfa, class_starts, subsets, minimal })
    }
}

/// One NFA for all rules, and the states that belong to each.
fn thompson(
    definitions: &Definitions,
    rules: &[&Rule],
    connect: Connect,
    limits: Limits,
) -> Result<(Nfa, Vec<Range<State>>), Diagnostic> {
    let mut nfa = Nfa::default();
    let anchored = rules.iter().any(|rule| rule.pattern.at_line_start);
    // A lone rule needs no state in front of it, and is then numbered as in the textbooks.
    let has_hubs = rules.len() > 1;
    for _ in &definitions.modes {
        let inside_line = Vec::from_iter(has_hubs.then(|| nfa.add_state()));
        let line_start = if has_hubs && anchored { vec![nfa.add_state()] } else { inside_line.clone() };
        nfa.entries.extend([inside_line, line_start]);
    }
    let mut rule_states = Vec::new();
    for (tag, rule) in (0..).zip(rules) {
        let start = add_rule(&mut nfa, rule, tag, connect, limits).map_err(|limit| too_large(rule, limit))?;
        rule_states.push(start..nfa.state_count() as State);
        for mode in (0..definitions.modes.len()).filter(|&mode| definitions.applies(rule, mode)) {
            for entry in 2 * mode + usize::from(rule.pattern.at_line_start)..2 * mode + 2 {
                match nfa.entries[entry][..] {
                    [_] if entry % 2 == 1 && !anchored => {}
                    [hub] => nfa.add_epsilon(hub, start),
                    _ => nfa.entries[entry].push(start),
                }
            }
        }
    }
    Ok((nfa, rule_states))
}

fn add_rule(nfa: &mut Nfa, rule: &Rule, tag: Tag, mut connect: Connect, limits: Limits) -> Result<State, LimitPassed> {
    let mut add = |nfa: &mut Nfa, parts: &[&pl0c_automata::Regex]| {
        let start = nfa.add_state();
        Ok((start, parts.iter().try_fold(start, |at, part| nfa.add_regex(part, at, limits, &mut connect))?))
    };
    let head = &rule.pattern.regex;
    let (start, end) = add(nfa, &Vec::from_iter([head].into_iter().chain(&rule.pattern.trailing)))?;
    nfa.tags[end as usize] = Some(tag);
    if let Some(tail) = &rule.pattern.trailing {
        let (head_start, head_end) = add(nfa, &[head])?;
        let first_edge = nfa.edges.len();
        let (tail_start, tail_end) = add(nfa, &[tail])?;
        nfa.edges[first_edge..].iter_mut().for_each(|edge| std::mem::swap(&mut edge.from, &mut edge.to));
        nfa.tags[head_end as usize] = Some(tag);
        nfa.tags[tail_start as usize] = Some(tag);
        nfa.entries.extend([vec![head_start], vec![tail_end]]);
    }
    Ok(start)
}

/// The rule whose states occur in the most combinations, and then in the greatest number.
fn most_varied(rule_states: &[Range<State>], blowup: &Blowup) -> usize {
    let rule_of = |state: State| rule_states.partition_point(|states| states.end <= state);
    let mut combinations = vec![FxHashSet::default(); rule_states.len()];
    for subset in &blowup.latest_subsets {
        for part in subset.chunk_by(|&left, &right| rule_of(left) == rule_of(right)) {
            combinations[rule_of(part[0])].insert(part);
        }
    }
    (0..rule_states.len()).max_by_key(|&rule| (combinations[rule].len(), rule_states[rule].len())).unwrap_or(0)
}

fn too_large(rule: &Rule, limit: LimitPassed) -> Diagnostic {
    Diagnostic::error(
        "E0004",
        rule.pattern.span,
        format!("with the rule {}, the scanner needs {limit}", quoted(&rule.name)),
    )
    .label("this rule adds the most")
    .help("simplify the rule, or raise the limit with `--max-states`")
}
