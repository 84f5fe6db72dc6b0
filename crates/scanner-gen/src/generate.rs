//! The pipeline from definitions to the dense tables that the runtime reads.

use crate::definitions::{Definitions, Rule};
use crate::runtime::{self, Tables};
use crate::stages::Stages;
use crate::{fast_tables, keywords, utf8};
use indexmap::IndexSet;
use pl0c_automata::{Dfa, Limits, Regex, Shape, State};
use pl0c_diagnostic::Diagnostic;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// A scanner's tables, with the automata that led to them.
pub struct Generated {
    /// What the runtime needs.
    pub tables: Tables,
    pub(crate) stages: Stages,
}

/// Builds the scanner of `definitions`. The error names the rule with which a limit was passed.
pub fn generate(definitions: &Definitions, limits: Limits) -> Result<Generated, Diagnostic> {
    let stages = Stages::build(definitions, &Vec::from_iter(&definitions.rules), utf8::connect, limits)?;
    let mode = |mode: &crate::definitions::Mode| runtime::Mode {
        name: mode.name.clone().into(),
        starts: [0; 2],
        unclosed: mode.unclosed.clone().map(Into::into),
    };
    let (rules, keywords) = rules_and_keywords(definitions);
    let bare = Tables {
        columns: [0; 256],
        stride: 0,
        rows: Default::default(),
        modes: definitions.modes.iter().map(mode).collect(),
        rules: rules.into(),
        keywords: keywords.into(),
        bytewise: definitions.options.flex,
        fast: Default::default(),
    };
    let mut tables = with_automaton(bare, &stages.minimal, &stages.class_starts)?;
    tables.fast = fast_tables::derive(&tables);
    Ok(Generated { tables, stages })
}

/// `tables` with the rows and start states of `dfa`.
pub(crate) fn with_automaton(mut tables: Tables, dfa: &Dfa, class_starts: &[u32]) -> Result<Tables, Diagnostic> {
    let (columns, kept_classes) = merge_equal_columns(dfa, class_starts);
    let stride = kept_classes.len() + 1;
    let row = |state: Option<State>| state.map_or(0, |state| (state + 1) * stride as u32);
    if (dfa.state_count() as u64 + 1) * stride as u64 > u32::MAX.into() {
        return Err(Diagnostic::error("E0004", Default::default(), "the table would pass the limit of 16 GiB"));
    }
    let mut rows = Vec::with_capacity((dfa.state_count() + 1) * stride);
    rows.resize(stride, 0);
    for state in dfa.states() {
        rows.push(dfa.tag(state).map_or(0, |rule| rule + 1));
        rows.extend(kept_classes.iter().map(|&class| row(dfa.next(state, class))));
    }
    let mode_starts = tables.modes.to_mut().iter_mut().map(|mode| &mut mode.starts);
    let starts = mode_starts.chain(tables.rules.to_mut().iter_mut().filter_map(|rule| rule.trailing.as_mut()));
    starts.zip(dfa.entries.chunks(2)).for_each(|(starts, pair)| *starts = [row(pair[0]), row(pair[1])]);
    Ok(Tables { columns, stride, rows: rows.into(), ..tables })
}

/// The byte classes: the column of each byte, from 1, and for each column one class of the DFA that it stands for.
pub(crate) fn merge_equal_columns(dfa: &Dfa, class_starts: &[u32]) -> ([u16; 256], Vec<u32>) {
    let mut moves_by_class = vec![Vec::new(); dfa.symbol_count()];
    for state in dfa.states() {
        dfa.moves(state).for_each(|(class, to)| moves_by_class[class as usize].push((state, to)));
    }
    let mut distinct = IndexSet::with_hasher(FxBuildHasher);
    let (mut columns, mut kept_classes) = ([0; 256], Vec::new());
    for (class, &first) in class_starts.iter().enumerate().filter(|&(_, &first)| first < 256) {
        let (column, is_new) = distinct.insert_full(&moves_by_class[class]);
        kept_classes.extend(is_new.then_some(class as u32));
        columns[first as usize..].fill(column as u16 + 1);
    }
    (columns, kept_classes)
}

fn rules_and_keywords(definitions: &Definitions) -> (Vec<runtime::Rule>, Vec<runtime::Keyword>) {
    let mut keywords_by_rule: FxHashMap<&str, Vec<_>> = FxHashMap::default();
    for keyword in keywords::in_lookup_order(&definitions.keywords) {
        keywords_by_rule.entry(&keyword.rule).or_default().push(keyword);
    }
    let mut keywords = Vec::new();
    let convert = |(number, rule): (u32, &Rule)| {
        let first_keyword = keywords.len();
        let own = keywords_by_rule.get(rule.name.as_str()).filter(|_| rule.action == runtime::Action::Token);
        keywords.extend(own.into_iter().flatten().map(|keyword| runtime::Keyword {
            name: keyword.name.clone().into(),
            spelling: keyword.spelling.clone().into(),
            nocase: keyword.nocase,
            soft: keyword.soft,
            rule: number,
        }));
        runtime::Rule {
            name: rule.name.clone().into(),
            action: rule.action,
            message: rule.message.clone().into(),
            literal: first_literal(&rule.pattern.regex).unwrap_or_default().into(),
            change: rule.change,
            trailing: rule.pattern.trailing.as_ref().map(|_| [0; 2]),
            keywords: first_keyword..keywords.len(),
        }
    };
    let rules = (1..).zip(&definitions.rules).map(convert).collect();
    (rules, keywords)
}

/// The text of the first choice, if that is fixed.
fn first_literal(regex: &Regex) -> Option<String> {
    match regex.shape() {
        Shape::Symbols(set) => set.only().and_then(char::from_u32).map(String::from),
        Shape::Concat(parts) => parts.iter().try_fold(String::new(), |mut text, part| {
            match part.shape() {
                Shape::Symbols(set) => text.push(char::from_u32(set.only()?)?),
                _ => text += &first_literal(part)?,
            }
            Some(text)
        }),
        Shape::Union(choices) => first_literal(&choices[0]),
        Shape::Epsilon | Shape::Repeat(..) => None,
    }
}
