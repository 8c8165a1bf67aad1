//! One call of a built-in function: its arguments, checked against the function's declaration.

use super::builtins::Builtin;
use super::evaluator::position_in;
use super::structures::{Answer, Structure, Work};
use super::{Evaluator, Failure, Fallible, Scope, Value};
use crate::algebra::matrix::Rows;
use crate::algebra::{Int, Poly, Ring, Univariate};
use crate::diagnostic::{self, Code, Diagnostic, NodeId, Place, counted};
use crate::digest::digest;
use crate::print;
use crate::syntax::{Argument, Expression, Statement};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// An evaluated argument.
#[derive(Clone)]
pub struct Given {
    pub node: NodeId,
    pub value: Value,
}

impl Given {
    /// Places an error on this argument.
    pub fn blame<T>(&self, result: Fallible<T>) -> Fallible<T> {
        result.map_err(|failure| failure.at(Place::Node(self.node)))
    }

    pub fn reject(&self, message: impl Into<String>) -> Failure {
        Failure::bad_argument(message).at(Place::Node(self.node))
    }

    fn expected(&self, what: &str) -> Failure {
        self.reject(format!("expected {what}, found {}", self.value.noun()))
    }

    pub fn integer_in(&self, range: RangeInclusive<i64>, role: &str) -> Fallible<i64> {
        let integer = self.value.as_integer().ok_or_else(|| self.expected(&format!("an integer for {role}")))?;
        integer.to_i64().filter(|integer| range.contains(integer)).ok_or_else(|| {
            let found = Value::Count(integer.clone()).quoted();
            self.reject(match range.into_inner() {
                (low, high) if high < low => format!("there is no valid value for {role} here"),
                (low, i64::MAX) if integer.to_i64().is_some() => {
                    format!("{role} must be at least {low}, and is {found}")
                }
                (low, high) => format!("{role} must lie between {low} and {high}, and is {found}"),
            })
        })
    }

    pub fn integer(&self, advice: &str) -> Fallible<&Int> {
        self.value
            .as_integer()
            .ok_or_else(|| self.reject(format!("expected an integer, found {}; {advice}", self.value.noun())))
    }

    /// An index from 1, or back from -1, as a position from 0.
    pub fn position_in(&self, length: usize, noun: &str) -> Fallible<usize> {
        self.blame(position_in(self.value.as_integer().ok_or_else(|| self.expected("an integer"))?, length, noun))
    }

    pub fn boolean(&self) -> Fallible<bool> {
        self.value.as_truth().ok_or_else(|| self.expected("`true` or `false`"))
    }

    pub fn structure<T: Structure>(&self, noun: &str) -> Fallible<Arc<T>> {
        self.value.downcast().ok_or_else(|| self.expected(noun))
    }

    pub fn as_variable(&self) -> Option<usize> {
        if let Value::Poly(poly) = &self.value { poly.as_variable() } else { None }
    }
}

pub struct Call<'a> {
    pub statement: &'a Statement,
    pub scope: Scope,
    /// The ring to compute in: over QQ if an argument holds a fraction.
    pub ring: Ring,
    pub node: NodeId,
    pub builtin: &'static Builtin,
    pub positional: Vec<Given>,
    /// Each with its name and the node of that name.
    pub named: Vec<(&'a str, NodeId, Given)>,
    choices: Vec<(&'static str, &'static str, NodeId)>,
    notes: Vec<Diagnostic>,
}

impl<'a> Call<'a> {
    pub(super) fn run(
        evaluator: &mut Evaluator<'a>,
        builtin: &'static Builtin,
        node: NodeId,
        arguments: &[Argument],
    ) -> Fallible<Value> {
        let scope = evaluator.scope.clone();
        let (positional, named, choices, notes) = Default::default();
        let mut call = Call {
            statement: evaluator.statement,
            ring: scope.ring.clone(),
            scope,
            node,
            builtin,
            positional,
            named,
            choices,
            notes,
        };
        call.check_arity(arguments)?;
        for argument in arguments {
            match argument.label {
                Some(label) => call.add_named(evaluator, label, argument.value)?,
                None => call.add_positional(evaluator, argument.value)?,
            }
        }
        let values = call.positional.iter().chain(call.named.iter().map(|named| &named.2)).map(|given| &given.value);
        call.ring = call.scope.common_ring(values);
        let result = call.run_in_ring();
        evaluator.notes.append(&mut call.notes);
        call.scope.adopt(result?)
    }

