//! Collects the terms of a polynomial by its main variable, for display.

use crate::algebra::Poly;

/// How one term is written.
#[derive(Debug, Clone, Copy, Default)]
pub struct Placement {
    /// The variable whose power stands after the bracket, if the term is in one.
    pub main: Option<usize>,
    pub opens: bool,
    pub closes: bool,
    /// A bracket takes the sign of its first term out with it.
    pub is_subtracted: bool,
}

impl Placement {
    /// The powers that the term itself shows, from the variable `first` on and round again.
    pub fn factors(self, exponents: &[u32], first: usize) -> impl Iterator<Item = (usize, u32)> {
        let powers = exponents.iter().copied().enumerate().cycle().skip(first).take(exponents.len());
        powers.filter(move |&(variable, exponent)| exponent > 0 && Some(variable) != self.main)
    }
}

/// One for each term. If `first` is not 0, the variables from it on belong to the coefficients.
pub fn placements(poly: &Poly, first: usize, collects: bool) -> impl Iterator<Item = Placement> {
    let leading = poly.terms().next().and_then(|(exponents, _)| exponents.iter().position(|&exponent| exponent > 0));
    let main = leading.filter(|&main| collects && (first == 0 || main < first));
    let power =
        move |term: usize| main.filter(|_| term < poly.term_count()).map_or(0, |main| poly.exponents(term)[main]);
    let mut is_negated = false;
    (0..poly.term_count()).map(move |term| {
        let shares_with = |other: usize| power(term) > 0 && power(other) == power(term);
        let (continues, goes_on) = (term > 0 && shares_with(term - 1), shares_with(term + 1));
        let is_negative = poly.coefficients()[term].is_negative();
        is_negated = if continues { is_negated } else { is_negative };
        Placement {
            main: main.filter(|_| continues || goes_on),
            opens: goes_on && !continues,
            closes: continues && !goes_on,
            is_subtracted: is_negative != (continues && is_negated),
        }
    })
}
