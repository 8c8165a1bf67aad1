//! What a careless client or a hostile file must not do to the server.

use crate::client::{Client, URI, position, range};
use crate::command::{prsheet, statements, worksheets_in};
use crate::protocol::SLOW;
use lsp_types::Uri;
use serde_json::{Value, json};
use std::fs;
use std::io::Write;
use tower_lsp_server::UriExt;

#[test]
fn a_malformed_message_is_answered_and_the_next_one_is_served() {
    let mut client = Client::with("1 + 1");
    let deep = "[".repeat(100_000);
    for body in [&b"{"[..], b"", b"[]", b"42", b"\xff\xfe", br#"{"method": 3}"#, deep.as_bytes()] {
        client.send_bytes(body);
        let answer = std::iter::repeat_with(|| client.receive()).flatten().next().unwrap();
        assert_eq!((&answer["id"], &answer["error"]["code"]), (&Value::Null, &json!(-32700)));
    }
    client.input.as_mut().unwrap().write_all(b"noise\r\nContent-Length: many\r\n\r\nmore noise").unwrap();
    client.notify("textDocument/didChange", json!({"textDocument": 7}));
    assert_eq!(client.response("textDocument/hover", json!({"position": "here"}))["error"]["code"], -32602);
    assert_eq!(client.response("no/such", Value::Null)["error"]["code"], -32601);
    assert_eq!(client.hints(), ["= 2"]);
}

#[test]
fn half_a_surrogate_pair_keeps_its_column() {
    let mut client = Client::with("");
    let params = json!({"textDocument": {"uri": URI, "version": 0}, "contentChanges": [{"text": "TEXT"}]});
    let message = json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": params}).to_string();
    client.send_bytes(message.replace("TEXT", r"\ud83d\ud83d\ude00; 2 + 3 # \\ud83d").as_bytes());
    client.edit(range(0, 5, 6), "4");
    assert_eq!(client.hints().last().unwrap(), "= 7");
}

const AT_A_POSITION: [&str; 6] =
    ["hover", "completion", "signatureHelp", "definition", "documentHighlight", "codeAction"];

fn ask_somewhere(client: &mut Client, method: &str, line: usize, column: usize) {
    let params = json!({"position": position(line, column), "range": range(line, column, column + 1), "context": null});
    let context = json!({"range": params["range"], "context": {"diagnostics": []}});
    client.ask(method, if method == "codeAction" { context } else { params });
}

#[test]
fn positions_may_lie_anywhere() {
    let mut client = Client::with("# 😀\n𝑓 = x^2 # 😀\r\n𝑓 + 1");
    for (line, column) in [(0, 3), (1, 1), (2, 1), (1, 999), (999, 0), (u32::MAX as usize, u32::MAX as usize - 1)] {
        AT_A_POSITION.iter().for_each(|method| ask_somewhere(&mut client, method, line, column));
    }
    client.edit(range(0, 3, 3), "a");
    client.edit(json!({"start": position(0, 2), "end": position(0, 1)}), " ");
    client.edit(range(999, 5, 9), "\n2 + 2");
    assert_eq!(client.hints().last().unwrap(), "= 4");
}

#[test]
fn many_files_and_unsaved_buffers_are_served() {
    let mut client = Client::with("1 + 1");
    let uris: Vec<String> = (0..300).map(|number| format!("untitled:Untitled-{number}")).collect();
    uris.iter().for_each(|uri| client.open(uri, "(x^2 + 1)/x"));
    uris.iter().for_each(|uri| assert_eq!(client.await_diagnostics(uri, 1)[0]["code"], "inexact-division"));
    assert_eq!(client.hints(), ["= 2"]);
}

#[test]
fn the_server_ends_when_its_client_vanishes_during_a_computation() {
    let mut client = Client::with("prs(random_poly(40), random_poly(39), method: primitive)");
    while client.statistic("workers") == 0 {}
    client.input = None;
    assert_eq!(client.server.wait().unwrap().code(), Some(1));
}

