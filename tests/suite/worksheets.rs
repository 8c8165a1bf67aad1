//! Tests that are data: worksheets with pins, and wrong worksheets with their messages.

use crate::command::{prsheet, statements, worksheets_in};
use std::fs;

#[test]
fn every_pin_holds() {
    let ran = prsheet(&["check", "tests/conformance", "tests/behaviour", "samples"], "");
    assert!(ran.status == 0 && ran.out.ends_with(" 0 failed, 0 skipped\n"), "{}{}", ran.out, ran.err);
}

#[test]
fn mistakes_are_explained() {
    for path in worksheets_in("tests/mistakes") {
        let ran = prsheet(&["run", "-"], fs::read(&path).unwrap());
        assert_eq!(ran.status, 1);
        insta::assert_snapshot!(path.file_stem().unwrap().to_str(), format!("{}\n{}", ran.out, ran.err));
    }
}

#[test]
fn the_function_reference_is_current() {
    let page = fs::read_to_string("docs/functions.md").unwrap().replace("\r\n", "\n");
    assert!(page == prsheet(&["reference"], "").out, "run `cargo run -- reference > docs/functions.md`");
}

#[test]
fn the_worksheets_in_the_docs_pass() {
    let pages = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path()).chain(["README.md".into()]);
    let mut count = 0;
    for page in pages
        .filter(|path| path.extension().is_some_and(|extension| extension == "md") && !path.ends_with("functions.md"))
    {
        for block in fs::read_to_string(&page).unwrap().split("```prsheet").skip(1) {
            let ran = prsheet(&["check", "-"], block.split("```").next().unwrap());
            assert_eq!(ran.status, 0, "{}: {}", page.display(), ran.out);
            count += 1;
        }
    }
    assert!(count > 0);
}

#[test]
fn whatever_is_computed_from_a_probable_value_is_marked() {
    let worksheet = "ring ZZ[x, u, w]
        F = [x^2 + u*x + 1, x^3 - w]
        E = eliminate(F, [x], proof: false)
        n = nterms(E[1])
        n + 1
        assert n > 0
        nterms(eliminate(F, [x], proof: false)[1])
        n = nterms(eliminate(F, [x])[1])
        n + 1
        groebner(F, method: buchberger, proof: false)";
    let marks: Vec<bool> = statements(worksheet).iter().map(|statement| statement["probable"] == true).collect();
    assert_eq!(marks, [false, false, true, true, true, true, true, false, false, false]);
    assert!(prsheet(&["run", "-"], worksheet).out.matches("probable").count() >= 5);
    for format in ["markdown", "html", "latex", "ipynb"] {
        assert!(prsheet(&["export", "-", "--to", format], worksheet).out.matches("probable").count() >= 5, "{format}");
    }
    assert!(prsheet(&["eval", "-"], worksheet.split("assert").next().unwrap()).err.contains("probable"));
}
