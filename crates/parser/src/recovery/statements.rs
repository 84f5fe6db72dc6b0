//! Text that stands where a statement should, but does not start like one.

use crate::parser::Parser;
use crate::tree::{ConditionId, ConditionKind, Name, StatementKind};
use pl0c_diagnostic::{Diagnostic, Edit, Span, quoted};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

impl Parser<'_> {
    /// Whether a contextual word is a variable whose assignment is miswritten, as in `read = 1`.
    pub fn at_word_as_target(&self) -> bool {
        self.nth(1) == Eq && self.is_declared(self.current)
    }

    #[cold]
    pub fn recover_statement(&mut self) -> StatementKind {
        if self.starts_declaration(0) {
            return StatementKind::Empty;
        }
        if self.at(Ident) {
            let words = [
                Word::Read,
                Word::Readln,
                Word::Write,
                Word::Writeln,
                Word::Print,
                Word::Repeat,
                Word::Until,
                Word::For,
                Word::Else,
            ];
            let is_followed_as_variable =
                matches!(self.nth(1), Eq | Error) || (self.at_operator(1) && self.nth(2) == Eq);
            // Short names are near many keywords, so the next token must agree.
            let stands_alone = matches!(self.nth(1), Semicolon | Period | End | EndOfInput) || self.ends_line(0);
            let keywords: &[_] = if stands_alone { &[Begin, End] } else { &[Begin, End, If, While, Call] };
            if !is_followed_as_variable && self.misspelt(keywords, &words) {
                return self.statement_kind();
            }
            if let Some(kind) = self.foreign_statement() {
                return kind;
            }
        }
        let is_surplus = !self.ends_line(0) && self.starts_statement(1) && !self.is_declared(self.current);
        if is_surplus && !self.at(Error) && !self.at_comparison() {
            self.remove("before this statement");
            return self.statement_kind();
        }
        if let Some(kind) = self.headless_condition() {
            return kind;
        }
        if self.at(Ident) {
            return self.statement_from_name();
        }
        if self.at(Becomes) {
            self.error(Diagnostic::error(
                "E0206",
                self.current.span,
                "the name of the variable to assign is missing before this",
            ));
        } else if matches!(self.current.kind, Error | Times | RParen) {
            self.unexpected("here");
        } else {
            self.error(Diagnostic::error(
                "E0225",
                self.current.span,
                format!("a statement cannot start with {}", self.current_text()),
            ));
        }
        self.skip();
        self.skip_to(&[Then, Do]);
        StatementKind::Error
    }

    pub(super) fn at_operator(&self, distance: usize) -> bool {
        matches!(self.nth(distance), Plus | Minus | Times | Slash | Percent)
    }

    /// A line with `then` or `do` in it is an `if` or a `while` without its keyword.
    fn headless_condition(&mut self) -> Option<StatementKind> {
        let distance =
            self.find_on_line(&[Then, Do]).filter(|&distance| distance > 1 && self.nth(distance + 1) != Becomes)?;
        let keyword = if self.nth(distance) == Then { If } else { While };
        let (head, spelling) = (self.current.span, self.lexicon.spelling(keyword));
        let missing = Diagnostic::error("E0225", head, format!("`{spelling}` is missing before this condition"));
        let starts_condition = self.at(Odd)
            || self.at(LParen)
            || (self.at_operand() && !matches!(self.nth(1), Ident | Number | Odd | LParen));
        if starts_condition {
            self.error(missing.fix(format!("add `{spelling}`"), [Edit::new(head.before(), format!("{spelling} "))]));
        } else {
            self.error(missing.help(format!("write `{spelling}` in place of {}", self.current_text())));
            self.skip();
        }
        Some(self.nested(
            |parser| if keyword == If { parser.if_after_keyword(head) } else { parser.while_after_keyword(head) },
        ))
    }

    /// A name that `:=` does not follow: a miswritten assignment, a call without `call`, or an unknown word.
    fn statement_from_name(&mut self) -> StatementKind {
        let (first, text) = (self.current, self.current_text());
        let is_procedure = self.declared_as_procedure(first);
        let next = self.tokens.nth(1);
        let stands_alone = matches!(next.kind, Semicolon | End | Period)
            || matches!(next.word, Some(Word::Else | Word::Until))
            || self.ends_line(0);
        if (stands_alone && is_procedure != Some(false))
            || (next.kind == LParen && (is_procedure == Some(true) || self.nth(2) == RParen))
        {
            let call = self.lexicon.spelling(Call);
            let missing = Diagnostic::error("E0217", first.span, format!("a procedure is run with `{call}`"));
            let is_meant_as_call =
                is_procedure.is_some() || self.is_called(self.spelling(first)) || next.kind == LParen;
            self.error(if is_meant_as_call {
                missing.fix(
                    format!("write `{call} {}`", self.spelling(first)),
                    [Edit::new(first.span.before(), format!("{call} "))],
                )
            } else {
                Diagnostic::error("E0217", first.span, format!("{text} alone is no statement"))
                    .help(format!("if it is a procedure, write `{call}` before it"))
            });
            let name = self.bump_name();
            self.empty_parentheses();
            self.refuse_arguments();
            return StatementKind::Call(name);
        }
        let assigns =
            matches!(next.kind, Eq | Error) || self.nth(2) == Becomes || (self.at_operator(1) && self.nth(2) == Eq);
        if assigns || (is_procedure == Some(false) && !stands_alone && !matches!(next.kind, Comma | RParen)) {
            let name = self.bump_name();
            return if self.recover_becomes(name) {
                StatementKind::Assign { name, value: self.expression() }
            } else {
                StatementKind::Error
            };
        }
        let unknown = match is_procedure {
            Some(_) => Diagnostic::error("E0225", first.span, format!("{text} alone is no statement")).help(format!("assign to it with `:=`, or print it with `! {}`", self.spelling(first))),
            None => Diagnostic::error("E0225", first.span, format!("{text} is no statement of PL/0")).note("read with `read x` or `? x`, print with `write x` or `! x`, assign with `x := 1`, run a procedure with `call p`"),
        };
        // A dialect's own statement is used again and again, but is one thing to learn.
        let symbol = self.tree.names.intern(self.spelling(first));
        if is_procedure.is_some() || !self.doubts.names.contains(&symbol) {
            self.error(unknown);
        }
        self.skip();
        while !self.at_anchor()
            && !self.starts_line(self.current)
            && !matches!(self.current.kind, Then | Do | Semicolon)
        {
            self.skip();
        }
        StatementKind::Error
    }

    /// After `name`, where `:=` should stand. Returns whether a value follows.
    pub fn recover_becomes(&mut self, name: Name) -> bool {
        if self.refuse_index() && self.eat(Becomes) {
            return true;
        }
        let (span, becomes) = (self.current.span, self.lexicon.spelling(Becomes));
        if self.at_mark(":") && self.nth(1) == Eq {
            let both = span.to(self.tokens.nth(1).span);
            self.error(
                Diagnostic::error("E0203", both, "`:=` is written without a space")
                    .fix("write `:=`", [Edit::new(both, becomes)]),
            );
            self.bump();
            self.bump();
        } else if self.nth(1) == Becomes && !self.ends_line(0) {
            self.remove(&format!("before `{becomes}`"));
            self.bump();
        } else if self.at(Eq) && self.nth(1) == Error && self.spelling(self.tokens.nth(1)) == ":" {
            self.current.span = span.to(self.tokens.nth(1).span);
            self.replace("E0201", Becomes, format!("an assignment is written `{becomes}`"));
            self.bump();
        } else if self.at(Eq) || self.at_mark(":") {
            self.replace(
                "E0201",
                Becomes,
                format!("an assignment is written `{becomes}`, not {}", self.current_text()),
            );
        } else if self.refuse_update(name) {
            return self.at_operand();
        } else if matches!(self.current.kind, Ident | Number | LParen) {
            self.error(self.missing(
                "E0222",
                Becomes,
                &format!("between {} and its value", quoted(self.tree.spelling(name.symbol))),
            ));
        } else {
            let missing = Diagnostic::error(
                "E0222",
                span,
                format!(
                    "`{becomes}` should follow {}, not {}",
                    quoted(self.tree.spelling(name.symbol)),
                    self.current_text()
                ),
            );
            self.error(missing.note("a statement that starts with a variable assigns to it"));
            self.skip_to(&[Then, Do, Semicolon]);
            return false;
        }
        true
    }

    pub fn missing_until(&mut self, head: Span) -> ConditionId {
        let until = self.lexicon.word_spelling(Word::Until);
        let missing =
            Diagnostic::error("E0224", self.previous.span.after(), format!("`{until}` and a condition are missing"));
        self.error(missing.related(head, "this loop is never closed"));
        self.finish_condition(ConditionKind::Error, self.current.span)
    }

    pub fn missing_direction(&mut self, head: Span) {
        let [to, downto] = [Word::To, Word::Downto].map(|word| self.lexicon.word_spelling(word));
        let missing = Diagnostic::error(
            "E0224",
            self.previous.span.after(),
            format!("`{to}` or `{downto}` is missing between the bounds"),
        );
        self.error(missing.related(head, "in this loop"));
    }
}
