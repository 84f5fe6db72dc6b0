//! One program or expression: analyse it as far as was asked, and print the results.

use super::job::Job;
use super::request::Report;
use super::run::execute;
use crate::console::{Console, note_if_slow};
use pl0c_analysis::config::dump::Dump;
use pl0c_analysis::course::Course;
use pl0c_analysis::program::{Analysis, Goal, Language, Parsed};
use pl0c_analysis::tokenizer::Tokenizer;
use pl0c_analysis::{Failure, Files, Outcome};
use pl0c_diagnostic::{Diagnostics, grouped};
use pl0c_parser::{Checked, syntax::Tree, watch::Watched};
use pl0c_pcode::Code;
use pl0c_render::graph::Graph;
use pl0c_render::html::{Panes, Tracer};
use pl0c_render::parse_tree::ParseTree;
use pl0c_render::program::ast_outline::{self, Node};
use pl0c_render::program::{ast_json, listing, steps, symbols, verdicts};
use pl0c_render::token_list::TokenList;
use pl0c_render::{Format, json, tree};
use pl0c_source::Source;
use std::time::Duration;

/// A program of a class that runs for longer is named.
const PATIENCE: Duration = Duration::from_secs(5);

/// The parser's calls take some hundred bytes a token.
const MAX_WATCHED_TOKENS: usize = 200_000;

struct Findings<'a> {
    job: &'a Job<'a>,
    parts: &'a Report,
    source: &'a Source,
    is_extended: bool,
    tokens: Option<TokenList<'a>>,
    /// `None` if the text was only scanned.
    parsed: Option<Parsed>,
    /// If the steps or the parse tree were asked for.
    watched: Option<Watched>,
    code: Option<Code>,
    diagnostics: Diagnostics,
}

pub fn run(job: &Job, course: &Course, parts: &Report, source: &Source, console: &mut Console) -> Outcome {
    let watched_goal = parts.goal.filter(|_| parts.steps || parts.parse_tree);
    let watched =
        course.language().zip(watched_goal).map(|(language, goal)| watch(language, source, goal)).transpose()?;
    let (tokenizer, analysis) = match parts.goal {
        None => (course.tokenizer(), None),
        Some(goal) if console.format() == Format::Html => return write_page(course.parser()?, goal, source, console),
        Some(goal) => (Tokenizer::Pl0(course.parser()?), Some(course.parser()?.analyse(&source.text, goal))),
    };
    let tokens = parts.tokens.map(|view| TokenList::new(course, tokenizer, source, view, console.format()));
    let (parsed, code, mut diagnostics) = match analysis {
        Some(Analysis { parsed, code, diagnostics }) => (Some(parsed), code, diagnostics),
        None => (None, None, tokens.as_ref().map_or(course.new_diagnostics(), |list| list.diagnostics.clone())),
    };
    tokens.iter().flat_map(TokenList::missing_numbers).for_each(|warning| diagnostics.push(warning));
    tokenizer.of(source).mention_guess(&mut diagnostics);
    let is_extended = course.language().is_some_and(|language| language.options.is_extended());
    let mut findings = Findings { job, parts, source, is_extended, tokens, parsed, watched, code, diagnostics };
    match console.format() {
        Format::Json => findings.write_json(console)?,
        Format::Csv if parts.tokens.is_none() => findings.write_row(console)?,
        _ => findings.write_text(console)?,
    }
    Ok((findings.diagnostics.error_count() == 0).into())
}

/// `--format html`: every stage on one page.
fn write_page(language: &Language, goal: Goal, source: &Source, console: &mut Console) -> Outcome {
    let mut tracer = Tracer::of_language(language, console)?;
    let (panes, mut diagnostics) = Panes::of_program(language, goal, source, &mut tracer)?;
    panes.write_page(console.out)?;
    console.show_diagnostics(source, &mut diagnostics)?;
    Ok((diagnostics.error_count() == 0).into())
}

fn watch(language: &Language, source: &Source, goal: Goal) -> Outcome<Watched> {
    if language.tokens(&source.text).nth(MAX_WATCHED_TOKENS).is_some() {
        let (name, limit) = (&source.name, grouped(MAX_WATCHED_TOKENS));
        return Err(Failure::Usage(format!(
            "`{name}` has more than the limit of {limit} tokens for `--steps` and `--parse-tree`; `--ast` takes more"
        )));
    }
    Ok(language.watch(&source.text, goal))
}

