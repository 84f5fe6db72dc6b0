//! `--pcode`: the instructions, each group beside its source line.

use crate::page::Page;
use crate::text::Style;
use crate::{json, table};
use pl0c_lexer::LineIndex;
use pl0c_pcode::Code;
use serde_json::json;
use std::io::{self, Write};

const MAX_SOURCE_SHOWN: usize = 56;

/// Each instruction, beside the line of `text` that it comes from.
pub fn write_table(page: &mut Page, text: &str, code: &Code) -> io::Result<()> {
    let index = LineIndex::new(text);
    let columns = [
        ("line", Style::Faint),
        ("source", Style::Plain),
        ("address", Style::Faint),
        ("instruction", Style::Kind),
        ("", Style::Faint),
    ];
    table::stream(page, &columns, |row| {
        let mut previous_line = 0;
        for (address, instruction) in code.instructions().iter().enumerate() {
            let line = index.position(code.span(address).start).line;
            let (mut number, mut source) = (String::new(), String::new());
            if std::mem::replace(&mut previous_line, line) != line {
                let mut letters = text[index.line(line)].trim_start().chars().map(|c| if c == '\t' { ' ' } else { c });
                source.extend(letters.by_ref().take(MAX_SOURCE_SHOWN));
                source.extend(letters.next().map(|_| '…'));
                number = line.to_string();
            }
            row(&[&number, source.trim_end(), &address.to_string(), &instruction.to_string(), code.comment(address)])?;
        }
        Ok(())
    })
}

/// A program with errors has no code, which is `null`.
pub fn write_json(out: &mut dyn Write, text: &str, code: Option<&Code>) -> io::Result<()> {
    let Some(code) = code else { return out.write_all(b"null") };
    let index = LineIndex::new(text);
    for (address, instruction) in code.instructions().iter().enumerate() {
        out.write_all(if address == 0 { b"[" } else { b"," })?;
        let own = json!({"address": address, "op": instruction.function(), "level": instruction.level(), "argument": instruction.argument(), "comment": code.comment(address)});
        json::value(out, &json::merged(own, json::place(&index, code.span(address))))?;
    }
    out.write_all(b"]")
}
