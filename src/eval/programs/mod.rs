//! Ranges, conditions, local names, functions and comprehensions.

mod comprehension;
mod function;
mod journal;

use super::evaluator::position_in;
use super::{Evaluator, Failure, Fallible, Value};
use crate::algebra::{Int, budget};
use crate::diagnostic::{Code, NodeId, Place, counted};
use crate::syntax::Expression;
pub use function::{Frame, Function};
pub use journal::{Journal, RowCache, Rows, Sample};

/// The integers from one to another, both included.
#[derive(Clone)]
pub(super) struct Range {
    low: Int,
    length: usize,
}

impl Range {
    pub fn values(self) -> impl Iterator<Item = Value> {
        (0..self.length).map(move |offset| Value::Count(&self.low + &offset.into()))
    }
}

impl Evaluator<'_> {
    pub(super) fn range(&mut self, low: NodeId, high: NodeId) -> Fallible<Range> {
        let (low, high) = (self.integer(low, "the start of a range")?, self.integer(high, "the end of a range")?);
        let length = (&(&high - &low) + &Int::ONE).max(Int::ZERO).to_i64().map_or(usize::MAX, |length| length as usize);
        Value::check_entries(length)?;
        budget::reserve((length * (size_of::<Value>() + 8 * (low.words() - 1))) as f64)?;
        Ok(Range { low, length })
    }

    pub(super) fn truth(&mut self, node: NodeId) -> Fallible<bool> {
        let value = self.value_when(false, node)?;
        value.as_truth().ok_or_else(|| {
            Failure::bad_argument(format!(
                "expected `true` or `false`, found {}; compare it, as in `n != 0`",
                value.noun()
            ))
            .at(Place::Node(node))
        })
    }

    /// Gives the names of a pattern their values, until `locals` is cut back.
    pub(super) fn bind(&mut self, pattern: NodeId, value: Value) -> Fallible<()> {
        let Expression::List(parts) = self.statement.node(pattern) else {
            self.locals.push((pattern, value));
            return Ok(());
        };
        if value.len() != Some(parts.len()) {
            let found = value.len().map_or_else(|| value.noun(), |length| counted(length, "entry"));
            return Err(Failure::bad_argument(format!("cannot unpack {found} into {}", counted(parts.len(), "name")))
                .at(Place::Node(pattern)));
        }
        parts.iter().zip(self.scope.items(&value)?).try_for_each(|(&part, item)| self.bind(part, item))
    }

    pub(super) fn with_local(&mut self, pattern: NodeId, value: NodeId, body: NodeId) -> Fallible<Value> {
        let (known, value) = (self.locals.len(), self.value_when(false, value)?);
        let result = self.bind(pattern, value).and_then(|()| self.value(body));
        self.locals.truncate(known);
        result
    }

    /// The value of a local name, a function's parameter or that function itself.
    pub(super) fn local(&self, node: NodeId) -> Option<Fallible<Value>> {
        let value = match *self.statement.node(node) {
            Expression::Local { binder, .. } => {
                self.locals.iter().rfind(|local| local.0 == binder).map(|local| local.1.clone())
            }
            Expression::Name(name) => Some(self.frame?.value_of(name)?),
            _ => return None,
        };
        Some(match value {
            Some(ref value) if let Some(integer) = value.as_integer().filter(|_| self.counting) => {
                Ok(Value::Count(integer.clone()))
            }
            Some(value) => Ok(value),
            None => Err(Failure::new(Code::UnknownName, "this name has a value only while the whole is evaluated")),
        })
    }

    /// An entry for each index in turn. A range or list of indices picks several, and the later indices apply to each.
    pub(super) fn entries(&mut self, list: Value, indices: &[NodeId]) -> Fallible<Value> {
        let Some((&index, later)) = indices.split_first() else { return Ok(list) };
        let Some(length) = list.len() else {
            return Err(Failure::bad_argument(format!("only a list has entries, and this is {}", list.noun())));
        };
        list.check_size()?;
        let several = match *self.statement.node(self.statement.without_groups(index)) {
            Expression::Range { low, high } => {
                let mut end = |node: NodeId| {
                    self.integer(node, "an index")
                        .map(|end| if end.is_negative() { &end + &(length + 1).into() } else { end })
                };
                let (low, high) = (end(low)?, end(high)?);
                for end in [&low, &high].into_iter().filter(|_| low <= high) {
                    position_in(&end.clone().max(Int::ZERO), length, "entry")
                        .map_err(|failure| failure.at(Place::Node(index)))?;
                }
                let length = (&(&high - &low) + &Int::ONE).max(Int::ZERO).to_i64().unwrap_or(0) as usize;
                Value::list(Range { low, length }.values())
            }
            _ => self.index(index)?,
        };
        let mut entry = |number: &Value| {
            let integer = number.as_integer().ok_or_else(|| {
                Failure::bad_argument(format!("an index must be an integer, and this is {}", number.noun()))
            });
            let position = integer
                .and_then(|integer| position_in(integer, length, "entry"))
                .map_err(|failure| failure.at(Place::Node(index)))?;
            budget::spend(16)?;
            let entry = match &list {
                Value::Structure(structure) => self.scope.part(structure.ring(), structure.item(position)?)?,
                _ => list.raw_items()?.items[position].clone(),
            };
            stacker::maybe_grow(64 << 10, 1 << 20, || self.entries(entry, later))
        };
        match &several {
            Value::List(numbers) => Value::written_list(numbers.items.iter().map(entry).collect::<Fallible<_>>()?),
            number => entry(number),
        }
    }

    /// The names `a_1`, `a_2`, … that `a[1..2]` stands for, and whether that is one name rather than a list.
    pub(super) fn members(&mut self, stem: &str, indices: &[NodeId]) -> Fallible<(Vec<String>, bool)> {
        let (mut names, mut is_single) = (vec![stem.to_owned()], true);
        for &index in indices {
            let value = self.index(index)?;
            is_single &= value.len().is_none();
            let numbers = if value.len().is_some() { self.scope.items(&value)? } else { vec![value] };
            if names.len() * numbers.len() > crate::syntax::MAX_VARIABLES {
                return Err(crate::syntax::too_many_variables().into());
            }
            let number = |value: &Value| {
                let number = value.as_integer().and_then(Int::to_i64).and_then(|number| u32::try_from(number).ok());
                let message =
                    || format!("the index of a variable is an integer from 0 on, and this is {}", value.quoted());
                number.ok_or_else(|| Failure::bad_argument(message()).at(Place::Node(index)))
            };
            let numbers = numbers.iter().map(number).collect::<Fallible<Vec<u32>>>()?;
            names =
                names.iter().flat_map(|name| numbers.iter().map(move |number| format!("{name}_{number}"))).collect();
        }
        Ok((names, is_single))
    }
}
