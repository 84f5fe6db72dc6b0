//! Filling in templates. A line may be `%if FLAG` (or `!FLAG`), `%else`, `%end`, `%insert PART`, or a `%#` comment;
//! and `@word` stands for a value.

use std::collections::BTreeMap;

/// A line that stands where the generated code resumes after the user's.
pub(crate) const RESUME: &str = "#line\0";

pub(crate) const SHARED: [(&str, &str); 3] = [
    ("skip", include_str!("c/shared/skip.c.in")),
    ("memory_type", include_str!("c/shared/memory_type.c.in")),
    ("memory", include_str!("c/shared/memory.c.in")),
];

/// What a template is filled with.
pub struct Template<'a> {
    /// Whether a flag is set.
    pub is_on: &'a dyn Fn(&str) -> bool,
    /// Each word that starts like another comes first.
    pub words: Vec<(&'static str, String)>,
    /// Parts that are templates themselves.
    pub templates: Vec<(&'static str, &'a str)>,
    /// Parts that are copied as they are.
    pub texts: BTreeMap<&'static str, String>,
}

impl Template<'_> {
    /// The words for functions that take the scanner as their last argument, or do not.
    pub fn scanner_words(is_reentrant: bool) -> Vec<(&'static str, String)> {
        let words = [
            (" @and_scanner", ", yyscan_t yyscanner", ""),
            (" @and_pass", ", yyscanner", ""),
            ("@void", "yyscan_t yyscanner", "void"),
            ("@pass", "yyscanner", ""),
            ("@guts", "struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;\n    (void) yyg;", ""),
        ];
        words.map(|(word, with, without)| (word, if is_reentrant { with } else { without }.into())).into()
    }

    /// The text that `template` stands for.
    pub fn fill(&self, template: &str) -> String {
        let (mut text, mut conditions) = (String::new(), Vec::new());
        for line in template.lines() {
            match line.split_once(' ').unwrap_or((line, "")) {
                ("%#", _) => {}
                ("%if", flag) => conditions.push((self.is_on)(flag.trim_start_matches('!')) != flag.starts_with('!')),
                ("%else", _) => conditions.last_mut().into_iter().for_each(|last| *last = !*last),
                ("%end", _) => _ = conditions.pop(),
                _ if conditions.contains(&false) => {}
                ("%insert", part) => match self.templates.iter().find(|(name, _)| *name == part) {
                    Some((_, inner)) => text += &self.fill(inner),
                    None => text += &self.texts[part],
                },
                _ if !line.contains('@') => text.extend([line, "\n"]),
                _ => {
                    let filled =
                        self.words.iter().fold(line.to_owned(), |line, (word, value)| line.replace(word, value));
                    text.extend([&filled, "\n"].into_iter().filter(|_| !filled.trim().is_empty()));
                }
            }
        }
        text
    }
}

/// `text` as a string literal of C, in ASCII.
pub fn c_string(text: &str) -> String {
    let one = |byte: u8| match byte {
        // A `?` could start a trigraph.
        b'"' | b'\\' | b'?' => format!("\\{}", byte as char),
        b' '..=b'~' => (byte as char).into(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", String::from_iter(text.bytes().map(one)))
}
