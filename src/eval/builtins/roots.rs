use super::{Builtin, Named};
use crate::algebra::prs::{Method, Sequence};
use crate::algebra::{Poly, Univariate, resultant, roots};
use crate::eval::arithmetic::rational;
use crate::eval::call::Call;
use crate::eval::structures::RealRoots;
use crate::eval::{Failure, Fallible, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "sturm",
        positional: &["f"],
        named: &[],
        summary: "Sturm's sequence of a polynomial in one variable: `f`, its derivative, and then each negated remainder, \
                  made primitive.",
        example: ("sturm(x^3 - 7x + 7)", "[x^3 - 7*x + 7, 3*x^2 - 7, 2*x - 3, 1]"),
        run: |call| {
            let (f, variable) = real_polynomial(call)?;
            let derivative = Univariate::new(&f.derivative(variable), variable)?;
            Ok(Value::structure(Sequence::new(Univariate::new(&f, variable)?, derivative, Method::Sturm)?))
        },
    },
    Builtin {
        name: "sturm_habicht",
        positional: &["f", "[g]", "[v]"],
        named: &[],
        summary: "The Sturm-Habicht sequence, from index n = `deg(f)` down to 0, zeros included: `f`, `g`, and then each \
                  subresultant of index j times `(-1)^((n - j)*(n - j - 1)/2)`. Unlike Sturm's, it allows parameters. `g` has a \
                  lower degree, and is the derivative unless given. A lone variable after `f` is read as `v`.",
        example: ("sturm_habicht(x^3 + y*x + z)", "[x^3 + x*y + z, 3*x^2 + y, -6*x*y - 9*z, -4*y^3 - 27*z^2]"),
        run: sturm_habicht,
    },
    Builtin {
        name: "count_roots",
        positional: &["f", "[low]", "[high]"],
        named: &[],
        summary: "The number of distinct real roots of a polynomial in one variable, in the closed interval if one is given. \
                  Its ends may be fractions in any ring.",
        example: ("count_roots(x^3 - 7x + 7, 1, 3/2)", "1"),
        run: count_roots,
    },
    Builtin {
        name: "real_roots",
        positional: &["f"],
        named: &[Named {
            name: "digits",
            default: "10",
            summary: "No interval is wider than `10^-digits`.",
            choices: &[],
        }],
        summary: "Disjoint intervals `[low, high]` with rational ends, ascending, one for each distinct real root of a \
                  polynomial in one variable.",
        example: ("real_roots(x^3 - 2x, digits: 1)", "[[-23/16, -11/8], [0, 0], [11/8, 23/16]]"),
        run: |call| {
            let digits =
                call.named("digits").map_or(Ok(10), |given| given.integer_in(0..=i64::MAX, "`digits`"))? as u64;
            let (f, variable) = nonzero_real_polynomial(call)?;
            let (poly, ring) = (f.over_field(), call.ring.over_field());
            let (intervals, values) = roots::real_roots(&poly, variable, digits, RealRoots::known_places(digits))?
                .into_iter()
                .map(|root| (root.interval.map(|(above, below)| Poly::fraction(&ring, above, &below)), root.value))
                .unzip();
            Ok(Value::structure(RealRoots { intervals, values, poly, digits }))
        },
    },
];

/// The first argument, and the one variable that occurs in it.
pub(super) fn one_variable(call: &Call) -> Fallible<(Poly, usize)> {
    let f = call.poly(0)?;
    match f.variables()[..] {
        [] => Ok((f, 0)),
        [variable] => Ok((f, variable)),
        [first, second, ..] => Err(call.positional[0].reject(format!(
            "expected a polynomial in one variable, and this one has {} and {}; `count_roots_by` and `sturm_habicht` allow parameters",
            call.ring.names()[first],
            call.ring.names()[second]
        ))),
    }
}

fn real_polynomial(call: &Call) -> Fallible<(Poly, usize)> {
    call.poly(0)?;
    call.positional[0].blame(call.require_real("real roots"))?;
    one_variable(call)
}

pub(super) fn nonzero_real_polynomial(call: &Call) -> Fallible<(Poly, usize)> {
    Some(real_polynomial(call)?)
        .filter(|(f, _)| !f.is_zero())
        .ok_or_else(|| call.positional[0].reject("every number is a root of the zero polynomial"))
}

fn count_roots(call: &mut Call) -> Fallible<Value> {
    let (f, variable) = nonzero_real_polynomial(call)?;
    let interval = match &call.positional[1..] {
        [] => None,
        [low, high] => {
            let ends = (low.blame(rational(&low.value))?, high.blame(rational(&high.value))?);
            if &ends.0.0 * &ends.1.1 > &ends.1.0 * &ends.0.1 {
                return Err(high.reject(format!(
                    "the interval is empty, since {} is below {}",
                    high.value.quoted(),
                    low.value.quoted()
                )));
            }
            Some(ends)
        }
        _ => return Err(Failure::bad_argument("an interval needs both its ends, as in `count_roots(f, 0, 1)`")),
    };
    Ok(Value::count(roots::count_roots(&f, variable, interval)?))
}

fn sturm_habicht(call: &mut Call) -> Fallible<Value> {
    let has_g = call.positional.len() == 3 || call.positional.get(1).is_some_and(|given| given.as_variable().is_none());
    let (f, g) = (call.poly(0)?, has_g.then(|| call.poly(1)).transpose()?);
    let variable = call.main_variable(1 + usize::from(has_g), [&f].into_iter().chain(&g))?;
    let g = g.unwrap_or_else(|| f.derivative(variable));
    let (n, m) = (f.degree(variable), g.degree(variable));
    match n {
        _ if has_g && m >= n => {
            Err(call.positional[1].reject(format!("`g` must have a lower degree than `f`, and they have {m} and {n}")))
        }
        ..=0 => Ok(Value::list([f])),
        _ => Ok(Value::list(resultant::sturm_habicht(Univariate::new(&f, variable)?, Univariate::new(&g, variable)?)?)),
    }
}
