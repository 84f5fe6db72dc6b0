//! The forms of the extended language. The parser reads them at every level, and notes each here.
//! Below that level, each feature that was met gets one error, at its first use.

use crate::recovery::Doubts;
use pl0c_diagnostic::{Diagnostic, Diagnostics, Edit, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Feature {
    Parameters,
    Header,
    Functions,
    Arrays,
    Types,
    Logic,
    DoubleEquals,
    Reals,
    Updates,
    DoWhile,
    Case,
    Div,
}

impl Feature {
    /// Its code, and what to write without it.
    fn refusal(self) -> (&'static str, &'static str) {
        match self {
            Feature::Parameters => ("E0401", "pass values in variables of an enclosing block"),
            Feature::Header => ("E0401", "leave the parentheses out"),
            Feature::Functions => ("E0402", "leave the result in a variable of an enclosing block"),
            Feature::Arrays => ("E0403", "declare one variable for each value"),
            Feature::Types => ("E0404", "use integers, declared as in `var x, y;`"),
            Feature::Logic => ("E0405", "nest one `if` in another, or use the opposite comparison"),
            Feature::DoubleEquals => ("E0406", "write `=`"),
            Feature::Reals => ("E0407", "use whole numbers, scaled if need be"),
            Feature::Updates => ("E0408", "write the assignment out, as in `x := x + 1`"),
            Feature::DoWhile => ("E0409", "write `repeat ... until` with the opposite condition"),
            Feature::Case => ("E0411", "write a chain of `if ... else if`"),
            Feature::Div => ("E0412", "write `/`"),
        }
    }
}

/// So many uses of a feature are kept, of which the first that no syntax error puts in doubt is reported.
const USES_KEPT: usize = 16;

#[derive(Debug)]
struct Uses {
    feature: Feature,
    /// Each with what stands there.
    places: Vec<(Span, String)>,
    /// The one error gets the fixes of all.
    fixes: Vec<Edit>,
}

#[derive(Debug, Default)]
pub(crate) struct Features(Vec<Uses>);

impl Features {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.0.iter().any(|uses| uses.feature == feature)
    }

    /// Notes a use of `feature`, where `what` stands.
    pub fn refuse(&mut self, feature: Feature, span: Span, what: &str, fix: Vec<Edit>) {
        if !self.has(feature) {
            self.0.push(Uses { feature, places: Vec::new(), fixes: Vec::new() });
        }
        for uses in self.0.iter_mut().filter(|uses| uses.feature == feature) {
            uses.fixes.extend_from_slice(&fix);
            if uses.places.len() < USES_KEPT || span < uses.places[0].0 {
                uses.places.insert(uses.places.partition_point(|own| own.0 < span), (span, what.into()));
                uses.places.truncate(USES_KEPT);
            }
        }
    }

    /// A use among the wreckage of another error is more likely a part of that than meant.
    pub fn report(self, doubts: &Doubts, diagnostics: &mut Diagnostics) {
        let has_errors = diagnostics.error_count() > 0;
        for Uses { feature, places, fixes } in self.0 {
            let Some((span, what)) = places.into_iter().find(|own| !has_errors || !doubts.cover(own.0)) else {
                continue;
            };
            let (code, otherwise) = feature.refusal();
            let refusal = Diagnostic::error(code, span, format!("this level of PL/0 has no {what}"))
                .sure_if(fixes.iter().all(|edit| !doubts.cover(edit.span)));
            diagnostics.push(refusal.fix(format!("allow it with `--std extended`, or {otherwise}"), fixes));
        }
    }
}
