//! Exact division, and the reason when there is none.

use super::packing::{Layout, with_narrowest_key};
use super::sparse_quotient::{self, Outcome};
use super::{Poly, kronecker};
use crate::algebra::numbers::Field;
use crate::algebra::{Domain, Error, Int, Obstacle, Result, budget, limits};
use std::collections::BTreeMap;

impl Poly {
    /// The quotient, or `None` if it is not in the ring.
    pub fn div_exact(&self, divisor: &Poly) -> Result<Option<Poly>> {
        debug_assert_eq!(self.ring, divisor.ring);
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if self.is_zero() || divisor.is_one() {
            return Ok(Some(self.clone()));
        }
        if self.parts.is_some() {
            return self.built_quotient(divisor);
        }
        if *self.ring.domain() != Domain::Rationals {
            return divide_numerators(self, divisor);
        }
        // By Gauss's lemma, a primitive divisor that divides over QQ divides over ZZ.
        let content = divisor.gcd_with_coefficients(Int::ZERO);
        let coefficients = divisor.coefficients.iter().map(|coefficient| coefficient.over(&content)).collect();
        let Some(quotient) = divide_numerators(self, &Poly { coefficients, ..divisor.clone() })? else {
            return Ok(None);
        };
        quotient
            .mul(&Poly::fraction(&self.ring, divisor.denominator.clone(), &(&self.denominator * &content)))
            .map(Some)
    }

    /// The quotient by a divisor that is known to divide.
    pub fn over(&self, divisor: &Poly) -> Result<Poly> {
        self.div_exact(divisor)?.ok_or(Error::Broken("a division that must be exact left a remainder"))
    }

    /// The quotient, or an error that says what stands in its way.
    pub fn divide(&self, divisor: &Poly) -> Result<Poly> {
        if let Some(quotient) = self.div_exact(divisor)? {
            return Ok(quotient);
        }
        let remainder = self.leftover(divisor)?;
        if !remainder.is_zero() {
            return Err(Error::inexact(divisor, Obstacle::Remainder(remainder)));
        }
        // The division works over QQ, so it is the divisor's content that does not go.
        let content = divisor.numeric_content();
        for term in 0..self.term_count() {
            let value = self.coefficient(term);
            if value.div_exact(&content)?.is_none() {
                let monomial = Poly::monomial(&self.ring, self.exponents(term));
                let blamed = if divisor.is_number() { divisor } else { &content };
                return Err(Error::inexact(blamed, Obstacle::Coefficient { value, monomial }));
            }
        }
        Err(Error::Broken("a division failed without a reason"))
    }

    /// What is left, over the field of fractions, when no term is a multiple of the divisor's first.
    fn leftover(&self, divisor: &Poly) -> Result<Poly> {
        if let [variable] = divisor.variables()[..]
            && self.is_only_in(variable)
        {
            return self.clone().over_field().remainder(&divisor.clone().over_field(), variable);
        }
        let ring = self.ring.over_field();
        let monic = divisor.clone().over_field().normalised()?;
        let number = |poly: &Poly, term: usize| poly.coefficient(term).lifted_to(&ring);
        let tail: Vec<Poly> = (1..monic.term_count()).map(|term| -&number(&monic, term)).collect();
        let mut pending: BTreeMap<Vec<u32>, Poly> =
            (0..self.term_count()).map(|term| (self.exponents(term).to_vec(), number(self, term))).collect();
        let mut remainder = Vec::new();
        while let Some((exponents, value)) = pending.pop_last() {
            let shift = exponents.iter().zip(monic.exponents(0)).map(|(a, b)| a.checked_sub(*b));
            let Some(shift) = shift.collect::<Option<Vec<u32>>>().filter(|_| !value.is_zero()) else {
                remainder.push(value.mul(&Poly::monomial(&ring, &exponents))?);
                continue;
            };
            for (term, factor) in tail.iter().enumerate() {
                let key: Vec<u32> = shift.iter().zip(monic.exponents(term + 1)).map(|(a, b)| a + b).collect();
                limits::check_degree(key.iter().max().map_or(0.0, |&degree| degree.into()))?;
                let entry = pending.entry(key).or_insert_with(|| Poly::zero(&ring));
                *entry = &*entry + &value.mul(factor)?;
            }
        }
        Ok(Poly::sum(&ring, &remainder))
    }
}

