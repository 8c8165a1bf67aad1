//! The members that the paper adds to the generators before Buchberger's algorithm starts.

use super::lifting::{combine, lc_to_whole, lifts};
use super::lowest::{Factors, product, remove_extraneous};
use super::rectangle::Rectangle;
use crate::algebra::factoring::factor_powers;
use crate::algebra::groebner::{self, Order};
use crate::algebra::{Arrange, Poly, Result, Univariate};

/// Where a helper came from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Source {
    /// An entry of the rectangle's last level, whose gcd is no member.
    LastLevel,
    Lowest,
    Second,
    /// From the remainders of this degree in the last main variable.
    Double(u32),
}

/// The proven lowest element, the second element and the body doubles, as far as their ingredients
/// exist. All are members of the ideal, normalised and ascending. There is at least one main variable.
pub fn helpers(polys: &[Poly], variables: &[usize]) -> Result<Vec<(Poly, Source)>> {
    let (Some(outer), generators) = (polys.first().map(Poly::ring), groebner::generators(polys)) else {
        return Ok(Vec::new());
    };
    let ring = outer.without_fractions();
    let rectangle = Rectangle::new(&ring, &generators, variables)?;
    let basis = groebner::grevlex(&ring, &generators)?;
    let is_member = |candidate: &Poly| groebner::contains(&basis, candidate);
    let mut found = if rectangle.gcd.is_zero() || !is_member(&rectangle.gcd)? {
        rectangle.last().iter().map(|entry| (entry.value.clone(), Source::LastLevel)).collect()
    } else {
        let mut factors = factor_powers(&rectangle.gcd)?;
        remove_extraneous(&mut factors, |factors| is_member(&product(&ring, factors)?))?;
        let mut sources = vec![Source::Lowest, Source::Second];
        let found = above_the_lowest(product(&ring, &factors)?, &rectangle, &is_member, &mut sources)?;
        Vec::from_iter(found.into_iter().zip(sources))
    };
    found.arrange_by(|a, b| a.0.exponents(0).cmp(b.0.exponents(0)));
    found.into_iter().map(|(helper, source)| Ok((helper.lifted_to(outer).normalised_primitive()?, source))).collect()
}

/// The lowest element, and those that follow from it. The source of each double is added to `sources`.
fn above_the_lowest(
    lowest: Poly,
    rectangle: &Rectangle,
    is_member: &impl Fn(&Poly) -> Result<bool>,
    sources: &mut Vec<Source>,
) -> Result<Vec<Poly>> {
    let (ring, main, sub) =
        (&rectangle.ring, rectangle.variables[rectangle.variables.len() - 1], lowest.variables().first().copied());
    let mut found = vec![lowest];
    let Some(sub) = sub else { return Ok(found) };
    let reduced = |poly: &Poly, by: &[Poly]| groebner::reduce(poly, by, Order::Lex);
    let family = |degree: i64, by: &[Poly]| {
        let remainders = rectangle.remainders.iter().flatten().filter(|remainder| remainder.degree(main) == degree);
        let mut family = remainders.map(|remainder| reduced(remainder, by)).collect::<Result<Vec<Poly>>>()?;
        family.retain(|member| member.degree(main) == degree);
        Ok::<_, crate::algebra::Error>(family)
    };
    let (linear, quadratic) = (family(1, &found)?, family(2, &found)?);

    let Some(lifted) = lc_to_whole(&linear, main, sub)?
        .map(|lifted| reduced(&lifted, &found))
        .transpose()?
        .filter(|lifted| lifted.degree(main) == 1)
    else {
        return Ok(found);
    };
    // Proposition 2 would remove factors of the content untested.
    let content = Univariate::new(&lifted, main)?.content()?;
    let (body, mut factors): (_, Factors) = (lifted.over(&content)?, factor_powers(&content)?);
    if is_member(&body)? {
        factors.clear();
    }
    remove_extraneous(&mut factors, |factors| is_member(&body.mul(&product(ring, factors)?)?))?;
    let second = body.mul(&product(ring, &factors)?)?.normalised_primitive()?;
    found.push(second.clone());

    // A double's head is its coefficient of y·u, or of y². A multiple of the second element has one too.
    let doubles = [
        (
            combine(&lifts(&linear, main, sub, 1)?, |member| head(member, [(main, 1), (sub, 1)]))?,
            sub,
            [(main, 1), (sub, 1)],
        ),
        (lc_to_whole(&quadratic, main, sub)?, main, [(main, 2), (sub, 0)]),
    ];
    for (start, variable, powers) in doubles {
        let Some(start) = start else { continue };
        let start = if variable == sub { reduced(&start, &found)? } else { start };
        let double =
            combine(&[start, second.mul(&Poly::variable_power(ring, variable, 1))?], |member| head(member, powers))?;
        if let Some(double) =
            double.map(|double| reduced(&double, &found)).transpose()?.filter(|double| !double.is_zero())
        {
            found.push(double);
            sources.push(Source::Double(powers[0].1));
        }
    }
    Ok(found)
}

fn head(member: &Poly, powers: [(usize, u32); 2]) -> Poly {
    member.coefficient_of(powers[0].0, powers[0].1).coefficient_of(powers[1].0, powers[1].1)
}
