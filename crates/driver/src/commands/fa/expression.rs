//! From an expression to its syntax tree and to an NFA, with the steps.

use super::bench::Bench;
use pl0c_analysis::automata::{NfaMethod, Operand};
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_automata::{Automaton, Positions, Regex, Shape, State, notation};
use pl0c_render::board::{set, word};
use pl0c_render::graph::Graph;
use pl0c_render::regex_tree::RegexTree;
use pl0c_render::{Format, json};

impl Bench<'_, '_> {
    fn expression(&mut self, src: &str, command: &str) -> Outcome<(Regex, Vec<char>)> {
        let operand = self.operand(src)?;
        let alphabet = self.alphabet(&[&operand], None)?;
        match operand {
            Operand::Expression(regex) => Ok((regex, alphabet)),
            Operand::Automaton(_) => Err(Failure::Usage(format!(
                "`fa {command}` builds from an expression, and this is an automaton already; `fa show` prints it"
            ))),
        }
    }

    pub(super) fn nfa(&mut self, src: &str) -> Outcome<Automaton> {
        let (regex, alphabet) = self.expression(src, "nfa")?;
        let (whole, limits) = (self.build(Operand::Expression(regex.clone()), &alphabet)?, self.limits);
        let build = match self.options.construction.nfa {
            NfaMethod::Thompson => Automaton::thompson,
            NfaMethod::Fragments => Automaton::fragments,
            NfaMethod::Glushkov => return self.show_positions(&regex).map(|()| whole),
        };
        self.board.table("Parts, innermost first", ["expression", "rule", "states", "transitions"]);
        self.show_parts(&regex, &|part| build(part, &alphabet, limits).unwrap_or_default());
        Ok(whole)
    }

    /// As [`Bench::one`]. The states of Glushkov's automaton mean nothing without its positions, so those are shown.
    pub(super) fn one_by_steps(&mut self, src: &str) -> Outcome<Automaton> {
        let operand = self.operand(src)?;
        if let (Operand::Expression(regex), NfaMethod::Glushkov) = (&operand, self.options.construction.nfa) {
            self.show_positions(regex)?;
        }
        let alphabet = self.alphabet(&[&operand], None)?;
        self.build(operand, &alphabet)
    }

    fn show_parts(&mut self, regex: &Regex, build: &dyn Fn(&Regex) -> Automaton) {
        let (rule, parts) = match regex.shape() {
            _ if !self.board.is_open() => return,
            Shape::Epsilon => ("empty word", &[][..]),
            Shape::Symbols(_) => ("letter", &[][..]),
            Shape::Concat(parts) => ("concatenation", &parts[..]),
            Shape::Union(choices) => ("union", &choices[..]),
            Shape::Repeat(body, ..) => ("repetition", std::slice::from_ref(body)),
        };
        parts.iter().for_each(|part| self.show_parts(part, build));
        self.board.row(|| {
            let own = build(regex);
            let moves = own.transitions.iter().map(|step| format!("{} {} {}", step.from, word(&step.label), step.to));
            vec![notation::write(regex), rule.into(), own.names.len().to_string(), Vec::from_iter(moves).join(", ")]
        });
    }

    fn show_positions(&mut self, regex: &Regex) -> Outcome<()> {
        if !self.board.is_open() {
            return Ok(());
        }
        let positions = Positions::of(regex, self.limits)?;
        let names = |members: &[State]| set(members.iter().map(|&position| positions.name(position)));
        let all = 1..=positions.letters.len() as State;
        self.board.line("Positions", || Vec::from_iter(all.clone().map(|position| positions.name(position))).join(" "));
        self.board.line("Sets", || format!("nullable = {}", if positions.nullable { "yes" } else { "no" }));
        self.board.line("Sets", || format!("first = {}", names(&positions.first)));
        self.board.line("Sets", || format!("last = {}", names(&positions.last)));
        all.zip(&positions.follow).for_each(|(position, follow)| {
            self.board.line("Sets", || format!("follow({}) = {}", positions.name(position), names(follow)))
        });
        Ok(())
    }

    pub(super) fn tree(&mut self, src: &str) -> Outcome {
        let (regex, _) = self.expression(src, "tree")?;
        let (positions, nodes) = Positions::with_tree(&regex, self.limits)?;
        let shown = RegexTree { positions: &positions, nodes: &nodes };
        self.show_positions(&regex)?;
        if self.console.is_json() {
            let head =
                self.board.add_to(serde_json::json!({"diagnostics": self.warnings, "follow": shown.follow()}))?;
            let mut object = json::Object::new(self.console.out);
            object.fields(head)?;
            shown.write_json(object.key("tree")?)?;
            return Ok(object.end_line().map(|()| Status::Yes)?);
        }
        self.console.steps(&self.board)?;
        if matches!(self.console.format(), Format::Dot | Format::Svg) {
            let mut graph = Graph::of_trees(self.console.format());
            shown.add_to(&mut graph)?;
            graph.write(&mut self.console.page())?;
        } else {
            shown.write_table(&mut self.console.page())?;
        }
        Ok(Status::Yes)
    }
}
