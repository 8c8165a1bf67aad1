//! The typed form of one statement or pin. It knows nothing of its position in the file, so an edit
//! elsewhere leaves it as it is.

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
    Missing,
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
}

/// What a statement computes. Binding a name to the result is no part of that.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Kind {
    Value,
    Unpack { count: usize },
    Assertion,
    Ring { domain: RingDomain, name: NodeId, variables: Vec<NodeId> },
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
        let (names, reads, targets, parameters, meaning, doubt) = Default::default();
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
            Expression::Name(name) | Expression::Label(name) => &self.names[*name as usize],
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

    pub fn without_groups(&self, mut id: NodeId) -> NodeId {
        while let Expression::Group(inner) = self.node(id) {
            id = *inner;
        }
        id
    }
}
