//! Bare signs, which may belong to the notation or to the language: `,` and parentheses in EBNF, brackets in BNF.

use super::tokens::Token;
use super::{DEFINERS, Style, note};
use pl0c_diagnostic::Diagnostics;

const OPENERS: [&str; 3] = ["(", "[", "{"];
const CLOSERS: [&str; 3] = [")", "]", "}"];

fn is_operand(token: &Token) -> bool {
    !token.is(&["|", ",", ".", ";", "*", "+", "?"]) && !token.is(&DEFINERS)
}

/// Makes terminals of the signs that EBNF cannot mean.
pub(super) fn settle_ebnf(tokens: &mut [Token], diagnostics: &mut Diagnostics) {
    let ends = |at: usize| tokens.get(at).is_some_and(|token| is_operand(token) && !token.is(&OPENERS));
    let starts = |at: usize| {
        tokens.get(at).is_some_and(|token| is_operand(token) && !token.is(&CLOSERS))
            && !tokens.get(at + 1).is_some_and(|next| next.is(&DEFINERS))
    };
    let commas = Vec::from_iter((1..tokens.len()).filter(|&at| tokens[at].is(&[","])));
    let (between, loose): (Vec<usize>, Vec<usize>) =
        commas.iter().partition(|&&at| (ends(at - 1) || tokens[at - 1].is(&["*", "+", "?"])) && starts(at + 1));
    // ISO's EBNF has a comma between any two items. Where most items have none, commas are terminals.
    let are_separators = between.len() > (1..tokens.len()).filter(|&at| ends(at - 1) && starts(at)).count();
    let has_quotes = tokens.iter().any(|token| token.written.style == Style::Terminal);
    let mut terminals = if are_separators { loose } else { commas };
    if let Some(&first) = between.first().filter(|_| !are_separators || !has_quotes) {
        let (meaning, help) = match are_separators {
            true => ("as a mere separator", "as a terminal, it is written `\",\"`"),
            false => ("as a terminal", "as a separator, it would stand between all items"),
        };
        diagnostics.push(note(tokens[first].written.span, format!("`,` is read {meaning}")).help(help));
    }
    // Parentheses around one alternative, with no `*` after them, group nothing.
    let (mut open, mut idle): (Vec<(usize, bool)>, Vec<usize>) = (Vec::new(), Vec::new());
    for (at, token) in tokens.iter().enumerate().filter(|_| !has_quotes) {
        let is_repeated = tokens
            .get(at + 1)
            .is_some_and(|next| next.is(&["*", "+", "?"]) && next.written.span.start == token.written.span.end);
        if token.is(&OPENERS) {
            open.push((at, token.is(&["("])));
        } else if let Some(innermost) = open.last_mut().filter(|_| token.is(&["|"])) {
            innermost.1 = false;
        } else if let Some((start, true)) = open.pop_if(|_| token.is(&CLOSERS)) {
            idle.extend([start, at].into_iter().filter(|_| token.is(&[")"]) && !is_repeated));
        }
    }
    if let Some(&first) = idle.first() {
        let taken =
            note(tokens[first].written.span, "these parentheses are read as terminals, since they group nothing");
        diagnostics.push(taken.help("put terminals in quotes to leave no doubt"));
    }
    terminals.extend(idle);
    terminals.into_iter().for_each(|at| tokens[at].written.style = Style::Terminal);
}

/// Mentions the first sign of a BNF that EBNF would take for its own.
pub(super) fn mention_in_bnf(tokens: &[Token], diagnostics: &mut Diagnostics) {
    let is_suspect = |&at: &usize| {
        let (token, next) = (&tokens[at], tokens.get(at + 1));
        let touches = |left: &Token, right: &Token| left.written.span.end == right.written.span.start;
        let is_suffix = token.is(&["*", "+", "?"])
            && touches(&tokens[at - 1], token)
            && (tokens[at - 1].is(&[")"]) || tokens[at - 1].written.text.len() > 1 && is_operand(&tokens[at - 1]))
            && next.is_none_or(|next| !touches(token, next));
        let has_choice = || {
            tokens[at + 1..]
                .iter()
                .take(20)
                .find(|own| own.is(&["|", ")"]) || own.starts_line)
                .is_some_and(|own| own.is(&["|"]))
                && !next.is_some_and(|next| next.is(&["|"]))
        };
        token.is(&["[", "{"]) || is_suffix || (token.is(&["("]) && has_choice())
    };
    if let Some(at) = (1..tokens.len()).find(is_suspect) {
        let taken = note(
            tokens[at].written.span,
            format!("`{}` is read as a terminal, since this is BNF", tokens[at].written.text),
        );
        diagnostics.push(
            taken.help(
                "for EBNF, name the file `.ebnf` or define rules with `=`; for a terminal, quotes leave no doubt",
            ),
        );
    }
}