/// Divides coefficients by a divisor's leading one: exactly, or by its inverse modulo p.
pub(super) enum Leading<'a> {
    Integer(&'a Int),
    Inverse { inverse: Int, p: &'a Int },
}

impl<'a> Leading<'a> {
    pub(super) fn of(divisor: &'a Poly) -> Result<Self> {
        let leading = &divisor.coefficients[0];
        Ok(match divisor.ring.modulus() {
            Some(p) => Leading::Inverse { inverse: leading.inverse_modulo(p).ok_or(Error::DivisionByZero)?, p },
            None => Leading::Integer(leading),
        })
    }

    pub(super) fn divide(&self, coefficient: &Int) -> Option<Int> {
        match self {
            Leading::Integer(leading) if leading.is_one() => Some(coefficient.clone()),
            Leading::Integer(leading) => coefficient.div_exact(leading),
            Leading::Inverse { inverse, p } => Some((coefficient * inverse).symmetric_modulo(p)),
        }
    }
}

/// Division over ZZ or GF(p), whatever the denominators.
fn divide_numerators(dividend: &Poly, divisor: &Poly) -> Result<Option<Poly>> {
    if divisor.term_count() == 1 {
        return by_term(dividend, divisor, &Leading::of(divisor)?);
    }
    let degrees = dividend.degrees();
    let room = degrees.iter().zip(divisor.degrees()).map(|(a, b)| a.checked_sub(b));
    let Some(room) = room.collect::<Option<Vec<u32>>>() else { return Ok(None) };
    // The last terms must divide too, which refutes most inexact divisions at once.
    let last = |poly: &Poly| poly.coefficients[poly.term_count() - 1].clone();
    if dividend.ring.modulus().is_none() && last(dividend).div_exact(&last(divisor)).is_none() {
        return Ok(None);
    }
    let layout = Layout::new(&degrees);
    let plan = kronecker::Division::new(dividend, divisor, &layout);
    // The size of the quotient is only a guess, so the sparse way gives up once it has cost as much as the dense.
    let dense_cost = plan.as_ref().map_or(f64::INFINITY, kronecker::Division::cost);
    let pair_cost = sparse_quotient::pair_cost(dividend, divisor);
    let guess = plan.as_ref().map_or(0.0, kronecker::Division::likely_terms)
        * (divisor.term_count() as f64 * pair_cost + sparse_quotient::TERM_COST);
    if guess < dense_cost {
        let most_pairs = (dense_cost / pair_cost) as usize;
        match with_narrowest_key!(layout, sparse_quotient::divide(dividend, divisor, &room, &layout, most_pairs))? {
            Outcome::Quotient(quotient) => return Ok(Some(quotient)),
            Outcome::Inexact => return Ok(None),
            Outcome::TooLong => {}
        }
    }
    plan.map_or(Ok(None), |plan| plan.quotient(&room))
}

fn by_term(dividend: &Poly, divisor: &Poly, leading: &Leading) -> Result<Option<Poly>> {
    let mut quotient = Poly { exponents: dividend.exponents.clone(), ..Poly::zero(&dividend.ring) };
    for (exponent, &removed) in quotient.exponents.iter_mut().zip(divisor.exponents(0).iter().cycle()) {
        let Some(rest) = exponent.checked_sub(removed) else { return Ok(None) };
        *exponent = rest;
    }
    if let (Some(field), Leading::Inverse { inverse, .. }) = (dividend.ring.word_field(), leading) {
        let inverse = field.reduce(inverse);
        let divided = dividend.coefficients.iter().map(|c| field.balanced(field.mul(field.reduce(c), inverse)).into());
        return Ok(Some(Poly { coefficients: divided.collect(), ..quotient }));
    }
    for coefficient in &dividend.coefficients {
        budget::spend(coefficient.words() * divisor.coefficients[0].words() + 4)?;
        let Some(divided) = leading.divide(coefficient) else { return Ok(None) };
        quotient.coefficients.push(divided);
    }
    Ok(Some(quotient))
}
