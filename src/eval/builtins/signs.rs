use super::Builtin;
use crate::algebra::algebraic::Real;
use crate::algebra::hurwitz::Routh;
use crate::algebra::{Poly, Univariate, signs};
use crate::eval::call::Call;
use crate::eval::structures::{Minors, RootCounts, Signs};
use crate::eval::{Fallible, Value};
use crate::print;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "count_roots_by",
        positional: &["f", "a"],
        named: &[],
        summary: "`[points, counts]`: the number of distinct real roots of `f` in the main variable, for each value of its one \
                  parameter `a`. The counts hold left of the first point, at it, between it and the next, and so on. Only points \
                  at which the count changes are listed. Where `f` vanishes identically it is -1.",
        example: ("count_roots_by(x^3 - 3x + y, y)", "[[-2, 2], [1, 2, 3, 2, 1]]"),
        run: count_roots_by,
    },
    Builtin {
        name: "sign_table",
        positional: &["F"],
        named: &[],
        summary: "`[points, signs]` for polynomials in one variable: all their real roots, and each polynomial's signs in the \
                  pattern of `count_roots_by`.",
        example: ("sign_table([x^2 - 1, x])", "[[-1, 0, 1], [[1, 0, -1, -1, -1, 0, 1], [-1, -1, -1, 0, 1, 1, 1]]]"),
        run: sign_table,
    },
    Builtin {
        name: "hurwitz",
        positional: &["f", "[v]"],
        named: &[],
        summary: "The leading minors of Hurwitz's matrix. With a positive leading coefficient, all are positive exactly if all roots \
                  have a negative real part. The hint says where that holds, and the hover is Routh's table.",
        example: ("hurwitz(x^3 + 3x^2 + 2x + y)", "[3, -y + 6, -y^2 + 6*y]"),
        run: hurwitz,
    },
];

fn points(call: &Call, points: &[Real]) -> Value {
    Value::list(points.iter().map(|point| call.scope.number(point.clone())))
}

fn names(call: &Call, variables: &[usize]) -> String {
    print::joined(variables.iter().map(|&variable| &call.ring.names()[variable]), ", ")
}

fn count_roots_by(call: &mut Call) -> Fallible<Value> {
    call.require_real("real roots")?;
    let (f, parameter) = (call.poly(0)?, call.variable(1)?);
    let mut others = f.variables();
    others.retain(|&variable| variable != parameter);
    let main = match others[..] {
        [main] => main,
        [] if parameter > 0 => 0,
        [] => {
            return Err(
                call.positional[1].reject("expected a parameter, and this is the variable in which roots are counted")
            );
        }
        _ => {
            let message = format!(
                "expected one variable beside the parameter, and found {}; give values to the others",
                names(call, &others)
            );
            return Err(call.positional[0].reject(message));
        }
    };
    let pieces = signs::count_roots_by(&f, main, parameter)?;
    call.answer(
        [points(call, &pieces.points), Value::counts(pieces.values.iter().copied())],
        RootCounts { main, parameter, pieces },
    )
}

fn sign_table(call: &mut Call) -> Fallible<Value> {
    call.require_real("signs")?;
    let polys = if call.positional[0].value.len().is_some() { call.polys(0)? } else { vec![call.poly(0)?] };
    let variables = Poly::variables_of(&polys);
    if variables.len() > 1 {
        return Err(call.positional[0]
            .reject(format!("expected polynomials in one variable, and found {}", names(call, &variables))));
    }
    let variable = variables.first().copied().unwrap_or(0);
    let pieces = signs::sign_table(&polys, variable)?;
    let rows = (0..polys.len()).map(|row| Value::counts(pieces.values.iter().map(|signs| signs[row] as i32)));
    call.answer([points(call, &pieces.points), Value::list(rows)], Signs { polys, variable, pieces })
}

fn hurwitz(call: &mut Call) -> Fallible<Value> {
    let f = call.nonzero_poly(0)?;
    let variable = call.main_variable(1, [&f])?;
    let (routh, mut parameters) = (Routh::new(&Univariate::new(&f, variable)?)?, f.variables());
    parameters.retain(|&other| other != variable);
    let parameter = parameters.first().copied();
    let stability =
        (call.ring.is_real() && parameters.len() <= 1).then(|| routh.stability(parameter.unwrap_or(variable)));
    let stability = stability.transpose()?.map(|pieces| (parameter, pieces));
    call.answer(routh.minors.clone(), Minors { routh, stability })
}
