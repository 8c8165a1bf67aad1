//! LCtoW: a combination of leading coefficients lifts to the same combination of the whole
//! polynomials, which is a member of their ideal with that leading coefficient.

use super::rectangle::{Remainder, Remainders, cyclic_pairs};
use crate::algebra::xgcd::xgcd;
use crate::algebra::{Poly, Result, parallel};

/// The lifts W_j, for cyclic pairs of a family of one degree in `main`, of the remainders of a degree
/// in `sub` that their leading coefficients have. A pair without such a remainder is left out.
pub fn lifts(family: &[Poly], main: usize, sub: usize, degree: i64) -> Result<Vec<Poly>> {
    let pairs: Vec<[&Poly; 2]> = cyclic_pairs(family.len()).map(|pair| pair.map(|index| &family[index])).collect();
    let lifts = parallel::map_small(pairs.len(), |index| {
        let [f, g] = pairs[index].map(|member| member.leading_coefficient(main));
        let lift = |remainder: Remainder| Poly::dot(f.ring(), remainder.cofactors.iter().zip(pairs[index]));
        Remainders::only(&f, &g, sub, degree)?.map(lift).transpose()
    })?;
    Ok(lifts.into_iter().flatten().collect())
}

/// The combination of members whose `head` is the least multiple of the gcd of their heads that the
/// extended Euclidean algorithm reaches. In one variable that is the gcd. In more, the gcd need not
/// be a combination, and the multiple is the k·c of Proposition 4.
pub fn combine(members: &[Poly], head: impl Fn(&Poly) -> Poly) -> Result<Option<Poly>> {
    let mut members = members.iter().filter(|member| !head(member).is_zero());
    let Some(first) = members.next() else { return Ok(None) };
    let combined = members.try_fold(first.normalised_primitive()?, |sum, member| {
        let (c, d) = (head(&sum), head(member));
        let variable = c.variables().into_iter().chain(d.variables()).min().unwrap_or(0);
        // The heads have large numeric contents, whose powers would fill the sequence.
        let (small_c, small_d) = (c.numeric_primitive()?, d.numeric_primitive()?);
        let [_, a, b] = xgcd(&small_c, &small_d, variable)?;
        let (a, b) = (a.mul(&d.over(&small_d)?)?, b.mul(&c.over(&small_c)?)?);

        Poly::dot(sum.ring(), [(&a, &sum), (&b, member)])?.normalised_primitive()
    });
    combined.map(Some)
}

/// The LCtoW polynomial: a member of the family's degree in `main`, whose leading coefficient is free
/// of `sub`. `None` if every pair of leading coefficients shares a factor that involves `sub`.
pub fn lc_to_whole(family: &[Poly], main: usize, sub: usize) -> Result<Option<Poly>> {
    combine(&lifts(family, main, sub, 0)?, |member| member.leading_coefficient(main))
}
