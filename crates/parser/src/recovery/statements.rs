//! Text that stands where a statement should, but does not start like one.

use crate::parser::Parser;
use crate::syntax::{StatementKind, Usage};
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
        if self.pass_closing_words() {
            return StatementKind::Empty;
        } else if let Some(id) = self.stray_else_if() {
            return self.tree[id].kind;
        } else if self.join_hyphenated(false) {
            return self.statement_kind();
        } else if self.refuse_habitual_statement() {
            return StatementKind::Error;
        }
        // A token alone on its line may stand where a `begin` should.
        self.doubts.structure |= self.starts_line(self.current) && self.ends_line(0);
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
            let is_followed_as_variable = self.at_miswritten_assignment();
            // Short names are near many keywords, so the next token must agree.
            let stands_alone = matches!(self.nth(1), Semicolon | Period | End | EndOfInput) || self.ends_line(0);
            let keywords: &[_] = if stands_alone { &[Begin, End] } else { &[Begin, End, If, While, Call] };
            if !is_followed_as_variable && self.misspelt(keywords, &words) {
                return self.statement_kind();
            }
            let words = [Word::Return, Word::Case];
            if self.options.is_extended()
                && !is_followed_as_variable
                && self.nth(1) != LParen
                && self.misspelt(&[], &words)
            {
                return self.statement_kind();
            }
            let is_call = self.nth(1) == LParen
                || self.ends_statement(1)
                || matches!(self.tokens.nth(1).word, Some(Word::Else | Word::Until));
            // The name checks will say that it is not declared.
            if self.options.is_extended() && is_call && !self.is_declared(self.current) {
                return self.call_after_keyword();
            }
        }
        if let Some(kind) = self.foreign_statement() {
            return kind;
        }
        let is_surplus = !self.ends_line(0) && self.starts_statement(1) && !self.is_declared(self.current);
        if is_surplus && !self.at_stray() && !self.at_comparison() {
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
        } else if self.at_stray() || matches!(self.current.kind, Times | RParen) {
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

    /// At a name: whether `=`, `:` or the like follows.
    pub fn at_miswritten_assignment(&self) -> bool {
        matches!(self.nth(1), Eq | EqEq | Error | Colon)
            || (self.at_operator(1) && self.nth(2) == Eq)
            || (self.nth(1), self.nth(2)) == (Lt, Minus)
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
        let is_call = (stands_alone && is_procedure != Some(false))
            || (next.kind == LParen && (self.is_routine(first) || self.nth(2) == RParen));
        if is_call && self.options.is_extended() {
            return self.call_after_keyword();
        } else if is_call {
            let call = self.lexicon.spelling(Call);
            let missing = Diagnostic::error("E0217", first.span, format!("a procedure is run with `{call}`"));
            let missing = missing.note(format!("`--std extended` allows a call without `{call}`"));
            let is_meant_as_call =
                self.is_routine(first) || self.survey().called.contains(self.spelling(first)) || next.kind == LParen;
            self.error(if is_meant_as_call {
                missing
                    .fix(
                        format!("write `{call} {}`", self.spelling(first)),
                        [Edit::new(first.span.before(), format!("{call} "))],
                    )
                    .sure_if(self.is_routine(first))
            } else {
                Diagnostic::error("E0217", first.span, format!("{text} alone is no statement"))
                    .help(format!("if it is a procedure, write `{call}` before it"))
            });
            return self.call_after_keyword();
        }
        let assigns = self.at_miswritten_assignment() || self.nth(2) == Becomes;
        if assigns || (is_procedure == Some(false) && !stands_alone && !matches!(next.kind, Comma | RParen)) {
            let target = self.target(Usage::Assign);
            return if self.eat(Becomes) || self.recover_becomes(self.tree[target].span) {
                StatementKind::Assign { target, value: self.expression() }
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

    /// After the `target`, where `:=` should stand. Returns whether a value follows.
    pub fn recover_becomes(&mut self, target: Span) -> bool {
        let target = quoted(&self.text[target.range()]);
        let (span, becomes) = (self.current.span, self.lexicon.spelling(Becomes));
        if self.at(Colon) && self.nth(1) == Eq {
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
        } else if self.at(Eq) && self.nth(1) == Colon {
            self.current.span = span.to(self.tokens.nth(1).span);
            self.replace("E0201", Becomes, format!("an assignment is written `{becomes}`"));
            self.bump();
        } else if self.at(Lt) && self.nth(1) == Minus && span.end == self.tokens.nth(1).span.start {
            self.current.span = span.to(self.tokens.nth(1).span);
            self.replace("E0201", Becomes, format!("an assignment is written `{becomes}`, not `<-`"));
            self.bump();
        } else if matches!(self.current.kind, Eq | EqEq | Colon) {
            self.replace(
                "E0201",
                Becomes,
                format!("an assignment is written `{becomes}`, not {}", self.current_text()),
            );
        } else if self.refuse_update(&target) {
            return self.at_operand();
        } else if matches!(self.current.kind, Ident | Number | Real | String | LParen) {
            // `x(1)` may be meant as a call or an element, and the extended language has `+=` too.
            self.error(
                self.missing("E0222", Becomes, &format!("between {target} and its value"))
                    .sure_if(self.previous.span.end < span.start && !self.options.is_extended()),
            );
        } else {
            let missing = Diagnostic::error(
                "E0222",
                span,
                format!("`{becomes}` should follow {target}, not {}", self.current_text()),
            );
            self.error(missing.note("a statement that starts with a variable assigns to it"));
            self.skip_to(&[Then, Do, Semicolon]);
            return false;
        }
        true
    }
}
