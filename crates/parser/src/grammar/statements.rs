//! Statements and lists of them.

use crate::parser::{Context, Parser};
use crate::tree::{List, Statement, StatementId, StatementKind};
use pl0c_diagnostic::{Diagnostic, Edit, Span};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

/// What ends a list of statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Closer {
    End,
    Until,
    /// The list is text that follows the main block by mistake.
    Program,
}

impl Parser<'_> {
    /// statement = [ assignment | call | input | output | compound | if | while | repeat | for | "skip" ]
    pub fn statement(&mut self) -> StatementId {
        let start = self.current.span;
        let kind = self.statement_kind();
        self.finish_statement(kind, start)
    }

    pub fn finish_statement(&mut self, kind: StatementKind, start: Span) -> StatementId {
        let span = self.since(start);
        self.tree.add_statement(Statement { kind, span })
    }

    pub fn statement_kind(&mut self) -> StatementKind {
        if self.nth(1) == Becomes && (self.at(Ident) || self.accept_keyword_as_target()) {
            let name = self.bump_name();
            self.bump();
            return StatementKind::Assign { name, value: self.expression() };
        }
        match (self.current.kind, self.current.word) {
            (Call, _) => self.call(),
            (Begin, _) => self.nested(Parser::compound),
            (If, _) => self.nested(|parser| {
                let head = parser.bump();
                parser.if_after_keyword(head)
            }),
            (While, _) => self.nested(|parser| {
                let head = parser.bump();
                parser.while_after_keyword(head)
            }),
            (Ident, Some(_)) if self.at_word_as_target() => self.recover_statement(),
            (Query, _) | (_, Some(Word::Read | Word::Readln)) => self.input(),
            (Bang, _) | (_, Some(Word::Write | Word::Writeln | Word::Print)) => self.output(),
            (_, Some(Word::Repeat)) => self.nested(Parser::repeat),
            (_, Some(Word::For)) => self.nested(Parser::for_loop),
            (_, Some(Word::Skip)) => {
                self.bump_addition();
                StatementKind::Empty
            }
            (Semicolon | End | Period | EndOfInput, _) | (_, Some(Word::Else | Word::Until)) => StatementKind::Empty,
            _ => self.recover_statement(),
        }
    }

    /// The statement of a block.
    pub fn block_body(&mut self, head: Span) -> StatementId {
        match self.missing_begin(head) {
            Some(compound) => compound,
            None => self.statement(),
        }
    }

    /// The statement after `then`, `else` or `do`. A `begin` there is no further level of nesting.
    fn body(&mut self, head: Span) -> StatementId {
        if !self.at(Begin) {
            return self.block_body(head);
        }
        let start = self.current.span;
        let kind = self.compound();
        self.finish_statement(kind, start)
    }

    /// call = "call" IDENT [ "(" ")" ]
    fn call(&mut self) -> StatementKind {
        self.bump();
        let Some(name) = self.expect_name("the procedure to call") else { return StatementKind::Error };
        self.empty_parentheses();
        self.refuse_arguments();
        StatementKind::Call(name)
    }

    /// compound = "begin" statements "end"
    fn compound(&mut self) -> StatementKind {
        let begin = self.bump();
        self.compound_after_keyword(begin)
    }

    pub fn compound_after_keyword(&mut self, begin: Span) -> StatementKind {
        let outer = self.context;
        self.context = Context { begin: Some(begin), in_then: false, ..outer };
        let (body, cut_short) = self.statements(Closer::End, begin);
        self.context = outer;
        if cut_short || !self.eat(End) {
            self.missing_end(begin);
        }
        StatementKind::Compound(body)
    }

    /// statements = statement { ";" statement }
    ///
    /// Also returns whether the indentation ended the list.
    pub fn statements(&mut self, closer: Closer, opener: Span) -> (List<StatementId>, bool) {
        let first = self.pending.len();
        let unclosed = self.unclosed_indentation(opener);
        let cut_short = loop {
            if unclosed.is_some_and(|indentation| self.leaves(indentation)) {
                break true;
            }
            let start = self.current.span;
            let kind = self.statement_kind();
            if !matches!(kind, StatementKind::Empty) {
                let statement = self.finish_statement(kind, start);
                self.pending.push(statement);
            }
            if closer == Closer::Program && self.at_program_end() {
                break false;
            }
            if self.eat(Semicolon) || unclosed.is_some_and(|indentation| self.leaves(indentation)) {
                continue;
            }
            if self.at_closer(closer) || !self.recover_in_list(closer, opener, start) {
                break false;
            }
        };
        (List::store(&mut self.tree.statement_lists, self.pending.drain(first..)), cut_short)
    }

    /// if = "if" condition "then" statement [ "else" statement ]
    pub fn if_after_keyword(&mut self, head: Span) -> StatementKind {
        let condition = self.condition();
        self.expect_keyword(Then, head);
        let was_in_then = std::mem::replace(&mut self.context.in_then, true);
        let then = self.body(head);
        self.context.in_then = was_in_then;
        if self.at(Semicolon) && self.tokens.nth(1).word == Some(Word::Else) && self.nth(2) != Becomes {
            let semicolon = self.bump();
            let warning = Diagnostic::warning(
                "W0004",
                semicolon,
                format!("there should be no `;` before `{}`", self.spelling(self.current)),
            );
            self.warn(warning.label("this would end the `if`").fix("remove it", [Edit::new(semicolon, "")]));
        }
        let otherwise = (self.at_word(Word::Else) || self.misspelt_word(Word::Else)).then(|| {
            let keyword = self.bump_addition();
            self.body(keyword)
        });
        StatementKind::If { condition, then, otherwise }
    }

    /// while = "while" condition "do" statement
    pub fn while_after_keyword(&mut self, head: Span) -> StatementKind {
        let condition = self.condition();
        self.expect_keyword(Do, head);
        StatementKind::While { condition, body: self.body(head) }
    }

    /// repeat = "repeat" statements "until" condition
    fn repeat(&mut self) -> StatementKind {
        let head = self.bump_addition();
        let outer = self.context;
        self.context = Context { in_repeat: true, in_then: false, ..outer };
        let (body, _) = self.statements(Closer::Until, head);
        self.context = outer;
        if !self.at_word(Word::Until) {
            return StatementKind::Repeat { body, condition: self.missing_until(head) };
        }
        self.bump();
        StatementKind::Repeat { body, condition: self.condition() }
    }

    /// for = "for" IDENT ":=" expression ( "to" | "downto" ) expression "do" statement
    fn for_loop(&mut self) -> StatementKind {
        let head = self.bump_addition();
        let name = self.expect_name("the counter").unwrap_or_else(|| self.missing_name());
        if !self.eat(Becomes) {
            self.recover_becomes(name);
        }
        let from = self.expression();
        let down = self.at_word(Word::Downto) || self.misspelt_word(Word::Downto);
        if down || self.at_word(Word::To) || self.misspelt_word(Word::To) {
            self.bump();
        } else {
            self.missing_direction(head);
        }
        let to = self.expression();
        self.expect_keyword(Do, head);
        StatementKind::For { name, from, down, to, body: self.body(head) }
    }
}
