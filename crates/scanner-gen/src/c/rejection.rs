//! The automaton for `REJECT`, whose states must know every rule that they accept, not only the first.

use crate::generate::{Generated, with_automaton};
use crate::runtime::Tables;
use indexmap::IndexMap;
use pl0c_automata::{Dfa, hopcroft};
use pl0c_diagnostic::Diagnostic;

/// Tables in which a state accepts an offset into the second result, where rules are listed up to a 0.
pub(super) fn tables(generated: &Generated) -> Result<(Tables, Vec<u32>), Diagnostic> {
    let stages = &generated.stages;
    let subsets = &stages.subsets;
    let (mut dfa, mut lists, mut offsets) = (Dfa::new(subsets.dfa.symbol_count()), vec![0], IndexMap::new());
    for state in subsets.dfa.states() {
        let members = subsets.subset(state).iter();
        let mut rules = Vec::from_iter(members.filter_map(|&member| Some(stages.nfa.tags[member as usize]? + 1)));
        rules.sort_unstable();
        rules.dedup();
        let offset = (!rules.is_empty()).then(|| {
            *offsets.entry(rules).or_insert_with_key(|rules| {
                let offset = lists.len() as u32;
                lists.extend(rules.iter().chain(&[0]));
                offset
            })
        });
        // Rows hold a tag plus one.
        dfa.add_state(offset.map(|offset| offset - 1));
    }
    for from in subsets.dfa.states() {
        subsets.dfa.moves(from).for_each(|(class, to)| dfa.set_move(from, class, to));
    }
    dfa.entries = subsets.dfa.entries.clone();
    Ok((with_automaton(generated.tables.clone(), &hopcroft(&dfa, |_| {}).dfa, &stages.class_starts)?, lists))
}
