//! The three sections of a flex file, and what their readers share.

use super::c_code::{self, Token};
use super::helpers::Helpers;
use super::internals::UsedNames;
use super::program::Program;
use super::settings::FlexOptions;
use crate::definitions::mistakes::{no_rules, not_offered};
use crate::definitions::{Definitions, Scope};
use crate::line::malformed;
use crate::pattern::{Names, PatternReader};
use pl0c_diagnostic::{Cursor, Diagnostic, Diagnostics, Span};
use rustc_hash::FxHashSet;

/// What only JFlex has at the start of a line.
const JFLEX_SIGNS: &str =
    "%class %cup %unicode %public %standalone %implements %type %function %eofval %column %byaccj %line";

/// What the file is read for, which decides what is worth saying about it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Compile,
    Interpret,
}

/// Which `%}` ends a block of code. One at the start of a line always does.
#[derive(Clone, Copy)]
pub(super) enum Closer {
    /// Before the first rule, flex knows only that one. Another is taken too, where it cannot be C.
    OutsideComments,
    First,
}

pub(super) struct Reader<'a, 'd> {
    pub input: Cursor<'a>,
    pub text: &'a str,
    pub purpose: Purpose,
    pub definitions: Definitions,
    pub program: Program,
    pub patterns: PatternReader<'a, 'd>,
    /// The open `<A>{` blocks, each with the modes of those around it too.
    pub scopes: Vec<(Scope, Span)>,
    /// How far the last line with a rule or a group was indented.
    pub last_indent: usize,
    /// How many groups were open at the last rule.
    pub last_depth: usize,
    /// The modes that have an `<<EOF>>` rule.
    pub ended: FxHashSet<u32>,
    /// For each arm of the program, the tokens of its action.
    pub actions: Vec<Vec<Token<'a>>>,
}

pub(crate) fn read(
    text: &str,
    options: &FlexOptions,
    purpose: Purpose,
    diagnostics: &mut Diagnostics,
) -> Option<(Definitions, Program)> {
    let errors_before = diagnostics.error_count();
    diagnostics.record(refuse_jflex(text))?;
    let mut definitions = Definitions::empty(text);
    definitions.options.flex = true;
    definitions.legacy_bytes = options.legacy_bytes.clone();
    let legacy_bytes = Some(&options.legacy_bytes);
    let patterns = PatternReader {
        options: definitions.options,
        names: Names::default(),
        spaced_bars: false,
        legacy_bytes,
        diagnostics,
    };
    let (input, program) = (Cursor::new(text), Program::default());
    let mut reader = Reader {
        input,
        text,
        purpose,
        definitions,
        program,
        patterns,
        scopes: Vec::new(),
        last_indent: 0,
        last_depth: 0,
        ended: FxHashSet::default(),
        actions: Vec::new(),
    };
    reader.program.settings.macros = options.macros.clone();
    for (name, value) in &options.options {
        let result = reader.program.settings.set(name, value.clone(), Span::default());
        reader.patterns.diagnostics.record(result);
    }
    reader.sections();
    let Reader { mut definitions, program, patterns, .. } = reader;
    definitions.flex_names = Some(patterns.names.used());
    definitions.named_sets = patterns.names.sets();
    if definitions.rules.is_empty() && purpose == Purpose::Interpret && diagnostics.error_count() == errors_before {
        diagnostics.push(no_rules().help("rules stand after the first `%%`, each at the start of a line"));
    }
    (diagnostics.error_count() == errors_before).then_some((definitions, program))
}

fn refuse_jflex(text: &str) -> Result<(), Diagnostic> {
    let is_sign = |line: &Cursor| {
        let word = line.rest().split([' ', '\t', '{']).next().unwrap_or_default();
        JFLEX_SIGNS.split(' ').any(|sign| sign == word) || line.rest().starts_with("import java")
    };
    match Cursor::new(text).lines().find(is_sign) {
        Some(line) => Err(not_offered(line.next_word_span(), "the format of JFlex, in which this file is written")
            .note("it reads the files of flex and lex, whose actions are in C")),
        None => Ok(()),
    }
}

