//! From settings to what reads a course's programs: its scanner, its language and its dump.

use super::definitions::Loaded;
use super::front_end::{FrontEnd, Scanning};
use super::grammars;
use super::tokenizer::{AnyScanner, Tokenizer};
use crate::analysis::program::Language;
use crate::analysis::{Failure, Outcome, Status};
use crate::console::Console;
use crate::input::config::{Config, dump::Dump};
use crate::input::{Reader, Source};
use encoding_rs::Encoding;
use pl0c_diagnostic::{Diagnostic, Diagnostics, nearest, quoted};
use pl0c_lexer::{Lexicon, TokenKind, Word};
use pl0c_parser::{Lints, Options, Std};
use pl0c_scanner_gen::Limits;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// How far a command takes the programs.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    /// Any token definitions will do.
    Scanner,
    /// Their names must be the parser's.
    Parser,
}

#[derive(Clone)]
pub struct Course {
    reading: Reading,
    pub dump: Option<Dump>,
    /// Whether the trees of its own grammar are abstract ones.
    pub is_compact: bool,
    encoding: Option<&'static Encoding>,
    options: Options,
}

#[derive(Clone)]
enum Reading {
    /// With the scanner that lists its tokens, if that is not the parser's lexer.
    Parsed(Language, Option<Arc<AnyScanner>>),
    OnlyScanned(Arc<AnyScanner>),
    ByGrammar(Arc<FrontEnd>),
}

/// A failure that can be given again.
#[derive(Clone)]
struct Fault(Arc<(Source, Diagnostics)>, Status);

impl From<Fault> for Failure {
    fn from(Fault(input, status): Fault) -> Failure {
        Failure::Input(Arc::unwrap_or_clone(input).into(), status)
    }
}

/// Token definitions as a scanner, and as the parser's lexer.
#[derive(Clone)]
struct Built {
    scanner: Arc<AnyScanner>,
    lexicon: Result<Arc<Lexicon>, Fault>,
}

/// Builds each file of definitions once, however many folders name it.
#[derive(Default)]
pub struct Loader {
    /// By the file, and the words reserved in it.
    built: HashMap<(PathBuf, Vec<String>), Result<Built, Fault>>,
    limits: Limits,
}

impl Loader {
    pub fn within(limits: Limits) -> Loader {
        Loader { limits, ..Loader::default() }
    }

    pub fn load(&mut self, config: &Config, need: Need, console: &mut Console) -> Outcome<Course> {
        if let Some(path) = &config.grammar {
            let (source, diagnostics) = grammars::text(path, console)?;
            let mut diagnostics = diagnostics.allowing(config.file.allowed);
            let front_end =
                FrontEnd::new(grammars::of(path, &source, &mut diagnostics)?, self.scanning(config, console)?);
            front_end.vocabulary.warn(&front_end.grammar, &mut diagnostics);
            console.show_diagnostics(&source, &mut diagnostics)?;
            return Course::new(Reading::ByGrammar(front_end.into()), config, console);
        }
        let options = options_of(config, console);
        let language = |lexicon| language_of(config, lexicon, options);
        if config.lexer.is_none() && config.file.reserved.is_empty() {
            return Course::new(Reading::Parsed(language(Lexicon::pl0().into()), None), config, console);
        }
        let Built { scanner, lexicon } = self.build(config, console)?;
        let reading = match lexicon {
            Ok(lexicon) => {
                // What the parser's lexer adds to plain scanning is the level, and the two meanings of `#`.
                let has_pl0_modes =
                    ["HASH_COMMENTS", "EXTENDED"].iter().any(|mode| scanner.tables.mode_named(mode).is_some());
                Reading::Parsed(language(lexicon), (options.std == Std::Core && !has_pl0_modes).then_some(scanner))
            }
            Err(unknown_names) if need == Need::Parser => return Err(unknown_names.into()),
            Err(_) => Reading::OnlyScanned(scanner),
        };
        Course::new(reading, config, console)
    }

    /// What gives the tokens to a grammar of the user's.
    pub fn scanning(&mut self, config: &Config, console: &mut Console) -> Outcome<Scanning> {
        let lexicon = match config.definitions() == Path::new("pl0") {
            false => return Ok(Scanning::Any(self.build(config, console)?.scanner)),
            true if config.file.reserved.is_empty() => Lexicon::pl0().into(),
            true => self.build(config, console)?.lexicon?,
        };
        Ok(Scanning::Pl0(language_of(config, lexicon, options_of(config, console))))
    }

    fn build(&mut self, config: &Config, console: &mut Console) -> Outcome<Built> {
        let path = config.definitions();
        let identity = path.canonicalize().ok().filter(|_| path != Path::new("pl0"));
        let key = (identity.unwrap_or(path.into()), config.file.reserved.iter().map(|own| own.0.clone()).collect());
        if let Some(known) = self.built.get(&key) {
            return Ok(known.clone()?);
        }
        let built = match build(config, self.limits, console) {
            Err(Failure::Input(input, status)) => Err(Fault(input.into(), status)),
            other => Ok(other?),
        };
        Ok(self.built.entry(key).or_insert(built).clone()?)
    }
}

