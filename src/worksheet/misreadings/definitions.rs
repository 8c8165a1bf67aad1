//! `D(x) = diff(x)`, which looks like a procedure, and binds the polynomial 1.

use super::Site;
use crate::algebra::Poly;
use crate::diagnostic::Code;
use crate::eval::builtins;
use crate::syntax::{Edit, Expression, Span};
use crate::worksheet::{Finding, Snapshot};

/// Substituting before these gives the same as substituting after them.
const COMMUTE_WITH_SUBSTITUTION: [&str; 5] = ["det", "dot", "len", "subs", "transpose"];

/// The parameters of built-in functions that name the variables to work in.
const VARIABLE_PARAMETERS: [&str; 2] = ["[v]", "variables"];

/// A call in the right side of `f(x) = …` that has a parameter in an operand.
struct EarlyCall {
    function: &'static str,
    /// A parameter that is a whole operand, or an entry of one. Hardly anyone means that as a polynomial.
    bare_parameter: Option<Site>,
    /// The variable that the function works in.
    variable: String,
}

impl Snapshot {
    /// The remark at the definition.
    pub(super) fn operand_is_parameter(&self, call: Site) -> Option<Finding> {
        let EarlyCall { function, bare_parameter, .. } = self.early_call(call)?;
        let (parameter, name) = (self.text_at(bare_parameter?), self.plan.statement(call.index).bound_name()?);
        let message = format!(
            "`{function}` is evaluated here, once, with `{parameter}` as the ring's variable; \
             `{name}(…)` only substitutes into the result"
        );
        Some(self.remark(Code::EvaluatedAtDefinition, call, message, None))
    }

    /// The remark at a use of the definition. A number is no surprise as the argument of `df(x) = diff(x^3)`.
    pub(super) fn late_argument(&self, call: Site) -> Option<Finding> {
        let Expression::Call { function, arguments } = self.expression(call) else { return None };
        let Expression::Name(name) = *self.expression(call.with(*function)) else { return None };
        let index = self.plan.binding_of(call.index, name)?.item;
        let arguments: Vec<Site> = arguments.iter().map(|argument| call.with(argument.value)).collect();
        let parameters = self.parameters(index);
        let changed = || arguments.iter().zip(&parameters).filter(|pair| self.text_at(*pair.0) != *pair.1);
        let mut inner_calls =
            self.outcome(index)?.record.nodes().filter_map(|node| self.early_call(Site { index, node }));
        let early = inner_calls.find(|early| {
            changed().any(|(&argument, _)| early.bare_parameter.is_some() || self.involves(argument, &early.variable))
        })?;
        let message = format!(
            "`{}` was evaluated where `{}` is defined; this substitutes into its result, and does not apply `{0}` anew",
            early.function,
            self.text_at(call.with(*function))
        );
        let fix = self.written_out(index, call, &arguments).map(|text| Edit { span: self.span_at(call), text });
        let fix = fix.map(|edit| (format!("Apply `{}` here", early.function), edit));
        Some(self.remark(Code::EvaluatedAtDefinition, call, message, fix))
    }

    fn parameters(&self, index: usize) -> Vec<&str> {
        let statement = self.plan.statement(index);
        statement
            .parameters
            .iter()
            .flatten()
            .filter(|_| !self.plan.links[index].is_function)
            .map(|&parameter| statement.name_at(parameter))
            .collect()
    }

    /// The names that are read within a node, from the right. A node's descendants come directly before it.
    fn names_in(&self, site: Site) -> impl Iterator<Item = (Site, &str)> {
        let statement = self.plan.statement(site.index);
        let start = statement.span(site.node).start;
        (0..=site.node)
            .rev()
            .take_while(move |&node| statement.span(node).start >= start)
            .filter(move |&node| matches!(statement.node(node), Expression::Name(_)))
            .map(move |node| (site.with(node), statement.name_at(node)))
    }

