//! The machine against an evaluator that walks the tree and looks names up for itself.

use pl0c_lexer::Lexicon;
use pl0c_parser::tree::*;
use pl0c_parser::{Options, check_program};
use pl0c_pcode::{Code, Host};
use proptest::prelude::*;
use proptest::sample::select;
use std::collections::HashMap;

#[derive(Clone, Debug, Default)]
struct World {
    input: Vec<String>,
    output: Vec<String>,
}

impl Host for World {
    fn read_word(&mut self, _: &str) -> std::io::Result<Option<String>> {
        Ok(self.input.pop())
    }

    fn write_line(&mut self, line: &str) -> std::io::Result<()> {
        self.output.push(line.into());
        Ok(())
    }
}

struct Scope {
    block: BlockId,
    values: HashMap<Symbol, i64>,
    outer: Option<usize>,
}

struct Evaluator<'a> {
    tree: &'a Tree,
    scopes: Vec<Scope>,
    world: World,
    fuel: u32,
}

/// The code of a run-time error, or that of the step limit when the fuel is used up.
type Outcome<T> = Result<T, &'static str>;

impl Evaluator<'_> {
    fn around(&self) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(self.scopes.len() - 1), |&scope| self.scopes[scope].outer)
    }

    fn variable(&mut self, name: Symbol) -> &mut i64 {
        let scope = self.around().find(|&scope| self.scopes[scope].values.contains_key(&name)).unwrap();
        self.scopes[scope].values.get_mut(&name).unwrap()
    }

    fn block(&mut self, id: BlockId, outer: Option<usize>) -> Outcome<()> {
        let block = &self.tree[id];
        let values = block
            .consts
            .iter()
            .map(|constant| (constant.name.symbol, constant.value))
            .chain(block.vars.iter().map(|name| (name.symbol, 0)));
        self.scopes.push(Scope { block: id, values: values.collect(), outer });
        self.statement(block.body).map(|()| _ = self.scopes.pop())
    }

    fn statement(&mut self, id: StatementId) -> Outcome<()> {
        self.fuel = self.fuel.checked_sub(1).ok_or("E0505")?;
        let tree = self.tree;
        match tree[id].kind {
            StatementKind::Assign { name, value } => *self.variable(name.symbol) = self.value(value)?,
            StatementKind::Call(name) => {
                let find = |scope: usize| {
                    Some((
                        tree[self.scopes[scope].block]
                            .procedures
                            .iter()
                            .find(|own| own.name.symbol == name.symbol)?
                            .block,
                        scope,
                    ))
                };
                let (block, scope) = self.around().find_map(find).unwrap();
                self.block(block, Some(scope))?;
            }
            StatementKind::Read(names) => {
                for name in &tree[names] {
                    *self.variable(name.symbol) =
                        self.world.input.pop().and_then(|word| word.parse().ok()).ok_or("E0503")?;
                }
            }
            StatementKind::Write(values) => {
                let shown = |&value: &ExpressionId| {
                    if let ExpressionKind::String(text) = tree[value].kind {
                        Ok(tree.spelling(text).into())
                    } else {
                        self.value(value).map(|value| value.to_string())
                    }
                };
                let line = tree[values].iter().map(shown).collect::<Outcome<Vec<String>>>()?;
                self.world.output.push(line.join(" "));
            }
            StatementKind::Compound(body) => tree[body].iter().try_for_each(|&inner| self.statement(inner))?,
            StatementKind::If { condition, then, otherwise } => {
                (if self.holds(condition)? { Some(then) } else { otherwise })
                    .map_or(Ok(()), |branch| self.statement(branch))?
            }
            StatementKind::While { condition, body } => {
                while self.holds(condition)? {
                    self.statement(body)?;
                }
            }
            StatementKind::Repeat { body, condition } => {
                tree[body].iter().try_for_each(|&inner| self.statement(inner))?;
                if !self.holds(condition)? {
                    self.statement(id)?;
                }
            }
            StatementKind::For { name, from, down, to, body } => {
                let (from, to) = (self.value(from)?, self.value(to)?);
                let values: Box<dyn Iterator<Item = i64>> =
                    if down { Box::new((to..=from).rev()) } else { Box::new(from..=to) };
                for value in values {
                    *self.variable(name.symbol) = value;
                    self.statement(body)?;
                }
            }
            StatementKind::Empty | StatementKind::Error => {}
        }
        Ok(())
    }

    fn holds(&mut self, id: ConditionId) -> Outcome<bool> {
        Ok(match self.tree[id].kind {
            ConditionKind::Odd(operand) => self.value(operand)? % 2 != 0,
            ConditionKind::Compare { op, left, right } => {
                let sign = ['<', '=', '>'][(self.value(left)?.cmp(&self.value(right)?) as i8 + 1) as usize];
                op.sign().replace('#', "<>").contains(sign)
            }
            ConditionKind::Error => unreachable!(),
        })
    }

    fn value(&mut self, id: ExpressionId) -> Outcome<i64> {
        let (op, left, right) = match self.tree[id].kind {
            ExpressionKind::Number(value) => return Ok(value),
            ExpressionKind::Name(name) => return Ok(*self.variable(name)),
            ExpressionKind::Unary { op, operand } => (op, 0, self.value(operand)? as i128),
            ExpressionKind::Binary { op, left, right } => (op, self.value(left)? as i128, self.value(right)? as i128),
            _ => unreachable!(),
        };
        let exact = match op {
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply => left * right,
            Operator::Divide => left.checked_div(right).ok_or("E0502")?,
            Operator::Remainder => left.checked_rem(right).ok_or("E0502")?,
        };
        exact.try_into().map_err(|_| "E0501")
    }
}

