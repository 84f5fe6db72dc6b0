//! `--format html`: every stage of one program on a page.

use crate::analysis::highlighting::{Class, classes};
use crate::analysis::navigation::Index;
use crate::analysis::program::{Goal, Language, Parsed};
use crate::analysis::{Files, Outcome};
use crate::commands::shared::{definitions::Loaded, walks};
use crate::console::Console;
use crate::input::Source;
use crate::render::html::{Document, Piece};
use crate::render::program::ast_outline::Node;
use pl0c_lexer::{Token, TokenKind};

pub fn run(language: &Language, goal: Goal, source: &Source, console: &mut Console) -> Outcome {
    let (text, tables) = (&source.text, language.lexicon.tables());
    let piece = |token: Token| {
        let class = match token.kind {
            TokenKind::Trivia => "comment",
            TokenKind::Number | TokenKind::Real | TokenKind::String => "literal",
            _ => "",
        };
        Piece {
            span: token.span,
            kind: language.lexicon.kind_name(token),
            class,
            is_listed: token.kind != TokenKind::Trivia,
            walk: None,
        }
    };
    let mut document = Document::new(source, language.tokens(text).with_trivia(true).map(piece))?;
    // Only the names that are declared show whether a word such as `write` is a keyword.
    let index = Index::of(language, text);
    for (token, ..) in classes(language, text, &index).filter(|own| matches!(own.1, Class::Keyword | Class::Type)) {
        if let Ok(piece) = document.pieces.binary_search_by_key(&token.span, |piece| piece.span) {
            document.pieces[piece].class = "keyword";
        }
    }
    let mut analysis = language.analyse(text, goal);
    source.mention_guess(&mut analysis.diagnostics, |_| true);
    document.source_and_tokens(&mut analysis.diagnostics);
    let (program, why_no_code) = match &analysis.parsed {
        Parsed::Program(program) => (Some(&**program), "A program with errors has no p-code."),
        _ => (None, "An expression alone has no p-code."),
    };
    match &analysis.parsed {
        Parsed::Program(program) => document.tree(&program.tree, Node::Block(program.root))?,
        Parsed::Expression(tree, root) => document.tree(tree, Node::Expression(*root))?,
    }
    document.code(analysis.code.as_ref(), why_no_code);
    document.symbols(program, language.options.is_extended());
    let loaded = Loaded::new(&language.definitions, Default::default(), console)?;
    walks::add(&mut document, &loaded, tables, text, language.tokens(text).first_mode())?;
    document.write(console.out, "program")?;
    console.show_diagnostics(source, &mut analysis.diagnostics)?;
    Ok((analysis.diagnostics.error_count() == 0).into())
}