impl Findings<'_> {
    fn tree(&self) -> Option<(&Tree, Node)> {
        match self.parsed.as_ref().filter(|_| self.parts.tree)? {
            Parsed::Expression(tree, root) => Some((tree, Node::Expression(*root))),
            Parsed::Program(program) => Some((&program.tree, Node::Block(program.root))),
        }
    }

    fn steps(&self) -> Option<&Watched> {
        self.watched.as_ref().filter(|_| self.parts.steps)
    }

    fn parse_tree(&self) -> Option<ParseTree<'_>> {
        self.watched
            .as_ref()
            .filter(|_| self.parts.parse_tree)
            .map(|watched| steps::parse_tree(&self.source.text, watched))
    }

    /// The program, if its symbols were asked for.
    fn symbols(&self) -> Option<&Checked> {
        if let (Some(Parsed::Program(program)), true) = (&self.parsed, self.parts.symbols) {
            Some(program)
        } else {
            None
        }
    }

    /// Runs the program if that was asked for and it has code. Returns whether it came to its end.
    fn run(&mut self, console: &mut Console) -> std::io::Result<bool> {
        let (Some(run), Some(code)) = (&self.parts.run, &self.code) else { return Ok(false) };
        let mut execute = || execute(self.job, run, code, &mut self.diagnostics, console);
        if !self.job.is_class {
            return execute();
        }
        let advice = if run.max_steps.is_none() { "; `--max-steps` would stop it" } else { "" };
        let note = format!("`{}` has run for {} seconds{advice}", self.source.name, PATIENCE.as_secs());
        note_if_slow(PATIENCE, &note, execute)
    }

    fn write_row(&mut self, console: &mut Console) -> Outcome<()> {
        self.run(console)?;
        Ok(verdicts::write_row(console.out, self.source, &mut self.diagnostics)?)
    }

    fn write_json(&mut self, console: &mut Console) -> Outcome<()> {
        let (source, text) = (self.source, &self.source.text);
        let mut object = json::Object::about(console.out, source)?;
        // A run may add an error, so its output comes before the verdict.
        if self.parts.run.is_some() {
            let out = object.key("output")?;
            out.write_all(b"[")?;
            self.run(&mut Console::new(out, console.err, console.settings, console.reader))?;
            out.write_all(b"]")?;
        }
        object.verdict(Vec::new(), source, &mut self.diagnostics)?;
        if let Some(tokens) = &self.tokens {
            tokens.write_json(&mut object)?;
        }
        if self.parts.pcode {
            listing::write_json(object.key("pcode")?, text, self.code.as_ref())?;
        }
        if let Some(watched) = self.steps() {
            steps::write_json(object.key("steps")?, text, watched)?;
        }
        if let Some(derivation) = self.parse_tree() {
            derivation.write_json(object.key("parse_tree")?)?;
        }
        if let Some((tree, root)) = self.tree() {
            ast_json::write(object.key("ast")?, tree, root)?;
        }
        if let Some(program) = self.symbols() {
            object.field("symbols", symbols::json(text, program, self.is_extended))?;
        }
        Ok(object.end_line()?)
    }

    fn write_text(&mut self, console: &mut Console) -> Outcome<()> {
        let (source, text, several) = (self.source, &self.source.text, self.job.several);
        let names_its_file = self.tokens.as_ref().and_then(|tokens| tokens.dump).is_some_and(Dump::names_the_file);
        let mut is_first = true;
        let mut start_part = |console: &mut Console| match std::mem::take(&mut is_first) {
            true if several && console.format() == Format::Latex => console.page().line(&source.name),
            true if several && console.format() == Format::Text && !names_its_file => {
                console.page().heading(&format!("==> {} <==", source.name))
            }
            true => Ok(()),
            false => console.page().gap(),
        };
        if let Some(tokens) = &self.tokens {
            start_part(console)?;
            console.tokens(tokens, several || self.parsed.is_some())?;
        }
        if let Some(watched) = self.steps() {
            start_part(console)?;
            steps::write_text(&mut console.page(), text, watched)?;
        }
        match (self.parse_tree(), self.tree()) {
            // A file of these formats holds one picture.
            (Some(derivation), Some((tree, root))) if matches!(console.format(), Format::Dot | Format::Svg) => {
                let mut graph = Graph::of_trees(console.format());
                graph.caption("Parse tree");
                derivation.add_to(&mut graph)?;
                graph.caption("Abstract tree");
                tree::add_to_graph(&mut graph, tree, root)?;
                graph.write(&mut console.page())?;
            }
            (derivation, abstract_tree) => {
                if let Some(derivation) = derivation {
                    start_part(console)?;
                    derivation.write(&mut console.page())?;
                }
                if let Some((tree, root)) = abstract_tree {
                    start_part(console)?;
                    ast_outline::write(&mut console.page(), tree, root)?;
                }
            }
        }
        if let Some(program) = self.symbols() {
            start_part(console)?;
            symbols::write_table(&mut console.page(), text, program, self.is_extended)?;
        }
        if let Some(code) = self.code.as_ref().filter(|_| self.parts.pcode) {
            start_part(console)?;
            listing::write_table(&mut console.page(), text, code)?;
        }
        let mut is_complete = self.parts.goal != Some(Goal::Code) || self.code.is_some();
        if is_complete && self.parts.run.is_some() {
            start_part(console)?;
            // Warnings come before the run, which may take long or wait for input.
            let mut warnings = std::mem::replace(&mut self.diagnostics, console.new_diagnostics());
            console.show_diagnostics(source, &mut warnings)?;
            is_complete = self.run(console)?;
        }
        // Among several programs, that one has no code or stops early is part of the result.
        console.is_complete &= is_complete || several;
        Ok(console.show_diagnostics(source, &mut self.diagnostics)?)
    }
}
