//! A client of the language server. It fails on any message that it does not expect.

use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};
use tempfile::TempDir;

pub const URI: &str = "file:///sheet.prs";
pub const NOTEBOOK: &str = "file:///notebook.prs";

/// Only a hung server takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    pub server: Child,
    pub input: Option<ChildStdin>,
    messages: Receiver<Vec<u8>>,
    unsent: Option<Vec<u8>>,
    next_id: u64,
    refreshes: u64,
    pub version: i64,
    pub capabilities: Value,
    /// The last diagnostics of each document.
    pub diagnostics: HashMap<String, Value>,
    /// Other requests and notifications that a server may send at any time.
    pub received: Vec<Value>,
    /// Stands in for the user's cache folder.
    _cache: TempDir,
}

/// `PRSHEET_BINARY` names another one than cargo's, such as a release for another platform.
pub fn binary() -> PathBuf {
    std::env::var_os("PRSHEET_BINARY").map_or(env!("CARGO_BIN_EXE_prsheet").into(), PathBuf::from)
}

pub fn position(line: usize, character: usize) -> Value {
    json!({"line": line, "character": character})
}

pub fn range(line: usize, from: usize, to: usize) -> Value {
    json!({"start": position(line, from), "end": position(line, to)})
}

/// The capabilities of an editor that takes every form of answer, though it checks no versions of edits.
pub fn editor() -> Value {
    let markdown = json!(["markdown", "plaintext"]);
    let kinds = |last: u32| json!({"valueSet": (1..=last).collect::<Vec<_>>()});
    let signature = json!({
        "documentationFormat": markdown,
        "parameterInformation": {"labelOffsetSupport": true},
        "activeParameterSupport": true,
    });
    json!({
        "workspace": {"inlayHint": {"refreshSupport": true}, "applyEdit": true},
        "textDocument": {
            "hover": {"contentFormat": markdown},
            "completion": {"completionItem": {"documentationFormat": markdown}, "completionItemKind": kinds(25)},
            "signatureHelp": {"signatureInformation": signature},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": kinds(26)},
            "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}, "isPreferredSupport": true},
            "publishDiagnostics": {"relatedInformation": true},
            "rename": {"prepareSupport": true},
        },
        "experimental": {"prsheet": {"clipboard": true}},
    })
}

impl Client {
    pub fn start(capabilities: Value, settings: Value) -> Client {
        Client::initialized(json!({"capabilities": capabilities, "initializationOptions": settings}))
    }

    pub fn initialized(params: Value) -> Client {
        Client::launched(params, |_| ())
    }

