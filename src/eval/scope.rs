//! The ring in force, and how values enter it.
//!
//! In characteristic 0 a polynomial lies over QQ exactly when the ring was declared so or it has a
//! fraction. So equal values have one representation, and "a function given a fraction works over
//! QQ" needs no more than a look at the arguments.

use super::{Failure, Fallible, Rounded, Value};
use crate::algebra::algebraic::Real;
use crate::algebra::{Domain, Error, Int, Poly, Ring, budget};
use crate::diagnostic::Code;
use crate::print::{self, quoted};
use serde::{Deserialize, Serialize};
use std::sync::{Arc, LazyLock};

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Scope {
    pub ring: Ring,
    /// Whether dividing by a number may leave ZZ, as it may without a ring line and in a pin.
    pub allows_fractions: bool,
}

impl Default for Scope {
    fn default() -> Scope {
        static RING: LazyLock<Ring> = LazyLock::new(|| Ring::new(Domain::Integers, Scope::DEFAULT_VARIABLES));
        Scope { ring: RING.clone(), allows_fractions: true }
    }
}

impl Scope {
    pub const DEFAULT_VARIABLES: [&str; 3] = ["x", "y", "z"];

    pub fn declared(ring: Ring) -> Scope {
        Scope { allows_fractions: ring.is_over_field(), ring }
    }

    pub fn with_fractions(&self) -> Scope {
        Scope { ring: self.ring.clone(), allows_fractions: true }
    }

    /// The value of an integer written in the text.
    pub fn literal(&self, integer: Int) -> Value {
        match self.ring.characteristic() {
            Some(_) => Value::Residue(Arc::new((integer, self.ring.clone()))),
            None => Poly::integer(&self.ring, integer).into(),
        }
    }

    /// Whether a ring is this one, but for ZZ and QQ.
    pub fn is_native(&self, ring: &Ring) -> bool {
        *ring == self.ring || (ring.is_real() && self.ring.is_real() && ring.names() == self.ring.names())
    }

    /// A polynomial of a native ring in its one representation.
    pub fn settled(&self, poly: Poly) -> Poly {
        if poly.denominator().is_one() { poly.lifted_to(&self.ring) } else { poly }
    }

    /// Converts a value to this ring, matching variables by name. A structure stays as it is; its
    /// parts are converted as they are taken out.
    pub fn adopt(&self, value: Value) -> Fallible<Value> {
        self.adopt_with(value, true)
    }

    /// Converts the value of a name that was bound under another ring.
    pub fn import(&self, value: Value) -> Fallible<Value> {
        match value {
            Value::Structure(structure) => self.check_domain(structure.ring()).map(|()| Value::Structure(structure)),
            value => self.adopt_with(value, self.allows_fractions),
        }
    }

    fn adopt_with(&self, value: Value, allows_fractions: bool) -> Fallible<Value> {
        budget::spend(4)?;
        Ok(match value {
            Value::Poly(poly) if *poly.ring() == self.ring => Value::Poly(poly),
            Value::Poly(poly) => match poly.as_integer().filter(|_| poly.ring().characteristic().is_none()) {
                Some(integer) => self.literal(integer.clone()),
                None => self.convert(Arc::unwrap_or_clone(poly), allows_fractions)?.into(),
            },
            Value::Residue(residue) => self.check_domain(&residue.1).map(|()| self.literal(residue.0.clone()))?,
            Value::Irrational(irrational) if irrational.ring == self.ring => Value::Irrational(irrational),
            Value::Irrational(irrational) if self.real_ring().is_some() => {
                self.number(Real::Irrational(irrational.number.clone()))
            }
            Value::Irrational(_) => {
                let message =
                    format!("this value is irrational, and has no image in {}", print::domain(self.ring.domain()));
                return Err(Failure::new(Code::RingMismatch, message));
            }
            Value::Rounded(rounded) if self.polynomial_rings().contains(rounded.poly.ring()) => Value::Rounded(rounded),
            Value::Rounded(rounded) if self.is_native(rounded.poly.ring()) => {
                let poly = Arc::new(self.settled(Poly::clone(&rounded.poly)));
                Value::Rounded(Arc::new(Rounded { poly, places: rounded.places.clone() }))
            }
            Value::Rounded(rounded) => self.adopt_with(Value::Poly(rounded.poly.clone()), allows_fractions)?,
            // It is `false` in any ring, and an equation wherever its sides have a meaning.
            Value::Equation(difference) => match self.adopt_with(Value::Poly(difference), true) {
                Ok(Value::Poly(difference)) => Value::Equation(difference),
                _ => false.into(),
            },
            Value::List(list) => {
                let adopt = |item: &Value| self.adopt_with(self.finish(item.clone())?, allows_fractions);
                Value::try_list(list.items.iter().map(adopt))?
            }
            other => other,
        })
    }

    /// Turns a structure from another ring into a plain list, so that it shows in this one.
    pub fn finish(&self, value: Value) -> Fallible<Value> {
        match &value {
            Value::Structure(structure)
                if !self.is_native(structure.ring()) && !self.polynomial_rings().contains(structure.ring()) =>
            {
                Ok(Value::list(self.items(&value)?))
            }
            _ => Ok(value),
        }
    }

    fn check_domain(&self, source: &Ring) -> Fallible<()> {
        if source.characteristic().is_none_or(|n| self.ring.characteristic().is_some_and(|own| n.modulo(own).is_zero()))
        {
            return Ok(());
        }
        let (source, target) = (print::domain(source.domain()), print::domain(self.ring.domain()));
        Err(Failure::new(Code::RingMismatch, format!("this value lies over {source}, which has no map to {target}")))
    }

