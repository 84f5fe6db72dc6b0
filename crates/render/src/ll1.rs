//! The sets of a grammar and its LL(1) table.

use crate::board::{Board, spell};
use crate::text::width;
use crate::{Page, json, table};
use pl0c_grammar::{Added, Analysis, Grammar, Growth, Sets, Symbol};
use serde_json::{Value, json};
use std::io;

/// A table for each kind of set, with a row for each time that one grows.
pub fn show_rounds(grammar: &Grammar, board: &mut Board) {
    const FOLLOW: [&str; 5] = ["round", "FOLLOW of", "gets", "by", "which are in"];
    let name = |nonterminal: usize| grammar.nonterminals[nonterminal].name.clone();
    let start_follow = |board: &mut Board| {
        board.table("FOLLOW, round by round", FOLLOW);
        board.row(|| {
            vec!["0".into(), name(0), grammar.lookahead_name(usize::MAX).into(), "it is the start symbol".into()]
        });
    };
    let mut current = "";
    Sets::watched(grammar, |Growth { round, production, nonterminal, added, .. }| {
        let kind = match added {
            Added::Nullable => "nullable",
            Added::First(_) => "FIRST",
            _ => "FOLLOW",
        };
        match kind {
            _ if std::mem::replace(&mut current, kind) == kind => {}
            "nullable" => board.table("Nullable, round by round", ["round", "nonterminal", "by"]),
            "FIRST" => board.table("FIRST, round by round", ["round", "FIRST of", "gets", "by"]),
            _ => start_follow(board),
        }
        board.row(|| {
            let (by, own) = (grammar.production_text(production), &grammar.productions[production]);
            let cells = match added {
                Added::First(new) => vec![listed(grammar, &new), by],
                Added::FollowFromFirst(new, place) => {
                    let rest = Vec::from_iter(own.right[place..].iter().map(|&symbol| grammar.name(symbol)));
                    vec![listed(grammar, &new), by, format!("FIRST({})", rest.join(" "))]
                }
                Added::FollowFromLeft(new) => vec![listed(grammar, &new), by, format!("FOLLOW({})", name(own.left))],
                _ => vec![by],
            };
            [vec![round.to_string(), name(nonterminal)], cells].concat()
        });
    });
    if current != "FOLLOW" {
        start_follow(board);
    }
}

fn listed(grammar: &Grammar, lookaheads: &[usize]) -> String {
    Vec::from_iter(lookaheads.iter().map(|&place| grammar.lookahead_name(place))).join(" ")
}

fn is_nullable(sets: &Sets, nonterminal: usize) -> bool {
    sets.is_nullable(&[Symbol::Nonterminal(nonterminal)])
}

/// The terminals, and nullable, FIRST and FOLLOW of each nonterminal.
pub fn write_sets(grammar: &Grammar, sets: &Sets, page: &mut Page) -> io::Result<()> {
    page.title("Terminals")?;
    page.line(&format!("  {}", grammar.terminals.join(" ")))?;
    page.gap()?;
    table::titled(page, "Sets", &["nonterminal", "nullable", "FIRST", "FOLLOW"], |row| {
        grammar.nonterminals.iter().enumerate().try_for_each(|(number, own)| {
            let [first, follow] = [sets.first(number), sets.follow(number)].map(|places| listed(grammar, &places));
            row(&[&own.name, if is_nullable(sets, number) { "yes" } else { "no" }, &first, &follow])
        })
    })
}

