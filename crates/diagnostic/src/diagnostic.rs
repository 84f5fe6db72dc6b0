//! One message about one place.

use crate::Span;

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The input is wrong.
    Error,
    /// The input is accepted, but may not be what was meant.
    Warning,
    /// A fact worth knowing.
    Note,
}

impl Severity {
    /// `error`, `warning` or `note`.
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        }
    }
}

/// How sure a fix is to be what the author meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certainty {
    /// No other reading is plausible, so a program may apply it.
    Sure,
    /// It is one reading of several, for a person to judge.
    Maybe,
}

/// A replacement of text: an insertion if the span is empty, a deletion if the text is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// What is replaced.
    pub span: Span,
    /// What replaces it.
    pub text: String,
}

impl Edit {
    /// Replaces `span` with `text`.
    pub fn new(span: Span, text: impl Into<String>) -> Edit {
        Edit { span, text: text.into() }
    }
}

/// What is wrong, where, and what would mend it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// The stable code that `pl0c explain` takes.
    pub code: &'static str,
    /// One line that says what is wrong.
    pub message: String,
    /// The place to underline.
    pub span: Span,
    /// Words beside the underline; may be empty.
    pub label: String,
    /// Other places that explain this one.
    pub related: Vec<(Span, String)>,
    /// Background, a sentence each.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: Option<String>,
    /// The edits that carry out the help, in text order; empty if it needs a person.
    pub fix: Vec<Edit>,
    /// How sure those edits are.
    pub certainty: Certainty,
    /// After "did you mean": the word as it is written, and as it may be meant.
    pub(crate) misspelling: Option<Box<[String; 2]>>,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(code: &'static str, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            code,
            message: message.into(),
            span,
            label: String::new(),
            related: Vec::new(),
            notes: Vec::new(),
            help: None,
            fix: Vec::new(),
            certainty: Certainty::Sure,
            misspelling: None,
        }
    }

    /// A warning at `span`.
    pub fn warning(code: &'static str, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, span, message) }
    }

    /// A remark that asks for no change.
    pub fn remark(code: &'static str, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Note, ..Diagnostic::error(code, span, message) }
    }

    /// The refusal of `what` for passing [`MAX_NESTING`](crate::MAX_NESTING) at `span`.
    pub fn too_deep(what: &str, span: Span) -> Diagnostic {
        let limit = crate::grouped(crate::MAX_NESTING);
        Diagnostic::error("E0003", span, format!("{what} is nested deeper than the limit of {limit} levels"))
    }

    /// The same about a text that starts `offset` bytes into a larger one.
    pub fn shifted(self, offset: usize) -> Diagnostic {
        self.relocated(|span| Span::new(span.start as usize + offset, span.end as usize + offset))
    }

    /// The same about another text, in which `place` finds each of its spans.
    pub fn relocated(mut self, place: impl Fn(Span) -> Span) -> Diagnostic {
        let others =
            self.related.iter_mut().map(|related| &mut related.0).chain(self.fix.iter_mut().map(|edit| &mut edit.span));
        others.chain([&mut self.span]).for_each(|span| *span = place(*span));
        self
    }

    /// Sets the words beside the underline.
    pub fn label(mut self, label: impl Into<String>) -> Diagnostic {
        self.label = label.into();
        self
    }

    /// Points at another place.
    pub fn related(mut self, span: Span, label: impl Into<String>) -> Diagnostic {
        self.related.push((span, label.into()));
        self
    }

    /// Adds background.
    pub fn note(mut self, note: impl Into<String>) -> Diagnostic {
        self.notes.push(note.into());
        self
    }

    /// Says what to do.
    pub fn help(mut self, help: impl Into<String>) -> Diagnostic {
        self.help = Some(help.into());
        self
    }

    /// Asks "did you mean" if one of `candidates` is spelt nearly as `word`.
    pub fn suggest<'a>(self, word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Diagnostic {
        match crate::nearest(word, candidates) {
            Some(meant) => self.did_you_mean(word, meant),
            None => self,
        }
    }

    /// Asks whether `word`, which is in the underlined text, should be `meant`.
    pub fn did_you_mean(mut self, word: &str, meant: &str) -> Diagnostic {
        self.misspelling = Some(Box::new([word.into(), meant.into()]));
        self.help(format!("did you mean {}?", crate::quoted(meant)))
    }

    /// The edit of `text` that answers "did you mean" with yes. It is too much of a guess to be the fix.
    pub fn respelling(&self, text: &str) -> Option<Edit> {
        let [word, meant] = self.misspelling.as_deref()?;
        let start = self.span.start as usize + text.get(self.span.range())?.find(word)?;
        Some(Edit::new(Span::new(start, start + word.len()), meant))
    }

    /// What an editor can offer to change in `text`: the fix, or else the respelling.
    pub fn offered_edits(&self, text: &str) -> Option<Vec<Edit>> {
        if self.fix.is_empty() { self.respelling(text).map(|edit| vec![edit]) } else { Some(self.fix.clone()) }
    }

    /// Says what to do, with the edits that do it.
    pub fn fix(mut self, help: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Diagnostic {
        self.fix = edits.into_iter().collect();
        self.help(help)
    }

    /// Makes the fix a mere suggestion, unless it `is_sure`.
    pub fn sure_if(mut self, is_sure: bool) -> Diagnostic {
        if !is_sure {
            self.certainty = Certainty::Maybe;
        }
        self
    }

    /// Whether it has a fix that a program may apply.
    pub fn has_sure_fix(&self) -> bool {
        !self.fix.is_empty() && self.certainty == Certainty::Sure
    }
}

impl std::fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{} at byte {}: {}", self.code, self.span.start, self.message)
    }
}

impl std::error::Error for Diagnostic {}
