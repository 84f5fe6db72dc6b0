//! Listing a language, for `fa words` and `grammar words`.

use crate::console::Console;
use pl0c_analysis::{Outcome, Status};
use pl0c_render::board;
use serde_json::{Value, json};

/// How many words to list, and of what length.
pub struct WordLimits {
    pub most: usize,
    pub longest: usize,
}

/// A word within a sentence.
pub fn described(word: &str) -> String {
    if word.is_empty() { "the empty word ε".into() } else { format!("`{word}`") }
}

pub fn write(console: &mut Console, words: &[String], is_all: bool, warnings: Vec<Value>) -> Outcome {
    if console.is_json() {
        console.json(&json!({"words": words, "complete": is_all, "diagnostics": warnings}))?;
        return Ok(Status::Yes);
    }
    words.iter().try_for_each(|word| console.page().line(board::word(word)))?;
    if words.is_empty() && is_all {
        console.note("the language is empty")?;
    } else if !is_all && console.settings.to_terminal {
        console.note("there are more; `--max` and `--max-length` say how many to list")?;
    }
    Ok(Status::Yes)
}
