//! Names: what each stands for, where it is used, and whether it can be renamed.

use super::plan::{Binding, Plan};
use crate::algebra::Arrange;
use crate::diagnostic::NodeId;
use crate::eval::builtins;
use crate::syntax::{Clause, Edit, Expression, Form, Kind, Parser, Span, WORDS};

/// A statement longer than this is a pasted value, and is left to the editor's own highlighting.
const LONGEST_HIGHLIGHTED: usize = 20_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Symbol<'a> {
    Binding(Binding),
    /// Values move between rings by the names of their variables, so this is one symbol in all rings.
    Variable(&'a str),
    /// A name of `let` or `for`, or a function's parameter, by the label that binds it.
    Local {
        item: usize,
        binder: NodeId,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Binding,
    Variable,
    Function,
    Argument,
    Choice,
    Field,
    Domain,
    Number,
    Keyword,
    Comment,
}

impl Plan {
    fn node_span(&self, index: usize, node: NodeId) -> Span {
        self.item(index).absolute(self.statement(index).span(node))
    }

    /// The parameter of a function that a name or label stands for.
    pub fn parameter_of(&self, index: usize, node: NodeId) -> Option<NodeId> {
        let (statement, is_function) = (self.statement(index), self.links[index].is_function);
        let is_read = matches!(statement.node(node), Expression::Name(_));
        let is_it = |&label: &NodeId| label == node || is_read && statement.name_at(label) == statement.name_at(node);
        statement.parameters.iter().flatten().copied().filter(|_| is_function).find(is_it)
    }

    /// The local names of the statement that is being typed at an offset.
    pub fn locals_at(&self, offset: usize) -> Vec<&str> {
        let Some(index) = self.item_before(offset) else { return Vec::new() };
        let is_near =
            self.parsed.text[self.item(index).span().end.min(offset)..offset].trim_matches([' ', '\t']).is_empty();
        let binders = self
            .names(index)
            .into_iter()
            .filter(|name| is_near && matches!(name.2, Some(Symbol::Local { binder, .. }) if binder == name.0));
        binders.map(|name| self.statement(index).name_at(name.0)).collect()
    }

    /// Every name and label of a statement, with its role and its symbol.
    fn names(&self, index: usize) -> Vec<(NodeId, Role, Option<Symbol<'_>>)> {
        let statement = self.statement(index);
        let variables = self.variables(if statement.form == Form::Ring { Some(index) } else { self.links[index].ring });
        let mut labels = rustc_hash::FxHashMap::default();
        let mut patterns = Vec::new();
        for node in &statement.nodes {
            match node {
                Expression::Let { pattern, .. } => patterns.push(*pattern),
                Expression::Comprehension { clauses, .. } => {
                    patterns.extend(clauses.iter().filter_map(|clause| {
                        if let Clause::For { pattern, .. } = clause { Some(*pattern) } else { None }
                    }));
                }
                Expression::Call { .. } if statement.form == Form::Ring => {}
                Expression::Field { field, .. } => drop(labels.insert(*field, Role::Field)),
                Expression::Call { function, arguments } if statement.name_at(*function) != "subs" => {
                    let named = arguments.iter().filter_map(|argument| {
                        Some([(argument.label?, Role::Argument), (argument.value, Role::Choice)])
                    });
                    labels.extend(named.flatten());
                }
                _ => {}
            }
        }
        labels.extend(if let Kind::Ring { name, .. } = statement.kind { Some((name, Role::Domain)) } else { None });
        let describe = |node: NodeId| {
            let name = statement.name_at(node);
            let local = |binder: NodeId| Some((node, Role::Argument, Some(Symbol::Local { item: index, binder })));
            let binding = match statement.node(node) {
                Expression::Local { binder, .. } => return local(*binder),
                _ if let Some(parameter) = self.parameter_of(index, node) => return local(parameter),
                Expression::Label(_)
                    if patterns.iter().any(|&pattern| (statement.first_node(pattern)..=pattern).contains(&node)) =>
                {
                    return local(node);
                }
                Expression::Name(_) if self.links[index].is_function && statement.bound_name() == Some(name) => {
                    Some(Binding { item: index, target: 0 })
                }
                Expression::Name(id) => self.binding_of(index, *id),
                Expression::Label(_) if let Some(&role) = labels.get(&node) => return Some((node, role, None)),
                Expression::Label(_) => statement
                    .targets
                    .iter()
                    .position(|&target| target == node)
                    .map(|target| Binding { item: index, target }),
                _ => return None,
            };
            Some(match binding {
                Some(binding) => (node, Role::Binding, Some(Symbol::Binding(binding))),
                None if variables.contains(&name) => (node, Role::Variable, Some(Symbol::Variable(name))),
                None => (node, if builtins::find(name).is_some() { Role::Function } else { Role::Variable }, None),
            })
        };
        statement.node_ids().filter_map(describe).collect()
    }

    /// The roles of the tokens that start in a span, in order.
    pub fn roles(&self, span: Span) -> Vec<(Span, Role)> {
        let (mut roles, mut stretches, mut start) = (Vec::new(), Vec::new(), span.start);
        let first = self.parsed.items.partition_point(|item| item.span().end <= span.start);
        for index in (first..self.links.len()).take_while(|&index| self.item(index).start < span.end) {
            if self.statement(index).length > LONGEST_HIGHLIGHTED {
                stretches.push(std::mem::replace(&mut start, self.item(index).span().end)..self.item(index).start);
            } else {
                roles.extend(self.names(index).into_iter().map(|(node, role, _)| (self.node_span(index, node), role)));
            }
        }
        stretches.push(start..span.end);
        for token in stretches.into_iter().flat_map(|stretch| self.parsed.tokens(stretch)) {
            roles.push(match token.kind {
                "number" | "superscript" => (token.span, Role::Number),
                "word" if self.parsed.text[token.span.clone()] == *"=" => continue,
                "word" | "ring" | "assert" | "true" | "false" | "#=>" | "pinned_error" | "pinned_hash" => {
                    (token.span, Role::Keyword)
                }
                "comment" | "cell_marker" => (token.span, Role::Comment),
                _ => continue,
            });
        }
        roles.retain(|role| span.contains(&role.0.start) && !role.0.is_empty());
        roles.arrange_by_key(|role| role.0.start);
        roles
    }

    /// The name that covers an offset or ends at it.
    pub fn symbol_at(&self, offset: usize) -> Option<(Span, Symbol<'_>)> {
        let index = self.item_at(offset)?;
        let symbols =
            self.names(index).into_iter().filter_map(|(node, _, symbol)| Some((self.node_span(index, node), symbol?)));
        symbols.filter(|(span, _)| (span.start..=span.end).contains(&offset)).max_by_key(|(span, _)| span.start)
    }

    /// Where the symbol at an offset is bound or declared.
    pub fn definition(&self, offset: usize) -> Option<Span> {
        let index = self.item_at(offset)?;
        match self.symbol_at(offset)?.1 {
            Symbol::Binding(Binding { item, target }) => {
                Some(self.node_span(item, self.statement(item).targets[target]))
            }
            Symbol::Local { item, binder } => Some(self.node_span(item, binder)),
            variable => {
                let ring =
                    self.links[index].ring.or(Some(index).filter(|_| self.statement(index).form == Form::Ring))?;
                self.names(ring)
                    .into_iter()
                    .find(|name| name.2 == Some(variable))
                    .map(|name| self.node_span(ring, name.0))
            }
        }
    }

    /// Every place where a symbol is written, from the top, with whether it is bound or declared there.
    pub fn occurrences(&self, symbol: Symbol) -> Vec<(Span, bool)> {
        let name = self.name_of_symbol(symbol);
        let mut places = Vec::new();
        for index in
            (0..self.links.len()).filter(|&index| self.statement(index).names.iter().any(|other| other == name))
        {
            let statement = self.statement(index);
            let defines = |node| {
                statement.targets.contains(&node)
                    || statement.form == Form::Ring
                    || symbol == Symbol::Local { item: index, binder: node }
            };
            places.extend(
                self.names(index)
                    .into_iter()
                    .filter(|name| name.2 == Some(symbol))
                    .map(|name| (self.node_span(index, name.0), defines(name.0))),
            );
        }
        places.arrange_by_key(|place| place.0.start);
        places
    }

    fn name_of_symbol<'a>(&'a self, symbol: Symbol<'a>) -> &'a str {
        match symbol {
            Symbol::Binding(Binding { item, target }) => {
                self.statement(item).name_at(self.statement(item).targets[target])
            }
            Symbol::Variable(name) => name,
            Symbol::Local { item, binder } => self.statement(item).name_at(binder),
        }
    }

    /// The edits that rename a symbol, or why that could change a result.
    pub fn rename(&self, symbol: Symbol, new_name: &str) -> Result<Vec<Edit>, String> {
        let written = Parser::new(new_name).parse();
        let clean = match &written.items[..] {
            [item] if item.span() == (0..new_name.len()) && item.statement.error.is_none() => {
                item.statement.name_at(item.statement.value)
            }
            _ => "",
        };
        let old = self.name_of_symbol(symbol);
        if clean.is_empty() || written.items[0].statement.form != Form::Expression {
            return Err(format!("`{new_name}` is not a name"));
        }
        let in_default_ring = |name: &str| {
            self.statements().any(|index| self.links[index].ring.is_none() && self.statement(index).form != Form::Ring)
                && self.variables(None).contains(&name)
        };
        if WORDS.iter().any(|word| word.0 == clean) {
            return Err(format!(
                "`{clean}` is a word of the language, and as a name it could change how other statements read"
            ));
        }
        let is_local = matches!(symbol, Symbol::Local { .. });
        for index in 0..self.links.len() {
            let statement = self.statement(index);
            if let Symbol::Local { item, .. } = symbol {
                if item != index {
                    continue;
                } else if self.variables(self.links[index].ring).contains(&clean) {
                    return Err(format!("`{clean}` is a variable of the ring"));
                }
            }
            for (node, role, found) in self.names(index) {
                let name = statement.name_at(node);
                if name == clean
                    && found != Some(symbol)
                    && (matches!(role, Role::Binding | Role::Variable | Role::Function)
                        || matches!(found, Some(Symbol::Local { .. })))
                {
                    return Err(format!("`{clean}` is already in use, on {}", self.line_name(index)));
                }
                if matches!(symbol, Symbol::Variable(_))
                    && role == Role::Variable
                    && found.is_none()
                    && (name.contains(old) || name.contains(clean))
                {
                    return Err(format!(
                        "`{name}` on {} may be a product of variables; write it with `*` first",
                        self.line_name(index)
                    ));
                }
            }
        }
        if clean != old
            && !is_local
            && (in_default_ring(clean) || (matches!(symbol, Symbol::Variable(_)) && in_default_ring(old)))
        {
            return Err(
                "x, y and z are the variables where no `ring` line is in force; add one at the top first".to_owned()
            );
        }
        Ok(self.occurrences(symbol).into_iter().map(|(span, _)| Edit { span, text: new_name.to_owned() }).collect())
    }
}
