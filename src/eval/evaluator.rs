//! The walk over one statement's expression.

use super::programs::{Frame, Journal};
use super::{Failure, Fallible, Scope, Value};
use crate::algebra::{Int, Poly, budget};
use crate::diagnostic::{self, Code, Diagnostic, NodeId, Place, counted};
use crate::digest::Digest;
use crate::print;
use crate::syntax::{Expression, Operator, Statement};
use serde::{Deserialize, Serialize};
use smallvec::{SmallVec, smallvec};
use std::sync::{Arc, OnceLock};

/// A longer body is a pasted value, and only its start is sampled.
const SAMPLED_NODES: usize = 400;

/// Products and powers with this many terms are remembered, like calls, so that no hover repeats them.
const RECORDED_TERMS: usize = 500;

/// The value of a name that a statement above has bound.
#[derive(Debug, Clone)]
pub struct Input {
    pub value: Value,
    pub scope: Scope,
    /// The variables of `f(x) = …`.
    pub parameters: Option<Vec<String>>,
    /// Of all the above.
    pub digest: Digest,
}

/// The values of a statement's costly subexpressions, by rising node.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Record(Vec<(NodeId, Value)>);

impl Record {
    pub fn get(&self, node: NodeId) -> Option<&Value> {
        self.0.binary_search_by_key(&node, |entry| entry.0).ok().map(|position| &self.0[position].1)
    }

    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.0.iter().map(|entry| entry.0)
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.0.iter().map(|entry| &entry.1)
    }
}

/// What a name or call stands for may be several factors, as `xy` and `x(x + 1)` are. An exponent
/// takes only the last of them, and a division only the first.
pub(super) type Factors = SmallVec<[Value; 1]>;

pub struct Evaluator<'a> {
    pub(super) statement: &'a Statement,
    pub(super) scope: Scope,
    /// By `NameId`.
    pub(super) inputs: &'a [Option<Input>],
    pub(super) resolved: Arc<[OnceLock<Factors>]>,
    /// The local names in force by their labels, the innermost last.
    pub(super) locals: Vec<(NodeId, Value)>,
    /// The call whose body this is.
    pub(super) frame: Option<&'a Frame<'a>>,
    /// In a body a node has many values, and so none goes on record.
    pub(super) is_repeated: bool,
    /// The values so far, if this run of a body is one that hovers show.
    pub(super) sample: Option<Vec<(NodeId, String)>>,
    pub(super) journal: Arc<Journal>,
    /// Inside an exponent or index an integer is an integer, whatever the ring.
    pub(super) counting: bool,
    pub record: Record,
    /// Warnings and information.
    pub notes: Vec<Diagnostic>,
}

impl<'a> Evaluator<'a> {
    pub fn new(statement: &'a Statement, scope: Scope, inputs: &'a [Option<Input>]) -> Self {
        Evaluator::sharing(statement, scope, inputs, Arc::default())
    }

    pub fn sharing(statement: &'a Statement, scope: Scope, inputs: &'a [Option<Input>], journal: Arc<Journal>) -> Self {
        let resolved = statement.names.iter().map(|_| OnceLock::new()).collect();
        let (locals, frame, is_repeated, sample, counting, record, notes) = Default::default();
        Evaluator {
            statement,
            scope,
            inputs,
            resolved,
            locals,
            frame,
            is_repeated,
            sample,
            journal,
            counting,
            record,
            notes,
        }
    }

    /// For one row of a comprehension, perhaps on another thread.
    pub(super) fn for_row(&self, locals: Vec<(NodeId, Value)>) -> Self {
        let (scope, resolved, journal) = (self.scope.clone(), self.resolved.clone(), self.journal.clone());
        let (sample, record, notes) = Default::default();
        Evaluator { scope, resolved, locals, is_repeated: true, sample, journal, record, notes, ..*self }
    }

    pub fn value(&mut self, node: NodeId) -> Fallible<Value> {
        let factors = self.factors(node)?;
        self.product(factors).map_err(|failure| failure.at(Place::Node(node)))
    }

    pub(super) fn product(&self, factors: Factors) -> Fallible<Value> {
        let mut factors = factors.into_iter();
        let first = factors.next().unwrap_or_else(|| Value::count(1));
        factors.try_fold(first, |product, factor| self.scope.apply(Operator::Times, &product, &factor))
    }

    /// Evaluates with `counting` set or cleared.
    pub(super) fn value_when(&mut self, counting: bool, node: NodeId) -> Fallible<Value> {
        let outer = std::mem::replace(&mut self.counting, counting);
        let value = self.value(node);
        self.counting = outer;
        value
    }

    pub(super) fn integer(&mut self, node: NodeId, role: &str) -> Fallible<Int> {
        let value = self.counted(node, role)?;
        value.as_integer().cloned().ok_or_else(|| {
            Failure::bad_argument(format!("{role} must be an integer, and this is {}", value.noun()))
                .at(Place::Node(node))
        })
    }

