use super::*;
use crate::algebra::budget::Allowance;
use crate::eval::builtins;
use crate::print::Style;
use crate::syntax::Parser;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::time::Duration;

/// Takes hours, so a test that waits for it fails.
const SLOW: &str = "prs(random_poly(40), random_poly(39), method: primitive)";

struct Editor {
    parser: Parser,
    session: Session,
}

impl Editor {
    fn new(text: &str) -> Editor {
        let session =
            Session::new(Options { allowance: Allowance::default(), concurrency: 8, results_bytes: None }, None, || ());
        let mut editor = Editor { parser: Parser::new(""), session };
        editor.set(text);
        editor
    }

    fn set(&mut self, text: &str) {
        self.parser.replace(0..self.parser.rope().len_bytes(), text);
        self.session.update(self.parser.parse(), false);
    }

    fn settled(&self) -> Snapshot {
        self.session.wait(Duration::from_secs(120)).expect("the worksheet settles")
    }

    /// How many evaluations a new text takes.
    fn cost_of(&mut self, text: &str) -> u64 {
        self.settled();
        let before = self.session.evaluations();
        self.set(text);
        self.settled();
        self.session.evaluations() - before
    }

    fn until(&self, condition: impl Fn(&Snapshot) -> bool) -> Snapshot {
        let snapshots = (0..60_000).map(|_| {
            std::thread::sleep(Duration::from_millis(2));
            self.session.snapshot()
        });
        snapshots.into_iter().find(condition).expect("the condition comes true")
    }
}

fn results(snapshot: &Snapshot) -> Vec<(Status, Option<String>, Vec<Finding>)> {
    let printed = |index| snapshot.value(index).map(|value| value.printed(Style::Plain).unwrap());
    snapshot.plan.statements().map(|index| (snapshot.status(index), printed(index), snapshot.findings(index))).collect()
}

#[test]
fn only_what_changed_in_meaning_is_evaluated_again() {
    let text = "# a\nf = x^2 - 1\nd = deg(f)\ne = d + 1\nu = y + 1\n";
    let mut editor = Editor::new(text);
    assert_eq!(editor.cost_of(&text.replace("# a", "# another\n\n")), 0);
    assert_eq!(editor.cost_of(&text.replace("x^2 - 1", "x²  −1 # same")), 0);
    assert_eq!(editor.cost_of(&text.replace("y + 1", "y + 2")), 1);
    assert_eq!(editor.cost_of(&text.replace("x^2 - 1", "(x - 1)(x + 1)")), 1, "f is unchanged");
    assert_eq!(editor.cost_of(&text.replace("x^2 - 1", "x^2 - 2")), 2, "d is unchanged");
    assert_eq!(editor.cost_of(&text.replace("x^2 - 1", "x^3")), 3);
    assert_eq!(editor.cost_of(text), 0, "undo");
    assert_eq!(editor.cost_of(&text.replace("d + 1", "d + 1 #=> 3")), 1, "the pin alone");
}

#[test]
fn a_slow_statement_holds_up_only_its_dependents_and_an_edit_cancels_it() {
    let mut editor = Editor::new("s = [1]\nlen(s)\n2 + 2");
    editor.settled();
    editor.set(&format!("s = {SLOW}\nlen(s)\n2 + 3"));
    let snapshot = editor.until(|snapshot| snapshot.status(2) == Status::Ok);
    assert_eq!([snapshot.status(0), snapshot.status(1)], [Status::Pending; 2]);
    assert_eq!(snapshot.hint(1, 40).as_deref(), Some("= 1 (stale)"));

    let evaluations = editor.session.evaluations();
    editor.set(&format!("# comment\ns = {SLOW}\nlen(s)\n2 + 3"));
    assert_eq!(editor.session.snapshot().running().count(), 1);
    assert_eq!(editor.session.evaluations(), evaluations);

    editor.set("s = [1, 2]\nlen(s)");
    assert_eq!(editor.settled().hint(1, 40).as_deref(), Some("= 2"));
    editor.until(|_| editor.session.workers() == 0);
}

#[test]
fn a_stopped_statement_stays_stopped_until_it_is_retried() {
    let mut editor = Editor::new(&format!("s = {SLOW}\nlen(s)"));
    editor.until(|snapshot| snapshot.running().count() == 1);
    editor.session.stop(Some(0));
    assert_eq!(editor.cost_of(&format!("s = {SLOW}\nlen(s) # edited")), 0);
    assert_eq!(editor.settled().hint(1, 40).as_deref(), Some("skipped: s failed"));
    editor.session.retry(Some(0));
    editor.until(|snapshot| snapshot.running().count() == 1);
}

#[test]
fn the_example_of_every_function_holds() {
    let wrong = builtins::all().filter_map(|builtin| {
        let found = results(&Editor::new(builtin.example.0).settled()).pop().unwrap();
        (found.1.as_deref() != Some(builtin.example.1)).then(|| format!("{}: {found:?}", builtin.name))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), Vec::<String>::new());
}

fn edit() -> impl Strategy<Value = (usize, usize, &'static str)> {
    let pieces = vec![
        "",
        "",
        "1",
        "f",
        "g",
        "x",
        " ",
        "\n",
        "(",
        ")",
        "+ 1",
        "/2",
        "# ",
        ";",
        "\nf = x^2 - 1\n",
        "\ng = f*(x + 2)\n",
        "\nf(x) = g + y\n",
        "\nf(2)\n",
        "\nf(n) = if n < 1 then g else f(n - 1) + x\n",
        "\ng = [f*k for k in 1..2]\n",
        "\nlet f = g in f\n",
        "\nring QQ(y)[x]\n",
        "\n[f, g] = [g, f]\n",
        "\nring GF(3)[x, y]\n",
        "\nring ZZ[y, x]\n",
        "\nring QQ[x, g]\n",
        "\ns = prs(f, g)\n",
        "\ns[-1]\n",
        "\n#=> 1\n",
        "\n#=> error syntax\n",
        "\nassert f == g\n",
        "\n- f\n",
    ];
    (0..10_000_usize, 0..4_usize, prop::sample::select(pieces))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_edits_end_where_a_fresh_evaluation_does(edits in prop::collection::vec(edit(), 1..30)) {
        let mut text = "f = x^3 - x\ng = diff(f)\n#=> 3x^2 - 1\ns = prs(f, g)\ns.degrees\nh = f/(x + 1)\ngcd(h, g)\n".to_owned();
        let mut editor = Editor::new(&text);
        for (position, removed, inserted) in edits {
            let start = position % (text.len() + 1);
            text.replace_range(start..(start + removed).min(text.len()), inserted);
            editor.set(&text);
            if position % 3 == 0 {
                editor.settled();
            }
        }
        prop_assert_eq!(results(&editor.settled()), results(&Editor::new(&text).settled()), "{}", text);
    }
}
