//! One program or expression: analyse it as far as was asked, and print the results.

use super::ast_outline::Node;
use super::{Job, ast_json, listing, prose, run, symbols};
use crate::cli::Format;
use crate::console::Console;
use crate::failure::Outcome;
use crate::input::Source;
use crate::render::graph::Graph;
use crate::render::tokens::{Census, Kind};
use crate::render::{json, tree};
use pl0c_diagnostic::{Diagnostics, Span};
use pl0c_lexer::{Lexer, TokenKind};
use pl0c_parser::tree::Tree;
use pl0c_parser::{SymbolTable, check_program, check_tokens_with, parse_expression};

struct Parsed {
    tree: Tree,
    root: Node,
    symbols: Option<SymbolTable>,
    /// Only of a program without errors.
    code: Option<pl0c_pcode::Code>,
}

impl Job<'_> {
    pub(super) fn report(&self, source: &Source, console: &mut Console) -> Outcome {
        let kinds = TokenKind::ALL.iter().map(|kind| Kind { name: kind.name(), rule: None });
        let mut census = Census::new(&source.text, kinds, !self.args.count && !console.is_json());
        let (parsed, mut diagnostics) = self.analyse(&source.text, &mut census);
        if console.is_json() {
            self.write_json(source, parsed.as_ref(), &census, &mut diagnostics, console)?;
        } else {
            self.write_text(source, parsed.as_ref(), &census, &mut diagnostics, console)?;
            console.show_diagnostics(source, &mut diagnostics)?;
        }
        Ok((diagnostics.error_count() == 0).into())
    }

    fn analyse(&self, text: &str, census: &mut Census) -> (Option<Parsed>, Diagnostics) {
        if self.args.wants_tokens() && !self.args.wants_tree() && !self.args.wants_names() {
            let count = |token: pl0c_lexer::Token| census.add(token.kind as u32, token.span);
            return (None, check_tokens_with(text, &self.lexicon, self.options, count));
        }
        if self.args.wants_tokens() {
            self.tokens(text).for_each(|(kind, span)| census.add(kind, span));
        }
        if self.args.expr.is_some() {
            let (tree, root, diagnostics) = parse_expression(text, &self.lexicon, self.options);
            (Some(Parsed { tree, root: Node::Expression(root), symbols: None, code: None }), diagnostics)
        } else {
            let program = check_program(text, &self.lexicon, self.options);
            let code =
                (self.args.pcode || self.args.wants_run()).then(|| pl0c_pcode::Code::compile(&program)).flatten();
            let symbols = self.args.symbols.then_some(program.symbols);
            (Some(Parsed { tree: program.tree, root: Node::Block(program.root), symbols, code }), program.diagnostics)
        }
    }

    fn tokens<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (u32, Span)> {
        Lexer::new(&self.lexicon, text, self.options.hash).map(|token| (token.kind as u32, token.span))
    }

    fn write_json(
        &self,
        source: &Source,
        parsed: Option<&Parsed>,
        census: &Census,
        diagnostics: &mut Diagnostics,
        console: &mut Console,
    ) -> Outcome<()> {
        let mut object = json::Object::about(console.out, source)?;
        // A run may add an error, so its output comes before the verdict.
        if self.args.wants_run() {
            let code = parsed.and_then(|parsed| parsed.code.as_ref());
            run::in_json(code, self.args, object.key("output")?, console.err, console.settings)?
                .into_iter()
                .for_each(|fault| diagnostics.push(fault));
        }
        object.verdict(Vec::new(), source, diagnostics)?;
        if self.args.count {
            object.field("counts", census.totals_json())?;
        } else if self.args.tokens {
            census.write_json(object.key("tokens")?, self.tokens(&source.text))?;
        }
        if let Some(Parsed { tree, root, symbols, code }) = parsed {
            if self.args.pcode {
                listing::write_json(object.key("pcode")?, &source.text, code.as_ref())?;
            }
            if self.args.ast {
                ast_json::write(object.key("ast")?, tree, *root)?;
            }
            if let Some(table) = symbols {
                object.field("symbols", symbols::json(&source.text, tree, table))?;
            }
        }
        Ok(object.end_line()?)
    }

    fn write_text(
        &self,
        source: &Source,
        parsed: Option<&Parsed>,
        census: &Census,
        diagnostics: &mut Diagnostics,
        console: &mut Console,
    ) -> Outcome<()> {
        let mut is_first = true;
        let mut start_part = |console: &mut Console| match std::mem::take(&mut is_first) {
            true if self.several && console.format() == Format::Text => {
                console.heading(&format!("==> {} <==", source.name))
            }
            true => Ok(()),
            false => writeln!(console.out),
        };
        if self.args.count {
            start_part(console)?;
            census.write_totals(console)?;
        } else if self.args.tokens {
            start_part(console)?;
            census.write_table(console, self.tokens(&source.text))?;
        }
        let Some(Parsed { tree, root, symbols, code }) = parsed else { return Ok(()) };
        if self.args.wants_tree() {
            start_part(console)?;
            write_tree(console, tree, *root)?;
        }
        if let Some(table) = symbols {
            start_part(console)?;
            symbols::write_table(console, &source.text, tree, table)?;
        }
        if let Some(code) = code.as_ref().filter(|_| self.args.pcode) {
            start_part(console)?;
            listing::write_table(console, &source.text, code)?;
        }
        if let Some(code) = code.as_ref().filter(|_| self.args.wants_run()) {
            start_part(console)?;
            // Warnings come before the run, which may take long or wait for input.
            console.show_diagnostics(source, &mut std::mem::replace(diagnostics, console.new_diagnostics()))?;
            run::in_text(code, self.args, console)?.into_iter().for_each(|fault| diagnostics.push(fault));
        }
        Ok(())
    }
}

fn write_tree(console: &mut Console, tree: &Tree, root: Node) -> Outcome<()> {
    match (console.format(), root) {
        (Format::Sexp, _) => tree::write_sexp(console, tree, root)?,
        (Format::Prose, Node::Expression(root)) => prose::write(console.out, tree, root)?,
        (Format::Dot | Format::Svg, _) => {
            let mut graph = Graph::default();
            tree::add_to_graph(&mut graph, tree, root)?;
            graph.write(console)?;
        }
        _ => tree::write_text(console, tree, root)?,
    }
    Ok(())
}
