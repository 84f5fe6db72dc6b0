//! The evaluator. It looks names up for itself, and its values carry their types, so it shares only the tree with the compiler.

use pl0c_parser::syntax::Literal::{self, Boolean, Char, Integer, Real};
use pl0c_parser::syntax::*;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

pub const OUT_OF_FUEL: &str = "out of fuel";
const RETURN: &str = "return";

/// The code of a run-time error, or one of the two words above.
type Outcome<T> = Result<T, &'static str>;

#[derive(Clone)]
enum Place {
    Cell(Rc<RefCell<Literal>>),
    /// The lowest index, and the elements.
    Array(i64, Vec<Place>),
}

impl Place {
    fn new(value: Literal) -> Place {
        Place::Cell(Rc::new(value.into()))
    }

    fn get(&self) -> Literal {
        let Place::Cell(cell) = self else { panic!("an array is no value") };
        *cell.borrow()
    }

    /// Converts the value to the type that the cell has.
    fn set(&self, value: Literal) -> Outcome<()> {
        let Place::Cell(cell) = self else { panic!("an array takes no value") };
        cell.replace(match (self.get(), value) {
            (Real(_), Integer(value)) => Real(value as f64),
            (Integer(_), Char(letter)) => Integer(letter as i64),
            (Char(_), Integer(number)) => Char(number.try_into().ok().and_then(char::from_u32).ok_or("E0509")?),
            _ => value,
        });
        Ok(())
    }

    fn copy(&self, from: &Place) -> Outcome<()> {
        match (self, from) {
            (Place::Array(_, own), Place::Array(_, other)) => {
                own.iter().zip(other).try_for_each(|(own, other)| own.copy(other))
            }
            _ => self.set(from.get()),
        }
    }

    /// The cells of `other`, under the bounds of this.
    fn alias(&self, other: Place) -> Place {
        match (self, other) {
            (Place::Array(first, own), Place::Array(_, other)) => {
                Place::Array(*first, own.iter().zip(other).map(|(own, other)| own.alias(other)).collect())
            }
            (_, cell) => cell,
        }
    }
}

struct Scope {
    block: BlockId,
    /// The name of its routine.
    routine: Option<Symbol>,
    places: HashMap<Symbol, Place>,
    result: Place,
    has_result: bool,
    outer: Option<usize>,
}

struct Evaluator<'a> {
    tree: &'a Tree,
    scopes: Vec<Scope>,
    input: Vec<String>,
    output: Vec<String>,
    fuel: u32,
}

/// How the program ends, and what it prints. `input` has its last word first.
pub fn evaluate(tree: &Tree, root: BlockId, input: &[String]) -> (Option<&'static str>, Vec<String>) {
    let mut evaluator = Evaluator { tree, scopes: Vec::new(), input: input.into(), output: Vec::new(), fuel: 400 };
    let result = Place::new(Integer(0));
    let main = Scope { block: root, routine: None, places: HashMap::new(), result, has_result: false, outer: None };
    (evaluator.block(main).err(), evaluator.output)
}

fn integer(value: Literal) -> i64 {
    match value {
        Integer(value) => value,
        Char(letter) => letter as i64,
        Boolean(value) => value.into(),
        _ => panic!("{value} is no integer"),
    }
}

fn real(value: Literal) -> f64 {
    if let Real(value) = value { value } else { integer(value) as f64 }
}

fn arithmetic(op: Operator, left: Literal, right: Literal) -> Outcome<Literal> {
    if !matches!(op, Operator::Add | Operator::Subtract | Operator::Multiply) && real(right) == 0.0 {
        return Err("E0502");
    }
    if matches!((left, right), (Real(_), _) | (_, Real(_))) {
        let (left, right) = (real(left), real(right));
        let result = [left + right, left - right, left * right, left / right][op as usize];
        return result.is_finite().then_some(Real(result)).ok_or("E0501");
    }
    let (left, right) = (i128::from(integer(left)), i128::from(integer(right)));
    let exact = match op {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Remainder => left % right,
        _ => left / right,
    };
    exact.try_into().map(Integer).map_err(|_| "E0501")
}

