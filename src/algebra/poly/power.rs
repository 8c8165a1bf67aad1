//! Powers, whose size is predicted before any work is done.

use super::Poly;
use crate::algebra::{Int, ProductSum, Result, budget, limits};

impl Poly {
    /// The exponent is not negative. 0⁰ is 1.
    pub fn pow(&self, exponent: impl Into<Int>) -> Result<Poly> {
        let exponent = exponent.into();
        if exponent.is_zero() {
            return Ok(Poly::one(&self.ring));
        }
        if exponent.is_one() || self.is_zero() {
            return Ok(self.clone());
        }
        // Most powers in a long pasted polynomial are these.
        if let (Some(variable), Some(small)) = (self.as_variable(), exponent.to_i64()) {
            return limits::check_degree(small as f64)
                .map(|()| Poly::variable_power(&self.ring, variable, small as u32));
        }
        if let (Some(base), Some(p)) = (self.as_integer(), self.ring.modulus()) {
            return Ok(Poly::integer(&self.ring, base.pow_modulo(&exponent.modulo(&(p - &Int::ONE)), p)));
        }
        if self.as_integer().is_some_and(|base| base.bits() == 1) {
            return Ok(if exponent.is_odd() { self.clone() } else { Poly::one(&self.ring) });
        }
        let exponent = exponent.to_i64().map_or_else(|| exponent.log2().exp2(), |small| small as f64);
        self.check_power(exponent)?;
        let exponent = exponent as u32;
        let mut power = match self.term_count() {
            1 => self.term_power(exponent),
            _ if self.ring.modulus().is_some() => return self.power_by_squaring(exponent),
            _ if self.terms_lie_on_a_line() => self.power_by_recurrence(exponent)?,
            _ => {
                let base = Poly { denominator: Int::ONE, ..self.clone() };
                (1..exponent).try_fold(base.clone(), |power, _| power.mul(&base))?
            }
        };
        power.denominator = self.denominator.pow(exponent.into());
        Ok(power)
    }

    fn check_power(&self, exponent: f64) -> Result<()> {
        let degrees = self.degrees();
        limits::check_degree(
            degrees.iter().max().map_or(0.0, |&d| if d == 0 { 0.0 } else { f64::from(d) * exponent }),
        )?;
        let bits = match self.ring.modulus() {
            Some(p) => p.bits() as f64,
            None => {
                let norm = self.coefficients.iter().fold(Int::ZERO, |sum, coefficient| &sum + &coefficient.abs());
                norm.log2().max(self.denominator.log2()) * exponent
            }
        };
        if self.term_count() == 1 {
            return limits::check_bits(bits);
        }
        let multisets = |kinds: usize, size: f64| (1..kinds).map(|k| (size + k as f64) / k as f64).product::<f64>();
        let terms = multisets(self.term_count(), exponent)
            .min(multisets(self.variables().len() + 1, self.total_degree() as f64 * exponent))
            .min(degrees.iter().map(|&degree| f64::from(degree) * exponent + 1.0).product());
        limits::check_polynomial(terms, bits, degrees.len())
    }

    fn term_power(&self, exponent: u32) -> Poly {
        let coefficient = match self.ring.modulus() {
            Some(p) => self.coefficients[0].pow_modulo(&exponent.into(), p),
            None => self.coefficients[0].pow(exponent.into()),
        };
        let mut builder = Poly::builder(&self.ring);
        builder.push(&self.exponents.iter().map(|e| e * exponent).collect::<Vec<_>>(), coefficient);
        builder.finish()
    }

    fn power_by_squaring(&self, exponent: u32) -> Result<Poly> {
        (0..exponent.ilog2()).rev().try_fold(self.clone(), |power, position| {
            let square = power.mul(&power)?;
            if exponent >> position & 1 == 1 { square.mul(self) } else { Ok(square) }
        })
    }

    /// True for a binomial and for a polynomial in one variable.
    fn terms_lie_on_a_line(&self) -> bool {
        self.term_count() == 2 || self.variables().len() == 1
    }

    /// J. C. P. Miller's recurrence for the numerator, from f·(fⁿ)′ = n·f′·fⁿ. With a_i and b_k the
    /// coefficients of f and fⁿ that lie i and k strides below the leading one,
    /// k·a_0·b_k = Σ ((n + 1)·i - k)·a_i·b_(k-i). It takes one product for each term of f and of fⁿ.
    fn power_by_recurrence(&self, exponent: u32) -> Result<Poly> {
        let (first, last) = (self.exponents(0), self.exponents(self.term_count() - 1));
        let axis = first.iter().zip(last).position(|(a, b)| a != b).unwrap_or(0);
        let drops: Vec<u32> = self.terms().map(|(exponents, _)| first[axis] - exponents[axis]).collect();
        let stride = drops.iter().fold(0, |gcd, &drop| num_integer::gcd(gcd, drop));
        let span = i64::from(drops[drops.len() - 1] / stride);
        let direction: Vec<i64> = first.iter().zip(last).map(|(&a, &b)| (i64::from(a) - i64::from(b)) / span).collect();

        let mut powers = vec![self.coefficients[0].pow(exponent.into())];
        let mut sum = ProductSum::default();
        for k in 1..=span * i64::from(exponent) {
            let lower_terms = drops.iter().map(|drop| i64::from(drop / stride)).zip(&self.coefficients).skip(1);
            for (i, coefficient) in lower_terms.take_while(|(i, _)| *i <= k) {
                let earlier = &powers[(k - i) as usize];
                budget::spend(earlier.words() * (coefficient.words() + 2))?;
                sum.add(&(&Int::from((i64::from(exponent) + 1) * i - k) * coefficient), earlier);
            }
            powers.push(sum.take().over(&(&Int::from(k) * &self.coefficients[0])));
        }
        let mut builder = Poly::builder(&self.ring);
        for (k, coefficient) in powers.into_iter().enumerate() {
            let place = |(&top, step): (&u32, &i64)| (i64::from(top * exponent) - k as i64 * step) as u32;
            builder.push(&first.iter().zip(&direction).map(place).collect::<Vec<_>>(), coefficient);
        }
        Ok(builder.finish())
    }
}
