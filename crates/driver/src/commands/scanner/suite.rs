//! `pl0c scanner tests`

use crate::console::{Console, interrupts};
use crate::input::cause;
use pl0c_analysis::config::Config;
use pl0c_analysis::course::{Course, Loader, Need};
use pl0c_analysis::definitions::Loaded;
use pl0c_analysis::tokenizer::Tokenizer;
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_diagnostic::{counted, grouped};
use pl0c_scanner_gen::{Limits, SuiteOptions, generate, test_suite};
use pl0c_source::Source;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub struct Tests {
    pub folder: PathBuf,
    pub unicode: bool,
}

pub fn run(loaded: Loaded, config: &Config, tests: &Tests, limits: Limits, console: &mut Console) -> Outcome {
    let tables = generate(&loaded.definitions, limits).map_err(|refusal| loaded.too_large(refusal))?.tables;
    let course = Loader::within(limits).load(config, Need::Scanner, console)?;
    let mut options = SuiteOptions::default();
    (options.mode, options.unicode, options.limits) = (first_mode(&course, ""), tests.unicode, limits);
    let suite = test_suite(&loaded.definitions, &tables, options, |text| has_error(&course, &settled(&course, text)));
    let suite = suite.map_err(|refusal| loaded.too_large(refusal))?;

    let extension = config.extensions.iter().flatten().next().map_or("pl0", String::as_str);
    let (mut written, mut faulty, mut others) = (0, 0, Vec::new());
    for file in &suite {
        let text = settled(&course, &file.text);
        let is_faulty = has_error(&course, &text);
        let path = tests.folder.join(if is_faulty { "errors" } else { "" }).join(format!("{}.{extension}", file.name));
        match create(&path, &text) {
            Ok(()) => (written, faulty) = (written + 1, faulty + usize::from(is_faulty)),
            Err(_) if path.symlink_metadata().is_ok() => {
                let is_same = path.is_file() && fs::read(&path).is_ok_and(|old| old == text.as_bytes());
                others.extend((!is_same).then_some(path));
            }
            Err(error) => return Err(Failure::Usage(format!("cannot write `{}`: {}", path.display(), cause(&error)))),
        }
    }
    if let Some(first) = others.first() {
        let count = counted(others.len(), "file");
        console
            .note(&format!("{count} of other content had a test's name and stayed, such as `{}`", first.display()))?;
    }
    let kept = match suite.len() - written {
        0 => String::new(),
        count => format!("; {} there already", grouped(count)),
    };
    let totals = format!("{} written, {} of them to `errors`{kept}", counted(written, "file"), grouped(faulty));
    console.page().line(&totals)?;
    Ok(Status::Yes)
}

fn first_mode(course: &Course, text: &str) -> u32 {
    if let Tokenizer::Pl0(language) = course.tokenizer() { language.tokens(text).first_mode() } else { 0 }
}

/// In PL/0 the first `#` of a file decides what all of them mean. The suite is for one meaning, which a line settles.
fn settled(course: &Course, text: &str) -> String {
    let lead = if first_mode(course, text) == first_mode(course, "") { "" } else { "a # a\n" };
    [lead, text].concat()
}

fn has_error(course: &Course, text: &str) -> bool {
    let (tokenizer, mut is_unmatched) = (course.tokenizer(), false);
    let found = tokenizer
        .check(&Source::new("", text), course.new_diagnostics(), |kind, _| is_unmatched |= tokenizer.is_error(kind));
    is_unmatched || found.error_count() > 0
}

/// Fails if the file is there.
fn create(path: &Path, text: &str) -> io::Result<()> {
    path.parent().into_iter().try_for_each(fs::create_dir_all)?;
    interrupts::deferred(|| {
        File::create_new(path)?.write_all(text.as_bytes()).inspect_err(|_| _ = fs::remove_file(path))
    })
}
