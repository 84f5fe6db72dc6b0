//! How course notes lay rules out: an arrow that continues the rule above, several rules on a line, and a sign that ends
//! each. The text is rewritten without these, in as many bytes, so that every place in it stays where it was.

use super::{DEFINERS, note};
use pl0c_diagnostic::{Cursor, Diagnostics, Span};

fn arrow_at(text: &str) -> Option<&'static str> {
    DEFINERS[..5].iter().copied().find(|arrow| text.starts_with(arrow))
}

/// The arrow after the name that `text` starts with.
fn arrow_after_name(text: &str) -> Option<&'static str> {
    let text = text.trim_start();
    let length = match text.strip_prefix('<') {
        Some(name) => name.find('>').filter(|&length| length < 80)? + 2,
        None => text.find(|c: char| !c.is_alphanumeric() && !"_'’′".contains(c))?,
    };
    arrow_at(text[length..].trim_start()).filter(|_| length > 0)
}

pub(super) fn tidied(original: &str, is_ebnf: bool, diagnostics: &mut Diagnostics) -> String {
    let mut text = original.to_owned();
    let blank = |text: &mut String, at: usize, length: usize, first: char| {
        text.replace_range(at..at + length, &format!("{first:<length$}"))
    };
    let (mut has_rule, mut is_lone_name) = (false, false);
    for mut line in Cursor::new(original).lines() {
        line.skip_blanks();
        let rest = line.rest().trim_end();
        if rest.is_empty() || rest.starts_with('#') || rest.starts_with("//") {
            continue;
        }
        if let Some(arrow) = arrow_at(rest).filter(|_| has_rule && !is_lone_name) {
            blank(&mut text, line.offset(), arrow.len(), '|');
        }
        let own = arrow_after_name(rest);
        for (at, _) in rest.match_indices([';', ',']).filter(|_| own.is_some() && !rest.contains('"')) {
            if arrow_after_name(&rest[at + 1..]) == own && !rest[..at].ends_with('\'') {
                blank(&mut text, line.offset() + at, 1, '\n');
            }
        }
        is_lone_name = own.is_none() && arrow_at(rest).is_none() && !rest.contains([' ', '|']);
        has_rule |= own.is_some() || arrow_at(rest).is_some();
    }
    if !is_ebnf {
        terminators(&text, original, diagnostics).into_iter().for_each(|at| blank(&mut text, at, 1, ' '));
    }
    text
}

/// The places of the `.` or `;` that ends every rule. One that also ends an earlier alternative is a terminal.
fn terminators(text: &str, original: &str, diagnostics: &mut Diagnostics) -> Vec<usize> {
    let mut rules: Vec<(usize, usize)> = Vec::new();
    for line in Cursor::new(text)
        .lines()
        .filter(|line| !line.rest().trim().is_empty() && !line.rest().trim_start().starts_with(['#', '/']))
    {
        let end = line.offset() + line.rest().trim_end_matches(|c: char| c.is_whitespace() || c == '\x1a').len();
        match rules.last_mut() {
            Some(rule) if arrow_after_name(line.rest()).is_none() => rule.1 = end,
            _ if arrow_after_name(line.rest()).is_none() => return Vec::new(),
            _ => rules.push((line.offset(), end)),
        }
    }
    // A sign between two rules of a line is gone already. The last rule may have `.` where the others have `;`.
    let has_lost_its_sign = |&(_, end): &(usize, usize)| {
        original.get(end..).is_some_and(|after| after.trim_start_matches(' ').starts_with([';', ',']))
    };
    let open = Vec::from_iter(
        rules.iter().filter(|rule| !has_lost_its_sign(rule)).map(|&(start, end)| (&text[start..end], end - 1)),
    );
    let Some(sign) = open.first().and_then(|(rule, _)| rule.chars().next_back()).filter(|sign| ".;".contains(*sign))
    else {
        return Vec::new();
    };
    let ends_well = |(place, (rule, _)): (usize, &(&str, usize))| {
        rule.ends_with(sign) || (place + 1 == open.len() && rule.ends_with('.'))
    };
    let ends_earlier = |rule: &str| rule.rsplit('|').skip(1).any(|alternative| alternative.trim_end().ends_with(sign));
    let is_whole_alternative =
        rules.len() == 1 && open[0].0[..open[0].0.len() - 1].trim_end().ends_with(['|', '>', '→', '=']);
    if !open.iter().enumerate().all(ends_well)
        || open.iter().any(|(rule, _)| ends_earlier(rule))
        || is_whole_alternative
    {
        return Vec::new();
    }
    let is_terminal_too =
        open.iter().any(|(rule, _)| rule[..rule.len() - 1].contains(sign) && !rule.contains(['"', '\'']));
    if rules.len() == 1 || is_terminal_too {
        let taken = note(Span::new(open[0].1, open[0].1 + 1), format!("this `{sign}` is read as the end of its rule"));
        diagnostics.push(taken.help(format!("as a terminal, it is written `\"{sign}\"`")));
    }
    open.into_iter().map(|(_, at)| at).collect()
}
