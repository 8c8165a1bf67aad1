//! Factors over built coefficients, and partial fractions.

use super::{Found, Reason, factor_powers, finite, several};
use crate::algebra::extensions::divisors::random_number;
use crate::algebra::extensions::embedding::{Embedding, with_embedding};
use crate::algebra::random::Random;
use crate::algebra::resultant::resultant;
use crate::algebra::xgcd::xgcd;
use crate::algebra::{Domain, Error, Int, Poly, Result, Ring, gcd};

/// Of a squarefree polynomial over an algebraic extension, in which all the ring's variables occur. With several,
/// it is as [`several`] needs it.
pub(super) fn over_extension(f: &Poly) -> Result<Found> {
    let (ring, mut random) = (f.ring(), Random::new(1));
    if ring.variable_count() == 1 {
        let found = with_embedding!(ring, 0.0, |embedding| {
            let factors = finite::factors(embedding.field(), embedding.dense(f, 0));
            factors.iter().map(|factor| (embedding.poly_in(ring, 0, factor), Reason::Frobenius)).collect()
        });
        return found.map_or_else(|| by_norm(f, &mut random), Ok);
    }
    let size = ring
        .characteristic()
        .zip(ring.relation())
        .map(|(p, relation)| p.pow(relation.total_degree() as u64))
        .unwrap_or(Int::ZERO);
    for tries in 0..8 {
        let found = with_embedding!(ring, several::room(f, tries), |embedding| {
            several::in_field(
                embedding.field(),
                f,
                &embedding.terms(f),
                &size,
                |terms| embedding.poly(ring, terms),
                &mut random,
            )?
        });
        if let Some(found) = found.flatten() {
            return Ok(found);
        }
    }
    by_norm(f, &mut random)
}

/// After a shift, the product of f's conjugates is squarefree. Its irreducible factors over the prime field are then
/// the norms of f's own (Trager).
fn by_norm(f: &Poly, random: &mut Random) -> Result<Found> {
    const MOST_SHIFTS: u64 = 200;
    let (ring, count) = (f.ring(), f.ring().variable_count());
    let (relation, generator) =
        (ring.relation().ok_or(Error::Broken("a norm needs an extension"))?, Poly::generator(ring, count));
    for tries in 0..MOST_SHIFTS {
        let offset = |_| {
            if tries == 0 { Ok(Poly::zero(ring)) } else { random_number(ring, 1 + tries / 2, random).mul(&generator) }
        };
        let offsets = (0..count).map(offset).collect::<Result<Vec<Poly>>>()?;
        let shifted = |poly: &Poly, back: bool| {
            let value = |variable: usize| {
                (variable, &Poly::variable_power(ring, variable, 1) + &offsets[variable].clone().negated_if(back))
            };
            poly.substitute(&Vec::from_iter((0..count).map(value)))
        };
        let mut rest = shifted(f, false)?;
        let norm = resultant(relation, &rest.flat()[0], count)?;
        if crate::algebra::squarefree::squarefree(&norm)?.1.iter().any(|part| part.1 > 1) {
            continue;
        }
        let (norms, mut found) = (factor_powers(&norm)?, Found::new());
        for (index, (norm, _)) in norms.iter().enumerate() {
            let factor = if index + 1 == norms.len() {
                rest.clone()
            } else {
                gcd::gcd(&rest, &Poly::from_flat(ring, norm.clone()))?
            };
            rest = rest.over(&factor)?;
            found.push((shifted(&factor, true)?, Reason::Norm));
        }
        return Ok(found);
    }
    Err(Error::Unsupported("this field is too small, and too large for tables, to factor this polynomial over"))
}

/// The first monic irreducible polynomial of a degree over GF(p), with small coefficients on the low powers.
pub fn first_irreducible(ring: &Ring, degree: u32) -> Result<Poly> {
    let p = ring.modulus().and_then(Int::to_i64).ok_or(Error::Broken("a field needs a short prime"))?;
    for number in 1_i64.. {
        let digits = std::iter::successors(Some(number), |rest| Some(rest / p))
            .take(degree as usize)
            .map(|rest| rest % p)
            .chain([1]);
        let candidate =
            Poly::from_terms(ring, digits.zip(0..).map(|(digit, power)| ([power], digit.into())).collect(), &Int::ONE);
        if matches!(factor_powers(&candidate)?[..], [(_, 1)]) {
            return Ok(candidate);
        }
    }
    Err(Error::Broken("no polynomial was irreducible"))
}

/// The polynomial part unless it is zero, and then the fractions over rising powers of each irreducible factor of the
/// denominator, all in the first parameter.
pub fn apart(f: &Poly) -> Result<Vec<Poly>> {
    let Some([above, below]) = f.flat_parts().filter(|parts| parts[1].degree(f.ring().variable_count()) > 0) else {
        return Ok(Vec::from_iter((!f.is_zero()).then(|| f.clone())));
    };
    // The first parameter becomes the last variable.
    let (ring, flat, main) = (f.ring(), above.ring(), f.ring().variable_count());
    let (variables, others) = flat.names().split_at(main + 1);
    let inner = if others.is_empty() {
        flat.over_field()
    } else {
        Ring::new(Domain::fractions(flat.domain(), others.to_vec()), variables)
    };
    let inward =
        |poly: &Poly| if others.is_empty() { poly.clone().over_field() } else { Poly::from_flat(&inner, poly.clone()) };
    let outward = |above: &Poly, below: &Poly| {
        let [[a, b], [c, d]] = [above, below]
            .map(|poly| poly.flat_parts().cloned().unwrap_or_else(|| [poly.numerator(), poly.denominator_poly()]));
        Poly::from_quotient(ring, a.mul(&d)?, &b.mul(&c)?)
    };
    let below = inward(below);
    let (whole, rest) = inward(above).div_rem(&below, main)?;
    let mut parts = Vec::from_iter((!whole.is_zero()).then(|| outward(&whole, &Poly::one(&inner))).transpose()?);
    for (factor, exponent) in factor_powers(&below)? {
        let power = factor.pow(exponent)?;
        let [_, inverse, _] = xgcd(&below.over(&power)?.remainder(&power, main)?, &power, main)?;
        let (mut digits, first) = (rest.mul(&inverse)?.remainder(&power, main)?, parts.len());
        for exponent in (1..=exponent).rev() {
            let digit;
            (digits, digit) = digits.div_rem(&factor, main)?;
            if !digit.is_zero() {
                parts.insert(first, outward(&digit, &factor.pow(exponent)?)?);
            }
        }
    }
    Ok(parts)
}
