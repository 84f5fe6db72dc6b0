//! `pl0c fa equal` and `pl0c fa subset`

use super::bench::Bench;
use crate::commands::shared::words::described;
use pl0c_analysis::Outcome;
use pl0c_automata::{Combination, Difference};
use pl0c_diagnostic::counted;
use serde_json::json;

impl Bench<'_, '_> {
    /// The answer is yes if `combination` of the two languages is empty.
    pub(super) fn compare(&mut self, left: &str, right: &str, combination: Combination) -> Outcome {
        let [left, right] = self.two(left, right)?;
        let witness = left.witness(&right, combination, self.limits)?;
        if self.board.is_open() {
            for (side, automaton) in [("left", &left), ("right", &right)] {
                let states = counted(automaton.minimal_dfa(self.limits)?.state_count(), "state");
                self.board.line("Minimal DFAs, then run side by side on the shortest words first", || {
                    format!("{side}: {states}")
                });
            }
        }
        let question = if combination == Combination::Difference { "subset" } else { "equal" };
        let side = |difference: &Difference| if difference.in_left { "left" } else { "right" };
        if self.console.is_json() {
            self.write_json(json!({question: witness.is_none(), "witness": witness.as_ref().map(|found| &found.word), "accepted_by": witness.as_ref().map(side)}))?;
        } else {
            self.console.steps(&self.board)?;
            self.console.page().line(&match &witness {
                None if question == "equal" => "equal".into(),
                None => "subset: the right accepts every word of the left".into(),
                Some(found) => format!(
                    "not {}: {} is accepted by the {} only",
                    if question == "equal" { "equal" } else { "a subset" },
                    described(&found.word),
                    side(found)
                ),
            })?;
        }
        Ok(witness.is_none().into())
    }
}
