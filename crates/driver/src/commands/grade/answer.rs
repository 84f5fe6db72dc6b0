//! The right answer for one input.

use super::Subject;
use pl0c_analysis::comparison::{Reference, Spacing};
use pl0c_analysis::course::Course;
use pl0c_analysis::front_end::FrontEnd;
use pl0c_analysis::program::{Goal, Parsed};
use pl0c_analysis::{Failure, Outcome};
use pl0c_diagnostic::{Diagnostic, Diagnostics, Span};
use pl0c_render::diagnostics::first_that_matters;
use pl0c_render::dump::Part;
use pl0c_render::parse_tree::ParseTree;
use pl0c_render::program::ast_json;
use pl0c_render::program::ast_outline::{self, Node};
use pl0c_render::token_list::{TokenList, View};
use pl0c_render::tree::{self, Outline};
use pl0c_render::{Format, Page};
use pl0c_source::Source;
use std::io;

pub enum Answer {
    /// The command prints this, and exits with 0 unless the text is open.
    Text(Reference, Spacing),
    Json(serde_json::Value),
    Accepts,
    /// Because of this error.
    Rejects(Box<Diagnostic>),
}

/// `doubts` gets what makes the answer unfit to grade by.
pub fn answer(subject: Subject, course: &Course, source: &Source, doubts: &mut Diagnostics) -> Outcome<Answer> {
    if subject == Subject::Tokens {
        let list = TokenList::new(course, course.tokenizer(), source, View::Dump, Format::Text);
        list.missing_numbers().into_iter().for_each(|warning| doubts.push(warning));
        return Ok(Answer::Text(of_tokens(list)?, Spacing::Loose));
    }
    if let Some(front_end) = course.front_end() {
        return by_grammar(subject, course, front_end, source);
    }
    let mut analysis = course.parser()?.analyse(&source.text, Goal::Check);
    if let Some(rejection) = rejection(&mut analysis.diagnostics) {
        return Ok(rejection);
    }
    let (Subject::Tree(format), Parsed::Program(program)) = (subject, &analysis.parsed) else {
        return Ok(Answer::Accepts);
    };
    let (tree, root) = (&program.tree, Node::Block(program.root));
    match format.unwrap_or(Format::Sexp) {
        Format::Json => of_json(source, |out| ast_json::write(out, tree, root)),
        format => Ok(of_tree(tree, root, format, |node| ast_outline::span(tree, node))?),
    }
}

/// The usual format is the one that an emitted front end prints.
fn by_grammar(subject: Subject, course: &Course, front_end: &FrontEnd, source: &Source) -> Outcome<Answer> {
    let mut found = course.new_diagnostics();
    let word = front_end.scan(source.clone(), &mut found)?;
    let (Subject::Tree(format), Some(derivation)) = (subject, front_end.one_tree(&word, &mut found)?) else {
        return Ok(rejection(&mut found).unwrap_or(Answer::Accepts));
    };
    let tree = ParseTree::of_word(&word, &front_end.grammar, &derivation, false).compact_if(course.is_compact);
    let starts = tree.first_tokens();
    Ok(match format.unwrap_or(Format::Text) {
        Format::Json => of_json(source, |out| tree.write_json(out))?,
        Format::Sexp => of_tree(&tree.bracketed(), 0, Format::Sexp, |node| starts[node])?,
        format => {
            // A leaf `ε` lies where its parent does, which comes just before it.
            let mut last = 0;
            of_tree(&tree, Some(0), format, |node| {
                last = node.unwrap_or(last);
                starts[last]
            })?
        }
    })
}

fn rejection(found: &mut Diagnostics) -> Option<Answer> {
    let has_errors = found.error_count() > 0;
    first_that_matters(found.sorted()).filter(|_| has_errors).map(|error| Answer::Rejects(error.clone().into()))
}

fn of_json(source: &Source, write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Outcome<Answer> {
    let mut json = Vec::new();
    write(&mut json)?;
    serde_json::from_slice(&json).map(Answer::Json).map_err(|_| {
        Failure::Usage(format!("the tree of `{}` passes the limit of 127 levels for JSON; compare `sexp`", source.name))
    })
}

/// Up to the first lexical error, since each lexer reports that in its own way.
fn of_tokens(mut list: TokenList) -> io::Result<Reference> {
    let has_errors = list.diagnostics.error_count() > 0;
    let reported = first_that_matters(list.diagnostics.sorted()).filter(|_| has_errors).map(|error| error.span);
    let unmatched =
        list.scanned.tokens().find(|&(kind, _)| list.scanned.tokenizer.is_error(kind)).map(|(_, span)| span);
    let error = reported.into_iter().chain(unmatched).min();
    let is_before_error = |token: Span| error.is_none_or(|error| token.end <= error.start && token.start < error.start);
    let end = Span::new(list.scanned.source.text.len(), list.scanned.source.text.len());

    let mut reference = Reference::default();
    reference.is_open =
        error.is_some() && !list.scanned.tokens().next().is_some_and(|(_, first)| is_before_error(first));
    let mut add = |part: Part, text: &str| {
        match part {
            _ if reference.is_open => {}
            Part::Header => reference.push(Span::default(), text),
            Part::Token(span) if is_before_error(span) => reference.push(span, text),
            Part::End if error.is_none() => reference.push(end, text),
            Part::Token(_) | Part::End => reference.is_open = true,
        }
        Ok(())
    };
    if list.dump.is_some() {
        list.each_part(add)?;
    } else {
        let table = printed(Format::Text, |page| list.write(page).map(drop))?;
        let parts = [Part::Header].into_iter().chain(list.scanned.tokens().map(|(_, span)| Part::Token(span)));
        parts.zip(table.split_inclusive('\n')).chain([(Part::End, "")]).try_for_each(|(part, line)| add(part, line))?;
    }
    Ok(reference)
}

fn of_tree<O: Outline>(
    tree: &O,
    root: O::Node,
    format: Format,
    mut span_of: impl FnMut(O::Node) -> Span,
) -> io::Result<Answer> {
    let mut reference = Reference::default();
    if format == Format::Sexp {
        let mut span = span_of(root);
        tree::each_of_sexp(tree, root, |node, text| {
            span = node.map_or(span, &mut span_of);
            reference.push(span, text);
            Ok(())
        })?;
    } else {
        let text = printed(format, |page| tree::write_text(page, tree, root))?;
        let mut lines = text.split_inclusive('\n');
        tree::walk(tree, root, |visit| {
            reference.push(span_of(visit.node), lines.next().unwrap_or_default());
            Ok(())
        })?;
    }
    Ok(Answer::Text(reference, if format == Format::Sexp { Spacing::Parenthesised } else { Spacing::Loose }))
}

fn printed(format: Format, write: impl FnOnce(&mut Page) -> io::Result<()>) -> io::Result<String> {
    let mut out = Vec::new();
    write(&mut Page::plain(&mut out, format))?;
    Ok(String::from_utf8_lossy(&out).into())
}
