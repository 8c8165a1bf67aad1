//! From the tree of a statement or pin to its typed form.

use super::lower::Lowering;
use super::tree::kind;
use super::{Expression, Form, Kind, Statement, habits, mistakes, rings};
use crate::diagnostic::{Code, Diagnostic, NodeId, Place};
use crate::digest::digest;
use rustc_hash::FxHashSet;
use tree_sitter::Node;

const MIN_HASH_DIGITS: usize = 16;

pub(super) fn lower(node: Node, text: &str) -> Statement {
    let mut lowering = Lowering::new(node, text);
    let mut children = lowering.children(node);
    let unexpected = children.last().copied().filter(|last| kind(*last) == "unexpected");
    children.truncate(children.len() - usize::from(unexpected.is_some()));
    let form = match kind(node) {
        "ring_declaration" => Form::Ring,
        "binding" => Form::Binding,
        "assertion" => Form::Assertion,
        "pin" => Form::Pin,
        _ => Form::Expression,
    };
    let value_node = children.last().copied().filter(|_| !node.is_error()).unwrap_or(node);
    let (mut statement_kind, value) = lower_value(&mut lowering, form, value_node);
    // The target comes second, so that it has no part in the numbering or the meaning.
    let values_meaning = digest((&lowering.nodes, &lowering.names));
    let (mut targets, mut parameters) = (Vec::new(), None);
    if form == Form::Binding {
        let later_error = (lowering.error.take(), std::mem::take(&mut lowering.error_is_repair));
        let in_value = lowering.phrases.len();
        (statement_kind, targets, parameters) = lower_target(&mut lowering, children[0]);
        lowering.phrases[in_value..].iter_mut().for_each(|phrase| phrase.is_target = true);
        if lowering.error.is_none() {
            (lowering.error, lowering.error_is_repair) = later_error;
        }
    }
    if let Some(rest) = unexpected.filter(|_| lowering.error.is_none() || lowering.error_is_repair) {
        let before = &text[node.start_byte()..rest.start_byte()];
        lowering.error = Some(mistakes::unexpected(before, lowering.source(rest), lowering.error.as_ref()));
    }
    let length = code_end(node) - node.start_byte();
    let Lowering { nodes, mut spans, names, declared, phrases, error, doubt, .. } = lowering;
    let habit = error
        .as_ref()
        .filter(|error| error.code == Code::Syntax)
        .and_then(|_| habits::explain(&text[node.byte_range()]));
    let error = habit.or(error);
    spans.iter_mut().for_each(|span| *span = span.start.min(length as u32)..span.end.min(length as u32));
    let mut is_read = vec![false; names.len()];
    for node in &nodes {
        if let Expression::Name(name) = node {
            is_read[*name as usize] = true;
        }
    }
    let reads = (0..names.len() as u32).filter(|&name| is_read[name as usize]).collect();
    let meaning = digest((values_meaning, &statement_kind));
    Statement {
        form,
        kind: statement_kind,
        nodes,
        spans,
        names,
        reads,
        value,
        targets,
        parameters,
        declared,
        phrases,
        meaning,
        length,
        error,
        doubt,
    }
}

/// Where the last written token ends. A supplied token may lie beyond a trailing comment.
fn code_end(node: Node) -> usize {
    if node.byte_range().len() > 1 << 16 {
        return node.end_byte();
    }
    let mut pending = vec![node];
    while let Some(last) = pending.pop() {
        if last.child_count() == 0 && !last.is_extra() && !last.byte_range().is_empty() {
            return last.end_byte();
        }
        pending.extend(last.children(&mut last.walk()));
    }
    node.start_byte()
}

fn lower_value<'t>(lowering: &mut Lowering<'t>, form: Form, node: Node<'t>) -> (Kind, NodeId) {
    let (source, span) = (lowering.source(node), lowering.span(node));
    let pinned = match kind(node) {
        "pinned_error" => Kind::PinnedError(source["error".len()..].trim().to_owned()),
        "pinned_hash" => {
            let digits = source["sha256:".len()..].to_ascii_lowercase();
            if !(MIN_HASH_DIGITS..=64).contains(&digits.len()) || !digits.bytes().all(|b| b.is_ascii_hexdigit()) {
                let message = format!("expected {MIN_HASH_DIGITS} to 64 hexadecimal digits after `sha256:`");
                lowering.fail(mistakes::syntax(span.clone(), message));
            }
            Kind::PinnedHash(digits)
        }
        _ => {
            let value = lowering.expression(node);
            let kind = match form {
                Form::Ring => rings::ring(lowering, value).unwrap_or_else(|error| {
                    lowering.fail(error);
                    Kind::Value
                }),
                Form::Assertion => Kind::Assertion,
                Form::Pin => Kind::PinnedValue,
                Form::Binding | Form::Expression => Kind::Value,
            };
            return (kind, value);
        }
    };
    (pinned, lowering.push(Expression::Missing, span))
}

fn lower_target<'t>(lowering: &mut Lowering<'t>, node: Node<'t>) -> (Kind, Vec<NodeId>, Option<Vec<NodeId>>) {
    let target = lowering.expression(node);
    let (kind, names, parameters) = match &lowering.nodes[target as usize] {
        Expression::Name(_) => (Kind::Value, vec![target], None),
        Expression::List(names) => (Kind::Unpack { count: names.len() }, names.to_vec(), None),
        Expression::Call { function, arguments } if arguments.iter().all(|argument| argument.label.is_none()) => {
            (Kind::Value, vec![*function], Some(arguments.iter().map(|argument| argument.value).collect::<Vec<_>>()))
        }
        other => {
            lowering.fail(match other {
                Expression::Index { .. } => mistakes::indexed_target(lowering.span(node)),
                _ => mistakes::bad_target(lowering.span(node), &lowering.text[node.end_byte()..]),
            });
            return (Kind::Value, Vec::new(), None);
        }
    };
    let mut labels = |nodes: &[NodeId], noun| {
        distinct_labels(lowering, nodes, noun).unwrap_or_else(|error| {
            lowering.fail(error);
            Vec::new()
        })
    };
    (kind, labels(&names, "name"), parameters.map(|parameters| labels(&parameters, "parameter")))
}

pub(super) fn distinct_labels(
    lowering: &mut Lowering,
    nodes: &[NodeId],
    noun: &str,
) -> Result<Vec<NodeId>, Diagnostic> {
    let mut seen = FxHashSet::default();
    for &node in nodes {
        let (code, message) = match lowering.make_label(node) {
            None => (Code::Syntax, format!("expected a {noun} here; several are separated by commas")),
            Some(name) if name != "_" && !seen.insert(name.to_owned()) => {
                (Code::BadArgument, format!("the {noun} `{name}` is listed twice"))
            }
            Some(_) => continue,
        };
        return Err(Diagnostic::new(code, Place::Node(node), message));
    }
    Ok(nodes.to_vec())
}
