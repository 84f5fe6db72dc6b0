//! The linked panes of each tab. What takes long to build is kept for as long as its texts stay the same.

use crate::catalogue::{Holds, Shape};
use crate::problems::Problems;
use crate::work::Work;
use pl0c_analysis::automata::{self, NfaMethod, OperandReader, Syntax};
use pl0c_analysis::config::{Config, LEVELS};
use pl0c_analysis::course::{Loader, Need};
use pl0c_analysis::definitions::Loaded;
use pl0c_analysis::program::{Goal, Language};
use pl0c_analysis::tokenizer::{AnyScanner, Tokenizer};
use pl0c_analysis::{Failure, Files, MAX_ERRORS, Outcome, Status};
use pl0c_automata::Limits;
use pl0c_diagnostic::{Diagnostic, Diagnostics, Span};
use pl0c_render::board::typed_word;
use pl0c_render::html::{Panes, Tracer};
use pl0c_source::Source;
use std::io;
use std::path::{Path, PathBuf};

/// The texts of a tab, as the files that settings may name.
struct Texts<'a> {
    work: &'a Work,
    warnings: Vec<(Source, Diagnostics)>,
}

impl Files for Texts<'_> {
    fn read(&self, path: &Path, _keeps_bytes: bool) -> Outcome<Source> {
        let found = self.work.files.iter().find(|(_, source)| Path::new(&source.name) == path);
        found.map(|(_, source)| source.clone()).ok_or_else(|| {
            let name = path.display().to_string();
            let error =
                Diagnostic::error("E0001", Span::default(), format!("cannot read `{name}`: it is not open here"));
            Failure::input(Source::new(&name, ""), error, Status::NotDone)
        })
    }

    fn identity(&self, _path: &Path) -> Option<PathBuf> {
        None
    }

    fn max_errors(&self) -> usize {
        MAX_ERRORS
    }

    fn show_diagnostics(&mut self, source: &Source, diagnostics: &mut Diagnostics) -> io::Result<()> {
        self.warnings.push((source.clone(), diagnostics.clone()));
        Ok(())
    }
}

/// A scanner with its drawn DFA, and what it was built from.
struct Kept<T> {
    key: [String; 3],
    scanner: T,
    tracer: Tracer,
    warnings: Vec<(Source, Diagnostics)>,
}

#[derive(Default)]
pub struct Scanners {
    of_program: Option<Kept<Language>>,
    of_sample: Option<Kept<AnyScanner>>,
}

/// What is in `slot`, after `build` has renewed it if need be.
fn kept<'a, T>(
    slot: &'a mut Option<Kept<T>>,
    work: &Work,
    problems: &mut Problems,
    build: fn(&mut Texts) -> Outcome<(T, Tracer)>,
) -> Outcome<&'a mut Kept<T>> {
    let key = ["definitions", "settings", "level"].map(|id| work.field(id).to_owned());
    let kept = match slot.take().filter(|kept| kept.key == key) {
        Some(kept) => kept,
        None => {
            let mut texts = Texts { work, warnings: Vec::new() };
            let (scanner, tracer) = build(&mut texts)?;
            Kept { key, scanner, tracer, warnings: texts.warnings }
        }
    };
    problems.add_all(kept.warnings.clone());
    Ok(slot.insert(kept))
}

impl Scanners {
    /// A text that is scanned gets its panes in any view, since its colours and problems come with them.
    pub fn panes(&mut self, work: &Work, problems: &mut Problems) -> Option<Panes> {
        let panes = match work.linked_text() {
            Some((text, source)) if text.holds == Holds::Program => self.of_program(work, source, problems),
            Some((_, source)) if work.file("definitions").is_some() => self.of_sample(work, source, problems),
            None if work.view.parts[0].shape == Shape::Panes => of_words(work, problems),
            _ => return None,
        };
        panes.map_err(|failure| problems.add_failure(failure)).ok()
    }

    fn of_program(&mut self, work: &Work, source: &Source, problems: &mut Problems) -> Outcome<Panes> {
        let Kept { scanner, tracer, .. } = kept(&mut self.of_program, work, problems, build_language)?;
        let (panes, diagnostics) = Panes::of_program(scanner, Goal::Code, source, tracer)?;
        problems.add(source, diagnostics);
        Ok(panes)
    }

    fn of_sample(&mut self, work: &Work, source: &Source, problems: &mut Problems) -> Outcome<Panes> {
        let Kept { scanner, tracer, .. } = kept(&mut self.of_sample, work, problems, build_scanner)?;
        let mut errors =
            Tokenizer::Any { scanner, trivia: false }.check(source, Diagnostics::keeping(MAX_ERRORS), |_, _| {});
        let panes = Panes::of_scan(scanner, false, source, &mut errors, tracer);
        problems.add(source, errors);
        panes
    }
}

fn build_language(texts: &mut Texts) -> Outcome<(Language, Tracer)> {
    let work = texts.work;
    let std = LEVELS.iter().find(|level| level.0 == work.field("level")).map(|level| level.2);
    let mut config =
        Config { std, lexer: work.file("definitions").map(|own| own.name.as_str().into()), ..Config::default() };
    if let Some(settings) = work.file("settings") {
        config = config.or(Config::of(Path::new(&settings.name), settings, texts.new_diagnostics())?);
    }
    let language = Loader::default().load(&config, Need::Parser, texts)?.parser()?.clone();
    Tracer::of_language(&language, texts).map(|tracer| (language, tracer))
}

fn build_scanner(texts: &mut Texts) -> Outcome<(AnyScanner, Tracer)> {
    let name = texts.work.file("definitions").map_or("", |source| &source.name);
    let mut loaded = Loaded::read(Path::new(name), Limits::default(), texts.new_diagnostics(), texts)?;
    let scanner = loaded.scanner()?;
    loaded.show_diagnostics(texts)?;
    Ok((scanner, Tracer::new(&mut loaded)?))
}

fn of_words(work: &Work, problems: &mut Problems) -> Outcome<Panes> {
    let (source, mut diagnostics) = (&work.files[0].1, Diagnostics::keeping(MAX_ERRORS));
    let syntax = Syntax::ALL.iter().find(|own| own.0 == work.field("syntax")).map_or(Syntax::Course, |own| own.2);
    let reader = OperandReader { syntax, ..OperandReader::default() };
    let Some(operand) = reader.file(source, Path::new(&source.name), None, &mut diagnostics) else {
        return Err(Failure::input(source.clone(), diagnostics, Status::NotDone));
    };
    problems.add(source, diagnostics);
    let (words, given) = (work.lines("words"), Some(work.field("alphabet")).filter(|own| !own.is_empty()));
    let (alphabet, _) = automata::alphabet(given, &[&operand], Some(&words));
    let automaton = operand.into_automaton(NfaMethod::default(), &alphabet, reader.limits)?;
    let words = Vec::from_iter(words.iter().map(|word| typed_word(word, &automaton.alphabet)));
    Ok(Panes::of_words(&source.name, &automaton, &words)?.0)
}
