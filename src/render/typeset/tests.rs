use super::symbols::{ACCENTS, FUNCTIONS, LETTERS, OPERATORS};
use super::{Dialect, formula};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn rewritten(tex: &str) -> String {
    formula(tex).unwrap_or_else(|| panic!("{tex} is not read")).latex()
}

#[test]
fn every_command_that_is_written_is_read_as_itself() {
    let symbols = LETTERS.iter().chain(OPERATORS).map(|symbol| format!("\\{}", symbol.0));
    let functions = FUNCTIONS.iter().map(|name| format!("\\{}", name.replace(' ', "")));
    let accents =
        ACCENTS.iter().map(|accent| format!("\\{}{{{}}}", accent.command, if accent.is_wide { "a b" } else { "a" }));
    let changed =
        symbols.chain(functions).chain(accents).filter(|tex| formula(tex).is_none_or(|math| math.latex() != *tex));
    assert_eq!(changed.collect::<Vec<_>>(), [r"\ast"]);
    assert_eq!(rewritten(r"\ast"), "*");
}

#[test]
fn formulas_keep_their_structure() {
    for tex in [
        r"\begin{vmatrix} a & b \\ c & d \end{vmatrix}",
        r"\begin{cases} 1 & \text{if } x > 0 \\ 0 \end{cases}",
        r"\begin{aligned} a & = b \\ {}[ c ] & = - d \end{aligned}",
        r"\left( \begin{array}{r|l} \hline 1 & 2 \\ \hline 3 & 4 \\ \hline \end{array} \right.",
        r"\binom{n}{k}^{2} \sqrt[{3}]{x} \frac{1}{2}",
        r"f'' + g_{1}' + h^{\prime 2}",
        r"\sum_{\substack{i \\ j}}^{n} \prod\limits_{k} \overset{!}{=} \not \equiv",
        r"\operatorname{res}_{x} \mathbf{v} \mathfrak{p} \left\langle a \right\rangle",
    ] {
        assert_eq!(rewritten(tex).replace(' ', ""), tex.replace(' ', ""));
    }
    assert_eq!(rewritten(r"\def\twice#1{#1+#1}\twice{x} \text{ if $y$}"), r"x + x \text{ if } y \text{}");
    assert_eq!(
        rewritten(r"\left< a \right> \mod \Z"),
        r"\left\langle  a \right\rangle \quad \operatorname{mod} \mathbb{Z}"
    );
}

#[test]
fn what_is_unknown_endless_or_huge_is_no_formula() {
    let doubling: String = ('a'..='y').zip('b'..).map(|(old, new)| format!(r"\def\m{new}{{\m{old}\m{old}}}")).collect();
    let nested = |open: &str, close: &str| format!("{}x{}", open.repeat(2500), close.repeat(2500));
    let macros =
        [format!(r"\def\ma{{x}}{doubling}\mz"), format!(r"\def\ma{{}}{doubling}\mz"), r"\def\a{\a}\a".to_owned()];
    let plain =
        [r"\input{a}", r"\href{a}{b}", r"\text{\input{a}}", "50% of x", "a^b^c", "a & b", "{"].map(str::to_owned);
    for tex in [nested("{", "}"), nested(r"\sqrt ", ""), nested("x^{", "}")].iter().chain(&macros).chain(&plain) {
        assert!(formula(tex).is_none(), "{tex}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_text_of_the_user_becomes_markup(pieces in prop::collection::vec(prop::sample::select(vec![
        r"\text{<q>](`|}", r"\operatorname{<q>}", r"\mathrm{", r"\frac", "{", "}", "<", "q", ">", "](", "`", "|", r"\$", r"\|", "^", "_",
        "'", "\"", r"\not", r"\left(", r"\right|", r"\begin{cases}", r"\end{cases}", "&", r"\\", r"\hat", "\n", "é",
    ]), 0..6)) {
        if let Some(math) = formula(&pieces.concat()) {
            prop_assert!(math.mathml().split('<').skip(1).all(|tag| tag.trim_start_matches('/').starts_with('m')));
            let tex = Dialect::MathJax.write(&math);
            prop_assert!(!tex.contains(['<', '`', '|', '$', '\n']) && !tex.contains("](") && !tex.contains("operatorname"), "{tex}");
        }
    }
}