#[test]
fn typing_every_sample_ends_with_the_results_of_a_fresh_run() {
    let mut state = 8_u64;
    let mut below = move |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    // A hint ends with its time if that was long.
    let results = |client: &mut Client| -> Vec<String> {
        let is_time = |part: &&str| part.trim_end_matches(" ✓").ends_with(" s");
        let first_part = |hint: &String| hint.split(" · ").find(|part| !is_time(part)).unwrap_or("").replace(" ✓", "");
        client.hints().iter().map(first_part).collect()
    };
    for path in worksheets_in("samples") {
        let (text, mut client) = (fs::read_to_string(&path).unwrap(), Client::with(""));
        let (mut line, mut column) = (0, 0);
        for character in text.chars() {
            client.edit(range(line, column, column), &character.to_string());
            (line, column) = if character == '\n' { (line + 1, 0) } else { (line, column + character.len_utf16()) };
            if below(25) == 0 {
                let (other, stray) = (below(line + 1), ["(", "]", "9", "#", "-", "é"][below(6)]);
                client.edit(range(other, 0, 0), stray);
                ask_somewhere(&mut client, AT_A_POSITION[below(6)], below(line + 2), below(30));
                client.edit(range(other, 0, 1), "");
                ask_somewhere(&mut client, AT_A_POSITION[below(6)], line, column);
            }
        }
        assert_eq!(results(&mut client), results(&mut Client::with(&text)), "{}", path.display());
    }
}

#[test]
fn what_is_too_large_meets_a_limit_and_costs_one_statement() {
    let nested = format!("{}x{}", "(".repeat(200_000), ")".repeat(200_000));
    for text in ["9^9^9^9", "(x + y + z + 1)^100000", &nested, "sylvester(x^1000000 + 1, x^1000000 - 1)"] {
        let results = statements(format!("{text}\n1 + 1"));
        assert_eq!((&results[0]["diagnostics"][0]["code"], &results[1]["value"]), (&json!("limit"), &json!("2")));
    }
}

#[test]
fn a_document_over_the_size_limit_is_refused_until_it_shrinks() {
    let mut client = Client::with("é = 1 + 1\n");
    for text in ["a".repeat(64 << 20), "(".repeat(6 << 20)] {
        client.edit(range(1, 0, 0), &text);
        assert_eq!(client.hints_on(0..2), ["✗ limit"]);
        AT_A_POSITION.iter().for_each(|method| ask_somewhere(&mut client, method, 0, 0));
        client.edit(range(1, 0, 1 << 30), "");
        assert_eq!(client.hints(), ["= 2"]);
    }
}

#[test]
fn a_uri_that_its_client_left_unescaped_is_served() {
    let mut client = Client::with("1");
    client.open("file:///my notes/é[1]%20100%.prs", "x/0");
    let escaped = "file:///my%20notes/%C3%A9%5B1%5D%20100%25.prs";
    assert_eq!(client.await_diagnostics(escaped, 1)[0]["code"], "division-by-zero");
}

/// VS Code escapes the colon and lowers the letter, and Neovim does neither.
#[test]
fn a_uri_with_a_drive_or_a_server_comes_back_as_its_client_wrote_it() {
    let mut client = Client::with("1");
    for uri in ["file:///c%3A/Zo%C3%AB/a.prs", "file:///D:/My%20notes/a.prs", "file://server/share/a.prs"] {
        client.open(uri, "x/0");
        assert_eq!(client.await_diagnostics(uri, 1)[0]["code"], "division-by-zero");
    }
}

#[test]
fn an_opened_value_is_at_the_uri_that_names_it() {
    let folder = tempfile::Builder::new().prefix("Zoë's #1 ").tempdir().unwrap();
    let capabilities = json!({"window": {"showDocument": {"support": true}}});
    let mut client = Client::launched(json!({"capabilities": capabilities}), |command| {
        command.env(if cfg!(windows) { "TMP" } else { "TMPDIR" }, folder.path());
    });
    client.open(URI, "(x + 1)^2");
    client.hints();
    let argument = json!({"uri": URI, "position": position(0, 0)});
    client.begin("workspace/executeCommand", json!({"command": "prsheet.openValue", "arguments": [argument]}));
    let shown = [client.next(), client.next()].into_iter().find(|message| message["method"] == "window/showDocument");
    let uri: Uri = shown.unwrap()["params"]["uri"].as_str().unwrap().parse().unwrap();
    let path = uri.to_file_path().unwrap();
    assert!(uri.as_str().starts_with("file:///") && path.starts_with(&folder), "{uri:?}");
    assert!(std::fs::read_to_string(path).unwrap().contains("x^2 + 2*x + 1"));
}

#[test]
fn the_results_of_a_worksheet_together_stay_within_twice_the_memory_limit() {
    let mut client = Client::start(json!({}), json!({"memoryLimit": 100}));
    let lines: String = (0..250).map(|line| format!("a{line} = 2^8000000 + {line}\n")).collect();
    client.open(URI, &format!("{lines}1 + 1"));
    let hints = client.hints_when(0..251, |hints| hints.len() == 251 && hints.iter().all(|hint| !hint.contains('…')));
    assert!(hints.iter().filter(|hint| hint.starts_with("✗ limit")).count() >= 40 && hints[250] == "= 2", "{hints:?}");
}

