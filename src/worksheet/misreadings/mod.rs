//! Remarks on a statement whose value is right, but answers another question than its author may have had.
//! They follow names to other statements, and so cannot be cached with one statement's outcome.

mod definitions;
mod list_sums;

use super::{Finding, Snapshot};
use crate::diagnostic::{Code, NodeId, Place};
use crate::eval::builtins::{self, Builtin};
use crate::syntax::{Argument, Edit, Expression, Span};

/// A node of the statement with this index.
#[derive(Clone, Copy)]
struct Site {
    index: usize,
    node: NodeId,
}

impl Site {
    fn with(self, node: NodeId) -> Site {
        Site { node, ..self }
    }
}

impl Snapshot {
    pub(super) fn misreadings(&self, index: usize) -> Vec<Finding> {
        let Some(outcome) = self.outcome(index).filter(|outcome| outcome.error.is_none()) else { return Vec::new() };
        // Every call is on record, which spares a walk over a long polynomial.
        let calls = || outcome.record.nodes().map(|node| Site { index, node });
        let sum = calls().find_map(|call| self.sum_of_lists(call));
        let early = calls().find_map(|call| self.operand_is_parameter(call).or_else(|| self.late_argument(call)));
        sum.into_iter().chain(early).collect()
    }

    fn expression(&self, site: Site) -> &Expression {
        self.plan.statement(site.index).node(site.node)
    }

    fn without_groups(&self, site: Site) -> Site {
        site.with(self.plan.statement(site.index).without_groups(site.node))
    }

    fn span_at(&self, site: Site) -> Span {
        self.span_of(site.index, &Place::Node(site.node))
    }

    fn text_at(&self, site: Site) -> &str {
        &self.parsed().text[self.span_at(site)]
    }

    /// The function that is called at a site, and each positional argument with its parameter's name.
    fn builtin_call(&self, site: Site) -> Option<(&'static Builtin, Vec<(&'static str, Site)>)> {
        let Expression::Call { function, arguments } = self.expression(site) else { return None };
        let Expression::Name(id) = *self.expression(site.with(*function)) else { return None };
        let name = self.plan.statement(site.index).name_at(*function);
        let builtin = builtins::find(name).filter(|_| {
            self.plan.binding_of(site.index, id).is_none()
                && !self.plan.variables(self.plan.links[site.index].ring).contains(&name)
        })?;
        let positional = arguments.iter().filter(|argument| argument.label.is_none());
        let parameters = builtin.positional.iter().copied().chain(std::iter::repeat("…"));
        Some((builtin, parameters.zip(positional.map(|argument: &Argument| site.with(argument.value))).collect()))
    }

    fn remark(&self, code: Code, site: Site, message: String, fix: Option<(String, Edit)>) -> Finding {
        let (severity, span) = (code.severity(), self.span_at(site));
        Finding { code, severity, message, span, related: None, fixes: fix.into_iter().collect() }
    }
}
