//! The typed form of one statement or pin. It knows nothing of its position in the file, so an edit
//! elsewhere leaves it as it is.

use super::Declared;
use super::words::Phrase;
use crate::algebra::Int;
use crate::diagnostic::{Diagnostic, NodeId};
use crate::digest::Digest;
use std::ops::Range;

pub type Span = Range<usize>;

/// A replacement in a text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// An index into [`Statement::names`].
pub type NameId = u32;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Expression {
    Integer(Int),
    /// digits / 10^places.
    Decimal(Box<(Int, usize)>),
    Boolean(bool),
    /// A name that is read.
    Name(NameId),
    /// A name that is not read: a target, a declared variable, an argument's name or its choice.
    Label(NameId),
    /// A name that `let` or `for` binds, at the label `binder`.
    Local {
        name: NameId,
        binder: NodeId,
    },
    Group(NodeId),
    Negation(NodeId),
    Sum(Box<[(Operator, NodeId)]>),
    Product(Box<[(Operator, NodeId)]>),
    Power {
        base: NodeId,
        exponent: NodeId,
    },
    Comparison {
        left: NodeId,
        comparison: Comparison,
        right: NodeId,
    },
    List(Box<[NodeId]>),
    Index {
        list: NodeId,
        indices: Box<[NodeId]>,
    },
    /// The field is a label.
    Field {
        owner: NodeId,
        field: NodeId,
    },
    Call {
        function: NodeId,
        arguments: Box<[Argument]>,
    },
    Range {
        low: NodeId,
        high: NodeId,
    },
    Not(NodeId),
    Connective {
        left: NodeId,
        is_and: bool,
        right: NodeId,
    },
    Condition {
        test: NodeId,
        then: NodeId,
        otherwise: NodeId,
    },
    /// A pattern is a label, or a list of patterns.
    Let {
        pattern: NodeId,
        value: NodeId,
        body: NodeId,
    },
    Comprehension {
        body: NodeId,
        clauses: Box<[Clause]>,
    },
    Missing,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Clause {
    For { pattern: NodeId, source: NodeId },
    If(NodeId),
}

impl Expression {
    /// In the order of the text.
    fn children(&mut self) -> Vec<&mut NodeId> {
        use Expression::*;
        match self {
            Integer(_) | Decimal(_) | Boolean(_) | Name(_) | Label(_) | Local { .. } | Missing => Vec::new(),
            Group(inner) | Negation(inner) | Not(inner) => vec![inner],
            Sum(operands) | Product(operands) => operands.iter_mut().map(|operand| &mut operand.1).collect(),
            Power { base: a, exponent: b } | Comparison { left: a, right: b, .. } | Field { owner: a, field: b } => {
                vec![a, b]
            }
            Range { low: a, high: b } | Connective { left: a, right: b, .. } => vec![a, b],
            Condition { test: a, then: b, otherwise: c } | Let { pattern: a, value: b, body: c } => vec![a, b, c],
            List(items) => items.iter_mut().collect(),
            Index { list, indices } => [list].into_iter().chain(indices.iter_mut()).collect(),
            Call { function, arguments } => {
                let arguments =
                    arguments.iter_mut().flat_map(|argument| argument.label.iter_mut().chain([&mut argument.value]));
                [function].into_iter().chain(arguments).collect()
            }
            Comprehension { body, clauses } => {
                let parts = clauses.iter_mut().flat_map(|clause| match clause {
                    Clause::For { pattern, source } => vec![pattern, source],
                    Clause::If(test) => vec![test],
                });
                [body].into_iter().chain(parts).collect()
            }
        }
    }

    /// The node without the number of its name, and with its children counted from another node.
    pub fn shape_from(&self, first: NodeId) -> Expression {
        let mut shape = match self {
            Expression::Name(_) => Expression::Name(0),
            Expression::Label(_) => Expression::Label(0),
            Expression::Local { .. } => Expression::Local { name: 0, binder: 0 },
            other => other.clone(),
        };
        shape.children().into_iter().for_each(|child| *child -= first);
        shape
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Over,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Argument {
    pub label: Option<NodeId>,
    pub value: NodeId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum RingDomain {
    Integers,
    Rationals,
    PrimeField { modulus: NodeId },
    Residues { modulus: NodeId },
}

/// What a statement computes. Binding a name to the result is no part of that.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Kind {
    Value,
    Unpack {
        count: usize,
    },
    Assertion,
    /// A variable or generator is a label, or a label with indices. An extension has one generator, and a relation.
    Ring {
        domain: RingDomain,
        name: NodeId,
        variables: Vec<NodeId>,
        generators: Vec<NodeId>,
        relation: Option<NodeId>,
    },
    PinnedValue,
    PinnedError(String),
    PinnedHash(String),
}

/// Which of the grammar's items a statement is, however broken.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Ring,
    Binding,
    Assertion,
    Expression,
    Pin,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Statement {
    pub form: Form,
    pub kind: Kind,
    /// Children come before their parent.
    pub nodes: Vec<Expression>,
    /// Each node's bytes, from the statement's start.
    pub spans: Vec<Range<u32>>,
    /// The distinct names, in their clean spelling.
    pub names: Vec<String>,
    pub reads: Vec<NameId>,
    pub value: NodeId,
    /// The labels that a binding binds, and the parameters of `f(x) = …`.
    pub targets: Vec<NodeId>,
    pub parameters: Option<Vec<NodeId>>,
    pub declared: Declared,
    pub(super) phrases: Vec<Phrase>,
    /// The same for two statements that differ only in spacing, comments, spelling or target.
    pub meaning: Digest,
    /// In bytes, without a trailing comment.
    pub length: usize,
    pub error: Option<Diagnostic>,
    /// A warning that depends on the spacing, and so is no part of the meaning.
    pub doubt: Option<Diagnostic>,
}

impl Statement {
    /// One without any text.
    pub(super) fn rejected(error: Diagnostic) -> Statement {
        let (names, reads, targets, parameters, declared, phrases, meaning, doubt) = Default::default();
        let (nodes, spans, error) = (vec![Expression::Missing], vec![Range::default()], Some(error));
        let (form, kind) = (Form::Expression, Kind::Value);
        Statement {
            form,
            kind,
            nodes,
            spans,
            names,
            reads,
            value: 0,
            targets,
            parameters,
            declared,
            phrases,
            meaning,
            length: 0,
            error,
            doubt,
        }
    }

    pub fn node(&self, id: NodeId) -> &Expression {
        &self.nodes[id as usize]
    }

    pub fn span(&self, id: NodeId) -> Span {
        let span = &self.spans[id as usize];
        span.start as usize..span.end as usize
    }

    /// The text of a name or label; empty for any other node.
    pub fn name_at(&self, id: NodeId) -> &str {
        match self.node(id) {
            Expression::Name(name) | Expression::Label(name) | Expression::Local { name, .. } => {
                &self.names[*name as usize]
            }
            _ => "",
        }
    }

    /// The name that the whole value is bound to.
    pub fn bound_name(&self) -> Option<&str> {
        self.targets.first().filter(|_| self.kind == Kind::Value).map(|&target| self.name_at(target))
    }

    pub fn node_ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        0..self.nodes.len() as NodeId
    }

    /// The innermost node that covers a byte.
    pub fn node_at(&self, offset: usize) -> Option<NodeId> {
        self.node_ids().find(|&id| self.span(id).contains(&offset))
    }

    /// The first node of a subexpression, whose nodes are all those from there to itself.
    pub fn first_node(&self, id: NodeId) -> NodeId {
        (0..=id)
            .rev()
            .take_while(|&inner| self.spans[inner as usize].start >= self.spans[id as usize].start)
            .last()
            .unwrap_or(id)
    }

    /// Whether a node lies in the body or a later clause of a comprehension, and so has a value in each row.
    pub fn is_repeated(&self, id: NodeId) -> bool {
        (id..=self.value).any(|outer| match self.node(outer) {
            Expression::Comprehension { body, clauses } if outer > id && self.first_node(outer) <= id => {
                !matches!(clauses[0], Clause::For { source, .. } if self.first_node(source) <= id && id <= source && *body < id)
            }
            _ => false,
        })
    }

    pub fn without_groups(&self, mut id: NodeId) -> NodeId {
        while let Expression::Group(inner) = self.node(id) {
            id = *inner;
        }
        id
    }
}
