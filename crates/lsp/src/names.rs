//! The requests about the name at a position.

use crate::documents::Program;
use lsp_types::{
    CompletionItem, CompletionItemKind, DocumentHighlight, Hover, Location, MarkupContent, MarkupKind, Position, Range,
    WorkspaceEdit,
};
use pl0c_analysis::{completion, renaming};
use pl0c_diagnostic::{Edit, Span};
use pl0c_parser::{Meaning, syntax::DeclarationId};
use pl0c_render::program::symbols;
use pl0c_render::text::visible;

impl Program<'_> {
    fn name_at(&self, position: Position) -> Option<(Span, DeclarationId)> {
        self.index.name_at(self.document.lines().offset(position))
    }

    pub fn definition(&self, position: Position) -> Option<Location> {
        Some(self.document.location(self.index.program.symbols[self.name_at(position)?.1].name.span))
    }

    pub fn references(&self, position: Position, with_declaration: bool) -> Option<Vec<Location>> {
        let (_, id) = self.name_at(position)?;
        let is_wanted = |span: &Span| with_declaration || *span != self.index.program.symbols[id].name.span;
        Some(self.index.occurrences(id).filter(is_wanted).map(|span| self.document.location(span)).collect())
    }

    pub fn highlights(&self, position: Position) -> Option<Vec<DocumentHighlight>> {
        let highlight = |own: Location| DocumentHighlight { range: own.range, kind: None };
        Some(self.references(position, true)?.into_iter().map(highlight).collect())
    }

    pub fn hover(&self, position: Position) -> Option<Hover> {
        let (span, id) = self.name_at(position)?;
        let (program, declared) = (&self.index.program, self.index.program.symbols[id]);
        let owner = declared.owner.map_or("the main block", |owner| program.tree.spelling(owner));
        let value = format!("{}\nlevel {}, in {owner}", visible(&symbols::heading(program, id)), declared.level);
        let contents = MarkupContent { kind: MarkupKind::PlainText, value }.into();
        Some(Hover { contents, range: Some(self.document.lines().range(span)) })
    }

    pub fn renamable(&self, position: Position) -> Option<Range> {
        Some(self.document.lines().range(self.name_at(position)?.0))
    }

    pub fn rename(&self, position: Position, name: &str) -> Result<WorkspaceEdit, String> {
        let (_, id) = self.name_at(position).ok_or("there is no declared name here")?;
        let places = renaming::rename(self.language, self.document.text(), self.index, id, name)?;
        Ok(self.document.edit(places.into_iter().map(|span| Edit::new(span, name))))
    }

    pub fn completions(&self, position: Position, has_constants: bool) -> Vec<CompletionItem> {
        let offset = self.document.lines().offset(position);
        let found = completion::at(self.language, self.document.text(), self.index, offset);
        let names = found.names.into_iter().map(|id| CompletionItem {
            label: self.index.spelling(id).into(),
            kind: Some(match self.index.program.symbols[id].meaning {
                Meaning::Constant(_) if has_constants => CompletionItemKind::Constant,
                Meaning::Constant(_) => CompletionItemKind::Value,
                Meaning::Routine { .. } => CompletionItemKind::Function,
                _ => CompletionItemKind::Variable,
            }),
            detail: Some(visible(&symbols::heading(&self.index.program, id)).into()),
            ..Default::default()
        });
        let keyword = |label| CompletionItem { label, kind: Some(CompletionItemKind::Keyword), ..Default::default() };
        names.chain(found.keywords.into_iter().map(keyword)).collect()
    }
}
