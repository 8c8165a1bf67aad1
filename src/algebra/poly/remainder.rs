//! Division with remainder in one variable. Without parameters it goes to the dense layer.

use super::{Poly, Univariate};
use crate::algebra::dense::integers::{self, Indivisible};
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::{Domain, Error, Int, Obstacle, Result, dense, extensions};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Quotient,
    Remainder,
    Both,
}

/// In each of these the divisor is not zero.
impl Poly {
    /// (q, r) with self = q·divisor + r and deg r < deg divisor, if q has its coefficients in the ring.
    pub fn div_rem(&self, divisor: &Poly, variable: usize) -> Result<(Poly, Poly)> {
        self.divided(divisor, variable, Wanted::Both)
    }

    pub fn quotient(&self, divisor: &Poly, variable: usize) -> Result<Poly> {
        Ok(self.divided(divisor, variable, Wanted::Quotient)?.0)
    }

    pub fn remainder(&self, divisor: &Poly, variable: usize) -> Result<Poly> {
        Ok(self.divided(divisor, variable, Wanted::Remainder)?.1)
    }

    /// (q, r) with lc(divisor)^(deg self - deg divisor + 1)·self = q·divisor + r and deg r < deg divisor.
    /// It is (0, self) if the divisor has the higher degree.
    pub fn pseudo_divide(&self, divisor: &Poly, variable: usize) -> Result<(Poly, Poly)> {
        self.pseudo_divided(divisor, variable, Wanted::Both)
    }

    pub fn pseudo_remainder(&self, divisor: &Poly, variable: usize) -> Result<Poly> {
        Ok(self.pseudo_divided(divisor, variable, Wanted::Remainder)?.1)
    }

    /// A part that is not wanted may be left zero.
    fn divided(&self, divisor: &Poly, variable: usize, wanted: Wanted) -> Result<(Poly, Poly)> {
        let ring = &self.ring;
        if self.degree(variable) < divisor.degree(variable) {
            return Ok((Poly::zero(ring), self.clone()));
        }
        let is_numeric = self.is_only_in(variable) && divisor.is_only_in(variable);
        if is_numeric
            && ring.flat().is_some()
            && let Some(found) = extensions::divisors::div_rem(self, divisor)?
        {
            return Ok(found);
        }
        if !is_numeric || ring.flat().is_some() {
            let (quotient, remainder) =
                Univariate::new(self, variable)?.long_division(&Univariate::new(divisor, variable)?)?;
            return Ok((quotient.to_poly(), remainder.to_poly()));
        }
        if let Some(p) = ring.modulus() {
            return with_prime_field!(p, |field| {
                let (a, b) = (self.image(field, variable)?, divisor.image(field, variable)?);
                let (quotient, remainder) = match wanted {
                    Wanted::Quotient => (dense::quotient(field, &a, &b), Vec::new()),
                    Wanted::Remainder => (Vec::new(), dense::div_rem(field, a, &b).1),
                    Wanted::Both => dense::div_rem(field, a, &b),
                };
                Ok([quotient, remainder].map(|part| Poly::from_image(ring, field, variable, &part)).into())
            });
        }
        let (a, is_over_integers) = (self.to_dense(variable)?, *ring.domain() == Domain::Integers);
        let content = if is_over_integers { Poly::one(ring) } else { divisor.numeric_content() };
        let b = divisor.over(&content)?.to_dense(variable)?;
        // Over QQ too the quotient of the numerators is often integral, and then nothing has to be scaled.
        let ((quotient, remainder), multiplier) = match of_integers(&a, &b, wanted, false) {
            Ok(both) => (both, Int::ONE),
            Err(Indivisible { power, value }) if is_over_integers => {
                let (value, monomial) =
                    (Poly::integer(ring, value), Poly::variable_power(ring, variable, power as u32));
                return Err(Error::inexact(&divisor.coefficient(0), Obstacle::Coefficient { value, monomial }));
            }
            Err(_) => (
                of_integers(&a, &b, wanted, true).unwrap_or_default(),
                b[b.len() - 1].pow((a.len() + 1 - b.len()) as u64),
            ),
        };
        let denominator = &multiplier.abs() * &self.denominator;
        let part = |part| Poly::from_dense(ring, variable, part, &denominator).negated_if(multiplier.is_negative());
        Ok((part(quotient).over(&content)?, part(remainder)))
    }

    fn pseudo_divided(&self, divisor: &Poly, variable: usize, wanted: Wanted) -> Result<(Poly, Poly)> {
        let (ring, length) = (&self.ring, self.degree(variable) - divisor.degree(variable) + 1);
        let leading = divisor.leading_coefficient(variable);
        if length <= 0 {
            return Ok((Poly::zero(ring), self.clone()));
        }
        if ring.is_real() && self.is_only_in(variable) && divisor.is_only_in(variable) {
            let (a, b) = (self.to_dense(variable)?, divisor.to_dense(variable)?);
            let (quotient, remainder) = of_integers(&a, &b, wanted, true).unwrap_or_default();
            let denominator = &self.denominator * &divisor.denominator.pow(length as u64 - 1);
            let remainder = Poly::from_dense(ring, variable, remainder, &(&denominator * &divisor.denominator));
            return Ok((Poly::from_dense(ring, variable, quotient, &denominator), remainder));
        }
        if leading.is_unit() && *ring.domain() != Domain::Rationals {
            let ((quotient, remainder), multiplier) = (self.divided(divisor, variable, wanted)?, leading.pow(length)?);
            return Ok((quotient.mul(&multiplier)?, remainder.mul(&multiplier)?));
        }
        let (f, g) = (Univariate::new(self, variable)?, Univariate::new(divisor, variable)?);
        if wanted == Wanted::Remainder {
            return Ok((Poly::zero(ring), f.pseudo_remainder(&g)?.to_poly()));
        }
        f.pseudo_divide(&g).map(|(quotient, remainder)| (quotient.to_poly(), remainder.to_poly()))
    }
}

type Parts = (Vec<Int>, Vec<Int>);

fn of_integers(a: &[Int], b: &[Int], wanted: Wanted, is_pseudo: bool) -> std::result::Result<Parts, Indivisible> {
    match wanted {
        Wanted::Remainder => Ok((Vec::new(), integers::remainder(a, b, is_pseudo)?)),
        _ if is_pseudo => Ok(integers::pseudo_divide(a, b)),
        _ => integers::div_rem(a.to_vec(), b),
    }
}
