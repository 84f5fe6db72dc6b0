//! The declarations of a program, as a tree or as a list.

use crate::documents::Program;
use lsp_types::{BaseSymbolInformation, DocumentSymbol, Location, SymbolInformation, SymbolKind};
use pl0c_diagnostic::Span;
use pl0c_parser::{Meaning, syntax::BlockId};
use pl0c_render::program::symbols;
use pl0c_render::text::visible;

/// Editors refuse JSON that is nested much deeper, so below this level a routine's names stand beside it.
const MAX_DEPTH: u32 = 30;

impl Program<'_> {
    pub fn outline(&self) -> Vec<DocumentSymbol> {
        let mut all = Vec::new();
        self.add_block(self.index.program.root, &mut all);
        all
    }

    fn add_block(&self, block: BlockId, all: &mut Vec<DocumentSymbol>) {
        let (program, lines) = (&self.index.program, self.document.lines());
        let routines = &program.tree[block].routines;
        for id in program.symbols.of_block(block) {
            let (declared, mut children) = (program.symbols[id], Vec::new());
            let (name, mut whole) = (declared.name.span, declared.name.span);
            let kind = match declared.meaning {
                Meaning::Constant(_) => SymbolKind::Constant,
                Meaning::Routine { block, .. } => {
                    self.add_block(block, &mut children);
                    if let Ok(place) = routines.binary_search_by_key(&name, |routine| routine.name.span) {
                        let Span { start, end } = routines[place].span;
                        whole = Span { start: start.min(name.start), end: end.max(name.end) };
                    }
                    SymbolKind::Function
                }
                _ => SymbolKind::Variable,
            };
            let beside = if declared.level < MAX_DEPTH { Vec::new() } else { std::mem::take(&mut children) };
            let (detail, children) = (Some(visible(&symbols::heading(program, id)).into()), Some(children));
            let spelling = self.index.spelling(id).into();
            all.push(DocumentSymbol::new(
                spelling,
                detail,
                kind,
                None,
                None,
                lines.range(whole),
                lines.range(name),
                children,
            ));
            all.extend(beside);
        }
    }

    /// For an editor that knows no nested symbols.
    pub fn flat_outline(&self) -> Vec<SymbolInformation> {
        let (mut all, mut open) = (Vec::new(), Vec::from_iter(self.outline().into_iter().rev().map(|own| (own, None))));
        while let Some((DocumentSymbol { name, kind, range, children, .. }, container_name)) = open.pop() {
            open.extend(children.into_iter().flatten().rev().map(|child| (child, Some(name.clone()))));
            let location = Location { uri: self.document.uri.clone(), range };
            all.push(SymbolInformation::new(
                None,
                location,
                BaseSymbolInformation { name, kind, tags: None, container_name },
            ));
        }
        all
    }
}
