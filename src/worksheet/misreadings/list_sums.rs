//! `groebner(F + G)`, where Python and Singular would join the two lists.

use super::Site;
use crate::diagnostic::{Code, NodeId};
use crate::eval::Value;
use crate::syntax::{Edit, Expression, Kind, Operator};
use crate::worksheet::{Finding, Snapshot};

/// For longer lists, a fix that names each entry would be no help.
const MOST_ENTRIES_NAMED: usize = 50;

impl Snapshot {
    /// The remark for a call that takes a set of polynomials, and is given a sum of lists.
    pub(super) fn sum_of_lists(&self, call: Site) -> Option<Finding> {
        let (builtin, arguments) = self.builtin_call(call)?;
        let takes_any_number = builtin.arity().end() == &usize::MAX;
        arguments.into_iter().filter(|(parameter, _)| takes_any_number || matches!(*parameter, "F" | "G")).find_map(
            |(_, argument)| {
                let sum = self.origin(argument);
                let Expression::Sum(terms) = self.expression(sum) else { return None };
                terms.iter().all(|term| term.0 == Operator::Plus).then_some(())?;
                let length = terms.iter().find_map(|term| self.length_at(sum.with(term.1)))?;
                let message = format!(
                    "`+` adds lists entry by entry and does not join them, so `{}` gets a list of {length} and not of {}",
                    builtin.name,
                    length * terms.len()
                );
                let fix = self.joined(sum, terms, length).map(|text| Edit { span: self.span_at(sum), text });
                let fix = fix.map(|edit| ("Join the lists".to_owned(), edit));
                let related = (sum.index != call.index).then(|| self.span_at(sum));
                (length > 0).then(|| Finding { related, ..self.remark(Code::EntrywiseSum, argument, message, fix) })
            },
        )
    }

    /// The expression that gave a value, following names to their bindings.
    fn origin(&self, mut site: Site) -> Site {
        loop {
            site = self.without_groups(site);
            let Expression::Name(name) = *self.expression(site) else { return site };
            match self
                .plan
                .binding_of(site.index, name)
                .map(|binding| (binding.item, self.plan.statement(binding.item)))
            {
                Some((index, source)) if source.kind == Kind::Value => site = Site { index, node: source.value },
                _ => return site,
            }
        }
    }

    /// The length of a list that is spelled out, named or computed by a call.
    fn length_at(&self, site: Site) -> Option<usize> {
        let site = self.without_groups(site);
        match self.expression(site) {
            Expression::List(entries) => Some(entries.len()),
            Expression::Name(name) => self.bound_value(self.plan.binding_of(site.index, *name)?).and_then(Value::len),
            _ => self.outcome(site.index)?.record.get(site.node).and_then(Value::len),
        }
    }

    fn joined(&self, sum: Site, terms: &[(Operator, NodeId)], length: usize) -> Option<String> {
        let mut entries = Vec::new();
        for term in terms.iter().map(|term| sum.with(term.1)) {
            let list = match self.expression(term) {
                Expression::List(written) => {
                    entries.extend(written.iter().map(|&entry| self.text_at(term.with(entry)).to_owned()));
                    continue;
                }
                _ if length > MOST_ENTRIES_NAMED => return None,
                Expression::Product(_) | Expression::Negation(_) => format!("({})", self.text_at(term)),
                _ => self.text_at(term).to_owned(),
            };
            entries.extend((1..=length).map(|position| format!("{list}[{position}]")));
        }
        Some(format!("[{}]", entries.join(", ")))
    }
}
