//! Gcds, extended gcds and resultants over built coefficients.

use super::embedding::{Embedding, WIDEST, with_embedding};
use super::residues;
use crate::algebra::dense::{self, Steps};
use crate::algebra::numbers::WordField;
use crate::algebra::numbers::fields::Wide;
use crate::algebra::numbers::primes::Drawn;
use crate::algebra::numbers::proportions::lift;
use crate::algebra::random::Random;
use crate::algebra::{Error, Int, Poly, Result, Ring, gcd, resultant, xgcd};

/// Beyond this degree in one variable, packing several into it costs more than a sequence is likely to.
const HIGHEST_PACKED_DEGREE: f64 = 300_000.0;

/// Below this degree, the tables of a small field cost more than they save.
const DENSE_FROM_DEGREE: i64 = 4;

fn only_variable(polys: [&Poly; 2]) -> Option<usize> {
    match Poly::variables_of(&polys.map(Poly::clone))[..] {
        [] => Some(0),
        [variable] => Some(variable),
        _ => None,
    }
}

/// The variable of a pair that is worth taking to the dense layer.
fn dense_variable(polys: [&Poly; 2]) -> Option<usize> {
    only_variable(polys).filter(|&variable| polys.iter().any(|poly| poly.degree(variable) >= DENSE_FROM_DEGREE))
}

fn in_one_variable(polys: [&Poly; 2]) -> Result<usize> {
    only_variable(polys).ok_or(Error::Unsupported("over `Zmod(n)` a gcd needs polynomials in one variable"))
}

/// The quotient and remainder, if the dense layer can give them.
pub fn div_rem(f: &Poly, g: &Poly) -> Result<Option<(Poly, Poly)>> {
    let (ring, Some(variable)) = (f.ring(), dense_variable([f, g]).filter(|_| !g.is_number())) else { return Ok(None) };
    if let Some(n) = ring.residues() {
        return Ok(Some(residues::div_rem(f, g, variable, n)?.into()));
    }
    Ok(with_embedding!(ring, 0.0, |embedding| {
        let (quotient, remainder) =
            dense::div_rem(embedding.field(), embedding.dense(f, variable), &embedding.dense(g, variable));
        (embedding.poly_in(ring, variable, &quotient), embedding.poly_in(ring, variable, &remainder))
    }))
}

/// Monic, for nonzero polynomials.
pub fn gcd(f: &Poly, g: &Poly) -> Result<Poly> {
    let ring = f.ring();
    if ring.residues().is_some() {
        let variable = in_one_variable([f, g])?;
        let (f, g) = if f.degree(variable) >= g.degree(variable) { (f, g) } else { (g, f) };
        return match residues::gcd(f, g, variable)? {
            Some(last) => last.normalised(),
            None => by_euclid(f, g, variable),
        };
    }
    if f.is_number() || g.is_number() {
        return Ok(Poly::one(ring));
    }
    if ring.has_parameters() {
        return Poly::from_flat(ring, gcd::gcd(&f.flat()[0], &g.flat()[0])?).normalised();
    }
    let Some(variable) = only_variable([f, g]) else {
        return by_packing(f, g)?.map_or_else(|| gcd::classical::gcd(f, g), Ok)?.normalised();
    };
    let found = match dense_variable([f, g]) {
        None => None,
        Some(_) if ring.characteristic().is_none() => by_primes(f, g, variable)?,
        Some(_) => with_embedding!(ring, 0.0, |embedding| {
            let common = dense::gcd(embedding.field(), embedding.dense(f, variable), embedding.dense(g, variable));
            embedding.poly_in(ring, variable, &common)
        }),
    };
    found.map_or_else(|| by_euclid(f, g, variable), Ok)
}

fn by_euclid(f: &Poly, g: &Poly, variable: usize) -> Result<Poly> {
    let (mut f, mut g) =
        if f.degree(variable) >= g.degree(variable) { (f.clone(), g.clone()) } else { (g.clone(), f.clone()) };
    while !g.is_zero() {
        let monic = g.normalised()?;
        (g, f) = (f.remainder(&monic, variable)?, monic);
    }
    Ok(f)
}

