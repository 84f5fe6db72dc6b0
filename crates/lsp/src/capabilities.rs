//! What the editor and the server tell each other that they can do.

use crate::colours;
use crate::lines::Unit;
use lsp_types::{CodeActionKind, CompletionItemKind, TextDocumentSyncKind};
use serde_json::{Value, json};

#[derive(Clone, Copy, Default)]
pub struct Client {
    pub unit: Unit,
    pub nests_symbols: bool,
    pub watches_files: bool,
    pub refreshes_colours: bool,
    /// Whether it takes a fix as an edit. If not, it gets a command, for which it must apply edits when asked.
    pub takes_actions: bool,
    pub applies_edits: bool,
    pub prefers_actions: bool,
    pub prepares_renaming: bool,
    /// Whether it has the kind of completion for constants, which is not among the first 18.
    pub completes_constants: bool,
}

/// The command that applies the edit which is its argument.
pub const APPLY_FIX: &str = "pl0c.applyFix";

impl Client {
    /// Editors differ in how they write what they leave out, so only what matters here is looked at.
    pub fn of(capabilities: &Value) -> Client {
        let can = |path: &str| capabilities.pointer(path).is_some_and(|answer| answer == true);
        let mut offered = capabilities["general"]["positionEncodings"].as_array().into_iter().flatten();
        let completion_kinds = capabilities["textDocument"]["completion"]["completionItemKind"]["valueSet"].as_array();
        Client {
            unit: offered.find_map(|name| Unit::ALL.into_iter().find(|unit| name == unit.name())).unwrap_or_default(),
            nests_symbols: can("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            watches_files: can("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            refreshes_colours: can("/workspace/semanticTokens/refreshSupport"),
            takes_actions: capabilities["textDocument"]["codeAction"]["codeActionLiteralSupport"].is_object(),
            applies_edits: can("/workspace/applyEdit"),
            prefers_actions: can("/textDocument/codeAction/isPreferredSupport"),
            prepares_renaming: can("/textDocument/rename/prepareSupport"),
            completes_constants: completion_kinds
                .is_some_and(|kinds| kinds.contains(&json!(CompletionItemKind::Constant))),
        }
    }

    /// The answer to `initialize`.
    pub fn greeting(self) -> Value {
        let kinds = json!({"codeActionKinds": [CodeActionKind::QuickFix, CodeActionKind::SourceFixAll]});
        let mut greeting = json!({
            "serverInfo": {"name": "pl0c", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": self.unit.name(),
                "textDocumentSync": {"openClose": true, "change": TextDocumentSyncKind::Incremental, "save": true},
                "codeActionProvider": if self.takes_actions { kinds } else { self.applies_edits.into() },
                "completionProvider": {"resolveProvider": false},
                "definitionProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "renameProvider": if self.prepares_renaming { json!({"prepareProvider": true}) } else { true.into() },
                "semanticTokensProvider": {"legend": colours::legend(), "full": true},
            },
        });
        if !self.takes_actions && self.applies_edits {
            greeting["capabilities"]["executeCommandProvider"] = json!({"commands": [APPLY_FIX]});
        }
        greeting
    }
}
