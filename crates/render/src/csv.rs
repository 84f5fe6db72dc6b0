//! Rows for a spreadsheet, which would run a cell that starts like a formula and convert one that looks like a value.

use crate::text::visible;
use std::io::{self, Write};

/// A value in a row.
#[non_exhaustive]
pub enum Cell {
    /// Stays text in a spreadsheet, if need be by a `'` in front.
    Text(String),
    /// A number, which needs no guarding.
    Number(usize),
}

/// The first row.
pub fn write_header(out: &mut dyn Write, titles: &[&str]) -> io::Result<()> {
    write_row(out, titles.iter().map(|&title| Cell::Text(title.into())))
}

/// One row.
pub fn write_row(out: &mut dyn Write, cells: impl IntoIterator<Item = Cell>) -> io::Result<()> {
    write_rows(out, [cells])
}

/// Many rows, through one buffer.
pub fn write_rows<Row: IntoIterator<Item = Cell>>(
    out: &mut dyn Write,
    rows: impl IntoIterator<Item = Row>,
) -> io::Result<()> {
    let field = |cell| match cell {
        Cell::Text(text) if is_converted(&text) => format!("'{}", visible(&text)),
        Cell::Text(text) => visible(&text).into_owned(),
        Cell::Number(number) => number.to_string(),
    };
    let mut rows = rows.into_iter().peekable();
    // Writing to memory first keeps the cause of a failed write, such as a closed pipe, which `csv` would hide.
    while rows.peek().is_some() {
        let mut writer = csv::Writer::from_writer(Vec::new());
        rows.by_ref().take(1000).try_for_each(|row| writer.write_record(row.into_iter().map(field)))?;
        out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)?;
    }
    Ok(())
}

/// Whether a spreadsheet may take `text` for a formula, a number, a date, a time or a truth value.
fn is_converted(text: &str) -> bool {
    const WORDS_OF_VALUES: &str = "e am pm jan feb mar apr may jun jul aug sep sept oct nov dec \
        january february march april june july august september october november december";
    let text = text.trim().to_lowercase();
    let mut words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let is_value = text.contains(char::is_numeric)
        && !text.starts_with('e')
        && words.all(|word| WORDS_OF_VALUES.split(' ').any(|own| own == word));
    is_value || text.starts_with(['=', '+', '-', '@', '\'']) || matches!(&*text, "true" | "false")
}

#[cfg(test)]
#[test]
fn only_what_a_spreadsheet_would_change_is_marked() {
    for text in ["001", "1e5", "1,5", "1/2", "10:01", "(1)", "5%", "mar1", "TRUE", "=1+1", " @a", "-a", "'a"] {
        assert!(is_converted(text), "{text}");
    }
    for text in ["", "ab", "a1b", "ε", "e", "2024/01.pl0", "E0201", "()"] {
        assert!(!is_converted(text), "{text}");
    }
}
