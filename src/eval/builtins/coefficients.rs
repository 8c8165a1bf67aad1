use super::Builtin;
use crate::algebra::random_poly;
use crate::algebra::{Poly, Univariate, gcd};
use crate::diagnostic::Place;
use crate::eval::builtins::Named;
use crate::eval::call::Call;
use crate::eval::{Failure, Fallible, Value};
use crate::print;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "deg",
        positional: &["f", "[v]"],
        named: &[],
        summary: "The degree of `f` in `v`. The degree of 0 is -1.",
        example: ("deg(x^3*y + y^5)", "3"),
        run: |call| subject(call, 1).map(|(f, variable)| Value::count(f.degree(variable))),
    },
    Builtin {
        name: "lc",
        positional: &["f", "[v]"],
        named: &[],
        summary: "The leading coefficient of `f` in `v`: a polynomial in the other variables.",
        example: ("lc(x^2*y + 3x^2 + x)", "y + 3"),
        run: |call| subject(call, 1).map(|(f, variable)| f.leading_coefficient(variable).into()),
    },
    Builtin {
        name: "coeff",
        positional: &["f", "k", "[v]"],
        named: &[],
        summary: "The coefficient of `v^k` in `f`.",
        example: ("coeff((x + y)^4, 2)", "6*y^2"),
        run: |call| {
            if call.positional[1].as_variable().is_some() {
                return Err(call.positional[1].reject("the power comes before the variable, as in `coeff(f, 2, x)`"));
            }
            let power = call.positional[1].integer_in(0..=i64::MAX, "the power")?;
            let (f, variable) = subject(call, 2)?;
            Ok(f.coefficient_of(variable, power.try_into().unwrap_or(u32::MAX)).into())
        },
    },
    Builtin {
        name: "coeffs",
        positional: &["f", "[v]"],
        named: &[],
        summary: "All coefficients of `f` in `v`, from the leading one down, zeros included.",
        example: ("coeffs(x^2*y - 3)", "[y, 0, -3]"),
        run: |call| {
            let (f, variable) = subject(call, 1)?;
            Ok(Value::row(Univariate::new(&f, variable)?.coefficients().iter().rev().cloned()))
        },
    },
    Builtin {
        name: "content",
        positional: &["f", "[v]"],
        named: &[],
        summary: "The gcd of the coefficients of `f` in `v`. Over QQ it is scaled so that `primitive(f)` has coprime \
                  integer coefficients.",
        example: ("content(-6x^2*y + 4y)", "2*y"),
        run: |call| Ok(with_content(call)?.1.into()),
    },
    Builtin {
        name: "primitive",
        positional: &["f", "[v]"],
        named: &[],
        summary: "`f` over its content. The sign of `f` is kept.",
        example: ("primitive(-6x^2*y + 4y)", "-3*x^2 + 2"),
        run: |call| {
            let (f, content) = with_content(call)?;
            Ok(if f.is_zero() { f } else { f.over(&content)? }.into())
        },
    },
    Builtin {
        name: "diff",
        positional: &["f", "[v]"],
        named: &[],
        summary: "The derivative of `f` with respect to `v`.",
        example: ("diff(x^3 - 7x + 7)", "3*x^2 - 7"),
        run: |call| match call
            .positional
            .get(1)
            .map_or(call.ring.has_only_numbers().then_some(1), |given| call.symbol(&given.value))
        {
            Some(symbol) => Ok(call.poly(0)?.derivative(symbol).into()),
            None => subject(call, 1).map(|(f, variable)| f.derivative(variable).into()),
        },
    },
    Builtin {
        name: "subs",
        positional: &["f", "x: a", "…"],
        named: &[],
        summary: "`f` with values in place of variables, all at once. `f` may be a list or a matrix. Irrational values \
                  must leave no variable.",
        example: ("subs(x^2 + y, x: y, y: x)", "x + y^2"),
        run: subs,
    },
    Builtin {
        name: "nterms",
        positional: &["f"],
        named: &[],
        summary: "The number of terms of `f`.",
        example: ("nterms((x + y + 1)^3)", "10"),
        run: |call| Ok(Value::count(call.poly(0)?.term_count())),
    },
    Builtin {
        name: "total_degree",
        positional: &["f"],
        named: &[],
        summary: "The highest sum of the exponents of a term. That of 0 is -1.",
        example: ("total_degree(x^3*y + y^2)", "4"),
        run: |call| Ok(Value::count(call.poly(0)?.total_degree())),
    },
    Builtin {
        name: "terms",
        positional: &["f"],
        named: &[],
        summary: "The terms of `f`, in printed order.",
        example: ("terms((x - y)^2)", "[x^2, -2*x*y, y^2]"),
        run: |call| {
            let f = call.poly(0)?;
            Ok(Value::try_list(
                (0..f.term_count()).map(|term| f.coefficient(term).mul(&Poly::monomial(f.ring(), f.exponents(term)))),
            )?)
        },
    },
    Builtin {
        name: "variables",
        positional: &["f"],
        named: &[],
        summary: "The variables that occur in a polynomial or a list of them, in the ring's order.",
        example: ("variables(z^2 + x)", "[x, z]"),
        run: |call| {
            let polys = if call.positional[0].value.len().is_some() { call.polys(0)? } else { vec![call.poly(0)?] };
            Ok(Value::list(
                Poly::variables_of(&polys).into_iter().map(|variable| Poly::variable_power(&call.ring, variable, 1)),
            ))
        },
    },
    Builtin {
        name: "random_poly",
        positional: &["degree"],
        named: &[
            Named {
                name: "bits",
                default: "8",
                summary: "Coefficients are below `2^bits` in absolute value.",
                choices: &[],
            },
            Named { name: "seed", default: "1", summary: "Another seed gives another polynomial.", choices: &[] },
        ],
        summary: "A polynomial with every monomial up to this total degree, in all the ring's variables. It is the same \
                  on every machine and in every release.",
        example: ("random_poly(1, bits: 4, seed: 7)", "-3*x - 4*y + 4*z - 10"),
        run: |call| {
            let named =
                |name, range, default| call.named(name).map_or(Ok(default), |given| given.integer_in(range, name));
            let degree = call.positional[0].integer_in(0..=i64::MAX, "the degree")?;
            let (bits, seed) = (named("bits", 1..=i64::MAX, 8)?, named("seed", i64::MIN..=i64::MAX, 1)?);
            Ok(random_poly(&call.ring, degree as u64, bits as u64, seed as u64)?.into())
        },
    },
];

/// The first argument, and the variable at a position.
fn subject(call: &mut Call, position: usize) -> Fallible<(Poly, usize)> {
    let f = call.poly(0)?;
    call.presumed_variable(position, &f).map(|variable| (f, variable))
}

fn with_content(call: &mut Call) -> Fallible<(Poly, Poly)> {
    let (f, variable) = subject(call, 1)?;
    let parts = f.split(variable);
    Ok((f, gcd::content(&call.ring, parts.iter().map(|part| &part.1))?))
}

fn subs(call: &mut Call) -> Fallible<Value> {
    let mut values = Vec::new();
    for (name, label, given) in &call.named {
        let variable = if call.ring.has_parameters() { call.ring.spelling() } else { &call.ring }
            .variable_named(name)
            .ok_or_else(|| {
                let message = format!("`{name}` is no variable of {}", print::ring(&call.scope.ring));
                Failure::bad_argument(message).at(Place::Node(*label))
            })?;
        given.blame(call.scope.check_substitute(&given.value))?;
        values.push((variable, given.value.clone()));
    }
    call.scope.substitute(&call.positional[0].value, &values)
}
