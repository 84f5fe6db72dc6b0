//! The path of each token through the minimal DFA, for a page.

use super::automata::{Figure, Step, Walk};
use super::document::Document;
use super::source;
use crate::graph::Graph;
use crate::scanner::Part;
use crate::text::{alone, visible};
use pl0c_analysis::definitions::Loaded;
use pl0c_analysis::program::Language;
use pl0c_analysis::{Files, Outcome};
use pl0c_diagnostic::{Span, counted, quoted};
use pl0c_lexer::LineIndex;
use pl0c_scanner_gen::runtime::{Action, Tables};
use pl0c_scanner_gen::{Limits, Picture, Stage, TracedMatch, View};
use pl0c_source::Source;
use std::collections::{HashMap, hash_map::Entry};
use std::path::Path;

/// A DFA with more states than this does not fit in its pane.
const MAX_STATES_SHOWN_WHOLE: usize = 12;

/// A move from a start state: from and to.
type FirstMove = (u32, u32);

/// The minimal DFA of token definitions, ready to show how any text is read.
///
/// Building and drawing it takes far longer than a page, so an editor keeps it from key to key.
pub struct Tracer {
    definitions: Source,
    view: View<'static>,
    picture: Picture,
    has_modes: bool,
    /// The warnings about the definitions, as HTML.
    doubts: String,
    /// What has been drawn so far: of a mode, the whole or a branch.
    figures: Figures,
}

#[derive(Default)]
struct Figures(HashMap<(String, Option<FirstMove>), Figure>);

/// One mode's picture on the page.
struct Drawn<'a> {
    part: Part<'a>,
    graph: Graph,
    place: usize,
    /// The places of the pictures of its branches.
    branches: HashMap<FirstMove, usize>,
}

impl Figures {
    fn get(
        &mut self,
        mode: &str,
        branch: Option<FirstMove>,
        draw: impl FnOnce() -> Outcome<Figure>,
    ) -> Outcome<Figure> {
        Ok(match self.0.entry((mode.into(), branch)) {
            Entry::Occupied(entry) => entry.get().clone(),
            Entry::Vacant(entry) => entry.insert(draw()?).clone(),
        })
    }
}

impl Drawn<'_> {
    fn branch(
        &mut self,
        traced: &TracedMatch,
        all_states: usize,
        figures: &mut Figures,
        document: &mut Document,
    ) -> Outcome<Option<usize>> {
        let first_move = traced.start.zip(traced.steps.first().map(|step| step.state));
        let Some((start, first)) = first_move.filter(|_| self.part.states.len() > MAX_STATES_SHOWN_WHOLE) else {
            return Ok(None);
        };
        if let Entry::Vacant(entry) = self.branches.entry((start, first)) {
            let figure = figures.get(&traced.mode, first_move, || {
                let part = self.part.branch(start, first);
                let nodes = Vec::from_iter(part.states.iter().map(|own| self.part.place_of(own.0)));
                let caption = format!("This token's branch: {} of the {all_states} states", nodes.len());
                Figure::of_part(&self.graph, &nodes, &part.graph(), &caption)
            })?;
            entry.insert(document.automata.add_figure(figure));
        }
        Ok(Some(self.branches[&(start, first)]))
    }
}

impl Tracer {
    /// Each of its pages shows the warnings that `loaded` has by now, since they put the tokens in doubt.
    pub fn new(loaded: &mut Loaded) -> Outcome<Tracer> {
        let view = View::new(&loaded.definitions, &[], loaded.limits).map_err(|refusal| loaded.too_large(refusal))?;
        Ok(Tracer {
            definitions: loaded.source.clone(),
            picture: view.picture_with_names(Stage::Minimal),
            view: view.into_owned(),
            has_modes: loaded.definitions.mode_names().nth(1).is_some(),
            doubts: source::doubts(&loaded.source, &mut loaded.diagnostics),
            figures: Figures::default(),
        })
    }

