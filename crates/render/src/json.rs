//! JSON written as it is made, so that a million tokens need no second copy in memory.

use pl0c_diagnostic::{Diagnostic, Diagnostics, Span};
use pl0c_lexer::LineIndex;
use pl0c_source::Source;
use serde_json::{Value, json};
use std::io::{self, Write};

/// An object whose closing brace is not written yet.
pub struct Object<'a> {
    out: &'a mut dyn Write,
    is_empty: bool,
}

impl<'a> Object<'a> {
    /// Nothing is written before the first key.
    pub fn new(out: &'a mut dyn Write) -> Object<'a> {
        Object { out, is_empty: true }
    }

    /// Starts the object of one file, with its `file`.
    pub fn about(out: &'a mut dyn Write, source: &Source) -> io::Result<Object<'a>> {
        let mut object = Object::new(out);
        object.field("file", source.name.as_str()).map(|()| object)
    }

    /// Starts the object of one file with its verdict: `file`, `ok`, `diagnostics` and their totals.
    pub fn report(out: &'a mut dyn Write, source: &Source, diagnostics: &mut Diagnostics) -> io::Result<Object<'a>> {
        let mut object = Object::about(out, source)?;
        object.verdict(Vec::new(), source, diagnostics).map(|()| object)
    }

    /// Writes `ok`, the totals and `diagnostics`, which start with the `earlier` ones about another file.
    pub fn verdict(&mut self, earlier: Vec<Value>, source: &Source, diagnostics: &mut Diagnostics) -> io::Result<()> {
        self.field("ok", diagnostics.error_count() == 0)?;
        self.field("errors", diagnostics.error_count())?;
        self.field("warnings", diagnostics.warning_count())?;
        self.field("diagnostics", [earlier, self::diagnostics(source, diagnostics)].concat())
    }

    /// Writes a key; the caller writes its value.
    pub fn key(&mut self, key: &str) -> io::Result<&mut dyn Write> {
        self.out.write_all(if std::mem::take(&mut self.is_empty) { b"{" } else { b"," })?;
        value(self.out, &key.into())?;
        self.out.write_all(b":")?;
        Ok(self.out)
    }

    /// Writes a key with its value.
    pub fn field(&mut self, key: &str, content: impl Into<Value>) -> io::Result<()> {
        value(self.key(key)?, &content.into())
    }

    /// Writes each key of `object`.
    pub fn fields(&mut self, object: Value) -> io::Result<()> {
        let Value::Object(fields) = object else { return Ok(()) };
        fields.into_iter().try_for_each(|(key, content)| self.field(&key, content))
    }

    pub(crate) fn end(self) -> io::Result<()> {
        self.out.write_all(if self.is_empty { b"{}" } else { b"}" })
    }

    /// Closes the object, and ends its line.
    pub fn end_line(self) -> io::Result<()> {
        self.out.write_all(if self.is_empty { b"{}\n" } else { b"}\n" })
    }
}

/// Writes `value` on one line, without characters that a terminal would obey.
pub fn value(out: &mut dyn Write, value: &Value) -> io::Result<()> {
    out.write_all(harmless(value.to_string()).as_bytes())
}

/// Appends `text` as a JSON string.
pub(crate) fn push_string(json: &mut String, text: &str) {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\')) {
        json.extend(["\"", text, "\""]);
    } else {
        *json += &harmless(Value::from(text).to_string());
    }
}

/// Appends the keys of `object` without its braces.
pub(crate) fn push_fields(json: &mut String, object: &Value) {
    let whole = harmless(object.to_string());
    *json += &whole[1..whole.len() - 1];
}

/// Appends `key`, which holds its own punctuation, and a number.
pub(crate) fn push_number(json: &mut String, key: &str, number: impl itoa::Integer) {
    json.extend([key, itoa::Buffer::new().format(number)]);
}

/// JSON allows some control characters raw, which a terminal would obey.
pub(crate) fn harmless(json: String) -> String {
    if !json.contains(crate::text::is_unsafe) {
        return json;
    }
    json.chars()
        .map(|c| if crate::text::is_unsafe(c) { format!("\\u{:04x}", c as u32) } else { c.to_string() })
        .collect()
}

pub(crate) fn place(index: &LineIndex, span: Span) -> Value {
    let position = index.position(span.start);
    json!({"line": position.line, "column": position.column, "start": span.start, "end": span.end})
}

/// The keys of both objects.
pub fn merged(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}

/// Each of the `diagnostics` of `source` as an object.
pub fn diagnostics(source: &Source, diagnostics: &mut Diagnostics) -> Vec<Value> {
    let shown = diagnostics.sorted();
    let index = LineIndex::new(if shown.is_empty() { "" } else { &source.text });
    shown.iter().map(|one| merged(diagnostic(one, &index), json!({"file": source.name}))).collect()
}

fn diagnostic(diagnostic: &Diagnostic, index: &LineIndex) -> Value {
    let fix: Value = diagnostic
        .fix
        .iter()
        .map(|edit| json!({"start": edit.span.start, "end": edit.span.end, "text": edit.text}))
        .collect();
    let related: Value =
        diagnostic.related.iter().map(|(span, words)| merged(json!({"message": words}), place(index, *span))).collect();
    let certainty = (!diagnostic.fix.is_empty()).then_some(if diagnostic.has_sure_fix() { "sure" } else { "maybe" });
    let head = json!({"severity": diagnostic.severity.name(), "code": diagnostic.code, "message": diagnostic.message});
    merged(
        merged(head, place(index, diagnostic.span)),
        json!({"fix": fix, "certainty": certainty, "help": diagnostic.help, "notes": diagnostic.notes, "related": related}),
    )
}
