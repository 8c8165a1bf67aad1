//! The hint and hover of a multi-PRS and of a secondary sequence.

use super::document::{bar, shown_indices};
use super::sequence::{cell, describe_trials, few};
use super::{Align, Document, Presentation, Table, hint, list};
use crate::algebra::multi_prs::{Divisors, Factor, Method, MultiPrs, Product};
use crate::algebra::{Int, Univariate};
use crate::diagnostic::counted;
use crate::eval::Value;
use crate::eval::structures::{Labelled, Secondary};
use crate::print::{self, subscript, superscript};
use std::sync::Arc;

const MAX_ROWS: usize = 16;
const MAX_MEMBERS: usize = 6;

impl Presentation for Labelled<MultiPrs> {
    fn summary(&self, width: usize) -> Vec<String> {
        let last = self.inner.last();
        let degrees: Vec<i64> = last.iter().map(|member| member.degree()).collect();
        let steps = counted(self.inner.divisors().len(), "step");
        vec![
            format!("{steps} to {}", hint::degrees(&degrees, width.saturating_sub(steps.len() + 4))),
            counted(bits(last), "bit"),
        ]
    }

    fn describe(&self, document: &mut Document) {
        introduce(&self.inner, "multi-PRS", document);
        document.text(format!("The last level, {}:", self.inner.level_count() - 1));
        let is_whole = list::table(&values(self.inner.last()), document);
        describe_steps(self, document);
        if !is_whole || self.inner.level_count() > MAX_ROWS {
            document.shortened();
        }
    }
}

impl Presentation for Secondary {
    fn summary(&self, width: usize) -> Vec<String> {
        let Some(last) = self.remainders.last() else { return vec!["no members".to_owned()] };
        let degrees: Vec<i64> = self.remainders.iter().map(|member| member.degree()).collect();
        vec![hint::degrees(&degrees, width / 2), format!("last {}", cell(&last.to_poly()))]
    }

    fn describe(&self, document: &mut Document) {
        introduce(&self.multi.inner, "secondary sequence", document);
        document.text(format!("The remainders of {}:", self.multi.labels[2]));
        let is_whole = list::table(&values(&self.remainders), document);
        describe_steps(&self.multi, document);
        if !is_whole {
            document.shortened();
        }
    }
}

fn values(members: &[Arc<Univariate>]) -> Vec<Value> {
    members.iter().map(|member| member.to_poly().into()).collect()
}

pub fn bits(level: &[Arc<Univariate>]) -> u64 {
    level.iter().map(|member| member.bits()).max().unwrap_or(0)
}

fn introduce(multi: &MultiPrs, noun: &str, document: &mut Document) {
    let ring = multi.ring();
    let method = match multi.method() {
        Method::Reduced => "Algorithm 1 (reduced)",
        Method::Subresultant => "Algorithm 2 (subresultant)",
        Method::Trial => "Algorithm 3 (trial division)",
        Method::Euclidean => "Euclidean",
        Method::Primitive => "primitive",
        Method::Naive => "the choice (5.23)",
    };
    document.heading(format!("{noun} in {} over {}", ring.names()[multi.variable()], print::ring(ring)));
    document.facts([
        method.to_owned(),
        counted(multi.member_count(), "member"),
        counted(multi.divisors().len(), "step"),
    ]);
}

fn describe_steps(labelled: &Labelled<MultiPrs>, document: &mut Document) {
    let multi = &*labelled.inner;
    let members = shown_indices(multi.member_count(), super::room::width(MAX_MEMBERS));
    let titles = |prefix: &str| -> Vec<(String, Align)> {
        members
            .iter()
            .map(|member| (member.map_or("⋯".to_owned(), |k| format!("{prefix}{}", labelled.labels[k])), Align::Right))
            .collect()
    };
    let column = |title: &str, align| [(title.to_owned(), align)];

    let sizes: Vec<u64> = (0..multi.level_count()).map(|level| bits(multi.level(level))).collect();
    let peak = sizes.iter().copied().max().unwrap_or(0);
    let columns = [
        &column("level", Align::Right)[..],
        &titles("deg "),
        &column("bits", Align::Right),
        &column("growth", Align::Left),
    ];
    document.table(Table::new(columns.concat()).with_rows(sizes.len(), MAX_ROWS, |level| {
        let degree = |member: &Option<usize>| {
            let Some(k) = *member else { return "⋯".to_owned() };
            let divides = multi.divisors().get(level).is_some_and(|divisors| match divisors {
                Divisors::One(divisor) => *divisor == k,
                Divisors::Several(own) => own.iter().enumerate().any(|(other, &divisor)| divisor == k && other != k),
            });
            match multi.level(level)[k].degree() {
                -1 => "zero".to_owned(),
                degree => format!("{}{degree}", if divides { "▸ " } else { "" }),
            }
        };
        [level.to_string()]
            .into_iter()
            .chain(members.iter().map(degree))
            .chain([sizes[level].to_string(), bar(sizes[level], peak, 10)])
            .collect()
    }));
    if multi.history().steps.is_empty() {
        return;
    }

    document.text("▸ marks the next divisor, with leading coefficient c. Each pseudo-remainder is divided by its β:");
    let columns = [
        &column("step", Align::Right)[..],
        &column("divisor", Align::Left),
        &column("c", Align::Left),
        &titles("β of "),
    ];
    document.table(Table::new(columns.concat()).with_rows(multi.history().steps.len(), MAX_ROWS, |index| {
        let step = &multi.history().steps[index];
        let beta = |member: &Option<usize>| match member.map(|k| (k, &step.betas[k])) {
            Some((_, Some(beta))) => product(beta, |factor| cell(multi.factor_value(factor))),
            Some((k, None)) if k == step.divisor => "▸".to_owned(),
            Some(_) => "idle".to_owned(),
            None => "⋯".to_owned(),
        };
        let leading = format!("c{} = {}", subscript(index), cell(&multi.leading()[index]));
        let start = [(multi.level_of(index) + 1).to_string(), labelled.labels[step.divisor].clone(), leading];
        start.into_iter().chain(members.iter().map(beta)).collect()
    }));
    describe_trials(multi.trials(), |source| format!("c{}", subscript(source)), document);
}

/// "c₀²·c₁/c₂".
pub fn product(product: &Product, other_factor: impl Fn(Factor) -> String) -> String {
    let side = |is_below: bool| {
        let power = |(factor, exponent): (Factor, &Int)| {
            let base = match factor {
                Factor::Leading(step) => format!("c{}", subscript(step)),
                Factor::Other(_) if exponent.bits() == 1 && product.factors().count() == 1 => other_factor(factor),
                Factor::Other(_) => format!("({})", other_factor(factor)),
            };
            if exponent.bits() == 1 { base } else { base + &superscript(exponent.abs()) }
        };
        product.factors().filter(|(_, exponent)| exponent.is_negative() == is_below).map(power).collect::<Vec<_>>()
    };
    let (above, below) = (side(false), side(true));
    let above = if above.is_empty() { "1".to_owned() } else { few(above, "·") };
    match below.len() {
        0 => above,
        1 => format!("{above}/{}", below[0]),
        _ => format!("{above}/({})", few(below, "·")),
    }
}
