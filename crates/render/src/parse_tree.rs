//! A derivation tree, from any grammar or from the parser of PL/0.

use crate::graph::Graph;
use crate::json::{push_number, push_string};
use crate::page::{Format, Page};
use crate::text::visible;
use crate::tree::{self, Label, Outline};
use pl0c_analysis::Outcome;
use pl0c_analysis::word::Word;
use pl0c_diagnostic::{Span, quoted};
use pl0c_grammar::{Derivation, Grammar, Symbol};
use std::io::{self, Write};

/// What a node stands for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Content {
    Nonterminal,
    Token(Span),
    /// A token that is not in the text.
    Supplied,
}

struct Node<'a> {
    symbol: &'a str,
    content: Content,
    children: Vec<usize>,
}

/// The root is the first node.
pub struct ParseTree<'a> {
    text: &'a str,
    nodes: Vec<Node<'a>>,
    /// Then a nonterminal without children has no leaf `ε`.
    is_compact: bool,
}

impl<'a> ParseTree<'a> {
    /// The spans of its tokens are in `text`.
    pub(crate) fn new(text: &'a str) -> ParseTree<'a> {
        ParseTree { text, nodes: Vec::new(), is_compact: false }
    }

    /// The tree of a `derivation` of `word`.
    ///
    /// The nonterminals made for EBNF's brackets appear only if it `shows_helpers`. Two trees may differ in those alone.
    pub fn of_word(
        word: &'a Word,
        grammar: &'a Grammar,
        derivation: &Derivation,
        shows_helpers: bool,
    ) -> ParseTree<'a> {
        let (mut tree, mut pending) = (ParseTree::new(&word.source.text), vec![(0, None)]);
        while let Some((place, parent)) = pending.pop() {
            let node = &derivation.nodes[place];
            let is_helper = matches!(node.symbol, Symbol::Nonterminal(own) if grammar.nonterminals[own].is_helper);
            let content = node.token.map_or(Content::Nonterminal, |token| Content::Token(word.tokens[token].span));
            let is_hidden = is_helper && !shows_helpers && parent.is_some();
            let own = if is_hidden { parent } else { Some(tree.add(parent, grammar.name(node.symbol), content)) };
            pending.extend(node.children.iter().rev().map(|&child| (child, own)));
        }
        tree
    }

    /// Adds the next child of `parent`, or the root. Returns its place.
    pub(crate) fn add(&mut self, parent: Option<usize>, symbol: &'a str, content: Content) -> usize {
        let place = self.nodes.len();
        self.nodes.push(Node { symbol, content, children: Vec::new() });
        parent.into_iter().for_each(|parent| self.nodes[parent].children.push(place));
        place
    }

