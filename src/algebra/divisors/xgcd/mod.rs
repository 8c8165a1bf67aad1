//! The extended gcd in one variable.

mod parametric;

use crate::algebra::dense::{self, Steps};
use crate::algebra::numbers::Field;
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::prs::{Method, Sequence};
use crate::algebra::{Domain, Poly, Result, Univariate, budget, extensions, gcd};

/// [h, a, b] with a·f + b·g = h, a and b of least degree and h normalised. Where the coefficients
/// are no field, h is the least multiple of the gcd that leaves a and b without denominators.
pub fn xgcd(f: &Poly, g: &Poly, variable: usize) -> Result<[Poly; 3]> {
    let ring = f.ring();
    let [h, a, b] = if f.is_zero() || g.is_zero() {
        [f + g, Poly::integer(ring, i32::from(!f.is_zero())), Poly::integer(ring, i32::from(!g.is_zero()))]
    } else if *ring.domain() == Domain::Rationals {
        let [h, a, b] = xgcd(&f.numerator(), &g.numerator(), variable)?.map(|poly| poly.lifted_to(ring));
        // Over ZZ it may take both of two associates to reach their gcd. Over QQ one does, and zero has the lower degree.
        if a.is_unit() && b.is_unit() && f.normalised()? == g.normalised()? {
            [g.clone(), Poly::zero(ring), Poly::one(ring)]
        } else {
            [h, a.scaled(f.denominator())?, b.scaled(g.denominator())?]
        }
    } else if let Some(identity) = ring.flat().map_or(Ok(None), |_| extensions::divisors::xgcd(f, g, variable))? {
        identity
    } else if let Some(identity) = for_proportional(f, g, variable)? {
        identity
    } else if let Some(p) = ring.modulus().filter(|_| f.is_only_in(variable) && g.is_only_in(variable)) {
        with_prime_field!(p, |field| over_field(field, f, g, variable)?)
    } else {
        // The cofactors are those of the coprime parts, whose sequence is the shorter.
        let gcd::Split { gcd, cofactors: [f, g] } = gcd::with_cofactors(f, g)?;
        let [h, a, b] = of_coprime(&f, &g, variable)?;
        [h.mul(&gcd)?, a, b]
    };
    let unit = h.unit();
    Ok([h.over(&unit)?, a.over(&unit)?, b.over(&unit)?])
}

/// When f and g differ by a factor free of the variable, the cofactors are constants, and a
/// combination of both can be smaller than either.
fn for_proportional(f: &Poly, g: &Poly, variable: usize) -> Result<Option<[Poly; 3]>> {
    if f.degree(variable) != g.degree(variable) {
        return Ok(None);
    }
    let (f_leading, g_leading) = (f.leading_coefficient(variable), g.leading_coefficient(variable));
    if f.degree(variable) > 0 && f.mul(&g_leading)? != g.mul(&f_leading)? {
        return Ok(None);
    }
    let common = gcd::gcd(&f_leading, &g_leading)?;
    let (f_rest, g_rest) = (f_leading.over(&common)?, g_leading.over(&common)?);
    let (a, b) = match (f_rest.as_integer(), g_rest.as_integer()) {
        _ if g_rest.is_unit() => (0.into(), 1.into()),
        _ if f_rest.is_unit() => (1.into(), 0.into()),
        (Some(m), Some(n)) => {
            let (_, a, b) = m.extended_gcd(n);
            (a, b)
        }
        _ => return Ok(None),
    };
    Ok(Some([&f.scaled(&a)? + &g.scaled(&b)?, Poly::integer(f.ring(), a), Poly::integer(f.ring(), b)]))
}

fn over_field<F: Field>(field: &F, f: &Poly, g: &Poly, variable: usize) -> Result<[Poly; 3]> {
    let (mut pair, is_exchanged) =
        ([f.image(field, variable)?, g.image(field, variable)?], f.degree(variable) < g.degree(variable));
    pair.rotate_left(is_exchanged.into());
    let steps = Steps::down_to(field, &pair[0], &pair[1], 0);
    let ([gcd, _], [mut cofactors, _]) = (steps.apply(field, &pair[0], &pair[1]), steps.rows);
    cofactors.rotate_left(is_exchanged.into());
    let ([a, b], inverse) = (cofactors, field.inverse(gcd[gcd.len() - 1]));
    Ok([gcd, a, b].map(|part| Poly::from_image(f.ring(), field, variable, &dense::scaled(field, part, inverse))))
}

/// With parameters, the sequence is given a share of the time that interpolation would take.
fn of_coprime(f: &Poly, g: &Poly, variable: usize) -> Result<[Poly; 3]> {
    let pair = [Univariate::new(f, variable)?, Univariate::new(g, variable)?];
    let by_sequence = || classical(pair[0].clone(), pair[1].clone());
    let identity = match f.ring().flat().is_none().then(|| parametric::Plan::new(&pair)).flatten() {
        None => by_sequence()?,
        Some(plan) => {
            budget::attempt(plan.work() / 8.0 + 10_000.0, by_sequence)?.map_or_else(|| plan.identity(f, g), Ok)?
        }
    };
    without_common_factor(identity)
}

/// The last member of the subresultant sequence, with its cofactors.
fn classical(f: Univariate, g: Univariate) -> Result<[Univariate; 3]> {
    let exchanged = f.degree() < g.degree();
    let sequence = Sequence::new(f, g, Method::Subresultant)?;
    let last = sequence.len() - 1;
    let (h, cofactors) = (sequence.member(last)?.clone(), sequence.cofactors(last)?);
    Ok(if exchanged { [h, cofactors.second, cofactors.first] } else { [h, cofactors.first, cofactors.second] })
}

fn without_common_factor([h, a, b]: [Univariate; 3]) -> Result<[Poly; 3]> {
    let common = gcd::gcd_of_all(h.ring(), a.coefficients().iter().chain(b.coefficients()))?;
    let reduced = |part: Univariate| {
        Ok::<_, crate::algebra::Error>(if common.is_one() { part } else { part.over(&common)? }.to_poly())
    };
    Ok([reduced(h)?, reduced(a)?, reduced(b)?])
}
