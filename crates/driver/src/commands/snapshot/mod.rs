//! `pl0c snapshot`: holding each program to the `.snap` file beside it.

mod take;

use super::shared::courses::Courses;
use super::shared::in_order::{Effect, each_file};
use super::shared::language::LanguageFlags;
use crate::console::{Console, write_file};
use crate::input::snapshot::{Contents, Snapshot};
use crate::input::{MAX_FILE_SIZE, Reader, is_stdin};
use pl0c_analysis::course::Need;
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_diagnostic::{counted, grouped};
use pl0c_render::{Format, Page, diff};
use pl0c_source::has_extension;
use serde_json::json;
use std::collections::{HashMap, HashSet};
use std::io;
use std::path::{Path, PathBuf};

const EXTENSION: &str = "snap";

pub struct Request {
    pub paths: Vec<PathBuf>,
    pub language: LanguageFlags,
    pub update: bool,
    /// What the flags ask for. With neither tokens nor tree, they leave that open.
    pub asked: Contents,
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Same,
    Differs,
    Missing,
    Written,
    /// The program, its settings or its snapshot could not be used.
    Unreadable,
}

impl Verdict {
    fn name(self) -> &'static str {
        ["same", "differs", "missing", "written", "unreadable"][self as usize]
    }

    fn status(self) -> Status {
        match self {
            Verdict::Same | Verdict::Written => Status::Yes,
            Verdict::Differs | Verdict::Missing => Status::No,
            Verdict::Unreadable => Status::NotDone,
        }
    }
}

pub fn run(request: &Request, console: &mut Console) -> Outcome {
    let listing = request.language.list(&request.paths, console)?;
    let paths = snapshot_paths(&listing.files)?;
    let taken: HashSet<&PathBuf> = paths.values().collect();
    let orphans = Vec::from_iter(
        listing.passed_over.iter().filter(|path| has_extension(path, &[EXTENSION]) && !taken.contains(path)),
    );
    console.settings.max_errors = take::MAX_DIAGNOSTICS;
    let need = if request.asked.tree { Need::Parser } else { Need::Scanner };
    let courses = Courses::load(&request.language, &listing.files, need, console)?;
    let effect = if request.update { Effect::Writes } else { Effect::None };
    let verdicts = each_file(&listing.files, effect, console, |program, console| {
        request
            .hold(program, &paths[program], &courses, console)
            .or_else(|failure| console.report(failure).map(|_| Verdict::Unreadable))
    })?;
    for orphan in &orphans {
        match console.is_json() {
            true => {
                console.json(&json!({"file": null, "snapshot": orphan.display().to_string(), "verdict": "orphan"}))?
            }
            false => console.note(&format!("`{}` has no program", orphan.display()))?,
        }
    }
    request.write_totals(&verdicts, orphans.len(), console)?;
    Ok(verdicts.iter().map(|verdict| verdict.status()).max().unwrap_or(Status::Yes))
}

/// The path of each program's snapshot. If two would share one, those that do not end in `.pl0` keep their extension.
fn snapshot_paths(programs: &[PathBuf]) -> Outcome<HashMap<&Path, PathBuf>> {
    if let Some(unfit) = programs.iter().find(|path| is_stdin(path) || has_extension(path, &[EXTENSION])) {
        return Err(Failure::Usage(format!("`{}` can have no snapshot beside it; give a folder", unfit.display())));
    }
    let mut sharers: HashMap<PathBuf, HashSet<&PathBuf>> = HashMap::new();
    programs
        .iter()
        .for_each(|program| _ = sharers.entry(program.with_extension(EXTENSION)).or_default().insert(program));
    let path_of = |program: &Path| {
        let (short, long) =
            (program.with_extension(EXTENSION), [program.as_os_str(), EXTENSION.as_ref()].join(".".as_ref()));
        let is_usual = program.extension().is_some_and(|own| own == "pl0");
        if is_usual || (sharers[&short].len() == 1 && !program.with_extension("pl0").exists()) {
            short
        } else {
            long.into()
        }
    };
    Ok(programs.iter().map(|program| (program.as_path(), path_of(program))).collect())
}

fn read_stored(path: &Path, console: &Console) -> Outcome<Option<Snapshot>> {
    if !path.exists() {
        return Ok(None);
    }
    let source = Reader { encoding: None, ..console.reader }.read(path)?;
    match Snapshot::read(&source.text) {
        Ok(stored) => Ok(Some(stored)),
        Err(_) if source.text.trim().is_empty() => Ok(None),
        Err(error) => Err(Failure::input(source, error, Status::NotDone)),
    }
}

