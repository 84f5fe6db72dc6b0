//! Working out the tables of the runtime's fast path, from the DFA and the keyword table alone.

mod keywords;
mod overshoots;
pub(crate) mod prefixes;
mod runs;
mod states;

use crate::runtime::fast::stepping::{DROP, HAND_BACK, KEEP, LOOK_UP};
use crate::runtime::{Action, FastTables, Mode, ModeChange, Rule, Tables};
use prefixes::Prefixes;

/// A mode's table takes 130 kB. The modes after these go a token at a time.
const MAX_MODES: usize = 16;

pub(crate) fn derive(tables: &Tables) -> FastTables {
    let prefixes = Prefixes::of(tables, states::MAX_STATES, |_| true).filter(|_| !tables.keywords.is_empty());
    let table_of = |mode: &Mode| states::table_of(tables, mode.starts, prefixes.as_ref());
    FastTables {
        modes: tables.modes.iter().take(MAX_MODES).map(table_of).collect(),
        handling: [LOOK_UP].into_iter().chain(tables.rules.iter().map(handling)).collect(),
        ..keywords::derive(tables)
    }
}

fn handling(rule: &Rule) -> u8 {
    match rule.action {
        _ if rule.change != ModeChange::Stay || rule.trailing.is_some() => HAND_BACK,
        Action::Skip => DROP,
        _ if rule.keywords.is_empty() => KEEP,
        _ => LOOK_UP,
    }
}
