//! The hint and hover of isolated real roots.

use super::document::{fill, shown_indices};
use super::{Align, Document, Presentation, Table};
use crate::algebra::roots::RootValue;
use crate::algebra::{Int, Poly};
use crate::diagnostic::counted;
use crate::eval::structures::RealRoots;
use crate::print::{self, Style, superscript};

/// A longer fraction is shown in decimals.
const LONGEST_FRACTION: usize = 54;

impl RealRoots {
    /// A rational root as its fraction, if that fits the width, and otherwise correctly rounded decimals.
    pub(super) fn shown(&self, index: usize, places: u64, width: usize) -> String {
        match &self.values[index] {
            RootValue::Rational((above, below)) => {
                print::within(&Poly::fraction(self.poly.ring(), above.clone(), below), Style::Pretty, width)
                    .unwrap_or_else(|| decimal(above, below, places, self.digits))
            }
            // No rounding boundary lies strictly between the floor and its successor, so their middle rounds as the root does.
            RootValue::Irrational { floor } => {
                let scale = Int::from(10).pow(RealRoots::known_places(self.digits));
                decimal(&(&(floor << 1) + &Int::ONE), &(&scale << 1), places, self.digits)
            }
        }
    }
}

/// A fraction rounded to decimal places. One that would show as zero gets more of them, up to the `known` ones.
fn decimal(above: &Int, below: &Int, places: u64, known: u64) -> String {
    if above.bits() > below.bits() + 60 {
        return print::approximation(above, below).replace('≈', "");
    }
    let leading_zeros = if above.is_zero() { 0 } else { ((below.log2() - above.log2()) * 2_f64.log10()) as u64 };
    let places =
        if leading_zeros >= places { (leading_zeros + 3).min(known).min(RealRoots::MAX_PLACES) } else { places };
    let scaled = (&(&(&above.abs() * &Int::from(10).pow(places)) << 1) + below).over(&(below << 1));
    print::decimal(&scaled.negated_if(above.is_negative()), places)
}

impl Presentation for RealRoots {
    fn summary(&self, width: usize) -> Vec<String> {
        let count = counted(self.intervals.len(), "real root");
        let listed = |places: u64| {
            let roots = (0..self.values.len()).map(|index| self.shown(index, places, width / 2));
            format!("{count} ≈ {}", print::joined(roots, ", "))
        };
        let candidates =
            (self.digits.min(2)..=self.digits.min(6)).rev().filter(|_| (1..width / 3).contains(&self.intervals.len()));
        vec![candidates.map(listed).find(|line| line.chars().count() <= width).unwrap_or_else(|| count.clone())]
    }

    fn describe(&self, document: &mut Document) {
        document.heading(counted(self.intervals.len(), "distinct real root"));
        let roots = shown_indices(self.intervals.len(), super::room::rows(6)).into_iter().map(|index| {
            index.map_or("…".to_owned(), |index| {
                self.shown(index, self.digits.min(RealRoots::MAX_PLACES), LONGEST_FRACTION)
            })
        });
        if let Some(&variable) = self.poly.variables().first().filter(|_| !self.intervals.is_empty()) {
            let line = format!("{} ≈ {}", self.poly.ring().names()[variable], print::joined(roots, ", "));
            document.code(fill(line.split(' '), "  ").join("\n"));
        }
        document.end_answer();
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
            vec![
                (index + 1).to_string(),
                self.shown(index, self.digits.min(RealRoots::MAX_PLACES), LONGEST_FRACTION),
                interval,
            ]
        }));
    }
}