    /// An index, or a list of them.
    pub(super) fn index(&mut self, node: NodeId) -> Fallible<Value> {
        self.counted(node, "an index")
    }

    fn counted(&mut self, node: NodeId, role: &str) -> Fallible<Value> {
        self.value_when(true, node).map_err(|failure| {
            failure.amend(|error| {
                // Working over QQ would not make an integer of it.
                if error.code != Code::InexactDivision || !self.is_outermost_division(node, &error.place) {
                    return error;
                }
                Diagnostic::new(error.code, error.place, format!("{role} must be an integer, and this is not one"))
            })
        })
    }

    /// Whether a failed division at a place is the last step of a node, but for a sign.
    fn is_outermost_division(&self, node: NodeId, place: &Place) -> bool {
        match (self.statement.node(node), place) {
            (Expression::Group(inner) | Expression::Negation(inner), _) => self.is_outermost_division(*inner, place),
            (Expression::Decimal(_), _) => true,
            (Expression::Product(factors), Place::Between(_, last)) => factors.last() == Some(&(Operator::Over, *last)),
            _ => false,
        }
    }

    fn factors(&mut self, node: NodeId) -> Fallible<Factors> {
        if let Some(value) = self.record.get(node) {
            return Ok(smallvec![value.clone()]);
        }
        let factors = stacker::maybe_grow(256 << 10, 8 << 20, || budget::catch(|| self.compute(node)));
        let factors = factors.map_err(|failure| failure.at(Place::Node(node)))?;
        if let (Some(sample), [value]) = (&mut self.sample, &factors[..])
            && sample.len() < SAMPLED_NODES
            && !matches!(self.statement.node(node), Expression::Integer(_))
        {
            sample.push((node, value.brief(print::Style::Pretty, 56)));
        }
        if factors.first().is_some_and(Value::is_probable) {
            self.journal.mark_probable();
        }
        let is_costly = match (self.statement.node(node), &factors[..]) {
            _ if self.is_repeated => false,
            (Expression::Call { .. } | Expression::Field { .. } | Expression::Comprehension { .. }, [_]) => true,
            // It has no value without its local name.
            (_, [_]) if !self.locals.is_empty() => true,
            (Expression::Product(_) | Expression::Power { .. }, [Value::Poly(poly)]) => poly.words() >= RECORDED_TERMS,
            _ => false,
        };
        if is_costly && let Err(position) = self.record.0.binary_search_by_key(&node, |entry| entry.0) {
            self.record.0.insert(position, (node, factors[0].clone()));
        }
        Ok(factors)
    }

    fn compute(&mut self, node: NodeId) -> Fallible<Factors> {
        budget::spend(16)?;
        let value = match self.statement.node(node) {
            _ if let Some(value) = self.local(node) => value?,
            Expression::Name(name) => return self.name(*name, node),
            Expression::Range { low, high } => Value::list(self.range(*low, *high)?.values()),
            Expression::Not(operand) => (!self.truth(*operand)?).into(),
            Expression::Connective { left, is_and, right } => {
                if self.truth(*left)? == *is_and { self.truth(*right)? } else { !is_and }.into()
            }
            Expression::Condition { test, then, otherwise } => {
                let branch = if self.truth(*test)? { then } else { otherwise };
                self.value(*branch)?
            }
            Expression::Let { pattern, value, body } => self.with_local(*pattern, *value, *body)?,
            Expression::Comprehension { body, clauses } => self.comprehension(node, *body, clauses)?,
            Expression::Index { list, indices } if self.is_family(*list) => self.family(*list, indices)?,
            Expression::Call { function, arguments } => return self.call(node, *function, arguments),
            Expression::Power { base, exponent } => {
                let mut factors = self.factors(*base)?;
                let exponent = self.integer(*exponent, "an exponent")?;
                if let Some(last) = factors.last_mut() {
                    *last = self.scope.power(last, &exponent)?;
                }
                return Ok(factors);
            }
            Expression::Negation(operand) => {
                let mut factors = self.factors(*operand)?;
                factors[0] = self.scope.negate(&factors[0])?;
                return Ok(factors);
            }
            Expression::Integer(integer) => self.number(integer.clone()),
            Expression::Decimal(decimal) => self.decimal(&decimal.0, decimal.1)?,
            Expression::Boolean(truth) => Value::Boolean(*truth),
            Expression::Group(inner) => self.value(*inner)?,
            Expression::Sum(terms) => self.sum(terms)?,
            Expression::Product(factors) => self.chain(factors)?,
            Expression::Comparison { left, comparison, right } => {
                let (left, right) = (self.value(*left)?, self.value(*right)?);
                self.scope.comparison(*comparison, &left, &right)?
            }
            Expression::List(items) => {
                let items = items.iter().map(|&item| self.value(item).and_then(|value| self.scope.finish(value)));
                Value::written_list(items.collect::<Fallible<_>>()?)?
            }
            Expression::Index { list, indices } => {
                let list = self.value(*list)?;
                self.entries(list, indices)?
            }
            Expression::Field { owner, field } => self.field(*owner, *field)?,
            Expression::Label(_) | Expression::Local { .. } | Expression::Missing => {
                return Err(Failure::new(Code::Syntax, "expected an expression"));
            }
        };
        Ok(smallvec![value])
    }

