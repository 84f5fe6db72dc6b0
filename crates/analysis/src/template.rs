//! The templates of a dump, such as `{kind:<10} {text}`. Fields and widths are written as in Rust's `format!`.

use pl0c_diagnostic::{Cursor, Diagnostic, Span, grouped, quoted};

const MAX_WIDTH: usize = 1000;

/// What a template can print of a token.
#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    /// The name of its kind.
    Kind,
    /// The number that the course gives its kind.
    Number,
    /// Its text.
    Text,
    /// From 1.
    Line,
    /// From 1.
    Column,
    /// Its place among the tokens.
    Index,
    /// The name of its file.
    File,
    /// The whole text of its file.
    Source,
}

const FIELDS: [(&str, Field); 8] = [
    ("kind", Field::Kind),
    ("number", Field::Number),
    ("text", Field::Text),
    ("line", Field::Line),
    ("column", Field::Column),
    ("index", Field::Index),
    ("file", Field::File),
    ("source", Field::Source),
];

/// What a template is printed for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Token,
    /// The header or the end, which have a place but no token.
    Edge,
}

impl Purpose {
    fn has(self, field: Field) -> bool {
        match field {
            Field::Kind | Field::Number | Field::Text => self == Purpose::Token,
            Field::Source => self == Purpose::Edge,
            Field::Line | Field::Column | Field::Index | Field::File => true,
        }
    }
}

/// Where a value stands in a field that is wider.
#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    /// `<`
    Left,
    /// `^`
    Centre,
    /// `>`
    Right,
}

/// A field, and how it is padded.
#[derive(Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Slot {
    /// What is printed.
    pub field: Field,
    /// What pads it.
    pub fill: char,
    /// On which side.
    pub align: Align,
    /// Whether a number is padded with zeros, after its sign.
    pub zeros: bool,
    /// The least number of characters.
    pub width: usize,
    /// A text is cut to so many characters.
    pub precision: Option<usize>,
    /// Whether a text of digits is printed as its value, without leading zeros.
    pub as_value: bool,
}

/// A piece of a template.
#[derive(Clone, PartialEq)]
pub enum Piece {
    /// Printed as it is.
    Literal(String),
    /// Written in braces.
    Slot(Slot),
}

/// A template that was read without errors.
#[derive(Clone, Default, PartialEq)]
pub struct Template(pub Vec<Piece>);

impl Template {
    /// Reads `text`, which stands in its file as `written`, with escapes. The error is located in `written`.
    pub(crate) fn read(text: &str, written: &str, purpose: Purpose) -> Result<Template, Diagnostic> {
        pieces(text, purpose).map(Template).map_err(|mut error| {
            // Each error starts at a brace, and escapes leave braces alone.
            let (faulty, is_brace) = (&text[error.span.range()], ['{', '}']);
            let braces_before = text[..error.span.start as usize].matches(is_brace).count();
            let start = written.match_indices(is_brace).nth(braces_before).map(|(start, _)| start);
            error.span = match start.filter(|&start| written[start..].starts_with(faulty)) {
                Some(start) => Span::new(start, start + faulty.len()),
                None => Span::new(0, written.len()),
            };
            error
        })
    }

    /// Reads the template for one line, as a shell passes it: `\t`, `\n` and `\\` are still escapes.
    pub fn for_line(written: &str) -> Result<Template, Diagnostic> {
        let unescaped = written.split("\\\\").map(|part| part.replace("\\t", "\t").replace("\\n", "\n"));
        let text = Vec::from_iter(unescaped).join("\\");
        Template::read(&format!("{}\n", text.strip_suffix('\n').unwrap_or(&text)), written, Purpose::Token)
    }

    /// Whether it prints `field`.
    pub fn has(&self, field: Field) -> bool {
        self.0.iter().any(|piece| matches!(piece, Piece::Slot(slot) if slot.field == field))
    }
}

