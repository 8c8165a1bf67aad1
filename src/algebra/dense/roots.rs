//! Between a polynomial that splits and its roots.

use super::{Dense, Modulus, gcd, product, quotient, subtract};
use crate::algebra::numbers::Field;
use crate::algebra::random::Random;

/// The monic polynomial with these roots.
pub fn with_roots<F: Field>(field: &F, roots: &[F::Element]) -> Dense<F> {
    match roots {
        [] => vec![field.one()],
        [root] => vec![field.neg(*root), field.one()],
        _ => {
            let (left, right) = roots.split_at(roots.len() / 2);
            product(field, &with_roots(field, left), &with_roots(field, right))
        }
    }
}

/// The roots of a monic polynomial, or `None` if it does not split into distinct linear factors.
/// Each try parts the roots by a random map with two values (Cantor and Zassenhaus).
pub fn roots<F: Field>(field: &F, poly: Dense<F>, random: &mut Random) -> Option<Vec<F::Element>> {
    let (mut roots, mut pending, size) = (Vec::new(), vec![poly], field.size());
    while let Some(poly) = pending.pop() {
        if poly.len() <= 2 {
            roots.extend((poly.len() == 2).then(|| field.neg(poly[0])));
            continue;
        }
        let modulus = Modulus::new(field, &poly);
        let (linear, mut parting, power);
        if size.is_odd() {
            // Whether x + a is a square.
            linear = vec![field.random(random), field.one()];
            parting = modulus.power(&linear, &(&size >> 1));
            power = modulus.product(&modulus.product(&parting, &parting), &linear);
            subtract(field, &mut parting, &[field.one()]);
        } else {
            // The trace of a·x.
            (linear, parting) = (vec![F::ZERO, field.random_nonzero(random)], Vec::new());
            power = (1..size.bits()).fold(linear.clone(), |power, _| {
                subtract(field, &mut parting, &power);
                modulus.product(&power, &power)
            });
        }
        // Only the elements of the field are their own q-th powers.
        if power != linear {
            return None;
        }
        let factor = gcd(field, poly.clone(), parting);
        pending.extend([quotient(field, &poly, &factor), factor]);
    }
    Some(roots)
}
