use crate::client::{Client, URI, position, range};
use serde_json::{Value, json};

pub const SLOW: &str = "prs(random_poly(40), random_poly(39), method: primitive)";

#[test]
fn hints_follow_edits() {
    let mut client = Client::with(
        "f = x^3 - 7x + 7\nr = prem(f, diff(f))\ns = prs(f, diff(f))\nn = 5\n(x + y + 1)^20\nassert n > 1",
    );
    assert_eq!(
        client.hints(),
        ["deg 3", "= -42x + 63", "deg 3, 2, 1, 0 · last -49", "deg 20 in x · 231 terms · 27 bits", "✓"]
    );
    client.edit(range(0, 15, 16), "6");
    assert_eq!(client.hints()[1], "= -42x + 54");
}

#[test]
fn a_diagnostic_comes_with_a_broken_division_and_goes_with_its_repair() {
    let mut client = Client::with("q = (x^2 - 1)/(x - 1)\nq + 1\ny + y");
    client.await_diagnostics(URI, 0);
    client.edit(range(0, 19, 20), "2");
    let found = client.await_diagnostics(URI, 1).remove(0);
    assert_eq!((&found["code"], &found["range"]), (&json!("inexact-division"), &range(0, 4, 21)));
    assert_eq!(found["message"], "the division by x - 2 leaves the remainder 3");
    assert_eq!(client.hints(), ["✗ inexact-division", "skipped: q failed", "= 2y"]);
    client.edit(range(0, 19, 20), "1");
    client.await_diagnostics(URI, 0);
}

#[test]
fn columns_count_in_the_agreed_encoding() {
    for (offered, agreed, column) in [(json!(["utf-16"]), "utf-16", 10), (json!(["utf-16", "utf-8"]), "utf-8", 13)] {
        let mut client = Client::start(json!({"general": {"positionEncodings": offered}}), Value::Null);
        assert_eq!(client.capabilities["positionEncoding"], agreed);
        client.open(URI, "# 😀\r\n𝑓 = x² + oops\r\n");
        assert_eq!(client.await_diagnostics(URI, 1)[0]["range"], range(1, column, column + 4));
        client.edit(range(1, column, column + 4), "x²");
        client.await_diagnostics(URI, 0);
        // The error is withdrawn before the new value is there.
        client.hints();
        assert!(client.hover(1, 0).contains("2x²"));
    }
}

#[test]
fn a_burst_of_edits_is_applied_in_order() {
    let mut client = Client::with("0");
    let mut length = 1;
    for term in (1..=300).map(|n| format!("+{n}")) {
        client.edit(range(0, length, length), &term);
        length += term.len();
    }
    assert_eq!(client.hints(), ["= 45150"]);
}

#[test]
fn a_long_computation_keeps_its_stale_hint_and_blocks_nothing_else() {
    let mut client = Client::with("s = 1 + 1\ny + y");
    client.hints();
    client.edit(range(0, 4, 9), SLOW);
    let hints = client.hints_when(0..2, |hints| hints[0].contains("running"));
    assert!(hints[0].starts_with("= 2 (stale) · running ") && hints[1] == "= 2y", "{hints:?}");
    assert!(client.hover(0, 0).contains("running"));
    assert!(client.hover(1, 2).contains("2y"));
    client.edit(json!({"start": position(0, 4), "end": position(0, 999)}), "3 + 4");
    assert_eq!(client.hints()[0], "= 7");
    while client.statistic("workers") > 0 {}
}

#[test]
fn editing_a_comment_evaluates_nothing() {
    let mut client = Client::with("# note\nf = (x + 1)^5\ndiscriminant(f + 1)");
    let (hints, evaluations) = (client.hints(), client.statistic("evaluations"));
    client.edit(range(0, 6, 6), "s\n\n");
    assert_eq!((client.hints(), client.statistic("evaluations")), (hints, evaluations));
}

#[test]
fn closing_clears_diagnostics_and_exit_ends_the_process() {
    let mut client = Client::with("oops");
    client.await_diagnostics(URI, 1);
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    client.await_diagnostics(URI, 0);
    client.request("shutdown", Value::Null);
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(0));
}

