use super::{Builtin, Named};
use crate::algebra::diophantine::{self, Method, Solution, System, Unsolvable, Vector};
use crate::algebra::factoring::factor_powers;
use crate::algebra::matrix::Rows;
use crate::algebra::{Poly, Univariate};
use crate::diagnostic::{Code, Diagnostic, Place, counted};
use crate::eval::call::Call;
use crate::eval::{Failure, Fallible, Value};
use crate::print::quoted;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "diophantine",
        positional: &["A", "b", "[v]"],
        named: &[Named {
            name: "method",
            default: "auto",
            summary: "How each equation is eliminated. The answer is the same for all.",
            choices: &[
                ("auto", "Whatever is fastest."),
                ("euclidean", "Every member but the divisor is multiplied by one common α."),
                ("reduced", "The same, and then divided by one common β."),
                ("factored", "The members are those of Algorithm 2, and their surplus factors are kept as exponents."),
            ],
        }],
        summary: "All solutions of `A*y == b` that are polynomial in `v`, as `[particular, denominator, basis]`. `A` is a matrix \
                  and `b` a list; or, for one equation, `A` is a list and `b` a polynomial.",
        example: ("diophantine([x^2 + 1, x - 1], 1)", "[[1, -x - 1], 2, [[-x + 1, x^2 + 1]]]"),
        run: diophantine,
    },
    Builtin {
        name: "solvable",
        positional: &["A", "b", "[v]"],
        named: &[],
        summary: "Whether `diophantine(A, b)` has a solution.",
        example: ("solvable([x^2 - 1, x^2 + x], x)", "false"),
        run: |call| Ok(solve(call, true, Method::Auto)?.is_ok().into()),
    },
    Builtin {
        name: "kernel",
        positional: &["A", "[v]"],
        named: &[],
        summary: "The Popov basis of the polynomial solutions of `A*y == 0`. No basis has lower degrees.",
        example: ("kernel([1, x, x^2])", "[[x, -1, 0], [0, x, -1]]"),
        run: |call| match solve(call, false, Method::Auto)? {
            Ok(solution) => Ok(Value::vectors(&solution.family.basis)),
            Err(unsolvable) => Err(no_solution(call, &unsolvable)),
        },
    },
    Builtin {
        name: "hermite",
        positional: &["A"],
        named: &[],
        summary: "The Hermite row form of a matrix in one variable, over the field of fractions, with zero rows last. Over ZZ each \
                  row is primitive with a positive pivot, and over a field pivots are monic. If several variables occur, \
                  all but the first of them are parameters.",
        example: ("hermite([[x, 1], [2, x]])", "[[2, x], [0, x^2 - 2]]"),
        run: |call| Ok(Value::vectors(&diophantine::hermite(in_first_variable(call)?)?)),
    },
    Builtin {
        name: "invariant_factors",
        positional: &["A"],
        named: &[],
        summary: "The nonzero diagonal entries of the Smith form, each dividing the next, scaled as in `hermite`.",
        example: ("invariant_factors([[x - 2, 1], [0, x - 2]])", "[1, x^2 - 4*x + 4]"),
        run: |call| Ok(Value::list(diophantine::invariant_factors(in_first_variable(call)?)?)),
    },
];

fn vectors(rows: &Rows, variable: usize) -> Fallible<Vec<Vector>> {
    Ok(rows
        .iter()
        .map(|row| row.iter().map(|entry| Univariate::new(entry, variable)).collect())
        .collect::<Result<_, _>>()?)
}

fn in_first_variable(call: &mut Call) -> Fallible<Vec<Vector>> {
    let rows = call.rows(0)?;
    let entries = || rows.iter().flatten();
    if !call.ring.is_over_field() && entries().all(Poly::is_number) && !entries().all(Poly::is_zero) {
        let form = if call.builtin.name == "hermite" { "Hermite" } else { "Smith" };
        note_rationals(call, &format!("this is the {form} form over QQ, and may differ from the one over ZZ"));
    }
    vectors(&rows, rows.iter().flatten().flat_map(Poly::variables).min().unwrap_or(0))
}

fn note_rationals(call: &mut Call, consequence: &str) {
    let message = format!("the integers count as constant polynomials, which all divide each other: {consequence}");
    call.note(Diagnostic::new(Code::OverRationals, Place::Node(call.node), message));
}

/// With a remark if the system has only integers in it, and integer unknowns could give another answer.
fn solve(call: &mut Call, has_right: bool, method: Method) -> Fallible<Result<Solution, Unsolvable>> {
    let system = system(call, has_right)?;
    let is_number = |entry: &Univariate| entry.is_zero() || (entry.degree() == 0 && entry.leading().is_number());
    let is_of_integers = !call.ring.is_over_field() && system.rows.iter().flatten().chain(&system.right).all(is_number);
    let solution = Solution::new(system, method)?;
    if is_of_integers && let Ok(Solution { family, .. }) = &solution {
        if !family.denominator.is_one() {
            note_rationals(call, "there is a solution over QQ, and there may be none in integers");
        } else if family.basis.len() > 1 && call.builtin.name != "solvable" {
            note_rationals(call, "this is a basis over QQ, and its integer combinations may miss integer solutions");
        }
    }
    Ok(solution)
}

