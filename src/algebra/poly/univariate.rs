//! A polynomial seen in one variable, with coefficients in the others: the form that sequences use.

use crate::algebra::{Error, Int, Obstacle, Poly, Result, Ring, budget, gcd, parallel};
use serde::{Deserialize, Serialize};

/// A division with this many products of numbers is left to the dense layer.
const DENSE_FROM_PRODUCTS: i64 = 12;

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Univariate {
    zero: Poly,
    variable: usize,
    /// By rising power, the last one not zero.
    coefficients: Vec<Poly>,
}

impl crate::sharing::Unshared for Univariate {}

impl Univariate {
    pub fn new(poly: &Poly, variable: usize) -> Result<Univariate> {
        let length = (poly.degree(variable) + 1) as usize;
        budget::reserve((length * size_of::<Poly>()) as f64)?;
        if poly.ring().flat().is_some() {
            let (zero, mut coefficients) = (Poly::zero(poly.ring()), vec![Poly::zero(poly.ring()); length]);
            poly.split(variable).into_iter().for_each(|(power, part)| coefficients[power as usize] = part);
            return Ok(Univariate { zero, variable, coefficients });
        }
        let mut builders = Vec::with_capacity(length);
        for _ in 0..length {
            budget::spend(8)?;
            builders.push(Poly::builder(poly.ring()));
        }
        let mut rest = vec![0; poly.ring().variable_count()];
        for (exponents, coefficient) in poly.terms() {
            rest.copy_from_slice(exponents);
            let power = std::mem::take(&mut rest[variable]);
            builders[power as usize].push_reduced(&rest, coefficient.clone());
        }
        let coefficients = builders.into_iter().map(|builder| builder.finish_over(poly.denominator())).collect();
        Ok(Univariate { zero: Poly::zero(poly.ring()), variable, coefficients })
    }

    /// A polynomial in the same ring and variable, from its coefficients by rising power.
    pub fn with_coefficients(&self, mut coefficients: Vec<Poly>) -> Univariate {
        while coefficients.last().is_some_and(Poly::is_zero) {
            coefficients.pop();
        }
        Univariate { zero: self.zero.clone(), variable: self.variable, coefficients }
    }

    pub fn constant(&self, value: Poly) -> Univariate {
        self.with_coefficients(vec![value])
    }

    pub fn to_poly(&self) -> Poly {
        if self.ring().flat().is_some() {
            let term = |(part, power): (&Poly, u32)| {
                part.map_exponents(self.ring(), |old, new| (new.copy_from_slice(old), new[self.variable] = power).1)
            };
            return Poly::sum(self.ring(), &Vec::from_iter(self.coefficients.iter().zip(0..).map(term)));
        }
        let denominator = self.coefficients.iter().fold(Int::ONE, |lcm, part| lcm.lcm(part.denominator()));
        let mut terms = Vec::new();
        for (power, part) in self.coefficients.iter().enumerate().rev() {
            let factor = denominator.over(part.denominator());
            for (exponents, coefficient) in part.terms() {
                let mut exponents = smallvec::SmallVec::<[u32; 4]>::from(exponents);
                exponents[self.variable] = power as u32;
                terms.push((exponents, coefficient * &factor));
            }
        }
        Poly::from_terms(self.ring(), terms, &denominator)
    }

    pub fn ring(&self) -> &Ring {
        self.zero.ring()
    }

    pub fn variable(&self) -> usize {
        self.variable
    }

    /// By rising power.
    pub fn coefficients(&self) -> &[Poly] {
        &self.coefficients
    }

    /// Zero for a power that is out of range.
    pub fn coefficient(&self, power: i64) -> &Poly {
        usize::try_from(power).ok().and_then(|power| self.coefficients.get(power)).unwrap_or(&self.zero)
    }

    /// -1 for zero.
    pub fn degree(&self) -> i64 {
        self.coefficients.len() as i64 - 1
    }