    fn check_arity(&self, arguments: &[Argument]) -> Fallible<()> {
        let given: Vec<NodeId> =
            arguments.iter().filter(|a| a.label.is_none()).map(|argument| argument.value).collect();
        let (least, most) = self.builtin.arity().into_inner();
        let problem = match given.get(most) {
            Some(_) => format!("takes at most {}", counted(most, "argument")),
            None if given.len() < least => format!("needs {}", counted(least, "argument")),
            None => return Ok(()),
        };
        let failure =
            Failure::bad_argument(format!("`{}` {problem}, and got {}", self.builtin.signature(), given.len()));
        Err(failure.at(Place::Node(given.get(most).copied().unwrap_or(self.node))))
    }

    fn add_positional(&mut self, evaluator: &mut Evaluator, node: NodeId) -> Fallible<()> {
        if self.builtin.takes_fraction_at(self.positional.len()) {
            evaluator.scope = self.scope.with_fractions();
        }
        let value = evaluator.value_when(false, node);
        evaluator.scope = self.scope.clone();
        self.positional.push(Given { node, value: value? });
        Ok(())
    }

    fn add_named(&mut self, evaluator: &mut Evaluator<'a>, label: NodeId, node: NodeId) -> Fallible<()> {
        let (statement, builtin) = (evaluator.statement, self.builtin);
        let name = statement.name_at(label);
        if self.named(name).is_some() || self.choices.iter().any(|choice| choice.0 == name) {
            return Err(Failure::bad_argument(format!("`{name}` is given twice")).at(Place::Node(label)));
        }
        let declared = builtin.named.iter().find(|named| named.name == name);
        if declared.is_none() && !builtin.names_variables() {
            let options: Vec<&str> = builtin.named.iter().map(|named| named.name).collect();
            return Err(not_among(label, name, &options, &format!("`{}` has no argument", builtin.name)));
        }
        let Some(declared) = declared.filter(|declared| !declared.choices.is_empty()) else {
            if builtin.takes_ranges() {
                evaluator.scope = self.scope.with_fractions();
            }
            let value = evaluator.value_when(false, node);
            evaluator.scope = self.scope.clone();
            self.named.push((name, label, Given { node, value: value? }));
            return Ok(());
        };
        let word = match statement.node(node) {
            Expression::Integer(number) => number.to_string(),
            _ => statement.name_at(node).to_owned(),
        };
        let Some(choice) = declared.choices.iter().find(|choice| choice.0 == word) else {
            let options: Vec<&str> = declared.choices.iter().map(|choice| choice.0).collect();
            return Err(not_among(node, &word, &options, &format!("`{}` has no {name}", builtin.name)));
        };
        self.choices.push((declared.name, choice.0, node));
        Ok(())
    }

    pub fn named(&self, name: &str) -> Option<&Given> {
        self.named.iter().find(|named| named.0 == name).map(|named| &named.2)
    }

