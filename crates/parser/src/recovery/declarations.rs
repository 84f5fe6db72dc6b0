//! Mistakes in declarations, and declarations in the wrong place.

use crate::grammar::Section;
use crate::parser::Parser;
use crate::tree::Name;
use pl0c_diagnostic::{Diagnostic, Edit, Span, quoted};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::{Lexer, Word};

impl Parser<'_> {
    /// Where a section could start but no keyword stands: finds one whose keyword is misspelt, foreign or missing,
    /// and reads up to its first name. Returns `None` for the block's statement. `last` is the section before.
    #[inline]
    pub fn recover_section(&mut self, last: Option<Section>) -> Option<Section> {
        if self.starts_statement(0) || matches!(self.current.kind, Begin | EndOfInput) {
            None
        } else {
            self.guess_section(last)
        }
    }

    #[cold]
    fn guess_section(&mut self, last: Option<Section>) -> Option<Section> {
        // A procedure's statement may be empty, and so may the program's.
        let is_empty_body = self.at_program_end() || (self.at(Semicolon) && self.depth > 0);
        if is_empty_body || (self.at(End) && self.starts_line(self.current) && self.ends_line(0)) {
            return None;
        }
        if let Some(section) = self.foreign_section() {
            return Some(section);
        }
        let names_follow =
            self.nth(1) == Ident && matches!(self.nth(2), Comma | Semicolon | Eq | Becomes | LParen | Error);
        if names_follow && self.misspelt(&[Const, Var, Procedure], &[]) {
            self.bump();
            return Section::opened_by(self.previous.kind);
        }
        if self.starts_declaration(1)
            || (self.nth(1) == Begin && !self.at(Ident))
            || (self.nth(1) == Begin && !self.ends_line(0))
        {
            self.remove("between declarations");
            let section = Section::opened_by(self.current.kind)?;
            self.bump();
            return Some(section);
        }
        if let Some(section) = self.section_of_name(0) {
            let keyword = self.lexicon.spelling(section.keyword());
            if last == Some(section) && section != Section::Procedures && self.previous.kind == Semicolon {
                let semicolon = self.previous.span;
                let early = Diagnostic::error(
                    "E0205",
                    semicolon,
                    format!("this `;` ends the `{keyword}` section, but more names follow"),
                );
                self.error(
                    early
                        .related(self.current.span, "not declared by it")
                        .fix("write `,`", [Edit::new(semicolon, ",")]),
                );
            } else {
                let place = self.current.span;
                self.error(
                    Diagnostic::error("E0225", place, format!("`{keyword}` is missing before this declaration"))
                        .fix(format!("add `{keyword}`"), [Edit::new(place.before(), format!("{keyword} "))]),
                );
            }
            return Some(section);
        }
        let section = self.section_of_name(1).filter(|_| !self.ends_line(0) && !self.is_declared(self.current))?;
        self.replace("E0225", section.keyword(), format!("{} starts no declaration", self.current_text()));
        Some(section)
    }

    /// The section that would declare the token `distance` ahead, if it looks like a new name being declared.
    fn section_of_name(&mut self, distance: usize) -> Option<Section> {
        let name = self.tokens.nth(distance);
        if name.kind != Ident || name.word.is_some_and(|word| word != Word::Mod) {
            return None;
        }
        match (self.nth(distance + 1), self.nth(distance + 2)) {
            (Comma, _) => Some(Section::Variables),
            (Semicolon, Begin | Var | Const | Procedure) if self.declared_as_procedure(name) != Some(true) => {
                Some(if self.is_called(self.spelling(name)) { Section::Procedures } else { Section::Variables })
            }
            (LParen, RParen) if !self.is_declared(name) => Some(Section::Procedures),
            (Eq, Number | Ident | Minus) if self.nth(distance + 3) != Period && !self.is_declared(name) => {
                Some(Section::Constants)
            }
            _ => None,
        }
    }

    pub(super) fn is_called(&mut self, name: &str) -> bool {
        let (text, tokens) = (self.text, || Lexer::new(self.lexicon, self.text, Some(self.tokens.hash)));
        let find = || {
            tokens()
                .zip(tokens().skip(1))
                .filter(|(first, _)| first.kind == Call)
                .map(|(_, name)| &text[name.span.range()])
                .collect()
        };
        self.called.get_or_insert_with(find).contains(name)
    }

    /// After a constant or variable that neither `,` nor `;` follows. Returns whether the section goes on.
    pub fn recover_in_section(&mut self, section: Section) -> bool {
        if self.refuse_in_section(section) {
            return self.eat(Comma) || (!self.eat(Semicolon) && self.recover_after_item(section));
        }
        self.recover_after_item(section)
    }

    fn recover_after_item(&mut self, section: Section) -> bool {
        let is_item = |parser: &Self, distance: usize| {
            let follower = parser.nth(distance + 1);
            parser.nth(distance) == Ident
                && if section == Section::Constants {
                    follower == Eq || (follower == Becomes && !parser.starts_line(parser.current))
                } else {
                    !parser.starts_statement(distance) && matches!(follower, Comma | Semicolon | Ident | Error)
                }
        };
        let starts_section = self.starts_declaration(0) && self.starts_line(self.current);
        if is_item(self, 0) && !(self.starts_line(self.current) && self.nth(1) == Ident) {
            self.error(self.missing("E0205", Comma, "between two declarations"));
            return true;
        }
        let mid_line = !self.starts_line(self.current) && !self.at(EndOfInput);
        if mid_line
            && !self.at(Error)
            && matches!(self.nth(1), Comma | Semicolon)
            && !matches!(self.current.kind, Begin)
        {
            self.remove("in this declaration");
        } else if mid_line
            && is_item(self, 1)
            && !starts_section
            && !self.starts_declaration(0)
            && !self.starts_statement(0)
        {
            self.replace("E0205", Comma, "declarations are separated by `,`");
            return true;
        } else if self.at_anchor() || !mid_line || self.at(Begin) {
            self.error(self.missing("E0204", Semicolon, "at the end of this declaration"));
            return false;
        } else {
            self.unexpected("in this declaration");
            self.declarations.lost_names = true;
            while !self.at_anchor()
                && !matches!(self.current.kind, Comma | Semicolon)
                && !self.starts_line(self.current)
            {
                self.skip();
            }
        }
        self.eat(Comma) || {
            self.eat(Semicolon);
            false
        }
    }

    fn constant_text(&self, name: Option<Name>) -> std::string::String {
        name.map_or("this constant".into(), |name| format!("the constant {}", quoted(self.tree.spelling(name.symbol))))
    }

    pub fn recover_equals(&mut self, name: Option<Name>) {
        let constant = self.constant_text(name);
        if matches!(self.nth(1), Eq | Becomes) && !self.ends_line(0) {
            self.remove("in this constant");
            self.bump();
        } else if self.at(Number) || (self.at(Minus) && self.nth(1) == Number) {
            self.error(self.missing("E0207", Eq, &format!("between {constant} and its value")));
        } else if self.nth(1) == Number && !self.ends_line(0) {
            self.replace("E0207", Eq, format!("{constant} is defined with `=`"));
        }
    }

    pub fn recover_constant_value(&mut self, name: Option<Name>) -> i64 {
        let constant = self.constant_text(name);
        if self.nth(1) == Number && !self.ends_line(0) && !self.at(LParen) {
            self.remove("before this number");
            return self.number();
        }
        if matches!(self.current.kind, Comma | Semicolon) || self.at_anchor() || self.starts_line(self.current) {
            let example = format!(
                "write it as `{} = 1`, or declare it with `var`",
                name.map_or("c", |name| self.tree.spelling(name.symbol))
            );
            self.error(
                Diagnostic::error("E0208", self.previous.span.after(), format!("{constant} has no value"))
                    .help(example),
            );
        } else {
            self.error(
                Diagnostic::error("E0208", self.current.span, format!("the value of {constant} must be a number"))
                    .label("not a number"),
            );
            self.skip_to(&[Comma, Semicolon]);
        }
        0
    }

    /// Accepts the `;` of a heading.
    pub fn expect_semicolon(&mut self, place: &str) {
        if self.eat(Semicolon) {
            return;
        }
        let mid_line = !self.starts_line(self.current) && !self.at_anchor() && !self.at(Period);
        if self.nth(1) == Semicolon && !self.starts_line(self.current) && !self.at(Begin) {
            self.declarations.lost_names = true;
            self.doubts.scopes = true;
            self.remove(place);
            self.bump();
        } else if let Some(distance) = self
            .find_on_line(&[Semicolon])
            .filter(|&distance| distance <= 3 && self.nth(distance - 1) == RParen && self.previous.kind == Ident)
        {
            self.unexpected(place);
            self.skip_tokens(distance + 1);
        } else if mid_line && (self.ends_line(0) || self.starts_statement(1) || self.starts_declaration(1)) {
            self.replace("E0204", Semicolon, format!("`;` belongs {place}, not {}", self.current_text()));
        } else {
            self.error(self.missing("E0204", Semicolon, place));
        }
    }

    pub fn recover_procedure_end(&mut self, name: Name) {
        let place = format!("after the procedure {}", quoted(self.tree.spelling(name.symbol)));
        if self.at(Period) && self.nth(1) == EndOfInput {
            let place = self.previous.span.after();
            let unfinished = Diagnostic::error(
                "E0204",
                place,
                format!("the program ends inside the procedure {}", quoted(self.tree.spelling(name.symbol))),
            );
            self.doubts.scopes = true;
            self.error_once(
                unfinished
                    .related(name.span, "this procedure's statement is the last one")
                    .help("a procedure ends with `;`, and the main program's statement follows it"),
            );
        } else if self.at(End) && self.starts_line(self.current) {
            self.stray_end();
            self.eat(Semicolon);
        } else if self.calm == 0 && !self.at_anchor() {
            self.skip_to(&[Semicolon]);
            self.eat(Semicolon);
        } else {
            self.expect_semicolon(&place);
        }
    }

    /// Warns that the section from `first_token` to here should stand before `later`, and offers to move it.
    pub fn out_of_order(&mut self, section: Section, first_token: Span, later: Span) {
        let (text, keyword) = (self.text, self.lexicon.spelling(section.keyword()));
        let mut moved = self.since(first_token);
        // A comment after it on its line goes with it.
        let gap = &text[moved.end as usize..self.current.span.start as usize];
        let rest_of_line = gap.split_inclusive('\n').next().filter(|rest| {
            rest.ends_with('\n') && Lexer::new(self.lexicon, rest, Some(self.tokens.hash)).next().is_none()
        });
        let indentation = |token: Span| self.indentation(token).filter(|line| line.is_first).map(|line| line.start);
        let edits = match (rest_of_line, indentation(first_token), indentation(later)) {
            (Some(rest), Some(start), Some(target)) => {
                moved = Span::new(start, moved.end as usize + rest.len());
                [Edit::new(Span::new(target, target), &text[moved.range()]), Edit::new(moved, "")]
            }
            _ => [Edit::new(later.before(), format!("{} ", &text[moved.range()])), Edit::new(moved, "")],
        };
        let late = Diagnostic::warning("W0003", first_token, format!("this `{keyword}` section comes too late"));
        self.warn(
            late.related(later, "it belongs before this")
                .note("a block declares its constants, then its variables, then its procedures")
                .fix("move it up", edits),
        );
    }

    /// Reports a declaration that stands among statements, and reads it so that its names are known.
    pub fn misplaced_declaration(&mut self, section: Section, opener: Span) {
        let keyword = self.current.span;
        let misplaced = Diagnostic::error("E0223", keyword, "a declaration cannot stand among statements");
        self.error(misplaced.related(opener, "the statements start here").help("move it before them"));
        self.doubts.scopes = true;
        self.bump();
        self.section(section, keyword);
    }
}
