//! The table printer.

use crate::page::{Format, Page};
use crate::text::{Style, visible, width};
use std::io;

/// A longer cell runs over, so that one long cell does not pad every row.
pub(crate) const MAX_COLUMN_WIDTH: usize = 72;

/// A table that has a narrower form takes that if it would be wider than this.
pub(crate) const PAGE_WIDTH: usize = 100;

/// Takes the cells of one row.
pub(crate) type RowSink<'a> = &'a mut dyn FnMut(&[&str]) -> io::Result<()>;

/// Prints rows that are at hand.
pub fn write<Row: AsRef<[String]>>(page: &mut Page, header: &[impl AsRef<str>], rows: &[Row]) -> io::Result<()> {
    let columns: Vec<(&str, Style)> = header.iter().map(|title| (title.as_ref(), Style::Plain)).collect();
    stream(page, &columns, |sink| {
        rows.iter().try_for_each(|row| sink(&Vec::from_iter(row.as_ref().iter().map(String::as_str))))
    })
}

/// As [`stream`], under a title and with room after it.
pub(crate) fn titled(
    page: &mut Page,
    title: &str,
    columns: &[&str],
    rows: impl Fn(RowSink) -> io::Result<()>,
) -> io::Result<()> {
    page.title(title)?;
    stream(page, &Vec::from_iter(columns.iter().map(|&column| (column, Style::Plain))), rows)?;
    page.gap()
}

/// Prints the rows that `rows` gives. It is called again after they are measured, so that none is stored.
pub(crate) fn stream(
    page: &mut Page,
    columns: &[(&str, Style)],
    rows: impl Fn(RowSink) -> io::Result<()>,
) -> io::Result<()> {
    let titles: Vec<&str> = columns.iter().map(|&(title, _)| title).collect();
    if page.format == Format::Latex {
        return crate::latex_table::write(page.out, &titles, rows);
    }
    let mut widths = vec![0; columns.len().saturating_sub(1)];
    let mut measure = |cells: &[&str]| {
        for (widest, cell) in widths.iter_mut().zip(cells) {
            *widest = width(&visible(cell)).min(MAX_COLUMN_WIDTH).max(*widest);
        }
        Ok(())
    };
    measure(&titles)?;
    rows(&mut measure)?;

    let mut line = Vec::new();
    let mut print = |cells: &[&str], heading: Option<Style>| {
        line.clear();
        let mut padding = 0;
        for (column, cell) in cells.iter().enumerate() {
            let cell = visible(cell);
            if !cell.is_empty() {
                line.resize(line.len() + std::mem::take(&mut padding), b' ');
                heading.unwrap_or(columns[column].1).write(&mut line, page.colour, &cell)?;
            }
            padding += widths.get(column).map_or(0, |widest| widest.saturating_sub(width(&cell)) + 2);
        }
        line.push(b'\n');
        page.out.write_all(&line)
    };
    print(&titles, Some(Style::Heading))?;
    rows(&mut |cells| print(cells, None))
}
