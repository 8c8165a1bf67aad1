//! Greatest common divisors, normalised. Over ZZ the integer content counts.

pub(in crate::algebra) mod classical;
mod degrees;
mod images;
mod modular;
mod progression;
mod sparse;
#[cfg(test)]
mod tests;

use crate::algebra::dense::{self, integers};
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::{Arrange, Domain, Int, Poly, Result, Ring, budget, extensions};

pub fn gcd(f: &Poly, g: &Poly) -> Result<Poly> {
    Ok(split(f, g, false)?.gcd)
}

/// Two polynomials as their gcd times what is left of each.
pub struct Split {
    pub gcd: Poly,
    pub cofactors: [Poly; 2],
}

/// The cofactors of two zeros are zeros.
pub fn with_cofactors(f: &Poly, g: &Poly) -> Result<Split> {
    split(f, g, true)
}

/// Cofactors that are not wanted may be wrong.
fn split(f: &Poly, g: &Poly, wants_cofactors: bool) -> Result<Split> {
    let ring = f.ring();
    let by_division = |gcd: Poly| {
        let cofactor =
            |poly: &Poly| if wants_cofactors && !gcd.is_zero() { poly.over(&gcd) } else { Ok(Poly::zero(ring)) };
        Ok(Split { cofactors: [cofactor(f)?, cofactor(g)?], gcd })
    };
    if f.is_zero() || g.is_zero() {
        return by_division((f + g).normalised()?);
    }
    if ring.flat().is_some() {
        return by_division(extensions::divisors::gcd(f, g)?);
    }
    if *ring.domain() == Domain::Rationals {
        let Split { gcd, cofactors } = split(&f.numerator(), &g.numerator(), wants_cofactors)?;
        let ([first, second], leading) = (cofactors.map(|cofactor| cofactor.lifted_to(ring)), &gcd.coefficients()[0]);
        let rescaled = |cofactor: Poly, whole: &Poly| match wants_cofactors {
            true => cofactor.mul(&Poly::fraction(ring, leading.clone(), whole.denominator())),
            false => Ok(cofactor),
        };
        return Ok(Split {
            cofactors: [rescaled(first, f)?, rescaled(second, g)?],
            gcd: gcd.lifted_to(ring).normalised()?,
        });
    }
    if f.term_count() == 1 || g.term_count() == 1 {
        return by_division(common_term(&[f, g])?);
    }
    let terms = [common_term(&[f])?, common_term(&[g])?];
    let common = common_term(&[&terms[0], &terms[1]])?;
    let divided = |poly: &Poly, term: &Poly| (!term.is_one()).then(|| poly.over(term)).transpose();
    let (f_rest, g_rest) = (divided(f, &terms[0])?, divided(g, &terms[1])?);
    let Split { gcd, cofactors } =
        deflated(f_rest.as_ref().unwrap_or(f), g_rest.as_ref().unwrap_or(g), wants_cofactors)?;
    let (unit, [first, second]) = (gcd.unit(), cofactors);
    let restored = |cofactor: Poly, term: &Poly| {
        let factor = term.over(&common)?.mul(&unit)?;
        if wants_cofactors && !factor.is_one() { cofactor.mul(&factor) } else { Ok(cofactor) }
    };
    Ok(Split {
        cofactors: [restored(first, &terms[0])?, restored(second, &terms[1])?],
        gcd: gcd.over(&unit)?.mul(&common)?,
    })
}