fn expression() -> BoxedStrategy<String> {
    let leaf = prop_oneof![30 => "[abck1-5]", 1 => select(&["0", "9223372036854775807", "(-9223372036854775807 - 1)"][..]).prop_map(String::from)];
    leaf.prop_recursive(2, 5, 2, |inner| prop_oneof![4 => (inner.clone(), "[-+*+/%]", inner.clone()).prop_map(|(left, op, right)| format!("({left} {op} {right})")), 1 => inner.prop_map(|operand| format!("(-{operand})"))]).boxed()
}

fn statement() -> BoxedStrategy<String> {
    let simple = prop_oneof![
        4 => ("[abc]", expression()).prop_map(|(name, value)| format!("{name} := {value}")),
        3 => expression().prop_map(|value| format!("write({value}, '', a)")),
        2 => "call [pq]|read [abc]|writeln|skip",
    ];
    let condition = prop_oneof![
        (expression(), "=|#|<=?|>=?", expression()).prop_map(|(left, op, right)| format!("{left} {op} {right}")),
        expression().prop_map(|operand| format!("odd {operand}"))
    ]
    .boxed();
    simple
        .prop_recursive(3, 12, 3, move |inner| {
            (0..7, condition.clone(), inner.clone(), inner, ("[abc]", expression(), "to|downto", expression()))
                .prop_map(|(shape, test, one, two, (name, from, way, to))| match shape {
                    0 => format!("if {test} then {one}"),
                    1 => format!("if {test} then {one} else {two}"),
                    2 => format!("while {test} do begin {one}; {name} := {name} + 1 end"),
                    3 => format!("repeat {one}; {name} := {name} - 1 until {test}"),
                    4 => format!("for {name} := {from} {way} {to} do {one}"),
                    _ => format!("begin {one}; {two} end"),
                })
        })
        .boxed()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, max_global_rejects: 5000, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_machine_prints_and_fails_as_the_evaluator_does(bodies in prop::array::uniform4(statement()), input in prop::collection::vec("-?[0-9]|[1-9]|x", 0..8)) {
        let [inner, p, q, main] = bodies;
        let text = format!("const k = -2; var a, b, c; procedure p; var a; procedure q; var b; {inner}; begin a := 3; {p} end; procedure q; const k = 7; var c; {q};
            begin a := 1; b := 2; c := 3; call p; {main}; write a, b, c end.");
        let mut options = Options::default();
        options.record_uses = true;
        let program = check_program(&text, &Lexicon::pl0(), options);
        let mut world = World { input, output: Vec::new() };
        let mut evaluator = Evaluator { tree: &program.tree, scopes: Vec::new(), world: world.clone(), fuel: 500 };
        let expected = evaluator.block(program.root, None).err();
        prop_assume!(expected != Some("E0505"));
        let fault = Code::compile(&program).unwrap().run(&mut world, Some(1_000_000))?;
        prop_assert_eq!((fault.map(|fault| fault.code), world.output), (expected, evaluator.world.output), "{}", text);
    }
}
