//! The diagnostics of one input, bounded so that millions of mistakes take no memory.

use crate::{Diagnostic, Severity};

/// Counts every diagnostic, and keeps the earliest few of each severity.
#[derive(Clone, Debug)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    limit: usize,
    counts: [usize; 3],
    /// For each severity, an offset before which the limit is already reached.
    horizons: [u32; 3],
}

impl Diagnostics {
    /// Keeps at most `limit` diagnostics of each severity.
    pub fn keeping(limit: usize) -> Diagnostics {
        Diagnostics { kept: Vec::new(), limit, counts: [0; 3], horizons: [u32::MAX; 3] }
    }

    /// Records a diagnostic.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.push_with(diagnostic.severity, diagnostic.span.start, || diagnostic);
    }

    /// Records a diagnostic at `offset`, and calls `make` only if it could be among those kept.
    pub fn push_with(&mut self, severity: Severity, offset: u32, make: impl FnOnce() -> Diagnostic) {
        self.counts[severity as usize] += 1;
        if offset < self.horizons[severity as usize] {
            self.kept.push(Diagnostic { severity, ..make() });
            if self.kept.len() > self.limit.saturating_mul(6) {
                self.trim();
            }
        }
    }

    /// Records the error of `result`, if it has one.
    pub fn record<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|diagnostic| self.push(diagnostic)).ok()
    }

    fn trim(&mut self) {
        self.kept.sort_by_key(|diagnostic| diagnostic.span.start);
        let mut seen = [0; 3];
        self.kept.retain(|diagnostic| {
            let severity = diagnostic.severity as usize;
            seen[severity] += 1;
            if seen[severity] == self.limit {
                self.horizons[severity] = diagnostic.span.start;
            }
            seen[severity] <= self.limit
        });
    }

    /// How many errors were recorded, kept or not.
    pub fn error_count(&self) -> usize {
        self.counts[Severity::Error as usize]
    }

    /// How many warnings were recorded, kept or not.
    pub fn warning_count(&self) -> usize {
        self.counts[Severity::Warning as usize]
    }

    /// The kept diagnostics, in text order.
    pub fn sorted(&mut self) -> &[Diagnostic] {
        self.trim();
        &self.kept
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Diagnostics {
        let mut only = Diagnostics::keeping(usize::MAX);
        only.push(diagnostic);
        only
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Span;

    #[test]
    fn keeps_the_earliest_whatever_the_order_of_arrival() {
        let mut found = Diagnostics::keeping(2);
        for offset in (10..100).chain([3]) {
            found.push(Diagnostic::error("E", Span::new(offset, offset), ""));
        }
        let offsets: Vec<u32> = found.sorted().iter().map(|kept| kept.span.start).collect();
        assert_eq!((offsets, found.error_count()), (vec![3, 10], 91));
    }
}
