use super::{Builtin, Named};
use crate::algebra::prs::{Method, Sequence, Trial};
use crate::algebra::{Error, Obstacle, Poly, Univariate, gcd};
use crate::diagnostic::{Code, Diagnostic, Place, counted};
use crate::eval::call::{Call, Given};
use crate::eval::failure::coefficient_phrase;
use crate::eval::{Failure, Fallible, Value};
use crate::print::{self, quoted};

/// How many failed trial divisions one note spells out.
const TRIALS_SPELLED_OUT: usize = 3;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "prs",
        positional: &["f", "g", "[v]"],
        named: &[
            Named {
                name: "method",
                default: "subresultant",
                summary: "What each pseudo-remainder is divided by.",
                choices: &[
                    ("subresultant", "The factor that makes each member a subresultant, sign included."),
                    ("euclidean", "Nothing, so coefficients grow exponentially."),
                    ("primitive", "Its content: the smallest members, at the price of gcds."),
                    ("reduced", "The multiplier of the step before."),
                    ("trial", "Earlier leading coefficients, for as long as they go."),
                    ("ordinary", "Its multiplier, which gives the true remainders over a field."),
                    ("matrix", "None: the members are rows of the triangularized 1853 matrix."),
                ],
            },
            Named {
                name: "before_pivot",
                default: "false",
                summary: "With `method: matrix`, takes a row as it was before a pivot passed it, which is smaller.",
                choices: &[],
            },
            Named {
                name: "beta",
                default: "",
                summary: "A list of divisors, one a step, in place of a method.",
                choices: &[],
            },
        ],
        summary: "The polynomial remainder sequence: its nonzero members, the one of higher degree first and `f` on a tie.",
        example: ("prs(x^3 - 7x + 7, 3x^2 - 7)", "[x^3 - 7*x + 7, 3*x^2 - 7, -42*x + 63, -49]"),
        run: prs,
    },
    Builtin {
        name: "cofactors",
        positional: &["s", "i"],
        named: &[],
        summary: "`[A, B]` with `A*s[1] + B*s[2] == s[i]`. For the methods `primitive` and `trial` they may need fractions.",
        example: ("cofactors(prs(x^3 - 7x + 7, 3x^2 - 7), 3)", "[9, -3*x]"),
        run: cofactors,
    },
];

fn prs(call: &mut Call) -> Fallible<Value> {
    let method = match call.choice("method") {
        "euclidean" => Method::Euclidean,
        "primitive" => Method::Primitive,
        "reduced" => Method::Reduced,
        "trial" => Method::Trial,
        "ordinary" => Method::Ordinary,
        "matrix" => Method::Matrix { before_pivot: call.flag("before_pivot", false)? },
        _ => Method::Subresultant,
    };
    if let Some(given) = call.named("before_pivot").filter(|_| !matches!(method, Method::Matrix { .. })) {
        return Err(given.reject("`before_pivot` goes with `method: matrix` only"));
    }
    if method == Method::Ordinary && call.scope.allows_fractions {
        call.ring = call.ring.over_field();
    }
    let (f, g) = call.pair(2)?;
    if call.ring.residues().is_some() {
        if method != Method::Ordinary && call.choice_node("method").is_some()
            || call.named("beta").is_some()
            || !f.is_numeric()
            || !g.is_numeric()
        {
            return Err(Failure::bad_argument("over `Zmod(n)` there is only `method: ordinary`, in one variable"));
        }
        // This meets every leading coefficient that has no inverse.
        gcd::gcd(&f.to_poly(), &g.to_poly())?;
        return Ok(Value::structure(Sequence::new(f, g, Method::Ordinary)?));
    }
    if let Some(betas) = call.named("beta") {
        return by_hand(call, betas, f, g);
    }
    let sequence = Sequence::new(f, g, method)?;
    note_failed_trials(call, sequence.trials(), |source| sequence.leading(source + 1));
    Ok(Value::structure(sequence))
}

fn by_hand(call: &Call, given: &Given, f: Univariate, g: Univariate) -> Fallible<Value> {
    if let Some(method) = call.choice_node("method") {
        return Err(
            Failure::bad_argument("`beta` takes the place of a method; give one of them").at(Place::Node(method))
        );
    }
    let betas = call.polys_of(given)?;
    let entry = |index| Place::Entry(given.node, index);
    if let Some(index) = betas.iter().position(|beta| beta.degree(f.variable()) != 0) {
        let failure = match betas[index].is_zero() {
            true => Error::DivisionByZero.into(),
            false => Failure::bad_argument("a divisor β must be free of the main variable"),
        };
        return Err(failure.at(entry(index)));
    }
    Sequence::new(f, g, Method::ByHand(betas)).map(Value::structure).map_err(|error| {
        let place = match &error {
            Error::Inexact(inexact) => inexact.step.map(|step| entry(step.number - 1)),
            Error::MissingDivisor { .. } => Some(Place::Node(given.node)),
            _ => None,
        };
        Failure::from(error).at(place.unwrap_or(Place::Value))
    })
}

/// One note for the whole call. `divisor` gives the leading coefficient c_j.
pub(super) fn note_failed_trials<'p>(call: &mut Call, trials: &[Trial], divisor: impl Fn(usize) -> &'p Poly) {
    let failed: Vec<&Trial> = trials.iter().filter(|trial| trial.removed == 0).collect();
    let spelled = failed.iter().filter_map(|trial| {
        let Obstacle::Coefficient { value, monomial } = trial.obstacle.as_deref()? else { return None };
        let (step, divisor) = (trial.step, quoted(divisor(trial.source)));
        Some(format!(
            "step {}, member {}: {divisor} does not divide {}",
            step.number,
            step.member,
            coefficient_phrase(value, monomial)
        ))
    });
    let mut parts: Vec<String> = spelled.take(TRIALS_SPELLED_OUT).collect();
    if failed.len() > parts.len() {
        parts.push(format!("and {} more", failed.len() - parts.len()));
    }
    if !failed.is_empty() {
        let total = counted(trials.len(), "trial division");
        let message = format!("{} of {total} removed nothing: {}", failed.len(), print::joined(parts, "; "));
        call.note(Diagnostic::new(
            Code::TrialDivision,
            Place::Node(call.choice_node("method").unwrap_or(call.node)),
            message,
        ));
    }
}

fn cofactors(call: &mut Call) -> Fallible<Value> {
    let sequence = call.positional[0].structure::<Sequence>("a remainder sequence")?;
    let found = sequence.cofactors(call.positional[1].position_in(sequence.len(), "member")?)?;
    let widen = |poly: Poly| if call.scope.allows_fractions { poly.over_field() } else { poly };
    let divide = |cofactor: &Univariate| widen(cofactor.to_poly()).divide(&widen(found.denominator.clone()));
    Value::try_list([&found.first, &found.second].map(divide)).map_err(|error| {
        Failure::from(error).amend(|mut diagnostic| {
            if diagnostic.code == Code::InexactDivision {
                diagnostic.message.insert_str(0, "this member's cofactors are not in the ring: ");
            }
            diagnostic
        })
    })
}
