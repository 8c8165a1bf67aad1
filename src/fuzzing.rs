//! The bodies of the targets in `fuzz/`. They are public only while fuzzing.

use crate::algebra::budget::{Allowance, Budget};
use crate::diagnostic::Code;
use crate::export;
use crate::render::{Medium, Room, panel};
use crate::syntax::Parser;
use crate::worksheet::{Options, Session, Snapshot};
use std::time::Duration;

/// Formatting is done after one pass and keeps the statements, and parsing again agrees with parsing afresh.
pub fn syntax(text: &str) {
    let (mut parser, mut formatted) = (Parser::new(text), text.to_owned());
    let parsed = parser.parse();

    for edit in parsed.format().iter().rev() {
        formatted.replace_range(edit.span.clone(), &edit.text);
    }
    parser.replace(0..text.len(), &formatted);
    let again = parser.parse();
    assert_eq!((again.format(), again.items.len()), (Vec::new(), parsed.items.len()));
    assert!(again.items == Parser::new(&formatted).parse().items);
    // Indented this far, the first statement is long enough to be read without a tree.
    if parsed.items.iter().all(|item| item.statement.error.is_none()) {
        let indented = Parser::new(&(" ".repeat(50_000) + text)).parse();
        let [fast, plain] = [&indented, &parsed]
            .map(|parsed| parsed.items.iter().map(|item| (&item.statement.nodes, &item.statement.spans)));
        assert!(fast.eq(plain));
    }
}

/// Every statement ends in a value or a proper diagnostic, and all its views can be made.
pub fn evaluation(text: &str) {
    let allowance = Allowance { time: Some(Duration::from_millis(20)), memory_bytes: Some(1 << 30) };
    let session = Session::new(Options::in_order(allowance), None, || ());
    session.update(Parser::new(text).parse(), false);
    let snapshot = session.wait(Duration::from_secs(60)).expect("the time limit holds");
    assert!(snapshot.all_findings().iter().all(|(_, finding)| finding.code != Code::Internal));
    for index in snapshot.plan.statements() {
        snapshot.hint(index, 40);
        snapshot.explain(index).markdown();
        snapshot.hover(snapshot.plan.item(index).span().end.saturating_sub(1));
        for medium in [Medium::Html, Medium::Text { width: 40, zoom_out: index % 3 }] {
            Room { rows: 100, medium }.run(|| show_panel(&snapshot, index, allowance));
        }
    }
    export::html(&snapshot, "");
    export::markdown(&snapshot);
    export::latex(&snapshot);
    export::ipynb(&snapshot);
}

fn show_panel(snapshot: &Snapshot, index: usize, allowance: Allowance) {
    let document = snapshot.explain(index);
    let mut sections = Vec::new();
    if let Some(value) = &document.value {
        // A section may run out of time, as it may in the server.
        let _: crate::algebra::Result<()> = Budget::new(allowance).run(|| {
            sections.push(panel::page(value, &[], 1)?.0);
            sections.extend(panel::chart(value));
            sections.extend(panel::step_count(value).checked_sub(1).map(|last| panel::step(value, last)).transpose()?);
            Ok(())
        });
    }
    for section in sections.iter().chain([&document]) {
        section.html();
        section.lines();
    }
}

#[test]
fn the_targets_accept_wrong_worksheets() {
    let stray_words = "k in 2\nx if y\n[x else (1)]\nf(x) = x not y";
    for text in
        [include_str!("../tests/mistakes/syntax.prs"), include_str!("../tests/mistakes/hostile.prs"), stray_words]
    {
        syntax(text);
        evaluation(text);
    }
}