impl Request {
    fn hold(&self, program: &Path, path: &Path, courses: &Courses, console: &mut Console) -> Outcome<Verdict> {
        let course = courses.of(program)?;
        let source = console.reader.read_for(course.tokenizer(), course, program)?;
        let mut stored = read_stored(path, console)?;
        // A check goes by the snapshot for whatever the flags leave open. An update writes what they say.
        let model = stored.as_ref().filter(|_| !self.update);
        let mut contents = self.asked;
        if !contents.tokens && !contents.tree {
            contents.tokens = model.is_none_or(|stored| stored.contents.tokens);
            contents.tree = model.is_none_or(|stored| stored.contents.tree)
                && (course.language().is_some() || course.front_end().is_some());
            contents.tokens |= !contents.tree;
        }
        contents.messages |= model.is_some_and(|stored| stored.contents.messages);
        let newest_lint = model.map_or(take::newest_lint(), |stored| &stored.newest_lint);
        let mut fresh = take::take(course, &source, contents, newest_lint)?;
        if let Some(stored) = stored.as_mut().filter(|_| !self.update && (self.asked.tokens || self.asked.tree)) {
            narrow(stored, &mut fresh);
        }

        let verdict = match &stored {
            Some(stored) if *stored == fresh => Verdict::Same,
            _ if self.update => store(&fresh, path, console).map(|()| Verdict::Written)?,
            Some(_) => Verdict::Differs,
            None => Verdict::Missing,
        };
        show(verdict, &source.name, &path.display().to_string(), stored.as_ref(), &fresh, console)?;
        Ok(verdict)
    }

    fn write_totals(&self, verdicts: &[Verdict], orphans: usize, console: &mut Console) -> io::Result<()> {
        let count = |wanted: Verdict| verdicts.iter().filter(|&&verdict| verdict == wanted).count();
        let [same, differs, missing, written] = [Verdict::Same, Verdict::Differs, Verdict::Missing, Verdict::Written]
            .map(|verdict| grouped(count(verdict)));
        let mut totals = match self.update {
            true => format!("{written} written, {same} unchanged"),
            false => format!("{same} passed, {differs} changed, {missing} missing"),
        };
        if count(Verdict::Unreadable) > 0 {
            totals += &format!(", {} not done", grouped(count(Verdict::Unreadable)));
        }
        if orphans > 0 {
            totals += &format!(", {} without a program", counted(orphans, "snapshot"));
        }
        if count(Verdict::Differs) + count(Verdict::Missing) > 0 {
            totals += "; if that is right, add `--update`";
        }
        console.out.flush()?;
        writeln!(console.err, "{totals}")
    }
}

/// Leaves out of the comparison what `fresh` was not asked to hold.
fn narrow(stored: &mut Snapshot, fresh: &mut Snapshot) {
    if stored.contents.tokens && !fresh.contents.tokens {
        (stored.contents.tokens, stored.tokens) = (false, String::new());
    }
    if stored.contents.tree && !fresh.contents.tree {
        (stored.contents.tree, stored.tree) = (false, String::new());
        // The stored diagnostics are the parser's, and the fresh ones only the lexer's.
        fresh.diagnostics.clone_from(&stored.diagnostics);
    }
}

fn store(snapshot: &Snapshot, path: &Path, console: &mut Console) -> Outcome<()> {
    let text = snapshot.to_string();
    if text.len() as u64 > MAX_FILE_SIZE {
        return Err(Failure::Usage(format!("`{}` would pass the limit of 256 MiB", path.display())));
    }
    write_file(path, text.as_bytes(), console)
}

fn show(
    verdict: Verdict,
    program: &str,
    path: &str,
    stored: Option<&Snapshot>,
    fresh: &Snapshot,
    console: &mut Console,
) -> io::Result<()> {
    let write_diff = |page: &mut Page| match stored.filter(|_| verdict == Verdict::Differs) {
        Some(stored) => diff::write(page, (path, &stored.to_string()), (program, &fresh.to_string())),
        None => Ok(()),
    };
    if console.is_json() {
        let mut diff = Vec::new();
        write_diff(&mut Page::plain(&mut diff, Format::Text))?;
        let (ok, diff) = (verdict.status() == Status::Yes, String::from_utf8_lossy(&diff));
        return console
            .json(&json!({"file": program, "snapshot": path, "ok": ok, "verdict": verdict.name(), "diff": diff}));
    }
    match (verdict, stored) {
        (Verdict::Missing, _) => console.page().line(&format!("`{program}` has no snapshot")),
        (Verdict::Written, Some(old)) if old.contents != fresh.contents => {
            console.note(&format!("`{path}` held {}, and now holds {}", old.contents, fresh.contents))
        }
        _ => write_diff(&mut console.page()),
    }
}
