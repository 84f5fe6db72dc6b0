//! Listing a language, for `fa words` and `grammar words`.

use crate::cli::TextOrJson;
use crate::console::{Console, Status};
use crate::failure::Outcome;
use crate::render::board;
use serde_json::{Value, json};

#[derive(clap::Args)]
pub struct WordsArgs {
    /// List at most N words [default: 20, or all up to --max-length]
    #[arg(long, value_name = "N")]
    max: Option<usize>,
    /// List no word longer than N
    #[arg(long, value_name = "N")]
    pub max_length: Option<usize>,
    #[command(flatten)]
    pub output: TextOrJson,
}

impl WordsArgs {
    pub fn most(&self) -> usize {
        self.max.unwrap_or(if self.max_length.is_some() { usize::MAX } else { 20 })
    }
}

pub fn write(console: &mut Console, words: &[String], is_all: bool, warnings: Vec<Value>) -> Outcome {
    if console.is_json() {
        console.json(&json!({"words": words, "complete": is_all, "diagnostics": warnings}))?;
        return Ok(Status::Yes);
    }
    words.iter().try_for_each(|word| console.line(board::word(word)))?;
    if words.is_empty() && is_all {
        console.note("the language is empty")?;
    } else if !is_all && console.settings.to_terminal {
        console.note("there are more; `--max` and `--max-length` say how many to list")?;
    }
    Ok(Status::Yes)
}
