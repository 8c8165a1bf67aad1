//! A client is sent only what it has said that it takes.

use crate::client::{Client, URI, editor, position, range};
use crate::protocol::SLOW;
use serde_json::{Value, json};

fn opened(capabilities: Value, text: &str) -> Client {
    let mut client = Client::start(capabilities, Value::Null);
    client.open(URI, text);
    client
}

fn first_line() -> Value {
    json!({"textDocument": {"uri": URI}, "range": range(0, 0, 999), "context": {"diagnostics": []}})
}

fn each(list: &Value, field: &str) -> Vec<Value> {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

#[test]
fn without_refresh_a_request_for_hints_waits_for_the_result() {
    let mut client = Client::start(json!({}), json!({"timeLimit": 0.3}));
    client.open(URI, &format!("{SLOW}\n1 + 1"));
    let hints = client.hints_on(0..2);
    assert!(hints[0].starts_with("✗ limit") && hints[1] == "= 2", "{hints:?}");
}

#[test]
fn requests_that_wait_hold_up_nothing_and_end_with_their_reason() {
    let endings: [fn(&mut Client); 3] = [
        |client| client.edit(range(1, 0, 1), "2"),
        |client| client.notify("window/workDoneProgress/cancel", json!({"token": 0})),
        |client| client.notify("textDocument/didClose", json!({"textDocument": {"uri": URI}})),
    ];
    for end in endings {
        let mut client = Client::start(json!({}), json!({"timeLimit": 0}));
        client.open(URI, &format!("{SLOW}\n1 + 1"));
        let held: Vec<u64> = (0..400).map(|_| client.begin("textDocument/inlayHint", first_line())).collect();
        assert_eq!(client.hints_on(1..2), ["= 2"]);
        client.notify("$/cancelRequest", json!({"id": held[0]}));
        assert_eq!(client.next()["error"]["code"], -32800);
        end(&mut client);
        held[1..].iter().for_each(|_| assert!(client.next()["error"].is_null()));
    }
}

#[test]
fn a_request_for_hints_does_not_wait_for_a_save() {
    let mut client = Client::start(json!({}), json!({"evaluate": "onSave"}));
    client.open(URI, "1 + 1");
    assert_eq!(client.hints_on(0..1), ["= 2"]);
    client.edit(range(0, 0, 1), "2");
    assert_eq!(client.hints_on(0..1), ["= 2 (stale)"]);
}

#[test]
fn markdown_and_newer_kinds_go_only_to_a_client_that_knows_them() {
    for (capabilities, is_rich) in [(editor(), true), (json!({}), false)] {
        let mut client = opened(capabilities, "ring ZZ[x]\n# %% One\nf = deg(x)");
        client.hints();
        let markup = if is_rich { "markdown" } else { "plaintext" };
        assert_eq!(client.ask_at("hover", 2, 0)["contents"]["kind"], markup);
        let items = client.ask_at("completion", 2, 4)["items"].take();
        assert_eq!(each(&items, "documentation").iter().any(Value::is_object), is_rich);
        assert_eq!(each(&items, "kind").iter().any(|kind| kind.as_u64() > Some(18)), is_rich);
        let signature = client.ask_at("signatureHelp", 2, 8)["signatures"][0].take();
        assert_eq!(signature["documentation"].is_object(), is_rich);
        assert_eq!(signature["activeParameter"].is_number(), is_rich);
        assert_eq!(signature["parameters"][0]["label"], if is_rich { json!([4, 5]) } else { json!("f") });
        assert_eq!(client.capabilities["renameProvider"].is_object(), is_rich);
        assert_eq!(client.ask("documentSymbol", json!({}))[0]["kind"], if is_rich { 23 } else { 5 });
    }
}

#[test]
fn an_outline_is_flat_for_a_client_that_does_not_nest() {
    let outline = opened(json!({}), "# %% One\nf = 1").ask("documentSymbol", json!({}));
    assert_eq!(each(&outline, "name"), ["One", "f"]);
    assert_eq!(outline[1]["containerName"], "One");
    assert_eq!(outline[1]["location"], json!({"uri": URI, "range": range(1, 0, 5)}));
}

#[test]
fn offsets_in_a_signature_count_in_utf_16_whatever_the_encoding() {
    let mut capabilities = editor();
    capabilities["general"] = json!({"positionEncodings": ["utf-8"]});
    let help = opened(capabilities, "ring ZZ[α, β]\n𝑓(α, β) = α\n𝑓(1, 2)").ask_at("signatureHelp", 2, 5);
    assert_eq!(help["signatures"][0]["label"], "𝑓(α, β)");
    assert_eq!(each(&help["signatures"][0]["parameters"], "label"), [json!([3, 4]), json!([6, 7])]);
}

#[test]
fn related_places_go_only_to_a_client_that_shows_them() {
    for (capabilities, shows) in [(editor(), true), (json!({}), false)] {
        let text = "D = [2, 9]\nmulti_prs([x^2 + x, 2x^2 + 1, x], divisors: D)";
        let found = opened(capabilities, text).await_diagnostics(URI, 1);
        assert_eq!(found[0]["relatedInformation"].is_array(), shows, "{found:?}");
    }
}

#[test]
fn folds_and_tokens_keep_to_what_the_client_lists() {
    let tokens = json!({"requests": {}, "tokenTypes": ["number"], "tokenModifiers": [], "formats": ["relative"]});
    let capabilities = json!({"textDocument": {"foldingRange": {"rangeLimit": 1}, "semanticTokens": tokens}});
    let mut client = opened(capabilities, "f = [x,\n  y]\ng = [f,\n  7]");
    assert_eq!(each(&client.ask("foldingRange", json!({})), "startLine"), [0]);
    assert_eq!(client.ask("semanticTokens/full", json!({}))["data"], json!([3, 2, 1, 7, 0]));
}

#[test]
fn a_client_without_action_literals_gets_commands() {
    let mut client = opened(json!({"workspace": {"applyEdit": true}}), "resultnat(x, 1)");
    client.hints();
    let actions = client.request("textDocument/codeAction", first_line());
    assert!(each(&actions, "command").iter().all(Value::is_string), "{actions}");
    assert_eq!(client.edit_from(actions[0].clone())["changes"][URI][0]["newText"], "resultant");
}

#[test]
fn a_client_that_applies_no_edits_pins_by_an_action_alone() {
    let mut capabilities = editor();
    capabilities["workspace"]["applyEdit"] = false.into();
    let mut client = opened(capabilities, "(x + y + 1)^20 #=> sha256:0000000000000000");
    client.hints();
    let action = client.request("textDocument/codeAction", first_line())[0].take();
    assert!(action["edit"]["changes"][URI][0]["newText"].as_str().unwrap().starts_with("sha256:"), "{action}");
    assert!(!client.ask("codeLens", json!({})).to_string().contains("prsheet.pin"));
    let command = json!({"command": "prsheet.pin", "arguments": [{"uri": URI, "position": position(0, 0)}]});
    assert!(client.response("workspace/executeCommand", command)["error"].to_string().contains("code action"));
}
