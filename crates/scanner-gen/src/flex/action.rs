//! What a flex action does to scanning: the kind that it returns, and the mode that it enters.

use super::c_code::{Token, next_on_line};
use crate::definitions::Definitions;
use crate::runtime::ModeChange;
use pl0c_diagnostic::{Cursor, Diagnostic, Diagnostics, Span, quoted};
use rustc_hash::FxHashMap;

const MODE_CHANGES: [&str; 3] = ["BEGIN", "yy_push_state", "yy_pop_state"];
const STEERING_CALLS: [&str; 16] = [
    "yymore",
    "yyless",
    "input",
    "yyinput",
    "unput",
    "yyunput",
    "yyterminate",
    "exit",
    "yyrestart",
    "yy_switch_to_buffer",
    "yypush_buffer_state",
    "yypop_buffer_state",
    "yy_scan_string",
    "yy_scan_bytes",
    "yy_scan_buffer",
    "yy_set_bol",
];

pub(super) fn unknown_effect(span: Span, what: &str, instead: &str) -> Diagnostic {
    Diagnostic::warning("W1003", span, format!("{what} is not followed, so the tokens may differ from flex's"))
        .note(instead)
}

/// Whether `code[at]` moves flex's place in the input, or ends its work.
fn steers(code: &[Token], at: usize) -> bool {
    let is_member =
        at > 0 && (code[at - 1].text == "." || (at > 1 && [code[at - 2].text, code[at - 1].text] == ["-", ">"]));
    let is_called = code.get(at + 1).is_some_and(|next| next.text == "(");
    code[at].text == "REJECT" || (is_called && !is_member && STEERING_CALLS.contains(&code[at].text))
}

/// The macros and functions of the file, and which of them bear on scanning.
#[derive(Default)]
pub(super) struct Helpers<'a> {
    /// The name, the body, and whether it is a macro.
    bodies: Vec<(Token<'a>, Vec<Token<'a>>, bool)>,
    /// What each one that does has in it.
    effects: FxHashMap<&'a str, &'a str>,
}

impl<'a> Helpers<'a> {
    /// Takes note of the definitions in a stretch of C.
    pub fn learn(&mut self, mut input: Cursor<'a>) {
        let (mut depth, mut function, mut body) = (0usize, None, Vec::new());
        let mut previous: Option<Token> = None;
        while input.peek().is_some() {
            let line: Vec<Token> = std::iter::from_fn(|| next_on_line(&mut input)).collect();
            input.take_line();
            match &line[..] {
                [hash, define, name, rest @ ..] if [hash.text, define.text] == ["#", "define"] => {
                    self.bodies.push((*name, rest.to_vec(), true))
                }
                [hash, ..] if hash.text == "#" => {}
                _ => {
                    for &token in &line {
                        match (token.text, depth) {
                            ("(", 0) => function = function.or(previous),
                            (";", 0) => function = None,
                            ("{", _) => depth += 1,
                            ("}", 0 | 1) => {
                                self.bodies
                                    .extend(function.take().map(|name| (name, std::mem::take(&mut body), false)));
                                (depth, body) = (0, Vec::new());
                            }
                            ("}", _) => depth -= 1,
                            (_, 1..) => body.push(token),
                            _ => {}
                        }
                        previous = Some(token);
                    }
                }
            }
        }
    }

    /// Finds the helpers that bear on scanning, directly or through others.
    pub fn resolve(&mut self, diagnostics: &mut Diagnostics) {
        let mut callers: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        let mut pending = Vec::new();
        for (name, body, is_macro) in &self.bodies {
            // A helper that reports an error and exits is too common to be worth a warning.
            let matters = |&at: &usize| {
                (steers(body, at) && body[at].text != "exit")
                    || MODE_CHANGES.contains(&body[at].text)
                    || (*is_macro && body[at].text == "return")
            };
            pending.extend((0..body.len()).find(matters).map(|at| (name.text, body[at].text)));
            body.iter().for_each(|used| callers.entry(used.text).or_default().push(name.text));
        }
        while let Some((name, effect)) = pending.pop() {
            if self.effects.insert(name, effect).is_none() {
                pending.extend(callers.remove(name).into_iter().flatten().map(|caller| (caller, effect)));
            }
        }
        for (name, ..) in
            self.bodies.iter().filter(|(name, ..)| matches!(name.text, "YY_USER_ACTION" | "YY_USER_INIT" | "YY_BREAK"))
        {
            if let Some(effect) = self.effects.get(name.text) {
                diagnostics.push(unknown_effect(
                    name.span,
                    &format!("the `{effect}` in `{}`", name.text),
                    "macros are not expanded",
                ));
            }
        }
    }
}

pub(super) struct Effect {
    /// What is returned, and where; `None` makes a skip.
    pub kind: Option<(String, Span)>,
    pub change: ModeChange,
}

impl Default for Effect {
    fn default() -> Effect {
        Effect { kind: None, change: ModeChange::Stay }
    }
}

