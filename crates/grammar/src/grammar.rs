//! A context-free grammar in BNF.

use pl0c_diagnostic::{Cursor, Span};

/// A symbol, by its place among the grammar's terminals or nonterminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(usize),
    /// A nonterminal.
    Nonterminal(usize),
}

/// A nonterminal. The first one is the start symbol.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nonterminal {
    /// Its name, without angle brackets.
    pub name: String,
    /// Where it is first defined.
    pub span: Span,
    /// Whether it was made for a bracket of EBNF.
    pub is_helper: bool,
    /// The places of its productions.
    pub productions: Vec<usize>,
}

/// One alternative of a nonterminal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Production {
    /// The nonterminal.
    pub left: usize,
    /// What it becomes.
    pub right: Vec<Symbol>,
    /// Where it is written.
    pub span: Span,
}

/// A grammar with one nonterminal at least.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Grammar {
    /// In alphabetical order.
    pub terminals: Vec<String>,
    /// In the order of their rules.
    pub nonterminals: Vec<Nonterminal>,
    /// The alternatives of all rules.
    pub productions: Vec<Production>,
}

/// A piece of a word to parse.
#[derive(Clone, Debug, Default)]
pub struct Token {
    /// The terminals that it can be: none if the grammar does not know it, two for a contextual keyword.
    pub terminals: Vec<usize>,
    /// Its place in the word.
    pub span: Span,
}

impl Grammar {
    /// The place of the terminal spelt `text`.
    pub fn terminal(&self, text: &str) -> Option<usize> {
        self.terminals.binary_search_by(|terminal| terminal.as_str().cmp(text)).ok()
    }

    /// The name of a symbol.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// Symbols in a row: with spaces between them, unless every terminal and every one of them is a single character.
    pub fn spell(&self, symbols: impl IntoIterator<Item = Symbol>) -> String {
        let names: Vec<&str> = symbols.into_iter().map(|symbol| self.name(symbol)).collect();
        let is_short = |name: &str| name.chars().nth(1).is_none();
        names.join(
            if self.terminals.iter().all(|terminal| is_short(terminal)) && names.iter().all(|name| is_short(name)) {
                ""
            } else {
                " "
            },
        )
    }

    /// Cuts a word into terminals, the longest first. White space that is no terminal only separates.
    pub fn split(&self, word: &str) -> Vec<Token> {
        let mut lengths: Vec<usize> = self.terminals.iter().map(String::len).collect();
        lengths.sort_unstable_by(|short, long| long.cmp(short));
        lengths.dedup();
        let (mut input, mut tokens) = (Cursor::new(word), Vec::new());
        while let Some(first) = input.peek() {
            let start = input.offset();
            match lengths.iter().find_map(|&length| self.terminal(input.rest().get(..length)?)) {
                Some(terminal) => {
                    input.eat(&self.terminals[terminal]);
                    tokens.push(Token { terminals: vec![terminal], span: input.span_from(start) });
                }
                None => {
                    input.bump();
                    tokens.extend(
                        (!first.is_whitespace()).then(|| Token { terminals: Vec::new(), span: input.span_from(start) }),
                    );
                }
            }
        }
        tokens
    }

    /// The nonterminals on the right of a production.
    pub(crate) fn nonterminals_in(symbols: &[Symbol]) -> impl Iterator<Item = usize> + '_ {
        symbols
            .iter()
            .filter_map(|symbol| if let Symbol::Nonterminal(nonterminal) = symbol { Some(*nonterminal) } else { None })
    }
}
