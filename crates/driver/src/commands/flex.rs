//! `pl0c flex`

use crate::console::{Console, are_one_file, write_file};
use crate::input::Reader;
use pl0c_analysis::{Failure, Files, Outcome, Status};
use pl0c_diagnostic::Diagnostics;
use pl0c_scanner_gen::{FlexFile, FlexOptions, Limits};
use pl0c_source::Source;
use same_file::Handle;
use std::path::{Path, PathBuf};

pub struct Task {
    pub file: PathBuf,
    pub options: FlexOptions,
    pub limits: Limits,
}

pub fn run(Task { file, mut options, limits }: Task, console: &mut Console) -> Outcome {
    let source = console.read(&file, true)?;
    options.legacy_bytes = source.legacy_bytes();
    let mut diagnostics = console.new_diagnostics();
    let Some(flex) = FlexFile::read(&source.text, &options, &mut diagnostics) else {
        return Err(refusal(source, diagnostics));
    };
    let report = || flex.backup_output().map(|path| flex.to_backup_report(limits).map(|text| (path, text))).transpose();
    let (code, report) = match flex.to_c(&source.name, limits, &mut diagnostics).and_then(|code| Ok((code, report()?)))
    {
        Ok(texts) => texts,
        Err(limit) => return Err(Failure::input(source, limit, Status::NotDone)),
    };
    if flex.wants_warnings() {
        console.show_diagnostics(&source, &mut diagnostics)?;
    }
    let (output, is_stdout) = flex.output();
    let header = flex.header_output().map(|path| (path, flex.to_header(&source.name)));
    let files = Vec::from_iter([(if is_stdout { "-" } else { &output }, code)].into_iter().chain(header).chain(report));
    for (path, _) in files.iter().filter(|(path, _)| Path::new(path).is_file()) {
        let target = Handle::from_path(path).ok();
        if (Reader { target: target.as_ref(), ..console.reader }).keep_safe(&file).is_err() {
            return Err(Failure::Usage(format!("the output would replace `{path}`, which is being read")));
        }
    }
    for (place, (path, _)) in files.iter().enumerate() {
        if files[..place].iter().any(|(earlier, _)| are_one_file(Path::new(earlier), Path::new(path))) {
            return Err(Failure::Usage(format!("the scanner, its header and its report cannot share `{path}`")));
        }
    }
    // The user's strings must reach the compiler as the bytes that they were.
    files.iter().try_for_each(|(path, text)| write_file(Path::new(path), &source.bytes_of(text), console))?;
    Ok(Status::Yes)
}

/// An option that came from the command line has no place in the file.
fn refusal(source: Source, mut diagnostics: Diagnostics) -> Failure {
    let is_flag = |own: &&pl0c_diagnostic::Diagnostic| own.span == Default::default() && !source.text.is_empty();
    match diagnostics.sorted().iter().find(is_flag) {
        Some(flag) => {
            Failure::Usage([flag.message.clone()].into_iter().chain(flag.help.clone()).collect::<Vec<_>>().join("; "))
        }
        None => Failure::input(source, diagnostics, Status::No),
    }
}
