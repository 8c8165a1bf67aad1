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
];

fn det(call: &mut Call) -> Fallible<Value> {
    call.positional[0].value.check_size()?;
    limits::check_matrix_order(call.positional[0].value.len().unwrap_or(0))?;
    if let Some(numbers) = call.positional[0].value.numbers().filter(|rows| rows.len() == rows[0].len()) {
        return Ok(matrix::numbers::determinant(&call.ring, &numbers)?.into());
    }
    let rows = call.rows(0)?;
    if let Some(row) = rows.first().filter(|row| row.len() != rows.len()) {
        let message = format!("a determinant needs a square matrix, and this one is {}×{}", rows.len(), row.len());
        return Err(call.positional[0].reject(message));
    }
    Ok(matrix::determinant(&call.ring, rows)?.into())
}
