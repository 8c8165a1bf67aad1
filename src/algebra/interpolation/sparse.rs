//! The tools of sparse interpolation: from the power sums s_j = Σ c_t·m_t^j to the nodes m_t and the c_t.

use crate::algebra::dense::{self, Dense, Steps};
use crate::algebra::numbers::Field;

/// The monic polynomial of least degree that annihilates a sequence, if its degree is below half the
/// length. It is the denominator of the Padé approximant that Euclid's algorithm reaches at the middle.
pub fn recurrence<F: Field>(field: &F, sequence: &[F::Element]) -> Option<Dense<F>> {
    // So many values beyond twice the degree make a chance fit unlikely in a small field too.
    let spare = if field.size().bits() > 40 { 1 } else { 2 };
    let mut power = vec![F::ZERO; sequence.len()];
    power.push(field.one());
    let reversed = dense::trimmed::<F>(sequence.iter().rev().copied().collect());
    let steps = Steps::down_to(field, &power, &reversed, sequence.len().div_ceil(2));
    let ([_, rest], [_, [_, denominator]]) = (steps.apply(field, &power, &reversed), steps.rows);
    (rest.len() < denominator.len() && 2 * (denominator.len() - 1) + spare <= sequence.len())
        .then(|| dense::monic(field, denominator))
}

/// Solves for the c_t that go with distinct nodes. With M their polynomial, Σ c_t/(x - m_t) is a
/// fraction N/M whose series is the sequence, and so c_t = N(m_t)/M′(m_t).
pub struct Vandermonde<'a, F: Field> {
    field: &'a F,
    nodes: &'a [F::Element],
    master: Dense<F>,
    weights: Dense<F>,
}

impl<'a, F: Field> Vandermonde<'a, F> {
    pub fn new(field: &'a F, nodes: &'a [F::Element]) -> Self {
        let master = dense::with_roots(field, nodes);
        let weights = field.inverses(&dense::values(field, &dense::derivative(field, &master), nodes));
        Vandermonde { field, nodes, master, weights }
    }

    /// From at least as many sums as there are nodes.
    pub fn solve(&self, sums: &[F::Element]) -> Dense<F> {
        let reversed: Dense<F> = sums[..self.nodes.len()].iter().rev().copied().collect();
        let product = dense::product(self.field, &reversed, &self.master);
        let mut solution = dense::values(self.field, &product[self.nodes.len().min(product.len())..], self.nodes);
        self.field.multiply_add(&mut solution, &self.weights, F::ZERO);
        solution
    }
}
