//! An LR automaton: its item sets, its table, and its picture.

use crate::board::Board;
use crate::graph::{Graph, Shape};
use crate::page::Page;
use crate::text::{visible, width};
use crate::{json, table};
use pl0c_diagnostic::counted;
use pl0c_grammar::lr::{Action, Cure, Explanation, Item, Table};
use pl0c_grammar::{Grammar, Symbol};
use serde_json::{Value, json};
use std::io;

/// With more productions, a state is shown by its kernel: the closures would be most of the grammar, again and again.
const MAX_WITH_CLOSURES: usize = 100;
/// A picture shows so many lookaheads of an item.
const MAX_DRAWN_LOOKAHEADS: usize = 8;

fn shows_closures(table: &Table) -> bool {
    table.grammar().productions.len() <= MAX_WITH_CLOSURES
}

fn items(table: &Table, state: usize) -> Vec<(Item, Option<Vec<usize>>)> {
    if shows_closures(table) { table.items(state) } else { table.kernel(state) }
}

fn names<'a>(grammar: &'a Grammar, lookaheads: &[usize]) -> Vec<&'a str> {
    lookaheads.iter().map(|&lookahead| grammar.lookahead_name(lookahead)).collect()
}

/// As in the Dragon book: `C → c • C, c/d`.
pub(crate) fn item_text(grammar: &Grammar, (item, lookaheads): &(Item, Option<Vec<usize>>), most: usize) -> String {
    let Some(lookaheads) = lookaheads else { return item.text(grammar) };
    let mut names = names(grammar, &lookaheads[..lookaheads.len().min(most)]);
    names.extend((lookaheads.len() > most).then_some("…"));
    format!("{}, {}", item.text(grammar), names.join(if grammar.terminal("/").is_some() { " " } else { "/" }))
}

fn entry(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(production) => format!("r{production}"),
        Action::Accept => "acc".into(),
        _ => "err".into(),
    }
}

/// "The grammar is LALR(1): 12 states."
pub fn verdict(table: &Table) -> String {
    let (title, states) = (table.method.title(), counted(table.state_count(), "state"));
    let kinds = [(table.shift_reduce, "shift/reduce conflict"), (table.reduce_reduce, "reduce/reduce conflict")];
    let conflicts = Vec::from_iter(kinds.iter().filter(|kind| kind.0 > 0).map(|&(count, kind)| counted(count, kind)));
    let settled = if table.settled > 0 {
        format!(" Precedence settles {}.", counted(table.settled, "conflict"))
    } else {
        String::new()
    };
    match conflicts.join(" and ") {
        none if none.is_empty() && table.settled > 0 => {
            format!("With its precedence, the grammar is {title}: {states}.{settled}")
        }
        none if none.is_empty() => format!("The grammar is {title}: {states}."),
        conflicts if table.is_as_expected() => {
            format!("The grammar is not {title}: {states}, with {conflicts}, as it expects.{settled}")
        }
        conflicts => format!("The grammar is not {title}: {states}, with {conflicts}.{settled}"),
    }
}

/// As text or LaTeX.
pub fn write(page: &mut Page, table: &Table) -> io::Result<()> {
    let grammar = table.grammar();
    table::titled(page, "Productions", &["number", "production"], |row| {
        (0..grammar.productions.len())
            .try_for_each(|number| row(&[&number.to_string(), &grammar.production_text(number)]))
    })?;
    table::titled(
        page,
        if shows_closures(table) { "Item sets" } else { "Kernels of the item sets" },
        &["state", "items"],
        |row| {
            (0..table.state_count()).try_for_each(|state| {
                let mut name = format!("I{state}");
                items(table, state)
                    .iter()
                    .try_for_each(|item| row(&[&std::mem::take(&mut name), &item_text(grammar, item, usize::MAX)]))
            })
        },
    )?;
    let columns = columns(grammar);
    let cell_width = 1 + table.state_count().to_string().len();
    let grid_width: usize = columns.iter().map(|column| width(column.name(grammar)).max(cell_width) + 2).sum();
    if grid_width <= 2 * table::PAGE_WIDTH { write_grid(page, table, &columns) } else { write_lists(page, table) }
}

#[derive(Clone, Copy)]
enum Column {
    Action(usize),
    Goto(usize),
}

impl Column {
    fn name(self, grammar: &Grammar) -> &str {
        match self {
            Column::Action(lookahead) => grammar.lookahead_name(lookahead),
            Column::Goto(nonterminal) => &grammar.nonterminals[nonterminal].name,
        }
    }
}

