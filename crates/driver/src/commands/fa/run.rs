//! `pl0c fa run`

use super::bench::Bench;
use pl0c_analysis::Outcome;
use pl0c_automata::{Automaton, Configuration, Fate, RunTree};
use pl0c_render::Format;
use pl0c_render::board::{self, Board};
use pl0c_render::graph::Graph;
use pl0c_render::html::Panes;
use pl0c_render::tree::{self, Label, Outline};
use serde_json::{Value, json};

const MAX_BACKTRACKING: usize = 1_000_000;
/// When the whole tree is to be shown.
const MAX_TREE: usize = 10_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    /// Keep the set of all possible states
    Sets,
    /// Try each run in turn
    Backtrack,
}

/// The state, and the rest of the word.
type Step<'a> = (String, &'a str);

impl Bench<'_, '_> {
    pub(super) fn run(&mut self, src: &str, words: &[String], method: Method) -> Outcome {
        let operand = self.operand(src)?;
        let alphabet = self.alphabet(&[&operand], Some(words))?;
        let automaton = self.build(operand, &alphabet)?;
        let is_drawn = matches!(self.console.format(), Format::Dot | Format::Svg);
        let is_shown = self.options.steps || is_drawn;
        let words = Vec::from_iter(words.iter().map(|word| board::typed_word(word, &automaton.alphabet)));
        if self.console.format() == Format::Html {
            if method == Method::Backtrack {
                self.console
                    .note("the page shows sets of states; `--format svg` draws the runs of `--method backtrack`")?;
            }
            let (panes, all_accepted) = Panes::of_words(src, &automaton, &words)?;
            return Ok(panes.write_page(self.console.out).map(|()| all_accepted.into())?);
        }
        if is_shown {
            board::check_lengths(&words)?;
        }
        let (mut all_accepted, mut graph) = (true, Graph::of_trees(self.console.format()));
        for word in words {
            self.board = Board::new(self.options.steps);
            let tree = match method == Method::Backtrack || is_drawn {
                true => {
                    Some(automaton.backtrack(word, is_shown, if is_shown { MAX_TREE } else { MAX_BACKTRACKING })?)
                }
                false => None,
            };
            let (accepted, steps) = match &tree {
                Some(tree) => {
                    let run = tree.accepting_run();
                    (
                        run.is_some(),
                        run.into_iter()
                            .flatten()
                            .map(|node| (automaton.name(node.state).into(), &word[node.read..]))
                            .collect(),
                    )
                }
                None => by_sets(&automaton, word, is_shown),
            };
            all_accepted &= accepted;
            let runs = tree.as_ref().filter(|_| is_shown).map(|tree| Runs::new(&automaton, word, tree));
            match &runs {
                Some(runs) if is_drawn => {
                    runs.roots.iter().try_for_each(|&root| tree::add_to_graph(&mut graph, runs, root))?
                }
                _ => self.write_run(&automaton, word, accepted, &steps, runs.as_ref())?,
            }
        }
        if is_drawn {
            graph.write(&mut self.console.page())?;
        }
        Ok(all_accepted.into())
    }

    fn write_run(
        &mut self,
        automaton: &Automaton,
        word: &str,
        accepted: bool,
        steps: &[Step],
        runs: Option<&Runs>,
    ) -> Outcome<()> {
        if let Some(runs) = runs {
            for &root in &runs.roots {
                tree::lines(runs, root)?.into_iter().for_each(|line| self.board.line("Tree of runs", || line));
            }
        }
        let title = if runs.is_some() { "An accepting run" } else { "Configurations" };
        self.board.chain(title, "⊢", steps.iter().map(|(state, rest)| format!("({state}, {})", board::word(rest))));
        if self.console.is_json() {
            let mut result = json!({"word": word, "accepted": accepted});
            if self.options.steps {
                result["configurations"] =
                    Value::from_iter(steps.iter().map(|(state, rest)| json!({"state": state, "input": rest})));
            }
            return self.write_json(result);
        }
        self.console.steps(&self.board)?;
        let foreign = word
            .chars()
            .find(|letter| automaton.alphabet.binary_search(letter).is_err())
            .map_or(String::new(), |letter| format!(" (`{letter}` is not in the alphabet)"));
        Ok(self.console.page().line(&format!(
            "{}: {}{foreign}",
            board::word(word),
            if accepted { "accepted" } else { "rejected" }
        ))?)
    }
}

fn by_sets<'a>(automaton: &Automaton, word: &'a str, is_shown: bool) -> (bool, Vec<Step<'a>>) {
    if !is_shown {
        return (automaton.accepts(word, |_, _| {}), Vec::new());
    }
    let (split, is_deterministic, mut steps) = (automaton.letter_by_letter(), automaton.is_deterministic(), Vec::new());
    let accepted = split.accepts(word, |read, states| {
        let mut names = states.iter().map(|&state| split.name(state));
        steps.extend(
            if is_deterministic { names.next().map(String::from) } else { Some(board::set(names)) }
                .map(|state| (state, &word[read..])),
        );
    });
    (accepted, steps)
}

/// The tree of runs as the tree printer sees it.
struct Runs<'a> {
    automaton: &'a Automaton,
    word: &'a str,
    nodes: &'a [Configuration],
    children: Vec<Vec<usize>>,
    roots: Vec<usize>,
}

impl<'a> Runs<'a> {
    fn new(automaton: &'a Automaton, word: &'a str, tree: &'a RunTree) -> Runs<'a> {
        let (mut children, mut roots) = (vec![Vec::new(); tree.0.len()], Vec::new());
        tree.0
            .iter()
            .enumerate()
            .for_each(|(place, node)| node.parent.map_or(&mut roots, |parent| &mut children[parent]).push(place));
        Runs { automaton, word, nodes: &tree.0, children, roots }
    }
}

impl Outline for Runs<'_> {
    type Node = usize;

    fn label(&self, node: usize) -> Label {
        let node = &self.nodes[node];
        let fate = match node.fate {
            Fate::Continues => "",
            Fate::Accepts => " accepts",
            Fate::Stuck if node.read == self.word.len() => " not final",
            Fate::Stuck => " stuck",
            Fate::Loops => " loops",
        };
        Label {
            kind: "",
            detail: format!("({}, {}){fate}", self.automaton.name(node.state), board::word(&self.word[node.read..])),
            terse: true,
        }
    }

    fn children(&self, node: usize, children: &mut Vec<(&'static str, usize)>) {
        children.extend(self.children[node].iter().map(|&child| ("", child)));
    }
}
