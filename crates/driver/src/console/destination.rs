//! Where a command's results go, and what becomes of them when it fails or a pipe closes.
//!
//! Every command runs through [`Setup::run`], so none can empty a good file or hide a closed pipe.

use super::staged_file::StagedFile;
use super::streams::{Console, Settings};
use crate::input::{Reader, cause};
use anstream::AutoStream;
use encoding_rs::Encoding;
use pl0c_analysis::{Failure, Outcome, Status};
use pl0c_render::Format;
use same_file::Handle;
use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

/// What the options of every command say.
#[derive(Clone)]
pub struct Setup {
    pub output: Option<PathBuf>,
    pub format: Format,
    /// Whether `--format` was given.
    pub is_format_named: bool,
    /// Without a choice, a terminal gets colour.
    pub colour: Option<bool>,
    pub encoding: Option<&'static Encoding>,
    pub max_errors: usize,
    /// Whether the command rewrites files of its own accord.
    pub changes_files: bool,
}

/// A stream whose reader may go away. Work on files goes on without it; other work has then lost its purpose.
struct Pipe<W> {
    stream: W,
    is_optional: bool,
    is_closed: bool,
}

impl<W: Write> Pipe<W> {
    fn new(stream: W, is_optional: bool) -> Pipe<W> {
        Pipe { stream, is_optional, is_closed: false }
    }

    fn unless_closed<T>(&mut self, result: io::Result<T>, pretence: T) -> io::Result<T> {
        let is_closed = result.as_ref().is_err_and(|error| error.kind() == ErrorKind::BrokenPipe);
        self.is_closed |= is_closed;
        if is_closed && self.is_optional { Ok(pretence) } else { result }
    }
}

impl<W: Write> Write for Pipe<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.stream.write(bytes);
        self.unless_closed(written, bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let flushed = self.stream.flush();
        self.unless_closed(flushed, ())
    }
}

/// A file that gets `mark` before its content, unless it gets no content.
struct Marked {
    file: StagedFile,
    mark: &'static str,
}

impl Write for Marked {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.mark.is_empty() && self.file.is_empty()? {
            self.file.write_all(self.mark.as_bytes())?;
        }
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Whether `-o` with this path means standard output.
pub fn is_standard_output(path: &Path) -> bool {
    ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| path == Path::new(name))
}

/// The stream behind `path`, unless that is a file to be replaced.
fn open_stream(path: &Path, handle: Option<&Handle>) -> io::Result<Option<Box<dyn Write>>> {
    let is = |stream: io::Result<Handle>| stream.is_ok_and(|stream| Some(&stream) == handle);
    let is_descriptor = path
        .parent()
        .is_some_and(|folder| folder.ends_with("fd") && (folder.starts_with("/dev") || folder.starts_with("/proc")));
    Ok(if is(Handle::stdout()) {
        Some(Box::new(io::stdout()))
    } else if is(Handle::stderr()) {
        Some(Box::new(io::stderr()))
    } else if is_descriptor || (path.exists() && handle.is_none() && !path.is_file()) {
        Some(Box::new(File::options().append(true).open(path)?))
    } else {
        None
    })
}

/// Writes a whole file that a command has chosen itself. An old one stays unless that succeeds.
pub fn write_file(path: &Path, content: &[u8], console: &mut Console) -> Outcome<()> {
    if is_standard_output(path) {
        return Ok(match console.settings.to_terminal {
            true => console.write_file_text(&String::from_utf8_lossy(content)),
            false => console.out.write_all(content),
        }?);
    }
    let handle = path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let written = open_stream(path, handle.as_ref()).and_then(|stream| match stream {
        Some(mut stream) => stream.write_all(content),
        None => {
            drop(handle);
            let mut staged = StagedFile::create(path)?;
            staged.write_all(content).and_then(|()| staged.commit())
        }
    });
    written.map_err(|error| Failure::Usage(format!("cannot write `{}`: {}", path.display(), cause(&error))))
}