/// The symbols in the order in which the productions first have them.
fn columns(grammar: &Grammar) -> Vec<Column> {
    let (mut terminals, mut nonterminals) = (indexmap::IndexSet::new(), indexmap::IndexSet::new());
    for production in &grammar.productions[1..] {
        nonterminals.insert(production.left);
        terminals.extend(
            production
                .right
                .iter()
                .filter_map(|&symbol| if let Symbol::Terminal(own) = symbol { Some(own) } else { None }),
        );
    }
    let actions = terminals.into_iter().chain([grammar.terminals.len()]).map(Column::Action);
    actions.chain(nonterminals.into_iter().map(Column::Goto)).collect()
}

fn write_grid(page: &mut Page, table: &Table, columns: &[Column]) -> io::Result<()> {
    let header = Vec::from_iter(["state"].into_iter().chain(columns.iter().map(|column| column.name(table.grammar()))));
    table::titled(page, "ACTION and GOTO", &header, |row| {
        (0..table.state_count()).try_for_each(|state| {
            let actions = table.actions(state);
            let cell = |column: &Column| match *column {
                Column::Action(lookahead) => {
                    Vec::from_iter(actions.iter().filter(|own| own.0 == lookahead).map(|own| entry(own.1))).join("/")
                }
                Column::Goto(nonterminal) => {
                    gotos(table, state).find(|own| own.0 == nonterminal).map_or(String::new(), |own| own.1.to_string())
                }
            };
            let cells = Vec::from_iter([state.to_string()].into_iter().chain(columns.iter().map(cell)));
            row(&Vec::from_iter(cells.iter().map(String::as_str)))
        })
    })
}

fn gotos(table: &Table, state: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
    table
        .moves(state)
        .filter_map(|(symbol, target)| if let Symbol::Nonterminal(own) = symbol { Some((own, target)) } else { None })
}

/// For a table that is too wide for a grid: a state's shifts, each of its other actions, and its gotos.
fn write_lists(page: &mut Page, table: &Table) -> io::Result<()> {
    let grammar = table.grammar();
    table::titled(page, "ACTION and GOTO", &["state", "action", "on"], |row| {
        (0..table.state_count()).try_for_each(|state| {
            let (mut name, mut lists) = (state.to_string(), indexmap::IndexMap::<Option<Action>, String>::new());
            let mut add = |kind: Option<Action>, symbol: &str, target: Option<usize>| {
                let list = lists.entry(kind).or_default();
                list.extend([if list.is_empty() { "" } else { "  " }, symbol]);
                target.into_iter().for_each(|target| list.extend([" → ", itoa::Buffer::new().format(target)]));
            };
            for (lookahead, action) in table.actions(state) {
                match action {
                    Action::Shift(target) => {
                        add(Some(Action::Shift(0)), grammar.lookahead_name(lookahead), Some(target))
                    }
                    other => add(Some(other), grammar.lookahead_name(lookahead), None),
                }
            }
            gotos(table, state)
                .for_each(|(nonterminal, target)| add(None, &grammar.nonterminals[nonterminal].name, Some(target)));
            lists.iter().try_for_each(|(&kind, list)| {
                let action =
                    kind.map_or("goto".into(), |own| if own == Action::Shift(0) { "shift".into() } else { entry(own) });
                row(&[&std::mem::take(&mut name), &action, list])
            })
        })
    })
}

/// The counts, and the conflicts under `conflicts_key`.
pub fn write_summary(
    object: &mut json::Object,
    table: &Table,
    conflicts_key: &str,
    explanations: &[Explanation],
) -> io::Result<()> {
    let grammar = table.grammar();
    let conflict = |explanation: &Explanation| {
        let conflict = &explanation.conflict;
        json!({
            "kind": if conflict.is_shift_reduce { "shift/reduce" } else { "reduce/reduce" },
            "state": conflict.state,
            "also_in": explanation.also_in,
            "lookaheads": names(grammar, &conflict.lookaheads),
            "items": conflict.items.map(|item| item.text(grammar)),
            "example": explanation.example_text(table),
            "trees": explanation.ambiguity.as_ref().map_or(&[][..], |ambiguity| &ambiguity.trees),
            "cure": match explanation.cure {
                Cure::Method(method) => method.name(),
                Cure::Precedence => "precedence",
                _ => "rewriting",
            },
        })
    };
    object.field("method", table.method.name())?;
    object.field("states", table.state_count())?;
    object.field("shift_reduce", table.shift_reduce)?;
    object.field("reduce_reduce", table.reduce_reduce)?;
    object.field("settled", table.settled)?;
    object.field(conflicts_key, Value::from_iter(explanations.iter().map(conflict)))
}

