//! What the panel is about: the statement or subexpression at a cursor, or around a selection.

use super::Snapshot;
use super::hover::{bounded, too_large};
use crate::diagnostic::{NodeId, Place};
use crate::render::Document;
use crate::syntax::{Expression, Form, Span};

pub struct Subject {
    pub statement: usize,
    pub span: Span,
    /// The same for as long as the subject is, whatever happens to its value.
    pub key: String,
    pub document: Document,
}

impl Snapshot {
    /// Between statements it is the one above. A pin stands for its statement.
    pub fn subject(&self, selection: &Span) -> Option<Subject> {
        let index = self.plan.item_before(selection.start)?;
        let (index, node) = match self.plan.links[index].pinned {
            Some(pinned) => (pinned, None),
            None => (index, self.selected_node(index, selection)),
        };
        let (item, statement) = (self.plan.item(index), self.plan.statement(index));
        let (node, mut document) = match node {
            Some(node) => {
                let (node, document) =
                    bounded(|| self.describe_node(index, node)).unwrap_or_else(|| (node, too_large()));
                (Some(node).filter(|&node| node != statement.value), document)
            }
            None => (None, self.explain(index)),
        };
        if document.value.is_none() && document.is_shortened() {
            document.value = bounded(|| self.value_of(index, node.unwrap_or(statement.value))?.ok()).flatten();
        }
        let name = statement.bound_name().map_or_else(|| index.to_string(), str::to_owned);
        let (span, key) = match node.map(|node| (node, self.span_of(index, &Place::Node(node)))) {
            Some((node, span)) if matches!(statement.node(node), Expression::Name(_) | Expression::Label(_)) => {
                (span, statement.name_at(node).to_owned())
            }
            Some((node, span)) => (span, format!("{name}+{}", statement.span(node).start)),
            None => (item.span(), name),
        };
        Some(Subject { statement: index, span, key, document })
    }

    /// The innermost node that has more to say than its own text. `None` stands for the whole statement.
    fn selected_node(&self, index: usize, selection: &Span) -> Option<NodeId> {
        let (item, statement) = (self.plan.item(index), self.plan.statement(index));
        let (start, end) = (selection.start - item.start, selection.end.max(selection.start + 1) - item.start);
        let covers = |&node: &NodeId| statement.span(node).start <= start && end <= statement.span(node).end;
        let node = statement.node_ids().find(covers).filter(|_| statement.form != Form::Ring)?;
        // On a function's name, its manual would come between the work and the steps.
        let calls_it =
            |&call: &NodeId| matches!(statement.node(call), Expression::Call { function, .. } if *function == node);
        let node = self.builtin_called(index, node).and_then(|_| statement.node_ids().find(calls_it)).unwrap_or(node);
        let is_dull = match statement.node(node) {
            Expression::Integer(_) | Expression::Decimal(_) | Expression::Boolean(_) | Expression::Missing => true,
            Expression::Name(name) => {
                self.plan.binding_of(index, *name).is_none()
                    && self.plan.parameter_of(index, node).is_none()
                    && self.builtin_called(index, node).is_none()
            }
            _ => statement.targets[..] == [node],
        };
        (!is_dull).then_some(node)
    }
}
