//! Parsing BNF and EBNF. Each bracket of EBNF becomes a helper nonterminal.
//!
//! A repetition becomes right-recursive, so that an LL(1) grammar stays one.

use super::tokens::{Token, tokens};
use super::{DEFINERS, EPSILONS, Rule, Style, Written, is_empty_alone, malformed, note, runs, signs, unrestricted};
use pl0c_diagnostic::{Diagnostic, Diagnostics, MAX_NESTING, Span, quoted};

type Alternatives = Vec<(Vec<Written>, Span)>;

pub(super) fn read(text: &str, is_ebnf: bool, diagnostics: &mut Diagnostics) -> Vec<Rule> {
    let mut tokens = tokens(text, diagnostics);
    // Where terminals are quoted, a bare bracket can only be EBNF's.
    let has_quotes =
        tokens.iter().any(|token| token.written.style == Style::Terminal && !token.written.text.is_empty());
    let is_ebnf = is_ebnf
        || tokens.get(1).is_some_and(|definer| definer.is(&["="]))
        || (has_quotes && tokens.iter().any(|token| token.is(&["{", "["])));
    if is_ebnf {
        signs::settle_ebnf(&mut tokens, diagnostics)
    } else {
        signs::mention_in_bnf(&tokens, diagnostics)
    }
    let taken = tokens.iter().map(|token| token.written.text.clone()).collect();
    let mut parser = Parser {
        tokens: &tokens,
        at: 0,
        is_ebnf,
        rules: Vec::new(),
        helpers: Vec::new(),
        taken,
        owner: String::new(),
        helper_count: 0,
        depth: 0,
    };
    while parser.at < tokens.len() {
        let start = parser.at;
        if diagnostics.record(parser.rule()).is_none() {
            parser.at = parser.at.max(start + 1);
            parser.depth = 0;
            while parser.at < tokens.len() && !parser.at_rule() {
                parser.at += 1;
            }
        }
    }
    let mut rules = parser.rules;
    drop_empty_words(&mut rules, diagnostics);
    if !is_ebnf {
        runs::cut_all(&mut rules, false, diagnostics);
    }
    rules
}

/// Empties each alternative that is only `Epsilon`, `λ` or the like, unless that has a rule.
fn drop_empty_words(rules: &mut [Rule], diagnostics: &mut Diagnostics) {
    let defined = rustc_hash::FxHashSet::from_iter(rules.iter().map(|rule| rule.left.text.clone()));
    let is_candidate = |symbol: &Written| {
        symbol.style == Style::Bare && is_empty_alone(&symbol.text) && !defined.contains(&symbol.text)
    };
    let mut mentioned = rustc_hash::FxHashSet::default();
    for (symbols, _) in rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        let Some(symbol) = symbols.iter().find(|symbol| is_candidate(symbol)).cloned() else { continue };
        let is_plain = symbol.text.to_lowercase().starts_with("eps");
        let message = match symbols.len() {
            _ if is_plain => None,
            1 => matches!(&*symbol.text.to_lowercase(), "empty" | "vide").then_some("the empty word"),
            _ => Some("a terminal, since it stands among other symbols"),
        };
        if let Some(meaning) = message.filter(|_| mentioned.insert((symbol.text.clone(), symbols.len() == 1))) {
            let taken = note(symbol.span, format!("{} is read as {meaning}", quoted(&symbol.text)));
            diagnostics.push(taken.help("write the empty word as `ε`, and a terminal in quotes"));
        }
        let is_alone = symbols.len() == 1;
        symbols.retain(|own| !(is_candidate(own) && (is_plain || is_alone)));
    }
}

struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    is_ebnf: bool,
    rules: Vec<Rule>,
    /// Those of the current rule.
    helpers: Vec<Rule>,
    /// The names that a helper cannot have.
    taken: rustc_hash::FxHashSet<String>,
    owner: String,
    helper_count: usize,
    depth: usize,
}