/// The productions, the item sets and the table. Those can be large, so they are written a state at a time.
pub fn write_json(object: &mut json::Object, table: &Table) -> io::Result<()> {
    let grammar = table.grammar();
    object.field(
        "productions",
        Value::from_iter((0..grammar.productions.len()).map(|own| grammar.production_text(own))),
    )?;
    let mut by_state = |key: &str, push: &dyn Fn(&mut String, usize)| {
        let (out, mut text) = (object.key(key)?, String::new());
        for state in 0..table.state_count() {
            text.replace_range(.., if state == 0 { "[" } else { "," });
            push(&mut text, state);
            out.write_all(text.as_bytes())?;
        }
        out.write_all(b"]")
    };
    by_state("item_sets", &|text, state| {
        push_joined(text, ["[", "]"], items(table, state), |text, (item, lookaheads)| {
            *text += "{\"item\":";
            json::push_string(text, &item.text(grammar));
            if let Some(lookaheads) = lookaheads {
                push_joined(text, [",\"lookaheads\":[", "]"], names(grammar, &lookaheads), json::push_string);
            }
            *text += "}";
        })
    })?;
    by_state("table", &|text, state| {
        push_joined(
            text,
            ["{\"action\":{", "}"],
            table.actions(state).chunk_by(|one, next| one.0 == next.0),
            |text, cell| {
                json::push_string(text, grammar.lookahead_name(cell[0].0));
                push_joined(text, [":[", "]"], cell, |text, own| json::push_string(text, &entry(own.1)));
            },
        );
        push_joined(text, [",\"goto\":{", "}}"], gotos(table, state), |text, (nonterminal, target)| {
            json::push_string(text, &grammar.nonterminals[nonterminal].name);
            json::push_number(text, ":", target);
        });
    })
}

fn push_joined<T>(
    text: &mut String,
    [open, close]: [&str; 2],
    parts: impl IntoIterator<Item = T>,
    push: impl Fn(&mut String, T),
) {
    *text += open;
    for (place, part) in parts.into_iter().enumerate() {
        *text += if place > 0 { "," } else { "" };
        push(text, part);
    }
    *text += close;
}

/// A box of items for each state.
pub fn graph(table: &Table) -> Graph {
    let grammar = table.grammar();
    let state = |state: usize| {
        let lines = items(table, state)
            .into_iter()
            .map(|item| visible(&item_text(grammar, &item, MAX_DRAWN_LOOKAHEADS)).into_owned());
        (Vec::from_iter([format!("I{state}")].into_iter().chain(lines)).join("\n"), state == 0, false)
    };
    let edges =
        |from: usize| table.moves(from).map(move |(symbol, to)| (from as u32, grammar.name(symbol).into(), to as u32));
    let mut graph =
        Graph::automaton((0..table.state_count()).map(state), (0..table.state_count()).flat_map(edges), ", ");
    graph.nodes.iter_mut().for_each(|node| node.shape = Shape::Items);
    table.conflicts.iter().for_each(|conflict| graph.nodes[conflict.state].shape = Shape::ConflictingItems);
    graph
}

/// Each goto, and the closure of each set that is new. States are numbered as they are found, so this is their order.
pub fn show_construction(table: &Table, board: &mut Board) {
    const TITLE: &str = "Closure and goto";
    let grammar = table.grammar();
    let show_state = |board: &mut Board, state: usize, origin: &str| {
        let (items, kernel_length) = (table.items(state), table.kernel(state).len());
        board.line(TITLE, || format!("{origin} = I{state}, the closure of"));
        for (place, item) in items.iter().enumerate() {
            if place == kernel_length {
                board.line(TITLE, || "  which adds".into());
            }
            board.line(TITLE, || format!("    {}", item_text(grammar, item, usize::MAX)));
        }
    };
    let mut is_shown = vec![false; table.state_count()];
    show_state(board, 0, "start");
    for from in 0..table.state_count() {
        for (symbol, to) in table.moves(from) {
            if !board.is_open() {
                return;
            }
            let origin = format!("goto(I{from}, {})", grammar.name(symbol));
            match std::mem::replace(&mut is_shown[to], true) {
                true => board.line(TITLE, || format!("{origin} = I{to}")),
                false => show_state(board, to, &origin),
            }
        }
    }
}
