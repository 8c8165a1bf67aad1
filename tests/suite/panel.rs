//! `prsheet/panel`, and the elision that the panel does without.

use crate::client::{Client, URI, range};
use serde_json::{Value, json};

const MATRIX: &str = "F = 2x^4 + x^3 - x + 3; G = 3x^3 + x^2 + 2x - 1; H = 5x^3 - x^2 + x + 2\n\
                      M = prs_matrix(multi_prs([F, G, H], divisors: [2, 1, 3]), 3, 1)";

fn settled(text: &str) -> Client {
    let mut client = Client::with(text);
    client.hints();
    client
}

fn panel(client: &mut Client, range: Value, mut params: Value) -> Value {
    (params["textDocument"], params["range"]) = (json!({"uri": URI}), range);
    client.request("prsheet/panel", params)
}

fn section<'a>(panel: &'a Value, id: &str) -> &'a Value {
    let found = panel["sections"].as_array().unwrap().iter().find(|section| section["id"] == id);
    found.unwrap_or_else(|| panic!("no section {id} in {panel}"))
}

fn text(panel: &Value, id: &str) -> String {
    let lines = section(panel, id)["lines"].as_array().unwrap();
    lines.iter().map(|line| line["text"].as_str().unwrap().to_owned() + "\n").collect()
}

#[test]
fn the_subject_is_the_subexpression_or_else_the_statement() {
    let mut client = settled("# Prose\nf = (x + 1)^2 * (x + 7)\n#=> 1\n\ndeg(f)");
    let mut subject = |line, from, to| {
        let panel = panel(&mut client, range(line, from, to), json!({"width": 80}));
        (panel["range"].clone(), text(&panel, "work"))
    };
    assert!(subject(1, 4, 13).1.contains("\nx² + 2x + 1\n"));
    assert_eq!(subject(1, 7, 7).0, range(1, 5, 10));
    // The name, a variable, a number, the end of the line, the pin and the gap below.
    for (line, column) in [(1, 0), (1, 5), (1, 21), (1, 23), (2, 4), (3, 0)] {
        assert_eq!(subject(line, column, column).0, range(1, 0, 23), "{line}:{column}");
    }
    assert_eq!(subject(4, 0, 0), subject(4, 6, 6));
    assert_eq!(subject(4, 4, 4).0, range(4, 4, 5));
    assert_eq!(panel(&mut client, range(0, 2, 2), json!({})), Value::Null);
}

#[test]
fn a_sequence_is_stepped_through_and_another_subject_starts_afresh() {
    let mut client = settled("s = prs(x^3 - 7x + 7, 3x^2 - 7)");
    let mut step = |key: &str, step: u64| {
        let params = json!({"width": 80, "key": key, "reading": {"step": step}});
        text(&panel(&mut client, range(0, 0, 0), params), "steps")
    };
    for equation in ["α = 9", "Q = 3x", "R = -42x + 63", "β = 1", "P₃ = -42x + 63"] {
        assert!(step("s", 0).lines().any(|line| line == equation), "{equation}");
    }
    for equation in ["α = 1764", "Q = -126x - 189", "R = -441", "β = 9", "P₄ = -49"] {
        assert!(step("s", 1).lines().any(|line| line == equation), "{equation}");
    }
    assert_eq!(step("s", u64::MAX), step("s", 1));
    assert_eq!(step("t", 1), step("s", 0));
}

#[test]
fn the_pages_of_a_long_value_add_up_to_it() {
    let mut client = settled("ring QQ[x, y, z]\nv = [1/2, [(x - y/3 + z - 1)^14, 5], (x - 2)^200]");
    let (mut params, mut shown, mut pages) = (json!({"width": 60}), String::new(), 0);
    while pages == 0 || !params["from"].is_null() {
        let panel = panel(&mut client, range(1, 0, 0), params.clone());
        (params["from"], pages) = (section(&panel, "value")["next"].clone(), pages + 1);
        shown += &text(&panel, "value");
    }
    assert!(pages > 3 && shown.lines().all(|line| line.chars().count() <= 60));
    let at_once = panel(&mut client, range(1, 0, 0), json!({"width": 60, "key": "v", "reading": {"pages": 99}}));
    let packed = |text: &str| text.replace([' ', '\n'], "");
    assert_eq!(packed(&shown), packed(&text(&at_once, "value")));

    let entries = packed(&shown).replace("[1]=", "[").replace("[2,1]=", ",[").replace("[2,2]=", ",");
    client.edit(range(1, 999, 999), &format!("\nv == {}]", entries.replace("[3]=", "],")));
    assert_eq!(client.hints().last().unwrap(), "= true");
}

