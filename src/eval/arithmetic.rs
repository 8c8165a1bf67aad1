//! The operators, on every kind of value.

use super::{Failure, Fallible, Scope, Value};
use crate::algebra::algebraic::Real;
use crate::algebra::limits::{self, MAX_INTEGER_BITS};
use crate::algebra::{Error, Int, Poly, Ring, budget, matrix};
use crate::diagnostic::{Code, counted};
use crate::syntax::{Comparison, Operator};
use std::cmp::Ordering;
use std::sync::Arc;

/// An integer over GF(p) that grows past this is no exponent or index, and becomes a field element.
const MAX_RESIDUE_BITS: u64 = 1 << 14;

impl Scope {
    pub fn apply(&self, operator: Operator, a: &Value, b: &Value) -> Fallible<Value> {
        if a.len().is_some() || b.len().is_some() {
            return self.apply_to_lists(operator, a, b);
        }
        if a.is_irrational() || b.is_irrational() {
            return self.apply_to_reals(operator, a, b);
        }
        if let Some(result) = self.apply_to_integers(operator, a, b)? {
            return Ok(result);
        }
        let (a, b) = self.elements(a, b)?;
        budget::spend(a.term_count() + b.term_count())?;
        let result = match operator {
            Operator::Plus => &*a + &*b,
            Operator::Minus => &*a - &*b,
            Operator::Times => a.mul(&b)?,
            Operator::Over if self.allows_fractions && b.is_number() => {
                Arc::unwrap_or_clone(a).over_field().divide(&Arc::unwrap_or_clone(b).over_field())?
            }
            Operator::Over => a.divide(&b)?,
        };
        Ok(self.settled(result).into())
    }

    /// Counts, and integers written under GF(p), stay integers for as long as the result is one.
    fn apply_to_integers(&self, operator: Operator, a: &Value, b: &Value) -> Fallible<Option<Value>> {
        let (false, Some(m), Some(n)) = (is_poly(a) || is_poly(b), a.as_integer(), b.as_integer()) else {
            return Ok(None);
        };
        let is_count = matches!(a, Value::Count(_)) || matches!(b, Value::Count(_));
        budget::spend(m.words() * n.words())?;
        let result = match operator {
            Operator::Plus => Some(m + n),
            Operator::Minus => Some(m - n),
            Operator::Times => limits::check_bits((m.bits() + n.bits()) as f64).map(|()| Some(m * n))?,
            Operator::Over if n.is_zero() || (!is_count && !self.element(b)?.is_unit()) => None,
            Operator::Over => m.div_exact(n),
        };
        Ok(result.and_then(|result| self.integer_result(result, is_count)))
    }

    fn integer_result(&self, result: Int, is_count: bool) -> Option<Value> {
        if is_count {
            Some(Value::Count(result))
        } else {
            (result.bits() <= MAX_RESIDUE_BITS).then(|| self.literal(result))
        }
    }

    fn apply_to_lists(&self, operator: Operator, a: &Value, b: &Value) -> Fallible<Value> {
        match (operator, a.len(), b.len()) {
            (Operator::Plus | Operator::Minus, Some(m), Some(n)) if m == n => {
                Value::try_list(self.items(a)?.iter().zip(&self.items(b)?).map(|(a, b)| self.apply(operator, a, b)))
            }
            (Operator::Times, Some(_), Some(_)) => self.matrix_product(a, b),
            (Operator::Times | Operator::Over, Some(_), None) => {
                Value::try_list(self.items(a)?.iter().map(|item| self.apply(operator, item, b)))
            }
            (Operator::Times, None, Some(_)) => self.apply(operator, b, a),
            (Operator::Over, ..) => Err(Failure::bad_argument(format!("cannot divide by {}", b.noun()))),
            (Operator::Plus, Some(_), Some(_)) => Err(Failure::bad_argument(format!(
                "cannot add {} and {}; `+` adds entry by entry, and does not join lists",
                a.noun(),
                b.noun()
            ))),
            _ => Err(Failure::bad_argument(format!("cannot add or subtract {} and {}", a.noun(), b.noun()))),
        }
    }

