//! A program or an expression, taken as far as is needed.

use pl0c_diagnostic::Diagnostics;
use pl0c_lexer::{Lexer, Lexicon, Token};
use pl0c_parser::syntax::{ExpressionId, Tree};
use pl0c_parser::{Checked, Options, check, check_tokens_with, read_expression};
use pl0c_pcode::Code;

/// How a text is read.
pub struct Language {
    pub lexicon: Lexicon,
    /// The file of token definitions behind it, or `pl0`.
    pub definitions: std::path::PathBuf,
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
    Expression(Box<Tree>, ExpressionId),
    /// Its diagnostics have moved to the [`Analysis`].
    Program(Box<Checked>),
}

pub struct Analysis {
    pub parsed: Parsed,
    /// Only of a program without errors.
    pub code: Option<Code>,
    pub diagnostics: Diagnostics,
}

impl Language {
    pub fn tokens<'a>(&'a self, text: &'a str) -> Lexer<'a> {
        let lexer = if self.options.is_extended() { Lexer::extended } else { Lexer::new };
        lexer(&self.lexicon, text, self.options.hash)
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
            let (tree, root, diagnostics) = read_expression(text, lexicon, options);
            return Analysis { parsed: Parsed::Expression(tree.into(), root), code: None, diagnostics };
        }
        options.record_uses = goal != Goal::Check;
        let mut program = check(text, lexicon, options);
        let code = if goal == Goal::Code { Code::of(&program) } else { None };
        let diagnostics = std::mem::replace(&mut program.diagnostics, Diagnostics::keeping(0));
        Analysis { parsed: Parsed::Program(program.into()), code, diagnostics }
    }

    pub fn check(&self, text: &str) -> Diagnostics {
        check(text, &self.lexicon, self.options).diagnostics
    }
}
