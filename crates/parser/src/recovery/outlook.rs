//! What the tokens ahead look like.

use crate::grammar::{starts_type, update};
use crate::parser::Parser;
use crate::tokens::{LOOKAHEAD, Lexeme};
use pl0c_diagnostic::Span;
use pl0c_lexer::TokenKind::{self, *};
use pl0c_lexer::Word;

impl Parser<'_> {
    pub fn at_anchor(&self) -> bool {
        match self.current.kind {
            EndOfInput => true,
            Period => self.nth(1) == EndOfInput,
            Semicolon => {
                self.ends_line(0)
                    || self.starts_statement(1)
                    || self.starts_declaration(1)
                    || matches!(self.nth(1), End | Semicolon | Period)
            }
            End => self.is_plausible_end(),
            _ => {
                self.starts_statement(0)
                    || self.starts_declaration(0)
                    || self.at_word(Word::Until)
                    || self.at_word(Word::Else)
            }
        }
    }

    /// How far ahead the first token is that follows any brackets from `distance` on, if that can be seen.
    pub fn after_brackets(&self, mut distance: usize) -> Option<usize> {
        let mut depth = 0;
        while distance + 2 <= LOOKAHEAD {
            if depth == 0 && self.nth(distance) != LBracket {
                return Some(distance);
            }
            depth += i32::from(self.nth(distance) == LBracket) - i32::from(self.nth(distance) == RBracket);
            distance += 1;
        }
        None
    }

    /// How far ahead the last item of `a, b, c` is, if that can be seen.
    pub fn end_of_names(&self) -> Option<usize> {
        (0..LOOKAHEAD - 4).step_by(2).find(|&name| self.nth(name) != Ident || self.nth(name + 1) != Comma)
    }

    /// Whether the token `distance` ahead is a name that a statement changes.
    pub fn is_target(&self, distance: usize) -> bool {
        self.after_brackets(distance + 1).is_some_and(|after| match self.nth(after) {
            sign @ (Plus | Minus) => self.nth(after + 1) == sign && self.ends_statement(after + 2),
            next => next == Becomes || update(next).is_some(),
        })
    }

    /// Whether the token `distance` ahead and its neighbour look like the start of a statement.
    pub fn starts_statement(&self, distance: usize) -> bool {
        let token = if distance == 0 { self.current } else { self.tokens.nth(distance) };
        let next = self.nth(distance + 1);
        let operand_follows =
            matches!(next, Number | Real | LParen | Plus | Minus) || (next == Ident && !self.is_target(distance + 1));
        let is_first_on_line = || if distance == 0 { self.starts_line(token) } else { self.ends_line(distance - 1) };
        match (token.kind, token.word) {
            (Ident, _) if self.is_target(distance) => true,
            (_, Some(Word::Writeln | Word::Skip | Word::Repeat)) => true,
            (_, Some(Word::For)) => next == Ident,
            (_, Some(Word::Return)) => self.options.is_extended() && !self.is_declared(token),
            (_, Some(Word::Case)) => operand_follows && !self.is_declared(token),
            (Call, _) => next == Ident && operand_follows,
            (If | While, _) => {
                operand_follows || next == Odd || (self.options.is_extended() && matches!(next, Bang | String))
            }
            (Do, _) => self.options.is_extended() && is_first_on_line() && self.at_do_statement(),
            (Query, _) | (_, Some(Word::Read | Word::Readln)) => matches!(next, Ident | LParen) && operand_follows,
            (Bang, _) | (_, Some(Word::Write | Word::Print)) => operand_follows || next == String,
            (Ident, _) => {
                let follows_break = is_first_on_line() || (distance > 0 && self.nth(distance - 1) == Semicolon);
                self.options.is_extended() && follows_break && self.declared_as_procedure(token) == Some(true)
            }
            (Begin, _) => {
                matches!(next, Begin | End | Call | If | While | Query | Bang | EndOfInput)
                    || self.ends_line(distance)
                    || (next == Ident
                        && (!operand_follows
                            || self.tokens.nth(distance + 1).core_word().is_some()
                            || self.nth(distance + 2) == Eq
                            || self.options.is_extended()))
            }
            _ => false,
        }
    }

    pub fn starts_declaration(&self, distance: usize) -> bool {
        let token = if distance == 0 { self.current } else { self.tokens.nth(distance) };
        let kind = match token.word {
            Some(Word::Function) => Procedure,
            word if starts_type(word) => Var,
            _ => token.kind,
        };
        self.nth(distance + 1) == Ident
            && (matches!(
                (kind, self.nth(distance + 2)),
                (Const, Eq | Becomes)
                    | (Var, Comma | Semicolon | Colon | LBracket | Error)
                    | (Procedure, Semicolon | LParen | Colon | Begin | Var)
            ) || (token.kind == Var
                && matches!(self.nth(distance + 2), Becomes | Eq)
                && !self.is_declared(self.tokens.nth(distance + 1)))
                || (token.kind == Var && starts_type(self.tokens.nth(distance + 1).word)))
    }

    pub fn starts_line(&self, token: Lexeme) -> bool {
        self.previous.kind == EndOfInput || self.line_break_between(self.previous.span, token.span)
    }

    /// Whether the token `distance` ahead is the last of its line.
    pub fn ends_line(&self, distance: usize) -> bool {
        self.nth(distance + 1) == EndOfInput
            || self.line_break_between(self.tokens.nth(distance).span, self.tokens.nth(distance + 1).span)
    }

    fn line_break_between(&self, first: Span, second: Span) -> bool {
        self.text.get(first.end as usize..second.start as usize).is_some_and(|gap| gap.contains(['\n', '\r']))
    }

    /// How far ahead on this line the first token of the `wanted` kinds is, unless a statement starts before it.
    pub fn find_on_line(&self, wanted: &[TokenKind]) -> Option<usize> {
        for distance in 0..LOOKAHEAD - 4 {
            let kind = self.nth(distance);
            if wanted.contains(&kind) {
                return Some(distance);
            }
            let starts_other = matches!(kind, If | While | Ident | Begin)
                && self.starts_statement(distance)
                && (distance > 0 || kind != Ident);
            if self.ends_line(distance) || (kind == Semicolon && self.starts_statement(distance + 1)) || starts_other {
                return None;
            }
        }
        None
    }

    /// Whether the current token is a name declared so far: `Some(true)` for a procedure.
    pub fn declared_as_procedure(&self, token: Lexeme) -> Option<bool> {
        *self.declared.get(self.tree.names.get(self.spelling(token))?.index())?
    }

    pub fn is_declared(&self, token: Lexeme) -> bool {
        self.declared_as_procedure(token).is_some()
    }

    /// Whether the current token is one of `words`, which belong to other languages, and no declared name.
    pub fn at_foreign_word(&self, words: &[&str]) -> bool {
        self.at(Ident)
            && words.iter().any(|word| word.eq_ignore_ascii_case(self.spelling(self.current)))
            && !self.is_declared(self.current)
    }

    /// Whether the current token is a character that means nothing at this level.
    pub fn at_stray(&self) -> bool {
        self.at(Error)
            || (!self.options.is_extended() && matches!(self.current.kind, Colon | LBracket | RBracket | AndAnd | OrOr))
    }

    /// Whether what a constant can be starts `distance` ahead.
    pub fn at_literal(&self, distance: usize) -> bool {
        let token = self.tokens.nth(distance);
        matches!(token.kind, Number | Real | String)
            || matches!(token.word, Some(Word::True | Word::False))
            || (matches!(token.kind, Plus | Minus) && matches!(self.nth(distance + 1), Number | Real))
    }

    pub fn at_operator(&self, distance: usize) -> bool {
        matches!(self.nth(distance), Plus | Minus | Times | Slash | Percent)
    }
}
