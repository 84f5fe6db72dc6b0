//! Variables, parameters, and their types.

use super::Section;
use crate::features::Feature;
use crate::parser::Parser;
use crate::syntax::{List, Scalar, TypeId, TypeKind, TypeNode, Variable};
use pl0c_diagnostic::Span;
use pl0c_lexer::TokenKind::*;
use pl0c_lexer::Word;

/// What neighbours in a list share. In `var a, b: char` the type comes last, in `char a, b` first.
#[derive(Clone, Copy, Default)]
struct Group {
    /// The place of its first variable among those of the block.
    first: usize,
    leading_type: Option<TypeId>,
    by_reference: bool,
}

fn scalar(word: Option<Word>) -> Option<Scalar> {
    Some(match word? {
        Word::Integer | Word::Int => Scalar::Integer,
        Word::Real | Word::Float => Scalar::Real,
        Word::Char => Scalar::Char,
        Word::Boolean | Word::Bool => Scalar::Boolean,
        _ => return None,
    })
}

pub(crate) fn starts_type(word: Option<Word>) -> bool {
    word == Some(Word::Array) || scalar(word).is_some()
}

impl Parser<'_> {
    /// variables = [ "var" ] items ";" { items ";" }
    ///
    /// The further items must not look like a statement: a name alone is a call.
    pub fn variables(&mut self) {
        loop {
            let mut group = self.new_group();
            self.item(&mut group, "a variable");
            while self.list_goes_on(Section::Variables) {
                self.item(&mut group, "a variable");
            }
            if self.previous.kind != Semicolon || !self.at_further_variables() {
                return;
            }
        }
    }

    /// parameters = "(" [ [ "var" ] item { ( "," | ";" ) [ "var" ] item } ] ")"
    pub fn parameters(&mut self) -> List<Variable> {
        if self.at(LParen) && self.nth(1) == RParen {
            self.empty_parentheses();
        } else if self.at_parameters() {
            let open = self.expect_open();
            self.context.parentheses += 1;
            self.within_feature(Parser::parameter_items);
            self.context.parentheses -= 1;
            self.declarations.lost_names |= !self.at(RParen);
            self.expect_close(open);
            self.feature(Feature::Parameters, self.since(open), "parameters");
        }
        List::store(&mut self.tree.parameter_lists, self.declarations.vars.drain(..))
    }

    fn parameter_items(&mut self) {
        let mut group = self.new_group();
        loop {
            let by_reference = self.at(Var) && self.nth(1) == Ident;
            if by_reference || self.previous.kind == Semicolon || self.at_leading_type() {
                group = Group { by_reference: by_reference && self.eat(Var), ..self.new_group() };
            }
            self.item(&mut group, "a parameter");
            let has_more = self.eat(Comma) || (self.at(Semicolon) && self.has_more_parameters() && self.eat(Semicolon));
            if !has_more && !self.recover_in_parameters() {
                return;
            }
        }
    }

    fn new_group(&self) -> Group {
        Group { first: self.declarations.vars.len(), ..Group::default() }
    }

    fn at_leading_type(&self) -> bool {
        starts_type(self.current.word) && self.nth(1) == Ident
    }

    /// item = ( scalar | "array" ) IDENT { bounds } | IDENT { bounds } [ ":" type ]
    fn item(&mut self, group: &mut Group, what: &str) {
        let has_leading_type = self.at_leading_type() || self.at_foreign_type();
        if has_leading_type {
            let start = self.current.span;
            let is_array = self.current.word == Some(Word::Array);
            group.leading_type = (!is_array).then(|| self.type_node());
            if is_array {
                self.bump();
            }
            self.note_type(start, is_array);
        }
        let name = self.declare(what, false);
        let type_node = match self.current.kind {
            LBracket => {
                let open = self.bump();
                let array = self.dimensions(open, |_| group.leading_type);
                self.note_type(open, true);
                Some(array)
            }
            _ => group.leading_type,
        };
        self.declarations.vars.extend(name.map(|name| Variable { name, type_node, by_reference: group.by_reference }));
        if has_leading_type || group.leading_type.is_some() && !self.at(Colon) {
            group.first = self.declarations.vars.len();
        } else if self.at(Colon) && self.at_type_after_colon() {
            let colon = self.bump();
            let is_array = self.current.word == Some(Word::Array);
            let shared = self.type_node();
            self.note_type(colon, is_array);
            (group.first..self.declarations.vars.len()).for_each(|place| self.give_type(place, shared));
            *group = self.new_group();
        }
    }

    fn note_type(&mut self, start: Span, is_array: bool) {
        let (feature, what) = if is_array { (Feature::Arrays, "arrays") } else { (Feature::Types, "types") };
        self.feature(feature, self.since(start), what);
    }

    /// Makes `shared` the type of the variable at `place`, or that of its elements.
    fn give_type(&mut self, place: usize, shared: TypeId) {
        let is_array = |id: &TypeId| matches!(self.tree[*id].kind, TypeKind::Array { .. });
        let element = |id: &TypeId| match self.tree[*id].kind {
            TypeKind::Array { element, .. } => element.filter(is_array),
            _ => None,
        };
        let innermost = std::iter::successors(self.declarations.vars[place].type_node.filter(is_array), element).last();
        match innermost.map(|id| &mut self.tree.types[id.index()].kind) {
            Some(TypeKind::Array { element, .. }) => *element = Some(shared),
            _ => self.declarations.vars[place].type_node = Some(shared),
        }
    }

    /// type = scalar | "array" bounds { bounds } [ "of" type ]
    pub fn type_node(&mut self) -> TypeId {
        let start = self.current.span;
        let kind = match scalar(self.current.word) {
            Some(scalar) => {
                self.bump();
                TypeKind::Scalar(scalar)
            }
            None if self.current.word == Some(Word::Array) => {
                self.bump();
                let open = self.expect_bracket();
                return self.dimensions(open, |parser| parser.eat_of().then(|| parser.type_node()));
            }
            None => self.recover_type(),
        };
        let span = self.since(start);
        self.tree.add_type(TypeNode { kind, span })
    }

    /// bounds = "[" range { "," range } "]", from after the `[`; range = label [ ".." label ]
    fn dimensions(&mut self, open: Span, element: impl FnOnce(&mut Self) -> Option<TypeId>) -> TypeId {
        self.nested(|parser| {
            let start = parser.current.span;
            let (mut first, mut last) = (None, parser.label("a bound"));
            if parser.eat(DotDot) || parser.recover_range() {
                (first, last) = (Some(last), parser.label("a bound"));
            }
            let span = parser.since(start);
            let more = match parser.eat(Comma) || parser.recover_in_bounds() {
                true => Some(open),
                false => {
                    parser.expect_close(open);
                    parser.at(LBracket).then(|| parser.bump())
                }
            };
            let element = match more {
                Some(open) => Some(parser.dimensions(open, element)),
                None => element(parser),
            };
            parser.tree.add_type(TypeNode { kind: TypeKind::Array { first, last, element }, span })
        })
    }
}
