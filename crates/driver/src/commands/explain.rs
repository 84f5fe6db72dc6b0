//! `pl0c explain`: the entries of `errors.md`, of which `docs/errors.md` is a copy.

use crate::console::{Console, Status};
use crate::failure::{Failure, Outcome};
use crate::render::{table, text::Style};
use pl0c_diagnostic::quoted;

const CATALOGUE: &str = include_str!("errors.md");

#[derive(clap::Args)]
pub struct ExplainArgs {
    /// A code such as E0201; without one, all are listed
    code: Option<String>,
}

pub fn run(args: &ExplainArgs, console: &mut Console) -> Outcome {
    let mut entries = CATALOGUE.split("\n### ").skip(1).filter_map(|entry| {
        let (heading, body) = entry.split("\n## ").next()?.split_once('\n')?;
        heading.split_once(": ").map(|(code, title)| (code, title, body))
    });
    let Some(wanted) = &args.code else {
        table::write(
            console,
            &["code", "meaning"],
            &Vec::from_iter(entries.map(|(code, title, _)| [code.to_owned(), title.to_owned()])),
        )?;
        return Ok(Status::Yes);
    };
    let (code, title, body) = entries
        .find(|(code, ..)| code.eq_ignore_ascii_case(wanted))
        .ok_or_else(|| Failure::Usage(format!("there is no code {}; `pl0c explain` lists them", quoted(wanted))))?;
    console.heading(&format!("{code}: {title}"))?;
    let mut in_example = false;
    for line in body.trim_end().lines() {
        if line.starts_with("```") {
            in_example = !in_example;
        } else if in_example {
            console.styled(Style::Kind, &format!("    {line}\n"))?;
        } else {
            writeln!(console.out, "{line}")?;
        }
    }
    Ok(Status::Yes)
}