fn pieces(text: &str, purpose: Purpose) -> Result<Vec<Piece>, Diagnostic> {
    let (mut cursor, mut pieces) = (Cursor::new(text), Vec::new());
    while let Some(next) = cursor.peek() {
        let brace = cursor.next_span();
        pieces.push(match next {
            _ if cursor.eat("{{") || cursor.eat("}}") => Piece::Literal(next.into()),
            '}' => return Err(Diagnostic::error("E0006", brace, "this `}` closes no field").help("`}}` prints a `}`")),
            '{' => {
                let inside = cursor.take_while(|c| c != '}');
                if !cursor.eat("}") {
                    return Err(Diagnostic::error("E0006", brace, "this `{` is never closed").help("`{{` prints a `{`"));
                }
                Piece::Slot(slot(&inside[1..], cursor.span_from(brace.start as usize), purpose)?)
            }
            _ => Piece::Literal(cursor.take_while(|c| !matches!(c, '{' | '}')).into()),
        });
    }
    Ok(pieces)
}

/// slot = field [ ":" [ [ fill ] align ] [ "0" ] [ width ] [ "." precision ] [ "d" ] ]
fn slot(inside: &str, span: Span, purpose: Purpose) -> Result<Slot, Diagnostic> {
    let (name, layout) = inside.split_once(':').unwrap_or((inside, ""));
    let field = field_named(name, span, purpose)?;
    let is_number = matches!(field, Field::Number | Field::Line | Field::Column | Field::Index);
    let align_of = |sign: Option<char>| match sign? {
        '<' => Some(Align::Left),
        '^' => Some(Align::Centre),
        '>' => Some(Align::Right),
        _ => None,
    };
    let mut cursor = Cursor::new(layout);
    let fill = align_of(layout.chars().nth(1)).and_then(|_| cursor.bump()).unwrap_or(' ');
    let align = align_of(cursor.peek()).inspect(|_| _ = cursor.bump());
    let zeros = cursor.eat("0") && is_number;
    let number = |cursor: &mut Cursor| match cursor.take_while(|c| c.is_ascii_digit()) {
        "" => None,
        digits => Some(digits.parse().unwrap_or(usize::MAX)),
    };
    let width = number(&mut cursor).unwrap_or(0);
    let precision = cursor.eat(".").then(|| number(&mut cursor));
    let as_value = cursor.eat("d");
    if !cursor.rest().is_empty() || precision == Some(None) {
        let error = Diagnostic::error("E0006", span, format!("{} is no width", quoted(layout)));
        return Err(error.note("widths read like `{text:8}`, `{text:>8}`, `{text:.<8}`, `{text:.11}` or `{line:03}`"));
    }
    if width > MAX_WIDTH {
        return Err(Diagnostic::error("E0006", span, format!("this width passes the limit of {}", grouped(MAX_WIDTH))));
    }
    let align = align.unwrap_or(if is_number { Align::Right } else { Align::Left });
    Ok(Slot { field, fill, align, zeros, width, precision: precision.flatten().filter(|_| !is_number), as_value })
}

fn field_named(name: &str, span: Span, purpose: Purpose) -> Result<Field, Diagnostic> {
    let offered = || FIELDS.iter().filter(|(_, field)| purpose.has(*field)).map(|&(name, _)| name);
    let message = match FIELDS.iter().find(|own| own.0 == name) {
        Some(&(_, field)) if purpose.has(field) => return Ok(field),
        Some(_) if purpose == Purpose::Edge => format!("only a token has a `{name}`"),
        Some(_) => format!("only the header and the end have a `{name}`"),
        None if name.is_empty() => "this field has no name".into(),
        None => format!("{} is no field", quoted(name)),
    };
    let note = format!("the fields here are {}", Vec::from_iter(offered().map(quoted)).join(", "));
    Err(Diagnostic::error("E0006", span, message).note(note).suggest(name, offered()))
}
