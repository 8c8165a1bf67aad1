//! The hint and hover of a remainder sequence.

use super::document::bar;
use super::{Align, Document, Presentation, Table, hint, polynomial};
use crate::algebra::prs::{Method, Sequence, Trial};
use crate::algebra::{Obstacle, Poly};
use crate::diagnostic::counted;
use crate::print::{self, Style, subscript, superscript};

const MAX_ROWS: usize = 24;
const CELL_WIDTH: usize = 14;
const MEMBER_WIDTH: usize = 42;

/// So many rows of the table lie within the first lines of a hover.
const ROWS_IN_VIEW: usize = 5;

pub fn cell(poly: &Poly) -> String {
    match print::within(poly, Style::Pretty, super::room::width(CELL_WIDTH)) {
        None if !poly.is_number() => format!("‹{}›", counted(poly.term_count(), "term")),
        text => text.unwrap_or_else(|| print::brief(poly, Style::Pretty, CELL_WIDTH)),
    }
}

/// Each member's size in bits, or that of its leading coefficient if members are built on demand.
pub fn sizes(sequence: &Sequence) -> Vec<u64> {
    let size = |index| {
        sequence
            .built(index)
            .filter(|_| !sequence.is_modular())
            .map_or(sequence.leading(index).bits(), |member| member.bits())
    };
    (0..sequence.len()).map(size).collect()
}

/// The last member, unless it would have to be built. What is shown must not depend on whether it has been.
fn last_member(sequence: &Sequence) -> Option<Poly> {
    let last = sequence.len().checked_sub(1)?;
    sequence.built(last).filter(|member| !sequence.is_modular() || member.degree() == 0).map(|member| member.to_poly())
}

/// All members, if each fits a cell.
fn short_members(sequence: &Sequence) -> Option<Vec<String>> {
    let member = |index| {
        let member = sequence.built(index).filter(|_| !sequence.is_modular() && sequence.len() <= 4 * MAX_ROWS)?;
        print::within(&member.to_poly(), Style::Pretty, super::room::width(MEMBER_WIDTH))
    };
    (0..sequence.len()).map(member).collect()
}

impl Presentation for Sequence {
    fn summary(&self, width: usize) -> Vec<String> {
        let Some(last) = self.len().checked_sub(1) else { return vec!["no members".to_owned()] };
        let ending = last_member(self).and_then(|member| print::within(&member, Style::Pretty, width / 2 - 5));
        let ending = match ending {
            Some(text) => format!("last {text}"),
            None if self.degree(last) == 0 => format!("last {}", cell(self.leading(last))),
            None => format!("gcd of deg {}", self.degree(last)),
        };
        let degrees: Vec<i64> = (0..self.len()).map(|index| self.degree(index)).collect();
        vec![hint::degrees(&degrees, width.saturating_sub(ending.chars().count() + 3)), ending]
    }

