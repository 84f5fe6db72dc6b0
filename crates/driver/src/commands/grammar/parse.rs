//! `pl0c grammar parse`

use super::trees::write_trees;
use crate::commands::shared::in_order::{Effect, each_file};
use crate::console::Console;
use pl0c_analysis::config::Config;
use pl0c_analysis::course::Loader;
use pl0c_analysis::front_end::{Choice, FrontEnd, Verdict, judge};
use pl0c_analysis::word::{MAX_TOKENS, Word};
use pl0c_analysis::{Failure, Files, Outcome, Status, grammar};
use pl0c_automata::Limits;
use pl0c_diagnostic::{Diagnostic, Diagnostics, quoted};
use pl0c_grammar::{Grammar, lr};
use pl0c_render::board::{self, Board};
use pl0c_render::program::verdicts;
use pl0c_render::{Format, json, parser_traces};
use pl0c_source::Source;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Earley,
    Ll1,
    Lr(lr::Method),
}

pub enum Subject {
    Word(String),
    Files { paths: Vec<PathBuf>, lexer: PathBuf, extensions: Vec<String> },
}

pub struct ParseTask {
    pub subject: Subject,
    pub method: Option<Method>,
    pub steps: bool,
    pub rightmost: bool,
    pub compact: bool,
}

/// What is prepared once for all words.
struct Job<'a> {
    task: &'a ParseTask,
    grammar: &'a Grammar,
    choice: Choice<'a>,
    /// In JSON, the diagnostics about the grammar.
    warnings: Vec<Value>,
}

pub fn run(
    path: &Path,
    grammar: &Grammar,
    task: &ParseTask,
    (source, mut diagnostics): (Source, Diagnostics),
    console: &mut Console,
) -> Outcome {
    let table = if let Some(Method::Lr(method)) = task.method { Some(lr::Table::of(grammar, method)?) } else { None };
    let mut config = Config { grammar: Some(path.into()), ..Config::default() };
    let mut job =
        Job { task, grammar, choice: table.as_ref().map_or(Choice::AllTrees, Choice::Only), warnings: Vec::new() };
    match &task.subject {
        Subject::Word(text) => {
            job.begin(&source, diagnostics, console)?;
            job.typed(text, grammar::built_in(path, console).is_some(), console)
        }
        Subject::Files { paths, lexer, extensions } => {
            (config.lexer, config.extensions) =
                (Some(lexer.clone()), Some(extensions.clone()).filter(|own| !own.is_empty()));
            let front_end = FrontEnd::new(grammar.clone(), Loader::default().scanning(&config, console)?);
            front_end.vocabulary.warn(grammar, &mut diagnostics);
            let choice = if task.method.is_none() { front_end.usual_choice() } else { job.choice };
            let mut job = Job { choice, ..job };
            job.begin(&source, diagnostics, console)?;
            job.files(&front_end, paths, &config, console)
        }
    }
}

