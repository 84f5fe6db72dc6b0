//! Opens a text in the language server, edits it, and asks everything about a place in it. Each request must be answered.
#![no_main]

mod choices;

use serde_json::{Value, json};

const REQUESTS: [&str; 7] = ["references", "hover", "rename", "completion", "documentSymbol", "semanticTokens/full", "codeAction"];
const NEW_NAMES: [&str; 4] = ["x", "else", "write", "é"];

fn frame(message: Value) -> Vec<u8> {
    let body = message.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((extension, job, content)) = choices::split(data) else { return };
    // The last kind of input stands for a stream of any bytes.
    if extension == "re" {
        let start = frame(json!({"id": 0, "method": "initialize"}));
        return drop(pl0c::serve([start].into_iter().chain(content.chunks(1 + job * job).map(Vec::from)), false));
    }
    let (text, uri) = (String::from_utf8_lossy(content), format!("untitled:a.{extension}"));
    let position = json!({"line": content.len() % 5, "character": content.len() % 23});
    let range = json!({"start": position, "end": {"line": job, "character": 3}});
    let encoding = ["utf-16", "utf-8", "utf-32"][job % 3];
    let mut messages = vec![
        json!({"id": 0, "method": "initialize", "params": {"capabilities": {"general": {"positionEncodings": [encoding]}}}}),
        json!({"method": "textDocument/didOpen", "params": {"textDocument": {"uri": uri, "languageId": "", "version": 1, "text": text}}}),
    ];
    let change = json!({"textDocument": {"uri": uri, "version": 2}, "contentChanges": [{"range": range, "text": "😀\r"}]});
    messages.extend((job > 24).then(|| json!({"method": "textDocument/didChange", "params": change})));
    let new_name = NEW_NAMES[job / 2 % 4];
    let params = json!({"textDocument": {"uri": uri}, "position": position, "range": range, "newName": new_name, "context": {"diagnostics": []}});
    let requests = &REQUESTS[if extension == "pl0" { 0 } else { 6 }..];
    messages.extend(requests.iter().map(|method| json!({"id": 1, "method": format!("textDocument/{method}"), "params": params})));
    let replies = String::from_utf8(pl0c::serve(messages.into_iter().map(frame), job % 2 == 1)).expect("replies are UTF-8");
    assert_eq!(replies.matches(r#"{"jsonrpc":"2.0","id":1,"#).count(), requests.len());
});
