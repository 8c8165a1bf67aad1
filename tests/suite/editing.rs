//! The requests that help to write a worksheet. In each case `‸` marks the cursor.

use crate::client::{Client, URI, position, range};
use crate::command::prsheet;
use crate::protocol::SLOW;
use serde_json::{Value, json};

struct Case {
    client: Client,
    text: String,
    position: Value,
}

impl Case {
    fn new(marked: &str) -> Case {
        let (before, text) = (marked.split('‸').next().unwrap(), marked.replace('‸', ""));
        let mut client = Client::with(&text);
        client.hints();
        Case {
            client,
            text,
            position: position(before.matches('\n').count(), before.rsplit('\n').next().unwrap().len()),
        }
    }

    fn ask(&mut self, method: &str) -> Value {
        let (position, context) = (
            &self.position,
            json!({"includeDeclaration": true, "diagnostics": [], "triggerKind": 1, "isRetrigger": false}),
        );
        self.client.ask(
            method,
            json!({"position": position, "range": {"start": position, "end": position}, "context": context}),
        )
    }

    fn action(&mut self, title: &str) -> Value {
        let actions = self.ask("codeAction");
        actions
            .as_array()
            .unwrap()
            .iter()
            .find(|action| action["title"].as_str().unwrap().starts_with(title))
            .unwrap_or_else(|| panic!("{actions}"))
            .clone()
    }

    fn execute(&mut self, title: &str) -> Value {
        let command = self.action(title)["command"].take();
        self.client.request("workspace/executeCommand", command)
    }
}

/// Applies edits to an ASCII text.
fn apply(text: &str, edits: &Value) -> String {
    let offset = |at: &Value| {
        text.split_inclusive('\n').take(at["line"].as_u64().unwrap() as usize).map(str::len).sum::<usize>()
            + at["character"].as_u64().unwrap() as usize
    };
    edits.as_array().unwrap().iter().rev().fold(text.to_owned(), |mut text, edit| {
        text.replace_range(
            offset(&edit["range"]["start"])..offset(&edit["range"]["end"]),
            edit["newText"].as_str().unwrap(),
        );
        text
    })
}

