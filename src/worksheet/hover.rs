//! What is said about the name, call or subexpression under the cursor.

use super::plan::Binding;
use super::snapshot::{Snapshot, State};
use crate::algebra::budget::{Allowance, Budget};
use crate::diagnostic::{NodeId, Place};
use crate::eval::builtins::{self, Builtin};
use crate::eval::{Evaluator, Failure, Scope, Value};
use crate::print;
use crate::render::{self, Document};
use crate::syntax::{Expression, Form, Span};
use std::time::Duration;

/// Calls are remembered, so a hover only repeats arithmetic. This bounds even that.
const ALLOWANCE: Allowance = Allowance { time: Some(Duration::from_secs(2)), memory_bytes: Some(1 << 30) };

impl Snapshot {
    pub fn hover(&self, offset: usize) -> Option<(Span, Document)> {
        let index = self.plan.item_at(offset)?;
        let item = self.plan.item(index);
        let relative = offset - item.start;
        let node = item
            .statement
            .node_at(relative)
            .or_else(|| item.statement.node_at(relative.checked_sub(1)?).filter(|_| offset == item.span().end));
        match node {
            _ if item.statement.form == Form::Pin => Some((item.span(), self.explain(self.plan.links[index].pinned?))),
            Some(node) if item.statement.form != Form::Ring => {
                let (node, document) =
                    bounded(|| self.describe_node(index, node)).unwrap_or_else(|| (node, too_large()));
                Some((self.span_of(index, &Place::Node(node)), document))
            }
            _ => Some((item.span(), self.explain(index))),
        }
    }

    /// The hover of a whole statement.
    pub fn explain(&self, index: usize) -> Document {
        let statement = self.plan.statement(index);
        let subject = statement.bound_name().unwrap_or_else(|| self.source_of(index, statement.value));
        let mut document = match (self.value(index), self.outcome(index)) {
            _ if let Some(document) = self.describe_repeated(index, statement.value, subject) => document,
            (Some(value), _) => {
                // A basis that is itself unproved says so, and one that only reads such a value must too.
                let is_derived = self.is_probable(index) && (self.reads_probable(index) || !value.is_probable());
                bounded(|| described(subject, value, is_derived)).unwrap_or_else(too_large)
            }
            (_, Some(outcome)) if outcome.error.is_none() => describe_ring(&outcome.scope),
            _ => return self.describe_absence(index),
        };
        if let Some(outcome) = self.outcome(index).filter(|outcome| outcome.elapsed.as_millis() >= 100) {
            document.text(format!("Computed in {}.", render::duration(outcome.elapsed)));
        }
        document
    }

    fn source_of(&self, index: usize, node: NodeId) -> &str {
        &self.parsed().text[self.span_of(index, &Place::Node(node))]
    }

    /// The document, and the node that it is about, which may be the parent of the one given.
    pub(super) fn describe_node(&self, index: usize, node: NodeId) -> (NodeId, Document) {
        let statement = self.plan.statement(index);
        if let Some(target) = statement.targets.iter().position(|&target| target == node) {
            return (node, self.describe_binding(Binding { item: index, target }));
        }
        if node > statement.value && self.plan.parameter_of(index, node).is_none() {
            return (node, self.explain(index));
        }
        let parent = (node + 1..=statement.value).find_map(|parent| match statement.node(parent) {
            Expression::Call { function, .. } if *function == node => Some((parent, self.builtin_called(index, node))),
            Expression::Field { field, .. } if *field == node => Some((parent, None)),
            Expression::Call { function, arguments }
                if arguments.iter().any(|a| a.label == Some(node) || a.value == node) =>
            {
                matches!(statement.node(node), Expression::Label(_))
                    .then(|| (parent, self.builtin_called(index, *function)))
            }
            _ => None,
        });
        match (parent, statement.node(node)) {
            (Some((_, Some(builtin))), Expression::Label(_)) if !builtin.named.is_empty() => {
                (node, render::describe_function(builtin))
            }
            (Some((parent, builtin)), _) => {
                let mut document = self.describe_value(index, parent);
                document.append(builtin.map(render::describe_function).unwrap_or_default());
                (parent, document)
            }
            (None, Expression::Name(_)) if self.plan.parameter_of(index, node).is_some() => {
                (node, self.describe_value(index, node))
            }
            (None, Expression::Name(name)) => {
                match (self.plan.binding_of(index, *name), self.builtin_called(index, node)) {
                    (Some(binding), _) if self.plan.links[binding.item].ring == self.plan.links[index].ring => {
                        (node, self.describe_binding(binding))
                    }
                    (_, Some(builtin)) => (node, render::describe_function(builtin)),
                    _ => {
                        (node, self.describe_variable(index, node).unwrap_or_else(|| self.describe_value(index, node)))
                    }
                }
            }
            (None, _) => (node, self.describe_value(index, node)),
        }
    }