    pub fn convert(&self, poly: Poly, allows_fractions: bool) -> Fallible<Poly> {
        self.check_domain(poly.ring())?;
        if poly.ring().flat().is_some() || self.ring.flat().is_some() {
            return self.convert_parts(&poly, allows_fractions);
        }
        let mismatch =
            |reason: String| Failure::new(Code::RingMismatch, format!("{reason} in {}", print::ring(&self.ring)));
        let poly = if poly.ring().names() == self.ring.names() {
            poly
        } else {
            let mut moves = Vec::new();
            for variable in poly.variables() {
                let name = &poly.ring().names()[variable];
                let missing = || mismatch(format!("this value involves `{name}`, which is no variable"));
                moves.push((variable, self.ring.variable_named(name).ok_or_else(missing)?));
            }
            let renamed = self.ring.with_domain(poly.ring().domain().clone());
            poly.map_exponents(&renamed, |old, new| moves.iter().for_each(|&(from, to)| new[to] = old[from]))
        };
        let keeps_fractions = allows_fractions && !poly.denominator().is_one();
        let denominator = Poly::integer(&poly.ring().without_fractions(), poly.denominator().clone());
        poly.into_ring(&if keeps_fractions { self.ring.over_field() } else { self.ring.clone() }).ok_or_else(|| {
            mismatch(format!("this value has the denominator {}, which has no inverse", quoted(&denominator)))
        })
    }

    /// By way of the polynomials that spell a value, where one of the rings has built coefficients.
    fn convert_parts(&self, poly: &Poly, allows_fractions: bool) -> Fallible<Poly> {
        if poly.is_zero() {
            return Ok(Poly::zero(&self.ring));
        }
        let (source, flat) = (poly.ring(), Scope::declared(self.ring.spelling().over_field()));
        let mismatch =
            |reason: String| Failure::new(Code::RingMismatch, format!("{reason} in {}", print::ring(&self.ring)));
        let parts = poly.flat_parts().cloned().unwrap_or_else(|| [poly.numerator(), poly.denominator_poly()]);
        if source.relation().is_some()
            && source.domain() != self.ring.domain()
            && parts[0].degree(source.variable_count()) > 0
        {
            return Err(mismatch(format!(
                "this value involves the generator of {}, which has no image",
                print::domain(source.domain())
            )));
        }
        let [above, below] = parts.map(|part| {
            // Residues go by their representatives.
            let part = part.clone().into_ring(&part.ring().with_domain(Domain::Rationals)).unwrap_or(part);
            let missing = part
                .variables()
                .into_iter()
                .map(|v| &part.ring().names()[v])
                .find(|name| flat.ring.variable_named(name).is_none());
            missing
                .map_or(Ok(()), |name| Err(mismatch(format!("this value involves `{name}`, which is no variable"))))?;
            let part = flat.convert(part, true)?;
            Ok::<_, Failure>(if self.ring.flat().is_some() { Poly::from_spelling(&self.ring, part)? } else { part })
        });
        let (above, below) = (above?, below?);
        match above.div_exact(&below) {
            Ok(Some(quotient)) if self.ring.flat().is_some() => Ok(quotient),
            Ok(Some(quotient)) => self.convert(quotient, allows_fractions),
            Ok(None) | Err(Error::DivisionByZero | Error::Inexact(_)) => Err(mismatch(format!(
                "this value has the denominator {}, which has no inverse",
                quoted(&poly.quotient_parts()[1])
            ))),
            Err(error) => Err(error.into()),
        }
    }

    /// The entries of a list or structure.
    pub fn items(&self, value: &Value) -> Fallible<Vec<Value>> {
        match value {
            Value::List(list) => Ok(list.items.clone()),
            Value::Structure(structure) => {
                structure.items()?.into_iter().map(|item| self.part(structure.ring(), item)).collect()
            }
            _ => Err(Failure::bad_argument(format!("expected a list, found {}", value.noun()))),
        }
    }

    /// Converts something that was taken out of a structure over `source`.
    pub fn part(&self, source: &Ring, value: Value) -> Fallible<Value> {
        self.adopt_with(value, self.allows_fractions || self.is_native(source))
    }

    /// A polynomial or number as a ring element.
    pub fn element(&self, value: &Value) -> Fallible<Arc<Poly>> {
        match value {
            Value::Rounded(rounded) if self.ring.flat().is_some() => {
                self.convert(Poly::clone(&rounded.poly), true).map(Arc::new)
            }
            _ if let Some(poly) = value.as_poly() => Ok(poly.clone()),
            _ if let Some(integer) = value.as_integer() => Ok(Arc::new(Poly::integer(&self.ring, integer.clone()))),
            Value::Irrational(irrational) => Err(self.not_a_coefficient(irrational)),
            _ => Err(Failure::bad_argument(format!("expected a polynomial, found {}", value.noun()))),
        }
    }

    /// Two values as elements of one ring.
    pub fn elements(&self, a: &Value, b: &Value) -> Fallible<(Arc<Poly>, Arc<Poly>)> {
        let (a, b) = (self.element(a)?, self.element(b)?);
        let widen = |poly: Arc<Poly>| Arc::new(Arc::unwrap_or_clone(poly).over_field());
        Ok(if a.ring() == b.ring() { (a, b) } else { (widen(a), widen(b)) })
    }
}
