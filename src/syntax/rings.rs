//! The ring line.

use super::lower::Lowering;
use super::statement::distinct_labels;
use super::{Argument, Expression, Kind, RingDomain};
use crate::diagnostic::{Code, Diagnostic, NodeId, Place};

pub const MAX_VARIABLES: usize = 1_000;

/// The names that a ring line gives a meaning.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Declared {
    /// The variables that are written out, and then the parameters or the generator.
    pub names: Vec<String>,
    /// The `a` of `a[0..9]`.
    pub families: Vec<String>,
}

impl Declared {
    /// The bounds of a family may be computed, so every name of its form counts.
    pub fn contains(&self, name: &str) -> bool {
        let is_index =
            |index: &str| index.starts_with('_') && index.split('_').skip(1).all(|part| part.parse::<u32>().is_ok());
        self.names.iter().any(|own| own == name)
            || self.families.iter().any(|stem| name.strip_prefix(stem.as_str()).is_some_and(is_index))
    }
}

fn malformed(node: NodeId, message: &str) -> Diagnostic {
    Diagnostic::new(Code::Syntax, Place::Node(node), message)
}

pub(super) fn ring(lowering: &mut Lowering, value: NodeId) -> Result<Kind, Diagnostic> {
    let expected = "expected a ring with its variables, such as `ZZ[x]`, `QQ[x, y]` or `GF(7)[x]`";
    let (coefficients, variables) = match lowering.nodes[value as usize].clone() {
        Expression::Index { list, indices } => (list, indices.to_vec()),
        Expression::Call { .. } => (value, Vec::new()),
        _ => return Err(malformed(value, expected)),
    };
    let (mut name, mut brackets) = (coefficients, Vec::new());
    while let Expression::Call { function, arguments } = &lowering.nodes[name as usize] {
        brackets.insert(0, arguments.to_vec());
        name = *function;
    }
    let modulus = |arguments: &[Argument], example: &str| match arguments {
        [Argument { label: None, value }] => Ok(*value),
        _ => Err(malformed(coefficients, &format!("expected one {example}"))),
    };
    let (domain, generators) = match (lowering.make_label(name).map(str::to_uppercase).as_deref(), &brackets[..]) {
        (Some("ZZ" | "Z" | "ℤ"), []) => (RingDomain::Integers, &[][..]),
        (Some("QQ" | "Q" | "ℚ"), rest @ ([] | [_])) => (RingDomain::Rationals, rest),
        (Some("GF"), [p, rest @ ..]) => {
            (RingDomain::PrimeField { modulus: modulus(p, "prime in the brackets, as in `GF(7)`")? }, rest)
        }
        (Some("ZMOD"), [n]) => {
            (RingDomain::Residues { modulus: modulus(n, "integer in the brackets, as in `Zmod(15)`")? }, &[][..])
        }
        _ => {
            return Err(malformed(
                coefficients,
                "expected `ZZ`, `QQ`, `GF(p)`, `Zmod(n)` or `QQ(a)` for the coefficients",
            ));
        }
    };
    let (generators, relation) = match generators.first().map(Vec::as_slice) {
        None => (Vec::new(), None),
        Some(&[Argument { label: Some(label), value }]) => (vec![label], Some(value)),
        Some(all) if !all.is_empty() && all.iter().all(|argument| argument.label.is_none()) => {
            (all.iter().map(|argument| argument.value).collect(), None)
        }
        _ => {
            return Err(malformed(
                coefficients,
                "expected parameters as in `QQ(a, b)`, or one generator as in `QQ(i: i^2 + 1)`",
            ));
        }
    };
    if variables.is_empty() && (generators.is_empty() || relation.is_some()) {
        return Err(malformed(value, expected));
    }
    if variables.len() + generators.len() > MAX_VARIABLES {
        return Err(too_many_variables());
    }
    let (mut plain, mut declared) = (Vec::new(), Declared::default());
    for &entry in variables.iter().chain(&generators) {
        match lowering.nodes[entry as usize] {
            Expression::Index { list, .. } if matches!(lowering.nodes[list as usize], Expression::Name(_)) => {
                declared.families.extend(lowering.make_label(list).map(str::to_owned))
            }
            Expression::Label(name) => {
                (lowering.nodes[entry as usize], ()) = (Expression::Name(name), plain.push(entry))
            }
            _ => plain.push(entry),
        }
    }
    for label in distinct_labels(lowering, &plain, "variable")? {
        if let Expression::Label(name) = lowering.nodes[label as usize] {
            declared.names.push(lowering.names[name as usize].clone());
        }
    }
    lowering.declared = declared;
    Ok(Kind::Ring { domain, name, variables, generators, relation })
}

pub fn too_many_variables() -> Diagnostic {
    Diagnostic::new(Code::Limit, Place::Value, format!("a ring has at most {MAX_VARIABLES} variables"))
}
