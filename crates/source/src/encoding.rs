//! From a file's bytes to text, and back again for `--fix`.

use crate::binary;
use crate::rare_spellings::RareSpellings;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1252};
use std::collections::BTreeSet;
use std::sync::Arc;

const SAVE_AS_TEXT: &str = "save it from your editor as plain text, in UTF-8";
const NAME_THE_ENCODING: &str = "name its encoding with `--encoding`, or save it as UTF-8";

/// How a text was stored.
#[derive(Clone)]
pub struct SavedAs {
    encoding: &'static Encoding,
    has_mark: bool,
    is_guess: bool,
    rare: Arc<RareSpellings>,
}

impl Default for SavedAs {
    fn default() -> SavedAs {
        SavedAs { encoding: UTF_8, has_mark: false, is_guess: false, rare: Arc::default() }
    }
}

impl SavedAs {
    /// The name of the encoding, if it is a legacy one that had to be guessed.
    pub fn guess(&self) -> Option<&'static str> {
        self.is_guess.then(|| self.encoding.name())
    }

    /// The encoding, if it is an older one that keeps ASCII as it is.
    pub fn legacy(&self) -> Option<&'static Encoding> {
        Some(self.encoding).filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible())
    }

    /// How it differs from plain UTF-8, for a program that may not expect that.
    pub fn oddity(&self) -> Option<String> {
        match self.encoding == UTF_8 {
            true => self.has_mark.then(|| "starts with a byte-order mark".into()),
            false => Some(format!("is saved as {}", self.encoding.name())),
        }
    }

    /// `text` stored the same way; `None` if the encoding lacks one of its characters.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let text = if self.has_mark { format!("\u{feff}{text}") } else { text.into() };
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            return Some(
                text.encode_utf16()
                    .flat_map(if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes })
                    .collect(),
            );
        }
        if self.encoding == UTF_8 { Some(text.into_bytes()) } else { self.rare.encode(self.encoding, &text) }
    }
}

/// The error says why there is no text, and what to do about it.
pub(crate) fn decode(
    mut bytes: Vec<u8>,
    requested: Option<&'static Encoding>,
) -> Result<(String, SavedAs), (String, &'static str)> {
    if let Some(kind) = binary::by_signature(&bytes) {
        return Err((format!("it is {kind}, not plain text"), SAVE_AS_TEXT));
    }
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(("it is saved as UTF-32, which is not supported".into(), SAVE_AS_TEXT));
    }
    let mark = Encoding::for_bom(&bytes);
    bytes.drain(..mark.map_or(0, |(_, length)| length));
    let known = mark.map(|(encoding, _)| encoding).or(requested).or_else(|| unmarked_utf16(&bytes));
    if known.is_none_or(Encoding::is_ascii_compatible) && binary::looks_binary(&bytes) {
        return Err(("it is a binary file, not plain text".into(), SAVE_AS_TEXT));
    }
    let mut saved_as = SavedAs { encoding: known.unwrap_or(UTF_8), has_mark: mark.is_some(), ..SavedAs::default() };
    if saved_as.encoding == UTF_8 {
        let error = match String::from_utf8(bytes) {
            Ok(text) => return Ok((text, saved_as)),
            Err(error) => error,
        };
        let line =
            1 + error.as_bytes()[..error.utf8_error().valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
        bytes = error.into_bytes();
        // Editors convert a file to UTF-8 and leave its declaration, so that counts only now.
        let declared = declared_in_xml(&bytes);
        if known.is_some() || (declared.is_none() && is_mostly_utf8(&bytes)) {
            return Err((format!("line {line} has bytes that are not UTF-8"), NAME_THE_ENCODING));
        }
        (saved_as.encoding, saved_as.is_guess) = (declared.unwrap_or_else(|| guess_legacy(&bytes)), declared.is_none());
    } else if !saved_as.encoding.is_ascii_compatible() && bytes.len() % 2 == 1 && bytes.ends_with(b"\x1a") {
        bytes.pop();
    }
    match saved_as.encoding.decode_without_bom_handling_and_without_replacement(&bytes) {
        Some(text) => {
            saved_as.rare = RareSpellings::of(saved_as.encoding, &bytes, &text).into();
            Ok((text.into_owned(), saved_as))
        }
        None => Err((format!("it is not valid {}", saved_as.encoding.name()), NAME_THE_ENCODING)),
    }
}

/// As [`decode`], but legacy text always gives its bytes back; if need be by Windows-1252, which has a character for each.
pub(crate) fn decode_reversibly(
    bytes: Vec<u8>,
    requested: Option<&'static Encoding>,
) -> Result<(String, SavedAs), (String, &'static str)> {
    if requested.is_none()
        && bytes.is_ascii()
        && unmarked_utf16(&bytes).is_none()
        && binary::by_signature(&bytes).is_none()
    {
        return Ok((String::from_utf8_lossy(&bytes).into_owned(), SavedAs::default()));
    }
    match decode(bytes.clone(), requested) {
        Ok((text, saved_as)) if saved_as.legacy().is_none_or(|own| *own.encode(&text).0 == *bytes) => {
            Ok((text, saved_as))
        }
        Err(refusal) if requested.is_some() || refusal.1 == SAVE_AS_TEXT => Err(refusal),
        _ => {
            let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
            let saved_as = SavedAs { encoding: WINDOWS_1252, is_guess: true, ..SavedAs::default() };
            Ok((WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(), saved_as))
        }
    }
}

