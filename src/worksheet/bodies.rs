//! Hovers where a node has many values: comprehensions, and the bodies of those and of functions.

use super::Snapshot;
use super::hover::bounded;
use crate::diagnostic::NodeId;
use crate::eval::Value;
use crate::render::{self, Document};
use crate::syntax::Expression;

/// So many statements are searched for calls of a function.
const CALLERS_SEARCHED: usize = 2000;

impl Snapshot {
    /// `None` for a node that has one plain value.
    pub(super) fn describe_repeated(&self, index: usize, node: NodeId, subject: &str) -> Option<Document> {
        let statement = self.plan.statement(index);
        let (function, sources) = match self.value(index) {
            Some(Value::Function(function)) if self.plan.links[index].is_function => {
                (Some(function.identity), index..self.slots.len())
            }
            _ if statement.is_repeated(node) => (None, index..index + 1),
            _ => {
                let rows = self
                    .journal(index)?
                    .rows_of(node)
                    .filter(|_| self.error(index).is_none() && !self.is_probable(index))?;
                return bounded(|| render::describe_rows(subject, &rows));
            }
        };
        // A label that binds a name has the values of its uses.
        let is_meant = |other: NodeId| match *statement.node(other) {
            Expression::Local { binder, .. } if binder == node => true,
            _ => other == node || self.plan.parameter_of(index, other) == Some(node),
        };
        let journals = sources.take(CALLERS_SEARCHED).filter_map(|source| self.journal(source));
        let mut values = Vec::new();
        for sample in journals.flat_map(|journal| journal.samples()).filter(|sample| sample.function == function) {
            let value = sample.values.into_iter().find(|value| is_meant(value.0)).map(|value| (sample.label, value.1));
            values.extend(value.filter(|value| !values.contains(value)));
        }
        Some(render::describe_samples(subject, &values))
    }
}
