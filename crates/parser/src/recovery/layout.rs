//! A missing `begin` or `end`, placed by the indentation.
//!
//! The grammar notices one only at the end of the program, far from the mistake. So the first reading just notes
//! that something is unbalanced, and a second one, with those [`Hints`], trusts the layout to say where.

use super::keywords::in_case_of;
use crate::parser::Parser;
use crate::syntax::{StatementId, StatementKind};
use pl0c_diagnostic::{Diagnostic, Edit, Span};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::{Lexer, Word};

/// Layout is consulted for this many mistakes, on lines of this length, and this many tokens ahead,
/// which keeps its cost in proportion to the text.
const MAX_REPAIRS: usize = 20;
const MAX_LINE: usize = 240;
const MAX_SEARCH: usize = 200_000;
const MAX_LOOKED_AT: usize = 2000;

/// The line that a token stands on.
#[derive(Clone, Copy)]
pub(crate) struct Line {
    pub start: usize,
    /// Its indentation, in columns.
    pub width: usize,
    /// Whether the token is the first thing on it.
    pub is_first: bool,
}

impl Parser<'_> {
    pub fn indentation(&self, token: Span) -> Option<Line> {
        let before = &self.text.as_bytes()[..token.start as usize];
        let length = before.iter().rev().take(MAX_LINE).take_while(|byte| !matches!(byte, b'\n' | b'\r')).count();
        let start = before.len() - length;
        let blanks = before[start..].iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
        let width = blanks.clone().fold(0, |width, &byte| if byte == b'\t' { width / 4 * 4 + 4 } else { width + 1 });
        (length < MAX_LINE).then(|| Line { start, width, is_first: blanks.count() == length })
    }

    /// For a `begin` that lacks its `end`: a line indented less than this leaves it.
    #[inline]
    pub fn unclosed_indentation(&self, begin: Span) -> Option<(usize, usize)> {
        if !self.hints.unclosed.contains(&begin.start) {
            return None;
        }
        let (own, first) = (self.indentation(begin)?, self.indentation(self.current.span)?);
        let is_flat = first.is_first && first.width == own.width;
        Some((own.width + usize::from(!is_flat), own.width))
    }

    /// Whether the current token lies outside a list, given the least indentation of its statements and its `end`.
    pub fn leaves(&self, (statements, end): (usize, usize)) -> bool {
        self.indentation(self.current.span)
            .is_some_and(|line| line.is_first && line.width < if self.at(End) { end } else { statements })
            && !self.at(Semicolon)
    }

    /// Whether a declaration among statements follows the list, rather than standing in it by mistake.
    pub fn leaves_for_declaration(&self, opener: Span) -> bool {
        let lines = self.indentation(opener).zip(self.indentation(self.current.span));
        let is_outdented = lines.is_some_and(|(opener, own)| own.is_first && own.width <= opener.width);
        (self.at(Procedure) || self.current.word == Some(Word::Function)) && is_outdented
    }

    #[cold]
    pub fn missing_end(&mut self, begin: Span) {
        self.doubts.scopes = true;
        if self.findings.unclosed.len() < MAX_REPAIRS && !self.doubts.abandoned {
            self.findings.unclosed.push(self.thief_of_end(begin).unwrap_or(begin.start));
        }
        let end = in_case_of(&self.text[begin.range()], self.lexicon.spelling(End));
        let place = self.previous.span.after();
        let needs_semicolon = !matches!(self.current.kind, End | Period | EndOfInput | Semicolon)
            && self.current.word != Some(Word::Else)
            && !(self.context.in_do && self.at_closing_while(0));
        let closing = format!("{end}{}", if needs_semicolon { ";" } else { "" });
        let edit = match (self.indentation(begin), self.indentation(self.current.span)) {
            (Some(opened), Some(line)) if line.is_first && line.start > opened.start => {
                let margin: std::string::String =
                    self.text[opened.start..].chars().take_while(|c| matches!(c, ' ' | '\t')).collect();
                let before = &self.text[..line.start];
                let line_end = if before.ends_with("\r\n") { "\r\n" } else { &before[before.len() - 1..] };
                Edit::new(Span::new(line.start, line.start), format!("{margin}{closing}{line_end}"))
            }
            _ => Edit::new(place, format!(" {closing}")),
        };
        let missing = Diagnostic::error("E0210", place, format!("`{end}` is missing"))
            .label(format!("`{end}` belongs after this"));
        let is_sure = self.layout_shows_ends(begin);
        self.error_once(
            missing
                .sure_if(is_sure)
                .related(begin, format!("this `{}` is never closed", &self.text[begin.range()]))
                .fix(format!("add `{closing}`"), [edit]),
        );
    }

    /// Whether each list inside `outer` ends where its indentation says, so that none can be the one that lacks an `end`.
    fn layout_shows_ends(&self, outer: Span) -> bool {
        let inside = self.tree.statements.iter().rev().take_while(|statement| statement.span.start > outer.start);
        inside.take(MAX_LOOKED_AT).all(|statement| {
            let StatementKind::Compound(body) = statement.kind else { return true };
            let width = |span: Span| self.indentation(span).map(|line| (line.width, line.start));
            let (Some(begin), Some(end)) = (width(statement.span), width(statement.span.after())) else { return false };
            let is_inside =
                |&id: &StatementId| width(self.tree[id].span).is_some_and(|own| own.0 > begin.0 || own.1 == begin.1);
            let is_alone_on_line = begin.1 == end.1
                && width(outer).is_some_and(|outer| outer.1 < begin.1)
                && end.1 < self.line_of_current();
            self.tree[body].len() < 2
                || (self.tree[body].iter().all(is_inside) && (end.1 > begin.1 && end.0 == begin.0 || is_alone_on_line))
        })
    }

    fn line_of_current(&self) -> usize {
        self.indentation(self.current.span).map_or(0, |line| line.start)
    }

    /// The first `begin` inside `outer` that was closed by an `end` indented less than itself.
    fn thief_of_end(&self, outer: Span) -> Option<u32> {
        let inside = self.tree.statements.iter().rev().take_while(|statement| statement.span.start > outer.start);
        let compounds = inside.filter(|statement| {
            matches!(statement.kind, StatementKind::Compound(_) | StatementKind::Case { .. })
                && !self.findings.unclosed.contains(&statement.span.start)
        });
        let misaligned = compounds.filter(|compound| {
            let lines = self.indentation(compound.span).zip(self.indentation(compound.span.after()));
            lines.is_some_and(|(begin, end)| end.width < begin.width)
        });
        misaligned.last().map(|compound| compound.span.start)
    }

    pub fn stray_end(&mut self) {
        self.findings.stray_ends += 1;
        self.findings.repaired += 1;
        self.doubts.scopes = true;
        let stray =
            Diagnostic::error("E0211", self.current.span, format!("this {} closes nothing", self.current_text()));
        self.error_once(
            stray.help(format!("remove it, or add the `{}` that it belongs to", self.lexicon.spelling(Begin))),
        );
        let structure = self.doubts.structure;
        self.skip();
        self.doubts.structure = structure;
    }

    /// At the body of the construct at `head`: if the layout shows that a `begin` is missing, reads on as if it stood here.
    #[inline]
    pub fn missing_begin(&mut self, head: Span) -> Option<StatementId> {
        if self.hints.stray_ends <= self.findings.repaired || self.at(Begin) {
            return None;
        }
        let end = self.end_without_begin(head)?;
        self.findings.repaired += 1;
        let (start, begin) = (self.current.span, in_case_of(&self.text[end.range()], self.lexicon.spelling(Begin)));
        let (place, inserted) = if self.previous.kind == EndOfInput {
            (start.before(), format!("{begin} "))
        } else {
            (
                self.previous.span.after(),
                format!(" {begin}{}", if self.previous.span.end == start.start { " " } else { "" }),
            )
        };
        let missing = Diagnostic::error("E0211", place, format!("`{begin}` is missing"))
            .related(end, "this closes nothing without it");
        self.error(missing.fix(format!("add `{begin}`"), [Edit::new(place, inserted)]));
        let kind = self.nested(|parser| parser.compound_after_keyword(head));
        Some(self.finish_statement(kind, start))
    }

    /// The next `end` that nothing after here opens, if it is laid out as the end of the construct at `head`.
    fn end_without_begin(&mut self, head: Span) -> Option<Span> {
        let is_block = self.context.begin.is_none() && !matches!(self.previous.kind, Then | Do | Ident | Colon);
        let own = self.indentation(head)?;
        let enclosing = self.context.begin.and_then(|begin| self.indentation(begin));
        let offset = self.current.span.start;
        // The indentation of each list that is open, and whether one of them was closed by an `end` that is not its own.
        let (mut open, mut has_thief) = (Vec::new(), false);
        for token in Lexer::new(self.lexicon, &self.text[offset as usize..], Some(self.tokens.hash)) {
            self.findings.searched += 1;
            let span = Span { start: token.span.start + offset, end: token.span.end + offset };
            let line = self.indentation(span).filter(|_| self.findings.searched < MAX_SEARCH)?;
            match token.kind {
                End if open.is_empty() => {
                    let is_aligned = line.width >= own.width && enclosing.is_none_or(|outer| line.width > outer.width);
                    return ((is_block || is_aligned) && (!has_thief || line.width == own.width)).then_some(span);
                }
                Procedure => return None,
                Ident if token.word == Some(Word::Function) && line.is_first => return None,
                _ if !is_block && open.is_empty() && line.is_first && line.width <= own.width => return None,
                Begin => open.push(line.width),
                Ident if token.word == Some(Word::Case) && !self.survey().uses_as_name(Word::Case) => {
                    open.push(line.width)
                }
                End => has_thief |= open.pop().is_some_and(|width| line.is_first && line.width > width),
                _ => {}
            }
        }
        None
    }
}
