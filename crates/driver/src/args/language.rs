//! The flags that choose the language, for the commands that read programs.

use super::values::one_of;
use crate::commands::{LanguageFlags, SettingsFile};
use crate::console::Setup;
use encoding_rs::Encoding;
use pl0c_analysis::config::{self, Config, HASH_MEANINGS, LEVELS, LINT_LEVELS};
use pl0c_analysis::template::Template;
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_lexer::HashMeaning;
use pl0c_parser::{Lints, Std};
use pl0c_render::Format;
use pl0c_render::token_list::View;
use pl0c_source::Source;
use std::path::PathBuf;

const LANGUAGE: &str = "The language";
const WARNINGS: &str = "Warnings";

#[derive(clap::Args)]
pub struct LanguageArgs {
    /// The level of the language
    #[arg(long, value_name = "LEVEL", value_parser = one_of(LEVELS), help_heading = LANGUAGE)]
    std: Option<Std>,
    /// The same as --std wirth
    #[arg(long, conflicts_with = "std", help_heading = LANGUAGE)]
    strict: bool,
    /// Make each warning an error, lints aside
    #[arg(long, help_heading = WARNINGS)]
    deny_warnings: bool,
    /// What becomes of likely bugs in a legal program [default: warn]
    #[arg(long, value_name = "LEVEL", value_parser = one_of(LINT_LEVELS), help_heading = WARNINGS)]
    lints: Option<Lints>,
    /// What `#` means, if the first one in the file should not decide
    #[arg(long, value_name = "MEANING", value_parser = one_of(HASH_MEANINGS), help_heading = LANGUAGE)]
    hash: Option<HashMeaning>,
    /// Scan with these token definitions; to parse, their names must be PL/0's
    #[arg(long, value_name = "DEFS", help_heading = LANGUAGE)]
    lexer: Option<PathBuf>,
    /// Take the settings from this file, and from no pl0c.toml
    #[arg(long, value_name = "FILE", conflicts_with = "no_config", help_heading = LANGUAGE)]
    config: Option<PathBuf>,
    /// Ignore any pl0c.toml
    #[arg(long, help_heading = LANGUAGE)]
    no_config: bool,
}

impl LanguageArgs {
    pub fn flags(self, encoding: Option<&'static Encoding>) -> LanguageFlags {
        let config = Config {
            std: if self.strict { Some(Std::Wirth) } else { self.std },
            hash: self.hash,
            lexer: self.lexer,
            encoding,
            lints: self.lints,
            deny_warnings: self.deny_warnings.then_some(true),
            ..Config::default()
        };
        let unnamed = if self.no_config { SettingsFile::None } else { SettingsFile::Nearest };
        LanguageFlags { config, file: self.config.map_or(unnamed, SettingsFile::Named), template: None }
    }
}

/// The language, for a command that takes folders of programs.
#[derive(clap::Args)]
pub struct FolderArgs {
    #[command(flatten)]
    language: LanguageArgs,
    /// In a folder, take the files that end in .EXT; may be repeated [default: pl0]
    #[arg(long, value_name = "EXT", value_parser = config::extension)]
    extension: Vec<String>,
}

impl FolderArgs {
    pub fn flags(self, template: &TemplateArg, encoding: Option<&'static Encoding>) -> Outcome<LanguageFlags> {
        let mut flags = LanguageFlags { template: template.read()?, ..self.language.flags(encoding) };
        flags.config.extensions = Some(self.extension).filter(|given| !given.is_empty());
        Ok(flags)
    }
}

/// A grammar in place of the parser.
#[derive(clap::Args)]
pub struct OwnGrammarArgs {
    /// Parse with this grammar; the tokens of --lexer may then have any names
    #[arg(long, value_name = "G")]
    grammar: Option<PathBuf>,
    /// With a grammar: leave punctuation and chains of single children out of the tree
    #[arg(long)]
    compact: bool,
}

impl OwnGrammarArgs {
    pub fn added_to(self, mut flags: LanguageFlags) -> LanguageFlags {
        (flags.config.grammar, flags.config.compact) = (self.grammar, self.compact.then_some(true));
        flags
    }
}

#[derive(clap::Args, Default)]
pub struct TemplateArg {
    /// Print each token as this line, such as '{line}:{column} {kind:<10} {text}'
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    template: Option<String>,
}

impl TemplateArg {
    pub fn is_given(&self) -> bool {
        self.template.is_some()
    }

    pub fn read(&self) -> Outcome<Option<Template>> {
        let faulty = |text: &str, error| Failure::input(Source::new("<template>", text), error, Status::NotDone);
        self.template.as_deref().map(|text| Template::for_line(text).map_err(|error| faulty(text, error))).transpose()
    }

    /// How tokens are shown, given whether `--count` asks for their totals.
    pub fn view(&self, count: bool, setup: &Setup) -> Outcome<View> {
        match self.is_given() {
            true if count || setup.format != Format::Text => Err(Failure::Usage(
                "`--template` lists the tokens as text; it takes no `--count` or other format".into(),
            )),
            _ if count => Ok(View::Totals),
            false if setup.is_format_named || setup.format != Format::Text => Ok(View::List),
            _ => Ok(View::Dump),
        }
    }
}
