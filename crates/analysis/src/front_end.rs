//! A language of the user's own: a grammar, and the scanner that gives its tokens.

use crate::Outcome;
use crate::program::Language;
use crate::tokenizer::{AnyScanner, Tokenizer};
use crate::word::{MAX_TOKENS, Word};
use pl0c_automata::Limits;
use pl0c_diagnostic::{Diagnostic, Diagnostics, Severity, Span, quoted};
use pl0c_grammar::lr::{Ending, Table};
use pl0c_grammar::{Derivation, Grammar, Parse, Parser, Vocabulary};
use pl0c_parser::Std;
use pl0c_source::Source;
use std::sync::{Arc, OnceLock};

/// Where a grammar's tokens come from.
#[non_exhaustive]
pub enum Scanning {
    /// With its two meanings of `#`.
    Pl0(Language),
    /// From any definitions.
    Any(Arc<AnyScanner>),
}

/// Scans and parses the files of one language.
pub struct FrontEnd {
    /// Its grammar.
    pub grammar: Grammar,
    /// Which terminals each kind of token stands for.
    pub vocabulary: Vocabulary,
    scanning: Scanning,
    /// `None` if it is too large.
    lalr: OnceLock<Option<Table>>,
}

/// Which parser gives the tree.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Choice<'a> {
    /// Earley's, which finds a second tree if there is one.
    AllTrees,
    /// This table, whatever Earley's says.
    Only(&'a Table),
    /// This table, unless the way that it settles a conflict loses the word.
    Preferably(&'a Table),
}

/// What a parser says of a word.
#[non_exhaustive]
pub enum Verdict {
    /// With its tree, or two if it is ambiguous.
    Accepted(Vec<Derivation>),
    /// It is not in the language, or a table has lost it.
    Rejected {
        /// The place of the first token that does not fit.
        at: usize,
        /// The terminals that could have come there.
        expected: Vec<usize>,
        /// The error, if the grammar has the word and only the table rejects it.
        by_table: Option<Diagnostic>,
    },
}

/// Parses `word`, and stops at its first mistake.
pub fn judge(grammar: &Grammar, word: &Word, choice: Choice) -> Outcome<Verdict> {
    let mut stop = None;
    if let Choice::Only(table) | Choice::Preferably(table) = choice {
        match table.parse(&word.tokens, |_| {})? {
            Ending::Accepted(tree) => return Ok(Verdict::Accepted(vec![tree])),
            Ending::Rejected { at, expected, is_forbidden } if is_forbidden || matches!(choice, Choice::Only(_)) => {
                let error = rejection_by_table(word, at, is_forbidden, table);
                stop = Some(Verdict::Rejected { at, expected, by_table: Some(error) });
            }
            _ => {}
        }
    }
    Ok(match word.parse(&Parser::new(grammar))? {
        Parse::Accepted(trees) => stop.unwrap_or(Verdict::Accepted(trees)),
        Parse::Rejected { at, expected } => Verdict::Rejected { at, expected, by_table: None },
    })
}

fn rejection_by_table(word: &Word, at: usize, is_forbidden: bool, table: &Table) -> Diagnostic {
    let span = word.span_at(at);
    if is_forbidden {
        let message = format!("{} does not belong here", quoted(&word.source.text[span.range()]));
        let error = Diagnostic::error("E3004", span, message).note("`%nonassoc` forbids two such operators in a row");
        return error.help("put one of them in brackets");
    }
    Diagnostic::error("E3004", span, format!("the {} parser stops here", table.method.title()))
        .note("the rules derive this input, but a conflict in the table was settled against it")
        .help("`grammar lr` shows the conflicts, and `--method earley` takes any grammar")
}

impl FrontEnd {
    /// Matches the terminals of `grammar` with the kinds of token.
    pub fn new(grammar: Grammar, mut scanning: Scanning) -> FrontEnd {
        let vocabulary = match &mut scanning {
            Scanning::Pl0(language) => {
                if ["[", ":", "REAL"].iter().any(|name| grammar.terminal(name).is_some()) {
                    language.options.std = Std::Extended;
                }
                Vocabulary::new(&grammar, language.lexicon.tables(), None)
            }
            Scanning::Any(scanner) => Vocabulary::new(&grammar, &scanner.tables, scanner.returns.as_ref()),
        };
        FrontEnd { grammar, vocabulary, scanning, lalr: OnceLock::new() }
    }

    /// Its scanner alone.
    pub fn tokenizer(&self) -> Tokenizer<'_> {
        match &self.scanning {
            Scanning::Pl0(language) => Tokenizer::Pl0(language),
            Scanning::Any(scanner) => Tokenizer::Any { scanner, trivia: false },
        }
    }

    /// The tokens of a file. Its lexical errors go to `diagnostics`, and each leaves a token that no grammar takes.
    pub fn scan(&self, source: Source, diagnostics: &mut Diagnostics) -> Outcome<Word> {
        let matches = match &self.scanning {
            Scanning::Pl0(language) => self.scan_pl0(language, &source.text, diagnostics),
            Scanning::Any(scanner) => self.scan_any(scanner, &source, diagnostics),
        };
        Limits::check(matches.len(), MAX_TOKENS, "tokens")?;
        let tokens = Vec::from_iter(matches.iter().map(|&found| self.vocabulary.token(found, &source.text)));
        Ok(Word { source, tokens, matches })
    }

    fn scan_pl0(&self, language: &Language, text: &str, diagnostics: &mut Diagnostics) -> Vec<(u32, Span)> {
        let matches = Vec::from_iter(language.tokens(text).take(MAX_TOKENS + 1).map(|token| (token.tag, token.span)));
        let faulty = Vec::from_iter(matches.iter().filter(|own| self.vocabulary.is_error(own.0)).map(|own| own.1));
        if !faulty.is_empty() {
            // What else PL/0's lexer has to say, as of a number that is too large, is no matter of this grammar.
            let is_on_faulty_token = |error: &&Diagnostic| {
                let next = faulty.get(faulty.partition_point(|span| span.end <= error.span.start));
                error.severity == Severity::Error && next.is_some_and(|span| span.start < error.span.end)
            };
            let mut found = language.check_tokens(text, |_| {});
            found.sorted().iter().filter(is_on_faulty_token).for_each(|error| diagnostics.push(error.clone()));
        }
        matches
    }

    fn scan_any(&self, scanner: &AnyScanner, source: &Source, diagnostics: &mut Diagnostics) -> Vec<(u32, Span)> {
        let echoes = scanner.returns.as_ref().is_some_and(|returns| returns.echoes());
        // yacc never sees what flex copies to the output, nor a token for the end that the rules do not name.
        let is_unseen = |tag: u32, span: Span| {
            (echoes && tag == 0)
                || (span.start == span.end && self.vocabulary.token((tag, span), &source.text).terminals.is_empty())
        };
        let mut matches = Vec::new();
        *diagnostics = self.tokenizer().check(source, diagnostics.clone(), |tag, span| {
            matches.extend((matches.len() <= MAX_TOKENS && !is_unseen(tag, span)).then_some((tag, span)));
        });
        // The text ends inside a mode.
        if diagnostics.error_count() > 0 && !matches.iter().any(|&(tag, _)| self.vocabulary.is_error(tag)) {
            matches.push((0, Span::new(source.text.len(), source.text.len())));
        }
        matches
    }

    /// A file for yacc that declares precedence means the tree that yacc gives.
    pub fn usual_choice(&self) -> Choice<'_> {
        let table = self.grammar.unapplied_precedence().and_then(|_| self.lalr());
        table.map_or(Choice::AllTrees, Choice::Preferably)
    }

    fn lalr(&self) -> Option<&Table> {
        self.lalr.get_or_init(|| Table::for_yacc(&self.grammar).ok()).as_ref()
    }

    /// Parses a file, and reports each mistake that [`FrontEnd::scan`] has not.
    pub fn parse(&self, word: &Word, choice: Choice, diagnostics: &mut Diagnostics) -> Outcome<Verdict> {
        let verdict = judge(&self.grammar, word, choice)?;
        match &verdict {
            Verdict::Accepted(_) => {}
            Verdict::Rejected { by_table: Some(error), .. } => diagnostics.push(error.clone()),
            Verdict::Rejected { at, .. } => {
                let parser = Parser::new(&self.grammar);
                parser.report_mistakes(&self.vocabulary, &word.matches, &word.source.text, diagnostics);
                if diagnostics.error_count() == 0 {
                    diagnostics.push(Diagnostic::error("E3004", word.span_at(*at), "the parser stops here"));
                }
            }
        }
        let spans = || word.tokens.iter().map(|token| token.span);
        word.source.mention_guess(diagnostics, |found| found.error_count() > 0 || word.source.is_beyond_ascii(spans()));
        Ok(verdict)
    }

    /// The one tree of a file without mistakes. Of several it is yacc's, in which an `else` goes with the nearest `if`.
    pub fn one_tree(&self, word: &Word, diagnostics: &mut Diagnostics) -> Outcome<Option<Derivation>> {
        let Verdict::Accepted(mut trees) = self.parse(word, self.usual_choice(), diagnostics)? else { return Ok(None) };
        if trees.len() > 1
            && let Some(Ok(Ending::Accepted(tree))) = self.lalr().map(|table| table.parse(&word.tokens, |_| {}))
        {
            return Ok(Some(tree));
        }
        Ok(Some(trees.swap_remove(0)))
    }
}
