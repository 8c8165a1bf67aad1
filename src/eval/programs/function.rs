//! Functions whose body is evaluated at each call.

use super::Sample;
use super::journal::locked;
use crate::diagnostic::{Code, Diagnostic, NodeId, Place, counted};
use crate::digest::{Digest, digest};
use crate::eval::{Evaluator, Failure, Fallible, Input, Value};
use crate::print::{self, Style};
use crate::syntax::{Argument, Expression, NameId, Statement};
use std::sync::Arc;

pub const MAX_CALL_DEPTH: usize = 10_000;

/// Of each function, so many calls are kept for hovers.
const SAMPLED_CALLS: usize = 12;

/// Starts the part of a message that names the calls.
const CHAIN: &str = "; in the call ";

pub struct Function {
    pub statement: Arc<Statement>,
    /// What the names of the body stood for where it was defined.
    pub inputs: Vec<Option<Input>>,
    /// Of its text and those inputs.
    pub identity: Digest,
}

impl std::fmt::Debug for Function {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.signature())
    }
}

/// Each function may hold the last reference to the one above it, so a long chain needs a long stack.
impl Drop for Function {
    fn drop(&mut self) {
        stacker::maybe_grow(64 << 10, 1 << 20, || self.inputs.clear());
    }
}

impl Function {
    pub fn name(&self) -> &str {
        self.statement.bound_name().unwrap_or_default()
    }

    fn parameters(&self) -> &[NodeId] {
        self.statement.parameters.as_deref().unwrap_or_default()
    }

    pub fn signature(&self) -> String {
        format!(
            "{}({})",
            self.name(),
            print::joined(self.parameters().iter().map(|&label| self.statement.name_at(label)), ", ")
        )
    }
}

/// One call that is being evaluated.
pub struct Frame<'a> {
    function: &'a Arc<Function>,
    arguments: &'a [Value],
    caller: Option<&'a Frame<'a>>,
    depth: usize,
}

impl Frame<'_> {
    pub(super) fn value_of(&self, name: NameId) -> Option<Value> {
        let (statement, label) = (&self.function.statement, Expression::Label(name));
        match self.function.parameters().iter().position(|&parameter| *statement.node(parameter) == label) {
            Some(position) => Some(self.arguments[position].clone()),
            None => (*statement.node(statement.targets[0]) == label).then(|| Value::Function(self.function.clone())),
        }
    }

    fn label(&self) -> String {
        format!(
            "{}({})",
            self.function.name(),
            print::joined(self.arguments.iter().map(|value| value.brief(Style::Pretty, 24)), ", ")
        )
    }

    /// A finding in the body as one at the call, with the chain of calls that led to it.
    fn exported(&self, mut finding: Diagnostic, call: NodeId) -> Diagnostic {
        const MOST_NAMED: usize = 3;
        if !finding.message.contains(CHAIN) {
            let frames = || std::iter::successors(Some(self), |frame| frame.caller);
            let mut calls: Vec<String> = frames().take(MOST_NAMED).map(Frame::label).collect();
            calls.extend((self.depth > MOST_NAMED + 1).then(|| counted(self.depth - MOST_NAMED - 1, "more call")));
            calls.extend(frames().skip(MOST_NAMED).last().map(Frame::label));
            finding.message += &format!("{CHAIN}{}", calls.join(", from "));
        }
        finding.fixes.retain(|fix| matches!(fix.place, Place::RingDomain | Place::Ring));
        Diagnostic { place: Place::Node(call), ..finding }
    }
}

impl Evaluator<'_> {
    pub(in crate::eval) fn apply(
        &mut self,
        function: &Arc<Function>,
        node: NodeId,
        given: &[Argument],
    ) -> Fallible<Value> {
        if given.len() != function.parameters().len() || given.iter().any(|argument| argument.label.is_some()) {
            let expected = counted(function.parameters().len(), "plain argument");
            return Err(Failure::bad_argument(format!("`{}` takes {expected}", function.signature())));
        }
        let mut arguments = Vec::with_capacity(given.len());
        for argument in given {
            // Otherwise `n == 0` would end a recursion at every multiple of the characteristic.
            arguments.push(match self.value_when(false, argument.value)? {
                Value::Residue(residue) => Value::Count(residue.0.clone()),
                value => value,
            });
        }
        let depth = self.frame.map_or(0, |frame| frame.depth) + 1;
        if depth > MAX_CALL_DEPTH {
            return Err(Failure::new(
                Code::Limit,
                format!("depth limit: calls nest at most {MAX_CALL_DEPTH} deep, and this recursion may never end"),
            ));
        }
        let key = digest((function.identity, self.scope.allows_fractions, Value::fingerprint_of(&arguments)?));
        if let Some(known) = locked(&self.journal.calls).get(&key) {
            return Ok(known.clone());
        }
        let frame = Frame { function, arguments: &arguments, caller: self.frame, depth };
        let mut body =
            Evaluator::sharing(&function.statement, self.scope.clone(), &function.inputs, self.journal.clone());
        let sampled = self.sample_place(&frame);
        (body.frame, body.is_repeated, body.sample) = (Some(&frame), true, sampled.map(|_| Vec::new()));
        let result = body.value(function.statement.value).and_then(|value| self.scope.finish(value));
        if let Some((place, values)) = sampled.zip(body.sample) {
            locked(&self.journal.samples)[place].values = values;
        }
        body.notes.into_iter().for_each(|note| self.note_once(frame.exported(note, node)));
        let value = result.map_err(|failure| failure.amend(|error| frame.exported(error, node)))?;
        locked(&self.journal.calls).insert(key, value.clone());
        Ok(value)
    }

    /// Where this call's sample goes, if it is among the first.
    fn sample_place(&self, frame: &Frame) -> Option<usize> {
        let function = Some(frame.function.identity);
        let count = locked(&self.journal.samples).iter().filter(|sample| sample.function == function).count();
        let sample = (count < SAMPLED_CALLS).then(|| Sample { function, label: frame.label(), values: Vec::new() })?;
        let mut samples = locked(&self.journal.samples);
        samples.push(sample);
        Some(samples.len() - 1)
    }

    /// A body that runs many times would otherwise repeat its remark.
    pub(super) fn note_once(&mut self, note: Diagnostic) {
        if self.notes.iter().all(|known| (known.code, &known.place) != (note.code, &note.place)) {
            self.notes.push(note);
        }
    }
}
