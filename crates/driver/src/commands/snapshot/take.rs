//! Taking the snapshot of one program.

use crate::input::snapshot::{Contents, Snapshot, tidied};
use pl0c_analysis::course::Course;
use pl0c_analysis::program::{Goal, Parsed};
use pl0c_analysis::tokenizer::Tokenizer;
use pl0c_analysis::{Outcome, catalogue};
use pl0c_diagnostic::{Diagnostics, Severity, grouped};
use pl0c_lexer::LineIndex;
use pl0c_render::parse_tree::ParseTree;
use pl0c_render::program::ast_outline::Node;
use pl0c_render::text::visible;
use pl0c_render::token_list::{TokenList, View};
use pl0c_render::{Format, Page, diagnostics, tokens, tree};
use pl0c_source::Source;
use std::io::{self, Write};

/// A snapshot lists so many errors and as many warnings, whatever `--max-errors` says, and counts the rest.
pub const MAX_DIAGNOSTICS: usize = 1000;

fn lints() -> impl Iterator<Item = &'static str> {
    catalogue::entries().map(|(code, ..)| code).filter(|code| code.starts_with('L'))
}

pub fn newest_lint() -> &'static str {
    lints().max().unwrap_or_default()
}

/// Lints after `newest_lint` are left out.
pub fn take(course: &Course, source: &Source, contents: Contents, newest_lint: &str) -> Outcome<Snapshot> {
    // Neither the folder that it lies in, nor the line ends of a checkout, may show.
    let source = Source {
        name: source.file_name().into(),
        text: source.text.replace("\r\n", "\n"),
        saved_as: source.saved_as.clone(),
    };
    let is_pl0_tree = contents.tree && course.front_end().is_none();
    let tokenizer = if is_pl0_tree { Tokenizer::Pl0(course.parser()?) } else { course.tokenizer() };
    let list = TokenList::new(course, tokenizer, &source, View::Dump, Format::Text);
    let tokens = section(|out| if contents.tokens { write_tokens(out, &list) } else { Ok(()) })?;
    let (mut found, mut tree) = (list.diagnostics, String::new());
    if let Some(front_end) = course.front_end().filter(|_| contents.tree) {
        found = course.new_diagnostics();
        let word = front_end.scan(source.clone(), &mut found)?;
        if let Some(derivation) = front_end.one_tree(&word, &mut found)? {
            let shown = ParseTree::of_word(&word, &front_end.grammar, &derivation, false).compact_if(course.is_compact);
            tree = section(|out| tree::write_indented(out, &shown, Some(0)))?;
        }
    } else if is_pl0_tree {
        let mut language = course.parser()?.clone();
        lints().filter(|&lint| lint > newest_lint).for_each(|lint| _ = language.options.allowed.insert(lint));
        let analysis = language.analyse(&source.text, Goal::Check);
        if let Parsed::Program(program) = &analysis.parsed {
            tree = section(|out| tree::write_indented(out, &program.tree, Node::Block(program.root)))?;
        }
        found = analysis.diagnostics;
    }
    let diagnostics = section(|out| write_diagnostics(out, &source, &mut found, contents.messages))?;
    Ok(Snapshot { contents, newest_lint: newest_lint.into(), tokens, tree, diagnostics })
}

fn section(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<String> {
    let mut bytes = Vec::new();
    write(&mut bytes).map(|()| tidied(&String::from_utf8_lossy(&bytes)))
}

fn write_tokens(out: &mut dyn Write, list: &TokenList) -> io::Result<()> {
    if list.dump.is_some() {
        return list.write(&mut Page::plain(out, Format::Text)).map(drop);
    }
    list.census.located(list.scanned.tokens()).try_for_each(|(kind, span, at)| {
        let (kind, text) = (visible(list.census.name(kind)), tokens::shown(&list.scanned.source.spelling(span)));
        writeln!(out, "{}:{} {kind} {text}", at.line, at.column)
    })
}

fn write_diagnostics(out: &mut dyn Write, source: &Source, found: &mut Diagnostics, messages: bool) -> io::Result<()> {
    let total = found.error_count() + found.warning_count() + found.lint_count();
    let listed = Vec::from_iter(found.sorted().iter().filter(|own| own.severity != Severity::Note).cloned());
    let index = LineIndex::new(&source.text);
    if messages {
        diagnostics::write_each(out, false, source, &index, &listed)?;
    } else {
        for diagnostic in &listed {
            let at = index.position(diagnostic.span.start);
            let severity = if diagnostic.severity == Severity::Error { "error" } else { "warning" };
            writeln!(out, "{}:{} {severity} {}", at.line, at.column, diagnostic.code)?;
        }
    }
    if total > listed.len() { writeln!(out, "and {} more", grouped(total - listed.len())) } else { Ok(()) }
}