/// Over a number field, from monic images (Langemyr and McCallum; Encarnación). An image has at least the degree
/// of the gcd, so a lift that divides both polynomials is the gcd.
fn by_primes(f: &Poly, g: &Poly, variable: usize) -> Result<Option<Poly>> {
    let (ring, generator) = (f.ring(), f.ring().variable_count());
    let Some(relation) = ring.relation().filter(|relation| relation.degree(generator) <= WIDEST as i64) else {
        return Ok(None);
    };
    let degree = relation.degree(generator) as usize;
    let image = |base: &WordField| -> Result<_> {
        let modulus = Some(dense::monic(base, dense::trimmed::<WordField>(relation.image(base, generator)?)));
        let Some(modulus) = modulus.filter(|modulus| modulus.len() == degree + 1) else { return Ok(None) };
        let field = Wide::<WIDEST>::new(*base, modulus);
        let [a, b] = [f, g].map(|poly| dense::monic(&field, field.dense(poly, variable)));
        let keeps_degree = a.len() as i64 == f.degree(variable) + 1 && !field.met_zero_divisor();
        let common = if keeps_degree && !b.is_empty() { dense::gcd(&field, a, b) } else { Vec::new() };
        let coefficients = common.iter().rev().flat_map(|element| element[..degree].to_vec());
        Ok((!common.is_empty() && !field.met_zero_divisor()).then(|| vec![coefficients.collect::<Vec<u64>>()]))
    };
    let mut fields = Drawn::new(Random::for_input(&[f.flat()[0].clone(), g.flat()[0].clone()]));
    let first = fields.draw();
    let Some(known) = image(&first)? else { return Ok(None) };
    let length = known[0].len();
    if length == degree {
        return Ok(Some(Poly::one(ring)));
    }
    let same_degree = |field: &WordField| Ok(image(field)?.filter(|image| image[0].len() == length));
    let Some(lists) = lift((&first, &known), fields, same_degree)? else { return Ok(None) };
    let term = |(place, coefficient): (usize, &Int)| {
        let mut exponents = vec![0; generator + 1];
        (exponents[variable], exponents[generator]) =
            ((length / degree - 1 - place / degree) as u32, (place % degree) as u32);
        (exponents, coefficient.clone())
    };
    let candidate = Poly::from_flat(
        ring,
        Poly::from_terms(ring.spelling(), lists[0].iter().enumerate().map(term).collect(), &lists[0][0]),
    );
    Ok((f.div_exact(&candidate)?.is_some() && g.div_exact(&candidate)?.is_some()).then_some(candidate))
}

/// A number with small random coefficients, or any element of a finite field.
pub(in crate::algebra) fn random_number(ring: &Ring, bits: u64, random: &mut Random) -> Poly {
    let (generator, bits) = (ring.variable_count(), ring.characteristic().map_or(bits, |p| p.bits() + 2));
    let powers = if ring.characteristic().is_some() {
        ring.relation().map_or(1, |relation| relation.degree(generator))
    } else {
        1
    };
    Poly::from_flat(
        ring,
        Poly::from_dense(
            ring.spelling(),
            generator,
            (0..powers).map(|_| ring.spelling().reduced(random.integer(bits))).collect(),
            &Int::ONE,
        ),
    )
}

