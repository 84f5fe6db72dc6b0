//! From a checked tree to p-code, laid out as in Wirth's compiler: a jump over a block's procedures, then its body.

use crate::instruction::{Code, Instruction, LINKS, Operation};
use pl0c_diagnostic::Span;
use pl0c_parser::tree::{
    BlockId, Comparison, ConditionId, ConditionKind, ExpressionId, ExpressionKind, Name, Operator, StatementId,
    StatementKind, Symbol,
};
use pl0c_parser::{Program, Role};
use rustc_hash::FxHashMap;

struct Compiler<'a> {
    program: &'a Program,
    code: Code,
    texts: FxHashMap<Symbol, u32>,
    /// A procedure may be called before it is compiled, so calls get their addresses last.
    entries: FxHashMap<BlockId, usize>,
    calls: Vec<(usize, BlockId)>,
    level: u32,
    /// The next free place in the current frame, and the size that the frame needs.
    next_slot: usize,
    frame_size: usize,
}

impl Code {
    /// Compiles a program that was checked with `record_uses`. Returns `None` if it has errors.
    pub fn compile(program: &Program) -> Option<Code> {
        if program.diagnostics.error_count() > 0 {
            return None;
        }
        let mut compiler = Compiler {
            program,
            code: Code::default(),
            texts: FxHashMap::default(),
            entries: FxHashMap::default(),
            calls: Vec::new(),
            level: 0,
            next_slot: 0,
            frame_size: 0,
        };
        compiler.block(program.root, program.tree[program.root].span.before())?;
        for (address, block) in compiler.calls {
            compiler.code.instructions[address].argument = *compiler.entries.get(&block)? as i64;
        }
        Some(compiler.code)
    }
}

