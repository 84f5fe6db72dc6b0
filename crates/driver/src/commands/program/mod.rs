//! `pl0c FILE...`: the arguments, and going through the files.

mod ast_json;
mod ast_outline;
mod fix;
mod listing;
mod prose;
mod report;
mod run;
mod symbols;

use crate::cli::{Format, formats};
use crate::console::{Console, Status};
use crate::failure::{Failure, Outcome};
use crate::input::{self, Source};
use pl0c_lexer::{HashMeaning, Lexicon};
use pl0c_parser::Options;
use rayon::prelude::*;
use std::io;
use std::path::{Path, PathBuf};

/// Files are done this many at a time on all cores, and their output is held until its turn.
const BATCH: usize = 256;
/// A larger file is done alone, so that its output can be streamed.
const LARGE_FILE: u64 = 128 << 10;

#[derive(clap::Args)]
pub struct ProgramArgs {
    /// PL/0 programs; a folder means the *.pl0 files under it, and `-` standard input
    #[arg(value_name = "FILE", required_unless_present = "expr")]
    files: Vec<PathBuf>,
    /// Read one expression instead of a file; its names are not checked
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with_all = ["files", "symbols", "fix", "pcode", "run", "trace"])]
    expr: Option<String>,
    /// List the tokens; alone, this only scans
    #[arg(long)]
    tokens: bool,
    /// Give one total for each kind of token instead of the list
    #[arg(long)]
    count: bool,
    /// Print the tree, also of a program with errors
    #[arg(long)]
    ast: bool,
    /// Print the symbol table
    #[arg(long)]
    symbols: bool,
    /// List the p-code beside the source
    #[arg(long)]
    pcode: bool,
    /// Run the program, which reads standard input
    #[arg(long)]
    run: bool,
    /// Run it, and show each instruction with the stack on standard error
    #[arg(long)]
    trace: bool,
    /// Stop a run after N instructions
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Print the program with the suggested fixes applied
    #[arg(long, conflicts_with_all = ["tokens", "count", "ast", "symbols", "pcode", "run", "trace"])]
    fix: bool,
    /// With --fix: rewrite the file
    #[arg(long, requires = "fix")]
    in_place: bool,
    /// How to print; sexp, dot and svg are for the tree, prose for that of --expr
    #[arg(long, default_value = "text", value_parser = formats(&["text", "json", "sexp", "dot", "svg", "prose"]))]
    pub format: Format,
    /// Accept only Wirth's language
    #[arg(long)]
    strict: bool,
    /// Make each warning an error
    #[arg(long)]
    deny_warnings: bool,
    /// What `#` means, if the first one in the file should not decide
    #[arg(long, value_name = "MEANING")]
    hash: Option<Hash>,
    /// Scan with these token definitions, matched to the parser by name
    #[arg(long, value_name = "DEFS")]
    lexer: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Hash {
    Comment,
    NotEqual,
}

/// What is to be done with each file.
struct Job<'a> {
    args: &'a ProgramArgs,
    lexicon: Lexicon,
    options: Options,
    /// Whether each file's results need a heading.
    several: bool,
}

impl ProgramArgs {
    pub fn has_input(&self) -> bool {
        !self.files.is_empty() || self.expr.is_some()
    }

    fn wants_tokens(&self) -> bool {
        self.tokens || self.count
    }

    fn wants_run(&self) -> bool {
        self.run || self.trace
    }

    fn wants_names(&self) -> bool {
        self.symbols || self.pcode || self.wants_run()
    }

    fn wants_tree(&self) -> bool {
        self.ast || !matches!(self.format, Format::Text | Format::Json)
    }

