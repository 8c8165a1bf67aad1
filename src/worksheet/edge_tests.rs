//! Every built-in function, called with arguments that it was not meant for.

use super::{Options, Session, Snapshot};
use crate::algebra::budget::Allowance;
use crate::algebra::random::Random;
use crate::diagnostic::Code;
use crate::eval::builtins::{self, Builtin};
use crate::print::Style;
use crate::syntax::Parser;
use std::time::Duration;

const POLYNOMIALS: &[&str] =
    &["0", "1", "-1", "2", "1/3", "x", "y", "x^2", "2x + y", "x^3 - x", "x^2*y + 1", "y^2 - 2"];
const LISTS: &[&str] = &[
    "[]",
    "[[]]",
    "[0]",
    "[0, 0]",
    "[x]",
    "[y, x]",
    "[x, x]",
    "[1, 2, 3]",
    "[x^2 + 1, x*y, x - y]",
    "[x/3, 0, y]",
    "[[0]]",
    "[[x], [1, 2]]",
    "[[x, 1], [x^2, x]]",
    "[[0, y], [x, 2], [1, 0]]",
    "[x, [y]]",
    "(0..2)",
    "[x^n/(n + y) for n in 1..2]",
];
const OTHERS: &[&str] = &[
    "true",
    "2^64",
    "-2^63",
    "prs(x^3 + y, x^2 + 1)",
    "multi_prs([x^3 + y, x^3 + x, x^2 + 1])",
    "diophantine([x, x + 1], 1)",
    "rect_prs([x - y, x^2 - 2], [x])",
    "groebner([x - y], order: grevlex)",
    "sqrt(2)",
    "decimal(x/3)",
    "[x^2 == y, y^2 == 2]",
    "solve([x^2 - y, y^2 - 2])",
];

fn evaluated(text: &str) -> Snapshot {
    let allowance = Allowance { time: None, memory_bytes: Some(4 << 30) };
    let session = Session::new(Options::in_order(allowance), None, || ());
    session.update(Parser::new(text).parse(), false);
    session.wait(Duration::from_secs(120)).unwrap_or_else(|| panic!("this hangs:\n{text}"))
}

/// Mostly of the kind that the parameter's name suggests, so that calls get past the first check.
fn argument(parameter: &str, random: &mut Random) -> &'static str {
    let likely = match parameter.trim_matches(['[', ']']) {
        "v" | "y" | "a" => &["x", "y"],
        "i" | "j" | "k" | "n" | "over" | "degree" | "digits" | "bits" => &["0", "1", "2", "-1"][..],
        "proof" | "before_pivot" => &["true", "false"],
        "s" | "m" | "r" => &OTHERS[3..8],
        "c" => &["0", "2", "-1", "9/4", "sqrt(2)", "root(x^3 - 2, 1) - sqrt(3)"],
        "x: [a, b" => &["[-1, 1]", "[0, 0]", "[1/3, sqrt(2)]", "[-2^64, 0]"],
        "A" | "F" | "G" | "R" | "b" | "u" | "w" | "list" | "variables" | "divisors" | "at" => LISTS,
        _ => POLYNOMIALS,
    };
    let pool = [POLYNOMIALS, LISTS, OTHERS].get(random.below(20) as usize).map_or(likely, |pool| pool);
    pool[random.below(pool.len() as u64) as usize]
}

fn call(builtin: &Builtin, random: &mut Random) -> String {
    let mut arguments = Vec::new();
    for &parameter in builtin.positional {
        if !parameter.starts_with(['[', '…']) || random.below(2) == 0 {
            let label = if parameter.contains(':') { "x: " } else { "" };
            arguments.push(format!("{label}{}", argument(parameter, random)));
        }
    }
    for named in builtin.named {
        let choice = named.choices.get(random.below(named.choices.len().max(1) as u64) as usize);
        let value = choice.map_or(argument(named.name, random), |choice| choice.0);
        arguments.extend((random.below(2) == 0).then(|| format!("{}: {value}", named.name)));
    }
    format!("{}({})", builtin.name, arguments.join(", "))
}

#[test]
fn a_call_gives_a_diagnostic_or_a_value_that_parses_back() {
    let (mut random, mut faults) = (Random::new(8), Vec::new());
    let plain = ["ring ZZ[x, y]", "ring QQ[x, y]", "ring GF(2)[x, y]", "ring GF(7)[x, y]"];
    let built = [
        "ring QQ(y)[x]",
        "ring GF(3)(x, y)",
        "ring QQ(y: y^3 - 3)[x]",
        "ring GF(2)(t: t^2 + t + 1)[x, y]",
        "ring Zmod(12)[x, y]",
    ];
    for (ring, count) in plain.map(|ring| (ring, 80)).into_iter().chain(built.map(|ring| (ring, 40))) {
        for builtin in builtins::all() {
            let calls: Vec<String> = (0..count).map(|_| call(builtin, &mut random)).collect();
            let snapshot = evaluated(&format!("{ring}\n{}", calls.join("\n")));
            let mut printed = Vec::new();
            for (index, call) in snapshot.plan.statements().skip(1).zip(&calls) {
                snapshot.explain(index);
                match snapshot.value(index) {
                    Some(value) => printed.push((call, value.printed(Style::Plain).unwrap())),
                    None if snapshot.error(index).is_some_and(|error| error.code != Code::Internal) => {}
                    None => faults.push(format!("{ring}; {call}: {:?}", snapshot.error(index))),
                }
            }
            let pinned: String = printed.iter().map(|(call, text)| format!("\n{call}\n#=> {text}")).collect();
            let again = evaluated(&format!("{ring}{pinned}"));
            let differing = again.plan.statements().skip(1).zip(&printed).filter(|(index, _)| again.has_failed(*index));
            faults.extend(differing.map(|(_, (call, text))| format!("{ring}; {call} is not {text}")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