/// Each of these would take minutes or gigabytes between two steps of an algorithm.
#[test]
fn arithmetic_on_long_integers_obeys_the_limits() {
    for (limit, amount, text) in [
        ("timeout", "0.05", "gcd(3^4000000 + 1, 7^2000000 + 2)"),
        ("timeout", "0.05", "xgcd(3^4000000 + 1, 7^2000000 + 2)"),
        ("memory", "100", "random_poly(60) + 1/3^500000"),
    ] {
        let ran = prsheet(&["eval", &format!("--{limit}"), amount, text], "");
        assert!(ran.status == 1 && ran.err.contains(&format!("`--{limit}`")), "{text}: {}", ran.err);
    }
}

#[test]
fn the_server_ends_with_its_input_whatever_it_waits_for() {
    let mut client = Client::start(json!({"workspace": {"applyEdit": true}}), json!({"timeLimit": 0}));
    client.open(URI, &format!("x + x\n{SLOW}"));
    client.hints_on(0..1);
    client.begin("textDocument/inlayHint", json!({"textDocument": {"uri": URI}, "range": range(1, 0, 999)}));
    let pin = json!({"command": "prsheet.pin", "arguments": [{"uri": URI, "position": position(0, 0)}]});
    client.begin("workspace/executeCommand", pin);
    assert_eq!(client.next()["method"], "workspace/applyEdit");
    client.input = None;
    assert!(client.next()["id"] != client.next()["id"]);
    assert_eq!(client.await_exit(), Some(1));
}

#[test]
fn the_server_ends_with_the_process_that_its_client_names() {
    let mut editor = Client::with("");
    let params = json!({"capabilities": {}, "processId": editor.server.id()});
    let mut client = Client::initialized(params.clone());
    editor.server.kill().unwrap();
    assert_eq!(client.await_exit(), Some(1));

    // As from a container, where the client's process is never seen.
    editor.server.wait().unwrap();
    let mut client = Client::initialized(params);
    client.open(URI, "1 + 1");
    assert_eq!(client.hints(), ["= 2"]);
}

#[test]
fn a_long_text_holds_up_no_other_document_while_it_is_read() {
    let mut client = Client::with("1 + 1");
    let (uri, long) = ("file:///long.prs", "f = [1, (x + 2)^3]\n".repeat(200_000));
    client.open(uri, &long);
    let id = client.begin("textDocument/inlayHint", json!({"textDocument": {"uri": uri}, "range": range(0, 0, 99)}));
    client.edit(range(0, 0, 1), "2");
    assert_eq!(client.hints(), ["= 3"]);
    let change = json!({"textDocument": {"uri": uri, "version": 1}, "contentChanges": [{"text": "oops"}]});
    client.notify("textDocument/didChange", change);
    assert_eq!(client.next()["id"], id);
    assert_eq!(client.await_diagnostics(uri, 1)[0]["range"], range(0, 0, 4));
}

#[test]
fn edits_and_a_save_that_come_while_a_long_text_is_read_all_count() {
    let mut client = Client::start(json!({}), json!({"evaluate": "onSave"}));
    client.open(URI, &format!("0\n{}", "f = [1, (x + 2)^3]\n".repeat(5000)));
    (1..=100).for_each(|term| client.edit(range(0, 0, 0), &format!("{term} + ")));
    client.notify("textDocument/didSave", json!({"textDocument": {"uri": URI}}));
    assert_eq!(client.hints_on(0..1), ["= 5050"]);
}

#[test]
fn the_command_line_refuses_a_tree_that_is_over_the_memory_limit() {
    let text = "(".repeat(12 << 20);
    for command in
        [&["run", "-"][..], &["check", "-"], &["eval", "-"], &["explain", "-:1"], &["pin", "-"], &["fmt", "-"]]
    {
        let ran = prsheet(command, &text);
        let said = ran.err + &ran.out[..ran.out.len().min(10_000)];
        assert!(ran.status != 0 && said.contains("more than 4096 MiB; raise it with `--memory`"), "{command:?}");
    }
    assert!(prsheet(&["eval", "--memory", "100", "-"], &text[..6 << 20]).err.contains("more than 2048 MiB"));
}
