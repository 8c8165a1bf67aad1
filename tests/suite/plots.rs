//! `plot`, from the worksheet's text to each way out.

use crate::command::prsheet;

const MEETING: &str = "plot([x^2 + y^2 == 25, x*y == 12])";

fn run(worksheet: &str) -> String {
    let ran = prsheet(&["run", "-"], worksheet);
    ran.out + &ran.err
}

fn export(worksheet: &str, format: &str) -> String {
    prsheet(&["export", "-", "--to", format], worksheet).out
}

#[test]
fn a_terminal_shows_the_polynomials_and_the_picture() {
    // The statement's own line may end in the time that it took.
    let below = |worksheet: &str| run(worksheet).lines().skip(worksheet.lines().count()).collect::<Vec<_>>().join("\n");
    insta::assert_snapshot!("curves", below(MEETING));
    insta::assert_snapshot!("isolated_point", below("plot(y^2 == x^3 - x^2)"));
    insta::assert_snapshot!("rational_function", below("ring QQ(t)\nplot((t^2 - 1)/t, t: [-3, 3])"));
}

#[test]
fn a_plot_says_what_it_marks_and_what_it_cannot_show() {
    for (worksheet, expected) in [
        ("plot((x - 1)^2*(x^2 - 2))", "3 real roots"),
        ("plot([x^2, x + 2, 4])", "3 real intersections"),
        ("plot([1/2 == x, x^2 + y^2 == 1])", "2 real intersections"),
        ("plot([x^2 + y^2, x - y])", "1 real intersection"),
        ("plot([(x - y)*(x - 1), (x - y)^2*y])", "1 real intersection besides a common factor"),
        ("ring ZZ[x]\nplot(x^2 - 2, x: [1/2, sqrt(2)])", "2 real roots, 1 outside the window"),
        ("ring QQ(x)\nplot([1/x, 1/x^2])", "1 real intersection"),
        ("plot(x^2 + y^2 + 1)", "(no point in view)"),
        ("plot((x - 1)^2 + y^2 == 1/10^60)", "x - 1\n"),
        ("plot(x^2, x: [0, 1/10^50])", "1·10⁻¹⁰⁰ ┤"),
        ("plot(x^2 + y^2 - 1, x: [-10^300, 10^300], y: [-10^300, 10^300])", "●"),
        ("plot(0)", "y = 0"),
    ] {
        assert!(run(worksheet).contains(expected), "{}", run(worksheet));
    }
}

#[test]
fn a_range_belongs_to_its_name() {
    let out = run("a = plot(x - 3, x: [0, 1])\nb = plot(x - 3, y: [0, 1])\nc = a\nd = b");
    let pictures: Vec<&str> = out.split("= [x - 3]").skip(1).collect();
    let has_root = pictures.iter().map(|picture| picture.matches('○').count() == 2);
    assert_eq!(has_root.collect::<Vec<_>>(), [false, true, false, true]);
}

#[test]
fn a_bad_argument_is_explained() {
    for (worksheet, expected) in [
        ("plot([])", "takes 1 to 50 polynomials, and got 0"),
        ("plot(x + y + z)", "at most two variables, and this has x, y, z"),
        ("plot([x - y, 0])", "vanishes on the whole plane"),
        ("plot(x, x: [1, 1])", "not from 1 to 1"),
        ("plot(x, x: [2, -2])", "not from 2 to -2"),
        ("plot(x, x: 3)", "expected a range such as `[-2, 2]`, found a number"),
        ("plot(x, x: [0, y])", "expected a real number"),
        ("plot(x, z: [0, 1])", "the axes of this plot are x and y, and not z"),
        ("ring GF(7)[x]\nplot(x)", "plots need coefficients in ZZ or QQ"),
    ] {
        assert!(run(worksheet).contains(expected), "{}", run(worksheet));
    }
}

#[test]
fn every_export_draws_the_marks() {
    // Four intersections, and the key to them.
    for (format, mark) in
        [("html", "<circle"), ("markdown", "%3Ccircle"), ("ipynb", "%3Ccircle"), ("latex", "\\circle{")]
    {
        assert_eq!(export(MEETING, format).matches(mark).count(), 5, "{format}");
    }
    assert!(!export("plot(x, x: [0, 1/10^9])", "latex").contains("U+"));
}
