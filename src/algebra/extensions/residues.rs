//! Division and Euclid's algorithm over `Zmod(n)`, in the dense layer.
//!
//! For an odd n that layer's arithmetic holds as it does for a prime. It inverts exactly the leading coefficients that
//! plain long division would, and stops at the first one without an inverse.
//!
//! Each function takes nonzero polynomials in one variable alone, of which g is not the longer.

use crate::algebra::dense::{self, Dense, Steps, integers};
use crate::algebra::limits::MAX_MODULUS_BITS;
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::numbers::{Field, WordField};
use crate::algebra::{Error, Int, Obstacle, Poly, Result, budget};

/// Evaluates an expression on the dense images of two polynomials, and takes the resulting array back to their ring.
/// `None` for another ring, and for an even or very long n.
macro_rules! on_images {
    ($f:expr, $g:expr, $variable:expr, |$residues:ident, $a:ident, $b:ident| $body:expr) => {
        $f.ring().residues().filter(|n| n.bit(0) && n.bits() <= MAX_MODULUS_BITS).map(|n| {
            let outcome = budget::catch(|| match n.words() {
                1 => {
                    let residues = &WordField::of_residues(n.magnitude_words()[0]);
                    through(residues, [$f, $g], $variable, |$residues, $a, $b| $body)
                }
                _ => with_prime_field!(n, |residues| through(residues, [$f, $g], $variable, |$residues, $a, $b| $body)),
            });
            outcome.map_err(|error| naming_the_factor(error, $f, n))
        })
    };
}

fn through<F: Field, const PARTS: usize>(
    residues: &F,
    [f, g]: [&Poly; 2],
    variable: usize,
    compute: impl FnOnce(&F, Dense<F>, Dense<F>) -> [Dense<F>; PARTS],
) -> Result<[Poly; PARTS]> {
    let (ring, a, b) = (f.ring(), f.flat()[0].image(residues, variable)?, g.flat()[0].image(residues, variable)?);
    let poly = |part: Dense<F>| Poly::from_flat(ring, Poly::from_image(ring.spelling(), residues, variable, &part));
    Ok(compute(residues, a, b).map(poly))
}

fn naming_the_factor(error: Error, like: &Poly, n: &Int) -> Error {
    let Error::NoInverse(residue) = error else { return error };
    let factor = residue.gcd(n);
    Error::inexact(&Poly::integer(like.ring(), residue), Obstacle::ZeroDivisor(factor))
}

/// The quotient and the remainder, for any n.
pub fn div_rem(f: &Poly, g: &Poly, variable: usize, n: &Int) -> Result<[Poly; 2]> {
    on_images!(f, g, variable, |residues, a, b| dense::div_rem(residues, a, &b).into()).unwrap_or_else(|| {
        let (ring, inverse) = (f.ring(), Poly::one(f.ring()).over(&g.unit())?);
        let (a, monic) = (f.flat()[0].to_dense(variable)?, g.mul(&inverse)?.flat()[0].to_dense(variable)?);
        let (quotient, remainder) = integers::div_rem_modulo(a, &monic, n);
        let poly = |part| Poly::from_flat(ring, Poly::from_dense(ring.spelling(), variable, part, &Int::ONE));
        Ok([poly(quotient).mul(&inverse)?, poly(remainder)])
    })
}

/// The last nonzero remainder.
pub fn gcd(f: &Poly, g: &Poly, variable: usize) -> Result<Option<Poly>> {
    let found = on_images!(f, g, variable, |residues, a, b| [dense::last_remainder(residues, a, b)]);
    Ok(found.transpose()?.map(|[last]| last))
}

/// [h, s, t] with s·f + t·g = h, where h is the last nonzero remainder.
pub fn xgcd(f: &Poly, g: &Poly, variable: usize) -> Result<Option<[Poly; 3]>> {
    let found = on_images!(f, g, variable, |residues, a, b| {
        let steps = Steps::down_to(residues, &a, &b, 0);
        let ([common, _], [[s, t], _]) = (steps.apply(residues, &a, &b), steps.rows);
        [common, s, t]
    });
    found.transpose()
}
