//! The hint and hover of isolated real roots.

use super::{Align, Document, Presentation, Table};
use crate::algebra::{Int, Poly};
use crate::diagnostic::counted;
use crate::eval::structures::RealRoots;
use crate::print::{self, Style, superscript};

const MAX_PLACES: u64 = 50;

/// The middle of an interval, rounded to decimal places. A root that would show as zero gets more of
/// them, up to the `known` ones.
pub fn decimal([low, high]: &[Poly; 2], places: u64, known: u64) -> String {
    let sum = low + high;
    let (above, below) = (sum.as_numerator().unwrap_or(&Int::ZERO), &(sum.denominator() << 1));
    if above.bits() > below.bits() + 60 {
        return print::approximation(above, below).replace('≈', "");
    }
    let leading_zeros = if above.is_zero() { 0 } else { ((below.log2() - above.log2()) * 2_f64.log10()) as u64 };
    let places = if leading_zeros >= places { (leading_zeros + 3).min(known).min(MAX_PLACES) } else { places };
    let scaled = (&(&(&above.abs() * &Int::from(10).pow(places)) << 1) + below).over(&(below << 1));
    let digits = format!("{:0>width$}", scaled.to_string(), width = places as usize + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places as usize);
    let fraction = if low == high { fraction.trim_end_matches('0') } else { fraction };
    format!(
        "{}{whole}{}{fraction}",
        if above.is_negative() && !scaled.is_zero() { "-" } else { "" },
        if fraction.is_empty() { "" } else { "." }
    )
}

impl Presentation for RealRoots {
    fn summary(&self, width: usize) -> Vec<String> {
        let count = counted(self.intervals.len(), "real root");
        let listed = |places: u64| {
            format!(
                "{count} ≈ {}",
                print::joined(self.intervals.iter().map(|ends| decimal(ends, places, self.digits)), ", ")
            )
        };
        let candidates =
            (self.digits.min(2)..=self.digits.min(6)).rev().filter(|_| (1..width / 3).contains(&self.intervals.len()));
        vec![candidates.map(listed).find(|line| line.chars().count() <= width).unwrap_or_else(|| count.clone())]
    }

    fn describe(&self, document: &mut Document) {
        document.heading(counted(self.intervals.len(), "distinct real root"));
        document.text(format!(
            "Each lies in its own interval with rational ends, at most 10{} wide.",
            superscript(-(self.digits as i64))
        ));
        let columns = [("i", Align::Right), ("root", Align::Right), ("interval", Align::Left)];
        document.table(Table::new(columns).with_rows(self.intervals.len(), 24, |index| {
            let ends = &self.intervals[index];
            let [low, high] = ends.each_ref().map(|end| print::within(end, Style::Pretty, 27));
            let interval = match low.zip(high) {
                Some((low, high)) if low == high => format!("exactly {low}"),
                Some((low, high)) => format!("{low} to {high}"),
                None => String::new(),
            };
            vec![(index + 1).to_string(), decimal(ends, self.digits.min(MAX_PLACES), self.digits), interval]
        }));
    }
}
