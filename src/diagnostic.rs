//! What is reported about a statement.
//!
//! A diagnostic points at nodes and not at offsets, so a cached one stays right when its statement
//! moves or is respaced.

use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A node of one statement's syntax.
pub type NodeId = u32;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Code {
    Syntax,
    UnknownName,
    BadArgument,
    AmbiguousCall,
    RingMismatch,
    DivisionByZero,
    InexactDivision,
    TrialDivision,
    NoSolution,
    DegenerateParameters,
    RescaledRemainder,
    EntrywiseSum,
    EvaluatedAtDefinition,
    OverRationals,
    MainVariableAbsent,
    AmbiguousLine,
    AmbiguousInput,
    AssertionFailed,
    PinMismatch,
    Limit,
    Internal,
}

/// The gravest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Information,
    /// An error that a pin expects.
    Hint,
}

impl Code {
    /// Those that a pin can expect.
    pub const ERRORS: [Code; 10] = [
        Code::InexactDivision,
        Code::NoSolution,
        Code::DivisionByZero,
        Code::BadArgument,
        Code::RingMismatch,
        Code::AssertionFailed,
        Code::Limit,
        Code::UnknownName,
        Code::AmbiguousCall,
        Code::Syntax,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Code::Syntax => "syntax",
            Code::UnknownName => "unknown-name",
            Code::BadArgument => "bad-argument",
            Code::AmbiguousCall => "ambiguous-call",
            Code::RingMismatch => "ring-mismatch",
            Code::DivisionByZero => "division-by-zero",
            Code::InexactDivision => "inexact-division",
            Code::TrialDivision => "trial-division",
            Code::NoSolution => "no-solution",
            Code::DegenerateParameters => "degenerate-parameters",
            Code::RescaledRemainder => "rescaled-remainder",
            Code::EntrywiseSum => "entrywise-sum",
            Code::EvaluatedAtDefinition => "evaluated-at-definition",
            Code::OverRationals => "over-rationals",
            Code::MainVariableAbsent => "main-variable-absent",
            Code::AmbiguousLine => "ambiguous-line",
            Code::AmbiguousInput => "ambiguous-input",
            Code::AssertionFailed => "assertion-failed",
            Code::PinMismatch => "pin-mismatch",
            Code::Limit => "limit",
            Code::Internal => "internal",
        }
    }

    /// Whether the error is more likely a slip than a result, so that only the user may pin it.
    pub fn is_slip(self) -> bool {
        matches!(self, Code::Syntax | Code::UnknownName | Code::AmbiguousCall | Code::AssertionFailed)
    }

    pub fn severity(self) -> Severity {
        match self {
            Code::TrialDivision
            | Code::DegenerateParameters
            | Code::RescaledRemainder
            | Code::EntrywiseSum
            | Code::EvaluatedAtDefinition
            | Code::OverRationals => Severity::Information,
            Code::MainVariableAbsent | Code::AmbiguousLine | Code::AmbiguousInput => Severity::Warning,
            _ => Severity::Error,
        }
    }
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Information => "information",
            Severity::Hint => "hint",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub enum Place {
    /// The statement's whole expression.
    Value,
    Node(NodeId),
    After(NodeId),
    /// From the start of one node to the end of another.
    Between(NodeId, NodeId),
    /// From the start of one node to the start of another.
    Gap(NodeId, NodeId),
    /// An entry of the list that a node stands for, where the text spells that list out.
    Entry(NodeId, usize),
    /// The `ZZ` of the ring line in force.
    RingDomain,
    /// The whole ring of that line.
    Ring,
    /// Bytes from the statement's start. Only for findings that are never cached by meaning.
    Bytes(Range<usize>),
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fix {
    pub title: String,
    pub place: Place,
    pub text: String,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnostic {
    pub code: Code,
    pub message: String,
    pub place: Place,
    pub fixes: Vec<Fix>,
}

impl Diagnostic {
    pub fn new(code: Code, place: Place, message: impl Into<String>) -> Diagnostic {
        Diagnostic { code, message: message.into(), place, fixes: Vec::new() }
    }

    /// Adds a fix that replaces a place by a text.
    pub fn with_fix(mut self, title: impl Into<String>, place: Place, text: impl Into<String>) -> Diagnostic {
        self.fixes.push(Fix { title: title.into(), place, text: text.into() });
        self
    }

    /// Adds a fix that replaces the place at fault.
    pub fn with_replacement(self, text: impl Into<String>) -> Diagnostic {
        let (place, text) = (self.place.clone(), text.into());
        self.with_fix(format!("Write `{text}`"), place, text)
    }

    /// With other numbers for its nodes.
    pub fn moved(mut self, renumber: impl Fn(NodeId) -> NodeId) -> Diagnostic {
        for place in self.fixes.iter_mut().map(|fix| &mut fix.place).chain([&mut self.place]) {
            match place {
                Place::Node(node) | Place::After(node) | Place::Entry(node, _) => *node = renumber(*node),
                Place::Between(first, last) | Place::Gap(first, last) => {
                    (*first, *last) = (renumber(*first), renumber(*last))
                }
                Place::Value | Place::RingDomain | Place::Ring | Place::Bytes(_) => {}
            }
        }
        self
    }

    pub fn is_error(&self) -> bool {
        self.code.severity() == Severity::Error
    }
}

/// The candidate that a misspelt word most likely means; the earliest on a tie.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lowered = word.to_lowercase();
    let tolerance = (word.chars().count() / 3).min(3);
    candidates
        .into_iter()
        .filter(|candidate| *candidate != word && candidate.len().abs_diff(word.len()) <= 3)
        .map(|candidate| (strsim::osa_distance(&lowered, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= tolerance)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

/// "1 term", "2 terms".
pub fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    match noun.strip_suffix('y') {
        _ if count == "1" => format!("1 {noun}"),
        Some(stem) => format!("{count} {stem}ies"),
        None => format!("{count} {noun}s"),
    }
}
