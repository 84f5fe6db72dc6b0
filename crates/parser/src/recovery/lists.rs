//! Mistakes between statements, and after the last one.

use crate::grammar::Closer;
use crate::parser::Parser;
use crate::syntax::{BlockId, List, StatementKind};
use pl0c_diagnostic::{Diagnostic, Edit, Span};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

impl Parser<'_> {
    #[inline]
    pub fn at_closer(&self, closer: Closer) -> bool {
        match closer {
            Closer::End => {
                self.at(End)
                    && (if self.at_two_word_closer() { self.closes_open_list() } else { self.is_plausible_end() })
            }
            Closer::Until => self.at_word(Word::Until),
            Closer::Program => self.at_program_end(),
        }
    }

    /// Whether the current `end` closes something, rather than having strayed into a statement.
    #[inline]
    pub fn is_plausible_end(&self) -> bool {
        let next = self.tokens.nth(1);
        let is_followed_well = matches!(next.kind, Semicolon | End | Period | EndOfInput)
            || matches!(next.word, Some(Word::Else | Word::Until))
            || (next.kind == Ident
                && matches!(self.nth(2), Semicolon | Period)
                && self.declared_as_procedure(next) != Some(false))
            || (next.kind == While && self.at_closing_while(1));
        if self.hints.stray_ends > self.findings.repaired {
            // One `end` is too many, so one that interrupts a line is suspect.
            return self.starts_line(self.current)
                && (is_followed_well || self.ends_line(0) || !self.starts_statement(1))
                || (is_followed_well && self.calm > 0 && !self.ends_alone());
        }
        is_followed_well
            || self.ends_line(0)
            || self.starts_statement(1)
            || (self.starts_line(self.current) && self.calm > 0)
            || self.starts_declaration(1)
    }

    /// Whether the list's `begin` stands on an earlier line, with its statements indented under it.
    fn ends_alone(&self) -> bool {
        let lines =
            self.context.begin.and_then(|begin| self.indentation(begin)).zip(self.indentation(self.current.span));
        lines.is_some_and(|(begin, end)| end.width > begin.width)
    }

    /// Whether this `.` is a slip for `;`, with more of the program after it.
    pub fn at_early_period(&self) -> bool {
        self.previous.kind != End
            && self.nth(1) != EndOfInput
            && (self.starts_statement(1) || self.starts_declaration(1) || self.nth(1) == End)
    }

    /// After a statement that started at `start` and that neither `;` nor the closer follows.
    /// Returns whether the list goes on; if it does, a token was read or a statement starts here.
    #[cold]
    pub fn recover_in_list(&mut self, closer: Closer, opener: Span, start: Span, last: StatementKind) -> bool {
        if self.pass_closing_words() {
            return true;
        }
        if self.starts_line(self.current) && self.misspelt(&[End], &[Word::Until]) && self.at_closer(closer) {
            return false;
        }
        let belongs_outside = match self.current.kind {
            EndOfInput => true,
            Period | DotDot => self.nth(1) == EndOfInput,
            End => closer == Closer::Until && self.context.begin.is_some() && self.is_plausible_end(),
            Ident if self.at_word(Word::Until) => closer == Closer::End && self.context.in_repeat,
            Ident | Procedure | Var | Const => {
                closer != Closer::Program && self.starts_declaration(0) && self.leaves_for_declaration(opener)
            }
            _ => false,
        };
        if belongs_outside {
            return false;
        }
        let moved_on = self.current.span != start;
        if let Some(section) =
            self.at_section().filter(|_| self.starts_declaration(0) && (!moved_on || self.starts_line(self.current)))
        {
            self.misplaced_declaration(section, opener);
        } else if self.at(End) {
            self.stray_end();
        } else if self.at_word(Word::Else) || self.at_word(Word::Until) {
            self.orphan_word();
        } else if moved_on && (self.starts_statement(0) || self.at_statement_on_new_line()) && !self.interrupts_line() {
            self.error(
                self.missing("E0204", Semicolon, "after this statement").sure_if(!self.could_go_on(last, start)),
            );
        } else if self.at(Becomes)
            && self.previous.kind == Ident
            && matches!(last, StatementKind::Assign { .. })
            && self.assigns_twice(start)
        {
            let chain = Diagnostic::error("E0239", self.current.span, "an assignment is a statement, and has no value");
            self.error(chain.help("write one for each variable, with `;` between them"));
            self.skip_to(&[Semicolon]);
        } else if self.nth(1) == Semicolon && !self.at_stray() && !self.at_operand() && !self.at(RParen) {
            self.remove("at the end of this statement");
        } else if (self.at(Comma) || self.at(Period) || self.at(Colon))
            && (self.starts_statement(1) || self.nth(1) == End)
        {
            self.replace("E0204", Semicolon, format!("statements are separated by `;`, not {}", self.current_text()));
        } else {
            self.unexpected("here");
            let opens_body = matches!(self.current.kind, Then | Do);
            self.skip();
            if !opens_body {
                self.skip_to(&[Then, Do]);
            }
        }
        true
    }

    /// Where a `;` is missing after the statement `last`, which began at `start`: whether what follows could as well
    /// belong to it, after a lost `else` or keyword.
    fn could_go_on(&self, mut last: StatementKind, start: Span) -> bool {
        let lines = self.indentation(start).zip(self.indentation(self.current.span));
        let is_under_it = lines.is_some_and(|(own, next)| !next.is_first || next.width > own.width);
        loop {
            last = match last {
                StatementKind::If { otherwise: None, .. } => return is_under_it,
                StatementKind::If { otherwise: Some(body), .. }
                | StatementKind::While { body, .. }
                | StatementKind::For { body, .. } => self.tree[body].kind,
                _ => return false,
            };
        }
    }

    /// Whether the statement from `start` to here reads `a := b`, so that a second `:=` makes it a chain.
    fn assigns_twice(&self, start: Span) -> bool {
        let between = self.text.get(start.end as usize..self.previous.span.start as usize);
        between.is_some_and(|between| between.trim() == self.lexicon.spelling(Becomes))
    }

    fn at_statement_on_new_line(&self) -> bool {
        self.at(Ident) && self.starts_line(self.current)
    }

    /// Whether a keyword in the middle of a line is more likely surplus than the start of a statement.
    fn interrupts_line(&self) -> bool {
        !self.starts_line(self.current)
            && match self.current.kind {
                If | While => self.find_ahead(&[Then, Do]).is_none(),
                Begin => self.hints.unclosed.contains(&self.current.span.start),
                _ => false,
            }
    }

    fn find_ahead(&self, wanted: &[pl0c_lexer::TokenKind]) -> Option<usize> {
        (1..crate::tokens::LOOKAHEAD)
            .take_while(|&distance| !matches!(self.nth(distance), Semicolon | If | While))
            .find(|&distance| wanted.contains(&self.nth(distance)))
    }

    fn orphan_word(&mut self) {
        let is_else = self.at_word(Word::Else);
        let opener = if is_else { self.lexicon.spelling(If) } else { self.lexicon.word_spelling(Word::Repeat) };
        let orphan =
            Diagnostic::error("E0221", self.current.span, format!("this {} has no `{opener}`", self.current_text()));
        // An earlier error may have cost the `if`.
        if self.diagnostics.error_count() == 0 || self.calm > 60 {
            self.error(if is_else {
                orphan.help("after `then` comes one statement: put several between `begin` and `end`")
            } else {
                orphan
            });
        }
        self.skip();
        if !is_else {
            self.skip_to(&[]);
        }
    }

    /// Reads what follows the main block's statement into that block, reporting only how it starts.
    pub fn text_after_main_block(&mut self, root: BlockId) {
        let body = self.tree[self.tree[root].body];
        if self.at(Semicolon) && self.nth(1) == Period {
            return self.remove("before the final `.`");
        }
        self.doubts.scopes = true;
        let has_semicolon = self.eat(Semicolon);
        let (place, is_compound) = (self.current.span, matches!(body.kind, StatementKind::Compound(_)));
        let last = if is_compound {
            Span { start: body.span.end.saturating_sub(3), ..body.span }.whole_characters(self.text)
        } else {
            body.span
        };
        if self.at_section().is_some() {
            let late = Diagnostic::error("E0223", place, "a declaration cannot follow the main program's statement");
            self.error_once(
                late.related(body.span, "this is the main program's statement")
                    .help("declare everything first; a procedure's statement follows its own heading"),
            );
        } else if self.at(End) {
            self.stray_end();
        } else if !has_semicolon && !self.starts_statement(0) {
            self.unexpected("here");
        } else if is_compound {
            let early = Diagnostic::error("E0220", place, "the main program has already ended");
            self.error_once(
                early.related(last, "it ends here").help("an `end` above is one too many, or a `begin` is missing"),
            );
        } else {
            let (begin, end) = (self.lexicon.spelling(Begin), self.lexicon.spelling(End));
            let several = Diagnostic::error("E0211", place, "the main program has more than one statement")
                .related(last, "this is its first");
            self.error_once(several.help(format!("put them between `{begin}` and `{end}`")));
        }
        self.findings.past_main_block = true;
        let (rest, _) = self.statements(Closer::Program, body.span);
        let all: Vec<_> = [self.tree[root].body]
            .into_iter()
            .filter(|_| !matches!(body.kind, StatementKind::Empty))
            .chain(self.tree[rest].iter().copied())
            .collect();
        let kind = StatementKind::Compound(List::store(&mut self.tree.statement_lists, all));
        let whole = self.finish_statement(kind, body.span);
        let (late, span) = (std::mem::take(&mut self.declarations), self.since(self.tree[root].span));
        let block = &mut self.tree.blocks[root.0 as usize];
        (block.body, block.span, block.expressions.end) = (whole, span, self.tree.expressions.len() as u32);
        block.consts.extend(late.consts);
        block.vars.extend(late.vars);
        block.routines.extend(late.routines);
        block.lost_names |= late.lost_names;
    }

    /// Reports an error in the program's structure, unless an earlier error has probably caused it.
    pub fn error_once(&mut self, error: Diagnostic) {
        if self.doubts.has_syntax_error && (self.findings.past_main_block || self.doubts.structure) {
            self.calm = 0;
        }
        self.error(error);
    }

    pub fn text_after_period(&mut self, period: Span) {
        let extra = Diagnostic::error("E0220", self.current.span, "there is text after the program's final `.`")
            .related(period, "the program ends here");
        self.current.damaged = false;
        if matches!(self.current.kind, Semicolon | Period | DotDot) {
            self.error(extra.fix("remove it", [Edit::new(self.current.span, "")]));
        } else {
            self.error(extra.help("remove it, or make it a comment with `{` and `}`"));
        }
        self.tokens.abandon();
    }
}
