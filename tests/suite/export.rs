use crate::command::prsheet;
use serde_json::Value;

fn export(path: &str, format: &str) -> String {
    prsheet(&["export", path, "--to", format], "").out
}

/// The names of the tags and attributes in a page.
fn markup(html: &str) -> std::collections::BTreeSet<&str> {
    let tags = html.split('<').skip(1).map(|tag| tag.split('>').next().unwrap());
    tags.flat_map(|tag| tag.split('"').step_by(2)).flat_map(|outside| outside.split([' ', '=', '/'])).collect()
}

fn assert_inert(html: &str) {
    let found = markup(html);
    assert!(
        !found
            .iter()
            .any(|name| ["script", "img", "src", "iframe", "link", "b"].contains(name) || name.starts_with("on")),
        "{found:?}"
    );
    assert!(html.split("href=\"").skip(1).all(|address| address.starts_with("https://example.org")));
}

#[test]
fn the_users_text_stays_text_in_html() {
    let page = export("tests/mistakes/hostile.prs", "html");
    assert_inert(&page);
    assert!(page.contains("&#60;script&#62;alert(2)") && page.contains("<mfrac>") && page.contains("<em>b</em>"));
}

#[test]
fn the_users_text_stays_text_in_markdown_and_notebooks() {
    let notebook: Value = serde_json::from_str(&export("tests/mistakes/hostile.prs", "ipynb")).unwrap();
    let cells = notebook["cells"].as_array().unwrap();
    let outputs = cells.iter().filter_map(|cell| cell["outputs"].as_array()).flatten();
    outputs.for_each(|output| assert_inert(output["data"]["text/html"].as_str().unwrap()));
    let prose = cells
        .iter()
        .filter(|cell| cell["cell_type"] == "markdown")
        .map(|cell| cell["source"].as_str().unwrap().to_owned());
    for markdown in prose.chain([export("tests/mistakes/hostile.prs", "markdown")]) {
        for event in pulldown_cmark::Parser::new_ext(
            &markdown,
            pulldown_cmark::Options::ENABLE_MATH | pulldown_cmark::Options::ENABLE_TABLES,
        ) {
            use pulldown_cmark::{Event, Tag};
            match event {
                Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Image { .. }) => panic!("{event:?}"),
                Event::Start(Tag::Link { dest_url, .. }) => assert!(dest_url.starts_with("https://example.org")),
                Event::InlineMath(tex) | Event::DisplayMath(tex) => {
                    assert!(!["\\input", "\\href", "\\def", "^^"].iter().any(|bad| tex.contains(bad)))
                }
                _ => {}
            }
        }
    }
}

#[test]
fn the_users_text_stays_text_in_latex() {
    let document = export("tests/mistakes/hostile.prs", "latex");
    assert!(
        !["\\input", "\\write", "\\href", "\\def", "^^", "\\end{verbatim}"].iter().any(|bad| document.contains(bad))
    );
    assert_eq!(document.matches("\\begin{source}").count(), document.matches("\\end{source}").count());
}

#[test]
fn pages_hold_results_and_pictures() {
    assert!(export("samples/tour.prs", "markdown").contains("$r = - 42 x + 63$"));
    assert!(export("samples/multi-prs.prs", "html").contains("<table class=\"blocks\">"));
    let page = export("samples/sylvester.prs", "html");
    assert!(page.contains("class=\"mark\"") && page.matches("class=\"root\"").count() == 3);
    assert_inert(&page);
}

#[test]
fn an_export_never_overwrites_its_worksheet() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.prs");
    std::fs::write(&path, "x").unwrap();
    assert_eq!(
        prsheet(&["export", path.to_str().unwrap(), "--to", "html", "-o", path.to_str().unwrap()], "").status,
        2
    );
    assert_eq!(std::fs::read(path).unwrap(), b"x");
}

#[test]
fn products_in_prose_keep_their_stars_and_roots_show_their_decimals() {
    let text = "# Take 2*x*y and x**2 + y**2, *now*.\nreal_roots((10^7 x + 1)(x^2 - 2))";
    let page = |target| prsheet(&["export", "-", "--to", target], text).out;
    assert!(page("html").contains("2*x*y and x**2 + y**2, <em>now</em>"));
    assert!(
        ["markdown", "latex"].map(page).iter().all(|page| page.contains("-0.0000001") && page.contains("1.414214"))
    );
}

#[test]
fn a_value_that_would_print_as_gigabytes_is_summarised() {
    let page = prsheet(&["export", "-", "--to", "html"], "f = random_poly(40)/7^200000").out;
    assert!(page.contains("12341 terms") && page.len() < 50_000);
}
