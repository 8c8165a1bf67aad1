use super::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn parse(text: &str) -> Parsed {
    Parser::new(text).parse()
}

fn sources(text: &str) -> Vec<(&str, bool)> {
    parse(text).items.iter().map(|item| (&text[item.span()], item.statement.error.is_none())).collect()
}

#[test]
fn spelling_spacing_and_comments_do_not_change_the_meaning() {
    let meaning = |text: &str| parse(text).items[0].statement.meaning;
    let clean = meaning("f = 3*x_1^12 - C'*y^2");
    for written in ["g := 3 x_{1}**12 − C′·y²;", "3×x₁¹² # why\n\t– C'\\cdot\u{A0}y\u{200B}^2", "3x_1^12 -\r\nC'y^2"]
    {
        assert_eq!(meaning(written) == clean, !written.contains("C'y"), "{written}");
    }
    assert_ne!(meaning("x - y"), meaning("y - x"));
}

#[test]
fn a_mistake_costs_one_statement() {
    assert_eq!(sources("a = f(x, # c\nx + 1"), [("a = f(x,", false), ("x + 1", true)]);
    assert_eq!(sources("a = x +\nb = 2"), [("a = x +", false), ("b = 2", true)]);
    assert_eq!(sources("a = [[1],\n  [2]\ndet(a)"), [("a = [[1],\n  [2]", false), ("det(a)", true)]);
    assert_eq!(sources("a = [1, $,\n2]; b\nc"), [("a = [1, $,\n2]; b", false), ("c", true)]);
    assert_eq!(sources("a = (1; b = 2"), [("a = (1", false), ("b = 2", true)]);
    assert_eq!(sources("a = (1\nb = 2)\nc"), [("a = (1", false), ("b = 2)", false), ("c", true)]);
    assert_eq!(sources("a = [\n1,\n2\n]\n- 1"), [("a = [\n1,\n2\n]", true), ("- 1", true)]);
}

#[test]
fn formatting_evens_out_spacing_and_nothing_else() {
    let text = "  ring ZZ[ x,y ] \r\nf(x):=-3x**2+2 x y−(x+1) (x-1)# c  \r\n\r\nA=[[1 ,2],\r\n   [3,-4]] ;g = ( 1\r\nprs (f,g,method :trial).bits[ -1 ]   #=>1";
    let clean = "ring ZZ[x, y]\r\nf(x) = -3x^2 + 2 x y - (x + 1) (x - 1) # c  \r\n\r\nA = [[1, 2],\r\n   [3, -4]]; g = ( 1\r\nprs(f, g, method: trial).bits[-1]   #=> 1\r\n";
    assert_eq!(format::apply(text, &parse(text).format()), clean);
}

fn comments(parsed: &Parsed) -> Vec<&str> {
    let tokens = parsed.tokens(0..parsed.text.len()).into_iter();
    tokens
        .filter(|token| matches!(token.kind, "comment" | "cell_marker"))
        .map(|token| &parsed.text[token.span])
        .collect()
}

fn fragment() -> impl Strategy<Value = String> {
    let pieces = [
        "x",
        "f",
        "12",
        ".5",
        " ",
        "  ",
        "\n",
        "\n",
        "\n  ",
        "\r\n",
        "\r",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ",",
        ";",
        "+",
        "-",
        "*",
        "**",
        "/",
        "^",
        "²",
        "=",
        " = ",
        "==",
        ":",
        ":=",
        "<",
        "!",
        ".",
        ".bits",
        "#",
        "# c",
        "#=>",
        "# %%",
        "ring ",
        "assert ",
        "error a",
        "sha256:0",
        "\\cdot",
        "\\",
        "$",
        "·",
        "é",
        "\u{200B}",
        "\0",
        "true",
        "_{1}",
        "'",
        "..",
        "1..",
        " if ",
        " then ",
        "else ",
        " for ",
        " in ",
        "in",
        "let x = ",
        "not ",
        " and",
        "ring GF(2)(",
        "\nin = 1\n",
    ];
    prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..12).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_grammar_is_total_and_reparsing_and_formatting_are_faithful(edits in prop::collection::vec((0..1000_usize, 0..4_usize, fragment()), 1..8)) {
        let mut parser = Parser::new("");
        for (position, removed, inserted) in edits {
            let rope = parser.rope();
            let start = position % (rope.len_chars() + 1);
            let range = rope.char_to_byte(start)..rope.char_to_byte((start + removed).min(rope.len_chars()));
            parser.edit(range, &inserted);
            let reparsed = parser.parse();
            let fresh = parse(&reparsed.text);
            prop_assert!(!fresh.tree.root_node().has_error(), "{:?} gives {}", fresh.text, fresh.tree.root_node().to_sexp());
            let shapes = [&reparsed, &fresh].map(|parsed| parsed.tree.root_node().to_sexp());
            prop_assert!(reparsed.items == fresh.items, "{:?} gives {shapes:#?}", fresh.text);
            prop_assert_eq!(reparsed.sections(), fresh.sections());
            let formatted = parse(&format::apply(&fresh.text, &fresh.format()));
            prop_assert_eq!(formatted.format(), [], "{:?} is formatted as {:?}", &fresh.text, &formatted.text);
            prop_assert_eq!(comments(&formatted), comments(&fresh));
        }
    }
}
