//! The gcd in several variables, from its images in one.
//!
//! Let G be the gcd and Γ the gcd of the leading coefficients in a main variable. The monic gcd of two
//! images gives images of three polynomials: Γ·G/lc(G), and lc(G) times each cofactor. The cheapest is
//! interpolated, and G follows from its primitive part. A bad prime or point can only raise the degree
//! of an image, so a candidate that has the images' degree and divides both polynomials is the gcd,
//! however it was found.

use super::degrees::{Degrees, SHARED_FROM_TERMS};
use super::images::{Images, Part, Problem};
use super::{Split, gcd_of_all};
use crate::algebra::interpolation::Terms;
use crate::algebra::numbers::fields::with_roomy_field;
use crate::algebra::numbers::lifting::Lifted;
use crate::algebra::numbers::{Field, WordField, primes};
use crate::algebra::random::Random;
use crate::algebra::{Error, Int, Poly, Result, budget, parallel};

/// Up to a unit, for polynomials over ZZ or GF(p) that no single term divides.
pub fn split(f: &Poly, g: &Poly) -> Result<Split> {
    // Bad points are about one in as many as the field has elements, so each failure asks for a larger one.
    let mut elements = 40.0 * f.total_degree().max(g.total_degree()) as f64
        + (f.term_count() + g.term_count()).min(60_000) as f64 / 4.0;
    let (mut random, mut fields) = (Random::new(1), primes::smooth());
    loop {
        let found = match f.ring().modulus() {
            Some(p) => with_roomy_field!(p, elements, |field| over_field(field, f, g, &mut random)?),
            None => over_integers(f, g, &mut fields, &mut random)?,
        };
        if let Some(found) = found {
            return Ok(found);
        }
        elements *= 3.0;
    }
}

enum Start<'a> {
    Done(Split),
    Open(Problem<'a>),
    BadPoint,
}

fn start<'a, F: Field>(field: &F, f: &'a Poly, g: &'a Poly, random: &mut Random) -> Result<Start<'a>> {
    let Some(degrees) = Degrees::of_gcd(field, f, g, random)? else { return Ok(Start::BadPoint) };
    let by_division = |gcd: Poly| Ok(Start::Done(Split { cofactors: [f.over(&gcd)?, g.over(&gcd)?], gcd }));
    if degrees.by_variable.iter().all(|&degree| degree == 0) {
        return by_division(Poly::one(f.ring()));
    }
    if let Some(absent) =
        f.variables().into_iter().chain(g.variables()).find(|&variable| degrees.by_variable[variable] == 0)
    {
        return by_division(content_in(absent, &[f, g])?);
    }
    for (side, (divisor, other)) in [(f, g), (g, f)].into_iter().enumerate() {
        if divisor.degrees() == degrees.by_variable
            && let Some(quotient) = other.div_exact(divisor)?
        {
            let mut cofactors = [Poly::one(f.ring()), quotient];
            cofactors.rotate_left(side);
            return Ok(Start::Done(Split { gcd: divisor.clone(), cofactors }));
        }
    }
    Problem::new([f, g], degrees).map(Start::Open)
}

fn over_field<F: Field>(field: &F, f: &Poly, g: &Poly, random: &mut Random) -> Result<Option<Split>> {
    let problem = match start(field, f, g, random)? {
        Start::Done(found) => return Ok(Some(found)),
        Start::BadPoint => return Ok(None),
        Start::Open(problem) => problem,
    };
    let Some((images, terms)) = Images::first(&problem, field, random)? else { return Ok(None) };
    let terms: Option<Vec<_>> =
        terms.into_iter().map(|(monomial, value)| Some((monomial, field.lift(value)?))).collect();
    terms.map_or(Ok(None), |terms| verified(&problem, images.part, &Poly::from_terms(f.ring(), terms, &Int::ONE)))
}

