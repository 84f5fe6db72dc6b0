//! Blocks, and what they declare.

use crate::parser::Parser;
use crate::tree::{Block, BlockId, Constant, Name, Procedure};
use pl0c_diagnostic::{Diagnostic, Edit, Span};
use pl0c_lexer::TokenKind::{self, *};

/// The kinds of declaration, in the order in which a block should have them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Section {
    Constants,
    Variables,
    Procedures,
}

impl Section {
    pub fn opened_by(kind: TokenKind) -> Option<Section> {
        match kind {
            Const => Some(Section::Constants),
            Var => Some(Section::Variables),
            TokenKind::Procedure => Some(Section::Procedures),
            _ => None,
        }
    }

    pub fn keyword(self) -> TokenKind {
        [Const, Var, TokenKind::Procedure][self as usize]
    }
}

impl Parser<'_> {
    /// block = { "const" constants } { "var" variables } { "procedure" procedure } statement
    ///
    /// `head` is the token whose indentation the block's own `begin` would share.
    pub fn block(&mut self, head: Span) -> BlockId {
        // Only refused parameters are declared already.
        let start = self.declarations.vars.first().map_or(self.current.span, |parameter| parameter.span);
        let mut first_of_kind: [Option<Span>; 3] = [None; 3];
        let mut last = None;
        loop {
            let first_token = self.current.span;
            let opened = Section::opened_by(self.current.kind).filter(|_| !self.at_keyword_as_name());
            let Some(section) = opened.or_else(|| self.recover_section(last)) else { break };
            if opened.is_some() {
                self.bump();
                if section != Section::Procedures && first_of_kind[section as usize].is_some() {
                    self.addition(
                        first_token,
                        &format!("a second `{}` section", self.lexicon.spelling(section.keyword())),
                    );
                }
            }
            let calm_before = self.calm;
            self.section(section, first_token);
            let should_follow = first_of_kind[section as usize + 1..].iter().flatten().min();
            if let Some(&later) =
                should_follow.filter(|_| opened.is_some() && self.calm > calm_before && !self.doubts.scopes)
            {
                self.out_of_order(section, first_token, later);
            }
            first_of_kind[section as usize].get_or_insert(first_token);
            last = Some(section);
        }
        let first_expression = self.tree.expressions.len();
        let body = self.block_body(head);
        let declared = std::mem::take(&mut self.declarations);
        let span = self.since(start);
        self.tree.add_block(Block {
            consts: declared.consts,
            vars: declared.vars,
            procedures: declared.procedures,
            body,
            span,
            lost_names: declared.lost_names,
            expressions: first_expression..self.tree.expressions.len(),
        })
    }

    /// What follows the keyword of a section, through its `;`.
    pub fn section(&mut self, section: Section, start: Span) {
        match section {
            Section::Procedures => self.nested(|parser| parser.procedure(start)),
            _ => loop {
                if section == Section::Constants {
                    self.constant()
                } else {
                    self.variable()
                }
                if !self.eat(Comma) && (self.eat(Semicolon) || !self.recover_in_section(section)) {
                    break;
                }
            },
        }
    }

    /// constant = IDENT "=" [ "+" | "-" ] NUMBER
    fn constant(&mut self) {
        let start = self.current.span;
        let name = self.declare("the constant", false);
        self.refuse_type();
        if self.at(Becomes) {
            let (becomes, equals) = (self.bump(), self.lexicon.spelling(Eq));
            let warning = Diagnostic::warning("W0002", becomes, format!("a constant is defined with `{equals}`"));
            self.warn(warning.fix(format!("write `{equals}`"), [Edit::new(becomes, equals)]));
        } else if !self.eat(Eq) {
            self.recover_equals(name);
        }
        let negative = self.at(Minus);
        if negative || self.at(Plus) {
            let sign = self.bump();
            self.addition(sign, "a signed constant");
        }
        let value = if self.at(Number) { self.number() } else { self.recover_constant_value(name) };
        let span = self.since(start);
        self.declarations.consts.extend(name.map(|name| Constant {
            name,
            value: if negative { -value } else { value },
            span,
        }));
    }

    fn variable(&mut self) {
        let name = self.declare("a variable", false);
        self.declarations.vars.extend(name);
    }

    /// procedure = IDENT [ "(" ")" ] ";" block ";"
    fn procedure(&mut self, start: Span) {
        let name = self.declare("the procedure", true);
        self.doubts.structure |= name.is_none();
        let name = name.unwrap_or_else(|| self.missing_name());
        let outer = (std::mem::take(&mut self.declarations), std::mem::take(&mut self.context));
        self.empty_parentheses();
        self.refuse_parameters();
        self.expect_semicolon("after the procedure's name");
        let block = self.block(start);
        (self.declarations, self.context) = outer;
        let span = self.since(start);
        self.declarations.procedures.push(Procedure { name, block, span });
        if !self.eat(Semicolon) {
            self.recover_procedure_end(name);
        }
    }

    /// [ "(" ")" ]
    pub fn empty_parentheses(&mut self) {
        if self.at(LParen) && self.nth(1) == RParen {
            let span = self.bump().to(self.bump());
            self.addition(span, "`()` after a name");
        }
    }

    pub fn declare(&mut self, what: &str, is_procedure: bool) -> Option<Name> {
        let name = self.expect_declared_name(what)?;
        self.declared.resize(self.tree.names.count(), None);
        self.declared[name.symbol.index()] = Some(is_procedure);
        Some(name)
    }
}
