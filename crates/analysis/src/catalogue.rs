//! The catalogue of diagnostics, `errors.md`.

const CATALOGUE: &str = include_str!("../errors.md");

/// The code, the title and the text of each entry.
pub fn entries() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    CATALOGUE.split("\n### ").skip(1).filter_map(|entry| {
        let (heading, body) = entry.split("\n## ").next()?.split_once('\n')?;
        heading.split_once(": ").map(|(code, title)| (code, title, body))
    })
}
