//! A client of the language server. It fails on any message that it does not expect.

use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

pub const URI: &str = "file:///sheet.prs";

/// Only a hung server takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    pub server: Child,
    pub input: Option<ChildStdin>,
    messages: Receiver<Vec<u8>>,
    next_id: u64,
    refreshes: u64,
    pub version: i64,
    pub capabilities: Value,
    /// The last diagnostics of each document.
    pub diagnostics: HashMap<String, Value>,
    /// Other requests and notifications that a server may send at any time.
    pub received: Vec<Value>,
}

pub fn position(line: usize, character: usize) -> Value {
    json!({"line": line, "character": character})
}

pub fn range(line: usize, from: usize, to: usize) -> Value {
    json!({"start": position(line, from), "end": position(line, to)})
}

impl Client {
    pub fn start(capabilities: Value, settings: Value) -> Client {
        let mut command = Command::new(env!("CARGO_BIN_EXE_prsheet"));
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
            next_id: 0,
            refreshes: 0,
            version: 0,
            capabilities: Value::Null,
            diagnostics,
            received,
        };
        let params = json!({"capabilities": capabilities, "initializationOptions": settings});
        client.capabilities = client.request("initialize", params)["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    /// A client like VS Code, with one document open.
    pub fn with(text: &str) -> Client {
        let capabilities = json!({"workspace": {"inlayHint": {"refreshSupport": true}, "applyEdit": true}, "experimental": {"prsheet": {"clipboard": true}}});
        let mut client = Client::start(capabilities, Value::Null);
        client.open(URI, text);
        client
    }

    pub fn send_bytes(&mut self, body: &[u8]) {
        let frame = [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
        self.input.as_mut().unwrap().write_all(&frame).unwrap();
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        message.as_object_mut().unwrap().retain(|key, value| key != "params" || !value.is_null());
        self.send_bytes(message.to_string().as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"method": method, "params": params}));
    }

    /// Handles one message, and returns it if it is a response.
    pub fn receive(&mut self) -> Option<Value> {
        let mut message: Value =
            serde_json::from_slice(&self.messages.recv_timeout(PATIENCE).expect("a message")).unwrap();
        match message["method"].as_str() {
            None => return Some(message),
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

    pub fn response(&mut self, method: &str, params: Value) -> Value {
        self.next_id += 1;
        self.send(json!({"id": self.next_id, "method": method, "params": params}));
        let response = std::iter::repeat_with(|| self.receive()).flatten().next().unwrap();
        assert_eq!(response["id"], self.next_id, "{response}");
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
