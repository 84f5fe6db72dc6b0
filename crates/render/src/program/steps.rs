//! The parser's steps: as an indented list, as JSON, and as the derivation tree that they spell out.

use super::ast_outline::Node;
use crate::Page;
use crate::json::{self, place};
use crate::parse_tree::{Content, ParseTree};
use crate::text::{Style, visible};
use crate::tree::{MAX_INDENTATION, Outline};
use pl0c_diagnostic::{Span, quoted};
use pl0c_lexer::LineIndex;
use pl0c_parser::syntax;
use pl0c_parser::watch::{Step, Watched};
use serde_json::json;
use std::io::{self, Write};

/// What recovery supplies for a name, a value or a statement.
const STAND_IN: &str = "error";

/// The derivation that the parser's calls make.
pub fn parse_tree<'a>(text: &'a str, watched: &Watched) -> ParseTree<'a> {
    let (mut tree, mut open) = (ParseTree::new(text), Vec::new());
    for step in &watched.steps {
        let parent = open.last().copied();
        match *step {
            Step::Enter { production, .. } => open.push(tree.add(parent, production, Content::Nonterminal)),
            Step::Match { terminal, span, .. } => _ = tree.add(parent, terminal, Content::Token(span)),
            Step::Supply { terminal, .. } => _ = tree.add(parent, terminal.unwrap_or(STAND_IN), Content::Supplied),
            Step::Leave => _ = open.pop(),
            _ => {}
        }
    }
    tree
}

/// One step, in words.
struct Row {
    depth: usize,
    verb: &'static str,
    /// The production, terminal or node. A skipped token has none.
    subject: String,
    /// The look-ahead, or the token itself.
    token: Option<Span>,
}

fn rows(watched: &Watched) -> impl Iterator<Item = Row> {
    let mut open = 0;
    watched.steps.iter().filter_map(move |step| {
        let depth = open;
        let (verb, subject, token) = match *step {
            Step::Enter { production, lookahead, .. } => {
                open += 1;
                ("enter", production.into(), Some(lookahead))
            }
            Step::Match { terminal, span, .. } => ("match", terminal.into(), Some(span)),
            Step::Supply { terminal, .. } => ("supply", terminal.unwrap_or(STAND_IN).into(), None),
            Step::Skip(span) => ("skip", String::new(), Some(span)),
            Step::Build(node) => ("build", label(watched, node)?, None),
            _ => {
                open -= usize::from(*step == Step::Leave);
                return None;
            }
        };
        Some(Row { depth, verb, subject, token })
    })
}

/// As `--ast` shows the node.
fn label(watched: &Watched, node: syntax::Node) -> Option<String> {
    let label = watched.tree.label(match node {
        syntax::Node::Block(id) => Node::Block(id),
        syntax::Node::Statement(id) => Node::Statement(id),
        syntax::Node::Expression(id) => Node::Expression(id),
        _ => return None,
    });
    Some(format!("{} {}", label.kind, label.detail).trim_end().into())
}

/// A line a step. The first step on each line of the program has that line's number before it.
pub fn write_text(page: &mut Page, text: &str, watched: &Watched) -> io::Result<()> {
    let (index, mut last_line) = (LineIndex::new(text), 0);
    let width = index.position(text.trim_end().len() as u32).line.to_string().len();
    for Row { depth, verb, subject, token } in rows(watched) {
        let written = token.map(|span| &text[span.range()]).filter(|written| !written.is_empty());
        let line = token.filter(|_| written.is_some()).map_or(0, |span| index.position(span.start).line);
        let number = if line > last_line { line.to_string() } else { String::new() };
        last_line = last_line.max(line);
        let too_deep = if depth > MAX_INDENTATION { format!("[depth {depth}] ") } else { String::new() };
        page.styled(Style::Faint, &format!("{number:>width$}  {}{too_deep}", "│ ".repeat(depth.min(MAX_INDENTATION))))?;
        let is_spelt_out = !subject.starts_with(char::is_uppercase);
        let (style, head, rest) = match (verb, written.map(quoted)) {
            ("enter", Some(lookahead)) => (Style::Kind, &*subject, format!(", at {lookahead}")),
            ("enter", None) if token.is_some_and(|span| span.start as usize == text.len()) => {
                (Style::Kind, &*subject, ", at the end".into())
            }
            ("enter", None) => (Style::Kind, &*subject, ", at a supplied token".into()),
            ("match", Some(written)) if is_spelt_out => (Style::Plain, verb, format!(" {written}")),
            ("match", Some(written)) => (Style::Plain, verb, format!(" {subject} {written}")),
            ("skip", Some(written)) => (Style::Removed, verb, format!(" {written}")),
            ("supply", _) if subject == STAND_IN => (Style::Added, verb, " a stand-in for what is missing".into()),
            ("supply", _) => {
                (Style::Added, verb, format!(" {}", if is_spelt_out { quoted(&subject) } else { subject.clone() }))
            }
            _ => (Style::Plain, verb, format!(" {subject}")),
        };
        page.styled(style, head)?;
        writeln!(page.out, "{}", visible(&rest))?;
    }
    Ok(())
}

/// The calls, tokens and nodes as a list.
pub fn write_json(out: &mut dyn Write, text: &str, watched: &Watched) -> io::Result<()> {
    let index = LineIndex::new(text);
    for (number, Row { depth, verb, subject, token }) in rows(watched).enumerate() {
        let mut step = json!({"step": verb, "depth": depth});
        if !subject.is_empty() {
            step[if verb == "build" { "node" } else { "symbol" }] = subject.into();
        }
        if let Some(span) = token {
            step["text"] = text[span.range()].into();
            step = json::merged(step, place(&index, span));
        }
        out.write_all(if number == 0 { b"[" } else { b"," })?;
        json::value(out, &step)?;
    }
    out.write_all(b"]")
}
