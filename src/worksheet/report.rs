//! Each statement's status and diagnostics, at their places in the text.

use super::snapshot::{Snapshot, State};
use crate::diagnostic::{self, Code, Diagnostic, NodeId, Place, Severity};
use crate::eval::{Scope, builtins};
use crate::syntax::{self, Edit, Expression, Kind, Span};

/// "Did you mean" compares names, so it is bounded for a huge worksheet full of unknown ones.
const NAMES_COMPARED: usize = 300;
const SUGGESTIONS_UP_TO_ITEMS: usize = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Ok,
    Error,
    Skipped,
    Pending,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Finding {
    pub code: Code,
    pub severity: Severity,
    pub message: String,
    pub span: Span,
    /// The entry at fault, where that is written in another statement.
    pub related: Option<Span>,
    pub fixes: Vec<(String, Edit)>,
}

impl Snapshot {
    /// The statement's own error, whatever its pin says.
    pub fn error(&self, index: usize) -> Option<&Diagnostic> {
        match &self.slots[index].state {
            State::Done(outcome) => outcome.error.as_ref(),
            _ => self.plan.rejection(index),
        }
    }

    pub fn status(&self, index: usize) -> Status {
        let pin = self.plan.links[index].pin;
        match self.slots[index].state {
            _ if self.error(index).is_some() => Status::Error,
            State::Waiting | State::Running(..) => Status::Pending,
            State::Skipped { .. } => Status::Skipped,
            _ if self.pin_error(index).is_some() => Status::Error,
            _ if pin.is_some_and(|pin| self.slots[pin].is_pending()) => Status::Pending,
            _ => Status::Ok,
        }
    }

    /// Whether the statement or its pin has an error that no pin expects.
    pub fn has_failed(&self, index: usize) -> bool {
        self.status(index) == Status::Error && !self.fails_as_pinned(index)
    }

    /// Whether the statement fails with the error that its pin names.
    pub fn fails_as_pinned(&self, index: usize) -> bool {
        let pinned = self.plan.links[index].pin.map(|pin| &self.plan.statement(pin).kind);
        matches!((pinned, self.error(index)), (Some(Kind::PinnedError(code)), Some(error)) if code == error.code.name())
    }

    /// What is wrong with the statement's pin.
    pub(super) fn pin_error(&self, index: usize) -> Option<Diagnostic> {
        let pin = self.plan.links[index].pin?;
        let mismatch = |message: String| Some(Diagnostic::new(Code::PinMismatch, Place::Value, message));
        let is_done = self.outcome(index).is_some();
        match (self.error(pin), &self.plan.statement(pin).kind, self.error(index), self.value(index)) {
            (Some(own), ..) => Some(own.clone()),
            _ if self.fails_as_pinned(index) => None,
            (_, Kind::PinnedError(code), Some(error), _) => {
                mismatch(format!("expected error {code}, found error {}", error.code.name()))
            }
            (_, Kind::PinnedError(code), _, Some(value)) => {
                mismatch(format!("expected error {code}, found {}", value.quoted()))
            }
            (_, _, None, None) if is_done => mismatch("a ring line has no value, and this one has no error".to_owned()),
            _ => None,
        }
    }

    /// The diagnostics of every statement, with the statement's index, from the top.
    pub fn all_findings(&self) -> Vec<(usize, Finding)> {
        let mut findings = Vec::new();
        for index in self.plan.statements() {
            let suggests = findings.len() < SUGGESTIONS_UP_TO_ITEMS;
            findings.extend(self.findings_of(index, suggests).into_iter().map(|finding| (index, finding)));
        }
        findings
    }

    /// The diagnostics of a statement and its pin.
    pub fn findings(&self, index: usize) -> Vec<Finding> {
        self.findings_of(index, true)
    }

    fn findings_of(&self, index: usize, suggests: bool) -> Vec<Finding> {
        let links = &self.plan.links[index];
        let mut findings = Vec::new();
        if let Some(error) = self.error(index) {
            let mut finding = self.locate(index, error);
            if self.fails_as_pinned(index) {
                finding.severity = Severity::Hint;
            }
            if suggests && error.code == Code::UnknownName && error.fixes.is_empty() {
                self.suggest(index, error, &mut finding);
            }
            findings.push(finding);
        }
        let warning = links.remark.as_deref().filter(|remark| !remark.is_error());
        let notes = self.outcome(index).into_iter().flat_map(|outcome| &outcome.notes);
        findings.extend(warning.into_iter().chain(notes).map(|note| self.locate(index, note)));
        findings.extend(self.misreadings(index));
        // An error names its own cause.
        if self.error(index).is_none() {
            let item = self.plan.item(index);
            let misspelt = syntax::misspelt_pin(item.statement.length, &self.parsed().text[item.span().end..]);
            findings.extend(item.statement.doubt.iter().chain(&misspelt).map(|doubt| self.locate(index, doubt)));
        }
        findings.extend(links.pin.zip(self.pin_error(index)).map(|(pin, error)| self.locate(pin, &error)));
        findings
    }