fn is_one_equation(call: &Call) -> Fallible<bool> {
    let given = &call.positional[0];
    Ok(given.blame(call.scope.items(&given.value))?.iter().all(|item| item.len().is_none()))
}

/// The system in the arguments; without a right side, the homogeneous one.
fn system(call: &mut Call, has_right: bool) -> Fallible<System> {
    let rows = if is_one_equation(call)? { vec![call.polys(0)?] } else { call.rows(0)? };
    if rows[0].is_empty() {
        return Err(call.positional[0].reject("a system needs at least one equation and one unknown"));
    }
    let right = match has_right.then(|| &call.positional[1]) {
        None => vec![Poly::zero(&call.ring); rows.len()],
        Some(given) if given.value.len().unwrap_or(1) != rows.len() || given.value.shape().is_some() => {
            let (left, needed) = (call.positional[0].value.noun(), counted(rows.len(), "polynomial"));
            return Err(given.reject(format!(
                "the shapes do not match: {left} needs {needed} on the right, and this is {}",
                given.value.noun()
            )));
        }
        Some(given) if given.value.len().is_some() => call.polys(1)?,
        Some(_) => vec![call.poly(1)?],
    };
    let variable = call.main_variable(1 + usize::from(has_right), rows.iter().flatten().chain(&right))?;
    Ok(System { rows: vectors(&rows, variable)?, right: vectors(&vec![right], variable)?.swap_remove(0) })
}

fn diophantine(call: &mut Call) -> Fallible<Value> {
    let method = match call.choice("method") {
        "euclidean" => Method::Euclidean,
        "reduced" => Method::Reduced,
        "factored" => Method::Factored,
        _ => Method::Auto,
    };
    let solution = solve(call, true, method)?.map_err(|unsolvable| no_solution(call, &unsolvable))?;
    let denominator = &solution.family.denominator;
    if !denominator.is_number() {
        let message = format!(
            "the solution has the denominator {}, so it excludes {}",
            quoted(denominator),
            zeros_of(&Vec::from_iter(factor_powers(denominator)?.into_iter().map(|factor| factor.0)))?
        );
        call.note(Diagnostic::new(Code::DegenerateParameters, Place::Node(call.node), message));
    }
    Ok(Value::structure(solution))
}

/// The zeros of some irreducible polynomials in the parameters.
pub(in crate::eval) fn zeros_of(factors: &[Poly]) -> crate::algebra::Result<String> {
    const MOST_NAMED: usize = 8;
    let mut cases = factors.iter().take(MOST_NAMED).map(equation_of).collect::<Result<Vec<_>, _>>()?;
    cases.extend(
        (factors.len() > MOST_NAMED)
            .then(|| format!("the zeros of {}", counted(factors.len() - MOST_NAMED, "more factor"))),
    );
    let last = cases.pop().unwrap_or_default();
    Ok(if cases.is_empty() { last } else { format!("{} and {last}", cases.join(", ")) })
}

/// Solved for a parameter, where that is a plain division.
fn equation_of(factor: &Poly) -> crate::algebra::Result<String> {
    for variable in factor.variables() {
        let leading = factor.leading_coefficient(variable);
        if factor.degree(variable) == 1 && leading.is_number() {
            let root = (-&factor.coefficient_of(variable, 0)).over_field().over(&leading.over_field())?;
            return Ok(format!("{} = {}", factor.ring().names()[variable], quoted(&root)));
        }
    }
    Ok(format!("{} = 0", quoted(factor)))
}

fn no_solution(call: &Call, Unsolvable { equation, gcd, remainder: (above, below) }: &Unsolvable) -> Failure {
    let exact = below.is_number().then(|| above.clone().over_field().over(&below.clone().over_field()).ok()).flatten();
    let remainder =
        exact.map_or_else(|| format!("({})/({})", quoted(above), quoted(below)), |remainder| quoted(&remainder));
    let given = match equation {
        0 => String::new(),
        1 => "with the solutions of equation 1 substituted, ".to_owned(),
        _ => format!("with the solutions of equations 1 to {equation} substituted, "),
    };
    let reason = match gcd.is_zero() {
        true => format!("the gcd of its coefficients is 0, and it reads 0 = {remainder}"),
        false => format!(
            "the gcd of its coefficients is {}, which leaves the remainder {remainder} of its right side",
            quoted(gcd)
        ),
    };
    let place = match (is_one_equation(call), &call.positional[..]) {
        (Ok(true), [left, right, ..]) => Place::Between(left.node, right.node),
        _ => Place::Entry(call.positional[0].node, *equation),
    };
    Diagnostic::new(
        Code::NoSolution,
        place,
        format!("equation {} has no polynomial solution: {given}{reason}", equation + 1),
    )
    .into()
}
