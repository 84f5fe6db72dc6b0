//! The names of a core program. [`Symbols`](crate::Symbols) has taken their place.

use crate::syntax::{BlockId, Name};
use pl0c_diagnostic::Span;
use pl0c_lexer::Symbol;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A constant with this value.
    Constant(i64),
    /// The variable with this place, from 0, among those of its block.
    Variable(u32),
    /// The procedure with this block.
    Procedure(BlockId),
}

impl Role {
    /// `constant`, `variable` or `procedure`.
    pub fn noun(self) -> &'static str {
        match self {
            Role::Constant(_) => "constant",
            Role::Variable(_) => "variable",
            Role::Procedure(_) => "procedure",
        }
    }
}

/// One declared name.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Declaration {
    /// The name where it is declared.
    pub name: Name,
    /// What it stands for.
    pub role: Role,
    /// How many procedures lie around it.
    pub level: u32,
    /// The procedure that declares it; `None` in the main block.
    pub owner: Option<Symbol>,
}

/// The declarations of a program, and their uses if [`Options::record_uses`](crate::Options::record_uses) was set.
#[deprecated(note = "use `Symbols`")]
#[derive(Debug)]
pub struct SymbolTable {
    declarations: Vec<Declaration>,
    /// In text order.
    uses: Vec<(Span, u32)>,
}

impl SymbolTable {
    pub(super) fn new(declarations: Vec<Declaration>, mut uses: Vec<(Span, u32)>) -> SymbolTable {
        uses.sort_unstable();
        SymbolTable { declarations, uses }
    }

    /// The declaration of the name that is used at `span`.
    pub fn resolve(&self, span: Span) -> Option<&Declaration> {
        let found = self.uses.binary_search_by_key(&span, |&(used, _)| used).ok()?;
        Some(&self.declarations[self.uses[found].1 as usize])
    }

    /// Each declaration with its uses, in text order.
    pub fn entries(&self) -> Vec<(Declaration, Vec<Span>)> {
        let mut entries: Vec<_> = self.declarations.iter().map(|&declaration| (declaration, Vec::new())).collect();
        self.uses.iter().for_each(|&(span, index)| entries[index as usize].1.push(span));
        entries.sort_by_key(|(declaration, _)| declaration.name.span);
        entries
    }
}
