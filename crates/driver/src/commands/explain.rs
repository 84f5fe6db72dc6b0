//! `pl0c explain`: the entries of `errors.md`.

use crate::console::Console;
use pl0c_analysis::{Failure, Outcome, Status, catalogue};
use pl0c_diagnostic::quoted;
use pl0c_render::table;
use pl0c_render::text::Style;

pub fn run(code: Option<&str>, console: &mut Console) -> Outcome {
    let mut entries = catalogue::entries();
    let Some(wanted) = code else {
        table::write(
            &mut console.page(),
            &["code", "meaning"],
            &Vec::from_iter(entries.map(|(code, title, _)| [code.to_owned(), title.to_owned()])),
        )?;
        return Ok(Status::Yes);
    };
    let (code, title, body) = entries
        .find(|(code, ..)| code.eq_ignore_ascii_case(wanted))
        .ok_or_else(|| Failure::Usage(format!("there is no code {}; `pl0c explain` lists them", quoted(wanted))))?;
    console.page().heading(&format!("{code}: {title}"))?;
    let mut in_example = false;
    for line in body.trim_end().lines() {
        if line.starts_with("```") {
            in_example = !in_example;
        } else if in_example {
            console.page().styled(Style::Kind, &format!("    {line}\n"))?;
        } else {
            writeln!(console.out, "{line}")?;
        }
    }
    Ok(Status::Yes)
}
