//! The built-in functions. Each is declared once, and that declaration drives the checks on its
//! arguments, completion, signature help, its hover and the reference page.

mod coefficients;
mod collections;
mod diophantine;
mod division;
mod factors;
mod fractions;
mod ideals;
mod integers;
mod lists;
mod matrices;
mod multi_prs;
mod numbers;
mod plots;
mod rectangles;
mod resultants;
mod roots;
mod sequences;
mod signs;
mod solutions;

use super::call::Call;
use super::{Fallible, Value};
pub(super) use diophantine::zeros_of;
use std::ops::RangeInclusive;

pub struct Builtin {
    pub name: &'static str,
    /// `[v]` is optional. `…` repeats the one before it. `x: a` stands for any variable as a name.
    pub positional: &'static [&'static str],
    pub named: &'static [Named],
    /// Markdown.
    pub summary: &'static str,
    /// An expression for a worksheet without a ring line, and its printed value. The tests run it.
    pub example: (&'static str, &'static str),
    pub(super) run: fn(&mut Call) -> Fallible<Value>,
}

pub struct Named {
    pub name: &'static str,
    /// Empty if the argument has none.
    pub default: &'static str,
    pub summary: &'static str,
    /// The words allowed, each with its meaning. Empty if the argument takes a value.
    pub choices: &'static [(&'static str, &'static str)],
}

pub const GROUPS: &[(&str, &[Builtin])] = &[
    ("Coefficients", coefficients::FUNCTIONS),
    ("Fractions", fractions::FUNCTIONS),
    ("Integers", integers::FUNCTIONS),
    ("Lists", collections::FUNCTIONS),
    ("Vectors and matrices", lists::FUNCTIONS),
    ("Division, gcds and factors", division::FUNCTIONS),
    ("Resultants", resultants::FUNCTIONS),
    ("Sequences of two polynomials", sequences::FUNCTIONS),
    ("Matrices of two polynomials", matrices::FUNCTIONS),
    ("Real roots", roots::FUNCTIONS),
    ("Exact numbers and decimals", numbers::FUNCTIONS),
    ("Signs and stability", signs::FUNCTIONS),
    ("Systems of equations", solutions::FUNCTIONS),
    ("Plots", plots::FUNCTIONS),
    ("Sequences of many polynomials", multi_prs::FUNCTIONS),
    ("Linear equations", diophantine::FUNCTIONS),
    ("Ideals", ideals::FUNCTIONS),
    ("Elimination by remainder sequences", rectangles::FUNCTIONS),
];

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    GROUPS.iter().flat_map(|group| group.1)
}

pub fn find(name: &str) -> Option<&'static Builtin> {
    all().find(|builtin| builtin.name == name)
}

impl Builtin {
    /// The parameters as the signature shows them, the positional ones first.
    pub fn parameters(&self) -> Vec<String> {
        let default = |named: &Named| if named.default.is_empty() { "…" } else { named.default };
        let named = self.named.iter().map(|named| format!("{}: {}", named.name, default(named)));
        self.positional.iter().map(|parameter| parameter.to_string()).chain(named).collect()
    }

    pub fn signature(&self) -> String {
        format!("{}({})", self.name, self.parameters().join(", "))
    }

    /// How many positional arguments a call may have.
    pub fn arity(&self) -> RangeInclusive<usize> {
        let plain = || self.positional.iter().filter(|parameter| !parameter.contains([':', '…']));
        let repeats = self.positional.contains(&"…") && !self.names_variables();
        plain().filter(|parameter| !parameter.starts_with('[')).count()..=if repeats {
            usize::MAX
        } else {
            plain().count()
        }
    }

    /// Whether the named arguments are variables of the ring.
    pub fn names_variables(&self) -> bool {
        self.positional.contains(&"x: a") || self.takes_ranges()
    }

    /// Whether the named arguments are ranges, whose ends may be fractions in any ring.
    pub(super) fn takes_ranges(&self) -> bool {
        self.positional.contains(&plots::RANGE)
    }

    /// The ends of an interval, and numbers that are no coefficients, may be fractions in any ring.
    pub(super) fn takes_fraction_at(&self, position: usize) -> bool {
        matches!(self.positional.get(position), Some(&"[low]" | &"[high]" | &"c" | &"value"))
    }
}