    /// For the definitions behind `language`.
    pub fn of_language(language: &Language, files: &dyn Files) -> Outcome<Tracer> {
        let diagnostics = files.new_diagnostics().allowing(language.options.allowed);
        let mut loaded = Loaded::read(&language.definitions, Limits::default(), diagnostics, files)?;
        // Building the scanner finds the warnings, and our own definitions have none.
        if language.definitions != Path::new("pl0") {
            loaded.generate()?;
        }
        Tracer::new(&mut loaded)
    }

    /// Scans the text from the mode with this number, and gives each piece of `document` its walk.
    pub(super) fn add_walks(&mut self, document: &mut Document, tables: &Tables, mode: u32) -> Outcome<()> {
        let Tracer { definitions, view, picture, has_modes, doubts, figures } = self;
        let (text, mut drawn) = (document.source.text.as_str(), HashMap::new());
        document.doubts.clone_from(doubts);
        // Most tokens are read just as an earlier one was, up to the character that ends the walk.
        let (mut known, mut last_change) = (HashMap::new(), None);
        let (in_definitions, in_text) = (LineIndex::new(&definitions.text), LineIndex::new(text));
        let (origins, changes_modes) = (Origins { definitions, text, in_definitions, in_text }, view.changes_modes());
        for traced in view.trace_from(tables, text, mode) {
            let (span, entered_by) = (Span::from(traced.found), last_change);
            last_change = if traced.next_mode == traced.mode { last_change } else { Some(span) };
            let own = match drawn.entry(traced.mode.clone()) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => {
                    let part = Part::of(picture, Some(&traced.mode));
                    let (all, graph) = (counted(picture.states.len(), "state"), part.graph());
                    let caption = match has_modes {
                        true => {
                            format!("The minimal DFA in the mode {}: {} of its {all}", traced.mode, part.states.len())
                        }
                        false => format!("The minimal DFA: {all}"),
                    };
                    let figure = figures.get(&traced.mode, None, || Figure::of(&graph, &caption))?;
                    let place = document.automata.add_figure(figure);
                    entry.insert(Drawn { place, part, graph, branches: HashMap::new() })
                }
            };
            let Ok(piece) = document.pieces.binary_search_by_key(&span, |piece| piece.span) else {
                document.automata.count_steps(traced.steps.len())?;
                continue;
            };
            let reached = traced.steps.last().map_or(span.start, |step| step.end) as usize;
            let seen = &text.as_bytes()[span.start as usize..reached];
            let stop = next_to_read(text, reached);
            let key = (own.place, traced.start, seen, stop.clone(), entered_by, traced.next_mode.clone());
            document.pieces[piece].walk = Some(match known.entry(key) {
                Entry::Occupied(entry) => document.automata.count_steps(traced.steps.len()).map(|()| *entry.get())?,
                Entry::Vacant(entry) => {
                    let branch = own.branch(&traced, picture.states.len(), figures, document)?;
                    let mut walk = Walk { branch, ..walk(&traced, own, tables, text, stop) };
                    walk.verdict.extend(origins.rule(&traced, tables));
                    if changes_modes {
                        walk.verdict.splice(..0, origins.modes(&traced, entered_by));
                    }
                    *entry.insert(document.automata.add_walk(walk)?)
                }
            });
        }
        Ok(())
    }
}

/// What comes next in `text`, if anything. Rules of flex read bytes, so that may be the middle of a character.
fn next_to_read(text: &str, offset: usize) -> Option<String> {
    match text.get(offset..) {
        Some(rest) => rest.chars().next().map(|next| alone(&next.to_string()).into()),
        None => text.as_bytes().get(offset).map(|byte| format!("\\x{byte:02x}")),
    }
}

/// Says where the rule and the mode of a match come from.
struct Origins<'a> {
    definitions: &'a Source,
    text: &'a str,
    in_definitions: LineIndex<'a>,
    in_text: LineIndex<'a>,
}