/// The first prime gives the monomials, and the others only their coefficients.
fn over_integers(
    f: &Poly,
    g: &Poly,
    fields: &mut impl Iterator<Item = WordField>,
    random: &mut Random,
) -> Result<Option<Split>> {
    let first = fields.next().ok_or(Error::Broken("the primes ran out"))?;
    let problem = match start(&first, f, g, random)? {
        Start::Done(found) => return Ok(Some(found)),
        Start::BadPoint => return Ok(None),
        Start::Open(problem) => problem,
    };
    let Some((images, terms)): Option<(_, Terms<WordField>)> = Images::first(&problem, &first, random)? else {
        return Ok(None);
    };
    let (monomials, residues): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
    let mut lifted = Lifted::new(residues.len());
    lifted.add(&first, &residues)?;
    // No coefficient is longer than this (Mignotte, Gelfond), so a lifting that passes it has gone wrong.
    let most_bits = 2 * f.bits().max(g.bits())
        + f.degrees().iter().chain(&g.degrees()).map(|&d| 4 * u64::from(d)).sum::<u64>()
        + 200;
    while !lifted.looks_complete() {
        let used = lifted.modulus.bits().div_ceil(50) as usize;
        budget::report("primes", used, 0);
        let (round, seed): (Vec<WordField>, _) = (fields.take(used / 3 + 1).collect(), random.word());
        let found = parallel::map_small(round.len(), |index| {
            images.on(&round[index], &monomials, &mut Random::new(seed ^ index as u64))
        })?;
        let Some(found) = found.into_iter().collect::<Option<Vec<_>>>().filter(|_| lifted.modulus.bits() < most_bits)
        else {
            return Ok(None);
        };
        lifted.add_all(&round, &found)?;
    }
    verified(
        &problem,
        images.part,
        &Poly::from_terms(f.ring(), monomials.into_iter().zip(lifted.values).collect(), &Int::ONE),
    )
}

/// The gcd, if a candidate for a multiple of one part leads to it.
fn verified(problem: &Problem, part: Part, multiple: &Poly) -> Result<Option<Split>> {
    let (polys, main) = (problem.polys, problem.main);
    if multiple.degree(main) + 1 != problem.length(part) as i64 {
        return Ok(None);
    }
    let primitive = multiple.over(&content_in(main, &[multiple])?)?;
    let (gcd, cofactors) = match part {
        Part::Gcd => {
            let cofactors =
                parallel::both(polys[0].words() > SHARED_FROM_TERMS, |side| polys[side].div_exact(&primitive))?;
            let [Some(first), Some(second)] = cofactors else { return Ok(None) };
            (primitive, [first, second])
        }
        Part::Cofactor(side) => {
            let Some(quotient) = polys[side].div_exact(&primitive)? else { return Ok(None) };
            let content = content_in(main, &[&quotient])?;
            let gcd = quotient.over(&content)?;
            let Some(other) = polys[1 - side].div_exact(&gcd)? else { return Ok(None) };
            let mut cofactors = [primitive.mul(&content)?, other];
            cofactors.rotate_left(side);
            (gcd, cofactors)
        }
    };
    let content = content_in(main, &cofactors.each_ref())?;
    if content.is_one() {
        return Ok(Some(Split { gcd, cofactors }));
    }
    Ok(Some(Split { gcd: gcd.mul(&content)?, cofactors: [cofactors[0].over(&content)?, cofactors[1].over(&content)?] }))
}

/// The gcd of all the coefficients that some polynomials have in a variable.
fn content_in(variable: usize, polys: &[&Poly]) -> Result<Poly> {
    let ring = polys[0].ring();
    // It divides each leading coefficient, and so is a single term if one of those is.
    if polys.iter().any(|poly| poly.leading_coefficient(variable).term_count() == 1) {
        let term = super::common_term(polys)?;
        return Ok(term.leading_coefficient(variable));
    }
    let parts: Vec<_> = polys.iter().flat_map(|poly| poly.split(variable)).collect();
    gcd_of_all(ring, parts.iter().map(|part| &part.1))
}
