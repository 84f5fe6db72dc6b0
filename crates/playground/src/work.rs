//! What the user has typed and chosen in one tab. It may come from a link, so any JSON will do: what is not known is left out.

use crate::catalogue::{Holds, Tab, Text, View};
use crate::tabs::TABS;
use pl0c_analysis::config::FILE_NAME;
use pl0c_analysis::{Failure, Outcome};
use pl0c_source::Source;
use serde_json::Value;
use std::path::Path;

pub const MAX_TEXT: usize = 1 << 20;

pub struct Work {
    pub tab: &'static Tab,
    pub view: &'static View,
    fields: Value,
    /// Each text that counts as a file, under the name that commands know it by.
    pub files: Vec<(&'static Text, Source)>,
}

impl Work {
    pub fn read(json: &str) -> Work {
        let given: Value = serde_json::from_str(json).unwrap_or_default();
        let tab = TABS.iter().find(|tab| given["tab"] == tab.id).unwrap_or(&TABS[0]);
        let view = tab.views.iter().find(|view| given["view"] == view.id).unwrap_or(&tab.views[0]);
        let mut work = Work { tab, view, fields: given["fields"].clone(), files: Vec::new() };
        let counts = |text: &&Text| !text.is_optional || !work.field(text.id).trim().is_empty();
        work.files = tab.texts.iter().filter(counts).map(|text| (text, work.source(text))).collect();
        work
    }

    /// A text, or the value of a setting; empty if there is none.
    pub fn field(&self, id: &str) -> &str {
        self.fields[id].as_str().unwrap_or_default()
    }

    pub fn file(&self, id: &str) -> Option<&Source> {
        self.files.iter().find(|(text, _)| text.id == id).map(|(_, source)| source)
    }

    /// The text whose tokens the panes show, if the tab has one.
    pub fn linked_text(&self) -> Option<&(&'static Text, Source)> {
        self.files.iter().find(|(text, _)| matches!(text.holds, Holds::Program | Holds::Sample))
    }

    /// The lines of a text that are not blank.
    pub fn lines(&self, id: &str) -> Vec<String> {
        self.field(id).lines().map(str::trim).filter(|line| !line.is_empty()).map(String::from).collect()
    }

    /// The name tells the command which reader to take. It never holds anything of the user's.
    fn source(&self, text: &Text) -> Source {
        let source = Source::new("", self.field(text.id));
        let name = match text.holds {
            Holds::Program => "program.pl0".into(),
            Holds::Settings => FILE_NAME.into(),
            Holds::Definitions if source.is_flex(Path::new("")) => "scanner.l".into(),
            Holds::Definitions => "scanner.tokens".into(),
            Holds::Grammar if self.field("notation") == "ebnf" => "grammar.ebnf".into(),
            Holds::Grammar => "grammar.bnf".into(),
            Holds::Automaton | Holds::Sample | Holds::Plain => format!("{}.txt", text.id),
        };
        Source { name, ..source }
    }

    pub fn check_sizes(&self) -> Outcome<()> {
        match self.files.iter().find(|(_, source)| source.text.len() > MAX_TEXT) {
            Some((_, source)) => Err(Failure::Usage(too_large(&source.name))),
            None => Ok(()),
        }
    }
}

pub fn too_large(name: &str) -> String {
    format!("`{name}` is larger than the playground's limit of 1 MiB; the command line takes more")
}
