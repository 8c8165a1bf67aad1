//! Several variables. All variables of the ring occur, and the polynomial is squarefree, primitive in the
//! first of them, and separable in it.
//!
//! Chance only decides how long this takes. Every factor is confirmed by a division, and is irreducible
//! because it has no content and its image is.

mod plane;
mod sparse;

use super::{Found, Reason, finite, integers};
use crate::algebra::dense::{self, Dense};
use crate::algebra::interpolation::{Monomial, Terms};
use crate::algebra::numbers::fields::with_roomy_field;
use crate::algebra::numbers::lifting::Lifted;
use crate::algebra::numbers::{Field, WordField, primes};
use crate::algebra::random::Random;
use crate::algebra::{Arrange, Error, Int, Poly, Result, budget};
use plane::Plane;
use sparse::Start;

/// Each try has more room than the last, so this many failures would be a bug.
const MOST_TRIES: u64 = 60;

pub fn factors(f: &Poly) -> Result<Found> {
    let mut random = Random::new(f.term_count() as u64);
    for tries in 0..MOST_TRIES {
        let found = match f.ring().modulus() {
            None => over_integers(f, tries, &mut random)?,
            Some(p) => with_roomy_field!(p, room(f, tries), |field| {
                let to_poly = |terms: Vec<(Monomial, _)>| {
                    let terms = terms.into_iter().map(|(monomial, value)| Some((monomial, field.lift(value)?)));
                    Some(Poly::from_terms(f.ring(), terms.collect::<Option<_>>()?, &Int::ONE))
                };
                in_field(field, f, &image(field, f), p, to_poly, &mut random)?
            }),
        };
        if let Some(found) = found {
            return Ok(found);
        }
    }
    Err(Error::Broken("no point served to factor a polynomial"))
}

/// The number of elements that a field should have for a try.
pub(super) fn room(f: &Poly, tries: u64) -> f64 {
    let (degree, terms) = (f.total_degree() as f64, if f.ring().variable_count() > 2 { f.term_count() } else { 0 });
    (16.0 * degree + (2.0 * terms as f64).min(30_000.0) + 100.0) * 4_f64.powi(tries.saturating_sub(1) as i32)
}

fn image<F: Field>(field: &F, f: &Poly) -> Terms<F> {
    dense::charge(field, 4 * f.words());
    f.terms().map(|(exponents, coefficient)| (Monomial::from_slice(exponents), field.reduce(coefficient))).collect()
}

/// The candidates, each taken once, and what they leave, if all divide.
fn confirmed(f: &Poly, candidates: Vec<Poly>, reason: &Reason) -> Result<Option<Found>> {
    let (mut found, mut rest) = (Found::new(), f.clone());
    for candidate in candidates {
        if found.iter().all(|known| known.0 != candidate) {
            let Some(quotient) = rest.div_exact(&candidate)? else { return Ok(None) };
            rest = quotient;
            found.push((candidate, reason.clone()));
        }
    }
    found.extend((!rest.is_number()).then(|| (rest, reason.clone())));
    Ok(Some(found))
}

/// One try in a field that contains the q coefficients.
///
/// The factors at the point are joined as each plane through it demands. What is lifted from those is
/// irreducible in the larger field, and so the product of its conjugates is irreducible over the coefficients.
pub(super) fn in_field<F: Field>(
    field: &F,
    f: &Poly,
    terms: &Terms<F>,
    q: &Int,
    to_poly: impl Fn(Terms<F>) -> Option<Poly>,
    random: &mut Random,
) -> Result<Option<Found>> {
    let degrees = &f.degrees();
    let point = degrees.iter().map(|_| field.random_nonzero(random)).collect();
    let start = Start { plane: Plane::new(field, degrees[0] as usize, random), terms, degrees, point };
    let mut images: Vec<Dense<F>> = Vec::new();
    for variable in 1..degrees.len() {
        let Some(rows) = start.through(variable) else { return Ok(None) };
        if variable == 1 {
            if dense::gcd(field, rows[0].clone(), dense::derivative(field, &rows[0])).len() > 1 {
                return Ok(None);
            }
            images = finite::factors(field, rows[0].clone());
        }
        if images.len() > 1 {
            let primitive = plane::transposed::<F>(&plane::primitive(field, plane::transposed::<F>(&rows)));
            let Some(joined) = start.plane.joined(&primitive, images) else { return Ok(None) };
            images = joined;
        }
        if images.len() == 1 {
            break;
        }
    }
    images.arrange_by_key(Vec::len);
    images.pop();
    let lifted = if images.is_empty() { Some(Vec::new()) } else { start.lift(&images, random)? };
    let candidates =
        lifted.and_then(|lifted| lifted.into_iter().map(|terms| to_poly(sparse::norm(field, terms, q))).collect());
    let reason = Reason::Planes { variable: f.ring().names()[0].clone() };
    candidates.map_or(Ok(None), |candidates| confirmed(f, candidates, &reason))
}

