//! What `--steps` shows: titled tables and lines, as a teacher would write them on the board.

use crate::page::Page;
use crate::table;
use pl0c_analysis::{Failure, Outcome};
use pl0c_grammar::{Grammar, Symbol};
use serde_json::{Value, json};

const MAX_BYTES: usize = 4 << 20;

struct Section {
    title: String,
    /// Empty for a section of lines, each of which is then a row of one cell.
    columns: Vec<String>,
    rows: Vec<Vec<String>>,
}

/// A board that is not wanted takes nothing, so callers need not ask.
pub struct Board {
    is_wanted: bool,
    sections: Vec<Section>,
    bytes: usize,
}

impl Board {
    /// An empty board.
    pub fn new(is_wanted: bool) -> Board {
        Board { is_wanted, sections: Vec::new(), bytes: 0 }
    }

    /// Whether it is worth preparing something to write.
    pub fn is_open(&self) -> bool {
        self.is_wanted && self.bytes <= MAX_BYTES
    }

    /// Starts a table, to which [`Board::row`] adds.
    pub fn table(&mut self, title: &str, columns: impl IntoIterator<Item = impl ToString>) {
        if self.is_open() {
            self.sections.push(Section {
                title: title.into(),
                columns: columns.into_iter().map(|column| column.to_string()).collect(),
                rows: Vec::new(),
            });
        }
    }

    /// Adds a row to the last table.
    pub fn row(&mut self, cells: impl FnOnce() -> Vec<String>) {
        let is_open = self.is_open();
        if let Some(section) = self.sections.last_mut().filter(|_| is_open) {
            let cells = cells();
            self.bytes += cells.iter().map(|cell| cell.len() + 2).sum::<usize>();
            section.rows.push(cells);
        }
    }

    /// Adds a line under `title`, which starts a section unless it is the current one.
    pub fn line(&mut self, title: &str, line: impl FnOnce() -> String) {
        if self.sections.last().is_none_or(|last| last.title != title) {
            self.table(title, [""; 0]);
        }
        self.row(|| vec![line()]);
    }

    /// Adds `a ⊢ b ⊢ c`, going on to a new line when one is full.
    pub fn chain(&mut self, title: &str, sign: &str, links: impl Iterator<Item = String>) {
        let mut line = String::new();
        for (place, link) in links.enumerate() {
            if !self.is_open() {
                return;
            }
            if place > 0 && crate::text::width(&line) + crate::text::width(&link) > 96 {
                self.line(title, || std::mem::take(&mut line));
            }
            line += &if place == 0 { link } else { format!("{}{sign} {link}", if line.is_empty() { "" } else { " " }) };
        }
        if !line.is_empty() {
            self.line(title, || line);
        }
    }

    fn check_size(&self) -> Outcome<()> {
        if self.bytes > MAX_BYTES {
            Err(Failure::Usage("the steps would pass the limit of 4 MiB; leave out `--steps`".into()))
        } else {
            Ok(())
        }
    }

    /// Adds `steps` to a JSON object, if they were asked for.
    pub fn add_to(&self, mut object: Value) -> Outcome<Value> {
        self.check_size()?;
        let section = |Section { title, columns, rows }: &Section| {
            if columns.is_empty() {
                json!({"title": title, "lines": rows.concat()})
            } else {
                json!({"title": title, "columns": columns, "rows": rows})
            }
        };
        if self.is_wanted {
            object["steps"] = self.sections.iter().map(section).collect();
        }
        Ok(object)
    }

    /// Whether steps were asked for, and there are none.
    pub fn is_blank(&self) -> bool {
        self.is_wanted && self.sections.is_empty()
    }

    /// Writes the sections, as text or LaTeX.
    pub fn write(&self, page: &mut Page) -> Outcome<()> {
        self.check_size()?;
        for Section { title, columns, rows } in &self.sections {
            page.title(title)?;
            match columns.is_empty() {
                false => table::write(page, columns, rows)?,
                true => rows.iter().try_for_each(|row| page.line(&format!("  {}", row[0])))?,
            }
            page.gap()?;
        }
        Ok(())
    }
}

/// `{a,b,c}`, or `∅`.
pub fn set(members: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let inside = members.into_iter().fold(None, |text: Option<String>, member| {
        Some(text.map_or(String::new(), |text| text + ",") + member.as_ref())
    });
    inside.map_or("∅".into(), |inside| format!("{{{inside}}}"))
}

/// A word, with `ε` for the empty one.
pub fn word(text: &str) -> &str {
    if text.is_empty() { "ε" } else { text }
}

/// A word from the command line, where `ε` and `λ` are the empty one unless they are letters.
pub fn typed_word<'a>(word: &'a str, alphabet: &[char]) -> &'a str {
    if word.parse().is_ok_and(|only| matches!(only, 'ε' | 'λ') && !alphabet.contains(&only)) { "" } else { word }
}

/// Refuses words that are too long for their steps to be shown.
pub fn check_lengths(words: &[&str]) -> Outcome<()> {
    // Each configuration repeats the rest of the word.
    const MAX_LETTERS: usize = 1000;
    match words.iter().any(|word| word.chars().count() > MAX_LETTERS) {
        true => Err(Failure::Usage("steps are shown for words up to the limit of 1,000 letters".into())),
        false => Ok(()),
    }
}

/// A word of a grammar, given as the places of its terminals.
pub fn spell(grammar: &Grammar, word: &[usize]) -> String {
    grammar.spell(word.iter().copied().map(Symbol::Terminal))
}