impl Evaluator<'_> {
    fn around(&self) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(self.scopes.len() - 1), |&scope| self.scopes[scope].outer)
    }

    /// Returns the scope after its statement.
    fn block(&mut self, mut scope: Scope) -> Outcome<Scope> {
        let block = &self.tree[scope.block];
        scope.places.extend(block.consts.iter().map(|own| (own.name.symbol, Place::new(own.value))));
        self.scopes.push(scope);
        for variable in &block.vars {
            let place = self.zero(variable.type_node)?;
            self.scopes.last_mut().unwrap().places.insert(variable.name.symbol, place);
        }
        match self.statement(block.body) {
            Ok(()) | Err(RETURN) => Ok(self.scopes.pop().unwrap()),
            Err(fault) => Err(fault),
        }
    }

    fn zero(&mut self, of: Option<TypeId>) -> Outcome<Place> {
        Ok(match of.map(|of| self.tree[of].kind) {
            Some(TypeKind::Array { first, last, element }) => {
                let (first, last) = (first.map(|first| self.value(first)).transpose()?, integer(self.value(last)?));
                let indices = first.map_or(0..last, |first| integer(first)..last + 1);
                Place::Array(indices.start, indices.map(|_| self.zero(element)).collect::<Outcome<_>>()?)
            }
            Some(TypeKind::Scalar(scalar)) => {
                Place::new([Integer(0), Real(0.0), Char('\0'), Boolean(false)][scalar as usize])
            }
            _ => Place::new(Integer(0)),
        })
    }

    fn call(&mut self, name: Symbol, arguments: &[ExpressionId], wants_result: bool) -> Outcome<Literal> {
        let tree = self.tree;
        let find = |scope: usize| {
            Some((tree[self.scopes[scope].block].routines.iter().find(|own| own.name.symbol == name)?, scope))
        };
        let Some((routine, outer)) = self.around().find_map(find) else {
            return match self.value(arguments[0])? {
                Real(value) => (value as i128).try_into().map(Integer).map_err(|_| "E0501"),
                whole => Ok(whole),
            };
        };
        let mut places = HashMap::new();
        for (parameter, &argument) in tree[tree[routine.block].parameters].iter().zip(arguments) {
            let (own, given) = (self.zero(parameter.type_node)?, self.place(argument)?);
            let own = if parameter.by_reference { own.alias(given) } else { own.copy(&given).map(|()| own)? };
            places.insert(parameter.name.symbol, own);
        }
        let result = self.zero(routine.result)?;
        let done = self.block(Scope {
            block: routine.block,
            routine: Some(name),
            places,
            result,
            has_result: false,
            outer: Some(outer),
        })?;
        if !done.has_result && (wants_result || routine.is_function) { Err("E0508") } else { Ok(done.result.get()) }
    }

    fn give(&mut self, scope: usize, value: ExpressionId) -> Outcome<()> {
        let value = self.value(value)?;
        self.scopes[scope].has_result = true;
        self.scopes[scope].result.set(value)
    }

    fn statement(&mut self, id: StatementId) -> Outcome<()> {
        self.fuel = self.fuel.checked_sub(1).ok_or(OUT_OF_FUEL)?;
        let tree = self.tree;
        match tree[id].kind {
            StatementKind::Assign { target, value } => {
                let name = tree.first_name(target).map(|name| name.symbol);
                let own = self.around().find(|&scope| self.scopes[scope].routine == name);
                match own {
                    Some(scope) => self.give(scope, value)?,
                    None => self.place(target)?.copy(&self.place(value)?)?,
                }
            }
            StatementKind::Update { target, op, value } => {
                let place = self.place(target)?;
                place.set(arithmetic(op, place.get(), value.map_or(Ok(Integer(1)), |value| self.value(value))?)?)?;
            }
            StatementKind::Call(parts) => {
                let (name, arguments) = tree.call(parts);
                self.call(tree.first_name(name).unwrap().symbol, arguments, false)?;
            }
            StatementKind::Return(value) => {
                value.map_or(Ok(()), |value| self.give(self.scopes.len() - 1, value))?;
                return Err(RETURN);
            }
            StatementKind::Read(targets) => tree[targets].iter().try_for_each(|&target| self.read(target))?,
            StatementKind::Write(values) => {
                let shown = |&value: &ExpressionId| match tree[value].kind {
                    ExpressionKind::String(text) => Ok(tree.spelling(text).into()),
                    _ => self.value(value).map(|value| value.to_string()),
                };
                let line = tree[values].iter().map(shown).collect::<Outcome<Vec<String>>>()?;
                self.output.push(line.join(" "));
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
            StatementKind::Do { body, condition } => {
                while self.statement(body).and_then(|()| self.holds(condition))? {}
            }
            StatementKind::Repeat { body, condition } => {
                while !tree[body]
                    .iter()
                    .try_for_each(|&inner| self.statement(inner))
                    .and_then(|()| self.holds(condition))?
                {}
            }
            StatementKind::For { counter, from, down, to, body } => {
                let (from, to) = (integer(self.value(from)?), integer(self.value(to)?));
                let values: Box<dyn Iterator<Item = i64>> =
                    if down { Box::new((to..=from).rev()) } else { Box::new(from..=to) };
                for value in values {
                    self.place(counter)?.set(Integer(value))?;
                    self.statement(body)?;
                }
            }
            StatementKind::Case { selector, arms } => {
                let wanted = Ok(integer(self.value(selector)?));
                let mut fits = |arm: &&Arm| {
                    arm.labels.is_none_or(|all| tree[all].iter().any(|&own| self.value(own).map(integer) == wanted))
                };
                tree[arms].iter().find(&mut fits).map_or(Ok(()), |arm| self.statement(arm.body))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn read(&mut self, target: ExpressionId) -> Outcome<()> {
        let (place, mut word) = (self.place(target)?, self.input.pop().ok_or("E0503")?);
        place.set(match place.get() {
            Char(_) => {
                let letter = word.remove(0);
                self.input.extend(Some(word).filter(|rest| !rest.is_empty()));
                Char(letter)
            }
            Real(_) => Real(word.parse().map_err(|_| "E0503")?),
            _ => Integer(word.parse().map_err(|_| "E0503")?),
        })
    }

    fn holds(&mut self, id: ExpressionId) -> Outcome<bool> {
        Ok(integer(self.value(id)?) != 0)
    }

    /// A variable or an element, or else a new cell with the value.
    fn place(&mut self, id: ExpressionId) -> Outcome<Place> {
        match self.tree[id].kind {
            ExpressionKind::Name { symbol, .. } => {
                let found = self.around().find_map(|scope| self.scopes[scope].places.get(&symbol).cloned());
                found.map_or_else(|| self.call(symbol, &[], true).map(Place::new), Ok)
            }
            ExpressionKind::Index { array, index } => {
                let Place::Array(first, elements) = self.place(array)? else { panic!("only an array has elements") };
                let offset = usize::try_from(i128::from(integer(self.value(index)?)) - i128::from(first));
                offset.ok().and_then(|offset| elements.get(offset).cloned()).ok_or("E0507")
            }
            _ => self.value(id).map(Place::new),
        }
    }

    fn value(&mut self, id: ExpressionId) -> Outcome<Literal> {
        let tree = self.tree;
        Ok(match tree[id].kind {
            ExpressionKind::Number(value) => Integer(value.get()),
            ExpressionKind::Real(value) => Real(value.get()),
            ExpressionKind::Boolean(value) => Boolean(value),
            ExpressionKind::String(text) => Char(tree.spelling(text).parse().unwrap()),
            ExpressionKind::Call(parts) => self.call(tree.first_name(id).unwrap().symbol, tree.call(parts).1, true)?,
            ExpressionKind::Odd(operand) => Boolean(integer(self.value(operand)?) % 2 != 0),
            ExpressionKind::Unary { op: Operator::Not, operand } => Boolean(!self.holds(operand)?),
            ExpressionKind::Unary { op, operand } => match self.value(operand)? {
                Real(value) if op == Operator::Subtract => Real(-value),
                value => arithmetic(op, Integer(0), value)?,
            },
            ExpressionKind::Binary { op: Operator::And, left, right } => {
                Boolean(self.holds(left)? && self.holds(right)?)
            }
            ExpressionKind::Binary { op: Operator::Or, left, right } => {
                Boolean(self.holds(left)? || self.holds(right)?)
            }
            ExpressionKind::Binary { op, left, right } => arithmetic(op, self.value(left)?, self.value(right)?)?,
            ExpressionKind::Compare { op, left, right } => {
                let order = match (self.value(left)?, self.value(right)?) {
                    (left @ Real(_), right) | (left, right @ Real(_)) => real(left).partial_cmp(&real(right)).unwrap(),
                    (left, right) => integer(left).cmp(&integer(right)),
                };
                Boolean(op.sign().replace('#', "<>").contains(['<', '=', '>'][(order as i8 + 1) as usize]))
            }
            ExpressionKind::Name { .. } | ExpressionKind::Index { .. } => self.place(id)?.get(),
            other => panic!("{other:?} has no value"),
        })
    }
}
