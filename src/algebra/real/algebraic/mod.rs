//! Real algebraic numbers.
//!
//! An irrational one is a root of an irreducible polynomial, or an element of the field that such a root
//! generates. Its own polynomial is found only when it is printed, or meets a number from another field.

mod arithmetic;
mod form;
mod root;
#[cfg(test)]
mod tests;

use super::cell::{Fraction, shifted};
use crate::algebra::factoring::factor_powers;
use crate::algebra::{Arrange, Error, Int, Poly, Result, budget, limits};
use crate::digest::{Digest, digest};
pub(in crate::algebra) use form::{Candidates, Form, Source};
use root::Bounds;
pub use root::Root;
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Two numbers that agree to so many bits are tested for equality.
const BITS_BEFORE_EQUALITY: i64 = 128;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Real {
    /// In lowest terms.
    Rational(Fraction),
    Irrational(#[serde(with = "crate::sharing")] Arc<Algebraic>),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Algebraic {
    #[serde(with = "crate::sharing")]
    generator: Arc<Root>,
    /// `None` for the generator itself.
    #[serde(with = "crate::sharing")]
    form: Option<Arc<Form>>,
    #[serde(with = "crate::sharing")]
    own: OnceLock<Arc<Root>>,
    /// The closest bounds so far, with their bits.
    closest: Mutex<Option<Arc<(i64, Bounds)>>>,
}

impl Algebraic {
    /// The number as a root of its own irreducible polynomial.
    pub fn root(&self) -> Result<&Arc<Root>> {
        let Some(form) = &self.form else { return Ok(&self.generator) };
        if let Some(own) = self.own.get() {
            return Ok(own);
        }
        match Real::among(&form.candidates(&self.generator.poly)?, |bits| self.bounds(bits))? {
            Real::Irrational(found) => Ok(self.own.get_or_init(|| found.generator.clone())),
            Real::Rational(_) => Err(Error::Broken("an irrational number was a fraction")),
        }
    }

    /// The same, if that takes no long computation.
    pub fn short_root(&self) -> Option<&Arc<Root>> {
        (self.form.is_none() || self.generator.degree() <= form::SMALL_DEGREE).then(|| self.root().ok())?
    }

    /// Different numbers have different ones.
    pub fn digest(&self) -> Digest {
        digest((&self.generator.poly, self.generator.rank, self.form.as_ref().map(|form| form.digest())))
    }

    /// An estimate. What numbers share is split among them.
    pub fn memory_bytes(&self) -> usize {
        let share =
            |poly: &Arc<[Int]>| poly.iter().map(|c| 8 * c.words() + 24).sum::<usize>() / Arc::strong_count(poly);
        let form =
            self.form.as_ref().map_or(0, |form| (share(&form.above) + share(&form.below)) / Arc::strong_count(form));
        size_of::<Algebraic>() + share(&self.generator.poly) / Arc::strong_count(&self.generator) + form
    }

    /// At most a few units apart.
    fn bounds(&self, bits: i64) -> Bounds {
        let Some(form) = &self.form else { return self.generator.bounds(bits) };
        let kept = || self.closest.lock().unwrap_or_else(PoisonError::into_inner);
        let known = kept().clone();
        if let Some((finer, [low, high])) = known.as_deref().filter(|known| known.0 >= bits) {
            return [shifted(low, bits - finer), &shifted(high, bits - finer) + &Int::ONE];
        }
        let mut extra = 64;
        loop {
            let [above, below] = [&form.above, &form.below].map(|part| self.generator.value_of(part, bits + extra));
            let found = above.over(&below, bits);
            match found.as_ref().map(|[low, high]| (high - low).bits()) {
                Some(..=2) if let Some(bounds) = found => return kept().insert(Arc::new((bits, bounds))).1.clone(),
                Some(excess) => extra += excess as i64 + 8,
                None => extra *= 2,
            }
        }
    }
}

impl Real {
    pub fn integer(integer: impl Into<Int>) -> Real {
        Real::Rational((integer.into(), Int::ONE))
    }

    /// The divisor is not zero.
    pub fn fraction(above: &Int, below: &Int) -> Real {
        let common = above.gcd(below).negated_if(below.is_negative());
        Real::Rational((above.over(&common), below.over(&common)))
    }

    fn new(generator: Arc<Root>, form: Option<Arc<Form>>) -> Real {
        Real::Irrational(Arc::new(Algebraic { generator, form, own: OnceLock::new(), closest: Mutex::default() }))
    }

    /// The values of a form at some roots of one polynomial.
    pub(in crate::algebra) fn values_of(form: Form, roots: &[Arc<Root>]) -> Result<Vec<Real>> {
        let Some(first) = roots.first() else { return Ok(Vec::new()) };
        if let Some((above, below)) = form.as_fraction(&first.poly)? {
            return Ok(vec![Real::fraction(&above, &below); roots.len()]);
        }
        let form = Arc::new(form);
        Ok(roots.iter().map(|root| Real::new(root.clone(), Some(form.clone()))).collect())
    }

    /// The real roots of a primitive irreducible polynomial with a positive leading coefficient, ascending.
    pub(in crate::algebra) fn conjugates(poly: Vec<Int>) -> Result<Vec<Real>> {
        Ok(match &poly[..] {
            [constant, leading] => vec![Real::fraction(&-constant, leading)],
            _ => Root::all(poly)?.into_iter().map(Real::from).collect(),
        })
    }

    /// The distinct real roots of a nonzero polynomial in one variable, ascending, with their multiplicities.
    pub fn roots_with_multiplicities(f: &Poly) -> Result<Vec<(Real, u64)>> {
        let (mut roots, variable) = (Vec::new(), f.variables().first().copied().unwrap_or(0));
        for (factor, exponent) in factor_powers(&f.numerator())? {
            roots.extend(Real::conjugates(factor.to_dense(variable)?)?.into_iter().map(|root| (root, exponent)));
        }
        roots.arrange_by(|a, b| budget::or_unwind(a.0.compare(&b.0)));
        Ok(roots)
    }

    pub fn roots_of(f: &Poly) -> Result<Vec<Real>> {
        Ok(Real::roots_with_multiplicities(f)?.into_iter().map(|root| root.0).collect())
    }

    /// The one among some distinct numbers that lies within ever closer bounds.
    fn among(candidates: &[Real], bounds: impl Fn(i64) -> Bounds) -> Result<Real> {
        let (mut left, mut bits): (Vec<&Real>, _) = (candidates.iter().collect(), 32);
        while left.len() > 1 {
            let [low, high] = bounds(bits);
            left.retain(|candidate| matches!(candidate.bounds(bits), [start, end] if start <= high && low <= end));
            bits *= 2;
        }
        left.pop().cloned().ok_or(Error::Broken("a number was no root of its polynomial"))
    }

    /// Multiples of 2^-bits below and above it, a few units apart.
    pub fn bounds(&self, bits: i64) -> Bounds {
        budget::or_unwind(limits::check_bits(bits as f64 / 4.0));
        match self {
            Real::Rational((above, below)) => {
                let quotient = shifted(above, bits).over(below);
                [&quotient - &Int::ONE, &quotient + &Int::ONE]
            }
            Real::Irrational(number) => number.bounds(bits),
        }
    }

    pub fn sign(&self) -> Ordering {
        budget::or_unwind(self.compare(&Real::integer(0)))
    }

    pub fn compare(&self, other: &Real) -> Result<Ordering> {
        match (self, other) {
            (Real::Rational((a, b)), Real::Rational((c, d))) => return Ok((a * d).cmp(&(c * b))),
            (Real::Irrational(a), Real::Irrational(b)) if Arc::ptr_eq(a, b) => return Ok(Ordering::Equal),
            (Real::Irrational(a), Real::Irrational(b))
                if a.form.is_none() && b.form.is_none() && a.generator.poly == b.generator.poly =>
            {
                return Ok(a.generator.rank.cmp(&b.generator.rank));
            }
            _ => {}
        }
        let mut bits = BITS_BEFORE_EQUALITY / 2;
        loop {
            let ([low, high], [start, end]) = (self.bounds(bits), other.bounds(bits));
            if high < start || end < low {
                return Ok(low.cmp(&start));
            }
            if let (Real::Irrational(a), Real::Irrational(b), BITS_BEFORE_EQUALITY) = (self, other, bits) {
                let is_equal = match a.generator == b.generator {
                    true => matches!(self.sub(other)?, Real::Rational((difference, _)) if difference.is_zero()),
                    false => a.root()? == b.root()?,
                };
                if is_equal {
                    return Ok(Ordering::Equal);
                }
            }
            bits *= 2;
        }
    }

    /// The sign of a polynomial at the number.
    pub(in crate::algebra) fn sign_of(&self, poly: &[Int]) -> Result<Ordering> {
        Ok(match self {
            Real::Rational(point) => Real::value_at(poly, point)?.0.cmp(&Int::ZERO),
            Real::Irrational(number) => number.root()?.sign_of(poly),
        })
    }

    pub(in crate::algebra) fn value_at(poly: &[Int], (above, below): &Fraction) -> Result<Fraction> {
        let poly = form::in_plane(poly, 0).over_field();
        let value = poly.substitute(&[(0, Poly::fraction(poly.ring(), above.clone(), below))])?;
        Ok((value.as_numerator().unwrap_or(&Int::ZERO).clone(), value.denominator().clone()))
    }

    /// Its irreducible polynomial by rising power: primitive, with a positive leading coefficient.
    pub fn minimal_polynomial(&self) -> Result<Vec<Int>> {
        Ok(match self {
            Real::Rational((above, below)) => vec![-above, below.clone()],
            Real::Irrational(number) => number.root()?.poly.to_vec(),
        })
    }
}

impl From<Arc<Root>> for Real {
    fn from(root: Arc<Root>) -> Real {
        Real::new(root, None)
    }
}