/// Several variables become powers of one (Kronecker), after a random shift that leaves the images no further
/// common factor. What comes back is the gcd if it divides both, since the gcd's image divides its image.
fn by_packing(f: &Poly, g: &Poly) -> Result<Option<Poly>> {
    const MOST_TRIES: u64 = 5;
    let (ring, mut random) = (f.ring(), Random::new(1));
    let lengths: Vec<u32> = f.degrees().iter().zip(g.degrees()).map(|(a, b)| b.max(*a) + 1).collect();
    let is_short = lengths.iter().map(|&length| f64::from(length)).product::<f64>() <= HIGHEST_PACKED_DEGREE;
    for tries in (0..MOST_TRIES).filter(|_| is_short) {
        let offsets: Vec<Poly> = lengths.iter().map(|_| random_number(ring, 2 + 2 * tries, &mut random)).collect();
        let shifted = |poly: &Poly, back: bool| {
            let value = |variable: usize| {
                (variable, &Poly::variable_power(ring, variable, 1) + &offsets[variable].clone().negated_if(back))
            };
            poly.substitute(&Vec::from_iter((0..lengths.len()).map(value)))
        };
        let pack = |old: &[u32], new: &mut [u32]| {
            new[0] = old.iter().zip(&lengths).fold(0, |packed, (power, length)| packed * length + power)
        };
        let common = gcd(&shifted(f, false)?.map_exponents(ring, pack), &shifted(g, false)?.map_exponents(ring, pack))?;
        let unpacked = common.map_exponents(ring, |old, new| {
            new.iter_mut()
                .zip(&lengths)
                .rev()
                .fold(old[0], |rest, (power, length)| (*power = rest % length, rest / length).1);
        });
        let candidate = shifted(&unpacked, true)?;
        if f.div_exact(&candidate)?.is_some() && g.div_exact(&candidate)?.is_some() {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}

/// [h, a, b] with a·f + b·g = h, up to a unit, for nonzero polynomials. `None` leaves it to the subresultant sequence.
pub fn xgcd(f: &Poly, g: &Poly, variable: usize) -> Result<Option<[Poly; 3]>> {
    let ring = f.ring();
    if ring.has_parameters() && f.normalised()? != g.normalised()? {
        let ([f, f_below], [g, g_below]) = (&*f.flat(), &*g.flat());
        let [h, a, b] = xgcd::xgcd(f, g, variable)?;
        return Ok(Some([h, a.mul(f_below)?, b.mul(g_below)?].map(|part| Poly::from_flat(ring, part))));
    }
    if !f.is_only_in(variable) || !g.is_only_in(variable) {
        return if ring.residues().is_some() {
            Err(Error::Unsupported("over `Zmod(n)` a gcd needs polynomials in the main variable alone"))
        } else {
            Ok(None)
        };
    }
    if f.degree(variable) < g.degree(variable) {
        return Ok(xgcd(g, f, variable)?.map(|[h, b, a]| [h, a, b]));
    }
    if let Some(parts) = residues::xgcd(f, g, variable)? {
        return Ok(Some(parts));
    }
    let in_field = with_embedding!(ring, 0.0, |embedding| {
        let (field, a, b) = (embedding.field(), embedding.dense(f, variable), embedding.dense(g, variable));
        let steps = Steps::down_to(field, &a, &b, 0);
        let ([common, _], [[a, b], _]) = (steps.apply(field, &a, &b), steps.rows);
        [common, a, b].map(|part| embedding.poly_in(ring, variable, &part))
    });
    if in_field.is_some() {
        return Ok(in_field);
    }
    let [mut upper, mut lower] =
        [[f.clone(), Poly::one(ring), Poly::zero(ring)], [g.clone(), Poly::zero(ring), Poly::one(ring)]];
    while !lower[0].is_zero() {
        let inverse = Poly::one(ring).over(&lower[0].unit())?;
        let monic = [lower[0].mul(&inverse)?, lower[1].mul(&inverse)?, lower[2].mul(&inverse)?];
        let (quotient, remainder) = upper[0].div_rem(&monic[0], variable)?;
        (lower, upper) =
            ([remainder, &upper[1] - &quotient.mul(&monic[1])?, &upper[2] - &quotient.mul(&monic[2])?], monic);
    }
    Ok(Some(upper))
}

/// For positive degrees. A determinant commutes with the map from flat polynomials.
pub fn resultant(f: &Poly, g: &Poly, variable: usize) -> Result<Poly> {
    let ring = f.ring();
    if dense_variable([f, g]) == Some(variable)
        && let Some(found) = with_embedding!(ring, 0.0, |embedding| {
            let value = dense::resultant(embedding.field(), embedding.dense(f, variable), embedding.dense(g, variable));
            embedding.poly_in(ring, variable, &[value])
        })
    {
        return Ok(found);
    }
    let ([a, b], [c, d]) = (&*f.flat(), &*g.flat());
    Poly::from_quotient(
        ring,
        resultant::resultant(a, c, variable)?,
        &b.pow(g.degree(variable))?.mul(&d.pow(f.degree(variable))?)?,
    )
}
