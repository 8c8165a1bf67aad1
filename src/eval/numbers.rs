//! Real algebraic numbers and decimals as values.

use super::{Failure, Fallible, Scope, Value};
use crate::algebra::algebraic::{Algebraic, Real};
use crate::algebra::decimals::Decimal;
use crate::algebra::{Domain, Int, Poly, Ring};
use crate::diagnostic::Code;
use crate::print::{self, Style};
use crate::syntax::Operator;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A number with the ring in whose main variable its polynomial is printed.
#[derive(Debug, Serialize, Deserialize)]
pub struct Irrational {
    #[serde(with = "crate::sharing")]
    pub number: Arc<Algebraic>,
    pub ring: Ring,
}

/// A polynomial or number that prints in decimals.
#[derive(Debug, Serialize, Deserialize)]
pub struct Rounded {
    #[serde(with = "crate::sharing")]
    pub poly: Arc<Poly>,
    /// For each term.
    pub places: Vec<u64>,
}

impl Value {
    /// The real number that it is, if any.
    pub fn as_real(&self) -> Option<Real> {
        match (self.as_integer(), self, self.as_poly()) {
            (Some(integer), ..) => Some(Real::integer(integer.clone())),
            (_, Value::Irrational(irrational), _) => Some(Real::Irrational(irrational.number.clone())),
            (.., Some(poly))
                if let Some([above, below]) = poly.flat_parts().filter(|_| poly.ring().characteristic().is_none()) =>
            {
                Some(Real::fraction(above.as_numerator()?, &(below.as_numerator()? * above.denominator())))
            }
            (.., Some(poly)) if poly.ring().is_real() => {
                Some(Real::Rational((poly.as_numerator()?.clone(), poly.denominator().clone())))
            }
            _ => None,
        }
    }

    pub fn is_irrational(&self) -> bool {
        matches!(self, Value::Irrational(_))
    }
}

impl Scope {
    pub fn real(&self, value: &Value) -> Fallible<Real> {
        value.as_real().ok_or_else(|| Failure::bad_argument(format!("expected a real number, found {}", value.noun())))
    }

    /// The ring in whose main variable an irrational number prints, if such numbers have a meaning here.
    pub(super) fn real_ring(&self) -> Option<Ring> {
        self.polynomial_rings().into_iter().chain([self.ring.clone()]).find(Ring::is_real)
    }

    /// In a ring that has a `real_ring`.
    pub fn number(&self, real: Real) -> Value {
        match real {
            Real::Rational((above, below)) => {
                self.settled(Poly::fraction(&self.ring.over_field(), above, &below)).into()
            }
            Real::Irrational(number) => Value::Irrational(Arc::new(Irrational {
                number,
                ring: self.real_ring().unwrap_or_else(|| self.ring.clone()),
            })),
        }
    }

    /// The polynomial with these monomials and decimal coefficients, in a ring over ZZ or QQ.
    pub fn decimals<'a>(&self, terms: impl IntoIterator<Item = (&'a [u32], Decimal)>) -> Value {
        let (ring, mut places) = (self.ring.over_field(), Vec::new());
        let term = |(monomial, decimal): (&[u32], Decimal)| {
            places.extend((!decimal.digits.is_zero()).then(|| decimal.shown_places()));
            let (above, below) = decimal.fraction();
            Poly::from_terms(&ring, vec![(monomial, above)], &below)
        };
        let poly = Poly::sum(&ring, &Vec::from_iter(terms.into_iter().map(term)));
        Value::Rounded(Arc::new(Rounded { poly: Arc::new(self.settled(poly)), places }))
    }

    pub fn decimal(&self, decimal: Decimal) -> Value {
        self.decimals([(&vec![0; self.ring.variable_count()][..], decimal)])
    }

    /// An operation on two values, of which at least one is irrational.
    pub(super) fn apply_to_reals(&self, operator: Operator, a: &Value, b: &Value) -> Fallible<Value> {
        let Some((a, b)) = a.as_real().zip(b.as_real()) else {
            return Err(self
                .element(a)
                .and(self.element(b))
                .err()
                .unwrap_or_else(|| Failure::bad_argument("expected two numbers")));
        };
        Ok(self.number(match operator {
            Operator::Plus => a.add(&b)?,
            Operator::Minus => a.sub(&b)?,
            Operator::Times => a.mul(&b)?,
            Operator::Over => a.mul(&b.inverse()?)?,
        }))
    }

    /// A polynomial with irrational values for some variables, and values for all others that occur in it.
    pub(super) fn substitute_reals(&self, poly: &Poly, values: &[(usize, Value)]) -> Fallible<Value> {
        if let Some(ring) = self.polynomial_rings().into_iter().next() {
            let inner = Scope::declared(ring);
            let values = values
                .iter()
                .map(|(symbol, value)| Ok((symbol - 1, inner.adopt(value.clone())?)))
                .collect::<Fallible<Vec<_>>>()?;
            let [above, below] =
                poly.quotient_parts().map(|part| inner.substitute(&inner.adopt(part.into())?, &values));
            return self.adopt(inner.apply(Operator::Over, &above?, &below?)?);
        }
        let (irrational, plain): (Vec<_>, Vec<_>) = values.iter().cloned().partition(|value| value.1.is_irrational());
        let rest = self.element(&self.substitute(&poly.clone().into(), &plain)?)?;
        let is_replaced = |variable: &usize| irrational.iter().any(|value| value.0 == *variable);
        let brings_variables =
            |(variable, value): &(usize, Value)| poly.degree(*variable) > 0 && value.as_real().is_none();
        let Some(first) = irrational.iter().find(|value| poly.degree(value.0) > 0) else {
            return Ok(Value::Poly(rest));
        };
        if plain.iter().any(brings_variables) || !rest.variables().iter().all(is_replaced) {
            return self.element(&first.1).map(Value::Poly);
        }
        let values = irrational.iter().filter_map(|(variable, value)| Some((*variable, value.as_real()?)));
        Ok(self.number(Real::substituted(&rest, &values.collect::<Vec<_>>())?))
    }

    /// The error for an irrational number in the place of a polynomial.
    pub(super) fn not_a_coefficient(&self, irrational: &Irrational) -> Failure {
        let name = ["r", "w", "θ"].into_iter().find(|name| self.ring.variable_named(name).is_none()).unwrap_or("α");
        let minimal = irrational.number.short_root().and_then(|root| {
            let ring = Ring::new(Domain::Integers, [name]);
            print::within(&Poly::from_dense(&ring, 0, root.poly.to_vec(), &Int::ONE), Style::Plain, 120)
        });
        let message = format!(
            "{} is irrational, and no coefficient of {}; work in `ring QQ({name}: {})[{}]`, where {name} stands for it",
            print::irrational(&irrational.number, 7),
            print::ring(&self.ring),
            minimal.unwrap_or_else(|| "its minpoly".to_owned()),
            self.ring.names().join(", ")
        );
        Failure::new(Code::BadArgument, message)
    }
}
