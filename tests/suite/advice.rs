//! Remarks on plausible answers to another question, messages for other systems' habits, and where their fixes lead.

use crate::client::{Client, position};
use crate::command::{prsheet, statements};
use serde_json::{Value, json};

fn diagnostics(worksheet: &str) -> Vec<Value> {
    statements(worksheet).iter().flat_map(|statement| statement["diagnostics"].as_array().unwrap().clone()).collect()
}

#[track_caller]
fn assert_says(worksheet: &str, code: &str, words: &str) {
    let last = diagnostics(worksheet).pop().unwrap_or_default();
    assert!(last["code"] == code && last["message"].as_str().unwrap().contains(words), "{worksheet}: {last}");
}

#[track_caller]
fn assert_remarks(worksheet: &str, code: &str, words: &str) {
    assert_says(worksheet, code, words);
    assert!(diagnostics(worksheet).iter().all(|diagnostic| diagnostic["severity"] == "information"));
    assert_eq!(prsheet(&["check", "--strict", "-"], worksheet).status, 0);
}

/// The worksheet after the last quick fix that an editor offers for it. Its text is ASCII.
fn fixed(worksheet: &str) -> Option<String> {
    let mut client = Client::with(worksheet);
    client.hints();
    let range = json!({"start": position(0, 0), "end": position(worksheet.lines().count(), 0)});
    let actions =
        client.ask("codeAction", json!({"range": range, "context": {"diagnostics": [], "only": ["quickfix"]}}));
    let edit = actions.as_array()?.iter().rev().find_map(|action| action.get("edit"))?;
    let edits = edit["changes"].as_object().and_then(|changes| changes.values().next());
    let edit = &edits.unwrap_or(&edit["documentChanges"][0]["edits"])[0];
    let [start, end] = ["start", "end"].map(|side| {
        let [line, column] = ["line", "character"].map(|key| edit["range"][side][key].as_u64().unwrap() as usize);
        worksheet.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + column
    });
    Some([&worksheet[..start], edit["newText"].as_str().unwrap(), &worksheet[end..]].concat())
}

#[track_caller]
fn assert_fix_gives(worksheet: &str, value: &str) {
    let fixed = fixed(worksheet).expect("a fix is offered");
    assert_eq!(statements(&fixed).last().unwrap()["value"], value, "{fixed}");
}

#[test]
fn a_rescaled_remainder_names_the_true_one() {
    for (worksheet, scaled, exact) in [
        ("reduce(x^2 - 5, [x - 1])", "-1", "-4"),
        ("ring ZZ[x]\nreduce(2x + 9, [3x - 1])", "1", "29/3"),
        ("ring ZZ[x, y]\nreduce(y^2 + y, [x - 2y^2], order: grevlex)", "x + 2*y", "1/2*x + y"),
    ] {
        assert_eq!(statements(worksheet).last().unwrap()["value"], scaled);
        assert_remarks(worksheet, "rescaled-remainder", "over QQ it is");
        assert_fix_gives(worksheet, exact);
    }
}

#[test]
fn a_sum_of_lists_is_no_union() {
    let lists = "F = [x^2 - 1, y]\nG = [x - 1, z]\n";
    for (call, joined) in [
        ("groebner(F + G)", "[z, y, x - 1]"),
        ("H = (F + [x - 1, z])\nK = H\ngroebner(K, order: grevlex)", "[z, y, x - 1]"),
        ("eliminate(F + 2G + F, [x])", "[z, y]"),
        ("in_ideal(y, groebner(F) + G)", "true"),
        ("gcd([x, x^2] + [x^3, x^2 + x])", "x"),
    ] {
        assert_remarks(&format!("{lists}{call}"), "entrywise-sum", "does not join");
        assert_fix_gives(&format!("{lists}{call}"), joined);
    }
    assert_says("groebner([x, y] + [z])", "bad-argument", "does not join");
}

