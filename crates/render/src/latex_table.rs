//! Tables that fit the page: wide cells wrap, and what is still too wide or too long is cut into several tables.

use crate::latex::{TEXT_WIDTH, breakable, width};
use crate::table::RowSink;
use std::io::{self, Write};

/// The space around a cell, in points.
const PADDING: f64 = 12.0;
/// Columns are narrowed down to this before the table is cut.
const NARROWEST: f64 = 90.0;
const MAX_LINES: f64 = 40.0;

pub fn write(out: &mut dyn Write, header: &[&str], rows: impl Fn(RowSink) -> io::Result<()>) -> io::Result<()> {
    let cell = |row: &[&str], column: usize| row.get(column).map_or(0.0, |text| width(text));
    let mut natural = Vec::from_iter(header.iter().map(|title| width(title)));
    rows(&mut |row| {
        natural.iter_mut().enumerate().for_each(|(column, widest)| *widest = widest.max(cell(row, column)));
        Ok(())
    })?;
    let total = |columns: &[usize], cap: f64| columns.iter().map(|&own| natural[own].min(cap) + PADDING).sum::<f64>();
    // The columns up to the first that has more than a mark say which row it is, and are repeated.
    let keys = 1 + usize::from(header.len() > 2 && header[0].is_empty() && natural[0] < 12.0);
    let mut groups: Vec<Vec<usize>> = vec![(0..keys.min(header.len())).collect()];
    for column in keys..header.len() {
        let last = &groups[groups.len() - 1];
        if last.len() > keys && total(last, NARROWEST) + total(&[column], NARROWEST) > TEXT_WIDTH {
            groups.push((0..keys).collect());
        }
        groups.last_mut().into_iter().for_each(|last| last.push(column));
    }
    for (number, columns) in groups.iter().enumerate() {
        let caps = (NARROWEST as u32..TEXT_WIDTH as u32).rev().map(f64::from);
        let cap = caps.into_iter().find(|&cap| total(columns, cap) <= TEXT_WIDTH).unwrap_or(NARROWEST);
        let line = |row: &[&str]| {
            let one = |text: &str| match width(text) > cap {
                true => format!("\\parbox[t]{{{cap}pt}}{{\\raggedright {}\\strut}}", breakable(text, cap)),
                false => breakable(text, cap),
            };
            Vec::from_iter(columns.iter().map(|&column| one(row.get(column).unwrap_or(&"")))).join(" & ")
        };
        let (kinds, titles) = ("l".repeat(columns.len()), line(header));
        let start = format!("\\noindent\\begin{{tabular}}{{{kinds}}}\n{titles} \\\\ \\hline");
        writeln!(out, "{}{start}", if number > 0 { "\n\\medskip" } else { "" })?;
        let mut lines = 0.0;
        rows(&mut |row| {
            let own = columns.iter().map(|&column| (cell(row, column) / cap * 1.2).ceil()).fold(1.0, f64::max);
            if lines > 0.0 && lines + own > MAX_LINES {
                writeln!(out, "\\end{{tabular}}\n\n\\medskip{start}")?;
                lines = 0.0;
            }
            lines += own;
            writeln!(out, "{} \\\\", line(row))
        })?;
        writeln!(out, "\\end{{tabular}}")?;
    }
    Ok(())
}
