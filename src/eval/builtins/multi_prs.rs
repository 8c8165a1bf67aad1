use super::sequences::note_failed_trials;
use super::{Builtin, Named};
use crate::algebra::multi_prs::{Divisors, Method, MultiPrs, PrsMatrix};
use crate::algebra::prs::Sequence;
use crate::algebra::{Error, Poly, Univariate};
use crate::diagnostic::{Code, NodeId, Place, counted};
use crate::digest::digest;
use crate::eval::call::{Call, Given};
use crate::eval::structures::{Labelled, Secondary, Structure};
use crate::eval::{Failure, Fallible, Value};
use crate::print::subscript;
use crate::syntax::Expression;
use std::sync::Arc;

const METHOD: Named = Named {
    name: "method",
    default: "subresultant",
    summary: "What each pseudo-remainder is divided by.",
    choices: &[
        ("subresultant", "Algorithm 2: the factor that leaves the determinant of its PRS-matrix."),
        ("reduced", "Algorithm 1: the member's previous multiplier, and a correction. The members are Algorithm 2's."),
        ("trial", "Algorithm 3: earlier leading coefficients, for as long as they go."),
        ("euclidean", "Nothing."),
        ("primitive", "Its content."),
        ("naive", "The member's previous multiplier alone, which need not divide it."),
    ],
};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "multi_prs",
        positional: &["F", "[v]"],
        named: &[
            Named {
                name: "divisors",
                default: "",
                summary: "The member to divide by at each step. An entry that is a list names each member's own divisor, \
                          with a divisor naming itself. Without it, the first two nonzero members take turns until one \
                          nonzero member, or only constants, remain.",
                choices: &[],
            },
            METHOD,
        ],
        summary: "The multiple remainder sequence of a list of polynomials. Each step reduces all members by one of them. It \
                  prints as its last level.",
        example: ("multi_prs([x^3 + 1, 2x^2 + x, x^2 + 3], divisors: [2, 1])", "[x + 4, 7, 5]"),
        run: multi_prs,
    },
    Builtin {
        name: "level",
        positional: &["m", "i"],
        named: &[],
        summary: "The members of a multi-PRS after `i` steps. Level 0 is the input, and level -1 the last.",
        example: ("level(multi_prs([x^3 + 1, 2x^2 + x, x^2 + 3]), 1)", "[x + 4, 2*x^2 + x, -x + 6]"),
        run: |call| {
            let multi = &call.positional[0].structure::<Labelled<MultiPrs>>("a multi-PRS")?.inner;
            Ok(Value::list(multi.level(level_of(&call.positional[1], multi)?).iter().map(|member| member.to_poly())))
        },
    },
    Builtin {
        name: "secondary_prs",
        positional: &["f", "g", "h", "[v]"],
        named: &[METHOD],
        summary: "`h` and its nonzero remainders by the members of the sequence of `f` and `g`, from the second member on.",
        example: ("secondary_prs(x^3 + 1, 2x^2 + x, x^2 + 3)", "[x^2 + 3, -x + 6, 5]"),
        run: secondary_prs,
    },
    Builtin {
        name: "prs_matrix",
        positional: &["m", "i", "[k]"],
        named: &[Named {
            name: "over",
            default: "0",
            summary: "The level whose coefficients are the entries.",
            choices: &[],
        }],
        summary: "The PRS-matrix M of member `k` at level `i` of a multi-PRS: that member is `M.sign` times `M.lambda` times \
                  `det(M)`. For a sequence of two polynomials, `prs_matrix(s, i)` is the matrix of `s[i]`.",
        example: ("prs_matrix(prs(x^2 + 3, 2x + 1), 3)", "[[x^2 + 3, 0, 1], [2*x + 1, 2, 0], [2*x^2 + x, 1, 2]]"),
        run: prs_matrix,
    },
];

fn start(call: &mut Call, polys: &[Poly], variable_position: usize) -> Fallible<MultiPrs> {
    let method = match call.choice("method") {
        "reduced" => Method::Reduced,
        "trial" => Method::Trial,
        "euclidean" => Method::Euclidean,
        "primitive" => Method::Primitive,
        "naive" => Method::Naive,
        _ => Method::Subresultant,
    };
    let variable = call.main_variable(variable_position, polys)?;
    Ok(MultiPrs::new(polys.iter().map(|poly| Univariate::new(poly, variable)).collect::<Result<_, _>>()?, method))
}

/// The members' names if each is written as a short name of its own, and otherwise P₁, P₂, ….
fn labels(call: &Call, nodes: &[NodeId], count: usize) -> Vec<String> {
    let names: Vec<&str> = nodes.iter().map(|&node| call.statement.name_at(node)).collect();
    let is_label = |(position, name): (usize, &&str)| {
        (1..=4).contains(&name.chars().count())
            && call.ring.variable_named(name).is_none()
            && !names[..position].contains(name)
    };
    if names.len() == count && names.iter().enumerate().all(is_label) {
        return names.into_iter().map(str::to_owned).collect();
    }
    (1..=count).map(|member| format!("P{}", subscript(member))).collect()
}

/// Only (5.23) can fail, and its remedy is another method and not another ring.
fn offer_another_method(call: &Call, error: Error) -> Failure {
    let (Error::Inexact(_), Some(method)) = (&error, call.choice_node("method")) else { return error.into() };
    Failure::from(error).amend(|mut diagnostic| {
        diagnostic.message +=
            "; the member's previous multiplier need not divide, but `method: subresultant` always works";
        (diagnostic.place, diagnostic.fixes) = (Place::Node(method), Vec::new());
        diagnostic.with_replacement("subresultant")
    })
}

