//! The operations. Within one field they are those of polynomials, and between two they take a resultant.

use super::form::{Form, PLANE, combination, in_plane};
use super::{Algebraic, Real, Root};
use crate::algebra::dense::integers::product;
use crate::algebra::resultant::resultant;
use crate::algebra::{Arrange, Error, Int, Poly, Result, limits};
use std::borrow::Cow;
use std::sync::Arc;

/// A numerator and a denominator, as polynomials in a generator.
type Parts<'a> = [Cow<'a, [Int]>; 2];

impl Real {
    fn parts(&self) -> Parts<'_> {
        match self {
            Real::Rational((above, below)) => {
                [Vec::from_iter((!above.is_zero()).then(|| above.clone())).into(), vec![below.clone()].into()]
            }
            Real::Irrational(number) if let Some(form) = &number.form => [form.above[..].into(), form.below[..].into()],
            Real::Irrational(_) => [vec![Int::ZERO, Int::ONE].into(), vec![Int::ONE].into()],
        }
    }

    /// The number with these parts in the field of a generator, or in QQ.
    fn from_parts(generator: Option<&Arc<Root>>, parts: [Vec<Int>; 2]) -> Result<Real> {
        let Some(generator) = generator else {
            limits::check_bits(parts.iter().flatten().map(Int::bits).max().unwrap_or(0) as f64)?;
            return Ok(Real::fraction(parts[0].first().unwrap_or(&Int::ZERO), &parts[1][0]));
        };
        Ok(Real::values_of(Form::shortened(parts, &generator.poly)?, std::slice::from_ref(generator))?.swap_remove(0))
    }

    fn algebraic(&self) -> Option<&Algebraic> {
        if let Real::Irrational(number) = self { Some(number) } else { None }
    }

    fn generator(&self) -> Option<&Arc<Root>> {
        self.algebraic().map(|number| &number.generator)
    }

    /// The roots of their own polynomials, the lower degree last, if two numbers lie in different fields.
    fn apart<'a>(&'a self, other: &'a Real) -> Result<Option<[&'a Arc<Root>; 2]>> {
        let Some((a, b)) = self.algebraic().zip(other.algebraic()).filter(|(a, b)| a.generator != b.generator) else {
            return Ok(None);
        };
        let (a, b) = (a.root()?, b.root()?);
        limits::check_degree((a.degree() * b.degree()) as f64)?;
        Ok(Some(if a.degree() >= b.degree() { [a, b] } else { [b, a] }))
    }

    /// For the roots α of f and β of g, α + β is a root of the resultant of f(y) and g(x - y).
    pub fn add(&self, other: &Real) -> Result<Real> {
        let Some([a, b]) = self.apart(other)? else {
            let ([a, b], [c, d]) = (self.parts(), other.parts());
            let one = &[Int::ONE][..];
            let sum = if b == d {
                [combination([&a, one], [&c, one]), b.to_vec()]
            } else {
                [combination([&a, &d], [&c, &b]), product(&b, &d)]
            };
            return Real::from_parts(self.generator().or(other.generator()), sum);
        };
        let difference = &Poly::variable_power(&PLANE, 1, 1) - &Poly::variable_power(&PLANE, 0, 1);
        let relation = resultant(&in_plane(&a.poly, 0), &in_plane(&b.poly, 0).substitute(&[(0, difference)])?, 0)?;
        Real::among(&Real::roots_of(&relation)?, |bits| [0, 1].map(|end| &a.bounds(bits)[end] + &b.bounds(bits)[end]))
    }

    /// α·β is a root of the resultant of f(y) and y^deg(g)·g(x/y).
    pub fn mul(&self, other: &Real) -> Result<Real> {
        let Some([a, b]) = self.apart(other)? else {
            let ([a, b], [c, d]) = (self.parts(), other.parts());
            return Real::from_parts(self.generator().or(other.generator()), [product(&a, &c), product(&b, &d)]);
        };
        let homogeneous = in_plane(&b.poly, 1)
            .map_exponents(&PLANE, |old, new| new.copy_from_slice(&[b.degree() as u32 - old[1], old[1]]));
        let relation = resultant(&in_plane(&a.poly, 0), &homogeneous, 0)?;
        Real::among(&Real::roots_of(&relation)?, |bits| {
            let mut products = a.bounds(bits).map(|a| b.bounds(bits).map(|b| &(&a * &b) >> bits as u64)).concat();
            products.arrange_by(Ord::cmp);
            [products[0].clone(), &products[3] + &Int::ONE]
        })
    }

    pub fn neg(&self) -> Result<Real> {
        self.mul(&Real::integer(-1))
    }

    pub fn sub(&self, other: &Real) -> Result<Real> {
        self.add(&other.neg()?)
    }

    pub fn inverse(&self) -> Result<Real> {
        let [above, below] = self.parts();
        if above.is_empty() {
            Err(Error::DivisionByZero)
        } else {
            Real::from_parts(self.generator(), [below.to_vec(), above.to_vec()])
        }
    }

    pub fn pow(&self, exponent: &Int) -> Result<Real> {
        let base = if exponent.is_negative() { self.inverse()? } else { self.clone() };
        (0..exponent.bits()).rev().try_fold(Real::integer(1), |power, bit| {
            let square = power.mul(&power)?;
            if exponent.bit(bit) { square.mul(&base) } else { Ok(square) }
        })
    }

    /// Of a number that is not negative.
    pub fn sqrt(&self) -> Result<Real> {
        let relation = in_plane(&self.minimal_polynomial()?, 0).map_exponents(&PLANE, |old, new| new[0] = 2 * old[0]);
        Real::among(&Real::roots_of(&relation)?, |bits| {
            let [low, high] = self.bounds(2 * bits).map(|end| end.max(Int::ZERO).sqrt());
            [low, &high + &Int::ONE]
        })
    }

    /// A polynomial over ZZ or QQ, with a value for each variable that occurs in it. The sum over the first
    /// variable's powers stays within its field for as long as the coefficients are fractions.
    pub fn substituted(poly: &Poly, values: &[(usize, Real)]) -> Result<Real> {
        let Some(((variable, value), others)) = values.split_last() else {
            return Ok(Real::fraction(poly.as_numerator().unwrap_or(&Int::ZERO), poly.denominator()));
        };
        let (mut sum, mut above) = (Real::integer(0), 0);
        for (power, part) in poly.split(*variable).into_iter().rev() {
            sum = sum
                .mul(&value.pow(&u32::saturating_sub(above, power).into())?)?
                .add(&Real::substituted(&part, others)?)?;
            above = power;
        }
        sum.mul(&value.pow(&above.into())?)
    }
}
