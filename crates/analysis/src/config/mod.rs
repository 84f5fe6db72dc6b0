//! `pl0c.toml`, which sets the language for all the programs in and below its folder, and how their tokens are printed.

pub mod dump;
mod entry;

use crate::catalogue;
use crate::{Failure, Outcome, Status};
use dump::Dump;
use encoding_rs::Encoding;
use entry::{Choices, Entry, span_in};
use pl0c_diagnostic::{Allowed, Diagnostic, Diagnostics, Span, quoted};
use pl0c_lexer::HashMeaning;
use pl0c_parser::{Lints, Std};
use pl0c_pcode::Writing;
use pl0c_source::{Source, encoding_named};
use std::path::{Path, PathBuf};
use toml::de::DeTable;

/// The name of a file of settings.
pub const FILE_NAME: &str = "pl0c.toml";
const KEYS: [&str; 13] = [
    "std",
    "hash",
    "lexer",
    "grammar",
    "compact",
    "encoding",
    "lints",
    "deny-warnings",
    "reserved",
    "allow",
    "extension",
    "write",
    "dump",
];

/// The values of `std`.
pub const LEVELS: Choices<Std> = &[
    ("wirth", "Wirth's language alone", Std::Wirth),
    ("core", "with the additions that most courses share; the default", Std::Core),
    ("extended", "with parameters, functions, arrays and types", Std::Extended),
];
/// The values of `lints`.
pub const LINT_LEVELS: Choices<Lints> =
    &[("allow", "", Lints::Allow), ("warn", "", Lints::Warn), ("deny", "", Lints::Deny)];
/// The values of `hash`.
pub const HASH_MEANINGS: Choices<HashMeaning> =
    &[("comment", "", HashMeaning::Comment), ("not-equal", "", HashMeaning::NotEqual)];
const WRITINGS: Choices<Writing> = &[("line", "", Writing::Lines), ("inline", "", Writing::Inline)];

/// What a file or the flags say about the language. Either may leave anything open.
#[derive(Clone, Default, PartialEq)]
pub struct Config {
    /// The level of the language.
    pub std: Option<Std>,
    /// What `#` means.
    pub hash: Option<HashMeaning>,
    /// Token definitions to use in place of the built-in ones.
    pub lexer: Option<PathBuf>,
    /// A grammar to use in place of the parser.
    pub grammar: Option<PathBuf>,
    /// Whether its trees are abstract ones.
    pub compact: Option<bool>,
    /// That of the programs.
    pub encoding: Option<&'static Encoding>,
    /// What becomes of likely bugs.
    pub lints: Option<Lints>,
    /// Whether warnings count as errors.
    pub deny_warnings: Option<bool>,
    /// The extensions of the files that count in a folder.
    pub extensions: Option<Vec<String>>,
    /// The rest comes only from a file.
    pub file: FileOnly,
}

/// The settings that have no flag.
#[derive(Clone, Default, PartialEq)]
pub struct FileOnly {
    /// The file's name and text, for the errors that show only once the token definitions are known.
    name: String,
    text: String,
    pub(crate) reserved: Vec<(String, Span)>,
    pub(crate) allowed: Allowed,
    pub(crate) writing: Writing,
    /// How the course prints tokens.
    pub dump: Option<Dump>,
}

impl FileOnly {
    pub(crate) fn source(&self) -> Source {
        Source::new(&self.name, &self.text)
    }
}

/// An extension as people write it: `txt`, `.txt` or `*.txt`.
pub fn extension(written: &str) -> Result<String, &'static str> {
    let bare = written.trim_start_matches(['*', '.']);
    if bare.is_empty() || bare.contains(['.', '/', '\\', ',', ' ', '*']) {
        return Err("an extension is what follows the last dot of a name, such as `txt`");
    }
    Ok(bare.into())
}

impl Config {
    /// The settings in `source`, which was read from `path`. Any errors go to `diagnostics`, and make it fail.
    pub fn of(path: &Path, source: &Source, mut diagnostics: Diagnostics) -> Outcome<Config> {
        let config = Config::read(path, &source.text, &mut diagnostics);
        match diagnostics.error_count() {
            0 => Ok(config),
            _ => Err(Failure::input(source.clone(), diagnostics, Status::NotDone)),
        }
    }

