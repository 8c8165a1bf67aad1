//! What a name, or a name before a bracket, stands for.

use super::call::Call;
use super::evaluator::Factors;
use super::foreign_numbers::other_base;
use super::{Evaluator, Failure, Fallible, Input, Scope, Value, builtins, foreign_names};
use crate::algebra::{Poly, Ring};
use crate::diagnostic::{Code, Diagnostic, NodeId, Place, counted};
use crate::print;
use crate::syntax::{Argument, Expression, NameId};
use smallvec::smallvec;

/// Longer names are not tried as products of variables.
const MAX_SPLIT_BYTES: usize = 100;

impl Evaluator<'_> {
    pub(super) fn name(&mut self, name: NameId, node: NodeId) -> Fallible<Factors> {
        let input = self.inputs[name as usize].as_ref();
        if let Some(integer) = input.and_then(|input| input.value.as_integer()).filter(|_| self.counting) {
            return Ok(smallvec![Value::Count(integer.clone())]);
        }
        if let Some(factors) = self.resolved[name as usize].get() {
            return Ok(factors.clone());
        }
        let factors = match input {
            Some(input) if input.scope == self.scope => smallvec![input.value.clone()],
            Some(input) => smallvec![self.scope.import(input.value.clone())?],
            None => self.variables(node)?,
        };
        Ok(self.resolved[name as usize].get_or_init(|| factors).clone())
    }

    /// An unbound name is a ring variable, or several of them written side by side.
    fn variables(&self, node: NodeId) -> Fallible<Factors> {
        let (ring, name) = (self.scope.ring.spelling(), self.statement.name_at(node));
        let readings = ring.variable_named(name).map_or_else(|| splittings(ring, name, false), |v| vec![vec![(v, "")]]);
        let error = |code, message| Diagnostic::new(code, Place::Node(node), message);
        match (&readings[..], builtins::find(name)) {
            ([only], _) => {
                Ok(only.iter().map(|&(variable, _)| Poly::generator(&self.scope.ring, variable).into()).collect())
            }
            ([first, second, ..], _) => {
                let (first, second) = (spelled(ring, first), spelled(ring, second));
                let message = format!("`{name}` could be {first} or {second}; write the product with `*`");
                Err(error(Code::UnknownName, message).with_replacement(first).with_replacement(second).into())
            }
            ([], _) if self.is_family(node) => Err(error(
                Code::BadArgument,
                format!("`{name}` names several variables; write `{name}[k]`, or `{name}[1..n]` for a list"),
            )
            .into()),
            ([], Some(function)) => {
                Err(error(Code::BadArgument, format!("`{name}` is a function; call it as `{}`", function.signature()))
                    .into())
            }
            ([], None) => {
                Err(other_base(self.statement, node).unwrap_or_else(|| unknown_name(ring, name, node)).into())
            }
        }
    }

    /// Whether a node is the `a` of variables such as `a_1`, and nothing else.
    pub(super) fn is_family(&self, node: NodeId) -> bool {
        let Expression::Name(id) = *self.statement.node(node) else { return false };
        let (ring, stem) = (self.scope.ring.spelling(), self.statement.name_at(node));
        let is_member = |name: &String| name.strip_prefix(stem).is_some_and(|rest| rest.starts_with('_'));
        self.inputs[id as usize].is_none() && self.local(node).is_none() && ring.names().iter().any(is_member)
    }

    pub(super) fn family(&mut self, stem: NodeId, indices: &[NodeId]) -> Fallible<Value> {
        let (names, is_single) = self.members(self.statement.name_at(stem), indices)?;
        let variable = |name: &String| {
            let variable = self
                .scope
                .ring
                .spelling()
                .variable_named(name)
                .map(|variable| Poly::generator(&self.scope.ring, variable));
            variable.ok_or_else(|| Failure::bad_argument(format!("the ring has no variable `{name}`")))
        };
        if is_single { variable(&names[0]).map(Value::from) } else { Value::try_list(names.iter().map(variable)) }
    }

    pub(super) fn call(&mut self, node: NodeId, function: NodeId, arguments: &[Argument]) -> Fallible<Factors> {
        let name = self.statement.name_at(function);
        match (self.local(function).transpose()?, arguments) {
            (Some(Value::Function(callee)), _) => return Ok(smallvec![self.apply(&callee, node, arguments)?]),
            // An index before a bracket, as in `n(n + 1)`, can only be a factor.
            (Some(number), [Argument { label: None, value }]) if number.as_real().is_some() => {
                return Ok(smallvec![number, self.value(*value)?]);
            }
            (Some(value), _) => return Err(self.ambiguous_call(function, &value, arguments, false)),
            (None, _) => {}
        }
        let Expression::Name(id) = *self.statement.node(function) else {
            return Err(Failure::new(Code::Syntax, "expected a name"));
        };
        let inputs = self.inputs;
        let value = match (&inputs[id as usize], builtins::find(name)) {
            (Some(Input { value: Value::Function(callee), .. }), _) => self.apply(callee, node, arguments)?,
            (Some(input @ Input { parameters: Some(parameters), .. }), _) => {
                self.substitute(name, input, parameters, arguments)?
            }
            (Some(input), shadowed) => {
                return Err(self.ambiguous_call(function, &input.value, arguments, shadowed.is_some()));
            }
            (None, Some(builtin)) if self.scope.ring.spelling().variable_named(name).is_none() => {
                Call::run(self, builtin, node, arguments)?
            }
            (None, _) => {
                let mut factors = self.name(id, function).map_err(|failure| failure.at(Place::Node(function)))?;
                let [Argument { label: None, value }] = arguments else {
                    return Err(Failure::bad_argument(format!("`{name}` is a variable and takes no arguments")));
                };
                factors.push(self.value(*value)?);
                return Ok(factors);
            }
        };
        Ok(smallvec![value])
    }

    fn ambiguous_call(&self, function: NodeId, value: &Value, arguments: &[Argument], shadows: bool) -> Failure {
        let (name, variable) = (self.statement.name_at(function), self.scope.ring.main_name());
        let error = |message| Diagnostic::new(Code::AmbiguousCall, Place::Value, message);
        let product = |error: Diagnostic| error.with_fix("Make it a product", Place::After(function), "*");
        match (value, arguments) {
            _ if shadows => error(format!("`{name}` is bound above to {}, which hides the function `{name}`", value.noun())),
            (Value::Poly(poly), [only]) if !poly.is_number() && only.label.is_none() => {
                let variable = &poly.ring().names()[poly.variables()[0]];
                let message = format!(
                    "`{name}(…)` could be a product or a substitution; write `{name}*(…)` or `subs({name}, {variable}: …)`, \
                     or define `{name}({variable}) = …`"
                );
                let substitution = format!("subs({name}, {variable}: ");
                product(error(message)).with_fix(format!("Substitute for {variable}"), Place::Gap(function, only.value), substitution)
            }
            (_, [_]) if value.len().is_none() => product(error(format!("`{name}` is {}; for a product, write `{name}*(…)`", value.noun()))),
            _ if value.len().is_some() => error(format!("`{name}` is {}; take an entry with `{name}[…]`", value.noun())),
            _ => error(format!("`{name}` takes no arguments; define `{name}({variable}, …) = …`, or use `subs`")),
        }
        .into()
    }

    /// `f(a, b)` for a name that was bound as `f(x, y) = …`.
    fn substitute(
        &mut self,
        name: &str,
        input: &Input,
        parameters: &[String],
        arguments: &[Argument],
    ) -> Fallible<Value> {
        if arguments.len() != parameters.len() || arguments.iter().any(|argument| argument.label.is_some()) {
            let expected = counted(parameters.len(), "plain argument");
            return Err(Failure::bad_argument(format!("`{name}({})` takes {expected}", parameters.join(", "))));
        }
        // A parameter may belong to an earlier ring only, so the work is done in a ring with both.
        let names = self.scope.ring.names();
        let foreign = parameters.iter().filter(|parameter| !self.scope.ring.spelling().names().contains(parameter));
        let wide = Scope {
            ring: Ring::new(self.scope.ring.domain().clone(), names.iter().chain(foreign)),
            ..self.scope.clone()
        };
        let mut values = Vec::new();
        for (parameter, argument) in parameters.iter().zip(arguments) {
            let value = self.value_when(false, argument.value)?;
            self.scope.check_substitute(&value).map_err(|failure| failure.at(Place::Node(argument.value)))?;
            values.extend(wide.ring.spelling().variable_named(parameter).zip(Some(wide.adopt(value)?)));
        }
        let body = if input.scope == wide { input.value.clone() } else { wide.import(input.value.clone())? };
        self.scope.adopt(wide.substitute(&body, &values)?)
    }
}

