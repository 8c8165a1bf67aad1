use super::Builtin;
use crate::algebra::{Poly, limits, matrix};
use crate::eval::call::Call;
use crate::eval::{Failure, Fallible, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "len",
        positional: &["list"],
        named: &[],
        summary: "The number of entries of a list, members of a sequence or rows of a matrix.",
        example: ("len(prs(x^3 - 7x + 7, 3x^2 - 7))", "4"),
        run: |call| {
            let list = &call.positional[0];
            list.value.check_size()?;
            list.value
                .len()
                .map(Value::count)
                .ok_or_else(|| list.reject(format!("expected a list, found {}", list.value.noun())))
        },
    },
    Builtin {
        name: "dot",
        positional: &["u", "w"],
        named: &[],
        summary: "The sum of the products of corresponding entries of two lists.",
        example: ("dot([x, 1], [x, -1])", "x^2 - 1"),
        run: |call| {
            let (u, w) = (call.polys(0)?, call.polys(1)?);
            if u.len() != w.len() {
                return Err(Failure::bad_argument(format!(
                    "the lists have different lengths, {} and {}",
                    u.len(),
                    w.len()
                )));
            }
            Ok(Poly::dot(&call.ring, u.iter().zip(&w))?.into())
        },
    },
    Builtin {
        name: "transpose",
        positional: &["A"],
        named: &[],
        summary: "The matrix with rows and columns exchanged.",
        example: ("transpose([[1, x], [0, y]])", "[[1, 0], [x, y]]"),
        run: |call| {
            call.rows(0)?;
            let rows = call.scope.items(&call.positional[0].value)?;
            let rows = rows.iter().map(|row| call.scope.items(row)).collect::<Fallible<Vec<_>>>()?;
            Ok(Value::list(matrix::transpose(&rows).into_iter().map(Value::list)))
        },
    },
    Builtin {
        name: "det",
        positional: &["A"],
        named: &[],
        summary: "The determinant of a square matrix.",
        example: ("det([[x, 1], [y, x]])", "x^2 - y"),
        run: det,
    },
    Builtin {
        name: "identity",
        positional: &["n"],
        named: &[],
        summary: "The identity matrix of order `n`.",
        example: ("identity(2)", "[[1, 0], [0, 1]]"),
        run: |call| {
            let order = call.positional[0].integer_in(0..=i64::MAX, "the order")? as usize;
            limits::check_matrix_order(order)?;
            let [zero, one] = [0, 1].map(|entry| call.scope.literal(entry.into()));
            Ok(Value::list(
                (0..order).map(|i| Value::list((0..order).map(|j| if i == j { one.clone() } else { zero.clone() }))),
            ))
        },
    },
    Builtin {
        name: "rank",
        positional: &["A"],
        named: &[],
        summary: "The rank of a matrix, over the field of fractions of its entries.",
        example: ("rank([[x, 1], [x^2, x]])", "1"),
        run: |call| Ok(Value::count(matrix::rank(&call.ring, call.rows(0)?)?)),
    },
    Builtin {
        name: "inverse",
        positional: &["A"],
        named: &[],
        summary: "The inverse of a square matrix, which is also `A^-1`. It fails with `inexact-division` if it is not in the ring.",
        example: ("inverse([[1, x], [0, 2]])", "[[1, -1/2*x], [0, 1/2]]"),
        run: |call| square(call, "an inverse").and_then(|_| call.scope.inverse(&call.positional[0].value)),
    },
    Builtin {
        name: "charpoly",
        positional: &["A", "[v]"],
        named: &[],
        summary: "The characteristic polynomial `det(v*identity(n) - A)` of a square matrix that is free of `v`.",
        example: ("charpoly([[1, 2], [3, 4]])", "x^2 - 5*x - 2"),
        run: |call| {
            let (mut rows, variable) = (square(call, "a characteristic polynomial")?, call.variable(1)?);
            if rows.iter().flatten().any(|entry| entry.degree(variable) > 0) {
                let name = &call.ring.names()[variable];
                return Err(call.positional[0]
                    .reject(format!("the matrix involves {name}; give another variable as the last argument")));
            }
            for (index, row) in rows.iter_mut().enumerate() {
                row.iter_mut().for_each(|entry| *entry = -&*entry);
                row[index] = &row[index] + &Poly::variable_power(&call.ring, variable, 1);
            }
            Ok(matrix::determinant(&call.ring, rows)?.into())
        },
    },
    Builtin {
        name: "jacobian",
        positional: &["F", "variables"],
        named: &[],
        summary: "The matrix with a row of derivatives for each polynomial.",
        example: ("jacobian([x^2*y, x + y], [x, y])", "[[2*x*y, x^2], [1, 1]]"),
        run: |call| {
            let symbols = call
                .scope
                .items(&call.positional[1].value)
                .ok()
                .and_then(|items| items.iter().map(|item| call.symbol(item)).collect());
            let symbols: Vec<usize> = symbols.map_or_else(|| call.variables(1), Ok)?;
            Ok(Value::matrix(
                call.polys(0)?.iter().map(|f| symbols.iter().map(|&symbol| f.derivative(symbol)).collect()),
            ))
        },
    },
];

fn det(call: &mut Call) -> Fallible<Value> {
    call.positional[0].value.check_size()?;
    limits::check_matrix_order(call.positional[0].value.len().unwrap_or(0))?;
    if let Some(numbers) = call.positional[0].value.numbers().filter(|rows| rows.len() == rows[0].len()) {
        return Ok(matrix::numbers::determinant(&call.ring, &numbers)?.into());
    }
    Ok(matrix::determinant(&call.ring, square(call, "a determinant")?)?.into())
}

fn square(call: &Call, purpose: &str) -> Fallible<matrix::Rows> {
    let rows = call.rows(0)?;
    match rows.first().filter(|row| row.len() != rows.len()) {
        Some(row) => Err(call.positional[0].reject(format!(
            "{purpose} needs a square matrix, and this one is {}×{}",
            rows.len(),
            row.len()
        ))),
        None => Ok(rows),
    }
}