    pub fn leading(&self) -> &Poly {
        self.coefficient(self.degree())
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn bits(&self) -> u64 {
        self.coefficients.iter().map(Poly::bits).max().unwrap_or(0)
    }

    pub fn memory_bytes(&self) -> usize {
        self.coefficients.iter().map(Poly::memory_bytes).sum()
    }

    pub fn try_map(&self, map: impl FnMut(&Poly) -> Result<Poly>) -> Result<Univariate> {
        Ok(self.with_coefficients(self.coefficients.iter().map(map).collect::<Result<_>>()?))
    }

    pub fn scaled(&self, factor: &Poly) -> Result<Univariate> {
        self.try_map(|coefficient| coefficient.mul(factor))
    }

    /// The quotient by a coefficient that is known to divide.
    pub fn over(&self, divisor: &Poly) -> Result<Univariate> {
        // One inversion serves all the coefficients.
        if !self.ring().is_real() && divisor.is_number() {
            return self.scaled(&Poly::one(self.ring()).over(divisor)?);
        }
        let quotients = parallel::map_small(self.coefficients.len(), |power| self.coefficients[power].over(divisor))?;
        Ok(self.with_coefficients(quotients))
    }

    /// The quotient by a coefficient, or an error that names the highest coefficient it does not divide.
    pub fn divide(&self, divisor: &Poly) -> Result<Univariate> {
        let mut quotient = Vec::with_capacity(self.coefficients.len());
        for (power, value) in self.coefficients.iter().enumerate().rev() {
            quotient.push(value.div_exact(divisor)?.ok_or_else(|| self.indivisible(value, power, divisor))?);
        }
        quotient.reverse();
        Ok(self.with_coefficients(quotient))
    }

    fn indivisible(&self, value: &Poly, power: usize, divisor: &Poly) -> Error {
        let monomial = Poly::variable_power(self.ring(), self.variable, power as u32);
        Error::inexact(divisor, Obstacle::Coefficient { value: value.clone(), monomial })
    }

    /// factor·self - other_factor·other.
    pub fn combine(&self, factor: &Poly, other_factor: &Univariate, other: &Univariate) -> Result<Univariate> {
        if other_factor.degree().min(other.degree()) >= DENSE_FROM_PRODUCTS {
            let pairs = [(&self.to_poly(), factor), (&-&other_factor.to_poly(), &other.to_poly())];
            return Univariate::new(&Poly::dot(self.ring(), pairs)?, self.variable);
        }
        let mut result = self.scaled(factor)?.coefficients;
        if !other.is_zero() && !other_factor.is_zero() {
            result.resize(result.len().max((other.degree() + other_factor.degree() + 1) as usize), self.zero.clone());
        }
        for (shift, a) in other_factor.coefficients.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (entry, b) in result.iter_mut().skip(shift).zip(&other.coefficients) {
                *entry = &*entry - &a.mul(b)?;
            }
        }
        Ok(self.with_coefficients(result))
    }

    /// The combination with a polynomial of at most its degree that cancels its leading term, and the
    /// factor that it was multiplied by, which is as small as can be.
    pub fn without_leading_term(&self, other: &Univariate) -> Result<(Univariate, Poly)> {
        let (factor, term) = self.cancelling_multipliers(other)?;
        Ok((self.combine(&factor, &term, other)?, factor))
    }

    /// (q/g, (p/g)·v^(d - e)), for leading coefficients p and q with gcd g, and degrees d and e.
    pub fn cancelling_multipliers(&self, other: &Univariate) -> Result<(Poly, Univariate)> {
        let common = gcd::gcd(self.leading(), other.leading())?;
        let mut term = vec![self.zero.clone(); (self.degree() - other.degree()) as usize];
        term.push(self.leading().over(&common)?);
        Ok((other.leading().over(&common)?, self.with_coefficients(term)))
    }

    /// The gcd of the coefficients, scaled over QQ so that the quotient has coprime integer ones.
    pub fn content(&self) -> Result<Poly> {
        gcd::content(self.ring(), &self.coefficients)
    }

    /// The quotient by the content, with the polynomial's own sign.
    pub fn primitive(&self) -> Result<Univariate> {
        if self.is_zero() { Ok(self.clone()) } else { self.over(&self.content()?) }
    }

    /// lc(divisor)^(deg self - deg divisor + 1), or 1 if the divisor has the higher degree.
    pub fn multiplier(&self, divisor: &Univariate) -> Result<Poly> {
        divisor.leading().pow((self.degree() - divisor.degree() + 1).max(0))
    }

    /// Whether every coefficient is a number.
    pub fn is_numeric(&self) -> bool {
        self.coefficients.iter().all(Poly::is_number)
    }

    /// Whether a division is worth the way to plain lists of numbers and back.
    fn divides_densely(&self, divisor: &Univariate) -> bool {
        (self.degree() - divisor.degree() + 1) * divisor.degree() >= DENSE_FROM_PRODUCTS
            && (self.ring().flat().is_none()
                || self.ring().relation().is_some() && self.ring().characteristic().is_some())
            && self.is_numeric()
            && divisor.is_numeric()
    }

    pub fn pseudo_remainder(&self, divisor: &Univariate) -> Result<Univariate> {
        match self.degree() - divisor.degree() {
            _ if self.divides_densely(divisor) => {
                Univariate::new(&self.to_poly().pseudo_remainder(&divisor.to_poly(), self.variable)?, self.variable)
            }
            1 if divisor.degree() > 0 => self.normal_step(divisor),
            _ => self.pseudo_reduce(divisor, |_| ()),
        }
    }