    /// Leaves out punctuation, what derives nothing, and each node that has only one child left. Brackets that do more
    /// than group, as in `[1]` or `f()`, keep their node.
    pub fn compact_if(mut self, is_compact: bool) -> ParseTree<'a> {
        if !is_compact {
            return self;
        }
        // Children come after their parent, so each has its stand-in by the time that it is needed.
        let mut stand_ins = vec![None; self.nodes.len()];
        for place in (0..self.nodes.len()).rev() {
            let children = std::mem::take(&mut self.nodes[place].children);
            let texts = Vec::from_iter(children.iter().map(|&child| self.token_text(child)));
            let is_punctuation = |at: usize| match texts[at] {
                Some(".") => at + 1 == texts.len() && at > 0,
                Some(text) => text.trim().is_empty() || ["(", ")", "[", "]", "{", "}", ",", ";", ":"].contains(&text),
                None => false,
            };
            let kept = Vec::from_iter(
                (0..children.len()).filter(|&at| !is_punctuation(at)).filter_map(|at| stand_ins[children[at]]),
            );
            let only_groups = matches!(texts[..], [Some("("), _, Some(")")]) && kept.len() == 1;
            let has_brackets = !only_groups && texts.iter().any(|text| matches!(text, Some("(" | "[" | "{")));
            let stays = has_brackets || kept.len() > 1 || self.nodes[place].content != Content::Nonterminal;
            stand_ins[place] = if stays { Some(place) } else { kept.first().copied() };
            self.nodes[place].children = kept;
        }
        self.nodes.swap(0, stand_ins[0].unwrap_or(0));
        ParseTree { is_compact, ..self }
    }

    fn token_text(&self, node: usize) -> Option<&'a str> {
        if let Content::Token(span) = self.nodes[node].content { Some(&self.text[span.range()]) } else { None }
    }

    /// For each node, the span of the first token in or after it.
    pub fn first_tokens(&self) -> Vec<Span> {
        let (mut spans, mut next) =
            (vec![Span::default(); self.nodes.len()], Span::new(self.text.len(), self.text.len()));
        for (place, node) in self.nodes.iter().enumerate().rev() {
            if let Content::Token(span) = node.content {
                next = span;
            }
            spans[place] = next;
        }
        spans
    }

    /// As an s-expression shows it.
    pub fn bracketed(&self) -> impl Outline<Node = usize> {
        Bracketed(self)
    }

    /// In any format but JSON.
    pub fn write(&self, page: &mut Page) -> Outcome<()> {
        match page.format {
            Format::Sexp => tree::write_sexp(page, &Bracketed(self), 0)?,
            Format::Prose => self.write_prose(page.out)?,
            Format::Dot | Format::Svg | Format::Latex => {
                let mut graph = Graph::of_trees(page.format);
                self.add_to(&mut graph)?;
                graph.write(page)?;
            }
            _ => tree::write_text(page, self, Some(0))?,
        }
        Ok(())
    }

    /// Adds it to a picture of trees.
    pub fn add_to(&self, graph: &mut Graph) -> io::Result<()> {
        tree::add_to_graph(graph, self, Some(0))
    }

    /// As nested objects.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        tree::write_json(out, &Bracketed(self), 0, |node, json| {
            *json += "\"symbol\":";
            push_string(json, self.nodes[node].symbol);
            match self.nodes[node].content {
                Content::Nonterminal => {}
                Content::Supplied => *json += ",\"supplied\":true",
                Content::Token(span) => {
                    *json += ",\"text\":";
                    push_string(json, &self.text[span.range()]);
                    push_number(json, ",\"start\":", span.start);
                    push_number(json, ",\"end\":", span.end);
                }
            }
        })
    }

    /// "the term made of (the factor made of IDENT `a`, then `*`, then ...)"
    fn write_prose(&self, out: &mut dyn Write) -> io::Result<()> {
        let (mut open, mut is_first_child) = (0, true);
        tree::walk(self, Some(0), |visit| {
            write!(out, "{}{}", ")".repeat(open - visit.depth), if is_first_child { "" } else { ", then " })?;
            (open, is_first_child) = (visit.depth + usize::from(!visit.is_leaf), !visit.is_leaf);
            let label = visible(&visit.label.detail);
            match visit.is_leaf {
                true if label.contains('`') => write!(out, "{label}"),
                true => write!(out, "`{label}`"),
                false => write!(out, "the {label} made of ("),
            }
        })?;
        writeln!(out, "{}", ")".repeat(open))
    }

    /// The text of a token, unless its symbol says the same.
    fn own_text(&self, node: usize) -> Option<&str> {
        self.token_text(node).filter(|text| !text.eq_ignore_ascii_case(self.nodes[node].symbol))
    }
}

impl Outline for ParseTree<'_> {
    /// `None` is the leaf `ε` of an empty production.
    type Node = Option<usize>;

    fn label(&self, node: Option<usize>) -> Label {
        let detail = match node.map(|node| (&self.nodes[node], self.own_text(node))) {
            None => "ε".into(),
            Some((node, Some(text))) => format!("{} {}", node.symbol, quoted(text)),
            Some((node, _)) if node.content == Content::Supplied => format!("{} (supplied)", node.symbol),
            Some((node, _)) => node.symbol.into(),
        };
        Label { kind: "", detail, terse: true }
    }

    fn children(&self, node: Option<usize>, children: &mut Vec<(&'static str, Option<usize>)>) {
        let Some(node) = node.map(|node| &self.nodes[node]) else { return };
        children.extend(node.children.iter().map(|&child| ("", Some(child))));
        let is_empty = node.content == Content::Nonterminal && node.children.is_empty();
        children.extend((is_empty && !self.is_compact).then_some(("", None)));
    }
}

/// The tree without leaves `ε`, and with its terminals in quotes, so that a `(` among them is no bracket.
struct Bracketed<'a>(&'a ParseTree<'a>);

impl Outline for Bracketed<'_> {
    type Node = usize;

    fn label(&self, node: usize) -> Label {
        let Node { symbol, content, .. } = self.0.nodes[node];
        let in_quotes = |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
        let is_kind = symbol.starts_with(char::is_uppercase);
        let (detail, terse) = match content {
            Content::Nonterminal => (symbol.into(), false),
            Content::Token(span) if is_kind => (format!("{symbol} {}", in_quotes(&self.0.text[span.range()])), false),
            Content::Token(_) => (in_quotes(symbol), true),
            Content::Supplied => (format!("supplied {}", in_quotes(symbol)), false),
        };
        Label { kind: "", detail, terse }
    }

    fn children(&self, node: usize, children: &mut Vec<(&'static str, usize)>) {
        children.extend(self.0.nodes[node].children.iter().map(|&child| ("", child)));
    }
}
