//! An outcome from the store must be indistinguishable from the one that was computed.

use super::*;
use crate::algebra::budget::Allowance;
use crate::eval::{Value, builtins};
use crate::print::Style;
use crate::store::Store;
use crate::syntax::Parser;
use std::fs;
use std::time::Duration;
use tempfile::TempDir;

fn session(folder: &TempDir, least_time: Duration, allowance: Allowance) -> Session {
    Session::new(Options::in_order(allowance), Some(Store::new(folder.path().to_owned(), least_time)), || ())
}

fn settled(session: &Session, text: &str) -> Snapshot {
    session.update(Parser::new(text).parse(), false);
    session.wait(Duration::from_secs(600)).expect("the worksheet settles")
}

/// In a new session that keeps everything. The number is that of its evaluations.
fn opened(folder: &TempDir, text: &str) -> (Snapshot, u64) {
    let session = session(folder, Duration::ZERO, Allowance::default());
    (settled(&session, text), session.evaluations())
}

fn results(snapshot: &Snapshot) -> Vec<String> {
    let result = |index| {
        let printed = snapshot.value(index).map(|value| value.printed(Style::Plain));
        let fingerprint = snapshot.value(index).map(Value::fingerprint);
        format!(
            "{:?}",
            (snapshot.status(index), snapshot.is_probable(index), printed, fingerprint, snapshot.findings(index))
        )
    };
    snapshot.plan.statements().map(result).collect()
}

/// The hint and the hover of each statement, and the hovers of its last subexpressions, which are the outer ones.
fn assert_shown_alike(fresh: &Snapshot, kept: &Snapshot) {
    // A hover leaves out a detail that takes over a few milliseconds, so only a difference that lasts counts.
    let compare = |show: &dyn Fn(&Snapshot) -> String| {
        if (0..200).all(|_| show(fresh) != show(kept)) {
            assert_eq!(show(fresh), show(kept));
        }
    };
    for index in fresh.plan.statements() {
        compare(&|snapshot| {
            format!("{:?} {}", snapshot.hint(index, DEFAULT_HINT_WIDTH), snapshot.explain(index).markdown())
        });
        let item = fresh.plan.item(index);
        for span in item.statement.spans.iter().rev().take(5) {
            let offset = item.start + span.end.saturating_sub(1) as usize;
            compare(&|snapshot| format!("{:?}", snapshot.hover(offset).map(|(span, hover)| (span, hover.markdown()))));
        }
    }
}

fn assert_same(fresh: &[String], kept: &[String]) {
    assert_eq!(fresh.len(), kept.len());
    fresh.iter().zip(kept).for_each(|(fresh, kept)| assert_eq!(fresh, kept));
}

fn assert_comes_back(text: &str) {
    let folder = TempDir::new().unwrap();
    let ((fresh, _), (kept, evaluations)) = (opened(&folder, text), opened(&folder, text));
    let functions = fresh.plan.statements().filter(|&index| matches!(fresh.value(index), Some(Value::Function(_))));
    assert!(evaluations <= functions.count() as u64, "{evaluations} statements were evaluated again:\n{text}");
    assert_shown_alike(&fresh, &kept);
    assert_same(&results(&fresh), &results(&kept));

    // Now statements that are computed read values that were kept.
    fs::read_dir(&folder).unwrap().step_by(2).for_each(|entry| fs::remove_file(entry.unwrap().path()).unwrap());
    assert_same(&results(&fresh), &results(&opened(&folder, text).0));
}

#[test]
fn the_example_of_every_function_comes_back() {
    builtins::all().for_each(|builtin| assert_comes_back(builtin.example.0));
}

#[test]
fn the_pinned_worksheets_and_the_mistakes_come_back() {
    let folders =
        ["tests/conformance", "tests/behaviour", "tests/mistakes"].map(|folder| fs::read_dir(folder).unwrap());
    for path in folders.into_iter().flatten().map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        if name.ends_with(".prs") && !name.starts_with("slow") {
            assert_comes_back(&fs::read_to_string(&path).unwrap());
        }
    }
}

#[test]
fn parts_that_are_built_on_demand_can_be_built_from_a_kept_result() {
    let cases = [
        ("ring ZZ[x]\ns = prs(random_poly(60, bits: 90), random_poly(59, bits: 70))", "[s[30], s.betas[9]]"),
        ("ring GF(32003)[x]\ns = prs(random_poly(600), random_poly(599))", "s[300]"),
        ("ring QQ[x, y]\ns = solve([x^5 + y^2 - 3x*y - 1, y^4 + x^3 - x - 2])", "[s, s[1][1] + s[1][2] > 0]"),
    ];
    for (first, later) in cases {
        let (folder, text) = (TempDir::new().unwrap(), format!("{first}\n{later}"));
        opened(&folder, first);
        let (kept, evaluations) = opened(&folder, &text);
        assert!(evaluations == 1 && kept.value(2).is_some(), "{text}: {:?}", kept.all_findings());
        assert_same(&results(&opened(&TempDir::new().unwrap(), &text).0), &results(&kept));
    }
}

#[test]
fn a_changed_input_or_ring_finds_nothing_and_a_changed_spelling_does() {
    let folder = TempDir::new().unwrap();
    opened(&folder, "ring ZZ[x]\nf = x^2 + 3\ndiscriminant(f)");
    let last = |text| {
        let (snapshot, evaluations) = opened(&folder, text);
        (snapshot.value(2).unwrap().printed(Style::Plain).unwrap(), evaluations)
    };
    assert_eq!(last("# moved\nring ZZ[x]\nf = x²+3\nd = discriminant( f )"), ("-12".to_owned(), 0));
    assert_eq!(last("ring ZZ[x]\nf = x^2 + 4\ndiscriminant(f)"), ("-16".to_owned(), 2));
    assert_eq!(last("ring GF(13)[x]\nf = x^2 + 3\ndiscriminant(f)"), ("1".to_owned(), 3));
}

#[test]
fn what_ran_out_of_time_or_holds_a_function_is_not_kept() {
    let (folder, allowance) =
        (TempDir::new().unwrap(), Allowance { time: Some(Duration::from_millis(300)), memory_bytes: None });
    let text = "prs(random_poly(40), random_poly(39), method: primitive)\nT(n) = if n == 0 then 1 else T(n - 1)\n[T]";
    let snapshot = settled(&session(&folder, Duration::ZERO, allowance), text);
    assert!(
        snapshot.outcome(0).unwrap().was_interrupted && snapshot.value(2).is_some(),
        "{:?}",
        snapshot.all_findings()
    );
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn the_rows_that_a_table_takes_over_count_towards_its_time() {
    let folder = TempDir::new().unwrap();
    let session = session(&folder, Duration::MAX, Allowance::default());
    let spared = |text| settled(&session, text).outcome(0).unwrap().journal.spared_time();
    assert!(spared("[(x + y)^n for n in 1..9]").is_zero());
    assert!(!spared("[(x + y)^n for n in 1..10]").is_zero());
}
