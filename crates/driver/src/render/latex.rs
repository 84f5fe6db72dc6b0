//! Users' text in LaTeX.

use super::text::visible;

/// `text` for LaTeX's text mode, needing no package.
pub fn escaped(text: &str) -> String {
    let one = |c: char| {
        let math = match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!("\\{c}"),
            // Alone in braces, these cannot start an optional argument, a starred form or a ligature.
            '[' | ']' | '*' | '-' | '`' | '\'' => return format!("{{{c}}}"),
            '"' | '^' | '~' | '\\' => return format!("\\texttt{{\\char{}}}", c as u32),
            '<' | '>' | '|' => return format!("${c}$"),
            'ε' => "varepsilon",
            'λ' => "lambda",
            'δ' => "delta",
            '∅' => "emptyset",
            '⊢' => "vdash",
            '→' => "rightarrow",
            '←' => "leftarrow",
            '↔' => "leftrightarrow",
            '⇒' => "Rightarrow",
            '…' => "ldots",
            '├' => "vdash",
            '│' => "mid",
            '└' => "lfloor",
            '─' => return "--".into(),
            ' ' => return "\\ ".into(),
            '\0'..='\u{17f}' => return c.into(),
            // pdfLaTeX stops at a character that it has no glyph for.
            _ => return format!("\\texttt{{U+{:04X}}}", c as u32),
        };
        format!("$\\{math}$")
    };
    visible(text).chars().map(one).collect()
}