fn completions(marked: &str) -> Vec<String> {
    let list = Case::new(marked).ask("completion");
    list["items"]
        .as_array()
        .unwrap()
        .iter()
        .map(|item| item["textEdit"]["newText"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn completion_fits_the_place() {
    let names = completions("ring ZZ[t]\ntotal = 1\n2t‸\ntoo_late = 2");
    assert!(names.starts_with(&["t".into(), "total".into(), "deg".into()]) && !names.contains(&"too_late".into()));
    assert_eq!(completions("s = prs(x, 1)\ns.‸")[..2], ["degrees", "leading"]);
    assert_eq!(completions("d = diophantine([x, 1], 1)\n1 + d.pa‸ + 1")[0], "particular");
    assert_eq!(completions("prs(x, 1, method: trial, ‸")[..2], ["before_pivot: ", "beta: "]);
    assert_eq!(completions("sylvester(x, gcd(x, 1), form: ‸)"), ["bruno", "trudi", "1853"]);
    assert_eq!(completions("ring ‸"), ["ZZ", "QQ", "GF", "Zmod"]);
    assert_eq!(completions("x #=> error ‸")[0], "inexact-division");
    assert!(completions("x # a re‸").is_empty());
}

#[test]
fn signature_help_follows_the_argument() {
    for (marked, label, active) in [
        ("coeff(gcd(x, 1), ‸", "coeff(f, k, [v])", 1),
        ("prs(x, [1, 2], beta: [1, ‸])", "prs(", 5),
        ("p(x, y) = x\np(1, ‸)", "p(x, y)", 1),
    ] {
        let help = Case::new(marked).ask("signatureHelp");
        assert!(
            help["signatures"][0]["label"].as_str().unwrap().starts_with(label) && help["activeParameter"] == active,
            "{help}"
        );
    }
    assert!(Case::new("deg(x) ‸").ask("signatureHelp").is_null());
}

#[test]
fn navigation_respects_shadowing() {
    let mut case = Case::new("f = x\nf = f + 1\n‸f^2 #=> f^2\nf = 3");
    assert_eq!(case.ask("definition")["range"], range(1, 0, 1));
    let lines: Vec<Value> = case
        .ask("references")
        .as_array()
        .unwrap()
        .iter()
        .map(|place| place["range"]["start"]["line"].clone())
        .collect();
    assert_eq!(lines, [1, 2, 2]);
}

#[test]
fn renaming_keeps_every_result_or_refuses() {
    let rename = |marked: &str, name: &str| {
        let mut case = Case::new(marked);
        let response = case.client.response(
            "textDocument/rename",
            json!({"textDocument": {"uri": URI}, "position": case.position, "newName": name}),
        );
        response["error"].is_null().then(|| apply(&case.text, &response["result"]["changes"][URI]))
    };
    assert_eq!(rename("n = 2\n[‸n for n in 1..n]", "k").unwrap(), "n = 2\n[k for k in 1..n]");
    assert_eq!(rename("T(‸n) = let m = n in T(m)\nn = 1", "k").unwrap(), "T(k) = let m = k in T(m)\nn = 1");
    assert_eq!(
        rename("T(n) = if n < 1 then 0 else T(n - 1)\n‸T(1)", "U").unwrap(),
        "U(n) = if n < 1 then 0 else U(n - 1)\nU(1)"
    );
    assert_eq!(rename("m = 1\n[‸n + m for n in 1..2]", "m"), None);
    assert_eq!(rename("f = x\n‸f = f + 1\n2f", "g").unwrap(), "f = x\ng = f + 1\n2g");
    assert_eq!(
        rename("ring ZZ[‸t]\np(t) = t\nring QQ[t]\nsubs(p, t: 1)", "u").unwrap(),
        "ring ZZ[u]\np(u) = u\nring QQ[u]\nsubs(p, u: 1)"
    );
    for (marked, name) in [
        ("‸f = 1\ng = 2", "g"),
        ("‸f = 1", "y"),
        ("‸f = 1", "1a"),
        ("‸f = 1", "ring"),
        ("‸f = 1\ndeg(f)", "deg"),
        ("ring ZZ[‸a, b]\nab", "c"),
    ] {
        assert_eq!(rename(marked, name), None, "{marked}");
    }
}

#[test]
fn quick_fixes_leave_a_worksheet_that_passes() {
    let cases = [
        ("‸resultnt(x, y)", "Write"),
        ("3‸x2y", "Write"),
        ("‸t + 1", "Add"),
        ("ring ZZ[x]\n‸t + 1", "Add"),
        ("‸prs(x, 1, method = trial)", "Write"),
        ("f = x + 1\n‸f(2)", "Substitute"),
        ("f = x + 1\n‸f(2)", "Make it a product"),
        ("ring ZZ[x]\n‸x/2", "Work over QQ"),
        ("‸rem(x, 2x + 1)", "Work over QQ"),
        ("‸f = (x + 1 # note", "Close"),
        ("f = x\n‸- 1\n#=> x - 1", "Indent"),
        ("‸resultant(y + 1, y - 1) #=> -2", "Work in y"),
        ("‸multi_prs([x^2 + x, 2x^2 + 1, x], divisors: [2, 3], method: naive)", "Write"),
        ("x + x\n#=> ‸3", "Update the pin"),
        ("‸x/0", "Pin this error"),
    ];
    for (marked, title) in cases {
        let mut case = Case::new(marked);
        let action = case.action(title);
        let mended = apply(&case.text, &action["edit"]["changes"][URI]);
        assert_eq!(
            (prsheet(&["check", "-"], &case.text).status, prsheet(&["check", "-"], &mended).status),
            (1, 0),
            "{mended}"
        );
    }
}

#[test]
fn a_value_is_copied_in_each_notation() {
    let mut case = Case::new("‸A = [[x^2/2, -1], [0, y]]");
    let expected = [
        ("text", "[[1/2*x^2, -1], [0, y]]"),
        ("SymPy", "Matrix([[Rational(1, 2)*x**2, -1], [0, y]])"),
        ("PARI", "[1/2*x^2, -1; 0, y]"),
        ("Singular", "matrix(ideal(1/2*x^2, -1, 0, y), 2, 2)"),
        ("LaTeX", r"\left[\begin{array}{rr} {\frac{1}{2} x^{2}} & {- 1} \\ {0} & {y} \end{array}\right]"),
    ];
    for (notation, text) in expected {
        assert_eq!(case.execute(&format!("Copy as {notation}")), text);
        while case.client.received.is_empty() {
            case.client.receive();
        }
        assert_eq!(case.client.received.pop().unwrap()["params"]["text"], text);
    }
}

#[test]
fn the_full_value_opens_as_a_worksheet_that_parses_back() {
    for text in [
        "ring GF(7)[t, u]\n(t + u + 1)^20",
        "ring ZZ[x]\nreal_roots(x^2 - 2)",
        "prs_matrix(prs(random_poly(3), x^2 + y), 3)",
    ] {
        let opened =
            Case::new(&text.replace('\n', "\n‸").replacen("prs_m", "‸prs_m", 1)).execute("Open the full value");
        assert_eq!(prsheet(&["eval", "-"], opened["text"].as_str().unwrap()).out, prsheet(&["eval", text], "").out);
    }
}

#[test]
fn a_computation_shows_progress_and_can_be_stopped_and_run_again() {
    let mut client = Client::start(
        json!({"window": {"workDoneProgress": true}, "workspace": {"inlayHint": {"refreshSupport": true}}}),
        json!({"timeLimit": 0.05}),
    );
    client.open(URI, SLOW);
    assert!(client.await_diagnostics(URI, 1)[0]["message"].as_str().unwrap().contains("time limit"));
    let press_lens = |client: &mut Client, title: &str| {
        let command = client.ask("codeLens", json!({}))[0]["command"].take();
        assert_eq!(command["title"], title);
        client.request("workspace/executeCommand", command);
    };
    press_lens(&mut client, "Run again without the time limit");
    client.hints_when(0..1, |hints| hints[0].contains("running") && hints[0].contains(" s…"));
    press_lens(&mut client, "Stop");
    assert_eq!(client.hints(), ["✗ stopped"]);
    while !client.received.iter().any(|message| message["params"]["value"]["kind"] == "end") {
        client.receive();
    }
}

#[test]
fn settings_set_the_hint_length_and_defer_evaluation_to_saving() {
    let mut client = Client::with("(x + 1)^3");
    client.hints();
    client.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"prsheet": {"hintLength": 16, "evaluate": "onSave"}}}),
    );
    client.edit(range(0, 8, 9), "2");
    assert_eq!(client.hints_on(0..1), ["deg 3 · 4 terms (stale)"]);
    client.notify("textDocument/didSave", json!({"textDocument": {"uri": URI}}));
    assert_eq!(client.hints(), ["= x² + 2x + 1"]);
}

