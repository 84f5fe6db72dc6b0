//! Tokens in a course's own format.

use crate::text::{visible, visible_lines};
use pl0c_analysis::config::dump::{Dump, Listing};
use pl0c_analysis::template::{Align, Field, Piece, Slot, Template};
use pl0c_analysis::tokenizer::Kind;
use pl0c_diagnostic::Span;
use pl0c_lexer::{Position, Positions};
use pl0c_source::Source;
use std::io;

/// Where in a dump a piece of its text stands.
#[derive(Clone, Copy)]
pub enum Part {
    /// Before the tokens.
    Header,
    /// For the token at this place.
    Token(Span),
    /// After them.
    End,
}

/// What a template's fields stand for.
struct Values<'a> {
    source: &'a Source,
    kind: &'a str,
    number: Option<i64>,
    span: Span,
    position: Position,
    index: usize,
}

/// Gives `sink` the text of each part in turn. `tokens` is called once for each listing.
pub(crate) fn write<Tokens: Iterator<Item = (u32, Span)>>(
    dump: &Dump,
    source: &Source,
    kinds: &[Kind],
    tokens: impl Fn() -> Tokens,
    mut sink: impl FnMut(Part, &str) -> io::Result<()>,
) -> io::Result<()> {
    dump.listings.iter().try_for_each(|listing| write_listing(listing, source, kinds, tokens(), &mut sink))
}

fn write_listing(
    listing: &Listing,
    source: &Source,
    kinds: &[Kind],
    tokens: impl Iterator<Item = (u32, Span)>,
    sink: &mut impl FnMut(Part, &str) -> io::Result<()>,
) -> io::Result<()> {
    let formats = Vec::from_iter(kinds.iter().map(|kind| {
        let own = listing.kinds.get(kind.name);
        let name = own.and_then(|own| own.name.as_deref()).unwrap_or(kind.name);
        (name, own.and_then(|own| own.number), listing.template_for(kind.name))
    }));
    let mut text = String::new();
    let mut print = |part: Part, template: &Template, values: &Values| {
        text.clear();
        fill(&mut text, template, values);
        sink(part, &text)
    };
    let mut positions = Positions::new(source.text.as_bytes());
    let position = positions.advance_to(0);
    let mut values = Values { source, kind: "", number: None, span: Span::default(), position, index: 1 };
    print(Part::Header, &listing.header, &values)?;
    for (kind, span) in tokens {
        let (kind, number, template) = formats[kind as usize];
        values = Values { kind, number, span, position: positions.advance_to(span.start as usize), ..values };
        print(Part::Token(span), template, &values)?;
        values.index += 1;
    }
    values.position = positions.advance_to(source.text.len());
    print(Part::End, &listing.end, &values)
}

fn fill(text: &mut String, template: &Template, values: &Values) {
    let mut digits = itoa::Buffer::new();
    for piece in &template.0 {
        match piece {
            Piece::Literal(literal) => *text += &visible_lines(literal),
            Piece::Slot(slot) => match slot.field {
                Field::Kind => pad(text, slot, &visible(values.kind)),
                Field::Number => pad(text, slot, values.number.map_or("", |number| digits.format(number))),
                Field::Text => pad(text, slot, &visible_lines(&values.source.spelling(values.span))),
                Field::Line => pad(text, slot, digits.format(values.position.line)),
                Field::Column => pad(text, slot, digits.format(values.position.column)),
                Field::Index => pad(text, slot, digits.format(values.index)),
                Field::File => pad(text, slot, &visible(values.source.file_name())),
                Field::Source => pad(text, slot, &visible_lines(&values.source.text)),
            },
        }
    }
}

fn pad(text: &mut String, slot: &Slot, value: &str) {
    let value = if slot.as_value { without_leading_zeros(value) } else { value };
    let cut = slot.precision.and_then(|length| value.char_indices().nth(length));
    let value = cut.map_or(value, |(end, _)| &value[..end]);
    let room = slot.width - value.chars().take(slot.width).count();
    if slot.zeros && !value.is_empty() {
        let (sign, digits) = value.split_at(usize::from(value.starts_with('-')));
        return text.extend([sign, &"0".repeat(room), digits]);
    }
    let before = match slot.align {
        Align::Left => 0,
        Align::Centre => room / 2,
        Align::Right => room,
    };
    text.extend(std::iter::repeat_n(slot.fill, before));
    *text += value;
    text.extend(std::iter::repeat_n(slot.fill, room - before));
}

fn without_leading_zeros(text: &str) -> &str {
    let is_leading = |pair: &&[u8]| pair[0] == b'0' && pair[1].is_ascii_digit();
    &text[text.as_bytes().windows(2).take_while(is_leading).count()..]
}
