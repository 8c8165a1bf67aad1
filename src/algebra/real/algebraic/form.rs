//! An element of a number field, as a quotient of two polynomials in its generator.

use super::Real;
use crate::algebra::dense::{self, integers};
use crate::algebra::numbers::lifting::{Lifted, fraction};
use crate::algebra::numbers::{Field, primes};
use crate::algebra::real::cell::Fraction;
use crate::algebra::resultant::resultant;
use crate::algebra::xgcd::xgcd;
use crate::algebra::{Domain, Error, Int, Poly, Result, Ring, limits};
use crate::digest::{Digest, digest};
use serde::{Deserialize, Serialize};
use std::sync::{Arc, LazyLock, OnceLock};

/// In a field of at most this degree, elements are reduced and their polynomials come from resultants.
/// In a larger one a reduction would multiply the length of the coefficients by the degree.
pub const SMALL_DEGREE: usize = 16;

/// ZZ[y, x]: a resultant eliminates y and leaves a polynomial in x.
pub static PLANE: LazyLock<Ring> = LazyLock::new(|| Ring::new(Domain::Integers, ["y", "x"]));

pub fn in_plane(poly: &[Int], variable: usize) -> Poly {
    Poly::from_dense(&PLANE, variable, poly.to_vec(), &Int::ONE)
}

/// Gives real numbers among which are all values of a form, by a quicker way than a resultant.
pub trait Candidates: std::any::Any + Send + Sync {
    fn find(&self) -> Result<Arc<[Real]>>;
}

pub type Source = Arc<dyn Candidates>;

#[derive(Serialize, Deserialize)]
pub struct Form {
    #[serde(with = "crate::sharing")]
    pub above: Arc<[Int]>,
    #[serde(with = "crate::sharing")]
    pub below: Arc<[Int]>,
    #[serde(with = "crate::algebra::solving::stored_source")]
    source: Option<Source>,
    #[serde(with = "crate::sharing")]
    candidates: OnceLock<Arc<[Real]>>,
    #[serde(skip)]
    digest: OnceLock<Digest>,
}

impl std::fmt::Debug for Form {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{:?}/{:?}", self.above, self.below)
    }
}

/// a·s + b·t.
pub fn combination([a, s]: [&[Int]; 2], [b, t]: [&[Int]; 2]) -> Vec<Int> {
    let (mut sum, other) = (integers::product(a, s), integers::product(b, t));
    sum.resize(sum.len().max(other.len()), Int::ZERO);
    sum.iter_mut().zip(&other).for_each(|(sum, other)| *sum += other);
    integers::trim(&mut sum);
    sum
}

/// The two remainders by a polynomial, times one number.
fn remainders(parts: [&[Int]; 2], modulus: &[Int]) -> [Vec<Int>; 2] {
    let steps = parts.map(|part| (part.len() + 1).saturating_sub(modulus.len()) as u64);
    let remainder = |side: usize| {
        let rest = integers::remainder(parts[side], modulus, true).unwrap_or_default();
        integers::product(&rest, &[modulus[modulus.len() - 1].pow(steps[0].max(steps[1]) - steps[side])])
    };
    without_content([0, 1].map(remainder))
}

fn without_content(parts: [Vec<Int>; 2]) -> [Vec<Int>; 2] {
    let content = integers::content(integers::content(Int::ZERO, &parts[1]), &parts[0]);
    parts.map(|part| part.iter().map(|coefficient| coefficient.over(&content)).collect())
}

impl Form {
    /// The divisor is not zero modulo the field's polynomial, here and below.
    pub fn new(above: Arc<[Int]>, below: Arc<[Int]>, source: Option<Source>) -> Form {
        Form { above, below, source, candidates: OnceLock::new(), digest: OnceLock::new() }
    }

    /// The same element, kept from growing with each operation.
    pub fn shortened(mut parts: [Vec<Int>; 2], modulus: &[Int]) -> Result<Form> {
        limits::check_bits(integers::bits(&parts[0]).max(integers::bits(&parts[1])) as f64)?;
        let is_small = modulus.len() <= SMALL_DEGREE + 1;
        if is_small || parts.iter().any(|part| part.len() > 16 * modulus.len()) {
            parts = remainders([&parts[0], &parts[1]], modulus);
        }
        if is_small && parts[1].len() > 1 {
            let [number, inverse, _] = xgcd(&in_plane(&parts[1], 0), &in_plane(modulus, 0), 0)?;
            parts = remainders([&integers::product(&parts[0], &inverse.to_dense(0)?), &number.to_dense(0)?], modulus);
        }
        let [above, below] = parts;
        Ok(Form::new(above.into(), below.into(), None))
    }

    pub fn digest(&self) -> Digest {
        *self.digest.get_or_init(|| digest((&self.above, &self.below)))
    }

    /// The fraction that it equals, if it is one. One prime nearly always shows that it is not.
    pub fn as_fraction(&self, modulus: &[Int]) -> Result<Option<Fraction>> {
        if self.above.len().max(self.below.len()) < modulus.len() && self.below.len() == 1 {
            return Ok((self.above.len() <= 1)
                .then(|| (self.above.first().unwrap_or(&Int::ZERO).clone(), self.below[0].clone())));
        }
        let (mut lifted, mut used) = (Lifted::new(1), 0_usize);
        for field in primes::smooth() {
            let image = integers::image(&field, modulus);
            if image.len() < modulus.len() {
                continue;
            }
            let [above, below] =
                [&self.above, &self.below].map(|part| dense::div_rem(&field, integers::image(&field, part), &image).1);
            let Some(&leading) = below.last() else { continue };
            let ratio = field.mul(above.last().copied().unwrap_or(0), field.inverse(leading));
            if dense::scaled(&field, below, ratio) != above {
                return Ok(None);
            }
            lifted.add(&field, &[ratio])?;
            used += 1;
            let guess = match lifted.values[0].is_zero() {
                true => Some((Int::ZERO, Int::ONE)),
                false if used.is_power_of_two() => fraction(&lifted.values[0], &lifted.modulus)?,
                false => None,
            };
            if let Some((numerator, denominator)) = guess {
                let difference =
                    combination([&self.above, std::slice::from_ref(&denominator)], [&self.below, &[-&numerator]]);
                if difference.is_empty() || integers::div_exact(&difference, modulus).is_some() {
                    return Ok(Some((numerator, denominator)));
                }
            }
        }
        Err(Error::Broken("the primes ran out"))
    }

    /// Real numbers with known polynomials, among which are its values at all real roots of the field's polynomial.
    pub fn candidates(&self, modulus: &[Int]) -> Result<Arc<[Real]>> {
        if let Some(known) = self.candidates.get() {
            return Ok(known.clone());
        }
        let found = match self.source.as_ref().filter(|_| modulus.len() > SMALL_DEGREE + 1) {
            Some(source) => source.find()?,
            None => {
                let [above, below] = remainders([&self.above, &self.below], modulus).map(|part| in_plane(&part, 0));
                let relation = &below.mul(&Poly::variable_power(&PLANE, 1, 1))? - &above;
                Real::roots_of(&resultant(&in_plane(modulus, 0), &relation, 0)?)?.into()
            }
        };
        Ok(self.candidates.get_or_init(|| found).clone())
    }
}
