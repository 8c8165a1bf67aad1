//! The hint and hover of a Diophantine solution.

use super::document::{bar, shown_indices};
use super::multi_prs::product;
use super::sequence::few;
use super::{Align, Document, Presentation, Table, WIDTH, hint};
use crate::algebra::Univariate;
use crate::algebra::diophantine::{Method, Solution, Trace};
use crate::algebra::multi_prs::Product;
use crate::diagnostic::counted;
use crate::print::{self, Style, subscript};

const MAX_VECTORS: usize = 5;
const MAX_UNKNOWNS: usize = 8;

fn degree(vector: &[Univariate]) -> i64 {
    vector.iter().map(Univariate::degree).max().unwrap_or(-1)
}

impl Presentation for Solution {
    fn summary(&self, width: usize) -> Vec<String> {
        let degrees: Vec<i64> = self.family.basis.iter().map(|vector| degree(vector)).collect();
        let particular = match degree(&self.family.particular) {
            -1 => "y₀ = 0".to_owned(),
            degree => format!("y₀ deg {degree}"),
        };
        let basis = if degrees.is_empty() {
            "unique".to_owned()
        } else {
            format!("basis {}", hint::degrees(&degrees, width.saturating_sub(26)))
        };
        vec![format!("rank {}", self.rank()), particular, basis]
    }

    fn describe(&self, document: &mut Document) {
        let (family, model) = (&self.family, &self.system.right[0]);
        let variable = &model.ring().names()[model.variable()];
        document.heading(format!("solutions in {variable} over {}", print::ring(model.ring())));
        document.facts([
            counted(self.system.rows.len(), "equation"),
            counted(family.particular.len(), "unknown"),
            format!("rank {}", self.rank()),
        ]);
        let term = |index: Option<usize>| {
            index.map_or(" + …".to_owned(), |index| format!(" + c{0}y{0}", subscript(index + 1)))
        };
        let terms = print::joined(shown_indices(family.basis.len(), MAX_VECTORS).into_iter().map(term), "");
        document.text(match family.basis.len() {
            0 => "The only solution is y₀.".to_owned(),
            _ => format!("The solutions are y₀{terms}, for any polynomials c in {variable}."),
        });
        let mut lines = Vec::new();
        let mut is_whole = family.basis.len() <= MAX_VECTORS && family.particular.len() <= MAX_UNKNOWNS;
        let basis = shown_indices(family.basis.len(), MAX_VECTORS)
            .into_iter()
            .flatten()
            .map(|index| (index + 1, &family.basis[index]));
        for (number, vector) in [(0, &family.particular)].into_iter().chain(basis) {
            let mut show = |poly: &_| {
                is_whole &= print::within(poly, Style::Pretty, super::room::width(WIDTH - 12)).is_some();
                print::brief(poly, Style::Pretty, super::room::width(WIDTH - 12))
            };
            let entry = |index: Option<usize>| index.map_or("…".to_owned(), |index| show(&vector[index].to_poly()));
            let entries: Vec<String> = shown_indices(vector.len(), MAX_UNKNOWNS).into_iter().map(entry).collect();
            let denominator = match &family.denominator {
                denominator if number > 0 || denominator.is_one() => String::new(),
                denominator if denominator.is_number() => format!(" / {}", show(denominator)),
                denominator => format!(" / ({})", show(denominator)),
            };
            let line = |separator| format!("y{} = [{}]{denominator}", subscript(number), entries.join(separator));
            lines.push(
                Some(line(", ")).filter(|line| line.chars().count() <= WIDTH).unwrap_or_else(|| line(",\n      ")),
            );
        }
        lines.into_iter().for_each(|line| document.code(line));
        document.end_answer();
        match self.steps_taken() {
            Some(trace) => describe_steps(self.method, trace, document),
            None => document.text(
                "Found modulo primes and proved by substitution. With method: factored, the steps are shown here.",
            ),
        }
        if !is_whole {
            document.shortened();
        }
    }
}

fn describe_steps(method: Method, trace: &Trace, document: &mut Document) {
    if trace.steps.is_empty() {
        return;
    }
    document.text(match method {
        Method::Euclidean => "Euclidean elimination. Each step multiplies the coefficients by a common α:",
        Method::Reduced => {
            "Reduced elimination. Each step divides by a common β, in Algorithm 2's leading coefficients c:"
        }
        Method::Factored | Method::Auto => {
            "Factored elimination. The surplus τ of each coefficient is kept as powers of leading coefficients c:"
        }
    });
    let peak = trace.steps.iter().map(|step| step.bits).max().unwrap_or(0);
    let right = ["equation", "divisor"].map(|title| (title, Align::Right));
    let factors = if method == Method::Reduced { "β" } else { "τ" };
    let rest =
        [("degrees after", Align::Left), (factors, Align::Left), ("bits", Align::Right), ("growth", Align::Left)];
    document.table(Table::new(right.into_iter().chain(rest)).with_rows(trace.steps.len(), 16, |index| {
        let (step, show) = (&trace.steps[index], |factors: &Product| product(factors, |_| String::new()));
        let factors = match method {
            Method::Euclidean => String::new(),
            Method::Reduced => show(&step.beta),
            Method::Factored | Method::Auto => few(step.surplus.iter().map(show).collect(), ", "),
        };
        let degrees = hint::degrees(&step.degrees, 28).replace("deg ", "").replace("-1", "·");
        vec![
            (step.equation + 1).to_string(),
            (step.divisor + 1).to_string(),
            degrees,
            factors,
            step.bits.to_string(),
            bar(step.bits, peak, 10),
        ]
    }));
}
