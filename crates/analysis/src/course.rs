//! From settings to what reads a course's programs: its scanner, its language and its dump.

use crate::config::Config;
use crate::config::dump::Dump;
use crate::definitions::Loaded;
use crate::front_end::{FrontEnd, Scanning};
use crate::program::Language;
use crate::tokenizer::{AnyScanner, Tokenizer};
use crate::{Failure, Files, Outcome, Status, grammar};
use encoding_rs::Encoding;
use pl0c_diagnostic::{Diagnostic, Diagnostics, nearest, quoted};
use pl0c_lexer::{Lexicon, TokenKind, Word};
use pl0c_parser::{Lints, Options, Std};
use pl0c_scanner_gen::Limits;
use pl0c_source::Source;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// How far a command takes the programs.
#[derive(Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Need {
    /// Any token definitions will do.
    Scanner,
    /// Their names must be the parser's.
    Parser,
}

/// All that is needed to read the programs that share their settings.
#[derive(Clone)]
pub struct Course {
    reading: Reading,
    /// How it prints tokens, if it says so.
    pub dump: Option<Dump>,
    /// Whether the trees of its own grammar are abstract ones.
    pub is_compact: bool,
    /// That of its programs, unless the user names another.
    pub encoding: Option<&'static Encoding>,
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
    /// One that builds no scanner beyond `limits`.
    pub fn within(limits: Limits) -> Loader {
        Loader { limits, ..Loader::default() }
    }

    /// The course that `config` describes. Warnings about its definitions or grammar go to `files`.
    pub fn load(&mut self, config: &Config, need: Need, files: &mut dyn Files) -> Outcome<Course> {
        if let Some(path) = &config.grammar {
            let (source, diagnostics) = grammar::text(path, files)?;
            let mut diagnostics = diagnostics.allowing(config.file.allowed);
            let front_end = FrontEnd::new(grammar::of(path, &source, &mut diagnostics)?, self.scanning(config, files)?);
            front_end.vocabulary.warn(&front_end.grammar, &mut diagnostics);
            files.show_diagnostics(&source, &mut diagnostics)?;
            return Course::new(Reading::ByGrammar(front_end.into()), config, files);
        }
        let options = options_of(config, files);
        let language = |lexicon| language_of(config, lexicon, options);
        if config.lexer.is_none() && config.file.reserved.is_empty() {
            return Course::new(Reading::Parsed(language(Lexicon::pl0().into()), None), config, files);
        }
        let Built { scanner, lexicon } = self.build(config, files)?;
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
        Course::new(reading, config, files)
    }

    /// What gives the tokens to a grammar of the user's.
    pub fn scanning(&mut self, config: &Config, files: &mut dyn Files) -> Outcome<Scanning> {
        let lexicon = match config.definitions() == Path::new("pl0") {
            false => return Ok(Scanning::Any(self.build(config, files)?.scanner)),
            true if config.file.reserved.is_empty() => Lexicon::pl0().into(),
            true => self.build(config, files)?.lexicon?,
        };
        Ok(Scanning::Pl0(language_of(config, lexicon, options_of(config, files))))
    }

    fn build(&mut self, config: &Config, files: &mut dyn Files) -> Outcome<Built> {
        let path = config.definitions();
        let identity = files.identity(path).filter(|_| path != Path::new("pl0"));
        let key = (identity.unwrap_or(path.into()), config.file.reserved.iter().map(|own| own.0.clone()).collect());
        if let Some(known) = self.built.get(&key) {
            return Ok(known.clone()?);
        }
        let built = match build(config, self.limits, files) {
            Err(Failure::Input(input, status)) => Err(Fault(input.into(), status)),
            other => Ok(other?),
        };
        Ok(self.built.entry(key).or_insert(built).clone()?)
    }
}

fn build(config: &Config, limits: Limits, files: &mut dyn Files) -> Outcome<Built> {
    let mut loaded = Loaded::for_course(config, limits, files)?;
    let scanner = loaded.scanner()?;
    loaded.show_diagnostics(files)?;
    let lexicon = match loaded.lexicon(&scanner.tables, files.new_diagnostics()) {
        Ok(lexicon) => Ok(lexicon.into()),
        Err(unknown_names) => Err(Fault((loaded.source, unknown_names).into(), Status::No)),
    };
    Ok(Built { scanner: scanner.into(), lexicon })
}

fn language_of(config: &Config, lexicon: Arc<Lexicon>, options: Options) -> Language {
    Language { lexicon, definitions: config.definitions().into(), options, writing: config.file.writing }
}

fn options_of(config: &Config, files: &dyn Files) -> Options {
    let mut options = Options::default();
    (options.std, options.hash) = (config.std.unwrap_or_default(), config.hash);
    (options.deny_warnings, options.max_errors) = (config.deny_warnings == Some(true), files.max_errors());
    (options.lints, options.allowed) = (config.lints.unwrap_or(Lints::Warn), config.file.allowed);
    options
}

impl Course {
    /// A course that only scans, whatever its definitions are.
    pub fn scanning_with(scanner: Arc<AnyScanner>, config: &Config, files: &dyn Files) -> Outcome<Course> {
        Course::new(Reading::OnlyScanned(scanner), config, files)
    }

    fn new(reading: Reading, config: &Config, files: &dyn Files) -> Outcome<Course> {
        let options = options_of(config, files);
        let (dump, is_compact) = (config.file.dump.clone(), config.compact == Some(true));
        let course = Course { reading, dump, is_compact, encoding: config.encoding, options };
        let mut unknown = files.new_diagnostics();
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

    /// An empty list, which drops the warnings that the course allows.
    pub fn new_diagnostics(&self) -> Diagnostics {
        Diagnostics::keeping(self.options.max_errors).allowing(self.options.allowed)
    }
}
