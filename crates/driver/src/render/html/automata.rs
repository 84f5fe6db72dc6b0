//! The automaton pane: pictures, and the walks that are stepped through on them.

use super::{Document, too_large};
use crate::analysis::{Failure, Outcome};
use crate::render::graph::Graph;
use crate::render::page::{Format, Page};
use crate::render::text::markup;
use serde_json::{Value, json};

/// Over all walks.
const MAX_STEPS: usize = 2_000_000;

/// Where an automaton is after one more character.
pub struct Step {
    /// Empty at the start.
    pub read: String,
    /// As they are named in the text.
    pub name: String,
    /// Places among the nodes and the edges of the picture.
    pub states: Vec<usize>,
    pub edges: Vec<usize>,
    pub accepts: bool,
    /// For a scanner, the last accepting state so far.
    pub last_accepting: Option<String>,
}

pub struct Walk {
    pub picture: usize,
    /// A smaller picture that has all of this walk.
    pub branch: Option<usize>,
    pub title: String,
    /// The first is the start.
    pub steps: Vec<Step>,
    /// How many characters are kept; the others are given back.
    pub taken: usize,
    /// The step whose state decides the result. With trailing context, that lies past what is kept.
    pub deciding: usize,
    /// The character that ended it, if one did.
    pub stop: Option<String>,
    /// What is known at the end, as titles and texts.
    pub verdict: Vec<(&'static str, String)>,
}

#[derive(Default)]
pub(super) struct Automata {
    pictures: Vec<String>,
    /// By picture: if it is a part of another, the places there of its nodes and of its edges.
    parts: Vec<Value>,
    /// As JSON, which takes a small part of the memory of its values.
    walks: Vec<String>,
    steps: usize,
}

impl Document<'_> {
    /// Adds a picture, or the reason why it cannot be drawn, and returns its place.
    pub fn picture(&mut self, graph: &Graph, caption: &str) -> Outcome<usize> {
        let mut svg = Vec::new();
        let body = match graph.write(&mut Page::plain(&mut svg, Format::Svg)) {
            Err(Failure::Usage(why)) => format!("<p class=\"empty\">There is no picture: {}.</p>", markup(&why)),
            written => written.map(|()| String::from_utf8_lossy(&svg).into_owned())?,
        };
        let hidden = if self.automata.pictures.is_empty() { "" } else { " hidden" };
        self.automata
            .pictures
            .push(format!("<figure{hidden}><figcaption>{}</figcaption>\n{body}</figure>\n", markup(caption)));
        self.automata.parts.push(Value::Null);
        Ok(self.automata.pictures.len() - 1)
    }

    /// Adds a picture of some of the nodes of `whole`, whose places there are `nodes`.
    pub fn part_of(&mut self, whole: &Graph, nodes: &[usize], graph: &Graph, caption: &str) -> Outcome<usize> {
        let place = self.picture(graph, caption)?;
        let edges = Vec::from_iter(graph.edges.iter().map(|edge| whole.edge_between(nodes[edge.from], nodes[edge.to])));
        self.automata.parts[place] = json!([nodes, edges]);
        Ok(place)
    }

    /// Counts the work on a walk. Text that is given back is read again, so without a limit it could take quadratic time.
    pub fn count_steps(&mut self, steps: usize) -> Outcome<()> {
        self.automata.steps += steps;
        if self.automata.steps > MAX_STEPS { Err(too_large(MAX_STEPS, "steps of its automaton")) } else { Ok(()) }
    }

    /// Adds a walk, and returns its place.
    pub fn walk(
        &mut self,
        Walk { picture, branch, title, steps, taken, deciding, stop, verdict }: Walk,
    ) -> Outcome<usize> {
        self.count_steps(steps.iter().map(|step| step.states.len().max(1)).sum())?;
        let step =
            |own: Step| json!([own.read, own.name, own.states, own.edges, u8::from(own.accepts), own.last_accepting]);
        let steps = Vec::from_iter(steps.into_iter().map(|own| step(own).to_string())).join(",");
        let head = json!({"picture": picture, "branch": branch, "title": title, "taken": taken, "deciding": deciding, "stop": stop, "verdict": verdict});
        let walks = &mut self.automata.walks;
        walks.push(format!("{{\"steps\":[{steps}],{}", &head.to_string()[1..]));
        Ok(walks.len() - 1)
    }
}

impl Automata {
    pub fn pictures(&self) -> String {
        self.pictures.concat()
    }

    /// The keys `parts` and `walks` of the page's data, in pieces.
    pub fn data(&self) -> impl Iterator<Item = String> {
        let walks =
            self.walks.iter().enumerate().map(|(place, walk)| [if place == 0 { "" } else { "," }, walk].concat());
        [format!("\"parts\":{},\"walks\":[", json!(self.parts))].into_iter().chain(walks).chain(["]".into()])
    }
}
