//! Recognising files that are not plain text.

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"{\\rtf", "an RTF document"),
    (b"%PDF-", "a PDF document"),
    (b"\xd0\xcf\x11\xe0", "a Word or other Office document"),
    (b"\x7fELF", "a compiled, binary program"),
    (b"\x89PNG", "a PNG picture"),
    (b"\xff\xd8\xff", "a JPEG picture"),
    (b"\x1f\x8b", "a gzip archive"),
];

/// What kind of file starts like this, if it is a known one.
pub fn by_signature(bytes: &[u8]) -> Option<&'static str> {
    if bytes.starts_with(b"PK\x03\x04") {
        let is_word = bytes.windows(5).any(|window| window == b"word/");
        return Some(if is_word { "a Word document" } else { "a zip archive, or a Word or other office document" });
    }
    SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)).map(|&(_, kind)| kind)
}

/// Whether there are too many control characters for text. A few are stray characters, to be pointed at.
pub fn looks_binary(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(4096)];
    let controls = sample.iter().filter(|&&byte| byte < b' ' && !matches!(byte, b'\t'..=b'\r' | 0x1a | 0x1b)).count();
    let is_utf8 = std::str::from_utf8(sample).err().is_none_or(|error| error.error_len().is_none());
    controls >= 3 && controls * 16 >= sample.len() && (sample.contains(&0) || !is_utf8)
}
