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
