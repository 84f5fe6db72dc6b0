//! A program or an expression, taken as far as is needed.

use pl0c_diagnostic::Diagnostics;
use pl0c_lexer::{Lexer, Lexicon, Token};
use pl0c_parser::syntax::{ExpressionId, Tree};
use pl0c_parser::watch::{self, Watched};
use pl0c_parser::{Checked, Options, check, check_tokens_with, read_expression};
use pl0c_pcode::{Code, Writing};
use std::sync::Arc;

/// How a text is read.
#[derive(Clone)]
pub struct Language {
    /// Courses with the same definitions share it.
    pub lexicon: Arc<Lexicon>,
    /// The file of token definitions behind it, or `pl0`.
    pub definitions: std::path::PathBuf,
    /// The level, and which warnings count.
    pub options: Options,
    pub(crate) writing: Writing,
}

/// How far to go.
#[derive(Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Goal {
    /// Parse one expression, whose names are not checked.
    Expression,
    /// Parse and check a program.
    Check,
    /// Also record where each name is used.
    Uses,
    /// Also compile.
    Code,
}

/// The tree of a text, which has one even with errors.
pub enum Parsed {
    /// The nodes, and the root among them.
    Expression(Box<Tree>, ExpressionId),
    /// Its diagnostics have moved to the [`Analysis`].
    Program(Box<Checked>),
}

/// All that was found out about a text.
pub struct Analysis {
    /// Its tree.
    pub parsed: Parsed,
    /// Only of a program without errors.
    pub code: Option<Code>,
    /// From all stages.
    pub diagnostics: Diagnostics,
}

impl Language {
    /// The lexer of the level, on `text`.
    pub fn tokens<'a>(&'a self, text: &'a str) -> Lexer<'a> {
        let lexer = if self.options.is_extended() { Lexer::extended } else { Lexer::new };
        lexer(&self.lexicon, text, self.options.hash)
    }

    /// Finds the lexical errors, and shows `watch` each token in the same pass.
    pub(crate) fn check_tokens(&self, text: &str, watch: impl FnMut(Token)) -> Diagnostics {
        check_tokens_with(text, &self.lexicon, self.options, watch)
    }

    /// Takes `text` as far as `goal`.
    pub fn analyse(&self, text: &str, goal: Goal) -> Analysis {
        let (lexicon, mut options) = (&self.lexicon, self.options);
        if goal == Goal::Expression {
            let (tree, root, diagnostics) = read_expression(text, lexicon, options);
            return Analysis { parsed: Parsed::Expression(tree.into(), root), code: None, diagnostics };
        }
        options.record_uses = goal != Goal::Check;
        self.finish(check(text, lexicon, options), goal)
    }

    /// Takes a checked program the rest of the way to `goal`.
    pub fn finish(&self, mut program: Checked, goal: Goal) -> Analysis {
        let code = if goal == Goal::Code { Code::writing(&program, self.writing) } else { None };
        let diagnostics = std::mem::replace(&mut program.diagnostics, Diagnostics::keeping(0));
        Analysis { parsed: Parsed::Program(program.into()), code, diagnostics }
    }

    /// The parser's calls.
    pub fn watch(&self, text: &str, goal: Goal) -> Watched {
        let watch = if goal == Goal::Expression { watch::expression } else { watch::program };
        watch(text, &self.lexicon, self.options)
    }

    /// The diagnostics of a program.
    pub fn check(&self, text: &str) -> Diagnostics {
        check(text, &self.lexicon, self.options).diagnostics
    }
}
