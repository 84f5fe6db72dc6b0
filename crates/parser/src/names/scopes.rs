//! Which declaration each spelling means at the current point of the walk.

use super::{Declaration, Role};
use crate::tree::Tree;
use pl0c_diagnostic::Span;
use pl0c_lexer::Symbol;
use rustc_hash::FxHashMap;

pub(super) struct Scopes<'a> {
    tree: &'a Tree,
    /// Every declaration met so far.
    pub declarations: Vec<Declaration>,
    /// By symbol.
    innermost: Vec<Option<u32>>,
    /// By symbol from 1, whether it means a constant or a variable; the first entry is true.
    is_value: Vec<bool>,
    /// The visible declarations, outermost first, each with the one that it hides.
    stack: Vec<(u32, Option<u32>)>,
    /// The declarations of `stack[..folded]` by their spelling in lower case. Filled only when a lookup fails.
    by_lower_case: FxHashMap<String, Vec<u32>>,
    folded: usize,
    /// Where each spelling is declared in any block. Filled only when a lookup fails.
    anywhere: Option<FxHashMap<Symbol, Span>>,
}

impl<'a> Scopes<'a> {
    pub fn new(tree: &'a Tree) -> Scopes<'a> {
        Scopes {
            tree,
            declarations: Vec::new(),
            innermost: vec![None; tree.names.count()],
            is_value: (0..=tree.names.count()).map(|place| place == 0).collect(),
            stack: Vec::new(),
            by_lower_case: FxHashMap::default(),
            folded: 0,
            anywhere: None,
        }
    }

    /// Starts a block; the result is for [`Scopes::close`].
    pub fn open(&self) -> usize {
        self.stack.len()
    }

    pub fn close(&mut self, opened: usize) {
        while self.folded > opened {
            self.folded -= 1;
            self.by_lower_case.entry(self.lower_case(self.stack[self.folded].0)).or_default().pop();
        }
        for (index, hidden) in self.stack.drain(opened..) {
            let symbol = self.declarations[index as usize].name.symbol.index();
            self.innermost[symbol] = hidden;
            self.is_value[symbol + 1] =
                hidden.is_some_and(|hidden| !matches!(self.declarations[hidden as usize].role, Role::Procedure(_)));
        }
    }

    /// The error is the earlier declaration of that name in the same block.
    pub fn declare(&mut self, declaration: Declaration) -> Result<(), Declaration> {
        let innermost = &mut self.innermost[declaration.name.symbol.index()];
        if let Some(first) =
            innermost.map(|index| self.declarations[index as usize]).filter(|first| first.level == declaration.level)
        {
            return Err(first);
        }
        let index = self.declarations.len() as u32;
        self.stack.push((index, innermost.replace(index)));
        self.is_value[declaration.name.symbol.index() + 1] = !matches!(declaration.role, Role::Procedure(_));
        self.declarations.push(declaration);
        Ok(())
    }

    #[inline]
    pub fn find(&self, symbol: Symbol) -> Option<u32> {
        self.innermost[symbol.index()]
    }

    #[inline]
    pub fn is_value_or_absent(&self, symbol: Option<Symbol>) -> bool {
        self.is_value[symbol.map_or(0, |symbol| symbol.index() + 1)]
    }

    pub fn find_ignoring_case(&mut self, spelling: &str) -> Option<u32> {
        while let Some(&(index, _)) = self.stack.get(self.folded) {
            self.by_lower_case.entry(self.lower_case(index)).or_default().push(index);
            self.folded += 1;
        }
        self.by_lower_case.get(&spelling.to_lowercase())?.last().copied()
    }

    pub fn find_anywhere(&mut self, symbol: Symbol) -> Option<Span> {
        let all = || {
            let names = self.tree.blocks.iter().flat_map(|block| {
                let consts = block.consts.iter().map(|constant| &constant.name);
                consts.chain(&block.vars).chain(block.procedures.iter().map(|procedure| &procedure.name))
            });
            names.map(|name| (name.symbol, name.span)).collect()
        };
        self.anywhere.get_or_insert_with(all).get(&symbol).copied()
    }

    /// Innermost first, and no more than a suggestion needs.
    pub fn visible(&self) -> impl Iterator<Item = &Declaration> {
        self.stack.iter().rev().take(1000).map(|&(index, _)| &self.declarations[index as usize])
    }

    fn lower_case(&self, index: u32) -> String {
        self.tree.spelling(self.declarations[index as usize].name.symbol).to_lowercase()
    }
}
