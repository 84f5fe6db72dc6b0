//! A recursive-descent parser for PL/0, with name checks. Any text gives a tree and a list of diagnostics.
//!
//! ```
//! use pl0c_lexer::Lexicon;
//! use pl0c_parser::{Options, check_program, tree::StatementKind};
//!
//! let mut program = check_program("var x; x = 1.", &Lexicon::pl0(), Options::default());
//! let body = program.tree[program.root].body;
//! assert!(matches!(program.tree[body].kind, StatementKind::Assign { .. }));
//! assert_eq!(program.diagnostics.sorted()[0].fix[0].text, ":=");
//! ```

mod digits;
mod fix;
mod grammar;
mod lexical;
mod names;
mod options;
mod parser;
mod recovery;
mod tokens;
pub mod tree;

pub use fix::{Fixed, fix_program};
pub use names::{Declaration, Role, SymbolTable};
pub use options::Options;

use parser::Parser;
use pl0c_diagnostic::{Diagnostics, Severity};
use pl0c_lexer::{Lexicon, Token, TokenKind};
use recovery::Hints;
use tokens::Tokens;
use tree::{BlockId, ExpressionId, Tree};

/// A program, parsed and with its names checked.
#[derive(Debug)]
#[non_exhaustive]
pub struct Program {
    /// Its nodes; `error` nodes stand where something is missing.
    pub tree: Tree,
    /// The outermost block.
    pub root: BlockId,
    /// What it declares.
    pub symbols: SymbolTable,
    /// What is wrong with it.
    pub diagnostics: Diagnostics,
}

/// Parses a program and checks its names.
pub fn check_program(text: &str, lexicon: &Lexicon, options: Options) -> Program {
    let parse = |hints| {
        let mut parser = Parser::new(text, lexicon, options, hints);
        (parser.program(), parser)
    };
    let (mut root, mut parser) = parse(Hints::default());
    // Only at the end does it show that a `begin` or `end` is missing. A second reading puts it where the layout says.
    if !parser.findings.is_empty() {
        let (second_root, second) = parse(std::mem::take(&mut parser.findings));
        if second.diagnostics.error_count() <= parser.diagnostics.error_count() {
            (root, parser) = (second_root, second);
        }
    }
    let Parser { tree, mut diagnostics, doubts, .. } = parser;
    let symbols = names::check(&tree, root, &doubts, options, &mut diagnostics);
    Program { tree, root, symbols, diagnostics }
}

/// Parses one expression. Its names are not checked.
pub fn parse_expression(text: &str, lexicon: &Lexicon, options: Options) -> (Tree, ExpressionId, Diagnostics) {
    let mut parser = Parser::new(text, lexicon, options, Hints::default());
    let root = parser.lone_expression();
    (parser.tree, root, parser.diagnostics)
}

/// Finds what is wrong with the tokens alone, whatever their order.
pub fn check_tokens(text: &str, lexicon: &Lexicon, options: Options) -> Diagnostics {
    check_tokens_with(text, lexicon, options, |_| {})
}

/// As [`check_tokens`], and in the same pass shows `watch` each token that the lexer gives.
pub fn check_tokens_with(text: &str, lexicon: &Lexicon, options: Options, mut watch: impl FnMut(Token)) -> Diagnostics {
    let mut diagnostics = Diagnostics::keeping(options.max_errors);
    Tokens::new(text, lexicon, options).read_loosely(
        |token| {
            if token.kind != TokenKind::Trivia {
                watch(token);
            }
        },
        |span, flaw| diagnostics.push_with(Severity::Error, span.start, || lexical::describe(flaw, span, text)),
    );
    diagnostics
}
