//! Features that some courses add but PL/0 lacks. Each is named once in a file, and then read past quietly.

use crate::grammar::Section;
use crate::parser::Parser;
use crate::tree::{Name, StatementKind};
use pl0c_diagnostic::{Diagnostic, Edit, Span, quoted};
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

const TYPES: &[&str] = &["int", "integer", "real", "float", "double", "bool", "boolean", "char", "string", "long"];

#[derive(Clone, Copy)]
enum Feature {
    Parameters,
    Functions,
    Arrays,
    Types,
    Connectives,
    Reals,
}

impl Parser<'_> {
    fn refuse(&mut self, feature: Feature, span: Span) {
        let (code, message, help) = match feature {
            Feature::Parameters => {
                ("E0401", "procedures take no parameters in PL/0", "pass values in variables of an enclosing block")
            }
            Feature::Functions => (
                "E0402",
                "PL/0 has no functions: a procedure returns nothing",
                "leave the result in a variable of an enclosing block",
            ),
            Feature::Arrays => ("E0403", "PL/0 has no arrays", "declare one variable for each value"),
            Feature::Types => {
                ("E0404", "variables have no types in PL/0", "every variable is an integer: write `var x, y;`")
            }
            Feature::Connectives => (
                "E0405",
                "PL/0 has no `and`, `or` or `not`",
                "nest one `if` in another, or use the opposite comparison",
            ),
            Feature::Reals => ("E0407", "PL/0 has no real numbers", "use whole numbers, scaled if need be"),
        };
        if !self.foreign_codes.contains(&code) && !self.doubts.abandoned {
            self.foreign_codes.push(code);
            self.diagnostics.push(Diagnostic::error(code, span, message).help(help));
        }
        self.doubts.places.push(span);
        (self.calm, self.last_error) = (0, span.end);
    }

    /// Skips from an opening bracket through its closing one, or to the end of the statement. Returns the span.
    fn skip_brackets(&mut self, declare_names: bool) -> Span {
        let start = self.current.span;
        let mut depth = 0usize;
        loop {
            depth += usize::from(self.at(LParen) || self.at_mark("["));
            depth -= usize::from(self.at(RParen) || self.at_mark("]"));
            if declare_names && self.at(Ident) && self.previous.kind != Error && !self.at_foreign_word(TYPES) {
                let name = self.declare("a parameter", false);
                self.declarations.vars.extend(name);
            } else {
                self.skip();
            }
            if depth == 0 || (self.at_anchor() && !(self.at(Call) || declare_names && self.at(Var))) {
                return self.since(start);
            }
        }
    }

    /// Whether brackets open here and close on the same line.
    fn at_brackets(&self, open: &str, close: &str) -> bool {
        let mut line = (1..crate::tokens::LOOKAHEAD - 1).take_while(|&distance| !self.ends_line(distance - 1));
        self.spelling(self.current) == open && line.any(|distance| self.spelling(self.tokens.nth(distance)) == close)
    }

    /// After a procedure's name: parameters, which become its variables, and a result type.
    pub fn refuse_parameters(&mut self) {
        if self.at(LParen) && self.at_brackets("(", ")") {
            let span = self.skip_brackets(true);
            self.refuse(Feature::Parameters, span);
        }
        if self.at_mark(":") && self.nth(1) == Ident && !self.ends_line(0) {
            self.refuse(Feature::Functions, self.current.span.to(self.tokens.nth(1).span));
            self.skip_tokens(2);
        }
    }

    #[inline]
    pub fn refuse_arguments(&mut self) {
        if self.at(LParen) && self.nth(1) != Semicolon {
            let span = self.skip_brackets(false);
            self.refuse(Feature::Parameters, span);
        }
    }

    pub fn refuse_function_call(&mut self, name: Span) -> bool {
        let is_call = self.at(LParen)
            && self.current.span.start == name.end
            && self.declared_as_procedure(self.previous) != Some(false);
        if is_call {
            let span = name.to(self.skip_brackets(false));
            self.refuse(Feature::Functions, span);
        }
        is_call
    }

    pub fn refuse_call_as_value(&mut self) {
        self.refuse(Feature::Functions, self.current.span.to(self.tokens.nth(1).span));
        self.skip_tokens(2);
        if self.at(LParen) {
            self.skip_brackets(false);
        }
    }

    #[inline]
    pub fn refuse_index(&mut self) -> bool {
        let mut found = false;
        while self.at(Error)
            && self.at_brackets("[", "]")
            && (found || self.current.span.start == self.previous.span.end)
        {
            let span = self.skip_brackets(false);
            self.refuse(Feature::Arrays, span);
            found = true;
        }
        found
    }

    /// `: integer` or `: array [1..9] of integer`
    pub fn refuse_type(&mut self) -> bool {
        let is_type = self.at_mark(":") && self.nth(1) == Ident && !self.ends_line(0);
        if is_type {
            let colon = self.bump();
            let feature = if self.at_foreign_word(&["array"]) { Feature::Arrays } else { Feature::Types };
            self.refuse(feature, colon.to(self.current.span));
            while !matches!(self.current.kind, Semicolon | Eq | Becomes | EndOfInput)
                && !self.starts_line(self.current)
                && !self.at(Comma)
            {
                if self.at_mark("[") { _ = self.skip_brackets(false) } else { self.skip() }
            }
        }
        is_type
    }

    /// What other languages put after a name in a declaration. Returns whether there was any.
    pub fn refuse_in_section(&mut self, section: Section) -> bool {
        let after_type = self.previous.kind == Ident
            && self.at(Ident)
            && TYPES.iter().any(|name| name.eq_ignore_ascii_case(self.spelling(self.previous)));
        if section == Section::Variables && after_type {
            self.refuse(Feature::Types, self.previous.span);
            self.declarations.vars.pop();
            let name = self.declare("a variable", false);
            self.declarations.vars.extend(name);
            return true;
        }
        if (self.at_foreign_word(&["size"]) && self.nth(1) == Number) || (self.at(LParen) && self.at_brackets("(", ")"))
        {
            self.refuse(Feature::Arrays, self.current.span);
            if self.at(LParen) {
                _ = self.skip_brackets(false)
            } else {
                self.skip_tokens(2)
            }
            return true;
        }
        let found = self.refuse_index() | self.refuse_type();
        let computes =
            section == Section::Constants && self.at_operator(0) && matches!(self.nth(1), Number | Ident | LParen);
        let initialises = section == Section::Variables
            && matches!(self.current.kind, Eq | Becomes)
            && matches!(self.nth(1), Number | Minus);
        if computes {
            self.error(
                Diagnostic::error(
                    "E0208",
                    self.current.span,
                    "the value of a constant is one number, not a calculation",
                )
                .help("write the result"),
            );
        } else if initialises {
            self.error(
                Diagnostic::error("E0221", self.current.span, "a variable gets no value where it is declared")
                    .help("it starts at 0: assign to it in a statement, or declare it with `const`"),
            );
        }
        if computes || initialises {
            self.skip_to(&[Comma, Semicolon]);
        }
        found || computes || initialises
    }

    /// A section opened as in another language: `int x;`, `function f`, `type t = ...;`, or a further `y: integer;`.
    pub fn foreign_section(&mut self) -> Option<Section> {
        while self.at_foreign_word(&["type"]) && self.nth(1) == Ident {
            self.refuse(Feature::Types, self.current.span);
            while !matches!(self.current.kind, Semicolon | EndOfInput) {
                self.skip();
            }
            self.skip();
            if let Some(section) = Section::opened_by(self.current.kind) {
                self.bump();
                return Some(section);
            }
        }
        if self.at(Ident)
            && self.spelling(self.tokens.nth(1)) == ":"
            && self.nth(2) == Ident
            && (self.foreign_codes.contains(&"E0404") || !self.is_declared(self.current))
        {
            return Some(Section::Variables);
        }
        let (feature, section) = match self.nth(1) {
            Ident if self.at_foreign_word(TYPES) => (Feature::Types, Section::Variables),
            Ident if self.at_foreign_word(&["function", "func"]) => (Feature::Functions, Section::Procedures),
            Ident if self.at_foreign_word(&["array"]) => (Feature::Arrays, Section::Variables),
            _ => return None,
        };
        self.refuse(feature, self.current.span);
        self.bump();
        if section == Section::Procedures {
            // Its parameters, and assigning its result to its name, are part of being a function.
            self.foreign_codes.extend((!self.foreign_codes.contains(&"E0401")).then_some("E0401"));
            self.doubts.names.insert(self.tree.names.intern(self.spelling(self.current)));
        }
        Some(section)
    }

    /// `module Name;`, or a misspelt `program`.
    pub fn at_foreign_heading(&mut self) -> bool {
        if self.nth(1) != Ident || self.nth(2) != Semicolon {
            return false;
        }
        let is_module = self.at_foreign_word(&["module"]);
        if is_module {
            let (span, program) = (self.current.span, self.lexicon.word_spelling(Word::Program));
            self.error(
                Diagnostic::error("E0225", span, "PL/0 has no modules")
                    .fix(format!("write `{program}`"), [Edit::new(span, program)]),
            );
        }
        is_module || self.misspelt_word(Word::Program)
    }

    pub fn foreign_statement(&mut self) -> Option<StatementKind> {
        self.at_foreign_word(&["return"]).then(|| {
            self.refuse(Feature::Functions, self.current.span);
            self.skip();
            self.skip_to(&[Semicolon]);
            StatementKind::Error
        })
    }

    /// `x += 1` and `x++`, after the name.
    pub fn refuse_update(&mut self, name: Name) -> bool {
        let steps = matches!((self.current.kind, self.nth(1)), (Plus, Plus) | (Minus, Minus));
        let is_update = steps || (self.at_operator(0) && self.nth(1) == Eq);
        if is_update {
            let (span, name, op) = (
                self.current.span.to(self.tokens.nth(1).span),
                self.tree.spelling(name.symbol),
                self.spelling(self.current),
            );
            let update = Diagnostic::error("E0408", span, format!("PL/0 has no {}", quoted(&self.text[span.range()])));
            self.error(update.help(format!("write `{name} := {name} {op} {}`", if steps { "1" } else { "..." })));
            self.skip_tokens(2);
        }
        is_update
    }

    /// Passes `and`, `or`, `&&` or `||` after a condition.
    #[inline]
    pub fn refuse_connective(&mut self) -> bool {
        let found = matches!(self.current.kind, Ident | Error)
            && (self.at_foreign_word(&["and", "or", "xor"]) || self.at_mark("&") || self.at_mark("|"));
        if found {
            let start = self.current.span;
            self.skip_tokens(if self.at(Error) && self.nth(1) == Error { 2 } else { 1 });
            self.refuse(Feature::Connectives, self.since(start));
        }
        found
    }

    /// Passes `not` or `!` before a condition.
    #[inline]
    pub fn refuse_not(&mut self) -> bool {
        let mut found = false;
        while matches!(self.nth(1), Ident | Number | LParen | Odd)
            && self.tokens.nth(1).word.is_none()
            && (self.at(Bang) || self.at_foreign_word(&["not"]))
        {
            self.refuse(Feature::Connectives, self.current.span);
            self.skip();
            found = true;
        }
        found
    }

    /// At a `.` that touches the number before it.
    pub fn refuse_real_number(&mut self, whole: Span) {
        let fraction = self.tokens.nth(1);
        if fraction.kind == Number && fraction.span.start == self.current.span.end {
            self.skip_tokens(2);
            self.refuse(Feature::Reals, whole.to(fraction.span));
        }
    }
}
