use super::Builtin;
use crate::algebra::squarefree::squarefree;
use crate::algebra::xgcd::xgcd;
use crate::algebra::{Error, Poly, Result, gcd};
use crate::eval::call::Call;
use crate::eval::{Failure, Fallible, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "prem",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "The pseudo-remainder: the remainder of `lc(g)^(deg(f) - deg(g) + 1) * f` by `g`, always with that full \
                  multiplier. It is `f` when `f` has the lower degree.",
        example: ("prem(x^3 - 7x + 7, 3x^2 - 7)", "-42*x + 63"),
        run: |call| divided(call, Poly::pseudo_remainder),
    },
    Builtin {
        name: "pquo",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "The quotient that goes with `prem`. It is 0 when `f` has the lower degree.",
        example: ("pquo(x^3 - 7x + 7, 3x^2 - 7)", "3*x"),
        run: |call| divided(call, |f, g, variable| Ok(f.pseudo_divide(g, variable)?.0)),
    },
    Builtin {
        name: "quo",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "The quotient of the division with remainder. It fails with `inexact-division` if it leaves the ring.",
        example: ("quo(x^3 + 2, x - 1)", "x^2 + x + 1"),
        run: |call| divided(call, Poly::quotient),
    },
    Builtin {
        name: "rem",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "The remainder that goes with `quo`.",
        example: ("rem(x^3 + 2, x - 1)", "3"),
        run: |call| divided(call, Poly::remainder),
    },
    Builtin {
        name: "divides",
        positional: &["g", "f"],
        named: &[],
        summary: "Whether `f` is a multiple of `g` in the ring.",
        example: ("divides(x + y, x^2 - y^2)", "true"),
        run: |call| {
            let (g, f) = (call.poly(0)?, call.poly(1)?);
            Ok(if g.is_zero() { f.is_zero() } else { f.div_exact(&g)?.is_some() }.into())
        },
    },
    Builtin {
        name: "gcd",
        positional: &["f", "…"],
        named: &[],
        summary: "The normalised greatest common divisor of polynomials, or of a list of them. Over ZZ the integer \
                  content counts.",
        example: ("gcd(6x^2 - 6, 4x + 4)", "2*x + 2"),
        run: |call| Ok(gcd::gcd_of_all(&call.ring, &spread(call)?)?.into()),
    },
    Builtin {
        name: "lcm",
        positional: &["f", "…"],
        named: &[],
        summary: "The normalised least common multiple of polynomials, or of a list of them.",
        example: ("lcm(x^2 - 1, 2x + 2)", "2*x^2 - 2"),
        run: |call| Ok(spread(call)?.iter().try_fold(Poly::one(&call.ring), |lcm, poly| gcd::lcm(&lcm, poly))?.into()),
    },
    Builtin {
        name: "xgcd",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "`[h, a, b]` with `a*f + b*g == h`, `a` and `b` of least degree and `h` normalised. Where the \
                  coefficients are no field, `h` is the least multiple of the gcd that leaves `a` and `b` without \
                  denominators.",
        example: ("xgcd(x^2 + 1, x - 1)", "[2, 1, -x - 1]"),
        run: |call| {
            let (f, g) = (call.poly(0)?, call.poly(1)?);
            Ok(Value::list(xgcd(&f, &g, call.main_variable(2, [&f, &g])?)?))
        },
    },
    Builtin {
        name: "squarefree",
        positional: &["f"],
        named: &[],
        summary: "`[c, [[f1, e1], …]]` with `f == c * f1^e1 * …`: a number, and coprime squarefree factors, normalised \
                  and primitive, by rising exponent.",
        example: ("squarefree(-2(x - 1)^3 (x^2 + 1))", "[-2, [[x^2 + 1, 1], [x - 1, 3]]]"),
        run: |call| {
            let (number, factors) = squarefree(&call.poly(0)?)?;
            let factors =
                factors.into_iter().map(|(factor, exponent)| Value::list([factor.into(), Value::count(exponent)]));
            Ok(Value::list([number.into(), Value::list(factors)]))
        },
    },
    super::factors::FACTOR,
];

fn divided(call: &mut Call, divide: fn(&Poly, &Poly, usize) -> Result<Poly>) -> Fallible<Value> {
    let (f, g) = (call.poly(0)?, call.poly(1)?);
    let variable = call.main_variable(2, [&f, &g])?;
    if g.is_zero() {
        return call.positional[1].blame(Err(Error::DivisionByZero.into()));
    }
    let are_numbers = f.is_number() && g.is_number();
    divide(&f, &g, variable).map(Value::from).map_err(|error| match error {
        Error::Inexact(_) if are_numbers => Failure::from(error).amend(|mut diagnostic| {
            diagnostic.message += "; numbers are divided as constant polynomials, which leave no remainder";
            diagnostic
        }),
        _ => error.into(),
    })
}

/// The arguments, with each list replaced by its entries.
fn spread(call: &Call) -> Fallible<Vec<Poly>> {
    let mut polys = Vec::new();
    for (position, given) in call.positional.iter().enumerate() {
        match given.value.len() {
            Some(_) => polys.extend(call.polys(position)?),
            None => polys.push(call.poly(position)?),
        }
    }
    Ok(polys)
}
