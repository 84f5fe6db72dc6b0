//! The panes of words on an automaton: the sets of states that each leads through.

use super::automata::{Figure, Step, Walk};
use super::document::{Document, Piece, shortened};
use super::{Layout, Panes};
use crate::board;
use crate::graph::Graph;
use crate::text::{alone, markup, visible};
use pl0c_analysis::Outcome;
use pl0c_automata::{Automaton, State};
use pl0c_diagnostic::{Span, counted};
use pl0c_source::Source;

impl Panes {
    /// The panes of `words` on the automaton called `name`, and whether it accepts them all.
    pub fn of_words(name: &str, automaton: &Automaton, words: &[&str]) -> Outcome<(Panes, bool)> {
        board::check_lengths(words)?;
        let automaton = automaton.letter_by_letter();
        let (source, graph) = (Source::new(name, &words.join("\n")), crate::automaton::graph(&automaton));
        let mut document = Document::new(&source, std::iter::empty())?;
        let kind = if automaton.is_deterministic() { "DFA" } else { "NFA" };
        let caption = format!("{kind} with {}", counted(automaton.names.len(), "state"));
        let picture = document.automata.add_figure(Figure::of(&graph, &caption)?);
        let (mut start, mut accepted, mut rows) = (0, 0, Vec::new());
        for word in words {
            let (walk, is_accepted) = walk(&automaton, &graph, picture, word);
            let (span, walk) = (Span::new(start, start + word.len()), Some(document.automata.add_walk(walk)?));
            document.pieces.push(Piece { span, kind: "", class: "", is_listed: true, walk });
            rows.push(format!("<p><b>{}</b>{}\n", verdict(is_accepted), markup(board::word(&shortened(word)))));
            (start, accepted) = (start + word.len() + 1, accepted + usize::from(is_accepted));
        }
        document.summary.push(format!("{accepted} of {} accepted", counted(words.len(), "word")));
        document.list("tokens", "Words", &rows, "There are no words.");
        Ok((document.finish(Layout::Words), accepted == words.len()))
    }
}

fn verdict(is_accepted: bool) -> &'static str {
    if is_accepted { "accepted" } else { "rejected" }
}

fn walk(automaton: &Automaton, graph: &Graph, picture: usize, word: &str) -> (Walk, bool) {
    let (mut steps, mut stop, mut before, mut done) = (Vec::<Step>::new(), None, Vec::<State>::new(), 0);
    let is_deterministic = automaton.is_deterministic();
    let is_accepted = automaton.accepts(word, |read, states| {
        let letter = &word[std::mem::replace(&mut done, read)..read];
        if states.is_empty() && read > 0 {
            return stop = Some(alone(letter).into_owned());
        }
        let on_letter = before.iter().flat_map(|&state| automaton.leaving(state)).filter(|own| own.label == letter);
        let on_nothing = states.iter().flat_map(|&state| automaton.leaving(state)).filter(|own| own.label.is_empty());
        let edges = on_letter
            .chain(on_nothing)
            .filter_map(|own| graph.edge_between(own.from as usize, own.to as usize))
            .collect();
        before = states.into();
        before.sort_unstable();
        let names = before.iter().map(|&state| automaton.name(state));
        steps.push(Step {
            read: alone(letter).into_owned(),
            name: if is_deterministic { names.collect() } else { board::set(names) },
            states: before.iter().map(|&state| state as usize).collect(),
            edges,
            accepts: states.iter().any(|&state| automaton.is_final[state as usize]),
            last_accepting: None,
        });
    });
    let last = steps.last().map_or("∅", |step| &step.name);
    let reason = match &stop {
        Some(letter) => format!("no move from {last} on {letter}"),
        None => format!("in {last}, {}", if is_accepted { "accepting" } else { "not accepting" }),
    };
    let (title, taken) = (visible(board::word(word)).into_owned(), steps.len() - 1);
    (
        Walk {
            picture,
            branch: None,
            title,
            steps,
            taken,
            deciding: taken,
            stop,
            verdict: vec![("Stops", reason), ("Result", verdict(is_accepted).into())],
        },
        is_accepted,
    )
}