/// In UTF-16, each ASCII character has a zero byte, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes[..bytes.len().min(1 << 16)].chunks_exact(2);
    let is_text = |byte: u8| matches!(byte, b'\t'..=b'\r' | b' '..=b'~');
    let count = |zero: usize| units.clone().filter(|unit| unit[zero] == 0 && is_text(unit[1 - zero])).count();
    if !bytes[..units.len() * 2].contains(&0) || units.clone().any(|unit| unit == [0, 0]) {
        return None;
    }
    let (little, big) = (count(1), count(0));
    let is_clear = little.max(big) * 8 > units.len()
        && little.max(big) > 4 * little.min(big)
        && (little + big > 2 || little + big == units.len());
    is_clear.then_some(if little > big { UTF_16LE } else { UTF_16BE })
}

/// Text in two encodings at once would be misread in either.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let count = |(good, bad), chunk: std::str::Utf8Chunk| {
        (good + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), bad + chunk.invalid().len())
    };
    let (good, bad) = bytes.utf8_chunks().fold((0, 0), count);
    good > 2 * bad
}

/// The encoding that an XML declaration names, if bytes that read as ASCII can be in it.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let (declaration, _) = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let name = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(name.as_bytes()).filter(|named| named.is_ascii_compatible() && *named != UTF_8)
}

fn guess_legacy(bytes: &[u8]) -> &'static Encoding {
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let sample = &bytes[first.saturating_sub(16)..bytes.len().min(first + (1 << 20))];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, first + (1 << 20) >= bytes.len());
    let detected = detector.guess(None, Utf8Detection::Deny);
    // A repeated word is no more evidence than one.
    let runs = BTreeSet::from_iter(sample.split(u8::is_ascii).filter(|run| !run.is_empty()));
    let evidence = runs.iter().map(|run| run.len()).sum::<usize>();
    if evidence > 24 {
        return detected;
    }
    // A word or two can mislead statistics. Where they are known to, the commonest encodings come first.
    let reads_as =
        |encoding: &'static Encoding| encoding.decode_without_bom_handling_and_without_replacement(bytes).is_some();
    let is_in_latin_word = sample.windows(2).any(|pair| pair[0].is_ascii_alphabetic() && !pair[1].is_ascii());
    let is_common_chinese =
        |run: &&[u8]| run.chunks(2).all(|pair| matches!(pair, [0xa1..=0xa3 | 0xb0..=0xd7, 0xa1..=0xfe]));
    let is_common_japanese = |run: &&[u8]| matches!(run[0], 0x81..=0x84 | 0x88..=0x9f);
    let is_hiragana = |run: &&[u8]| run.chunks(2).any(|pair| matches!(pair[0], 0xa4 | 0xa5));
    if (is_in_latin_word && [WINDOWS_1250, WINDOWS_1252].contains(&detected))
        || (detected == EUC_KR && evidence >= 6)
        || (detected == EUC_JP && runs.iter().any(is_hiragana))
    {
        detected
    } else if runs.iter().all(is_common_chinese) && reads_as(GBK) {
        GBK
    } else if runs.iter().all(is_common_japanese) && runs.iter().any(|run| run.len() > 1) && reads_as(SHIFT_JIS) {
        SHIFT_JIS
    } else if detected.is_single_byte() && evidence < 3 {
        WINDOWS_1252
    } else {
        detected
    }
}

/// The encoding that a user means by `name`.
pub fn encoding_named(name: &str) -> Result<&'static Encoding, String> {
    let name = name.to_ascii_lowercase();
    // Windows and Python know these by the numbers of their code pages.
    let number = ["cp", "ms", "windows"].iter().find_map(|prefix| name.strip_prefix(prefix));
    let label = match number.map_or(name.as_str(), |number| number.trim_start_matches(['-', '_'])) {
        "latin-1" => "latin1",
        "874" => "windows-874",
        "932" => "shift_jis",
        "936" => "gbk",
        "949" | "uhc" => "euc-kr",
        "950" => "big5",
        "54936" => "gb18030",
        "65001" => "utf-8",
        _ => &name,
    };
    let known = [label.into(), label.replace("-le", "le").replace("-be", "be"), label.replace("utf16", "utf-16")];
    known
        .iter()
        .find_map(|label: &String| Encoding::for_label_no_replacement(label.as_bytes()))
        .ok_or_else(|| "try utf-8, utf-16le, utf-16be, windows-1252, gbk or shift_jis".into())
}
