//! One odd prime below 2⁶³, and dense polynomials modulo it. Elements are in Montgomery form with
//! R = 2⁶⁴, and polynomials are lists of them by rising power, without leading zeros.

use crate::algebra::random::Random;
use crate::algebra::{Int, Poly, Result, Ring, budget};

#[derive(Debug, Clone, Copy)]
pub struct Field {
    pub p: u64,
    pub one: u64,
    /// 1/p modulo R.
    inverse: u64,
    r_squared: u64,
}

impl Field {
    pub fn new(p: u64) -> Field {
        let one = p.wrapping_neg() % p;
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2_u64.wrapping_sub(p.wrapping_mul(x))));
        Field { p, one, inverse, r_squared: (u128::from(one).pow(2) % u128::from(p)) as u64 }
    }

    /// The coefficients of a ring, if they are such a field.
    pub fn of(ring: &Ring) -> Option<Field> {
        ring.modulus()?.to_i64().filter(|&p| p > 2).map(|p| Field::new(p as u64))
    }

    /// wide/R, for wide < p·R.
    #[inline]
    pub fn shrink(&self, wide: u128) -> u64 {
        let multiple = u128::from((wide as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.sub((wide >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.shrink(u128::from(a) * u128::from(b))
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.p))
    }

    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).min(a.wrapping_sub(b).wrapping_add(self.p))
    }

    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub fn element(&self, value: u64) -> u64 {
        self.mul(value, self.r_squared)
    }

    /// The residue in [0, p).
    pub fn value(&self, a: u64) -> u64 {
        self.mul(a, 1)
    }

    pub fn reduce(&self, integer: &Int) -> u64 {
        let magnitude = integer.fold_words(0, |high, word| self.add(self.element(high), self.element(word)));
        if integer.is_negative() { self.neg(magnitude) } else { magnitude }
    }

    pub fn random_nonzero(&self, random: &mut Random) -> u64 {
        random.below(self.p - 1) + 1
    }

    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    pub fn powers(&self, base: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(self.one), move |&power| Some(self.mul(power, base)))
    }

    /// Zero stays zero.
    pub fn inverse(&self, a: u64) -> u64 {
        self.pow(a, self.p - 2)
    }

    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        // The high words are summed modulo p, which keeps the total below p·R.
        let bound = u128::from(self.p) << 64;
        self.shrink(a.iter().zip(b).fold(0, |sum: u128, (&a, &b)| {
            let sum = sum + u128::from(a) * u128::from(b);
            sum.min(sum.wrapping_sub(bound))
        }))
    }

    /// sums += factor·b, as far as both reach. Each sum stays fit for [`Field::shrink`].
    pub fn accumulate(&self, sums: &mut [u128], factor: u64, b: &[u64]) {
        for (sum, &b) in sums.iter_mut().zip(b) {
            let total = *sum + u128::from(factor) * u128::from(b);
            let high = (total >> 64) as u64;
            *sum = u128::from(high.min(high.wrapping_sub(self.p))) << 64 | u128::from(total as u64);
        }
    }

    /// a -= factor·b, as far as both reach.
    pub fn subtract_multiple(&self, a: &mut [u64], factor: u64, b: &[u64]) {
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.sub(*a, self.mul(factor, b)));
    }

    pub fn scale(&self, a: &mut [u64], factor: u64) {
        a.iter_mut().for_each(|a| *a = self.mul(*a, factor));
    }

    pub fn trim(a: &mut Vec<u64>) {
        a.truncate(a.iter().rposition(|&coefficient| coefficient != 0).map_or(0, |top| top + 1));
    }

    pub fn evaluate(&self, a: &[u64], point: u64) -> u64 {
        a.iter().rev().fold(0, |value, &coefficient| self.add(self.mul(value, point), coefficient))
    }

    /// Each term's monomial at a point.
    pub fn monomial_values(&self, poly: &Poly, point: &[u64]) -> Result<Vec<u64>> {
        let tables: Vec<Vec<u64>> = point
            .iter()
            .zip(poly.degrees())
            .map(|(&value, degree)| self.powers(value).take(degree as usize + 1).collect())
            .collect();
        let mut values = Vec::with_capacity(poly.term_count());
        for (exponents, _) in poly.terms() {
            budget::spend(exponents.len())?;
            values.push(
                exponents.iter().zip(&tables).fold(self.one, |value, (&e, table)| self.mul(value, table[e as usize])),
            );
        }
        Ok(values)
    }

    pub fn product(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        let mut product = vec![0; if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }];
        for (shift, &factor) in a.iter().enumerate().take(product.len()) {
            budget::spend(b.len())?;
            self.subtract_multiple(&mut product[shift..], self.neg(factor), b);
        }
        Ok(product)
    }

    /// Replaces a by its remainder, and returns the quotient. The divisor is not zero.
    pub fn divide(&self, a: &mut Vec<u64>, divisor: &[u64]) -> Result<Vec<u64>> {
        let degree = divisor.len() - 1;
        let inverse = if divisor[degree] == self.one { self.one } else { self.inverse(divisor[degree]) };
        let mut quotient = vec![0; a.len().saturating_sub(degree)];
        for (shift, factor) in quotient.iter_mut().enumerate().rev() {
            *factor = self.mul(a[shift + degree], inverse);
            if *factor != 0 {
                budget::spend(divisor.len())?;
                self.subtract_multiple(&mut a[shift..], *factor, divisor);
            }
        }
        Field::trim(a);
        Ok(quotient)
    }

    /// Monic, or zero.
    pub fn gcd(&self, mut a: Vec<u64>, mut b: Vec<u64>) -> Result<Vec<u64>> {
        while let Some((&leading, tail)) = b.split_last() {
            if a.len() > b.len() + 1 || b.len() > 100 {
                self.divide(&mut a, &b)?;
            }
            // For short polynomials, scaling by the leading coefficient is cheaper than inverting it.
            while a.len() > tail.len()
                && let Some(top) = a.pop()
            {
                budget::spend(2 * a.len())?;
                let shift = a.len() - tail.len();
                self.scale(&mut a, leading);
                self.subtract_multiple(&mut a[shift..], top, tail);
            }
            Field::trim(&mut a);
            std::mem::swap(&mut a, &mut b);
        }
        let inverse = self.inverse(a.last().copied().unwrap_or(0));
        self.scale(&mut a, inverse);
        Ok(a)
    }
}
