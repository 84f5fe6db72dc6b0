//! Frames: where each name lies, and how a routine is entered and left.

use super::{Compiler, Frame};
use crate::instruction::{Content, LINKS, Operation};
use pl0c_diagnostic::Span;
use pl0c_parser::Meaning;
use pl0c_parser::syntax::{BlockId, DeclarationId};

impl Compiler<'_> {
    pub(super) fn block(&mut self, id: BlockId, frame: Frame, heading: Span) -> Option<()> {
        let (program, body) = (self.program, self.program.tree[id].body);
        let (size, span) = (self.lay_out(id, frame.routine), program.tree[body].span);
        let over_routines = self.emit(Operation::Jump, 0, heading);
        for routine in program.symbols.of_block(id) {
            if let Meaning::Routine { block, .. } = program.symbols[routine].meaning {
                let inner = Frame { level: frame.level + 1, routine: Some(routine), ..Frame::default() };
                self.block(block, inner, program.symbols[routine].name.span)?;
            }
        }
        self.land(over_routines);
        let entry = self.emit(Operation::Reserve, 0, span.before());
        self.entries.insert(id, entry);
        self.frame = Frame { next_slot: size, size, ..frame };
        self.statement(body)?;
        self.code.instructions[entry].argument = self.frame.size;
        self.leave(span.after());
        Some(())
    }

    /// Gives the parameters of a block their slots below its links, and the variables theirs above. Returns its size.
    fn lay_out(&mut self, block: BlockId, routine: Option<DeclarationId>) -> i64 {
        let (program, mut arguments, mut size) = (self.program, 0, LINKS as i64);
        let cells = |id| program.types.cells(program.types.of_declaration(id)) as i64;
        for id in program.symbols.of_block(block) {
            if program.symbols[id].meaning == Meaning::Variable {
                self.slots[id.index()] = size;
                size += cells(id);
            }
        }
        for id in Vec::from_iter(program.symbols.of_block(block)).into_iter().rev() {
            if let Meaning::Parameter { by_reference, .. } = program.symbols[id].meaning {
                arguments += if by_reference { 1 } else { cells(id) };
                self.slots[id.index()] = -arguments;
            }
        }
        routine.into_iter().for_each(|routine| self.slots[routine.index()] = -arguments);
        size
    }

    pub(super) fn has_result(&self, routine: DeclarationId) -> bool {
        matches!(self.program.symbols[routine].meaning, Meaning::Routine { has_result: true, .. })
    }

    /// Ends the current block.
    pub(super) fn leave(&mut self, span: Span) {
        match self.frame.routine.map(|routine| (routine, -self.slots[routine.index()])) {
            Some((routine, arguments)) if self.has_result(routine) => {
                self.emit(Operation::LeaveWithResult, arguments + 1, span);
                self.about(self.program.symbols[routine].name.symbol);
            }
            Some((_, arguments @ 1..)) => _ = self.emit(Operation::Leave, arguments, span),
            _ => _ = self.emit(Operation::Return, 0, span),
        }
    }

    /// Does `operation` to the slot of a variable or a parameter.
    pub(super) fn access(&mut self, operation: Operation, id: DeclarationId, span: Span) {
        let declared = self.program.symbols[id];
        let address = self.emit(operation, self.slots[id.index()], span);
        self.code.instructions[address].level = self.frame.level - declared.level;
        self.about(declared.name.symbol);
        match declared.meaning {
            Meaning::Parameter { by_reference: true, .. } => self.last_origin().content = Content::Address,
            _ if operation == Operation::Address => self.last_origin().content = Content::Address,
            _ => self.holding(self.program.types.of_declaration(id)),
        }
    }

    /// Makes the value on the stack the result of `routine`, which is the current one or lies around it.
    pub(super) fn set_result(&mut self, routine: DeclarationId, span: Span) {
        let (declared, first_argument) = (self.program.symbols[routine], self.slots[routine.index()]);
        let result = self.emit(Operation::Store, first_argument - 2, span);
        self.about(declared.name.symbol);
        self.holding(self.program.types.of_declaration(routine));
        let is_set = self.emit_all(&[(Operation::Literal, 1), (Operation::Store, first_argument - 1)], span);
        self.remark("the result is set".into());
        for address in [result, is_set] {
            self.code.instructions[address].level = self.frame.level - declared.level - 1;
        }
    }

    /// Before the arguments: makes room for a result. One that `is_optional` counts as set from the start.
    pub(super) fn prepare_call(&mut self, routine: DeclarationId, is_optional: bool, span: Span) {
        if self.has_result(routine) {
            self.emit(Operation::Literal, 0, span);
            self.remark("room for the result".into());
            self.emit(Operation::Literal, is_optional.into(), span);
            self.remark("whether it is set".into());
        }
    }

    /// After the arguments.
    pub(super) fn call(&mut self, routine: DeclarationId, span: Span) -> Option<()> {
        let declared = self.program.symbols[routine];
        let Meaning::Routine { block, .. } = declared.meaning else { return None };
        let address = self.emit(Operation::Call, 0, span);
        self.code.instructions[address].level = self.frame.level - declared.level;
        self.about(declared.name.symbol);
        self.calls.push((address, block));
        Some(())
    }
}
