//! Forms that single courses add, and that no level has. Each is named once in a file, and then read past quietly.

use crate::grammar::{Section, starts_type};
use crate::parser::Parser;
use crate::syntax::StatementKind;
use pl0c_diagnostic::{Diagnostic, Edit, Span, quoted};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

const TYPES: &[&str] = &["double", "string", "long", "short", "byte", "longint", "void"];
const HEADINGS: &str = "with `--std extended`, write `function f(n: integer): integer;` or `procedure p;`";

impl Parser<'_> {
    /// Reports `what`, unless that was done before.
    pub fn foreign(&mut self, code: &'static str, span: Span, what: &str, help: &str) {
        self.habit(Diagnostic::error(code, span, format!("no level of PL/0 has {what}")).help(help));
        self.last_error = span.end;
    }

    /// At the name of a type that is none of the language's.
    pub fn refuse_type_name(&mut self) {
        let name = self.spelling(self.current);
        let is_defined = self.tree.names.get(name).is_some_and(|symbol| self.doubts.names.contains(&symbol));
        if !is_defined {
            let help = "with `--std extended`, the types are `integer`, `real`, `char`, `boolean` and arrays of them";
            self.foreign("E0404", self.current.span, &format!("the type {}", quoted(name)), help);
        }
        self.skip();
        if !self.at(Ident) {
            self.skip_rest_of_type();
        }
    }

    /// At `double x` or the like.
    pub fn at_foreign_type(&self) -> bool {
        self.nth(1) == Ident && self.at_foreign_word(TYPES)
    }

    /// At `int f(...)`, with a block after it.
    pub fn at_c_function(&self) -> bool {
        self.nth(2) == LParen && !matches!(self.nth(3), Number | Minus) && self.current.word != Some(Word::Array)
    }

    /// `const int n = 1` and `const n: integer = 1`
    #[inline]
    pub fn refuse_type_of_constant(&mut self) {
        let is_typed = self.nth(1) == Ident
            && matches!(self.nth(2), Eq | Becomes)
            && (self.at(Colon) || starts_type(self.current.word) || self.at_foreign_type());
        if is_typed {
            let length = if self.at(Colon) { 2 } else { 1 };
            let span = self.current.span.to(self.tokens.nth(length - 1).span);
            self.foreign("E0404", span, "a type for a constant", "leave it out: a constant has the type of its value");
            self.skip_tokens(length);
        }
    }

    /// `procedure void p(...)`
    pub fn refuse_type_before_routine(&mut self) {
        if (self.at_foreign_type() || starts_type(self.current.word))
            && self.nth(1) == Ident
            && !self.ends_line(0)
            && !self.starts_statement(1)
            && matches!(self.nth(2), LParen | Semicolon)
        {
            self.foreign("E0402", self.current.span, "a type before the name of a routine", HEADINGS);
            self.doubts.names.insert(self.tree.names.intern(self.spelling(self.tokens.nth(1))));
            self.skip();
        }
    }

    pub fn refuse_round_bounds(&mut self) {
        self.foreign(
            "E0403",
            self.current.span,
            "arrays with `( )`",
            "with `--std extended`, write `var a[1..10];` and `a[i]`",
        );
        self.doubts.round_bounds = self.has_habit("E0403");
    }

    /// At the `(` of `a(i)`, in a file that declares its arrays so.
    #[inline]
    pub fn at_round_index(&self) -> bool {
        self.at(LParen) && self.doubts.round_bounds
    }

    /// What other languages put after a name in a declaration. Returns whether there was any.
    pub fn refuse_in_section(&mut self, section: Section) -> bool {
        let (span, is_variable) = (self.current.span, section == Section::Variables);
        if is_variable && self.at_foreign_word(&["size"]) && self.nth(1) == Number {
            self.foreign("E0403", span, "arrays with `size`", "with `--std extended`, write `var a[10];`");
            self.skip_tokens(2);
        } else if is_variable && self.at(LParen) && self.find_on_line(&[RParen]).is_some() {
            self.refuse_round_bounds();
            self.skip_rest_of_type();
        } else if !is_variable && self.at_operator(0) && matches!(self.nth(1), Number | Real | Ident | LParen) {
            let calculation =
                Diagnostic::error("E0208", span, "the value of a constant is one number, not a calculation");
            self.error(calculation.help("write the result"));
            self.skip_to(&[Comma, Semicolon]);
        } else if is_variable && matches!(self.current.kind, Eq | Becomes) && (self.at_literal(1) || self.is_muted) {
            let initial = Diagnostic::error("E0221", span, "a variable gets no value where it is declared");
            self.error(initial.help("it starts at 0: assign to it in a statement, or declare it with `const`"));
            self.skip_to(&[Comma, Semicolon]);
        } else {
            return false;
        }
        true
    }

    /// After a bound or a label, which is `what` must be no calculation.
    pub fn refuse_calculation(&mut self, what: &str) {
        while self.at_operator(0) && matches!(self.nth(1), Number | Ident) && !self.starts_statement(1) {
            let help = "write the result, or give it a name with `const`";
            self.foreign("E0315", self.current.span, &format!("a calculation as {what}"), help);
            self.skip_tokens(2);
        }
    }

    /// A section opened as in another language: `type t = ...;`, `double x;`, `func f` or `int f()`.
    pub fn foreign_section(&mut self) -> Option<Section> {
        if self.at_foreign_word(&["type"]) && self.nth(1) == Ident {
            self.foreign("E0404", self.current.span, "type definitions", "write the type out where it is used");
            self.skip();
            while self.at(Ident) && matches!(self.nth(1), Eq | Becomes) && !self.is_declared(self.current) {
                self.skip_definition();
            }
            return self.at_section().inspect(|_| self.open_section());
        }
        let is_type = self.at_foreign_type() || starts_type(self.current.word);
        if self.nth(1) != Ident {
            return None;
        } else if is_type && self.at_c_function() {
            self.foreign("E0402", self.current.span, "a type in place of `function`", HEADINGS);
        } else if self.at_foreign_word(&["func", "fun", "def"]) {
            self.foreign("E0402", self.current.span, &self.current_text(), "with `--std extended`, write `function`");
        } else {
            return is_type.then_some(Section::Variables);
        }
        self.current.word = Some(Word::Function);
        self.bump();
        Some(Section::Procedures)
    }

    /// Skips `name = ...;`, where a record's fields may hold further `;`.
    fn skip_definition(&mut self) {
        let mut records = 0;
        while !self.at(EndOfInput) && !self.at(Begin) && (records > 0 || !self.at(Semicolon)) {
            records += i32::from(self.at_foreign_word(&["record"])) - i32::from(self.at(End));
            self.skip();
        }
        if self.at(Semicolon) {
            self.skip();
        }
    }

    /// `module Name;`, or a misspelt `program`.
    pub fn at_foreign_heading(&mut self) -> bool {
        if self.nth(1) != Ident || self.nth(2) != Semicolon {
            return false;
        }
        let is_module = self.at_foreign_word(&["module"]);
        if is_module {
            let (span, program) = (self.current.span, self.lexicon.word_spelling(Word::Program));
            let module = Diagnostic::error("E0225", span, "PL/0 has no modules");
            self.error(module.fix(format!("write `{program}`"), [Edit::new(span, program)]));
        }
        is_module || self.misspelt_word(Word::Program)
    }

    /// `++x`
    pub fn foreign_statement(&mut self) -> Option<StatementKind> {
        let is_step =
            matches!((self.current.kind, self.nth(1), self.nth(2)), (Plus, Plus, Ident) | (Minus, Minus, Ident));
        is_step.then(|| {
            let span = self.current.span.to(self.tokens.nth(1).span);
            self.foreign("E0408", span, "`++` or `--` before a name", "with `--std extended`, write it after the name");
            self.skip_tokens(3);
            StatementKind::Error
        })
    }

    /// After the `x++` of `y := x++`, where a value is missing. Returns whether that is the cause.
    pub fn refuse_step_as_value(&mut self) -> bool {
        let end = self.previous.span.end as usize;
        let is_step = matches!(self.previous.kind, Plus | Minus)
            && ["++", "--"].iter().any(|step| self.text[..end].ends_with(step));
        if is_step {
            self.foreign(
                "E0408",
                Span::new(end - 2, end),
                "`++` or `--` inside an expression",
                "make it a statement of its own",
            );
        }
        is_step
    }

    /// `x %= 2` and `x + = 1`, after the `target`.
    pub fn refuse_update(&mut self, target: &str) -> bool {
        let is_update = self.at_operator(0) && self.nth(1) == Eq;
        if is_update {
            let (span, target) = (self.current.span.to(self.tokens.nth(1).span), target.trim_matches('`'));
            let help = format!("write `{target} := {target} {} ...`", self.spelling(self.current));
            self.foreign("E0408", span, &quoted(&self.text[span.range()]), &help);
            self.skip_tokens(2);
        }
        is_update
    }

    /// Whether one of these operators of other languages stands here. If so, it is reported.
    #[inline]
    pub fn at_foreign_connective(&mut self, signs: &[&str]) -> bool {
        let is_it = |sign: &&str| sign.eq_ignore_ascii_case(self.spelling(self.current));
        let found = signs.iter().any(is_it) && !self.is_declared(self.current) && !self.is_target(0);
        if found {
            let help = "with `--std extended`, there are `and`, `or` and `not`";
            self.foreign("E0405", self.current.span, &self.current_text(), help);
        }
        found
    }
}
