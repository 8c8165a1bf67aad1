use super::Builtin;
use crate::algebra::factoring;
use crate::eval::Value;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "numerator",
        positional: &["value"],
        named: &[],
        summary: "The numerator of a value that is written as one quotient in lowest terms.",
        example: ("numerator(x/2 + 1/3)", "3*x + 2"),
        run: |call| Ok(call.poly(0)?.quotient_parts()[0].clone().into()),
    },
    Builtin {
        name: "denominator",
        positional: &["value"],
        named: &[],
        summary: "Its denominator, with a positive leading coefficient, or monic over GF(p).",
        example: ("denominator(x/2 + 1/3)", "6"),
        run: |call| Ok(call.poly(0)?.quotient_parts()[1].clone().into()),
    },
    Builtin {
        name: "apart",
        positional: &["f"],
        named: &[],
        summary: "For a ring such as `QQ(s)`: the polynomial part of `f`, unless it is 0, and its partial fractions over the irreducible \
                  factors of its denominator, in the first parameter. Their sum is `f`.",
        example: ("apart(x + 1)", "[x + 1]"),
        run: |call| Ok(Value::list(factoring::apart(&call.poly(0)?)?)),
    },
];