#[test]
fn the_settings_of_other_tools_leave_ours_alone() {
    let mut client = Client::start(json!({}), json!({"prsheet": {"hintLength": 16}}));
    client.open(URI, "(x + 1)^3");
    let mut hint_after = |settings: Value| {
        client.notify("workspace/didChangeConfiguration", json!({"settings": settings}));
        client.hints().remove(0)
    };
    for foreign in
        [json!({"python": {"hintLength": 99}}), json!({"evaluate": {"x": 1}}), json!({}), json!([]), json!(null)]
    {
        assert_eq!(hint_after(foreign), "deg 3 · 4 terms");
    }
    assert_eq!(hint_after(json!({"python": {}, "prsheet": {}})), "= x³ + 3x² + 3x + 1");
    assert_eq!(hint_after(json!({"hintLength": 16})), "deg 3 · 4 terms");
}

#[test]
fn a_change_that_does_not_bring_our_settings_makes_the_server_ask_for_them() {
    let capabilities = json!({"workspace": {"configuration": true, "inlayHint": {"refreshSupport": true}}});
    let mut client = Client::start(capabilities, Value::Null);
    let answer = |client: &mut Client, settings: Value| {
        let request = client.next();
        assert_eq!(request["params"]["items"], json!([{"section": "prsheet"}]));
        client.send(json!({"id": request["id"], "result": [settings]}));
    };
    answer(&mut client, Value::Null);
    client.open(URI, "(x + 1)^3");
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"python": {}}}));
    answer(&mut client, json!({"hintLength": 16}));
    client.hints_when(0..1, |hints| hints == ["deg 3 · 4 terms"]);
}

#[test]
fn an_unknown_dollar_request_is_answered_and_such_a_notification_is_not() {
    let mut client = Client::with("");
    client.notify("$/unknown", json!({}));
    for method in ["$/unknown", "$/cancelRequest", "$/setTrace"] {
        assert_eq!(client.response(method, json!({"id": 0}))["error"]["code"], -32601);
    }
}

#[test]
fn messages_in_a_notebook_count_lines_within_a_cell() {
    let mut client = Client::start(json!({}), Value::Null);
    client.open_notebook(&[
        (URI, "f = late"),
        ("cell:2", "1\n2"),
        ("cell:3", "3\nlate = 4\n[a, b] = 1/0"),
        ("cell:4", "a"),
    ]);
    let ending = |client: &mut Client| {
        let message = client.await_diagnostics(URI, 1)[0]["message"].take();
        message.as_str().unwrap().rsplit(", on ").next().unwrap().to_owned()
    };
    assert_eq!(ending(&mut client), "line 2 of code cell 3");
    let hints =
        client.request("textDocument/inlayHint", json!({"textDocument": {"uri": "cell:4"}, "range": range(0, 0, 1)}));
    assert_eq!(hints[0]["label"], "skipped: line 3 of code cell 3 failed");
    client.edit_cell("cell:2", 1, range(0, 0, 0), "0\ng = 0\n");
    let rename = json!({"textDocument": {"uri": URI}, "position": position(0, 0), "newName": "g"});
    let refusal = client.response("textDocument/rename", rename)["error"]["message"].take();
    assert_eq!(refusal, "`g` is already in use, on line 2 of code cell 2");
}

#[test]
fn a_hint_has_its_hover_or_its_reason_as_a_tooltip() {
    let mut capabilities = crate::client::editor();
    capabilities["textDocument"]["inlayHint"] = json!({"resolveSupport": {"properties": ["tooltip"]}});
    let mut client = Client::start(capabilities, json!({}));
    client.open(URI, "2 + 2; prs(x^3 - 7x + 7, 3x^2 - 7)\n1/0");
    client.hints();
    let lines = json!({"start": crate::client::position(0, 0), "end": crate::client::position(2, 0)});
    let hints = client.ask("inlayHint", json!({"range": lines}));
    let resolved = client.request("inlayHint/resolve", hints[1].clone());
    assert!(resolved["tooltip"]["value"].as_str().unwrap().contains("-42x + 63"), "{resolved}");
    assert!(hints[2]["tooltip"].as_str().unwrap().contains("zero"), "{hints}");
}