impl Reader<'_, '_> {
    fn sections(&mut self) {
        if !self.section(Reader::declaration) {
            return self
                .patterns
                .diagnostics
                .push(malformed(&self.input, "the line `%%`, which starts the rules, is missing"));
        }
        let (settings, options) = (&self.program.settings, &mut self.definitions.options);
        options.caseless = settings.is_on("caseless");
        (options.posix, options.lex) = (settings.is_on("posix-compat"), settings.is_on("lex-compat"));
        self.patterns.options = *options;
        if self.section(Reader::rule_line) {
            self.program.epilogue = Some(Span::new(self.input.offset(), self.text.len()));
        }
        self.finish_rules();
        self.survey_code();
    }

    /// Reads lines through the next `%%`, and returns whether there was one.
    fn section(&mut self, read_line: fn(&mut Self) -> Result<(), Diagnostic>) -> bool {
        while self.input.peek().is_some() {
            if self.input.eat("%%") {
                self.input.take_line();
                return true;
            }
            let result = read_line(self);
            self.patterns.diagnostics.record(result);
            self.input.take_line();
        }
        false
    }

    /// Reads `%{ ... %}`, if that comes next, and gives the place of the code inside.
    pub fn block(&mut self, closer: Closer) -> Result<Option<Span>, Diagnostic> {
        let opener = self.input.next_word_span();
        if !self.input.eat("%{") {
            return Ok(None);
        }
        let code = self.input;
        let mut is_in_comment = false;
        let closer = |line: Cursor| match closer {
            Closer::OutsideComments if !line.rest().starts_with("%}") => {
                let tokens = c_code::line_by_itself(line, &mut is_in_comment);
                let is_closer = |token: &&Token| self.text[token.span.start as usize..].starts_with("%}");
                tokens.iter().find(is_closer).map(|token| token.span.start as usize)
            }
            _ => line.rest().find("%}").map(|at| line.offset() + at),
        };
        let end = std::iter::from_fn(|| self.input.take_line())
            .find_map(closer)
            .ok_or_else(|| Diagnostic::error("E1001", opener, "this code is never closed").help("add `%}`"))?;
        self.input = code.at(end);
        Ok(Some(Span::new(code.offset(), end)))
    }

    /// Whether one of flex's own words comes next, which it knows in either case.
    pub fn is_at_word(&self, word: &str) -> bool {
        self.input.rest().get(..word.len()).is_some_and(|written| written.eq_ignore_ascii_case(word))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.is_at_word(word) && self.input.eat(&self.input.rest()[..word.len()])
    }

    pub fn is_at_comment(&self) -> bool {
        self.input.rest().starts_with("/*") || self.input.rest().starts_with("//")
    }

    /// Reads the rest of the line as C, and gives its place from `start` on.
    pub fn code_line(&mut self, start: usize) -> Span {
        c_code::skip_line(&mut self.input);
        self.input.span_from(start)
    }
}

impl<'a> Reader<'a, '_> {
    /// Finds out what the file's C uses and does.
    fn survey_code(&mut self) {
        let Program { top, declarations, prologue, epilogue, arms, .. } = &self.program;
        let between_rules = arms.iter().flat_map(|arm| &arm.code_after);
        let blocks = top.iter().chain(declarations).chain(prologue).chain(between_rules).chain(epilogue);
        let blocks = Vec::from_iter(blocks.map(|&block| self.cursor_over(block)));
        let mut helpers = Helpers::default();
        blocks.iter().for_each(|&block| helpers.learn(block));
        let in_actions = || self.actions.iter().flatten().copied();
        let actions_have = |word: &str| in_actions().any(|token| token.text == word);
        if helpers.mention("REJECT") || actions_have("REJECT") {
            self.program.settings.turn_on("reject");
        }
        self.program.calls_yywrap = (actions_have("yywrap") || helpers.use_word("yywrap")) && !helpers.define("yywrap");
        self.program.names = UsedNames::of(blocks.into_iter().flat_map(c_code::tokens).chain(in_actions()));
        if self.purpose == Purpose::Compile {
            let warnings = self.program.names.lacking(|name| helpers.define(name));
            warnings.into_iter().for_each(|warning| self.patterns.diagnostics.push(warning));
        }
        self.interpret(helpers);
    }

    pub fn cursor_over(&self, span: Span) -> Cursor<'a> {
        Cursor::new(self.text).at(span.start as usize).until(span.end as usize)
    }
}
