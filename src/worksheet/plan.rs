//! What each statement reads, found from the syntax alone.

use crate::diagnostic::{Code, Diagnostic, Place};
use crate::eval::Scope;
use crate::syntax::{Declared, Form, NameId, Parsed, Placed, Statement};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// One of the names that a statement binds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Binding {
    pub item: usize,
    pub target: usize,
}

/// The links of one statement or pin. Every link but `pin` and `dependents` points upwards.
#[derive(Debug, Default)]
pub struct Links {
    /// The ring line in force. A ring line has none.
    pub ring: Option<usize>,
    pub inputs: SmallVec<[(NameId, Binding); 2]>,
    /// It has a parameter that is no variable of the ring, so its body is evaluated at each call.
    pub is_function: bool,
    pub pin: Option<usize>,
    /// For a pin, its statement.
    pub pinned: Option<usize>,
    pub dependents: SmallVec<[u32; 4]>,
    /// An error or warning that comes from the statement's place in the worksheet.
    pub remark: Option<Box<Diagnostic>>,
}

impl Links {
    pub fn dependencies(&self) -> impl Iterator<Item = usize> {
        self.pinned.into_iter().chain(self.ring).chain(self.inputs.iter().map(|input| input.1.item))
    }
}

#[derive(Debug)]
pub struct Plan {
    pub parsed: Parsed,
    /// One for each of `parsed.items`.
    pub links: Vec<Links>,
}

impl Plan {
    pub fn new(parsed: Parsed) -> Plan {
        let mut links: Vec<Links> = Vec::with_capacity(parsed.items.len());
        let mut bindings: FxHashMap<&str, Binding> = FxHashMap::default();
        let default = Declared { names: Scope::DEFAULT_VARIABLES.map(str::to_owned).into(), families: Vec::new() };
        let mut variables = &default;
        let (mut ring, mut ring_is_broken) = (None, false);
        for (index, item) in parsed.items.iter().enumerate() {
            let statement = &*item.statement;
            let mut own = Links { ring: ring.filter(|_| statement.form != Form::Ring), ..Links::default() };
            let parameters = || statement.parameters.iter().flatten().map(|&label| statement.name_at(label));
            own.is_function = parameters().any(|name| !variables.contains(name));
            for &id in &statement.reads {
                let name = statement.names[id as usize].as_str();
                let is_own = own.is_function && parameters().chain(statement.bound_name()).any(|own| own == name);
                let is_hidden = |binding: &&Binding| {
                    is_own
                        || variables.contains(name)
                        || statement.declared.contains(name)
                        || Some(binding.item) < ring && variables.families.iter().any(|stem| stem == name)
                };
                own.inputs
                    .extend(bindings.get(name).filter(|binding| !is_hidden(binding)).map(|&binding| (id, binding)));
            }
            let previous = index.checked_sub(1).map(|previous| &parsed.items[previous]);
            let remark = match statement.form {
                Form::Ring => {
                    (ring, ring_is_broken) = (Some(index), statement.error.is_some());
                    variables = &statement.declared;
                    None
                }
                Form::Pin if previous.is_some_and(|previous| previous.statement.form != Form::Pin) => {
                    (own.pinned, links[index - 1].pin) = (Some(index - 1), Some(index));
                    None
                }
                Form::Pin => Some(Diagnostic::new(
                    Code::Syntax,
                    Place::Bytes(0..3),
                    "this pin has no statement of its own above it",
                )),
                Form::Binding => {
                    for (target, &label) in statement.targets.iter().enumerate() {
                        if !variables.contains(statement.name_at(label)) {
                            bindings.insert(statement.name_at(label), Binding { item: index, target });
                        }
                    }
                    misused_variable(statement, variables).filter(|_| !ring_is_broken)
                }
                Form::Expression => previous.and_then(|previous| ambiguous_line(&parsed, previous, item)),
                Form::Assertion => None,
            };
            own.remark = remark.map(Box::new);
            own.dependencies().for_each(|dependency| links[dependency].dependents.push(index as u32));
            links.push(own);
        }
        Plan { parsed, links }
    }