    /// The function that a name stands for, unless a binding or variable hides it.
    pub fn builtin_called(&self, index: usize, function: NodeId) -> Option<&'static Builtin> {
        let statement = self.plan.statement(index);
        let (Expression::Name(id), name) = (statement.node(function), statement.name_at(function)) else { return None };
        let builtin = builtins::find(name)?;
        (self.plan.binding_of(index, *id).is_none()
            && self.plan.parameter_of(index, function).is_none()
            && !self.plan.variables(self.plan.links[index].ring).contains(&name))
        .then_some(builtin)
    }

    fn describe_binding(&self, binding: Binding) -> Document {
        let statement = self.plan.statement(binding.item);
        match self.bound_value(binding) {
            Some(value) if statement.targets.len() > 1 => {
                described(statement.name_at(statement.targets[binding.target]), value, self.is_probable(binding.item))
            }
            _ => self.explain(binding.item),
        }
    }

    fn describe_variable(&self, index: usize, node: NodeId) -> Option<Document> {
        let (name, ring) = (self.plan.statement(index).name_at(node), self.task(index)?.scope.ring);
        let role = if ring.variable_named(name)? == 0 { "main variable" } else { "variable" };
        let mut document = Document::about(name);
        document.heading(format!("{role} of {}", print::ring(&ring)));
        Some(document)
    }

    fn describe_value(&self, index: usize, node: NodeId) -> Document {
        if let Some(document) = self.describe_repeated(index, node, self.source_of(index, node)) {
            return document;
        }
        match self.value_of(index, node) {
            Some(Ok(value)) => described(self.source_of(index, node), &value, self.uses_probable(index, node)),
            Some(Err(failure)) => {
                let (error, mut document) = (failure.into_diagnostic(), Document::about(self.source_of(index, node)));
                document.heading(error.code.name());
                document.text(error.message);
                document
            }
            None => self.describe_absence(index),
        }
    }

    /// Whether a subexpression is computed from a value that has no proof.
    fn uses_probable(&self, index: usize, node: NodeId) -> bool {
        let Some(outcome) = self.outcome(index).filter(|outcome| outcome.is_probable) else { return false };
        let statement = self.plan.statement(index);
        let is_probable = |inner: NodeId| match statement.node(inner) {
            Expression::Name(name) => {
                self.plan.binding_of(index, *name).is_some_and(|binding| self.is_probable(binding.item))
            }
            _ => inner != node && outcome.record.get(inner).is_some_and(Value::is_probable),
        };
        self.plan.links[index].ring.is_some_and(|ring| self.is_probable(ring))
            || (0..=node)
                .rev()
                .take_while(|&inner| statement.span(inner).start >= statement.span(node).start)
                .any(is_probable)
    }

    /// The value of a subexpression; `None` if it would take a call that has not finished.
    pub fn value_of(&self, index: usize, node: NodeId) -> Option<Result<Value, Failure>> {
        let (statement, task) = (self.plan.statement(index), self.task(index)?);
        if let Some(value) = self.value(index).filter(|_| node == statement.value) {
            return Some(Ok(value.clone()));
        }
        let (span, finished) = (statement.span(node), self.outcome(index).filter(|outcome| !outcome.was_interrupted));
        let record = self.outcome(index).map(|outcome| outcome.record.clone()).unwrap_or_default();
        for inner in (0..=node).rev().take_while(|&inner| statement.span(inner).start >= span.start) {
            let is_blocked = match statement.node(inner) {
                Expression::Name(name) => {
                    self.plan.binding_of(index, *name).is_some() && task.inputs[*name as usize].is_none()
                }
                Expression::Call { .. } | Expression::Power { .. } if finished.is_some() => {
                    self.error(index).is_some_and(|error| error.place == Place::Node(inner))
                }
                Expression::Call { function, .. } => {
                    let callee = if let Expression::Name(name) = statement.node(*function) {
                        task.inputs[*name as usize].as_ref()
                    } else {
                        None
                    };
                    let is_long = self.builtin_called(index, *function).is_some()
                        || callee.is_some_and(|input| matches!(input.value, Value::Function(_)));
                    record.get(inner).is_none() && is_long
                }
                Expression::Comprehension { .. } => record.get(inner).is_none(),
                Expression::Missing => true,
                _ => false,
            };
            if is_blocked {
                return None;
            }
        }
        let mut evaluator = Evaluator::new(statement, task.scope, &task.inputs);
        evaluator.record = record;
        Some(evaluator.value(node))
    }

    /// Why a statement has no value.
    fn describe_absence(&self, index: usize) -> Document {
        let mut document = Document::default();
        match (&self.slots[index].state, self.error(index)) {
            (_, Some(error)) => {
                document.heading(error.code.name());
                document.text(&error.message);
            }
            (State::Skipped { cause }, _) => {
                document.heading(format!("skipped, because {} failed", self.name_of(*cause)));
                self.error(*cause).into_iter().for_each(|error| document.text(&error.message));
            }
            (State::Running(budget, _), _) => {
                document.heading(format!("running for {}", render::duration(budget.elapsed())));
                budget.progress().into_iter().for_each(|progress| document.text(progress.to_string()));
            }
            _ => document.heading("not evaluated yet"),
        }
        document
    }
}

fn described(subject: &str, value: &Value, is_from_probable: bool) -> Document {
    let mut document = render::describe(subject, value);
    if is_from_probable {
        document.caveat("Only probable: it was computed from a result that proof: false left unproved.");
    }
    document
}

pub(super) fn bounded<T>(work: impl FnOnce() -> T) -> Option<T> {
    Budget::new(ALLOWANCE).run(|| Ok::<_, Failure>(work())).ok()
}

pub(super) fn too_large() -> Document {
    let mut document = Document::default();
    document.heading("too large to describe");
    document.shortened();
    document
}

fn describe_ring(scope: &Scope) -> Document {
    let mut document = Document::default();
    document.heading(print::ring(&scope.ring));
    document.facts([format!("main variable {}", scope.ring.main_name())].into_iter().chain(
        (!scope.ring.has_only_numbers()).then(|| format!("lexicographic order {}", scope.ring.names().join(" > "))),
    ));
    document.text(match scope.ring.characteristic() {
        _ if scope.ring.has_only_numbers() => {
            "Every value is a quotient in lowest terms. Functions of polynomials take those without a denominator."
        }
        Some(_) => "Elements are shown by their residues of least absolute value.",
        None if scope.allows_fractions => "Gcds are monic.",
        None => "A division that leaves the integers is an error, and gcds include the integer content.",
    });
    document
}
