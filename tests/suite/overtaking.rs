//! No edit may meet other text than it was computed for.

use crate::client::{Client, URI, editor, position, range};
use serde_json::{Value, json};

const CONTENT_MODIFIED: i64 = -32801;

fn checking_versions() -> Value {
    let mut capabilities = editor();
    capabilities["workspace"]["workspaceEdit"] = json!({"documentChanges": true});
    capabilities
}

fn pin(line: usize) -> Value {
    json!({"command": "prsheet.pin", "arguments": [{"uri": URI, "position": position(line, 0)}]})
}

/// Parameters that serve for any request that answers with edits.
fn at_line(line: usize) -> Value {
    json!({
        "textDocument": {"uri": URI},
        "position": position(line, 0),
        "range": range(line, 0, 0),
        "newName": "g",
        "context": {"diagnostics": []},
        "options": {"tabSize": 2, "insertSpaces": true},
    })
}

fn documents(edit: &Value) -> Value {
    assert!(edit["changes"].is_null(), "{edit}");
    edit["documentChanges"].as_array().unwrap().iter().map(|change| change["textDocument"].clone()).collect()
}

fn assert_refused(response: &Value) {
    assert!(response["error"]["message"].as_str().is_some_and(|text| text.contains("has changed")), "{response}");
}

#[test]
fn every_edit_names_its_version() {
    let mut client = Client::start(checking_versions(), Value::Null);
    client.version = 6;
    client.open(URI, "f = x\nresultnat(f, 1)");
    client.edit(range(0, 5, 5), " + x");
    client.hints();
    let edits = [
        client.edit_from(pin(0)),
        client.request("textDocument/rename", at_line(0)),
        client.request("textDocument/codeAction", at_line(0))[0]["edit"].take(),
        client.request("textDocument/codeAction", at_line(1))[0]["edit"].take(),
    ];
    edits.iter().for_each(|edit| assert_eq!(documents(edit), json!([{"uri": URI, "version": 7}])));
}

#[test]
fn an_edit_of_a_notebook_names_the_version_of_each_cell() {
    let mut client = Client::start(checking_versions(), Value::Null);
    client.open_notebook(&[("cell:1", "f = x"), ("cell:2", "1"), (URI, "f^2")]);
    client.edit_cell("cell:1", 4, range(0, 5, 5), " + 1");
    client.hints();
    let own = json!({"uri": URI, "version": 0});
    let renaming = client.request("textDocument/rename", at_line(0));
    assert_eq!(documents(&renaming), json!([{"uri": "cell:1", "version": 4}, own]));
    let pinning = client.edit_from(pin(0));
    assert_eq!(documents(&pinning), json!([own]));
    assert_eq!(
        pinning["documentChanges"][0]["edits"],
        json!([{"range": range(0, 3, 3), "newText": "\n#=> x^2 + 2*x + 1"}])
    );
}

/// Printing this takes far longer than reading the next message.
const LONG_VALUE: &str = "(x + y + z + 1)^70";

#[test]
fn a_pin_that_a_change_overtakes_is_withheld_from_every_client() {
    let insert_a_line: fn(&mut Client) = |client| client.edit(range(0, 0, 0), "n = 123456789012345678901234567890\n");
    let reopen_at_the_same_version: fn(&mut Client) = |client| {
        client.notify("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
        client.open(URI, "n = 123456789012345678901234567890");
    };
    for (capabilities, change) in
        [(editor(), insert_a_line), (checking_versions(), insert_a_line), (editor(), reopen_at_the_same_version)]
    {
        let mut client = Client::start(capabilities, Value::Null);
        client.open(URI, LONG_VALUE);
        client.hints();
        assert_refused(&client.overtake("workspace/executeCommand", pin(0), change));
    }
}

#[test]
fn a_pin_is_withheld_when_another_cell_changes_its_value() {
    let mut client = Client::start(checking_versions(), Value::Null);
    client.open_notebook(&[("cell:1", "n = 1"), (URI, &format!("{LONG_VALUE} + n"))]);
    client.hints();
    let change = |client: &mut Client| client.edit_cell("cell:1", 1, range(0, 4, 5), "2");
    assert_refused(&client.overtake("workspace/executeCommand", pin(0), change));
}

#[test]
fn an_answer_with_edits_is_withheld_when_a_change_overtakes_it() {
    for method in ["rename", "formatting", "codeAction", "completion"] {
        // The request waits for so long a text to be read.
        let mut client = Client::with(&format!("f=x\n{}", "f + 1\n".repeat(40_000)));
        let mut params = at_line(0);
        params["context"]["triggerKind"] = 1.into();
        let change = |client: &mut Client| client.edit(range(0, 0, 0), "n = 1\n");
        let response = client.overtake(&format!("textDocument/{method}"), params, change);
        assert_eq!(response["error"]["code"], CONTENT_MODIFIED, "{method}");
    }
}

#[test]
fn a_lens_or_an_action_acts_only_on_the_text_that_it_was_offered_for() {
    let mut capabilities = editor();
    capabilities["experimental"]["prsheet"]["editsByCommand"] = true.into();
    let mut client = Client::start(capabilities, Value::Null);
    client.open(URI, "x + x #=> 3\nresultnat(x, 1)");
    client.hints();
    let (lens, fix) = (client.ask("codeLens", json!({})), client.request("textDocument/codeAction", at_line(1)));
    assert!(fix[0]["edit"].is_null());
    let commands = [&lens[0]["command"], &fix[0]["command"]];
    let texts = commands.map(|command| client.edit_from(command.clone())["changes"][URI][0]["newText"].take());
    assert_eq!(texts, ["2*x", "resultant"]);
    client.edit(range(0, 0, 0), "y + y #=> 4\n");
    client.hints();
    commands.iter().for_each(|&command| assert_refused(&client.response("workspace/executeCommand", command.clone())));
}

#[test]
fn the_reason_for_which_an_editor_refuses_an_edit_is_passed_on() {
    let mut client = Client::with("x + x");
    client.hints();
    client.begin("workspace/executeCommand", pin(0));
    let id = client.next()["id"].take();
    client.send(json!({"id": id, "result": {"applied": false, "failureReason": "it has changed"}}));
    assert_refused(&client.next());
}
