//! The life of the server and of its documents.

use crate::capabilities::{APPLY_FIX, Client};
use crate::documents::{Document, path_of};
use crate::frames::{Frame, Malformed};
use crate::languages::Languages;
use crate::requests::{Refusal, about_document, unknown};
use crate::{Host, problems};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::{
    Diagnostic, DidCloseTextDocumentParams, DidOpenTextDocumentParams, MessageType, PublishDiagnosticsParams, Range,
    Uri, VersionedTextDocumentIdentifier, WorkspaceEdit,
};
use serde_json::{Value, from_value, json};
use std::collections::BTreeMap;
use std::io;
use std::ops::ControlFlow;

pub struct Server<'a> {
    host: &'a mut dyn Host,
    languages: Languages,
    documents: BTreeMap<String, Document>,
    /// `None` before `initialize`.
    client: Option<Client>,
    requests_sent: i32,
    /// The editor's process, if it can be seen from here.
    editor: Option<i32>,
    pub is_shut_down: bool,
    /// Whether an edit came before the diagnostics of the one before it went out.
    pub is_in_burst: bool,
}

impl<'a> Server<'a> {
    pub fn new(host: &'a mut dyn Host) -> Server<'a> {
        let (languages, documents) = (Languages::default(), BTreeMap::new());
        Server {
            host,
            languages,
            documents,
            client: None,
            requests_sent: 0,
            editor: None,
            is_shut_down: false,
            is_in_burst: false,
        }
    }

    pub fn receive(&mut self, frame: Frame) -> io::Result<ControlFlow<()>> {
        match frame {
            Ok(Message::Request(Request { id, method, params })) => {
                if method == "shutdown" {
                    self.publish()?;
                }
                let response = match self.answer(&method, params) {
                    Ok(result) => Response { id, response_result: Ok(result) },
                    Err(Refusal(code, why)) => Response::new_err(id, code as i32, why),
                };
                self.send(response)?;
            }
            Ok(Message::Notification(own)) if own.method == "exit" => return Ok(ControlFlow::Break(())),
            Ok(Message::Notification(Notification { method, params }))
                if self.client.is_some() && !self.is_shut_down =>
            {
                match self.notice(&method, params) {
                    Ok(message) => message.into_iter().try_for_each(|own| self.send(own))?,
                    // The protocol allows no reply to a notification.
                    Err(Refusal(_, why)) => {
                        let entry = json!({"type": MessageType::Error, "message": format!("{method}: {why}")});
                        self.send(Notification::new("window/logMessage".into(), entry))?;
                    }
                }
            }
            Ok(_) => {}
            // `Response` cannot hold the null id of such a reply.
            Err(Malformed { id, code, why }) => {
                let reply =
                    json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": why}}).to_string();
                write!(self.host.output(), "Content-Length: {}\r\n\r\n{reply}", reply.len())?;
                self.host.output().flush()?;
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn send(&mut self, message: impl Into<Message>) -> io::Result<()> {
        message.into().write(&mut self.host.output())
    }

    fn request(&mut self, method: &str, params: Value) -> Message {
        self.requests_sent += 1;
        Request::new(self.requests_sent.into(), method.into(), params).into()
    }

    pub fn has_unpublished(&self) -> bool {
        self.documents.values().any(|document| !document.is_published)
    }

    pub fn check(&mut self) {
        for document in self.documents.values_mut().filter(|document| document.checked.is_none()) {
            document.checked = Some(self.languages.check(document, self.host));
        }
    }

    pub fn publish(&mut self) -> io::Result<()> {
        self.check();
        self.is_in_burst = false;
        for document in self.documents.values_mut().filter(|document| !document.is_published) {
            document.is_published = true;
            publication(document.uri.clone(), Some(document.version), problems::all(document))
                .write(&mut self.host.output())?;
        }
        Ok(())
    }

    /// Ends the server when this process does, if it can be seen from here.
    pub fn watch(&mut self, editor: Option<i64>) {
        self.editor =
            editor.and_then(|id| id.try_into().ok()).filter(|&id| id > 0 && self.host.is_running(id)).or(self.editor);
    }

    pub fn has_its_editor(&self) -> bool {
        self.editor.is_none_or(|id| self.host.is_running(id))
    }

    fn initialize(&mut self, params: &Value) -> Value {
        self.watch(params["processId"].as_i64());
        let root = params["rootUri"].as_str().or(params["workspaceFolders"][0]["uri"].as_str());
        self.languages.root = root.map(|uri| path_of(uri).0).unwrap_or_default();
        self.client.insert(Client::of(&params["capabilities"])).greeting()
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        let refuse = |code, why: &str| Err(Refusal(code, why.into()));
        match (method, self.client) {
            _ if self.is_shut_down => refuse(ErrorCode::InvalidRequest, "the server has been shut down"),
            ("initialize", None) => Ok(self.initialize(&params)),
            ("initialize", Some(_)) => refuse(ErrorCode::InvalidRequest, "the server is initialized already"),
            (_, None) => refuse(ErrorCode::ServerNotInitialized, "`initialize` comes first"),
            ("shutdown", _) => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            ("workspace/executeCommand", Some(client)) if client.applies_edits && params["command"] == APPLY_FIX => {
                let edit: WorkspaceEdit = from_value(params["arguments"][0].clone())?;
                let request = self.request("workspace/applyEdit", json!({"edit": edit}));
                self.send(request)
                    .map(|()| Value::Null)
                    .map_err(|error| Refusal(ErrorCode::InternalError, error.to_string()))
            }
            (_, Some(client)) => {
                self.check();
                let document = params["textDocument"]["uri"].as_str().and_then(|uri| self.documents.get(uri));
                about_document(method, params, document, client)
            }
        }
    }

    /// Acts on a notification, which may call for a message to the editor.
    fn notice(&mut self, method: &str, params: Value) -> Result<Option<Message>, Refusal> {
        let client = self.client.unwrap_or_default();
        match method {
            "initialized" if client.watches_files => {
                let options =
                    json!({"watchers": [{"globPattern": "**/pl0c.toml"}, {"globPattern": "**/*.{tokens,l,lex,flex}"}]});
                let watch =
                    json!({"id": "settings", "method": "workspace/didChangeWatchedFiles", "registerOptions": options});
                return Ok(Some(self.request("client/registerCapability", json!({"registrations": [watch]}))));
            }
            "textDocument/didOpen" => {
                let document =
                    Document::new(from_value::<DidOpenTextDocumentParams>(params)?.text_document, client.unit);
                self.documents.insert(document.uri.to_string(), document);
            }
            "textDocument/didChange" => self.change(params)?,
            "textDocument/didClose" => {
                let uri = from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri;
                return Ok(self.documents.remove(&uri.0).map(|_| publication(uri, None, Vec::new())));
            }
            // Any of these may have changed the language.
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                self.documents.values_mut().for_each(Document::outdate);
                return Ok(client
                    .refreshes_colours
                    .then(|| self.request("workspace/semanticTokens/refresh", Value::Null)));
            }
            "initialized" | "workspace/didChangeConfiguration" => {}
            optional if optional.starts_with("$/") => {}
            _ => return Err(unknown(method)),
        }
        Ok(None)
    }

    fn change(&mut self, params: Value) -> Result<(), Refusal> {
        let VersionedTextDocumentIdentifier { version, text_document_identifier } =
            from_value(params["textDocument"].clone())?;
        // `lsp_types` would take a change with a malformed range for the whole new text.
        let read = |change: &Value| {
            Ok((from_value::<Option<Range>>(change["range"].clone())?, from_value::<String>(change["text"].clone())?))
        };
        let changes =
            params["contentChanges"].as_array().ok_or(Refusal(ErrorCode::InvalidParams, "it has no changes".into()))?;
        let changes: Vec<_> = changes.iter().map(read).collect::<Result<_, Refusal>>()?;
        let document = self.documents.get_mut(&text_document_identifier.uri.0);
        let document = document.ok_or(Refusal(ErrorCode::InvalidParams, "this document is not open".into()))?;
        self.is_in_burst |= !document.is_published;
        document.version = version;
        changes.iter().for_each(|(range, text)| document.replace(*range, text));
        Ok(())
    }
}

fn publication(uri: Uri, version: Option<i32>, diagnostics: Vec<Diagnostic>) -> Message {
    Notification::new("textDocument/publishDiagnostics".into(), PublishDiagnosticsParams { uri, version, diagnostics })
        .into()
}
