use super::Builtin;
use crate::algebra::Poly;
use crate::algebra::solving::{self, Infinite, Points};
use crate::diagnostic::Place;
use crate::eval::call::Call;
use crate::eval::{Fallible, Value};
use crate::print;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "solve",
        positional: &["F", "[variables]"],
        named: &[],
        summary: "The real solutions of a system with finitely many complex ones, as points, ascending. Over any other field than QQ, \
                  the solutions in that field. An entry is a polynomial, or is written `a == b`. The variables are those that occur, \
                  in the ring's order, unless they are given.",
        example: ("solve([x^2 + y^2 == 25, x - y == 1])", "[[-3, -4], [4, 3]]"),
        run: solve,
    },
    Builtin {
        name: "dimension",
        positional: &["F"],
        named: &[],
        summary: "The dimension of the complex solutions, in all the ring's variables. It is -1 if there are none.",
        example: ("dimension([x*y, x*z])", "2"),
        run: |call| {
            let equations = equations(call)?;
            Ok(Value::count(solving::dimension(&call.ring, &equations)?))
        },
    },
];

/// The first argument as polynomials that are to vanish. The call's ring is widened if a side holds a fraction.
pub(super) fn equations(call: &mut Call) -> Fallible<Vec<Poly>> {
    let given = call.positional[0].clone();
    let items = if given.value.len().is_some() {
        given.blame(call.scope.items(&given.value))?
    } else {
        vec![given.value.clone()]
    };
    let side = |item: Value| match item {
        Value::Equation(difference) => Value::Poly(difference),
        Value::Boolean(truth) => Value::count(u32::from(!truth)),
        other => other,
    };
    let items: Vec<Value> = items.into_iter().map(side).collect();
    call.ring = call.scope.common_ring(&items);
    let poly = |(index, item)| {
        call.scope.poly(item, &call.ring).map_err(|failure| failure.at(Place::Entry(given.node, index)))
    };
    items.iter().enumerate().map(poly).collect()
}

fn solve(call: &mut Call) -> Fallible<Value> {
    let equations = equations(call)?;
    let names =
        |variables: &[usize]| print::joined(variables.iter().map(|&variable| &call.ring.names()[variable]), ", ");
    let occurring = Poly::variables_of(&equations);
    let variables = match call.positional.get(1) {
        None if occurring.is_empty() => vec![0],
        None => occurring,
        Some(given) => {
            let variables = call.variables(1)?;
            let others: Vec<usize> = occurring.into_iter().filter(|variable| !variables.contains(variable)).collect();
            if variables.is_empty() {
                return Err(given.reject("expected at least one variable"));
            }
            if !others.is_empty() {
                return Err(given.reject(format!(
                    "the system also has {0}; list all its variables, or solve over the parameters in `ring QQ({0})[{1}]`",
                    names(&others),
                    names(&variables)
                )));
            }
            variables
        }
    };
    let solutions = solving::solve(&call.ring, &equations, &variables)?.map_err(|Infinite { free }| {
        call.positional[0].reject(format!(
            "there are infinitely many solutions: they have dimension {}, and {} can be chosen freely; \
             add equations, or see `groebner` and `saturate`",
            free.len(),
            names(&free)
        ))
    })?;
    let points: Vec<Value> = match &solutions.points {
        Points::Real(points) => {
            points.iter().map(|point| Value::list(point.iter().map(|real| call.scope.number(real.clone())))).collect()
        }
        Points::InField(points) => points.iter().map(|point| Value::list(point.iter().cloned())).collect(),
    };
    call.answer(points, solutions)
}
