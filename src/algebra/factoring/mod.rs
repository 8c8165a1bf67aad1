//! Irreducible factors, each with the reason why it is irreducible.

mod built;
mod finite;
mod integers;
mod several;
#[cfg(test)]
mod tests;

use crate::algebra::numbers::Field;
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::poly::Restriction;
use crate::algebra::squarefree::squarefree;
use crate::algebra::{Arrange, Int, Poly, Result, gcd};
pub use built::{apart, first_irreducible};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::hash::Hash;

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Reason {
    /// It has degree 1 in a variable, with coprime coefficients.
    Linear,
    /// A quadratic whose discriminant is no square.
    Discriminant,
    Eisenstein(u64),
    Cyclotomic(usize),
    /// It keeps its degree modulo this prime, and is irreducible there.
    Modulo(u64),
    /// No lower degree is that of a factor modulo all of these primes.
    Degrees(Vec<u64>),
    /// No proper subset of its factors modulo a prime has a short vector in van Hoeij's lattice.
    Lattice {
        prime: u64,
        count: usize,
    },
    /// Over a finite field, it is prime to x^(q^k) - x for each k below its degree.
    Frobenius,
    /// It has no content, and with these values it keeps its degree and is irreducible.
    Image {
        values: Vec<(String, Int)>,
    },
    /// It has no content in this variable, and the planes through a point join all its factors there.
    Planes {
        variable: String,
    },
    /// After a shift, the product of its conjugates is irreducible over the prime field.
    Norm,
    /// It is homogeneous, and this holds with 1 for a variable.
    Homogeneous {
        variable: String,
        reason: Box<Reason>,
    },
}

#[derive(Debug, Clone, Hash, Serialize, Deserialize)]
pub struct Factor {
    pub poly: Poly,
    pub exponent: u64,
    pub reason: Reason,
}

type Found = Vec<(Poly, Reason)>;

/// (c, factors) with f = c·Π factor^exponent. The factors are normalised and primitive, and ascend as [`Poly::compare`] has it.
pub fn factor(f: &Poly) -> Result<(Poly, Vec<Factor>)> {
    if f.is_number() {
        return Ok((f.clone(), Vec::new()));
    }
    let ring = f.ring();
    let lowest = |variable: usize| (0..f.term_count()).map(|term| f.exponents(term)[variable]).min().unwrap_or(0);
    let monomial: Vec<u32> = (0..ring.variable_count()).map(lowest).collect();
    let variable = |(variable, &exponent): (usize, &u32)| Factor {
        poly: Poly::variable_power(ring, variable, 1),
        exponent: exponent.into(),
        reason: Reason::Linear,
    };
    let mut factors: Vec<Factor> = monomial.iter().enumerate().filter(|power| *power.1 > 0).map(variable).collect();
    let (number, parts) = squarefree(&f.over(&Poly::monomial(ring, &monomial))?)?;
    for (part, exponent) in parts {
        // By Gauss's lemma, the factors over a field of fractions are those of the numerator.
        let whole = if ring.has_parameters() { part.flat()[0].clone() } else { part.numerator() };
        for (poly, reason) in irreducibles(&whole.normalised_primitive()?, true)? {
            let poly = if ring.has_parameters() { Poly::from_flat(ring, poly) } else { poly };
            factors.push(Factor { poly: poly.lifted_to(ring).normalised_primitive()?, exponent, reason });
        }
    }
    factors.arrange_by(|a, b| a.poly.compare(&b.poly));
    Ok((number, factors))
}

/// The factors without their reasons.
pub fn factor_powers(f: &Poly) -> Result<Vec<(Poly, u64)>> {
    Ok(factor(f)?.1.into_iter().map(|factor| (factor.poly, factor.exponent)).collect())
}

/// The distinct roots among the coefficients, which are a field, of a nonzero polynomial in one variable. They ascend as printed.
pub fn roots_in_field(f: &Poly, variable: usize) -> Result<Vec<Poly>> {
    let ring = f.ring();
    let mut roots: Vec<Poly> = match ring.modulus() {
        Some(p) => with_prime_field!(p, |field| {
            let roots = finite::roots(field, f.image(field, variable)?);
            roots.into_iter().filter_map(|root| field.lift(root)).map(|root| Poly::integer(ring, root)).collect()
        }),
        None => {
            let linear = factor_powers(f)?.into_iter().filter(|factor| factor.0.degree(variable) == 1);
            linear.map(|(factor, _)| -&factor.coefficient_of(variable, 0)).collect()
        }
    };
    roots.arrange_by(Poly::compare_numbers);
    Ok(roots)
}

/// The same with each root's multiplicity.
pub fn roots_with_multiplicities(f: &Poly, variable: usize) -> Result<Vec<(Poly, u64)>> {
    let mut roots = Vec::new();
    for (part, exponent) in squarefree(f)?.1 {
        roots.extend(roots_in_field(&part, variable)?.into_iter().map(|root| (root, exponent)));
    }
    roots.arrange_by(|a, b| a.0.compare_numbers(&b.0));
    Ok(roots)
}

