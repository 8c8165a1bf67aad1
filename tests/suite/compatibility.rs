//! Worksheets of each format version with the JSON that they gave, and the released interfaces. None is ever edited.

use crate::client::{Client, URI, editor};
use crate::command::{prsheet, statements, worksheets_in};
use serde_json::{Value, json};
use std::fs;

/// A later release may add fields, reword messages and take other times.
fn keeps(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), _) => {
            old.iter().all(|(key, old)| ["seconds", "message"].contains(&key.as_str()) || keeps(old, &new[key]))
        }
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| keeps(old, new))
        }
        _ => old == new,
    }
}

#[test]
fn format_version_1_gives_the_same_results() {
    for path in worksheets_in("tests/compatibility/v1") {
        let ran = prsheet(&["run", "-", "--format", "json"], fs::read(&path).unwrap());
        let old = fs::read_to_string(path.with_extension("json")).unwrap();
        let [old, new] = [&old, &ran.out].map(|text| serde_json::from_str(text).unwrap());
        assert!(ran.status == 0 && keeps(&old, &new), "{}: {}", path.display(), ran.out);
    }
}

fn json_in(path: &str) -> Value {
    serde_json::from_str(&fs::read_to_string(path).unwrap()).unwrap()
}

fn released(name: &str) -> Value {
    json_in(&format!("tests/compatibility/v1/interfaces/{name}.json"))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().filter(|list| !list.is_empty()).unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn every_function_is_held_by_a_worksheet() {
    let read = |path| fs::read_to_string(path).unwrap();
    let worksheets: String = worksheets_in("tests/compatibility/v1").into_iter().map(read).collect();
    let words: Vec<&str> = worksheets.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let reference = prsheet(&["reference"], "").out;
    let calls = reference.lines().filter_map(|line| line.strip_prefix("### `")?.split_inclusive('(').next());
    let (held, missing): (Vec<&str>, Vec<&str>) = calls.partition(|call| words.contains(call));
    assert!(!held.is_empty() && missing.is_empty(), "add a worksheet that calls {missing:?}");
}

#[test]
fn each_diagnostic_keeps_its_code_severity_and_place() {
    for case in list(&released("diagnostics")) {
        let new = statements(text(&case["worksheet"])).into();
        assert!(keeps(&case["statements"], &new), "{case}: {new}");
    }
}

#[test]
fn commands_and_flags_give_the_same_status_and_output() {
    for case in [released("command-line"), released("command-line-cache")].iter().flat_map(list) {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("file");
        let arguments: Vec<_> = list(&case["arguments"])
            .iter()
            .map(|argument| if argument == "FILE" { file.to_str().unwrap() } else { text(argument) })
            .collect();
        let ran = prsheet(&arguments, text(&case["input"]));
        let output = fs::read_to_string(&file).unwrap_or(ran.out);
        let is_kept = match case["output"].as_str() {
            Some(whole) => output == whole,
            None => output.contains(text(&case["output contains"])),
        };
        assert!(case["status"] == ran.status && is_kept, "{case}: {}\n{output}{}", ran.status, ran.err);
    }
}

#[test]
fn the_servers_settings_have_the_same_effects() {
    for case in list(&released("server")["settings"]) {
        let mut client = Client::start(editor(), case["settings"].clone());
        client.open(URI, text(&case["worksheet"]));
        let mut hints = client.hints();
        if let Some(replacement) = case["then"].as_str() {
            client.edit(Value::Null, replacement);
            hints = client.hints_on(0..1);
        }
        assert!(hints[0].starts_with(text(&case["hint starts"])), "{case}: {hints:?}");
    }
}

#[test]
fn the_servers_commands_give_the_same_answers() {
    let released = released("server");
    let mut client = Client::with(text(&released["worksheet"]));
    let offered = client.capabilities["executeCommandProvider"]["commands"].take();
    assert!(list(&released["commands"]).iter().all(|command| list(&offered).contains(command)), "{offered}");
    for case in list(&released["requests"]) {
        client.hints();
        let new = match case["edit"] {
            Value::Null => json!({"result": client.request(text(&case["method"]), case["params"].clone())}),
            _ => json!({"edit": client.edit_from(case["params"].clone())}),
        };
        assert!(keeps(&case["result"], &new["result"]) && keeps(&case["edit"], &new["edit"]), "{case}: {new}");
    }
}

/// Neovim's are checked in Neovim, by `editors/nvim/test/compatibility.lua`.
#[test]
fn the_extension_keeps_its_commands_and_settings() {
    let (released, panel) = (released("vscode"), released("vscode-panel"));
    let manifest = json_in("editors/vscode/package.json");
    let new = &manifest["contributes"];
    for (released, part) in
        [(&released, "commands"), (&released, "languages"), (&released, "notebooks"), (&panel, "commands")]
    {
        for old in list(&released[part]) {
            assert!(list(&new[part]).iter().any(|new| keeps(old, new)), "{old}");
        }
    }
    for (name, old) in released["settings"].as_object().unwrap() {
        let new = &new["configuration"]["properties"][name];
        let choices = |setting: &Value| setting["enum"].as_array().cloned().unwrap_or_default();
        assert!(old["type"] == new["type"] && old["default"] == new["default"], "{name}");
        assert!(choices(old).iter().all(|choice| choices(new).contains(choice)), "{name}");
    }
}
