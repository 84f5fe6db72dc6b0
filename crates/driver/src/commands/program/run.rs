//! `--run` and `--trace`: connecting the machine to its input and output.

use super::job::Job;
use super::request::Run;
use crate::console::Console;
use pl0c_analysis::expectation::Expectation;
use pl0c_diagnostic::{Diagnostic, Diagnostics, Span};
use pl0c_pcode::{Code, Host, Snapshot};
use pl0c_render::program::trace;
use pl0c_render::text::visible;
use pl0c_render::{Format, json};
use std::io::{self, BufRead, IsTerminal, Read};

/// No integer is this long, so a longer word need not be read to its end.
const MAX_WORD: usize = 4096;

struct Streams<'a, 'c, const TRACES: bool> {
    code: &'a Code,
    console: &'a mut Console<'c>,
    input: Box<dyn BufRead + 'a>,
    prompts: bool,
    has_run_dry: bool,
    expectation: Option<Expectation<'a>>,
    lines: usize,
    /// What `write` has printed of a line that has not ended yet, and the last statement that added to it.
    open_line: (String, Span),
}

/// Runs `code`, and adds what went wrong to `diagnostics`. Returns whether the program came to its end.
///
/// In JSON the printed lines are the items of a list, and in CSV they are dropped.
pub fn execute(
    job: &Job,
    run: &Run,
    code: &Code,
    diagnostics: &mut Diagnostics,
    console: &mut Console,
) -> io::Result<bool> {
    let ending = if run.trace {
        writeln!(console.err, "{}", trace::HEADER)?;
        Streams::<true>::run(job, run, code, console)?
    } else {
        Streams::<false>::run(job, run, code, console)?
    };
    diagnostics.record(ending.verdict);
    Ok(ending.is_complete)
}

struct Ending {
    /// The run-time error, or the first difference from the expected output.
    verdict: Result<(), Diagnostic>,
    is_complete: bool,
}

impl<'a, 'c, const TRACES: bool> Streams<'a, 'c, TRACES> {
    fn run(job: &'a Job, run: &Run, code: &'a Code, console: &'a mut Console<'c>) -> io::Result<Ending> {
        let input: Box<dyn BufRead> = match &job.input {
            Some(input) => Box::new(input.text.as_bytes()),
            None => Box::new(io::stdin().lock()),
        };
        let prompts = job.input.is_none() && io::stdin().is_terminal();
        let expectation = job.expected.as_ref().map(|expected| Expectation::new(&expected.name, &expected.text));
        let mut streams = Self {
            code,
            console,
            input,
            prompts,
            has_run_dry: false,
            expectation,
            lines: 0,
            open_line: Default::default(),
        };
        let fault = code.run(&mut streams, run.max_steps)?;
        let is_complete = !streams.has_seen_enough();
        if !streams.open_line.0.is_empty() {
            streams.end_line(streams.open_line.1)?;
        }
        let Some(mut fault) = fault else {
            let end = code.span(code.instructions().len() - 1);
            let difference = streams.expectation.and_then(|expectation| expectation.finish(end));
            return Ok(Ending { verdict: difference.map_or(Ok(()), Err), is_complete });
        };
        if streams.has_run_dry && job.several && job.input.is_none() {
            fault = fault.help("the programs take turns at standard input; `--input FILE` gives each the same");
        }
        Ok(Ending { verdict: Err(fault), is_complete: false })
    }

    /// Hands the open line to those who want whole lines. As text, it was printed already.
    fn end_line(&mut self, statement: Span) -> io::Result<()> {
        let line = std::mem::take(&mut self.open_line.0);
        self.expectation.iter_mut().for_each(|expectation| expectation.see(&line, statement));
        self.lines += 1;
        if self.console.format() == Format::Json {
            self.console.out.write_all(if self.lines > 1 { b"," } else { b"" })?;
            json::value(self.console.out, &line.into())?;
        }
        Ok(())
    }

    /// Adds `text` to the open line. As text it is printed at once, with `end` after it.
    fn print(&mut self, text: &str, end: &str) -> io::Result<()> {
        if self.expectation.is_some() || self.console.format() == Format::Json {
            self.open_line.0 += text;
        }
        match self.console.format() {
            Format::Csv | Format::Json => return Ok(()),
            _ if TRACES => self.console.err.flush()?,
            _ => {}
        }
        for (place, piece) in text.split('\t').enumerate() {
            write!(self.console.out, "{}{}", if place > 0 { "\t" } else { "" }, visible(piece))?;
        }
        self.console.out.write_all(end.as_bytes())?;
        if TRACES || self.console.settings.to_terminal { self.console.out.flush() } else { Ok(()) }
    }
}

impl<const TRACES: bool> Host for Streams<'_, '_, TRACES> {
    const TRACES: bool = TRACES;

    fn read_word(&mut self, variable: &str) -> io::Result<Option<String>> {
        // Whoever gives the input may be waiting for the output so far.
        self.console.flush()?;
        if self.prompts {
            write!(self.console.err, "{}? ", visible(variable))?;
            self.console.err.flush()?;
        }
        let word = next_word(&mut self.input);
        self.has_run_dry = word.is_none();
        Ok(word)
    }

    fn write_line_from(&mut self, line: &str, statement: Span) -> io::Result<()> {
        self.print(line, "\n")?;
        self.end_line(statement)
    }

    fn write_line(&mut self, line: &str) -> io::Result<()> {
        self.write_line_from(line, Span::default())
    }

    fn write_inline(&mut self, text: &str, statement: Span) -> io::Result<()> {
        self.open_line.1 = statement;
        self.print(text, "")
    }

    fn has_seen_enough(&self) -> bool {
        self.expectation
            .as_ref()
            .is_some_and(|expectation| expectation.is_missed() || expectation.is_outrun(&self.open_line.0))
    }

    fn trace(&mut self, address: usize, stack: Snapshot) -> io::Result<()> {
        writeln!(self.console.err, "{}", trace::line(self.code, address, stack))
    }
}

/// Input that cannot be read has ended. Byte-order marks and UTF-16's zero bytes are what Windows pipes add.
fn next_word(input: &mut impl BufRead) -> Option<String> {
    let bytes = input.bytes().map_while(Result::ok).filter(|byte| !matches!(byte, 0xfe | 0xff));
    let is_space = |byte: &u8| byte.is_ascii_whitespace() || matches!(byte, 0x0b | 0x1a);
    let mut zeros = 0;
    let mut bytes = bytes
        .take_while(|&byte| {
            zeros = if byte == 0 { zeros + 1 } else { 0 };
            zeros < 4
        })
        .filter(|&byte| byte != 0);
    loop {
        let word: Vec<u8> =
            bytes.by_ref().skip_while(is_space).take_while(|byte| !is_space(byte)).take(MAX_WORD).collect();
        if word != "\u{feff}".as_bytes() {
            return (!word.is_empty()).then(|| String::from_utf8_lossy(&word).trim_start_matches('\u{feff}').into());
        }
    }
}
