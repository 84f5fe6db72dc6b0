//! What a tab is made of, and all tabs as the script gets them.

use crate::tabs::TABS;
use serde_json::{Value, json};

pub struct Tab {
    pub id: &'static str,
    pub title: &'static str,
    /// The first is the main one.
    pub texts: &'static [Text],
    pub options: &'static [Setting],
    pub views: &'static [View],
    /// Commands that run for their diagnostics alone, whatever the view.
    pub checks: &'static [&'static str],
    /// The tab opens on the first.
    pub examples: &'static [Example],
}

/// An editor. Commands see it as a file.
pub struct Text {
    pub id: &'static str,
    pub title: &'static str,
    pub holds: Holds,
    /// What it says while it is empty.
    pub hint: &'static str,
    /// Whether an empty one counts as no file.
    pub is_optional: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    Program,
    Settings,
    Definitions,
    Automaton,
    Grammar,
    /// A text for the tab's token definitions.
    Sample,
    Plain,
}

/// A menu, or a line to type in.
pub struct Setting {
    pub id: &'static str,
    pub title: &'static str,
    pub values: Values,
}

pub enum Values {
    /// Each value, its label, and its words in a command. The first is the default.
    OneOf(&'static [(&'static str, &'static str, &'static str)]),
    /// Any text, which goes after this flag.
    AfterFlag(&'static str),
}

pub struct View {
    pub id: &'static str,
    pub title: &'static str,
    pub parts: &'static [Part],
}

/// What one command prints.
pub struct Part {
    pub title: &'static str,
    pub shape: Shape,
    /// As [`crate::commands::Command::of`] reads it.
    pub command: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Panes,
    Picture,
    /// Text with headings in bold.
    Report,
    /// Text that is exactly what a file with this extension would hold.
    File(&'static str),
}

pub struct Example {
    pub title: &'static str,
    pub view: &'static str,
    /// Texts and settings, by their ids.
    pub fields: &'static [(&'static str, &'static str)],
}

/// Every tab with its texts, settings, views and examples.
pub fn catalogue() -> Value {
    TABS.iter().map(describe).collect()
}

fn describe(tab: &Tab) -> Value {
    let text = |own: &Text| json!({"id": own.id, "title": own.title, "hint": own.hint, "isOptional": own.is_optional});
    let setting = |own: &Setting| {
        let values = if let Values::OneOf(values) = own.values { values } else { &[] };
        json!({"id": own.id, "title": own.title, "values": Value::from_iter(values.iter().map(|own| json!([own.0, own.1])))})
    };
    let view = |own: &View| {
        let is_used = |id: &&str| own.parts.iter().any(|part| part.command.contains(&format!("[{id}]")));
        json!({"id": own.id, "title": own.title, "options": Value::from_iter(tab.options.iter().map(|own| own.id).filter(is_used))})
    };
    let example = |own: &Example| {
        let fields = Value::from_iter(own.fields.iter().copied());
        json!({"title": own.title, "work": {"tab": tab.id, "view": own.view, "fields": fields}})
    };
    json!({
        "id": tab.id,
        "title": tab.title,
        "texts": Value::from_iter(tab.texts.iter().map(text)),
        "options": Value::from_iter(tab.options.iter().map(setting)),
        "views": Value::from_iter(tab.views.iter().map(view)),
        "examples": Value::from_iter(tab.examples.iter().map(example)),
    })
}
