//! The colours of the texts. A program or a sample gets those of its own scanner, and the others those of `colours/`.

use crate::catalogue::{Holds, Text};
use crate::positions::Positions;
use crate::work::Work;
use pl0c_diagnostic::{Diagnostics, Span};
use pl0c_render::html::Panes;
use pl0c_scanner_gen::runtime::{Scanner, Tables};
use pl0c_scanner_gen::{Definitions, Limits, generate};
use pl0c_source::Source;
use serde_json::{Value, json};
use std::cell::OnceCell;

/// By how the name of a text ends. In these, the name of a token is its class.
const DEFINITIONS: [(&str, &str); 5] = [
    (".tokens", include_str!("colours/definitions.tokens")),
    (".l", include_str!("colours/flex.tokens")),
    (".txt", include_str!("colours/automaton.tokens")),
    ("bnf", include_str!("colours/grammar.tokens")),
    (".toml", include_str!("colours/settings.tokens")),
];

#[derive(Default)]
pub struct Colours([OnceCell<Option<Tables>>; DEFINITIONS.len()]);

impl Colours {
    /// For each text, its `name` as a file, and its `colours` as start, end and class in one flat list.
    pub fn of_texts(&self, work: &Work, linked: Option<&Panes>) -> Value {
        let describe = |(text, source): &(&Text, Source)| {
            let pieces = match text.holds {
                Holds::Program | Holds::Sample => linked.map_or(Vec::new(), |panes| panes.pieces.clone()),
                Holds::Plain => Vec::new(),
                _ => self.scan(source).unwrap_or_default(),
            };
            let positions = Positions::of(&source.text);
            let colours = pieces.into_iter().filter(|(_, class)| !class.is_empty()).flat_map(|(span, class)| {
                let [from, to] = positions.of_span(span);
                [Value::from(from), to.into(), class.into()]
            });
            (text.id, json!({"name": source.name, "colours": Value::from_iter(colours)}))
        };
        work.files.iter().map(describe).collect()
    }

    fn scan(&self, source: &Source) -> Option<Vec<(Span, &str)>> {
        let place = DEFINITIONS.iter().position(|own| source.name.ends_with(own.0))?;
        let tables = self.0[place].get_or_init(|| build(DEFINITIONS[place].1)).as_ref()?;
        let matches = Scanner::new(tables, source.text.as_bytes()).filter(|found| found.tag != 0);
        Some(matches.map(|found| (found.into(), tables.kind(found.tag))).collect())
    }
}

fn build(text: &str) -> Option<Tables> {
    let definitions = Definitions::from_tokens(text, &mut Diagnostics::keeping(0))?;
    generate(&definitions, Limits::default()).ok().map(|generated| generated.tables)
}
