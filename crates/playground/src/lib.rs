//! What the playground shows. Its script sends the user's work as JSON, and gets pieces of HTML back.
//!
//! Nearly every view is a command of `pl0c`, run on the texts in memory. The linked panes come straight from the
//! libraries, so that their scanner can be kept from key to key.
//!
//! ```
//! let work = r#"{"tab": "automaton", "view": "compare", "fields": {"first": "a*", "second": "a+a*"}}"#;
//! let answer = pl0c_playground::Playground::default().answer(work);
//! assert_eq!(answer["parts"][0]["command"], "pl0c fa equal first.txt second.txt --steps");
//! assert!(answer["parts"][0]["text"].as_str().unwrap().ends_with("equal\n"));
//! ```

mod catalogue;
mod colours;
mod commands;
mod examples;
#[cfg(target_arch = "wasm32")]
mod exports;
mod opening;
mod panes;
mod parts;
mod positions;
mod problems;
mod tabs;
mod work;

pub use catalogue::catalogue;
pub use opening::open;

use catalogue::Shape;
use commands::{Command, Limited};
use problems::Problems;
use serde_json::{Value, json};
use std::io::{self, Write};
use work::Work;

/// What is kept from one answer to the next. No answer depends on it.
#[derive(Default)]
pub struct Playground {
    scanners: panes::Scanners,
    colours: colours::Colours,
}

impl Playground {
    /// All that is shown for `work`: the colours of its texts, their problems, and the parts of its view.
    pub fn answer(&mut self, work: &str) -> Value {
        let work = Work::read(work);
        let mut problems = Problems::new(&work);
        if let Err(refusal) = work.check_sizes() {
            problems.add_failure(refusal);
            return json!({"texts": {}, "parts": [], "problems": problems.finish()});
        }
        let linked = self.scanners.panes(&work, &mut problems);
        let texts = self.colours.of_texts(&work, linked.as_ref());
        let show = |part: &catalogue::Part| match part.shape {
            Shape::Panes => parts::of_panes(part, &work, linked.as_ref()),
            _ => parts::of_command(part, &work, &mut problems),
        };
        let parts = Value::from_iter(work.view.parts.iter().map(show));
        for check in work.tab.checks.iter().filter_map(|check| Command::of(check, &work).ok()) {
            problems.add_all(check.run(&work, &[], &mut io::sink()).diagnostics);
        }
        let mut answer = json!({"problems": problems.finish()});
        (answer["texts"], answer["parts"]) = (texts, parts);
        answer
    }
}

/// Does what a button asks: `run`, `fix`, or `page` for the linked panes as a file. What that prints goes to `out`.
pub fn perform(work: &str, action: &str, out: &mut dyn Write) -> Value {
    let work = Work::read(work);
    let (template, limit) = match action {
        "run" => (tabs::RUN, commands::MAX_RUN_OUTPUT),
        "fix" => (tabs::FIX, commands::MAX_OUTPUT),
        _ => (work.view.parts[0].command, usize::MAX),
    };
    let mut problems = Problems::new(&work);
    match Command::of(template, &work) {
        Ok(command) => {
            let remarks = command.run(&work, &[], &mut Limited::new(out, limit));
            problems.add_all(remarks.diagnostics);
            json!({"code": remarks.exit_code, "notes": remarks.notes, "problems": problems.finish()})
        }
        Err(lack) => json!({"code": 2, "notes": lack, "problems": []}),
    }
}
