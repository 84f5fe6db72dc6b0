//! Mistakes in declarations, and declarations in the wrong place.

use crate::grammar::{Section, starts_type};
use crate::parser::Parser;
use crate::syntax::Name;
use crate::tokens::LOOKAHEAD;
use pl0c_diagnostic::{Diagnostic, Edit, Span, quoted};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::{Lexer, Word};

impl Parser<'_> {
    /// Where a section could start but no keyword stands: finds one whose keyword is misspelt, foreign or missing,
    /// and reads up to its first name. Returns `None` for the block's statement. `last` is the section before.
    #[inline]
    pub fn recover_section(&mut self, last: Option<Section>) -> Option<Section> {
        if self.starts_statement(0)
            || matches!(self.current.kind, Begin | EndOfInput)
            || self.at(Do) && self.at_do_statement()
        {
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
        if self.at_several_targets() || self.body_is_passed {
            return None;
        }
        if let Some(section) = self.foreign_section() {
            return Some(section);
        }
        let names_follow =
            self.nth(1) == Ident && matches!(self.nth(2), Comma | Semicolon | Eq | Becomes | LParen | Colon | LBracket);
        if names_follow && self.misspelt(&[Const, Var, Procedure], &[Word::Function]) {
            return self.at_section().inspect(|_| self.open_section());
        }
        if self.starts_declaration(1)
            || (self.nth(1) == Begin && !self.at(Ident))
            || (self.nth(1) == Begin && !self.ends_line(0))
        {
            self.remove("between declarations");
            return self.at_section().inspect(|_| self.open_section());
        }
        if let Some(section) = self.section_of_name(0) {
            let mut keyword = self.lexicon.spelling(section.keyword());
            if section == Section::Procedures && self.has_result_type(0) {
                keyword = self.lexicon.word_spelling(Word::Function);
                self.previous.word = Some(Word::Function);
            }
            if last == Some(section) && section != Section::Procedures && self.previous.kind == Semicolon {
                let semicolon = self.previous.span;
                let early = Diagnostic::error(
                    "E0205",
                    semicolon,
                    format!("this `;` ends the `{keyword}` section, but more names follow"),
                );
                let early = match section {
                    Section::Constants => early.note("`--std extended` allows `;` between constants"),
                    _ => early,
                };
                self.error(
                    early
                        .related(self.current.span, "not declared by it")
                        .fix("write `,`", [Edit::new(semicolon, ",")]),
                );
            } else {
                let place = self.current.span;
                let could_be_heading =
                    self.previous.kind == EndOfInput && self.nth(1) == Semicolon && section == Section::Variables;
                self.error(
                    Diagnostic::error("E0225", place, format!("`{keyword}` is missing before this declaration"))
                        .fix(format!("add `{keyword}`"), [Edit::new(place.before(), format!("{keyword} "))])
                        .sure_if(!could_be_heading),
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
        if name.kind != Ident
            || name.core_word().is_some_and(|word| word != Word::Mod)
            || (name.word == Some(Word::Return) && !self.is_declared(name))
        {
            return None;
        }
        match (self.nth(distance + 1), self.nth(distance + 2)) {
            (Comma, _) => Some(Section::Variables),
            (Colon, Ident) if starts_type(self.tokens.nth(distance + 2).word) => Some(Section::Variables),
            (LParen, _) if self.is_heading(distance) => Some(Section::Procedures),
            // At the extended level, this is a call of a routine that is declared further on.
            (Semicolon | LParen, _) if self.options.is_extended() && self.is_routine(name) => None,
            (Semicolon, Begin | Var | Const | Procedure) if self.declared_as_procedure(name) != Some(true) => {
                Some(if self.survey().called.contains(self.spelling(name)) {
                    Section::Procedures
                } else {
                    Section::Variables
                })
            }
            (LParen, RParen) if !self.is_declared(name) && !self.options.is_extended() => Some(Section::Procedures),
            (Eq, Number | Ident | Minus) if self.nth(distance + 3) != Period && !self.is_declared(name) => {
                Some(Section::Constants)
            }
            _ => None,
        }
    }

    /// How far ahead the first `)` after the name `distance` ahead is.
    fn end_of_parameters(&self, distance: usize) -> Option<usize> {
        (distance + 1..LOOKAHEAD - 3)
            .find(|&close| self.nth(close) == RParen)
            .filter(|_| self.nth(distance + 1) == LParen)
    }

    fn has_result_type(&self, distance: usize) -> bool {
        self.end_of_parameters(distance).is_some_and(|close| self.nth(close + 1) == Colon)
    }

    /// Whether the name `distance` ahead has parameters and a block, but no keyword that declares it.
    fn is_heading(&self, distance: usize) -> bool {
        let has_block = |close| self.nth(close + 1) == Semicolon && matches!(self.nth(close + 2), Begin | Var | Const);
        let is_typed = |close| (distance..close).any(|inside| matches!(self.nth(inside), Colon | Var));
        let fits = self
            .end_of_parameters(distance)
            .is_some_and(|close| is_typed(close) || has_block(close) && self.depth == 0);
        (fits || self.has_result_type(distance)) && !self.is_routine(self.tokens.nth(distance))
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
                    !parser.starts_statement(distance)
                        && matches!(follower, Comma | Semicolon | Ident | Colon | LBracket)
                }
        };
        let starts_section = self.starts_declaration(0) && self.starts_line(self.current);
        if section == Section::Variables && self.starts_line(self.current) && self.at_further_variables() {
            self.error(self.missing("E0204", Semicolon, "at the end of this declaration"));
            return true;
        }
        if section == Section::Variables && self.recover_type_without_colon() {
            return self.list_goes_on(section);
        }
        if is_item(self, 0) && !(self.starts_line(self.current) && self.nth(1) == Ident) {
            self.error(self.missing("E0205", Comma, "between two declarations"));
            return true;
        }
        let mid_line = !self.starts_line(self.current) && !self.at(EndOfInput);
        if mid_line && self.ends_line(0) && !self.at(Ident) && (self.starts_declaration(1) || self.nth(1) == Begin) {
            self.replace("E0204", Semicolon, format!("a declaration ends with `;`, not {}", self.current_text()));
            self.previous.kind = Semicolon;
            return false;
        }
        if mid_line
            && !self.at_stray()
            && matches!(self.nth(1), Comma | Semicolon)
            && (!self.at(Begin) || self.ends_line(1))
        {
            self.remove("in this declaration");
        } else if mid_line
            && is_item(self, 1)
            && !starts_section
            && !self.starts_declaration(0)
            && (!self.starts_statement(0) || !self.is_declared(self.tokens.nth(1)) && self.nth(2) != Ident)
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
        } else if self.at_literal(0) && !(self.at(Plus) && self.nth(1) == Number) {
            self.error(self.missing("E0207", Eq, &format!("between {constant} and its value")));
        } else if self.at_literal(1) && (!self.ends_line(0) || self.at(Plus)) {
            self.replace("E0207", Eq, format!("{constant} is defined with `=`"));
        }
    }

    pub fn recover_constant_value(&mut self, name: Option<Name>) -> i64 {
        let constant = self.constant_text(name);
        let wanted = if self.options.is_extended() { "a number, one character, `true` or `false`" } else { "a number" };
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
                Diagnostic::error("E0208", self.current.span, format!("the value of {constant} must be {wanted}"))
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
            self.doubts.lost_routine = true;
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

    pub fn recover_routine_end(&mut self, name: Name, what: &str) {
        let place = format!("after {what} {}", quoted(self.tree.spelling(name.symbol)));
        if self.at(Period) && self.nth(1) == EndOfInput {
            let place = self.previous.span.after();
            let unfinished = Diagnostic::error(
                "E0204",
                place,
                format!("the program ends inside {what} {}", quoted(self.tree.spelling(name.symbol))),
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
        let was_muted = std::mem::replace(&mut self.is_muted, section != Section::Procedures);
        self.open_section();
        self.section(section, keyword);
        self.is_muted = was_muted;
    }
}
