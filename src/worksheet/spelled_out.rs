//! Whether a statement's text already is its value, so that a hint or a pin would only repeat it.

use crate::algebra::Int;
use crate::diagnostic::NodeId;
use crate::eval::Value;
use crate::syntax::{Expression, Operator, Statement};

/// True for a polynomial in expanded form, and for lists of them. No name in it is a binding.
pub fn is_spelled_out(statement: &Statement, node: NodeId, value: &Value) -> bool {
    match (statement.node(node), value, value.shown_poly()) {
        (Expression::List(nodes), Value::List(list), _) => {
            nodes.iter().zip(&list.items).all(|(&node, item)| is_spelled_out(statement, node, item))
        }
        (.., Some(poly)) if poly.ring().flat().is_some() => {
            matches!(statement.node(node), Expression::Integer(_)) && poly.ring().characteristic().is_none()
        }
        (Expression::Sum(terms), _, Some(poly)) => {
            terms.len() == poly.term_count()
                && terms.iter().all(|term| is_term(statement, term.1, poly.ring().modulus()))
        }
        (_, _, Some(poly)) => is_term(statement, node, poly.ring().modulus()),
        _ => false,
    }
}

/// A number in lowest terms, times powers of distinct variables.
fn is_term(statement: &Statement, node: NodeId, modulus: Option<&Int>) -> bool {
    let single = [(Operator::Times, node)];
    let factors = if let Expression::Product(factors) = statement.node(node) { &factors[..] } else { &single };
    let (mut numerator, mut denominator, mut variables) = (None, None, smallvec::SmallVec::<[u32; 8]>::new());
    for &(operator, factor) in factors {
        let factor = if let Expression::Negation(inner) = statement.node(factor) { *inner } else { factor };
        let base = match *statement.node(factor) {
            Expression::Power { base, exponent } if matches!(statement.node(exponent), Expression::Integer(_)) => base,
            _ => factor,
        };
        let is_first_of_its_kind = match (statement.node(base), operator) {
            (Expression::Integer(number), Operator::Times) if base == factor => numerator.replace(number).is_none(),
            (Expression::Integer(number), _) if base == factor => denominator.replace(number).is_none(),
            (Expression::Name(name), Operator::Times) if !variables.contains(name) => {
                variables.push(*name);
                true
            }
            _ => false,
        };
        if !is_first_of_its_kind {
            return false;
        }
    }
    let numerator = numerator.unwrap_or(&Int::ONE);
    match (modulus, denominator) {
        (Some(p), _) => denominator.is_none() && numerator + numerator <= *p,
        (None, Some(denominator)) => numerator.gcd(denominator).is_one(),
        (None, None) => true,
    }
}
