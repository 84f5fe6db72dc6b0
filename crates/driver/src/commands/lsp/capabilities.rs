//! What the editor and the server tell each other that they can do.

use super::colours;
use super::lines::Unit;
use lsp_types::{CodeActionKind, TextDocumentSyncKind};
use serde_json::{Value, json};

#[derive(Clone, Copy, Default)]
pub struct Client {
    pub unit: Unit,
    pub nests_symbols: bool,
    pub watches_files: bool,
    pub refreshes_colours: bool,
}

impl Client {
    /// Editors differ in how they write what they leave out, so only what matters here is looked at.
    pub fn of(capabilities: &Value) -> Client {
        let can = |path: &str| capabilities.pointer(path).is_some_and(|answer| answer == true);
        let mut offered = capabilities["general"]["positionEncodings"].as_array().into_iter().flatten();
        Client {
            unit: offered.find_map(|name| Unit::ALL.into_iter().find(|unit| name == unit.name())).unwrap_or_default(),
            nests_symbols: can("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            watches_files: can("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            refreshes_colours: can("/workspace/semanticTokens/refreshSupport"),
        }
    }

    /// The answer to `initialize`.
    pub fn greeting(self) -> Value {
        json!({
            "serverInfo": {"name": "pl0c", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": self.unit.name(),
                "textDocumentSync": {"openClose": true, "change": TextDocumentSyncKind::Incremental, "save": true},
                "codeActionProvider": {"codeActionKinds": [CodeActionKind::QuickFix, CodeActionKind::SourceFixAll]},
                "completionProvider": {"resolveProvider": false},
                "definitionProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "renameProvider": {"prepareProvider": true},
                "semanticTokensProvider": {"legend": colours::legend(), "full": true},
            },
        })
    }
}
