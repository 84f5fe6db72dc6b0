//! Cutting the input into messages. `lsp_server` would stop at the first malformed one, so its reader is not used.

use lsp_server::{ErrorCode, Message};
use memchr::memmem;
use serde_json::Value;

const MAX_HEADER: usize = 4096;
const MAX_BODY: usize = 256 << 20;
const LENGTH: &[u8] = b"content-length:";

/// A message that could not be read, with its id if that can be told.
pub struct Malformed {
    pub id: Value,
    pub code: ErrorCode,
    pub why: String,
}

pub type Frame = Result<Message, Malformed>;

fn unreadable(why: impl Into<String>) -> Malformed {
    Malformed { id: Value::Null, code: ErrorCode::ParseError, why: why.into() }
}

#[derive(Default)]
pub struct Frames {
    bytes: Vec<u8>,
    taken: usize,
    /// Whether a mistake was reported and no message has come since.
    is_lost: bool,
}

impl Frames {
    pub fn add(&mut self, more: &[u8]) {
        self.bytes.drain(..std::mem::take(&mut self.taken));
        self.bytes.extend(more);
    }

    /// Whether a message has begun to arrive.
    pub fn is_within_one(&self) -> bool {
        self.taken < self.bytes.len()
    }

    /// The next message, if all of it has arrived.
    pub fn take(&mut self) -> Option<Frame> {
        loop {
            self.taken = self.bytes.len() - self.bytes[self.taken..].trim_ascii_start().len();
            let rest = &self.bytes[self.taken..];
            match header(&rest[..rest.len().min(MAX_HEADER)])? {
                Header::Sound(start, length) => {
                    let frame = message(rest.get(start..start + length)?);
                    self.taken += start + length;
                    self.is_lost = false;
                    return Some(frame);
                }
                Header::Faulty(skipped, why) => {
                    self.taken += skipped;
                    if !std::mem::replace(&mut self.is_lost, true) {
                        return Some(Err(unreadable(why)));
                    }
                }
            }
        }
    }
}

enum Header {
    /// Where the body starts, and its length.
    Sound(usize, usize),
    /// How many bytes to skip, and why.
    Faulty(usize, &'static str),
}

/// `None` until it can be told.
fn header(bytes: &[u8]) -> Option<Header> {
    const NO_HEADER: &str = "a message starts with `Content-Length:` and an empty line";
    let (mut end, mut length) = (0, None);
    for line in bytes.split_inclusive(|&byte| byte == b'\n').take_while(|line| line.ends_with(b"\n")) {
        end += line.len();
        // What is left of a malformed message may stand before the next one.
        match memmem::rfind(&line.to_ascii_lowercase(), LENGTH) {
            Some(0) => length = str::from_utf8(line[LENGTH.len()..].trim_ascii()).ok().and_then(|own| own.parse().ok()),
            Some(start) => return Some(Header::Faulty(end - line.len() + start, NO_HEADER)),
            None if line.trim_ascii().is_empty() => {
                return Some(match length {
                    Some(length @ ..=MAX_BODY) => Header::Sound(end, length),
                    Some(_) => Header::Faulty(end, "this message is larger than the limit of 256 MiB"),
                    None => Header::Faulty(end, NO_HEADER),
                });
            }
            None if line.contains(&b':') && line[0].is_ascii_alphabetic() => {}
            None => return Some(Header::Faulty(end, NO_HEADER)),
        }
    }
    (bytes.len() == MAX_HEADER).then_some(Header::Faulty(MAX_HEADER / 2, NO_HEADER))
}

fn message(body: &[u8]) -> Frame {
    let value: Value = serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&as_unicode(body)))
        .map_err(|error| unreadable(format!("this is no JSON: {error}")))?;
    let id = value.get("id").cloned();
    let (is_object, has_method) = (value.is_object(), value.get("method").is_some());
    let message = match (&id, has_method) {
        _ if !is_object => None,
        (Some(_), true) => serde_json::from_value(value).ok().map(Message::Request),
        (None, true) => serde_json::from_value(value).ok().map(Message::Notification),
        (_, false) if value.get("result").or(value.get("error")).is_some() => {
            // No answer is ever awaited, and to answer an answer could go on for ever.
            Some(Message::Response(lsp_server::Response::new_ok(0.into(), ())))
        }
        (_, false) => None,
    };
    message.ok_or_else(|| Malformed {
        id: id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default(),
        code: ErrorCode::InvalidRequest,
        why: "a message is an object with a `method`, and an `id` is a string or an integer of 32 bits".into(),
    })
}

/// An editor's text may hold stray bytes, or half of a surrogate pair. To drop such an edit would leave the server with
/// another text than the editor, so each becomes a character that is as many columns wide.
fn as_unicode(body: &[u8]) -> String {
    let mut text =
        String::from_iter(body.utf8_chunks().map(|own| own.valid().to_owned() + &"\x7f".repeat(own.invalid().len())));
    let unit = |text: &str, at: usize| u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let mut at = 0;
    while let Some(escape) = text.as_bytes().get(at..).and_then(|rest| memchr::memchr(b'\\', rest)) {
        at += escape;
        match (unit(&text, at), unit(&text, at + 6)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => at += 6,
            (Some(0xd800..=0xdfff), _) => text.replace_range(at..at + 6, "\\ufffd"),
            _ => {}
        }
        at += 2;
    }
    text
}
