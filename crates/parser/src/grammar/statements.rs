//! Lists of statements, and the statements that hold no others.

use crate::features::Feature;
use crate::parser::{Context, Parser};
use crate::syntax::{ExpressionId, List, Operator, Statement, StatementId, StatementKind, Usage};
use pl0c_diagnostic::{Span, quoted};
use pl0c_lexer::TokenKind::{self, *};
use pl0c_lexer::Word;

/// What ends a list of statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Closer {
    End,
    Until,
    /// The list is text that follows the main block by mistake.
    Program,
}

/// The operator of `+=` and its kin.
pub(crate) fn update(kind: TokenKind) -> Option<Operator> {
    Some(match kind {
        PlusBecomes => Operator::Add,
        MinusBecomes => Operator::Subtract,
        TimesBecomes => Operator::Multiply,
        SlashBecomes => Operator::Divide,
        _ => return None,
    })
}

impl Parser<'_> {
    /// statement = [ change | call | return | input | output | compound | if | while | repeat | for | do | case | "skip" ]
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
            let target = self.name_expression(Usage::Assign);
            self.bump();
            return StatementKind::Assign { target, value: self.expression() };
        }
        match (self.current.kind, self.current.word) {
            (Call, _) => self.call(),
            (Begin, _) => self.nested(Parser::compound),
            (If, _) => self.nested(|parser| {
                let head = parser.bump();
                parser.if_after_keyword(head)
            }),
            (While, _) if self.context.in_do && self.at_closing_while(0) => StatementKind::Empty,
            (While, _) => self.nested(|parser| {
                let head = parser.bump();
                parser.while_after_keyword(head)
            }),
            (Do, _) if self.at_do_statement() => self.nested(Parser::do_while),
            (Ident, _) if self.at_change() => self.change(),
            (Ident, _) if self.at_bare_call() => self.call_after_keyword(),
            (Ident, Some(_)) if self.at_word_as_target() => self.recover_statement(),
            (Query, _) | (_, Some(Word::Read | Word::Readln)) => self.input(),
            (Bang, _) | (_, Some(Word::Write | Word::Writeln | Word::Print)) => self.output(),
            (_, Some(Word::Repeat)) => self.nested(Parser::repeat),
            (_, Some(Word::For)) => self.nested(Parser::for_loop),
            (_, Some(Word::Case)) if self.at_extended_statement() => self.nested(Parser::case),
            (_, Some(Word::Return)) if self.at_extended_statement() => self.return_statement(),
            (_, Some(Word::Skip)) => {
                self.bump_addition();
                StatementKind::Empty
            }
            (Semicolon | End | Period | DotDot | EndOfInput, _) | (_, Some(Word::Else | Word::Until)) => {
                StatementKind::Empty
            }
            _ => self.recover_statement(),
        }
    }

    /// At `case` or `return`, which below the extended level are more likely a name that was declared.
    fn at_extended_statement(&self) -> bool {
        self.options.is_extended() || !self.is_declared(self.current)
    }

    /// Whether the token `distance` ahead can follow a statement, and start no value.
    pub fn ends_statement(&self, distance: usize) -> bool {
        matches!(self.nth(distance), Semicolon | End | Period | EndOfInput | While)
    }

    /// At a name: whether an index, `+=` or `++` follows. `write --x` is an output statement.
    #[inline]
    fn at_change(&self) -> bool {
        match (self.nth(1), self.nth(2)) {
            (Plus, Plus) | (Minus, Minus) => self.current.word.is_none() || self.ends_statement(3),
            (LBracket, _) => self.current.word.is_none() || self.is_closed_bracket(1),
            (next, _) => update(next).is_some(),
        }
    }

    /// change = target ( ( ":=" | "+=" | "-=" | "*=" | "/=" ) expression | "+" "+" | "-" "-" )
    fn change(&mut self) -> StatementKind {
        let name = self.tree.expressions.len();
        let target = self.target(Usage::Assign);
        let (start, next) = (self.current.span, self.tokens.nth(1));
        let (op, is_step) = match (self.current.kind, next.kind) {
            (Plus, Plus) => (Operator::Add, true),
            (Minus, Minus) => (Operator::Subtract, true),
            (kind, _) => match update(kind) {
                Some(op) => (op, false),
                None if self.eat(Becomes) || self.recover_becomes(self.tree[target].span) => {
                    return StatementKind::Assign { target, value: self.expression() };
                }
                None => return StatementKind::Error,
            },
        };
        self.tree.expressions[name].set_usage(Usage::Update);
        self.bump();
        let sign = if is_step { start.to(self.bump()) } else { start };
        let value = (!is_step).then(|| self.expression());
        let written_out = |parser: &Self| parser.written_out(target, sign, op, value);
        self.feature_with_fix(Feature::Updates, sign, &quoted(&self.text[sign.range()]), written_out);
        StatementKind::Update { target, op, value }
    }

    /// At a name: whether it is that of a routine, called without `call`.
    ///
    /// A word of input or output keeps its meaning wherever the core gives it one, unless its routine has parameters.
    #[inline]
    fn at_bare_call(&self) -> bool {
        let is_core_statement =
            |word| matches!(word, Word::Writeln | Word::Skip | Word::Repeat | Word::Else | Word::Until);
        self.options.is_extended()
            && match self.current.word.map(|word| (word, self.hints.routine_has_parameters(word))) {
                None => self.is_routine(self.current) && !self.at_miswritten_assignment(),
                Some((_, None)) => false,
                Some((word, Some(true))) if !word.is_extended() => self.nth(1) == LParen,
                Some((word, _)) => word.is_extended() || (self.ends_statement(1) && !is_core_statement(word)),
            }
    }

    /// call = [ "call" ] IDENT [ arguments ] | "call" ( input | output )
    fn call(&mut self) -> StatementKind {
        let keyword = self.bump();
        let Some(word) = self.current.word else { return self.call_after_keyword() };
        let is_input = matches!(word, Word::Read | Word::Readln);
        // Below the extended level, a call without arguments is that of a procedure that nobody declared.
        let is_built_in = (is_input || matches!(word, Word::Write | Word::Writeln | Word::Print))
            && (self.nth(1) == LParen && self.nth(2) != RParen
                || self.options.is_extended() && (self.nth(1) == LParen || word == Word::Writeln))
            && !self.survey().uses_as_name(word);
        if !is_built_in {
            return self.call_after_keyword();
        }
        let span = keyword.to(self.current.span);
        let kind = if is_input { self.input() } else { self.output() };
        self.feature(Feature::Parameters, span, &quoted(&self.text[span.range()]));
        kind
    }

    pub fn call_after_keyword(&mut self) -> StatementKind {
        let Some(routine) = self.expect_name_expression("the procedure to call", Usage::Call) else {
            return StatementKind::Error;
        };
        let open = self.current.span;
        let parts = self.arguments(routine);
        if self.tree[parts].len() > 1 {
            self.feature(Feature::Parameters, self.since(open), "parameters");
        }
        StatementKind::Call(parts)
    }

    /// return = "return" [ expression ]
    fn return_statement(&mut self) -> StatementKind {
        let keyword = self.bump();
        self.feature(Feature::Functions, keyword, "`return`");
        let value: Option<ExpressionId> = self.at_value().then(|| self.expression());
        self.returns_value |= value.is_some();
        StatementKind::Return(value)
    }

    /// compound = "begin" statements "end"
    pub fn compound(&mut self) -> StatementKind {
        let begin = self.bump();
        self.compound_after_keyword(begin)
    }

    pub fn compound_after_keyword(&mut self, begin: Span) -> StatementKind {
        let outer = self.context;
        self.context = Context { begin: Some(begin), ..outer.enclosed() };
        let (body, cut_short) = self.statements(Closer::End, begin);
        self.context = outer;
        if cut_short || !self.eat(End) {
            self.missing_end(begin);
        } else if !self.at(Semicolon) {
            self.refuse_word_after_end();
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
            if self.at_closer(closer) || !self.recover_in_list(closer, opener, start, kind) {
                break false;
            }
        };
        (List::store(&mut self.tree.statement_lists, self.pending.drain(first..)), cut_short)
    }
}
