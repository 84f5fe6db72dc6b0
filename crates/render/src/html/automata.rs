//! The automaton pane: pictures, and the walks that are stepped through on them.

use super::data::Data;
use super::document::too_large;
use crate::graph::Graph;
use crate::page::{Format, Page};
use crate::text::markup;
use pl0c_analysis::{Failure, Outcome};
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

/// A picture with its caption, or the reason why it cannot be drawn.
#[derive(Clone)]
pub struct Figure {
    html: String,
    /// If it is a part of another picture, the places there of its nodes and of its edges.
    in_whole: Value,
}

impl Figure {
    pub fn of(graph: &Graph, caption: &str) -> Outcome<Figure> {
        let mut svg = Vec::new();
        let body = match graph.write(&mut Page::plain(&mut svg, Format::Svg)) {
            Err(Failure::Usage(why)) => format!("<p class=\"empty\">There is no picture: {}.</p>", markup(&why)),
            written => written.map(|()| String::from_utf8_lossy(&svg).into_owned())?,
        };
        let html = format!("<figure hidden><figcaption>{}</figcaption>\n{body}</figure>\n", markup(caption));
        Ok(Figure { html, in_whole: Value::Null })
    }

    /// Of some of the nodes of `whole`, whose places there are `nodes`.
    pub fn of_part(whole: &Graph, nodes: &[usize], graph: &Graph, caption: &str) -> Outcome<Figure> {
        let edges = Vec::from_iter(graph.edges.iter().map(|edge| whole.edge_between(nodes[edge.from], nodes[edge.to])));
        Ok(Figure { in_whole: json!([nodes, edges]), ..Figure::of(graph, caption)? })
    }
}

#[derive(Default)]
pub struct Automata {
    figures: Vec<Figure>,
    /// As the items of a JSON list, which take a small part of the memory of their values.
    walks: String,
    walk_count: usize,
    steps: usize,
}

impl Automata {
    /// Returns its place.
    pub fn add_figure(&mut self, figure: Figure) -> usize {
        self.figures.push(figure);
        self.figures.len() - 1
    }

    /// Counts the work on a walk. Text that is given back is read again, so without a limit it could take quadratic time.
    pub fn count_steps(&mut self, steps: usize) -> Outcome<()> {
        self.steps += steps;
        if self.steps > MAX_STEPS { Err(too_large(MAX_STEPS, "steps of its automaton")) } else { Ok(()) }
    }

    /// Returns its place.
    pub fn add_walk(&mut self, walk: Walk) -> Outcome<usize> {
        let Walk { picture, branch, title, steps, taken, deciding, stop, verdict } = walk;
        self.count_steps(steps.iter().map(|step| step.states.len().max(1)).sum())?;
        let step =
            |own: Step| json!([own.read, own.name, own.states, own.edges, u8::from(own.accepts), own.last_accepting]);
        let steps = Vec::from_iter(steps.into_iter().map(|own| step(own).to_string())).join(",");
        let head = json!({"picture": picture, "branch": branch, "title": title, "taken": taken, "deciding": deciding, "stop": stop, "verdict": verdict});
        let separator = if self.walk_count == 0 { "" } else { "," };
        self.walks += &format!("{separator}{{\"steps\":[{steps}],{}", &head.to_string()[1..]);
        self.walk_count += 1;
        Ok(self.walk_count - 1)
    }

    /// Adds the walks to `data`, and returns the figures.
    pub fn finish(self, data: &mut Data) -> Vec<String> {
        let (figures, parts): (_, Vec<Value>) = self.figures.into_iter().map(|own| (own.html, own.in_whole)).unzip();
        data.values("parts", parts.into_iter());
        data.items("walks", &self.walks);
        figures
    }
}