    /// The pseudo-remainder by a divisor of one degree less, with three products for each coefficient.
    fn normal_step(&self, divisor: &Univariate) -> Result<Univariate> {
        let (ring, degree, leading, top) = (self.ring(), divisor.degree(), divisor.leading(), -self.leading());
        let constant =
            -&Poly::dot(ring, [(leading, self.coefficient(degree)), (&top, divisor.coefficient(degree - 1))])?;
        let (square, linear) = (leading.mul(leading)?, top.mul(leading)?);
        let coefficients = parallel::map_small(degree as usize, |power| {
            let power = power as i64;
            let multiples = [(&constant, divisor.coefficient(power)), (&linear, divisor.coefficient(power - 1))];
            Poly::dot(ring, multiples.into_iter().chain([(&square, self.coefficient(power))]))
        })?;
        Ok(self.with_coefficients(coefficients))
    }

    /// (q, r) with `multiplier`·self = q·divisor + r and deg r < deg divisor.
    pub fn pseudo_divide(&self, divisor: &Univariate) -> Result<(Univariate, Univariate)> {
        if self.divides_densely(divisor) {
            return self.both_from(self.to_poly().pseudo_divide(&divisor.to_poly(), self.variable)?);
        }
        let mut quotient = Vec::new();
        let remainder = self.pseudo_reduce(divisor, |top| quotient.push(top))?;
        quotient.reverse();
        let mut power = Poly::one(self.ring());
        for coefficient in quotient.iter_mut().skip(1) {
            power = power.mul(divisor.leading())?;
            *coefficient = coefficient.mul(&power)?;
        }
        Ok((self.with_coefficients(quotient), remainder))
    }

    fn both_from(&self, (quotient, remainder): (Poly, Poly)) -> Result<(Univariate, Univariate)> {
        Ok((Univariate::new(&quotient, self.variable)?, Univariate::new(&remainder, self.variable)?))
    }

    /// Passes each cancelled leading coefficient to `record`. A coefficient is multiplied only once
    /// the divisor reaches it, so the cost is (deg self - deg divisor + 1)·deg divisor products.
    pub(super) fn pseudo_reduce(&self, divisor: &Univariate, mut record: impl FnMut(Poly)) -> Result<Univariate> {
        let (leading, tail) = divisor.coefficients.split_last().ok_or(Error::DivisionByZero)?;
        let mut rest = self.coefficients.clone();
        let mut power = Poly::one(self.ring());
        for shift in (0..rest.len().saturating_sub(tail.len())).rev() {
            budget::spend(tail.len() + 8)?;
            rest[shift] = rest[shift].mul(&power)?;
            let top = rest.pop().unwrap_or_else(|| self.zero.clone());
            let negated = -&top;
            let entry = |i: usize| Poly::dot(self.ring(), [(&rest[shift + i], leading), (&negated, &tail[i])]);
            let entries = parallel::map_small(tail.len(), entry)?;
            rest.splice(shift.., entries);
            record(top);
            if shift > 0 {
                power = power.mul(leading)?;
            }
        }
        Ok(self.with_coefficients(rest))
    }

    /// (q, r) with self = q·divisor + r and deg r < deg divisor, if q has its coefficients in the ring.
    pub fn div_rem(&self, divisor: &Univariate) -> Result<(Univariate, Univariate)> {
        match self.divides_densely(divisor) {
            true => self.both_from(self.to_poly().div_rem(&divisor.to_poly(), self.variable)?),
            false => self.long_division(divisor),
        }
    }

    /// Each coefficient of the quotient, and then of the remainder, is one sum of products.
    pub(super) fn long_division(&self, divisor: &Univariate) -> Result<(Univariate, Univariate)> {
        let (leading, tail) = divisor.coefficients.split_last().ok_or(Error::DivisionByZero)?;
        let negated: Vec<(usize, Poly)> = tail.iter().map(|c| -c).enumerate().filter(|(_, c)| !c.is_zero()).collect();
        let one = Poly::one(self.ring());
        let is_costly = leading.is_number() && self.ring().flat().is_some() && self.coefficients.len() > tail.len();
        let inverse = is_costly.then(|| one.over(leading)).transpose()?;
        let rest = |power: usize, quotient: &[Poly]| {
            budget::spend(negated.len() + 8)?;
            let multiples = negated.iter().filter_map(|(own, c)| Some((quotient.get(power.checked_sub(*own)?)?, c)));
            Poly::dot(self.ring(), multiples.chain([(&self.coefficients[power], &one)]))
        };
        let mut quotient = vec![self.zero.clone(); self.coefficients.len().saturating_sub(tail.len())];
        for shift in (0..quotient.len()).rev() {
            let top = rest(shift + tail.len(), &quotient)?;
            quotient[shift] = match &inverse {
                Some(inverse) => top.mul(inverse)?,
                None => top.div_exact(leading)?.ok_or_else(|| self.indivisible(&top, shift + tail.len(), leading))?,
            };
        }
        let remainder = parallel::map_small(tail.len().min(self.coefficients.len()), |power| rest(power, &quotient))?;
        Ok((self.with_coefficients(quotient), self.with_coefficients(remainder)))
    }
}
