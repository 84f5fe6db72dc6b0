//! A program or an expression, taken as far as is needed.

use pl0c_diagnostic::Diagnostics;
use pl0c_lexer::{Lexer, Lexicon, Token};
use pl0c_parser::tree::{BlockId, ExpressionId, Tree};
use pl0c_parser::{Options, SymbolTable, check_program, check_tokens_with, parse_expression};
use pl0c_pcode::Code;

/// How a text is read.
pub struct Language {
    pub lexicon: Lexicon,
    pub options: Options,
}

/// How far to go.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Only scan, so that the tokens may come in any order.
    Tokens,
    /// Parse one expression, whose names are not checked.
    Expression,
    /// Parse and check a program.
    Check,
    /// Also record where each name is used.
    Uses,
    /// Also compile.
    Code,
}

pub enum Parsed {
    Nothing,
    Expression(Tree, ExpressionId),
    Program(Tree, BlockId, SymbolTable),
}

pub struct Analysis {
    pub parsed: Parsed,
    /// Only of a program without errors.
    pub code: Option<Code>,
    pub diagnostics: Diagnostics,
}

impl Language {
    pub fn tokens<'a>(&'a self, text: &'a str) -> Lexer<'a> {
        Lexer::new(&self.lexicon, text, self.options.hash)
    }

    /// `watch`, if there is one, sees each token.
    pub fn analyse(&self, text: &str, goal: Goal, mut watch: Option<impl FnMut(Token)>) -> Analysis {
        let (lexicon, mut options) = (&self.lexicon, self.options);
        if goal == Goal::Tokens {
            let diagnostics =
                check_tokens_with(text, lexicon, options, |token| watch.iter_mut().for_each(|watch| watch(token)));
            return Analysis { parsed: Parsed::Nothing, code: None, diagnostics };
        }
        if let Some(watch) = watch {
            self.tokens(text).for_each(watch);
        }
        if goal == Goal::Expression {
            let (tree, root, diagnostics) = parse_expression(text, lexicon, options);
            return Analysis { parsed: Parsed::Expression(tree, root), code: None, diagnostics };
        }
        options.record_uses = goal != Goal::Check;
        let program = check_program(text, lexicon, options);
        let code = if goal == Goal::Code { Code::compile(&program) } else { None };
        let parsed = Parsed::Program(program.tree, program.root, program.symbols);
        Analysis { parsed, code, diagnostics: program.diagnostics }
    }

    pub fn check(&self, text: &str) -> Diagnostics {
        check_program(text, &self.lexicon, self.options).diagnostics
    }
}