impl Setup {
    /// Runs `command`, delivers its results, and reports its failure if it has one.
    pub fn run(&self, command: impl FnOnce(&mut Console) -> Outcome) -> Status {
        // These pass everything on, except to a Windows console that would show the escapes of colours as text.
        let mut err = BufWriter::new(Pipe::new(AutoStream::always(io::stderr()), self.changes_files));
        let delivered = match &self.output {
            None => self.run_to_stream(Box::new(AutoStream::always(io::stdout().lock())), None, &mut err, command),
            Some(path) => self.run_to_path(path, &mut err, command),
        };
        match delivered.and_then(|status| err.flush().map(|()| status)) {
            Ok(status) if !err.get_ref().is_closed => status,
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                let target = self.output.as_ref().map_or("the output".into(), |path| format!("`{}`", path.display()));
                let failure = Failure::Usage(format!("cannot write {target}: {}", cause(&error)));
                // If even this cannot be printed, the exit code is all that is left.
                _ = self.console(&mut io::sink(), &mut err, None).report(failure);
                Status::NotDone
            }
            _ => Status::NotDone,
        }
    }

    fn run_to_path(
        &self,
        path: &Path,
        err: &mut BufWriter<Pipe<anstream::Stderr>>,
        command: impl FnOnce(&mut Console) -> Outcome,
    ) -> io::Result<Status> {
        let target = path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        if let Some(stream) = open_stream(path, target.as_ref())? {
            return self.run_to_stream(stream, target.as_ref(), err, command);
        }
        err.get_mut().is_optional = true;
        // Without a byte-order mark, Excel reads CSV in a legacy encoding.
        let mark = if self.format == Format::Csv { "\u{feff}" } else { "" };
        let mut out = BufWriter::with_capacity(1 << 16, Marked { file: StagedFile::create(path)?, mark });
        let mut console = self.console(&mut out, err, target.as_ref());
        let (status, is_complete) = match (command(&mut console), console.is_complete) {
            (Ok(status), is_complete) => (status, is_complete),
            (Err(failure), _) => {
                out.flush().and_then(|()| out.get_mut().file.clear())?;
                (self.console(&mut out, err, None).report(failure)?, false)
            }
        };
        // Windows replaces no file that is open.
        drop(target);
        let staged = out.into_inner()?.file;
        let has_result = status == Status::Yes || !staged.is_empty()?;
        if has_result && (is_complete || !staged.replaces_a_file()) {
            staged.commit()?;
        } else if staged.replaces_a_file() {
            staged.copy_to(&mut io::stdout())?;
            let note = format!("`{}` is left as it was, since there is no complete result", path.display());
            self.console(&mut io::stdout(), err, None).note(&note)?;
        }
        Ok(status)
    }

    fn run_to_stream(
        &self,
        stream: Box<dyn Write>,
        target: Option<&Handle>,
        err: &mut dyn Write,
        command: impl FnOnce(&mut Console) -> Outcome,
    ) -> io::Result<Status> {
        let mut out = BufWriter::with_capacity(1 << 16, Pipe::new(stream, self.changes_files));
        let mut console = self.console(&mut out, err, target);
        let status = command(&mut console).or_else(|failure| console.report(failure))?;
        out.flush()?;
        Ok(if out.get_ref().is_closed { Status::NotDone } else { status })
    }

    fn console<'a>(&self, out: &'a mut dyn Write, err: &'a mut dyn Write, target: Option<&'a Handle>) -> Console<'a> {
        let allows_colour = || {
            std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
        };
        let colours = |is_terminal: bool| self.colour.unwrap_or_else(|| is_terminal && allows_colour());
        let to_terminal = self.output.is_none() && io::stdout().is_terminal();
        let settings = Settings {
            format: self.format,
            to_terminal,
            colour_out: colours(to_terminal),
            colour_err: colours(io::stderr().is_terminal()),
            max_errors: self.max_errors,
        };
        Console::new(out, err, settings, Reader { encoding: self.encoding, target, ..Reader::default() })
    }
}
