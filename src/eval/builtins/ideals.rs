use super::{Builtin, Named};
use crate::algebra::Poly;
use crate::algebra::elimination::{self, Basis, Method};
use crate::algebra::groebner::{self, Order};
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::eval::call::Call;
use crate::eval::failure::over_rationals;
use crate::eval::{Fallible, Value};
use crate::print::quoted;

const ORDER: Named = Named {
    name: "order",
    default: "lex",
    summary: "The order of monomials, with the variables as the ring lists them.",
    choices: &[("lex", "Lexicographic."), ("grevlex", "By total degree, and then reverse lexicographic.")],
};

const PROOF: Named = Named {
    name: "proof",
    default: "true",
    summary: "With `false`, checks modulo random primes may stand in for a proof. The result is then marked as \
              probable, as is whatever is computed from it.",
    choices: &[],
};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "groebner",
        positional: &["F"],
        named: &[
            ORDER,
            Named {
                name: "method",
                default: "auto",
                summary: "How the basis is found. It is the same for all.",
                choices: &[
                    ("auto", "Whatever is fastest."),
                    ("buchberger", "Buchberger's algorithm with sugar and the criteria of Gebauer and Möller."),
                    ("prs", "The same, started from `F` and its `helpers`."),
                ],
            },
            PROOF,
        ],
        summary: "The reduced Gröbner basis of a list of polynomials, ascending and normalised. Over ZZ it is the basis of \
                  the ideal over QQ, with primitive elements.",
        example: ("groebner([x^2 + y^2 - 1, x - y])", "[2*y^2 - 1, x - y]"),
        run: |call| {
            let method = match call.choice("method") {
                "buchberger" => Method::Buchberger,
                "prs" => Method::Prs,
                _ => Method::Auto,
            };
            Ok(Value::structure(elimination::groebner(
                &call.ring,
                &call.polys(0)?,
                order(call),
                method,
                call.flag("proof", true)?,
            )?))
        },
    },
    Builtin {
        name: "eliminate",
        positional: &["F", "variables"],
        named: &[PROOF],
        summary: "The lexicographic basis of the polynomials in the ideal of `F` that are free of some variables; `[]` if only 0 is.",
        example: ("eliminate([y - x^2, z - x^3], [x])", "[y^3 - z^2]"),
        run: |call| {
            Ok(Value::structure(elimination::eliminate(
                &call.ring,
                &call.polys(0)?,
                &call.variables(1)?,
                call.flag("proof", true)?,
            )?))
        },
    },
    Builtin {
        name: "reduce",
        positional: &["f", "G"],
        named: &[ORDER],
        summary: "The remainder of `f` by a list of polynomials, always dividing by the first that fits. Over ZZ it is the primitive \
                  positive multiple of the remainder over QQ. A result of `groebner` brings its own order.",
        example: ("reduce(x^2*y, [x - y, 2y^2 - 1])", "y"),
        run: reduce,
    },
    Builtin {
        name: "divide",
        positional: &["f", "G"],
        named: &[ORDER],
        summary: "`[quotients, remainder]` over the field of fractions, by the first divisor that fits, with nothing rescaled. A result \
                  of `groebner` brings its own order.",
        example: ("divide(x^2*y + x*y^2 + y^2, [x*y - 1, y^2 - 1])", "[[x + y, 1], x + y + 1]"),
        run: |call| {
            let (quotients, remainder) = groebner::divide(&call.poly(0)?, &call.polys(1)?, division_order(call))?;
            Ok(Value::list([Value::list(quotients), remainder.into()]))
        },
    },
    Builtin {
        name: "lift",
        positional: &["f", "F"],
        named: &[],
        summary: "Cofactors `q` with `dot(q, F) == f`, over the field of fractions. It fails with `no-solution` if there are none.",
        example: ("lift(y^2 - z, [x - y, x^2 - z])", "[-x - y, 1]"),
        run: lift,
    },
    Builtin {
        name: "saturate",
        positional: &["F", "g"],
        named: &[ORDER],
        summary: "The basis of the polynomials that a power of `g` multiplies into the ideal of `F`. It drops the solutions' components \
                  on which `g` vanishes.",
        example: ("saturate([x^2*y, x*z^2], x)", "[z^2, y]"),
        run: |call| {
            Ok(Value::structure(elimination::saturate(&call.ring, &call.polys(0)?, &call.poly(1)?, order(call))?))
        },
    },
    Builtin {
        name: "spoly",
        positional: &["f", "g"],
        named: &[ORDER],
        summary: "The S-polynomial, which cancels the leading terms. Over a field both are made monic first; over ZZ the multipliers \
                  are the least integers that serve.",
        example: ("spoly(2x^2 + y, 3x*y - 1)", "2*x + 3*y^2"),
        run: |call| Ok(groebner::s_polynomial(&call.nonzero_poly(0)?, &call.nonzero_poly(1)?, order(call))?.into()),
    },
    Builtin {
        name: "lm",
        positional: &["f"],
        named: &[ORDER],
        summary: "The leading monomial, without its coefficient. That of 0 is 0.",
        example: ("lm(3x*y + y^5)", "x*y"),
        run: |call| {
            let f = call.poly(0)?;
            Ok(if f.is_zero() { f } else { Poly::monomial(&call.ring, order(call).leading_monomial(&f)) }.into())
        },
    },
    Builtin {
        name: "in_ideal",
        positional: &["f", "F"],
        named: &[],
        summary: "Whether `f` lies in the ideal of a list of polynomials, over QQ if the ring is over ZZ.",
        example: ("in_ideal(y^3 - z^2, [y - x^2, z - x^3])", "true"),
        run: |call| {
            let f = call.poly(0)?;
            // A basis is far cheaper to divide by than to complete again in another order.
            if let Some(basis) =
                call.positional[1].value.downcast::<Basis>().filter(|basis| call.scope.is_native(&basis.ring))
            {
                return Ok(groebner::reduce(&f, &call.polys(1)?, basis.order)?.is_zero().into());
            }
            let basis = groebner::grevlex(&call.ring.without_fractions(), &groebner::generators(&call.polys(1)?))?;
            Ok(groebner::contains(&basis, &f)?.into())
        },
    },
];

