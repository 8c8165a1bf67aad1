use crate::client::binary;
use crate::command::{prsheet, statements};
use serde_json::{Value, json};

#[test]
fn json_gives_each_statement_its_status_value_and_diagnostics() {
    let mut found = statements("f = (x - 1)(x + 1)\né = f/x\né + 1\n\nf/0 #=> error division-by-zero\n");
    for statement in &mut found {
        assert!(statement.as_object_mut().unwrap().remove("seconds").unwrap().is_number());
    }
    let error = |code, severity, message, line, column| json!([{"code": code, "severity": severity, "message": message, "line": line, "column": column}]);
    let expected = json!([
        {"line": 1, "name": "f", "status": "ok", "value": "x^2 - 1", "diagnostics": []},
        {"line": 2, "name": "é", "status": "error", "value": null,
         "diagnostics": error("inexact-division", "error", "the division by x leaves the remainder -1", 2, 5)},
        {"line": 3, "name": null, "status": "skipped", "value": null, "diagnostics": []},
        {"line": 5, "name": null, "status": "error", "value": null,
         "diagnostics": error("division-by-zero", "hint", "the divisor is zero", 5, 3)},
    ]);
    assert_eq!(Value::from(found), expected);
}

#[test]
fn only_expressions_leaves_out_the_values_of_bindings() {
    let out = prsheet(&["run", "-", "--format", "json", "--only-expressions"], "f = x + x\nf^2").out;
    assert!(out.starts_with(r#"{"version":1,"file":"-","statements":["#) && out.lines().count() == 1);
    assert!(out.contains(r#""value":null"#) && out.contains(r#""value":"4*x^2""#) && !out.contains(r#""2*x""#));
}

#[test]
fn eval_prints_the_last_value_alone() {
    assert_eq!(prsheet(&["eval", "ring GF(5)[t]; f = t + 1; f^5"], "").out, "t^5 + 1\n");
    assert_eq!(prsheet(&["eval", "-x^2"], "").out, "-x^2\n");
    let failed = prsheet(&["eval", "1; x/0"], "");
    assert_eq!((failed.status, failed.out.as_str()), (1, ""));
}

#[test]
fn exit_statuses_tell_failures_from_wrong_calls() {
    assert_eq!(prsheet(&["run", "-"], "x/0 #=> error division-by-zero").status, 0);
    assert_eq!(prsheet(&["check", "-"], "x #=> y").status, 1);
    for wrong in [
        &["run", "absent.prs"][..],
        &["run"],
        &["explain", "samples/tour.prs"],
        &["explain", "samples/tour.prs:1"],
        &["check", "src"],
    ] {
        assert_eq!(prsheet(wrong, "").status, 2, "{wrong:?}");
    }
    let mixed = prsheet(&["run", "absent.prs", "-"], "1 + 1");
    assert!(mixed.status == 2 && mixed.out.contains("= 2") && mixed.err.contains("absent.prs"));
}

#[test]
fn time_and_memory_limits_cost_one_statement() {
    let slow =
        prsheet(&["run", "-", "--timeout", "0.2"], "prs(random_poly(40), random_poly(39), method: primitive)\n1 + 1");
    assert!(slow.status == 1 && slow.out.contains("= 2") && slow.err.contains("time limit"), "{}", slow.err);
    let large = prsheet(&["run", "-", "--memory", "20"], "f = (x + y + 1)^900\n1 + 1");
    assert!(large.status == 1 && large.out.contains("= 2") && large.err.contains("memory limit"), "{}", large.err);
}

/// No one row is large, so no prediction can stop it.
#[test]
fn memory_is_measured_as_it_grows() {
    let ran = prsheet(&["run", "-", "--memory", "20"], "len([(x + n)^200 for n in 1..10000])\n1 + 1");
    assert!(ran.status == 1 && ran.out.contains("= 2") && ran.err.contains("memory limit"), "{}", ran.err);
    assert_eq!(prsheet(&["eval", "--memory", "200", "len([(x + n)^200 for n in 1..500])"], "").out, "500\n");
}

/// The dense dividend and the quotient each fit the limit, and together they do not.
#[test]
fn memory_is_measured_from_before_the_first_allocation() {
    let under = |mebibytes| prsheet(&["eval", "--memory", mebibytes, "deg(quo(x^1800000, x^3 - 1))"], "");
    assert!(under("45").err.contains("memory limit"));
    assert_eq!(under("400").out, "1799997\n");
}

#[test]
fn every_encoding_and_line_end_gives_the_same_values() {
    let text = "# café\nf = x² - 1\n\t+ 2·x\nf + 1";
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let variants = [
        format!("\u{FEFF}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.chars().map(|c| c as u8).collect(),
        utf16("\u{FEFF}", u16::to_le_bytes),
        utf16("\u{FEFF}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
    ];
    for variant in variants {
        let found: Vec<_> =
            statements(&variant).iter().map(|statement| json!([statement["line"], statement["value"]])).collect();
        assert_eq!(found, [json!([2, "x^2 + 2*x - 1"]), json!([4, "x^2 + 2*x"])], "{variant:?}");
    }
}

#[test]
fn completions_name_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(prsheet(&["completions", shell], "").out.contains("explain"));
    }
}

#[test]
fn results_are_the_same_for_every_thread_count_and_instruction_set() {
    let text = "ring ZZ[x]; f = random_poly(60, bits: 90); g = random_poly(59, bits: 70); s = [prs(f, g), xgcd(f, g)]
        d = diophantine([[f, g, random_poly(9)]], [1]); ring ZZ[x, y, z]; c = random_poly(5)
        [s, d, resultant(random_poly(6), c), gcd(c*random_poly(7), c*random_poly(6))]";
    let run = |(threads, vectors): (&str, &str)| {
        let mut command = std::process::Command::new(binary());
        command.args(["eval", "--threads", threads, text]).env("PRSHEET_VECTORS", vectors).output().unwrap().stdout
    };
    let outputs = [("1", "portable"), ("2", "avx2"), ("7", "avx512")].map(run);
    assert!(outputs[0].len() > 100_000 && outputs.iter().all(|output| *output == outputs[0]));
}

#[test]
fn check_mentions_warnings_and_skipped_tests_and_strict_fails_on_them() {
    for (text, shown) in
        [("a = 1/0 #=> error division-by-zero\nassert a == 5", "-:2: not tested"), ("deg(y^2)", "main-variable-absent")]
    {
        let [lenient, strict] =
            [&["check", "-"][..], &["check", "--strict", "-"]].map(|arguments| prsheet(arguments, text));
        assert!(lenient.status == 0 && lenient.out.lines().count() == 1 && lenient.err.contains("--strict"));
        assert!(strict.status == 1 && strict.out.contains(shown), "{}", strict.out);
    }
    assert_eq!(prsheet(&["check", "--strict", "tests/conformance", "samples"], "").status, 0);
}

#[test]
fn a_closed_output_does_not_hide_a_failure() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = std::process::Command::new(binary());
    assert_eq!(command.args(["check", "tests/mistakes"]).stdout(writer).status().unwrap().code(), Some(1));
}

#[test]
fn near_misses_on_the_command_line_work_or_name_the_remedy() {
    for arguments in [
        &["explain", "-:1"][..],
        &["explain", "-:1:3"],
        &["run", "-", "--timeout", "0", "--memory", "0"],
        &["completions", "PowerShell"],
    ] {
        assert_eq!(prsheet(arguments, "(x + y)^300").status, 0, "{arguments:?}");
    }
    for arguments in [&["samples/tour.prs"][..], &["eval", "samples/tour.prs"]] {
        assert!(prsheet(arguments, "").err.contains("`prsheet run samples/tour.prs`"));
    }
}

#[test]
fn an_excerpt_from_a_long_line_is_short_and_keeps_its_column() {
    let out = prsheet(&["check", "-"], format!("{}x/0", "é = 1; ".repeat(1000))).out;
    assert!(out.contains("-:1:7003") && out.len() < 1000, "{out}");
}
