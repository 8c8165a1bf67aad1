//! The extended gcd in one variable.

use super::prs::{Method, Sequence};
use super::{Domain, Poly, Result, Univariate, gcd};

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
    } else if let Some(identity) = for_proportional(f, g, variable)? {
        identity
    } else {
        without_common_factor(classical(Univariate::new(f, variable)?, Univariate::new(g, variable)?)?)?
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
    if f.mul(&g_leading)? != g.mul(&f_leading)? {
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
    Ok([h.over(&common)?.to_poly(), a.over(&common)?.to_poly(), b.over(&common)?.to_poly()])
}
