//! From the template of a command to its arguments, and running it on the texts.

use crate::catalogue::{Holds, Values};
use crate::work::Work;
use pl0c::Remarks;
use pl0c_diagnostic::grouped;
use std::io::{self, Write};

/// A browser takes seconds to lay out more.
pub const MAX_OUTPUT: usize = 2_000_000;
pub const MAX_RUN_OUTPUT: usize = 200_000;

#[derive(Default)]
pub struct Command {
    arguments: Vec<String>,
    /// The name of the file that is its standard input.
    input: Option<String>,
}

impl Command {
    /// Fills in a `template`, or says which text it lacks. Its words are arguments, except for these:
    ///
    /// - `{id}` is the name of a text, `{id}...` its lines, and `< {id}` makes it standard input;
    /// - `[id]` is the words of a setting, or `--lexer` with token definitions if there are any.
    pub fn of(template: &str, work: &Work) -> Result<Command, String> {
        let mut command = Command::default();
        let (template, input) = template.split_once(" < ").unwrap_or((template, ""));
        command.add(input, work)?;
        command.input = command.arguments.pop();
        command.add(template, work).map(|()| command)
    }

    fn add(&mut self, template: &str, work: &Work) -> Result<(), String> {
        for word in template.split_whitespace() {
            let id = word.trim_matches(['{', '}', '[', ']', '.']);
            if word.starts_with('[') {
                self.add_setting(id, work)?;
            } else if word.starts_with('{') {
                let name = work.file(id).map(|source| source.name.clone());
                let words = if word.ends_with("...") { work.lines(id) } else { Vec::from_iter(name) };
                if words.is_empty() {
                    let title = work.tab.texts.iter().find(|text| text.id == id).map_or(id, |text| text.title);
                    return Err(format!("This needs something under “{title}”."));
                }
                self.arguments.extend(words);
            } else {
                self.arguments.push(word.into());
            }
        }
        Ok(())
    }

    fn add_setting(&mut self, id: &str, work: &Work) -> Result<(), String> {
        let value = work.field(id);
        match work.tab.options.iter().find(|setting| setting.id == id).map(|setting| &setting.values) {
            Some(Values::OneOf(all)) => {
                return self.add(all.iter().find(|own| own.0 == value).unwrap_or(&all[0]).2, work);
            }
            // In one word with its flag, no value can be taken for another flag.
            Some(Values::AfterFlag(flag)) => {
                self.arguments.extend((!value.is_empty()).then(|| format!("{flag}={value}")))
            }
            None => {
                let definitions =
                    work.files.iter().filter(|(text, _)| text.id == id && text.holds == Holds::Definitions);
                self.arguments.extend(definitions.flat_map(|(_, source)| ["--lexer".into(), source.name.clone()]));
            }
        }
        Ok(())
    }

    /// As it is typed in a shell.
    pub fn line(&self) -> String {
        let input = self.input.as_ref().map_or(String::new(), |name| format!(" < {name}"));
        format!("pl0c {}{input}", shell_words::join(&self.arguments))
    }

    /// Runs it after `more` flags. Diagnostics about standard input get the name of its file.
    pub fn run(&self, work: &Work, more: &[&str], out: &mut dyn Write) -> Remarks {
        let mut texts = Vec::from_iter(work.files.iter().map(|(_, source)| (&*source.name, &*source.text)));
        let input = texts.iter().find(|(name, _)| Some(*name) == self.input.as_deref()).copied();
        texts.extend(input.map(|(_, text)| ("-", text)));
        let arguments = Vec::from_iter(more.iter().copied().chain(self.arguments.iter().map(String::as_str)));
        let mut remarks = pl0c::run_in_memory(&arguments, &texts, out);
        for (source, _) in remarks.diagnostics.iter_mut().filter(|(source, _)| source.name == "<stdin>") {
            source.name = self.input.clone().unwrap_or_default();
        }
        remarks
    }
}

/// A writer that fails once it has been given too much.
pub struct Limited<'a> {
    out: &'a mut dyn Write,
    limit: usize,
    written: usize,
}

impl<'a> Limited<'a> {
    pub fn new(out: &'a mut dyn Write, limit: usize) -> Limited<'a> {
        Limited { out, limit, written: 0 }
    }
}

impl Write for Limited<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.written = self.written.saturating_add(bytes.len());
        if self.written > self.limit {
            let limit = grouped(self.limit);
            let why = format!("the output passes the playground's limit of {limit} bytes; the command line has none");
            return Err(io::Error::other(why));
        }
        self.out.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