impl Scope {
    /// Fails for a value that cannot stand for a variable.
    pub(super) fn check_substitute(&self, value: &Value) -> Fallible<()> {
        if value.is_irrational() { Ok(()) } else { self.element(value).map(drop) }
    }

    /// Substitutes for all the variables at once, in a polynomial or throughout a list.
    pub fn substitute(&self, body: &Value, values: &[(usize, Value)]) -> Fallible<Value> {
        if body.len().is_some() {
            return Value::try_list(self.items(body)?.iter().map(|item| self.substitute(item, values)));
        }
        let Some(poly) = body.as_poly() else { return Ok(body.clone()) };
        if values.iter().any(|value| value.1.is_irrational()) {
            return self.substitute_reals(poly, values);
        }
        let ring = self.common_ring(values.iter().map(|entry| &entry.1).chain([body]));
        let images = values.iter().map(|(variable, value)| Ok((*variable, self.poly(value, &ring)?)));
        Ok(self.settled(self.poly(body, &ring)?.substitute(&images.collect::<Fallible<Vec<_>>>()?)?).into())
    }
}

/// Variables, each with the digits that follow it.
type Reading<'a> = Vec<(usize, &'a str)>;

/// Up to two ways to read a name as variables side by side.
fn splittings<'a>(ring: &Ring, name: &'a str, with_digits: bool) -> Vec<Reading<'a>> {
    if name.len() > MAX_SPLIT_BYTES {
        return Vec::new();
    }
    // The readings of each suffix, in reverse.
    let mut from: Vec<Vec<Reading>> = vec![Vec::new(); name.len() + 1];
    from[name.len()].push(Vec::new());
    for (start, _) in name.char_indices().rev() {
        for (variable, prefix) in ring.names().iter().enumerate().filter(|entry| !entry.1.is_empty()) {
            let Some(rest) = name[start..].strip_prefix(prefix.as_str()) else { continue };
            let after = if with_digits { rest.trim_start_matches(|c: char| c.is_ascii_digit()) } else { rest };
            let digits = &rest[..rest.len() - after.len()];
            let tails = from[name.len() - after.len()].clone();
            from[start].extend(tails.into_iter().map(|tail| [tail, vec![(variable, digits)]].concat()));
        }
        from[start].truncate(2);
    }
    from.swap_remove(0).into_iter().map(|reading| reading.into_iter().rev().collect()).collect()
}

