//! Single characters of a pattern, and the backslash escapes that stand for one.

use super::class::{ascii_class, unicode_class};
use super::malformed;
use super::parser::Parser;
use crate::utf8::byte_symbol;
use pl0c_automata::SymbolSet;
use pl0c_diagnostic::{Diagnostic, quoted};

impl Parser<'_, '_, '_> {
    /// Reads a character or an escape. The result is one set, except for flex, which sees `é` as two bytes.
    /// Between quotes, escapes that stand for a class are not recognised.
    pub(super) fn character(&mut self, in_quotes: bool) -> Result<Vec<SymbolSet>, Diagnostic> {
        let start = self.input.offset();
        let flex = self.reader.options.flex;
        let legacy_bytes = self.reader.legacy_bytes;
        let bytes_of =
            |c: char| legacy_bytes.and_then(|known| known.get(&c)).cloned().unwrap_or_else(|| c.to_string().into());
        let literal = |c: char| match flex {
            true => bytes_of(c).into_iter().map(|byte| SymbolSet::single(byte_symbol(byte))).collect(),
            false => vec![SymbolSet::single(c as u32)],
        };
        let escaped = self.input.eat("\\");
        if self.input.at_line_end() {
            return Err(malformed(self.input.span_from(start), "a backslash at the end of the line escapes nothing")
                .help("to match a backslash, write `\\\\`"));
        }
        let c = self.input.bump().unwrap_or_default();
        if !escaped {
            return Ok(literal(c));
        }
        let code = |value: u32| SymbolSet::single(if flex { byte_symbol(value as u8) } else { value });
        let set = match c {
            'n' => code(0x0a),
            'r' => code(0x0d),
            't' => code(0x09),
            'f' => code(0x0c),
            'v' => code(0x0b),
            'a' => code(0x07),
            'b' => code(0x08),
            '0'..='7' => code(self.digits(8, 2, c as u32 - '0' as u32)),
            'x' if self.input.peek().is_some_and(|next| next.is_ascii_hexdigit()) => code(self.digits(16, 2, 0)),
            'u' if self.input.peek() == Some('{') && !(flex && in_quotes) => {
                let scalar = u32::from_str_radix(self.braced(start)?, 16).ok().and_then(char::from_u32);
                let invalid = || {
                    malformed(self.input.span_from(start), "this is no Unicode character")
                        .note("the range is `\\u{0}` to `\\u{10FFFF}`, without the surrogates")
                };
                SymbolSet::single(scalar.ok_or_else(invalid)? as u32)
            }
            'p' | 'P' if self.input.peek() == Some('{') && !in_quotes => {
                let name = self.braced(start)?;
                let unknown = || {
                    Diagnostic::error(
                        "E1003",
                        self.input.span_from(start),
                        format!("there is no Unicode class named {}", quoted(name)),
                    )
                    .note("examples are `\\p{L}` for letters, `\\p{Nd}` for digits and `\\p{Greek}`")
                };
                let set = unicode_class(name).ok_or_else(unknown)?;
                if c == 'P' { crate::utf8::all_characters().minus(&self.folded(set)) } else { set }
            }
            'd' | 'w' | 's' | 'D' | 'W' | 'S' if !in_quotes => {
                let name = match c.to_ascii_lowercase() {
                    'd' => "digit",
                    'w' => "word",
                    _ => "space",
                };
                if flex {
                    let surprise = Diagnostic::warning(
                        "W1004",
                        self.input.span_from(start),
                        format!("in flex, `\\{c}` matches only the letter `{c}`"),
                    );
                    self.reader.diagnostics.push(surprise.help("write a class, such as `[0-9]` or `[ \\t\\n]`"));
                    return Ok(literal(c));
                }
                let set = ascii_class(name).unwrap_or_default();
                if c.is_ascii_uppercase() { self.negated(&set) } else { set }
            }
            _ if c.is_ascii_alphanumeric() && !flex => {
                return Err(malformed(self.input.span_from(start), format!("`\\{c}` is no escape here"))
                    .help("to match a backslash, write `\\\\`"));
            }
            _ => return Ok(literal(c)),
        };
        Ok(vec![set])
    }

    /// Appends up to `most` digits to `value`.
    fn digits(&mut self, radix: u32, most: usize, mut value: u32) -> u32 {
        for digit in self.input.rest().chars().take(most).map_while(|c| c.to_digit(radix)) {
            value = value * radix + digit;
            self.input.bump();
        }
        value
    }
}

impl<'a> Parser<'a, '_, '_> {
    fn braced(&mut self, start: usize) -> Result<&'a str, Diagnostic> {
        self.input.bump();
        let inside = self.input.take_while(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '=' | ':'));
        if self.input.eat("}") {
            Ok(inside)
        } else {
            Err(malformed(self.input.span_from(start), "this escape is never closed").help("add `}`"))
        }
    }
}
