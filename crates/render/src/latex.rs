//! Users' text in LaTeX, for pdfLaTeX without any package.

use crate::text::visible;
use unicode_normalization::UnicodeNormalization;

/// The width of a page's text, in points.
pub const TEXT_WIDTH: f64 = 345.0;
/// A wider run without a space may be broken.
const MAX_UNBROKEN: f64 = 60.0;

/// Each character, followed by the name of its command in mathematics.
const COMMANDS: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu \
    νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi \
    ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ∅emptyset ⊢vdash ⊣dashv →rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow \
    ⇔Leftrightarrow ↑uparrow ↓downarrow …ldots ├vdash │mid └lfloor ∪cup ∩cap ∈in ∉notin ⊂subset ⊆subseteq ≤leq ≥geq ≠neq \
    ≡equiv ∧wedge ∨vee ¬neg ∀forall ∃exists ⊥bot ⊤top ∞infty ×times ÷div ±pm ·cdot ∘circ •bullet ⊕oplus ⟨langle ⟩rangle \
    ␣sqcup ∗ast ♯sharp";
/// The Greek letters that look like Latin ones, each followed by that.
const LOOKALIKES: &str = "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo ─-- −-- –-- —--- ‘` ’' “`` ”''";
const SUBSCRIPTS: &str = "₀0 ₁1 ₂2 ₃3 ₄4 ₅5 ₆6 ₇7 ₈8 ₉9 ₊+ ₋- ₐa ₑe ᵢi ⱼj ₖk ₘm ₙn ₓx";
const SUPERSCRIPTS: &str = "⁰0 ¹1 ²2 ³3 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺+ ⁻- ⁿn ⁱi ᵏk ′\\prime °\\circ";
/// These exist only in the font encoding T1, which LaTeX knows but does not start in.
const IN_T1: &str = "«»‹›„‚ÐðÞþĐđŊŋĄąĘęĮįŲų";
/// LaTeX has no definition of these.
const UNDEFINED: &str = "ĦħĸĿŀŉŦŧſ";

fn looked_up(table: &'static str, c: char) -> Option<&'static str> {
    table.split(' ').find_map(|entry| entry.strip_prefix(c))
}

/// A character, and its width in points or a little more.
fn typeset(c: char) -> (String, f64) {
    let width = match c {
        'M' | 'W' | 'm' | 'w' | 'Æ' | 'Œ' => 10.3,
        ',' | '.' | ':' | ';' | '\'' | 'i' | 'l' | ' ' | '(' | ')' | '-' => 3.9,
        _ if c.is_lowercase() || c.is_ascii_digit() || matches!(c, '{' | '}') => 5.6,
        _ => 8.4,
    };
    let text = match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' | ' ' => format!("\\{c}"),
        // Alone in braces, these cannot start an optional argument, a starred form or a ligature.
        '[' | ']' | '*' | '-' | '`' | '\'' => format!("{{{c}}}"),
        '"' | '^' | '~' | '\\' => format!("\\texttt{{\\char{}}}", c as u32),
        '<' | '>' | '|' => format!("${c}$"),
        _ if c.is_ascii() => c.into(),
        _ => return beyond_ascii(c),
    };
    (text, width)
}

fn beyond_ascii(c: char) -> (String, f64) {
    let known = looked_up(COMMANDS, c)
        .map(|name| format!("$\\{name}$"))
        .or_else(|| looked_up(LOOKALIKES, c).map(|text| format!("{{{text}}}")))
        .or_else(|| looked_up(SUBSCRIPTS, c).map(|text| format!("$_{{{text}}}$")))
        .or_else(|| looked_up(SUPERSCRIPTS, c).map(|text| format!("$^{{{text}}}$")));
    match known {
        Some(text) => (text, 10.3),
        None if IN_T1.contains(c) => (format!("{{\\fontencoding{{T1}}\\selectfont {c}}}"), 8.4),
        None if c <= '\u{17f}' && !UNDEFINED.contains(c) => (c.into(), 10.3),
        // pdfLaTeX stops at a character that it has no glyph for.
        None => (format!("\\texttt{{U+{:04X}}}", c as u32), 37.0),
    }
}

/// `text` for LaTeX's text mode.
pub fn escaped(text: &str) -> String {
    visible(text).nfc().map(|c| typeset(c).0).collect()
}

/// The most that `text` takes, in points.
pub fn width(text: &str) -> f64 {
    visible(text).nfc().map(|c| typeset(c).1).sum()
}

/// As [`escaped`]. If `text` is wider than `room`, a line may also end after a comma, or within a long run.
pub fn breakable(text: &str, room: f64) -> String {
    if width(text) <= room {
        return escaped(text);
    }
    let (mut result, mut unbroken) = (String::new(), 0.0);
    for c in visible(text).nfc() {
        let (piece, width) = typeset(c);
        unbroken = if c == ' ' { 0.0 } else { unbroken + width };
        result += &piece;
        if c == ',' || unbroken > MAX_UNBROKEN.min(room - 37.0) {
            result += "\\allowbreak{}";
            unbroken = 0.0;
        }
    }
    result
}

/// `text` as a paragraph that stays within the page.
pub fn paragraph(text: &str) -> String {
    let room = TEXT_WIDTH - 15.0;
    if width(text) <= room {
        escaped(text) + "\\par"
    } else {
        format!("{{\\raggedright {}\\par}}", breakable(text, room))
    }
}