fn division_order(call: &Call) -> Order {
    let basis = call.positional[1].value.downcast::<Basis>().filter(|_| call.choice_node("order").is_none());
    basis.map_or(order(call), |basis| basis.order)
}

fn lift(call: &mut Call) -> Fallible<Value> {
    let (f, generators) = (call.poly(0)?, call.polys(1)?);
    let basis = elimination::groebner(&call.ring, &generators, Order::Grevlex, Method::Auto, true)?;
    let rest = groebner::reduce(&f.clone().over_field(), &basis.elements, Order::Grevlex)?;
    if !rest.is_zero() {
        let message =
            format!("this is no member of the ideal: its normal form by the grevlex basis is {}", quoted(&rest));
        return Err(Diagnostic::new(Code::NoSolution, Place::Node(call.positional[0].node), message).into());
    }
    Ok(Value::list(groebner::lift(&f, &generators)?))
}

fn reduce(call: &mut Call) -> Fallible<Value> {
    let remainder = groebner::reduce(&call.poly(0)?.over_field(), &call.polys(1)?, division_order(call))?;
    if call.ring.is_over_field() {
        return Ok(remainder.into());
    }
    let primitive = remainder.numerator().numeric_primitive()?;
    if !remainder.is_zero() && !remainder.numeric_content().is_one() {
        let message = format!("over ZZ the remainder is scaled to be primitive; over QQ it is {}", quoted(&remainder));
        call.note(over_rationals(Diagnostic::new(Code::RescaledRemainder, Place::Node(call.node), message)));
    }
    Ok(primitive.into())
}

fn order(call: &Call) -> Order {
    if call.choice("order") == "grevlex" { Order::Grevlex } else { Order::Lex }
}
