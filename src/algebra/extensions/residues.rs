//! Division and Euclid's algorithm over `Zmod(n)`, in the dense layer.
//!
//! For an odd n that layer's arithmetic holds as it does for a prime. It inverts exactly the leading coefficients that
//! plain long division would, and stops at the first one without an inverse.

use crate::algebra::dense::{self, Dense, Steps};
use crate::algebra::limits::MAX_MODULUS_BITS;
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::numbers::{Field, WordField};
use crate::algebra::{Error, Int, Obstacle, Poly, Result, budget};

#[derive(Clone, Copy)]
pub enum Task {
    /// The quotient and the remainder.
    Division,
    /// [h, a, b] with a·f + b·g = h, where h is the last nonzero remainder. g is not the longer.
    Euclid,
}

/// For nonzero polynomials in this variable alone. `None` for another ring, and for an even or very long n.
pub fn compute(task: Task, f: &Poly, g: &Poly, variable: usize) -> Result<Option<Vec<Poly>>> {
    let Some(n) = f.ring().residues().filter(|n| n.bit(0) && n.bits() <= MAX_MODULUS_BITS) else { return Ok(None) };
    let outcome = budget::catch(|| match n.words() {
        1 => in_residues(&WordField::of_residues(n.magnitude_words()[0]), task, [f, g], variable),
        _ => with_prime_field!(n, |residues| in_residues(residues, task, [f, g], variable)),
    });
    outcome.map(Some).map_err(|error| match error {
        Error::NoInverse(residue) => no_inverse(f, residue, n),
        other => other,
    })
}

fn no_inverse(like: &Poly, residue: Int, n: &Int) -> Error {
    let factor = residue.gcd(n);
    Error::inexact(&Poly::integer(like.ring(), residue), Obstacle::ZeroDivisor(factor))
}

fn in_residues<F: Field>(residues: &F, task: Task, [f, g]: [&Poly; 2], variable: usize) -> Result<Vec<Poly>> {
    let (a, b) = (f.flat()[0].image(residues, variable)?, g.flat()[0].image(residues, variable)?);
    let parts: Vec<Dense<F>> = match task {
        Task::Division => <[_; 2]>::from(dense::div_rem(residues, a, &b)).into(),
        Task::Euclid => {
            let steps = Steps::down_to(residues, &a, &b, 0);
            let ([common, _], [[s, t], _]) = (steps.apply(residues, &a, &b), steps.rows);
            vec![common, s, t]
        }
    };
    let ring = f.ring();
    let poly = |part: &Dense<F>| Poly::from_flat(ring, Poly::from_image(ring.spelling(), residues, variable, part));
    Ok(parts.iter().map(poly).collect())
}