impl Parser<'_> {
    fn is(&self, distance: usize, signs: &[&str]) -> bool {
        self.tokens.get(self.at + distance).is_some_and(|token| token.is(signs))
    }

    fn eat(&mut self, signs: &[&str]) -> bool {
        let found = self.is(0, signs);
        self.at += usize::from(found);
        found
    }

    fn previous(&self) -> Span {
        self.tokens[self.at.saturating_sub(1)].written.span
    }

    fn definers(&self) -> &'static [&'static str] {
        if self.is_ebnf { &DEFINERS } else { &DEFINERS[..5] }
    }

    /// How many symbols stand between the start of a line here and its definer.
    fn left_side_length(&self) -> Option<usize> {
        let on_line = (1..5).take_while(|&distance| {
            self.tokens.get(self.at + distance).is_some_and(|token| !token.starts_line || distance == 1)
        });
        on_line
            .into_iter()
            .find(|&distance| self.is(distance, if distance == 1 { self.definers() } else { &DEFINERS[..5] }))
            .filter(|_| !self.is(0, &["|"]))
    }

    fn at_rule(&self) -> bool {
        self.tokens.get(self.at).is_some_and(|token| token.starts_line) && self.left_side_length().is_some()
    }

    /// rule = name definer alternatives [ "." | ";" ]
    fn rule(&mut self) -> Result<(), Diagnostic> {
        let left = self.tokens[self.at].written.clone();
        match self.left_side_length() {
            Some(1) if left.style != Style::Terminal => self.at += 2,
            Some(length) => return Err(unrestricted(left.span.to(self.tokens[self.at + length - 1].written.span))),
            None => {
                return Err(malformed(left.span, "a rule should start here")
                    .note("a rule looks like `S -> a S b | ε` or `list = item { \",\" item } .`"));
            }
        }
        (self.owner, self.helper_count) = (left.text.clone(), 0);
        let alternatives = self.alternatives()?;
        if self.is_ebnf && self.is(0, &[")", "]", "}"]) {
            let stray = &self.tokens[self.at].written;
            return Err(malformed(stray.span, format!("this {} closes nothing", quoted(&stray.text)))
                .help("a terminal is written in quotes"));
        }
        self.eat(&[".", ";"]);
        self.rules.push(Rule { left, alternatives, is_helper: false });
        self.rules.append(&mut self.helpers);
        Ok(())
    }

    /// alternatives = sequence { "|" sequence }
    fn alternatives(&mut self) -> Result<Alternatives, Diagnostic> {
        let mut alternatives = Vec::new();
        loop {
            let (first, mut symbols) = (self.at, Vec::new());
            while self.at < self.tokens.len()
                && !self.at_rule()
                && !self.is(0, if self.is_ebnf { &["|", ".", ";", ")", "]", "}"] } else { &["|"] })
            {
                self.item(&mut symbols)?;
            }
            alternatives.push((
                symbols,
                if self.at == first { self.previous() } else { self.tokens[first].written.span.to(self.previous()) },
            ));
            if !self.eat(&["|"]) {
                return Ok(alternatives);
            }
        }
    }

    /// item = ( symbol | "(" alternatives ")" | "[" alternatives "]" | "{" alternatives "}" ) [ "*" | "+" | "?" ]
    fn item(&mut self, symbols: &mut Vec<Written>) -> Result<(), Diagnostic> {
        let first = self.tokens[self.at].written.clone();
        let closer = [("(", ")"), ("[", "]"), ("{", "}")]
            .into_iter()
            .find(|(opener, _)| self.is_ebnf && self.is(0, &[opener]))
            .map(|(_, closer)| closer);
        let is_nothing = first.text.is_empty() || self.is(0, &EPSILONS) || (self.is_ebnf && self.is(0, &[","]));
        self.at += 1;
        let mut body = match closer {
            None if is_nothing => return Ok(()),
            None => vec![(vec![first.clone()], first.span)],
            Some(_) if self.depth == MAX_NESTING => return Err(Diagnostic::too_deep("this rule", first.span)),
            Some(closer) => {
                self.depth += 1;
                let inside = self.alternatives()?;
                self.depth -= 1;
                if !self.eat(&[closer]) {
                    return Err(malformed(first.span, format!("this `{}` is never closed", first.text))
                        .help(format!("add `{closer}`; a terminal is written in quotes")));
                }
                inside
            }
        };
        let touches = self.tokens.get(self.at).is_some_and(|next| next.written.span.start == self.previous().end);
        let suffix = ["*", "+", "?"].into_iter().find(|suffix| self.is_ebnf && touches && self.eat(&[suffix]));
        let span = first.span.to(self.previous());
        for operator in closer.into_iter().chain(suffix) {
            body = match operator {
                "]" | "?" => self.helper(body, span, true, false),
                "}" | "*" => self.helper(body, span, true, true),
                _ if body.len() > 1 => self.helper(body, span, false, false),
                _ => body,
            };
            if operator == "+" {
                let more = self.helper(body.clone(), span, true, true);
                body[0].0.extend(more[0].0.clone());
            }
        }
        symbols.append(&mut body[0].0);
        Ok(())
    }

    /// Makes a nonterminal for `body`, and returns it as the one alternative that stands for it.
    fn helper(&mut self, mut body: Alternatives, span: Span, is_optional: bool, repeats: bool) -> Alternatives {
        let text = loop {
            self.helper_count += 1;
            let name = format!("{}_{}", self.owner, self.helper_count);
            if self.taken.insert(name.clone()) {
                break name;
            }
        };
        let left = Written { text, style: Style::Nonterminal, span };
        body.iter_mut().filter(|_| repeats).for_each(|(symbols, _)| symbols.push(left.clone()));
        body.extend(is_optional.then(|| (Vec::new(), self.previous())));
        self.helpers.push(Rule { left: left.clone(), alternatives: body, is_helper: true });
        vec![(vec![left], span)]
    }
}
