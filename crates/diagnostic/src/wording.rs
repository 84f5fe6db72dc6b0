//! Small helpers for writing messages.

/// The candidate that `word` is most likely a misspelling of, if any is close enough.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // These bound the work for one message, so that many messages cost time in proportion.
    const MAX_CANDIDATES: usize = 1000;
    const MAX_LENGTH: usize = 64;
    if word.len() > MAX_LENGTH {
        return None;
    }
    let word = word.to_lowercase();
    let length = word.chars().count();
    let plausible = |candidate: &'a str| {
        let allowed = (length.max(candidate.chars().count()) / 3).min(3);
        let distance = strsim::osa_distance(&word, &candidate.to_lowercase());
        (distance <= allowed).then_some((distance, candidate))
    };
    let similar_length =
        candidates.into_iter().take(MAX_CANDIDATES).filter(|other| other.len().abs_diff(word.len()) <= 4);
    similar_length.filter_map(plausible).min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// A user's text in backticks, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// A number with its thousands set apart: `1,000`.
pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// A number with a regular noun: `1 state`, `2 states`.
pub fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}
