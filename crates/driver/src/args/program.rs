//! The arguments of `pl0c FILE...`.

use super::format::formats;
use super::language::{FolderArgs, TemplateArg};
use crate::commands::program::request::{Report, Request, Run, Subject, Task};
use crate::console::Setup;
use pl0c_analysis::program::Goal;
use pl0c_analysis::{Failure, Outcome};
use pl0c_render::Format;
use pl0c_render::token_list::View;
use std::path::PathBuf;

const PRINTING: &str = "What to print";
const RUNNING: &str = "Running";
const FIXING: &str = "Fixing";

#[derive(clap::Args)]
#[command(arg = formats(&[Format::Json, Format::Sexp, Format::Dot, Format::Svg, Format::Prose, Format::Csv, Format::Html, Format::Latex], "How to print; html is a page with all stages, latex has the tables and the tree, sexp, dot and svg are for the tree, prose for that of --expr, csv for a row a program or token").help_heading(PRINTING))]
#[command(mut_arg("template", |arg| arg.help_heading(PRINTING)))]
pub struct ProgramArgs {
    /// PL/0 programs; a folder means the *.pl0 files under it, and `-` standard input
    #[arg(value_name = "FILE", required_unless_present = "expr")]
    files: Vec<PathBuf>,
    /// Read one expression instead of a file; its names are not checked
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with_all = ["files", "symbols", "fix", "pcode", "run", "trace", "input", "expect"])]
    expr: Option<String>,
    /// List the tokens, as the settings' [dump] says if they have one; alone, this only scans
    #[arg(long, help_heading = PRINTING)]
    tokens: bool,
    #[command(flatten)]
    template: TemplateArg,
    /// Give one total for each kind of token instead of the list
    #[arg(long, help_heading = PRINTING)]
    count: bool,
    /// Print the tree, also of a program with errors
    #[arg(long, help_heading = PRINTING)]
    ast: bool,
    /// Print the derivation tree, by the documented grammar of the level
    #[arg(long, help_heading = PRINTING)]
    parse_tree: bool,
    /// Show each call, token and node of the parser before the tree
    #[arg(long, help_heading = PRINTING)]
    steps: bool,
    /// Print the symbol table
    #[arg(long, help_heading = PRINTING)]
    symbols: bool,
    /// List the p-code beside the source
    #[arg(long, help_heading = PRINTING)]
    pcode: bool,
    /// Run the program, which reads standard input
    #[arg(long, help_heading = RUNNING)]
    run: bool,
    /// Run it, and show each instruction with the stack on standard error
    #[arg(long, help_heading = RUNNING)]
    trace: bool,
    /// Run each program with this file as its input
    #[arg(long, value_name = "FILE", help_heading = RUNNING)]
    input: Option<PathBuf>,
    /// Run each program, until its output first differs from this file
    #[arg(long, value_name = "FILE", help_heading = RUNNING)]
    expect: Option<PathBuf>,
    /// Stop a run after N steps: instructions, and one for each 64 values cleared or copied
    #[arg(long, value_name = "N", help_heading = RUNNING)]
    max_steps: Option<u64>,
    /// Print the program with the sure fixes applied
    #[arg(long, conflicts_with_all = ["tokens", "template", "count", "ast", "parse_tree", "steps", "symbols", "pcode", "run", "trace", "input", "expect"], help_heading = FIXING)]
    fix: bool,
    /// With --fix: rewrite the file
    #[arg(long, requires = "fix", help_heading = FIXING)]
    in_place: bool,
    #[command(flatten)]
    language: FolderArgs,
}

impl ProgramArgs {
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    pub fn has_input(&self) -> bool {
        !self.files.is_empty() || self.expr.is_some()
    }

    pub fn changes_files(&self) -> bool {
        self.in_place
    }

    pub fn request(self, setup: &Setup) -> Outcome<Request> {
        let view = self.template.view(self.count, setup)?;
        let report = self.report(view, setup.format);
        if let Some(misuse) = self.misuse(&report, setup.format) {
            return Err(Failure::Usage(misuse.into()));
        }
        Ok(Request {
            subject: self.expr.map_or(Subject::Programs(self.files), Subject::Expression),
            task: if self.fix { Task::Fix { in_place: self.in_place } } else { Task::Report(report) },
            language: self.language.flags(&self.template, setup.encoding)?,
        })
    }

    fn report(&self, view: View, format: Format) -> Report {
        let tokens = (self.tokens || self.count || self.template.is_given()).then_some(view);
        let needs_a_tree = self.steps || matches!(format, Format::Sexp | Format::Dot | Format::Svg | Format::Prose);
        let (tree, parse_tree) = (self.ast || (needs_a_tree && !self.parse_tree), self.parse_tree);
        let runs = self.run || self.trace || self.input.is_some() || self.expect.is_some();
        let (input, expected) = (self.input.clone(), self.expect.clone());
        let run = runs.then_some(Run { trace: self.trace, max_steps: self.max_steps, input, expected });
        let is_page = format == Format::Html;
        let goal = if !is_page && (runs || self.pcode) {
            Some(Goal::Code)
        } else if !is_page && self.symbols {
            Some(Goal::Uses)
        } else if !is_page && tokens.is_some() && !tree && !parse_tree {
            None
        } else if self.expr.is_some() {
            Some(Goal::Expression)
        } else {
            Some(if is_page { Goal::Code } else { Goal::Check })
        };
        Report { goal, tokens, steps: self.steps, parse_tree, tree, symbols: self.symbols, pcode: self.pcode, run }
    }

    fn misuse(&self, report: &Report, format: Format) -> Option<&'static str> {
        const TREE_ALONE: &str = "this format is for the tree alone; the rest comes as `text` or `json`";
        let has_tables = report.tokens.is_some() || report.symbols || report.pcode;
        Some(match format {
            _ if report.steps && !matches!(format, Format::Text | Format::Json) => {
                "the parser's steps come as `text` or `json`"
            }
            Format::Html if report.parse_tree => {
                "a page shows the abstract tree; the parse tree is drawn by `--format svg`"
            }
            Format::Dot | Format::Svg if has_tables || report.run.is_some() => TREE_ALONE,
            Format::Html if self.fix || report.run.is_some() => {
                "a page shows a program as it stands, and does not run or fix it"
            }
            Format::Latex if self.fix || report.run.is_some() || !(has_tables || report.has_a_tree()) => {
                "LaTeX is for `--tokens`, `--count`, `--ast`, `--parse-tree`, `--symbols` and `--pcode`"
            }
            _ if self.fix && report.has_a_tree() => TREE_ALONE,
            Format::Prose if self.expr.is_none() => "`--format prose` is for one expression: give it with `--expr`",
            Format::Csv
                if report.goal.is_some() && (has_tables || report.has_a_tree() || (self.fix && !self.in_place)) =>
            {
                "CSV has one verdict a program, or the tokens alone; the rest comes as `text` or `json`"
            }
            _ => return None,
        })
    }
}