    fn describe(&self, document: &mut Document) {
        let (ring, variable) = (self.inputs()[0].ring(), self.inputs()[0].variable());
        document.heading(format!(
            "{} sequence in {} over {}",
            method_name(self.method()),
            ring.names()[variable],
            print::ring(ring)
        ));
        let Some(last) = self.len().checked_sub(1) else { return document.text("Both polynomials are zero.") };
        let bits = sizes(self);
        let peak = bits.iter().copied().max().unwrap_or(0);
        let abnormal = (0..self.len()).filter(|&index| self.is_abnormal(index)).count();
        document.facts([
            counted(self.len(), "member"),
            if abnormal == 0 { "normal".to_owned() } else { counted(abnormal, "abnormal step") },
            format!("{}coefficients up to {}", if self.is_modular() { "leading " } else { "" }, counted(peak, "bit")),
        ]);

        let members = short_members(self);
        let mut is_whole = members.is_some();
        document.text(match self.degree(last) {
            0 => format!(
                "The last member is free of {}, so the two have no common factor in it.",
                ring.names()[variable]
            ),
            degree => format!("The last member is a multiple of the gcd, which has degree {degree}."),
        });
        if members.is_none() || self.len() > ROWS_IN_VIEW {
            is_whole |= last_member(self).is_some_and(|member| polynomial::display(&member, document));
        }

        let shown = if members.is_some() { ("member", Align::Left) } else { ("leading", Align::Right) };
        let right = |title| (title, Align::Right);
        let numbers = [right("i"), right("deg"), shown, right("α"), right("β"), right("bits")];
        let columns = numbers.into_iter().chain([("growth", Align::Left), ("", Align::Left)]);
        document.table(Table::new(columns).with_rows(self.len(), MAX_ROWS, |index| {
            let factors = index.checked_sub(2).and_then(|step| super::quickly(|| self.factors(step)));
            let (alpha, beta) = factors.map(|factors| (cell(&factors.alpha), cell(&factors.beta))).unwrap_or_default();
            let drop = || self.degree(index - 1) - self.degree(index);
            let note = if self.is_abnormal(index) { format!("abnormal, gap {}", drop()) } else { String::new() };
            let (number, degree) = ((index + 1).to_string(), self.degree(index).to_string());
            vec![
                number,
                degree,
                members.as_ref().map_or_else(|| cell(self.leading(index)), |members| members[index].clone()),
                alpha,
                beta,
                bits[index].to_string(),
                bar(bits[index], peak, 10),
                note,
            ]
        }));
        if self.step_count() > 0 {
            document.text("Member i is (α·Pᵢ₋₂ - Q·Pᵢ₋₁)/β, with the α and β of its row.");
        }
        describe_trials(self.trials(), |source| format!("lc(P{})", subscript(source + 2)), document);
        if !is_whole || self.len() > MAX_ROWS {
            document.shortened();
        }
    }
}

fn method_name(method: &Method) -> &'static str {
    match method {
        Method::Euclidean => "Euclidean",
        Method::Primitive => "primitive",
        Method::Reduced => "reduced",
        Method::Subresultant => "subresultant",
        Method::Trial => "trial-division",
        Method::Ordinary => "ordinary remainder",
        Method::Matrix { .. } => "triangularization",
        Method::LeadingTerms => "leading-term elimination",
        Method::Sturm => "Sturm",
        Method::ByHand(_) => "pseudo-remainder",
    }
}

/// One row a remainder, with the outcome of each of its trial divisions. `name` names c_j.
pub fn describe_trials(trials: &[Trial], name: impl Fn(usize) -> String, document: &mut Document) {
    let remainders: Vec<&[Trial]> = trials.chunk_by(|a, b| a.step == b.step).collect();
    let columns =
        [("step", Align::Right), ("member", Align::Right), ("trial removed", Align::Left), ("failed", Align::Left)];
    document.table(Table::new(columns).with_rows(remainders.len(), 16, |index| {
        let trials = remainders[index];
        let removed = |trial: &Trial| {
            name(trial.source) + &if trial.removed > 1 { superscript(trial.removed) } else { String::new() }
        };
        let failed = |trial: &Trial| match trial.obstacle.as_deref() {
            Some(Obstacle::Coefficient { value, .. }) => format!("{} ∤ {}", name(trial.source), cell(value)),
            _ => name(trial.source),
        };
        let removed = few(trials.iter().filter(|trial| trial.removed > 0).map(removed).collect(), "·");
        let failed = few(trials.iter().filter(|trial| trial.removed == 0).map(failed).collect(), ", ");
        let removed = if removed.is_empty() { "nothing".to_owned() } else { removed };
        vec![trials[0].step.number.to_string(), trials[0].step.member.to_string(), removed, failed]
    }));
}

/// The first few items, and a count of the others.
pub fn few(mut items: Vec<String>, separator: &str) -> String {
    const MOST: usize = 4;
    if items.len() > MOST {
        let others = items.split_off(MOST - 1).len();
        items.push(format!("‹{others} more›"));
    }
    items.join(separator)
}