fn build(config: &Config, limits: Limits, console: &mut Console) -> Outcome<Built> {
    let mut loaded = Loaded::for_course(config, limits, console)?;
    let scanner = loaded.scanner()?;
    loaded.show_diagnostics(console)?;
    let lexicon = match loaded.lexicon(&scanner.tables, console.new_diagnostics()) {
        Ok(lexicon) => Ok(lexicon.into()),
        Err(unknown_names) => Err(Fault((loaded.source, unknown_names).into(), Status::No)),
    };
    Ok(Built { scanner: scanner.into(), lexicon })
}

fn language_of(config: &Config, lexicon: Arc<Lexicon>, options: Options) -> Language {
    Language { lexicon, definitions: config.definitions().into(), options, writing: config.file.writing }
}

fn options_of(config: &Config, console: &Console) -> Options {
    let mut options = Options::default();
    (options.std, options.hash) = (config.std.unwrap_or_default(), config.hash);
    (options.deny_warnings, options.max_errors) = (config.deny_warnings == Some(true), console.settings.max_errors);
    (options.lints, options.allowed) = (config.lints.unwrap_or(Lints::Warn), config.file.allowed);
    options
}

impl Course {
    /// A course that only scans, whatever its definitions are.
    pub fn scanning_with(scanner: Arc<AnyScanner>, config: &Config, console: &Console) -> Outcome<Course> {
        Course::new(Reading::OnlyScanned(scanner), config, console)
    }

    fn new(reading: Reading, config: &Config, console: &Console) -> Outcome<Course> {
        let options = options_of(config, console);
        let (dump, is_compact) = (config.file.dump.clone(), config.compact == Some(true));
        let course = Course { reading, dump, is_compact, encoding: config.encoding, options };
        let mut unknown = console.new_diagnostics();
        course.check_kinds(&mut unknown);
        if unknown.error_count() > 0 {
            return Err(Failure::input(config.file.source(), unknown, Status::NotDone));
        }
        Ok(course)
    }

    /// Reports the kinds that the dump names, and no token can have.
    fn check_kinds(&self, diagnostics: &mut Diagnostics) {
        let Some(last_listing) = self.dump.as_ref().and_then(|dump| dump.listings.last()) else { return };
        let mut known = BTreeSet::from_iter(self.tokenizer().kinds().into_iter().map(|kind| kind.name));
        [TokenKind::Trivia, TokenKind::EndOfInput].iter().for_each(|kind| _ = known.remove(kind.name()));
        // Each listing takes over the kinds of those before it.
        for (kind, format) in last_listing.kinds.iter().filter(|(kind, _)| !known.contains(kind.as_str())) {
            let error =
                Diagnostic::error("E0006", format.span, format!("there is no kind of token named {}", quoted(kind)));
            let error =
                error.note(format!("the kinds are {}", Vec::from_iter(known.iter().copied().take(100)).join(" ")));
            let is_contextual = Word::ALL.iter().any(|word| word.name() == kind);
            diagnostics.push(match nearest(kind, known.iter().copied()) {
                Some(meant) if !is_contextual => error.did_you_mean(kind, meant),
                _ => error.help(format!("if it is a keyword, add \"{}\" to the list `reserved`", kind.to_lowercase())),
            });
        }
    }

    /// `None` if the parser does not know the names of the tokens.
    pub fn language(&self) -> Option<&Language> {
        if let Reading::Parsed(language, _) = &self.reading { Some(language) } else { None }
    }

    /// `None` unless the course has a grammar of its own.
    pub fn front_end(&self) -> Option<&FrontEnd> {
        if let Reading::ByGrammar(front_end) = &self.reading { Some(front_end) } else { None }
    }

    /// The language of a course that was loaded with [`Need::Parser`].
    pub fn parser(&self) -> Outcome<&Language> {
        let why_not = match self.reading {
            Reading::ByGrammar(_) => {
                "the settings name a `grammar`, so this is no PL/0; try `pl0c grammar parse G FILE --lexer T`, `snapshot` or `grade`"
            }
            _ => "the parser does not know the names of these tokens",
        };
        self.language().ok_or_else(|| Failure::Usage(why_not.into()))
    }

    /// For when the programs are only scanned.
    pub fn tokenizer(&self) -> Tokenizer<'_> {
        match &self.reading {
            Reading::Parsed(_, Some(scanner)) | Reading::OnlyScanned(scanner) => {
                Tokenizer::Any { scanner, trivia: false }
            }
            Reading::Parsed(language, None) => Tokenizer::Pl0(language),
            Reading::ByGrammar(front_end) => front_end.tokenizer(),
        }
    }

    /// `reader`, with the course's encoding if it has none.
    pub fn reader<'a>(&self, reader: Reader<'a>) -> Reader<'a> {
        Reader { encoding: reader.encoding.or(self.encoding), ..reader }
    }

    pub fn new_diagnostics(&self) -> Diagnostics {
        Diagnostics::keeping(self.options.max_errors).allowing(self.options.allowed)
    }
}
