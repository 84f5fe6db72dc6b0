//! Which declaration each name of a program stands for, and which are in scope at a place. The program may be broken.

use crate::program::Language;
use pl0c_diagnostic::Span;
use pl0c_lexer::Token;
use pl0c_parser::syntax::{BlockId, DeclarationId, Routine};
use pl0c_parser::{Checked, check};

/// A checked program, with each token's declaration.
pub struct Index {
    /// Its tree and symbols.
    pub program: Checked,
    /// With white space and comments.
    pub(crate) tokens: Vec<Token>,
    /// By token: the declaration that it is or uses.
    pub(crate) bindings: Vec<Option<DeclarationId>>,
}

impl Index {
    /// Checks `text`, which may have errors.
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
            crate::skipped_names::bind(&index.program, text, &index.tokens, &mut index.bindings);
        }
        index
    }

    /// The blocks whose names are in scope at `offset`, innermost first.
    pub(crate) fn blocks_around(&self, offset: u32) -> impl Iterator<Item = BlockId> + use<> {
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

    /// The declared name.
    pub fn spelling(&self, id: DeclarationId) -> &str {
        self.program.tree.spelling(self.program.symbols[id].name.symbol)
    }
}