    /// The word given for a named argument with a fixed list of choices, or its default.
    pub fn choice(&self, name: &str) -> &'static str {
        let default = || self.builtin.named.iter().find(|named| named.name == name).map_or("", |named| named.default);
        self.choices.iter().find(|choice| choice.0 == name).map_or_else(default, |choice| choice.1)
    }

    /// Where a choice was written, if it was.
    pub fn choice_node(&self, name: &str) -> Option<NodeId> {
        self.choices.iter().find(|choice| choice.0 == name).map(|choice| choice.2)
    }

    pub fn flag(&self, name: &str, default: bool) -> Fallible<bool> {
        self.named(name).map_or(Ok(default), Given::boolean)
    }

    /// A result with these entries, which the call's arguments determine.
    pub fn answer(&self, entries: impl IntoIterator<Item = impl Into<Value>>, work: impl Work) -> Fallible<Value> {
        let entries = entries.into_iter().map(|entry| self.scope.adopt(entry.into())).collect::<Fallible<_>>()?;
        let arguments = Value::list(
            self.positional.iter().chain(self.named.iter().map(|named| &named.2)).map(|given| given.value.clone()),
        );
        let identity = digest((self.builtin.name, arguments.fingerprint()?));
        Ok(Value::structure(Answer { ring: self.scope.ring.clone(), entries, work, identity }))
    }

    pub fn note(&mut self, note: Diagnostic) {
        self.notes.push(note);
    }

    pub fn poly(&self, position: usize) -> Fallible<Poly> {
        let given = &self.positional[position];
        given.blame(self.scope.poly(&given.value, &self.ring))
    }

    pub fn nonzero_poly(&self, position: usize) -> Fallible<Poly> {
        Some(self.poly(position)?)
            .filter(|poly| !poly.is_zero())
            .ok_or_else(|| self.positional[position].reject("the zero polynomial has no leading term"))
    }

    /// A list of distinct variables, or a single one.
    pub fn variables(&self, position: usize) -> Fallible<Vec<usize>> {
        let given = &self.positional[position];
        if given.value.len().is_none() {
            let variable =
                given.as_variable().ok_or_else(|| given.expected("a list of variables, such as `[x, y]`"))?;
            return Ok(vec![variable]);
        }
        let mut variables = Vec::new();
        for (index, poly) in self.polys(position)?.iter().enumerate() {
            let variable = poly.as_variable().filter(|variable| !variables.contains(variable));
            let message = || {
                format!(
                    "expected distinct variables of {}, and found {}",
                    print::ring(&self.scope.ring),
                    print::quoted(poly)
                )
            };
            variables
                .push(variable.ok_or_else(|| Failure::bad_argument(message()).at(Place::Entry(given.node, index)))?);
        }
        Ok(variables)
    }

    pub fn polys(&self, position: usize) -> Fallible<Vec<Poly>> {
        self.polys_of(&self.positional[position])
    }

    pub fn polys_of(&self, given: &Given) -> Fallible<Vec<Poly>> {
        let items = given.blame(self.scope.items(&given.value))?;
        let poly = |(index, item)| {
            self.scope.poly(item, &self.ring).map_err(|failure| failure.at(Place::Entry(given.node, index)))
        };
        items.iter().enumerate().map(poly).collect()
    }

    pub fn rows(&self, position: usize) -> Fallible<Rows> {
        let given = &self.positional[position];
        given.blame(self.scope.rows(&given.value, &self.ring))
    }

    /// The variable at an optional position, or else the main one.
    pub fn variable(&self, position: usize) -> Fallible<usize> {
        let Some(given) = self.positional.get(position) else { return Ok(0) };
        given.as_variable().ok_or_else(|| given.expected(&format!("a variable of {}", print::ring(&self.scope.ring))))
    }

    /// A variable or a parameter, by its place in the ring's `spelling`.
    pub fn symbol(&self, value: &Value) -> Option<usize> {
        let poly = value.as_poly()?;
        let parameter =
            || poly.flat_parts().filter(|parts| poly.ring().has_parameters() && parts[1].is_one())?[0].as_variable();
        poly.as_variable().or_else(parameter)
    }

    /// As `variable`, with a warning if it occurs in none of the polynomials while others do.
    pub fn main_variable<'p>(&mut self, position: usize, polys: impl IntoIterator<Item = &'p Poly>) -> Fallible<usize> {
        let variable = self.variable(position)?;
        let occurring: Vec<usize> = polys.into_iter().flat_map(Poly::variables).collect();
        if let Some(&other) = occurring.iter().min().filter(|_| !occurring.contains(&variable)) {
            let (main, other) = (&self.ring.names()[variable], &self.ring.names()[other]);
            let message = format!(
                "the main variable {main} occurs in no argument, so they count as constants; \
                 to work in {other}, give it as the last argument"
            );
            let warning = Diagnostic::new(Code::MainVariableAbsent, Place::Node(self.node), message);
            let title = format!("Work in {other}");
            self.notes.push(match (self.positional.get(position), self.positional.last()) {
                (Some(given), _) => warning.with_fix(title, Place::Node(given.node), other),
                (None, Some(last)) => warning.with_fix(title, Place::After(last.node), format!(", {other}")),
                (None, None) => warning,
            });
        }
        Ok(variable)
    }

    /// As `main_variable` where the user has chosen no variable, by an argument or by a ring line.
    /// Elsewhere a polynomial in the parameters alone is a natural thing to measure.
    pub fn presumed_variable(&mut self, position: usize, poly: &Poly) -> Fallible<usize> {
        let is_chosen = position < self.positional.len() || self.scope != Scope::default();
        if is_chosen { self.variable(position) } else { self.main_variable(position, [poly]) }
    }

    /// The first two arguments in the variable at `position`, for a sequence or resultant.
    pub fn pair(&mut self, position: usize) -> Fallible<(Univariate, Univariate)> {
        let (f, g) = (self.poly(0)?, self.poly(1)?);
        let variable = self.main_variable(position, [&f, &g])?;
        Ok((Univariate::new(&f, variable)?, Univariate::new(&g, variable)?))
    }
}

fn not_among(node: NodeId, word: &str, options: &[&str], complaint: &str) -> Failure {
    let error = |advice: String| {
        let word = if word.is_empty() { "like this".to_owned() } else { format!("`{word}`") };
        Diagnostic::new(Code::BadArgument, Place::Node(node), format!("{complaint} {word}{advice}"))
    };
    match diagnostic::closest(word, options.iter().copied()) {
        Some(meant) => error(format!("; did you mean `{meant}`?")).with_replacement(meant),
        None if options.is_empty() => error(String::new()),
        None => error(format!("; it has {}", options.join(", "))),
    }
    .into()
}