    fn matrix_product(&self, a: &Value, b: &Value) -> Fallible<Value> {
        let (a, b) = (Value::list(self.items(a)?), Value::list(self.items(b)?));
        let ring = self.common_ring([&a, &b]);
        let product = match (a.shape(), b.shape()) {
            (Some((_, inner)), Some((rows, _))) if inner == rows => Value::matrix(match a.numbers().zip(b.numbers()) {
                Some((left, right)) => matrix::numbers::product(&ring, &left, &right)?,
                None => matrix::multiply(&ring, &self.rows(&a, &ring)?, &self.rows(&b, &ring)?)?,
            }),
            (Some((_, inner)), None) if b.len() == Some(inner) => {
                Value::list(matrix::apply(&ring, &self.rows(&a, &ring)?, &self.polys(&b, &ring)?)?)
            }
            (None, Some((inner, _))) if a.len() == Some(inner) => {
                Value::list(matrix::apply(&ring, &matrix::transpose(&self.rows(&b, &ring)?), &self.polys(&a, &ring)?)?)
            }
            (left, right) => {
                let advice = if left.or(right).is_none() { "; for their inner product, write `dot(u, v)`" } else { "" };
                return Err(Failure::bad_argument(format!("cannot multiply {} by {}{advice}", a.noun(), b.noun())));
            }
        };
        self.adopt(product)
    }