impl Origins<'_> {
    fn rule(&self, traced: &TracedMatch, tables: &Tables) -> Option<(&'static str, String)> {
        let (pattern, number) = (traced.pattern?, tables.rule_number(traced.found.tag));
        let (line, written) = (self.in_definitions.position(pattern.start).line, self.definitions.spelling(pattern));
        Some(("Rule", visible(&format!("{number}, on line {line}: {}", quoted(written.trim_end()))).into()))
    }

    /// `entered_by` is the last match that changed the mode.
    fn modes(&self, traced: &TracedMatch, entered_by: Option<Span>) -> Vec<(&'static str, String)> {
        let since = entered_by.map_or(String::new(), |span| {
            let (at, written) =
                (self.in_text.position(span.start), &self.text[span.whole_characters(self.text).range()]);
            format!(", since {} at {}:{}", quoted(written), at.line, at.column)
        });
        let own = ("Read in mode", visible(&format!("{}{since}", traced.mode)).into());
        let next = (traced.next_mode != traced.mode).then(|| ("Changes it to", traced.next_mode.clone()));
        [own].into_iter().chain(next).collect()
    }
}

fn walk(traced: &TracedMatch, drawn: &Drawn, tables: &Tables, text: &str, stop: Option<String>) -> Walk {
    let (found, mut last) = (traced.found, "none yet".to_owned());
    let mut at = traced.start.map(|start| drawn.part.place_of(start));
    let name = traced.start.map_or("none".into(), |start| start.to_string());
    let states = at.into_iter().collect();
    let mut steps = vec![Step {
        read: String::new(),
        name,
        states,
        edges: Vec::new(),
        accepts: false,
        last_accepting: Some(last.clone()),
    }];
    for step in &traced.steps {
        let to = drawn.part.place_of(step.state);
        let edges = Vec::from_iter(at.replace(to).and_then(|from| drawn.graph.edge_between(from, to)));
        last = step.accepts.as_ref().map_or(last, |rule| format!("{}, for {rule}", step.state));
        let (name, accepts) = (step.state.to_string(), step.accepts.is_some());
        steps.push(Step {
            read: alone(&step.read).into(),
            name,
            states: vec![to],
            edges,
            accepts,
            last_accepting: Some(last.clone()),
        });
    }
    let [taken, given_back] = traced.texts(text);
    let rule = tables.rule_number(found.tag);
    let has_keywords = tables.tags().any(|tag| tag != rule && tables.rule_number(tag) == rule);
    let keyword = match (tables.name(found.tag), tables.kind(found.tag)) {
        _ if found.tag == rule => "not in it".into(),
        (name, kind) if name == kind => format!("found: {name}"),
        (name, kind) => format!("found: {name}, which stays {kind} unless the grammar expects it"),
    };
    let mut verdict = vec![
        ("Stops", stop.as_ref().map_or("at the end of the input".into(), |stop| format!("no move on {stop}"))),
        ("Last accepting", if found.tag == 0 { "none".into() } else { last }),
        ("Given back", if given_back.is_empty() { "nothing".into() } else { quoted(given_back) }),
    ];
    verdict.extend(has_keywords.then_some(("Keyword table", keyword)));
    let fate = if tables.action(found.tag) == Action::Skip { "skipped, as " } else { "" };
    verdict.push(("Result", format!("{fate}{}", tables.kind(found.tag))));
    let title = visible(&format!("{} {}", tables.kind(found.tag), quoted(taken))).into_owned();
    let taken = if found.tag == 0 { 0 } else { traced.steps.partition_point(|step| step.end <= found.end) };
    let deciding = steps.iter().rposition(|step| step.accepts).filter(|_| found.tag != 0).unwrap_or(0);
    Walk { picture: drawn.place, branch: None, title, steps, taken, deciding, stop, verdict }
}