    fn locate(&self, index: usize, diagnostic: &Diagnostic) -> Finding {
        let fix = |fix: &diagnostic::Fix| {
            let edit = match fix.place {
                Place::RingDomain if self.plan.links[index].ring.is_none() => self.new_ring_line(&fix.text, &[]),
                Place::Ring if self.plan.links[index].ring.is_none() => self.first_line(&fix.text),
                _ => Edit { span: self.span_of(index, &fix.place), text: fix.text.clone() },
            };
            (fix.title.clone(), edit)
        };
        let related = match diagnostic.place {
            Place::Entry(list, entry) => {
                self.entry_span(index, list, entry).filter(|(item, _)| *item != index).map(|found| found.1)
            }
            _ => None,
        };
        Finding {
            code: diagnostic.code,
            severity: diagnostic.code.severity(),
            message: diagnostic.message.clone(),
            span: self.span_of(index, &diagnostic.place),
            related,
            fixes: diagnostic.fixes.iter().map(fix).collect(),
        }
    }

    pub fn span_of(&self, index: usize, place: &Place) -> Span {
        let item = self.plan.item(index);
        let span = |node: &NodeId| item.absolute(item.statement.span(*node));
        match place {
            Place::Value => span(&item.statement.value),
            Place::Node(node) => span(node),
            Place::After(node) => span(node).end..span(node).end,
            Place::Between(first, last) => span(first).start..span(last).end,
            Place::Gap(first, next) => span(first).start..span(next).start,
            Place::Entry(list, entry) => self
                .entry_span(index, *list, *entry)
                .filter(|(item, _)| *item == index)
                .map_or(span(list), |found| found.1),
            Place::RingDomain => {
                match self.plan.links[index].ring.map(|ring| (ring, &self.plan.statement(ring).kind)) {
                    Some((ring, Kind::Ring { name, .. })) => self.span_of(ring, &Place::Node(*name)),
                    _ => item.span(),
                }
            }
            Place::Ring => self.span_of(self.plan.links[index].ring.unwrap_or(index), &Place::Value),
            Place::Bytes(bytes) => {
                let (text, span) = (&self.parsed().text, item.absolute(bytes.clone()));
                let boundary =
                    |offset: usize| (offset..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
                boundary(span.start)..boundary(span.end)
            }
        }
    }

    /// Where an entry of a list is written, following names to their bindings.
    fn entry_span(&self, mut index: usize, mut list: NodeId, entry: usize) -> Option<(usize, Span)> {
        loop {
            let statement = self.plan.statement(index);
            match statement.node(statement.without_groups(list)) {
                Expression::List(entries) => {
                    return Some((index, self.span_of(index, &Place::Node(*entries.get(entry)?))));
                }
                Expression::Name(name) => index = self.plan.binding_of(index, *name)?.item,
                _ => return None,
            }
            list = Some(self.plan.statement(index)).filter(|source| source.kind == Kind::Value)?.value;
        }
    }

    fn new_ring_line(&self, domain: &str, extra: &[&str]) -> Edit {
        self.first_line(&format!("{domain}[{}]", [&Scope::DEFAULT_VARIABLES, extra].concat().join(", ")))
    }

    fn first_line(&self, ring: &str) -> Edit {
        let start = self.plan.item(0).start;
        Edit { span: start..start, text: format!("ring {ring}{}", self.parsed().line_break()) }
    }

    /// Adds what only the whole worksheet knows about an unknown name.
    fn suggest(&self, index: usize, error: &Diagnostic, finding: &mut Finding) {
        let (statement, ring) = (self.plan.statement(index), self.plan.links[index].ring);
        let Place::Node(node) = error.place else { return };
        let (Expression::Name(_), name) = (statement.node(node), statement.name_at(node)) else { return };
        let variables = self.plan.variables(ring);
        let known = self
            .plan
            .bindings_above(index)
            .take(NAMES_COMPARED)
            .map(|binding| binding.0)
            .chain(variables.iter().copied());
        let binds_it = |item: &usize| {
            self.plan.statement(*item).targets.iter().any(|&label| self.plan.statement(*item).name_at(label) == name)
        };
        let is_called = self.parsed().text[finding.span.end..].starts_with('(');
        let has_advice = error.message.contains(';');
        if let Some(later) = (index + 1..self.slots.len()).take(NAMES_COMPARED).find(binds_it) {
            finding.message += &format!("; it is bound only further down, on {}", self.plan.line_name(later));
            return;
        } else if !has_advice
            && let Some(meant) = diagnostic::closest(name, known.chain(builtins::all().map(|builtin| builtin.name)))
        {
            finding.message += &format!("; did you mean `{meant}`?");
            finding
                .fixes
                .push((format!("Write `{meant}`"), Edit { span: finding.span.clone(), text: meant.to_owned() }));
        } else if !is_called && !has_advice && variables.len() <= 12 {
            finding.message +=
                &format!("; it is not bound above, and the ring's variables are {}", variables.join(", "));
        }
        let edit = match ring.map(|ring| (ring, &self.plan.statement(ring).kind)) {
            Some((ring, Kind::Ring { variables, generators, .. })) => variables
                .last()
                .or(generators.last())
                .map(|&last| Edit { span: self.span_of(ring, &Place::After(last)), text: format!(", {name}") }),
            _ => Some(self.new_ring_line("ZZ", &[name])),
        };
        // A lone `e` gets advice on scientific notation, but may well be meant as a variable.
        let may_be_variable = !has_advice
            || (name.len() == 1
                && name != "_"
                && !self.parsed().text[..finding.span.start].ends_with(char::is_numeric));
        let edit = edit.filter(|_| !is_called && may_be_variable && finding.fixes.is_empty());
        finding.fixes.extend(edit.map(|edit| (format!("Add `{name}` to the ring"), edit)));
    }
}