impl Job<'_> {
    /// Says what there is to say of the grammar.
    fn begin(&mut self, source: &Source, mut diagnostics: Diagnostics, console: &mut Console) -> Outcome<()> {
        if let (Choice::AllTrees, Some(note)) = (self.choice, self.grammar.unapplied_precedence()) {
            diagnostics.push(note);
        }
        self.warnings = console.warnings(source, &mut diagnostics)?;
        if console.format() == Format::Csv {
            verdicts::write_header(console.out)?;
        }
        Ok(())
    }

    /// The word itself. For PL/0's grammars it may also be a piece of program.
    fn typed(&self, text: &str, is_pl0: bool, console: &mut Console) -> Outcome {
        let letters: Vec<char> = self.grammar.terminals.iter().filter_map(|terminal| terminal.parse().ok()).collect();
        let source = console.reader.argument("<word>", board::typed_word(text, &letters))?;
        let mut word = Word { tokens: self.grammar.split(&source.text), source, matches: Vec::new() };
        if is_pl0 && word.tokens.iter().any(|token| token.terminals.is_empty()) {
            let front_end =
                FrontEnd::new(self.grammar.clone(), Loader::default().scanning(&Config::default(), console)?);
            word = front_end.scan(word.source, &mut Diagnostics::keeping(0))?;
        }
        Limits::check(word.tokens.len(), MAX_TOKENS, "tokens")?;
        let (mut found, spans) = (console.new_diagnostics(), word.tokens.iter().map(|token| token.span));
        word.source.mention_guess(&mut found, |_| word.source.is_beyond_ascii(spans.clone()));
        let verdict = judge(self.grammar, &word, self.choice)?;
        if let Verdict::Rejected { at, expected, by_table } = &verdict {
            let mut error = by_table.clone().unwrap_or_else(|| self.rejection(&word, *at, expected));
            if Path::new(text).is_file() || (Path::new(text).is_dir() && text.contains(char::is_alphanumeric)) {
                let lexer = if is_pl0 { "pl0" } else { "DEFS" };
                error = error.help(format!("to parse what is in {}, add `--lexer {lexer}`", quoted(text)));
            }
            found.push(error);
        }
        self.show(&word, verdict, found, console)
    }

    fn rejection(&self, word: &Word, at: usize, expected: &[usize]) -> Diagnostic {
        let fault = word.tokens.get(at).map_or("it ends too early".into(), |token| {
            let fault = if token.terminals.is_empty() { "is no terminal of the grammar" } else { "cannot stand here" };
            format!("{} {fault}", quoted(&word.source.text[token.span.range()]))
        });
        let name = |&place: &usize| self.grammar.terminals.get(place).map_or("the end".into(), |own| quoted(own));
        Diagnostic::error("E3004", word.span_at(at), format!("the word is rejected: {fault}")).note(match expected {
            [] => "the language is empty".into(),
            _ => format!("what could have come: {}", Vec::from_iter(expected.iter().map(name)).join(", ")),
        })
    }

    fn files(&self, front_end: &FrontEnd, paths: &[PathBuf], config: &Config, console: &mut Console) -> Outcome {
        let listing = console.list(paths, |_| config.extensions())?;
        listing.files.iter().try_for_each(|path| console.reader.keep_safe(path))?;
        if let ([only], false) = (&listing.files[..], listing.has_folder) {
            return self.file(front_end, only, false, console);
        }
        if listing.files.len() > 1 && console.format() == Format::Svg {
            return Err(Failure::Usage("an SVG file holds one picture: give one program".into()));
        }
        // One file's failure is its verdict, and does not stop the others.
        let statuses = each_file(&listing.files, Effect::None, console, |path, console| {
            self.file(front_end, path, true, console).or_else(|failure| report_failure(failure, path, console))
        })?;
        console.totals(&listing, statuses.iter().filter(|&&status| status == Status::Yes).count())?;
        Ok(statuses.into_iter().max().unwrap_or(Status::Yes))
    }

    fn file(&self, front_end: &FrontEnd, path: &Path, has_heading: bool, console: &mut Console) -> Outcome {
        let mut found = console.new_diagnostics();
        let word = front_end.scan(console.read(path, front_end.tokenizer().keeps_bytes())?, &mut found)?;
        let verdict = front_end.parse(&word, self.choice, &mut found)?;
        if has_heading && matches!((&verdict, console.format()), (Verdict::Accepted(_), Format::Text | Format::Sexp)) {
            console.page().heading(&word.source.name)?;
        }
        self.show(&word, verdict, found, console)
    }

    fn show(&self, word: &Word, verdict: Verdict, mut found: Diagnostics, console: &mut Console) -> Outcome {
        let (task, grammar) = (self.task, self.grammar);
        let trees = if let Verdict::Accepted(trees) = &verdict { &trees[..] } else { &[] };
        let board = self.board(word, trees, &mut found)?;
        let status = Status::from(!trees.is_empty());
        if console.format() == Format::Csv {
            return Ok(verdicts::write_row(console.out, &word.source, &mut found).map(|()| status)?);
        }
        let mut head = json!({"accepted": !trees.is_empty(), "ambiguous": trees.len() > 1});
        if console.is_json() {
            let own = json::diagnostics(&word.source, &mut found);
            head["diagnostics"] =
                if trees.is_empty() { [own, self.warnings.clone()] } else { [self.warnings.clone(), own] }
                    .concat()
                    .into();
            if let Subject::Files { .. } = task.subject {
                (head["file"], head["ok"]) = (word.source.name.as_str().into(), (!trees.is_empty()).into());
                (head["errors"], head["warnings"]) = (found.error_count().into(), found.warning_count().into());
            }
            if let Verdict::Rejected { at, expected, .. } = &verdict {
                head["failed_at"] = (*at).into();
                head["expected"] = expected.iter().map(|&place| grammar.lookahead_name(place)).collect();
            }
            return write_trees(grammar, word, trees, task.compact, board.add_to(head)?, console).map(|()| status);
        }
        console.steps(&board)?;
        if !trees.is_empty() {
            write_trees(grammar, word, trees, task.compact, head, console)?;
        }
        console.show_diagnostics(&word.source, &mut found)?;
        Ok(status)
    }

    /// The trace of a table-driven parser, and the derivations that were asked for.
    fn board(&self, word: &Word, trees: &[pl0c_grammar::Derivation], found: &mut Diagnostics) -> Outcome<Board> {
        let ParseTask { method, steps, rightmost, .. } = *self.task;
        let has_trace = matches!(method, Some(Method::Ll1 | Method::Lr(_)));
        let mut board = Board::new((steps || rightmost) && (has_trace || !trees.is_empty()));
        if let Choice::Only(table) = self.choice {
            parser_traces::bottom_up(table, word, &mut board)?.into_iter().for_each(|conflict| found.push(conflict));
        } else if has_trace {
            parser_traces::top_down(self.grammar, word, &mut board)?;
        }
        for (number, tree) in (1..).zip(trees).filter(|_| !has_trace || rightmost) {
            let which = if trees.len() > 1 { format!(" of tree {number}") } else { String::new() };
            let title = format!("{} derivation{which}", if rightmost { "Rightmost" } else { "Leftmost" });
            board.chain(&title, "⇒", tree.forms(rightmost).map(|form| board::word(&self.grammar.spell(form)).into()));
        }
        Ok(board)
    }
}

/// Reports why one of several files could not be parsed.
fn report_failure(failure: Failure, path: &Path, console: &mut Console) -> std::io::Result<Status> {
    let Failure::Input(mut input, status) = failure else { return console.report(failure) };
    // A limit does not know of the file that passed it.
    input.0.name = path.display().to_string();
    match console.format() {
        Format::Csv => verdicts::write_row(console.out, &input.0, &mut input.1).map(|()| status),
        _ => console.report(Failure::Input(input, status)),
    }
}