#[test]
fn a_definition_is_no_procedure() {
    assert_remarks("D(x) = diff(x)", "evaluated-at-definition", "`diff` is evaluated here, once");
    for (worksheet, meant) in [
        ("D(x) = diff(x)\nD(x^3)", "3*x^2"),
        ("D(x) = diff(x, x) + x\n2D(x^2 + 1)", "2*x^2 + 4*x + 2"),
        ("R(x, y) = resultant(x, y, x)\nR(x^2 - 2, x - 3)", "7"),
        ("m = x^2 + 1\nS(x) = rem(x^2, m)\nf = x + 1\nS(f)", "2*x"),
        ("G(y) = gcd(y, 6)\nG(4)", "2"),
    ] {
        assert_remarks(worksheet, "evaluated-at-definition", "substitutes into its result");
        assert_fix_gives(worksheet, meant);
    }
    assert_eq!(fixed("m = x^2\nS(x) = rem(x, m)\nm = x\nS(x^3)"), None);
}

#[test]
fn integer_matrices_are_said_to_be_taken_over_the_rationals() {
    for call in [
        "hermite([[2, 4], [6, 8]])",
        "invariant_factors([[2, 0], [0, 6]])",
        "solvable([6, 10], 1)",
        "diophantine([[2, 4], [0, 2]], [1, 1])",
        "kernel([2, 1, 1])",
    ] {
        assert_remarks(call, "over-rationals", "over QQ");
        for ring in ["QQ", "GF(7)"] {
            assert_eq!(diagnostics(&format!("ring {ring}[x]\n{call}")), [] as [Value; 0]);
        }
    }
}

#[test]
fn what_is_meant_as_it_is_read_gets_no_remark() {
    let worksheet = "reduce(x^2, [x - 1]); reduce(x^2 - 1, [2x - 2]); reduce(x/2, [x - 3])
        F = [x, y]; F + F; dot(F + F, F); groebner(F - [1, 1]); gcd(x + 1, x + y); groebner([x + y])
        f = x^3; g(x) = diff(f, x); g(x + 1); h(x) = diff(x^3 - x); h(2); h(x); d(x) = det([[x, 1], [1, x]]); d(x^2)
        r(y) = discriminant(x^2 - y); r(y + 1); hermite([[x, 2]]); solvable([1, 2], 3); solvable([0, 0], 1)";
    assert_eq!(diagnostics(worksheet), [] as [Value; 0]);
}

#[test]
fn foreign_habits_are_named_and_mended() {
    for (worksheet, code, words, meant) in [
        ("f = x + \\\n    y\nf", "syntax", "does not continue", "x + y"),
        ("f = x \\ \r\n  - y\r\nf", "syntax", "does not continue", "x - y"),
        ("f = (x +\n  y \\\n  + 1)\nf", "syntax", "does not continue", "x + y + 1"),
        ("f = x + ...\n  1\nf", "syntax", "does not continue", "x + 1"),
        ("f = x + \\\\\n  1\nf", "syntax", "does not continue", "x + 1"),
        ("{x, y}", "syntax", "a list is written", "[x, y]"),
        ("det({{x^{2}, 1},\n  {2, 3}})", "syntax", "a list is written", "3*x^2 - 2"),
        ("A = {{1}, {2}}\nA", "syntax", "a list is written", "[[1], [2]]"),
        ("len({})", "syntax", "a list is written", "0"),
        ("1//2", "syntax", "a fraction", "1/2"),
        ("x + (x + 1) // 3", "syntax", "a fraction", "4/3*x + 1/3"),
        ("0x11B", "unknown-name", "hexadecimal", "283"),
        ("-0xff^2 + 1", "unknown-name", "hexadecimal", "-65024"),
        ("x^0b1_01", "unknown-name", "binary", "x^5"),
        ("0o17", "unknown-name", "octal", "15"),
        ("ring ZZ[x]\n0.25x", "inexact-division", "the fraction 1/4", "1/4*x"),
    ] {
        let first = diagnostics(worksheet).remove(0);
        assert!(first["code"] == code && first["message"].as_str().unwrap().contains(words), "{worksheet}: {first}");
        assert_fix_gives(worksheet, meant);
    }
    assert_says("ring GF(5)[x]\n0.2", "division-by-zero", "1/5, which does not lie in GF(5)");
    assert_says("[0, x11]", "unknown-name", "x^11");
    assert_says("x + 1 // the sum, see {a, b}", "syntax", "a comment");
    for worksheet in ["ring ZZ[x]\nx^0.5", "ring ZZ[x]\nx^(-1/2)"] {
        assert_says(worksheet, "inexact-division", "an exponent must be an integer");
        assert_eq!(fixed(worksheet), None);
    }
}
