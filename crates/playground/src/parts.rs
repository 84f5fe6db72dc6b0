//! The parts of a view as the script shows them, each with the command that prints the same.

use crate::catalogue::{Part, Shape};
use crate::commands::{Command, Limited, MAX_OUTPUT};
use crate::positions::Positions;
use crate::problems::Problems;
use crate::work::Work;
use pl0c_render::html::Panes;
use pl0c_render::text::markup_with_tabs;
use serde_json::{Value, json};

const NO_RESULT: &str = "There is no result, because of the problem that is listed under the texts.";

fn heading(part: &Part, work: &Work, command: &Result<Command, String>) -> Value {
    let extension = match part.shape {
        Shape::Panes => "html",
        Shape::Picture => "svg",
        Shape::Report => "txt",
        Shape::File(extension) => extension,
    };
    let (line, notes) = command.as_ref().map_or_else(|lack| (String::new(), &**lack), |command| (command.line(), ""));
    json!({"title": part.title, "command": line, "name": format!("{}-{}.{extension}", work.tab.id, work.view.id), "notes": notes})
}

pub fn of_command(part: &Part, work: &Work, problems: &mut Problems) -> Value {
    let command = Command::of(part.command, work);
    let mut shown = heading(part, work, &command);
    let Ok(command) = command else { return shown };
    let (mut out, is_styled) = (Vec::new(), part.shape == Shape::Report);
    let remarks =
        command.run(work, if is_styled { &["--color=always"] } else { &[] }, &mut Limited::new(&mut out, MAX_OUTPUT));
    problems.add_all(remarks.diagnostics);
    // Exit code 2 says that what was printed is no result.
    if out.is_empty() || remarks.exit_code == 2 {
        let notes = if remarks.notes.is_empty() && remarks.exit_code > 0 { NO_RESULT } else { &remarks.notes };
        shown["notes"] = notes.into();
        return shown;
    }
    let printed = String::from_utf8_lossy(&out).into_owned();
    let (html, text) = match part.shape {
        Shape::Report => styled(&printed),
        Shape::Picture => (printed.clone(), printed),
        _ => (format!("<pre>{}</pre>", lines(&printed)), printed),
    };
    (shown["html"], shown["text"], shown["notes"]) = (html.into(), text.into(), remarks.notes.into());
    shown
}

pub fn of_panes(part: &Part, work: &Work, panes: Option<&Panes>) -> Value {
    let command = Command::of(part.command, work);
    let mut shown = heading(part, work, &command);
    let (Ok(_), Some(panes)) = (&command, panes) else {
        shown["notes"] = command.err().unwrap_or(NO_RESULT.into()).into();
        return shown;
    };
    // The editor of this text takes the place of the source pane.
    let linked = work.linked_text();
    let places = linked.map(|(_, source)| {
        let positions = Positions::of(&source.text);
        Value::from_iter(panes.pieces.iter().flat_map(|&(span, _)| positions.of_span(span)))
    });
    let lists = panes.lists.iter().filter(|list| list.id != "source");
    let lists = lists.map(|list| json!({"id": list.id, "frame": list.frame(), "groups": list.groups}));
    shown["panes"] =
        json!({"layout": panes.layout(), "summary": panes.summary, "text": linked.map(|(text, _)| text.id)});
    let own = &mut shown["panes"];
    (own["lists"], own["figures"]) = (lists.collect(), panes.figures.as_slice().into());
    (own["data"], own["places"]) = (panes.data.as_str().into(), places.into());
    shown
}

/// `text` as HTML, with its tabs and line ends.
fn lines(text: &str) -> String {
    Vec::from_iter(text.split('\n').map(markup_with_tabs)).join("\n")
}

/// Text with a terminal's colours, as HTML and without them. A user's own escapes were made visible when it was printed.
fn styled(printed: &str) -> (String, String) {
    let (mut html, mut text) = ("<pre>".to_owned(), String::new());
    for (place, piece) in printed.split("\x1b[").enumerate() {
        let (style, own) = piece.split_once('m').filter(|_| place > 0).unwrap_or(("", piece));
        let [open, close] = match style {
            "1" => ["<b>", "</b>"],
            "2" => ["<i>", "</i>"],
            "36" => ["<em>", "</em>"],
            _ => ["", ""],
        };
        html.extend([open, &lines(own), close]);
        text += own;
    }
    (html + "</pre>", text)
}
