//! Comprehensions and functions as they are edited, and at their limits.

use crate::client::{Client, range};
use crate::command::prsheet;
use crate::protocol::SLOW;

#[test]
fn a_longer_range_computes_only_its_new_row() {
    let mut client = Client::with("[discriminant(x^n - 1) for n in 1..9]");
    client.hints();
    assert_eq!(client.statistic("rows"), 9);
    client.edit(range(0, 35, 36), "10");
    client.hints();
    assert_eq!(client.statistic("rows"), 10);
    assert!(client.hover(0, 0).contains("10000000000"));
}

#[test]
fn editing_a_function_evaluates_only_what_uses_it() {
    let mut client = Client::with("T(n) = n + 1\nU(n) = 2n\nT(1)\nU(1)\nU(2)");
    client.hints();
    let before = client.statistic("evaluations");
    client.edit(range(0, 11, 12), "5");
    assert!(client.hints().contains(&"= 6".to_owned()));
    assert_eq!(client.statistic("evaluations"), before + 2);
}

#[test]
fn finished_rows_show_while_another_is_computed() {
    let mut client = Client::with(&format!("[if n < 4 then n^2 else {SLOW} for n in 1..4]"));
    client.hints_when(0..1, |hints| hints.iter().any(|hint| hint.contains("[1, 4, 9, …] · 3 of 4")));
    assert!(client.hover(0, 0).contains("3 of 4 rows done"));
}

#[test]
fn what_would_never_end_or_fill_the_memory_meets_a_limit() {
    for text in [
        "f(n) = f(n + 1)\nf(0)",
        "f(n) = f(n)\nf(0)",
        "f(n) = [f(n + k) for k in 1..2]\nf(0)",
        "1..10^12",
        "[n for n in 1..10^12]",
        "[[[i for i in 1..1000] for j in 1..1000] for k in 1..1000]",
        "[[i for i in 1..j] for j in 1..10^6]",
        "f(L) = f(concat(L, L))\nf([1])",
        "f(L) = f([L])\nf([1])",
        "ring QQ[x, a[0..10^9]]",
    ] {
        let ran = prsheet(&["check", "-", "--memory", "256"], format!("{text}\n#=> error limit\n1 + 1 #=> 2"));
        assert_eq!(ran.status, 0, "{text}: {}{}", ran.out, ran.err);
    }
}