fn spelled(ring: &Ring, reading: &Reading) -> String {
    let factor = |&(variable, digits): &(usize, &str)| {
        format!("{}{}{digits}", ring.names()[variable], if digits.is_empty() { "" } else { "^" })
    };
    print::joined(reading.iter().map(factor), "*")
}

/// The worksheet adds "did you mean" to a message that has no advice, since it knows the other names.
fn unknown_name(ring: &Ring, name: &str, node: NodeId) -> Diagnostic {
    let error =
        |advice: &str| Diagnostic::new(Code::UnknownName, Place::Node(node), format!("unknown name `{name}`{advice}"));
    if let Some(reading) = splittings(ring, name, true).first() {
        let product = spelled(ring, reading);
        return error(&format!("; digits are part of a name, so for exponents write `{product}`"))
            .with_replacement(product);
    }
    let is_exponent = name.strip_prefix(['e', 'E']).is_some_and(|rest| rest.bytes().all(|b| b.is_ascii_digit()));
    match name {
        "True" | "False" => error("; truth values are written in lower case").with_replacement(name.to_lowercase()),
        _ if let Some(advice) = foreign_names::advice(name) => error(&format!("; {advice}")),
        _ if name.starts_with('_') && name[1..].starts_with(char::is_numeric) => {
            error("; a number has no separators in it")
        }
        _ if is_exponent => error("; if this is scientific notation, write `1.5*10^3` or `1.5/10^3`"),
        _ if name.ends_with('\'') => {
            let derivative = format!("diff({})", name.trim_end_matches('\''));
            error(&format!(
                "; a derivative is `{derivative}`, and its value at 1 is `subs({derivative}, {}: 1)`",
                ring.names().iter().find(|name| !name.is_empty()).map_or("x", String::as_str)
            ))
        }
        _ => error(""),
    }
}