/// One try over ZZ. At most integer points, irreducible factors stay so (Hilbert).
fn over_integers(f: &Poly, tries: u64, random: &mut Random) -> Result<Option<Found>> {
    let (ring, degrees) = (f.ring(), &f.degrees());
    // With a third variable, no coefficient of a factor may vanish at the point.
    let bits = 3 + 2 * tries + if degrees.len() > 2 { u64::from(f.term_count().ilog2()) } else { 0 };
    let mut value = || (&random.integer(bits).abs() + &Int::from(2)).negated_if(random.below(2) == 0);
    let point: Vec<Int> = degrees.iter().map(|_| value()).collect();
    let values =
        Vec::from_iter((1..point.len()).map(|variable| (variable, Poly::integer(ring, point[variable].clone()))));
    let at_point = f.substitute(&values)?.normalised_primitive()?;
    if at_point.degree(0) != f.degree(0)
        || at_point.coefficient_of(0, 0).is_zero()
        || !crate::algebra::gcd::gcd(&at_point, &at_point.derivative(0))?.is_number()
    {
        return Ok(None);
    }
    let mut images: Vec<Vec<Int>> =
        integers::factors(&at_point.to_dense(0)?)?.into_iter().map(|found| found.0).collect();
    images.arrange_by_key(Vec::len);
    images.pop();
    let reason = Reason::Image { values: ring.names().iter().cloned().zip(point.iter().cloned()).skip(1).collect() };
    if images.is_empty() {
        return confirmed(f, Vec::new(), &reason);
    }
    let mut factors: Vec<(Vec<Monomial>, Lifted)> = Vec::new();
    let most_bits = 2 * (f.bits() + degrees.iter().map(|&degree| u64::from(degree)).sum::<u64>() * (bits + 2)) + 200;
    for (used, field) in primes::smooth().skip(3 * tries as usize).take(most_bits as usize / 49).enumerate() {
        budget::report("primes", used, 0);
        let (terms, point) = (&image(&field, f), point.iter().map(|value| field.reduce(value)).collect());
        let start = Start { plane: Plane::new(&field, degrees[0] as usize, random), terms, degrees, point };
        let images = images.iter().map(|image| image.iter().map(|coefficient| field.reduce(coefficient)).collect());
        let Some(lifted) = start.lift(&images.collect::<Vec<Dense<WordField>>>(), random)? else { return Ok(None) };
        for (index, terms) in lifted.into_iter().enumerate() {
            let (monomials, residues): (Vec<Monomial>, Vec<u64>) = terms.into_iter().unzip();
            if used == 0 {
                factors.push((monomials, Lifted::new(residues.len())));
            } else if factors[index].0 != monomials {
                return Ok(None);
            }
            factors[index].1.add(&field, &residues)?;
        }
        let candidate = |(monomials, lifted): &(Vec<Monomial>, Lifted)| {
            let terms = lifted.fractions()?.map(|(numerators, _)| monomials.iter().cloned().zip(numerators).collect());
            terms.map(|terms| Poly::from_terms(ring, terms, &Int::ONE).normalised_primitive()).transpose()
        };
        if let Some(candidates) = factors.iter().map(candidate).collect::<Result<Option<Vec<Poly>>>>()?
            && let Some(found) = confirmed(f, candidates, &reason)?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}