/// A grid of productions if that fits the page; else one of their numbers; else a list. The table grows with the square
/// of the grammar, so no more than a row of it is held.
pub fn write_table(grammar: &Grammar, analysis: &Analysis, page: &mut Page) -> io::Result<()> {
    let header = Vec::from_iter(
        [""].into_iter().chain((0..=grammar.terminals.len()).map(|place| grammar.lookahead_name(place))),
    );
    let grid = |is_numbered: bool| {
        grammar.nonterminals.iter().enumerate().map(move |(number, own)| {
            let shown = |&production: &usize| {
                if is_numbered { (production + 1).to_string() } else { grammar.production_text(production) }
            };
            let (used, separator) = (analysis.row(grammar, number), if is_numbered { "/" } else { " / " });
            let cell = |place| {
                used.get(&place).map_or("-".into(), |cell| Vec::from_iter(cell.iter().map(shown)).join(separator))
            };
            Vec::from_iter([own.name.clone()].into_iter().chain((0..=grammar.terminals.len()).map(cell)))
        })
    };
    let fits = |&is_numbered: &bool| {
        let mut widths = Vec::from_iter(header.iter().map(|title| width(title)));
        grid(is_numbered).all(|row| {
            widths.iter_mut().zip(&row).for_each(|(widest, cell)| *widest = width(cell).max(*widest));
            widths.iter().map(|widest| widest + 2).sum::<usize>() <= table::PAGE_WIDTH + 2
        })
    };
    let productions =
        || (0..grammar.productions.len()).map(|own| (own, (own + 1).to_string(), grammar.production_text(own)));
    let Some(is_numbered) = [false, true].into_iter().find(fits) else {
        return table::titled(page, "LL(1) table", &["number", "production", "is used on"], |row| {
            productions().try_for_each(|(own, number, text)| {
                row(&[&number, &text, &listed(grammar, &analysis.lookaheads(grammar, own))])
            })
        });
    };
    if is_numbered {
        table::titled(page, "Productions", &["number", "production"], |row| {
            productions().try_for_each(|(_, number, text)| row(&[&number, &text]))
        })?;
    }
    table::titled(page, "LL(1) table", &header, |row| {
        grid(is_numbered).try_for_each(|cells| row(&Vec::from_iter(cells.iter().map(String::as_str))))
    })
}

/// Adds the sets, the table and its conflicts to `object`.
pub fn write_json(grammar: &Grammar, analysis: &Analysis, object: &mut json::Object) -> io::Result<()> {
    let sets = &analysis.sets;
    let name = |nonterminal: usize| grammar.nonterminals[nonterminal].name.as_str();
    let those = |wanted: &dyn Fn(usize) -> bool| {
        Value::from_iter((0..grammar.nonterminals.len()).filter(|&number| wanted(number)).map(name))
    };
    let listed = |places: &[usize]| Value::from_iter(places.iter().map(|&place| grammar.lookahead_name(place)));
    let texts = |productions: &[usize]| {
        Value::from_iter(productions.iter().map(|&production| grammar.production_text(production)))
    };
    let conflicts = analysis.conflicts.iter().map(|conflict| {
        let (left, example) = (grammar.productions[conflict.productions[0]].left, conflict.example.as_ref().map(|word| spell(grammar, word)));
        json!({"nonterminal": name(left), "lookaheads": listed(&conflict.lookaheads), "productions": texts(&conflict.productions), "example": example})
    });
    object.field("ll1", analysis.is_ll1())?;
    object.field("start", name(0))?;
    object.field("terminals", grammar.terminals.clone())?;
    object.field("nonterminals", those(&|_| true))?;
    object.field("nullable", those(&|number| is_nullable(sets, number)))?;
    object.field("unreachable", those(&|number| !sets.is_reachable(number)))?;
    object.field("unproductive", those(&|number| !sets.is_productive(number)))?;
    let recursive = analysis.left_recursion.iter().map(|cycle| name(grammar.productions[cycle[0]].left));
    object.field("left_recursive", Value::from_iter(recursive))?;
    let mut for_each = |key: &str, value: &dyn Fn(usize) -> Value| {
        let mut inner = json::Object::new(object.key(key)?);
        (0..grammar.nonterminals.len()).try_for_each(|number| inner.field(name(number), value(number)))?;
        inner.end()
    };
    for_each("first", &|number| listed(&sets.first(number)))?;
    for_each("follow", &|number| listed(&sets.follow(number)))?;
    for_each("table", &|number| {
        analysis
            .row(grammar, number)
            .iter()
            .map(|(&place, cell)| (grammar.lookahead_name(place), texts(cell)))
            .collect()
    })?;
    object.field("conflicts", Value::from_iter(conflicts))
}
