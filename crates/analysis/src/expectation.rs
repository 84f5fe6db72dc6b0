//! Holding what a run prints against what it should print.
//!
//! Editors add and drop white space at the end of a line and empty lines at the end of a file, so neither counts.

use pl0c_diagnostic::{Cursor, Diagnostic, Span, counted, quoted};

/// The lines that a run should print, and how far it has come.
pub struct Expectation<'a> {
    /// The name of the file that it came from.
    name: &'a str,
    lines: Vec<&'a str>,
    printed: usize,
    difference: Option<Diagnostic>,
}

impl<'a> Expectation<'a> {
    /// For the `text` of the file called `name`.
    pub fn new(name: &'a str, text: &'a str) -> Expectation<'a> {
        let lines = Cursor::new(text.trim_end()).lines().map(|line| line.rest().trim_end());
        let lines = lines.filter(|_| !text.trim_end().is_empty()).collect();
        Expectation { name, lines, printed: 0, difference: None }
    }

    /// Takes the next line, which the statement at `span` printed.
    pub fn see(&mut self, line: &str, span: Span) {
        let (line, expected) = (line.trim_end(), self.lines.get(self.printed).copied());
        self.printed += 1;
        if self.difference.is_some() || line == expected.unwrap_or_default() {
            return;
        }
        let (number, name) = (self.printed, self.name);
        let message = match expected {
            Some(expected) => {
                let [line, expected] = contrast([line, expected]);
                format!("line {number} of the output is {line}, but `{name}` has {expected}")
            }
            None => {
                let length = counted(self.lines.len(), "line");
                format!("line {number} of the output is {}, but `{name}` ends after {length}", shown(line))
            }
        };
        self.difference = Some(Diagnostic::error("E0506", span, message).label("printed here"));
    }

    /// Whether a line so far was not the expected one.
    pub fn is_missed(&self) -> bool {
        self.difference.is_some()
    }

    /// Whether a line that has not ended yet is already too long to be the next one.
    pub fn is_outrun(&self, open_line: &str) -> bool {
        const MAX_TRAILING_BLANKS: usize = 4096;
        let expected = self.lines.get(self.printed).map_or(0, |line| line.len());
        open_line.len() > expected + MAX_TRAILING_BLANKS || open_line.trim_end().len() > expected
    }

    /// The first difference, once the run has ended at `end`.
    pub fn finish(self, end: Span) -> Option<Diagnostic> {
        let missing = self.lines.get(self.printed).map(|next| {
            let (length, name) = (counted(self.printed, "line"), self.name);
            let message = format!("the output ends after {length}, but `{name}` goes on with {}", shown(next));
            Diagnostic::error("E0506", end, message).label("the program ends here")
        });
        self.difference.or(missing)
    }
}

fn shown(line: &str) -> String {
    if line.is_empty() { "an empty line".into() } else { quoted(line) }
}

/// Long lines are shown from a little before where they part.
pub fn contrast(lines: [&str; 2]) -> [String; 2] {
    let alike = lines[0].chars().zip(lines[1].chars()).take_while(|(one, other)| one == other).count();
    lines.map(|line| {
        if alike < 30 {
            shown(line)
        } else {
            quoted(&String::from_iter("…".chars().chain(line.chars().skip(alike - 12))))
        }
    })
}
