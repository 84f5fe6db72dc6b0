//! Lints: legal programs that almost surely do not do what was meant. Each says what will happen, and how to mend it.
//!
//! They look only at programs without errors, and stay silent when in doubt. Their fixes are mere suggestions.

mod arithmetic;
mod bodies;
mod loops;
mod recursion;

use crate::syntax::{DeclarationId, ExpressionId};
use crate::{Checked, Lints};
use pl0c_diagnostic::{Diagnostic, Diagnostics, Severity, Span};
use pl0c_lexer::Lexicon;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// A name that is changed or called, and what it stands for.
type Effect = (ExpressionId, DeclarationId);

struct Linter<'a> {
    program: &'a Checked,
    text: &'a str,
    lexicon: &'a Lexicon,
    lints: Lints,
    diagnostics: Diagnostics,
    /// The offsets of the statements whose body is not the one that was meant. That explains their other faults.
    has_wrong_body: FxHashSet<u32>,
}

pub(crate) fn check(program: &mut Checked, text: &str, lexicon: &Lexicon, lints: Lints) {
    if lints == Lints::Allow || program.diagnostics.error_count() > 0 {
        return;
    }
    let diagnostics = std::mem::replace(&mut program.diagnostics, Diagnostics::keeping(0));
    let mut linter = Linter { program, text, lexicon, lints, diagnostics, has_wrong_body: FxHashSet::default() };
    let mut changes = loops::Changes::new(program);
    for statement in &program.tree.statements {
        linter.bodies_in(statement);
        linter.arithmetic_in(statement);
    }
    linter.bodies_of_blocks();
    linter.arithmetic();
    // A loop is judged only once it is known whether its body is the one that was meant.
    program.tree.statements.iter().for_each(|statement| linter.loop_in(statement, &mut changes));
    linter.recursions();
    program.diagnostics = linter.diagnostics;
}

impl Linter<'_> {
    fn report(&mut self, span: Span, make: impl FnOnce() -> Diagnostic) {
        let make = || make().sure_if(false);
        match self.lints {
            Lints::Deny => self.diagnostics.push_with(Severity::Error, span.start, make),
            _ => self.diagnostics.push_lint_with(span.start, make),
        }
    }

    /// The names among `expressions` that are changed or called.
    fn effects_in(effects: &[Effect], expressions: Range<u32>) -> &[Effect] {
        let place = |limit: u32| effects.partition_point(|(id, _)| id.0 < limit);
        &effects[place(expressions.start)..place(expressions.end)]
    }
}
