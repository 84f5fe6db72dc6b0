//! `--run` and `--trace`: connecting the machine to standard input and output.

use super::ProgramArgs;
use crate::console::{Console, Settings};
use crate::render::{json, text::visible};
use pl0c_diagnostic::Diagnostic;
use pl0c_pcode::{Code, Frame, Host, Snapshot};
use std::io::{self, IsTerminal, Read, Write};

/// No integer is this long, so a longer word need not be read to its end.
const MAX_WORD: usize = 4096;
/// A line of the trace shows this many frames, and this many values of each.
const MAX_FRAMES: usize = 4;
const MAX_VALUES: usize = 24;

struct Streams<'a, 'c, const TRACES: bool> {
    code: &'a Code,
    console: &'a mut Console<'c>,
    lines: usize,
}

pub fn in_text(code: &Code, args: &ProgramArgs, console: &mut Console) -> io::Result<Option<Diagnostic>> {
    if !args.trace {
        return code.run(&mut Streams::<false> { code, console, lines: 0 }, args.max_steps);
    }
    writeln!(
        console.err,
        "address  instruction              stack, a frame as @base[static link, dynamic link, return address | values]"
    )?;
    code.run(&mut Streams::<true> { code, console, lines: 0 }, args.max_steps)
}

/// Writes the printed lines as a JSON list.
pub fn in_json(
    code: Option<&Code>,
    args: &ProgramArgs,
    out: &mut dyn Write,
    err: &mut dyn Write,
    settings: Settings,
) -> io::Result<Option<Diagnostic>> {
    out.write_all(b"[")?;
    let fault = code.map_or(Ok(None), |code| in_text(code, args, &mut Console { out, err, settings }))?;
    out.write_all(b"]").map(|()| fault)
}

impl<const TRACES: bool> Host for Streams<'_, '_, TRACES> {
    const TRACES: bool = TRACES;

    fn read_word(&mut self, variable: &str) -> io::Result<Option<String>> {
        // Whoever gives the input may be waiting for the output so far.
        self.console.flush()?;
        let stdin = io::stdin();
        if stdin.is_terminal() {
            write!(self.console.err, "{}? ", visible(variable))?;
            self.console.err.flush()?;
        }
        // Input that cannot be read has ended. Byte-order marks and UTF-16's zero bytes are what Windows pipes add.
        let bytes = stdin.lock().bytes().map_while(Result::ok).filter(|byte| !matches!(byte, 0xfe | 0xff));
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
                return Ok(
                    (!word.is_empty()).then(|| String::from_utf8_lossy(&word).trim_start_matches('\u{feff}').into())
                );
            }
        }
    }

    fn write_line(&mut self, line: &str) -> io::Result<()> {
        self.lines += 1;
        if self.console.is_json() {
            self.console.out.write_all(if self.lines > 1 { b"," } else { b"" })?;
            return json::value(self.console.out, &line.into());
        }
        if TRACES {
            self.console.err.flush()?;
        }
        for (place, piece) in line.split('\t').enumerate() {
            write!(self.console.out, "{}{}", if place > 0 { "\t" } else { "" }, visible(piece))?;
        }
        writeln!(self.console.out)?;
        if TRACES || self.console.settings.to_terminal { self.console.out.flush() } else { Ok(()) }
    }

    fn trace(&mut self, address: usize, stack: Snapshot) -> io::Result<()> {
        let mut frames: Vec<String> = stack.frames().take(MAX_FRAMES).map(frame_text).collect();
        frames.extend(stack.frames().nth(MAX_FRAMES).map(|_| "…".into()));
        frames.reverse();
        let instruction = format!("{} {}", self.code.instructions()[address], visible(self.code.comment(address)));
        writeln!(self.console.err, "{address:<8} {instruction:<24} {}", frames.join(" "))
    }
}

fn frame_text(Frame { base, static_link, dynamic_link, return_address, values, .. }: Frame) -> String {
    let shown = &values[values.len().saturating_sub(MAX_VALUES)..];
    let cut = if shown.len() < values.len() { " …" } else { "" };
    format!(
        "@{base}[SL {static_link}, DL {dynamic_link}, RA {return_address} |{cut}{}]",
        String::from_iter(shown.iter().map(|value| format!(" {value}")))
    )
}
