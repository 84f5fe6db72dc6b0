//! The compact form, `S -> aSb | ε`, in which no spaces set the symbols apart.

use super::{DEFINERS, Rule, Style, Written, is_empty_alone, runs, unrestricted};
use pl0c_diagnostic::{Cursor, Diagnostics, Span};

pub(super) fn symbol(c: char, span: Span) -> Written {
    Written { text: c.into(), style: if c.is_ascii_uppercase() { Style::Nonterminal } else { Style::Terminal }, span }
}

/// `None` unless every left side is one capital and no alternative has a space or a quote inside.
pub(super) fn read(text: &str, diagnostics: &mut Diagnostics) -> Option<Vec<Rule>> {
    let mut rules: Vec<Rule> = Vec::new();
    for mut line in Cursor::new(text).lines() {
        line.skip_blanks();
        if line.peek().is_none() || line.eat("#") || line.eat("//") {
            continue;
        }
        if !line.eat("|") {
            let start = line.offset();
            let left = Written {
                text: line.take_while(|c| c.is_ascii_alphanumeric()).into(),
                style: Style::Nonterminal,
                span: line.span_from(start),
            };
            DEFINERS[..5].iter().find(|definer| line.eat_token(definer))?;
            rules.push(Rule { left, alternatives: Vec::new(), is_helper: false });
        }
        loop {
            line.skip_blanks();
            let start = line.offset();
            let body = line.take_while(|c| c != '|').trim_end_matches(|c: char| c.is_whitespace() || c == '\x1a');
            if body.contains(|c: char| c.is_whitespace() || matches!(c, '"' | '\'')) {
                return None;
            }
            let run = Written { text: body.into(), style: Style::Terminal, span: Span::new(start, start + body.len()) };
            let (span, is_empty) = (run.span, body.is_empty() || is_empty_alone(body));
            rules.last_mut()?.alternatives.push((Vec::from_iter((!is_empty).then_some(run)), span));
            if !line.eat("|") {
                break;
            }
        }
    }
    let is_capital = |rule: &&Rule| matches!(rule.left.text.as_bytes(), [b'A'..=b'Z']);
    let Some(longer) = rules.iter().position(|rule| !is_capital(&rule)) else {
        runs::cut_all(&mut rules, true, diagnostics);
        return Some(rules);
    };
    let longer = &rules[longer];
    // Among such rules, `aB -> ab` is a rule with context, while `A1` and `Expr` are names.
    let is_context = is_capital(&&rules[0])
        && (2..=4).contains(&longer.left.text.len())
        && longer.left.text.contains(|c: char| c.is_ascii_uppercase());
    let looks_like_name = longer.left.text.as_bytes().get(1..).is_some_and(|rest| {
        rest.iter().all(u8::is_ascii_digit) || (rest.len() > 1 && rest.iter().all(u8::is_ascii_lowercase))
    });
    (is_context && !looks_like_name).then(|| {
        diagnostics.push(unrestricted(longer.left.span));
        Vec::new()
    })
}
