//! The source pane: lines cut into fragments wherever a token or a problem starts or ends.

use super::document::{Piece, shortened};
use crate::diagnostics::{fixed_line, is_located};
use crate::text::{markup, markup_with_tabs};
use pl0c_diagnostic::{Cursor, Diagnostic, Diagnostics, Severity, Span, counted};
use pl0c_lexer::LineIndex;
use pl0c_source::Source;
use std::collections::BTreeSet;

/// A row for each line, with the problems that start on it below; and the places of those, in the same order.
pub(crate) fn lines(source: &Source, pieces: &[Piece], problems: &[Diagnostic]) -> (Vec<String>, Vec<Span>) {
    let (text, index) = (source.text.as_str(), LineIndex::new(&source.text));
    let mut problems = Vec::from_iter(problems);
    problems.sort_by_key(|problem| problem.span.start);
    let spans = Vec::from_iter(pieces.iter().map(|piece| piece.span.whole_characters(text)));
    let places = problems.iter().map(|problem| problem.span.whole_characters(text));
    let cuts = BTreeSet::from_iter(spans.iter().copied().chain(places).flat_map(|span| [span.start, span.end]));
    let (mut rows, mut shown) = (Vec::new(), 0);
    let mut lines = Vec::from_iter(
        Cursor::new(text).lines().map(|line| Span::new(line.offset(), line.offset() + line.rest().len())),
    );
    lines.extend((lines.is_empty() && !problems.is_empty()).then(Span::default));
    // The problems that have started, and may reach into what follows.
    let (mut open, mut started): (Vec<&Diagnostic>, usize) = (Vec::new(), 0);
    for (number, line) in lines.iter().enumerate() {
        let mut row = format!("<p><i>{}</i>", number + 1);
        let next_line = lines.get(number + 1).map_or(u32::MAX, |next| next.start);
        let bounds = Vec::from_iter(
            [line.start].into_iter().chain(cuts.range(line.start..line.end).copied()).chain([line.end, line.end]),
        );
        for (place, pair) in bounds.windows(2).enumerate() {
            let limit = if place + 2 == bounds.len() { next_line - 1 } else { pair[0] };
            for &problem in problems[started..].iter().take_while(|problem| problem.span.start <= limit) {
                started += 1;
                if problem.span.start < problem.span.end && problem.span.start < line.end {
                    open.push(problem);
                } else if is_located(problem, source) {
                    row += &format!("<u class=\"{} gap\"></u>", problem.severity.name());
                }
            }
            open.retain(|problem| problem.span.end > pair[0]);
            let piece = spans.partition_point(|span| span.end <= pair[0]);
            let piece = spans.get(piece).filter(|span| span.start <= pair[0]).map(|_| (piece, pieces[piece].class));
            row += &fragment(&text[pair[0] as usize..pair[1] as usize], piece, open.last().copied());
        }
        row += "\n";
        row.extend(
            problems[std::mem::replace(&mut shown, started)..started]
                .iter()
                .map(|problem| message(problem, text, &index)),
        );
        rows.push(row);
    }
    (rows, problems.iter().map(|problem| problem.span).collect())
}

fn fragment(text: &str, piece: Option<(usize, &str)>, problem: Option<&Diagnostic>) -> String {
    let mut html = markup_with_tabs(text);
    if let Some(problem) = problem.filter(|_| !text.is_empty()) {
        html = format!("<u class=\"{}\">{html}</u>", problem.severity.name());
    }
    match piece.filter(|_| !text.is_empty()) {
        Some((number, "")) => format!("<span data-piece=\"{number}\">{html}</span>"),
        Some((number, class)) => format!("<span class=\"{class}\" data-piece=\"{number}\">{html}</span>"),
        None => html,
    }
}

/// The warnings about the token definitions in `source`, each after its line.
pub(crate) fn doubts(source: &Source, diagnostics: &mut Diagnostics) -> String {
    let (index, count) = (LineIndex::new(&source.text), counted(diagnostics.warning_count(), "warning"));
    let one = |problem: &Diagnostic| {
        let line = is_located(problem, source).then(|| index.position(problem.span.start).line);
        let place = line.map_or(String::new(), |line| {
            let written = shortened(source.text[index.line(line)].trim());
            format!("<p>line {line}: <code>{}</code></p>", markup(&written))
        });
        place + &message(problem, &source.text, &index)
    };
    let warnings: String = diagnostics.sorted().iter().filter(|own| own.severity != Severity::Note).map(one).collect();
    if warnings.is_empty() {
        return warnings;
    }
    let name = markup(&source.name);
    format!("<details id=\"doubts\" open><summary>{count} about {name}</summary>\n{warnings}</details>\n")
}

/// A diagnostic about `text`, with its advice, as an element.
pub fn message(problem: &Diagnostic, text: &str, index: &LineIndex) -> String {
    let mut html = format!(
        "<aside class=\"{0}\"><b>{0} {1}</b> {2}",
        problem.severity.name(),
        problem.code,
        markup(&problem.message)
    );
    html.extend((!problem.label.is_empty()).then(|| format!("<br>here: {}", markup(&problem.label))));
    for (span, words) in &problem.related {
        html += &format!("<br>line {}: {}", index.position(span.start).line, markup(words));
    }
    html.extend(problem.notes.iter().map(|note| format!("<br>note: {}", markup(note))));
    if let Some(help) = &problem.help {
        let title = if problem.fix.is_empty() {
            "help"
        } else if problem.has_sure_fix() {
            "fix"
        } else {
            "suggestion"
        };
        html += &format!("<br>{title}: {}", markup(help));
        html.extend(fixed_line(problem, text, index).map(|line| format!("<code>{}</code>", markup(&line))));
    }
    html + "</aside>\n"
}
