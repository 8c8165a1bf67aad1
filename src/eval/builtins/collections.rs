use super::Builtin;
use crate::algebra::{Int, Poly, budget};
use crate::eval::call::Call;
use crate::eval::{Failure, Fallible, Value};
use crate::syntax::Operator;
use std::cmp::Ordering;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "sum",
        positional: &["list"],
        named: &[],
        summary: "The sum of a list's entries; 0 if it is empty.",
        example: ("sum(x^k for k in 0..3)", "x^3 + x^2 + x + 1"),
        run: sum,
    },
    Builtin {
        name: "product",
        positional: &["list"],
        named: &[],
        summary: "The product of a list's entries, in their order; 1 if it is empty.",
        example: ("product(x - k for k in 1..3)", "x^3 - 6*x^2 + 11*x - 6"),
        run: |call| by_halves(call, Operator::Times, &items(call, 0)?),
    },
    Builtin {
        name: "min",
        positional: &["list", "…"],
        named: &[],
        summary: "The least entry of a list, or the least of several values, in the order of `sort`.",
        example: ("min([3/2, sqrt(2)])", "root(x^2 - 2, 2)"),
        run: |call| extreme(call, Ordering::Less),
    },
    Builtin {
        name: "max",
        positional: &["list", "…"],
        named: &[],
        summary: "The greatest, likewise.",
        example: ("max(deg(x^n + x^2) for n in 1..3)", "3"),
        run: |call| extreme(call, Ordering::Greater),
    },
    Builtin {
        name: "sort",
        positional: &["list"],
        named: &[],
        summary: "The entries, ascending. Numbers go by size and come first, polynomials go as in `factor`, and lists by their entries.",
        example: ("sort([x, 3, -1/2])", "[-1/2, 3, x]"),
        run: |call| {
            let (mut items, mut failure) = (items(call, 0)?, None);
            items.iter().try_for_each(|item| order(call, item, &items[0]).map(drop))?;
            items = merge_sort(items, &mut |a, b| {
                order(call, a, b).unwrap_or_else(|error| (failure = Some(error), Ordering::Equal).1)
            });
            failure.map_or(Ok(Value::list(items)), Err)
        },
    },
    Builtin {
        name: "reverse",
        positional: &["list"],
        named: &[],
        summary: "The entries from the last to the first.",
        example: ("reverse(1..3)", "[3, 2, 1]"),
        run: |call| Ok(Value::list(items(call, 0)?.into_iter().rev())),
    },
    Builtin {
        name: "concat",
        positional: &["list", "…"],
        named: &[],
        summary: "Several lists, one after another. A single list of lists is joined likewise.",
        example: ("concat([x], [y, 1])", "[x, y, 1]"),
        run: |call| {
            let mut lists =
                (0..call.positional.len()).map(|position| items(call, position)).collect::<Fallible<Vec<_>>>()?;
            if let [only] = &lists[..]
                && only.iter().all(|item| item.len().is_some())
            {
                lists = only.iter().map(|item| call.scope.items(item)).collect::<Fallible<_>>()?;
            }
            Value::check_entries(lists.iter().map(Vec::len).sum())?;
            Value::written_list(lists.into_iter().flatten().collect())
        },
    },
    Builtin {
        name: "all",
        positional: &["list"],
        named: &[],
        summary: "Whether every entry is `true`.",
        example: ("all(divides(x - 1, x^n - 1) for n in 1..9)", "true"),
        run: |call| Ok((!truths(call)?.contains(&false)).into()),
    },
    Builtin {
        name: "any",
        positional: &["list"],
        named: &[],
        summary: "Whether some entry is `true`.",
        example: ("any(n^2 == 2 for n in 1..9)", "false"),
        run: |call| Ok(truths(call)?.contains(&true).into()),
    },
];

fn items(call: &Call, position: usize) -> Fallible<Vec<Value>> {
    let given = &call.positional[position];
    budget::spend(given.value.len().unwrap_or(0))?;
    given.blame(call.scope.items(&given.value))
}

fn truths(call: &Call) -> Fallible<Vec<bool>> {
    let truth = |item: &Value| {
        item.as_truth()
            .ok_or_else(|| call.positional[0].reject(format!("expected truth values, found {}", item.noun())))
    };
    items(call, 0)?.iter().map(truth).collect()
}

fn sum(call: &mut Call) -> Fallible<Value> {
    let items = items(call, 0)?;
    if items.iter().all(|item| matches!(item, Value::Poly(poly) if poly.denominator().is_one())) && !items.is_empty() {
        return Ok(Poly::sum(&call.ring, &call.polys(0)?).into());
    }
    by_halves(call, Operator::Plus, &items)
}

/// Operands of like size make long sums and products quick.
fn by_halves(call: &Call, operator: Operator, items: &[Value]) -> Fallible<Value> {
    match items.split_at(items.len() / 2) {
        (_, []) => Ok(call.scope.literal(Int::from(i32::from(operator == Operator::Times)))),
        ([], [only]) if only.len().is_some() || only.is_irrational() => Ok(only.clone()),
        ([], [only]) => call.scope.check_substitute(only).map(|()| only.clone()),
        (left, right) => {
            call.scope.apply(operator, &by_halves(call, operator, left)?, &by_halves(call, operator, right)?)
        }
    }
}

fn order(call: &Call, a: &Value, b: &Value) -> Fallible<Ordering> {
    budget::spend(20)?;
    Ok(match (a.as_real(), b.as_real(), a.len(), b.len()) {
        (Some(a), Some(b), ..) => a.compare(&b)?,
        (.., Some(m), Some(n)) => {
            let mut orders =
                call.scope.items(a)?.into_iter().zip(call.scope.items(b)?).map(|(a, b)| order(call, &a, &b));
            orders.find(|order| !matches!(order, Ok(Ordering::Equal))).transpose()?.unwrap_or(m.cmp(&n))
        }
        (Some(_), ..) => call.scope.element(b).map(|_| Ordering::Less)?,
        (_, Some(_), ..) => call.scope.element(a).map(|_| Ordering::Greater)?,
        _ => match call.scope.elements(a, b)? {
            (a, b) if a.is_number() && b.is_number() => a.compare_numbers(&b),
            (a, b) => a.compare(&b),
        },
    })
}

/// The standard sort may panic on an order that fails halfway.
fn merge_sort(mut items: Vec<Value>, order: &mut impl FnMut(&Value, &Value) -> Ordering) -> Vec<Value> {
    if items.len() <= 1 {
        return items;
    }
    let mut right = merge_sort(items.split_off(items.len() / 2), order).into_iter().peekable();
    let mut merged = Vec::new();
    for item in merge_sort(items, order) {
        merged.extend(std::iter::from_fn(|| right.next_if(|next| order(next, &item).is_lt())));
        merged.push(item);
    }
    merged.extend(right);
    merged
}

fn extreme(call: &Call, wanted: Ordering) -> Fallible<Value> {
    let items = if call.positional.len() == 1 {
        items(call, 0)?
    } else {
        call.positional.iter().map(|given| given.value.clone()).collect()
    };
    let first =
        items.first().ok_or_else(|| Failure::bad_argument(format!("an empty list has no `{}`", call.builtin.name)))?;
    items.iter().try_fold(first, |best, item| Ok(if order(call, item, best)? == wanted { item } else { best })).cloned()
}