fn multi_prs(call: &mut Call) -> Fallible<Value> {
    let polys = call.polys(0)?;
    if polys.len() < 2 {
        return Err(call.positional[0]
            .reject(format!("a multi-PRS needs at least 2 members, and this list has {}", polys.len())));
    }
    let mut multi = start(call, &polys, 1)?;
    match call.named("divisors") {
        None => multi.finish().map_err(|error| offer_another_method(call, error))?,
        Some(given) => {
            for (index, entry) in given.blame(call.scope.items(&given.value))?.iter().enumerate() {
                let divisors =
                    divisors(call, entry, &multi).map_err(|failure| failure.at(Place::Entry(given.node, index)))?;
                multi.step(divisors).map_err(|error| offer_another_method(call, error))?;
            }
        }
    }
    note_failed_trials(call, multi.trials(), |source| &multi.leading()[source]);
    let nodes =
        if let Expression::List(nodes) = call.statement.node(call.positional[0].node) { &nodes[..] } else { &[] };
    Ok(Value::structure(Labelled::new(multi, labels(call, nodes, polys.len()))))
}

/// One entry of `divisors`, checked against the level that it applies to.
fn divisors(call: &Call, entry: &Value, multi: &MultiPrs) -> Fallible<Divisors> {
    let count = multi.member_count();
    let member = |value: &Value| {
        let number = value.as_integer().and_then(|number| usize::try_from(number.to_i64()?).ok());
        let number = number.filter(|number| (1..=count).contains(number));
        number.map(|number| number - 1).ok_or_else(|| {
            Failure::bad_argument(format!("a divisor is a member from 1 to {count}, and this is {}", value.quoted()))
        })
    };
    let require_nonzero = |divisor: usize| match multi.last()[divisor].is_zero() {
        true => {
            let level = multi.level_count() - 1;
            Err(Failure::new(
                Code::DivisionByZero,
                format!("step {}: member {} is zero at level {level}, and cannot divide", level + 1, divisor + 1),
            ))
        }
        false => Ok(divisor),
    };
    let Some(length) = entry.len() else { return Ok(Divisors::One(require_nonzero(member(entry)?)?)) };
    if length != count {
        return Err(Failure::bad_argument(format!(
            "expected a divisor for each of the {count} members, found {}",
            counted(length, "entry")
        )));
    }
    let own = call.scope.items(entry)?.iter().map(member).collect::<Fallible<Vec<usize>>>()?;
    for (_, &divisor) in own.iter().enumerate().filter(|(member, divisor)| member != *divisor) {
        if own[require_nonzero(divisor)?] != divisor {
            return Err(Failure::bad_argument(format!(
                "member {0} is a divisor in this step and stays as it is, so its own entry must be {0}",
                divisor + 1
            )));
        }
    }
    Ok(Divisors::Several(own))
}

fn secondary_prs(call: &mut Call) -> Fallible<Value> {
    let polys = [call.poly(0)?, call.poly(1)?, call.poly(2)?];
    let mut multi = start(call, &polys, 3)?;
    loop {
        let [f, g, h] = [0, 1, 2].map(|member| multi.last()[member].degree());
        let divisor = match (f.min(g), f.max(g)) {
            (1.., _) => multi.history().secondary_divisor(),
            // With a zero input, the sequence is the other polynomial alone.
            (-1, other @ 1..) if other <= h => Some(usize::from(f < g)),
            _ => None,
        };
        let Some(divisor) = divisor else { break };
        multi.step(Divisors::One(divisor)).map_err(|error| offer_another_method(call, error))?;
    }
    note_failed_trials(call, multi.trials(), |source| &multi.leading()[source]);
    let nodes: Vec<NodeId> = call.positional[..3].iter().map(|given| given.node).collect();
    Ok(Value::structure(Secondary::new(Labelled::new(multi, labels(call, &nodes, 3)))))
}

fn level_of(given: &Given, multi: &MultiPrs) -> Fallible<usize> {
    let last = multi.level_count() as i64 - 1;
    match given.value.as_integer().and_then(|level| level.to_i64()) {
        Some(level @ ..0) if level >= -last - 1 => Ok((last + 1 + level) as usize),
        _ => Ok(given.integer_in(0..=last, "the level")? as usize),
    }
}

fn prs_matrix(call: &mut Call) -> Fallible<Value> {
    let given = &call.positional[0];
    let (multi, labels, identity, level, member) = match (given.value.downcast::<Sequence>(), call.positional.get(2)) {
        (Some(_), Some(extra)) => {
            return Err(extra.reject("a sequence of two polynomials takes one index, as in `prs_matrix(s, 3)`"));
        }
        (Some(sequence), None) => {
            let index = call.positional[1].position_in(sequence.len(), "member")?;
            let labels = vec!["P₁".to_owned(), "P₂".to_owned()];
            (
                Arc::new(MultiPrs::from_sequence(&sequence)?),
                labels,
                sequence.identity(),
                index.saturating_sub(1),
                index % 2,
            )
        }
        (None, member) => {
            let multi = given.structure::<Labelled<MultiPrs>>("a multi-PRS or a remainder sequence")?;
            let member = member.ok_or_else(|| {
                Failure::bad_argument("a multi-PRS takes a level and a member, as in `prs_matrix(m, 3, 1)`")
            })?;
            let member = member.integer_in(1..=multi.len() as i64, "the member")? as usize - 1;
            (
                multi.inner.clone(),
                multi.labels.clone(),
                multi.identity,
                level_of(&call.positional[1], &multi.inner)?,
                member,
            )
        }
    };
    let over = call
        .named("over")
        .map_or(Ok(0), |over| over.integer_in(0..=level as i64, "`over`, an earlier level,"))? as usize;
    let inner = Arc::new(PrsMatrix::new(multi, level, member, over)?);
    Ok(Value::structure(Labelled { inner, labels, identity: digest((identity, level, member, over)) }))
}