    fn number(&self, integer: Int) -> Value {
        if self.counting { Value::Count(integer) } else { self.scope.literal(integer) }
    }

    fn decimal(&self, digits: &Int, places: usize) -> Fallible<Value> {
        let denominator = Int::from(10).pow(places as u64);
        let common = digits.gcd(&denominator);
        let [above, below] = [digits, &denominator].map(|part| part.over(&common));
        let quotient = self.scope.apply(Operator::Over, &self.number(above.clone()), &self.number(below.clone()));
        quotient.map_err(|failure| {
            failure.amend(|mut error| {
                if matches!(error.code, Code::InexactDivision | Code::DivisionByZero) {
                    let [above, below] = [above, below].map(|part| Value::Count(part).quoted());
                    let domain = print::domain(self.scope.ring.domain());
                    error.message =
                        format!("this decimal is the fraction {above}/{below}, which does not lie in {domain}");
                }
                error
            })
        })
    }

    fn sum(&mut self, terms: &[(Operator, NodeId)]) -> Fallible<Value> {
        let values = terms.iter().map(|term| self.value(term.1)).collect::<Fallible<Vec<_>>>()?;
        let is_element = |value: &Value| matches!(value, Value::Poly(_) | Value::Residue(_));
        if !values.iter().all(is_element) || values.iter().all(|value| value.as_integer().is_some()) {
            let mut sum = values[0].clone();
            for (&(operator, node), value) in terms.iter().zip(&values).skip(1) {
                let place = Place::Between(terms[0].1, node);
                sum = self.scope.apply(operator, &sum, value).map_err(|failure| failure.at(place))?;
            }
            return Ok(sum);
        }
        // One merge of all the terms keeps a long pasted polynomial from taking quadratic time.
        let ring = self.scope.common_ring(&values);
        let mut summands = Vec::with_capacity(values.len());
        for (term, value) in terms.iter().zip(values) {
            let poly = self.scope.element(&value)?;
            drop(value);
            budget::spend(poly.words())?;
            summands.push(Arc::unwrap_or_clone(poly).lifted_to(&ring).negated_if(term.0 == Operator::Minus));
        }
        Ok(self.scope.settled(Poly::sum(&ring, &summands)).into())
    }

    fn chain(&mut self, operands: &[(Operator, NodeId)]) -> Fallible<Value> {
        let mut product = self.value(operands[0].1)?;
        for &(mut operator, node) in &operands[1..] {
            for factor in self.factors(node)? {
                let operator = std::mem::replace(&mut operator, Operator::Times);
                product = self.scope.apply(operator, &product, &factor).map_err(|failure| match &failure {
                    Failure::Error(error) if error.code == Code::DivisionByZero => failure.at(Place::Node(node)),
                    _ => failure.at(Place::Between(operands[0].1, node)),
                })?;
            }
        }
        Ok(product)
    }

    fn field(&mut self, owner: NodeId, field: NodeId) -> Fallible<Value> {
        let (owner, name) = (self.value_when(false, owner)?, self.statement.name_at(field));
        let error = |code, message| Diagnostic::new(code, Place::Node(field), message);
        let Value::Structure(structure) = &owner else {
            let advice = super::builtins::find(name)
                .map_or(String::new(), |function| format!("; write `{}`", function.signature()));
            return Err(error(Code::BadArgument, format!("{} has no fields{advice}", owner.noun())).into());
        };
        if let Some(value) = structure.field(name)? {
            return self.scope.part(structure.ring(), value);
        }
        let names = || structure.fields().iter().map(|field| field.name);
        let message = format!("{} has no field `{name}`", owner.noun());
        Err(match diagnostic::closest(name, names()) {
            Some(meant) => {
                error(Code::UnknownName, format!("{message}; did you mean `{meant}`?")).with_replacement(meant)
            }
            None if names().len() == 0 => error(Code::UnknownName, message),
            None => error(Code::UnknownName, format!("{message}; its fields are {}", print::joined(names(), ", "))),
        }
        .into())
    }
}

/// The position from 0 of an index that counts from 1, or back from -1.
pub(super) fn position_in(index: &Int, length: usize, noun: &str) -> Fallible<usize> {
    match index.to_i64().filter(|index| index.unsigned_abs() <= length as u64) {
        Some(0) => Err(Failure::bad_argument(format!("there is no {noun} 0: the first is 1, and the last is -1"))),
        Some(index) if index > 0 => Ok(index as usize - 1),
        Some(index) => Ok(length - index.unsigned_abs() as usize),
        None => {
            let index = Value::Count(index.clone()).quoted();
            Err(Failure::bad_argument(format!("there is no {noun} {index}, only {}", counted(length, noun))))
        }
    }
}