    fn misuse(&self, files: &[PathBuf], output: Option<&Path>) -> Option<&'static str> {
        let is_picture = matches!(self.format, Format::Dot | Format::Svg);
        let output = output.and_then(|path| path.canonicalize().ok());
        Some(match self.format {
            _ if (is_picture && (self.wants_tokens() || self.wants_names())) || (self.fix && self.wants_tree()) => {
                "this format is for the tree alone; the rest comes as `text` or `json`"
            }
            Format::Prose if self.expr.is_none() => "`--format prose` is for one expression: give it with `--expr`",
            Format::Svg if files.len() > 1 => "an SVG file holds one picture: give one program",
            _ if self.in_place && files.iter().any(|path| input::is_stdin(path)) => {
                "`--in-place` cannot rewrite standard input"
            }
            Format::Text if self.fix && !self.in_place && files.len() > 1 => {
                "`--fix` prints one program; add `--in-place` to fix several"
            }
            _ if !self.fix && output.is_some() && files.iter().any(|path| path.canonicalize().ok() == output) => {
                "`-o` names a program that is being read, which would be lost"
            }
            _ => return None,
        })
    }
}

pub fn run(args: &ProgramArgs, output: Option<&Path>, console: &mut Console) -> Outcome {
    let files = input::expand_folders(&args.files, &["pl0"]);
    if let Some(misuse) = args.misuse(&files, output) {
        return Err(Failure::Usage(misuse.into()));
    }
    let mut options = Options::default();
    (options.strict, options.deny_warnings) = (args.strict, args.deny_warnings);
    (options.max_errors, options.record_uses) = (console.settings.max_errors, args.wants_names());
    options.hash = args.hash.map(|hash| match hash {
        Hash::Comment => HashMeaning::Comment,
        Hash::NotEqual => HashMeaning::NotEqual,
    });
    let lexicon = match &args.lexer {
        None => Lexicon::pl0(),
        Some(path) => super::scanner::Loaded::new(path, Default::default(), console)?.into_lexicon(console)?,
    };
    let job = Job { args, lexicon, options, several: files.len() > 1 };
    match (&args.expr, &files[..]) {
        (Some(text), _) => job.report(&Source::new("<expr>", text), console),
        (None, [only]) => Ok(job.file(only, console)?),
        (None, _) => Ok(job.files(&files, console)?),
    }
}

impl Job<'_> {
    fn file(&self, path: &Path, console: &mut Console) -> io::Result<Status> {
        let done = Source::read(path, console.settings).and_then(|source| {
            if self.args.fix { self.fix(path, source, console) } else { self.report(&source, console) }
        });
        done.or_else(|failure| failure.report(console))
    }

    fn files(&self, files: &[PathBuf], console: &mut Console) -> io::Result<Status> {
        let settings = console.settings;
        let in_memory = |path: &PathBuf| {
            // Programs that run take turns at standard input.
            let is_small = !self.args.wants_run()
                && !input::is_stdin(path)
                && path.metadata().is_ok_and(|file| file.is_file() && file.len() <= LARGE_FILE);
            is_small.then(|| {
                let (mut out, mut err) = (Vec::new(), Vec::new());
                (self.file(path, &mut Console { out: &mut out, err: &mut err, settings }), out, err)
            })
        };
        let pool = rayon::ThreadPoolBuilder::new().stack_size(crate::STACK_SIZE).build().ok();
        let mut worst = Status::Yes;
        for (number, batch) in files.chunks(BATCH).enumerate() {
            console.progress(number * BATCH, files.len())?;
            let results: Vec<_> = match &pool {
                Some(pool) => pool.install(|| batch.par_iter().map(in_memory).collect()),
                None => batch.iter().map(|_| None).collect(),
            };
            console.progress(0, 0)?;
            for (path, result) in batch.iter().zip(results) {
                worst = worst.max(match result {
                    None => self.file(path, console)?,
                    Some((status, out, err)) => {
                        console.out.write_all(&out)?;
                        if !err.is_empty() {
                            console.err.write_all(&err)?;
                            console.flush()?;
                        }
                        status?
                    }
                });
            }
        }
        Ok(worst)
    }
}
