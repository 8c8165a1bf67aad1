use super::{Builtin, Named};
use crate::algebra::Univariate;
use crate::algebra::limits::check_matrix_order;
use crate::algebra::matrix::{self, Form, Triangular};
use crate::algebra::prs::{Method, Sequence};
use crate::eval::call::Call;
use crate::eval::{Failure, Fallible, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "sylvester",
        positional: &["f", "g", "[v]"],
        named: &[Named {
            name: "form",
            default: "bruno",
            summary: "The arrangement of the rows.",
            choices: &[
                ("bruno", "`deg(g)` shifted rows of `f`, then `deg(f)` of `g`. Its determinant is the resultant."),
                ("trudi", "The same, with the rows of `g` in reverse order."),
                ("1853", "Rows of `f` and `g` in turn, both padded to the higher degree n. Its order is 2n."),
            ],
        }],
        summary: "Sylvester's matrix of two nonzero polynomials.",
        example: ("sylvester(x^2 - 2, 3x + 1)", "[[1, 0, -2], [3, 1, 0], [0, 3, 1]]"),
        run: |call| {
            let form = match call.choice("form") {
                "trudi" => Form::Trudi,
                "1853" => Form::Of1853,
                _ => Form::Bruno,
            };
            let (f, g) = nonzero_pair(call, form)?;
            Ok(Value::matrix(matrix::sylvester(&f, &g, form)?))
        },
    },
    Builtin {
        name: "bezout",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "Bézout's symmetric matrix, whose order is the higher degree. Entry `[i + 1][j + 1]` is the coefficient \
                  of `x^i*y^j` in `(f(x)*g(y) - f(y)*g(x))/(x - y)`.",
        example: ("bezout(x^2 - 2, 3x + 1)", "[[6, 1], [1, 3]]"),
        run: |call| call.pair(2).and_then(|(f, g)| Ok(Value::matrix(matrix::bezout(&f, &g)?))),
    },
    Builtin {
        name: "triangularize",
        positional: &["A"],
        named: &[],
        summary: "The upper triangular form by Dodgson's fraction-free method. The first row with a nonzero entry bubbles \
                  up to be the pivot. For Sylvester's 1853 matrix, the hover marks the rows that are members of the sequence.",
        example: ("triangularize([[0, 1, 2], [3, 4, 5], [6, 7, 9]])", "[[3, 4, 5], [0, 3, 6], [0, 0, 3]]"),
        run: |call| Ok(Value::structure(Triangular::new(&call.ring, call.rows(0)?)?)),
    },
    Builtin {
        name: "van_vleck",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "The polynomial of higher degree, and then the members that the leading minors of the 1853 matrix give, \
                  with the signs of Sturm's sequence. The sequence must be normal.",
        example: ("van_vleck(x^3 - 7x + 7, 3x^2 - 7)", "[x^3 - 7*x + 7, 3*x^2 - 7, 42*x - 63, 49]"),
        run: van_vleck,
    },
];

/// The two polynomials of a Sylvester matrix, once its order is known to be within the limit.
fn nonzero_pair(call: &mut Call, form: Form) -> Fallible<(Univariate, Univariate)> {
    let variable = call.variable(2)?;
    let degrees = [call.poly(0)?.degree(variable), call.poly(1)?.degree(variable)];
    if let Some(zero) = degrees.iter().position(|&degree| degree < 0) {
        return Err(call.positional[zero].reject("the zero polynomial has no degree, and so no Sylvester matrix"));
    }
    check_matrix_order(form.order(degrees[0], degrees[1]))?;
    call.pair(2)
}

fn van_vleck(call: &mut Call) -> Fallible<Value> {
    let (f, g) = nonzero_pair(call, Form::Of1853)?;
    let sequence = Sequence::new(f, g, Method::Subresultant)?;
    if let Some(index) = (1..sequence.len()).find(|&index| sequence.degree(index - 1) - sequence.degree(index) > 1) {
        return Err(Failure::bad_argument(format!(
            "`van_vleck` needs a normal sequence, and this one is abnormal: the degree falls from {} to {} at member {}; \
             `prs(…, method: matrix)` handles that",
            sequence.degree(index - 1),
            sequence.degree(index),
            index + 1
        )));
    }
    let [f, g] = sequence.inputs();
    let minors = Triangular::new(&call.ring, matrix::sylvester(f, g, Form::Of1853)?)?.leading_minors(f)?;
    Ok(Value::list([f].into_iter().chain(&minors).map(Univariate::to_poly)))
}