impl Factor {
    /// The reason that is easiest to check by hand, which may not be the one that was found.
    pub fn plain_reason(&self) -> Result<Reason> {
        /// Beyond this nobody would check it.
        const HIGHEST_DEGREE: i64 = 24;
        Ok(match (&self.reason, &self.poly.variables()[..]) {
            _ if self.poly.degrees().contains(&1) => Reason::Linear,
            (Reason::Modulo(_) | Reason::Degrees(_) | Reason::Lattice { .. }, &[variable])
                if self.poly.total_degree() <= HIGHEST_DEGREE && self.poly.ring().is_real() =>
            {
                let poly = self.poly.numerator().to_dense(variable)?;
                let plain = if poly.len() == 3 { Some(Reason::Discriminant) } else { integers::plain_reason(&poly) };
                plain.unwrap_or_else(|| self.reason.clone())
            }
            (reason, _) => reason.clone(),
        })
    }
}

/// Up to units, for a squarefree primitive polynomial over ZZ, GF(p) or an extension, which no variable divides.
fn irreducibles(f: &Poly, may_deflate: bool) -> Result<Found> {
    let (ring, degrees, variables) = (f.ring(), f.degrees(), f.variables());
    let of_all = |parts: &[Poly]| {
        Ok(parts.iter().map(|part| irreducibles(part, true)).collect::<Result<Vec<Found>>>()?.concat())
    };
    let has_slope = |variable: &&usize| ring.characteristic().is_none() || !f.derivative(**variable).is_zero();
    let Some(&main) = variables.iter().filter(has_slope).min_by_key(|&&variable| degrees[variable]) else {
        return Ok(Found::new());
    };
    if variables.len() == 1 && ring.flat().is_none() {
        return in_one_variable(&f.normalised()?, main);
    }
    // In a small characteristic, a factor may also be a polynomial in a power of the main variable.
    let common = match ring.characteristic().is_some_and(|p| *p <= degrees[main].into()) {
        true => gcd::gcd(f, &f.derivative(main))?,
        false => gcd::gcd_of_all(ring, f.split(main).iter().map(|part| &part.1))?,
    };
    if !common.is_number() {
        return of_all(&[f.over(&common)?, common]);
    }
    if degrees[main] == 1 {
        return Ok(vec![(f.clone(), Reason::Linear)]);
    }
    let total = |term: usize| f.exponents(term).iter().sum::<u32>();
    if (1..f.term_count()).all(|term| total(term) == total(0)) {
        return homogeneous(f, variables.iter().copied().max_by_key(|&variable| degrees[variable]).unwrap_or(main));
    }
    let stride =
        |variable: usize| (0..f.term_count()).map(|term| f.exponents(term)[variable]).fold(0, num_integer::gcd).max(1);
    let strides: Vec<u32> = (0..degrees.len()).map(stride).collect();
    if may_deflate && strides.iter().any(|&stride| stride > 1) {
        let deflated = f.map_exponents(ring, |old, new| (0..new.len()).for_each(|v| new[v] = old[v] / strides[v]));
        let inflated = |part: &Poly| {
            part.map_exponents(ring, |old, new| (0..new.len()).for_each(|v| new[v] = old[v] * strides[v]))
        };
        let parts = irreducibles(&deflated, false)?.into_iter().map(|part| irreducibles(&inflated(&part.0), false));
        return Ok(parts.collect::<Result<Vec<Found>>>()?.concat());
    }
    let restriction = Restriction::new(ring, std::slice::from_ref(f), &[main]);
    let factors = if ring.flat().is_some() { built::over_extension } else { several::factors };
    let (polys, reasons): (Vec<Poly>, Vec<Reason>) =
        factors(&restriction.inward(std::slice::from_ref(f))[0])?.into_iter().unzip();
    Ok(restriction.outward(polys).into_iter().zip(reasons).collect())
}

fn in_one_variable(f: &Poly, variable: usize) -> Result<Found> {
    let ring = f.ring();
    let Some(p) = ring.modulus() else {
        let found = integers::factors(&f.to_dense(variable)?)?.into_iter();
        return Ok(found.map(|(poly, reason)| (Poly::from_dense(ring, variable, poly, &Int::ONE), reason)).collect());
    };
    with_prime_field!(p, |field| {
        let found = finite::factors(field, f.image(field, variable)?).into_iter();
        Ok(found.map(|factor| (Poly::from_image(ring, field, variable, &factor), Reason::Frobenius)).collect())
    })
}

/// The factors with 1 for a variable, made homogeneous again.
fn homogeneous(f: &Poly, variable: usize) -> Result<Found> {
    let ring = f.ring();
    let restored = |(part, reason): (Poly, Reason)| {
        let degree = part.total_degree() as u32;
        let poly = part.map_exponents(ring, |old, new| {
            new.copy_from_slice(old);
            new[variable] = degree - old.iter().sum::<u32>();
        });
        (poly, Reason::Homogeneous { variable: ring.names()[variable].clone(), reason: Box::new(reason) })
    };
    Ok(irreducibles(&f.substitute(&[(variable, Poly::one(ring))])?, true)?.into_iter().map(restored).collect())
}

/// The positions of equal keys, in the order of their first ones.
fn classes_of<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<Vec<usize>> {
    let (mut places, mut classes) = (FxHashMap::default(), Vec::<Vec<usize>>::new());
    for (position, key) in keys.enumerate() {
        let place = *places.entry(key).or_insert(classes.len());
        classes.resize(classes.len().max(place + 1), Vec::new());
        classes[place].push(position);
    }
    classes
}
