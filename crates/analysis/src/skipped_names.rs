//! A name in text that the parser had to skip is in no tree. It gets the declaration that is in scope where it stands.
//!
//! Cost: one pass over the tokens, with a stack of declarations for each spelling.

use pl0c_lexer::{Token, TokenKind, Word};
use pl0c_parser::Checked;
use pl0c_parser::syntax::{BlockId, DeclarationId};
use std::collections::{HashMap, HashSet};

struct Binder<'a> {
    program: &'a Checked,
    text: &'a str,
    tokens: &'a [Token],
    bindings: &'a mut [Option<DeclarationId>],
    /// The place of the next token, and the contextual word of the one before it.
    next: usize,
    word_before: Option<Word>,
    in_scope: HashMap<&'a str, Vec<DeclarationId>>,
    /// Where names are declared. One that is declared twice is no use of the first.
    declaring: HashSet<u32>,
}

/// Fills in the `bindings` of such `tokens`.
pub fn bind(program: &Checked, text: &str, tokens: &[Token], bindings: &mut [Option<DeclarationId>]) {
    let (in_scope, declaring) = Default::default();
    Binder { program, text, tokens, bindings, next: 0, word_before: None, in_scope, declaring }
        .block(program.root, u32::MAX);
}

impl Binder<'_> {
    fn block(&mut self, id: BlockId, end: u32) {
        let Checked { tree, symbols, .. } = self.program;
        let variables = tree[tree[id].parameters].iter().chain(&tree[id].vars).map(|own| own.name);
        let others = tree[id].consts.iter().map(|own| own.name).chain(tree[id].routines.iter().map(|own| own.name));
        self.declaring.extend(variables.chain(others).map(|name| name.span.start));
        let spelling = |own: DeclarationId| tree.spelling(symbols[own].name.symbol);
        symbols.of_block(id).for_each(|own| self.in_scope.entry(spelling(own)).or_default().push(own));
        for routine in &tree[id].routines {
            self.bind_until(routine.name.span.end);
            self.block(routine.block, routine.span.end);
        }
        self.bind_until(end);
        symbols.of_block(id).for_each(|own| _ = self.in_scope.entry(spelling(own)).or_default().pop());
    }

    fn bind_until(&mut self, end: u32) {
        while let Some(&Token { kind, word, span, .. }) =
            self.tokens.get(self.next).filter(|token| token.span.start < end)
        {
            let is_title =
                kind != TokenKind::Trivia && std::mem::replace(&mut self.word_before, word) == Some(Word::Program);
            if kind == TokenKind::Ident && word.is_none() && !is_title && !self.declaring.contains(&span.start) {
                let innermost = self.in_scope.get(&self.text[span.range()]).and_then(|all| all.last().copied());
                self.bindings[self.next] = self.bindings[self.next].or(innermost);
            }
            self.next += 1;
        }
    }
}
