//! One division of a remainder sequence, or one step of a multi-PRS.

use crate::algebra::multi_prs::{Divisors, MultiPrs};
use crate::algebra::prs::{Factors, Sequence};
use crate::algebra::{Poly, Result};
use crate::eval::Value;
use crate::eval::structures::Labelled;
use crate::print::{self, Style, subscript};
use crate::render::{Document, multi_prs, polynomial, sequence};

/// In characters. A longer polynomial is given by its size.
const LONGEST: usize = 1500;

pub fn step_count(value: &Value) -> usize {
    match value.downcast::<Labelled<MultiPrs>>() {
        Some(multi) => multi.inner.divisors().len(),
        None => value.downcast::<Sequence>().map_or(0, |sequence| sequence.step_count()),
    }
}

/// `index` counts from 0, and is below [`step_count`].
pub fn step(value: &Value, index: usize) -> Result<Document> {
    let mut document = Document::default();
    if let Some(sequence) = value.downcast::<Sequence>() {
        describe_division(&sequence, index, &mut document)?;
    } else if let Some(multi) = value.downcast::<Labelled<MultiPrs>>() {
        describe_level(&multi, index, &mut document);
    }
    Ok(document)
}

fn equations<'a>(sides: impl IntoIterator<Item = (&'a str, Poly)>) -> String {
    let equation = |(name, poly): (&str, Poly)| {
        polynomial::wrapped(&format!("{name} = {}", print::brief(&poly, Style::Pretty, LONGEST)))
    };
    print::joined(sides.into_iter().map(equation), "\n")
}

fn describe_division(sequence: &Sequence, step: usize, document: &mut Document) -> Result<()> {
    let [dividend, divisor, next] = [1, 2, 3].map(|offset| format!("P{}", subscript(step + offset)));
    let member = |offset: usize| sequence.member(step + offset);
    let Factors { alpha, beta } = sequence.factors(step)?;
    document.code(equations([(&*dividend, member(0)?.to_poly()), (&*divisor, member(1)?.to_poly())]));
    document.text(format!("Divide α·{dividend} by {divisor}, with quotient Q and remainder R:"));
    let (quotient, remainder) = (sequence.quotient(step)?.to_poly(), member(2)?.scaled(&beta)?.to_poly());
    document.code(equations([("α", alpha), ("Q", quotient), ("R", remainder)]));
    document.text("The next member is R/β:");
    document.code(equations([("β", beta), (&*next, member(2)?.to_poly())]));
    if sequence.is_abnormal(step + 2) {
        let gap = sequence.degree(step + 1) - sequence.degree(step + 2);
        document.text(format!("The step is abnormal: the degree falls by {gap}."));
    }
    Ok(())
}

fn describe_level(labelled: &Labelled<MultiPrs>, level: usize, document: &mut Document) {
    let (multi, labels) = (&labelled.inner, &labelled.labels);
    let members = |level: usize| {
        equations(labels.iter().map(String::as_str).zip(multi.level(level).iter().map(|member| member.to_poly())))
    };
    document.text(match &multi.divisors()[level] {
        Divisors::One(divisor) => format!("Level {level}, where {} is the divisor:", labels[*divisor]),
        Divisors::Several(_) => format!("Level {level}, which has several divisors:"),
    });
    document.code(members(level));
    for (_, step) in multi.history().steps.iter().enumerate().filter(|&(stage, _)| multi.level_of(stage) == level) {
        for (label, beta) in labels.iter().zip(&step.betas).filter_map(|(label, beta)| Some((label, beta.as_ref()?))) {
            let beta = multi_prs::product(beta, |factor| sequence::cell(multi.factor_value(factor)));
            document.text(format!("{label} becomes prem({label}, {})/β, with β = {beta}.", labels[step.divisor]));
        }
    }
    document.text(format!("Level {}:", level + 1));
    document.code(members(level + 1));
}
