//! What `pl0c FILE...` is to do. The flags are resolved into this once.

use crate::commands::shared::language::LanguageFlags;
use pl0c_analysis::course::Need;
use pl0c_analysis::program::Goal;
use pl0c_render::token_list::View;
use std::path::PathBuf;

pub struct Request {
    pub subject: Subject,
    pub task: Task,
    pub language: LanguageFlags,
}

pub enum Subject {
    /// Files and folders.
    Programs(Vec<PathBuf>),
    Expression(String),
}

pub enum Task {
    Report(Report),
    Fix { in_place: bool },
}

/// The parts to print, in this order.
pub struct Report {
    /// How far the parser must go for them. Without a goal the text is only scanned, so tokens may come in any order.
    pub goal: Option<Goal>,
    pub tokens: Option<View>,
    pub steps: bool,
    pub parse_tree: bool,
    pub tree: bool,
    pub symbols: bool,
    pub pcode: bool,
    pub run: Option<Run>,
}

impl Report {
    pub fn has_a_tree(&self) -> bool {
        self.tree || self.parse_tree
    }
}

pub struct Run {
    pub trace: bool,
    pub max_steps: Option<u64>,
    /// What each program reads, from its start. Without it, they share standard input.
    pub input: Option<PathBuf>,
    /// What each should print.
    pub expected: Option<PathBuf>,
}

impl Task {
    pub fn run(&self) -> Option<&Run> {
        match self {
            Task::Report(report) => report.run.as_ref(),
            Task::Fix { .. } => None,
        }
    }

    pub fn tokens(&self) -> Option<View> {
        match self {
            Task::Report(report) => report.tokens,
            Task::Fix { .. } => None,
        }
    }

    pub fn need(&self) -> Need {
        if matches!(self, Task::Report(Report { goal: None, .. })) { Need::Scanner } else { Need::Parser }
    }

    /// Whether the verdict is all that comes of it, which as text goes to standard error.
    pub fn gives_only_a_verdict(&self) -> bool {
        match self {
            Task::Report(report) => report.goal == Some(Goal::Check) && report.tokens.is_none() && !report.has_a_tree(),
            Task::Fix { in_place } => *in_place,
        }
    }
}
