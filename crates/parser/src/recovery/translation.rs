//! Keywords that are written in French, or in another language that courses are taught in.

use super::keywords::in_case_of;
use crate::parser::Parser;
use pl0c_diagnostic::{Diagnostic, Edit, Span, quoted};
use pl0c_lexer::TokenKind::{self, *};
use pl0c_lexer::{Lexer, Word};

/// Each keyword's French, Spanish, Portuguese and German spellings.
const KEYWORDS: [(TokenKind, Option<Word>, &str); 20] = [
    (Begin, None, "debut début inicio início anfang"),
    (End, None, "fin fim ende"),
    (If, None, "si se wenn"),
    (Then, None, "alors entonces entao então dann"),
    (While, None, "tantque tant_que tant mientras enquanto solange"),
    (Do, None, "faire hacer faca faça tue"),
    (Call, None, "appel appeler appelle llamar chamar"),
    (Const, None, "constante constantes"),
    (Var, None, "variable variables"),
    (Procedure, None, "procédure procedimiento procedimento prozedur"),
    (Odd, None, "impair impar ungerade"),
    (Ident, Some(Word::Else), "sinon sino senao senão sonst"),
    (Ident, Some(Word::Program), "programme programa programm"),
    (Ident, Some(Word::Read), "lire leer leia"),
    (Ident, Some(Word::Write), "ecrire écrire afficher escribir escreva"),
    (Ident, Some(Word::Repeat), "repeter répéter repetir repita"),
    (Ident, Some(Word::Until), "jusqua jusquà hasta"),
    (Ident, Some(Word::For), "pour para"),
    (Ident, Some(Word::To), "à"),
    (Ident, Some(Word::Function), "fonction funcion función"),
];

/// A name that is to be read as a keyword.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Translation {
    pub span: Span,
    pub kind: TokenKind,
    pub word: Option<Word>,
}

/// The foreign keywords of the text, leaving out any that it uses as a name.
pub(crate) fn translations(parser: &Parser) -> Vec<Translation> {
    let spellings = KEYWORDS.iter().flat_map(|&(kind, word, all)| all.split(' ').map(move |own| (own, (kind, word))));
    let mut meanings = rustc_hash::FxHashMap::from_iter(spellings);
    let (mut found, mut before): (Vec<(std::string::String, Translation)>, _) = (Vec::new(), EndOfInput);
    let mut tokens = Lexer::extended(parser.lexicon, parser.text, Some(parser.tokens.hash)).peekable();
    while let Some(mut token) = tokens.next() {
        let is_candidate = token.kind == Ident && token.word.is_none() && token.span.range().len() <= 16;
        let spelling = if is_candidate { parser.text[token.span.range()].to_lowercase() } else { Default::default() };
        if let Some(&(kind, word)) = meanings.get(&*spelling) {
            let rest =
                tokens.next_if(|next| spelling == "tant" && parser.text[next.span.range()].eq_ignore_ascii_case("que"));
            if matches!(before, Var | Const | Procedure | Comma | Call)
                || tokens.peek().is_some_and(|next| next.kind == Becomes)
            {
                meanings.remove(&*spelling);
            } else {
                found.push((spelling, Translation { span: token.span.to(rest.unwrap_or(token).span), kind, word }));
                token.kind = kind;
            }
        }
        before = token.kind;
    }
    found.into_iter().filter(|(spelling, _)| meanings.contains_key(&**spelling)).map(|(_, own)| own).collect()
}

impl Parser<'_> {
    /// Gives one error for all the keywords that this reading has translated.
    pub fn report_translations(&mut self) {
        let english = |own: &Translation| {
            let keyword =
                own.word.map_or_else(|| self.lexicon.spelling(own.kind), |word| self.lexicon.word_spelling(word));
            Edit::new(own.span, in_case_of(&self.text[own.span.range()], keyword))
        };
        let edits = Vec::from_iter(self.hints.translations.iter().map(english));
        let Some(first) = edits.first() else { return };
        let pair = |edit: &Edit| format!("{} is `{}`", quoted(&self.text[edit.span.range()]), edit.text);
        let others =
            std::collections::BTreeSet::from_iter(edits.iter().filter(|edit| edit.text != first.text).map(pair));
        let mut error = Diagnostic::error("E0240", first.span, format!("the keywords are English: {}", pair(first)));
        if !others.is_empty() {
            error = error.note(format!("likewise, {}", Vec::from_iter(others).join(", ")));
        }
        let error = error
            .note("to keep your own keywords, define them and use `--lexer`; `pl0c scanner export pl0` gives a start");
        self.doubts.has_syntax_error = true;
        self.diagnostics.push(error.fix(format!("write `{}`", first.text), edits.clone()));
    }
}
