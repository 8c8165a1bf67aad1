use crate::command::prsheet;
use serde_json::{Value, json};

const FORMULAS: &str = "tests/pages/formulas.prs";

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
    for (kind, data) in
        outputs.filter(|output| output["output_type"] != "error").flat_map(|output| output["data"].as_object().unwrap())
    {
        match kind.as_str() {
            "text/html" => assert_inert(data.as_str().unwrap()),
            "text/latex" => assert!(!["<", "\\input"].iter().any(|bad| data.as_str().unwrap().contains(bad))),
            _ => assert_eq!(kind, "text/plain"),
        }
    }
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
    assert!(export("samples/tour.prs", "markdown").contains("```math\nr = - 42 x + 63\n```"));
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
    let text = "# Take 2*x*y and x**2 + y**2, *now*.\nreal_roots((10^7 x + 1)(x^2 - 2))\nreal_roots(10^14 x^2 - 3)";
    let page = |target| prsheet(&["export", "-", "--to", target], text).out;
    assert!(page("html").contains("2*x*y and x**2 + y**2, <em>now</em>"));
    for page in ["markdown", "latex"].map(page) {
        assert!(
            ["\\frac{1}{10000000}", "1.4142135624", "0.0000001732"].iter().all(|shown| page.contains(shown)),
            "{page}"
        );
    }
}

#[test]
fn a_value_that_would_print_as_gigabytes_is_summarised() {
    let page = prsheet(&["export", "-", "--to", "html"], "f = random_poly(40)/7^200000").out;
    assert!(page.contains("12341 terms") && page.len() < 50_000);
}

#[test]
fn a_notebook_gives_values_as_latex_with_no_html_that_jupyter_would_prefer() {
    let notebook = prsheet(&["export", "-", "--to", "ipynb"], "(x + 1/2)^2").out;
    let outputs = &serde_json::from_str::<Value>(&notebook).unwrap()["cells"][0]["outputs"];
    let latex = r"$\displaystyle = x^{2} + x + \frac{1}{4}$";
    assert_eq!(outputs[0]["data"], json!({"text/latex": latex, "text/plain": "(x + 1/2)^2 = x^2 + x + 1/4"}));
    for path in ["samples/multi-prs.prs", "samples/sylvester.prs", FORMULAS] {
        assert!(!["<math", "<svg", "<style"].iter().any(|stripped| export(path, "ipynb").contains(stripped)));
    }
    assert!(export(FORMULAS, "ipynb").contains("a<sup>2</sup></td>"));
}

#[test]
fn markdown_has_its_formulas_as_code() {
    let page = export(FORMULAS, "markdown");
    assert!(
        page.contains(r"$`\begin{vmatrix} a & b \\ c & d \end{vmatrix}`$") && page.contains("```math\nA = \\left[")
    );
    assert!(page.matches('$').count() == 2 * page.matches("$`").count() && !page.contains("operatorname"));
}

#[test]
fn prose_keeps_its_formulas_numbers_and_primes() {
    let [html, markdown, latex] = ["html", "markdown", "latex"].map(|format| export(FORMULAS, format));
    assert!(!html.contains('\\') && html.contains("<ol start=\"3\">") && html.contains("<ol start=\"9\">"));
    assert!(markdown.contains("\n3.  third\n4.  fourth") && markdown.contains("10. tenth"));
    assert!(latex.contains("\\item[4.] fourth") && latex.contains(r"text f\textquotesingle{}\textquotesingle{} is"));
    assert!(!latex.contains("textbackslash") && latex.contains(r"\begin{cases}"));
}

#[test]
fn long_numbers_can_break_and_keep_every_digit() {
    let page = prsheet(&["export", "-", "--to", "html"], "[[10^200, 1/10^200], [1, 1]]*1").out;
    let numbers: Vec<&str> = page.split("<mn>").skip(1).map(|rest| rest.split('<').next().unwrap()).collect();
    assert!(numbers.iter().all(|digits| digits.len() <= 30));
    assert_eq!(numbers.concat(), format!("1{0}11{0}11", "0".repeat(200)));
}

#[test]
fn a_code_block_in_prose_starts_no_cell() {
    let titles = |text: &str| prsheet(&["export", "-", "--to", "html"], text).out.matches("<h2>").count();
    for block in ["```\n    %% a\n%% b\n```", "1. ~~~~ text\n   ~~~\n   %% a\n   ~~~~", "Code:\n\n    %% a"] {
        assert_eq!(titles(&format!("# {}\n# %% Next", block.replace('\n', "\n# "))), 1, "{block}");
    }
    assert_eq!(titles("# ```\n# %% Never closed\nx\n# ```\n\n#     %% Alone\n# ```a``` b\n#   %% Third\n# ```"), 3);
}

#[test]
fn a_page_shows_meaning_once_and_errors_as_errors() {
    let worksheet = "diophantine([x, x + 2], 1)\nreal_roots(x^2 - 2)\ntriangularize(sylvester(x^2 - 2, 2x, form: 1853))\n\
        11111*3\n#=> 33333\n1/0";
    for (format, marks) in [
        ("html", ["The solutions are", "1.41421", "P₃", "message error"]),
        ("markdown", ["The solutions are", "1.41421", "P₃", "**✗ Error**"]),
        ("latex", ["The solutions are", "1.41421", "deg 0", "\\bfseries Error"]),
        ("ipynb", ["The solutions are", "1.41421", "P₃", "\"output_type\": \"error\""]),
    ] {
        let page = prsheet(&["export", "-", "--to", format], worksheet).out;
        assert!(marks.iter().all(|mark| page.contains(mark)), "{page}");
        assert_eq!(page.matches("33333").count(), if format == "ipynb" { 2 } else { 1 }, "{page}");
    }
}

#[test]
fn run_has_one_notation() {
    let worksheet = "(y + 1)*x^2\n#=> x^2*y + x^2\nfactor(2x^3 + 4x^2 + 2x)\nprs(x^4 - 1, x^3 + x)\n(y + 1)*x^2";
    let out = prsheet(&["run", "-"], worksheet).out;
    assert!(out.replace(['✓', '·'], "").is_ascii(), "{out}");
    assert!(out.contains("= x^2*y + x^2 ✓") && out.contains("= 2*x*(x + 1)^2"), "{out}");
}

#[test]
fn the_server_gives_the_same_page_without_computing_again() {
    let text = "f = (x + 1)^3\nfactor(f)\n1/0";
    let mut client = crate::client::Client::with(text);
    client.hints();
    let evaluations = client.statistic("evaluations");
    let page = client.request("prsheet/page", json!({"uri": crate::client::URI, "format": "latex", "title": ""}));
    assert_eq!(page, json!({"text": prsheet(&["export", "-", "--to", "latex"], text).out, "failed": true}));
    assert_eq!(client.statistic("evaluations"), evaluations);
}