/// Up to a unit, for polynomials over ZZ or GF(p) that no single term divides. A variable whose
/// exponents have a common factor is replaced by that power.
fn deflated(f: &Poly, g: &Poly, wants_cofactors: bool) -> Result<Split> {
    let ring = f.ring();
    let mut strides = vec![0; ring.variable_count()];
    for (exponents, _) in f.terms().chain(g.terms()) {
        for (stride, &exponent) in strides.iter_mut().zip(exponents).filter(|(stride, _)| **stride != 1) {
            *stride = num_integer::gcd(*stride, exponent);
        }
    }
    if strides.iter().any(|&stride| stride > 1) {
        let rescaled = |poly: &Poly, rescale: fn(u32, u32) -> u32| {
            poly.map_exponents(ring, |old, new| {
                (0..new.len()).for_each(|v| new[v] = rescale(old[v], strides[v].max(1)))
            })
        };
        let (f, g) =
            (rescaled(f, |exponent, stride| exponent / stride), rescaled(g, |exponent, stride| exponent / stride));
        let (found, inflated) =
            (deflated(&f, &g, wants_cofactors)?, |poly: &Poly| rescaled(poly, |exponent, stride| exponent * stride));
        return Ok(Split { gcd: inflated(&found.gcd), cofactors: found.cofactors.each_ref().map(inflated) });
    }
    match (0..strides.len()).filter(|&variable| strides[variable] > 0).collect::<Vec<_>>()[..] {
        [variable] => in_one_variable(f, g, variable, wants_cofactors),
        _ => modular::split(f, g),
    }
}

fn in_one_variable(f: &Poly, g: &Poly, variable: usize, wants_cofactors: bool) -> Result<Split> {
    let ring = f.ring();
    let [gcd, first, second] = match ring.modulus() {
        None => integers::gcd(&f.to_dense(variable)?, &g.to_dense(variable)?)?
            .map(|part| Poly::from_dense(ring, variable, part, &Int::ONE)),
        Some(p) => with_prime_field!(p, |field| {
            let (a, b) = (f.image(field, variable)?, g.image(field, variable)?);
            let gcd = dense::gcd(field, a.clone(), b.clone());
            let [first, second] =
                [a, b].map(|poly| if wants_cofactors { dense::quotient(field, &poly, &gcd) } else { Vec::new() });
            [gcd, first, second].map(|part| Poly::from_image(ring, field, variable, &part))
        }),
    };
    Ok(Split { gcd, cofactors: [first, second] })
}

pub fn gcd_of_all<'a>(ring: &Ring, polys: impl IntoIterator<Item = &'a Poly>) -> Result<Poly> {
    // The short ones go first: they are cheap, and soon bring the gcd down to 1.
    let mut polys: Vec<&Poly> = polys.into_iter().collect();
    polys.arrange_by_key(|poly| poly.words());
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
    if ring.has_parameters() {
        let (flat, parts) = (ring.spelling(), Vec::from_iter(polys.into_iter().map(Poly::flat)));
        let below = parts.iter().try_fold(Poly::one(flat), |below, parts| lcm(&below, &parts[1]))?;
        return Poly::from_quotient(ring, gcd_of_all(flat, parts.iter().map(|parts| &parts[0]))?, &below);
    }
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
    let [above, below] = with_cofactors(above, below)?.cofactors;
    Ok((above.over(&below.unit())?, below.normalised()?))
}

pub fn lcm(f: &Poly, g: &Poly) -> Result<Poly> {
    if f.is_zero() || g.is_zero() {
        return Ok(Poly::zero(f.ring()));
    }
    with_cofactors(f, g)?.cofactors[0].mul(g)?.normalised()
}

/// The greatest single term that divides nonzero polynomials over ZZ or GF(p).
fn common_term(polys: &[&Poly]) -> Result<Poly> {
    let ring = polys[0].ring();
    let mut lowest = polys[0].exponents(0).to_vec();
    let mut number = if ring.is_over_field() { Int::ONE } else { Int::ZERO };
    for (exponents, coefficient) in polys.iter().flat_map(|poly| poly.terms().rev()) {
        budget::spend(number.words() * coefficient.words() + 4)?;
        lowest.iter_mut().zip(exponents).for_each(|(lowest, &exponent)| *lowest = exponent.min(*lowest));
        if !number.is_one() {
            number = number.gcd(coefficient);
        } else if lowest.iter().all(|&exponent| exponent == 0) {
            break;
        }
    }
    Poly::monomial(ring, &lowest).scaled(&number)
}
