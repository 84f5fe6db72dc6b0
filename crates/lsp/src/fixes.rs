//! Quick fixes, and "fix all".

use crate::capabilities::{APPLY_FIX, Client};
use crate::documents::{Checked, Document, Reading};
use crate::problems;
use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, Range};
use pl0c_diagnostic::{Diagnostic, Edit, Span, counted};
use pl0c_parser::fix_program;
use pl0c_render::text::visible;
use serde_json::{Value, json};

/// The actions in the form that `client` takes.
pub fn offer(document: &Document, params: &CodeActionParams, client: Client) -> Vec<Value> {
    let form = |action: CodeAction| match client.takes_actions {
        true => json!(CodeAction { is_preferred: action.is_preferred.filter(|_| client.prefers_actions), ..action }),
        false => json!({"title": action.title, "command": APPLY_FIX, "arguments": [action.edit]}),
    };
    actions(document, params).into_iter().filter(|_| client.takes_actions || client.applies_edits).map(form).collect()
}

fn actions(document: &Document, CodeActionParams { range, context, .. }: &CodeActionParams) -> Vec<CodeAction> {
    let Some(Checked { reading, diagnostics, .. }) = &document.checked else { return Vec::new() };
    // Kinds nest at their dots: `source` asks for `source.fixAll` too.
    let is_part = |kind: &str, asked: &str| {
        asked.is_empty() || kind.strip_prefix(asked).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    let is_wanted =
        |kind: &str| context.only.as_ref().is_none_or(|only| only.iter().any(|asked| is_part(kind, asked.as_str())));
    // Some editors give only the cursor, and name the diagnostics of its line.
    let is_here = |own: Range| {
        (own.start <= range.end && range.start <= own.end) || context.diagnostics.iter().any(|named| named.range == own)
    };
    let mut diagnostics = diagnostics.clone();
    let here =
        diagnostics.sorted().iter().filter(|own| is_wanted("quickfix") && is_here(document.lines().range(own.span)));
    let mut actions = Vec::from_iter(here.filter_map(|own| quick_fix(document, own)));
    if let Reading::Program(language) = reading
        && is_wanted("source.fixAll")
        && !diagnostics.sorted().is_empty()
    {
        let fixed = fix_program(document.text(), &language.lexicon, language.options);
        actions.extend((fixed.applied > 0).then(|| CodeAction {
            title: format!("Fix all that is sure: {}", counted(fixed.applied, "change")),
            kind: Some(CodeActionKind::SourceFixAll),
            edit: Some(document.edit([difference(document.text(), &fixed.text)])),
            ..Default::default()
        }));
    }
    actions
}

fn quick_fix(document: &Document, diagnostic: &Diagnostic) -> Option<CodeAction> {
    let edits = diagnostic.offered_edits(document.text())?;
    let help = visible(diagnostic.help.as_deref()?);
    Some(CodeAction {
        title: format!("{}: {help}", if diagnostic.has_sure_fix() { "Fix" } else { "Suggestion" }),
        kind: Some(CodeActionKind::QuickFix),
        diagnostics: Some(vec![problems::one(document, diagnostic)]),
        is_preferred: Some(diagnostic.has_sure_fix()),
        edit: Some(document.edit(edits)),
        ..Default::default()
    })
}

/// From the first change to the last. No position lies inside a character or a CRLF.
fn difference(old: &str, new: &str) -> Edit {
    let can_cut = |at: usize| old.is_char_boundary(at) && !(old[..at].ends_with('\r') && old[at..].starts_with('\n'));
    let same_start = old.bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count();
    let start = (0..=same_start).rfind(|&at| can_cut(at)).unwrap_or(0);
    let same_end =
        old[start..].bytes().rev().zip(new[start..].bytes().rev()).take_while(|(old, new)| old == new).count();
    let kept = (0..=same_end).rfind(|&kept| can_cut(old.len() - kept)).unwrap_or(0);
    Edit::new(Span::new(start, old.len() - kept), &new[start..new.len() - kept])
}