#[test]
fn tables_have_room_and_grow_on_request() {
    let mut client = settled("v = [x + k for k in 1..150]");
    let mut work =
        |more: u64| panel(&mut client, range(0, 0, 0), json!({"width": 80, "key": "v", "reading": {"moreRows": more}}));
    let (first, grown) = (work(0), work(1));
    assert!(text(&first, "work").contains("x + 40\n") && !text(&first, "work").contains("x + 75\n"));
    assert!(text(&grown, "work").contains("x + 75\n") && !text(&grown, "work").contains("Shortened"));
    assert_eq!([&first, &grown].map(|panel| section(panel, "work")["hasMoreRows"].clone()), [true, false]);
    assert!(!client.hover(0, 0).contains("x + 40"));
}

#[test]
fn every_row_of_a_prs_matrix_is_drawn_and_named() {
    let large = "\nring GF(101)[x]\nL = prs_matrix(multi_prs([random_poly(20, seed: k) for k in 1..3], \
                 divisors: [1, 2, 3, 1, 2, 1, 3, 2, 3, 1, 3, 2, 1, 2]), 14, 1)\nL.order";
    let mut client = settled(&format!("{MATRIX}{large}"));
    let order: usize = client.hints().last().unwrap().trim_start_matches("= ").parse().unwrap();
    assert!(order > 40, "{order}");
    for (line, order, element) in [(1, 8, "<table class=\"blocks\""), (3, order, "<svg class=\"rows\"")] {
        let page = panel(&mut client, range(line, 0, 0), json!({}));
        let html = section(&page, "work")["html"].as_str().unwrap();
        assert!(html.contains(element) && html.contains("successor") && !html.contains("style="));
        assert_eq!(html.matches("data-note=").count(), order);
        let lines = panel(&mut client, range(line, 0, 0), json!({"width": 40}));
        let lines = section(&lines, "work")["lines"].as_array().unwrap();
        assert_eq!(lines.iter().filter(|line| line["note"].is_string()).count(), order);
    }
}

#[test]
fn a_hover_keeps_the_band_of_a_matrix_that_the_panel_shows_whole() {
    let mut client = settled("S = sylvester(x^20 + 11x^19 + 5, x^20 + 7)");
    let hover = client.hover(0, 0);
    let band: Vec<&str> = hover.lines().filter(|line| line.starts_with(['⎡', '⎢', '⎣'])).collect();
    let start = |line: &&str| line.chars().position(|c| "▀▄█".contains(c)).unwrap() - 2;
    assert_eq!(band.iter().map(start).collect::<Vec<_>>(), (0..20).map(|line| 2 * line % 20).collect::<Vec<_>>());
    let shown = text(&panel(&mut client, range(0, 0, 0), json!({"width": 80})), "work");
    assert_eq!(shown.matches(" 11 ").count(), 20);
}

#[test]
fn any_place_in_any_sample_has_an_answer_whatever_is_asked() {
    let most = u64::MAX;
    let reading = json!({"step": most, "pages": most, "moreRows": u32::MAX, "zoomOut": most});
    for sample in [include_str!("../../samples/tour.prs"), include_str!("../../samples/multi-prs.prs")] {
        let mut client = settled(sample);
        for (line, _) in sample.lines().enumerate().filter(|(_, text)| text.starts_with(char::is_alphabetic)) {
            let first = panel(&mut client, range(line, 0, 0), json!({}));
            let html = first["sections"].to_string();
            assert!(!html.contains("cannot be shown") && !html.contains("style="), "{html}");
            for from in [Value::Null, json!([most, most]), json!([0, most, 3]), json!([])] {
                let params = json!({"width": 0, "key": first["key"], "reading": reading, "from": from});
                assert_eq!(panel(&mut client, range(line, 0, 0), params)["key"], first["key"]);
            }
        }
    }
}
