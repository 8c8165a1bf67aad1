//! Numbers in another base, such as `0x11B`. Here that is 0 times an unknown name.

use crate::algebra::Int;
use crate::diagnostic::{Code, Diagnostic, NodeId, Place};
use crate::syntax::{Expression, Operator, Statement};

/// A longer one gets no decimal form in its message.
const MOST_DIGITS_CONVERTED: usize = 1024;

/// The error for an unknown name that is the rest of such a number.
pub fn other_base(statement: &Statement, name: NodeId) -> Option<Diagnostic> {
    let (prefix, digits) = statement.name_at(name).split_at_checked(1)?;
    let (base, adjective) = match prefix {
        "x" | "X" => (16, "hexadecimal"),
        "o" | "O" => (8, "octal"),
        "b" | "B" => (2, "binary"),
        _ => return None,
    };
    let digits: Vec<u32> = digits.chars().filter(|&c| c != '_').map(|c| c.to_digit(base)).collect::<Option<_>>()?;
    let zero = zero_before(statement, name).filter(|_| !digits.is_empty())?;
    let message = format!("there are no {adjective} numbers; write it in decimal digits");
    let error = Diagnostic::new(Code::UnknownName, Place::Between(zero, name), message);
    if digits.len() > MOST_DIGITS_CONVERTED {
        return Some(error);
    }
    let value = digits.iter().fold(Int::ZERO, |value, &digit| &(&value * &Int::from(base)) + &Int::from(digit));
    Some(error.with_replacement(value.to_string()))
}

/// The 0 that ends the factor before a name. Children come before their parent, so that factor is the node before.
fn zero_before(statement: &Statement, name: NodeId) -> Option<NodeId> {
    let factor = name.checked_sub(1)?;
    let goes_on = |node: &Expression| {
        matches!(node, Expression::Product(factors)
            if factors.windows(2).any(|pair| pair[0].1 == factor && pair[1].0 == Operator::Times))
    };
    let mut last = factor;
    while let Expression::Negation(inner) | Expression::Power { exponent: inner, .. } = statement.node(last) {
        last = *inner;
    }
    (*statement.node(last) == Expression::Integer(Int::ZERO) && statement.nodes.iter().any(goes_on)).then_some(last)
}