    /// Reads the `text` of the file at `path`. The result counts only if `diagnostics` gets no error.
    pub fn read(path: &Path, text: &str, diagnostics: &mut Diagnostics) -> Config {
        let file = FileOnly { name: path.display().to_string(), text: text.into(), ..FileOnly::default() };
        let mut config = Config { file, ..Config::default() };
        // TOML knows no line that ends with a lone CR, nor the Ctrl-Z of DOS. Their stand-ins are as long.
        let plain = if text.contains('\n') { text.into() } else { text.replace('\r', "\n") }.replace('\x1a', " ");
        match DeTable::parse(&plain) {
            Ok(table) => {
                for entry in Entry::all_of(table.get_ref(), text) {
                    let result = config.set(entry, path, diagnostics);
                    diagnostics.record(result);
                }
            }
            Err(error) => {
                let message = format!("this is no TOML: {}", error.message());
                let span = error.span().map_or(Span::default(), |range| span_in(text, range));
                let malformed = Diagnostic::error("E0006", span, message);
                diagnostics.push(malformed.help("a line reads like `std = \"extended\"`, with straight quotes"));
            }
        }
        config
    }

    fn set(&mut self, entry: Entry, path: &Path, diagnostics: &mut Diagnostics) -> Result<(), Diagnostic> {
        match entry.key {
            "std" => self.std = Some(entry.choice(LEVELS)?),
            "hash" => self.hash = Some(entry.choice(HASH_MEANINGS)?),
            "lints" => self.lints = Some(entry.choice(LINT_LEVELS)?),
            "write" => self.file.writing = entry.choice(WRITINGS)?,
            "lexer" => {
                let name = entry.string("the name of a file, in quotes")?;
                self.lexer = Some(if name == "pl0" { name.into() } else { path.with_file_name(name) });
            }
            "grammar" => {
                let name = entry.string("the name of a file, in quotes")?;
                let is_built_in = ["pl0", "wirth", "extended"].contains(&name);
                self.grammar = Some(if is_built_in { name.into() } else { path.with_file_name(name) });
            }
            "compact" => self.compact = Some(entry.value.as_bool().ok_or_else(|| entry.wrong("`true` or `false`"))?),
            "encoding" => {
                let known = entry.value.as_str().and_then(|name| encoding_named(name).ok());
                let wrong = || entry.wrong("the name of an encoding, such as \"windows-1252\"");
                self.encoding = Some(known.ok_or_else(wrong)?);
            }
            "deny-warnings" => {
                self.deny_warnings = Some(entry.value.as_bool().ok_or_else(|| entry.wrong("`true` or `false`"))?)
            }
            "extension" => {
                for item in entry.items() {
                    let known = item.value.as_str().and_then(|written| extension(written).ok());
                    let wrong = || item.wrong("what follows the last dot of a name, such as \"txt\"");
                    self.extensions.get_or_insert_default().push(known.ok_or_else(wrong)?);
                }
            }
            "reserved" => {
                for item in entry.items() {
                    self.file.reserved.push((item.string("a list of words, such as [\"else\"]")?.into(), item.span));
                }
            }
            "allow" => entry.items().into_iter().try_for_each(|item| allow(&mut self.file.allowed, item))?,
            "dump" => self.file.dump = Some(Dump::read(entry, diagnostics)?),
            key if dump::KEYS.contains(&key) => {
                return Err(entry.unknown(&KEYS, "").help("it belongs below a line `[dump]`"));
            }
            _ => return Err(entry.unknown(&KEYS, "")),
        }
        Ok(())
    }

    /// The file of token definitions, or `pl0`.
    pub(crate) fn definitions(&self) -> &Path {
        self.lexer.as_deref().unwrap_or(Path::new("pl0"))
    }

    /// The extensions of the files that count in a folder. None for a language of the user's own that names none.
    pub fn extensions(&self) -> Vec<String> {
        let is_own_language = self.grammar.is_some() && self.definitions() != Path::new("pl0");
        self.extensions.clone().unwrap_or(if is_own_language { Vec::new() } else { vec!["pl0".into()] })
    }

    /// These flags, with what they leave open taken from `other`, which is a file.
    pub fn or(self, other: Config) -> Config {
        Config {
            std: self.std.or(other.std),
            hash: self.hash.or(other.hash),
            lexer: self.lexer.or(other.lexer),
            grammar: self.grammar.or(other.grammar),
            compact: self.compact.or(other.compact),
            encoding: self.encoding.or(other.encoding),
            lints: self.lints.or(other.lints),
            deny_warnings: self.deny_warnings.or(other.deny_warnings),
            extensions: self.extensions.or(other.extensions),
            file: other.file,
        }
    }
}

fn allow(allowed: &mut Allowed, item: Entry) -> Result<(), Diagnostic> {
    let written = item.string("a list of codes, such as [\"W0001\"]")?;
    let message = match catalogue::entries().find(|(code, ..)| code.eq_ignore_ascii_case(written)) {
        Some((code, ..)) if allowed.insert(code) => return Ok(()),
        Some((code, ..)) => format!("`{code}` is no warning or lint, so it cannot be allowed"),
        None => format!("there is no code {}", quoted(written)),
    };
    Err(Diagnostic::error("E0006", item.span, message)
        .help("`pl0c explain` lists the codes; take those with `W` or `L`"))
}
