//! Which code answers which request about a document.

use crate::capabilities::Client;
use crate::documents::{Document, Program};
use crate::fixes;
use lsp_server::ErrorCode;
use lsp_types::{DocumentSymbolParams, TextDocumentPositionParams};
use serde_json::{Value, from_value, json};

/// Why a message is not acted on.
pub struct Refusal(pub ErrorCode, pub String);

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Refusal {
        Refusal(ErrorCode::InvalidParams, format!("the parameters are wrong: {error}"))
    }
}

pub fn unknown(method: &str) -> Refusal {
    Refusal(ErrorCode::MethodNotFound, format!("there is no method {}", pl0c_diagnostic::quoted(method)))
}

/// The answer is null for a document that is not open, or is no program.
pub fn about_document(
    method: &str,
    params: Value,
    document: Option<&Document>,
    client: Client,
) -> Result<Value, Refusal> {
    let program = || document.and_then(Document::program);
    let at = |params| {
        let position = from_value::<TextDocumentPositionParams>(params)?.position;
        Ok::<_, Refusal>(program().map(|program| (program, position)))
    };
    let whole = |params| from_value::<DocumentSymbolParams>(params).map(|_| program());
    Ok(match method.strip_prefix("textDocument/").unwrap_or_default() {
        "definition" => json!(at(params)?.and_then(|(program, at)| program.definition(at))),
        "documentHighlight" => json!(at(params)?.and_then(|(program, at)| program.highlights(at))),
        "hover" => json!(at(params)?.and_then(|(program, at)| program.hover(at))),
        "prepareRename" => json!(at(params)?.and_then(|(program, at)| program.renamable(at))),
        "completion" => json!(at(params)?.map(|(program, at)| program.completions(at, client.completes_constants))),
        "references" => {
            let with_declaration = params["context"]["includeDeclaration"] != false;
            json!(at(params)?.and_then(|(program, at)| program.references(at, with_declaration)))
        }
        "rename" => {
            let name: String = from_value(params["newName"].clone())?;
            let renamed = at(params)?.map(|(program, at)| program.rename(at, &name)).transpose();
            json!(renamed.map_err(|why| Refusal(ErrorCode::RequestFailed, why))?)
        }
        "documentSymbol" if client.nests_symbols => json!(whole(params)?.as_ref().map(Program::outline)),
        "documentSymbol" => json!(whole(params)?.as_ref().map(Program::flat_outline)),
        "semanticTokens/full" => json!(whole(params)?.as_ref().map(Program::colours)),
        "codeAction" => {
            let params = from_value(params)?;
            json!(document.map(|document| fixes::offer(document, &params, client)))
        }
        _ => return Err(unknown(method)),
    })
}