    /// The ring to compute in: over QQ if any of the values holds a fraction.
    pub fn common_ring<'a>(&self, values: impl IntoIterator<Item = &'a Value>) -> Ring {
        if values.into_iter().any(Value::has_fractions) { self.ring.over_field() } else { self.ring.clone() }
    }

    /// `ring` comes from [`Scope::common_ring`], here and below.
    pub fn poly(&self, value: &Value, ring: &Ring) -> Fallible<Poly> {
        let poly = self.element(value)?;
        budget::spend(poly.words() + 4)?;
        Ok(Arc::unwrap_or_clone(poly).lifted_to(ring))
    }

    pub fn polys(&self, list: &Value, ring: &Ring) -> Fallible<Vec<Poly>> {
        self.items(list)?.iter().map(|item| self.poly(item, ring)).collect()
    }

    pub fn rows(&self, matrix: &Value, ring: &Ring) -> Fallible<matrix::Rows> {
        let rows = self.items(matrix)?;
        let width = rows.first().and_then(Value::len).unwrap_or(0);
        for (position, row) in rows.iter().enumerate() {
            let problem = match row.len() {
                None => format!("entry {} is {}", position + 1, row.noun()),
                Some(length) if length != width => {
                    format!("row 1 has {} and row {} has {length}", counted(width, "entry"), position + 1)
                }
                Some(_) => continue,
            };
            return Err(Failure::bad_argument(format!(
                "expected a matrix, which is a list of equal rows, but {problem}"
            )));
        }
        budget::reserve((rows.len() * width * size_of::<Poly>()) as f64)?;
        rows.iter().map(|row| self.polys(row, ring)).collect()
    }

    pub fn negate(&self, value: &Value) -> Fallible<Value> {
        match value {
            Value::Count(count) => Ok(Value::Count(-count)),
            _ => self.apply(Operator::Times, value, &self.literal(Int::from(-1))),
        }
    }

    pub fn power(&self, base: &Value, exponent: &Int) -> Fallible<Value> {
        if base.len().is_some() {
            return self.matrix_power(base, exponent);
        }
        if base.is_irrational() {
            return Ok(self.number(self.real(base)?.pow(exponent)?));
        }
        if exponent.is_negative() {
            return self.apply(Operator::Over, &self.literal(Int::ONE), &self.power(base, &-exponent)?);
        }
        let is_count = matches!(base, Value::Count(_));
        let longest = if is_count { MAX_INTEGER_BITS } else { MAX_RESIDUE_BITS };
        if let (false, Some(integer), Some(small)) = (is_poly(base), base.as_integer(), exponent.to_i64()) {
            let bits = if integer.is_zero() { 0.0 } else { integer.log2() * small as f64 };
            if is_count {
                limits::check_bits(bits)?;
            }
            if bits < longest as f64 - 1.0
                && let Some(power) = self.integer_result(integer.pow(small as u64), is_count)
            {
                return Ok(power);
            }
        }
        Ok(self.settled(self.element(base)?.pow(exponent.clone())?).into())
    }

    /// Of a square matrix.
    pub fn inverse(&self, matrix: &Value) -> Fallible<Value> {
        let ring = self.common_ring([matrix]);
        let ring = if self.allows_fractions { ring.over_field() } else { ring };
        match matrix::inverse(&ring, self.rows(matrix, &ring)?) {
            Err(Error::DivisionByZero) => Err(Failure::new(Code::DivisionByZero, "the matrix is singular")),
            Err(error @ Error::Inexact(_)) => Err(Failure::from(error).amend(|mut error| {
                error.message.insert_str(0, "the inverse is not in the ring, as the determinant is no unit: ");
                error
            })),
            other => self.adopt(Value::matrix(other?)),
        }
    }

    fn matrix_power(&self, base: &Value, exponent: &Int) -> Fallible<Value> {
        let base = Value::list(self.items(base)?);
        let Some((order, _)) = base.shape().filter(|(rows, columns)| rows == columns) else {
            return Err(Failure::bad_argument(format!(
                "of lists, only a square matrix has powers; this is {}",
                base.noun()
            )));
        };
        let base = if exponent.is_negative() { self.inverse(&base)? } else { base };
        let unit_row = |i| Value::list((0..order).map(|j| self.literal(Int::from(i32::from(i == j)))));
        (0..exponent.bits()).rev().try_fold(Value::list((0..order).map(unit_row)), |power, position| {
            let square = self.matrix_product(&power, &power)?;
            if exponent.bit(position) { self.matrix_product(&square, &base) } else { Ok(square) }
        })
    }

    pub fn equal(&self, a: &Value, b: &Value) -> Fallible<bool> {
        Ok(self.first_difference(a, b)?.is_none())
    }

    /// The indices that lead to the first place where two values differ, and what each holds there.
    pub fn first_difference(&self, a: &Value, b: &Value) -> Fallible<Option<(Vec<usize>, Value, Value)>> {
        budget::spend(8)?;
        a.check_size().and(b.check_size())?;
        let same = match (a, b, a.len(), b.len()) {
            (.., Some(m), Some(n)) if m == n => {
                for (index, (a, b)) in self.items(a)?.iter().zip(&self.items(b)?).enumerate() {
                    if let Some(mut difference) = self.first_difference(a, b)? {
                        difference.0.insert(0, index + 1);
                        return Ok(Some(difference));
                    }
                }
                true
            }
            (Value::Function(f), Value::Function(g), ..) => f.identity == g.identity,
            (.., Some(_), _) | (.., Some(_)) | (Value::Function(_), ..) | (_, Value::Function(_), ..) => false,
            _ if a.as_truth().or(b.as_truth()).is_some() => a.as_truth() == b.as_truth(),
            _ if a.is_irrational() || b.is_irrational() => {
                a.as_real().zip(b.as_real()).map_or(Ok(false), |(a, b)| a.compare(&b).map(Ordering::is_eq))?
            }
            (Value::Count(m), other, ..) | (other, Value::Count(m), ..) if !is_poly(other) => {
                other.as_integer() == Some(m)
            }
            _ => self.elements(a, b).map(|(a, b)| a == b)?,
        };
        Ok((!same).then(|| (Vec::new(), a.clone(), b.clone())))
    }

    /// The value of a comparison.
    pub fn comparison(&self, comparison: Comparison, a: &Value, b: &Value) -> Fallible<Value> {
        let truth = self.compare(comparison, a, b)?;
        let has_variable = [a, b].iter().any(|side| side.as_poly().is_some_and(|poly| !poly.is_number()));
        if comparison == Comparison::Equal
            && !truth
            && has_variable
            && let Ok((a, b)) = self.elements(a, b)
        {
            return Ok(Value::Equation(Arc::new(self.settled(&*a - &*b))));
        }
        // An equation with an irrational side would otherwise pass for one without solutions.
        if comparison == Comparison::Equal
            && has_variable
            && let Value::Irrational(side) = if a.is_irrational() { a } else { b }
        {
            return Err(self.not_a_coefficient(side));
        }
        Ok(truth.into())
    }

    pub fn compare(&self, comparison: Comparison, a: &Value, b: &Value) -> Fallible<bool> {
        let order = || match a.is_irrational() || b.is_irrational() {
            true => Ok::<_, Failure>(self.real(a)?.compare(&self.real(b)?)?),
            false => rational(a).and_then(|(m, d)| rational(b).map(|(n, e)| (&m * &e).cmp(&(&n * &d)))),
        };
        Ok(match comparison {
            Comparison::Equal => self.equal(a, b)?,
            Comparison::Unequal => !self.equal(a, b)?,
            Comparison::Less => order()?.is_lt(),
            Comparison::AtMost => order()?.is_le(),
            Comparison::Greater => order()?.is_gt(),
            Comparison::AtLeast => order()?.is_ge(),
        })
    }
}

fn is_poly(value: &Value) -> bool {
    matches!(value, Value::Poly(_))
}

/// The numerator and denominator of a rational number.
pub fn rational(value: &Value) -> Fallible<(Int, Int)> {
    match value.as_real() {
        Some(Real::Rational(fraction)) => Ok(fraction),
        _ => Err(Failure::bad_argument(format!("expected a rational number, found {}", value.noun()))),
    }
}