    /// `prepare` may change the server's environment.
    pub fn launched(params: Value, prepare: impl FnOnce(&mut Command)) -> Client {
        let (mut command, cache) = (Command::new(binary()), TempDir::new().unwrap());
        prepare(command.env("PRSHEET_CACHE_DIR", cache.path()));
        let mut server = command.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, messages)) = (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).is_ok_and(|length| length > 0) {
                let mut body =
                    vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse::<usize>().unwrap() + 2];
                if output.read_exact(&mut body).is_err() || sender.send(body).is_err() {
                    break;
                }
                header.clear();
            }
        });
        let (input, (diagnostics, received)) = (server.stdin.take(), Default::default());
        let mut client = Client {
            server,
            input,
            messages,
            unsent: None,
            next_id: 0,
            refreshes: 0,
            version: 0,
            capabilities: Value::Null,
            diagnostics,
            received,
            _cache: cache,
        };
        client.capabilities = client.request("initialize", params)["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    /// A client like VS Code, with one document open.
    pub fn with(text: &str) -> Client {
        let mut client = Client::start(editor(), Value::Null);
        client.open(URI, text);
        client
    }

    pub fn send_bytes(&mut self, body: &[u8]) {
        let frame = [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
        match &mut self.unsent {
            Some(unsent) => unsent.extend(frame),
            None => self.input.as_mut().unwrap().write_all(&frame).unwrap(),
        }
    }

    /// Sends a request and a change in one write, so that the change comes while the server works on the request.
    pub fn overtake(&mut self, method: &str, params: Value, change: impl FnOnce(&mut Client)) -> Value {
        self.unsent = Some(Vec::new());
        self.begin(method, params);
        change(self);
        self.input.as_mut().unwrap().write_all(&self.unsent.take().unwrap()).unwrap();
        self.next()
    }

    pub fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        message.as_object_mut().unwrap().retain(|key, value| key != "params" || !value.is_null());
        self.send_bytes(message.to_string().as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"method": method, "params": params}));
    }

    /// Handles one message, and returns it if it is a response or a request that the test must answer.
    pub fn receive(&mut self) -> Option<Value> {
        let mut message: Value =
            serde_json::from_slice(&self.messages.recv_timeout(PATIENCE).expect("a message")).unwrap();
        match message["method"].as_str() {
            None | Some("workspace/applyEdit" | "workspace/configuration" | "window/showDocument") => {
                return Some(message);
            }
            Some("textDocument/publishDiagnostics") => {
                self.diagnostics
                    .insert(message["params"]["uri"].as_str().unwrap().to_owned(), message["params"].take());
            }
            Some("workspace/inlayHint/refresh") => {
                self.refreshes += 1;
                self.send(json!({"id": message["id"], "result": null}));
            }
            Some("window/workDoneProgress/create") => self.send(json!({"id": message["id"], "result": null})),
            Some("$/progress" | "prsheet/copy" | "window/showMessage") => self.received.push(message),
            Some(other) => panic!("unexpected {other}: {message}"),
        }
        None
    }

    /// Sends a request without waiting for its response, and returns its id.
    pub fn begin(&mut self, method: &str, params: Value) -> u64 {
        self.next_id += 1;
        self.send(json!({"id": self.next_id, "method": method, "params": params}));
        self.next_id
    }

    /// The next response, or request that the test must answer.
    pub fn next(&mut self) -> Value {
        std::iter::repeat_with(|| self.receive()).flatten().next().unwrap()
    }

    /// Runs a command, accepts the edit that it brings, and returns that.
    pub fn edit_from(&mut self, command: Value) -> Value {
        let id = self.begin("workspace/executeCommand", command);
        let mut request = self.next();
        assert_eq!(request["method"], "workspace/applyEdit", "{request}");
        self.send(json!({"id": request["id"], "result": {"applied": true}}));
        assert_eq!(self.next(), json!({"jsonrpc": "2.0", "id": id, "result": null}));
        request["params"]["edit"].take()
    }

    /// Opens a notebook whose code cells have these URIs and texts.
    pub fn open_notebook(&mut self, cells: &[(&str, &str)]) {
        let document = |(uri, text): &_| json!({"uri": uri, "languageId": "prsheet", "version": 0, "text": text});
        let documents: Vec<_> = cells.iter().map(document).collect();
        let cells: Vec<_> = cells.iter().map(|(uri, _)| json!({"kind": 2, "document": uri})).collect();
        let notebook = json!({"uri": NOTEBOOK, "notebookType": "prsheet", "version": 0, "cells": cells});
        self.notify("notebookDocument/didOpen", json!({"notebookDocument": notebook, "cellTextDocuments": documents}));
    }

    pub fn edit_cell(&mut self, uri: &str, version: i64, range: Value, text: &str) {
        let content =
            json!([{"document": {"uri": uri, "version": version}, "changes": [{"range": range, "text": text}]}]);
        let change = json!({"cells": {"textContent": content}});
        let notebook = json!({"uri": NOTEBOOK, "version": version});
        self.notify("notebookDocument/didChange", json!({"notebookDocument": notebook, "change": change}));
    }

    pub fn response(&mut self, method: &str, params: Value) -> Value {
        let (id, response) = (self.begin(method, params), self.next());
        assert!(response["id"] == id && response["method"].is_null(), "{response}");
        response
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.response(method, params);
        assert!(response["error"].is_null(), "{method}: {response}");
        response["result"].take()
    }

    /// A `textDocument/…` request about the usual document.
    pub fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": URI});
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn ask_at(&mut self, method: &str, line: usize, character: usize) -> Value {
        self.ask(method, json!({"position": position(line, character)}))
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        let document = json!({"uri": uri, "languageId": "prsheet", "version": self.version, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub fn edit(&mut self, range: Value, text: &str) {
        self.version += 1;
        let params = json!({"textDocument": {"uri": URI, "version": self.version}, "contentChanges": [{"range": range, "text": text}]});
        self.notify("textDocument/didChange", params);
    }

    pub fn hints_on(&mut self, lines: std::ops::Range<usize>) -> Vec<String> {
        let hints =
            self.ask("inlayHint", json!({"range": {"start": position(lines.start, 0), "end": position(lines.end, 0)}}));
        hints.as_array().unwrap().iter().map(|hint| hint["label"].as_str().unwrap().to_owned()).collect()
    }

    /// Asks for hints again after each message from the server, as an editor does, until they fit.
    pub fn hints_when(&mut self, lines: std::ops::Range<usize>, fit: impl Fn(&[String]) -> bool) -> Vec<String> {
        loop {
            let refreshes = self.refreshes;
            let hints = self.hints_on(lines.clone());
            if fit(&hints) {
                return hints;
            }
            if self.refreshes == refreshes {
                assert_eq!(self.receive(), None);
            }
        }
    }

    /// All hints, once none is provisional.
    pub fn hints(&mut self) -> Vec<String> {
        self.hints_when(0..1 << 30, |hints| !hints.iter().any(|hint| hint.ends_with('…') || hint.contains("(stale)")))
    }

    pub fn hover(&mut self, line: usize, character: usize) -> String {
        self.ask_at("hover", line, character)["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// The diagnostics of the current version, once there are this many.
    pub fn await_diagnostics(&mut self, uri: &str, count: usize) -> Vec<Value> {
        loop {
            let current = self
                .diagnostics
                .get(uri)
                .filter(|params| params["version"] == self.version || params["version"].is_null());
            if let Some(found) =
                current.and_then(|params| params["diagnostics"].as_array()).filter(|found| found.len() == count)
            {
                return found.clone();
            }
            assert_eq!(self.receive(), None);
        }
    }

    /// The exit status of a server that ends by itself.
    pub fn await_exit(&mut self) -> Option<i32> {
        let deadline = Instant::now() + PATIENCE;
        while Instant::now() < deadline {
            if let Some(status) = self.server.try_wait().unwrap() {
                return status.code();
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        panic!("the server lives on");
    }

    pub fn statistic(&mut self, name: &str) -> u64 {
        self.request("prsheet/statistics", json!({}))[name].as_u64().unwrap()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}
