//! The transport stops at the first message that it cannot decode, so only sound ones are let through.

use lsp_types::Uri;
use serde::Deserialize;
use serde_json::{Value, json};
use std::io::{self, BufRead, Read};
use tokio::io::{AsyncRead, AsyncWriteExt};
use tower_lsp_server::jsonrpc::{Request, Response};

/// The request that stands in for a malformed message, so that it is answered with an error.
pub const MALFORMED: &str = "prsheet/malformed";

const BUFFER_BYTES: usize = 1 << 16;

/// Standard input, with each message mended or replaced. It ends when the input does, and then calls `on_end`.
pub fn sound_input(on_end: impl FnOnce() + Send + 'static) -> impl AsyncRead + Unpin {
    let ((reader, mut writer), runtime) = (tokio::io::duplex(BUFFER_BYTES), tokio::runtime::Handle::current());
    std::thread::spawn(move || {
        while let Ok(Some(body)) = next_body(&mut io::stdin().lock()) {
            let message = mended(&body).to_string();
            let frame = format!("Content-Length: {}\r\n\r\n{message}", message.len());
            if runtime.block_on(writer.write_all(frame.as_bytes())).is_err() {
                break;
            }
        }
        on_end();
    });
    reader
}

/// Skips whatever comes before a length and a blank line.
fn next_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let (mut length, mut line) = (None, Vec::new());
    while input.read_until(b'\n', &mut line)? > 0 {
        let header = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = header.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| header.trim().is_empty()) {
            let mut body = Vec::new();
            return input.take(length).read_to_end(&mut body).map(|_| Some(body));
        }
        line.clear();
    }
    Ok(None)
}

fn mended(body: &[u8]) -> Value {
    let mut message = serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body))))
        .unwrap_or(Value::Null);
    // Some clients send a null where the protocol has no parameters.
    if let Some(fields) = message.as_object_mut() {
        fields.retain(|key, value| key != "params" || !value.is_null());
    }
    message.get_mut("params").into_iter().for_each(mend_uris);
    // The service passes over an unknown `$/` method in silence, which is right only for a notification.
    if !message["id"].is_null()
        && let Some(method) = message["method"].as_str().filter(|method| method.starts_with("$/"))
    {
        message["method"] = format!("unknown request {method}").into();
    }
    let is_request = message.get("method").is_some();
    if if is_request { Request::deserialize(&message).is_ok() } else { Response::deserialize(&message).is_ok() } {
        return message;
    }
    let id = message.get("id").filter(|id| is_request && (id.is_i64() || id.is_string()));
    json!({"jsonrpc": "2.0", "id": id, "method": MALFORMED})
}

/// Some clients leave brackets, spaces or accents of a file's name as they are, which the URI type refuses.
fn mend_uris(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(mend_uris),
        Value::Object(fields) => fields.iter_mut().for_each(|(key, value)| match value {
            Value::String(uri)
                if matches!(key.as_str(), "uri" | "rootUri" | "document") && uri.parse::<Uri>().is_err() =>
            {
                *uri = percent_encoded(uri);
            }
            _ => mend_uris(value),
        }),
        _ => {}
    }
}

fn percent_encoded(uri: &str) -> String {
    let encoded = |(at, byte): (usize, u8)| {
        let is_escape =
            byte == b'%' && uri.as_bytes().get(at + 1..at + 3).is_some_and(|hex| hex.iter().all(u8::is_ascii_hexdigit));
        let is_allowed = byte.is_ascii_alphanumeric() || b"-._~!$&'()*+,;=:@/?".contains(&byte);
        if is_escape || is_allowed || uri.find('#') == Some(at) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    uri.bytes().enumerate().map(encoded).collect()
}

/// An editor may hold half a surrogate pair. Its replacement is one UTF-16 unit too, so positions stay right.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::new(), json);
    while let Some(start) = rest.find('\\') {
        let (before, escape) = rest.split_at(start);
        let (length, is_lone) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => (12, false),
            (Some(0xD800..0xE000), _) => (6, true),
            _ => (1 + usize::from(escape.starts_with("\\\\")), false),
        };
        mended.extend([before, if is_lone { "\u{FFFD}" } else { &escape[..length] }]);
        rest = &escape[length..];
    }
    mended + rest
}
