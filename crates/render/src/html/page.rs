//! The panes as one page that needs no server.

use super::{Layout, List, Panes};
use crate::json::harmless;
use crate::text::markup;
use std::borrow::Cow;
use std::io::{self, Write};

/// The modules of the script, each after those that it imports.
const MODULES: [&str; 5] = [
    include_str!("elements.js"),
    include_str!("rows.js"),
    include_str!("stepping.js"),
    include_str!("linking.js"),
    include_str!("page.js"),
];

impl Panes {
    /// The class of the element around the panes, which arranges them.
    pub fn layout(&self) -> &'static str {
        match self.layout {
            Layout::Program => "program",
            Layout::Scanner => "scanner",
            Layout::Words => "words",
        }
    }

    /// Writes the whole page.
    pub fn write_page(&self, out: &mut dyn Write) -> io::Result<()> {
        for (place, part) in include_str!("page.html").split('@').enumerate() {
            let text: Cow<str> = match part {
                _ if place % 2 == 0 => part.into(),
                "NAME" => markup(&self.name),
                "SUMMARY" => self.summary.as_str().into(),
                "KIND" => self.layout().into(),
                "STYLE" => include_str!("page.css").into(),
                "SCRIPT" => script().into(),
                "DOUBTS" => self.doubts.as_str().into(),
                "PANES" => self.lists.iter().map(List::html).collect(),
                "AUTOMATON" => {
                    let figures = self.figures.concat().replacen("<figure hidden>", "<figure>", 1);
                    include_str!("automaton.html").replace("@PICTURES@", &figures).into()
                }
                // Inside a script, `<` alone could start its end tag.
                _ => harmless(self.data.replace('<', "\\u003c")).into(),
            };
            out.write_all(text.as_bytes())?;
        }
        Ok(())
    }
}

/// The modules as one, since the page may load nothing.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    lines.filter(|line| !line.starts_with("import ")).collect()
}