pub(super) fn interpret(
    code: &[Token],
    definitions: &Definitions,
    helpers: &Helpers,
    diagnostics: &mut Diagnostics,
) -> Effect {
    let mut effect = Effect::default();
    let mut first_conditional_return = None;
    let mut varies = false;
    // Whether each open brace, and the current statement, runs only sometimes.
    let (mut blocks, mut guarded, mut parentheses) = (vec![false], false, 0usize);
    let mut returning = false;
    for (at, token) in code.iter().enumerate() {
        let in_guard = guarded || blocks.last() == Some(&true);
        match token.text {
            "if" | "else" | "while" | "for" | "switch" | "?" => guarded = true,
            "(" => parentheses += 1,
            ")" => parentheses = parentheses.saturating_sub(1),
            ";" if returning => break,
            ";" if parentheses == 0 => guarded = false,
            "{" => blocks.push(std::mem::take(&mut guarded) || in_guard),
            "}" => _ = blocks.pop(),
            "return" => {
                let kind = returned(&code[at + 1..], token.span, &definitions.text);
                varies |= effect.kind.as_ref().is_some_and(|earlier| earlier.0 != kind.0)
                    || code[at..].iter().take_while(|token| token.text != ";").take(200).any(|token| token.text == "?");
                effect.kind = Some(kind);
                returning = !in_guard;
                first_conditional_return = first_conditional_return.or((in_guard || varies).then_some(token.span));
            }
            name if MODE_CHANGES.contains(&name) && !returning => {
                let change = match mode_change(&code[at..], definitions) {
                    _ if in_guard || first_conditional_return.is_some() => {
                        Err(unknown_effect(token.span, &format!("a conditional `{name}`"), "the mode stays as it is"))
                    }
                    Ok(ModeChange::Switch(mode)) if matches!(effect.change, ModeChange::Push(_)) => {
                        Ok(ModeChange::Push(mode))
                    }
                    Ok(change)
                        if effect.change == ModeChange::Stay
                            || matches!(
                                (effect.change, change),
                                (ModeChange::Switch(_), ModeChange::Switch(_) | ModeChange::Pop)
                            ) =>
                    {
                        Ok(change)
                    }
                    Ok(_) => Err(unknown_effect(
                        token.span,
                        &format!("a second change of mode, `{name}`,"),
                        "only the first one is made",
                    )),
                    unknown => unknown,
                };
                effect.change = diagnostics.record(change).unwrap_or(effect.change);
            }
            name if steers(code, at) => diagnostics.push(unknown_effect(
                token.span,
                &format!("`{name}`"),
                "the rule keeps its whole match, and scanning goes on after it",
            )),
            name => {
                if let Some(inner) = helpers.effects.get(name) {
                    diagnostics.push(unknown_effect(
                        token.span,
                        &format!("the `{inner}` inside {}", quoted(name)),
                        "macros and functions are not run",
                    ));
                }
            }
        }
    }
    if let Some((span, (kind, _))) = first_conditional_return.zip(effect.kind.as_ref()).filter(|_| varies || !returning)
    {
        diagnostics.push(unknown_effect(
            span,
            "a conditional `return`",
            &format!("the kind is always {}", quoted(kind)),
        ));
    }
    effect
}

/// The expression of a `return`, without parentheses around it, as the name of a kind.
fn returned(code: &[Token], keyword: Span, text: &str) -> (String, Span) {
    let mut value = &code[..code.iter().take(200).take_while(|token| !matches!(token.text, ";" | "}")).count()];
    while let [open, inside @ .., close] = value
        && [open.text, close.text] == ["(", ")"]
        && inside.iter().find(|token| matches!(token.text, "(" | ")")).is_none_or(|first| first.text == "(")
    {
        value = inside;
    }
    let span = value.first().zip(value.last()).map_or(keyword, |(first, last)| first.span.to(last.span));
    (text[span.range()].split(['\r', '\n']).map(str::trim).collect::<Vec<_>>().join(" "), span)
}

fn mode_change(code: &[Token], definitions: &Definitions) -> Result<ModeChange, Diagnostic> {
    let change = match code[0].text {
        "yy_pop_state" => return Ok(ModeChange::Pop),
        "BEGIN" => ModeChange::Switch,
        _ => ModeChange::Push,
    };
    let mut argument = code[1..].iter().skip_while(|token| token.text == "(");
    let (target, after) = (argument.next().unwrap_or(&code[0]), argument.next().map_or(";", |token| token.text));
    let known = if target.text == "0" { Some(0) } else { definitions.mode_named(target.text, target.span).ok() };
    known.filter(|_| matches!(after, ")" | ";" | "," | "}")).map(change).ok_or_else(|| {
        let what = format!("`{}` with {}, which is no start condition,", code[0].text, quoted(target.text));
        unknown_effect(target.span, &what, "the mode stays as it is")
            .suggest(target.text, definitions.modes.iter().map(|mode| mode.name.as_str()))
    })
}
