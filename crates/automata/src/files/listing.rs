//! What `.fa` and `.pda` files share: named automata, `state` lines, and lines of words around an arrow.

pub use super::common::labels::Labels;
pub use super::common::states::States;
pub use super::common::words::{Word, malformed};

use super::common::tables::{Marks, is_header};
use super::common::words::{Separators, words};
use crate::State;
use crate::signs::{Sign, Trust, folded, is_plain, is_ruler};
use pl0c_diagnostic::{Cursor, Diagnostic, Diagnostics, Span, quoted};

/// `text` as one word that reads back the same.
pub fn write_word(text: &str) -> String {
    let word = Word { text: text.into(), span: Span::default(), is_quoted: false };
    let is_bare = text.chars().all(|c| (c.is_alphanumeric() || "_'.+*$".contains(c)) && folded(c).is_none())
        && Sign::EmptyWord.trust(text) < Some(Trust::Likely)
        && !text.is_empty()
        && !word.is(&[&HEADINGS[..], &STATES, &["alphabet", "stack"]].concat());
    if is_bare { text.into() } else { in_quotes(text) }
}

fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "␊").replace('\r', "␍"))
}

/// A label as one word, the empty one being `ε`.
pub fn write_label(label: &str) -> String {
    match label.chars().count() {
        0 => "ε".into(),
        1 if label.chars().all(is_plain) => write_word(label),
        _ if label.chars().all(|c| c.is_alphanumeric() && is_plain(c)) => write_word(label),
        _ => in_quotes(label),
    }
}

/// A `state` line.
pub fn write_state(name: &str, is_initial: bool, is_final: bool) -> String {
    format!(
        "  state {}{}{}\n",
        write_word(name),
        if is_initial { " initial" } else { "" },
        if is_final { " final" } else { "" }
    )
}

const ARROWS: Separators = Separators::ArrowsAnd(&[]);
const HEADINGS: [&str; 3] = ["automaton", "automate", "pda"];
const STATES: [&str; 2] = ["state", "etat"];

fn arrow_in(words: &[Word]) -> Option<usize> {
    words.iter().position(Word::is_arrow)
}

/// Where no label stands before it, `-->` is the label `-` and an arrow.
fn split_minus_from_arrow(words: &mut Vec<Word>, diagnostics: &mut Diagnostics) {
    let Some(at) = arrow_in(words).filter(|&at| words[at].text == "-->" && (at == 0 || words[at - 1].is(&[","])))
    else {
        return;
    };
    let taken = Diagnostic::remark("N2002", words[at].span, "this is read as the label `-` and an arrow");
    diagnostics.push(taken.help("write `- ->` for that, or `ε ->` for a move that reads nothing"));
    words.insert(at, Word { text: "-".into(), ..words[at].clone() });
}

fn is_heading(words: &[Word]) -> bool {
    matches!(words, [keyword, name @ ..] if keyword.is(&HEADINGS) && arrow_in(name).is_none())
}

/// The offsets that cut `text` into its automata, from 0 on.
pub fn starts(text: &str) -> Vec<usize> {
    let lines = Cursor::new(text).lines().filter_map(|line| Some((line.offset(), words(line, ARROWS).ok()?)));
    let after_the_first = lines.filter(|(_, words)| !words.is_empty()).skip(1);
    [0].into_iter().chain(after_the_first.filter(|(_, words)| is_heading(words)).map(|line| line.0)).collect()
}

/// The lines of the automaton called `wanted`, or of the only one, and the place of its heading.
pub fn select<'a>(text: &'a str, wanted: Option<&str>) -> Result<(Vec<Cursor<'a>>, Span), Diagnostic> {
    let mut sections: Vec<(String, Span, Vec<Cursor>)> = Vec::new();
    for line in Cursor::new(text).lines().filter(|line| !is_ruler(line.rest())) {
        let words = words(line, ARROWS)?;
        match &words[..] {
            [] => {}
            [keyword, name @ ..] if is_heading(&words) => {
                let span = name.last().map_or(keyword.span, |last| keyword.span.to(last.span));
                sections.push((Vec::from_iter(name.iter().map(|word| word.text.as_str())).join(" "), span, Vec::new()));
            }
            [first, ..] => match sections.last_mut() {
                Some((.., lines)) => lines.push(line),
                None => sections.push((String::new(), first.span, vec![line])),
            },
        }
    }
    let names = Vec::from_iter(sections.iter().take(20).map(|(name, ..)| quoted(name))).join(", ");
    let place = match (wanted, &sections[..]) {
        (_, []) => return Err(malformed(Span::default(), "there is no automaton in this file")),
        (None, [_]) => 0,
        (None, [_, second, ..]) => {
            return Err(Diagnostic::error("E2004", second.1, format!("this file holds several automata: {names}"))
                .help("pick one by writing `:Name` after the file's name"));
        }
        (Some(wanted), [first, ..]) => sections.iter().position(|(name, ..)| name == wanted).ok_or_else(|| {
            Diagnostic::error("E2004", first.1, format!("there is no automaton named {}, only {names}", quoted(wanted)))
        })?,
    };
    let (_, heading, lines) = sections.swap_remove(place);
    Ok((lines, heading))
}

