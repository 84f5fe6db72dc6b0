//! `pl0c grammar check`

use super::spelling::{lookahead, spell};
use crate::console::{Console, Outcome, Status};
use crate::input::Source;
use crate::render::{board::Board, json};
use pl0c_diagnostic::Diagnostics;
use pl0c_grammar::{Analysis, Grammar, Sets, Symbol};
use serde_json::{Value, json};

/// With more terminals, the LL(1) table is listed by production rather than drawn as a grid.
const MAX_GRID_COLUMNS: usize = 10;

pub fn run(grammar: &Grammar, source: &Source, mut diagnostics: Diagnostics, console: &mut Console) -> Outcome {
    let analysis = Analysis::of(grammar);
    analysis.warn(grammar, &mut diagnostics);
    if console.is_json() {
        let mut object = json::Object::report(console.out, source, &mut diagnostics)?;
        to_json(grammar, &analysis).into_iter().try_for_each(|(key, value)| object.field(key, value))?;
        object.end_line()?;
    } else {
        console.steps(&to_board(grammar, &analysis))?;
        console.page().line(if analysis.is_ll1() { "The grammar is LL(1)." } else { "The grammar is not LL(1)." })?;
        console.show_diagnostics(source, &mut diagnostics)?;
    }
    Ok(Status::Yes)
}

fn is_nullable(sets: &Sets, nonterminal: usize) -> bool {
    sets.is_nullable(&[Symbol::Nonterminal(nonterminal)])
}

fn to_board(grammar: &Grammar, Analysis { sets, table, .. }: &Analysis) -> Board {
    let mut board = Board::new(true);
    let listed =
        |places: Vec<usize>| Vec::from_iter(places.into_iter().map(|place| lookahead(grammar, place))).join(" ");
    board.line("Terminals", || grammar.terminals.join(" "));
    board.table("Sets", ["nonterminal", "nullable", "FIRST", "FOLLOW"]);
    for (number, nonterminal) in grammar.nonterminals.iter().enumerate() {
        board.row(|| {
            vec![
                nonterminal.name.clone(),
                if is_nullable(sets, number) { "yes" } else { "no" }.into(),
                listed(sets.first(number)),
                listed(sets.follow(number)),
            ]
        });
    }
    let columns = 0..=grammar.terminals.len();
    if grammar.terminals.len() < MAX_GRID_COLUMNS {
        board.table("LL(1) table", [""].into_iter().chain(columns.clone().map(|place| lookahead(grammar, place))));
        let cell = |productions: &Vec<usize>| {
            Vec::from_iter(productions.iter().map(|&production| grammar.production_text(production))).join(" / ")
        };
        for (nonterminal, row) in grammar.nonterminals.iter().zip(table) {
            board.row(|| {
                [nonterminal.name.clone()]
                    .into_iter()
                    .chain(columns.clone().map(|place| row.get(&place).map_or("-".into(), cell)))
                    .collect()
            });
        }
    } else {
        board.table("LL(1) table", ["production", "is used on"]);
        for (number, production) in grammar.productions.iter().enumerate() {
            let used_on = table[production.left]
                .iter()
                .filter(|(_, cell)| cell.binary_search(&number).is_ok())
                .map(|(&place, _)| place);
            board.row(|| vec![grammar.production_text(number), listed(used_on.collect())]);
        }
    }
    board
}

fn to_json(grammar: &Grammar, analysis: &Analysis) -> Vec<(&'static str, Value)> {
    let sets = &analysis.sets;
    let name = |nonterminal: usize| grammar.nonterminals[nonterminal].name.as_str();
    let those = |wanted: &dyn Fn(usize) -> bool| {
        Value::from_iter((0..grammar.nonterminals.len()).filter(|&number| wanted(number)).map(name))
    };
    let each = |value: &dyn Fn(usize) -> Value| {
        Value::from_iter((0..grammar.nonterminals.len()).map(|number| (name(number), value(number))))
    };
    let listed = |places: &[usize]| Value::from_iter(places.iter().map(|&place| lookahead(grammar, place)));
    let texts = |productions: &[usize]| {
        Value::from_iter(productions.iter().map(|&production| grammar.production_text(production)))
    };
    let conflicts = analysis.conflicts.iter().map(|conflict| {
        let (left, example) = (grammar.productions[conflict.productions[0]].left, conflict.example.as_ref().map(|word| spell(grammar, word)));
        json!({"nonterminal": name(left), "lookaheads": listed(&conflict.lookaheads), "productions": texts(&conflict.productions), "example": example})
    });
    vec![
        ("ll1", analysis.is_ll1().into()),
        ("start", name(0).into()),
        ("terminals", grammar.terminals.clone().into()),
        ("nonterminals", those(&|_| true)),
        ("nullable", those(&|number| is_nullable(sets, number))),
        ("unreachable", those(&|number| !sets.is_reachable(number))),
        ("unproductive", those(&|number| !sets.is_productive(number))),
        (
            "left_recursive",
            analysis.left_recursion.iter().map(|cycle| name(grammar.productions[cycle[0]].left)).collect(),
        ),
        ("first", each(&|number| listed(&sets.first(number)))),
        ("follow", each(&|number| listed(&sets.follow(number)))),
        (
            "table",
            each(&|number| {
                analysis.table[number].iter().map(|(&place, cell)| (lookahead(grammar, place), texts(cell))).collect()
            }),
        ),
        ("conflicts", conflicts.collect()),
    ]
}
