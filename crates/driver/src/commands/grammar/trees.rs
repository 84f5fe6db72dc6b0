//! A derivation tree as the tree printer sees it.

use super::word::Word;
use crate::render::json::{push_number, push_string};
use crate::render::tree::{self, Label, Outline};
use pl0c_diagnostic::quoted;
use pl0c_grammar::{Derivation, Grammar, Symbol};
use std::io::{self, Write};

pub struct Shown<'a> {
    pub grammar: &'a Grammar,
    pub tree: &'a Derivation,
    pub word: &'a Word,
    /// Whether the nonterminals made for EBNF's brackets appear. Two trees may differ only in those.
    pub shows_helpers: bool,
    /// Whether an empty production gets a leaf `ε`.
    pub shows_epsilon: bool,
}

impl Shown<'_> {
    fn text(&self, node: usize) -> Option<&str> {
        self.tree.nodes[node].token.map(|token| &self.word.source.text[self.word.tokens[token].span.range()])
    }

    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        tree::write_json(out, self, Some(0), |node, json| {
            let Some(node) = node else { return };
            *json += "\"symbol\":";
            push_string(json, self.grammar.name(self.tree.nodes[node].symbol));
            if let Some((text, token)) = self.text(node).zip(self.tree.nodes[node].token) {
                *json += ",\"text\":";
                push_string(json, text);
                push_number(json, ",\"start\":", self.word.tokens[token].span.start);
                push_number(json, ",\"end\":", self.word.tokens[token].span.end);
            }
        })
    }
}

impl Outline for Shown<'_> {
    /// `None` is a leaf `ε`.
    type Node = Option<usize>;

    fn label(&self, node: Option<usize>) -> Label {
        let name = node.map_or("ε", |node| self.grammar.name(self.tree.nodes[node].symbol));
        let text = node.and_then(|node| self.text(node)).filter(|text| !text.eq_ignore_ascii_case(name));
        Label { kind: "", detail: text.map_or(name.into(), |text| format!("{name} {}", quoted(text))), terse: true }
    }

    fn children(&self, node: Option<usize>, children: &mut Vec<(&'static str, Option<usize>)>) {
        let Some(node) = node.map(|node| &self.tree.nodes[node]).filter(|node| node.token.is_none()) else { return };
        let mut pending: Vec<usize> = node.children.iter().rev().copied().collect();
        while let Some(child) = pending.pop() {
            match self.tree.nodes[child].symbol {
                Symbol::Nonterminal(inner) if self.grammar.nonterminals[inner].is_helper && !self.shows_helpers => {
                    pending.extend(self.tree.nodes[child].children.iter().rev())
                }
                _ => children.push(("", Some(child))),
            }
        }
        children.extend((children.is_empty() && self.shows_epsilon).then_some(("", None)));
    }
}
