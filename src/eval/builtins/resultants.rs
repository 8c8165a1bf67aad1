use super::Builtin;
use crate::algebra::resultant;
use crate::eval::Value;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "resultant",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "The determinant of Sylvester's matrix with the rows of `f` first, for either order of degrees. It is 0 \
                  if `f` or `g` is 0.",
        example: ("resultant(x^2 + y^2 - 1, x - y)", "2*y^2 - 1"),
        run: |call| {
            let (f, g) = (call.poly(0)?, call.poly(1)?);
            Ok(resultant::resultant(&f, &g, call.main_variable(2, [&f, &g])?)?.into())
        },
    },
    Builtin {
        name: "discriminant",
        positional: &["f", "[v]"],
        named: &[],
        summary: "The discriminant, which vanishes exactly when `f` has a repeated root. It is 0 for a constant.",
        example: ("discriminant(x^3 + y*x + z)", "-4*y^3 - 27*z^2"),
        run: |call| {
            let f = call.poly(0)?;
            Ok(resultant::discriminant(&f, call.main_variable(1, [&f])?)?.into())
        },
    },
    Builtin {
        name: "subresultant",
        positional: &["f", "g", "j", "[v]"],
        named: &[],
        summary: "The subresultant of index `j`, as its determinant defines it, for `j` below both degrees.",
        example: ("subresultant(x^3 - 7x + 7, 3x^2 - 7, 1)", "-42*x + 63"),
        run: |call| {
            let (f, g) = call.pair(3)?;
            let j = call.positional[2].integer_in(0..=f.degree().min(g.degree()) - 1, "the index j")?;
            Ok(resultant::subresultant(f, g, j)?.into())
        },
    },
    Builtin {
        name: "subresultants",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "All subresultants, from index 0 to one below the lower degree, zeros included.",
        example: ("subresultants(x^3 - 7x + 7, 3x^2 - 7)", "[-49, -42*x + 63]"),
        run: |call| call.pair(2).and_then(|(f, g)| Ok(Value::list(resultant::subresultants(f, g)?))),
    },
    Builtin {
        name: "psc",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "The principal subresultant coefficients: that of `v^j` in the subresultant of index `j`, from 0 on.",
        example: ("psc(x^3 - 7x + 7, 3x^2 - 7)", "[-49, -42]"),
        run: |call| call.pair(2).and_then(|(f, g)| Ok(Value::list(resultant::principal_coefficients(f, g)?))),
    },
];