/// A line with an arrow, under a `state` line. Commas are left out.
#[derive(Debug)]
pub struct Move {
    /// The state above it.
    pub from: State,
    /// The words before the arrow.
    pub left: Vec<Word>,
    /// The place of the arrow.
    pub arrow: Span,
    /// The words after it.
    pub right: Vec<Word>,
}

/// An automaton written as `state` lines with their moves.
#[derive(Debug, Default)]
pub struct Listing {
    /// The states.
    pub states: States,
    /// The moves.
    pub moves: Vec<Move>,
    /// The other lines, such as `alphabet a b`.
    pub settings: Vec<Vec<Word>>,
}

impl Listing {
    /// Whether the lines are such a listing, rather than a table.
    pub fn has_state_line(lines: &[Cursor]) -> bool {
        let is_state_line = |words: Vec<Word>| {
            let is_ruled = words.iter().skip(2).any(|word| word.is(&["|"]));
            words.first().is_some_and(|first| first.is(&STATES))
                && arrow_in(&words).is_none()
                && !is_header(&words)
                && !is_ruled
        };
        // A table may have `state` in its corner, but then its rows have marks and no arrow after a label.
        let is_table_row = |mut line: Cursor| {
            arrow_in(&words(line, ARROWS).unwrap_or_default()).is_none_or(|at| at == 0)
                && Marks::read(&mut line) != Marks::default()
                && words(line, ARROWS).is_ok_and(|cells| cells.len() > 1)
        };
        match lines.iter().filter(|&&line| words(line, ARROWS).is_ok_and(is_state_line)).take(2).count() {
            1 => !lines.iter().copied().any(is_table_row),
            state_lines => state_lines > 1,
        }
    }

    /// Reads the lines; `settings` are the keywords that other lines may start with.
    pub fn read(lines: &[Cursor], settings: &[&str], diagnostics: &mut Diagnostics) -> Listing {
        let (mut listing, mut current) = (Listing::default(), None);
        for &line in lines {
            let Some(mut words) = diagnostics.record(words(line, Separators::ArrowsAnd(&[","]))) else { continue };
            split_minus_from_arrow(&mut words, diagnostics);
            // A comma right before the arrow, or alone, is the letter.
            let is_letter =
                |at: usize| (at == 0 || words[at - 1].is(&[","])) && words.get(at + 1).is_some_and(Word::is_arrow);
            let mut kept =
                Vec::from_iter((0..words.len()).map(|at| !words[at].is(&[","]) || is_letter(at))).into_iter();
            words.retain(|_| kept.next().unwrap_or(true));
            let read = match (arrow_in(&words), &words[..]) {
                (Some(at), _) => current
                    .ok_or_else(|| {
                        malformed(words[at].span, "this transition stands under no state")
                            .help("put a line such as `state q0 initial` above it")
                    })
                    .map(|from| {
                        let (arrow, right) = (words[at].span, words.split_off(at + 1));
                        listing.moves.push(Move { from, left: words.drain(..at).collect(), arrow, right });
                    }),
                (None, [keyword, name, marks @ ..]) if keyword.is(&STATES) => {
                    listing.state(name, marks, diagnostics).map(|state| current = Some(state))
                }
                (None, [keyword, ..]) if keyword.is(settings) => {
                    listing.settings.push(words.clone());
                    Ok(())
                }
                (None, [keyword]) if keyword.is(&STATES) => {
                    Err(malformed(keyword.span.after(), "the name of the state is missing"))
                }
                (None, [first, ..]) => Err(malformed(first.span, "this line is neither a state nor a transition")
                    .note("a state is `state q0 initial final`, and a transition under it `a -> q1`")
                    .suggest(&first.text, ["state", "état", "automaton", "automate"])),
                (None, []) => Ok(()),
            };
            diagnostics.record(read);
        }
        listing
    }

    fn state(&mut self, name: &Word, marks: &[Word], diagnostics: &mut Diagnostics) -> Result<State, Diagnostic> {
        let (initial, accepting) = (["initial", "start"], ["final", "accepting", "acceptant", "terminal"]);
        for unknown in
            marks.iter().filter(|mark| !mark.is(&initial) && !mark.is(&accepting) && !mark.is(&["and", "et"]))
        {
            diagnostics.push(
                malformed(unknown.span, "after a state's name may come only `initial` and `final`")
                    .suggest(&unknown.text, ["initial", "final"]),
            );
        }
        let has = |keywords: &[&str]| marks.iter().any(|mark| mark.is(keywords));
        self.states.declare(&name.text, name.span, has(&initial), has(&accepting))
    }
}
