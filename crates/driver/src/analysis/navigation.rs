//! Which declaration each name of a program stands for, and which are in scope at a place. The program may be broken.

use super::program::Language;
use pl0c_diagnostic::Span;
use pl0c_lexer::{Token, TokenKind, Word};
use pl0c_parser::syntax::{BlockId, DeclarationId, Routine};
use pl0c_parser::{Checked, check};
use std::collections::HashMap;

pub struct Index {
    pub program: Checked,
    /// With white space and comments.
    pub tokens: Vec<Token>,
    /// By token: the declaration that it is or uses.
    pub bindings: Vec<Option<DeclarationId>>,
}

impl Index {
    pub fn of(language: &Language, text: &str) -> Index {
        let mut options = language.options;
        options.record_uses = true;
        let tokens = Vec::from_iter(language.tokens(text).with_trivia(true));
        let mut index =
            Index { program: check(text, &language.lexicon, options), bindings: vec![None; tokens.len()], tokens };
        for (id, uses) in index.program.symbols.entries() {
            for span in uses.into_iter().chain([index.program.symbols[id].name.span]) {
                if let Ok(place) = index.tokens.binary_search_by_key(&span, |token| token.span) {
                    index.bindings[place] = Some(id);
                }
            }
        }
        if index.program.diagnostics.error_count() > 0 {
            index.bind_skipped_names(text);
        }
        index
    }

    /// A name in text that the parser had to skip is in no tree. It gets the declaration that is in scope there.
    fn bind_skipped_names(&mut self, text: &str) {
        let Checked { tree, symbols, root, .. } = &self.program;
        let (mut declared, mut duplicates, mut blocks) = (HashMap::new(), Vec::new(), vec![*root]);
        while let Some(id) = blocks.pop() {
            declared.extend(symbols.of_block(id).map(|own| ((id, tree.spelling(symbols[own].name.symbol)), own)));
            let block = &tree[id];
            let variables = tree[block.parameters].iter().chain(&block.vars).map(|own| own.name);
            let others = block.consts.iter().map(|own| own.name).chain(block.routines.iter().map(|own| own.name));
            duplicates.extend(variables.chain(others).map(|name| name.span));
            blocks.extend(block.routines.iter().map(|routine| routine.block));
        }
        duplicates.sort_unstable();
        let mut word_before = None;
        for (place, token) in self.tokens.iter().enumerate().filter(|(_, token)| token.kind != TokenKind::Trivia) {
            let is_title = std::mem::replace(&mut word_before, token.word) == Some(Word::Program);
            let is_plain_name = token.kind == TokenKind::Ident && token.word.is_none() && !is_title;
            if is_plain_name && self.bindings[place].is_none() && duplicates.binary_search(&token.span).is_err() {
                let spelling = &text[token.span.range()];
                let found = self.blocks_around(token.span.start).find_map(|block| declared.get(&(block, spelling)));
                self.bindings[place] = found.copied();
            }
        }
    }

    /// The blocks whose names are in scope at `offset`, innermost first.
    pub fn blocks_around(&self, offset: u32) -> impl Iterator<Item = BlockId> + use<> {
        let inner = |block: &BlockId| {
            let routines: &[Routine] = &self.program.tree[*block].routines;
            let last = routines[..routines.partition_point(|own| own.name.span.end <= offset)].last();
            last.filter(|routine| offset < routine.span.end).map(|routine| routine.block)
        };
        Vec::from_iter(std::iter::successors(Some(self.program.root), inner)).into_iter().rev()
    }

    /// The declared name that a cursor at `offset` is in or touches.
    pub fn name_at(&self, offset: u32) -> Option<(Span, DeclarationId)> {
        let first = self.tokens.partition_point(|token| token.span.end < offset);
        let touched = (first..self.tokens.len()).take_while(|&place| self.tokens[place].span.start <= offset);
        touched.filter_map(|place| Some((self.tokens[place].span, self.bindings[place]?))).last()
    }

    /// The declaration and its uses, in text order.
    pub fn occurrences(&self, id: DeclarationId) -> impl Iterator<Item = Span> {
        self.tokens.iter().zip(&self.bindings).filter(move |own| *own.1 == Some(id)).map(|own| own.0.span)
    }

    pub fn spelling(&self, id: DeclarationId) -> &str {
        self.program.tree.spelling(self.program.symbols[id].name.symbol)
    }
}
