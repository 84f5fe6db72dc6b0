//! Arguments that several commands take.

use crate::commands::WordLimits;
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use pl0c_grammar::Target;
use pl0c_scanner_gen::Limits;
use pl0c_source::has_extension;
use std::path::Path;

/// The parser of an option that takes one of these names. Each has its help, which may be empty, and its meaning.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: &[(&'static str, &'static str, T)],
) -> impl TypedValueParser<Value = T> + use<T> {
    let described = |&(name, help, _): &(&'static str, &'static str, T)| match help {
        "" => PossibleValue::new(name),
        _ => PossibleValue::new(name).help(help),
    };
    let choices = choices.to_vec();
    PossibleValuesParser::new(choices.iter().map(described)).try_map(move |name| {
        choices.iter().find(|choice| choice.0 == name).map(|choice| choice.2).ok_or("no such value")
    })
}

/// `--max-states`, for the commands that build automata.
#[derive(Args, Clone, Copy)]
pub struct MaxStates {
    /// Refuse to build a DFA with more than N states; above the default, the other size limits grow with it
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::DEFAULT_STATES)]
    max_states: usize,
}

impl MaxStates {
    pub fn limits(self) -> Limits {
        Limits::states(self.max_states)
    }
}

#[derive(Args)]
pub struct WordsArgs {
    /// List at most N words [default: 20, or all up to --max-length]
    #[arg(long, value_name = "N")]
    max: Option<usize>,
    /// List no word longer than N
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
}

impl WordsArgs {
    pub fn limits(&self) -> WordLimits {
        let most = self.max.unwrap_or(if self.max_length.is_some() { usize::MAX } else { 20 });
        WordLimits { most, longest: self.max_length.unwrap_or(usize::MAX) }
    }
}

/// The language of emitted code.
#[derive(clap::Args)]
pub struct TargetArg {
    /// Which language [default: `c` if the output ends in .c, .h, .cc or .cpp; else `rust`]
    #[arg(long, value_parser = one_of(&[("rust", "", Target::Rust), ("c", "", Target::C)]))]
    language: Option<Target>,
}

impl TargetArg {
    pub fn language(self, output: Option<&Path>) -> Target {
        let is_c = output.is_some_and(|path| has_extension(path, super::foreign::C_EXTENSIONS));
        self.language.unwrap_or(if is_c { Target::C } else { Target::Rust })
    }
}
