//! Greatest common divisors, normalised. Over ZZ the integer content counts.

mod classical;
mod modular;
#[cfg(test)]
mod tests;

use super::{Domain, Int, Poly, Result, Ring};

pub fn gcd(f: &Poly, g: &Poly) -> Result<Poly> {
    if f.is_zero() || g.is_zero() {
        return (f + g).normalised();
    }
    if *f.ring().domain() == Domain::Rationals {
        return gcd(&f.numerator(), &g.numerator())?.lifted_to(f.ring()).normalised();
    }
    if f.term_count() == 1 || g.term_count() == 1 {
        return common_term(&[f, g]);
    }
    let has_images = f.ring().modulus().is_none() || super::modular::Field::of(f.ring()).is_some();
    let found = if has_images { modular::gcd(f, g)? } else { None };
    found.map_or_else(|| classical::gcd(f, g), Ok)?.normalised()
}

pub fn gcd_of_all<'a>(ring: &Ring, polys: impl IntoIterator<Item = &'a Poly>) -> Result<Poly> {
    // The short ones go first: they are cheap, and soon bring the gcd down to 1.
    let mut polys: Vec<&Poly> = polys.into_iter().collect();
    polys.sort_by_cached_key(|poly| poly.words());
    let mut common = Poly::zero(ring);
    for poly in polys {
        if common.is_one() {
            break;
        }
        if common.is_zero() || poly.div_exact(&common)?.is_none() {
            common = gcd(&common, poly)?;
        }
    }
    Ok(common)
}

/// The gcd, scaled over QQ so that the quotients together have coprime integer coefficients.
pub fn content<'a>(ring: &Ring, polys: impl IntoIterator<Item = &'a Poly>) -> Result<Poly> {
    if *ring.domain() != Domain::Rationals {
        return gcd_of_all(ring, polys);
    }
    let (mut numerators, mut denominator) = (Vec::new(), Int::ONE);
    for poly in polys {
        numerators.push(poly.numerator());
        denominator = denominator.lcm(poly.denominator());
    }
    let common = gcd_of_all(&ring.without_fractions(), &numerators)?.lifted_to(ring);
    common.mul(&Poly::fraction(ring, Int::ONE, &denominator))
}

/// A fraction with its common factor cancelled and its denominator normalised.
pub fn lowest_terms(above: &Poly, below: &Poly) -> Result<(Poly, Poly)> {
    let common = gcd(above, below)?.mul(&below.unit())?;
    Ok((above.over(&common)?, below.over(&common)?))
}

pub fn lcm(f: &Poly, g: &Poly) -> Result<Poly> {
    if f.is_zero() || g.is_zero() {
        return Ok(Poly::zero(f.ring()));
    }
    f.over(&gcd(f, g)?)?.mul(g)?.normalised()
}

/// The greatest single term that divides nonzero polynomials over ZZ or GF(p).
fn common_term(polys: &[&Poly]) -> Result<Poly> {
    let ring = polys[0].ring();
    let mut lowest = polys[0].exponents(0).to_vec();
    let mut number = if ring.is_over_field() { Int::ONE } else { Int::ZERO };
    for (exponents, coefficient) in polys.iter().flat_map(|poly| poly.terms()) {
        super::budget::spend(number.words() * coefficient.words() + 4)?;
        lowest.iter_mut().zip(exponents).for_each(|(lowest, &exponent)| *lowest = exponent.min(*lowest));
        if !number.is_one() {
            number = number.gcd(coefficient);
        }
    }
    Poly::monomial(ring, &lowest).scaled(&number)
}