impl Compiler<'_> {
    /// Returns the address of the new instruction.
    fn emit(&mut self, operation: Operation, argument: i64, span: Span) -> usize {
        self.code.instructions.push(Instruction { operation, level: 0, argument });
        self.code.origins.push((span, None));
        self.code.instructions.len() - 1
    }

    /// Says which name or string the instruction at `address` concerns, and returns the number of that text.
    fn annotate(&mut self, address: usize, symbol: Symbol) -> u32 {
        let text = *self.texts.entry(symbol).or_insert_with(|| {
            self.code.texts.push(self.program.tree.spelling(symbol).into());
            self.code.texts.len() as u32 - 1
        });
        self.code.origins[address].1 = Some(text);
        text
    }

    /// Makes the jump at `address` go to the next instruction.
    fn land(&mut self, address: usize) {
        self.code.instructions[address].argument = self.code.instructions.len() as i64;
    }

    /// Loads, stores or calls a name.
    fn access(&mut self, operation: Operation, name: Name) -> Option<()> {
        let declaration = *self.program.symbols.resolve(name.span)?;
        let address = match declaration.role {
            Role::Constant(value) => self.emit(Operation::Literal, value, name.span),
            Role::Variable(slot) => self.emit(operation, LINKS as i64 + i64::from(slot), name.span),
            Role::Procedure(block) => {
                self.calls.push((self.code.instructions.len(), block));
                self.emit(operation, 0, name.span)
            }
        };
        if !matches!(declaration.role, Role::Constant(_)) {
            self.code.instructions[address].level = self.level - declaration.level;
        }
        self.annotate(address, declaration.name.symbol);
        Some(())
    }

    fn block(&mut self, id: BlockId, heading: Span) -> Option<()> {
        let tree = &self.program.tree;
        let (block, body) = (&tree[id], tree[tree[id].body].span);
        let over_procedures = self.emit(Operation::Jump, 0, heading);
        self.level += 1;
        block.procedures.iter().try_for_each(|procedure| self.block(procedure.block, procedure.name.span))?;
        self.level -= 1;
        self.land(over_procedures);
        let entry = self.emit(Operation::Reserve, 0, body.before());
        self.entries.insert(id, entry);
        (self.next_slot, self.frame_size) = (LINKS + block.vars.len(), LINKS + block.vars.len());
        self.statement(block.body)?;
        self.code.instructions[entry].argument = self.frame_size as i64;
        self.emit(Operation::Return, 0, body.after());
        Some(())
    }

    fn statement(&mut self, id: StatementId) -> Option<()> {
        let (tree, span) = (&self.program.tree, self.program.tree[id].span);
        let top = self.code.instructions.len() as i64;
        match tree[id].kind {
            StatementKind::Assign { name, value } => {
                self.expression(value).and_then(|()| self.access(Operation::Store, name))?
            }
            StatementKind::Call(name) => self.access(Operation::Call, name)?,
            StatementKind::Read(names) => {
                for &name in &tree[names] {
                    let read = self.emit(Operation::Read, 0, name.span);
                    self.annotate(read, name.symbol);
                    self.access(Operation::Store, name)?;
                }
            }
            StatementKind::Write(values) => {
                for &value in &tree[values] {
                    if let ExpressionKind::String(text) = tree[value].kind {
                        let write = self.emit(Operation::WriteText, 0, tree[value].span);
                        self.code.instructions[write].argument = self.annotate(write, text).into();
                    } else {
                        self.expression(value)?;
                        self.emit(Operation::WriteNumber, 0, tree[value].span);
                    }
                }
                self.emit(Operation::EndLine, 0, span);
            }
            StatementKind::Compound(body) => tree[body].iter().try_for_each(|&inner| self.statement(inner))?,
            StatementKind::If { condition, then, otherwise } => {
                let mut jump = self.jump_unless(condition, 0)?;
                self.statement(then)?;
                if let Some(otherwise) = otherwise {
                    let past_else = self.emit(Operation::Jump, 0, tree[then].span.after());
                    self.land(std::mem::replace(&mut jump, past_else));
                    self.statement(otherwise)?;
                }
                self.land(jump);
            }
            StatementKind::While { condition, body } => {
                let exit = self.jump_unless(condition, 0)?;
                self.statement(body)?;
                self.emit(Operation::Jump, top, span.after());
                self.land(exit);
            }
            StatementKind::Repeat { body, condition } => {
                tree[body].iter().try_for_each(|&inner| self.statement(inner))?;
                self.jump_unless(condition, top)?;
            }
            StatementKind::For { name, from, down, to, body } => {
                self.for_loop(name, [from, to], down, body, span.after())?
            }
            StatementKind::Empty | StatementKind::Error => {}
        }
        Some(())
    }

    /// The loop counts in two hidden variables, so its body cannot disturb it. It stops *at* the last value,
    /// which may be the largest integer.
    fn for_loop(
        &mut self,
        name: Name,
        bounds: [ExpressionId; 2],
        down: bool,
        body: StatementId,
        end: Span,
    ) -> Option<()> {
        use Operation::*;
        let [next, last] = [0, 1].map(|offset| (self.next_slot + offset) as i64);
        self.next_slot += 2;
        self.frame_size = self.frame_size.max(self.next_slot);
        for (bound, slot) in bounds.into_iter().zip([next, last]) {
            self.expression(bound)?;
            self.emit(Store, slot, name.span);
        }
        let emit_all = |this: &mut Self, all: &[(Operation, i64)], span| {
            all.iter().fold(0, |_, &(operation, argument)| this.emit(operation, argument, span))
        };
        let skip = emit_all(
            self,
            &[(Load, next), (Load, last), (if down { GreaterOrEqual } else { LessOrEqual }, 0), (JumpIfFalse, 0)],
            name.span,
        );
        let top = self.emit(Load, next, name.span) as i64;
        self.access(Store, name)?;
        self.statement(body)?;
        let exit = emit_all(self, &[(Load, next), (Load, last), (NotEqual, 0), (JumpIfFalse, 0)], end);
        emit_all(
            self,
            &[(Load, next), (Literal, 1), (if down { Subtract } else { Add }, 0), (Store, next), (Jump, top)],
            end,
        );
        self.land(skip);
        self.land(exit);
        self.next_slot -= 2;
        Some(())
    }

    /// Returns the address of the jump.
    fn jump_unless(&mut self, id: ConditionId, target: i64) -> Option<usize> {
        let condition = self.program.tree[id];
        let operation = match condition.kind {
            ConditionKind::Odd(operand) => self.expression(operand).map(|()| Operation::Odd)?,
            ConditionKind::Compare { op, left, right } => {
                self.expression(left)?;
                self.expression(right)?;
                match op {
                    Comparison::Equal => Operation::Equal,
                    Comparison::NotEqual => Operation::NotEqual,
                    Comparison::Less => Operation::Less,
                    Comparison::LessOrEqual => Operation::LessOrEqual,
                    Comparison::Greater => Operation::Greater,
                    Comparison::GreaterOrEqual => Operation::GreaterOrEqual,
                }
            }
            ConditionKind::Error => return None,
        };
        self.emit(operation, 0, condition.span);
        Some(self.emit(Operation::JumpIfFalse, target, condition.span))
    }

    /// The tree keeps an expression in postfix order, which is the order of a stack machine.
    fn expression(&mut self, id: ExpressionId) -> Option<()> {
        // The left side of a comparison may be on the stack already.
        let mut depth = 1;
        for node in self.program.tree.postfix(id) {
            depth += usize::from(matches!(node.kind, ExpressionKind::Number(_) | ExpressionKind::Name(_)));
            self.code.deepest_expression = self.code.deepest_expression.max(depth);
            match node.kind {
                ExpressionKind::Number(value) => _ = self.emit(Operation::Literal, value, node.span),
                ExpressionKind::Name(symbol) => self.access(Operation::Load, Name { symbol, span: node.span })?,
                ExpressionKind::Unary { op: Operator::Subtract, .. } => _ = self.emit(Operation::Negate, 0, node.span),
                ExpressionKind::Unary { .. } => {}
                ExpressionKind::Binary { op, .. } => {
                    let operation = match op {
                        Operator::Add => Operation::Add,
                        Operator::Subtract => Operation::Subtract,
                        Operator::Multiply => Operation::Multiply,
                        Operator::Divide => Operation::Divide,
                        Operator::Remainder => Operation::Remainder,
                    };
                    self.emit(operation, 0, node.span);
                    depth -= 1;
                }
                ExpressionKind::String(_) | ExpressionKind::Error => return None,
            }
        }
        Some(())
    }
}