    pub fn item(&self, index: usize) -> &Placed {
        &self.parsed.items[index]
    }

    pub fn statement(&self, index: usize) -> &Statement {
        &self.parsed.items[index].statement
    }

    /// A statement's first line, from 1.
    pub fn line(&self, index: usize) -> usize {
        self.parsed.line_of(self.item(index).start) + 1
    }

    /// A statement's first line, as a message words it.
    pub fn line_name(&self, index: usize) -> String {
        self.parsed.line_name(self.item(index).start)
    }

    /// The error that keeps a statement from being evaluated at all.
    pub fn rejection(&self, index: usize) -> Option<&Diagnostic> {
        self.statement(index).error.as_ref().or(self.links[index].remark.as_deref().filter(|remark| remark.is_error()))
    }

    /// The statements, without the pins that belong to them.
    pub fn statements(&self) -> impl Iterator<Item = usize> {
        (0..self.links.len()).filter(|&index| self.links[index].pinned.is_none())
    }

    /// The last statement or pin that starts at or before an offset.
    pub fn item_before(&self, offset: usize) -> Option<usize> {
        self.parsed.items.partition_point(|item| item.start <= offset).checked_sub(1)
    }

    /// The statement or pin that covers an offset, or ends at it.
    pub fn item_at(&self, offset: usize) -> Option<usize> {
        self.item_before(offset).filter(|&index| offset <= self.item(index).span().end)
    }

    pub fn binding_of(&self, index: usize, name: NameId) -> Option<Binding> {
        self.links[index].inputs.iter().find(|input| input.0 == name).map(|input| input.1)
    }

    /// The names bound above an item, the nearest first.
    pub fn bindings_above(&self, index: usize) -> impl Iterator<Item = (&str, Binding)> {
        (0..index).rev().flat_map(move |item| {
            let statement = self.statement(item);
            statement
                .targets
                .iter()
                .enumerate()
                .map(move |(target, &label)| (statement.name_at(label), Binding { item, target }))
        })
    }

    /// The variables that a ring line declares, or those of a worksheet without one.
    pub fn variables(&self, ring: Option<usize>) -> Vec<&str> {
        ring.map_or_else(
            || Scope::DEFAULT_VARIABLES.to_vec(),
            |ring| self.statement(ring).declared.names.iter().map(String::as_str).collect(),
        )
    }
}

fn misused_variable(statement: &Statement, variables: &Declared) -> Option<Diagnostic> {
    let &label = statement.targets.iter().find(|&&label| variables.contains(statement.name_at(label)))?;
    let advice = "is a variable of the ring and cannot be bound; to give it a value, use `subs`";
    Some(Diagnostic::new(Code::BadArgument, Place::Node(label), format!("`{}` {advice}", statement.name_at(label))))
}

fn ambiguous_line(parsed: &Parsed, above: &Placed, item: &Placed) -> Option<Diagnostic> {
    let minus = parsed.text[item.span()].chars().next().filter(|c| matches!(c, '-' | '−' | '\u{2010}'..='\u{2013}'))?;
    let between = &parsed.text[above.span().end..item.start];
    let is_directly_below = parsed.line_of(above.span().end) + 1 == parsed.line_of(item.start);
    if above.statement.form != Form::Binding || !is_directly_below || between.trim_start().starts_with(';') {
        return None;
    }
    let message = "this line is a statement of its own, but could be meant to continue the binding above";
    let warning = Diagnostic::new(Code::AmbiguousLine, Place::Bytes(0..minus.len_utf8()), message)
        .with_fix("Indent it, to continue the binding", Place::Bytes(0..0), "  ")
        .with_fix("Keep it apart, with a blank line", Place::Bytes(0..0), parsed.line_break());
    Some(warning)
}