    fn early_call(&self, call: Site) -> Option<EarlyCall> {
        let parameters = Some(self.parameters(call.index)).filter(|parameters| !parameters.is_empty())?;
        let (builtin, arguments) =
            self.builtin_call(call).filter(|(builtin, _)| !COMMUTE_WITH_SUBSTITUTION.contains(&builtin.name))?;
        let (variables, operands): (Vec<_>, Vec<_>) =
            arguments.into_iter().partition(|argument| VARIABLE_PARAMETERS.contains(&argument.0));
        let mut names = operands.iter().flat_map(|operand| self.names_in(operand.1));
        names.find(|name| parameters.contains(&name.1))?;
        let entries = |&(_, operand): &(&str, Site)| match self.expression(self.without_groups(operand)) {
            Expression::List(entries) => entries.iter().map(|&entry| operand.with(entry)).collect(),
            _ => vec![self.without_groups(operand)],
        };
        let is_parameter = |site: &Site| parameters.contains(&self.plan.statement(site.index).name_at(site.node));
        let main = self.plan.variables(self.plan.links[call.index].ring).first().copied()?;
        Some(EarlyCall {
            function: builtin.name,
            bare_parameter: operands.iter().flat_map(entries).find(is_parameter),
            variable: variables.first().map_or(main, |variable| self.text_at(variable.1)).to_owned(),
        })
    }

    /// Whether an argument has a variable in it, in its text or through a name.
    fn involves(&self, argument: Site, variable: &str) -> bool {
        self.names_in(argument).any(|(site, name)| {
            let Expression::Name(id) = *self.expression(site) else { return false };
            let value = self.plan.binding_of(site.index, id).and_then(|binding| self.bound_value(binding));
            let has_it =
                |poly: &Poly| poly.ring().variable_named(variable).is_some_and(|variable| poly.degree(variable) > 0);
            name == variable || value.and_then(|value| value.shown_poly()).is_some_and(|poly| has_it(&poly))
        })
    }

    /// The right side of a definition with the arguments of a call in it, if its other names mean the same there.
    fn written_out(&self, index: usize, call: Site, arguments: &[Site]) -> Option<String> {
        let ring = Some(self.plan.links[index].ring).filter(|&ring| ring == self.plan.links[call.index].ring)?;
        let body = Site { index, node: self.plan.statement(index).value };
        let (parameters, variables) = (self.parameters(index), self.plan.variables(ring));
        let rebound: Vec<&str> = (self.plan.bindings_above(call.index))
            .take_while(|(_, binding)| binding.item >= index)
            .map(|(name, _)| name)
            .collect();
        let calls = self.outcome(index)?.record.nodes().filter_map(|node| self.builtin_call(body.with(node)));
        let inner: Vec<(&str, Span)> =
            calls.flat_map(|call| call.1).map(|(parameter, argument)| (parameter, self.span_at(argument))).collect();
        let (start, mut text) = (self.span_at(body).start, self.text_at(body).to_owned());
        for (site, name) in self.names_in(body) {
            let span = self.span_at(site);
            let Some(position) = parameters.iter().position(|parameter| *parameter == name) else {
                let is_bound =
                    matches!(*self.expression(site), Expression::Name(id) if self.plan.binding_of(index, id).is_some());
                // Any other name is a product such as `xy`, which may hide a parameter.
                let is_known = is_bound || variables.contains(&name) || builtins::find(name).is_some();
                (is_known && !rebound.contains(&name)).then_some(())?;
                continue;
            };
            if inner.iter().any(|(role, argument)| VARIABLE_PARAMETERS.contains(role) && argument.contains(&span.start))
            {
                continue;
            }
            let argument = self.text_at(*arguments.get(position)?);
            let stands_alone = inner.iter().any(|(_, whole)| *whole == span);
            let argument = if stands_alone { argument.to_owned() } else { format!("({argument})") };
            text.replace_range(span.start - start..span.end - start, &argument);
        }
        Some(if self.builtin_call(body).is_some() { text } else { format!("({text})") })
    }
}