#[test]
fn the_outline_folds_tokens_and_formatting_follow_the_text() {
    let mut case = Case::new("ring ZZ[x]\n# %% One\n# a\n# b\nf=[1,\n  deg(x)]\n\n# %% Two\ng = 2");
    let outline = case.ask("documentSymbol");
    assert_eq!(
        json!([outline[0]["name"], outline[1]["name"], outline[1]["children"][0]["name"], outline[2]["name"]]),
        json!(["ring ZZ[x]", "One", "f", "Two"])
    );
    let folds: Vec<Value> = case
        .ask("foldingRange")
        .as_array()
        .unwrap()
        .iter()
        .map(|fold| json!([fold["startLine"], fold["endLine"]]))
        .collect();
    assert_eq!(json!(folds), json!([[1, 5], [7, 8], [2, 3], [4, 5]]));
    let (tokens, legend) =
        (case.ask("semanticTokens/full"), &case.client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]);
    let types: Vec<&str> = tokens["data"]
        .as_array()
        .unwrap()
        .chunks(5)
        .map(|token| legend[token[3].as_u64().unwrap() as usize].as_str().unwrap())
        .collect();
    assert_eq!(
        types.join(" "),
        "keyword type typeParameter comment comment variable number function typeParameter variable number"
    );
    let edits = case.client.ask("formatting", json!({"options": {"tabSize": 2, "insertSpaces": true}}));
    assert_eq!(apply(&case.text, &edits), case.text.replace("f=", "f = ") + "\n");
}

#[test]
fn a_notebooks_cells_are_one_worksheet() {
    let mut client = Client::start(json!({}), Value::Null);
    let cell = |uri: &str| json!({"kind": 2, "document": uri});
    let document = |uri: &str, text: &str| json!({"uri": uri, "languageId": "prsheet", "version": 0, "text": text});
    let notebook =
        json!({"uri": "file:///n.prs", "notebookType": "prsheet", "version": 0, "cells": [cell("cell:1"), cell(URI)]});
    client.notify("notebookDocument/didOpen", json!({"notebookDocument": notebook, "cellTextDocuments": [document("cell:1", "f = x + 1\n(1"), document(URI, "f^2 + g")]}));
    assert_eq!(client.await_diagnostics(URI, 1)[0]["range"], range(0, 6, 7));
    assert_eq!(client.ask_at("definition", 0, 0)["uri"], "cell:1");

    let structure = json!({"array": {"start": 1, "deleteCount": 0, "cells": [cell("cell:2")]}, "didOpen": [document("cell:2", "g = 0")]});
    let content =
        json!([{"document": {"uri": "cell:1", "version": 0}, "changes": [{"range": range(0, 8, 9), "text": "20"}]}]);
    let change = json!({"cells": {"structure": structure, "textContent": content}});
    client.notify(
        "notebookDocument/didChange",
        json!({"notebookDocument": {"uri": "file:///n.prs", "version": 1}, "change": change}),
    );
    let outputs = std::iter::repeat_with(|| client.request("prsheet/outputs", json!({"uri": URI})))
        .find(|outputs| outputs["settled"] == true)
        .unwrap();
    assert_eq!(outputs["text"], "f^2 + g = x^2 + 40*x + 400");
    assert_eq!(client.hints(), ["= x² + 40x + 400"]);
}
