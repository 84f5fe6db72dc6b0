//! The panes of a program: after its tokens, the tree, the symbols and the p-code.

use super::document::{Document, Piece, ends, shortened};
use super::{Layout, Panes, Tracer};
use crate::program::ast_outline::{self, Node};
use crate::program::symbols;
use crate::text::markup;
use crate::tree::{self, Visit};
use pl0c_analysis::Outcome;
use pl0c_analysis::highlighting::{Class, classes};
use pl0c_analysis::navigation::Index;
use pl0c_analysis::program::{Goal, Language, Parsed};
use pl0c_diagnostic::{Diagnostics, Span};
use pl0c_lexer::{LineIndex, Token, TokenKind};
use pl0c_parser::{Checked, syntax::Tree};
use pl0c_pcode::Code;
use pl0c_source::Source;
use serde_json::{Value, json};
use std::io;

/// Deeper nodes are indented no further, and show their depth.
const MAX_INDENTATION: usize = 40;

impl Panes {
    /// The panes of a program, or of an expression if that is the `goal`; and its diagnostics.
    pub fn of_program(
        language: &Language,
        goal: Goal,
        source: &Source,
        tracer: &mut Tracer,
    ) -> Outcome<(Panes, Diagnostics)> {
        let text = &source.text;
        let mut document =
            Document::new(source, language.tokens(text).with_trivia(true).map(|own| piece(language, own)))?;
        // Only the names that are declared show whether a word such as `write` is a keyword.
        let index = Index::of(language, text);
        for (token, ..) in classes(language, text, &index).filter(|own| matches!(own.1, Class::Keyword | Class::Type)) {
            if let Ok(piece) = document.pieces.binary_search_by_key(&token.span, |piece| piece.span) {
                document.pieces[piece].class = "keyword";
            }
        }
        let mut analysis = match goal {
            Goal::Expression => language.analyse(text, goal),
            _ => language.finish(index.program, goal),
        };
        source.mention_guess(&mut analysis.diagnostics, |_| true);
        document.source_and_tokens(&mut analysis.diagnostics);
        match &analysis.parsed {
            Parsed::Program(program) => {
                document.tree(&program.tree, Node::Block(program.root))?;
                document.code(analysis.code.as_ref(), "A program with errors has no p-code.");
                document.symbols(Some(program), language.options.is_extended());
            }
            Parsed::Expression(tree, root) => {
                document.tree(tree, Node::Expression(*root))?;
                document.code(None, "An expression alone has no p-code.");
                document.symbols(None, false);
            }
        }
        tracer.add_walks(&mut document, language.lexicon.tables(), language.tokens(text).first_mode())?;
        Ok((document.finish(Layout::Program), analysis.diagnostics))
    }
}

fn piece(language: &Language, token: Token) -> Piece<'_> {
    let class = match token.kind {
        TokenKind::Trivia => "comment",
        TokenKind::Number | TokenKind::Real | TokenKind::String => "literal",
        _ => "",
    };
    let (kind, is_listed) = (language.lexicon.kind_name(token), token.kind != TokenKind::Trivia);
    Piece { span: token.span, kind, class, is_listed, walk: None }
}

impl Document<'_> {
    fn tree(&mut self, tree: &Tree, root: Node) -> io::Result<()> {
        let (mut rows, mut nodes) = (Vec::new(), Vec::new());
        tree::walk(tree, root, |Visit { node, label, role, depth, is_leaf, .. }| {
            let span = ast_outline::span(tree, node);
            nodes.push([span.start.into(), span.end.into(), depth as i64]);
            let folding = if is_leaf { "" } else { " aria-expanded=\"true\"" };
            let deep = if depth > MAX_INDENTATION { format!("<i>[depth {depth}]</i> ") } else { String::new() };
            let role = if role.is_empty() { String::new() } else { format!("<i>{role}:</i> ") };
            let (indentation, detail) = (depth.min(MAX_INDENTATION), shortened(&label.detail));
            rows.push(format!(
                "<p style=\"--depth:{indentation}\"{folding}>{deep}{role}<b>{}</b> {}\n",
                label.kind,
                markup(&detail)
            ));
            Ok(())
        })?;
        self.data.places("nodes", nodes.into_iter());
        self.list("tree", "Tree", &rows, "");
        Ok(())
    }

    /// `program` is `None` for a lone expression.
    fn symbols(&mut self, program: Option<&Checked>, has_types: bool) {
        let index = LineIndex::new(&self.source.text);
        let (mut rows, mut entries) = (Vec::new(), Vec::new());
        for (program, (id, uses)) in
            program.into_iter().flat_map(|own| own.symbols.entries().into_iter().map(move |entry| (own, entry)))
        {
            let declared = program.symbols[id];
            let name = program.tree.spelling(declared.name.symbol);
            let signature = if has_types { format!(" {}", symbols::signature(program, id)) } else { String::new() };
            let owner = declared.owner.map_or(String::new(), |owner| format!(", in {}", program.tree.spelling(owner)));
            let role = symbols::role(declared.meaning) + &signature;
            rows.push(format!(
                "<p><b>{}</b>{} <i>level {}{}</i>\n",
                markup(name),
                markup(&role),
                declared.level,
                markup(&owner)
            ));
            let place = |span: &Span| {
                let position = index.position(span.start);
                json!([
                    self.pieces.partition_point(|piece| piece.span.start < span.start),
                    format!("{}:{}", position.line, position.column)
                ])
            };
            entries.push(json!({"name": name, "role": role, "places": Value::from_iter([&declared.name.span].into_iter().chain(&uses).map(place))}));
        }
        self.data.values("symbols", entries.into_iter());
        self.list("symbols", "Symbols", &rows, "Nothing is declared.");
    }

    fn code(&mut self, code: Option<&Code>, why_none: &'static str) {
        let mut rows = Vec::new();
        if let Some(code) = code {
            let row = |(address, own)| {
                format!("<p><i>{address}</i><b>{own}</b>{}\n", markup(&shortened(code.comment(address))))
            };
            rows.extend(code.instructions().iter().enumerate().map(row));
            self.data.places("code", (0..rows.len()).map(|address| ends(code.span(address))));
        }
        self.list("code", "P-code", &rows, why_none);
    }
}
