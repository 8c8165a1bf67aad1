//! What each kind of statement does with its expression.

use super::{Evaluator, Failure, Fallible, Scope, Value};
use crate::diagnostic::{Code, NodeId, counted};
use crate::print;
use crate::syntax::{Comparison, Expression, Kind};

pub enum Produced {
    Ring(Scope),
    /// The value shown, and the values for the statement's targets.
    Value {
        value: Value,
        parts: Vec<Value>,
    },
}

impl Evaluator<'_> {
    pub fn run(&mut self) -> Fallible<Produced> {
        let root = self.statement.value;
        let value = match &self.statement.kind {
            Kind::Ring { domain, variables, generators, relation, .. } => {
                return self.ring(*domain, variables, generators, *relation).map(Produced::Ring);
            }
            Kind::Assertion => self.assertion(root)?,
            _ => self.value(root).and_then(|value| self.scope.finish(value))?,
        };
        let parts = match self.statement.kind {
            Kind::Unpack { count } if value.len() == Some(count) => self.scope.items(&value)?,
            Kind::Unpack { count } => {
                let found = value.len().map_or_else(|| value.noun(), |length| counted(length, "entry"));
                return Err(Failure::bad_argument(format!("cannot unpack {found} into {}", counted(count, "name"))));
            }
            _ => vec![value.clone()],
        };
        Ok(Produced::Value { value, parts })
    }

    fn assertion(&mut self, root: NodeId) -> Fallible<Value> {
        let failed = |message: String| Err(Failure::new(Code::AssertionFailed, message));
        let Expression::Comparison { left, comparison, right } =
            *self.statement.node(self.statement.without_groups(root))
        else {
            return match self.value(root)? {
                Value::Boolean(true) => Ok(true.into()),
                other => failed(format!("expected true, found {}", other.quoted())),
            };
        };
        let (left, right) = (self.value(left)?, self.value(right)?);
        if self.scope.compare(comparison, &left, &right)? {
            return Ok(true.into());
        }
        let detail = if comparison == Comparison::Equal {
            self.scope.difference_in_words(&left, &right)?
        } else {
            String::new()
        };
        failed(format!("the left side is {}, and the right side is {}{detail}", left.quoted(), right.quoted()))
    }
}

impl Scope {
    /// Where two unequal values differ, as a clause to append, unless that is plain to see.
    pub fn difference_in_words(&self, a: &Value, b: &Value) -> Fallible<String> {
        let Some((path, a, b)) = self.first_difference(a, b)? else { return Ok(String::new()) };
        if !path.is_empty() {
            return Ok(format!(
                "; they first differ at [{}]: {} against {}",
                print::joined(path, "]["),
                a.quoted(),
                b.quoted()
            ));
        }
        Ok(match self.elements(&a, &b) {
            Ok((a, b)) if a.words().min(b.words()) > 8 => {
                format!("; their difference is {}", print::quoted(&(&*a - &*b)))
            }
            _ => String::new(),
        })
    }
}
